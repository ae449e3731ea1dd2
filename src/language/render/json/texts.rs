//! Polynomials, monomials and numbered elements as arrays.

use serde_json::Value as Json;

use crate::engine::polynomial::notation::{Notation, Style};
use crate::engine::{Monomial, Polynomial, Ring};
use crate::language::render::legend::Legend;

pub(super) fn polynomials(polynomials: &[Polynomial]) -> Json {
    polynomials.iter().map(Polynomial::to_string).collect()
}

pub(super) fn lists(lists: &[Vec<Polynomial>]) -> Json {
    lists.iter().map(|list| polynomials(list)).collect()
}

pub(super) fn monomials(ring: &Ring, monomials: &[Monomial]) -> Json {
    let notation = Notation::new(ring, Style::Plain);
    monomials.iter().map(|m| notation.monomial(m)).collect()
}

/// The numbers of elements, from 1.
pub(super) fn numbers(elements: &[usize]) -> Json {
    elements.iter().map(|element| element + 1).collect()
}

pub(super) fn names(legend: &Legend, elements: impl IntoIterator<Item = usize>) -> Json {
    let names = elements.into_iter().map(|element| legend.name(element));
    names.collect()
}
