//! ℚ.

use super::{FieldArithmetic, RingArithmetic};
use super::{gcd, rational};
use crate::engine::{Error, Rational, Result, number};

#[derive(Debug, Clone, Copy)]
pub(crate) struct Rationals;

impl RingArithmetic for Rationals {
    type Element = Rational;
    /// Products of small integers, which are the usual case, and all others.
    type Sum = (i128, Option<Box<Rational>>);

    fn zero(&self) -> Rational {
        rational(0)
    }

    fn one(&self) -> Rational {
        rational(1)
    }

    fn is_zero(&self, a: &Rational) -> bool {
        a.numer().is_zero()
    }

    /// Henrici's sum, which takes gcds of the denominators' common part only.
    fn add(&self, a: &Rational, b: &Rational) -> Result<Rational> {
        if a.denom() == b.denom() {
            return Ok(number::fraction(a.numer() + b.numer(), a.denom()));
        }
        let common = gcd(a.denom(), b.denom());
        let a_own = a.denom() / &common;
        let b_own = b.denom() / &common;
        let numerator = a.numer() * b_own + b.numer() * &a_own;
        let cancelled = gcd(&numerator, &common);
        Ok(Rational::new_raw(
            numerator / &cancelled,
            a_own * (b.denom() / cancelled),
        ))
    }

    fn neg(&self, a: &Rational) -> Rational {
        Rational::new_raw(-a.numer(), a.denom().clone())
    }

    fn mul(&self, a: &Rational, b: &Rational) -> Result<Rational> {
        if a.denom().is_one() && b.denom().is_one() {
            return Ok(rational(a.numer() * b.numer()));
        }
        let left = gcd(a.numer(), b.denom());
        let right = gcd(b.numer(), a.denom());
        Ok(Rational::new_raw(
            (a.numer() / &left) * (b.numer() / &right),
            (a.denom() / right) * (b.denom() / left),
        ))
    }

    fn empty_sum(&self) -> Self::Sum {
        (0, None)
    }

    #[inline]
    fn add_product(&self, (small, rest): &mut Self::Sum, a: &Rational, b: &Rational) -> Result<()> {
        let narrow = |q: &Rational| {
            i64::try_from(q.numer())
                .ok()
                .filter(|_| q.denom().is_one())
                .map(i128::from)
        };
        if let Some(total) = narrow(a)
            .zip(narrow(b))
            .and_then(|(a, b)| small.checked_add(a * b))
        {
            *small = total;
        } else if let Some(rest) = rest {
            **rest = self.add(rest, &self.mul(a, b)?)?;
        } else {
            *rest = Some(Box::new(self.mul(a, b)?));
        }
        Ok(())
    }

    fn take(&self, sum: &mut Self::Sum) -> Rational {
        match std::mem::take(sum) {
            (small, None) => rational(small),
            (small, Some(rest)) => {
                Rational::new_raw(rest.numer() + rest.denom() * small, rest.denom().clone())
            }
        }
    }

    fn cost(&self, a: &Rational) -> usize {
        let top = number::words(a.numer()).len();
        let bottom = number::words(a.denom()).len();
        if a.denom().is_one() {
            20 + top * top / 4
        } else {
            40 + (top + bottom) * (40 + bottom)
        }
    }
}

impl FieldArithmetic for Rationals {
    fn rational(&self, q: &Rational) -> Result<Rational> {
        Ok(q.clone())
    }

    fn inv(&self, a: &Rational) -> Result<Rational> {
        if self.is_zero(a) {
            Err(Error::DivisionByZero)
        } else {
            Ok(a.recip())
        }
    }
}
