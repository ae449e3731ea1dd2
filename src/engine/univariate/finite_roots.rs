//! Roots in a finite field, by the method of Cantor and Zassenhaus.

use super::dense::Univariate;
use crate::engine::number::{self, FiniteField};
use crate::engine::{Integer, Result};

impl<K: FiniteField> Univariate<K> {
    /// The distinct roots in the field, of a polynomial that is not zero. The random choices affect
    /// only their order and the time that it takes.
    pub(crate) fn roots(&self) -> Result<Vec<K::Element>> {
        debug_assert!(!self.is_zero());
        if self.degree() == 0 {
            return Ok(Vec::new());
        }
        let k = self.ring();
        // t^q − t is the product of t − a over the q elements a of the field.
        let t = Self::linear(k, k.one(), k.zero());
        let linear_factors = self.gcd(&t.power_modulo(&k.size(), self)?.sub(&t)?)?;

        let mut random = fastrand::Rng::with_seed(8);
        let mut roots = Vec::new();
        let mut waiting = vec![linear_factors];
        while let Some(f) = waiting.pop() {
            match f.degree() {
                0 => {}
                1 => roots.push(k.neg(&f.coefficients()[0])),
                _ => {
                    let half = f.gcd(&splitter(&f, k.random(&mut random))?)?;
                    waiting.push(f.divide(&half)?.quotient);
                    waiting.push(half);
                }
            }
        }
        Ok(roots)
    }
}

/// Modulo `f`, a polynomial that vanishes on about half of the field. Which half depends on `a`.
fn splitter<K: FiniteField>(f: &Univariate<K>, a: K::Element) -> Result<Univariate<K>> {
    let k = f.ring();
    if k.characteristic() == Integer::from(2) {
        return trace(Univariate::linear(k, a, k.zero()), f);
    }
    // By Euler's criterion, (t + a)^((q − 1)/2) is 1 where t + a is a nonzero square.
    let shifted = Univariate::linear(k, k.one(), a);
    let character = shifted.power_modulo(&(k.size() >> 1), f)?;
    character.sub(&Univariate::constant(k, k.one()))
}

/// `g + g² + g⁴ + … + g^(q/2)` modulo `f`, in characteristic 2. On the field its values are 0 and
/// 1.
fn trace<K: FiniteField>(g: Univariate<K>, f: &Univariate<K>) -> Result<Univariate<K>> {
    let k = f.ring();
    let extension_degree = number::bits(&k.size()) - 1;
    let mut sum = Univariate::zero(k);
    for _ in 0..extension_degree {
        // In characteristic 2, a sum is squared term by term.
        let mut square = vec![k.zero(); 2 * sum.degree() + 1];
        for (exponent, c) in sum.terms() {
            square[2 * exponent] = k.frobenius(c);
        }
        sum = Univariate::new(k, square).add(&g)?.remainder(f)?;
    }
    Ok(sum)
}
