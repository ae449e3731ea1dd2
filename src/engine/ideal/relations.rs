//! Syzygies, cofactors, and the intersection of modules.
//!
//! The *graph* of f₁, …, fₘ is the module of the vectors (fᵢ, −eᵢ). Its last m positions record how
//! each combination of the fᵢ came about, and an order that eliminates the others leaves only that
//! record.

use super::bases::Ideal;
use super::options::Options;
use crate::engine::basis::plan;
use crate::engine::polynomial::carry::all_moved_to;
use crate::engine::polynomial::divide::divide;
use crate::engine::polynomial::free_module::{FreeModule, PositionOrder};
use crate::engine::{Caveats, Error, Polynomial, Qualified, Result, Ring, work};

/// How a polynomial stands to the generators of an ideal.
#[derive(Debug, Clone, PartialEq)]
pub enum Cofactors {
    /// It is the sum of these times the generators, in order.
    Found(Vec<Polynomial>),
    /// It is not in the ideal, and has this normal form.
    NotInIdeal(Polynomial),
}

/// The sum of two free modules, under an order that eliminates the first.
struct DirectSum<'a> {
    /// The first summand, whose scalars the results have.
    first: &'a Ring,
    ring: Ring,
}

impl<'a> DirectSum<'a> {
    fn new(first: &'a Ring, second_shifts: &[u32]) -> Result<Self> {
        let scalars = first.scalars().graded_helper(0)?;
        let shifts = [first.shifts(), second_shifts].concat();
        let order = PositionOrder::Eliminating(first.rank());
        let ring = FreeModule::ring(&scalars, shifts, order)?;
        Ok(Self { first, ring })
    }

    /// A vector of the rank of the first summand, moved on by so many positions.
    fn placed(&self, f: &Polynomial, offset: usize) -> Result<Polynomial> {
        f.try_map_monomials(&self.ring, |m| {
            let (position, scalar) = f.ring().split(m);
            self.ring.in_position(offset + position, &scalar).map(Some)
        })
    }

    /// The entries in the second summand.
    fn second_part(&self, vector: &Polynomial) -> Result<Vec<Polynomial>> {
        all_moved_to(&vector.entries()[self.first.rank()..], self.first.scalars())
    }

    /// The second parts of those elements of a basis that have no first part.
    fn eliminated(&self, basis: &[Polynomial]) -> Result<Vec<Vec<Polynomial>>> {
        let position = |g: &Polynomial| self.ring.split(g.leading_monomial()).0;
        let kept = basis.iter().filter(|g| position(g) >= self.first.rank());
        kept.map(|g| self.second_part(g)).collect()
    }

    fn basis(
        &self,
        vectors: &[Polynomial],
        options: &Options,
    ) -> Result<Qualified<Vec<Polynomial>>> {
        Ok(plan::reduced_basis(&self.ring, vectors, options.proof())?.elements)
    }
}

/// The graph of an ideal's generators, with a Gröbner basis.
struct Graph<'a> {
    sum: DirectSum<'a>,
    basis: Vec<Polynomial>,
}

impl<'a> Graph<'a> {
    fn new(ideal: &'a Ideal, options: &Options, caveats: &mut Caveats) -> Result<Self> {
        let generators = ideal.generators();
        // Giving eᵢ the degree of fᵢ keeps the cofactors of low degree.
        let shifts: Vec<u32> = generators.iter().map(Polynomial::degree_as_shift).collect();
        let sum = DirectSum::new(ideal.ring(), &shifts)?;
        let mut vectors = Vec::new();
        for (position, f) in (ideal.ring().rank()..).zip(generators) {
            let unit = sum.ring.in_position(position, &[])?;
            let unit = Polynomial::from_monomial(&sum.ring, &unit);
            vectors.push(sum.placed(f, 0)?.sub(&unit)?);
        }
        let basis = sum.basis(&vectors, options)?.noted_in(caveats);
        Ok(Self { sum, basis })
    }

