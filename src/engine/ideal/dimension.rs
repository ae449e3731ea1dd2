//! What the leading ideal tells: dimension, Hilbert series and standard monomials.

use super::bases::Ideal;
use super::options::Options;
use crate::engine::basis::Basis;
use crate::engine::basis::conversion::quotient;
use crate::engine::polynomial::carry::leading_monomials;
use crate::engine::polynomial::series::HilbertSeries;
use crate::engine::{Error, Monomial, Polynomial, Qualified, Result};

fn series_of(basis: &Basis) -> Result<HilbertSeries> {
    HilbertSeries::new(basis.ring().arity(), leading_monomials(basis.elements()))
}

impl Ideal {
    /// The Krull dimension of the quotient ring; `None` for the whole ring.
    pub fn dimension(&self, options: &Options) -> Result<Qualified<Option<usize>>> {
        options.apply(|| {
            self.any_basis(options)?
                .and_then(|basis, _| Ok(series_of(&basis)?.dimension()))
        })
    }

    /// The Hilbert series of the quotient by the leading ideal, in an order that goes by degree.
    ///
    /// ```
    /// use gbshell::{Ideal, Options, Ring};
    /// let ring: Ring = "QQ[a, b, c, d]".parse()?;
    /// let cubic = Ideal::new(&ring, ring.polynomials("c^2 - bd, bc - ad, b^2 - ac")?)?;
    /// let (series, _) = cubic.hilbert_series(&Options::default())?.into_parts();
    /// assert_eq!(series.dimension(), Some(2));
    /// assert_eq!(series.degree(), 3.into());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn hilbert_series(&self, options: &Options) -> Result<Qualified<HilbertSeries>> {
        options.apply(|| {
            self.graded_basis(options)?
                .and_then(|basis, _| series_of(&basis))
        })
    }

    /// Whether homogeneous polynomials generate the ideal.
    pub(crate) fn is_homogeneous(&self, options: &Options) -> Result<Qualified<bool>> {
        Ok(self
            .graded_basis(options)?
            .map(|basis| basis.elements().iter().all(Polynomial::is_homogeneous)))
    }

    /// The monomials outside the leading ideal, rising. It fails if there are infinitely many.
    pub(crate) fn standard_monomials(&self, options: &Options) -> Result<Qualified<Vec<Monomial>>> {
        self.basis(options)?.and_then(|basis, caveats| {
            if quotient::is_finite(self.ring(), basis.elements()) {
                return quotient::standard_monomials(self.ring(), basis.elements());
            }
            let dimension = series_of(&basis)?.dimension().unwrap_or(0);
            Err(Error::Undefined(format!(
                "there are infinitely many standard monomials: the dimension is {dimension}{}",
                caveats.aside()
            )))
        })
    }
}
