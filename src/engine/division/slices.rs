//! Minimal Janet, Janet-like and Thomas sets, read off a monomial ideal one variable at a time.
//!
//! For each degree `d` in the first variable, the generators of degree at most `d`, without that variable, generate a
//! slice, which is completed in the remaining variables. The three divisions differ only in which `d` they take.

use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;

use crate::engine::polynomial::monomial;
use crate::engine::{Error, Integer, Monomial, Result, limits, work};

#[derive(Clone, Copy)]
pub(super) enum Degrees<'a> {
    /// The degrees that occur among the generators.
    Occurring,
    /// Those, and all between them.
    Between,
    /// All from the least that occurs to that of this monomial.
    UpTo(&'a [u32]),
}

/// The degrees in one variable, each range with the node that completes its slice.
struct Node {
    ranges: Vec<(RangeInclusive<u32>, usize)>,
    count: Integer,
}

/// Equal slices share a node, so a set far too large to list is still counted quickly.
struct Slicer<'a> {
    sequence: &'a [usize],
    span: Degrees<'a>,
    nodes: Vec<Node>,
    known: FxHashMap<(usize, Vec<Monomial>), usize>,
}

pub(super) fn complete(
    generators: &[Monomial],
    sequence: &[usize],
    span: Degrees<'_>,
) -> Result<Vec<Monomial>> {
    if generators.is_empty() {
        return Ok(Vec::new());
    }
    let leaf = Node {
        ranges: Vec::new(),
        count: Integer::ONE,
    };
    let mut slicer = Slicer {
        sequence,
        span,
        nodes: vec![leaf],
        known: FxHashMap::default(),
    };
    let root = slicer.node(0, generators.to_vec())?;
    let count = &slicer.nodes[root].count;
    if *count > Integer::from(limits::ELEMENTS) {
        return Err(Error::Limit(format!(
            "the basis has {count} elements, past the limit of {}",
            limits::ELEMENTS
        )));
    }
    let mut result = Vec::new();
    slicer.list(root, 0, &mut monomial::one(sequence.len()), &mut result);
    Ok(result)
}

impl Slicer<'_> {
    fn node(&mut self, level: usize, generators: Vec<Monomial>) -> Result<usize> {
        let Some(&x) = self.sequence.get(level) else {
            return Ok(0);
        };
        let key = (level, generators);
        if let Some(&node) = self.known.get(&key) {
            return Ok(node);
        }
        let mut rising = key.1.clone();
        rising.sort_by_key(|m| m[x]);
        let layers: Vec<&[Monomial]> = rising.chunk_by(|a, b| a[x] == b[x]).collect();
        let mut node = Node {
            ranges: Vec::new(),
            count: Integer::ZERO,
        };
        let mut slice = Vec::new();
        for (i, layer) in layers.iter().enumerate() {
            slice.extend(layer.iter().cloned());
            slice.iter_mut().for_each(|m| m[x] = 0);
            work::spend(slice.len() * 50)?;
            slice = monomial::minimal_generators(slice)?;
            let first = layer[0][x];
            let last = match (self.span, layers.get(i + 1)) {
                (Degrees::Occurring, _) | (Degrees::Between, None) => first,
                (_, Some(next)) => next[0][x] - 1,
                (Degrees::UpTo(top), None) => top[x],
            };
            let child = self.node(level + 1, slice.clone())?;
            node.count += &self.nodes[child].count * (last - first + 1);
            node.ranges.push((first..=last, child));
        }
        self.nodes.push(node);
        self.known.insert(key, self.nodes.len() - 1);
        Ok(self.nodes.len() - 1)
    }

    fn list(&self, node: usize, level: usize, prefix: &mut Monomial, result: &mut Vec<Monomial>) {
        let Some(&x) = self.sequence.get(level) else {
            return result.push(prefix.clone());
        };
        for (range, child) in &self.nodes[node].ranges {
            for degree in range.clone() {
                prefix[x] = degree;
                self.list(*child, level + 1, prefix, result);
            }
        }
    }
}
