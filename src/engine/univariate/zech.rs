//! Small fields GF(pᵏ), by tables of Zech's logarithms.
//!
//! A nonzero element is a power gⁱ of a generator. A product adds exponents, and a sum is
//! gⁱ + gʲ = gⁱ·(1 + gʲ⁻ⁱ), for which one table gives the exponent of each 1 + gⁿ.

use std::cell::RefCell;
use std::sync::Arc;

use super::convolution::Convolution;
use super::extension::Overfield;
use crate::engine::linear::VectorArithmetic;
use crate::engine::number::{FieldArithmetic, FiniteField, RingArithmetic, WordPrime};
use crate::engine::{Error, Integer, Rational, Result, work};

/// The most elements, so that an exponent fits 16 bits and the table stays in the cache.
const LARGEST: u32 = 1 << 16;

/// Stands for zero, which has no logarithm.
const ZERO: u16 = u16::MAX;

/// A field whose elements are stored as their logarithms. Cloning is cheap.
#[derive(Clone)]
pub(crate) struct ZechField {
    base: WordPrime,
    /// The number q − 1 of nonzero elements.
    order: u32,
    /// The logarithm of 1 + gⁿ, for each n.
    successors: Arc<[u16]>,
    /// The logarithms of 0, 1, …, p − 1.
    constants: Arc<[u16]>,
}

thread_local! {
    /// The fields over the last prime. A basis with parameters asks at each of its many gcds.
    static RECENT: RefCell<Vec<ZechField>> = const { RefCell::new(Vec::new()) };
}

impl ZechField {
    /// The largest proper extension of `base` that tables can hold, among those that contain the
    /// extension of degree `least`.
    pub(crate) fn largest_over(base: WordPrime, least: usize) -> Option<Self> {
        let most = LARGEST.ilog(base.modulus().unsigned_abs()) as usize;
        Self::of_degree(base, most - most % least)
    }

    /// The extension of this degree, if it is a proper one and tables can hold it.
    pub(crate) fn of_degree(base: WordPrime, degree: usize) -> Option<Self> {
        let degree = u32::try_from(degree).ok().filter(|&degree| degree > 1)?;
        let size = base.modulus().unsigned_abs().checked_pow(degree);
        let size = size.filter(|&size| size <= LARGEST)?;
        RECENT.with_borrow_mut(|recent| {
            recent.retain(|field| field.base == base);
            let known = recent.iter().find(|field| field.order + 1 == size).cloned();
            Some(known.unwrap_or_else(|| recent.push_mut(Self::new(base, degree)).clone()))
        })
    }

    fn new(base: WordPrime, degree: u32) -> Self {
        let p = base.modulus().unsigned_abs();
        let size = p.pow(degree);
        let powers = (1..size)
            .find_map(|tail| powers_of_generator(p, degree, tail))
            .expect("every finite field has a primitive element");
        let mut logarithms = vec![ZERO; size as usize];
        for (exponent, &power) in powers.iter().enumerate() {
            logarithms[power as usize] = exponent as u16;
        }
        let successor = |&power: &u32| logarithms[(power - power % p + (power + 1) % p) as usize];
        Self {
            base,
            order: size - 1,
            successors: powers.iter().map(successor).collect(),
            constants: logarithms[..p as usize].into(),
        }
    }

    /// The logarithm for an exponent below twice the order.
    #[inline]
    fn wrapped(&self, exponent: u32) -> u16 {
        exponent.min(exponent.wrapping_sub(self.order)) as u16
    }

    #[inline]
    fn product(&self, a: u16, b: u16) -> u16 {
        if a == ZERO || b == ZERO {
            return ZERO;
        }
        self.wrapped(u32::from(a) + u32::from(b))
    }

    #[inline]
    fn sum(&self, a: u16, b: u16) -> u16 {
        if a == ZERO || b == ZERO {
            return a.min(b);
        }
        self.product(a.min(b), self.successors[usize::from(a.abs_diff(b))])
    }

    fn power(&self, a: u16, exponent: u32) -> u16 {
        if a == ZERO {
            return ZERO;
        }
        (u32::from(a) * exponent % self.order) as u16
    }

