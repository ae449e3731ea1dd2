//! Buchberger's algorithm on pure binomials.
//!
//! The loop and all that it spends time in are marked `#[inline(always)]`. Only inlined code gets
//! the wider instructions of [`with_bit_vectors`].

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::criteria::{self, Newcomer};
use super::order::StepOrder;
use super::problem::Problem;
use super::queue::{Pair, Queue, Task};
use super::sieve::Sieve;
use super::support_tree::{REWRITING_WORK, SupportTree};
use super::vector::{Binomial, subtract};
use crate::engine::basis::Counts;
use crate::engine::linear::kernel::with_bit_vectors;
use crate::engine::work::Progress;
use crate::engine::{Result, work};

/// The work counted for each active element when a new one joins. The sieve keeps it small.
const PAIRING_WORK: usize = 4;

/// In up to this many variables, reducing a tail allocates nothing.
const STACK_VARIABLES: usize = 128;

pub(crate) struct Completed {
    /// The reduced basis.
    pub(crate) basis: Vec<Binomial>,
    pub(crate) counts: Counts,
}

/// The reduced basis. A generator may have its two monomials in either order.
pub(crate) fn complete(problem: Problem, generators: Vec<Binomial>) -> Result<Completed> {
    let completion = Completion::new(problem, generators);
    with_bit_vectors(
        #[inline(always)]
        || completion.run(),
    )
}

/// What reduction leaves of a binomial.
#[derive(PartialEq)]
enum Remainder {
    Zero,
    Nonzero,
}

struct Completion {
    problem: Problem,
    order: StepOrder,
    /// Every element so far. Only the active ones are found as divisors.
    tree: SupportTree,
    /// The elements whose leading monomials no later one divides.
    active: Sieve,
    queue: Queue,
    counts: Counts,
}

impl Completion {
    fn new(problem: Problem, generators: Vec<Binomial>) -> Self {
        let mut queue = Queue::default();
        for generator in generators {
            debug_assert_eq!(generator.lead.len(), problem.variables());
            if problem.admits(&generator.lead) {
                queue.push_generator(problem.degree(&generator.lead), generator);
            }
        }
        Self {
            order: StepOrder::new(&problem.blocks),
            tree: SupportTree::new(problem.variables()),
            problem,
            active: Sieve::default(),
            queue,
            counts: Counts::default(),
        }
    }

    #[inline(always)]
    fn run(mut self) -> Result<Completed> {
        // Most S-binomials reduce to zero, so they all use the same memory.
        let mut b = Binomial::default();
        while let Some((degree, task)) = self.queue.pop() {
            match task {
                Task::Generator(generator) => b = generator,
                Task::Pair(pair) => self.write_s_binomial(pair, &mut b)?,
            }
            self.counts.reductions += 1;
            if self.reduce(&mut b)? == Remainder::Zero {
                self.counts.zero_reductions += 1;
                continue;
            }
            work::report(Progress::Pairs {
                degree,
                waiting: self.queue.waiting(),
                basis: self.active.len(),
            });
            self.admit(b.clone())?;
        }
        Ok(Completed {
            basis: self.reduced_basis()?,
            counts: self.counts,
        })
    }

    /// Overwrites `s` with `x^(lcm − new step) − x^(lcm − old step)`.
    #[inline(always)]
    fn write_s_binomial(&self, pair: Pair, s: &mut Binomial) -> Result<()> {
        let tree = &self.tree;
        let leads = tree.lead(pair.old).iter().zip(tree.lead(pair.new));
        s.lead.clear();
        s.lead.extend(leads.map(|(a, b)| *a.max(b)));
        subtract(&mut s.lead, tree.step(pair.new), 1)?;
        s.step.clear();
        s.step.extend_from_slice(tree.step(pair.old));
        subtract(&mut s.step, tree.step(pair.new), 1)
    }

    /// Reduces both monomials, and makes the greater one lead.
    #[inline(always)]
    fn reduce(&self, b: &mut Binomial) -> Result<Remainder> {
        loop {
            work::spend(REWRITING_WORK)?;
            match self.order.sign(&b.step) {
                Ordering::Equal => return Ok(Remainder::Zero),
                Ordering::Less => b.flip()?,
                Ordering::Greater => {}
            }
            if self.cancel(b) == Remainder::Zero {
                return Ok(Remainder::Zero);
            }
            let Some(rewriting) = self.tree.rewriting(&b.lead) else {
                break;
            };
            subtract(&mut b.lead, rewriting.step, rewriting.times)?;
            subtract(&mut b.step, rewriting.step, rewriting.times)?;
        }
        // Cancelling only shrinks the leading monomial, so it stays irreducible.
        self.reduce_tail(b)
    }

    #[inline(always)]
    fn reduce_tail(&self, b: &mut Binomial) -> Result<Remainder> {
        let mut tail = SmallVec::<[i32; STACK_VARIABLES]>::from_slice(&b.lead);
        loop {
            work::spend(REWRITING_WORK)?;
            tail.copy_from_slice(&b.lead);
            subtract(&mut tail, &b.step, 1)?;
            let Some(rewriting) = self.tree.rewriting(&tail) else {
                return Ok(Remainder::Nonzero);
            };
            // What comes off the tail is added to the step.
            subtract(&mut b.step, rewriting.step, -rewriting.times)?;
            if self.cancel(b) == Remainder::Zero {
                return Ok(Remainder::Zero);
            }
        }
    }

    /// A lattice ideal is saturated, so common factors can be cancelled from its binomials. If one
    /// is a bounded variable, what is left has a lower degree, and will reduce to zero.
    #[inline(always)]
    fn cancel(&self, b: &mut Binomial) -> Remainder {
        match &self.problem.bounded {
            Some(bounded) if b.cancel_common_factor(bounded) => Remainder::Zero,
            _ => Remainder::Nonzero,
        }
    }

    /// Adds a reduced binomial to the basis, with the pairs that the criteria leave.
    #[inline(always)]
    fn admit(&mut self, b: Binomial) -> Result<()> {
        debug_assert!(self.order.sign(&b.step).is_gt());
        work::spend(PAIRING_WORK * self.active.len())?;
        let variables = criteria::variables_of(&b, &self.problem);
        let newcomer = Newcomer {
            h: &b.lead,
            variables: &variables,
            tree: &self.tree,
            active: &self.active,
        };
        let selection = newcomer.select_pairs(&self.problem, &mut self.queue);
        self.counts.skipped += self.active.len() - selection.multiples.len() - selection.paired;

        let new = self.tree.insert(b);
        // An element whose leading monomial is now reducible leaves the basis. Its pair with the
        // new element reduces it, and goes ahead of all others.
        for old in selection.multiples {
            self.tree.retire(old);
            self.active.retire(old);
            self.queue.push_pair(0, Pair { old, new });
        }
        self.active.insert(new, &variables);
        Ok(())
    }

    /// The active elements, with their tails reduced by those that came later too.
    #[inline(always)]
    fn reduced_basis(&self) -> Result<Vec<Binomial>> {
        let mut basis = Vec::with_capacity(self.active.len());
        for block in self.active.blocks() {
            for element in block.elements(u64::MAX) {
                let mut b = Binomial {
                    lead: self.tree.lead(element).to_vec(),
                    step: self.tree.step(element).to_vec(),
                };
                // Only past the truncation can a tail come to share a variable with its lead.
                if self.reduce_tail(&mut b)? == Remainder::Nonzero {
                    basis.push(b);
                }
            }
        }
        Ok(basis)
    }
}
