//! The reduced basis at every value of the parameters.

use super::declaration::{Command, typed};
use crate::engine::ideal::{Case, Ideal};
use crate::language::eval::arguments::Context;
use crate::language::render::CASE_FIELDS;
use crate::language::syntax::Outcome;
use crate::language::value::Value;

pub(super) const CASES: Command = Command::new("cases", "I", typed!(cases))
    .showing_working()
    .summary(
        "A comprehensive Gröbner system: disjoint cases that cover the values of the parameters, \
         the generic one first. Each has `.zero` (all vanish), `.nonzero` (none does) and \
         `.basis`, which becomes the reduced basis at each of its values.",
    )
    .example("ring QQ(a)[x, y]\ncases(<x + a*y, x + y>)");

fn cases(context: &mut Context, ideal: Ideal) -> Outcome<Value> {
    // The generators may be a generic result, which says nothing about the other values.
    let assumed = context.caveats().assumed_nonzero().to_vec();
    let cases = context.compute(|options| ideal.cases_assuming(&assumed, options))?;
    let field = ideal.ring().field();
    if field.parameters().is_empty() {
        context.note(format!(
            "{field} has no parameters, so there is one case; declare them as in \
             `ring {field}(a)[x, y]`"
        ));
    } else if !context.caveats().assumed_nonzero().is_empty() {
        context.note(
            "the generators rest on conditions, from a denominator or an earlier result, so the \
             cases cover only the values that meet them",
        );
    }
    let records = cases.iter().map(record).collect::<Outcome<_>>()?;
    Ok(Value::list(records)?)
}

fn record(case: &Case) -> Outcome<Value> {
    let values = [
        Value::flat_list(case.zero().to_vec()),
        Value::flat_list(case.nonzero().to_vec()),
        Value::polynomial_set(case.basis().to_vec()),
    ];
    let fields = CASE_FIELDS.into_iter().zip(values).collect();
    Ok(Value::record(fields, Vec::new())?)
}
