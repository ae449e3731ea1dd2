//! Products of dense polynomials, each field by the method that suits it.

use std::ops::Range;

use super::dense::Univariate;
use super::{binary, transform};
use crate::engine::linear::VectorArithmetic;
use crate::engine::number::{self, BigPrime, RingArithmetic, WordPrime};
use crate::engine::{Integer, Result, work};

/// From this length of the shorter factor on, transforms replace vector instructions on the
/// schoolbook's rows.
const SHORTEST_TRANSFORMED: usize = 128;

/// The lengths of the shorter factor for which GF(2) works on bits. That method is quadratic, but
/// does 64 products in a step.
const ON_BITS: Range<usize> = 64..1 << 14;

/// From this length of the shorter factor on, one product of long integers repays the packing.
const SHORTEST_PACKED: usize = 6;

/// A field that may multiply polynomials faster than term by term.
pub(crate) trait Convolution: VectorArithmetic {
    /// The `a.len() + b.len() − 1` coefficients of a product. Neither list is empty.
    fn convolve(&self, a: &[Self::Element], b: &[Self::Element]) -> Result<Vec<Self::Element>> {
        schoolbook(self, a, b)
    }
}

fn schoolbook<K: RingArithmetic>(
    k: &K,
    a: &[K::Element],
    b: &[K::Element],
) -> Result<Vec<K::Element>> {
    let mut sums = vec![k.empty_sum(); a.len() + b.len() - 1];
    for (shift, factor) in a.iter().enumerate().filter(|(_, c)| !k.is_zero(c)) {
        work::spend(b.len() * k.cost(factor))?;
        for (sum, c) in sums[shift..].iter_mut().zip(b) {
            k.add_product(sum, factor, c)?;
        }
    }
    Ok(sums.iter_mut().map(|sum| k.take(sum)).collect())
}

impl Convolution for WordPrime {
    fn convolve(&self, a: &[i32], b: &[i32]) -> Result<Vec<i32>> {
        if a.len() > b.len() {
            return self.convolve(b, a);
        }
        if self.modulus() == 2 && ON_BITS.contains(&a.len()) {
            return binary::product(a, b);
        }
        if a.len() >= SHORTEST_TRANSFORMED {
            return transform::product(*self, a, b);
        }
        // With zeros on both sides of b, each of its shifts is a window.
        let margin = a.len() - 1;
        let mut padded = vec![0; b.len() + 2 * margin];
        padded[margin..][..b.len()].copy_from_slice(b);
        let mut rows = Vec::with_capacity(a.len());
        for (shift, &factor) in a.iter().enumerate() {
            if factor != 0 {
                rows.push((factor, &padded[margin - shift..]));
            }
        }
        let mut product = vec![0; margin + b.len()];
        self.combine(&mut product, &rows)?;
        Ok(product)
    }
}

/// Kronecker's substitution: the coefficients are the digits of an integer, in a base so large that
/// the product has no carries.
impl Convolution for BigPrime {
    fn convolve(&self, a: &[Integer], b: &[Integer]) -> Result<Vec<Integer>> {
        let shorter = a.len().min(b.len());
        if shorter < SHORTEST_PACKED {
            return schoolbook(self, a, b);
        }
        let length = a.len() + b.len() - 1;
        let bits = 2 * number::bits(self.modulus()) + shorter.ilog2() as usize + 1;
        let slot = bits.div_ceil(8).max(size_of::<u64>());
        work::reserve(length * slot)?;
        work::spend(length * length.ilog2() as usize * self.cost(self.modulus()))?;
        let product = packed(self, a, slot) * packed(self, b, slot);

        let mut bytes = product.to_le_bytes().into_vec();
        bytes.resize(length * slot, 0);
        // The last byte stays zero, so that the digit is read as positive.
        let mut digit = vec![0; slot + 1];
        let mut coefficients = Vec::with_capacity(length);
        for chunk in bytes.chunks(slot) {
            digit[..slot].copy_from_slice(chunk);
            coefficients.push(self.take(&mut Integer::from_le_bytes(&digit)));
        }
        Ok(coefficients)
    }
}

/// The integer that has the least nonnegative residues for digits of `slot` bytes.
fn packed(k: &BigPrime, coefficients: &[Integer], slot: usize) -> Integer {
    let mut bytes = Vec::with_capacity(coefficients.len() * slot);
    for (i, c) in coefficients.iter().enumerate() {
        let residue = if number::is_negative(c) {
            &(c + k.modulus())
        } else {
            c
        };
        for word in number::words(residue) {
            bytes.extend_from_slice(&word.to_le_bytes());
        }
        bytes.resize((i + 1) * slot, 0);
    }
    bytes.push(0);
    Integer::from_le_bytes(&bytes)
}

impl<K: Convolution> Univariate<K> {
    /// As [`Univariate::mul`], by the field's fastest method.
    pub(crate) fn fast_mul(&self, other: &Self) -> Result<Self> {
        let k = self.ring();
        if self.is_zero() || other.is_zero() {
            return Ok(Self::zero(k));
        }
        let product = k.convolve(self.coefficients(), other.coefficients())?;
        Ok(Self::new(k, product))
    }

    /// `self + factor·other`, by operations on whole vectors.
    pub(crate) fn plus_multiple(self, factor: K::Element, other: &Self) -> Result<Self> {
        let k = other.ring();
        let row = other.coefficients();
        let mut sum = self.into_coefficients();
        sum.resize(sum.len().max(row.len()), k.zero());
        k.combine(&mut sum[..row.len()], &[(factor, row)])?;
        Ok(Self::new(k, sum))
    }

    pub(crate) fn plus(self, other: &Self) -> Result<Self> {
        self.plus_multiple(other.ring().one(), other)
    }

    pub(crate) fn minus(self, other: &Self) -> Result<Self> {
        let k = other.ring();
        self.plus_multiple(k.neg(&k.one()), other)
    }

    /// The product of all the factors, by halves; 1 if there are none.
    pub(crate) fn product(k: &K, factors: &[&Self]) -> Result<Self> {
        match factors {
            [] => Ok(Self::constant(k, k.one())),
            [only] => Ok((*only).clone()),
            _ => {
                let (left, right) = factors.split_at(factors.len() / 2);
                Self::product(k, left)?.fast_mul(&Self::product(k, right)?)
            }
        }
    }
}
