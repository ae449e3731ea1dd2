//! Buchberger's algorithm with both criteria, as Cox, Little and O'Shea give it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::textbook::GrowingBasis;
use crate::engine::basis::method::Strategy;
use crate::engine::basis::reduce;
use crate::engine::basis::run::{Algorithm, Run};
use crate::engine::polynomial::event::{self, Criterion, Event, Stage, Treatment};
use crate::engine::polynomial::monomial::Divisors;
use crate::engine::polynomial::order::Comparator;
use crate::engine::work::{self, Progress};
use crate::engine::{Exponents, Polynomial, Result, Ring};

/// Two elements, with `first < second`. The least pair, comparing field by field, goes next.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Pair {
    /// Zero unless the strategy uses it.
    sugar: u64,
    lcm_rank: Vec<i128>,
    second: usize,
    first: usize,
}

/// The set B of pairs that are still to be treated.
struct Pairs {
    order: Comparator,
    uses_sugar: bool,
    leading_monomials: Divisors,
    sugars: Vec<u64>,
    queue: BinaryHeap<Reverse<Pair>>,
    /// `is_waiting[j][i]` for i < j.
    is_waiting: Vec<Vec<bool>>,
}

impl Pairs {
    fn new(ring: &Ring, strategy: &Strategy) -> Result<Self> {
        Ok(Self {
            order: match strategy {
                Strategy::Order(order) => {
                    let scalars = ring.scalars().with_order(order.clone())?;
                    ring.over(&scalars)?.comparator().clone()
                }
                Strategy::Normal | Strategy::Sugar => ring.comparator().clone(),
            },
            uses_sugar: *strategy == Strategy::Sugar,
            leading_monomials: Divisors::default(),
            sugars: Vec::new(),
            queue: BinaryHeap::new(),
            is_waiting: Vec::new(),
        })
    }

    /// Pairs a new element with all earlier ones. It came from a pair with `pair_sugar`.
    fn add(&mut self, f: &Polynomial, pair_sugar: u64) -> Result<()> {
        let new = f.leading_monomial();
        let sugar = pair_sugar.max(f.degree().unwrap_or(0));
        let second = self.leading_monomials.len();
        work::spend(second * (50 + 4 * new.len()))?;
        for (first, old) in self.leading_monomials.iter().enumerate() {
            if !f.ring().have_one_position(old, new) {
                continue;
            }
            let new_half = sugar + old.colon(new).degree();
            let old_half = self.sugars[first] + new.colon(old).degree();
            self.queue.push(Reverse(Pair {
                sugar: if self.uses_sugar {
                    new_half.max(old_half)
                } else {
                    0
                },
                lcm_rank: self.order.rank(&old.lcm(new)),
                second,
                first,
            }));
        }
        self.leading_monomials.push(new);
        self.sugars.push(sugar);
        self.is_waiting.push(vec![true; second]);
        Ok(())
    }

    /// The criterion that makes a pair needless, if one does.
    fn criterion(&self, i: usize, j: usize, lcm: &[u32]) -> Option<Criterion> {
        if self.leading_monomials[i].is_coprime_to(&self.leading_monomials[j]) {
            return Some(Criterion::Coprime);
        }
        let is_done = |a: usize, b: usize| a != b && !self.is_waiting[a.max(b)][a.min(b)];
        self.leading_monomials
            .dividing(lcm)
            .find(|&l| is_done(i, l) && is_done(j, l))
            .map(Criterion::Chain)
    }
}

/// The generators, followed by the nonzero remainders in the order that they arose.
pub(crate) fn basis(ring: &Ring, generators: &[Polynomial], strategy: &Strategy) -> Result<Run> {
    let mut g = GrowingBasis::new(ring, generators)?;
    event::begin(Stage::Buchberger, g.elements())?;
    let mut pairs = Pairs::new(ring, strategy)?;
    for f in g.elements() {
        pairs.add(f, 0)?;
    }
    while let Some(Reverse(pair)) = pairs.queue.pop() {
        let Pair { first, second, .. } = pair;
        work::spend(50 + g.elements().len())?;
        let lcm = g.lcm(first, second);
        let outcome = if let Some(criterion) = pairs.criterion(first, second, &lcm) {
            g.counts.skipped += 1;
            Treatment::Skipped(criterion)
        } else {
            work::report(Progress::Pairs {
                degree: lcm.degree() - ring.degree_excess(),
                waiting: pairs.queue.len(),
                basis: g.elements().len(),
            });
            g.reduce_pair(first, second)?
        };
        pairs.is_waiting[second][first] = false;
        if let Some(h) = outcome.added() {
            pairs.add(h, pair.sugar)?;
            if h.is_constant() {
                // Every remainder is zero from here on.
                g.counts.skipped += pairs.queue.drain().count();
            }
        }
        event::emit(|| {
            Ok(Event::Pair {
                first,
                second,
                lcm,
                outcome,
            })
        })?;
    }
    Ok(g.finish(Algorithm::Buchberger))
}

/// The algorithm, carried on to the reduced basis.
pub(crate) fn reduced_basis(
    ring: &Ring,
    generators: &[Polynomial],
    strategy: &Strategy,
) -> Result<Run> {
    basis(ring, generators, strategy)?.and_then(|g, caveats| reduce::reduced(ring, &g, caveats))
}
