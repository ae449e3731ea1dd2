//! Buchberger's algorithm on pure binomials.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::support_tree::{Support, SupportTree, above, divides, subtract, support};
use crate::algebra::event::Progress;
use crate::algebra::order::Test;
use crate::algebra::{Result, work};
use crate::basis::Counts;

/// `x^lead − x^(lead − step)`. `step` may have further coordinates, which are carried along but are not variables.
#[derive(Debug, Clone)]
pub(super) struct Binomial {
    pub(super) lead: Vec<i32>,
    pub(super) step: Vec<i32>,
}

impl Binomial {
    /// The binomial of a lattice vector in its first `width` coordinates.
    pub(super) fn from_vector(step: Vec<i32>, width: usize) -> Self {
        Self { lead: step[..width].iter().map(|&e| e.max(0)).collect(), step }
    }
}

pub(super) struct Problem {
    /// The order, which may look at carried coordinates too.
    pub(super) tests: Vec<Test>,
    /// A weight for each variable. Pairs are taken by the weight of their lcm.
    pub(super) grading: Vec<u32>,
    /// For generators of a lattice ideal, where common factors cancel: which variables have a positive weight in some
    /// nonnegative grading of it.
    pub(super) bounded: Option<Vec<bool>>,
}

impl Problem {
    /// How the leading monomial of a binomial with this step compares with the other.
    fn sign(&self, step: &[i32]) -> Ordering {
        let outcomes = self.tests.iter().map(|test| match test {
            Test::Weight(weights) => {
                weights.iter().map(|&(i, w)| i128::from(i64::from(step[i]) * i64::from(w))).sum::<i128>().cmp(&0)
            }
            Test::Lex(variables) => variables.iter().map(|&i| step[i]).find(|&e| e != 0).unwrap_or(0).cmp(&0),
            Test::RevLex(variables) => 0.cmp(&variables.iter().map(|&i| step[i]).rfind(|&e| e != 0).unwrap_or(0)),
        });
        outcomes.into_iter().find(|outcome| outcome.is_ne()).unwrap_or(Ordering::Equal)
    }

    fn degree(&self, monomial: &[i32]) -> u64 {
        monomial
            .iter()
            .zip(&self.grading)
            .fold(0, |sum, (&e, &w)| sum.saturating_add(u64::from(e.unsigned_abs()) * u64::from(w)))
    }
}

struct Active {
    element: u32,
    /// Whether `lead` tells the whole leading monomial.
    is_squarefree: bool,
    lead: Support,
    /// The bounded variables of the other monomial, among the first 128.
    tail: Support,
}

#[derive(Default)]
struct Tasks {
    generators: Vec<Binomial>,
    pairs: Vec<(u32, u32)>,
}

pub(super) struct Completion {
    problem: Problem,
    tree: SupportTree,
    active: Vec<Active>,
    queue: BTreeMap<u64, Tasks>,
    counts: Counts,
}

impl Completion {
    /// The reduced basis.
    pub(super) fn run(problem: Problem, generators: Vec<Binomial>) -> Result<(Vec<Binomial>, Counts)> {
        let tree = SupportTree::of(problem.grading.len(), std::iter::empty());
        let mut this = Self { problem, tree, active: Vec::new(), queue: BTreeMap::new(), counts: Counts::default() };
        for generator in generators {
            this.queue.entry(this.problem.degree(&generator.lead)).or_default().generators.push(generator);
        }
        let mut s = Binomial { lead: Vec::new(), step: Vec::new() };
        while let Some(mut entry) = this.queue.first_entry() {
            let degree = *entry.key();
            if let Some(generator) = entry.get_mut().generators.pop() {
                s = generator;
            } else if let Some((i, j)) = entry.get_mut().pairs.pop() {
                // From lcm − step_j down to lcm − step_i.
                s.lead.clear();
                s.lead.extend(this.tree.lead(i).iter().zip(this.tree.lead(j)).map(|(a, b)| *a.max(b)));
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
                let waiting = this.queue.values().take(100).map(|tasks| tasks.pairs.len()).sum();
                work::report(Progress::Pairs { degree, waiting, basis: this.active.len() });
                this.admit(s.clone())?;
            } else {
                this.counts.zero_reductions += 1;
            }
        }
        let finish = |active: &Active| {
            let mut b = Binomial {
                lead: this.tree.lead(active.element).to_vec(),
                step: this.tree.step(active.element).to_vec(),
            };
            this.reduce_tail(&mut b)?;
            Ok(b)
        };
        Ok((this.active.iter().map(finish).collect::<Result<_>>()?, this.counts))
    }

