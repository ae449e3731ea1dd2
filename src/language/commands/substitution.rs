//! Putting values in place of variables and parameters.

use std::mem;

use super::algebraic;
use super::declaration::{Command, typed};
use super::mapping::map;
use crate::engine::{Exponents, Polynomial, Result, Ring};
use crate::language::eval::arguments::{Context, Given};
use crate::language::syntax::Outcome;
use crate::language::value::Value;

pub(super) const SUBS: Command = Command::new("subs", "f, x, value", typed!(subs))
    .summary(
        "Puts a value in place of a variable or parameter; with two lists, several at once. It \
         maps over a list, matrix, set or ideal. At an exact solution from `solve` the result \
         is exact.",
    )
    .example("subs(x^2 + y, x, y + 1)\nsubs(x^2 + y, [x, y], [2, 3])");

fn subs(context: &mut Context, f: Given, symbols: Given, values: Given) -> Outcome<Value> {
    let ring = context.ring()?;
    let targets = symbols.polynomials(&ring)?;
    let count = values.value.members().map_or(1, |members| members.len());
    if targets.len() != count {
        return Err(values.error(format!(
            "{count} values are given for {} variables",
            targets.len()
        )));
    }
    let names = symbol_names(&ring, &targets, &symbols)?;
    if algebraic::holds_algebraic(&values.value) {
        return algebraic::subs(context, &f, &symbols, &values);
    }
    let images = values.polynomials(&ring)?;
    let substitution = Substitution { names, images };
    specialise_conditions(context, &ring, &substitution)?;
    if let ([target], [image]) = (&targets[..], &substitution.images[..])
        && let Some(x) = target.as_variable()
    {
        return map(context, &f, |f, _| f.substitute(x, image));
    }
    map(context, &f, |f, caveats| {
        let value = substitution.apply(&ring, f)?;
        caveats.assume_defined(&value)?;
        Ok(value)
    })
}

/// The names of the targets, which must be distinct variables or parameters.
/// Errors point to `given`.
fn symbol_names<'r>(
    ring: &'r Ring,
    targets: &[Polynomial],
    given: &Given,
) -> Outcome<Vec<&'r str>> {
    let mut names = Vec::new();
    for target in targets {
        let mut symbols = ring.variables().iter().chain(ring.field().parameters());
        match symbols.find(|name| Polynomial::named(ring, name).as_ref() == Some(target)) {
            Some(name) => names.push(name.as_str()),
            None => return Err(given.wrong("a variable or parameter")),
        }
    }
    for (i, name) in names.iter().enumerate() {
        if names[..i].contains(name) {
            return Err(given.error(format!("`{name}` is named twice")));
        }
    }
    Ok(names)
}

/// Puts the values into the conditions that the arguments came with. One that they meet is dropped,
/// and one that they break gets a note.
fn specialise_conditions(
    context: &mut Context,
    ring: &Ring,
    substitution: &Substitution,
) -> Outcome<()> {
    // A value with a parameter in it may itself rest on the old conditions.
    let are_numbers = substitution
        .images
        .iter()
        .all(|image| image.as_rational().is_some());
    for condition in mem::take(&mut context.caveats().nonzero) {
        match substitution.in_condition(ring, &condition)? {
            Some(value) if value.is_zero() => context.note(format!(
                "these values break the condition {condition} != 0, so the result need not hold \
                 for them; put them into the generators, and compute again"
            )),
            Some(value) => {
                context.caveats().assume_leading_term(&value)?;
                if are_numbers {
                    continue;
                }
            }
            None => {}
        }
        context.caveats().assume_nonzero(&condition)?;
    }
    Ok(())
}

/// Variables and parameters, each with the value that takes its place.
struct Substitution<'a> {
    names: Vec<&'a str>,
    images: Vec<Polynomial>,
}

impl Substitution<'_> {
    fn apply(&self, ring: &Ring, f: &Polynomial) -> Result<Polynomial> {
        f.evaluated(ring, &|symbol| {
            Ok(match self.names.iter().position(|name| *name == symbol) {
                Some(i) => self.images[i].clone(),
                None => Polynomial::named(ring, symbol).unwrap_or_else(|| Polynomial::zero(ring)),
            })
        })
    }

    /// The element of the field that a condition becomes. It is `None` if the condition is
    /// untouched, or has no value there.
    fn in_condition(&self, ring: &Ring, condition: &Polynomial) -> Result<Option<Polynomial>> {
        let degrees = condition.degrees();
        let occurring: Vec<&str> = degrees
            .support()
            .map(|x| condition.ring().variables()[x].as_str())
            .collect();
        let is_touched = occurring.iter().any(|name| self.names.contains(name));
        let has_value = condition.ring().field() == ring.field().constants()
            && occurring
                .iter()
                .all(|name| Polynomial::named(ring, name).is_some());
        if !is_touched || !has_value {
            return Ok(None);
        }
        Ok(Some(self.apply(ring, condition)?).filter(Polynomial::is_constant))
    }
}
