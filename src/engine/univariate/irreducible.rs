//! The irreducible polynomials that define GF(pᵏ) when the user names none.

use super::convolution::Convolution;
use super::dense::Univariate;
use super::extension::is_irreducible;
use super::modulus::Modulus;
use crate::engine::number::{self, FiniteField, WordPrime};
use crate::engine::{Integer, Result};

/// The most elements of a field whose Conway polynomial is searched for, as in Singular.
const LARGEST_CONWAY_FIELD: u64 = 1 << 16;

/// The bound on the coefficients of a sparse polynomial. Without one, a large prime's binomials
/// would all come first, and none of them need be irreducible.
const SMALL_COEFFICIENTS: u64 = 8;

/// The Conway polynomial; `None` if the field is too large for the search.
///
/// It is the first tᵈ − c₁tᵈ⁻¹ + c₂tᵈ⁻² − …, in the lexicographic order of the cᵢ, whose root
/// generates the multiplicative group and has the Conway root of each subfield for its norm.
pub(crate) fn conway_polynomial(
    k: WordPrime,
    degree: usize,
) -> Result<Option<Univariate<WordPrime>>> {
    let p = u64::from(k.modulus().unsigned_abs());
    let size = p.checked_pow(degree as u32);
    let Some(size) = size.filter(|&size| size <= LARGEST_CONWAY_FIELD) else {
        return Ok(None);
    };
    let mut subfields = Vec::new();
    for own in (1..degree).filter(|&own| degree.is_multiple_of(own)) {
        subfields.extend(conway_polynomial(k, own)?);
    }
    for number in 1..size {
        let coefficient = |i: usize| {
            let digit = (number / p.pow(i as u32) % p) as i64;
            let is_negated = !(degree - i).is_multiple_of(2);
            k.reduce(if is_negated { -digit } else { digit })
        };
        let candidate = Univariate::new(&k, (0..degree).map(coefficient).chain([1]).collect());
        if is_conway(&candidate, size, &subfields)? {
            return Ok(Some(candidate));
        }
    }
    unreachable!("every finite field has a Conway polynomial")
}

/// Whether t has the order `size` − 1 modulo `f`, which makes `f` irreducible, and its norms are
/// roots of the polynomials of the subfields.
fn is_conway(
    f: &Univariate<WordPrime>,
    size: u64,
    subfields: &[Univariate<WordPrime>],
) -> Result<bool> {
    let k = f.ring();
    let modulus = Modulus::new(f)?;
    let t = modulus.reduce(Univariate::linear(k, 1, 0))?;
    let order = size - 1;
    let root_of_unity = |own_order: u64| modulus.power(&t, &(order / own_order).into());
    let p = u64::from(k.modulus().unsigned_abs());
    for g in subfields {
        let norm = root_of_unity(p.pow(g.degree() as u32) - 1)?;
        let mut value = Univariate::zero(k);
        for &c in g.coefficients().iter().rev() {
            value = modulus.mul(&value, &norm)?;
            value = value.add(&Univariate::constant(k, c))?;
        }
        if !value.is_zero() {
            return Ok(false);
        }
    }
    if root_of_unity(1)?.coefficients() != [1] {
        return Ok(false);
    }
    let is_prime_divisor = |&r: &u64| order.is_multiple_of(r) && number::is_word_prime(r as i32);
    for r in (2..=order).filter(is_prime_divisor) {
        if root_of_unity(r)?.coefficients() == [1] {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The first irreducible tᵈ + g(t), where the coefficients of g are the digits of 1, 2, 3, … in a
/// small base. The highest coefficient takes all that is left of the number.
pub(crate) fn sparse_irreducible<K: FiniteField + Convolution>(
    k: &K,
    degree: usize,
) -> Result<Univariate<K>> {
    let base = k.characteristic().min(SMALL_COEFFICIENTS.into());
    let mut number = Integer::ZERO;
    loop {
        number += 1;
        let mut rest = number.clone();
        let mut coefficients = Vec::with_capacity(degree + 1);
        for _ in 1..degree {
            coefficients.push(k.rational(&number::rational(&rest % &base))?);
            rest /= &base;
        }
        coefficients.extend([k.rational(&number::rational(rest))?, k.one()]);
        let candidate = Univariate::new(k, coefficients);
        if is_irreducible(&candidate)? {
            return Ok(candidate);
        }
    }
}