    /// Reduces both monomials; false if they meet.
    fn reduce(&self, b: &mut Binomial) -> Result<bool> {
        loop {
            work::spend(100)?;
            match self.problem.sign(&b.step) {
                Ordering::Equal => return Ok(false),
                Ordering::Less => {
                    subtract(&mut b.lead, &b.step, 1)?;
                    b.step.iter_mut().for_each(|e| *e = -*e);
                }
                Ordering::Greater => {}
            }
            self.cancel(b);
            let Some((element, times)) = self.tree.rewriting(&b.lead) else { break };
            subtract(&mut b.lead, self.tree.step(element), times)?;
            subtract(&mut b.step, self.tree.step(element), times)?;
        }
        // Cancelling only shrinks the leading monomial, so it stays irreducible.
        self.reduce_tail(b)?;
        Ok(true)
    }

    fn cancel(&self, b: &mut Binomial) {
        if self.problem.bounded.is_some() {
            b.lead.iter_mut().zip(&b.step).for_each(|(lead, &step)| *lead = step.max(0));
        }
    }

    fn reduce_tail(&self, b: &mut Binomial) -> Result<()> {
        let mut tail = b.lead.clone();
        loop {
            work::spend(100)?;
            tail.copy_from_slice(&b.lead);
            subtract(&mut tail, &b.step, 1)?;
            let Some((element, times)) = self.tree.rewriting(&tail) else { return Ok(()) };
            subtract(&mut b.step, self.tree.step(element), -times)?;
            self.cancel(b);
        }
    }

    /// The first element for each multiplier lcm/h that is a single variable. Such a pair rules out every other whose
    /// multiplier holds that variable: those whose leading monomials pass the ceiling, or meet the capped support.
    fn single_multipliers(&self, h: &[i32], lead: Support) -> (Vec<i32>, Support, Vec<u32>) {
        let (mut ceiling, mut capped, mut singles): (_, Support, _) = (vec![i32::MAX; h.len()], 0, Vec::new());
        for old in &self.active {
            let outside = old.lead & !lead;
            if (outside & outside.wrapping_sub(1) != 0) | (outside & capped != 0) {
                continue;
            }
            let other = self.tree.lead(old.element);
            let variable = match old.is_squarefree {
                true => Some(outside.trailing_zeros() as usize),
                false if other.iter().zip(h).map(|(a, b)| (a - b).clamp(0, 2)).sum::<i32>() == 1 => {
                    (0..h.len()).find(|&x| other[x] > h[x])
                }
                false => None,
            };
            if let Some(x) = variable.filter(|&x| ceiling[x] == i32::MAX) {
                ceiling[x] = h[x];
                capped |= if h.len() <= 128 { outside } else { 0 };
                singles.push(old.element);
            }
        }
        (ceiling, capped, singles)
    }

    /// Adds an element with the pairs that the criteria leave, and retires the elements that it makes needless.
    fn admit(&mut self, b: Binomial) -> Result<()> {
        work::spend(4 * self.active.len())?;
        let (h, lead) = (b.lead.clone(), support(&b.lead));
        let bounded = self.problem.bounded.iter().flatten();
        let tail = support(
            &bounded.zip(&b.step).take(128).map(|(&bounded, &e)| if bounded { -e } else { 0 }).collect::<Vec<_>>(),
        );

        let (ceiling, capped, singles) = self.single_multipliers(&h, lead);
        let (mut lcm, mut needless, mut pairs) = (h.clone(), Vec::new(), 0);
        let mut singles = singles.into_iter().peekable();
        for old in &self.active {
            let is_single = singles.next_if_eq(&old.element).is_some();
            if lead & !old.lead == 0 && divides(&h, self.tree.lead(old.element)) {
                needless.push(old.element);
                continue;
            }
            // Coprime leading monomials; or other monomials with a common bounded variable, which can be cancelled
            // from the S-binomial to leave one of lower degree (Hemmecke and Malkin).
            if (old.lead & lead == 0) | (old.tail & tail != 0) | (!is_single & (old.lead & capped != 0)) {
                continue;
            }
            let other = self.tree.lead(old.element);
            if !is_single && !divides(other, &ceiling) {
                continue;
            }
            lcm.iter_mut().zip(other).zip(&h).for_each(|((lcm, a), b)| *lcm = *a.max(b));
            let has_same_lcm = |k: u32| {
                self.tree.lead(k).iter().zip(&h).zip(&lcm).fold(true, |all, ((a, b), c)| all & (a.max(b) == c))
            };
            if is_single || self.tree.find(&lcm, |k| k < old.element || !has_same_lcm(k)).is_none() {
                self.queue.entry(self.problem.degree(&lcm)).or_default().pairs.push((old.element, self.tree.len()));
                pairs += 1;
            }
        }
        self.counts.skipped += self.active.len() - needless.len() - pairs;
        let element = self.tree.insert(b);
        for &old in &needless {
            self.tree.retire(old);
            self.queue.entry(0).or_default().pairs.push((old, element));
        }
        if !needless.is_empty() {
            self.active.retain(|old| needless.binary_search(&old.element).is_err());
        }
        self.active.push(Active { element, is_squarefree: h.len() <= 128 && above(&h, 1) == 0, lead, tail });
        Ok(())
    }
}
