//! The few functions of Macaulay2 whose values are known without running anything.

use super::fields::galois_field;
use super::names::Names;
use super::ranges::LETTERS;
use super::ring::unknown_coefficients;
use super::value::Value;
use crate::engine::{Polynomial, Ring};
use crate::language::formats::script::{Generators, Listing, Quantity, check_count};
use crate::language::syntax::{Failure, Outcome, Span};

pub(super) const FUNCTIONS: [&str; 22] = [
    "ideal",
    "monomialIdeal",
    "gb",
    "groebnerBasis",
    "mingens",
    "trim",
    "gens",
    "generators",
    "matrix",
    "vars",
    "entries",
    "flatten",
    "toList",
    "numgens",
    "sub",
    "substitute",
    "ring",
    "use",
    "frac",
    "GF",
    "Eliminate",
    "ProductOrder",
];

/// The value of the call at `span`, or `None` if this argument is not understood.
pub(super) fn call(
    function: &str,
    given: Value,
    names: &mut Names,
    span: Span,
) -> Outcome<Option<Value>> {
    Ok(Some(match (function, given) {
        ("ideal", given) => Quantity::Ideal(ideal(&given, names)?).into(),
        ("monomialIdeal", given) => Quantity::Ideal(monomial_ideal(&given, names)?).into(),
        ("gb" | "groebnerBasis" | "mingens" | "trim", given) => return Ok(basis(function, &given)),
        ("gens" | "generators", Value::Row(own) | Value::Quantity(Quantity::Ideal(own))) => {
            Value::Row(own)
        }
        ("gens" | "generators", Value::Ring(ring)) => polynomial_list(&variables(&ring))?,
        ("vars", Value::Ring(ring)) => Value::Row(Generators::exactly(&ring, variables(&ring))?),
        ("vars", indices) => return letters(&indices, span),
        ("matrix", Value::List(rows)) if matches!(rows[..], [Value::List(_)]) => {
            Value::Row(ideal(&rows[0], names)?)
        }
        ("entries", Value::Row(own)) if own.listing == Listing::Exact => {
            Value::list(vec![polynomial_list(own.exact()?)?])?
        }
        ("entries" | "flatten", row @ Value::Row(_)) => row,
        ("flatten", Value::List(items)) => Value::list(flattened(&items)?)?,
        ("toList", Value::List(items) | Value::Sequence(items)) => Value::List(items),
        ("numgens", Value::Ring(ring)) => Value::integer(ring.arity()),
        ("sub" | "substitute", Value::Sequence(pair)) => return substituted(&pair),
        ("ring", Value::Quantity(own)) => return Ok(own.ring().cloned().map(Value::Ring)),
        ("use", Value::Ring(ring)) => {
            names.use_ring(&ring);
            Value::Ring(ring)
        }
        ("frac", field @ Value::Field(_)) => field,
        ("frac", Value::Ring(ring)) if ring.field().parameters().is_empty() => {
            let field = ring.field().clone().with_parameters(ring.variables())?;
            names.doubt_ring(Failure::new("a ring must be declared over this field").at(span));
            Value::Field(field)
        }
        ("frac", _) => return Err(unknown_coefficients()),
        ("GF", given) => Value::Field(galois_field(&given, names, span)?),
        ("Eliminate", count) => Value::option(function.into(), count)?,
        ("ProductOrder", sizes @ Value::List(_)) => sizes,
        _ => return Ok(None),
    }))
}

fn variables(ring: &Ring) -> Vec<Polynomial> {
    (0..ring.arity())
        .map(|x| Polynomial::variable(ring, x))
        .collect()
}

pub(super) fn polynomial_list(polynomials: &[Polynomial]) -> Outcome<Value> {
    let items = polynomials.iter().cloned().map(Quantity::Polynomial);
    Value::list(items.map(Value::from).collect())
}

fn flattened(items: &[Value]) -> Outcome<Vec<Value>> {
    let mut flat = Vec::new();
    for item in items {
        match item {
            Value::List(inner) => flat.extend_from_slice(inner),
            _ => flat.push(item.clone()),
        }
        check_count(flat.len())?;
    }
    Ok(flat)
}

/// Numbers alone are taken in the current ring.
fn ideal(given: &Value, names: &Names) -> Outcome<Generators> {
    if let Value::Row(own) = given {
        return Ok(own.clone());
    }
    let items = given
        .spliced()?
        .into_iter()
        .map(|item| names.quantity(item));
    let items = items.collect::<Outcome<Vec<_>>>()?;
    let ring = match items.iter().find_map(Quantity::ring) {
        Some(ring) => ring.clone(),
        None => names.ring()?,
    };
    // Macaulay2 sums the ideals among them, which may drop generators.
    let is_sum = items.len() > 1 && items.iter().any(Quantity::is_ideal);
    let generators = Generators::of(&ring, items)?;
    if is_sum {
        return Ok(generators.listed_as(Listing::Rearranged));
    }
    Ok(generators)
}

fn monomial_ideal(given: &Value, names: &Names) -> Outcome<Generators> {
    let generators = ideal(given, names)?;
    if generators.ideal.generators().iter().any(|f| f.len() > 1) {
        return Err(Failure::new(
            "`monomialIdeal` takes the leading monomials of polynomials, which is not understood",
        ));
    }
    Ok(generators.listed_as(Listing::Rearranged))
}

/// Other generators of the same ideal. Most options of `gb` cut the computation short.
fn basis(function: &str, given: &Value) -> Option<Value> {
    let (first, options) = match given {
        Value::Sequence(items) => items.split_first()?,
        _ => (given, &[][..]),
    };
    let is_harmless = |option: &Value| match option {
        Value::Option(name, _) => name == "Strategy" || name == "Algorithm",
        _ => false,
    };
    if !options.iter().all(is_harmless) {
        return None;
    }
    let (Value::Row(own) | Value::Quantity(Quantity::Ideal(own))) = first else {
        return None;
    };
    let basis = own.clone().listed_as(Listing::Basis);
    Some(match function {
        "trim" => Quantity::Ideal(basis).into(),
        _ => Value::Row(basis),
    })
}

/// `vars(0..2)` is `(a, b, c)`.
fn letters(indices: &Value, span: Span) -> Outcome<Option<Value>> {
    let mut symbols = Vec::new();
    for index in indices.spliced()? {
        let index = index.small("an index").ok();
        match index.and_then(|index| LETTERS.chars().nth(index)) {
            Some(letter) => symbols.push(Value::Symbol(letter.into(), span)),
            None => return Ok(None),
        }
    }
    Value::sequence(symbols).map(Some)
}

/// `sub(I, S)`, where the ring S has the same field and all the names that are needed.
fn substituted(given: &[Value]) -> Outcome<Option<Value>> {
    let [Value::Quantity(own), Value::Ring(target)] = given else {
        return Ok(None);
    };
    if own
        .ring()
        .is_some_and(|ring| ring.field() != target.field())
    {
        return Ok(None);
    }
    let image = match own {
        Quantity::Ideal(own) => Quantity::Ideal(own.mapped(target, |f| Ok(f.carried_to(target)?))?),
        Quantity::Polynomial(f) => Quantity::Polynomial(f.carried_to(target)?),
        number => Quantity::Polynomial(number.clone().polynomial(target)?),
    };
    Ok(Some(image.into()))
}
