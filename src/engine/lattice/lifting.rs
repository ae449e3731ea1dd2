//! Generators of a lattice ideal by project-and-lift (Hemmecke and Malkin, *Computing generating sets of lattice ideals
//! and Markov bases of lattices*).
//!
//! On the columns where a basis is triangular, it generates the ideal of the projected lattice. The other coordinates
//! join one at a time. If some lattice vector is positive in the new one and nonnegative in the rest, adding it is
//! enough. Otherwise a Gröbner basis for the order that raises the new coordinate lifts to a generating set.

use super::cone::Cone;
use super::narrow;
use crate::engine::basis::Counts;
use crate::engine::basis::binomial::completion::{Binomial, Completion, Problem};
use crate::engine::linear::lattice::{self, Vector};
use crate::engine::polynomial::order::OrderBlock;
use crate::engine::{Error, Integer, Result, number, work};

fn narrow_all(vector: &[Integer]) -> Result<Vec<i32>> {
    vector.iter().map(narrow).collect()
}

/// Weights that fit a word. They only steer the choice of pairs, so they may be rounded.
fn selection_weights(grading: &[Integer]) -> Vec<u32> {
    let shift = grading
        .iter()
        .map(number::bits)
        .max()
        .unwrap_or(0)
        .saturating_sub(16);
    grading
        .iter()
        .map(|w| u32::try_from(w >> shift).unwrap_or(0).max(1))
        .collect()
}

fn problem(tests: Vec<OrderBlock>, grading: &[Integer]) -> Problem {
    Problem {
        tests,
        grading: selection_weights(grading),
        bounded: Some(grading.iter().map(|w| !w.is_zero()).collect()),
    }
}

/// The reduced basis of the ideal of a lattice that holds every integer vector of its span.
pub(super) fn basis(
    lattice: &[Vector],
    width: usize,
    tests: &[OrderBlock],
) -> Result<(Vec<Binomial>, Counts)> {
    let generators = match project_and_lift(lattice, width) {
        // A projection can need far larger exponents than the ideal itself.
        Err(Error::ExponentOverflow) => by_saturation(lattice, width)?,
        other => other?,
    };
    let grading = Cone::new(lattice, &Vec::from_iter(0..width))?
        .boundedness(width)?
        .grading;
    Completion::run(
        problem(tests.to_vec(), &grading),
        generators
            .into_iter()
            .map(|v| Binomial::from_vector(v, width))
            .collect(),
    )
}

fn project_and_lift(lattice: &[Vector], width: usize) -> Result<Vec<Vec<i32>>> {
    let (basis, mut active) = lattice::triangular(lattice)?;
    let mut generators = basis
        .iter()
        .map(|v| narrow_all(v))
        .collect::<Result<Vec<_>>>()?;
    let mut cone = Cone::new(&basis, &active)?;
    let mut grading = vec![Integer::ZERO; width];
    // The coordinate that the fewest generators touch is likely to add the fewest.
    while let Some(next) = (0..width)
        .filter(|j| !active.contains(j))
        .min_by_key(|&j| generators.iter().filter(|v| v[j] != 0).count())
    {
        cone.activate(next);
        let found = cone.boundedness(width)?;
        if found.grading[next].is_zero() {
            let shortest = found
                .rays
                .iter()
                .filter(|ray| !ray[next].is_zero())
                .min_by_key(|ray| ray.iter().map(number::bits).max());
            generators.extend(shortest.map(|ray| narrow_all(ray)).transpose()?);
        } else {
            generators = lift(&generators, &active, next, &grading, &found.grading)?;
        }
        active.push(next);
        grading = found.grading;
    }
    Ok(generators)
}

fn lift(
    generators: &[Vec<i32>],
    active: &[usize],
    next: usize,
    before: &[Integer],
    after: &[Integer],
) -> Result<Vec<Vec<i32>>> {
    let n = active.len();
    let width = before.len();
    let carried = (0..width).filter(|j| *j != next && !active.contains(j));
    let sequence: Vec<usize> = active
        .iter()
        .copied()
        .chain([next])
        .chain(carried)
        .collect();
    let on_active = |weights: &[Integer]| {
        active
            .iter()
            .map(|&j| weights[j].clone())
            .collect::<Vec<_>>()
    };
    // Ties go by the lattice's own grading, which gives smaller bases than the total degree.
    let grading = selection_weights(&on_active(after));
    let by_grading = OrderBlock::Weight(grading.iter().map(|&w| w as i32).enumerate().collect());
    let tests = vec![
        OrderBlock::Weight(vec![(n, -1)]),
        by_grading,
        OrderBlock::RevLex((0..n).collect()),
    ];
    let problem = Problem {
        grading,
        ..problem(tests, &on_active(before))
    };
    let permuted = generators
        .iter()
        .map(|v| Binomial::from_vector(sequence.iter().map(|&j| v[j]).collect(), n));
    let restore = |b: Binomial| {
        let mut vector = vec![0; width];
        sequence
            .iter()
            .zip(b.step)
            .for_each(|(&j, entry)| vector[j] = entry);
        vector
    };
    Ok(Completion::run(problem, permuted.collect())?
        .0
        .into_iter()
        .map(restore)
        .collect())
}

/// Eliminates t from a short basis together with t·x₁⋯xₙ − 1.
fn by_saturation(lattice: &[Vector], width: usize) -> Result<Vec<Vec<i32>>> {
    let mut generators = vec![Binomial::from_vector(vec![1; width + 1], width + 1)];
    for vector in lattice::reduced(lattice)? {
        generators.push(Binomial::from_vector(
            [narrow_all(&vector)?, vec![0]].concat(),
            width + 1,
        ));
    }
    let tests = vec![
        OrderBlock::degree_in([width]),
        OrderBlock::degree_in(0..width),
        OrderBlock::RevLex((0..width).collect()),
    ];
    // Each step takes little off an exponent, so with huge ones the run would creep towards the same overflow.
    let is_huge = generators
        .iter()
        .flat_map(|b| &b.step)
        .any(|entry| entry.unsigned_abs() > 1 << 20);
    let run = || Completion::run(problem(tests, &vec![Integer::ZERO; width + 1]), generators);
    let basis = work::within_budget(if is_huge { 1 << 26 } else { u64::MAX }, run)?
        .ok_or(Error::ExponentOverflow)?
        .0;
    Ok(basis
        .into_iter()
        .filter(|b| b.step[width] == 0)
        .map(|b| b.step[..width].to_vec())
        .collect())
}
