//! Generators of a lattice ideal by project-and-lift (Hemmecke and Malkin, *Computing generating
//! sets of lattice ideals and Markov bases of lattices*).
//!
//! On the columns where a basis is triangular, it generates the ideal of the projected lattice. The
//! other coordinates join these *active* ones one at a time. If some lattice vector is positive in
//! the new coordinate and nonnegative in the active ones, adding it is enough. Otherwise a Gröbner
//! basis for the order that raises the new coordinate lifts to a generating set.

use std::ops::Range;

use super::cone::Cone;
use super::projection::{Projection, as_exponents, select};
use crate::engine::basis::binomial::completion::{self, Completed};
use crate::engine::basis::binomial::problem::{Bound, Problem};
use crate::engine::basis::binomial::vector::Binomial;
use crate::engine::linear::lattice::{self, Vector};
use crate::engine::polynomial::order::OrderBlock;
use crate::engine::{Error, Integer, Result, number, work};

/// Gradings are rounded to this many bits, which keeps them small enough for the quick comparisons
/// of a completion.
const WEIGHT_BITS: usize = 16;

/// Each step of a saturation takes little off an exponent. With one past this size, the run would
/// most likely creep towards an overflow, so it gets only [`HUGE_EXPONENT_BUDGET`].
const HUGE_EXPONENT: u32 = 1 << 20;

/// Enough for over half a million steps of reduction.
const HUGE_EXPONENT_BUDGET: u64 = 1 << 26;

/// Weights that vanish on the lattice, and are positive wherever such weights can be.
pub(super) fn grading(lattice: &[Vector], width: usize) -> Result<Vector> {
    let mut cone = Cone::new(lattice, &Vec::from_iter(0..width))?;
    Ok(cone.boundedness(width)?.grading)
}

/// The reduced basis of the ideal of a lattice.
pub(super) fn basis(lattice: &[Vector], width: usize, blocks: &[OrderBlock]) -> Result<Completed> {
    let grading = grading(lattice, width)?;
    let generators = generators(lattice, &grading)?;
    let problem = Problem {
        blocks: blocks.to_vec(),
        grading: selection_weights(&grading),
        bounded: Some(bounded_variables(&grading)),
        truncation: Vec::new(),
    };
    let binomial = |vector| Binomial::from_vector(vector, width);
    completion::complete(problem, generators.into_iter().map(binomial).collect())
}

/// Vectors whose binomials generate the ideal of a lattice with this [`grading`].
pub(super) fn generators(lattice: &[Vector], grading: &[Integer]) -> Result<Vec<Vec<i32>>> {
    match project_and_lift(lattice, grading) {
        // A projection can need far larger exponents than the ideal itself.
        Err(Error::ExponentOverflow) => by_saturation(lattice, grading.len()),
        other => other,
    }
}

fn project_and_lift(lattice: &[Vector], grading: &[Integer]) -> Result<Vec<Vec<i32>>> {
    let width = grading.len();
    let mut candidates = Vec::from_iter(0..width);
    let mut projection = Projection::new(lattice, &candidates)?;
    if !projection.has_short_basis() {
        // Leaving out the lightest coordinates gives a small index, and so small bases on the way.
        candidates.sort_by_key(|&j| -&grading[j]);
        projection = Projection::new(lattice, &candidates)?;
    }
    let weights = selection_weights(&select(grading, &projection.columns));
    let mut lifting = Lifting::new(&projection, &weights, width)?;
    while let Some(next) = lifting.next_coordinate() {
        lifting.prepare(next, 0..0, Vec::new())?;
        lifting.activate(next);
    }
    Ok(lifting.generators)
}

/// Generators of the ideal of a lattice on some of its coordinates.
#[derive(Clone)]
pub(super) struct Lifting<'a> {
    projection: &'a Projection,
    /// Whole lattice vectors, with the inactive coordinates too.
    pub(super) generators: Vec<Vec<i32>>,
    pub(super) active: Vec<usize>,
    cone: Cone,
    /// By coordinate, the grading of the lattice on the active coordinates.
    pub(super) grading: Vector,
}

/// How the generators were made ready for one more coordinate.
pub(super) enum Prepared {
    /// They are a Gröbner basis in an order whose reductions raise the coordinate.
    Raising,
    /// The last one is positive in the coordinate, and nonnegative in the active ones.
    Ray,
}

impl<'a> Lifting<'a> {
    /// Starts on the columns of a projection, each of which has one of the weights.
    pub(super) fn new(projection: &'a Projection, weights: &[u32], width: usize) -> Result<Self> {
        let generators = projection.generators(weights)?;
        let generators = generators.iter().map(|vector| as_exponents(vector));
        Ok(Self {
            projection,
            generators: generators.collect::<Result<_>>()?,
            active: projection.columns.clone(),
            cone: Cone::new(&projection.basis, &projection.columns)?,
            grading: vec![Integer::ZERO; width],
        })
    }

