//! Minimal Janet, Janet-like and Thomas sets, read off a monomial ideal one variable at a time.
//!
//! For each degree `d` in the first variable, take the generators of degree at most `d` and drop
//! that variable. They generate a *slice*, which is completed in the remaining variables. The three
//! divisions differ only in which `d` they take.

use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;

use crate::engine::polynomial::monomial;
use crate::engine::{Error, Integer, Monomial, Result, limits, work};

/// The node that stands for the slice in no variables, which is completed by the monomial 1.
const LEAF: usize = 0;

/// The work counted for copying and sorting a generator of a slice.
const GENERATOR_WORK: usize = 50;

/// The degrees in a variable at which slices are taken.
#[derive(Clone, Copy)]
pub(super) enum Degrees<'a> {
    /// The degrees that occur among the generators.
    Occurring,
    /// Those, and all between them.
    Between,
    /// All from the least that occurs to that of this monomial.
    UpTo(&'a [u32]),
}

/// Degrees in one variable that have the same slice, and the node that completes that slice.
struct Branch {
    degrees: RangeInclusive<u32>,
    child: usize,
}

/// The completion of a slice.
struct Node {
    branches: Vec<Branch>,
    /// The number of its monomials.
    count: Integer,
}

/// Equal slices share a node, so a set far too large to list is still counted quickly.
struct Slicer<'a> {
    sequence: &'a [usize],
    degrees: Degrees<'a>,
    nodes: Vec<Node>,
    /// The node for each level and slice. The level is the number of variables that were dropped.
    known: FxHashMap<(usize, Vec<Monomial>), usize>,
}

/// The complete set over minimal generators, with the variables taken in `sequence`.
pub(super) fn complete(
    generators: &[Monomial],
    sequence: &[usize],
    degrees: Degrees<'_>,
) -> Result<Vec<Monomial>> {
    if generators.is_empty() {
        return Ok(Vec::new());
    }
    let leaf = Node {
        branches: Vec::new(),
        count: Integer::ONE,
    };
    let mut slicer = Slicer {
        sequence,
        degrees,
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
    /// The number of the node that completes a slice.
    fn node(&mut self, level: usize, generators: Vec<Monomial>) -> Result<usize> {
        if level == self.sequence.len() {
            return Ok(LEAF);
        }
        let key = (level, generators);
        if let Some(&known) = self.known.get(&key) {
            return Ok(known);
        }
        let (_, generators) = &key;
        let node = self.new_node(level, generators.clone())?;
        let number = self.nodes.len();
        self.nodes.push(node);
        self.known.insert(key, number);
        Ok(number)
    }

    fn new_node(&mut self, level: usize, mut generators: Vec<Monomial>) -> Result<Node> {
        let x = self.sequence[level];
        generators.sort_by_key(|m| m[x]);
        let layers: Vec<&[Monomial]> = generators.chunk_by(|a, b| a[x] == b[x]).collect();
        let mut branches = Vec::new();
        let mut count = Integer::ZERO;
        let mut slice = Vec::new();
        for (i, layer) in layers.iter().enumerate() {
            for mut generator in layer.iter().cloned() {
                generator[x] = 0;
                slice.push(generator);
            }
            work::spend(slice.len() * GENERATOR_WORK)?;
            slice = monomial::minimal_generators(slice)?;
            let first = layer[0][x];
            let next = layers.get(i + 1).map(|next| next[0][x]);
            let last = match (self.degrees, next) {
                (Degrees::Occurring, _) | (Degrees::Between, None) => first,
                (Degrees::Between | Degrees::UpTo(_), Some(next)) => next - 1,
                (Degrees::UpTo(top), None) => top[x],
            };
            let child = self.node(level + 1, slice.clone())?;
            count += &self.nodes[child].count * (last - first + 1);
            branches.push(Branch {
                degrees: first..=last,
                child,
            });
        }
        Ok(Node { branches, count })
    }

    /// Adds the monomials of a node to `result`. `prefix` has their degrees at the earlier levels.
    fn list(&self, node: usize, level: usize, prefix: &mut Monomial, result: &mut Vec<Monomial>) {
        let Some(&x) = self.sequence.get(level) else {
            result.push(prefix.clone());
            return;
        };
        for branch in &self.nodes[node].branches {
            for degree in branch.degrees.clone() {
                prefix[x] = degree;
                self.list(branch.child, level + 1, prefix, result);
            }
        }
    }
}
