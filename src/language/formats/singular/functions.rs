//! The few functions of Singular whose values are known without running anything.

use super::names::{Names, Scope};
use crate::engine::ideal::families;
use crate::engine::{Error, Polynomial, Ring};
use crate::language::formats::script::{Generators, Listing, Quantity};
use crate::language::syntax::{Failure, Outcome};

/// Each gives other generators of the same ideal.
const BASES: [&str; 8] = [
    "std", "groebner", "slimgb", "stdfglm", "stdhilb", "sba", "modStd", "interred",
];

const OTHERS: [&str; 11] = [
    "ideal", "poly", "number", "var", "par", "size", "ncols", "maxideal", "jacob", "diff", "cyclic",
];

pub(super) fn is_function(name: &str, names: &Names) -> bool {
    let is_own = names.procedures.has(name) || names.entry(name).is_some();
    (BASES.contains(&name) || OTHERS.contains(&name)) && !is_own
}

/// The value of a call, or `None` if these arguments are not understood.
pub(super) fn call(name: &str, given: Vec<Quantity>, names: &Names) -> Outcome<Option<Quantity>> {
    let ring = names.ring()?;
    let listed = |polynomials| Generators::exactly(ring, polynomials).map(Quantity::Ideal);
    Ok(Some(match (name, &given[..]) {
        ("ideal", _) => Quantity::Ideal(Generators::of(ring, given)?),
        ("poly" | "number", [f]) => Quantity::Polynomial(f.clone().polynomial(ring)?),
        ("var", [index]) => symbol(ring, ring.variables(), index)?,
        ("par", [index]) => {
            let symbols: Vec<String> = ring.field().symbols().cloned().collect();
            symbol(ring, &symbols, index)?
        }
        ("size", [Quantity::Ideal(own)]) => {
            let nonzero = own.exact()?.iter().filter(|f| !f.is_zero());
            Quantity::Integer(nonzero.count().into())
        }
        ("ncols", [Quantity::Ideal(own)]) => Quantity::Integer(own.exact()?.len().into()),
        ("maxideal", [degree]) => {
            let variables = (0..ring.arity()).map(|x| Polynomial::variable(ring, x));
            listed(variables.collect())?.power(degree)?
        }
        ("jacob", [Quantity::Polynomial(f)]) => {
            let derivatives = (0..ring.arity()).map(|x| f.derivative(x));
            listed(derivatives.collect::<Result<_, _>>()?)?
        }
        ("diff", [Quantity::Polynomial(f), Quantity::Polynomial(x)])
            if let Some(x) = x.as_variable() =>
        {
            Quantity::Polynomial(f.derivative(x)?)
        }
        ("cyclic", [Quantity::Integer(n)]) if *n == ring.arity().into() => {
            listed(families::cyclic(ring)?)?
        }
        (_, [Quantity::Ideal(own)]) if BASES.contains(&name) && !has_bounds(names) => {
            Quantity::Ideal(own.clone().listed_as(Listing::Basis))
        }
        _ => return Ok(None),
    }))
}

/// Under these bounds a basis is cut short, and may generate a smaller ideal.
fn has_bounds(names: &Names) -> bool {
    names.entry("degBound").is_some() || names.entry("multBound").is_some()
}

fn symbol(ring: &Ring, symbols: &[String], index: &Quantity) -> Outcome<Quantity> {
    let name = &symbols[position(index, symbols.len())?];
    let symbol = Polynomial::named(ring, name).ok_or_else(|| missing(name))?;
    Ok(Quantity::Polynomial(symbol))
}

/// The position from 0 of an index that counts from 1.
pub(super) fn position(index: &Quantity, count: usize) -> Outcome<usize> {
    let index: usize = index.small("an index")?;
    if !(1..=count).contains(&index) {
        let message = format!("the index {index} is not between 1 and {count}");
        return Err(Failure::new(message));
    }
    Ok(index - 1)
}

/// How `imap` and `fetch` match the variables of two rings.
#[derive(Clone, Copy)]
pub(super) enum Matching {
    ByName,
    ByPosition,
}

/// The image in `target` of the polynomial or ideal that has a name in another ring.
pub(super) fn image(
    from: &Scope,
    name: &str,
    target: &Ring,
    matching: Matching,
) -> Outcome<Quantity> {
    let source = from.ring.clone()?;
    if source.field() != target.field() && *source.field().prime_field() != *source.field() {
        return Err(Failure::new("a map between these fields is not understood"));
    }
    let image = |f: &Polynomial| match matching {
        Matching::ByName => Ok(f.carried_to(target)?),
        Matching::ByPosition => Ok(f.evaluated(target, &|own| counterpart(own, &source, target))?),
    };
    let entry = from.entry(name).ok_or_else(|| missing(name))?;
    match entry.value.as_deref() {
        Ok([Quantity::Polynomial(f)]) => Ok(Quantity::Polynomial(image(f)?)),
        Ok([Quantity::Ideal(own)]) => Ok(Quantity::Ideal(own.mapped(target, image)?)),
        Ok(_) => Err(missing(name)),
        Err(unknown) => Err(unknown.reason.clone()),
    }
}

/// The variable of `target` in the same position, or the parameter of the same name.
fn counterpart(name: &str, source: &Ring, target: &Ring) -> Result<Polynomial, Error> {
    let found = match source.position(name) {
        Some(x) if x < target.arity() => Some(Polynomial::variable(target, x)),
        Some(_) => None,
        None => Polynomial::named(target, name),
    };
    found.ok_or_else(|| Error::CannotCarry(format!("`{name}` has no counterpart in {target}")))
}

fn missing(name: &str) -> Failure {
    Failure::new(format!("`{name}` is no polynomial or ideal of that ring"))
}
