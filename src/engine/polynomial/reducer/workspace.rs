//! Reduction over one domain of numbers.
//!
//! The dividend lives in an array of sums, indexed by the ids of their monomials. A multiple of a
//! divisor is turned into ids once and remembered, so a step is one multiply-add for each term.
//! Over ℚ and over parameters the loop is fraction-free: it scales the dividend in place of
//! dividing, and divides only the terms that reach the remainder.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::dividend::{Choose, Dividend, Reduced, Step, Steps};
use super::domain::{Domain, Element};
use super::heap::MonomialHeap;
use crate::engine::polynomial::representation::Terms;
use crate::engine::polynomial::table::{Id, MonomialTable};
use crate::engine::{Exponents, Polynomial, Result, Ring, work};

/// Past this many remembered ids, which take 64 MB, the multiples are forgotten.
const REMEMBERED_IDS: usize = 1 << 24;

/// What remembering a multiple takes besides its ids, counted in ids.
const OVERHEAD_IDS: usize = 16;

/// A [`Workspace`] over any domain.
pub(super) trait Reduce {
    fn reduce(
        &mut self,
        divisors: &[Polynomial],
        dividend: Dividend<'_>,
        choose: Choose<'_>,
        steps: Steps,
    ) -> Result<Reduced>;
}

/// A polynomial as `scale · Σ value·monomial`.
struct Prepared<D: Domain> {
    ids: Vec<Id>,
    values: Vec<D::Value>,
    scale: Element<D>,
}

/// The terms of the dividend that are still to be treated.
struct LiveTerms<D: Domain> {
    ring: Ring,
    /// By id. A sum is `None` exactly when its id is not in the heap.
    sums: Vec<Option<D::Sum>>,
    /// By id, the sort key.
    keys: Vec<u128>,
    heap: MonomialHeap,
}

impl<D: Domain> LiveTerms<D> {
    fn clear(&mut self) {
        for id in self.heap.ids() {
            self.sums[id as usize] = None;
        }
        self.heap.clear();
    }

    /// Adds `factor · Σ value·monomial`.
    fn add(
        &mut self,
        table: &MonomialTable,
        domain: &D,
        ids: &[Id],
        values: &[D::Value],
        factor: &D::Value,
    ) -> Result<()> {
        let ring = &self.ring;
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
                let tie = |a, b| ring.compare(&table.get(a), &table.get(b));
                self.heap.push(self.keys[id as usize], id, tie);
                domain.empty_sum()
            });
            domain.add_product(sum, factor, value)?;
        }
        Ok(())
    }

    /// Takes out the greatest term that is not zero.
    #[inline]
    fn pop(&mut self, table: &MonomialTable, domain: &D) -> Result<Option<(Id, D::Value)>> {
        let tie = |a, b| self.ring.compare(&table.get(a), &table.get(b));
        while let Some(id) = self.heap.pop(tie) {
            work::spend(30)?;
            let sum = self.sums[id as usize].take();
            if let Some(value) = sum.and_then(|sum| domain.nonzero(sum)) {
                return Ok(Some((id, value)));
            }
        }
        Ok(None)
    }

    fn multiply(&mut self, domain: &D, by: &D::Value) -> Result<()> {
        for id in self.heap.ids() {
            if let Some(sum) = &mut self.sums[id as usize] {
                domain.stretch(sum, by)?;
            }
        }
        Ok(())
    }
}

/// The true dividend is `numerator / denominator` times the stored one.
struct Scale<D: Domain> {
    numerator: Element<D>,
    denominator: D::Value,
}

impl<D: Domain> Scale<D> {
    /// The true coefficient that a stored value stands for.
    fn apply(&self, domain: &D, value: D::Value) -> Result<Element<D>> {
        domain.exact(value, &self.denominator, &self.numerator)
    }
}

pub(super) struct Workspace<D: Domain> {
    domain: D,
    table: MonomialTable,
    /// By number, the divisors that have been used.
    prepared: Vec<Option<Prepared<D>>>,
    /// The ids of a multiple, by its leading monomial and the number of its divisor.
    multiples: FxHashMap<(Id, u32), Box<[Id]>>,
    remembered_ids: usize,
    live: LiveTerms<D>,
}