    /// The cofactors of a member of the ideal, which are the normal form of (f, 0).
    fn cofactors(&self, f: &Polynomial, options: &Options) -> Result<Qualified<Vec<Polynomial>>> {
        let vector = [self.sum.placed(f, 0)?];
        plan::normal_forms(&self.sum.ring, &self.basis, &vector, options.proof())?
            .and_then(|forms, _| self.sum.second_part(&forms[0]))
    }
}

impl Ideal {
    /// Lists of coefficients that generate all relations among the generators.
    pub fn syzygies(&self, options: &Options) -> Result<Qualified<Vec<Vec<Polynomial>>>> {
        options.qualified(|caveats| {
            let graph = Graph::new(self, options, caveats)?;
            graph.sum.eliminated(&graph.basis)
        })
    }

    /// The cofactors of `f` over the generators. They are checked by multiplying out, so they never
    /// rest on random choices.
    ///
    /// ```
    /// use gbshell::{Cofactors, Ideal, Options, Ring};
    /// let ring: Ring = "QQ[x, y]".parse()?;
    /// let ideal = Ideal::new(&ring, ring.polynomials("x - 1, y")?)?;
    /// let cofactors = ideal.cofactors(&ring.polynomial("x^2 + y - 1")?, &Options::default())?;
    /// assert_eq!(cofactors.certain(), Some(Cofactors::Found(ring.polynomials("x + 1, 1")?)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn cofactors(&self, f: &Polynomial, options: &Options) -> Result<Qualified<Cofactors>> {
        self.ring().check_same(f.ring())?;
        options.qualified(|caveats| {
            let generators = self.generators();
            let division = work::quietly(|| divide(f, generators))?.noted_in(caveats);
            if division.remainder.is_zero() {
                let quotients = division.all_quotients(generators.len());
                return all_moved_to(&quotients, self.ring().scalars()).map(Cofactors::Found);
            }
            let form = self.reduce(f, options)?.noted_in(caveats);
            if caveats.is_nonzero(&form)? {
                return Ok(Cofactors::NotInIdeal(form));
            }
            let graph = Graph::new(self, options, caveats)?;
            let cofactors = graph.cofactors(f, options)?.noted_in(caveats);
            if self.combination(&cofactors)? != *f {
                return Err(Error::undefined(
                    "the cofactors failed their check; try again with `option proof = true`",
                ));
            }
            caveats.probable = false;
            Ok(Cofactors::Found(cofactors))
        })
    }

    /// The sum of the generators, each times its scalar.
    fn combination(&self, scalars: &[Polynomial]) -> Result<Polynomial> {
        let mut products = Vec::new();
        for (scalar, generator) in scalars.iter().zip(self.generators()) {
            products.push(scalar.moved_to(self.ring())?.mul(generator)?);
        }
        Polynomial::sum(self.ring(), &products)
    }

    /// The intersection of two modules M and N in one ring of vectors. It is what remains of the
    /// vectors (m, m) and (n, 0) when their first half is eliminated.
    pub(crate) fn intersect_modules(
        &self,
        other: &Self,
        options: &Options,
    ) -> Result<Qualified<Self>> {
        let ring = self.ring();
        ring.check_same(other.ring())?;
        options.qualified(|caveats| {
            let sum = DirectSum::new(ring, ring.shifts())?;
            let mut vectors = Vec::new();
            for m in self.generators() {
                vectors.push(sum.placed(m, 0)?.add(&sum.placed(m, ring.rank())?)?);
            }
            for n in other.generators() {
                vectors.push(sum.placed(n, 0)?);
            }
            let basis = sum.basis(&vectors, options)?.noted_in(caveats);
            let mut generators = Vec::new();
            for entries in sum.eliminated(&basis)? {
                generators.push(Polynomial::from_entries(ring, &entries)?);
            }
            Self::new(ring, generators)?.presented(options, caveats)
        })
    }
}
