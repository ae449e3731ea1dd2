//! The rational univariate representation of a system over ℚ (Rouillier).
//!
//! A linear form t takes a different value at each solution. Those values are the roots of a
//! squarefree f, and the i-th coordinate is hᵢ(t)/f′(t). The hᵢ have far shorter coefficients than
//! a lex basis.
//!
//! For an exercise, or where a proof is required, they are read from such a basis all the same.
//! Otherwise they are lifted from primes.

use super::radical::Solver;
use crate::engine::basis::conversion::quotient::{self, Quotient, linear_form};
use crate::engine::basis::{Parametrisation, Variety, plan};
use crate::engine::ideal::Ideal;
use crate::engine::number::{self, Integers, Rationals};
use crate::engine::polynomial::carry::all_moved_to;
use crate::engine::polynomial::one_variable::{is_in, to_dense};
use crate::engine::polynomial::order::OrderBlock;
use crate::engine::univariate::{Fraction, Integral, Part, PerfectField, Univariate};
use crate::engine::{Error, Exponents, Integer, Polynomial, Proof, Rational, Result};

/// Almost any form separates the solutions of a radical ideal. So when the last variable and one
/// random form have both failed, the ideal is replaced by its radical.
const ATTEMPTS_BEFORE_RADICAL: usize = 2;

/// The i-th coordinate of each solution is `numerators[i] / denominator` at a root of one of the
/// `parts`, which has the solution's multiplicity.
pub(super) struct Representation {
    pub(super) parts: Vec<Part<Integers>>,
    pub(super) denominator: Integral,
    pub(super) numerators: Vec<Integral>,
}

impl Representation {
    /// The representation of a zero-dimensional ideal, whose generators are a graded basis.
    pub(super) fn new(solver: &mut Solver<'_>, ideal: &Ideal) -> Result<Self> {
        let ring = ideal.ring();
        if ideal.generators().iter().all(Polynomial::is_homogeneous) {
            return Self::integral(Parametrisation::origin(ring.arity(), solver.count(ideal)?));
        }
        if ring.arity() == 1 {
            return Ok(Self {
                parts: primitive(&to_dense(&Rationals, &ideal.generators()[0], 0))?
                    .primitive_parts()?,
                denominator: Univariate::constant(&Integers, Integer::ONE),
                numerators: vec![Univariate::linear(&Integers, Integer::ONE, Integer::ZERO)],
            });
        }
        if let Some(found) = Self::by_lex_basis(solver, ideal)? {
            return Ok(found);
        }
        match plan::variety(ring, ideal.generators())?.noted_in(solver.caveats) {
            Variety::Finite(parametrisation) => Self::integral(parametrisation),
            Variety::Other(_) => Err(Error::undefined(
                "the number of solutions differs from one prime to another; set `option proof`",
            )),
        }
    }

    /// The coordinate `x`.
    pub(super) fn fraction(&self, x: usize) -> Fraction {
        Fraction {
            numerator: self.numerators[x].clone(),
            denominator: self.denominator.clone(),
        }
    }

    /// `None` if no proof is required, and a step is more than an exercise.
    fn by_lex_basis(solver: &mut Solver<'_>, original: &Ideal) -> Result<Option<Self>> {
        let proof = solver.options.proof();
        if proof == Proof::Optional && solver.caveats.is_probable() {
            return Ok(None);
        }
        let t = original.ring().arity();
        let lex = vec![OrderBlock::Lex((0..=t).collect())];
        let larger = original.ring().helper(1, lex)?;
        let mut ideal = original.clone();
        let mut random = fastrand::Rng::with_seed(7);
        for attempt in 0.. {
            if attempt == ATTEMPTS_BEFORE_RADICAL {
                match plan::exactly(proof, || solver.radical(&Rationals, &ideal))? {
                    Some(radical) => ideal = radical,
                    None => break,
                }
            }
            let weights = weights(t, attempt, &mut random);
            let mut generators = all_moved_to(ideal.generators(), &larger)?;
            generators.push(linear_form(&larger, &[&weights[..], &[-1]].concat())?);
            let lex_basis = || plan::reduced_basis(&larger, &generators, proof);
            let Some(run) = plan::exactly(proof, lex_basis)? else {
                break;
            };
            if let Some(mut found) = parametrise(&run.elements.noted_in(solver.caveats))? {
                return plan::exactly(proof, || {
                    found.repeated = repeated_factors(original, &weights, found.f.degree())?;
                    Self::integral(found)
                });
            }
        }
        Ok(None)
    }

