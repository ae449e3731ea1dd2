//! Graver bases by Hemmecke's project-and-lift: the nonzero lattice vectors to which no other
//! conforms.
//!
//! The coordinates are lifted one at a time. A new element is the sum of two elements that lie in
//! one orthant of the coordinates so far, and have opposite signs in the next. Sums are taken by
//! their *norm*, the sum of their sizes in the coordinates so far. So all that could conform to a
//! sum is known when its turn comes, and it is either kept or dropped, but never reduced.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};
use std::ops::Range;

use rustc_hash::FxHashSet;

use super::conformal::ConformalIndex;
use super::projection::{Projection, as_exponents, select, widened};
use crate::engine::basis::binomial::vector::subtract;
use crate::engine::linear::kernel::with_bit_vectors;
use crate::engine::linear::lattice::Vector;
use crate::engine::work::Progress;
use crate::engine::{Error, Result, limits, work};

/// The work counted for testing one sum.
const SUM_WORK: usize = 40;

/// The Graver basis of the lattice with this basis, with one of each pair of opposite vectors.
pub(crate) fn graver_basis(lattice: &[Vector], width: usize) -> Result<Vec<Vector>> {
    // A single vector needs no sums, so its entries may have any size.
    if lattice.len() <= 1 {
        return Ok(lattice.to_vec());
    }
    let projection = Projection::new(lattice, &Vec::from_iter(0..width))?;
    // The vectors are held with their coordinates in the sequence in which those are lifted.
    let mut sequence = projection.columns.clone();
    sequence.extend((0..width).filter(|j| !projection.columns.contains(j)));
    let mut basis: Vec<Vec<i32>> = Vec::new();
    for next in 0..width {
        let pivot = projection.basis.get(next);
        let pivot = pivot.map(|row| as_exponents(&select(row, &sequence)));
        if pivot.is_none() {
            let touching = |&j: &usize| basis.iter().filter(|vector| vector[j] != 0).count();
            let sparsest = (next..width).min_by_key(touching).unwrap_or(next);
            sequence.swap(next, sparsest);
            for vector in &mut basis {
                vector.swap(next, sparsest);
            }
        }
        basis = lift(basis, next, pivot.transpose()?)?;
    }
    let mut places = Vec::from_iter(0..width);
    places.sort_by_key(|&place| sequence[place]);
    Ok(basis.iter().map(|v| widened(&select(v, &places))).collect())
}

/// From the Graver basis on the coordinates before `next` to the one with `next`. If some lattice
/// vectors are zero before `next` but not there, `pivot` is the least positive one there.
fn lift(mut basis: Vec<Vec<i32>>, next: usize, pivot: Option<Vec<i32>>) -> Result<Vec<Vec<i32>>> {
    work::spend(basis.len() * next)?;
    if let Some(pivot) = &pivot {
        for vector in &mut basis {
            let times = vector[next] / pivot[next];
            subtract(vector, pivot, times)?;
        }
    }
    if basis.iter().any(|vector| vector[next] != 0) {
        let step = Step::new(basis, next, pivot.as_deref())?;
        basis = with_bit_vectors(
            #[inline(always)]
            || step.run(),
        )?;
    }
    basis.extend(pivot);
    Ok(basis)
}

/// The vector of the same norm on the other side of zero in the coordinate `next`.
fn across(vector: &[i32], next: usize, pivot: &[i32]) -> Result<Vec<i32>> {
    let mut other = vector.to_vec();
    subtract(&mut other, pivot, vector[next].signum())?;
    Ok(other)
}

/// The elements of one norm, by their numbers in the index.
struct Level {
    norm: u64,
    /// Those that are positive in the new coordinate.
    positive: Range<usize>,
    /// Their opposites, in the same sequence.
    negative: Range<usize>,
}

