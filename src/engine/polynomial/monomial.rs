//! Monomials as exponent vectors, one entry for each variable in the ring's declared sequence.

use std::cmp::Reverse;
use std::ops::Deref;

use smallvec::SmallVec;

use crate::engine::{Error, Result, limits, work};

/// The masks that are ruled out together, without a branch.
const MASKS_AT_ONCE: usize = 8;

/// In up to eight variables, a monomial allocates nothing.
pub(crate) type Monomial = SmallVec<[u32; 8]>;

pub(crate) fn one(variables: usize) -> Monomial {
    SmallVec::from_elem(0, variables)
}

/// `x_index ^ exponent`.
pub(crate) fn power(variables: usize, index: usize, exponent: u32) -> Monomial {
    let mut monomial = one(variables);
    monomial[index] = exponent;
    monomial
}

/// The arithmetic of monomials. Both operands must have the same number of variables.
pub(crate) trait Exponents {
    /// The total degree.
    fn degree(&self) -> u64;
    fn is_one(&self) -> bool;
    fn divides(&self, other: &[u32]) -> bool;
    fn properly_divides(&self, other: &[u32]) -> bool;
    fn is_coprime_to(&self, other: &[u32]) -> bool;
    /// The product, or an error if an exponent passes the limit.
    fn times(&self, other: &[u32]) -> Result<Monomial>;
    /// The quotient by a divisor.
    fn divided_by(&self, divisor: &[u32]) -> Monomial;
    /// `lcm(self, other) / other`.
    fn colon(&self, other: &[u32]) -> Monomial;
    fn lcm(&self, other: &[u32]) -> Monomial;
    fn gcd(&self, other: &[u32]) -> Monomial;
    /// The variables that occur.
    fn support(&self) -> impl Iterator<Item = usize>;
    /// The divisibility mask: if `a` divides `b`, then `a.mask() & !b.mask() == 0`.
    fn mask(&self) -> u64;
}

fn zip_with(a: &[u32], b: &[u32], combine: impl Fn(u32, u32) -> u32) -> Monomial {
    let mut result = Monomial::from_slice(a);
    for (x, &y) in result.iter_mut().zip(b) {
        *x = combine(*x, y);
    }
    result
}

impl Exponents for [u32] {
    #[inline]
    fn degree(&self) -> u64 {
        self.iter().map(|&e| u64::from(e)).sum()
    }

    fn is_one(&self) -> bool {
        self.iter().all(|&e| e == 0)
    }

    #[inline]
    fn divides(&self, other: &[u32]) -> bool {
        self.iter().zip(other).all(|(a, b)| a <= b)
    }

    fn properly_divides(&self, other: &[u32]) -> bool {
        self.divides(other) && self != other
    }

    fn is_coprime_to(&self, other: &[u32]) -> bool {
        self.iter().zip(other).all(|(&a, &b)| a == 0 || b == 0)
    }

    fn times(&self, other: &[u32]) -> Result<Monomial> {
        let product = zip_with(self, other, |a, b| a + b);
        check_exponents(&product)?;
        Ok(product)
    }

    fn divided_by(&self, divisor: &[u32]) -> Monomial {
        debug_assert!(divisor.divides(self));
        zip_with(self, divisor, |a, b| a - b)
    }

    fn colon(&self, other: &[u32]) -> Monomial {
        zip_with(self, other, u32::saturating_sub)
    }

    fn lcm(&self, other: &[u32]) -> Monomial {
        zip_with(self, other, u32::max)
    }

    fn gcd(&self, other: &[u32]) -> Monomial {
        zip_with(self, other, u32::min)
    }

    fn support(&self) -> impl Iterator<Item = usize> {
        (0..self.len()).filter(|&i| self[i] > 0)
    }

    fn mask(&self) -> u64 {
        // Each variable gets an equal share of the bits, and writes its exponent there in unary.
        // Past 64 variables, several share a bit.
        let width = (u64::BITS / self.len().max(1) as u32).clamp(1, 32);
        let mut mask = 0u64;
        for &exponent in self {
            mask = mask.rotate_left(width) | ((1 << exponent.min(width)) - 1);
        }
        mask
    }
}

