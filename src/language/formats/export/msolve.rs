//! A system for msolve: a line of variables, the characteristic, and the polynomials.

use super::system::System;
use crate::engine::polynomial::field::FieldKind;
use crate::engine::polynomial::gcd::integral;
use crate::engine::{Order, Result};

pub(super) fn write(system: &mut System<'_>) -> Result<String> {
    let field = system.ring.field();
    let texts = match field.kind() {
        // Over ℚ each polynomial is scaled to whole coefficients.
        FieldKind::Rationals => system.texts_after(|f| {
            let (scaled, _) = integral(f)?;
            Ok(scaled)
        })?,
        FieldKind::Word(_)
        | FieldKind::Big(_)
        | FieldKind::Extension(_)
        | FieldKind::Functions(_) => system.texts()?,
    };
    if *system.ring.order() != Order::degrevlex() {
        let note = "an msolve file holds no order; msolve uses degrevlex";
        system.notes.push(note.into());
    }
    let variables = system.names.variables.join(",");
    let polynomials = texts.join(",\n").replace(' ', "");
    Ok(format!(
        "{variables}\n{}\n{polynomials}\n",
        field.characteristic()
    ))
}
