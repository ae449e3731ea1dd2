//! Buchberger's algorithm on pure binomials.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::ops::Range;

use super::sieve::{Sieve, variables};
use super::support_tree::{Support, SupportTree, divides, subtract, support};
use crate::engine::basis::Counts;
use crate::engine::linear::kernel::with_bit_vectors;
use crate::engine::polynomial::event::Progress;
use crate::engine::polynomial::order::OrderBlock;
use crate::engine::{Result, work};

/// `x^lead − x^(lead − step)`. `step` may have further coordinates, which are carried along but are not variables.
#[derive(Debug, Clone)]
pub(crate) struct Binomial {
    pub(crate) lead: Vec<i32>,
    pub(crate) step: Vec<i32>,
}

impl Binomial {
    /// The binomial of a lattice vector in its first `width` coordinates.
    pub(crate) fn from_vector(step: Vec<i32>, width: usize) -> Self {
        Self {
            lead: step[..width].iter().map(|&e| e.max(0)).collect(),
            step,
        }
    }
}

pub(crate) struct Problem {
    /// The order, which may look at carried coordinates too.
    pub(crate) tests: Vec<OrderBlock>,
    /// A weight for each variable. Pairs are taken by the weight of their lcm.
    pub(crate) grading: Vec<u32>,
    /// For generators of a lattice ideal, where common factors cancel: which variables have a positive weight in some
    /// nonnegative grading of it.
    pub(crate) bounded: Option<Vec<bool>>,
}

/// A test of the order, in the form that is quickest on a step.
enum Sign {
    /// Small weights on a run of variables, whose products add up within a word.
    Degree(Range<usize>, Vec<i32>),
    /// The last nonzero entry in a run of variables, negated.
    Last(Range<usize>),
    Other(OrderBlock),
}

impl Sign {
    fn of(test: &OrderBlock) -> Self {
        let run = |variables: &[usize]| {
            let run = *variables.first()?..variables.last()? + 1;
            run.clone().eq(variables.iter().copied()).then_some(run)
        };
        match test {
            OrderBlock::Weight(weights)
                if weights
                    .iter()
                    .all(|weight| weight.1.unsigned_abs() < 1 << 19) =>
            {
                let (variables, weights): (Vec<usize>, _) = weights.iter().copied().unzip();
                run(&variables).map(|run| Self::Degree(run, weights))
            }
            OrderBlock::RevLex(variables) => run(variables).map(Self::Last),
            _ => None,
        }
        .unwrap_or_else(|| Self::Other(test.clone()))
    }

    /// How the leading monomial of a binomial with this step compares with the other.
    #[inline(always)]
    fn on(&self, step: &[i32]) -> Ordering {
        match self {
            Self::Degree(run, weights) => {
                let mut sum = 0;
                for (&e, &w) in step[run.clone()].iter().zip(weights) {
                    sum += i64::from(e) * i64::from(w);
                }
                sum.cmp(&0)
            }
            Self::Last(run) => {
                let (rest, eights) = step[run.clone()].as_rchunks::<8>();
                let last = eights
                    .iter()
                    .rfind(|eight| **eight != [0; 8])
                    .map_or(rest, |eight| &eight[..]);
                0.cmp(last.iter().rfind(|&&e| e != 0).unwrap_or(&0))
            }
            Self::Other(OrderBlock::Weight(weights)) => weights
                .iter()
                .map(|&(i, w)| i128::from(i64::from(step[i]) * i64::from(w)))
                .sum::<i128>()
                .cmp(&0),
            Self::Other(OrderBlock::Lex(variables)) => variables
                .iter()
                .map(|&i| step[i])
                .find(|&e| e != 0)
                .unwrap_or(0)
                .cmp(&0),
            Self::Other(OrderBlock::RevLex(variables)) => 0.cmp(
                &variables
                    .iter()
                    .map(|&i| step[i])
                    .rfind(|&e| e != 0)
                    .unwrap_or(0),
            ),
        }
    }
}

impl Problem {
    #[inline(always)]
    fn degree(&self, monomial: &[i32]) -> u64 {
        // This only steers the choice of pairs, so the weights may be capped to keep the sum within a word.
        let product =
            |(&e, &w): (&i32, &u32)| u64::from(e.unsigned_abs()) * u64::from(w.min(1 << 19));
        monomial.iter().zip(&self.grading).map(product).sum()
    }
}

/// The first variable where `a` passes `b`.
#[inline(always)]
fn first_above(a: &[i32], b: &[i32]) -> Option<usize> {
    let skipped = a
        .as_chunks::<8>()
        .0
        .iter()
        .zip(b.as_chunks::<8>().0)
        .take_while(|(a, b)| divides(*a, *b))
        .count();
    (8 * skipped..a.len()).find(|&x| a[x] > b[x])
}

