//! Factors over a field of q elements.
//!
//! An irreducible polynomial of degree d divides t^(qⁱ) − t^(qʲ) exactly if d divides i − j. The
//! baby and giant steps of Kaltofen and Shoup use that to separate the degrees. Random traces then
//! split the factors of one degree, as Cantor and Zassenhaus did.

use crate::engine::number::{self, FiniteField};
use crate::engine::univariate::convolution::Convolution;
use crate::engine::univariate::dense::Univariate;
use crate::engine::univariate::modulus::{Composition, Modulus};
use crate::engine::{Integer, Result, work};

/// Whether no irreducible factor divides `f` twice.
pub(crate) fn is_squarefree<K: FiniteField + Convolution>(f: &Univariate<K>) -> Result<bool> {
    Ok(f.fast_gcd(&f.derivative()?)?.degree() == 0)
}

/// The monic irreducible factors of a squarefree polynomial that is not constant. The random
/// choices affect only their order and the time that it takes.
pub(crate) fn over_finite_field<K: FiniteField + Convolution>(
    f: &Univariate<K>,
) -> Result<Vec<Univariate<K>>> {
    DistinctDegrees::of(f)?.split()
}

/// The factors of a product of distinct monic linear polynomials.
pub(crate) fn linear_factors<K: FiniteField + Convolution>(
    product: Univariate<K>,
) -> Result<Vec<Univariate<K>>> {
    let k = product.ring();
    let whole = DistinctDegrees {
        frobenius: Univariate::linear(k, k.one(), k.zero()),
        parts: vec![EqualDegrees { product, degree: 1 }],
    };
    whole.split()
}

/// A product of distinct monic irreducible polynomials, all of one degree.
struct EqualDegrees<K: FiniteField> {
    product: Univariate<K>,
    degree: usize,
}

/// A polynomial, split as far as the degrees of its factors differ.
pub(super) struct DistinctDegrees<K: FiniteField> {
    parts: Vec<EqualDegrees<K>>,
    /// t^q modulo the polynomial.
    frobenius: Univariate<K>,
}

impl<K: FiniteField + Convolution> DistinctDegrees<K> {
    pub(super) fn of(f: &Univariate<K>) -> Result<Self> {
        let k = f.ring();
        let mut rest = f.monic()?;
        let mut modulus = Modulus::new(&rest)?;
        let stride = (f.degree() / 2).isqrt().max(1);
        let mut babies = baby_steps(k, &modulus, stride)?;
        let mut result = Self {
            parts: Vec::new(),
            frobenius: babies[1].clone(),
        };
        let mut leap = babies.swap_remove(stride);
        let mut giant = leap.clone();
        let mut composition = None;
        // What is left has no factor up to the degree `done`, and `giant` is t^(q^(done + stride)).
        let mut done = 0;
        while rest.degree() >= 2 * (done + 1) {
            if done > 0 {
                let leaps = (rest.degree() / 2 - done).div_ceil(stride);
                let by_leap = match &mut composition {
                    Some(prepared) => prepared,
                    None => composition.insert(Composition::new(&leap, &modulus, leaps / 2 + 1)?),
                };
                giant = by_leap.apply(&giant, &modulus)?;
            }
            let mut interval = Univariate::constant(k, k.one());
            for baby in &babies {
                interval = modulus.mul(&interval, &giant.clone().minus(baby)?)?;
            }
            let found = rest.fast_gcd(&interval)?;
            rest = rest.fast_divide(&found)?.quotient;
            result.refine(found, &giant, &babies, done)?;
            done += stride;
            // A smaller modulus needs a new table, which pays only once it is much smaller.
            if rest.degree() > 0 && 3 * rest.degree() <= 2 * modulus.degree() {
                modulus = Modulus::new(&rest)?;
                composition = None;
                for power in babies.iter_mut().chain([&mut leap, &mut giant]) {
                    *power = modulus.reduce(power.clone())?;
                }
            }
        }
        result.add(rest.degree(), rest);
        Ok(result)
    }

    fn add(&mut self, degree: usize, product: Univariate<K>) {
        if product.degree() > 0 {
            self.parts.push(EqualDegrees { product, degree });
        }
    }

    /// Separates the degrees in `found`, which lie within one stride after `done`.
    fn refine(
        &mut self,
        mut found: Univariate<K>,
        giant: &Univariate<K>,
        babies: &[Univariate<K>],
        done: usize,
    ) -> Result<()> {
        for (degree, baby) in (done + 1..).zip(babies.iter().rev()) {
            if found.degree() < 2 * degree {
                break;
            }
            let part = found.fast_gcd(&giant.clone().minus(baby)?)?;
            if part.degree() > 0 {
                found = found.fast_divide(&part)?.quotient;
                self.add(degree, part);
            }
        }
        self.add(found.degree(), found);
        Ok(())
    }

    /// The number of irreducible factors.
    pub(super) fn count(&self) -> usize {
        let counts = self.parts.iter();
        counts.map(|part| part.product.degree() / part.degree).sum()
    }

