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

mod cone;
mod lifting;

use crate::engine::basis::Run;
use crate::engine::basis::binomial::support_tree::SupportTree;
use crate::engine::linear::lattice;
use crate::engine::polynomial::order::OrderBlock;
use crate::engine::{Error, Integer, Result, Ring, number};

/// The reduced basis of the toric ideal of a matrix with one column for each variable.
pub(crate) fn toric_basis(ring: &Ring, matrix: &[Vec<Integer>]) -> Result<Run> {
    let (basis, counts) = lifting::basis(
        &lattice::kernel(matrix, ring.arity())?,
        ring.arity(),
        ring.comparator().blocks(),
    )?;
    Ok(crate::engine::basis::binomial::run(
        ring, basis, "toric", counts,
    ))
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
        OrderBlock::degree_in([n]),
        OrderBlock::Weight(cost),
        OrderBlock::degree_in(0..n),
        OrderBlock::RevLex((0..n).collect()),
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
