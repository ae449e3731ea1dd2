//! From the user's ring to the working ring, and back.
//!
//! Parameters become variables there. The ideals of K(a)[x] are those of K[a, x] that are saturated
//! by the polynomials in a, and primes and primary ideals correspond. So the working field is
//! always perfect, even if the user's is not.

use super::algebra::{Algebra, Reduced};
use crate::engine::basis::{Algorithm, Basis, Counts, Kind, Run};
use crate::engine::ideal::{Ideal, Options};
use crate::engine::polynomial::field::FieldKind;
use crate::engine::polynomial::gcd::lcm;
use crate::engine::polynomial::images::Flattening;
use crate::engine::{Caveats, Polynomial, Qualified, Result, Ring, work};

pub(super) struct Passage<'a> {
    ring: &'a Ring,
    working: Ring,
    flattening: Option<Flattening<'a>>,
}

impl<'a> Passage<'a> {
    pub(super) fn new(ring: &'a Ring) -> Result<Self> {
        let (working, flattening) = match ring.field().kind() {
            FieldKind::Functions(k) => (
                k.ring().graded_helper(ring.arity())?,
                Some(Flattening::new(ring, k)?),
            ),
            FieldKind::Rationals
            | FieldKind::Word(_)
            | FieldKind::Big(_)
            | FieldKind::Extension(_) => (ring.graded_helper(0)?, None),
        };
        Ok(Self {
            ring,
            working,
            flattening,
        })
    }

    pub(super) fn algebra<'o>(&self, options: &'o Options) -> Algebra<'o> {
        let parameters = self.working.arity() - self.ring.arity();
        Algebra::new(self.working.clone(), parameters, options)
    }

    /// The nonzero generators in the working ring.
    pub(super) fn generators(&self, ideal: &Ideal) -> Result<Vec<Polynomial>> {
        let nonzero = ideal.generators().iter().filter(|f| !f.is_zero());
        let there = |f: &Polynomial| match &self.flattening {
            Some(flattening) => flattening.numerator(f, lcm)?.moved_to(&self.working),
            None => f.moved_to(&self.working),
        };
        work::quietly(|| nonzero.map(there).collect())
    }

    /// A polynomial of the working ring in the user's.
    pub(super) fn back(&self, f: &Polynomial) -> Result<Polynomial> {
        match &self.flattening {
            Some(flattening) => flattening.restored(f),
            None => f.moved_to(self.ring),
        }
    }

    /// A variable of the working ring, as a variable or a parameter of the user's.
    pub(super) fn symbol(&self, x: usize) -> Result<Polynomial> {
        self.back(&Polynomial::variable(&self.working, x))
    }

    pub(super) fn all_back(&self, polynomials: &[Polynomial]) -> Result<Vec<Polynomial>> {
        polynomials.iter().map(|f| self.back(f)).collect()
    }

    /// An ideal in the user's ring. Its generators are its reduced basis: in the ring's own order
    /// if that is quickly found, and else in degrevlex.
    pub(super) fn ideal(&self, reduced: &Reduced, algebra: &mut Algebra<'_>) -> Result<Ideal> {
        let mut elements = self.all_back(&reduced.elements)?;
        let mut both = elements.iter().zip(&reduced.elements);
        if self.flattening.is_none()
            && both.all(|(f, g)| f.leading_monomial() == g.leading_monomial())
        {
            // A reduced basis stays one in any order that picks the same leading terms.
            elements.sort_by(|f, g| {
                self.ring
                    .compare(f.leading_monomial(), g.leading_monomial())
            });
            let elements = Qualified::new(elements, algebra.caveats.clone());
            let run = || Ok(Run::new(elements, Algorithm::Given, Counts::default()));
            let basis = Basis::compute(self.ring, Kind::Reduced, run)?;
            return Ideal::of_basis(&basis.noted_in(&mut algebra.caveats));
        }
        // The result is generic anyway, so the conditions of this one step would only mislead.
        let ideal = Ideal::new(self.ring, elements)?;
        let ideal = ideal.presented(algebra.options, &mut Caveats::default())?;
        for f in ideal.generators() {
            algebra.caveats.assume_defined(f)?;
        }
        Ok(ideal)
    }
}
