//! The steps of determinants, resultants and pseudo-division as JSON.

use serde_json::{Value as Json, json};

use super::texts::polynomials;
use crate::engine::polynomial::matrix::Matrix;
use crate::engine::polynomial::matrix::steps::{Cofactor, MatrixStep};

pub(super) fn rows(matrix: &Matrix) -> Json {
    matrix.rows().iter().map(|row| polynomials(row)).collect()
}

fn cofactor(cofactor: &Cofactor) -> Json {
    json!({
        "column": cofactor.column + 1,
        "entry": cofactor.entry.to_string(),
        "minor": cofactor.minor.to_string(),
    })
}

pub(super) fn step(step: &MatrixStep) -> Json {
    match step {
        MatrixStep::Determinant { matrix, row } => json!({
            "step": "determinant",
            "matrix": rows(matrix),
            "row": row.map(|row| row + 1),
        }),
        MatrixStep::Minor {
            place,
            matrix,
            value,
        } => json!({
            "step": "minor",
            "row": place[0] + 1,
            "column": place[1] + 1,
            "matrix": rows(matrix),
            "result": value.to_string(),
        }),
        MatrixStep::Expansion {
            row,
            cofactors,
            value,
        } => json!({
            "step": "expansion",
            "row": row + 1,
            "terms": cofactors.iter().map(cofactor).collect::<Json>(),
            "result": value.to_string(),
        }),
        MatrixStep::Derivative {
            variable,
            polynomial,
            derivative,
        } => json!({
            "step": "derivative",
            "variable": variable.to_string(),
            "polynomial": polynomial.to_string(),
            "result": derivative.to_string(),
        }),
        MatrixStep::Sylvester {
            variable,
            polynomials: pair,
            degrees,
            matrix,
            determinant,
        } => json!({
            "step": "sylvester",
            "variable": variable.to_string(),
            "polynomials": polynomials(pair),
            "degrees": degrees,
            "matrix": rows(matrix),
            "result": determinant.to_string(),
        }),
        MatrixStep::Discriminant {
            exponent,
            lead,
            value,
        } => json!({
            "step": "discriminant",
            "sign": if exponent % 2 == 1 { -1 } else { 1 },
            "lead": lead.to_string(),
            "result": value.to_string(),
        }),
        MatrixStep::PseudoDivision {
            variable,
            dividend,
            divisor,
            lead,
            power,
        } => json!({
            "step": "pseudo_division",
            "variable": variable.to_string(),
            "dividend": dividend.to_string(),
            "divisor": divisor.to_string(),
            "lead": lead.to_string(),
            "power": power,
        }),
        MatrixStep::Cancellation {
            term,
            quotient,
            remainder,
            is_last: _,
        } => json!({
            "step": "cancellation",
            "term": term.to_string(),
            "quotient": quotient.to_string(),
            "remainder": remainder.to_string(),
        }),
    }
}
