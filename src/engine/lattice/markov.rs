//! Markov bases: the smallest sets of vectors whose binomials generate a lattice ideal.
//!
//! The variables of weight zero are units modulo the ideal. So a Markov basis is one of the lattice
//! on the other coordinates, together with a basis of the vectors that vanish there, one of which
//! is positive in all the units (Charalambous, Thoma and Vladoiu).
//!
//! Under a positive grading the generators are taken by rising degree. One is kept unless those
//! kept before it join its two monomials.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::cone::Cone;
use super::lifting;
use super::projection::{Projection, add_multiple, integer_solution, select, widened};
use crate::engine::basis::binomial::completion;
use crate::engine::basis::binomial::problem::{Bound, Problem};
use crate::engine::basis::binomial::support_tree::SupportTree;
use crate::engine::basis::binomial::vector::{Binomial, subtract};
use crate::engine::linear::lattice::{self, Vector};
use crate::engine::polynomial::order::OrderBlock;
use crate::engine::work::{Share, Turns};
use crate::engine::{Integer, Result, work};

/// The work counted for each monomial that a walk comes to.
const VISIT_WORK: usize = 200;

const SHORTENING_PASSES: usize = 8;

/// A walk of some thousands of monomials settles nearly every generator in the first round.
const TURNS: Turns = Turns {
    budget: 2_000_000,
    growth: 4,
};

/// A Markov basis of the lattice with this basis.
pub(crate) fn markov_basis(lattice: &[Vector], width: usize) -> Result<Vec<Vector>> {
    let found = Cone::new(lattice, &Vec::from_iter(0..width))?.boundedness(width)?;
    if found.rays.is_empty() {
        return positively_graded(lattice, &found.grading);
    }
    let bounded = Vec::from_iter((0..width).filter(|&j| !found.grading[j].is_zero()));
    let projection = Projection::new(lattice, &bounded)?;
    let mut basis = basis_with_positive_vector(&projection.hidden, &found.rays, width)?;

    let short = lattice::reduced(&projection.hidden)?;
    let graded = Vec::from_iter(projection.basis.iter().map(|v| select(v, &bounded)));
    for vector in positively_graded(&graded, &select(&found.grading, &bounded))? {
        let entry = |column| vector[bounded.partition_point(|j| j < column)].clone();
        let lifted = projection.lift(&Vec::from_iter(projection.columns.iter().map(entry)))?;
        basis.push(lattice::remainder(&short, &lifted)?);
    }
    Ok(basis)
}

/// A basis of the lattice, one of whose vectors is positive wherever a ray is.
fn basis_with_positive_vector(
    lattice: &[Vector],
    rays: &[Vector],
    width: usize,
) -> Result<Vec<Vector>> {
    let mut direction = vec![Integer::ZERO; width];
    for ray in rays {
        add_multiple(&mut direction, ray, &Integer::ONE)?;
    }
    shorten(&mut direction, &lattice::reduced(lattice)?)?;
    let projection = Projection::new(lattice, &Vec::from_iter(0..width))?;
    let coefficients = [projection.primitive_coefficients(&direction)?];
    let positive = projection.combination(&coefficients[0])?;

    // The kernel of a linear form that is 1 on the positive vector completes it to a basis.
    let form = integer_solution(&coefficients, &[Integer::ONE], lattice.len())?;
    let form = form.expect("the coefficients are coprime");
    let mut others = Vec::new();
    for coefficients in lattice::kernel(&[form], lattice.len())? {
        others.push(projection.combination(&coefficients)?);
    }
    let mut basis = vec![positive];
    for vector in lattice::reduced(&others)? {
        basis.push(lattice::remainder(&basis, &vector)?);
    }
    Ok(basis)
}

/// Takes steps off a nonnegative vector where that makes it shorter and keeps its support. This is
/// only for the reader's sake, so it stops after some passes.
fn shorten(vector: &mut Vector, steps: &[Vector]) -> Result<()> {
    for step in steps.iter().cycle().take(SHORTENING_PASSES * steps.len()) {
        let sign = step.iter().sum::<Integer>().signum();
        let entries = vector.iter().zip(step.iter().map(|entry| entry * &sign));
        let falling = entries.filter(|(_, step)| *step > Integer::ZERO);
        if let Some(times) = falling.map(|(entry, step)| (entry - 1) / step).min() {
            add_multiple(vector, step, &(-sign * times))?;
        }
    }
    Ok(())
}

fn positively_graded(lattice: &[Vector], grading: &[Integer]) -> Result<Vec<Vector>> {
    // A single vector needs no completion, so its entries may have any size.
    if lattice.len() <= 1 {
        return Ok(lattice.to_vec());
    }
    let mut generators = lifting::generators(lattice, grading)?;
    generators.sort_by_cached_key(|vector| degree(vector, grading));
    let mut kept = Moves {
        grading,
        vectors: Vec::new(),
        tree: SupportTree::new(grading.len()),
    };
    for vector in generators {
        if !kept.join(&vector)? {
            kept.push(vector);
        }
    }
    Ok(kept.vectors.iter().map(|vector| widened(vector)).collect())
}

