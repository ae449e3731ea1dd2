//! Integer programs, by Gröbner bases in the order of the cost.
//!
//! At first only the coordinates that vanish at the real optimum must be nonnegative. That is
//! Gomory's group relaxation, and a normal form solves it. While the solution has a negative
//! coordinate, that one is lifted and the solution is reduced again. Every basis is truncated: it
//! leaves out the binomials whose monomials divide no solution (Malkin).

use std::cmp::Ordering;

use super::cone::Cone;
use super::lifting::{Lifting, Prepared, selection_weights};
use super::polyhedron::{Vertex, sign};
use super::projection::{Projection, add_multiple, as_exponents, select, widened};
use crate::engine::basis::binomial::problem::Bound;
use crate::engine::basis::binomial::support_tree::SupportTree;
use crate::engine::basis::binomial::vector::Binomial;
use crate::engine::linear::lattice::Vector;
use crate::engine::polynomial::order::OrderBlock;
use crate::engine::{Error, Integer, Rational, Result, number, work};

/// The work counted for one step towards a normal form in long integers.
const STEP_WORK: usize = 200;

/// The rises of the ceiling, in units of the gap between the real optimum and that of the group
/// relaxation, divided by the rank. One unit about doubles the volume under the ceiling.
const RISES: [usize; 4] = [1, 3, 8, 24];

/// The outcome of an integer program.
#[derive(Debug, PartialEq)]
pub(crate) enum Optimum {
    Point(Vector),
    Infeasible,
    /// Adding this vector to a solution gives one that costs less.
    Unbounded(Vector),
}

/// The nonnegative point of `point + lattice` that is least by the cost, and then by degrevlex.
pub(crate) fn minimize(cost: &[Integer], lattice: &[Vector], point: &Vector) -> Result<Optimum> {
    let all = Vec::from_iter(0..cost.len());
    let ray = if cost.iter().any(number::is_negative) {
        Cone::new(lattice, &all)?.descending_ray(cost)?
    } else {
        None
    };
    let Some(ray) = ray else {
        let least = least_point(&cost_weights(cost)?, lattice, point)?;
        return Ok(least.map_or(Optimum::Infeasible, Optimum::Point));
    };
    // With a descending ray, all that is left to learn is whether there is a solution.
    if least_point(&vec![0; cost.len()], lattice, point)?.is_none() {
        return Ok(Optimum::Infeasible);
    }
    let projection = Projection::new(lattice, &all)?;
    let coefficients = projection.primitive_coefficients(&ray)?;
    Ok(Optimum::Unbounded(projection.combination(&coefficients)?))
}

/// The cost as the weights of an order.
fn cost_weights(cost: &[Integer]) -> Result<Vec<i32>> {
    let too_large = |_| Error::Limit(format!("a cost is past the limit of {}", i32::MAX));
    let narrow = |c| i32::try_from(c).map_err(too_large);
    cost.iter().map(narrow).collect()
}

/// No nonnegative lattice vector may have a negative cost.
fn least_point(cost: &[i32], lattice: &[Vector], point: &Vector) -> Result<Option<Vector>> {
    let n = cost.len();
    let Some(mut vertex) = Vertex::feasible(lattice, point)? else {
        return Ok(None);
    };
    let is_optimal = vertex.optimise(&Vec::from_iter(0..n), |edge| compare(cost, edge).is_lt())?;
    debug_assert!(is_optimal);
    let projection = Projection::new(lattice, &vertex.tight)?;
    let weights = if projection.has_short_basis() {
        vec![1; lattice.len()]
    } else {
        select(&reduced_costs(cost, &vertex)?, &projection.columns)
    };
    let point = projection.small_point(point, &weights)?;
    if vertex.tight.iter().all(|&j| point[j].is_zero()) {
        // The real optimum is a solution.
        return Ok(Some(point));
    }
    let mut group = Relaxation {
        lifting: Lifting::new(&projection, &weights, n)?,
        point,
        vertex,
        constrained: projection.columns.clone(),
        truncation: Vec::new(),
        cost,
    };
    group.solve(weights)?;
    if group.most_violated().is_none() {
        return Ok(Some(group.point));
    }
    match under_ceilings(&group, &projection) {
        // The cost of a vector can pass a word, though none of its entries does.
        Err(Error::ExponentOverflow) => group.tighten(),
        other => other,
    }
}