impl<D: Domain> Workspace<D> {
    pub(super) fn new(ring: &Ring, domain: D) -> Self {
        Self {
            domain,
            table: MonomialTable::new(ring.arity()),
            prepared: Vec::new(),
            multiples: FxHashMap::default(),
            remembered_ids: 0,
            live: LiveTerms {
                ring: ring.clone(),
                sums: Vec::new(),
                keys: Vec::new(),
                heap: MonomialHeap::default(),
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

    fn prepare_divisor(&mut self, divisors: &[Polynomial], number: usize) -> Result<&Prepared<D>> {
        self.prepared.resize_with(divisors.len(), || None);
        let prepared = match self.prepared[number].take() {
            Some(prepared) => prepared,
            None => self.prepare(&divisors[number])?,
        };
        Ok(self.prepared[number].insert(prepared))
    }

    /// Adds `factor` times the multiple of a divisor that leads with `lead`, from `first_term` on.
    fn add_multiple(
        &mut self,
        number: usize,
        lead: Id,
        factor: &D::Value,
        first_term: usize,
    ) -> Result<()> {
        let Some(divisor) = &self.prepared[number] else {
            unreachable!("a divisor is prepared before it is used");
        };
        if self.remembered_ids > REMEMBERED_IDS {
            self.multiples.clear();
            self.remembered_ids = 0;
        }
        let ids = match self.multiples.entry((lead, number as u32)) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => {
                let by = self
                    .table
                    .get(lead)
                    .divided_by(&self.table.get(divisor.ids[0]));
                work::spend(divisor.ids.len() * (4 + by.len()))?;
                self.remembered_ids += divisor.ids.len() + OVERHEAD_IDS;
                let mut ids = Box::<[Id]>::from(&divisor.ids[..]);
                self.table.intern_products(&by, &mut ids)?;
                entry.insert(ids)
            }
        };
        let ids = &ids[first_term..];
        let values = &divisor.values[first_term..];
        self.live
            .add(&self.table, &self.domain, ids, values, factor)
    }

    /// Makes the dividend's terms the live ones.
    fn load(&mut self, divisors: &[Polynomial], dividend: Dividend<'_>) -> Result<Scale<D>> {
        // An interrupted reduction may have left terms behind.
        self.live.clear();
        let one = self.domain.one();
        let numerator = match dividend {
            Dividend::Polynomial(f) => {
                let f = self.prepare(f)?;
                self.live
                    .add(&self.table, &self.domain, &f.ids, &f.values, &one)?;
                f.scale
            }
            Dividend::Multiple(number, by) => {
                let scale = self.prepare_divisor(divisors, number)?.scale.clone();
                let lead = divisors[number].leading_monomial().times(by)?;
                let lead = self.table.intern(&lead)?;
                self.add_multiple(number, lead, &one, 0)?;
                scale
            }
        };
        Ok(Scale {
            numerator,
            denominator: one,
        })
    }

    /// Cancels the term `value·id`, which has just left the live ones, by the divisor `number`.
    fn cancel(
        &mut self,
        divisors: &[Polynomial],
        number: usize,
        (id, value): (Id, D::Value),
        scale: &mut Scale<D>,
    ) -> Result<()> {
        let lead = self.prepare_divisor(divisors, number)?.values[0].clone();
        let (stretch, factor) = self.domain.cancel(value, &lead)?;
        let Some(stretch) = stretch else {
            return self.add_multiple(number, id, &factor, 1);
        };
        self.live.multiply(&self.domain, &stretch)?;
        scale.denominator = self.domain.product(&scale.denominator, &stretch)?;
        self.add_multiple(number, id, &factor, 1)?;

        let places = self.live.heap.ids().map(|id| id as usize);
        if let Some(content) = self.domain.remove_content(&mut self.live.sums, places)? {
            scale.numerator = scale.apply(&self.domain, content)?;
            scale.denominator = self.domain.one();
        }
        Ok(())
    }
}

impl<D: Domain> Reduce for Workspace<D> {
    fn reduce(
        &mut self,
        divisors: &[Polynomial],
        dividend: Dividend<'_>,
        choose: Choose<'_>,
        wanted: Steps,
    ) -> Result<Reduced> {
        let ring = self.live.ring.clone();
        let k = self.domain.field().clone();
        let mut scale = self.load(divisors, dividend)?;
        let mut remainder = Terms::new(&ring, &k);
        let mut steps = Vec::new();
        while let Some((id, value)) = self.live.pop(&self.table, &self.domain)? {
            let Some(divisor) = choose(&self.table.get(id)) else {
                remainder.push(&self.table.get(id), scale.apply(&self.domain, value)?);
                continue;
            };
            if wanted == Steps::Kept {
                let coefficient = scale.apply(&self.domain, value.clone())?;
                let cancelled = Polynomial::from_term(&ring, &k, &self.table.get(id), coefficient);
                steps.push(Step { cancelled, divisor });
            }
            self.cancel(divisors, divisor, (id, value), &mut scale)?;
        }
        Ok(Reduced {
            remainder: remainder.in_order(),
            steps,
        })
    }
}
