//! Sets of values of the parameters, given by equations and inequations.

use std::cell::RefCell;
use std::slice;

use rustc_hash::FxHashMap;

use crate::engine::basis::parameters::conditions::{
    Variety, is_empty_by_inverses, new_factors, size, sort_conditions,
};
use crate::engine::basis::plan;
use crate::engine::ideal::{Ideal, Options};
use crate::engine::polynomial::carry::leading_monomials;
use crate::engine::polynomial::divide::ListDivision;
use crate::engine::polynomial::series::HilbertSeries;
use crate::engine::work::{self, Share, Turns};
use crate::engine::{Caveats, Polynomial, Qualified, Result, Ring};

/// The work for showing that an inequation follows from the other conditions, which only tidies a
/// result: some tens of milliseconds.
const TIDYING_BUDGET: u64 = 8_000_000;

/// The tests for emptiness start at about a millisecond.
const EMPTINESS_TURNS: Turns = Turns {
    budget: 400_000,
    growth: 4,
};

/// Inverses are slow when the inequations are many, and components when the equations have a high
/// degree.
const EMPTINESS_TESTS: [(Test, Share); 2] = [
    (Test::Components, Share::WHOLE),
    (Test::Inverses, Share::WHOLE),
];

#[derive(Clone, Copy)]
enum Test {
    Components,
    Inverses,
}

/// The values, over the algebraic closure, at which all of `zero` vanish and none of `nonzero`
/// does. There are some.
#[derive(Debug, Clone, Default)]
pub(super) struct Region {
    /// The reduced basis of the ideal of all polynomials that vanish at these values.
    pub(super) zero: Vec<Polynomial>,
    /// Irreducible polynomials, none of which is quickly seen to follow from the other conditions.
    pub(super) nonzero: Vec<Polynomial>,
}

impl Region {
    /// The simplest polynomial that agrees with `f` here. It is zero if `f` vanishes throughout.
    pub(super) fn normal_form(&self, f: &Polynomial) -> Result<Polynomial> {
        if self.zero.is_empty() {
            return Ok(f.clone());
        }
        ListDivision::new(f.ring(), &self.zero, &mut Caveats::default())?.remainder(f)
    }

