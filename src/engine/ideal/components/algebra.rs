//! The operations that a decomposition is made of, in one ring under degrevlex over a perfect
//! field.

use std::cmp::Ordering;

use rustc_hash::FxHashMap;

use crate::engine::basis::plan;
use crate::engine::ideal::elimination::{Elimination, inverse_relation};
use crate::engine::ideal::{Ideal, Options};
use crate::engine::polynomial::carry::{all_moved_to, leading_monomials};
use crate::engine::polynomial::divide::distinct_nonzero;
use crate::engine::polynomial::factor::compare_factors;
use crate::engine::polynomial::gcd::gcd;
use crate::engine::polynomial::order::OrderBlock;
use crate::engine::polynomial::series::HilbertSeries;
use crate::engine::work::{Share, Turns};
use crate::engine::{Caveats, Exponents, Integer, Polynomial, Result, Ring, work};

/// The work for factors that are only a shortcut: a few milliseconds.
const QUICK_FACTORS_BUDGET: u64 = 2_000_000;

/// Most bases in a block order end within the first turn, of about a tenth of a second.
const BLOCK_TURNS: Turns = Turns {
    budget: 40_000_000,
    growth: 4,
};

/// The generators are nearly a basis already, which suits F4 in the block order itself: it halves
/// the time on geometry theorems. The planner's routes are steadier.
const BLOCK_ROUTES: [(Route, Share); 2] = [
    (Route::Direct, Share::WHOLE),
    (Route::Planned, Share::WHOLE),
];

#[derive(Clone, Copy)]
enum Route {
    Direct,
    Planned,
}

/// An ideal as its reduced basis in the working ring.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Reduced {
    pub(super) elements: Vec<Polynomial>,
    /// `None` for the whole ring.
    pub(super) codimension: Option<usize>,
    pub(super) degree: Integer,
}

impl Reduced {
    /// `elements` must be a reduced basis in `ring`.
    pub(super) fn new(ring: &Ring, elements: Vec<Polynomial>) -> Result<Self> {
        let series = HilbertSeries::new(ring.arity(), leading_monomials(&elements))?;
        let (dimension, degree) = series.dimension_and_degree();
        Ok(Self {
            elements,
            codimension: dimension.map(|dimension| ring.arity() - dimension),
            degree,
        })
    }

    /// By falling dimension, then by rising degree, and then by the bases.
    pub(super) fn compare(&self, other: &Self) -> Ordering {
        let by_bases = || {
            let pairs = self.elements.iter().zip(&other.elements);
            let mut orderings = pairs.map(|(f, g)| compare_factors(f, g));
            orderings.find(|o| o.is_ne()).unwrap_or(Ordering::Equal)
        };
        (self.codimension, &self.degree, self.elements.len())
            .cmp(&(other.codimension, &other.degree, other.elements.len()))
            .then_with(by_bases)
    }

    pub(super) fn is_whole_ring(&self) -> bool {
        self.codimension.is_none()
    }
}

/// The variables that occur in some polynomials, rising.
pub(super) fn occurring<'a>(polynomials: impl IntoIterator<Item = &'a Polynomial>) -> Vec<usize> {
    let degrees = polynomials.into_iter().map(Polynomial::degrees);
    let highest = degrees.reduce(|a, b| a.lcm(&b));
    highest.map_or_else(Vec::new, |highest| highest.support().collect())
}

/// `ring` under degrevlex in the `first` variables, and then under degrevlex in the others.
pub(super) fn block_ring(ring: &Ring, first: &[usize]) -> Result<Ring> {
    let others: Vec<usize> = (0..ring.arity()).filter(|x| !first.contains(x)).collect();
    let mut blocks = Vec::new();
    for variables in [first, &others] {
        blocks.push(OrderBlock::degree_in(variables.iter().copied()));
        if variables.len() > 1 {
            blocks.push(OrderBlock::RevLex(variables.to_vec()));
        }
    }
    ring.helper(0, blocks)
}