/// An error if an exponent passes the limit.
#[inline]
pub(crate) fn check_exponents(exponents: &[u32]) -> Result<()> {
    // The limit is one less than a power of two, so the bitwise or passes it only if an entry does.
    if exponents.iter().fold(0, |all, e| all | e) > limits::EXPONENT {
        Err(Error::ExponentOverflow)
    } else {
        Ok(())
    }
}

/// Narrows a computed exponent.
pub(crate) fn exponent(value: impl TryInto<u32>) -> Result<u32> {
    match value.try_into() {
        Ok(exponent) if exponent <= limits::EXPONENT => Ok(exponent),
        _ => Err(Error::ExponentOverflow),
    }
}

/// Steps `w` through the divisors of `top` like an odometer. Returns false when they are used up.
pub(crate) fn next_divisor(w: &mut [u32], top: &[u32]) -> bool {
    let Some(x) = (0..w.len()).find(|&x| w[x] < top[x]) else {
        return false;
    };
    w[..x].fill(0);
    w[x] += 1;
    true
}

/// The minimal generators of a monomial ideal, by rising degree.
pub(crate) fn minimal_generators(mut monomials: Vec<Monomial>) -> Result<Vec<Monomial>> {
    monomials.sort_by_cached_key(|m| (m.degree(), Reverse(m.clone())));
    monomials.dedup();
    let mut kept = Divisors::default();
    // Distinct monomials of one degree never divide each other.
    for layer in monomials.chunk_by(|a, b| a.degree() == b.degree()) {
        let mut minimal = Vec::new();
        for monomial in layer {
            work::spend(20 + kept.len() / 2)?;
            if kept.first_dividing(monomial).is_none() {
                minimal.push(monomial);
            }
        }
        for monomial in minimal {
            kept.push(monomial);
        }
    }
    Ok(kept.monomials)
}

/// A list of monomials that is searched for divisors.
#[derive(Debug, Default, Clone)]
pub(crate) struct Divisors {
    masks: Vec<u64>,
    monomials: Vec<Monomial>,
}

impl Divisors {
    pub(crate) fn push(&mut self, monomial: &[u32]) {
        self.insert(self.masks.len(), monomial);
    }

    pub(crate) fn insert(&mut self, position: usize, monomial: &[u32]) {
        self.masks.insert(position, monomial.mask());
        self.monomials.insert(position, monomial.into());
    }

    /// The positions of the divisors of `multiple`, rising.
    pub(crate) fn dividing<'a>(&'a self, multiple: &'a [u32]) -> impl Iterator<Item = usize> + 'a {
        let absent = !multiple.mask();
        let candidates = self
            .masks
            .iter()
            .enumerate()
            .filter(move |(_, mask)| *mask & absent == 0);
        candidates
            .map(|(i, _)| i)
            .filter(move |&i| self.monomials[i].divides(multiple))
    }

    /// The position of the first divisor of `multiple`.
    pub(crate) fn first_dividing(&self, multiple: &[u32]) -> Option<usize> {
        let absent = !multiple.mask();
        let may_divide = |mask: u64| mask & absent == 0;
        for (chunk, masks) in self.masks.chunks(MASKS_AT_ONCE).enumerate() {
            // Most masks fail, so a full chunk is first tested as a whole.
            let is_full = masks.len() == MASKS_AT_ONCE;
            if is_full && !masks.iter().fold(false, |any, &m| any | may_divide(m)) {
                continue;
            }
            for (offset, &mask) in masks.iter().enumerate() {
                let position = chunk * MASKS_AT_ONCE + offset;
                if may_divide(mask) && self.monomials[position].divides(multiple) {
                    return Some(position);
                }
            }
        }
        None
    }
}

impl Deref for Divisors {
    type Target = [Monomial];

    fn deref(&self) -> &[Monomial] {
        &self.monomials
    }
}

impl<'a> FromIterator<&'a [u32]> for Divisors {
    fn from_iter<I: IntoIterator<Item = &'a [u32]>>(monomials: I) -> Self {
        let mut divisors = Self::default();
        for monomial in monomials {
            divisors.push(monomial);
        }
        divisors
    }
}
