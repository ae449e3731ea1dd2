//! Commands on one polynomial, applied to each in a collection.

use crate::engine::ideal::Ideal;
use crate::engine::{Caveats, Polynomial, Result};
use crate::language::eval::arguments::{Context, Given};
use crate::language::syntax::Outcome;
use crate::language::value::Value;

/// Applies `operation` to a polynomial, or to each in a collection. A list stays a list and an
/// ideal an ideal; a set or a basis gives a set.
pub(super) fn map(
    context: &mut Context,
    given: &Given,
    operation: impl Fn(&Polynomial, &mut Caveats) -> Result<Polynomial>,
) -> Outcome<Value> {
    let ring = context.ring()?;
    if !given.is_collection() {
        return Ok(operation(&given.polynomial(&ring)?, context.caveats())?.into());
    }
    let mut images = Vec::new();
    for f in &given.polynomials(&ring)? {
        images.push(operation(f, context.caveats())?);
    }
    match given.value {
        Value::List(_) => Ok(Value::flat_list(images)),
        Value::Ideal(_) => Ok(Ideal::new(&ring, images)?.into()),
        _ => {
            let elements = images.into_iter().map(Value::from).collect();
            Ok(context.evaluator.comparer().set(elements)?)
        }
    }
}
