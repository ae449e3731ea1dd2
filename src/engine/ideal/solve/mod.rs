//! The solutions of a system with finitely many.
//!
//! Over ℚ they are read off a rational univariate representation (Rouillier): a linear form t takes a different value
//! at each solution, those values are the roots of a squarefree f, and each coordinate is hᵢ(t)/f′(t).

mod complex;
pub(crate) mod decimal;
mod finite_field;
mod real;

use self::decimal::Coordinate;
use super::Ideal;
use crate::engine::basis::conversion::quotient;
use crate::engine::basis::plan;
use crate::engine::number::primitive_part;
use crate::engine::number::{self, Rationals};
use crate::engine::polynomial::arithmetic::all_moved_to;
use crate::engine::polynomial::divide::ListDivision;
use crate::engine::polynomial::field::Field;
use crate::engine::polynomial::gcd::gcd;
use crate::engine::polynomial::order::OrderBlock;
use crate::engine::polynomial::representation::Terms;
use crate::engine::{Error, Exponents, Integer, Monomial, Order, Polynomial, Result, Ring, limits};

pub(crate) type Point = Vec<Coordinate>;

#[derive(Default)]
pub(crate) struct Solutions {
    /// Distinct solutions over the algebraic closure.
    pub(crate) count: usize,
    /// Over ℚ the real solutions, and over GF(p) those in the field; sorted.
    pub(crate) real: Vec<Point>,
    /// Those of them that lie in the field.
    pub(crate) rational: Vec<Point>,
    pub(crate) nonreal: Vec<Point>,
}

/// Dense integer polynomials in t, lowest coefficient first. Coordinate i is `numerators[i] / denominator` at a root.
struct Representation {
    f: Vec<Integer>,
    denominator: Vec<Integer>,
    numerators: Vec<Vec<Integer>>,
}

/// The gcd of two dense polynomials, as long as `f`.
fn common_factor(f: &[Integer], g: &[Integer]) -> Result<Vec<Integer>> {
    let ring = Ring::new(Field::rationals(), ["t"], Order::lex())?;
    let sparse = |f: &[Integer]| {
        let mut terms = Terms::new(&ring, &Rationals);
        f.iter()
            .enumerate()
            .rev()
            .for_each(|(i, c)| terms.push(&[i as u32], number::rational(c.clone())));
        terms.in_order()
    };
    let common = gcd(&sparse(f), &sparse(g))?;
    let mut dense = vec![Integer::ZERO; f.len()];
    common
        .monomials()
        .zip(primitive_part(common.elements(&Rationals))?.0)
        .for_each(|(m, c)| dense[m[0] as usize] = c);
    Ok(dense)
}

impl Ideal {
    /// The solutions to so many significant digits, or else the dimension of the infinite set that they form.
    pub(crate) fn solve(
        &self,
        digits: usize,
        wants_nonreal: bool,
    ) -> Result<Result<Solutions, usize>> {
        if self.ring().field().parameter_ring().is_some() {
            return Err(Error::undefined(
                "solve needs numbers for coefficients; give the parameters values first",
            ));
        }
        let (dimension, degree) = self.hilbert_series()?.dimension_and_degree();
        match dimension {
            None => return Ok(Ok(Solutions::default())),
            Some(0) if degree > limits::ELEMENTS.into() => {
                return Err(Error::Limit(format!(
                    "{degree} solutions are past the limit of {}",
                    limits::ELEMENTS
                )));
            }
            Some(0) => {}
            Some(dimension) => return Ok(Err(dimension)),
        }
        let ideal = Ideal::of_basis(&self.graded_basis()?)?;
        let mut solutions = if self.ring().field().is_finite() {
            finite_field::solutions(&ideal)?
        } else {
            let representation = represent(&ideal)?;
            let mut solutions = real::solutions(&representation, digits)?;
            if wants_nonreal && solutions.real.len() < solutions.count {
                solutions.nonreal = complex::points(&representation, &solutions.real, digits)?;
            }
            solutions
        };
        for points in [
            &mut solutions.real,
            &mut solutions.rational,
            &mut solutions.nonreal,
        ] {
            points.sort_by_cached_key(|point| {
                point.iter().map(Coordinate::parts).collect::<Vec<_>>()
            });
        }
        Ok(Ok(solutions))
    }

    /// The generator of the polynomials in `x` alone, for a zero-dimensional ideal.
    fn eliminant(&self, x: usize) -> Result<Polynomial> {
        let others: Vec<usize> = (0..self.ring().arity())
            .filter(|&other| other != x)
            .collect();
        let ideal = self.eliminate(&others)?;
        ideal
            .generators()
            .first()
            .cloned()
            .ok_or_else(|| Error::undefined("there are infinitely many solutions"))
    }

