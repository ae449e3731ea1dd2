//! The choice of a variable to solve for.
//!
//! An equation a·x + b maps the part of the variety where a ≠ 0 birationally to a variety in one
//! variable fewer. That costs no basis, but the other equations may swell.

use super::algebra::{Algebra, occurring};
use super::branch::Branch;
use crate::engine::{Monomial, Polynomial, Result, work};

/// Past so many terms after a substitution, a basis is likely to be cheaper.
const MOST_GROWTH: f64 = 5000.0;

/// An equation `coefficient · variable + rest`.
pub(super) struct Pivot {
    pub(super) equation: Polynomial,
    pub(super) variable: usize,
    pub(super) coefficient: Polynomial,
    pub(super) rest: Polynomial,
    /// The factors of the coefficient, units aside.
    pub(super) denominators: Vec<Polynomial>,
    /// An estimate of the terms in the equations that the substitution changes.
    growth: f64,
}

impl Pivot {
    /// Whether the substitution keeps all degrees, or neither divides nor changes an equation.
    pub(super) fn is_free(&self) -> bool {
        self.equation.degree() == Some(1) || (self.denominators.is_empty() && self.growth == 0.0)
    }

    /// The growth, once more for each further branch that a denominator would open.
    fn cost(&self, branch: &Branch) -> f64 {
        let doubtful = self
            .denominators
            .iter()
            .filter(|f| !branch.nonzero.contains(f));
        (self.growth + self.equation.len() as f64) * (1.0 + doubtful.count() as f64)
    }
}

/// The best pivot of a branch, unless a basis is likely to do better.
pub(super) fn choose(branch: &Branch, algebra: &mut Algebra<'_>) -> Result<Option<Pivot>> {
    let all: Vec<&Polynomial> = branch.equations.iter().flatten().collect();
    let degrees: Vec<Monomial> = all.iter().map(|f| f.degrees()).collect();
    let most = most_growth(branch);
    let rank = |pivot: &Pivot| (!pivot.is_free(), pivot.cost(branch));
    let mut best: Option<Pivot> = None;
    for factors in &branch.equations {
        let [equation] = &factors[..] else { continue };
        let own = equation.degrees();
        for x in (algebra.parameters..own.len()).filter(|&x| own[x] == 1) {
            work::spend(equation.len() + all.len())?;
            let others = all.iter().zip(&degrees);
            let changed = others.filter(|(f, degrees)| degrees[x] > 0 && **f != equation);
            let growth = changed
                .map(|(f, degrees)| growth(f, degrees[x], equation, x))
                .sum();
            // This spares factoring the coefficient.
            let is_beaten = best
                .as_ref()
                .is_some_and(|best| rank(best) <= (true, growth));
            if equation.degree() != Some(1) && (growth > most || is_beaten) {
                continue;
            }
            let pivot = pivot(equation, x, growth, algebra)?;
            if best.as_ref().is_none_or(|best| rank(&pivot) < rank(best)) {
                best = Some(pivot);
            }
        }
    }
    Ok(best)
}

/// With finitely many solutions a basis is cheap, and substitutions only raise its degrees.
fn most_growth(branch: &Branch) -> f64 {
    let present = occurring(branch.equations.iter().flatten()).len();
    let seems_finite = match &branch.basis {
        Some(basis) => basis.codimension == Some(present),
        None => branch.equations.len() >= present,
    };
    if seems_finite { 0.0 } else { MOST_GROWTH }
}

/// About how many terms `f`, of this degree in `x`, has after the substitution from `equation`.
fn growth(f: &Polynomial, degree: u32, equation: &Polynomial, x: usize) -> f64 {
    let in_coefficient = equation.monomials().filter(|m| m[x] == 1).count();
    let in_rest = equation.len() - in_coefficient;
    let term =
        |m: &[u32]| terms_of_power(in_rest, m[x]) * terms_of_power(in_coefficient, degree - m[x]);
    f.monomials().map(term).sum()
}

/// The most terms in a power of a polynomial with so many.
fn terms_of_power(terms: usize, exponent: u32) -> f64 {
    let ratio = |i: usize| (f64::from(exponent) + i as f64) / i as f64;
    match exponent {
        0 => 1.0,
        1 => terms as f64,
        _ => (1..terms).map(ratio).product(),
    }
}

fn pivot(equation: &Polynomial, x: usize, growth: f64, algebra: &mut Algebra<'_>) -> Result<Pivot> {
    let mut parts = equation
        .coefficients_in(x)
        .into_iter()
        .map(|(_, part)| part);
    let zero = Polynomial::zero(equation.ring());
    let coefficient = parts.next().unwrap_or(zero.clone());
    Ok(Pivot {
        equation: equation.clone(),
        variable: x,
        denominators: algebra.quick_factors(&coefficient)?,
        coefficient,
        rest: parts.next().unwrap_or(zero),
        growth,
    })
}