#[derive(Default)]
struct Tasks {
    generators: Vec<Binomial>,
    pairs: Vec<(u32, u32)>,
}

pub(crate) struct Completion {
    problem: Problem,
    signs: Vec<Sign>,
    tree: SupportTree,
    /// Of the other monomials, it holds the bounded variables among the first 128.
    active: Sieve,
    queue: BTreeMap<u64, Tasks>,
    counts: Counts,
}

impl Completion {
    /// The reduced basis.
    pub(crate) fn run(
        problem: Problem,
        generators: Vec<Binomial>,
    ) -> Result<(Vec<Binomial>, Counts)> {
        with_bit_vectors(
            #[inline(always)]
            || Self::complete(problem, generators),
        )
    }

    /// This and all that it calls are inlined, so that they get the wider instructions.
    #[inline(always)]
    fn complete(problem: Problem, generators: Vec<Binomial>) -> Result<(Vec<Binomial>, Counts)> {
        let tree = SupportTree::of(problem.grading.len(), std::iter::empty());
        let signs = problem.tests.iter().map(Sign::of).collect();
        let mut this = Self {
            problem,
            signs,
            tree,
            active: Sieve::default(),
            queue: BTreeMap::new(),
            counts: Counts::default(),
        };
        for generator in generators {
            this.queue
                .entry(this.problem.degree(&generator.lead))
                .or_default()
                .generators
                .push(generator);
        }
        let mut s = Binomial {
            lead: Vec::new(),
            step: Vec::new(),
        };
        while let Some(mut entry) = this.queue.first_entry() {
            let degree = *entry.key();
            if let Some(generator) = entry.get_mut().generators.pop() {
                s = generator;
            } else if let Some((i, j)) = entry.get_mut().pairs.pop() {
                // From lcm − step_j down to lcm − step_i.
                s.lead.clear();
                s.lead.extend(
                    this.tree
                        .lead(i)
                        .iter()
                        .zip(this.tree.lead(j))
                        .map(|(a, b)| *a.max(b)),
                );
                subtract(&mut s.lead, this.tree.step(j), 1)?;
                s.step.clear();
                s.step.extend_from_slice(this.tree.step(i));
                subtract(&mut s.step, this.tree.step(j), 1)?;
            } else {
                entry.remove();
                continue;
            };
            this.counts.reductions += 1;
            if this.reduce(&mut s)? {
                let waiting = this
                    .queue
                    .values()
                    .take(100)
                    .map(|tasks| tasks.pairs.len())
                    .sum();
                work::report(Progress::Pairs {
                    degree,
                    waiting,
                    basis: this.active.count,
                });
                this.admit(s.clone())?;
            } else {
                this.counts.zero_reductions += 1;
            }
        }
        let finish = |element: u32| {
            let mut b = Binomial {
                lead: this.tree.lead(element).to_vec(),
                step: this.tree.step(element).to_vec(),
            };
            this.reduce_tail(&mut b)?;
            Ok(b)
        };
        Ok((
            this.active
                .blocks()
                .flat_map(|block| block.elements(u64::MAX))
                .map(finish)
                .collect::<Result<_>>()?,
            this.counts,
        ))
    }

    /// Reduces both monomials; false if they meet.
    #[inline(always)]
    fn reduce(&self, b: &mut Binomial) -> Result<bool> {
        loop {
            work::spend(100)?;
            let mut outcome = Ordering::Equal;
            for sign in &self.signs {
                outcome = sign.on(&b.step);
                if outcome.is_ne() {
                    break;
                }
            }
            match outcome {
                Ordering::Equal => return Ok(false),
                Ordering::Less => {
                    subtract(&mut b.lead, &b.step, 1)?;
                    b.step.iter_mut().for_each(|e| *e = -*e);
                }
                Ordering::Greater => {}
            }
            self.cancel(b);
            let Some((element, times)) = self.tree.rewriting(&b.lead) else {
                break;
            };
            subtract(&mut b.lead, self.tree.step(element), times)?;
            subtract(&mut b.step, self.tree.step(element), times)?;
        }
        // Cancelling only shrinks the leading monomial, so it stays irreducible.
        self.reduce_tail(b)?;
        Ok(true)
    }

    #[inline(always)]
    fn cancel(&self, b: &mut Binomial) {
        if self.problem.bounded.is_some() {
            b.lead
                .iter_mut()
                .zip(&b.step)
                .for_each(|(lead, &step)| *lead = step.max(0));
        }
    }

