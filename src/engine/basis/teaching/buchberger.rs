//! Buchberger's algorithm with both criteria, as Cox, Little and O'Shea give it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::textbook::reduce_pair;
use crate::engine::basis::{Counts, Run, Strategy};
use crate::engine::polynomial::divide::{ListDivision, distinct_nonzero};
use crate::engine::polynomial::event::{Criterion, Event, Progress, Stage, Treatment};
use crate::engine::polynomial::monomial::Divisors;
use crate::engine::polynomial::order::Comparator;
use crate::engine::{Exponents, Polynomial, Result, Ring, work};

/// The strategy that suits the ring's order.
pub(crate) fn usual_strategy(ring: &Ring) -> Strategy {
    if ring.comparator().grading().is_some() {
        Strategy::Normal
    } else {
        Strategy::Sugar
    }
}

/// Sugar (0 if unused), rank of the lcm, second element, first element.
type Priority = (u64, Vec<i128>, usize, usize);

/// The set B of pairs that are still to be treated.
struct Pairs {
    order: Comparator,
    uses_sugar: bool,
    leaders: Divisors,
    sugars: Vec<u64>,
    queue: BinaryHeap<Reverse<Priority>>,
    /// `waiting[j][i]` for i < j.
    waiting: Vec<Vec<bool>>,
}

impl Pairs {
    fn add(&mut self, leader: &[u32], sugar: u64) -> Result<()> {
        let j = self.leaders.len();
        work::spend(j * (50 + 4 * leader.len()))?;
        for (i, other) in self.leaders.iter().enumerate() {
            let sugar = (sugar + other.colon(leader).degree())
                .max(self.sugars[i] + leader.colon(other).degree());
            self.queue.push(Reverse((
                if self.uses_sugar { sugar } else { 0 },
                self.order.rank(&other.lcm(leader)),
                j,
                i,
            )));
        }
        self.leaders.push(leader);
        self.sugars.push(sugar);
        self.waiting.push(vec![true; j]);
        Ok(())
    }

    fn criterion(&self, i: usize, j: usize, lcm: &[u32]) -> Option<Criterion> {
        if self.leaders[i].is_coprime_to(&self.leaders[j]) {
            return Some(Criterion::Coprime);
        }
        let is_done = |a: usize, b: usize| a != b && !self.waiting[a.max(b)][a.min(b)];
        self.leaders
            .dividing(lcm)
            .find(|&l| is_done(i, l) && is_done(j, l))
            .map(Criterion::Chain)
    }
}

/// The generators, followed by the nonzero remainders in the order that they arose.
pub(crate) fn basis(ring: &Ring, generators: &[Polynomial], strategy: &Strategy) -> Result<Run> {
    let mut g = ListDivision::new(ring, &distinct_nonzero(generators));
    work::emit(|| {
        Ok(Event::Begin {
            stage: Stage::Buchberger,
            elements: g.divisors().to_vec(),
        })
    })?;
    let mut pairs = Pairs {
        order: match strategy {
            Strategy::Order(order) => order.compile(ring.variables())?,
            Strategy::Normal | Strategy::Sugar => ring.comparator().clone(),
        },
        uses_sugar: *strategy == Strategy::Sugar,
        leaders: Divisors::default(),
        sugars: Vec::new(),
        queue: BinaryHeap::new(),
        waiting: Vec::new(),
    };
    for f in g.divisors() {
        pairs.add(f.leading_monomial(), f.degree().unwrap_or(0))?;
    }
    let mut counts = Counts::default();
    while let Some(Reverse((sugar, _, j, i))) = pairs.queue.pop() {
        work::spend(50 + pairs.leaders.len())?;
        let lcm = pairs.leaders[i].lcm(&pairs.leaders[j]);
        let outcome = if let Some(criterion) = pairs.criterion(i, j, &lcm) {
            counts.skipped += 1;
            Treatment::Skipped(criterion)
        } else {
            work::report(Progress::Pairs {
                degree: lcm.degree(),
                waiting: pairs.queue.len(),
                basis: pairs.leaders.len(),
            });
            reduce_pair(&mut g, i, j, &mut counts)?
        };
        pairs.waiting[j][i] = false;
        if let Treatment::Reduced {
            added: Some((_, h)),
            ..
        } = &outcome
        {
            pairs.add(h.leading_monomial(), sugar.max(h.degree().unwrap_or(0)))?;
            if h.is_constant() {
                // Every remainder is zero from here on.
                counts.skipped += pairs.queue.drain().count();
            }
        }
        work::emit(|| {
            Ok(Event::Pair {
                first: i,
                second: j,
                lcm,
                outcome,
            })
        })?;
    }
    Ok(Run::new(g.reducer.into_divisors(), "buchberger", counts))
}
