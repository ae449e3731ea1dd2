//! Binomials, indexed by the supports of their leading monomials.
//!
//! The path to an element spells the variables of its leading monomial. A search for a divisor
//! follows only variables that the multiple has, and compares exponents at the nodes it reaches.

use smallvec::SmallVec;

use super::support::{Support, lowest_bit, support};
use super::vector::{Binomial, divides, subtract};
use crate::engine::{Result, work};

/// The work counted for one search for a divisor, and the subtraction that follows.
pub(super) const REWRITING_WORK: usize = 100;

/// A search that has at most this many forks open at a time allocates nothing.
const STACK_FORKS: usize = 16;

#[derive(Default)]
struct Node {
    /// The variables that have a child.
    branches: Support,
    /// By rising variable.
    children: Vec<Node>,
    /// The elements whose paths end here.
    elements: Vec<u32>,
}

impl Node {
    /// Where the child for the variable with this bit belongs.
    #[inline(always)]
    fn place_of(&self, bit: Support) -> usize {
        (self.branches & (bit - 1)).count_ones() as usize
    }
}

/// A monomial is reduced by subtracting `step` from it, and that can be done `times` in a row.
pub(super) struct Rewriting<'a> {
    pub(super) step: &'a [i32],
    pub(super) times: i32,
}

/// Elements are numbered from 0, as they are inserted.
pub(crate) struct SupportTree {
    variables: usize,
    /// The leading monomials, side by side.
    leads: Vec<i32>,
    steps: Vec<Vec<i32>>,
    root: Node,
}

impl SupportTree {
    pub(crate) fn new(variables: usize) -> Self {
        Self {
            variables,
            leads: Vec::new(),
            steps: Vec::new(),
            root: Node::default(),
        }
    }

    pub(crate) fn of(variables: usize, binomials: impl Iterator<Item = Binomial>) -> Self {
        let mut tree = Self::new(variables);
        for binomial in binomials {
            tree.insert(binomial);
        }
        tree
    }

    /// The number that the next element gets.
    pub(super) fn len(&self) -> u32 {
        self.steps.len() as u32
    }

    #[inline(always)]
    pub(super) fn lead(&self, element: u32) -> &[i32] {
        &self.leads[element as usize * self.variables..][..self.variables]
    }

    #[inline(always)]
    pub(crate) fn step(&self, element: u32) -> &[i32] {
        &self.steps[element as usize]
    }

    /// The node at the end of a path, which is made if it is not there.
    fn node(&mut self, mut path: Support) -> &mut Node {
        let mut node = &mut self.root;
        while path != 0 {
            let bit = lowest_bit(path);
            let place = node.place_of(bit);
            if node.branches & bit == 0 {
                node.branches |= bit;
                node.children.insert(place, Node::default());
            }
            node = &mut node.children[place];
            path ^= bit;
        }
        node
    }

    /// Adds an element, and returns its number.
    pub(crate) fn insert(&mut self, binomial: Binomial) -> u32 {
        debug_assert_eq!(binomial.lead.len(), self.variables);
        debug_assert!(binomial.lead.iter().all(|&exponent| exponent >= 0));
        let element = self.len();
        self.node(support(&binomial.lead)).elements.push(element);
        self.leads.extend(binomial.lead);
        self.steps.push(binomial.step);
        element
    }

    /// Takes an element out of the index. Its vectors can still be read.
    pub(super) fn retire(&mut self, element: u32) {
        let node = self.node(support(self.lead(element)));
        debug_assert!(node.elements.contains(&element));
        node.elements.retain(|&other| other != element);
    }

    /// An element whose leading monomial divides `multiple`, and that `accepts` takes.
    ///
    /// The search is depth first, by a loop rather than recursion so that it can be inlined.
    #[inline(always)]
    pub(crate) fn find(
        &self,
        multiple: &[i32],
        mut accepts: impl FnMut(u32) -> bool,
    ) -> Option<u32> {
        let allowed = support(multiple);
        let mut node = &self.root;
        // The nodes passed on the way, each with the branches that are still to be tried.
        let mut forks = SmallVec::<[(&Node, Support); STACK_FORKS]>::new();
        loop {
            for &element in &node.elements {
                if divides(self.lead(element), multiple) && accepts(element) {
                    return Some(element);
                }
            }
            let mut untried = node.branches & allowed;
            if untried == 0 {
                (node, untried) = forks.pop()?;
            }
            let bit = lowest_bit(untried);
            if untried != bit {
                forks.push((node, untried ^ bit));
            }
            node = &node.children[node.place_of(bit)];
        }
    }

    /// All the elements whose leading monomials divide `multiple`.
    pub(crate) fn divisors(&self, multiple: &[i32]) -> Vec<u32> {
        let mut divisors = Vec::new();
        self.find(multiple, |element| {
            divisors.push(element);
            false
        });
        divisors
    }

    /// A way to reduce `monomial`, if there is one.
    #[inline(always)]
    pub(super) fn rewriting(&self, monomial: &[i32]) -> Option<Rewriting<'_>> {
        let element = self.find(monomial, |_| true)?;
        let step = self.step(element);
        let times = times_in_a_row(monomial, self.lead(element), step);
        Some(Rewriting { step, times })
    }

    pub(crate) fn normal_form(&self, mut monomial: Vec<i32>) -> Result<Vec<i32>> {
        while let Some(rewriting) = self.rewriting(&monomial) {
            work::spend(REWRITING_WORK)?;
            subtract(&mut monomial, rewriting.step, rewriting.times)?;
        }
        Ok(monomial)
    }
}

/// How often `step` can be taken from a multiple of `lead` before it is a multiple no more.
#[inline(always)]
fn times_in_a_row(monomial: &[i32], lead: &[i32], step: &[i32]) -> i32 {
    let entries = || monomial.iter().zip(lead).zip(step);
    // Nearly always the answer is 1, which is seen without a division.
    let mut is_once = false;
    for ((exponent, lead), &step) in entries() {
        is_once |= exponent - lead < step;
    }
    if is_once {
        return 1;
    }
    let repeats = entries()
        .filter(|(_, step)| **step > 0)
        .map(|((exponent, lead), step)| (exponent - lead) / step)
        .min();
    1 + repeats.unwrap_or(0)
}
