//! Linear algebra among normal forms: matrices of multiplication, inverses and minimal polynomials.
//!
//! The last two need a quotient ring of finite dimension, and show nothing without one.

use super::board::Board;
use crate::engine::basis::conversion::quotient;
use crate::engine::basis::stated::Derivation;
use crate::engine::ideal::Ideal;
use crate::engine::polynomial::class_steps::{ClassStep, Sought};
use crate::engine::polynomial::divide::ListDivision;
use crate::engine::polynomial::{event, monomial};
use crate::engine::{Caveats, Monomial, Polynomial, Result, work};

impl Board<'_> {
    pub(crate) fn multiplication_matrix(&self, f: &Polynomial, ideal: &Ideal) -> Result<()> {
        self.products(Sought::Matrix, f, ideal).map(drop)
    }

    /// A relation among the products shows a zero divisor. Without one, they span 1.
    pub(crate) fn inverse(&self, f: &Polynomial, ideal: &Ideal) -> Result<()> {
        let Some((standard, forms)) = self.products(Sought::Inverse, f, ideal)? else {
            return Ok(());
        };
        let ring = f.ring();
        let mut span = Span::default();
        for (m, form) in standard.iter().zip(forms) {
            if let Some(relation) =
                span.relation_or_insert(form, Polynomial::from_monomial(ring, m))?
            {
                return tell_combination(Sought::Inverse, &standard, false, relation);
            }
        }
        match span.relation_or_insert(Polynomial::one(ring).neg(), Polynomial::zero(ring))? {
            Some(inverse) => tell_combination(Sought::Inverse, &standard, true, inverse),
            None => Ok(()),
        }
    }

    pub(crate) fn minimal_polynomial(&self, f: &Polynomial, ideal: &Ideal, x: usize) -> Result<()> {
        if !self.is_finite(ideal)? {
            return Ok(());
        }
        let sought = Sought::MinimalPolynomial;
        let ring = f.ring();
        let mut division = self.begin_class(sought, f, ideal)?;
        let mut span = Span::default();
        let mut powers = Vec::new();
        let mut forms = Vec::new();
        let mut next = Polynomial::one(ring);
        loop {
            let form = division.remainder(&next)?;
            let power = monomial::power(ring.arity(), x, powers.len() as u32);
            let label = Polynomial::from_monomial(ring, &power);
            powers.push(power);
            forms.push(form.clone());
            next = form.mul(f)?;
            if let Some(relation) = span.relation_or_insert(form, label)? {
                event::tell(ClassStep::Powers { sought, forms })?;
                return tell_combination(sought, &powers, false, relation);
            }
        }
    }

    /// It shows nothing if no power is in the ideal.
    pub(crate) fn least_power(&self, f: &Polynomial, ideal: &Ideal) -> Result<()> {
        if !work::quietly(|| ideal.radical_contains(f, self.options))?.unqualified() {
            return Ok(());
        }
        let sought = Sought::LeastPower;
        let mut division = self.begin_class(sought, f, ideal)?;
        let mut power = Polynomial::one(f.ring());
        let mut forms = vec![division.remainder(&power)?];
        while !power.is_zero() {
            power = division.remainder(&power.mul(f)?)?;
            forms.push(power.clone());
        }
        event::tell(ClassStep::Powers { sought, forms })
    }

    fn is_finite(&self, ideal: &Ideal) -> Result<bool> {
        let dimension = work::quietly(|| ideal.dimension(self.options))?;
        Ok(matches!(dimension.unqualified(), None | Some(0)))
    }

    /// States the task and the reduced basis, and returns the division by it.
    fn begin_class(&self, sought: Sought, f: &Polynomial, ideal: &Ideal) -> Result<ListDivision> {
        event::tell(ClassStep::Task {
            sought,
            polynomial: f.clone(),
        })?;
        let basis = self.basis(ideal.ring(), ideal.generators(), Derivation::Never)?;
        // The basis is monic, so dividing by it assumes nothing.
        ListDivision::new(ideal.ring(), &basis, &mut Caveats::default())
    }

    /// States and returns the standard monomials, and the normal forms of their products with `f`.
    fn products(
        &self,
        sought: Sought,
        f: &Polynomial,
        ideal: &Ideal,
    ) -> Result<Option<(Vec<Monomial>, Vec<Polynomial>)>> {
        if !self.is_finite(ideal)? {
            return Ok(None);
        }
        let ring = ideal.ring();
        let mut division = self.begin_class(sought, f, ideal)?;
        let standard = quotient::standard_monomials(ring, division.divisors())?;
        let mut forms = Vec::new();
        for m in &standard {
            forms.push(division.remainder(&f.times_monomial(m)?)?);
        }
        event::tell(ClassStep::Products {
            sought,
            monomials: standard
                .iter()
                .map(|m| Polynomial::from_monomial(ring, m))
                .collect(),
            forms: forms.clone(),
        })?;
        Ok(Some((standard, forms)))
    }
}

fn tell_combination(
    sought: Sought,
    labels: &[Monomial],
    is_one: bool,
    result: Polynomial,
) -> Result<()> {
    event::tell(ClassStep::Combination {
        sought,
        coefficients: labels.iter().map(|m| result.coefficient_of(m)).collect(),
        is_one,
        result,
    })
}

/// Combinations of normal forms with distinct leading monomials. Each has the same combination of
/// the forms' labels beside it.
#[derive(Default)]
struct Span(Vec<[Polynomial; 2]>);

impl Span {
    /// The combination of the labels whose forms add up to zero, if `form` depends on the others.
    fn relation_or_insert(
        &mut self,
        mut form: Polynomial,
        mut label: Polynomial,
    ) -> Result<Option<Polynomial>> {
        while !form.is_zero() {
            let leads_alike =
                |[other, _]: &&[Polynomial; 2]| other.leading_monomial() == form.leading_monomial();
            let Some([other, other_label]) = self.0.iter().find(leads_alike) else {
                self.0.push([form, label]);
                return Ok(None);
            };
            let factor = form.leading_term().divided_by_term(other)?;
            form = form.sub(&other.mul(&factor)?)?;
            label = label.sub(&other_label.mul(&factor)?)?;
        }
        Ok(Some(label))
    }
}
