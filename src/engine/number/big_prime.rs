//! GF(p) for p ≥ 2³¹. Elements are the representatives nearest to zero.

use std::sync::Arc;

use super::{FieldArithmetic, RingArithmetic};
use crate::engine::{Error, Integer, Rational, Result, number};

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct BigPrime {
    /// p and (p − 1)/2.
    bounds: Arc<(Integer, Integer)>,
}

impl BigPrime {
    /// `p` must be an odd prime.
    pub(crate) fn new(p: Integer) -> Self {
        let half = &p >> 1;
        Self {
            bounds: Arc::new((p, half)),
        }
    }

    pub(crate) fn modulus(&self) -> &Integer {
        &self.bounds.0
    }

    fn reduce(&self, n: &Integer) -> Integer {
        let (p, half) = &*self.bounds;
        let rest = number::modulo(n, p);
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
        20 + number::words(self.modulus()).len().pow(2)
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
        number::inverse_mod(a, self.modulus())
            .map(|inverse| self.reduce(&inverse))
            .ok_or(Error::DivisionByZero)
    }
}
