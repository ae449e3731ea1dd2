//! Binomials, indexed by the supports of their leading monomials.
//!
//! The path to an element spells the variables of its leading monomial. A search for a divisor follows only variables
//! that the multiple has, and compares exponents at the nodes that it reaches.

use super::completion::Binomial;
use crate::engine::{Error, Result, work};

/// A bit for each variable; past 128 variables they share bits.
pub(crate) type Support = u128;

#[inline(always)]
pub(crate) fn support(exponents: &[i32]) -> Support {
    let byte = |chunk: &[i32]| {
        chunk
            .iter()
            .enumerate()
            .fold(0u8, |bits, (i, &e)| bits | u8::from(e > 0) << i)
    };
    let (eights, rest) = exponents.as_chunks::<8>();
    let mut bytes = [0; 16];
    eights
        .iter()
        .enumerate()
        .for_each(|(i, chunk)| bytes[i % 16] |= byte(chunk));
    bytes[eights.len() % 16] |= byte(rest);
    Support::from_le_bytes(bytes)
}

#[inline(always)]
pub(crate) fn divides(a: &[i32], b: &[i32]) -> bool {
    a.iter().zip(b).fold(true, |all, (a, b)| all & (a <= b))
}

/// Subtracts `times·step` from `target`.
#[inline(always)]
pub(crate) fn subtract(target: &mut [i32], step: &[i32], times: i32) -> Result<()> {
    let mut fits = true;
    if times == 1 {
        let mut overflow = 0;
        for (entry, &step) in target.iter_mut().zip(step) {
            let difference = entry.wrapping_sub(step);
            overflow |=
                (*entry ^ step) & (*entry ^ difference) | -i32::from(difference == i32::MIN);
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
    if fits {
        Ok(())
    } else {
        Err(Error::ExponentOverflow)
    }
}

#[derive(Default)]
struct Node {
    /// The variables that have a child, and those children in the same order.
    branches: Support,
    children: Vec<Node>,
    elements: Vec<u32>,
}

pub(crate) struct SupportTree {
    width: usize,
    leads: Vec<i32>,
    steps: Vec<Vec<i32>>,
    root: Node,
}

impl SupportTree {
    pub(crate) fn of(width: usize, binomials: impl Iterator<Item = Binomial>) -> Self {
        let mut tree = Self {
            width,
            leads: Vec::new(),
            steps: Vec::new(),
            root: Node::default(),
        };
        for binomial in binomials {
            tree.insert(binomial);
        }
        tree
    }

    /// The number that the next element gets.
    pub(crate) fn len(&self) -> u32 {
        self.steps.len() as u32
    }

    #[inline(always)]
    pub(crate) fn lead(&self, element: u32) -> &[i32] {
        &self.leads[element as usize * self.width..][..self.width]
    }

    #[inline(always)]
    pub(crate) fn step(&self, element: u32) -> &[i32] {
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
            node = &mut node.children[place];
            path = path ^ bit;
        }
        node
    }

    pub(crate) fn insert(&mut self, binomial: Binomial) -> u32 {
        let element = self.len();
        self.node(support(&binomial.lead)).elements.push(element);
        self.leads.extend(binomial.lead);
        self.steps.push(binomial.step);
        element
    }

    /// Takes an element out of the index. Its vectors can still be read.
    pub(crate) fn retire(&mut self, element: u32) {
        self.node(support(self.lead(element)))
            .elements
            .retain(|&other| other != element);
    }

    /// An element whose leading monomial divides `multiple` and that `accepts` takes.
    #[inline(always)]
    pub(crate) fn find(&self, multiple: &[i32], accepts: impl Fn(u32) -> bool) -> Option<u32> {
        search(
            &self.root,
            support(multiple),
            #[inline(always)]
            |element| divides(self.lead(element), multiple) && accepts(element),
        )
    }

    /// A divisor of `monomial`, and how many times in a row it applies.
    #[inline(always)]
    pub(crate) fn rewriting(&self, monomial: &[i32]) -> Option<(u32, i32)> {
        let element = self.find(monomial, |_| true)?;
        let entries = || {
            monomial
                .iter()
                .zip(self.lead(element))
                .zip(self.step(element))
        };
        if entries().fold(false, |any, ((m, lead), step)| any | (m - lead < *step)) {
            return Some((element, 1));
        }
        let repeats = entries()
            .filter(|(_, step)| **step > 0)
            .map(|((m, lead), step)| (m - lead) / step)
            .min();
        Some((element, 1 + repeats.unwrap_or(0)))
    }

    pub(crate) fn normal_form(&self, mut monomial: Vec<i32>) -> Result<Vec<i32>> {
        while let Some((element, times)) = self.rewriting(&monomial) {
            work::spend(100)?;
            subtract(&mut monomial, self.step(element), times)?;
        }
        Ok(monomial)
    }
}

/// Depth first, by a loop rather than recursion so that it can be inlined.
#[inline(always)]
fn search(root: &Node, allowed: Support, fits: impl Fn(u32) -> bool) -> Option<u32> {
    let mut node = root;
    let mut forks = smallvec::SmallVec::<[(&Node, Support); 16]>::new();
    loop {
        for &element in &node.elements {
            if fits(element) {
                return Some(element);
            }
        }
        let mut open = node.branches & allowed;
        if open == 0 {
            (node, open) = forks.pop()?;
        }
        let bit = open & open.wrapping_neg();
        if open != bit {
            forks.push((node, open ^ bit));
        }
        node = &node.children[(node.branches & (bit - 1)).count_ones() as usize];
    }
}

#[cfg(test)]
mod tests {
    use std::time::Instant;

    use super::*;
    use crate::engine::basis::binomial::signed;
    use crate::engine::division::cones::Cones;
    use crate::engine::division::{Division, completion};
    use crate::engine::lattice::toric_basis;
    use crate::engine::polynomial::carry::leading_monomials;
    use crate::engine::polynomial::field::Field;
    use crate::engine::{Exponents, Integer, Monomial, Order, Ring};

    /// Looks up what a completion would, each S-binomial's leading monomial, in each index. A Janet tree finds every
    /// divisor only in a completed set, so its size and the time to complete it are part of its price.
    fn compare_indexes(name: &str, matrix: &[Vec<u32>]) {
        let n = matrix[0].len();
        let ring = Ring::new(
            Field::rationals(),
            (0..n).map(|x| format!("x{x}")),
            Order::degrevlex(),
        )
        .unwrap();
        let matrix: Vec<Vec<Integer>> = matrix
            .iter()
            .map(|row| row.iter().map(|&e| e.into()).collect())
            .collect();
        let basis = toric_basis(&ring, &matrix).unwrap().elements;
        let mut random = fastrand::Rng::with_seed(1);
        let mut draw = || &basis[random.usize(..basis.len())];
        let pairs = (0..100_000)
            .map(|_| (draw(), draw()))
            .filter(|(f, g)| !f.leading_monomial().is_coprime_to(g.leading_monomial()));
        let queries: Vec<Monomial> = pairs
            .take(20_000)
            .map(|(f, g)| {
                g.leading_monomial()
                    .colon(f.leading_monomial())
                    .times(f.monomial(1))
                    .unwrap()
            })
            .collect();
        let expected: Vec<bool> = queries
            .iter()
            .map(|w| basis.iter().any(|g| g.leading_monomial().divides(w)))
            .collect();
        let report =
            |index: &str, size: usize, start: Instant, has_divisor: &dyn Fn(usize) -> bool| {
                let built = start.elapsed().as_secs_f64() * 1e3;
                let start = Instant::now();
                assert!((0..queries.len()).all(|i| has_divisor(i) == expected[i]));
                println!(
                    "| {name} | {index} | {size} | {built:.1} | {} |",
                    start.elapsed().as_nanos() / queries.len() as u128
                );
            };
        let vectors: Vec<_> = queries.iter().map(|w| signed(w)).collect();
        let start = Instant::now();
        let tree = SupportTree::of(n, basis.iter().map(Binomial::of));
        report("support", basis.len(), start, &|i| {
            tree.find(&vectors[i], |_| true).is_some()
        });
        for division in [Division::janet_like(), Division::janet()] {
            let start = Instant::now();
            match completion::complete(&ring, &division, &leading_monomials(&basis)) {
                Ok(set) => {
                    let cones = Cones::new(&ring, &division, &set).unwrap();
                    report(&division.to_string(), set.len(), start, &|i| {
                        cones.divisor(&queries[i]).is_some()
                    });
                }
                Err(error) => println!("| {name} | {division} | {error} | | |"),
            }
        }
    }

    fn table(sizes: [u32; 3]) -> Vec<Vec<u32>> {
        let cells: Vec<[u32; 3]> = (0..sizes.iter().product())
            .map(|i: u32| {
                [
                    i % sizes[0],
                    i / sizes[0] % sizes[1],
                    i / sizes[0] / sizes[1],
                ]
            })
            .collect();
        let in_line = |axis: usize, start: &[u32; 3]| {
            cells
                .iter()
                .map(|cell| (0..3).all(|i| i == axis || cell[i] == start[i]).into())
                .collect()
        };
        (0..3)
            .flat_map(|axis| {
                cells
                    .iter()
                    .filter(move |cell| cell[axis] == 0)
                    .map(move |start| in_line(axis, start))
            })
            .collect()
    }

    #[test]
    fn each_index_finds_a_divisor_exactly_when_there_is_one() {
        compare_indexes("table-2-3-3", &table([2, 3, 3]));
        compare_indexes("knapsack", &[vec![7, 11, 13, 19, 30]]);
    }

    #[test]
    #[ignore = "a measurement: cargo test --release --lib divisor_indexes -- --ignored --nocapture"]
    fn divisor_indexes() {
        compare_indexes("table-3-3-3", &table([3, 3, 3]));
        compare_indexes("table-3-3-4", &table([3, 3, 4]));
        compare_indexes("curve-60", &[vec![1; 61], (0..61).collect()]);
        compare_indexes(
            "knapsack-8",
            &[vec![1; 8], vec![3, 17, 41, 59, 101, 163, 241, 307]],
        );
    }
}
