//! Leading ideals, independent sets of variables, and the Hilbert series.

use super::wording::listed;
use crate::engine::polynomial::worked::CountingStep;
use crate::engine::{Integer, Polynomial, Result, number};
use crate::language::render::Page;
use crate::language::render::working::narrator::Narrator;
use crate::language::syntax::Outcome;
use crate::language::value::phrase::{Piece, counted};
use crate::language::value::{Phrase, Table, Value, phrase};

/// A numerator with more terms than this is not expanded into a sum of binomial coefficients.
const EXPANDED_TERMS: usize = 12;

impl Narrator {
    pub(super) fn counting_step(
        &mut self,
        page: &mut Page<'_>,
        step: &CountingStep,
    ) -> Outcome<()> {
        match step {
            CountingStep::LeadingIdeal(monomials) => {
                let ideal = self.written(monomials)?;
                page.line(0, &phrase!["The leading ideal is ", ideal])
            }
            CountingStep::Independent { maximal, largest } => {
                independent(page, maximal.as_deref(), largest.as_deref())
            }
            CountingStep::Series { variable, power } => self.series(page, variable, *power),
            CountingStep::Numerator {
                monomial,
                colon,
                colon_numerator,
                numerator,
            } => {
                let colon = self.written(colon)?;
                let row = vec![
                    monomial.into(),
                    colon,
                    rising(colon_numerator),
                    rising(numerator),
                ];
                self.table.rows.push(row);
                if numerator.is_zero() {
                    self.flush(page)?;
                    page.line(0, &"No monomial is left, so the series is 0.".into())?;
                }
                Ok(())
            }
            CountingStep::Cancelled {
                numerator,
                power,
                reduced,
                dimension,
                degree,
            } => {
                self.flush(page)?;
                page.line(0, &phrase!["The series is ", fraction(numerator, *power)])?;
                if dimension < power {
                    page.line(2, &phrase!["= ", fraction(reduced, *dimension)])?;
                }
                dimension_and_degree(page, reduced, *dimension, degree)
            }
            CountingStep::Polynomial {
                numerator,
                power,
                polynomial,
                values,
            } => hilbert_polynomial(page, numerator, *power, polynomial, values),
            CountingStep::Affine {
                numerator,
                power,
                polynomial,
            } => affine_polynomial(page, numerator, *power, polynomial),
            CountingStep::Value {
                numerator,
                power,
                degree,
                value,
                monomials,
            } => {
                self.flush(page)?;
                coefficient(page, numerator, *power, degree, value)?;
                standard_monomials(page, monomials.as_deref())
            }
        }
    }

    fn series(&mut self, page: &mut Page<'_>, t: &Polynomial, power: usize) -> Outcome<()> {
        let ideal = Piece::Name(self.legend.free_name(&["M", "A"]));
        let numerator = Piece::Name(self.legend.free_name(&["N", "P"]));
        let letter = self.legend.free_name(&["m", "b"]);
        let monomial = Piece::Name(letter.clone());
        let of = |argument: Phrase| phrase![numerator.clone(), "(", argument, ")"];
        let own = of(ideal.clone().into());
        let colon = phrase![ideal.clone(), " : ", monomial.clone()];
        let larger = of(phrase![ideal.clone(), " + ⟨", monomial.clone(), "⟩"]);
        let line = phrase![
            "A monomial ideal ",
            ideal,
            " has the series ",
            own.clone(),
            " / ",
            denominator(t, power),
            "."
        ];
        page.line(0, &line)?;
        let line = phrase![
            "Start from ",
            of("0".into()),
            " = 1, and add one generator ",
            monomial.clone(),
            " at a time:"
        ];
        page.line(0, &line)?;
        let shift = phrase![t, Piece::DegreeExponent(letter)];
        let rule = phrase![
            larger.clone(),
            " = ",
            own,
            " − ",
            shift,
            "·",
            of(colon.clone())
        ];
        page.line(2, &rule)?;
        self.table = Table::new([monomial.into(), colon.clone(), of(colon), larger]);
        Ok(())
    }
}

