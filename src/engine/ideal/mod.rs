//! Ideals, with their cached bases, and what is computed from those.

pub(crate) mod families;
mod operations;
pub(crate) mod relations;
pub(crate) mod solve;

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::engine::basis::plan::{self, Request};
use crate::engine::basis::{Basis, Kind, Method};
use crate::engine::division::Division;
use crate::engine::polynomial::carry::leading_monomials;
use crate::engine::polynomial::series::HilbertSeries;
use crate::engine::work::{self, Interrupt};
use crate::engine::{Polynomial, Result, Ring};

/// How a computation is run.
///
/// ```
/// let mut options = gbshell::Options::default();
/// options.proof = true;
/// options.threads = Some(1);
/// ```
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Options {
    /// Forbids results that rest on random choices. Large computations then take much longer.
    pub proof: bool,
    /// The number of threads; `None` uses every core. The result does not depend on it.
    pub threads: Option<usize>,
    /// The time after which the computation returns [`Error::TimedOut`](crate::Error::TimedOut).
    pub timeout: Option<std::time::Duration>,
    /// Stops the computation from another thread.
    pub interrupt: Interrupt,
}

impl Options {
    pub(crate) fn apply<T>(&self, task: impl FnOnce() -> T) -> T {
        let settings = work::Settings {
            interrupt: self.interrupt.clone(),
            proof: self.proof,
            threads: self.threads,
            ..work::settings().limited_to(self.timeout)
        };
        work::collect_caveats(|| work::with_settings(settings, task)).0
    }
}

/// An ideal, given by generators. It computes its reduced basis once, and clones share it.
///
/// ```
/// use gbshell::{Ideal, Options, Ring};
/// let (ring, options): (Ring, _) = ("QQ[x, y]".parse()?, Options::default());
/// let circle_and_hyperbola = Ideal::new(&ring, ring.polynomials("2x^2 + 3y^2 - 11, x^2 - y^2 - 3")?)?;
/// let four_points = Ideal::new(&ring, ring.polynomials("x^2 - 4, y^2 - 1")?)?;
/// assert!(circle_and_hyperbola.equals(&four_points, &options)?);
/// assert_eq!(four_points.normal_form(&ring.polynomial("x^3 + y^2")?, &options)?.to_string(), "4*x + 1");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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

    /// The basis, if it is known as surely as is now required.
    fn get(&self) -> Option<Basis> {
        self.slot()
            .clone()
            .filter(|basis| basis.is_proved() || !work::proof_required())
    }

    fn get_or(&self, compute: impl FnOnce() -> Result<Basis>) -> Result<Basis> {
        let basis = self.get().map_or_else(compute, Ok)?;
        work::rest_on(&basis.stats.caveats);
        *self.slot() = Some(basis.clone());
        Ok(basis)
    }
}

/// A generator that is not in another ideal: its position, and its normal form there.
pub(crate) type NonMember = (usize, Polynomial);

impl Ideal {
    /// The ideal that polynomials of `ring` generate. Zeros and repeats are allowed.
    pub fn new(ring: &Ring, generators: impl IntoIterator<Item = Polynomial>) -> Result<Self> {
        let generators: Vec<Polynomial> = generators.into_iter().collect();
        generators
            .iter()
            .try_for_each(|f| ring.check_same(f.ring()))?;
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

    /// The ring.
    pub fn ring(&self) -> &Ring {
        &self.0.ring
    }

    /// The generators, as given.
    pub fn generators(&self) -> &[Polynomial] {
        &self.0.generators
    }

    /// The reduced Gröbner basis, by the fastest route.
    pub fn reduced_basis(&self, options: &Options) -> Result<Basis> {
        options.apply(|| self.basis())
    }

    /// The Gröbner basis that a named algorithm returns, which need not be reduced.
    ///
    /// ```
    /// use gbshell::{Ideal, Method, Options, Ring};
    /// let ring: Ring = "QQ[x, y] deglex".parse()?;
    /// let ideal = Ideal::new(&ring, ring.polynomials("x^3 - 2xy, x^2y - 2y^2 + x")?)?;
    /// assert_eq!(ideal.basis_by(Method::Textbook, &Options::default())?.elements().len(), 5);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn basis_by(&self, method: Method, options: &Options) -> Result<Basis> {
        options.apply(|| plan::by_method(self.ring(), self.generators(), &Request::from(method)))
    }

