//! Sets of values of the parameters, given by equations and inequations.

use std::cell::RefCell;
use std::slice;

use crate::engine::basis::parameters::conditions::{Variety, new_factors, size, sort_conditions};
use crate::engine::basis::plan;
use crate::engine::ideal::{Ideal, Options};
use crate::engine::polynomial::carry::leading_monomials;
use crate::engine::polynomial::divide::ListDivision;
use crate::engine::polynomial::series::HilbertSeries;
use crate::engine::{Caveats, Polynomial, Qualified, Result, Ring};

/// The values, over the algebraic closure, at which all of `zero` vanish and none of `nonzero`
/// does. There are some.
#[derive(Debug, Clone, Default)]
pub(super) struct Region {
    /// The reduced basis of the ideal of all polynomials that vanish at these values.
    pub(super) zero: Vec<Polynomial>,
    /// Irreducible polynomials, none of which follows from the other conditions.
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
    pub(super) options: &'a Options,
    /// Whether a computation so far has rested on random choices.
    pub(super) caveats: RefCell<Caveats>,
}

impl Space<'_> {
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
        let bases = &|ring: &Ring, generators: &[Polynomial]| self.basis(ring, generators);
        ask(Variety { zero, bases })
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
        let basis = self.basis(self.ring, zero)?;
        if let [only] = &basis[..] {
            let mut product = Polynomial::one(self.ring);
            for factor in new_factors(slice::from_ref(only), nonzero)? {
                product = product.mul(&factor)?;
            }
            return Ok(vec![product.monic()?]);
        }
        if basis.is_empty() {
            return Ok(basis);
        }
        let mut ideal = Ideal::new(self.ring, basis)?;
        for f in nonzero {
            let principal = Ideal::new(self.ring, [f.clone()])?;
            ideal = self.noted(ideal.saturate(&principal, self.options)?);
        }
        self.radical(self.basis(self.ring, ideal.generators())?)
    }

    fn radical(&self, mut basis: Vec<Polynomial>) -> Result<Vec<Polynomial>> {
        loop {
            let mut parts = Vec::new();
            for f in &basis {
                parts.push(self.noted(f.squarefree_part()?).monic()?);
            }
            if parts == basis {
                return Ok(basis);
            }
            basis = self.basis(self.ring, &parts)?;
        }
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
            if !self.avoids(&region, &f)? {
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
            let own = Ideal::new(self.ring, first.zero.clone())?;
            let other = Ideal::new(self.ring, second.zero.clone())?;
            let common = self.noted(own.intersect(&other, self.options)?);
            self.basis(self.ring, common.generators())?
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
