//! Generators of a lattice ideal by project-and-lift (Hemmecke and Malkin, *Computing generating
//! sets of lattice ideals and Markov bases of lattices*).
//!
//! On the columns where a basis is triangular, it generates the ideal of the projected lattice. The
//! other coordinates join these *active* ones one at a time. If some lattice vector is positive in
//! the new coordinate and nonnegative in the active ones, adding it is enough. Otherwise a Gröbner
//! basis for the order that raises the new coordinate lifts to a generating set.

use super::cone::Cone;
use crate::engine::basis::binomial::completion::{self, Completed};
use crate::engine::basis::binomial::problem::Problem;
use crate::engine::basis::binomial::vector::Binomial;
use crate::engine::linear::lattice::{self, Vector};
use crate::engine::polynomial::order::OrderBlock;
use crate::engine::{Error, Integer, Result, number, work};

/// The bits of an exponent.
const EXPONENT_BITS: usize = 31;

/// Gradings are rounded to this many bits, which keeps them small enough for the quick comparisons
/// of a completion.
const WEIGHT_BITS: usize = 16;

/// Each step of a saturation takes little off an exponent. With one past this size, the run would
/// most likely creep towards an overflow, so it gets only [`HUGE_EXPONENT_BUDGET`].
const HUGE_EXPONENT: u32 = 1 << 20;

/// Enough for over half a million steps of reduction.
const HUGE_EXPONENT_BUDGET: u64 = 1 << 26;

/// The reduced basis of the ideal of a lattice that holds every integer vector of its span.
pub(super) fn basis(lattice: &[Vector], width: usize, blocks: &[OrderBlock]) -> Result<Completed> {
    let generators = match project_and_lift(lattice, width) {
        // A projection can need far larger exponents than the ideal itself.
        Err(Error::ExponentOverflow) => by_saturation(lattice, width)?,
        other => other?,
    };
    let mut cone = Cone::new(lattice, &Vec::from_iter(0..width))?;
    let grading = cone.boundedness(width)?.grading;
    let problem = Problem {
        blocks: blocks.to_vec(),
        grading: selection_weights(&grading),
        bounded: Some(bounded_variables(&grading)),
    };
    let binomial = |vector| Binomial::from_vector(vector, width);
    completion::complete(problem, generators.into_iter().map(binomial).collect())
}

/// Vectors whose binomials generate the lattice ideal.
fn project_and_lift(lattice: &[Vector], width: usize) -> Result<Vec<Vec<i32>>> {
    let (basis, mut active) = lattice::triangular(lattice)?;
    let mut generators = Vec::new();
    for vector in &basis {
        generators.push(as_exponents(vector)?);
    }
    let mut cone = Cone::new(&basis, &active)?;
    let mut grading = vec![Integer::ZERO; width];
    while let Some(next) = next_coordinate(&generators, &active, width) {
        cone.activate(next);
        let found = cone.boundedness(width)?;
        let is_bounded = !found.grading[next].is_zero();
        if is_bounded {
            generators = lift(&generators, &active, next, &grading, &found.grading)?;
        } else if let Some(ray) = shortest_ray(&found.rays, next) {
            generators.push(as_exponents(ray)?);
        }
        active.push(next);
        grading = found.grading;
    }
    Ok(generators)
}

/// The inactive coordinate that the fewest generators touch, which is likely to add the fewest.
fn next_coordinate(generators: &[Vec<i32>], active: &[usize], width: usize) -> Option<usize> {
    (0..width)
        .filter(|j| !active.contains(j))
        .min_by_key(|&j| generators.iter().filter(|vector| vector[j] != 0).count())
}

/// Of the rays that are positive in a coordinate, the one whose largest entry is shortest.
fn shortest_ray(rays: &[Vector], coordinate: usize) -> Option<&Vector> {
    rays.iter()
        .filter(|ray| !ray[coordinate].is_zero())
        .min_by_key(|ray| ray.iter().map(number::bits).max())
}

