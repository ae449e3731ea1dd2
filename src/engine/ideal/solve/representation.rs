//! The rational univariate representation of a system over ℚ (Rouillier).
//!
//! A linear form t takes a different value at each solution. Those values are the roots of a
//! squarefree f, and the i-th coordinate is hᵢ(t)/f′(t). The hᵢ have far shorter coefficients than
//! the lex basis that they are read from, so only they are lifted from the primes.

use super::radical::Solver;
use crate::engine::basis::plan;
use crate::engine::ideal::Ideal;
use crate::engine::number::{self, Integers, Rationals};
use crate::engine::polynomial::carry::all_moved_to;
use crate::engine::polynomial::field::{CoefficientField, FieldKind};
use crate::engine::polynomial::one_variable::{from_dense, is_in, to_dense};
use crate::engine::polynomial::order::OrderBlock;
use crate::engine::univariate::{PerfectField, Univariate};
use crate::engine::{Exponents, Polynomial, Rational, Result, Ring};

/// Almost any form separates the solutions of a radical ideal. So when the last variable and one
/// random form have both failed, the ideal is replaced by its radical.
const ATTEMPTS_BEFORE_RADICAL: usize = 2;

/// The i-th coordinate of each solution is `numerators[i] / denominator` at a root of `f`.
pub(super) struct Representation {
    pub(super) f: Univariate<Integers>,
    pub(super) denominator: Univariate<Integers>,
    pub(super) numerators: Vec<Univariate<Integers>>,
}

impl Representation {
    /// The representation of a zero-dimensional ideal.
    pub(super) fn new(solver: &mut Solver<'_>, ideal: &Ideal) -> Result<Self> {
        let t = ideal.ring().arity();
        let lex = vec![OrderBlock::Lex((0..=t).collect())];
        let larger = ideal.ring().helper(1, lex)?;
        let mut ideal = ideal.clone();
        let mut random = fastrand::Rng::with_seed(7);
        let mut attempt = 0;
        loop {
            if attempt == ATTEMPTS_BEFORE_RADICAL {
                ideal = solver.radical(&Rationals, &ideal)?;
            }
            let mut generators = all_moved_to(ideal.generators(), &larger)?;
            generators.push(definition_of_t(&larger, attempt, &mut random)?);
            let proof = solver.options.proof();
            let run = plan::reduced_basis_then(&larger, &generators, proof, &parametrise)?;
            let found = run.elements.noted_in(solver.caveats);
            if let Some((f, numerators)) = found.split_first() {
                let dense = |g: &Polynomial| to_dense(&Rationals, g, t);
                return Self::integral(&dense(f), numerators.iter().map(dense).collect());
            }
            attempt += 1;
        }
    }

    /// Clears denominators. The numerators and f′ share one scale, which keeps their quotients.
    fn integral(f: &Univariate<Rationals>, numerators: Vec<Univariate<Rationals>>) -> Result<Self> {
        let length = f.degree();
        let mut together: Vec<Rational> = f.derivative()?.into_coefficients();
        for h in numerators {
            let mut padded = h.into_coefficients();
            padded.resize(length, number::rational(0));
            together.extend(padded);
        }
        let (together, _scale) = number::primitive_part(&together)?;
        let mut numerators: Vec<_> = together
            .chunks(length)
            .map(|coefficients| Univariate::new(&Integers, coefficients.to_vec()))
            .collect();
        let denominator = numerators.remove(0);
        let (f, _scale) = Univariate::primitive_part_of(f.coefficients())?;
        Ok(Self {
            f,
            denominator,
            numerators,
        })
    }
}

/// t minus a linear form in the other variables, where t is the last variable of `larger`.
///
/// The first attempt takes the variable before t, which often separates the solutions. Later ones
/// add the others with random weights, from a range that grows, since small weights give short
/// coefficients.
fn definition_of_t(
    larger: &Ring,
    attempt: usize,
    random: &mut fastrand::Rng,
) -> Result<Polynomial> {
    let variable = |x: usize| Polynomial::variable(larger, x);
    let t = larger.arity() - 1;
    let mut definition = variable(t).sub(&variable(t - 1))?;
    if attempt > 0 {
        let largest_weight = 8 << (2 * attempt).min(50);
        for x in 0..t - 1 {
            let weight = number::rational(random.i64(1..=largest_weight));
            let term = variable(x).mul(&Polynomial::constant(larger, &weight)?)?;
            definition = definition.sub(&term)?;
        }
    }
    Ok(definition)
}

/// `[f, h₁, …, hₙ]` from a reduced lex basis whose last variable is t, over ℚ or modulo a prime. It
/// is empty unless the basis is in shape position and f is squarefree.
fn parametrise(basis: Vec<Polynomial>) -> Result<Vec<Polynomial>> {
    let Some((f, rest)) = basis.split_first() else {
        return Ok(Vec::new());
    };
    match f.ring().field().kind() {
        FieldKind::Rationals => parametrise_over(&Rationals, f, rest),
        FieldKind::Word(k) => parametrise_over(k, f, rest),
        FieldKind::Big(k) => parametrise_over(k, f, rest),
        FieldKind::Extension(_) | FieldKind::Functions(_) => unreachable!("the system is over ℚ"),
    }
}

/// In shape position `f` is in t alone, and `rest` is xₙ − gₙ(t), …, x₁ − g₁(t). Then hᵢ is gᵢ·f′
/// modulo f.
fn parametrise_over<K: CoefficientField + PerfectField>(
    k: &K,
    f: &Polynomial,
    rest: &[Polynomial],
) -> Result<Vec<Polynomial>> {
    let ring = f.ring();
    let t = ring.arity() - 1;
    let is_led_by_variable = |g: &Polynomial| g.leading_monomial().degree() == 1;
    if !is_in(f, t) || rest.len() != t || !rest.iter().all(is_led_by_variable) {
        return Ok(Vec::new());
    }
    let modulus = to_dense(k, f, t);
    if K::squarefree_part(&modulus)?.degree() < modulus.degree() {
        return Ok(Vec::new());
    }
    let derivative = modulus.derivative()?;
    let mut found = vec![f.clone()];
    for element in rest.iter().rev() {
        let g = to_dense(k, &element.leading_term().sub(element)?, t);
        let h = K::product_modulo(&g, &derivative, &modulus)?;
        found.push(from_dense(&h, ring, t));
    }
    Ok(found)
}