fn independent(
    page: &mut Page<'_>,
    maximal: Option<&[Vec<Polynomial>]>,
    largest: Option<&[Polynomial]>,
) -> Outcome<()> {
    let Some(largest) = largest else {
        let line = "It is the whole ring, which has no solutions; its dimension is written −1.";
        return page.line(0, &line.into());
    };
    let set = |variables: &[Polynomial]| Value::polynomial_set(variables.iter().cloned());
    let definition = "A set of variables is independent \
                      if no leading monomial is made of those variables alone.";
    page.line(0, &definition.into())?;
    if let Some(maximal @ [_, _, ..]) = maximal {
        let sets = listed(maximal.iter().map(|variables| set(variables)), " and ");
        page.line(2, &phrase!["those that cannot be enlarged are ", sets])?;
    }
    let found = match maximal {
        _ if largest.is_empty() => "only the empty set is independent".into(),
        Some([_]) => phrase!["the largest is ", set(largest)],
        _ => phrase!["a largest is ", set(largest)],
    };
    let conclusion = format!(", so the dimension is {}", largest.len());
    page.line(2, &phrase![found, conclusion])
}

/// A polynomial with rational coefficients, lowest term first, as series are written.
fn rising(f: &Polynomial) -> Phrase {
    if f.is_zero() {
        return f.into();
    }
    let mut terms = Vec::new();
    for i in (0..f.len()).rev() {
        let term = f.term(i);
        terms.push(match (terms.is_empty(), is_negative(&term)) {
            (true, _) => Phrase::from(&term),
            (false, true) => phrase![" − ", &term.neg()],
            (false, false) => phrase![" + ", &term],
        });
    }
    Phrase::concat(terms)
}

fn is_negative(term: &Polynomial) -> bool {
    let coefficient = term.rational_coefficient(0);
    coefficient.is_some_and(|c| number::is_negative(c.numer()))
}

fn denominator(t: &Polynomial, power: usize) -> Phrase {
    phrase!["(1 − ", t, ")", Piece::Exponent(power)]
}

/// numerator/(1 − t)^power.
fn fraction(numerator: &Polynomial, power: usize) -> Phrase {
    if power == 0 || numerator.is_zero() {
        return rising(numerator);
    }
    let below = denominator(&Polynomial::variable(numerator.ring(), 0), power);
    if numerator.len() == 1 {
        return phrase![numerator, " / ", below];
    }
    phrase!["(", rising(numerator), ") / ", below]
}

fn dimension_and_degree(
    page: &mut Page<'_>,
    numerator: &Polynomial,
    dimension: usize,
    degree: &Integer,
) -> Outcome<()> {
    let t = Polynomial::variable(numerator.ring(), 0);
    let line = phrase![
        format!("The dimension is {dimension}, the power of 1 − "),
        &t,
        " that is left below. The degree is ",
        Value::integer(degree.clone()),
        ", the numerator at ",
        &t,
        " = 1."
    ];
    page.line(0, &line)
}

/// The sum, over the terms c·tᵏ of the numerator, of c·C(top − k, power − 1). `top` gives `None`
/// for a term that adds nothing.
fn binomial_sum(
    numerator: &Polynomial,
    power: usize,
    top: impl Fn(u32) -> Result<Option<Value>>,
) -> Result<Phrase> {
    let mut terms = Vec::new();
    for i in (0..numerator.len()).rev() {
        let Some(top) = top(numerator.monomial(i)[0])? else {
            continue;
        };
        let mut c = numerator.coefficient(i);
        let mut sign = if terms.is_empty() { "" } else { " + " };
        if is_negative(&c) {
            c = c.neg();
            sign = " − ";
        }
        let binomial = Piece::Binomial(top, power - 1);
        if c.is_one() {
            terms.push(phrase![sign, binomial]);
        } else {
            terms.push(phrase![sign, &c, "·", binomial]);
        }
    }
    Ok(Phrase::concat(terms))
}

