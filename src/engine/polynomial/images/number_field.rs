//! Polynomials over a number field ℚ(a), from their images in finite fields.
//!
//! Modulo a prime, the minimal polynomial splits into distinct factors, and each gives a finite
//! field. The images in all of those give the image modulo the prime, by the Chinese remainder
//! theorem, and many primes give rational coordinates (Encarnación, "Computing GCDs of polynomials
//! over algebraic number fields").

use std::collections::{BTreeMap, BTreeSet};

use super::multivariate::Multivariate;
use crate::engine::number::crt::Crt;
use crate::engine::number::{FieldArithmetic, Rationals, RingArithmetic, WordPrime, reconstruct};
use crate::engine::polynomial::field::Algebraic;
use crate::engine::polynomial::one_variable::{from_coefficients, to_dense};
use crate::engine::univariate::factor::{is_squarefree, over_finite_field};
use crate::engine::univariate::{Extension, Univariate};
use crate::engine::{Error, Integer, Monomial, Polynomial, Result, work};

/// One of the finite fields that ℚ(a) has for a prime.
pub(crate) type ResidueField = Extension<WordPrime>;

/// How a prime splits in ℚ(a).
pub(crate) struct Splitting {
    minimal: Univariate<WordPrime>,
    fields: Vec<ResidueField>,
    /// For each field, the polynomial in a that is 1 there and 0 in the others.
    idempotents: Vec<Univariate<WordPrime>>,
}

impl Splitting {
    /// `None` if the prime divides a denominator or the discriminant of the minimal polynomial.
    pub(crate) fn new(k: &Algebraic, prime: WordPrime) -> Result<Option<Self>> {
        let Some(minimal) = modulo(k.minimal_polynomial(), prime) else {
            return Ok(None);
        };
        if !is_squarefree(&minimal)? {
            return Ok(None);
        }
        let mut fields = Vec::new();
        let mut idempotents = Vec::new();
        for factor in over_finite_field(&minimal)? {
            let others = minimal.divide(&factor)?.quotient;
            let inverse = others.remainder(&factor)?.inverse_modulo(&factor)?;
            idempotents.push(others.mul(&inverse.ok_or(Error::DivisionByZero)?)?);
            fields.push(Extension::new(factor));
        }
        Ok(Some(Self {
            minimal,
            fields,
            idempotents,
        }))
    }

    /// The image of `f` in each field; `None` if a denominator or its leading term vanishes in one.
    pub(crate) fn images(
        &self,
        f: &Multivariate<Algebraic>,
    ) -> Result<Option<Vec<Multivariate<ResidueField>>>> {
        let (lead, _) = f.leading_term();
        let empty = |field| Multivariate::zero(field, f.arity());
        let mut images: Vec<_> = self.fields.iter().map(empty).collect();
        for (m, c) in f.terms() {
            let Some(c) = modulo(c, *self.minimal.ring()) else {
                return Ok(None);
            };
            for (image, field) in images.iter_mut().zip(&self.fields) {
                let residue = field.element(&c)?;
                if m == lead && field.is_zero(&residue) {
                    return Ok(None);
                }
                image.push(m, residue);
            }
        }
        Ok(Some(images))
    }

    /// The coefficients modulo the prime of the polynomial that has these images.
    fn joined(&self, images: &[Multivariate<ResidueField>]) -> Result<Residues> {
        let zero = Univariate::zero(self.minimal.ring());
        let mut sums = Residues::new();
        for (image, idempotent) in images.iter().zip(&self.idempotents) {
            for (m, c) in image.terms() {
                let share = image.ring().representative(c).mul(idempotent)?;
                let sum = sums.entry(m.into()).or_insert_with(|| zero.clone());
                *sum = sum.add(&share.remainder(&self.minimal)?)?;
            }
        }
        Ok(sums)
    }
}

/// A polynomial of ℚ[a] modulo a prime, unless that divides a denominator.
fn modulo(f: &Polynomial, prime: WordPrime) -> Option<Univariate<WordPrime>> {
    let dense = to_dense(&Rationals, f, 0);
    let residues = dense.coefficients().iter().map(|c| prime.rational(c).ok());
    Some(Univariate::new(&prime, residues.collect::<Option<_>>()?))
}

/// The coefficients of a polynomial modulo one prime.
type Residues = BTreeMap<Monomial, Univariate<WordPrime>>;

/// A polynomial over ℚ(a) that is known modulo some primes.
#[derive(Default)]
pub(crate) struct Reconstruction {
    primes: Vec<WordPrime>,
    residues: Vec<Residues>,
}

impl Reconstruction {
    /// The number of primes so far.
    pub(crate) fn len(&self) -> usize {
        self.primes.len()
    }

    /// Takes in the images in the fields of one more prime.
    pub(crate) fn include(
        &mut self,
        splitting: &Splitting,
        images: &[Multivariate<ResidueField>],
    ) -> Result<()> {
        self.residues.push(splitting.joined(images)?);
        self.primes.push(*splitting.minimal.ring());
        Ok(())
    }

    /// The polynomial, if the primes seem to be enough. The caller must check it.
    pub(crate) fn candidate(
        &self,
        k: &Algebraic,
        arity: usize,
    ) -> Result<Option<Multivariate<Algebraic>>> {
        let monomials: BTreeSet<&Monomial> =
            self.residues.iter().flat_map(Residues::keys).collect();
        let mut rows = Vec::new();
        for residues in &self.residues {
            work::spend(monomials.len() * (20 + k.degree()))?;
            let mut row = vec![0; monomials.len() * k.degree()];
            for (place, &m) in row.chunks_mut(k.degree()).zip(&monomials) {
                let own = residues.get(m).map_or(&[][..], Univariate::coefficients);
                place[..own.len()].copy_from_slice(own);
            }
            rows.push(row);
        }
        let mut denominator = Integer::ONE;
        let crt = Crt::new(&self.primes)?;
        let Some(coordinates) = reconstruct::coefficients(&crt, &rows, &mut denominator)? else {
            return Ok(None);
        };
        let mut found = Multivariate::zero(k, arity);
        for (m, own) in monomials.into_iter().zip(coordinates.chunks(k.degree())) {
            found.push(m, from_coefficients(k.ring(), own.iter().cloned()));
        }
        Ok(Some(found))
    }
}
