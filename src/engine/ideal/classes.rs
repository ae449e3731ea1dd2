//! The class of one polynomial in the quotient ring: its matrix, its inverse, its minimal
//! polynomial, and the power of it that is zero.

use super::bases::Ideal;
use super::elimination::{Elimination, inverse_relation};
use super::options::Options;
use crate::engine::basis::plan;
use crate::engine::polynomial::matrix::Matrix;
use crate::engine::polynomial::monomial;
use crate::engine::{Caveats, Error, Polynomial, Qualified, Result, work};

/// The work that squaring may take before the radical is consulted. That needs a new basis, and
/// takes a step for each unit of the exponent.
const SQUARING_BUDGET: u64 = 4_000_000;

/// Whether a polynomial f has an inverse modulo an ideal.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Invertibility {
    /// It has, and this is the normal form of the inverse.
    Unit(Polynomial),
    /// This normal form is not zero, but its product with f is in the ideal.
    ZeroDivisor(Polynomial),
    /// It is neither a unit nor a zero divisor, which takes a quotient ring of infinite dimension.
    Neither,
}

impl Ideal {
    /// The matrix of multiplication by `f` in a quotient ring of finite dimension. Column j has the
    /// coefficients of `f` times standard monomial j. The monomials rise, as in
    /// [`Self::multiplication_table`].
    pub fn multiplication_matrix(
        &self,
        f: &Polynomial,
        options: &Options,
    ) -> Result<Qualified<Matrix>> {
        self.ring().check_same(f.ring())?;
        options.qualified(|caveats| {
            let standard = self.standard_monomials(options)?.noted_in(caveats);
            let order = standard.len();
            Matrix::check_size([order, order])?;
            let f = self.reduce(f, options)?.noted_in(caveats);
            let products = standard.iter().map(|m| f.times_monomial(m));
            let products: Vec<Polynomial> = products.collect::<Result<_>>()?;
            let forms = self.normal_forms(&products, options)?.noted_in(caveats);
            Matrix::of_coefficients(self.ring(), &standard, &forms)
        })
    }

