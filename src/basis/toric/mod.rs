//! Binomial and toric ideals, computed on integer vectors.
//!
//! | File | Job |
//! |---|---|
//! | `completion` | Buchberger's algorithm on binomials |
//! | `support_tree` | the index that finds divisors |
//! | `sieve` | the index that finds the pairs worth a look |
//! | `lattice` | integer kernels, triangular and reduced bases |
//! | `cone` | the linear programs that tell bounded variables from unbounded ones |
//! | `lifting` | generators of a lattice ideal by project-and-lift |

mod completion;
mod cone;
mod lattice;
mod lifting;
mod sieve;
mod support_tree;

use self::completion::{Binomial, Completion, Problem};
use self::support_tree::SupportTree;
use super::{Counts, Run};
use crate::algebra::order::Test;
use crate::algebra::{Error, Integer, Monomial, Polynomial, Result, Ring, number};

/// Exponents are at most 2³¹ − 1, so they fit.
fn signed(monomial: &[u32]) -> Vec<i32> {
    monomial.iter().map(|&e| e as i32).collect()
}

fn unsigned(exponents: impl Iterator<Item = i32>) -> Monomial {
    exponents.map(i32::unsigned_abs).collect()
}

impl Binomial {
    fn of(f: &Polynomial) -> Self {
        let lead = signed(f.leader());
        Self {
            step: lead
                .iter()
                .zip(signed(f.monomial(1)))
                .map(|(a, b)| a - b)
                .collect(),
            lead,
        }
    }
}

fn run(ring: &Ring, binomials: Vec<Binomial>, method: &str, counts: Counts) -> Run {
    let polynomial = |b: Binomial| {
        Polynomial::binomial(
            ring,
            &unsigned(b.lead.iter().copied()),
            &unsigned(b.lead.iter().zip(&b.step).map(|(a, s)| a - s)),
        )
    };
    let mut elements: Vec<Polynomial> = binomials.into_iter().map(polynomial).collect();
    elements.sort_by(|f, g| ring.compare(f.leader(), g.leader()));
    Run::new(elements, method, counts)
}

/// The reduced basis of an ideal of pure binomials. Common factors are kept, since the ideal need not be saturated.
pub(super) fn binomial_basis(ring: &Ring, generators: &[Polynomial]) -> Result<Run> {
    let grading = ring
        .comparator()
        .grading()
        .unwrap_or_else(|| vec![1; ring.arity()]);
    let problem = Problem {
        tests: ring.comparator().tests().to_vec(),
        grading,
        bounded: None,
    };
    let (basis, counts) = Completion::run(problem, generators.iter().map(Binomial::of).collect())?;
    Ok(run(ring, basis, "binomial", counts))
}

/// Normal forms by a basis of pure binomials, which send each monomial to a monomial.
pub(super) fn normal_forms(
    ring: &Ring,
    basis: &[Polynomial],
    polynomials: &[Polynomial],
) -> Result<Vec<Polynomial>> {
    let tree = SupportTree::of(ring.arity(), basis.iter().map(Binomial::of));
    let rewrite = |m: &[u32]| Ok(Some(unsigned(tree.normal_form(signed(m))?.into_iter())));
    polynomials
        .iter()
        .map(|f| f.try_map_monomials(ring, rewrite))
        .collect()
}

/// The reduced basis of the toric ideal of a matrix with one column for each variable.
pub(crate) fn toric_basis(ring: &Ring, matrix: &[Vec<Integer>]) -> Result<Run> {
    let (basis, counts) = lifting::basis(
        &lattice::kernel(matrix, ring.arity())?,
        ring.arity(),
        ring.comparator().tests(),
    )?;
    Ok(run(ring, basis, "toric", counts))
}

/// The outcome of an integer program.
#[derive(Debug, PartialEq)]
pub(crate) enum Optimum {
    Point(Vec<u32>),
    Infeasible,
    /// Adding this vector to a solution gives one that costs less.
    Unbounded(Vec<Integer>),
}

/// The nonnegative integer solution of `matrix·u = target` of least cost, after Conti and Traverso.
///
/// With `target` as the column of one more variable z, z equals the monomial of every solution modulo the toric ideal.
/// In an order that eliminates z and then follows the cost, the normal form of z is the best of them.
pub(crate) fn minimize(
    cost: &[Integer],
    matrix: &[Vec<Integer>],
    target: &[Integer],
) -> Result<Optimum> {
    let n = cost.len();
    let ray = cone::Cone::new(&lattice::kernel(matrix, n)?, &Vec::from_iter(0..n))?
        .descending_ray(cost)?;
    let narrow = |(i, c): (usize, &Integer)| match i32::try_from(c) {
        Ok(c) => Ok((i, c)),
        Err(_) => Err(Error::Limit(format!(
            "a cost is past the limit of {}",
            i32::MAX
        ))),
    };
    // With a descending ray, all that is left to learn is whether there is a solution.
    let cost = if ray.is_none() {
        cost.iter().enumerate().map(narrow).collect::<Result<_>>()?
    } else {
        Vec::new()
    };
    let tests = [
        Test::degree_in([n]),
        Test::Weight(cost),
        Test::degree_in(0..n),
        Test::RevLex((0..n).collect()),
    ];
    let extended: Vec<Vec<Integer>> = matrix
        .iter()
        .zip(target)
        .map(|(row, b)| [&row[..], std::slice::from_ref(b)].concat())
        .collect();
    let basis = lifting::basis(&lattice::kernel(&extended, n + 1)?, n + 1, &tests)?.0;
    let z = (0..=n).map(|i| i32::from(i == n)).collect();
    let best = SupportTree::of(n + 1, basis.into_iter()).normal_form(z)?;
    Ok(match ray {
        _ if best[n] != 0 => Optimum::Infeasible,
        Some(ray) => Optimum::Unbounded(ray),
        None => Optimum::Point(best[..n].iter().map(|e| e.unsigned_abs()).collect()),
    })
}

/// An entry of a vector, which must fit an exponent.
fn narrow(entry: &Integer) -> Result<i32> {
    if number::bits(entry) > 31 {
        Err(Error::ExponentOverflow)
    } else {
        i32::try_from(entry).map_err(|_| Error::ExponentOverflow)
    }
}
