//! Monomials as exponent vectors, one entry for each variable in the ring's declared sequence.

use smallvec::SmallVec;

use crate::engine::{Error, Result, limits, work};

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

pub(crate) trait Exponents {
    fn degree(&self) -> u64;
    fn is_one(&self) -> bool;
    fn divides(&self, other: &[u32]) -> bool;
    fn properly_divides(&self, other: &[u32]) -> bool;
    fn is_coprime_to(&self, other: &[u32]) -> bool;
    fn times(&self, other: &[u32]) -> Result<Monomial>;
    /// The quotient by a divisor.
    fn divided_by(&self, divisor: &[u32]) -> Monomial;
    /// `lcm(self, other) / other`.
    fn colon(&self, other: &[u32]) -> Monomial;
    fn lcm(&self, other: &[u32]) -> Monomial;
    fn gcd(&self, other: &[u32]) -> Monomial;
    /// The variables that occur.
    fn support(&self) -> impl Iterator<Item = usize>;
    /// Bits such that `a | b` implies `a.mask() & !b.mask() == 0`.
    fn mask(&self) -> u64;
}

fn zip_with(a: &[u32], b: &[u32], combine: impl Fn(u32, u32) -> u32) -> Monomial {
    let mut result = Monomial::from_slice(a);
    result
        .iter_mut()
        .zip(b)
        .for_each(|(x, &y)| *x = combine(*x, y));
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
        let width = (64 / self.len().max(1) as u32).clamp(1, 32);
        self.iter().fold(0u64, |mask, &e| {
            mask.rotate_left(width) | ((1 << e.min(width)) - 1)
        })
    }
}

#[inline]
pub(crate) fn check_exponents(exponents: &[u32]) -> Result<()> {
    if exponents.iter().fold(0, |all, e| all | e) > limits::EXPONENT {
        Err(Error::ExponentOverflow)
    } else {
        Ok(())
    }
}

/// Narrows a computed exponent.
pub(crate) fn exponent(value: impl TryInto<u32>) -> Result<u32> {
    value
        .try_into()
        .ok()
        .filter(|&e| e <= limits::EXPONENT)
        .ok_or(Error::ExponentOverflow)
}

/// Steps `w` through the divisors of `top` like an odometer; false when they are used up.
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
    monomials.sort_by_cached_key(|m| (m.degree(), std::cmp::Reverse(m.clone())));
    monomials.dedup();
    let mut kept = Divisors::default();
    // Distinct monomials of one degree never divide each other.
    for layer in monomials.chunk_by(|a, b| a.degree() == b.degree()) {
        let mut minimal = Vec::new();
        for monomial in layer {
            work::spend(20 + kept.len() / 2)?;
            minimal.extend(kept.first_dividing(monomial).is_none().then_some(monomial));
        }
        minimal.into_iter().for_each(|monomial| kept.push(monomial));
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

    pub(crate) fn first_dividing(&self, multiple: &[u32]) -> Option<usize> {
        // Most masks fail, so eight are ruled out at a time without a branch.
        let absent = !multiple.mask();
        for (first, masks) in (0..).step_by(8).zip(self.masks.chunks(8)) {
            if masks
                .iter()
                .fold(masks.len() < 8, |any, mask| any | (mask & absent == 0))
            {
                let fits = |i: &usize| {
                    masks[i - first] & absent == 0 && self.monomials[*i].divides(multiple)
                };
                if let Some(i) = (first..first + masks.len()).find(fits) {
                    return Some(i);
                }
            }
        }
        None
    }
}

impl std::ops::Deref for Divisors {
    type Target = [Monomial];

    fn deref(&self) -> &[Monomial] {
        &self.monomials
    }
}

impl<'a> FromIterator<&'a [u32]> for Divisors {
    fn from_iter<I: IntoIterator<Item = &'a [u32]>>(monomials: I) -> Self {
        let mut divisors = Self::default();
        monomials
            .into_iter()
            .for_each(|monomial| divisors.push(monomial));
        divisors
    }
}
