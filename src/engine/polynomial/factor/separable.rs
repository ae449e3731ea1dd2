//! One attempt at the irreducible factors of a polynomial, over ℚ or a finite field.
//!
//! It succeeds only if the sheared polynomial has no repeated root in t. What it returns has been
//! multiplied out. The factors are irreducible because the lifting never finds too few.

use super::lifting::{lift, product};
use crate::engine::number::{self, FiniteField, Integers, Rationals, WordPrime};
use crate::engine::polynomial::field::CoefficientField;
use crate::engine::polynomial::images::{
    Attempt, Embedding, Enlargeable, Multivariate, Point, Prober, Remaindering, Shear, Size,
    word_primes,
};
use crate::engine::univariate::factor::{is_squarefree, over_finite_field, over_integers};
use crate::engine::univariate::{Convolution, Univariate};
use crate::engine::{Error, Integer, Polynomial, Result, work};

/// The bits in a coordinate of the first integer anchor. Small ones keep the image's coefficients
/// short, and each failure adds two.
const FIRST_ANCHOR_BITS: usize = 8;

/// An anchor stays below the primes, so that it is zero modulo none.
const MOST_ANCHOR_BITS: usize = 29;

/// A polynomial of several terms that no variable divides.
pub(super) struct Problem<'a> {
    pub(super) f: &'a Polynomial,
    pub(super) shear: &'a Shear,
    /// How many attempts came before.
    pub(super) failures: usize,
    pub(super) random: &'a mut fastrand::Rng,
}

impl Problem<'_> {
    /// `k` is the field of the coefficients.
    pub(super) fn over_finite_field<K: Enlargeable>(
        self,
        k: &K,
    ) -> Result<Option<Vec<Polynomial>>> {
        let elements = self.f.elements(k).iter().cloned();
        let sheared = self.shear.apply(self.f, k, elements)?;
        // In one variable no point is needed, so the field may be small.
        let size = match sheared.arity() {
            1 => Size::Own,
            _ => Size::AfterFailures(self.failures),
        };
        let mut task = OverFiniteField {
            problem: self,
            sheared,
        };
        k.attempt(size, &mut task)
    }

    /// The factors of an image over ℤ give the pattern, and are lifted modulo primes.
    pub(super) fn over_rationals(mut self) -> Result<Option<Vec<Polynomial>>> {
        let (integers, _scale) = number::primitive_part(self.f.elements(&Rationals))?;
        let f = self.shear.apply(self.f, &Integers, integers)?;
        let (_, lead) = f.leading_term();
        let anchor = self.integer_anchor(f.arity());
        let image = value_at(&f, &anchor)?;
        let good_primes = word_primes().filter(|k| k.integer(lead) != 0);
        let mut primes = good_primes.skip(self.failures).peekable();
        if let Some(&k) = primes.peek()
            && !is_squarefree(&image.modulo(k)?)?
        {
            return Ok(None);
        }
        let images = over_integers(&image)?;
        if images.len() == 1 {
            return Ok(Some(vec![self.f.clone()]));
        }
        if f.arity() == 1 {
            let rational = |g: &Univariate<Integers>| {
                let g = g.map(&Rationals, |_, c| number::rational(c.clone()));
                Multivariate::from_univariate(&g, 1)
            };
            return self.checked(images.iter().map(rational));
        }
        self.lift_modulo_primes(&f, &anchor, &images, primes)
    }

    /// `images` are the factors of the sheared polynomial `f` at the anchor.
    fn lift_modulo_primes(
        &mut self,
        f: &Multivariate<Integers>,
        anchor: &[i32],
        images: &[Univariate<Integers>],
        primes: impl Iterator<Item = WordPrime>,
    ) -> Result<Option<Vec<Polynomial>>> {
        let (_, lead) = f.leading_term();
        let mut known = Vec::new();
        for k in primes {
            let point = Point::anchored(&k, anchor.to_vec(), self.random);
            let images = images.iter().map(|g| g.modulo(k));
            let images = images.collect::<Result<Vec<_>>>()?;
            let Some(factors) = lift(&f.map(&k, |c| k.integer(c)), &point, &images)? else {
                break;
            };
            if factors.len() == 1 {
                return Ok(Some(vec![self.f.clone()]));
            }
            if known.is_empty() {
                known.resize_with(factors.len(), || Remaindering::new(f.arity()));
            }
            if known.len() != factors.len() || known[0].is_past_bound_for(f) {
                break;
            }
            for (remaindering, factor) in known.iter_mut().zip(&factors) {
                remaindering.include(factor, lead)?;
            }
            if known.iter().all(Remaindering::seems_complete)
                && let Some(found) = self.checked(known.iter().map(Remaindering::primitive_part))?
            {
                return Ok(Some(found));
            }
        }
        Ok(None)
    }

    /// Distinct values, since a polynomial is far more likely to vanish where two are equal.
    pub(super) fn integer_anchor(&mut self, arity: usize) -> Vec<i32> {
        let bits = FIRST_ANCHOR_BITS + 2 * self.failures + arity.ilog2() as usize / 2;
        let range = (1 << bits.min(MOST_ANCHOR_BITS)).max(4 * arity as i32);
        let mut anchor = Vec::new();
        while anchor.len() < arity {
            let value = self.random.i32(2..range);
            if !anchor.contains(&value) {
                anchor.push(value);
            }
        }
        anchor
    }

    /// The candidates in the ring of f, if their product is f up to a constant.
    pub(super) fn checked<K: CoefficientField>(
        &self,
        candidates: impl Iterator<Item = Multivariate<K>>,
    ) -> Result<Option<Vec<Polynomial>>> {
        let ring = self.f.ring();
        let mut factors = Vec::new();
        for candidate in candidates {
            factors.push(self.shear.undo(&candidate, ring)?);
        }
        // In this order the partial products tend to have few variables, and so few terms.
        factors.sort_by(|g, h| ring.compare(g.leading_monomial(), h.leading_monomial()));
        let mut product = Polynomial::one(ring);
        for g in &factors {
            product = product.mul(g)?;
        }
        let unit = self.f.leading_coefficient();
        let unit = unit.divided_by_term(&product.leading_coefficient())?;
        Ok((product.mul(&unit)? == *self.f).then_some(factors))
    }
}