/// The lifting of one coordinate.
struct Step<'a> {
    next: usize,
    pivot: Option<&'a [i32]>,
    /// The elements from before whose norm has not had its turn.
    given: BTreeMap<u64, Vec<Vec<i32>>>,
    /// The elements whose norm has had its turn.
    basis: Vec<Vec<i32>>,
    /// The same with their opposites, by rising norm.
    index: ConformalIndex,
    /// The norm of each vector of the index.
    norms: Vec<u64>,
    /// The levels that have something to add.
    levels: Vec<Level>,
    /// For each level, the norm of its next sums, its number, and that of the level to add to it.
    waiting: BinaryHeap<Reverse<(u64, usize, usize)>>,
}

impl<'a> Step<'a> {
    fn new(basis: Vec<Vec<i32>>, next: usize, pivot: Option<&'a [i32]>) -> Result<Self> {
        let largest = |j: usize| basis.iter().map(|v| v[j].unsigned_abs()).max().unwrap_or(0);
        let reach = pivot.map_or(largest(next), |pivot| pivot[next].unsigned_abs());
        // An entry of a new element is rarely past the old ones by more than this factor.
        let sizes = (0..next).map(|j| largest(j).saturating_mul(reach.saturating_mul(2)));
        let index = ConformalIndex::new(basis[0].len(), sizes.chain([reach]));
        let mut given: BTreeMap<u64, Vec<Vec<i32>>> = BTreeMap::new();
        for vector in basis {
            let sizes = vector[..next].iter().map(|e| u64::from(e.unsigned_abs()));
            let level = given.entry(sizes.sum()).or_default();
            if let Some(pivot) = pivot.filter(|_| vector[next] != 0) {
                level.push(across(&vector, next, pivot)?);
            }
            level.push(vector);
        }
        Ok(Self {
            next,
            pivot,
            given,
            basis: Vec::new(),
            index,
            norms: Vec::new(),
            levels: Vec::new(),
            waiting: BinaryHeap::new(),
        })
    }

    #[inline(always)]
    fn run(mut self) -> Result<Vec<Vec<i32>>> {
        loop {
            let of_sums = self.waiting.peek().map(|Reverse((norm, ..))| norm);
            let Some(&norm) = self.given.keys().take(1).chain(of_sums).min() else {
                return Ok(self.basis);
            };
            let mut elements = self.given.remove(&norm).unwrap_or_default();
            elements.extend(self.minimal_sums(norm)?);
            self.admit(norm, elements)?;
        }
    }

    /// The sums of this norm to which nothing else conforms.
    #[inline(always)]
    fn minimal_sums(&mut self, norm: u64) -> Result<Vec<Vec<i32>>> {
        let mut sums = Sums {
            index: &self.index,
            next: self.next,
            // Of two parts of a sum, one has at most half its norm.
            divisors: self.norms.partition_point(|&own| own <= norm / 2),
            minimal: FxHashSet::default(),
            sum: Vec::new(),
            rows: Vec::new(),
            orthant: Vec::new(),
        };
        while let Some(&Reverse((own, high, low))) = self.waiting.peek()
            && own == norm
        {
            self.waiting.pop();
            if low < high {
                let norm = self.levels[high].norm + self.levels[low + 1].norm;
                self.waiting.push(Reverse((norm, high, low + 1)));
            }
            let partners = &self.levels[low].negative;
            for (place, element) in self.levels[high].positive.clone().enumerate() {
                // Within a level, u − v is the opposite of v − u.
                let count = if low == high { place } else { partners.len() };
                sums.add_each(element, partners.start..partners.start + count)?;
            }
        }
        if let Some(pivot) = self.pivot {
            let crossing = sums.minimal.iter().filter(|sum| sum[self.next] != 0);
            let others = crossing.map(|sum| across(sum, self.next, pivot));
            for other in others.collect::<Result<Vec<_>>>()? {
                sums.sum = other;
                sums.keep_if_minimal();
            }
        }
        Ok(sums.minimal.into_iter().collect())
    }