    /// Goes on from generators for these active coordinates.
    pub(super) fn resume(
        projection: &'a Projection,
        generators: Vec<Vec<i32>>,
        active: Vec<usize>,
        width: usize,
    ) -> Result<Self> {
        let mut cone = Cone::new(&projection.basis, &active)?;
        Ok(Self {
            projection,
            generators,
            active,
            grading: cone.boundedness(width)?.grading,
            cone,
        })
    }

    /// The inactive coordinate that the fewest generators touch, which is likely to add the fewest.
    fn next_coordinate(&self) -> Option<usize> {
        let touching = |j: usize| self.generators.iter().filter(|v| v[j] != 0).count();
        self.inactive().min_by_key(|&j| touching(j))
    }

    pub(super) fn inactive(&self) -> impl Iterator<Item = usize> {
        (0..self.grading.len()).filter(|j| !self.active.contains(j))
    }

    /// Makes the generators serve with `next` active too. [`Self::activate`] must follow.
    /// Where a reduction leaves `next` as it is, it does not lower the sum of those `also_raised`.
    pub(super) fn prepare(
        &mut self,
        next: usize,
        also_raised: Range<usize>,
        truncation: Vec<Bound>,
    ) -> Result<Prepared> {
        self.cone.activate(next);
        let found = self.cone.boundedness(self.grading.len())?;
        let prepared = if let Some(ray) = shortest_ray(&found.rays, next) {
            let coefficients = self.projection.primitive_coefficients(ray)?;
            let ray = self.projection.combination(&coefficients)?;
            self.generators.push(as_exponents(&ray)?);
            Prepared::Ray
        } else {
            let weights = selection_weights(&select(&found.grading, &self.active));
            let graded = self.active.iter().zip(&weights);
            let order = [
                OrderBlock::Weight(vec![(next, -1)]),
                OrderBlock::Weight(also_raised.map(|j| (j, -1)).collect()),
                // Then comes the lattice's own grading: it gives smaller bases than total degree.
                OrderBlock::Weight(graded.map(|(&j, &w)| (j, w as i32)).collect()),
                OrderBlock::RevLex(self.active.clone()),
            ];
            self.complete(&order, weights, truncation)?;
            Prepared::Raising
        };
        self.grading = found.grading;
        Ok(prepared)
    }

    pub(super) fn activate(&mut self, next: usize) {
        self.active.push(next);
    }

    /// Makes the generators a reduced basis, with the leading monomials as their positive parts.
    /// The order may look at any coordinate. The weights and the bounds are of the active ones.
    pub(super) fn complete(
        &mut self,
        order: &[OrderBlock],
        weights: Vec<u32>,
        truncation: Vec<Bound>,
    ) -> Result<()> {
        // The completion takes the active coordinates as its variables, and carries the rest along.
        let sequence = Vec::from_iter(self.active.iter().copied().chain(self.inactive()));
        let mut places = Vec::from_iter(0..sequence.len());
        places.sort_by_key(|&place| sequence[place]);
        let problem = Problem {
            blocks: order.iter().map(|block| moved(block, &places)).collect(),
            grading: weights,
            bounded: Some(bounded_variables(&select(&self.grading, &self.active))),
            truncation,
        };
        let permuted =
            |v: &Vec<i32>| Binomial::from_vector(select(v, &sequence), self.active.len());
        let completed =
            completion::complete(problem, self.generators.iter().map(permuted).collect());
        let basis = completed?.basis;
        self.generators = basis.iter().map(|b| select(&b.step, &places)).collect();
        Ok(())
    }
}

/// The same block, for coordinates that have moved to these places.
fn moved(block: &OrderBlock, places: &[usize]) -> OrderBlock {
    match block {
        OrderBlock::Weight(terms) => {
            let mut terms: Vec<_> = terms.iter().map(|&(j, w)| (places[j], w)).collect();
            terms.sort_unstable();
            OrderBlock::Weight(terms)
        }
        OrderBlock::Lex(coordinates) => OrderBlock::Lex(select(places, coordinates)),
        OrderBlock::RevLex(coordinates) => OrderBlock::RevLex(select(places, coordinates)),
    }
}

/// Of the rays that are positive in a coordinate, the one whose largest entry is shortest.
fn shortest_ray(rays: &[Vector], coordinate: usize) -> Option<&Vector> {
    rays.iter()
        .filter(|ray| !ray[coordinate].is_zero())
        .min_by_key(|ray| ray.iter().map(number::bits).max())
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
        truncation: Vec::new(),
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

/// Positive weights that fit a word. They only steer the choice of pairs, so they may be rounded.
pub(super) fn selection_weights(grading: &[Integer]) -> Vec<u32> {
    let bits = grading.iter().map(number::bits).max().unwrap_or(0);
    let shift = bits.saturating_sub(WEIGHT_BITS);
    let round = |weight: &Integer| u32::try_from(weight >> shift).unwrap_or(0).max(1);
    grading.iter().map(round).collect()
}

fn bounded_variables(grading: &[Integer]) -> Vec<bool> {
    grading.iter().map(|weight| !weight.is_zero()).collect()
}
