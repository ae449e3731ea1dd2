//! Conditions on parameters, and a list of cases as a table.

use super::describe::FACTORING_BUDGET;
use crate::engine::polynomial::field::Coefficients;
use crate::engine::{Polynomial, Result, work};
use crate::language::value::{Items, Phrase, Table, Value, phrase};

/// The fields of a case. A list of records with just these is shown as a table.
pub(crate) const CASE_FIELDS: [&str; 3] = ["zero", "nonzero", "basis"];

/// `f ≠ 0`, or `a ≠ 1` for `a − 1`.
pub(super) fn inequation(f: &Polynomial) -> Phrase {
    relation(f, " ≠ ")
}

fn relation(f: &Polynomial, sign: &str) -> Phrase {
    if f.len() == 2 && f.term(1).is_constant() {
        phrase![&f.leading_term(), sign, &f.term(1).neg()]
    } else {
        phrase![f, sign, "0"]
    }
}

/// `f = 0` with `f` as a product, or `a = 1` for `a − 1`.
pub(super) fn equation(f: &Polynomial) -> Result<Phrase> {
    if f.len() > 1
        && let Some(found) = work::attempt(FACTORING_BUDGET, || f.factor())?
        && let factors @ [_, _, ..] = found.unqualified().factors()
    {
        let bracketed = |g: &Polynomial| match g.len() {
            1 => Phrase::from(g),
            _ => phrase!["(", g, ")"],
        };
        let product = Phrase::join(factors.iter().map(bracketed), "·");
        return Ok(phrase![product, " = 0"]);
    }
    Ok(relation(f, " = "))
}

/// The conditions between commas.
pub(super) fn conditions(zero: &[Polynomial], nonzero: &[Polynomial]) -> Result<Phrase> {
    let mut parts: Vec<Phrase> = zero.iter().map(equation).collect::<Result<_>>()?;
    parts.extend(nonzero.iter().map(inequation));
    if parts.is_empty() {
        return Ok("all values".into());
    }
    Ok(Phrase::join(parts, ", "))
}

/// The table of a list of cases; `None` for any other list.
pub(super) fn table(items: &Items) -> Result<Option<Table>> {
    let mut table = Table::new(["case", "conditions", "reduced basis"]);
    for (number, item) in (1usize..).zip(items.iter()) {
        let Value::Record(record) = item else {
            return Ok(None);
        };
        if record.names != CASE_FIELDS {
            return Ok(None);
        }
        let Some(zero) = in_parameters(&record.values[0]) else {
            return Ok(None);
        };
        let Some(nonzero) = in_parameters(&record.values[1]) else {
            return Ok(None);
        };
        table.rows.push(vec![
            number.to_string().into(),
            conditions(&zero, &nonzero)?,
            (&record.values[2]).into(),
        ]);
    }
    Ok((!table.rows.is_empty()).then_some(table))
}

/// A list of conditions as polynomials whose variables are the parameters.
fn in_parameters(list: &Value) -> Option<Vec<Polynomial>> {
    let condition = |value: &Value| {
        let Value::Polynomial(f) = value else {
            return None;
        };
        match f.coefficients() {
            Coefficients::Function(fractions)
                if let [only] = &fractions[..]
                    && f.is_constant()
                    && only.denominator.is_one() =>
            {
                Some(only.numerator.clone())
            }
            // Carried to another ring, the parameters may have become variables.
            _ => Some(f.clone()),
        }
    };
    list.elements()?.iter().map(condition).collect()
}