    /// Clears denominators. The numerators and f′ share one scale, which keeps their quotients.
    pub(super) fn integral(rational: Parametrisation) -> Result<Self> {
        let length = rational.f.degree();
        let mut together: Vec<Rational> = rational.f.derivative()?.into_coefficients();
        for h in rational.numerators {
            let mut padded = h.into_coefficients();
            padded.resize(length, number::rational(0));
            together.extend(padded);
        }
        let (together, _scale) = number::primitive_part(&together)?;
        let mut numerators: Vec<_> = together
            .chunks(length)
            .map(|coefficients| Univariate::new(&Integers, coefficients.to_vec()))
            .collect();

        let mut simple = primitive(&rational.f)?;
        let mut parts = Vec::new();
        for part in rational.repeated {
            let polynomial = primitive(&part.polynomial)?;
            simple = simple.exact_quotient(&polynomial)?.ok_or_else(|| {
                Error::undefined("the multiplicities do not fit the solutions; set `option proof`")
            })?;
            parts.push(Part {
                polynomial,
                multiplicity: part.multiplicity,
            });
        }
        if simple.degree() > 0 {
            parts.push(Part {
                polynomial: simple,
                multiplicity: 1,
            });
        }
        Ok(Self {
            parts,
            denominator: numerators.remove(0),
            numerators,
        })
    }
}

fn primitive(f: &Univariate<Rationals>) -> Result<Integral> {
    let (primitive, _scale) = Univariate::primitive_part_of(f.coefficients())?;
    Ok(primitive)
}

/// The weights of a linear form.
///
/// The first attempt takes the last variable, which often separates the solutions. Later ones add
/// the others with random weights, from a range that grows, since small weights give short
/// coefficients.
fn weights(arity: usize, attempt: usize, random: &mut fastrand::Rng) -> Vec<i32> {
    let mut weights = vec![0; arity - 1];
    if attempt > 0 {
        weights.fill_with(|| random.i32(1..=8 << (2 * attempt).min(27)));
    }
    weights.push(1);
    weights
}

/// The repeated factors of the characteristic polynomial of a form that separates the `count`
/// solutions of an ideal. Its generators are a reduced basis.
fn repeated_factors(ideal: &Ideal, weights: &[i32], count: usize) -> Result<Vec<Part<Rationals>>> {
    let ring = ideal.ring();
    let standard = quotient::standard_monomials(ring, ideal.generators())?;
    if standard.len() == count {
        return Ok(Vec::new());
    }
    let quotient = Quotient::new(ring, &Rationals, ideal.generators(), &standard)?;
    let matrix = quotient.multiplication(&linear_form(ring, weights)?)?;
    let parts = primitive(&matrix.characteristic_polynomial()?)?.primitive_parts()?;
    let repeated = parts.into_iter().filter(|part| part.multiplicity > 1);
    let over_rationals = |part: Part<Integers>| Part {
        polynomial: part.polynomial.over_rationals(),
        multiplicity: part.multiplicity,
    };
    Ok(repeated.map(over_rationals).collect())
}

/// The parametrisation from a reduced lex basis whose last variable is t, if that is f(t),
/// xₙ − gₙ(t), …, x₁ − g₁(t) with a squarefree f. Then hᵢ is gᵢ·f′ modulo f.
fn parametrise(basis: &[Polynomial]) -> Result<Option<Parametrisation>> {
    let t = basis[0].ring().arity() - 1;
    let rest = &basis[1..];
    let is_led_by_variable = |g: &Polynomial| g.leading_monomial().degree() == 1;
    if !is_in(&basis[0], t) || rest.len() != t || !rest.iter().all(is_led_by_variable) {
        return Ok(None);
    }
    let f = to_dense(&Rationals, &basis[0], t);
    if Rationals::squarefree_part(&f)?.degree() < f.degree() {
        return Ok(None);
    }
    let derivative = f.derivative()?;
    let mut numerators = Vec::new();
    for element in rest.iter().rev() {
        let g = to_dense(&Rationals, &element.leading_term().sub(element)?, t);
        numerators.push(Rationals::product_modulo(&g, &derivative, &f)?);
    }
    Ok(Some(Parametrisation {
        f,
        numerators,
        repeated: Vec::new(),
    }))
}