/// The working ring, and what the results in it rest on.
pub(super) struct Algebra<'a> {
    pub(super) ring: Ring,
    /// So many of the first variables stand for parameters.
    pub(super) parameters: usize,
    pub(super) options: &'a Options,
    pub(super) caveats: Caveats,
    known_factors: FxHashMap<Polynomial, Vec<Polynomial>>,
}

impl<'a> Algebra<'a> {
    pub(super) fn new(ring: Ring, parameters: usize, options: &'a Options) -> Self {
        Self {
            ring,
            parameters,
            options,
            caveats: Caveats::default(),
            known_factors: FxHashMap::default(),
        }
    }

    pub(super) fn variable(&self, x: usize) -> Polynomial {
        Polynomial::variable(&self.ring, x)
    }

    /// Whether a nonzero polynomial is a constant in the user's ring.
    pub(super) fn is_unit(&self, f: &Polynomial) -> bool {
        f.monomials().all(|m| m[self.parameters..].is_one())
    }

    pub(super) fn reduced(&mut self, generators: &[Polynomial]) -> Result<Reduced> {
        let mut elements = distinct_nonzero(generators);
        if let [only] = &mut elements[..] {
            *only = only.monic()?;
        } else {
            let run = plan::reduced_basis(&self.ring, &elements, self.options.proof())?;
            elements = run.elements.noted_in(&mut self.caveats);
        }
        Reduced::new(&self.ring, elements)
    }

    /// The reduced basis in a [`block_ring`].
    pub(super) fn block_basis(
        &mut self,
        ring: &Ring,
        generators: &[Polynomial],
    ) -> Result<Vec<Polynomial>> {
        let generators = all_moved_to(&distinct_nonzero(generators), ring)?;
        let proof = self.options.proof();
        let mut turns = BLOCK_TURNS;
        let run = turns.race(&BLOCK_ROUTES, |route| match route {
            Route::Direct => plan::direct_basis(ring, &generators, proof).map(Some),
            Route::Planned => plan::reduced_basis(ring, &generators, proof).map(Some),
        })?;
        Ok(run.elements.noted_in(&mut self.caveats))
    }

    pub(super) fn normal_forms(
        &mut self,
        polynomials: &[Polynomial],
        ideal: &Reduced,
    ) -> Result<Vec<Polynomial>> {
        let proof = self.options.proof();
        let forms =
            work::quietly(|| plan::normal_forms(&self.ring, &ideal.elements, polynomials, proof))?;
        Ok(forms.noted_in(&mut self.caveats))
    }

    /// The first of the polynomials that is not in the ideal.
    pub(super) fn first_outside(
        &mut self,
        polynomials: &[Polynomial],
        ideal: &Reduced,
    ) -> Result<Option<Polynomial>> {
        for f in polynomials {
            if !self.is_member(f, ideal)? {
                return Ok(Some(f.clone()));
            }
        }
        Ok(None)
    }

    pub(super) fn is_member(&mut self, f: &Polynomial, ideal: &Reduced) -> Result<bool> {
        if f.is_zero() || ideal.elements.contains(f) {
            return Ok(true);
        }
        let leads = |g: &Polynomial| g.leading_monomial().divides(f.leading_monomial());
        if !ideal.elements.iter().any(leads) {
            return Ok(false);
        }
        Ok(self.normal_forms(std::slice::from_ref(f), ideal)?[0].is_zero())
    }

    /// Whether `larger` contains `smaller`.
    pub(super) fn contains(&mut self, larger: &Reduced, smaller: &Reduced) -> Result<bool> {
        Ok(self.first_outside(&smaller.elements, larger)?.is_none())
    }

    /// The saturation by the product of `inverted`, one at a time by Rabinowitsch's trick.
    pub(super) fn saturated(
        &mut self,
        generators: &[Polynomial],
        inverted: &[Polynomial],
    ) -> Result<Reduced> {
        if inverted.is_empty() {
            return self.reduced(generators);
        }
        let t = self.ring.arity();
        let larger = self.ring.graded_helper(1)?;
        let larger = block_ring(&larger, &[t])?;
        let mut generators = all_moved_to(generators, &larger)?;
        for f in inverted {
            generators.push(inverse_relation(&larger, std::slice::from_ref(f))?);
            generators = self.block_basis(&larger, &generators)?;
            generators.retain(|g| g.leading_monomial()[t] == 0);
        }
        Reduced::new(&self.ring, all_moved_to(&generators, &self.ring)?)
    }

