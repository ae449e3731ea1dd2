//! An ideal, and the bases that it keeps.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::options::Options;
use crate::engine::basis::{Basis, Kind, Method, Request, named, plan};
use crate::engine::division::Division;
use crate::engine::polynomial::free_module::{FreeModule, PositionOrder, all_reordered};
use crate::engine::{Caveats, Polynomial, Qualified, Result, Ring, work};

/// An ideal whose generators have more terms than this is no exercise.
const MOST_EXERCISE_TERMS: usize = 2000;

/// The work for giving a new ideal its reduced basis as generators: about ten milliseconds.
const PRESENTATION_BUDGET: u64 = 4_000_000;

/// An ideal, given by generators. It computes its reduced basis once, and clones share it.
///
/// ```
/// use gbshell::{Ideal, Options, Ring};
/// let ring: Ring = "QQ[x, y]".parse()?;
/// let conics = Ideal::new(&ring, ring.polynomials("2x^2 + 3y^2 - 11, x^2 - y^2 - 3")?)?;
/// let four_points = Ideal::new(&ring, ring.polynomials("x^2 - 4, y^2 - 1")?)?;
/// let are_equal = conics.is_equal_to(&four_points, &Options::default())?;
/// assert_eq!(are_equal.certain(), Some(true));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
// In a ring of vectors it stands for a submodule, which the library hands out as a `Module`.
#[derive(Debug, Clone)]
pub struct Ideal(Arc<Inner>);

#[derive(Debug)]
struct Inner {
    ring: Ring,
    generators: Vec<Polynomial>,
    reduced: Cache,
    /// The reduced basis in degrevlex, when the ring's order is not graded by degree.
    graded: Cache,
}

#[derive(Debug, Default)]
struct Cache(Mutex<Option<Basis>>);

impl Cache {
    fn slot(&self) -> MutexGuard<'_, Option<Basis>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The basis, if it is known as surely as the options require.
    fn get(&self, options: &Options) -> Option<Qualified<Basis>> {
        let basis = self.slot().clone()?;
        (basis.is_proved() || !options.proof).then(|| basis.qualified())
    }

    fn get_or(
        &self,
        options: &Options,
        compute: impl FnOnce() -> Result<Qualified<Basis>>,
    ) -> Result<Qualified<Basis>> {
        if let Some(basis) = self.get(options) {
            return Ok(basis);
        }
        let basis = options.apply(compute)?;
        *self.slot() = Some(basis.unqualified().clone());
        Ok(basis)
    }
}

impl Ideal {
    /// The ideal that polynomials of `ring` generate. Zeros and repeats are allowed.
    pub fn new(ring: &Ring, generators: impl IntoIterator<Item = Polynomial>) -> Result<Self> {
        let generators: Vec<Polynomial> = generators.into_iter().collect();
        for f in &generators {
            ring.check_same(f.ring())?;
        }
        Ok(Self(Arc::new(Inner {
            ring: ring.clone(),
            generators,
            reduced: Cache::default(),
            graded: Cache::default(),
        })))
    }

    /// The ideal that a basis generates, which need not compute a reduced one again.
    pub(crate) fn of_basis(basis: &Basis) -> Result<Self> {
        let ideal = Self::new(basis.ring(), basis.elements().to_vec())?;
        if basis.kind == Kind::Reduced {
            *ideal.0.reduced.slot() = Some(basis.clone());
        }
        Ok(ideal)
    }

    /// A copy that knows the same bases now, and shares none that either computes later.
    pub(crate) fn detached(&self) -> Self {
        let copy = |cache: &Cache| Cache(Mutex::new(cache.slot().clone()));
        Self(Arc::new(Inner {
            ring: self.0.ring.clone(),
            generators: self.0.generators.clone(),
            reduced: copy(&self.0.reduced),
            graded: copy(&self.0.graded),
        }))
    }

    /// The ring.
    pub fn ring(&self) -> &Ring {
        &self.0.ring
    }

    /// The generators, as given.
    pub fn generators(&self) -> &[Polynomial] {
        &self.0.generators
    }

    /// The reduced Gröbner basis, by the fastest route. A [`Basis`] states its own caveats.
    pub fn reduced_basis(&self, options: &Options) -> Result<Basis> {
        self.basis(options).map(Qualified::into_unqualified)
    }

