//! The arguments of a command, each read as the type that the command needs.

use super::Evaluator;
use super::expression::whole;
use crate::engine::division::Division;
use crate::engine::ideal::Ideal;
use crate::engine::{Integer, Monomial, Polynomial, Ring};
use crate::language::commands::Command;
use crate::language::render::InlineWriter;
use crate::language::syntax::failure::At;
use crate::language::syntax::{Failure, Outcome, Span};
use crate::language::value::{Items, Value};

pub(crate) struct Given {
    pub(crate) value: Value,
    pub(crate) span: Span,
}

impl Given {
    /// An error for a value of the wrong type.
    pub(crate) fn wrong(&self, wanted: &str) -> Failure {
        let found = match &self.value {
            Value::Number(_) | Value::Polynomial(_) | Value::List(_) | Value::Set(_) => {
                InlineWriter::brief(&self.value)
            }
            other => other.described(),
        };
        Failure::new(format!("{wanted} is needed here, not {found}")).at(self.span)
    }

    pub(crate) fn whole(&self) -> Outcome<Integer> {
        whole(&self.value).at(self.span)
    }

    /// A whole number from `least` to `most`.
    pub(crate) fn count(&self, least: usize, most: usize) -> Outcome<usize> {
        match self.whole()? {
            n if n < least.into() => Err(self.wrong(&format!("a number of at least {least}"))),
            n => usize::try_from(n)
                .ok()
                .filter(|&n| n <= most)
                .ok_or_else(|| {
                    Failure::limit(format!("this is past the limit of {most}")).at(self.span)
                }),
        }
    }

    pub(crate) fn text(&self) -> Outcome<&str> {
        if let Value::Text(text) = &self.value {
            Ok(text)
        } else {
            Err(self.wrong("a string in double quotes"))
        }
    }

    pub(crate) fn truth(&self) -> Outcome<bool> {
        if let Value::Verdict(verdict) = &self.value {
            Ok(verdict.holds)
        } else {
            Err(self.wrong("true or false"))
        }
    }

    pub(crate) fn items(&self) -> Outcome<Items> {
        self.value.members().ok_or_else(|| self.wrong("a list"))
    }

    /// The elements, each as an argument in this one's place.
    pub(crate) fn parts(&self) -> Outcome<Vec<Given>> {
        Ok(self
            .items()?
            .iter()
            .map(|value| Given {
                value: value.clone(),
                span: self.span,
            })
            .collect())
    }

    pub(crate) fn integers(&self) -> Outcome<Vec<Integer>> {
        self.parts()?.iter().map(Given::whole).collect()
    }

    pub(crate) fn matrix(&self) -> Outcome<Vec<Vec<Integer>>> {
        let is_row = |row: &Given| matches!(row.value, Value::List(_));
        let rows = self
            .parts()
            .ok()
            .filter(|rows| rows.iter().all(is_row))
            .ok_or_else(|| self.wrong("a matrix, as a list of rows such as [[1, 2], [3, 4]],"))?;
        let rows = rows
            .iter()
            .map(Given::integers)
            .collect::<Outcome<Vec<_>>>()?;
        match rows.iter().position(|row| row.len() != rows[0].len()) {
            Some(i) => Err(Failure::new(format!(
                "row {} has {} entries, but the first has {}",
                i + 1,
                rows[i].len(),
                rows[0].len()
            ))
            .at(self.span)),
            None => Ok(rows),
        }
    }

    pub(crate) fn division(&self) -> Outcome<Division> {
        if let Value::Division(division) = &self.value {
            Ok(Division::clone(division))
        } else {
            Err(self.wrong("a division, such as Janet,"))
        }
    }

    pub(crate) fn polynomial(&self, ring: &Ring) -> Outcome<Polynomial> {
        self.value
            .as_polynomial(ring)
            .at(self.span)?
            .ok_or_else(|| self.wrong("a polynomial"))
    }

    pub(crate) fn polynomials(&self, ring: &Ring) -> Outcome<Vec<Polynomial>> {
        self.value
            .as_polynomials(ring)
            .at(self.span)?
            .ok_or_else(|| self.wrong("a list of polynomials"))
    }

    pub(crate) fn ideal(&self, ring: &Ring) -> Outcome<Ideal> {
        self.value
            .as_ideal(ring)
            .at(self.span)?
            .ok_or_else(|| self.wrong("an ideal or a list of polynomials"))
    }

    /// A monomial, or the leading one of a polynomial.
    pub(crate) fn leading_monomial(&self, ring: &Ring) -> Outcome<Monomial> {
        Some(self.polynomial(ring)?)
            .filter(|f| !f.is_zero())
            .map(|f| f.leading_monomial().into())
            .ok_or_else(|| self.wrong("a monomial"))
    }

    /// The distinct leading monomials of the nonzero polynomials.
    pub(crate) fn leading_monomials(&self, ring: &Ring) -> Outcome<Vec<Monomial>> {
        let mut seen = rustc_hash::FxHashSet::default();
        let polynomials = self.polynomials(ring)?;
        Ok(polynomials
            .iter()
            .filter(|f| !f.is_zero() && seen.insert(f.leading_monomial()))
            .map(|f| f.leading_monomial().into())
            .collect())
    }

    pub(crate) fn variable(&self, ring: &Ring) -> Outcome<usize> {
        self.polynomial(ring)
            .ok()
            .and_then(|f| f.as_variable())
            .ok_or_else(|| self.wrong("a variable"))
    }

    /// One variable, or a list of them.
    pub(crate) fn variables(&self, ring: &Ring) -> Outcome<Vec<usize>> {
        if self.value.members().is_some() {
            self.parts()?
                .iter()
                .map(|part| part.variable(ring))
                .collect()
        } else {
            Ok(vec![self.variable(ring)?])
        }
    }
}

/// Their number has been checked against the command's declaration, so indexing a required one cannot fail.
pub(crate) struct Arguments<'e, 'a> {
    pub(crate) evaluator: &'e mut Evaluator<'a>,
    pub(crate) command: &'static Command,
    pub(crate) given: Vec<Given>,
    pub(crate) options: Vec<(String, Given)>,
}

impl std::ops::Index<usize> for Arguments<'_, '_> {
    type Output = Given;

    fn index(&self, index: usize) -> &Given {
        &self.given[index]
    }
}

impl Arguments<'_, '_> {
    pub(crate) fn ring(&self) -> Outcome<Ring> {
        self.evaluator.ring()
    }

    pub(crate) fn option(&self, name: &str) -> Option<&Given> {
        self.options
            .iter()
            .find(|option| option.0 == name)
            .map(|option| &option.1)
    }

    /// The word that an option was given.
    pub(crate) fn word(&self, name: &str) -> Option<&str> {
        self.option(name)?.text().ok()
    }

    pub(crate) fn ideal(&self, index: usize) -> Outcome<Ideal> {
        self[index].ideal(&self.ring()?)
    }

    pub(crate) fn polynomial(&self, index: usize) -> Outcome<Polynomial> {
        self[index].polynomial(&self.ring()?)
    }

    /// The division that follows the set at `index`, or else that set's own, or else Janet's.
    pub(crate) fn division_after(&self, index: usize) -> Outcome<Division> {
        match (
            self.given.get(index + 1).or(self.option("division")),
            &self[index].value,
        ) {
            (Some(given), _) => given.division(),
            (None, Value::Basis(basis)) if let Some(division) = basis.division() => {
                Ok(division.clone())
            }
            _ => Ok(Division::janet()),
        }
    }
}