/// Goes on from the solved group relaxation with one more coordinate, the *slack*: how far the cost
/// stays below a ceiling. That grades the lattice, and a low ceiling truncates its bases much. The
/// ceiling rises until there is a solution below it, and at last it is taken away.
fn under_ceilings(group: &Relaxation, projection: &Projection) -> Result<Option<Vector>> {
    let cost = group.cost;
    let slack = cost.len();
    let extend = |u: &[Integer], ceiling: &Integer| [u, &[ceiling - whole_cost(cost, u)]].concat();
    let projection = Projection {
        basis: Vec::from_iter(projection.basis.iter().map(|v| extend(v, &Integer::ZERO))),
        columns: projection.columns.clone(),
        hidden: Vec::new(),
    };
    // A basis in the order of the cost is just what lifts the slack.
    let mut generators = Vec::new();
    for vector in &group.lifting.generators {
        generators.push(as_exponents(&extend(&widened(vector), &Integer::ZERO))?);
    }
    let active = [&projection.columns[..], &[slack]].concat();
    let lifting = Lifting::resume(&projection, generators, active.clone(), slack + 1)?;

    let least_below = |ceiling: &Integer, constrained: &[usize]| {
        let mut relaxation = Relaxation {
            lifting: lifting.clone(),
            constrained: constrained.to_vec(),
            point: extend(&group.point, ceiling),
            vertex: group.vertex.extended(ceiling, |u| -cost_of(cost, u)),
            truncation: Vec::new(),
            cost,
        };
        relaxation.truncate()?;
        Ok(relaxation.tighten()?.map(|point| point[..slack].to_vec()))
    };
    let greatest = greatest_cost(cost, group.vertex.clone())?;
    for ceiling in ceilings(group) {
        let least = least_below(&ceiling, &active)?;
        if least.is_some() || greatest.as_ref().is_some_and(|most| *most <= ceiling) {
            return Ok(least);
        }
    }
    match greatest {
        Some(greatest) => least_below(&greatest, &active),
        None => least_below(&Integer::ZERO, &projection.columns),
    }
}

/// Rising ceilings, a little above the cost of the group relaxation's optimum.
fn ceilings(group: &Relaxation) -> Vector {
    let least = whole_cost(group.cost, &group.point);
    let gap = &least
        - cost_of(group.cost, group.vertex.point())
            .floor()
            .to_integer();
    let rank = group.vertex.tight.len();
    let mut ceilings = RISES.map(|rise| &least + &gap * rise / rank).to_vec();
    ceilings.dedup();
    ceilings
}

/// What no solution costs more than, if there is such a number.
fn greatest_cost(cost: &[i32], mut vertex: Vertex) -> Result<Option<Integer>> {
    let all = Vec::from_iter(0..cost.len());
    let is_bounded = vertex.optimise(&all, |edge| sign(&cost_of(cost, edge)).is_gt())?;
    Ok(is_bounded.then(|| cost_of(cost, vertex.point()).floor().to_integer()))
}

fn whole_cost(cost: &[i32], point: &[Integer]) -> Integer {
    point.iter().zip(cost).map(|(entry, c)| entry * c).sum()
}

fn cost_of(cost: &[i32], direction: &[Rational]) -> Rational {
    // Most entries are whole, and their sum needs no gcds.
    let mut whole = Integer::ZERO;
    let mut fractions = number::rational(0);
    for (entry, &c) in direction.iter().zip(cost) {
        if !entry.denom().is_one() {
            fractions += entry * Integer::from(c);
        } else if !entry.numer().is_zero() {
            whole += entry.numer() * c;
        }
    }
    fractions + whole
}

/// Whether a direction leads up or down, by the cost and then by degrevlex.
fn compare(cost: &[i32], direction: &[Rational]) -> Ordering {
    let last = || direction.iter().map(sign).rfind(|sign| sign.is_ne());
    sign(&cost_of(cost, direction))
        .then_with(|| sign(&direction.iter().sum()))
        .then_with(|| last().map_or(Ordering::Equal, Ordering::reverse))
}

