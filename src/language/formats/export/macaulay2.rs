//! A system for Macaulay2: a ring and an ideal.

use super::order::{NamedOrder, weight_rows};
use super::system::{System, join};
use crate::engine::{Polynomial, Result, Ring};

pub(super) fn write(system: &mut System<'_>) -> Result<String> {
    let ring = system.names.fresh("R");
    let ideal = system.names.fresh("I");
    let mut generators = system.texts()?.join(",\n  ");
    // Numbers alone would give an ideal of ZZ or QQ.
    if system.polynomials.iter().all(Polynomial::is_constant) {
        generators = format!("0*{} + {generators}", system.names.variables[0]);
    }
    let coefficients = coefficients(system);
    let variables = system.names.variables.join(", ");
    let order = order(system.ring);
    Ok(format!(
        "{ring} = {coefficients}[{variables}, MonomialOrder => {order}];\n\
         {ideal} = ideal(\n  {generators});\n"
    ))
}

fn coefficients(system: &System<'_>) -> String {
    let p = system.ring.field().characteristic();
    let prime_field = if p.is_zero() {
        "QQ".into()
    } else {
        format!("ZZ/{p}")
    };
    if system.names.parameters.is_empty() {
        return prime_field;
    }
    let polynomials = format!("{prime_field}[{}]", system.names.parameters.join(", "));
    match system.minimal_polynomial() {
        Some(minimal) => format!("toField({polynomials}/({minimal}))"),
        None => format!("frac({polynomials})"),
    }
}

fn order(ring: &Ring) -> String {
    match NamedOrder::of(ring) {
        Some(NamedOrder::Lex) => "Lex".into(),
        Some(NamedOrder::DegLex) => "GLex".into(),
        Some(NamedOrder::DegRevLex) => "GRevLex".into(),
        None => {
            let rows = weight_rows(ring.comparator());
            let weights = rows
                .iter()
                .map(|row| format!("Weights => {{{}}}", join(row, ", ")));
            format!("{{{}}}", join(weights, ", "))
        }
    }
}