fn degree(vector: &[i32], grading: &[Integer]) -> Integer {
    let terms = vector.iter().zip(grading).filter(|(entry, _)| **entry > 0);
    terms.map(|(entry, weight)| weight * entry).sum()
}

/// The positive and the negative part of a vector.
fn monomials(vector: &[i32]) -> [Vec<i32>; 2] {
    [1, -1].map(|sign| vector.iter().map(|entry| (sign * entry).max(0)).collect())
}

/// The generators kept so far. They generate the ideal in all degrees below that of the next one.
struct Moves<'a> {
    grading: &'a [Integer],
    vectors: Vec<Vec<i32>>,
    /// Each vector in both directions.
    tree: SupportTree,
}

#[derive(Clone, Copy)]
enum Route {
    Walk,
    Completion,
}

impl Moves<'_> {
    fn push(&mut self, vector: Vec<i32>) {
        for sign in [1, -1] {
            let step = vector.iter().map(|entry| sign * entry).collect();
            self.tree.insert(Binomial::from_vector(step, vector.len()));
        }
        self.vectors.push(vector);
    }

    /// Whether the moves lead from one monomial of a vector to the other.
    fn join(&self, vector: &[i32]) -> Result<bool> {
        let routes = [Route::Walk, Route::Completion].map(|route| (route, Share::WHOLE));
        let mut turns = TURNS;
        turns.race(&routes, |route| match route {
            Route::Walk => self.join_by_walk(vector).map(Some),
            Route::Completion => self.join_by_completion(vector).map(Some),
        })
    }

    /// Walks from both monomials in turn, until one has nowhere left to go. Monomials with a common
    /// variable are joined in a lower degree, so the walks need only come to the same variable.
    fn join_by_walk(&self, vector: &[i32]) -> Result<bool> {
        let mut variables = [1, -1].map(|sign| Vec::from_iter(vector.iter().map(|e| sign * e > 0)));
        let starts = monomials(vector);
        let mut seen = FxHashSet::from_iter(starts.clone());
        let mut waiting = starts.map(|start| VecDeque::from([start]));
        let mut side = 0;
        while let Some(monomial) = waiting[side].pop_front() {
            work::spend(VISIT_WORK)?;
            for element in self.tree.divisors(&monomial) {
                work::spend(VISIT_WORK)?;
                let mut next = monomial.clone();
                subtract(&mut next, self.tree.step(element), 1)?;
                for x in (0..next.len()).filter(|&x| next[x] > 0) {
                    if variables[1 - side][x] {
                        return Ok(true);
                    }
                    variables[side][x] = true;
                }
                if seen.insert(next.clone()) {
                    waiting[side].push_back(next);
                }
            }
            if !waiting[side].is_empty() {
                side = 1 - side;
            }
        }
        Ok(false)
    }

    /// Compares normal forms by a basis that is truncated at the vector's degree.
    fn join_by_completion(&self, vector: &[i32]) -> Result<bool> {
        let n = vector.len();
        let problem = Problem {
            blocks: vec![
                OrderBlock::degree_in(0..n),
                OrderBlock::RevLex((0..n).collect()),
            ],
            grading: lifting::selection_weights(self.grading),
            bounded: Some(vec![true; n]),
            truncation: vec![Bound::new(self.grading, &degree(vector, self.grading))],
        };
        let binomial = |vector: &Vec<i32>| Binomial::from_vector(vector.clone(), n);
        let completed = completion::complete(problem, self.vectors.iter().map(binomial).collect())?;
        let basis = SupportTree::of(n, completed.basis.into_iter());
        let [positive, negative] = monomials(vector);
        Ok(basis.normal_form(positive)? == basis.normal_form(negative)?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_walk_and_a_completion_give_the_same_verdicts() {
        let mut random = fastrand::Rng::with_seed(5);
        let mut verdicts = [0, 0];
        for _ in 0..30 {
            let matrix = [[1; 6], [0; 6].map(|_| random.i32(0..12))].map(|row| widened(&row));
            let kernel = lattice::kernel(&matrix, 6).unwrap();
            let grading = &matrix[0];
            let mut generators = lifting::generators(&kernel, grading).unwrap();
            generators.sort_by_cached_key(|vector| degree(vector, grading));
            let mut kept = Moves {
                grading,
                vectors: Vec::new(),
                tree: SupportTree::new(6),
            };
            for vector in generators {
                let is_joined = kept.join_by_walk(&vector).unwrap();
                assert_eq!(kept.join_by_completion(&vector).unwrap(), is_joined);
                verdicts[usize::from(is_joined)] += 1;
                if !is_joined {
                    kept.push(vector);
                }
            }
        }
        assert!(verdicts.iter().all(|&count| count > 10), "{verdicts:?}");
    }
}
