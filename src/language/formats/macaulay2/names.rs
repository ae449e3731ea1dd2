//! What the names of a Macaulay2 script stand for. A variable is a name like any other: it belongs
//! to the last ring that was made or used, until it is assigned something else.

use rustc_hash::FxHashMap;

use super::value::Value;
use crate::engine::polynomial::field::Field;
use crate::engine::{Polynomial, Ring};
use crate::language::formats::polynomial::undeclared;
use crate::language::formats::script::{Lexicon, Quantity, Unknown, not_understood};
use crate::language::syntax::{Failure, Outcome, Span};

pub(super) const LEXICON: Lexicon = Lexicon {
    comments: &[("--", "\n"), ("-*", "*-"), ("#!", "\n")],
    name_marks: "'",
    raw_quote: Some("///"),
};

pub(super) struct Names {
    bound: FxHashMap<String, Result<Value, Unknown>>,
    /// The ring that was made or used last, or why that is not known.
    ring: Option<Outcome<Ring>>,
}

impl Names {
    pub(super) fn new() -> Self {
        Self {
            bound: FxHashMap::default(),
            ring: None,
        }
    }

    pub(super) fn get(&self, name: &str) -> Option<&Result<Value, Unknown>> {
        self.bound.get(name)
    }

    /// The value of the name at `span`.
    pub(super) fn value(&self, name: &str, span: Span) -> Outcome<Value> {
        match self.get(name) {
            Some(Ok(value)) => Ok(value.clone()),
            Some(Err(unknown)) => Err(unknown.reason.clone()),
            None if name == "QQ" => Ok(Value::Field(Field::rationals())),
            // These hold the last values that were shown.
            None if ["oo", "ooo", "oooo"].contains(&name) => Err(not_understood(name, span)),
            None => Ok(Value::Symbol(name.into(), span)),
        }
    }

    /// A value as something to calculate with.
    pub(super) fn quantity(&self, value: Value) -> Outcome<Quantity> {
        match (value, &self.ring) {
            (Value::Quantity(quantity), _) => Ok(quantity),
            (Value::Symbol(..), Some(Err(reason))) => Err(reason.clone()),
            (Value::Symbol(name, span), _) => Err(undeclared(&name).at(span)),
            _ => Err(Failure::new(
                "this is not understood: expected a number, a polynomial or an ideal",
            )),
        }
    }

    pub(super) fn ring(&self) -> Outcome<Ring> {
        let none = || Err(Failure::new("a ring must be declared first"));
        self.ring.clone().unwrap_or_else(none)
    }

    pub(super) fn bind(&mut self, name: &str, value: Result<Value, Unknown>) {
        self.bound.insert(name.into(), value);
    }

    /// Binds the names of a ring's variables and parameters to them.
    pub(super) fn use_ring(&mut self, ring: &Ring) {
        for name in ring.variables().iter().chain(ring.field().symbols()) {
            if let Some((stem, _)) = name.split_once('_') {
                self.bound.remove(stem);
            }
            if let Some(symbol) = Polynomial::named(ring, name) {
                self.bind(name, Ok(Quantity::Polynomial(symbol).into()));
            }
        }
        self.ring = Some(Ok(ring.clone()));
    }

    /// A ring that is not known may have been made or used, and have taken the variables' names.
    pub(super) fn doubt_ring(&mut self, reason: Failure) {
        self.bound.retain(|name, value| !is_variable(name, value));
        self.ring = Some(Err(reason));
    }

    pub(super) fn is_ring_in_doubt(&self) -> bool {
        matches!(self.ring, Some(Err(_)))
    }

    /// Makes all values unknown. Variables are left to [`Self::doubt_ring`].
    pub(super) fn forget_all(&mut self, unknown: &Unknown) {
        for (name, value) in &mut self.bound {
            if !is_variable(name, value) {
                *value = Err(unknown.clone());
            }
        }
    }

    /// A range such as `a..z` may have made variables of the names of polynomials.
    pub(super) fn forget_letters(&mut self, reason: &Failure) {
        for (name, value) in &mut self.bound {
            let is_polynomial = matches!(value, Ok(Value::Quantity(Quantity::Polynomial(_))));
            if name.len() == 1 && is_polynomial && !is_variable(name, value) {
                *value = Err(Unknown {
                    reason: reason.clone(),
                    is_computed: false,
                });
            }
        }
    }

    pub(super) fn count(&self) -> usize {
        self.bound.len()
    }
}

fn is_variable(name: &str, value: &Result<Value, Unknown>) -> bool {
    value.as_ref().is_ok_and(|value| value.name() == Some(name))
}
