//! The equations of a parametrised curve or surface.

use super::declaration::{Command, typed};
use crate::engine::ideal::Ideal;
use crate::engine::{Polynomial, Result, Ring};
use crate::language::eval::arguments::{Context, Given};
use crate::language::syntax::Outcome;
use crate::language::value::Value;

pub(super) const IMPLICIT: Command = Command::new("implicit", "L", typed!(implicit))
    .summary(
        "The ideal of the closure of a rational parametrisation. L has one function of the \
         field's parameters for each variable, or one equation `x = ...` for each.",
    )
    .example("ring QQ(t)[x, y]\nimplicit([(1 - t^2)/(1 + t^2), 2t/(1 + t^2)])");

fn implicit(context: &mut Context, entries: Given<Vec<Polynomial>>) -> Outcome<Value> {
    let ring = context.ring()?;
    let coordinates = if entries.value.iter().all(Polynomial::is_constant) {
        entries.value
    } else {
        solved_for_variables(&ring, &entries.value)?.ok_or_else(|| {
            let message = "a coordinate may hold parameters, but no variables";
            entries.error(message).hint(
                "declare the parameters in the field, as in `ring QQ(t)[x, y]`, \
                 and write `implicit([t^2, t^3])`",
            )
        })?
    };
    // The parameters are eliminated, so no condition on them bears on the result.
    context.caveats().nonzero.clear();
    let ideal = context.compute(|options| Ideal::implicit(&ring, &coordinates, options))?;
    Ok(ideal.into())
}

/// The coordinates, if the polynomials are equations `x = ...`, one for each variable in any order.
fn solved_for_variables(ring: &Ring, equations: &[Polynomial]) -> Result<Option<Vec<Polynomial>>> {
    if equations.len() != ring.arity() {
        return Ok(None);
    }
    let mut coordinates = vec![None; ring.arity()];
    for equation in equations {
        let left = equation.leading_term();
        let right = left.sub(equation)?;
        match left.as_variable() {
            Some(x) if right.is_constant() => coordinates[x] = Some(right),
            _ => return Ok(None),
        }
    }
    Ok(coordinates.into_iter().collect())
}
