//! How an ideal splits into its components.

use super::wording::{factor, listed};
use crate::engine::polynomial::splitting::{
    Certificate, Eliminant, Isolation, Product, Redundant, SplittingStep,
};
use crate::engine::polynomial::worked::branch_name;
use crate::engine::{Integer, Polynomial};
use crate::language::render::Page;
use crate::language::render::working::narrator::Narrator;
use crate::language::syntax::Outcome;
use crate::language::value::{Phrase, phrase};

impl Narrator {
    pub(super) fn splitting_step(
        &mut self,
        page: &mut Page<'_>,
        step: &SplittingStep,
    ) -> Outcome<()> {
        match step {
            SplittingStep::Branch {
                path,
                equations,
                nonzero,
            } => branch(page, path, equations, nonzero),
            SplittingStep::Equations {
                equations,
                is_basis,
            } => restated(page, equations, *is_basis),
            SplittingStep::Factors(factors) => {
                let line = phrase!["Each factor of ", product(factors), " gets a branch."];
                page.line(2, &line)
            }
            SplittingStep::Solved {
                variable,
                numerator,
                denominator,
                splits,
            } => page.line(2, &solved(variable, numerator, denominator, *splits)),
            SplittingStep::Scaled(x) => {
                let reason = "The equations are homogeneous, so one branch takes ";
                page.line(2, &phrase![reason, x, " = 1 and another ", x, " = 0."])
            }
            SplittingStep::Independent {
                variables,
                solutions,
                exceptions,
            } => independent(page, variables, solutions, exceptions),
            SplittingStep::Eliminant(eliminant) => page.line(2, &reducible(eliminant)),
            SplittingStep::Exchanged { variable, instead } => {
                let change = phrase!["take it as independent in the place of ", instead, "."];
                page.line(2, &phrase![variable, " is inseparable, so ", change])
            }
            SplittingStep::Empty => page.line(2, &"No point meets these conditions.".into()),
            SplittingStep::TooSmall(bound) => {
                let line = format!(
                    "This has codimension more than {bound}, so by Krull's theorem it holds no \
                     component."
                );
                page.line(2, &line.into())
            }
            SplittingStep::Prime(certificate) => page.line(2, &why_prime(certificate)),
            SplittingStep::Found(Some(prime)) => page.line(
                2,
                &phrase!["The branch gives the prime ", self.written(prime)?],
            ),
            SplittingStep::Found(None) => page.line(
                2,
                &"No generic point meets all conditions of the branch.".into(),
            ),
            SplittingStep::Minimal(redundant) => self.minimal_primes(page, redundant),
            SplittingStep::Radical { is_plain } => radical(page, *is_plain),
            SplittingStep::Isolated {
                prime,
                isolation,
                primary,
            } => self.isolated(page, prime, isolation, primary),
            SplittingStep::Remaining { known, primes } => self.remaining(page, known, primes),
            SplittingStep::Embedded {
                prime,
                exponent,
                primary,
            } => self.embedded(page, prime, *exponent, primary),
            SplittingStep::Complete { is_unmixed } => page.line(0, &self.complete(*is_unmixed)),
        }
    }

    /// The name of the ideal that is being decomposed.
    fn subject(&self) -> Phrase {
        self.progress.operands.first().cloned().unwrap_or_default()
    }

    fn minimal_primes(&self, page: &mut Page<'_>, redundant: &[Redundant]) -> Outcome<()> {
        page.heading(&"Redundant primes".into())?;
        if redundant.is_empty() {
            return page.line(2, &"None: no prime that was found contains another.".into());
        }
        for Redundant { prime, contains } in redundant {
            let prime = self.written(prime)?;
            let smaller = self.written(contains)?;
            page.line(
                2,
                &phrase![prime, " is dropped, since it contains ", smaller],
            )?;
        }
        Ok(())
    }