    /// The radical of a zero-dimensional ideal, by Seidenberg's lemma.
    fn radical(&self) -> Result<Self> {
        let mut ideal = self.clone();
        for x in (0..self.ring().arity()).rev() {
            let eliminant = ideal.eliminant(x)?;
            let part = squarefree_part(&eliminant, x)?;
            if part != eliminant {
                ideal = Ideal::new(self.ring(), [ideal.basis()?.elements(), &[part]].concat())?;
            } else if part.degree() == Some(ideal.standard_monomials()?.len() as u64) {
                break;
            }
        }
        Ok(ideal)
    }

    /// The monomials outside the leading ideal, if there are finitely many.
    pub(crate) fn standard_monomials(&self) -> Result<Vec<Monomial>> {
        let basis = self.basis()?;
        if !quotient::is_finite(self.ring(), basis.elements()) {
            let dimension = self.dimension()?.unwrap_or(0);
            return Err(Error::Undefined(format!(
                "there are infinitely many standard monomials: the dimension is {dimension}"
            )));
        }
        quotient::standard_monomials(self.ring(), basis.elements())
    }
}

/// The product of the distinct irreducible factors of a monic polynomial in `x`.
fn squarefree_part(f: &Polynomial, x: usize) -> Result<Polynomial> {
    let derivative = f.derivative(x)?;
    if f.is_constant() {
        return Ok(f.clone());
    }
    if derivative.is_zero() {
        // f is a p-th power, and every element of GF(p) is its own p-th root.
        let p = u32::try_from(f.ring().field().characteristic())
            .map_err(|_| Error::ExponentOverflow)?;
        return squarefree_part(
            &f.try_map_monomials(f.ring(), |m| Ok(Some(m.iter().map(|e| e / p).collect())))?,
            x,
        );
    }
    let repeated = gcd(f, &derivative)?;
    let part = f.divided_by_factor(&repeated)?;
    // In characteristic p, a factor whose multiplicity p divides is still missing.
    if f.ring().field().is_finite() {
        crate::engine::polynomial::gcd::lcm(&part, &squarefree_part(&repeated, x)?)
    } else {
        Ok(part)
    }
}

/// `[f, h₁, …, hₙ]` from a lex basis whose last variable is t; nothing unless it is in shape position and squarefree.
fn parametrise(basis: Vec<Polynomial>) -> Result<Vec<Polynomial>> {
    let Some((f, rest)) = basis.split_first() else {
        return Ok(Vec::new());
    };
    let derivative = f.derivative(f.ring().arity() - 1)?;
    if rest.iter().any(|g| g.leading_monomial().degree() != 1) || !gcd(f, &derivative)?.is_one() {
        return Ok(Vec::new());
    }
    let mut modulo = ListDivision::new(f.ring(), std::slice::from_ref(f));
    let numerators = rest
        .iter()
        .rev()
        .map(|g| modulo.remainder(&g.leading_term().sub(g)?.mul(&derivative)?));
    std::iter::once(Ok(f.clone())).chain(numerators).collect()
}

fn represent(ideal: &Ideal) -> Result<Representation> {
    let n = ideal.ring().arity();
    let larger = ideal
        .ring()
        .helper(1, vec![OrderBlock::Lex((0..=n).collect())])?;
    let mut ideal = ideal.clone();
    let mut random = fastrand::Rng::with_seed(7);
    let mut attempt = 0;
    let found = loop {
        // The last variable often separates the solutions. Almost any form does, once the ideal is radical.
        let mut form =
            Polynomial::variable(&larger, n).sub(&Polynomial::variable(&larger, n - 1))?;
        for x in (0..n - 1).filter(|_| attempt > 0) {
            let weight = Polynomial::constant(
                &larger,
                &number::rational(random.i64(1..=8 << (2 * attempt).min(50))),
            )?;
            form = form.sub(&Polynomial::variable(&larger, x).mul(&weight)?)?;
        }
        if attempt == 2 {
            ideal = ideal.radical()?;
        }
        let generators = [all_moved_to(ideal.generators(), &larger)?, vec![form]].concat();
        let found = plan::reduced_basis_then(&larger, &generators, &parametrise)?.elements;
        if !found.is_empty() {
            break found;
        }
        attempt += 1;
    };
    let dense = |f: &Polynomial| {
        let mut coefficients =
            vec![number::rational(0); found[0].leading_monomial()[n] as usize + 1];
        f.monomials()
            .zip(f.elements(&Rationals))
            .for_each(|(m, c)| coefficients[m[n] as usize] = c.clone());
        coefficients
    };
    // One scale for the denominator and all numerators keeps their quotients.
    let together: Vec<_> = [&found[0].derivative(n)?]
        .into_iter()
        .chain(&found[1..])
        .flat_map(dense)
        .collect();
    let f = primitive_part(&dense(&found[0]))?.0;
    let mut numerators: Vec<Vec<Integer>> = primitive_part(&together)?
        .0
        .chunks(f.len())
        .map(<[_]>::to_vec)
        .collect();
    Ok(Representation {
        f,
        denominator: numerators.remove(0),
        numerators,
    })
}
