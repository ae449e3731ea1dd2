//! Tables of normal forms in a quotient ring, and the linear relations among them.

use crate::engine::Polynomial;
use crate::engine::polynomial::class_steps::{ClassStep, Sought};
use crate::language::render::Page;
use crate::language::render::working::narrator::Narrator;
use crate::language::syntax::Outcome;
use crate::language::value::{Phrase, Table, Value, phrase};

impl Narrator {
    pub(super) fn class_step(&mut self, page: &mut Page<'_>, step: &ClassStep) -> Outcome<()> {
        match step {
            ClassStep::Task { sought, polynomial } => {
                page.heading(&phrase![title(*sought), polynomial, " modulo the ideal"])
            }
            ClassStep::Products {
                sought,
                monomials,
                forms,
            } => {
                let rule =
                    "The standard monomials are a basis of the quotient ring. Multiply each.";
                page.line(0, &rule.into())?;
                let labels = monomials.iter().map(Phrase::from).collect();
                self.forms(
                    page,
                    ["monomial", "normal form of the product"],
                    labels,
                    forms,
                )?;
                conclusion(page, *sought)
            }
            ClassStep::Powers { sought, forms } => {
                page.line(0, &"Reduce one power after another.".into())?;
                let labels = (0..forms.len()).map(|exponent| Value::from(exponent).into());
                self.forms(
                    page,
                    ["exponent", "normal form of the power"],
                    labels.collect(),
                    forms,
                )?;
                conclusion(page, *sought)
            }
            ClassStep::Combination {
                sought,
                coefficients,
                is_one,
                result,
            } => {
                let sum = if *is_one { "1" } else { "0" };
                let listed = Value::flat_list(coefficients.clone());
                let relation = phrase!["With the coefficients ", listed, " they add up to ", sum];
                page.line(0, &phrase![relation, "."])?;
                let meaning = match (sought, is_one) {
                    (Sought::Inverse, true) => {
                        "So this combination of the monomials is the inverse:"
                    }
                    (Sought::Inverse, false) => {
                        "So this combination of the monomials has the product 0:"
                    }
                    _ => "So those are the coefficients of the minimal polynomial:",
                };
                page.line(0, &meaning.into())?;
                page.line(2, &result.into())
            }
        }
    }

    fn forms(
        &mut self,
        page: &mut Page<'_>,
        header: [&str; 2],
        labels: Vec<Phrase>,
        forms: &[Polynomial],
    ) -> Outcome<()> {
        self.table = Table::new(header);
        for (label, form) in labels.into_iter().zip(forms) {
            self.table.rows.push(vec![label, form.into()]);
        }
        self.flush(page)
    }
}

fn title(sought: Sought) -> &'static str {
    match sought {
        Sought::Matrix => "Multiplication by ",
        Sought::Inverse => "The inverse of ",
        Sought::MinimalPolynomial => "The minimal polynomial of ",
        Sought::LeastPower => "The powers of ",
    }
}

/// What the table of normal forms is for.
fn conclusion(page: &mut Page<'_>, sought: Sought) -> Outcome<()> {
    let line = match sought {
        Sought::Matrix => {
            "The coefficients of each normal form, lowest monomial first, are a column."
        }
        Sought::Inverse => "Look for a linear combination of the normal forms that is 1.",
        Sought::MinimalPolynomial => "The last normal form is the first to depend on those before.",
        Sought::LeastPower => "A power is in the ideal exactly if its normal form is 0.",
    };
    page.line(0, &line.into())
}
