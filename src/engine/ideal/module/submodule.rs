//! Submodules of free modules, as the library hands them out.

use super::betti::BettiTable;
use super::coordinates::CoordinateChange;
use super::resolution::{Resolution, ResolutionMethod};
use super::stanley::StanleyCone;
use crate::engine::basis::{Basis, Method};
use crate::engine::division::Division;
use crate::engine::ideal::bases::Ideal;
use crate::engine::ideal::options::Options;
use crate::engine::ideal::relations::Cofactors;
use crate::engine::polynomial::free_module::{FreeModule, PositionOrder, all_reordered};
use crate::engine::polynomial::monomial;
use crate::engine::polynomial::series::HilbertSeries;
use crate::engine::{Error, Exponents, Polynomial, Qualified, Result, Ring};

/// The entries of a vector, one for each position.
type Vector = Vec<Polynomial>;

/// An order on the terms of vectors. Where terms tie otherwise, the first position is the largest.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum ModuleOrder {
    /// The ring's order decides first. If that goes by a degree, the shifts count towards it.
    TermOverPosition,
    /// The position decides first.
    PositionOverTerm,
    /// A term is compared as its product with the leading monomial of its position's polynomial.
    /// The degrees of those monomials become the shifts.
    Schreyer(Vec<Polynomial>),
}

/// A submodule M of a free module F, given by vectors. It computes its reduced basis once, and
/// clones share it. Its methods are those of [`Ideal`], with F/M in place of R/I.
///
/// ```
/// use gbshell::{Module, Options, Ring};
/// let ring: Ring = "QQ[x, y, z]".parse()?;
/// let module = Module::new(&ring, 2, [ring.polynomials("x, y")?, ring.polynomials("y, z")?])?;
/// let vector = ring.polynomials("xz - y^2, 0")?;
/// assert_eq!(module.has_member(&vector, &Options::default())?.certain(), Some(true));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone)]
pub struct Module(pub(crate) Ideal);

impl Module {
    /// The module that vectors with `rank` entries generate: term over position, with no shifts.
    pub fn new(
        ring: &Ring,
        rank: usize,
        vectors: impl IntoIterator<Item = Vector>,
    ) -> Result<Self> {
        let free = FreeModule::standard(ring, rank)?;
        let generators = vectors.into_iter().map(|own| vector(&free, &own));
        Ideal::new(&free, generators.collect::<Result<Vec<_>>>()?).map(Self)
    }

    /// The same vectors under another order.
    pub fn with_order(&self, order: ModuleOrder) -> Result<Self> {
        let polynomials = match order {
            ModuleOrder::TermOverPosition => {
                return self.laid_out(self.shifts().to_vec(), PositionOrder::TermFirst);
            }
            ModuleOrder::PositionOverTerm => {
                return self.laid_out(self.shifts().to_vec(), PositionOrder::PositionFirst);
            }
            ModuleOrder::Schreyer(polynomials) => polynomials,
        };
        self.check_one_for_each_position(polynomials.len(), "polynomial")?;
        let mut leads = Vec::new();
        let mut shifts = Vec::new();
        for f in &polynomials {
            self.ring().check_same(f.ring())?;
            if f.is_zero() {
                return Err(Error::undefined(
                    "a Schreyer order needs nonzero polynomials",
                ));
            }
            leads.push(f.leading_monomial().into());
            shifts.push(monomial::exponent(f.leading_monomial().degree())?);
        }
        self.laid_out(shifts, PositionOrder::Schreyer(leads))
    }

    /// The same vectors, where each position has this degree. It fails under a Schreyer order.
    pub fn with_shifts(&self, shifts: impl IntoIterator<Item = u32>) -> Result<Self> {
        let shifts: Vec<u32> = shifts.into_iter().collect();
        self.check_one_for_each_position(shifts.len(), "shift")?;
        match self.0.ring().position_order() {
            PositionOrder::Schreyer(_) => Err(Error::undefined(
                "a Schreyer order has its own shifts, which are the degrees of its monomials",
            )),
            order => self.laid_out(shifts, order.clone()),
        }
    }

    fn check_one_for_each_position(&self, count: usize, noun: &str) -> Result<()> {
        if count == self.rank() {
            return Ok(());
        }
        Err(Error::Undefined(format!(
            "one {noun} is needed for each of the {} positions, not {count}",
            self.rank()
        )))
    }

    fn laid_out(&self, shifts: Vec<u32>, order: PositionOrder) -> Result<Self> {
        self.moved_to(&FreeModule::ring(self.ring(), shifts, order)?)
    }

    fn moved_to(&self, free: &Ring) -> Result<Self> {
        if free == self.0.ring() {
            return Ok(self.clone());
        }
        Ideal::new(free, all_reordered(self.0.generators(), free)?).map(Self)
    }

    /// Another module of the same ring and rank, under the order and shifts of this one.
    fn alike(&self, other: &Self) -> Result<Ideal> {
        self.ring().check_same(other.ring())?;
        self.0.ring().check_length(other.rank())?;
        Ok(other.moved_to(self.0.ring())?.0)
    }

    /// The ring of the entries.
    pub fn ring(&self) -> &Ring {
        self.0.ring().scalars()
    }

    /// The number of entries in a vector, which is the rank of F.
    pub fn rank(&self) -> usize {
        self.0.ring().rank()
    }

    /// The degree of each position.
    pub fn shifts(&self) -> &[u32] {
        self.0.ring().shifts()
    }

