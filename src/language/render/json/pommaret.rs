//! The reading of a Pommaret basis as JSON.

use serde_json::{Value as Json, json};

use super::texts::polynomials;
use crate::engine::polynomial::pommaret_steps::{ClassRow, PommaretStep};

pub(super) fn step(step: &PommaretStep) -> Json {
    match step {
        PommaretStep::Coordinates(images) => json!({
            "step": "coordinates",
            "images": polynomials(images),
        }),
        PommaretStep::FieldTooSmall => json!({ "step": "field_too_small" }),
        PommaretStep::Basis(rows) => json!({
            "step": "classes",
            "elements": Vec::from_iter(rows.iter().map(row)),
        }),
        PommaretStep::Regularity(value) => json!({ "step": "regularity", "value": value }),
        PommaretStep::Depth(value) => json!({ "step": "depth", "value": value }),
        PommaretStep::ProjectiveDimension(value) => {
            json!({ "step": "projective_dimension", "value": value })
        }
    }
}

fn row(row: &ClassRow) -> Json {
    json!({
        "element": row.element.to_string(),
        "degree": row.degree,
        "class": row.class,
    })
}
