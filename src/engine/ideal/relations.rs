//! Syzygies and cofactors.
//!
//! Vectors are written as polynomials that are linear in helper variables e₀, …, eₘ, whose products
//! are all zero. The vectors fᵢ·e₀ − eᵢ record how each combination of the fᵢ came about, and an
//! order that eliminates e₀ leaves only that record.

use super::bases::Ideal;
use super::options::Options;
use crate::engine::basis::plan;
use crate::engine::polynomial::divide::{ListDivision, divide};
use crate::engine::polynomial::order::OrderBlock;
use crate::engine::{
    Caveats, Error, Exponents, Monomial, Polynomial, Qualified, Result, Ring, limits, work,
};

/// How a polynomial stands to the generators of an ideal.
#[derive(Debug, Clone, PartialEq)]
pub enum Cofactors {
    /// It is the sum of these times the generators, in order.
    Found(Vec<Polynomial>),
    /// It is not in the ideal, and has this normal form.
    NotInIdeal(Polynomial),
}

/// A Gröbner basis of the vectors fᵢ·e₀ − eᵢ.
struct Module<'a> {
    ring: &'a Ring,
    larger: Ring,
    basis: Vec<Polynomial>,
}

impl<'a> Module<'a> {
    fn new(ideal: &'a Ideal, options: &Options, caveats: &mut Caveats) -> Result<Self> {
        let ring = ideal.ring();
        let n = ring.arity();
        let generators = ideal.generators();
        let larger = Self::helper_ring(ring, generators)?;
        let e = |i: usize| Polynomial::variable(&larger, n + i);
        let mut vectors = Vec::new();
        for i in 0..=generators.len() {
            for j in 0..=i {
                vectors.push(e(i).mul(&e(j))?);
            }
            if let Some(f) = generators.get(i) {
                vectors.push(f.moved_to(&larger)?.mul(&e(0))?.sub(&e(i + 1))?);
            }
        }
        let run = plan::direct_basis(&larger, &vectors, options.proof())?;
        let mut basis = run.elements.noted_in(caveats);
        basis.retain(|g| g.leading_monomial()[n..].degree() == 1);
        Ok(Self {
            ring,
            larger,
            basis,
        })
    }

    fn helper_ring(ring: &Ring, generators: &[Polynomial]) -> Result<Ring> {
        if generators.len() > limits::VARIABLES {
            return Err(Error::Limit(format!(
                "this has a limit of {} generators",
                limits::VARIABLES
            )));
        }
        let n = ring.arity();
        // Giving eᵢ the degree of fᵢ keeps the cofactors of low degree.
        let degree = |f: &Polynomial| i32::try_from(f.degree().unwrap_or(0)).unwrap_or(i32::MAX);
        let mut weights: Vec<(usize, i32)> = (0..n).map(|x| (x, 1)).collect();
        weights.extend((n + 1..).zip(generators.iter().map(degree)));
        let all = 0..n + generators.len() + 1;
        let blocks = vec![
            OrderBlock::degree_in([n]),
            OrderBlock::Weight(weights),
            OrderBlock::degree_in(all.clone()),
            OrderBlock::RevLex(all.collect()),
        ];
        ring.helper(generators.len() + 1, blocks)
    }

    /// The coefficients of e₁, …, eₘ.
    fn components(&self, vector: &Polynomial) -> Result<Vec<Polynomial>> {
        let n = self.ring.arity();
        let component = |e: usize| {
            vector.try_map_monomials(self.ring, |m| {
                Ok((m[e] > 0).then(|| Monomial::from_slice(&m[..n])))
            })
        };
        (n + 1..self.larger.arity()).map(component).collect()
    }

    /// The cofactors of a member of the ideal: the components of the normal form of f·e₀.
    fn cofactors(&self, f: &Polynomial, caveats: &mut Caveats) -> Result<Vec<Polynomial>> {
        let e0 = Polynomial::variable(&self.larger, self.ring.arity());
        let vector = f.moved_to(&self.larger)?.mul(&e0)?;
        let mut division = ListDivision::new(&self.larger, &self.basis, caveats)?;
        self.components(&division.remainder(&vector)?)
    }
}

impl Ideal {
    /// Lists of coefficients that generate all relations among the generators.
    pub fn syzygies(&self, options: &Options) -> Result<Qualified<Vec<Vec<Polynomial>>>> {
        options.qualified(|caveats| {
            let module = Module::new(self, options, caveats)?;
            let e0 = self.ring().arity();
            let relations = module
                .basis
                .iter()
                .filter(|g| g.leading_monomial()[e0] == 0);
            relations.map(|g| module.components(g)).collect()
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
                return Ok(Cofactors::Found(division.all_quotients(generators.len())));
            }
            let form = self.reduce(f, options)?.noted_in(caveats);
            if caveats.is_nonzero(&form)? {
                return Ok(Cofactors::NotInIdeal(form));
            }
            let cofactors = Module::new(self, options, caveats)?.cofactors(f, caveats)?;
            let products = cofactors.iter().zip(generators).map(|(c, g)| c.mul(g));
            if Polynomial::sum(self.ring(), &products.collect::<Result<Vec<_>>>()?)? != *f {
                return Err(Error::undefined(
                    "the cofactors failed their check; try again with `option proof = true`",
                ));
            }
            caveats.probable = false;
            Ok(Cofactors::Found(cofactors))
        })
    }
}
