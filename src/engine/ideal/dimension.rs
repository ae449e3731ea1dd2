//! What the leading ideal tells: dimension, Hilbert series and standard monomials.

use super::bases::Ideal;
use super::options::Options;
use crate::engine::basis::Basis;
use crate::engine::basis::conversion::quotient;
use crate::engine::polynomial::carry::leading_monomials;
use crate::engine::polynomial::monomial;
use crate::engine::polynomial::series::HilbertSeries;
use crate::engine::{Error, Exponents, Monomial, Polynomial, Qualified, Result, work};

fn series_of(basis: &Basis) -> Result<HilbertSeries> {
    HilbertSeries::of_quotient(basis.ring(), &leading_monomials(basis.elements()))
}

/// A least set of variables that meets each of the monomials, by a search that the Hilbert series
/// bounds. `None` for the whole ring.
pub(super) fn smallest_cover(n: usize, leading: &[Monomial]) -> Result<Option<Monomial>> {
    /// The covers that hold all of `chosen` and none of `refused`.
    struct Branch {
        chosen: Monomial,
        refused: Monomial,
    }

    let Some(dimension) = HilbertSeries::new(n, leading.to_vec())?.dimension() else {
        return Ok(None);
    };
    let mut waiting = vec![Branch {
        chosen: monomial::one(n),
        refused: monomial::one(n),
    }];
    while let Some(Branch {
        chosen,
        mut refused,
    }) = waiting.pop()
    {
        work::spend(n * leading.len())?;
        let choices = |m: &Monomial| m.support().filter(|&x| refused[x] == 0).collect::<Vec<_>>();
        let uncovered = leading.iter().filter(|m| m.is_coprime_to(&chosen));
        let Some(fewest) = uncovered.map(choices).min_by_key(Vec::len) else {
            return Ok(Some(chosen));
        };
        if chosen.support().count() == n - dimension {
            continue;
        }
        for x in fewest {
            waiting.push(Branch {
                chosen: chosen.lcm(&monomial::power(n, x, 1)),
                refused: refused.clone(),
            });
            refused[x] = 1;
        }
    }
    unreachable!("the codimension of a monomial ideal is the size of a cover")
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
