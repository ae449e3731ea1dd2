//! The operators of Macaulay2 that make ranges and take entries.

use super::ranges::names_between;
use super::value::Value;
use crate::engine::Polynomial;
use crate::language::formats::script::{Quantity, check_count};
use crate::language::syntax::{Failure, Outcome, Span};

/// `first..last`, of whole numbers or of names. It stands at `span`.
pub(super) fn range(first: &Value, last: &Value, span: Span) -> Outcome<Value> {
    let (Some(from), Some(to)) = (first.name(), last.name()) else {
        let from: i32 = first.small("the start of a range")?;
        let to: i32 = last.small("the end of a range")?;
        check_count(from.abs_diff(to) as usize)?;
        return Value::sequence(
            (from..=to)
                .map(|n| Quantity::Integer(n.into()).into())
                .collect(),
        );
    };
    let ring = match first {
        Value::Quantity(own) => own.ring(),
        _ => None,
    };
    let value = |name: String| match ring.and_then(|ring| Polynomial::named(ring, &name)) {
        Some(variable) => Quantity::Polynomial(variable).into(),
        None => Value::Symbol(name, span),
    };
    Value::sequence(names_between(from, to)?.into_iter().map(value).collect())
}

/// `count : item`.
pub(super) fn repeated(count: &Value, item: Value) -> Outcome<Value> {
    if matches!(count, Value::Quantity(own) if own.is_ideal()) {
        return Err(Failure::new("a quotient of ideals is not understood"));
    }
    let count = count.small("a count")?;
    check_count(count)?;
    Value::sequence(vec![item; count])
}

/// The name of `stem_index`, if the index is made of natural numbers and names.
pub(super) fn subscripted_name(stem: &str, index: &Value) -> Option<String> {
    let mut name = stem.to_string();
    for part in index.items() {
        name.push('_');
        match part.name() {
            Some(part) => name += part,
            None => name += &part.small::<u64>("an index").ok()?.to_string(),
        }
    }
    (!index.items().is_empty()).then_some(name)
}

/// `base_index` where that is no name, or `None` if it is not understood.
pub(super) fn entry(base: &Value, index: &Value) -> Outcome<Option<Value>> {
    let polynomial = match (base, index) {
        (Value::List(items) | Value::Sequence(items), _) => {
            return Ok(Some(items[position(index, items.len())?].clone()));
        }
        (Value::Ring(ring), Value::Quantity(Quantity::Integer(_))) => {
            Polynomial::variable(ring, position(index, ring.arity())?)
        }
        (Value::Quantity(Quantity::Ideal(own)), _) => {
            let generators = own.exact()?;
            generators[position(index, generators.len())?].clone()
        }
        (_, Value::Ring(ring)) if let Some(name) = base.name() => {
            return Ok(Polynomial::named(ring, name).map(|f| Quantity::Polynomial(f).into()));
        }
        (Value::Quantity(own), Value::Ring(ring)) => own.clone().polynomial(ring)?,
        _ => return Ok(None),
    };
    Ok(Some(Quantity::Polynomial(polynomial).into()))
}

fn position(index: &Value, count: usize) -> Outcome<usize> {
    let index = index.small("an index")?;
    if index >= count {
        let message = format!("the index {index} is past the last of {count}, counted from 0");
        return Err(Failure::new(message));
    }
    Ok(index)
}
