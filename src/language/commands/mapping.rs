//! Commands on one polynomial, applied to each in a collection.

use crate::engine::ideal::Ideal;
use crate::engine::{Caveats, Polynomial, Result, Ring};
use crate::language::eval::arguments::{Context, Given};
use crate::language::syntax::Outcome;
use crate::language::value::Value;

/// Applies `operation` to a polynomial, or to each in a collection. A list or a matrix stays one,
/// and so does an ideal or a module; a set or a basis gives a set.
pub(super) fn map(
    context: &mut Context,
    given: &Given,
    operation: impl Fn(&Polynomial, &mut Caveats) -> Result<Polynomial>,
) -> Outcome<Value> {
    map_with(context, given, &operation)
}

/// As [`map`], for an operation that takes vectors whole, and not entry by entry. Lists are vectors
/// only if their `space` is given.
pub(super) fn map_elements(
    context: &mut Context,
    space: Option<Ring>,
    given: &Given,
    operation: impl Fn(&Polynomial, &mut Caveats) -> Result<Polynomial>,
) -> Outcome<Value> {
    let Some(space) = space.or_else(|| given.value.space().cloned()) else {
        if given.value.length_of_vectors().is_some() {
            let hint = "for vectors, add `module=M`; for each entry, map over the rows";
            return Err(given
                .error("these lists could be vectors or lists of polynomials")
                .hint(hint));
        }
        return map_with(context, given, &operation);
    };
    let space = space.carried_over(&context.ring()?)?;
    if given.value.is_several_in(&space) {
        return map_over(context, &space, given, &operation);
    }
    Ok(operation(&given.polynomial(&space)?, context.caveats())?.into())
}

fn map_with(
    context: &mut Context,
    given: &Given,
    operation: &dyn Fn(&Polynomial, &mut Caveats) -> Result<Polynomial>,
) -> Outcome<Value> {
    let ring = context.ring()?;
    if !given.is_collection() {
        return Ok(operation(&given.polynomial(&ring)?, context.caveats())?.into());
    }
    if given.value.as_rows().is_some_and(|rows| !rows.is_empty()) {
        let mut rows = Vec::new();
        for row in given.parts()? {
            rows.push(map_with(context, &row, operation)?);
        }
        return Ok(Value::list(rows)?);
    }
    if given.value.space().is_none() {
        return map_over(context, &ring, given, operation);
    }
    let space = context.space(&[given])?;
    map_over(context, &space, given, &|vector, caveats| {
        let entries = vector.entries();
        let images = entries.iter().map(|f| operation(f, caveats));
        Polynomial::from_entries(&space, &images.collect::<Result<Vec<_>>>()?)
    })
}

/// Maps a collection of elements of `ring`.
fn map_over(
    context: &mut Context,
    ring: &Ring,
    given: &Given,
    operation: &dyn Fn(&Polynomial, &mut Caveats) -> Result<Polynomial>,
) -> Outcome<Value> {
    let mut images = Vec::new();
    for f in &given.polynomials(ring)? {
        images.push(operation(f, context.caveats())?);
    }
    match given.value {
        Value::List(_) => Ok(Value::flat_list(images)),
        Value::Ideal(_) | Value::Module(_) => Ok(Ideal::new(ring, images)?.into()),
        _ => {
            let elements = images.into_iter().map(Value::from).collect();
            Ok(context.evaluator.comparer().set(elements)?)
        }
    }
}
