//! The values of Macaulay2 that are understood.

use std::rc::Rc;

use crate::engine::polynomial::field::Field;
use crate::engine::{Integer, Polynomial, Ring, work};
use crate::language::formats::script::{Generators, Quantity, check_count};
use crate::language::syntax::{Failure, Outcome, Span};

/// No value that is understood has deeper lists, and the bound keeps their recursion shallow.
const DEEPEST_LISTS: usize = 6;

#[derive(Clone)]
pub(super) enum Value {
    Quantity(Quantity),
    /// A matrix of one row, or a Gröbner basis.
    Row(Generators),
    /// `{a, b}`
    List(Rc<[Value]>),
    /// `(a, b)` or `a..b`
    Sequence(Rc<[Value]>),
    /// `Name => value`
    Option(String, Rc<Value>),
    Field(Field),
    Ring(Ring),
    /// A name without a value, spelt `x_1_2` if it is `x_(1,2)`, and its place.
    Symbol(String, Span),
}

impl From<Quantity> for Value {
    fn from(quantity: Quantity) -> Self {
        Self::Quantity(quantity)
    }
}

impl Value {
    pub(super) fn integer(n: usize) -> Self {
        Quantity::Integer(n.into()).into()
    }

    pub(super) fn list(items: Vec<Self>) -> Outcome<Self> {
        Self::List(items.into()).checked()
    }

    pub(super) fn sequence(items: Vec<Self>) -> Outcome<Self> {
        Self::Sequence(items.into()).checked()
    }

    pub(super) fn option(name: String, value: Self) -> Outcome<Self> {
        Self::Option(name, Rc::new(value)).checked()
    }

    fn checked(self) -> Outcome<Self> {
        if self.is_deeper_than(DEEPEST_LISTS)? {
            return Err(Failure::new("lists as deep as this are not understood"));
        }
        Ok(self)
    }

    fn is_deeper_than(&self, depth: usize) -> Outcome<bool> {
        let items = match self {
            Self::List(items) | Self::Sequence(items) => items,
            Self::Option(_, value) => std::slice::from_ref(&**value),
            _ => return Ok(false),
        };
        work::spend(items.len())?;
        check_count(items.len())?;
        for item in items {
            if depth == 0 || item.is_deeper_than(depth - 1)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// The items of a list or a sequence, or else the value alone.
    pub(super) fn items(&self) -> &[Self] {
        match self {
            Self::List(items) | Self::Sequence(items) => items,
            _ => std::slice::from_ref(self),
        }
    }

    /// The items, with those of each sequence among them in its place.
    pub(super) fn spliced(&self) -> Outcome<Vec<Self>> {
        let mut spliced = Vec::new();
        for item in self.items() {
            match item {
                Self::Sequence(_) => spliced.extend(item.spliced()?),
                _ => spliced.push(item.clone()),
            }
            check_count(spliced.len())?;
        }
        Ok(spliced)
    }

    pub(super) fn is_number(&self) -> bool {
        matches!(self, Self::Quantity(own) if own.ring().is_none())
    }

    /// The name of a symbol or of a variable.
    pub(super) fn name(&self) -> Option<&str> {
        match self {
            Self::Symbol(name, _) => Some(name),
            Self::Quantity(Quantity::Polynomial(f)) => {
                let ring = f.ring();
                if let Some(x) = f.as_variable() {
                    return Some(&ring.variables()[x]);
                }
                let mut symbols = ring.field().symbols();
                let is_this = |name: &&String| Polynomial::named(ring, name).as_ref() == Some(f);
                symbols.find(is_this).map(String::as_str)
            }
            _ => None,
        }
    }

    /// A whole number that fits `T`.
    pub(super) fn small<T: TryFrom<Integer>>(&self, wanted: &str) -> Outcome<T> {
        match self {
            Self::Quantity(quantity) => quantity.small(wanted),
            _ => Err(Failure::new(format!("{wanted} must be a whole number"))),
        }
    }
}
