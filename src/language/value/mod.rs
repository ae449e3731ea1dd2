//! The values of the language.

mod carry;
mod convert;
mod detach;
mod equality;
pub(crate) mod matrix;
pub(crate) mod phrase;
mod room;
pub(crate) mod setting;
pub(crate) mod stanley;
pub(crate) mod vectors;

use std::ops::Deref;
use std::sync::Arc;

pub(crate) use self::equality::Comparer;
pub(crate) use self::phrase::{Block, Phrase, Table, phrase};
pub(crate) use self::room::make_room_for;
use self::setting::Setting;
use crate::engine::basis::Basis;
use crate::engine::division::Division;
use crate::engine::division::partition::Partition;
use crate::engine::ideal::Ideal;
use crate::engine::number::decimal::Coordinate;
use crate::engine::polynomial::algebraic::Algebraic;
use crate::engine::polynomial::event::Event;
use crate::engine::{
    Error, Integer, Monomial, Order, Polynomial, Rational, Result, Ring, limits, number, work,
};
use crate::language::syntax::ast::Function;

/// Cloning is cheap for all but numbers.
#[derive(Debug, Clone)]
pub(crate) enum Value {
    Number(Rational),
    /// A rounded coordinate of a solution.
    Approximation(Arc<Coordinate>),
    /// An exact number that is not known to be rational.
    Algebraic(Algebraic),
    Polynomial(Polynomial),
    List(Items),
    Set(Items),
    Ideal(Ideal),
    /// A submodule of a free module, which is an ideal of a ring of vectors to the engine.
    Module(Ideal),
    Basis(Basis),
    Verdict(Arc<Verdict>),
    Record(Arc<Record>),
    Text(Arc<str>),
    Order(Arc<Order>),
    Division(Arc<Division>),
    /// Partitions of one set, side by side.
    Partition(Arc<[Partition]>),
    Picture(Picture, Arc<Partition>),
    Working(Arc<Working>),
    Function(Arc<Function>),
    /// What a command gives that only has an effect.
    Nothing,
}

/// The elements of a list or set. Their depth and weight are bounded, because `L = [L, L]` in a
/// loop costs little memory but doubles the time to print or compare the list.
#[derive(Debug, Clone)]
pub(crate) struct Items {
    values: Arc<[Value]>,
    /// How deeply lists are nested: 1 if they hold none.
    depth: usize,
    /// The number of values, counting those in the lists inside.
    weight: usize,
    /// The ring of the first polynomial in them.
    ring: Option<Ring>,
    holds_approximation: bool,
}

/// The bounds on a list's length and weight. They leave room to join and to nest ranges, which have
/// the smaller limit [`limits::ELEMENTS`].
const LONGEST_LIST: usize = 5 * limits::ELEMENTS;
const HEAVIEST_LIST: usize = 50 * limits::ELEMENTS;

impl Items {
    pub(crate) fn new(values: Vec<Value>) -> Result<Self> {
        let mut depth = 1;
        let mut weight = values.len();
        for inner in values.iter().filter_map(Value::inner) {
            depth = depth.max(inner.depth + 1);
            weight = weight.saturating_add(inner.weight);
        }
        if depth > limits::NESTING {
            return Err(Error::Limit(format!(
                "lists are nested past the limit of {} levels",
                limits::NESTING
            )));
        }
        if weight > HEAVIEST_LIST || values.len() > LONGEST_LIST {
            return Err(Error::Limit("this list is past the limit on size".into()));
        }
        // The values move to a new allocation.
        work::make_room(size_of_val(&values[..]))?;
        Ok(Self {
            ring: values.iter().find_map(Value::ring).cloned(),
            holds_approximation: values.iter().any(Value::holds_approximation),
            values: values.into(),
            depth,
            weight,
        })
    }

    /// Items that need no check on their size, since they come from the engine: they hold at most
    /// vectors.
    pub(crate) fn flat(values: impl IntoIterator<Item = impl Into<Value>>) -> Self {
        let values: Arc<[Value]> = values.into_iter().map(Into::into).collect();
        let vectors = values.iter().filter_map(Value::inner);
        let entries: usize = vectors.map(|vector| vector.weight).sum();
        Self {
            depth: 1 + usize::from(entries > 0),
            weight: values.len() + entries,
            ring: values.iter().find_map(Value::ring).cloned(),
            holds_approximation: values.iter().any(Value::holds_approximation),
            values,
        }
    }
}

impl Deref for Items {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        &self.values
    }
}

/// True or false, with the reason.
#[derive(Debug)]
pub(crate) struct Verdict {
    pub(crate) holds: bool,
    pub(crate) reason: Phrase,
    /// Whether the reason adds nothing, as for `1 == 1`. Only a failed assert shows it then.
    pub(crate) is_obvious: bool,
}

/// Named values, which is what a command with several results gives.
#[derive(Debug)]
pub(crate) struct Record {
    pub(crate) names: Vec<String>,
    pub(crate) values: Items,
    /// How it is shown; when empty, field by field.
    pub(crate) summary: Vec<Block>,
}

impl Record {
    pub(crate) fn fields(&self) -> impl ExactSizeIterator<Item = (&str, &Value)> {
        self.names
            .iter()
            .map(String::as_str)
            .zip(self.values.iter())
    }

