//! The Hilbert series of a leading ideal, one generator at a time.
//!
//! Write N(M) for the numerator of the series of a monomial ideal M. The monomials that a new
//! generator m takes away are m times those outside M : m, so
//! N(M + ⟨m⟩) = N(M) − t^deg(m)·N(M : m).

use super::board::{Board, HELPER_LETTERS};
use super::dimension::{as_polynomials, graded_ring, leading_ideal};
use crate::engine::basis::stated::Derivation;
use crate::engine::ideal::Ideal;
use crate::engine::polynomial::event;
use crate::engine::polynomial::field::Field;
use crate::engine::polynomial::monomial;
use crate::engine::polynomial::one_variable::from_coefficients;
use crate::engine::polynomial::series::HilbertSeries;
use crate::engine::polynomial::worked::{CountingStep, Operation};
use crate::engine::{
    Exponents, Integer, Monomial, Order, Polynomial, Rational, Result, Ring, number, work,
};

/// The letters for the degree in the Hilbert polynomial, in order of preference.
const DEGREE_LETTERS: &[&str] = &["d", "n", "k"];

/// The values of the Hilbert function that are shown, from degree 0.
const SHOWN_VALUES: usize = 7;

/// Standard monomials are listed up to this degree, and as long as each degree has no more of them.
const LISTED_MONOMIALS: usize = 30;

impl Board<'_> {
    /// The series, and from it the polynomial, or else the value of the function at `degree`.
    pub(crate) fn hilbert(&self, ideal: &Ideal, degree: Option<&Integer>) -> Result<()> {
        self.begin(Operation::Hilbert, &[ideal])?;
        let ring = graded_ring(ideal.ring())?;
        let basis = self.basis(&ring, ideal.generators(), Derivation::IfShort)?;
        let leading = leading_ideal(&ring, &basis)?;
        let numerator = numerator(&ring, &leading, &self.own_ring(HELPER_LETTERS)?)?;
        let series = HilbertSeries::new(ring.arity(), leading.clone())?;
        let Some(degree) = degree else {
            self.hilbert_polynomial(&series, numerator.clone(), ring.arity())?;
            if !basis.iter().all(Polynomial::is_homogeneous) {
                self.affine_polynomial(numerator.ring(), &series.affine())?;
            }
            return Ok(());
        };
        let monomials = few_standard_monomials(&ring, &leading, degree)?;
        event::tell(CountingStep::Value {
            numerator,
            power: ring.arity(),
            degree: degree.clone(),
            value: series.value(degree)?,
            monomials: monomials.map(|monomials| as_polynomials(&ring, &monomials)),
        })
    }

    /// ℚ[t], for a letter t that means nothing else.
    fn own_ring(&self, letters: &[&str]) -> Result<Ring> {
        Ring::new(Field::rationals(), [self.free_name(letters)], Order::lex())
    }

    /// Cancels the factors 1 − t of numerator/(1 − t)^power, and expands what is left.
    fn hilbert_polynomial(
        &self,
        series: &HilbertSeries,
        numerator: Polynomial,
        power: usize,
    ) -> Result<()> {
        let (dimension, degree) = series.dimension_and_degree();
        let Some(dimension) = dimension else {
            return Ok(());
        };
        let coefficients = series.reduced_numerator()?.into_iter();
        let reduced = from_coefficients(numerator.ring(), coefficients.map(number::rational));
        event::tell(CountingStep::Cancelled {
            numerator,
            power,
            reduced: reduced.clone(),
            dimension,
            degree,
        })?;
        let values = (0..SHOWN_VALUES).map(|degree| series.value(&degree.into()));
        event::tell(CountingStep::Polynomial {
            numerator: reduced,
            power: dimension,
            polynomial: from_coefficients(&self.own_ring(DEGREE_LETTERS)?, series.polynomial()?),
            values: values.collect::<Result<_>>()?,
        })
    }

    /// Expands the affine series, which counts all degrees up to d.
    fn affine_polynomial(&self, series_ring: &Ring, series: &HilbertSeries) -> Result<()> {
        let Some(power) = series.dimension() else {
            return Ok(());
        };
        let coefficients = series.reduced_numerator()?.into_iter();
        event::tell(CountingStep::Affine {
            numerator: from_coefficients(series_ring, coefficients.map(number::rational)),
            power,
            polynomial: from_coefficients(&self.own_ring(DEGREE_LETTERS)?, series.polynomial()?),
        })
    }
}

/// N of the ideal of `leading`, as a polynomial of `series_ring`.
fn numerator(ring: &Ring, leading: &[Monomial], series_ring: &Ring) -> Result<Polynomial> {
    event::tell(CountingStep::Series {
        variable: Polynomial::variable(series_ring, 0),
        power: ring.arity(),
    })?;
    let mut numerator = Polynomial::one(series_ring);
    for (i, m) in leading.iter().enumerate() {
        let colon = leading[..i].iter().map(|earlier| earlier.colon(m));
        let colon = monomial::minimal_generators(colon.collect())?;
        let mut terms = Vec::new();
        for (exponent, c) in HilbertSeries::new(ring.arity(), colon.clone())?.numerator_terms() {
            terms.push(term(series_ring, &number::rational(c.clone()), exponent)?);
        }
        let colon_numerator = Polynomial::sum(series_ring, &terms)?;
        let shift = [monomial::exponent(m.degree())?];
        numerator = numerator.sub(&colon_numerator.times_monomial(&shift)?)?;
        event::tell(CountingStep::Numerator {
            monomial: Polynomial::from_monomial(ring, m),
            colon: as_polynomials(ring, &colon),
            colon_numerator,
            numerator: numerator.clone(),
        })?;
    }
    Ok(numerator)
}

fn term(ring: &Ring, coefficient: &Rational, exponent: u64) -> Result<Polynomial> {
    Polynomial::constant(ring, coefficient)?.times_monomial(&[monomial::exponent(exponent)?])
}

/// The monomials of one degree that no leading monomial divides, falling. `None` if they are too
/// many to list.
fn few_standard_monomials(
    ring: &Ring,
    leading: &[Monomial],
    degree: &Integer,
) -> Result<Option<Vec<Monomial>>> {
    let Ok(degree @ 0..=LISTED_MONOMIALS) = usize::try_from(degree) else {
        return Ok(None);
    };
    let n = ring.arity();
    let is_standard = |m: &Monomial| !leading.iter().any(|leader| leader.divides(m));
    let mut standard = vec![monomial::one(n)];
    standard.retain(is_standard);
    for _ in 0..degree {
        let mut multiples = Vec::new();
        for m in &standard {
            work::spend(n * n * (1 + leading.len()))?;
            // Multiplying only by the last variable of m, or a later one, reaches each once.
            for x in m.support().last().unwrap_or(0)..n {
                multiples.push(m.times(&monomial::power(n, x, 1))?);
            }
        }
        multiples.retain(is_standard);
        if multiples.len() > LISTED_MONOMIALS {
            return Ok(None);
        }
        standard = multiples;
    }
    standard.sort_by(|a, b| ring.compare(b, a));
    Ok(Some(standard))
}