    #[inline(always)]
    fn reduce_tail(&self, b: &mut Binomial) -> Result<()> {
        let mut tail = smallvec::SmallVec::<[i32; 128]>::from_slice(&b.lead);
        loop {
            work::spend(100)?;
            tail.copy_from_slice(&b.lead);
            subtract(&mut tail, &b.step, 1)?;
            let Some((element, times)) = self.tree.rewriting(&tail) else {
                return Ok(());
            };
            subtract(&mut b.step, self.tree.step(element), -times)?;
            self.cancel(b);
        }
    }

    /// The first element for each multiplier lcm/h that is a single variable. Such a pair rules out every other whose
    /// multiplier holds that variable: those whose leading monomials pass the ceiling, or meet the capped support.
    #[inline(always)]
    fn single_multipliers(&self, h: &[i32], lead: Support) -> (Vec<i32>, Vec<usize>, Vec<u32>) {
        let mut ceiling = vec![i32::MAX; h.len()];
        let mut capped = Vec::new();
        let mut singles = Vec::new();
        let absent = variables(!lead & Support::MAX >> 128usize.saturating_sub(h.len()).min(127));
        for block in self.active.blocks() {
            let mut excluded = block.lead_has_several(&absent) | block.lead_has_any(&capped);
            for old in block.elements(!excluded) {
                let other = self.tree.lead(old);
                if excluded >> (old % 64) & 1 == 0
                    && other
                        .iter()
                        .zip(h)
                        .map(|(a, b)| (a - b).clamp(0, 2))
                        .sum::<i32>()
                        == 1
                    && let Some(x) = first_above(other, h).filter(|&x| ceiling[x] == i32::MAX)
                {
                    ceiling[x] = h[x];
                    singles.push(old);
                    if h[x] == 0 && h.len() <= 128 {
                        capped.push(x);
                        excluded |= block.lead_has_any(&[x]);
                    }
                }
            }
        }
        (ceiling, capped, singles)
    }

    /// Adds an element with the pairs that the criteria leave, and retires the elements that it makes needless.
    #[inline(always)]
    fn admit(&mut self, b: Binomial) -> Result<()> {
        work::spend(4 * self.active.count)?;
        let h = b.lead.clone();
        let lead = variables(support(&b.lead));
        let bounded = self
            .problem
            .bounded
            .iter()
            .flatten()
            .zip(&b.step)
            .take(128)
            .enumerate();
        let tail: Vec<usize> = bounded
            .filter(|&(_, (&bounded, &e))| bounded && e < 0)
            .map(|(x, _)| x)
            .collect();

        let (ceiling, capped, singles) = self.single_multipliers(&h, support(&h));
        let mut lcm = h.clone();
        let mut needless = Vec::new();
        let mut pairs = 0;
        let mut singles = singles.into_iter().peekable();
        for block in self.active.blocks() {
            let mut multiples = 0;
            let mut single = 0;
            for old in block
                .elements(block.lead_has_all(&lead))
                .filter(|&old| divides(&h, self.tree.lead(old)))
            {
                needless.push(old);
                multiples |= 1 << (old % 64);
            }
            while let Some(old) = singles.next_if(|&old| block.holds(old)) {
                single |= 1 << (old % 64);
            }
            // No pair is needed for coprime leading monomials; nor for other monomials with a common bounded variable,
            // which can be cancelled from the S-binomial to leave one of lower degree (Hemmecke and Malkin).
            let useful = block.lead_has_any(&lead) & !block.tail_has_any(&tail) & !multiples;
            for old in block.elements(useful & (single | !block.lead_has_any(&capped))) {
                let other = self.tree.lead(old);
                let is_single = single >> (old % 64) & 1 == 1;
                if !is_single && !divides(other, &ceiling) {
                    continue;
                }
                lcm.iter_mut()
                    .zip(other)
                    .zip(&h)
                    .for_each(|((lcm, a), b)| *lcm = *a.max(b));
                let has_same_lcm = |k: u32| {
                    self.tree
                        .lead(k)
                        .iter()
                        .zip(&h)
                        .zip(&lcm)
                        .fold(true, |all, ((a, b), c)| all & (a.max(b) == c))
                };
                if is_single
                    || self
                        .tree
                        .find(&lcm, |k| k < old || !has_same_lcm(k))
                        .is_none()
                {
                    self.queue
                        .entry(self.problem.degree(&lcm))
                        .or_default()
                        .pairs
                        .push((old, self.tree.len()));
                    pairs += 1;
                }
            }
        }
        self.counts.skipped += self.active.count - needless.len() - pairs;
        let element = self.tree.insert(b);
        for &old in &needless {
            self.tree.retire(old);
            self.active.retire(old);
            self.queue.entry(0).or_default().pairs.push((old, element));
        }
        self.active.insert(element, &lead, &tail);
        Ok(())
    }
}
