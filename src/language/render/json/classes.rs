//! The steps of linear algebra in a quotient ring as JSON.

use serde_json::{Value as Json, json};

use super::texts::polynomials;
use crate::engine::polynomial::class_steps::{ClassStep, Sought};

pub(super) fn step(step: &ClassStep) -> Json {
    match step {
        ClassStep::Task { sought, polynomial } => json!({
            "step": "class",
            "operation": operation_name(*sought),
            "polynomial": polynomial.to_string(),
        }),
        ClassStep::Products {
            monomials, forms, ..
        } => json!({
            "step": "products",
            "monomials": polynomials(monomials),
            "normal_forms": polynomials(forms),
        }),
        ClassStep::Powers { forms, .. } => json!({
            "step": "powers",
            "normal_forms": polynomials(forms),
        }),
        ClassStep::Combination {
            coefficients,
            is_one,
            result,
            ..
        } => json!({
            "step": "combination",
            "coefficients": polynomials(coefficients),
            "sum": u8::from(*is_one).to_string(),
            "result": result.to_string(),
        }),
    }
}

fn operation_name(sought: Sought) -> &'static str {
    match sought {
        Sought::Matrix => "multiplication_matrix",
        Sought::Inverse => "inverse",
        Sought::MinimalPolynomial => "minimal_polynomial",
        Sought::LeastPower => "least_power",
    }
}