    /// The fields that go with the record when it is written out whole. One with large algebraic
    /// numbers does not: they are worked out only if they are asked for.
    pub(crate) fn written_fields(&self) -> Vec<(&str, &Value)> {
        let is_written = |(_, value): &(&str, &Value)| !value.holds_large_algebraic();
        self.fields().filter(is_written).collect()
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Picture {
    Tree,
    Staircase,
    /// The staircase of a monomial ideal. Its partition is of the minimal generators, and has every
    /// variable multiplicative.
    PlainStaircase,
    /// Cones of standard monomials. What lies in none of them is the ideal.
    Stanley,
}

/// The steps of a computation, kept to be told later.
#[derive(Debug)]
pub(crate) struct Working {
    pub(crate) setting: Arc<Setting>,
    pub(crate) steps: Vec<Event>,
    pub(crate) result: Value,
}

impl Value {
    pub(crate) fn verdict(holds: bool, reason: Phrase) -> Self {
        Self::Verdict(Arc::new(Verdict {
            holds,
            reason,
            is_obvious: false,
        }))
    }

    pub(crate) fn obvious(holds: bool, reason: Phrase) -> Self {
        Self::Verdict(Arc::new(Verdict {
            holds,
            reason,
            is_obvious: true,
        }))
    }

    pub(crate) fn record(fields: Vec<(&str, Value)>, summary: Vec<Block>) -> Result<Self> {
        let (names, values): (Vec<String>, _) = fields
            .into_iter()
            .map(|(name, value)| (name.to_string(), value))
            .unzip();
        Ok(Self::Record(Arc::new(Record {
            names,
            values: Items::new(values)?,
            summary,
        })))
    }

    pub(crate) fn list(values: Vec<Value>) -> Result<Self> {
        Items::new(values).map(Self::List)
    }

    pub(crate) fn flat_list(values: impl IntoIterator<Item = impl Into<Value>>) -> Self {
        Self::List(Items::flat(values))
    }

    /// The set of polynomials that are known to differ.
    pub(crate) fn polynomial_set(polynomials: impl IntoIterator<Item = Polynomial>) -> Self {
        Self::Set(Items::flat(polynomials))
    }

    /// In a ring of vectors it is written as `x*e1`, which is only for showing.
    pub(crate) fn monomial(ring: &Ring, monomial: &[u32]) -> Self {
        Self::Polynomial(Polynomial::from_monomial(ring, monomial))
    }

    pub(crate) fn monomial_set(ring: &Ring, monomials: &[Monomial]) -> Self {
        Self::polynomial_set(monomials.iter().map(|m| Polynomial::from_monomial(ring, m)))
    }

    pub(crate) fn integer(n: impl Into<Integer>) -> Self {
        Self::Number(number::rational(n))
    }

    /// The values that count towards the depth and weight of a list that holds this one.
    fn inner(&self) -> Option<&Items> {
        match self {
            Self::List(items) | Self::Set(items) => Some(items),
            Self::Record(record) => Some(&record.values),
            _ => None,
        }
    }

    /// Whether it is a rounded number, or has one inside.
    pub(crate) fn holds_approximation(&self) -> bool {
        matches!(self, Self::Approximation(_))
            || self.inner().is_some_and(|items| items.holds_approximation)
    }

    fn holds_large_algebraic(&self) -> bool {
        match self {
            Self::Algebraic(number) => number.is_large(),
            Self::List(items) => items.iter().any(Self::holds_large_algebraic),
            _ => false,
        }
    }

    /// The elements of a list, set or basis.
    pub(crate) fn elements(&self) -> Option<Items> {
        match self {
            Self::List(items) | Self::Set(items) => Some(items.clone()),
            Self::Basis(basis) => Some(Items::flat(basis.elements().iter().cloned())),
            _ => None,
        }
    }

    /// The elements of a list, set or basis, or the generators of an ideal or module.
    pub(crate) fn members(&self) -> Option<Items> {
        match self {
            Self::Ideal(ideal) | Self::Module(ideal) => {
                Some(Items::flat(ideal.generators().iter().cloned()))
            }
            other => other.elements(),
        }
    }

    /// The name of the type, as JSON gives it.
    pub(crate) fn type_name(&self) -> &'static str {
        match self {
            Self::Number(_) => "number",
            Self::Approximation(_) => "approximation",
            Self::Algebraic(_) => "algebraic",
            Self::Polynomial(_) => "polynomial",
            Self::List(_) => "list",
            Self::Set(_) => "set",
            Self::Ideal(_) => "ideal",
            Self::Module(_) => "module",
            Self::Basis(_) => "basis",
            Self::Verdict(_) => "verdict",
            Self::Record(_) => "record",
            Self::Text(_) => "string",
            Self::Order(_) => "order",
            Self::Division(_) => "division",
            Self::Partition(_) => "partition",
            Self::Picture(..) => "picture",
            Self::Working(_) => "working",
            Self::Function(_) => "function",
            Self::Nothing => "nothing",
        }
    }

    /// The type with its article.
    pub(crate) fn described(&self) -> String {
        match self.type_name() {
            "nothing" => "nothing".into(),
            "basis" if self.space().is_some() => "a basis of a module".into(),
            "algebraic" => "an algebraic number".into(),
            name if name.starts_with(['a', 'i', 'o']) => format!("an {name}"),
            name => format!("a {name}"),
        }
    }
}

macro_rules! conversions {
    ($($type:ty => $make:expr),* $(,)?) => {
        $(impl From<$type> for Value {
            fn from(value: $type) -> Self {
                $make(value)
            }
        })*
    };
}

conversions! {
    Rational => Self::Number,
    Integer => Self::integer,
    usize => Self::integer,
    Algebraic => |number: Algebraic| match number.known_rational() {
        Some(q) => Self::Number(q.clone()),
        None => Self::Algebraic(number),
    },
    Basis => Self::Basis,
    bool => |holds| Self::obvious(holds, Phrase::default()),
    String => |text: String| Self::Text(text.into()),
    Order => |order| Self::Order(Arc::new(order)),
    Division => |division| Self::Division(Arc::new(division)),
}
