//! The inner loop of every division: cancelling terms, largest first, by multiples of divisors.
//!
//! The dividend lives in an array of sums indexed by monomial id, with a heap of the ids that are live. A multiple of
//! a divisor is turned into ids once and remembered, so a step is one multiply-add for each term. Over ℚ and over
//! parameters the loop is fraction-free: it scales the dividend instead of dividing, and divides once at the end.

mod binomials;
mod domain;

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use self::domain::{Domain, Integers, ParameterPolynomials, Plain};
use super::event::Reduction;
use super::field::FieldKind;
use super::representation::Terms;
use super::table::{Id, MonomialTable};
use crate::engine::number::RingArithmetic;
use crate::engine::{Exponents, Polynomial, Result, Ring, work};

/// Names the divisor that cancels a monomial, or `None` to leave the term in the remainder.
pub(crate) type Choose<'a> = &'a mut dyn FnMut(&[u32]) -> Option<usize>;

/// What is reduced.
#[derive(Clone, Copy)]
pub(crate) enum Dividend<'a> {
    Polynomial(&'a Polynomial),
    /// A divisor times a monomial.
    Multiple(usize, &'a [u32]),
}

pub(crate) struct Reduced {
    pub(crate) remainder: Polynomial,
    /// If they were asked for, the terms that were cancelled, each with its divisor.
    pub(crate) steps: Vec<(Polynomial, usize)>,
}

pub(crate) struct Reducer {
    divisors: Vec<Polynomial>,
    all_binomials: bool,
    engine: Box<dyn Engine>,
}

impl Reducer {
    pub(crate) fn new(ring: &Ring) -> Self {
        let engine: Box<dyn Engine> = match &ring.field().0 {
            FieldKind::Rationals => Box::new(Workspace::new(ring, Integers)),
            FieldKind::Word(k) => Box::new(Workspace::new(ring, Plain(*k))),
            FieldKind::Big(k) => Box::new(Workspace::new(ring, Plain(k.clone()))),
            FieldKind::Functions(k) => {
                Box::new(Workspace::new(ring, ParameterPolynomials(k.clone())))
            }
        };
        Self {
            divisors: Vec::new(),
            all_binomials: true,
            engine,
        }
    }

    /// Registers a divisor and returns its number. A zero polynomial gets a number too, but must never be chosen.
    pub(crate) fn add(&mut self, divisor: Polynomial) -> usize {
        // The shortcut would not record that a leading coefficient with parameters is taken to be nonzero.
        self.all_binomials &= divisor.is_pure_binomial()
            && (divisor.is_monic() || divisor.ring().field().parameter_ring().is_none());
        self.divisors.push(divisor);
        self.divisors.len() - 1
    }

    pub(crate) fn divisors(&self) -> &[Polynomial] {
        &self.divisors
    }

    pub(crate) fn into_divisors(self) -> Vec<Polynomial> {
        self.divisors
    }

    pub(crate) fn reduce(
        &mut self,
        dividend: Dividend<'_>,
        choose: Choose<'_>,
        keep_steps: bool,
    ) -> Result<Reduced> {
        if self.all_binomials
            && !keep_steps
            && !matches!(dividend, Dividend::Polynomial(f) if !f.is_pure_binomial())
        {
            return Ok(Reduced {
                remainder: binomials::reduce(&self.divisors, dividend, choose)?,
                steps: Vec::new(),
            });
        }
        self.engine
            .reduce(&self.divisors, dividend, choose, keep_steps)
    }

    /// A reduction as an event reports it. Unless the working is being shown, only the remainder is filled in.
    pub(crate) fn reduction(
        &mut self,
        dividend: Dividend<'_>,
        choose: Choose<'_>,
    ) -> Result<Reduction> {
        let Reduced { remainder, steps } = self.reduce(dividend, choose, work::is_explaining())?;
        let dividend = match dividend {
            Dividend::Polynomial(f) => f.clone(),
            Dividend::Multiple(i, by) if work::is_explaining() => {
                self.divisors[i].times_monomial(by)?
            }
            Dividend::Multiple(..) => Polynomial::zero(remainder.ring()),
        };
        Ok(Reduction {
            dividend,
            quotients: self.quotients(&steps)?,
            remainder,
        })
    }

    /// The nonzero quotients that `steps` add up to.
    pub(crate) fn quotients(
        &self,
        steps: &[(Polynomial, usize)],
    ) -> Result<Vec<(usize, Polynomial)>> {
        let mut by_divisor = std::collections::BTreeMap::<usize, Vec<&Polynomial>>::new();
        steps
            .iter()
            .for_each(|(term, divisor)| by_divisor.entry(*divisor).or_default().push(term));
        let quotient = |(i, terms): (usize, Vec<&Polynomial>)| {
            Ok((
                i,
                Polynomial::sum(self.divisors[i].ring(), terms)?
                    .divided_by_term(&self.divisors[i])?,
            ))
        };
        by_divisor.into_iter().map(quotient).collect()
    }
}

trait Engine {
    fn reduce(
        &mut self,
        divisors: &[Polynomial],
        f: Dividend<'_>,
        choose: Choose<'_>,
        keep: bool,
    ) -> Result<Reduced>;
}

/// A polynomial as `scale · Σ value·monomial`.
struct Prepared<D: Domain> {
    ids: Vec<Id>,
    values: Vec<D::Value>,
    scale: <D::Field as RingArithmetic>::Element,
}

/// Remembered ids past which the multiples are forgotten: 64 MB.
const REMEMBERED_IDS: usize = 1 << 24;

struct Workspace<D: Domain> {
    ring: Ring,
    domain: D,
    table: MonomialTable,
    prepared: Vec<Option<Prepared<D>>>,
    /// The ids of the multiple of a divisor that has a given leading monomial.
    multiples: FxHashMap<(Id, u32), Box<[Id]>>,
    remembered: usize,
    live: Live<D>,
}

/// The dividend. A sum is `None` exactly when its id is not in the heap.
struct Live<D: Domain> {
    sums: Vec<Option<D::Sum>>,
    keys: Vec<u128>,
    heap: Vec<(u128, Id)>,
}

impl<D: Domain> Workspace<D> {
    fn new(ring: &Ring, domain: D) -> Self {
        Self {
            ring: ring.clone(),
            domain,
            table: MonomialTable::new(ring.arity()),
            prepared: Vec::new(),
            multiples: FxHashMap::default(),
            remembered: 0,
            live: Live {
                sums: Vec::new(),
                keys: Vec::new(),
                heap: Vec::new(),
            },
        }
    }

    fn prepare(&mut self, f: &Polynomial) -> Result<Prepared<D>> {
        let ids = f
            .monomials()
            .map(|m| self.table.intern(m))
            .collect::<Result<_>>()?;
        let (values, scale) = self.domain.split(f)?;
        Ok(Prepared { ids, values, scale })
    }

    /// Adds `factor` times the multiple of divisor `index` that leads with `lead`, from its term `skip` on.
    fn add_multiple(
        &mut self,
        index: usize,
        lead: Id,
        factor: &D::Value,
        skip: usize,
    ) -> Result<()> {
        let Some(divisor) = &self.prepared[index] else {
            unreachable!("a divisor is prepared before it is used")
        };
        if self.remembered > REMEMBERED_IDS {
            self.multiples.clear();
            self.remembered = 0;
        }
        let ids = match self.multiples.entry((lead, index as u32)) {
            std::collections::hash_map::Entry::Occupied(entry) => entry.into_mut(),
            std::collections::hash_map::Entry::Vacant(entry) => {
                let by = self
                    .table
                    .get(lead)
                    .divided_by(&self.table.get(divisor.ids[0]));
                work::spend(divisor.ids.len() * (4 + by.len()))?;
                self.remembered += divisor.ids.len() + 16;
                let mut ids = Box::<[Id]>::from(&divisor.ids[..]);
                self.table.intern_products(&by, &mut ids)?;
                entry.insert(ids)
            }
        };
        self.live.add(
            &self.ring,
            &self.table,
            &self.domain,
            &ids[skip..],
            &divisor.values[skip..],
            factor,
        )
    }

    fn prepare_divisor(&mut self, divisors: &[Polynomial], index: usize) -> Result<&Prepared<D>> {
        self.prepared.resize_with(divisors.len(), || None);
        let prepared = match self.prepared[index].take() {
            Some(prepared) => prepared,
            None => {
                self.domain.note_divisor(&divisors[index])?;
                self.prepare(&divisors[index])?
            }
        };
        Ok(self.prepared[index].insert(prepared))
    }
}

impl<D: Domain> Live<D> {
    fn add(
        &mut self,
        ring: &Ring,
        table: &MonomialTable,
        domain: &D,
        ids: &[Id],
        values: &[D::Value],
        factor: &D::Value,
    ) -> Result<()> {
        for id in self.keys.len()..table.len() {
            self.keys.push(ring.comparator().key(&table.get(id as Id)));
            self.sums.push(None);
        }
        let Some(sample) = values.first() else {
            return Ok(());
        };
        work::spend(ids.len() * domain.cost(factor, sample))?;
        for (&id, value) in ids.iter().zip(values) {
            let sum = self.sums[id as usize].get_or_insert_with(|| {
                push(&mut self.heap, (self.keys[id as usize], id), |a, b| {
                    ring.compare(&table.get(a), &table.get(b))
                });
                domain.empty_sum()
            });
            domain.add_product(sum, factor, value)?;
        }
        Ok(())
    }
}

impl<D: Domain> Engine for Workspace<D> {
    fn reduce(
        &mut self,
        divisors: &[Polynomial],
        f: Dividend<'_>,
        choose: Choose<'_>,
        keep: bool,
    ) -> Result<Reduced> {
        // An interrupted reduction may have left terms behind.
        self.live
            .heap
            .drain(..)
            .for_each(|(_, id)| self.live.sums[id as usize] = None);
        let ring = self.ring.clone();
        let k = self.domain.field().clone();
        let one = self.domain.one();
        let mut scale = match f {
            Dividend::Polynomial(f) => {
                let f = self.prepare(f)?;
                self.live
                    .add(&ring, &self.table, &self.domain, &f.ids, &f.values, &one)?;
                f.scale
            }
            Dividend::Multiple(index, by) => {
                let scale = self.prepare_divisor(divisors, index)?.scale.clone();
                let lead = self
                    .table
                    .intern(&divisors[index].leading_monomial().times(by)?)?;
                self.add_multiple(index, lead, &one, 0)?;
                scale
            }
        };
        // The true dividend is `scale / scaled_by` times the stored one.
        let mut scaled_by = one;
        let mut remainder = Terms::new(&ring, &k);
        let mut steps = Vec::new();
        while let Some(id) = pop(&mut self.live.heap, |a, b| {
            ring.compare(&self.table.get(a), &self.table.get(b))
        }) {
            work::spend(30)?;
            let Some(value) = self.live.sums[id as usize]
                .take()
                .and_then(|sum| self.domain.nonzero(sum))
            else {
                continue;
            };
            let Some(index) = choose(&self.table.get(id)) else {
                remainder.push(
                    &self.table.get(id),
                    self.domain.exact(value, &scaled_by, &scale)?,
                );
                continue;
            };
            if keep {
                let coefficient = self.domain.exact(value.clone(), &scaled_by, &scale)?;
                steps.push((
                    Polynomial::from_term(&ring, &k, &self.table.get(id), coefficient),
                    index,
                ));
            }
            let lead = self.prepare_divisor(divisors, index)?.values[0].clone();
            let (stretch, factor) = self.domain.cancel(value, &lead)?;
            let was_stretched = stretch.is_some();
            if let Some(stretch) = stretch {
                for &(_, live) in &self.live.heap {
                    if let Some(sum) = &mut self.live.sums[live as usize] {
                        self.domain.stretch(sum, &stretch)?;
                    }
                }
                scaled_by = self.domain.product(&scaled_by, &stretch)?;
            }
            self.add_multiple(index, id, &factor, 1)?;
            let live = self.live.heap.iter().map(|entry| entry.1 as usize);
            if was_stretched
                && let Some(content) = self.domain.remove_content(&mut self.live.sums, live)?
            {
                scale = self.domain.exact(content, &scaled_by, &scale)?;
                scaled_by = self.domain.one();
            }
        }
        Ok(Reduced {
            remainder: remainder.in_order(),
            steps,
        })
    }
}

// `BinaryHeap` cannot take a comparison that looks into the table, so the two operations are written out.

#[inline]
fn is_less(a: (u128, Id), b: (u128, Id), tie: &impl Fn(Id, Id) -> Ordering) -> bool {
    if a.0 == b.0 {
        tie(a.1, b.1).is_lt()
    } else {
        a.0 < b.0
    }
}

#[inline(never)]
fn push(heap: &mut Vec<(u128, Id)>, item: (u128, Id), tie: impl Fn(Id, Id) -> Ordering) {
    heap.push(item);
    let hole = heap.len() - 1;
    sift_up(heap, hole, item, &tie);
}

fn sift_up(
    heap: &mut [(u128, Id)],
    mut hole: usize,
    item: (u128, Id),
    tie: &impl Fn(Id, Id) -> Ordering,
) {
    while hole > 0 && is_less(heap[(hole - 1) / 2], item, tie) {
        heap[hole] = heap[(hole - 1) / 2];
        hole = (hole - 1) / 2;
    }
    heap[hole] = item;
}

fn pop(heap: &mut Vec<(u128, Id)>, tie: impl Fn(Id, Id) -> Ordering) -> Option<Id> {
    let last = heap.pop()?;
    let Some(&(_, top)) = heap.first() else {
        return Some(last.1);
    };
    let mut hole = 0;
    while 2 * hole + 1 < heap.len() {
        let left = 2 * hole + 1;
        let child =
            left + usize::from(left + 1 < heap.len() && is_less(heap[left], heap[left + 1], &tie));
        heap[hole] = heap[child];
        hole = child;
    }
    sift_up(heap, hole, last, &tie);
    Some(top)
}