    /// Adds the elements of one norm, and has them wait to be added to the others.
    fn admit(&mut self, norm: u64, mut elements: Vec<Vec<i32>>) -> Result<()> {
        for vector in elements.iter_mut().filter(|vector| vector[self.next] < 0) {
            negate(vector);
        }
        elements.sort_by_key(|vector| vector[self.next] == 0);
        let count = elements.partition_point(|vector| vector[self.next] != 0);
        let start = self.index.len();
        for sign in [1, -1] {
            for vector in &elements {
                work::spend(SUM_WORK * vector.len())?;
                self.index.push(vector.iter().map(|entry| sign * entry));
                self.norms.push(norm);
            }
        }
        if count > 0 {
            let opposites = start + elements.len();
            self.levels.push(Level {
                norm,
                positive: start..start + count,
                negative: opposites..opposites + count,
            });
            let least = norm + self.levels[0].norm;
            self.waiting
                .push(Reverse((least, self.levels.len() - 1, 0)));
        }
        self.basis.extend(elements);
        work::report(Progress::Pairs {
            degree: norm,
            waiting: self.waiting.len(),
            basis: self.basis.len(),
        });
        if self.basis.len() > limits::ELEMENTS {
            return Err(Error::Limit(format!(
                "the Graver basis is past the limit of {} vectors",
                limits::ELEMENTS
            )));
        }
        Ok(())
    }
}

/// The sums of one norm.
struct Sums<'a> {
    index: &'a ConformalIndex,
    next: usize,
    /// How many vectors of the index need to be tried against a sum.
    divisors: usize,
    /// Those found so far, each with its first nonzero entry positive.
    minimal: FxHashSet<Vec<i32>>,
    /// The sum in hand. This and the rest are kept to spare allocations.
    sum: Vec<i32>,
    rows: Vec<u32>,
    orthant: Vec<u32>,
}

impl Sums<'_> {
    /// Tries the sums of an element and those of the partners that lie in one orthant with it.
    #[inline(always)]
    fn add_each(&mut self, element: usize, partners: Range<usize>) -> Result<()> {
        let index = self.index;
        let u = index.vector(element);
        let mut orthant = std::mem::take(&mut self.orthant);
        index.orthant_rows(&u[..self.next], &mut orthant);
        let mut tried = 1;
        let overflows = index.any(
            &orthant,
            partners,
            #[inline(always)]
            |partner| {
                tried += 1;
                let fits = add(u, index.vector(partner), &mut self.sum);
                if fits {
                    self.keep_if_minimal();
                }
                !fits
            },
        );
        self.orthant = orthant;
        if overflows {
            return Err(Error::ExponentOverflow);
        }
        work::spend(SUM_WORK * tried)
    }

    #[inline(always)]
    fn keep_if_minimal(&mut self) {
        let sum = &mut self.sum;
        if self
            .index
            .has_conforming(sum, self.divisors, &mut self.rows)
        {
            return;
        }
        if sum.iter().find(|&&entry| entry != 0) < Some(&0) {
            negate(sum);
        }
        if !self.minimal.contains(sum) {
            self.minimal.insert(sum.clone());
        }
    }
}

/// Overwrites `sum` with `u + v`, and returns whether every entry fits an exponent.
#[inline(always)]
fn add(u: &[i32], v: &[i32], sum: &mut Vec<i32>) -> bool {
    sum.resize(u.len(), 0);
    let mut fits = true;
    for ((entry, a), b) in sum.iter_mut().zip(u).zip(v) {
        *entry = a.wrapping_add(*b);
        // A sum has wrapped if its sign is unlike those of both its terms.
        fits &= ((a ^ *entry) & (b ^ *entry) >= 0) & (*entry != i32::MIN);
    }
    fits
}

fn negate(vector: &mut [i32]) {
    for entry in vector {
        *entry = -*entry;
    }
}
