//! Polynomials and monomials as arrays of strings.

use serde_json::Value as Json;

use crate::engine::polynomial::notation::{Notation, Style};
use crate::engine::{Monomial, Polynomial, Ring};

pub(super) fn polynomials(polynomials: &[Polynomial]) -> Json {
    polynomials.iter().map(Polynomial::to_string).collect()
}

pub(super) fn monomials(ring: &Ring, monomials: &[Monomial]) -> Json {
    let notation = Notation::new(ring, Style::Plain);
    monomials.iter().map(|m| notation.monomial(m)).collect()
}