    /// Whether each of the polynomials vanishes at every value.
    pub(super) fn annuls(&self, polynomials: &[Polynomial]) -> Result<bool> {
        for f in polynomials {
            if !self.normal_form(f)?.is_zero() {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

/// The space of all values, which does the computing on its regions.
pub(super) struct Space<'a> {
    /// The polynomials in the parameters.
    pub(super) ring: &'a Ring,
    options: &'a Options,
    /// Whether a computation so far has rested on random choices.
    pub(super) caveats: RefCell<Caveats>,
    /// The irreducible components of the zeros of each reduced basis that has been asked about.
    known_components: RefCell<FxHashMap<Vec<Polynomial>, Vec<Region>>>,
}

impl<'a> Space<'a> {
    pub(super) fn new(ring: &'a Ring, options: &'a Options) -> Self {
        Self {
            ring,
            options,
            caveats: RefCell::default(),
            known_components: RefCell::default(),
        }
    }

    fn noted<T>(&self, result: Qualified<T>) -> T {
        result.noted_in(&mut self.caveats.borrow_mut())
    }

    /// A reduced basis over the field of numbers.
    pub(super) fn basis(&self, ring: &Ring, generators: &[Polynomial]) -> Result<Vec<Polynomial>> {
        let run = plan::reduced_basis(ring, generators, self.options.proof())?;
        Ok(self.noted(run.elements))
    }

    /// Asks a question about the values at which all of `zero` vanish.
    pub(super) fn within<T>(&self, zero: &[Polynomial], ask: impl FnOnce(Variety<'_>) -> T) -> T {
        ask(Variety {
            zero,
            is_empty: &|zero, nonzero| self.is_empty(zero, nonzero),
        })
    }

    /// Whether no value makes all of `zero` vanish, and none of `nonzero`.
    fn is_empty(&self, zero: &[Polynomial], nonzero: &[Polynomial]) -> Result<bool> {
        let bases = &|ring: &Ring, generators: &[Polynomial]| self.basis(ring, generators);
        let mut turns = EMPTINESS_TURNS;
        turns.race(&EMPTINESS_TESTS, |test| match test {
            Test::Components => Ok(Some(self.components(zero, nonzero)?.is_empty())),
            Test::Inverses => is_empty_by_inverses(zero, nonzero, bases).map(Some),
        })
    }

    /// Whether `f` vanishes at no value of the region.
    pub(super) fn avoids(&self, region: &Region, f: &Polynomial) -> Result<bool> {
        self.within(&region.zero, |variety| {
            variety.lacks(slice::from_ref(f), &region.nonzero)
        })
    }

    /// The region with these conditions, if any values meet them. `nonzero` are irreducible.
    pub(super) fn region(
        &self,
        zero: &[Polynomial],
        nonzero: &[Polynomial],
    ) -> Result<Option<Region>> {
        let zero = self.closure(zero, nonzero)?;
        if zero.iter().any(Polynomial::is_constant) {
            return Ok(None);
        }
        self.with_closure(zero, nonzero).map(Some)
    }

    /// The reduced basis of the ideal of the values that meet the conditions.
    fn closure(&self, zero: &[Polynomial], nonzero: &[Polynomial]) -> Result<Vec<Polynomial>> {
        let mut closure = vec![Polynomial::one(self.ring)];
        for component in self.components(zero, nonzero)? {
            closure = self.intersection(&closure, &component.zero)?;
        }
        Ok(closure)
    }

    /// The irreducible components of the zeros of `zero`, but for those on which one of `nonzero`
    /// vanishes throughout.
    fn components(&self, zero: &[Polynomial], nonzero: &[Polynomial]) -> Result<Vec<Region>> {
        let basis = self.basis(self.ring, zero)?;
        if !self.known_components.borrow().contains_key(&basis) {
            let ideal = Ideal::new(self.ring, basis.clone())?;
            let mut components = Vec::new();
            for prime in self.noted(ideal.minimal_primes(self.options)?) {
                components.push(Region {
                    zero: self.basis(self.ring, prime.generators())?,
                    nonzero: Vec::new(),
                });
            }
            let mut known = self.known_components.borrow_mut();
            known.insert(basis.clone(), components);
        }
        let mut kept = Vec::new();
        'components: for component in &self.known_components.borrow()[&basis] {
            for f in nonzero {
                if component.normal_form(f)?.is_zero() {
                    continue 'components;
                }
            }
            kept.push(component.clone());
        }
        Ok(kept)
    }

    /// The reduced basis of the intersection of two ideals, from theirs.
    fn intersection(&self, first: &[Polynomial], second: &[Polynomial]) -> Result<Vec<Polynomial>> {
        if first.iter().any(Polynomial::is_constant) {
            return Ok(second.to_vec());
        }
        let own = Ideal::new(self.ring, first.to_vec())?;
        let other = Ideal::new(self.ring, second.to_vec())?;
        let common = self.noted(own.intersect(&other, self.options)?);
        self.basis(self.ring, common.generators())
    }

    /// As [`Self::region`], when `zero` is as a region has it.
    pub(super) fn with_closure(
        &self,
        zero: Vec<Polynomial>,
        nonzero: &[Polynomial],
    ) -> Result<Region> {
        let mut region = Region {
            zero,
            nonzero: Vec::new(),
        };
        for f in nonzero {
            let form = region.normal_form(f)?;
            let factors = new_factors(slice::from_ref(&form), &region.nonzero)?;
            if factors.iter().all(|factor| size(factor) <= size(f)) {
                region.nonzero.extend(factors);
            } else if !region.nonzero.contains(f) {
                region.nonzero.push(f.clone());
            }
        }
        sort_conditions(&mut region.nonzero);
        for place in (0..region.nonzero.len()).rev() {
            let f = region.nonzero.remove(place);
            if work::attempt(TIDYING_BUDGET, || self.avoids(&region, &f))? != Some(true) {
                region.nonzero.insert(place, f);
            }
        }
        Ok(region)
    }

    /// The union of two disjoint regions, if some of their inequations make it a region.
    pub(super) fn union(&self, first: &Region, second: &Region) -> Result<Option<Region>> {
        let mut nonzero = Vec::new();
        for (own, other) in [(first, second), (second, first)] {
            for f in &own.nonzero {
                if !nonzero.contains(f) && self.avoids(other, f)? {
                    nonzero.push(f.clone());
                }
            }
        }
        // What a region gains by giving up an inequation must belong to the other.
        for (own, other) in [(first, second), (second, first)] {
            for f in own.nonzero.iter().filter(|f| !nonzero.contains(f)) {
                let zero = [&own.zero[..], slice::from_ref(f)].concat();
                if !self.holds(other, &zero, &nonzero)? {
                    return Ok(None);
                }
            }
        }
        let zero = if second.annuls(&first.zero)? {
            first.zero.clone()
        } else {
            self.intersection(&first.zero, &second.zero)?
        };
        self.with_closure(zero, &nonzero).map(Some)
    }

    /// Whether the region holds all values that meet the conditions.
    fn holds(&self, region: &Region, zero: &[Polynomial], nonzero: &[Polynomial]) -> Result<bool> {
        self.within(zero, |variety| {
            for f in &region.nonzero {
                if !variety.lacks(slice::from_ref(f), nonzero)? {
                    return Ok(false);
                }
            }
            for f in &region.zero {
                let factors = new_factors(slice::from_ref(f), nonzero)?;
                if !variety.lacks(&[], &[nonzero, &factors].concat())? {
                    return Ok(false);
                }
            }
            Ok(true)
        })
    }

    pub(super) fn dimension(&self, region: &Region) -> Result<Option<usize>> {
        let series = HilbertSeries::new(self.ring.arity(), leading_monomials(&region.zero))?;
        Ok(series.dimension())
    }

    /// Generators of the region's ideal, none of which is in the ideal of the others.
    pub(super) fn equations(&self, region: &Region) -> Result<Vec<Polynomial>> {
        let mut equations = region.zero.clone();
        sort_conditions(&mut equations);
        for place in (0..equations.len()).rev() {
            let f = equations.remove(place);
            if self.basis(self.ring, &equations)? != region.zero {
                equations.insert(place, f);
            }
        }
        Ok(equations)
    }
}