    /// The irreducible factors.
    pub(super) fn split(self) -> Result<Vec<Univariate<K>>> {
        let mut random = fastrand::Rng::with_seed(9);
        let mut factors = Vec::new();
        for EqualDegrees { product, degree } in self.parts {
            let mut waiting = vec![Unsplit {
                element: Univariate::zero(product.ring()),
                frobenius: self.frobenius.clone(),
                product,
            }];
            while let Some(part) = waiting.pop() {
                if part.product.degree() == degree {
                    factors.push(part.product);
                } else if part.product.degree() > 0 {
                    waiting.extend(part.halves(degree, &mut random)?);
                }
            }
        }
        Ok(factors)
    }
}

/// t^(qⁱ) for each i up to and including `last`.
fn baby_steps<K: FiniteField + Convolution>(
    k: &K,
    modulus: &Modulus<K>,
    last: usize,
) -> Result<Vec<Univariate<K>>> {
    work::reserve(last * modulus.degree() * size_of::<K::Element>())?;
    let q = k.size();
    let t = Univariate::linear(k, k.one(), k.zero());
    let frobenius = modulus.power(&t, &q)?;
    // Each cost is that of one step, counted in products.
    let cost_of_power = 3 * (number::bits(&q) - 1) / 2;
    let cost_of_composition = 2 * (modulus.degree() / last).isqrt();
    let mut composition = None;
    if last > 1 && cost_of_composition < cost_of_power {
        composition = Some(Composition::new(&frobenius, modulus, last)?);
    }
    let mut steps = vec![t, frobenius];
    for i in 1..last {
        steps.push(match &composition {
            Some(composition) => composition.apply(&steps[i], modulus)?,
            None => modulus.power(&steps[i], &q)?,
        });
    }
    Ok(steps)
}

/// A product of irreducible polynomials of one degree, with what splitting it needs.
struct Unsplit<K: FiniteField> {
    product: Univariate<K>,
    /// t^q modulo a multiple of the product.
    frobenius: Univariate<K>,
    /// Modulo each factor it is an element of the field. It is costly, so it serves for as long as
    /// those elements differ.
    element: Univariate<K>,
}

impl<K: FiniteField + Convolution> Unsplit<K> {
    /// Two parts, between which the factors are shared at random.
    fn halves(self, degree: usize, random: &mut fastrand::Rng) -> Result<[Self; 2]> {
        let k = self.product.ring();
        let modulus = Modulus::new(&self.product)?;
        let frobenius = modulus.reduce(self.frobenius)?;
        let mut element = modulus.reduce(self.element)?;
        if element.degree() == 0 {
            let drawn = (0..modulus.degree()).map(|_| k.random(random)).collect();
            element = trace(&Univariate::new(k, drawn), &modulus, &frobenius, degree)?;
        }
        let half = self
            .product
            .fast_gcd(&splitter(&element, &modulus, random)?)?;
        let parts = [self.product.without_factor(&half)?, half];
        Ok(parts.map(|product| Self {
            product,
            frobenius: frobenius.clone(),
            element: element.clone(),
        }))
    }
}

/// A function of `element` that vanishes on a random half of the field.
fn splitter<K: FiniteField + Convolution>(
    element: &Univariate<K>,
    modulus: &Modulus<K>,
    random: &mut fastrand::Rng,
) -> Result<Univariate<K>> {
    let k = element.ring();
    if k.characteristic() != Integer::from(2) {
        // By Euler's criterion, the power is 1 for the nonzero squares.
        let shifted = Univariate::constant(k, k.random(random)).plus(element)?;
        let character = modulus.power(&shifted, &(k.size() >> 1))?;
        return character.minus(&Univariate::constant(k, k.one()));
    }
    // The trace down to GF(2) is 0 for half of the field.
    let scaled = element.scaled(&k.random(random))?;
    let mut sum = scaled.clone();
    for _ in 1..number::bits(&k.size()) - 1 {
        sum = modulus.mul(&sum, &sum)?.plus(&scaled)?;
    }
    Ok(sum)
}

/// `g + g^q + … + g^(q^(terms − 1))`, by doubling the number of terms (von zur Gathen and Shoup).
fn trace<K: FiniteField + Convolution>(
    g: &Univariate<K>,
    modulus: &Modulus<K>,
    frobenius: &Univariate<K>,
    terms: usize,
) -> Result<Univariate<K>> {
    // `sum` has n terms so far, and `power` is t^(qⁿ).
    let mut sum = g.clone();
    let mut power = frobenius.clone();
    for bit in (0..terms.ilog2()).rev() {
        let doubling = Composition::new(&power, modulus, 2)?;
        sum = doubling.apply(&sum, modulus)?.plus(&sum)?;
        if bit > 0 {
            power = doubling.apply(&power, modulus)?;
        }
        if terms >> bit & 1 == 1 {
            let step = Composition::new(frobenius, modulus, 2)?;
            sum = step.apply(&sum, modulus)?.plus(g)?;
            if bit > 0 {
                power = step.apply(&power, modulus)?;
            }
        }
    }
    Ok(sum)
}