    /// The inverse of `f` in the quotient ring, of any dimension, or else why it has none.
    ///
    /// ```
    /// use gbshell::{Ideal, Invertibility, Options, Ring};
    /// let ring: Ring = "QQ[x]".parse()?;
    /// let ideal = Ideal::new(&ring, ring.polynomials("x^2 - 2")?)?;
    /// let found = ideal.invert(&ring.polynomial("x + 1")?, &Options::default())?;
    /// assert_eq!(found.certain(), Some(Invertibility::Unit(ring.polynomial("x - 1")?)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn invert(&self, f: &Polynomial, options: &Options) -> Result<Qualified<Invertibility>> {
        self.ring().check_same(f.ring())?;
        options.qualified(|caveats| {
            let principal = Self::new(self.ring(), [f.clone()])?;
            let sum = self.sum(&principal)?;
            if sum.any_basis(options)?.noted_in(caveats).is_whole_ring() {
                return self
                    .inverse_of_unit(f, options, caveats)
                    .map(Invertibility::Unit);
            }
            let annihilator = self.quotient(&principal, options)?.noted_in(caveats);
            let forms = self.normal_forms(annihilator.generators(), options)?;
            let witnesses = forms.noted_in(caveats).into_iter().filter(|g| !g.is_zero());
            Ok(match witnesses.min_by_key(|g| (g.len(), g.degree())) {
                Some(witness) => Invertibility::ZeroDivisor(caveats.monic(&witness)?),
                None => Invertibility::Neither,
            })
        })
    }

    /// In an order that eliminates t, the basis of I + ⟨1 − t·f⟩ has an element t − g, and g is the
    /// inverse. Only in the zero ring has it none.
    fn inverse_of_unit(
        &self,
        f: &Polynomial,
        options: &Options,
        caveats: &mut Caveats,
    ) -> Result<Polynomial> {
        let larger = Elimination::of_helpers(self.ring(), 1)?.larger;
        let t = self.ring().arity();
        let mut generators = self.generators_in(&larger, options, caveats)?;
        generators.push(inverse_relation(&larger, std::slice::from_ref(f))?);
        let keep = |mut basis: Vec<Polynomial>| {
            basis.retain(|g| g.leading_monomial()[t] > 0);
            Ok(basis)
        };
        let run = plan::reduced_basis_then(&larger, &generators, options.proof(), &keep)?;
        let Some(relation) = run.elements.noted_in(caveats).pop() else {
            return Ok(Polynomial::zero(self.ring()));
        };
        let inverse = Polynomial::variable(&larger, t).sub(&caveats.monic(&relation)?)?;
        let form = self.reduce(&inverse.moved_to(self.ring())?, options)?;
        Ok(form.noted_in(caveats))
    }

    /// The monic polynomial p of least degree with p(f) in the ideal, written in the named
    /// variable. There is always one if the quotient ring has finite dimension.
    pub fn minimal_polynomial(
        &self,
        f: &Polynomial,
        variable: &str,
        options: &Options,
    ) -> Result<Qualified<Option<Polynomial>>> {
        let ring = self.ring();
        ring.check_same(f.ring())?;
        let x = ring.variable_named(variable)?;
        options.qualified(|caveats| {
            // It generates what is left of I + ⟨t − f⟩ once all but t is eliminated.
            let larger = ring.graded_helper(1)?;
            let t = ring.arity();
            let mut generators = self.generators_in(&larger, options, caveats)?;
            generators.push(Polynomial::variable(&larger, t).sub(&f.moved_to(&larger)?)?);
            let graph = Self::new(&larger, generators)?;
            let image = graph
                .eliminate(ring.variables(), options)?
                .noted_in(caveats);
            let renamed = |m: &[u32]| Ok(Some(monomial::power(ring.arity(), x, m[t])));
            let minimal = image.generators().first();
            minimal
                .map(|p| p.try_map_monomials(ring, renamed))
                .transpose()
        })
    }

    /// The least m ≥ 1 for which fᵐ is in the ideal; `None` if `f` is not in the radical.
    pub fn least_power(&self, f: &Polynomial, options: &Options) -> Result<Qualified<Option<u32>>> {
        self.ring().check_same(f.ring())?;
        let search =
            || options.qualified(|caveats| self.vanishing_power(f, options, caveats).map(Some));
        match work::attempt(SQUARING_BUDGET, search) {
            Ok(Some(found)) => return Ok(found),
            Ok(None) | Err(Error::ExponentOverflow) => {}
            Err(other) => return Err(other),
        }
        let membership = self.radical_contains(f, options)?;
        if !membership.unqualified() {
            return Ok(membership.map(|_| None));
        }
        // The normal forms prove the result, whatever the membership rested on.
        search()
    }

    /// The least power of `f` in the ideal. If there is none, it runs until it meets a limit.
    pub(super) fn vanishing_power(
        &self,
        f: &Polynomial,
        options: &Options,
        caveats: &mut Caveats,
    ) -> Result<u32> {
        let mut reduced = |g: &Polynomial| -> Result<Polynomial> {
            Ok(self.reduce(g, options)?.noted_in(caveats))
        };
        // The normal forms of f, f², f⁴, … before the first that is zero.
        let mut squares = Vec::new();
        let mut square = reduced(f)?;
        while !square.is_zero() {
            monomial::exponent(1u64 << squares.len())?;
            let next = reduced(&square.checked_mul(&square)?)?;
            squares.push(std::mem::replace(&mut square, next));
        }
        // The greatest exponent outside the ideal, a binary digit at a time.
        let mut outside = 0;
        let mut power = Polynomial::one(self.ring());
        for (digit, square) in squares.iter().enumerate().rev() {
            let product = reduced(&power.checked_mul(square)?)?;
            if !product.is_zero() {
                outside += 1 << digit;
                power = product;
            }
        }
        caveats.is_nonzero(&power)?;
        Ok(outside + 1)
    }
}
