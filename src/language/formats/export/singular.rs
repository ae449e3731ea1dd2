//! A system for Singular: a `ring` and an `ideal`.

use super::order::{NamedOrder, weight_rows};
use super::system::{System, join};
use crate::engine::{Result, Ring};

pub(super) fn write(system: &mut System<'_>) -> Result<String> {
    let ring = system.names.fresh("R");
    let ideal = system.names.fresh("I");
    let mut coefficients = system.ring.field().characteristic().to_string();
    let mut generators = system.texts()?.join(",\n  ");
    if !system.names.parameters.is_empty() {
        coefficients = format!("({coefficients}, {})", system.names.parameters.join(", "));
        generators = spaced_after_exponents(&generators);
    }
    let variables = system.names.variables.join(", ");
    let order = order(system.ring);
    let minpoly = match system.minimal_polynomial() {
        Some(minimal) => format!("minpoly = {minimal};\n"),
        None => String::new(),
    };
    Ok(format!(
        "ring {ring} = {coefficients}, ({variables}), {order};\n\
         {minpoly}ideal {ideal} =\n  {generators};\n"
    ))
}

fn order(ring: &Ring) -> String {
    match NamedOrder::of(ring) {
        Some(NamedOrder::Lex) => "lp".into(),
        Some(NamedOrder::DegLex) => "Dp".into(),
        Some(NamedOrder::DegRevLex) => "dp".into(),
        None => format!("M({})", join(weight_rows(ring.comparator()).concat(), ", ")),
    }
}

/// Singular would read `a^2/3` as a^(2/3). Spaces around the `/` keep the tokens apart.
fn spaced_after_exponents(text: &str) -> String {
    let mut spaced = String::new();
    for c in text.chars() {
        if c == '/'
            && spaced
                .trim_end_matches(|c: char| c.is_ascii_digit())
                .ends_with('^')
        {
            spaced += " / ";
        } else {
            spaced.push(c);
        }
    }
    spaced
}