/// The polynomial in t where the other variables have these values.
fn value_at(f: &Multivariate<Integers>, anchor: &[i32]) -> Result<Univariate<Integers>> {
    let mut coefficients = vec![Integer::ZERO; f.degrees()[0] as usize + 1];
    for (m, c) in f.terms() {
        let mut value = c.clone();
        for (&exponent, &a) in m.iter().zip(anchor).skip(1) {
            work::spend(4 + exponent as usize)?;
            match i64::from(a).checked_pow(exponent) {
                Some(small) => value *= small,
                None => value *= Integer::from(a).pow(exponent as usize),
            }
        }
        coefficients[m[0] as usize] += value;
    }
    Ok(Univariate::new(&Integers, coefficients))
}

struct OverFiniteField<'a, K: Enlargeable> {
    problem: Problem<'a>,
    sheared: Multivariate<K>,
}

impl<K: Enlargeable> OverFiniteField<'_, K> {
    /// The factors of `f` in the ring of the problem. The embedding is an isomorphism.
    fn in_one_variable<L: FiniteField + Convolution>(
        &self,
        f: &Univariate<L>,
        factors: &[Univariate<L>],
        embedding: &dyn Embedding<K, L>,
    ) -> Result<Vec<Polynomial>> {
        let wrong = || Error::undefined("the factors that were found do not multiply out");
        let product = Univariate::product(f.ring(), &Vec::from_iter(factors))?;
        if product.coefficients() != f.monic()?.coefficients() {
            return Err(wrong());
        }
        let Problem { shear, f, .. } = self.problem;
        let mut restored = Vec::new();
        for g in factors {
            let g = Multivariate::from_univariate(g, 1);
            let g = g.try_map(self.sheared.ring(), |c| embedding.preimage(c));
            restored.push(shear.undo(&g.ok_or_else(wrong)?, f.ring())?);
        }
        Ok(restored)
    }
}

impl<K: Enlargeable> Attempt<K> for OverFiniteField<'_, K> {
    type Output = Vec<Polynomial>;

    fn run<L: FiniteField + Convolution>(
        &mut self,
        field: &L,
        embedding: &dyn Embedding<K, L>,
    ) -> Result<Option<Vec<Polynomial>>> {
        let f = self.sheared.map(field, |c| embedding.image(c));
        let point = Point::random(field, f.arity(), self.problem.random);
        let image = Prober::new(&f, &point)?.at_anchor()?;
        if !is_squarefree(&image)? {
            return Ok(None);
        }
        let images = over_finite_field(&image)?;
        if f.arity() == 1 {
            return self.in_one_variable(&image, &images, embedding).map(Some);
        }
        let Some(mut factors) = lift(&f, &point, &images)? else {
            return Ok(None);
        };
        // A factor over the smaller field is the product of a factor here with its conjugates.
        let mut norms = Vec::new();
        while let Some(g) = factors.pop() {
            let mut conjugate = g.map(field, |c| embedding.conjugated(c));
            let mut orbit = vec![g];
            while let Some(place) = factors.iter().position(|h| h.equals(&conjugate)) {
                conjugate = conjugate.map(field, |c| embedding.conjugated(c));
                orbit.push(factors.swap_remove(place));
            }
            let norm = product(orbit.iter())?;
            let Some(norm) = norm.try_map(self.sheared.ring(), |c| embedding.preimage(c)) else {
                return Ok(None);
            };
            norms.push(norm);
        }
        self.problem.checked(norms.into_iter())
    }
}