/// From generators on the active coordinates to generators on those and the bounded coordinate
/// `next`. The two gradings are those of the projected lattice without `next` and with it.
fn lift(
    generators: &[Vec<i32>],
    active: &[usize],
    next: usize,
    grading_before: &[Integer],
    grading_after: &[Integer],
) -> Result<Vec<Vec<i32>>> {
    let n = active.len();
    let width = grading_before.len();
    // The completion takes the active coordinates as its variables, and carries the rest along.
    let mut sequence = active.to_vec();
    sequence.push(next);
    sequence.extend((0..width).filter(|j| *j != next && !active.contains(j)));
    debug_assert_eq!(sequence.len(), width);

    let grading = selection_weights(&select(grading_after, active));
    let weights = grading.iter().map(|&w| w as i32).enumerate().collect();
    let problem = Problem {
        blocks: vec![
            // Reduction raises the new coordinate, which stands right after the variables.
            OrderBlock::Weight(vec![(n, -1)]),
            // Ties go by the lattice's own grading, which gives smaller bases than total degree.
            OrderBlock::Weight(weights),
            OrderBlock::RevLex((0..n).collect()),
        ],
        grading,
        bounded: Some(bounded_variables(&select(grading_before, active))),
    };
    let permuted = generators
        .iter()
        .map(|vector| Binomial::from_vector(select(vector, &sequence), n))
        .collect();

    let mut lifted = Vec::new();
    for binomial in completion::complete(problem, permuted)?.basis {
        let mut vector = vec![0; width];
        for (&j, entry) in sequence.iter().zip(binomial.step) {
            vector[j] = entry;
        }
        lifted.push(vector);
    }
    Ok(lifted)
}

/// Generators found by eliminating t from a short basis together with t·x₁⋯xₙ − 1.
fn by_saturation(lattice: &[Vector], width: usize) -> Result<Vec<Vec<i32>>> {
    let t = width;
    let variables = width + 1;
    let mut generators = vec![Binomial::from_vector(vec![1; variables], variables)];
    for vector in lattice::reduced(lattice)? {
        let mut step = as_exponents(&vector)?;
        step.push(0);
        generators.push(Binomial::from_vector(step, variables));
    }
    let problem = Problem {
        blocks: vec![
            OrderBlock::degree_in([t]),
            OrderBlock::degree_in(0..width),
            OrderBlock::RevLex((0..width).collect()),
        ],
        grading: vec![1; variables],
        bounded: Some(vec![false; variables]),
    };
    let mut entries = generators.iter().flat_map(|b| &b.step);
    let budget = if entries.any(|entry| entry.unsigned_abs() > HUGE_EXPONENT) {
        HUGE_EXPONENT_BUDGET
    } else {
        u64::MAX
    };
    let completed = work::within_budget(budget, || completion::complete(problem, generators))?;
    let basis = completed.ok_or(Error::ExponentOverflow)?.basis;
    let without_t = basis.iter().filter(|b| b.step[t] == 0);
    Ok(without_t.map(|b| b.step[..width].to_vec()).collect())
}

/// The entries of a vector at some coordinates.
fn select<T: Clone>(vector: &[T], coordinates: &[usize]) -> Vec<T> {
    coordinates.iter().map(|&j| vector[j].clone()).collect()
}

/// A lattice vector in words. Each entry must fit an exponent, whatever its sign.
fn as_exponents(vector: &[Integer]) -> Result<Vec<i32>> {
    let narrow = |entry: &Integer| match i32::try_from(entry) {
        Ok(word) if number::bits(entry) <= EXPONENT_BITS => Ok(word),
        _ => Err(Error::ExponentOverflow),
    };
    vector.iter().map(narrow).collect()
}

/// Positive weights that fit a word. They only steer the choice of pairs, so they may be rounded.
fn selection_weights(grading: &[Integer]) -> Vec<u32> {
    let bits = grading.iter().map(number::bits).max().unwrap_or(0);
    let shift = bits.saturating_sub(WEIGHT_BITS);
    let round = |weight: &Integer| u32::try_from(weight >> shift).unwrap_or(0).max(1);
    grading.iter().map(round).collect()
}

fn bounded_variables(grading: &[Integer]) -> Vec<bool> {
    grading.iter().map(|weight| !weight.is_zero()).collect()
}
