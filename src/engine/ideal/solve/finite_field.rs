//! Solutions in a finite field.
//!
//! Mostly some linear form generates the quotient ring, and its roots give all the solutions.
//! Otherwise they are found one coordinate at a time.

use super::radical::Solver;
use super::solutions::{Kind, Solution, Solutions};
use crate::engine::basis::conversion::quotient::{self, Quotient};
use crate::engine::basis::conversion::wiedemann::Krylov;
use crate::engine::ideal::Ideal;
use crate::engine::number::FiniteField;
use crate::engine::number::Number;
use crate::engine::number::decimal::Coordinate;
use crate::engine::polynomial::field::CoefficientField;
use crate::engine::polynomial::one_variable::{from_dense, to_dense};
use crate::engine::univariate::{Convolution, PerfectField, Univariate};
use crate::engine::{Error, Polynomial, Result, Ring};

/// The forms that are tried: the last variable, and then random ones. In a large field the first
/// random one decides, and in a small one more are unlikely to help.
const FORMS: usize = 3;

/// The quotient ring as k[t]/(minimal), with the polynomial that each variable is there.
struct Shape<K: Convolution> {
    minimal: Univariate<K>,
    coordinates: Vec<Univariate<K>>,
}

/// The solutions in which the later variables have certain values.
struct Branch<K: Convolution> {
    ideal: Ideal,
    /// Those values, from the last variable back.
    values: Vec<K::Element>,
}

/// The solutions of a zero-dimensional ideal.
pub(super) fn solutions<K>(solver: &mut Solver<'_>, k: &K, ideal: &Ideal) -> Result<Solutions>
where
    K: CoefficientField + FiniteField + Convolution,
{
    if ideal.generators().iter().all(Polynomial::is_homogeneous) {
        let zeros = vec![k.zero(); ideal.ring().arity()];
        let origin = solution(k, ideal.ring(), &zeros, solver.count(ideal)?)?;
        return Ok(Solutions::new(1, vec![origin]));
    }
    let Some(Shape {
        minimal,
        coordinates,
    }) = shape(k, solver.basis(ideal)?.elements())?
    else {
        return by_coordinates(solver, k, ideal);
    };
    let distinct = K::squarefree_part(&minimal)?;
    let repeated = minimal.without_factor(&distinct)?;
    let mut listed = Vec::new();
    for root in distinct.roots()? {
        let value = |g: &Univariate<K>| g.homogeneous_value(&root, &k.one(), g.degree());
        let values = coordinates.iter().map(value).collect::<Result<Vec<_>>>()?;
        let multiplicity = 1 + repeated.multiplicity_of(&root)?;
        listed.push(solution(k, ideal.ring(), &values, multiplicity)?);
    }
    Ok(Solutions::new(distinct.degree(), listed))
}

/// The shape for a form that generates the quotient ring, if one is found.
fn shape<K>(k: &K, basis: &[Polynomial]) -> Result<Option<Shape<K>>>
where
    K: CoefficientField + FiniteField + Convolution,
{
    let ring = basis[0].ring();
    let t = Univariate::linear(k, k.one(), k.zero());
    if ring.arity() == 1 {
        return Ok(Some(Shape {
            minimal: to_dense(k, &basis[0], 0),
            coordinates: vec![t],
        }));
    }
    let standard = quotient::standard_monomials(ring, basis)?;
    let quotient = Quotient::new(ring, k, basis, &standard)?;
    let mut random = fastrand::Rng::with_seed(11);
    let mut form = Polynomial::variable(ring, ring.arity() - 1);
    for _ in 0..FORMS {
        let projection = Krylov::new(&quotient, &form)?.project(&mut random)?;
        if projection.minimal.degree() == standard.len() {
            return Ok(Some(Shape {
                coordinates: projection.shape(&projection.minimal)?,
                minimal: projection.minimal,
            }));
        }
        for x in 0..ring.arity() {
            form = form.add(&from_dense(&t.scaled(&k.random(&mut random))?, ring, x))?;
        }
    }
    Ok(None)
}

/// Puts in each root of the eliminant of one variable after another, with its multiplicity there.
/// That splits the quotient ring, and what is left at the end is the local ring of one solution.
fn by_coordinates<K>(solver: &mut Solver<'_>, k: &K, ideal: &Ideal) -> Result<Solutions>
where
    K: CoefficientField + FiniteField + Convolution,
{
    let ring = ideal.ring();
    let mut listed = Vec::new();
    let mut waiting = vec![Branch::<K> {
        ideal: ideal.clone(),
        values: Vec::new(),
    }];
    while let Some(Branch { ideal, mut values }) = waiting.pop() {
        if values.len() == ring.arity() {
            values.reverse();
            listed.push(solution(k, ring, &values, solver.count(&ideal)?)?);
            continue;
        }
        let x = ring.arity() - values.len() - 1;
        let eliminant = solver.eliminant(k, &ideal, x)?;
        for root in eliminant.roots()? {
            let factor = Univariate::linear(k, k.one(), k.neg(&root));
            let power = Univariate::product(k, &vec![&factor; eliminant.multiplicity_of(&root)?])?;
            let ideal = if power.degree() == eliminant.degree() {
                ideal.clone()
            } else {
                solver.with_generator(&ideal, &power, x)?
            };
            let values = [&values[..], &[root]].concat();
            waiting.push(Branch { ideal, values });
        }
    }
    let radical = solver.radical(k, ideal)?;
    Ok(Solutions::new(solver.count(&radical)?, listed))
}

fn solution<K: CoefficientField>(
    k: &K,
    ring: &Ring,
    values: &[K::Element],
    multiplicity: usize,
) -> Result<Solution> {
    let coordinate = |value: &K::Element| {
        let value = from_dense(&Univariate::constant(k, value.clone()), ring, 0);
        match value.as_rational() {
            Some(residue) => Ok(Coordinate::Exact(Number(residue))),
            None => Err(Error::undefined(format!(
                "the coordinate {value} is not in the prime field"
            ))),
        }
    };
    Ok(Solution {
        kind: Kind::InField,
        point: values.iter().map(coordinate).collect::<Result<_>>()?,
        exact: None,
        multiplicity,
    })
}