    /// The generators, as given.
    pub fn generators(&self) -> Vec<Vector> {
        vectors(self.0.generators())
    }

    /// The reduced Gröbner basis, with leading terms rising.
    pub fn reduced_basis(&self, options: &Options) -> Result<Qualified<Vec<Vector>>> {
        self.0.basis(options).map(elements)
    }

    /// The Gröbner basis that a named algorithm returns. Those for ideals only are refused.
    pub fn basis_by(&self, method: Method, options: &Options) -> Result<Qualified<Vec<Vector>>> {
        self.0
            .requested_basis(&method.into(), options)
            .map(elements)
    }

    /// The minimal involutive basis. The division acts within each position.
    pub fn involutive_basis(
        &self,
        division: &Division,
        options: &Options,
    ) -> Result<Qualified<Vec<Vector>>> {
        self.0.involutive(division, options).map(elements)
    }

    /// The unique normal form of a vector.
    pub fn normal_form(
        &self,
        entries: &[Polynomial],
        options: &Options,
    ) -> Result<Qualified<Vector>> {
        let form = self.0.reduce(&vector(self.0.ring(), entries)?, options)?;
        Ok(form.map(|form| form.entries()))
    }

    /// Whether a vector lies in the module.
    pub fn has_member(&self, entries: &[Polynomial], options: &Options) -> Result<Qualified<bool>> {
        self.0.has_member(&vector(self.0.ring(), entries)?, options)
    }

    /// Whether two modules of one ring and rank have the same vectors, whatever their orders.
    pub fn is_equal_to(&self, other: &Self, options: &Options) -> Result<Qualified<bool>> {
        self.0.is_equal_to(&self.alike(other)?, options)
    }

    /// The factors by which the generators add up to a vector; `None` if it is not in the module.
    pub fn cofactors(
        &self,
        entries: &[Polynomial],
        options: &Options,
    ) -> Result<Qualified<Option<Vec<Polynomial>>>> {
        let cofactors = self
            .0
            .cofactors(&vector(self.0.ring(), entries)?, options)?;
        Ok(cofactors.map(|cofactors| match cofactors {
            Cofactors::Found(factors) => Some(factors),
            Cofactors::NotInIdeal(_) => None,
        }))
    }

    /// Vectors that generate all relations among the generators.
    pub fn syzygies(&self, options: &Options) -> Result<Qualified<Vec<Vector>>> {
        self.0.syzygies(options)
    }

    /// The intersection with a module of the same ring and rank.
    pub fn intersect(&self, other: &Self, options: &Options) -> Result<Qualified<Self>> {
        Ok(self
            .0
            .intersect_modules(&self.alike(other)?, options)?
            .map(Self))
    }

    /// The Hilbert series of F modulo the leading terms, in an order by degree with the shifts.
    pub fn hilbert_series(&self, options: &Options) -> Result<Qualified<HilbertSeries>> {
        self.0.hilbert_series(options)
    }

    /// Some of the generators, of which none is needless. If they are homogeneous, no fewer will
    /// do.
    pub fn minimal_generators(&self, options: &Options) -> Result<Qualified<Vec<Vector>>> {
        Ok(self.0.minimal_generators(options)?.map(|own| vectors(&own)))
    }

    /// A free resolution of F/M. Here and for the graded invariants, a module without shifts gets
    /// the least that make it homogeneous, if there are such.
    pub fn resolution(
        &self,
        method: ResolutionMethod,
        options: &Options,
    ) -> Result<Qualified<Resolution>> {
        self.0.resolution(method, options)
    }

    /// The Betti numbers of F/M.
    pub fn betti(&self, options: &Options) -> Result<Qualified<BettiTable>> {
        self.0.betti(options)
    }

    /// The regularity of M itself.
    pub fn regularity(&self, options: &Options) -> Result<Qualified<u64>> {
        self.0.regularity(options)
    }

    /// The depth of F/M.
    pub fn depth(&self, options: &Options) -> Result<Qualified<usize>> {
        self.0.depth(options)
    }

    /// The projective dimension of F/M.
    pub fn projective_dimension(&self, options: &Options) -> Result<Qualified<usize>> {
        self.0.projective_dimension(options)
    }

    /// Whether the depth of F/M is its dimension.
    pub fn is_cohen_macaulay(&self, options: &Options) -> Result<Qualified<bool>> {
        self.0.is_cohen_macaulay(options)
    }

    /// A sparse change of coordinates after which the Pommaret basis is finite.
    pub fn quasi_stable(&self, options: &Options) -> Result<Qualified<CoordinateChange<Self>>> {
        let change = self.0.quasi_stable(options)?;
        Ok(change.map(|change| CoordinateChange {
            images: change.images,
            result: Self(change.result),
        }))
    }

    /// Disjoint cones that hold exactly the standard monomials.
    pub fn stanley(&self, options: &Options) -> Result<Qualified<Vec<StanleyCone>>> {
        self.0.stanley(options)
    }
}

fn vector(free: &Ring, entries: &[Polynomial]) -> Result<Polynomial> {
    free.check_length(entries.len())?;
    for entry in entries {
        free.scalars().check_same(entry.ring())?;
    }
    Polynomial::from_entries(free, entries)
}

fn vectors(elements: &[Polynomial]) -> Vec<Vector> {
    elements.iter().map(Polynomial::entries).collect()
}

fn elements(basis: Qualified<Basis>) -> Qualified<Vec<Vector>> {
    basis.map(|basis| vectors(basis.elements()))
}
