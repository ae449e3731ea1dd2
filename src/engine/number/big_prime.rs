//! GF(p) for p ≥ 2³¹. Elements are the representatives nearest to zero.

use std::sync::Arc;

use super::integers::{inverse_mod, modulo, word_count};
use super::traits::{FieldArithmetic, FiniteField, RingArithmetic};
use crate::engine::{Error, Integer, Rational, Result};

/// The field GF(p), for a prime of any size. Cloning is cheap.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct BigPrime {
    modulus: Arc<Modulus>,
}

#[derive(Debug, PartialEq, Eq)]
struct Modulus {
    p: Integer,
    /// (p − 1)/2, the largest representative.
    half: Integer,
}

impl BigPrime {
    /// `p` must be an odd prime.
    pub(crate) fn new(p: Integer) -> Self {
        let half = &p >> 1;
        Self {
            modulus: Arc::new(Modulus { p, half }),
        }
    }

    pub(crate) fn modulus(&self) -> &Integer {
        &self.modulus.p
    }

    /// The element for any `n`.
    fn reduce(&self, n: &Integer) -> Integer {
        let Modulus { p, half } = &*self.modulus;
        let rest = modulo(n, p);
        if rest > *half { rest - p } else { rest }
    }
}

impl RingArithmetic for BigPrime {
    type Element = Integer;
    type Sum = Integer;

    fn zero(&self) -> Integer {
        Integer::ZERO
    }

    fn one(&self) -> Integer {
        Integer::ONE
    }

    fn is_zero(&self, a: &Integer) -> bool {
        a.is_zero()
    }

    fn add(&self, a: &Integer, b: &Integer) -> Result<Integer> {
        Ok(self.reduce(&(a + b)))
    }

    fn neg(&self, a: &Integer) -> Integer {
        -a
    }

    fn mul(&self, a: &Integer, b: &Integer) -> Result<Integer> {
        Ok(self.reduce(&(a * b)))
    }

    fn empty_sum(&self) -> Integer {
        Integer::ZERO
    }

    fn add_product(&self, sum: &mut Integer, a: &Integer, b: &Integer) -> Result<()> {
        *sum += a * b;
        Ok(())
    }

    fn take(&self, sum: &mut Integer) -> Integer {
        self.reduce(&std::mem::take(sum))
    }

    fn cost(&self, _: &Integer) -> usize {
        20 + word_count(self.modulus()).pow(2)
    }
}

impl FieldArithmetic for BigPrime {
    fn rational(&self, q: &Rational) -> Result<Integer> {
        if q.denom().is_one() {
            Ok(self.reduce(q.numer()))
        } else {
            self.mul(q.numer(), &self.inv(q.denom())?)
        }
    }

    fn inv(&self, a: &Integer) -> Result<Integer> {
        inverse_mod(a, self.modulus())
            .map(|inverse| self.reduce(&inverse))
            .ok_or(Error::DivisionByZero)
    }
}

/// By Fermat's little theorem, each element is its own p-th power.
impl FiniteField for BigPrime {
    fn characteristic(&self) -> Integer {
        self.modulus().clone()
    }

    fn size(&self) -> Integer {
        self.modulus().clone()
    }

    fn frobenius(&self, a: &Integer) -> Integer {
        a.clone()
    }

    fn pth_root(&self, a: &Integer) -> Integer {
        a.clone()
    }

    fn random(&self, random: &mut fastrand::Rng) -> Integer {
        // One word more than p has makes the remainders all but even.
        let mut n = Integer::ZERO;
        for _ in 0..=word_count(self.modulus()) {
            n = (n << 64) + random.u64(..);
        }
        self.reduce(&n)
    }
}