    /// The minimal involutive basis for a division.
    ///
    /// ```
    /// use gbshell::{Division, Ideal, Options, Ring};
    /// let ring: Ring = "QQ[x, y]".parse()?;
    /// let basis = Ideal::new(&ring, ring.polynomials("x^2, y^2")?)?.involutive_basis(&Division::janet(), &Options::default())?;
    /// assert_eq!(basis.elements(), ring.polynomials("y^2, x^2, xy^2")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn involutive_basis(&self, division: &Division, options: &Options) -> Result<Basis> {
        options.apply(|| self.involutive(division))
    }

    /// The unique normal form of `f`. Like [`Ideal::contains`] and [`Ideal::equals`], on large input it rests on random
    /// choices unless [`Options::proof`] is set.
    pub fn normal_form(&self, f: &Polynomial, options: &Options) -> Result<Polynomial> {
        self.ring().check_same(f.ring())?;
        options.apply(|| self.reduce(f))
    }

    /// Whether `f` lies in the ideal.
    pub fn contains(&self, f: &Polynomial, options: &Options) -> Result<bool> {
        Ok(self.normal_form(f, options)?.is_zero())
    }

    /// Whether two ideals of one ring are equal.
    pub fn equals(&self, other: &Self, options: &Options) -> Result<bool> {
        self.ring().check_same(other.ring())?;
        options.apply(|| Ok(self.basis()?.elements() == other.basis()?.elements()))
    }

    pub(crate) fn basis(&self) -> Result<Basis> {
        let compute = || plan::reduced_basis(self.ring(), self.generators());
        self.0
            .reduced
            .get_or(|| Basis::compute(self.ring(), Kind::Reduced, compute))
    }

    /// The Krull dimension, or `None` for the whole ring. A basis in any order shows it.
    pub(crate) fn dimension(&self) -> Result<Option<usize>> {
        let basis = if self.0.reduced.get().is_some() {
            self.basis()?
        } else {
            self.graded_basis()?
        };
        Ok(
            HilbertSeries::new(self.ring().arity(), leading_monomials(basis.elements()))?
                .dimension_and_degree()
                .0,
        )
    }

    /// The series of the leading ideal in a graded order.
    pub(crate) fn hilbert_series(&self) -> Result<HilbertSeries> {
        HilbertSeries::new(
            self.ring().arity(),
            leading_monomials(self.graded_basis()?.elements()),
        )
    }

    /// A reduced basis in an order that goes by total degree first. Its ring may be a helper.
    pub(crate) fn graded_basis(&self) -> Result<Basis> {
        if self
            .ring()
            .comparator()
            .grading()
            .is_some_and(|weights| weights.iter().all(|&w| w == weights[0]))
        {
            return self.basis();
        }
        self.0.graded.get_or(|| {
            let ring = self.ring().graded_helper(0)?;
            Basis::compute(&ring, Kind::Reduced, || {
                plan::regraded_basis(&ring, self.generators(), || self.basis())
            })
        })
    }

    pub(crate) fn involutive(&self, division: &Division) -> Result<Basis> {
        Basis::compute(self.ring(), Kind::Involutive(division.clone()), || {
            plan::involutive_basis(&self.basis()?, division)
        })
    }

    pub(crate) fn reduce(&self, f: &Polynomial) -> Result<Polynomial> {
        Ok(plan::normal_forms(
            self.ring(),
            self.basis()?.elements(),
            std::slice::from_ref(f),
        )?
        .swap_remove(0))
    }

    /// The first of `polynomials` that is not in the ideal.
    pub(crate) fn first_non_member(&self, polynomials: &[Polynomial]) -> Result<Option<NonMember>> {
        let forms = plan::normal_forms(self.ring(), self.basis()?.elements(), polynomials)?;
        Ok(forms
            .into_iter()
            .enumerate()
            .find(|(_, form)| form.is_witness()))
    }
}