/// By coordinate, what it costs to leave the optimal vertex, as weights to take pairs by.
fn reduced_costs(cost: &[i32], optimum: &Vertex) -> Result<Vec<u32>> {
    let mut costs = vec![number::rational(0); cost.len()];
    for (edge, &column) in optimum.edges().iter().zip(&optimum.tight) {
        costs[column] = cost_of(cost, edge);
    }
    Ok(selection_weights(&number::primitive_part(&costs)?.0))
}

/// The program in which only some coordinates must be nonnegative.
struct Relaxation<'a> {
    lifting: Lifting<'a>,
    /// The active coordinates, except for a slack that has no ceiling.
    constrained: Vec<usize>,
    /// One of its solutions.
    point: Vector,
    /// The real optimum, which is a vertex of every relaxation.
    vertex: Vertex,
    truncation: Vec<Bound>,
    cost: &'a [i32],
}

impl Relaxation<'_> {
    /// From the optimum of this relaxation to that of the whole program, if there is one.
    fn tighten(mut self) -> Result<Option<Vector>> {
        while let Some(violated) = self.most_violated() {
            if !self.require(violated)? {
                return Ok(None);
            }
            self.solve(selection_weights(&select(
                &self.lifting.grading,
                &self.lifting.active,
            )))?;
        }
        Ok(Some(self.point))
    }

    /// Moves the point to the optimum. Pairs are taken by the weights.
    fn solve(&mut self, weights: Vec<u32>) -> Result<()> {
        let n = self.cost.len();
        let order = [
            OrderBlock::Weight(self.cost.iter().copied().enumerate().collect()),
            OrderBlock::degree_in(0..n),
            OrderBlock::RevLex((0..n).collect()),
        ];
        self.lifting
            .complete(&order, weights, self.truncation.clone())?;
        self.reduce(None)
    }

    fn most_violated(&self) -> Option<usize> {
        let least = self.lifting.inactive().min_by_key(|&j| &self.point[j]);
        least.filter(|&j| number::is_negative(&self.point[j]))
    }

    /// Makes one more coordinate nonnegative, and tells whether there still is a solution.
    fn require(&mut self, next: usize) -> Result<bool> {
        // Ties go by the slack, if there is one. Else reduction could use it up for ever.
        let slack = self.cost.len()..self.point.len();
        match self.lifting.prepare(next, slack, self.truncation.clone())? {
            Prepared::Raising => self.reduce(Some(next))?,
            Prepared::Ray => {
                let ray = widened(self.lifting.generators.last().expect("it is the ray"));
                let times = -number::floor_div(&self.point[next], &ray[next]);
                add_multiple(&mut self.point, &ray, &times)?;
            }
        }
        if number::is_negative(&self.point[next]) {
            return Ok(false);
        }
        self.lifting.activate(next);
        self.constrained.push(next);
        self.truncate()?;
        Ok(true)
    }

    fn truncate(&mut self) -> Result<()> {
        self.truncation = self
            .vertex
            .bounds(&self.constrained, &self.lifting.active)?;
        Ok(())
    }

    /// Takes the point to its normal form, or only until the coordinate `raised` is nonnegative.
    fn reduce(&mut self, raised: Option<usize>) -> Result<()> {
        let Lifting {
            active, generators, ..
        } = &self.lifting;
        let binomial = |v: &Vec<i32>| Binomial::from_vector(select(v, active), active.len());
        let tree = SupportTree::of(active.len(), generators.iter().map(binomial));
        let point = &mut self.point;
        while raised.is_none_or(|j| number::is_negative(&point[j])) {
            work::spend(STEP_WORK)?;
            // No leading monomial has a greater exponent than the cap.
            let capped = |j: &usize| match i32::try_from(&point[*j]) {
                Ok(exponent) if self.constrained.contains(j) => exponent,
                _ => i32::MAX,
            };
            let monomial = Vec::from_iter(active.iter().map(capped));
            let Some(element) = tree.find(&monomial, |_| true) else {
                break;
            };
            let step = &generators[element as usize];
            let falling = self.constrained.iter().filter(|&&j| step[j] > 0);
            let enough = raised.filter(|&j| step[j] < 0);
            let enough = enough.map(|j| -number::floor_div(&point[j], &(-step[j]).into()));
            let times = falling.map(|&j| &point[j] / step[j]).chain(enough).min();
            let times = times.expect("no ray leads down");
            add_multiple(point, &widened(step), &-times)?;
        }
        Ok(())
    }
}
