//! Binomials, indexed by the supports of their leading monomials.
//!
//! The path to an element spells the variables of its leading monomial. A search for a divisor follows only variables
//! that the multiple has, and compares exponents at the nodes that it reaches.

use super::completion::Binomial;
use crate::algebra::{Error, Result, work};

/// A bit for each variable; past 128 variables they share bits.
pub(super) type Support = u128;

pub(super) fn support(exponents: &[i32]) -> Support {
    above(exponents, 0)
}

/// The variables whose exponents pass `floor`.
#[inline]
pub(super) fn above(exponents: &[i32], floor: i32) -> Support {
    let byte = |chunk: &[i32]| chunk.iter().enumerate().fold(0u8, |bits, (i, &e)| bits | u8::from(e > floor) << i);
    let (eights, rest) = exponents.as_chunks::<8>();
    let mut bytes = [0; 16];
    eights.iter().enumerate().for_each(|(i, chunk)| bytes[i % 16] |= byte(chunk));
    bytes[eights.len() % 16] |= byte(rest);
    Support::from_le_bytes(bytes)
}

#[inline]
pub(super) fn divides(a: &[i32], b: &[i32]) -> bool {
    a.iter().zip(b).fold(true, |all, (a, b)| all & (a <= b))
}

/// Subtracts `times·step` from `target`.
#[inline]
pub(super) fn subtract(target: &mut [i32], step: &[i32], times: i32) -> Result<()> {
    let mut fits = true;
    if times == 1 {
        let mut overflow = 0;
        for (entry, &step) in target.iter_mut().zip(step) {
            let difference = entry.wrapping_sub(step);
            overflow |= (*entry ^ step) & (*entry ^ difference) | -i32::from(difference == i32::MIN);
            *entry = difference;
        }
        fits = overflow >= 0;
    } else {
        for (entry, &step) in target.iter_mut().zip(step) {
            let difference = i64::from(*entry) - i64::from(times) * i64::from(step);
            fits &= difference.abs() <= i32::MAX.into();
            *entry = difference as i32;
        }
    }
    if fits { Ok(()) } else { Err(Error::ExponentOverflow) }
}

#[derive(Default)]
struct Node {
    /// The variables that have a child, and those children in the same order.
    branches: Support,
    children: Vec<Node>,
    elements: Vec<u32>,
}

pub(super) struct SupportTree {
    width: usize,
    leads: Vec<i32>,
    steps: Vec<Vec<i32>>,
    root: Node,
}

impl SupportTree {
    pub(super) fn of(width: usize, binomials: impl Iterator<Item = Binomial>) -> Self {
        let mut tree = Self { width, leads: Vec::new(), steps: Vec::new(), root: Node::default() };
        for binomial in binomials {
            tree.insert(binomial);
        }
        tree
    }

    /// The number that the next element gets.
    pub(super) fn len(&self) -> u32 {
        self.steps.len() as u32
    }

    #[inline]
    pub(super) fn lead(&self, element: u32) -> &[i32] {
        &self.leads[element as usize * self.width..][..self.width]
    }

    #[inline]
    pub(super) fn step(&self, element: u32) -> &[i32] {
        &self.steps[element as usize]
    }

    fn node(&mut self, mut path: Support) -> &mut Node {
        let mut node = &mut self.root;
        while path != 0 {
            let bit = path & path.wrapping_neg();
            let place = (node.branches & (bit - 1)).count_ones() as usize;
            if node.branches & bit == 0 {
                node.branches |= bit;
                node.children.insert(place, Node::default());
            }
            (node, path) = (&mut node.children[place], path ^ bit);
        }
        node
    }

    pub(super) fn insert(&mut self, binomial: Binomial) -> u32 {
        let element = self.len();
        self.node(support(&binomial.lead)).elements.push(element);
        self.leads.extend(binomial.lead);
        self.steps.push(binomial.step);
        element
    }

    /// Takes an element out of the index. Its vectors can still be read.
    pub(super) fn retire(&mut self, element: u32) {
        self.node(support(self.lead(element))).elements.retain(|&other| other != element);
    }

    /// An element whose leading monomial divides `multiple` and that `accepts` takes.
    #[inline]
    pub(super) fn find(&self, multiple: &[i32], accepts: impl Fn(u32) -> bool) -> Option<u32> {
        search(&self.root, support(multiple), &|element| divides(self.lead(element), multiple) && accepts(element))
    }

    /// A divisor of `monomial`, and how many times in a row it applies.
    #[inline]
    pub(super) fn rewriting(&self, monomial: &[i32]) -> Option<(u32, i32)> {
        let element = self.find(monomial, |_| true)?;
        let entries = || monomial.iter().zip(self.lead(element)).zip(self.step(element));
        if entries().fold(false, |any, ((m, lead), step)| any | (m - lead < *step)) {
            return Some((element, 1));
        }
        let repeats = entries().filter(|(_, step)| **step > 0).map(|((m, lead), step)| (m - lead) / step).min();
        Some((element, 1 + repeats.unwrap_or(0)))
    }

    pub(super) fn normal_form(&self, mut monomial: Vec<i32>) -> Result<Vec<i32>> {
        while let Some((element, times)) = self.rewriting(&monomial) {
            work::spend(100)?;
            subtract(&mut monomial, self.step(element), times)?;
        }
        Ok(monomial)
    }
}

fn search(node: &Node, allowed: Support, fits: &impl Fn(u32) -> bool) -> Option<u32> {
    if let Some(&element) = node.elements.iter().find(|&&element| fits(element)) {
        return Some(element);
    }
    let mut open = node.branches & allowed;
    while open != 0 {
        let bit = open & open.wrapping_neg();
        let child = &node.children[(node.branches & (bit - 1)).count_ones() as usize];
        if let Some(element) = search(child, allowed, fits) {
            return Some(element);
        }
        open ^= bit;
    }
    None
}
