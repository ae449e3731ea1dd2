//! A part of the variety, given by equations and inequations.

use super::algebra::{Algebra, Reduced};
use crate::engine::{Exponents, Polynomial, Result, work};

/// An inequation with more terms than this is forgotten. It is unlikely to be met as a factor, and
/// forgetting it only makes branches overlap.
const MOST_INEQUATION_TERMS: usize = 200;

/// How a variable left the equations of a branch.
#[derive(Clone)]
pub(super) enum Removal {
    /// It is determined by one of these equations, in which it has degree 1.
    Solved {
        /// The others only make putting the variable back quicker.
        equations: Vec<Polynomial>,
        /// The factors of its coefficient.
        denominators: Vec<Polynomial>,
    },
    /// The equations were homogeneous, and it was set to 1.
    Scaled(usize),
}

/// What last happened to a branch.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Change {
    Begun,
    Substituted,
    Completed,
}

/// The points where all equations hold, and no inequation or denominator vanishes. They all lie on
/// the variety that is being split.
#[derive(Clone)]
pub(super) struct Branch {
    /// Its number among its siblings, after those of its ancestors.
    pub(super) path: Vec<usize>,
    pub(super) change: Change,
    /// Each is the list of its distinct factors. An empty list is the equation 1 = 0.
    pub(super) equations: Vec<Vec<Polynomial>>,
    pub(super) nonzero: Vec<Polynomial>,
    pub(super) removals: Vec<Removal>,
    /// No component of the whole variety has its generic point here and a greater codimension.
    pub(super) bound: usize,
    /// The ideal of the equations, if they are its reduced basis.
    pub(super) basis: Option<Reduced>,
}

impl Branch {
    /// The whole space. By Krull's theorem, `bound` may be the number of equations to come.
    pub(super) fn whole(bound: usize) -> Self {
        Self {
            path: vec![1],
            change: Change::Begun,
            equations: Vec::new(),
            nonzero: Vec::new(),
            removals: Vec::new(),
            bound,
            basis: None,
        }
    }

    pub(super) fn impose(&mut self, f: &Polynomial, algebra: &mut Algebra<'_>) -> Result<()> {
        if !f.is_zero() {
            self.equations.push(algebra.quick_factors(f)?);
            self.basis = None;
        }
        Ok(())
    }

    fn exclude(&mut self, f: &Polynomial, algebra: &mut Algebra<'_>) -> Result<()> {
        if f.is_zero() {
            self.equations.push(Vec::new());
        } else if f.len() <= MOST_INEQUATION_TERMS {
            for factor in algebra.quick_factors(f)? {
                if !self.nonzero.contains(&factor) {
                    self.nonzero.push(factor);
                }
            }
        }
        Ok(())
    }

    /// Cancels the factors that do not vanish, and drops the equations that others imply.
    pub(super) fn tidy(&mut self) -> Result<()> {
        work::spend(self.equations.len() * (self.equations.len() + self.nonzero.len()))?;
        let mut equations = std::mem::take(&mut self.equations);
        for factors in &mut equations {
            let before = factors.len();
            factors.retain(|f| !self.nonzero.contains(f));
            if factors.len() < before {
                self.basis = None;
            }
        }
        equations.sort_by_key(Vec::len);
        for factors in equations {
            let implies = |fewer: &Vec<Polynomial>| fewer.iter().all(|f| factors.contains(f));
            if !self.equations.iter().any(implies) {
                self.equations.push(factors);
            }
        }
        self.bound = self.bound.min(self.solved() + self.equations.len());
        Ok(())
    }

    /// The number of variables that were solved for. Each counts towards the codimension.
    pub(super) fn solved(&self) -> usize {
        let is_solved = |removal: &&Removal| matches!(removal, Removal::Solved { .. });
        self.removals.iter().filter(is_solved).count()
    }

    /// A lower bound on the codimension, from equations whose leading monomials are coprime.
    pub(super) fn least_codimension(&self) -> usize {
        let support = |factors: &Vec<Polynomial>| -> Vec<usize> {
            let leading = factors.iter().map(Polynomial::leading_monomial);
            leading.flat_map(Exponents::support).collect()
        };
        let mut supports: Vec<_> = self.equations.iter().map(support).collect();
        supports.sort_by_key(Vec::len);
        let mut used = Vec::new();
        let mut count = self.solved();
        for support in supports {
            if !support.iter().any(|x| used.contains(x)) {
                used.extend(support);
                count += 1;
            }
        }
        count
    }

    /// Each equation multiplied out.
    pub(super) fn polynomials(&self, algebra: &Algebra<'_>) -> Result<Vec<Polynomial>> {
        let one = Polynomial::one(&algebra.ring);
        let product =
            |factors: &Vec<Polynomial>| factors.iter().try_fold(one.clone(), |f, g| f.mul(g));
        self.equations.iter().map(product).collect()
    }

    /// A copy under the next level of path, which is about to get other conditions.
    pub(super) fn child(&self, number: usize) -> Self {
        Self {
            path: [&self.path[..], &[number]].concat(),
            change: Change::Begun,
            basis: None,
            ..self.clone()
        }
    }

    /// One child for each factor, numbered from `first`. The factor vanishes there, and the factors
    /// before it do not.
    pub(super) fn split(&self, factors: &[Polynomial], first: usize) -> Vec<Self> {
        let part = |place: usize| {
            let mut part = self.child(first + place);
            part.equations.push(vec![factors[place].clone()]);
            part.nonzero.extend_from_slice(&factors[..place]);
            part
        };
        (0..factors.len()).map(part).collect()
    }

    /// Puts a fraction, as its numerator and denominator, in place of the variable `x`.
    pub(super) fn substitute(
        &mut self,
        x: usize,
        fraction: [&Polynomial; 2],
        algebra: &mut Algebra<'_>,
    ) -> Result<()> {
        self.basis = None;
        let equations = std::mem::take(&mut self.equations);
        for f in std::mem::take(&mut self.nonzero) {
            self.exclude(&cleared(&f, x, fraction)?, algebra)?;
        }
        'equations: for factors in &equations {
            let mut images = Vec::new();
            for f in factors {
                let image = cleared(f, x, fraction)?;
                if image.is_zero() {
                    continue 'equations;
                }
                for g in algebra.quick_factors(&image)? {
                    if !images.contains(&g) {
                        images.push(g);
                    }
                }
            }
            self.equations.push(images);
        }
        Ok(())
    }
}

/// `f` with a fraction in place of `x`, times the power of the denominator that its degree needs.
fn cleared(f: &Polynomial, x: usize, fraction: [&Polynomial; 2]) -> Result<Polynomial> {
    let [numerator, denominator] = fraction;
    let degree = f.degrees()[x];
    if degree == 0 {
        return Ok(f.clone());
    }
    let mut result = Polynomial::zero(f.ring());
    let mut last_power = degree;
    for (power, coefficient) in f.coefficients_in(x) {
        let summand = coefficient.mul(&denominator.pow(degree - power)?)?;
        result = result
            .mul(&numerator.pow(last_power - power)?)?
            .add(&summand)?;
        last_power = power;
    }
    result.mul(&numerator.pow(last_power)?)
}