/// The coefficient of tᵈ in numerator/(1 − t)^power, for large d.
fn coefficient_in(d: &Polynomial, numerator: &Polynomial, power: usize) -> Result<Phrase> {
    binomial_sum(numerator, power, |k| {
        let shift = number::rational(power as i64 - 1 - i64::from(k));
        Ok(Some(
            d.add(&Polynomial::constant(d.ring(), &shift)?)?.into(),
        ))
    })
}

/// The polynomial, after the sum of binomial coefficients that it is, unless that is long.
fn expanded(numerator: &Polynomial, power: usize, polynomial: &Polynomial) -> Result<Phrase> {
    if numerator.len() > EXPANDED_TERMS {
        return Ok(polynomial.into());
    }
    let d = Polynomial::variable(polynomial.ring(), 0);
    Ok(phrase![
        coefficient_in(&d, numerator, power)?,
        " = ",
        polynomial
    ])
}

fn affine_polynomial(
    page: &mut Page<'_>,
    numerator: &Polynomial,
    power: usize,
    polynomial: &Polynomial,
) -> Outcome<()> {
    let d = Polynomial::variable(polynomial.ring(), 0);
    let reason = phrase![
        "The ideal is not homogeneous, so also count all degrees up to ",
        &d,
        "."
    ];
    page.line(0, &reason)?;
    let series = phrase!["That has the series ", fraction(numerator, power)];
    page.line(0, &phrase![series, ", so the affine Hilbert polynomial is"])?;
    page.line(2, &expanded(numerator, power, polynomial)?)
}

fn hilbert_polynomial(
    page: &mut Page<'_>,
    numerator: &Polynomial,
    power: usize,
    polynomial: &Polynomial,
    values: &[Integer],
) -> Outcome<()> {
    let values = Phrase::join(values.iter().cloned().map(Value::integer), ", ");
    let line = phrase![
        "Its coefficients, from degree 0, are the Hilbert function: ",
        values,
        ", …"
    ];
    page.line(0, &line)?;
    if power == 0 {
        return page.line(
            0,
            &"The series ends, so the Hilbert polynomial is 0.".into(),
        );
    }
    let d = Polynomial::variable(polynomial.ring(), 0);
    let one = Polynomial::one(numerator.ring());
    let rule = phrase![
        "In degree ",
        &d,
        ", ",
        fraction(&one, power),
        " has the coefficient ",
        coefficient_in(&d, &one, power)?,
        "."
    ];
    page.line(0, &rule)?;
    let t = Polynomial::variable(numerator.ring(), 0);
    let shift = phrase!["Each factor ", &t, " lowers ", &d, " by 1"];
    page.line(0, &phrase![shift, ", so the Hilbert polynomial is"])?;
    page.line(2, &expanded(numerator, power, polynomial)?)
}

fn coefficient(
    page: &mut Page<'_>,
    numerator: &Polynomial,
    power: usize,
    degree: &Integer,
    value: &Integer,
) -> Outcome<()> {
    let line = phrase![
        "In degree ",
        Value::integer(degree.clone()),
        ", the series ",
        fraction(numerator, power),
        " has the coefficient"
    ];
    page.line(0, &line)?;
    let top = |k: u32| {
        let rest = degree - k;
        Ok((!number::is_negative(&rest)).then(|| Value::integer(rest + (power - 1))))
    };
    let value = Value::integer(value.clone());
    if numerator.len() <= EXPANDED_TERMS
        && let sum = binomial_sum(numerator, power, top)?
        && !sum.is_empty()
    {
        return page.line(2, &phrase![sum, " = ", value]);
    }
    page.line(2, &value.into())
}

fn standard_monomials(page: &mut Page<'_>, monomials: Option<&[Polynomial]>) -> Outcome<()> {
    let Some(monomials @ [_, ..]) = monomials else {
        return Ok(());
    };
    let count = counted(monomials.len(), "monomial");
    let introduction = format!("That degree has {count} outside the leading ideal: ");
    page.line(0, &phrase![introduction, Phrase::join(monomials, ", ")])
}