    fn isolated(
        &self,
        page: &mut Page<'_>,
        prime: &[Polynomial],
        isolation: &Isolation,
        primary: &[Polynomial],
    ) -> Outcome<()> {
        page.heading(&phrase!["The component at ", self.written(prime)?])?;
        let subject = self.subject();
        let line = match isolation {
            Isolation::Saturation(inverted) if inverted.is_empty() => {
                phrase![subject, " is primary as it stands."]
            }
            Isolation::Saturation(inverted) => {
                let saturation = phrase!["Saturating ", subject, " by ", product(inverted)];
                let reason = ", which is in every other associated prime but not in this one, \
                              leaves ";
                phrase![saturation, reason, self.written(primary)?]
            }
            Isolation::Jacobian => {
                "Modulo this prime, the rank of the Jacobian matrix is the codimension. So the \
                 component is the prime itself."
                    .into()
            }
            Isolation::Powers(exponent) => {
                let powers = format!(" each generator of this prime to the power {exponent}");
                let sum = phrase!["Adding to ", subject, powers, ", or to any higher power,"];
                phrase![sum, " gives the primary part ", self.written(primary)?]
            }
        };
        page.line(2, &line)
    }

    fn remaining(
        &self,
        page: &mut Page<'_>,
        known: &[Polynomial],
        primes: &[Vec<Polynomial>],
    ) -> Outcome<()> {
        page.heading(&"Embedded primes".into())?;
        let meet = phrase!["The components so far meet in ", self.written(known)?];
        page.line(
            2,
            &phrase![meet, ", which is larger than ", self.subject(), "."],
        )?;
        let primes = primes.iter().map(|prime| self.written(prime));
        let primes = listed(primes.collect::<Result<Vec<_>, _>>()?, " and ");
        let quotient = phrase![
            "The minimal primes of the quotient of ",
            self.subject(),
            " by it"
        ];
        page.line(2, &phrase![quotient, " are associated too: ", primes])
    }

    fn embedded(
        &self,
        page: &mut Page<'_>,
        prime: &[Polynomial],
        exponent: u32,
        primary: &[Polynomial],
    ) -> Outcome<()> {
        page.heading(&phrase!["A component at ", self.written(prime)?])?;
        let powers = format!(" each generator of this prime to the power {exponent}.");
        page.line(2, &phrase!["Add to ", self.subject(), powers])?;
        let part = phrase!["The primary part of the sum is ", self.written(primary)?];
        page.line(2, &phrase![part, ". A higher power would serve too."])
    }

    fn complete(&self, is_unmixed: bool) -> Phrase {
        if !is_unmixed {
            return phrase![
                "The intersection of the components is ",
                self.subject(),
                "."
            ];
        }
        let reason = " has finitely many solutions or is a complete intersection, so it has no \
                      embedded primes.";
        phrase![self.subject(), reason]
    }
}

fn product(factors: &[Polynomial]) -> Phrase {
    match factors {
        [] => "1".into(),
        [only] => only.into(),
        _ => Phrase::join(factors.iter().map(factor), "·"),
    }
}

fn branch(
    page: &mut Page<'_>,
    path: &[usize],
    equations: &[Product],
    nonzero: &[Polynomial],
) -> Outcome<()> {
    let mut heading = Phrase::from(format!("Branch {}", branch_name(path)));
    if !nonzero.is_empty() {
        let inequations = nonzero.iter().map(|f| phrase![f, " ≠ 0"]);
        heading = phrase![heading, ", where ", listed(inequations, " and ")];
    }
    page.heading(&heading)?;
    list(page, equations)
}

fn restated(page: &mut Page<'_>, equations: &[Product], is_basis: bool) -> Outcome<()> {
    if is_basis {
        page.line(2, &"A Gröbner basis gives".into())?;
    } else if !equations.is_empty() {
        page.line(2, &"That leaves".into())?;
    }
    list(page, equations)
}

fn list(page: &mut Page<'_>, equations: &[Product]) -> Outcome<()> {
    let shown = page.shown(equations.len());
    for factors in &equations[..shown] {
        page.line(4, &phrase![product(factors), " = 0"])?;
    }
    page.omitted(equations.len() - shown)
}