    /// As [`Self::saturated`], for an ideal whose basis is known.
    pub(super) fn saturation_of(
        &mut self,
        ideal: &Reduced,
        inverted: &[Polynomial],
    ) -> Result<Reduced> {
        if inverted.is_empty() {
            return Ok(ideal.clone());
        }
        self.saturated(&ideal.elements, inverted)
    }

    pub(super) fn intersection(&mut self, first: &Reduced, second: &Reduced) -> Result<Reduced> {
        if first.is_whole_ring() {
            return Ok(second.clone());
        }
        let first = Ideal::new(&self.ring, first.elements.clone())?;
        let second = Ideal::new(&self.ring, second.elements.clone())?;
        let both = first.intersection(&second, self.options, &mut self.caveats)?;
        Reduced::new(&self.ring, both.generators().to_vec())
    }

    /// The ideal quotient by a nonzero polynomial.
    pub(super) fn quotient(&mut self, ideal: &Reduced, f: &Polynomial) -> Result<Reduced> {
        let ideal = Ideal::new(&self.ring, ideal.elements.clone())?;
        let quotient = ideal.quotient_by(f, self.options, &mut self.caveats)?;
        self.reduced(quotient.generators())
    }

    /// The minimal polynomial of `element` modulo an ideal, over the rational functions in the
    /// variables that are not `dependent`. It is in a ring with one more variable, and has no
    /// denominators.
    pub(super) fn eliminant(
        &mut self,
        generators: &[Polynomial],
        dependent: &[usize],
        element: &Polynomial,
    ) -> Result<Polynomial> {
        let t = self.ring.arity();
        let with_t = self.ring.graded_helper(1)?;
        let elimination = Elimination::new(&with_t, 0, dependent.to_vec())?;
        let larger = &elimination.larger;
        let mut relations = all_moved_to(generators, larger)?;
        relations.push(Polynomial::variable(larger, t).sub(&element.moved_to(larger)?)?);
        // With every other variable set to zero, finitely many solutions are seen to be so.
        let present = occurring(generators.iter().chain([element]));
        let absent = (0..t).filter(|x| !present.contains(x));
        let absent: Vec<usize> = absent.collect();
        relations.extend(absent.iter().map(|&x| Polynomial::variable(larger, x)));
        let kept = elimination.apply(&relations, self.options, &mut self.caveats)?;
        let mut common = Polynomial::zero(&with_t);
        for f in kept.generators().iter().filter(|f| f.degrees()[t] > 0) {
            common = work::quietly(|| gcd(&common, f))?;
        }
        Ok(common)
    }

    /// The distinct irreducible factors of a nonzero polynomial.
    pub(super) fn all_factors(&mut self, f: &Polynomial) -> Result<Vec<Polynomial>> {
        if let Some(known) = self.known_factors.get(f) {
            return Ok(known.clone());
        }
        let found = work::quietly(|| f.factor())?.noted_in(&mut self.caveats);
        let factors = found.factors().to_vec();
        for g in &factors {
            self.known_factors.insert(g.clone(), vec![g.clone()]);
        }
        self.known_factors.insert(f.clone(), factors.clone());
        Ok(factors)
    }

    /// Those of [`Self::all_factors`] that are no units in the user's ring.
    pub(super) fn factors(&mut self, f: &Polynomial) -> Result<Vec<Polynomial>> {
        let mut factors = self.all_factors(f)?;
        factors.retain(|g| !self.is_unit(g));
        Ok(factors)
    }

    /// The [factors](Self::factors) if they are quickly found, and else the polynomial itself.
    pub(super) fn quick_factors(&mut self, f: &Polynomial) -> Result<Vec<Polynomial>> {
        match work::attempt(QUICK_FACTORS_BUDGET, || self.factors(f))? {
            Some(factors) => Ok(factors),
            None if self.is_unit(f) => Ok(Vec::new()),
            None => Ok(vec![f.monic()?]),
        }
    }
}