    fn prime(&self) -> u32 {
        self.base.modulus().unsigned_abs()
    }
}

/// The powers 1, t, t², … where t^degree is `tail`, if they are all the nonzero polynomials of
/// lower degree. A polynomial over GF(p) is written as its value at p.
fn powers_of_generator(p: u32, degree: u32, tail: u32) -> Option<Vec<u32>> {
    if tail.is_multiple_of(p) {
        return None;
    }
    let highest_place = p.pow(degree - 1);
    let mut powers = Vec::new();
    let mut power = 1;
    // Since t is a unit, its powers come back to 1.
    while powers.is_empty() || power != 1 {
        powers.push(power);
        let carry = power / highest_place;
        power = power % highest_place * p;
        let mut place = 1;
        while place <= tail && carry != 0 {
            let digit = power / place % p;
            power = power - digit * place + (digit + carry * (tail / place)) % p * place;
            place *= p;
        }
    }
    (powers.len() as u32 == highest_place * p - 1).then_some(powers)
}

impl RingArithmetic for ZechField {
    type Element = u16;
    type Sum = u16;

    fn zero(&self) -> u16 {
        ZERO
    }

    fn one(&self) -> u16 {
        0
    }

    #[inline]
    fn is_zero(&self, a: &u16) -> bool {
        *a == ZERO
    }

    #[inline]
    fn add(&self, a: &u16, b: &u16) -> Result<u16> {
        Ok(self.sum(*a, *b))
    }

    #[inline]
    fn neg(&self, a: &u16) -> u16 {
        self.product(*a, self.constants[self.constants.len() - 1])
    }

    #[inline]
    fn mul(&self, a: &u16, b: &u16) -> Result<u16> {
        Ok(self.product(*a, *b))
    }

    fn empty_sum(&self) -> u16 {
        ZERO
    }

    #[inline]
    fn add_product(&self, sum: &mut u16, a: &u16, b: &u16) -> Result<()> {
        *sum = self.sum(*sum, self.product(*a, *b));
        Ok(())
    }

    #[inline]
    fn take(&self, sum: &mut u16) -> u16 {
        std::mem::replace(sum, ZERO)
    }

    #[inline]
    fn cost(&self, _: &u16) -> usize {
        2
    }
}

impl FieldArithmetic for ZechField {
    fn rational(&self, q: &Rational) -> Result<u16> {
        Ok(Overfield::<WordPrime>::embed(self, &self.base.rational(q)?))
    }

    fn inv(&self, a: &u16) -> Result<u16> {
        if *a == ZERO {
            return Err(Error::DivisionByZero);
        }
        Ok(self.wrapped(self.order - u32::from(*a)))
    }
}

impl FiniteField for ZechField {
    fn characteristic(&self) -> Integer {
        self.prime().into()
    }

    fn size(&self) -> Integer {
        (self.order + 1).into()
    }

    fn frobenius(&self, a: &u16) -> u16 {
        self.power(*a, self.prime())
    }

    fn pth_root(&self, a: &u16) -> u16 {
        self.power(*a, (self.order + 1) / self.prime())
    }

    fn random(&self, random: &mut fastrand::Rng) -> u16 {
        let exponent = random.u32(0..=self.order);
        if exponent == self.order {
            ZERO
        } else {
            exponent as u16
        }
    }
}

impl VectorArithmetic for ZechField {
    fn combine(&self, target: &mut [u16], terms: &[(u16, &[u16])]) -> Result<()> {
        for &(factor, row) in terms {
            work::spend(2 * target.len())?;
            for (entry, &c) in target.iter_mut().zip(row) {
                *entry = self.sum(*entry, self.product(factor, c));
            }
        }
        Ok(())
    }
}

impl Convolution for ZechField {}

impl Overfield<WordPrime> for ZechField {
    fn embed(&self, a: &i32) -> u16 {
        self.constants[a.rem_euclid(self.base.modulus()) as usize]
    }

    fn restrict(&self, a: &u16) -> Option<i32> {
        let residue = self.constants.iter().position(|constant| constant == a)?;
        Some(self.base.centre(residue as i32))
    }

    fn conjugate(&self, a: &u16) -> u16 {
        self.frobenius(a)
    }
}