fn solved(
    x: &Polynomial,
    numerator: &Polynomial,
    denominator: &Polynomial,
    splits: bool,
) -> Phrase {
    let value = if denominator.is_one() {
        numerator.into()
    } else if denominator.as_variable().is_some() {
        phrase![factor(numerator), "/", denominator]
    } else {
        phrase![factor(numerator), "/(", denominator, ")"]
    };
    if !splits {
        return phrase!["Substitute ", x, " = ", value, "."];
    }
    let other = phrase![", and another has ", denominator, " = 0."];
    phrase!["One branch substitutes ", x, " = ", value, other]
}

fn independent(
    page: &mut Page<'_>,
    variables: &[Polynomial],
    solutions: &Integer,
    exceptions: &[Polynomial],
) -> Outcome<()> {
    let count = match *solutions == Integer::ONE {
        true => "is 1 solution".to_string(),
        false => format!("are {solutions} solutions, counted with multiplicity"),
    };
    if variables.is_empty() {
        return page.line(2, &format!("There {count}.").into());
    }
    let field = phrase![
        "Over the rational functions in ",
        listed(variables, " and ")
    ];
    page.line(2, &phrase![field, format!(" there {count}.")])?;
    if exceptions.is_empty() {
        return Ok(());
    }
    let equations = exceptions.iter().map(|f| phrase![f, " = 0"]);
    let others = phrase!["Any other component has ", listed(equations, " or ")];
    page.line(2, &phrase![others, ", and is left to a later branch."])
}

/// `The minimal polynomial of t = x + y`.
fn minimal_polynomial_of(eliminant: &Eliminant) -> Phrase {
    let mut element = Phrase::from(&eliminant.element);
    if eliminant.element.as_variable().is_none() {
        element = phrase![&eliminant.variable, " = ", element];
    }
    phrase!["minimal polynomial of ", element]
}

fn reducible(eliminant: &Eliminant) -> Phrase {
    let subject = phrase!["The ", minimal_polynomial_of(eliminant)];
    match &eliminant.factors[..] {
        [only] => phrase![
            subject,
            " is a power of ",
            only,
            ", which joins the equations."
        ],
        all => phrase![
            subject,
            " has the factors ",
            listed(all, " and "),
            ". Each gets a branch."
        ],
    }
}

fn why_prime(certificate: &Certificate) -> Phrase {
    let primitive = |eliminant: &Eliminant| {
        let subject = phrase![
            minimal_polynomial_of(eliminant),
            " is ",
            product(&eliminant.factors)
        ];
        let reason = ". It is irreducible and its degree is the number of solutions, so the \
                      quotient is a field.";
        phrase![subject, reason]
    };
    match certificate {
        Certificate::NoEquation => "No equation is left, and a whole space is irreducible.".into(),
        Certificate::OneIrreducibleEquation => {
            "One irreducible polynomial generates a prime ideal.".into()
        }
        Certificate::Counted(degree) if *degree == Integer::ONE => {
            "One simple solution belongs to a prime ideal.".into()
        }
        Certificate::Counted(degree) => format!(
            "There are {degree} solutions, as many as the irreducible factor has roots, so the \
             quotient is a field."
        )
        .into(),
        Certificate::Primitive(eliminant) => phrase!["The ", primitive(eliminant)],
        Certificate::Fibre(point, eliminant) => {
            let values = point.iter().map(|(u, value)| phrase![u, " = ", value]);
            let there = phrase![
                "At ",
                Phrase::join(values, ", "),
                " the ",
                primitive(eliminant)
            ];
            phrase![there, " Then it is one at the generic point too."]
        }
    }
}

fn radical(page: &mut Page<'_>, is_plain: bool) -> Outcome<()> {
    let line = match is_plain {
        true => {
            "The ideal has no embedded primes, and the degrees of its minimal primes add up to its \
             own. So it is their intersection."
        }
        false => "The radical is the intersection of the minimal primes.",
    };
    page.line(0, &line.into())
}
