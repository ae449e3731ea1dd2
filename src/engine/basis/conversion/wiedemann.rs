//! The solutions as functions of one linear form t, by Wiedemann's method (Faugère and Mou, *Sparse
//! FGLM algorithms*; Bostan, Salvy and Schost, *Fast algorithms for zero-dimensional polynomial
//! systems using duality*).
//!
//! For a random functional ℓ, the values ℓ(tᵏ) obey the recurrence of the minimal polynomial m of
//! t. So Σ ℓ(v·tᵏ)/Tᵏ⁺¹ is a fraction Nᵥ/m for each v. If m has the dimension of the quotient ring
//! for its degree, then each variable x is Nₓ/N₁ modulo m, whatever ℓ was.

use super::multiplication::{Multiplication, Row, value};
use super::quotient::Quotient;
use crate::engine::number::FiniteField;
use crate::engine::polynomial::field::CoefficientField;
use crate::engine::univariate::{Convolution, Modulus, Recurrence, Univariate};
use crate::engine::work::Progress;
use crate::engine::{Polynomial, Result, work};

/// The minimal polynomial of a form, as one functional sees it, and the numerators over it.
pub(crate) struct Projection<K: Convolution> {
    pub(crate) minimal: Univariate<K>,
    of_one: Univariate<K>,
    of_variables: Vec<Univariate<K>>,
}

/// Multiplication by a form, with the normal forms of the variables.
pub(crate) struct Krylov<K: Convolution> {
    k: K,
    pub(crate) matrix: Multiplication<K>,
    variables: Vec<Row<K>>,
    pub(crate) dimension: usize,
}

impl<K: Convolution + FiniteField> Krylov<K> {
    pub(crate) fn new(quotient: &Quotient<'_, K>, form: &Polynomial) -> Result<Self>
    where
        K: CoefficientField,
    {
        Ok(Self {
            k: quotient.field().clone(),
            matrix: quotient.multiplication(form)?,
            variables: quotient.variables()?,
            dimension: quotient.dimension(),
        })
    }

    pub(crate) fn project(&self, random: &mut fastrand::Rng) -> Result<Projection<K>> {
        let k = &self.k;
        let mut functional: Vec<_> = (0..self.dimension).map(|_| k.random(random)).collect();
        let mut recurrence = Recurrence::new(k);
        let mut sequences = vec![Vec::new(); self.variables.len()];
        for step in 0..2 * self.dimension {
            work::report(Progress::Walk {
                visited: step / 2,
                of: self.dimension,
            });
            // The first standard monomial is 1.
            recurrence.push(functional[0].clone())?;
            if step < self.dimension {
                for (sequence, variable) in sequences.iter_mut().zip(&self.variables) {
                    sequence.push(value(k, variable, &functional)?);
                }
            }
            if recurrence.is_convincing() {
                break;
            }
            functional = self.matrix.apply(&functional)?;
        }
        let minimal = recurrence.polynomial();
        let numerators = sequences.iter().map(|terms| minimal.numerator_of(terms));
        Ok(Projection {
            of_variables: numerators.collect::<Result<_>>()?,
            of_one: minimal.numerator_of(recurrence.terms())?,
            minimal,
        })
    }
}

impl<K: Convolution> Projection<K> {
    /// `scale`·Nₓ/N₁ for each variable x, modulo a divisor of the minimal polynomial that is not
    /// constant.
    pub(crate) fn coordinates(
        &self,
        divisor: &Univariate<K>,
        scale: &Univariate<K>,
    ) -> Result<Vec<Univariate<K>>> {
        let modulus = Modulus::new(divisor)?;
        let inverse = self.of_one.inverse_modulo(divisor)?;
        let inverse = inverse.expect("the shortest recurrence gives a fraction in lowest terms");
        let factor = modulus.mul(&inverse, scale)?;
        let numerators = self.of_variables.iter();
        numerators.map(|h| modulus.mul(h, &factor)).collect()
    }

    /// The polynomial in t that each variable equals, modulo a divisor of the minimal polynomial.
    pub(crate) fn shape(&self, divisor: &Univariate<K>) -> Result<Vec<Univariate<K>>> {
        let k = divisor.ring();
        self.coordinates(divisor, &Univariate::constant(k, k.one()))
    }
}
