//! Pure binomials as integer vectors, and arithmetic on those.
//!
//! The loops here have no early exit, so that they are vectorised. No entry is ever `i32::MIN`, so
//! every vector can be negated.

use crate::engine::{Error, Monomial, Polynomial, Result, Ring};

/// The entries that one vector instruction takes.
pub(super) const CHUNK: usize = 8;

/// `x^lead − x^(lead − step)`. The second monomial is its *tail*.
///
/// `step` may have further coordinates, which are carried along but are not variables.
#[derive(Debug, Clone, Default)]
pub(crate) struct Binomial {
    pub(crate) lead: Vec<i32>,
    pub(crate) step: Vec<i32>,
}

impl Binomial {
    /// The vectors of a polynomial that is a pure binomial.
    pub(crate) fn of(f: &Polynomial) -> Self {
        debug_assert_eq!(f.len(), 2);
        let lead = signed(f.leading_monomial());
        let tail = signed(f.monomial(1));
        let step = lead.iter().zip(tail).map(|(a, b)| a - b).collect();
        Self { lead, step }
    }

    /// The binomial of a lattice vector, whose first `width` coordinates are variables.
    pub(crate) fn from_vector(step: Vec<i32>, width: usize) -> Self {
        Self {
            lead: step[..width].iter().map(|&e| e.max(0)).collect(),
            step,
        }
    }

    pub(super) fn to_polynomial(&self, ring: &Ring) -> Polynomial {
        let lead = unsigned(self.lead.iter().copied());
        let tail = unsigned(self.lead.iter().zip(&self.step).map(|(a, s)| a - s));
        Polynomial::binomial(ring, &lead, &tail)
    }

    /// Exchanges the two monomials.
    #[inline(always)]
    pub(super) fn flip(&mut self) -> Result<()> {
        subtract(&mut self.lead, &self.step, 1)?;
        for entry in &mut self.step {
            *entry = -*entry;
        }
        Ok(())
    }

    /// Divides by the gcd of the two monomials, and tells whether it held a marked variable.
    #[inline(always)]
    pub(super) fn cancel_common_factor(&mut self, marked: &[bool]) -> bool {
        let mut common = 0;
        for ((lead, &step), &is_marked) in self.lead.iter_mut().zip(&self.step).zip(marked) {
            common |= (*lead ^ step.max(0)) & -i32::from(is_marked);
            *lead = step.max(0);
        }
        common != 0
    }
}

/// Exponents are at most 2³¹ − 1, so they fit.
pub(crate) fn signed(monomial: &[u32]) -> Vec<i32> {
    monomial.iter().map(|&e| e as i32).collect()
}

/// The monomial with these exponents, none of which is negative.
pub(super) fn unsigned(exponents: impl Iterator<Item = i32>) -> Monomial {
    exponents.map(i32::unsigned_abs).collect()
}

#[inline(always)]
pub(super) fn divides(a: &[i32], b: &[i32]) -> bool {
    let mut all = true;
    for (a, b) in a.iter().zip(b) {
        all &= a <= b;
    }
    all
}

/// The first variable in which `a` has a higher exponent than `b`.
#[inline(always)]
pub(super) fn first_above(a: &[i32], b: &[i32]) -> Option<usize> {
    let (a_chunks, _) = a.as_chunks::<CHUNK>();
    let (b_chunks, _) = b.as_chunks::<CHUNK>();
    let chunks = a_chunks.iter().zip(b_chunks);
    let skipped = chunks.take_while(|(a, b)| divides(*a, *b)).count();
    (CHUNK * skipped..a.len()).find(|&x| a[x] > b[x])
}

/// Subtracts `times·step` from `target`. After an error `target` holds nothing of use.
#[inline(always)]
pub(crate) fn subtract(target: &mut [i32], step: &[i32], times: i32) -> Result<()> {
    let fits = if times == 1 {
        subtract_once(target, step)
    } else {
        subtract_multiple(target, step, times)
    };
    if fits {
        Ok(())
    } else {
        Err(Error::ExponentOverflow)
    }
}

/// The usual case, which stays within 32 bits. Returns whether every entry fits.
#[inline(always)]
fn subtract_once(target: &mut [i32], step: &[i32]) -> bool {
    // Only the sign bit of this counts.
    let mut overflow = 0;
    for (entry, &step) in target.iter_mut().zip(step) {
        let difference = entry.wrapping_sub(step);
        // A difference has wrapped if the entry's sign is unlike both the step's and the result's.
        let wrapped = (*entry ^ step) & (*entry ^ difference);
        let is_minimum = -i32::from(difference == i32::MIN);
        overflow |= wrapped | is_minimum;
        *entry = difference;
    }
    overflow >= 0
}

/// Returns whether every entry fits.
#[inline(always)]
fn subtract_multiple(target: &mut [i32], step: &[i32], times: i32) -> bool {
    let mut fits = true;
    for (entry, &step) in target.iter_mut().zip(step) {
        let difference = i64::from(*entry) - i64::from(times) * i64::from(step);
        fits &= difference.abs() <= i32::MAX.into();
        *entry = difference as i32;
    }
    fits
}