    /// The Gröbner basis that a named algorithm returns, which need not be reduced.
    ///
    /// ```
    /// use gbshell::{Ideal, Method, Options, Ring};
    /// let ring: Ring = "QQ[x, y] deglex".parse()?;
    /// let ideal = Ideal::new(&ring, ring.polynomials("x^3 - 2xy, x^2y - 2y^2 + x")?)?;
    /// let basis = ideal.basis_by(Method::Textbook, &Options::default())?;
    /// assert_eq!(basis.elements().len(), 5);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn basis_by(&self, method: Method, options: &Options) -> Result<Basis> {
        self.requested_basis(&method.into(), options)
            .map(Qualified::into_unqualified)
    }

    /// The minimal involutive basis for a division.
    ///
    /// ```
    /// use gbshell::{Division, Ideal, Options, Ring};
    /// let ring: Ring = "QQ[x, y]".parse()?;
    /// let ideal = Ideal::new(&ring, ring.polynomials("x^2, y^2")?)?;
    /// let basis = ideal.involutive_basis(&Division::janet(), &Options::default())?;
    /// assert_eq!(basis.elements(), ring.polynomials("y^2, x^2, xy^2")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn involutive_basis(&self, division: &Division, options: &Options) -> Result<Basis> {
        self.involutive(division, options)
            .map(Qualified::into_unqualified)
    }

    /// As [`Self::reduced_basis`], for a computation that goes on from it.
    pub(crate) fn basis(&self, options: &Options) -> Result<Qualified<Basis>> {
        let run = || plan::basis_of_given(self.ring(), self.generators(), options.proof());
        self.0
            .reduced
            .get_or(options, || Basis::compute(self.ring(), Kind::Reduced, run))
    }

    /// As [`Self::basis_by`], with the method's own options.
    pub(crate) fn requested_basis(
        &self,
        request: &Request,
        options: &Options,
    ) -> Result<Qualified<Basis>> {
        options.apply(|| named::basis(self.ring(), self.generators(), request, options.proof()))
    }

    /// As [`Self::involutive_basis`], for a computation that goes on from it.
    pub(crate) fn involutive(
        &self,
        division: &Division,
        options: &Options,
    ) -> Result<Qualified<Basis>> {
        let run = || {
            // The completion resumes the reduced basis, caveats and all.
            let reduced = self.reduced_basis(options)?;
            plan::involutive_basis(&reduced, division, options.proof())
        };
        options.apply(|| Basis::compute(self.ring(), Kind::Involutive(division.clone()), run))
    }

    /// A reduced basis in an order that goes by total degree first. Its ring may be a helper.
    pub(crate) fn graded_basis(&self, options: &Options) -> Result<Qualified<Basis>> {
        let grading = self.ring().comparator().grading();
        if grading.is_some_and(|weights| weights.iter().all(|&w| w == weights[0])) {
            return self.basis(options);
        }
        self.0.graded.get_or(options, || {
            if self.ring().is_of_vectors() {
                return self.under_degrevlex(self.ring().shifts())?.basis(options);
            }
            let ring = self.ring().graded_helper(0)?;
            let own = || self.basis(options);
            let run = || plan::regraded_basis(&ring, self.generators(), options.proof(), own);
            Basis::compute(&ring, Kind::Reduced, run)
        })
    }

    /// The same generators under degrevlex on the order's own sequence of variables. A module gets
    /// these shifts, and puts term over position.
    pub(crate) fn under_degrevlex(&self, shifts: &[u32]) -> Result<Self> {
        let mut ring = self.ring().scalars().under_degrevlex()?;
        if self.ring().is_of_vectors() {
            ring = FreeModule::ring(&ring, shifts.to_vec(), PositionOrder::TermFirst)?;
        }
        if ring == *self.ring() {
            return Ok(self.clone());
        }
        Self::new(&ring, all_reordered(self.generators(), &ring)?)
    }

    /// The same ideal with its reduced basis as its generators, as a textbook would give it. If
    /// that is more than an exercise, or would rest on random choices, the generators stay.
    pub(super) fn presented(self, options: &Options, caveats: &mut Caveats) -> Result<Self> {
        if self.generators().iter().map(Polynomial::len).sum::<usize>() > MOST_EXERCISE_TERMS {
            return Ok(self);
        }
        match work::attempt(PRESENTATION_BUDGET, || self.basis(options))? {
            Some(basis) if !basis.caveats().is_probable() => {
                Self::new(self.ring(), basis.noted_in(caveats).elements().to_vec())
            }
            _ => Ok(self),
        }
    }

    /// A reduced basis in whichever order is cheapest.
    pub(super) fn any_basis(&self, options: &Options) -> Result<Qualified<Basis>> {
        match self.0.reduced.get(options) {
            Some(basis) => Ok(basis),
            None => self.graded_basis(options),
        }
    }
}
