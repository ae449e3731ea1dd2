//! A polynomial as one in a single variable, whose coefficients are polynomials in the others.

use crate::engine::polynomial::monomial;
use crate::engine::univariate::Univariate;
use crate::engine::{Caveats, Error, Polynomial, Qualified, Result, Ring, limits};

/// The result of a pseudo-division of f by g: lc(g)^power·f = quotient·g + remainder.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct PseudoDivision {
    quotient: Polynomial,
    remainder: Polynomial,
    power: u32,
}

impl PseudoDivision {
    /// The multiple of g that was taken away.
    pub fn quotient(&self) -> &Polynomial {
        &self.quotient
    }

    /// It is zero, or of lower degree in the variable than g.
    pub fn remainder(&self) -> &Polynomial {
        &self.remainder
    }

    /// deg f − deg g + 1, or 0 if f has the lower degree.
    pub fn power(&self) -> u32 {
        self.power
    }
}

impl Ring {
    /// The place of a variable that a caller has named.
    pub(crate) fn variable_named(&self, name: &str) -> Result<usize> {
        self.position(name)
            .ok_or_else(|| Error::undefined(format!("`{name}` is not a variable of {self}")))
    }
}

impl Polynomial {
    /// Assumes that the degree in `x` stays what it is.
    fn assume_degree_in(&self, x: usize, caveats: &mut Caveats) -> Result<()> {
        caveats.greatest(self, |m| m[x].into()).map(drop)
    }

    /// This as a dense polynomial in `x`, which is assumed to keep its degree.
    pub(crate) fn dense_in(&self, x: usize, caveats: &mut Caveats) -> Result<Univariate<Ring>> {
        if self.degrees()[x] as usize > limits::DENSE_DEGREE {
            return Err(Error::Limit(format!(
                "the degree in {} is past the limit of {} for a list of coefficients",
                self.ring().variables()[x],
                limits::DENSE_DEGREE
            )));
        }
        self.assume_degree_in(x, caveats)?;
        Ok(self.in_variable(x))
    }

    fn from_dense_in(dense: &Univariate<Ring>, x: usize) -> Result<Self> {
        let ring = dense.ring();
        let mut terms = Vec::new();
        for (exponent, c) in dense.terms() {
            terms.push(c.times_monomial(&monomial::power(ring.arity(), x, exponent as u32))?);
        }
        Self::sum(ring, &terms)
    }

    /// The coefficients of 1, x, x², … up to the degree in the named variable x. Zero has none.
    ///
    /// ```
    /// let ring: gbshell::Ring = "QQ[x, y]".parse()?;
    /// let found = ring.polynomial("x^2y + x^2 - 3")?.coefficients_by_power("x")?;
    /// assert_eq!(found.certain(), Some(ring.polynomials("-3, 0, y + 1")?));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn coefficients_by_power(&self, variable: &str) -> Result<Qualified<Vec<Self>>> {
        let x = self.ring().variable_named(variable)?;
        Qualified::collect(|caveats| Ok(self.dense_in(x, caveats)?.into_coefficients()))
    }

    /// The coefficient of the highest power of the named variable; zero for zero.
    pub fn leading_coefficient_in(&self, variable: &str) -> Result<Qualified<Self>> {
        let x = self.ring().variable_named(variable)?;
        Qualified::collect(|caveats| {
            self.assume_degree_in(x, caveats)?;
            let highest = self.coefficients_in(x).into_iter().next();
            Ok(highest.map_or_else(|| self.clone(), |(_, c)| c))
        })
    }

    /// The constant by which a monomial is multiplied in this polynomial.
    pub fn coefficient_at(&self, monomial: &Self) -> Result<Self> {
        self.ring().check_same(monomial.ring())?;
        if !monomial.is_monomial() {
            return Err(Error::undefined("only a monomial has a coefficient"));
        }
        Ok(self.coefficient_of(monomial.leading_monomial()))
    }

    /// Division as polynomials in the named variable. A power of the divisor's leading coefficient
    /// multiplies this polynomial first, so that no fractions arise.
    ///
    /// ```
    /// let ring: gbshell::Ring = "QQ[x, y]".parse()?;
    /// let f = ring.polynomial("x^2 + 1")?;
    /// let (found, _) = f.pseudo_divide(&ring.polynomial("xy - 1")?, "x")?.into_parts();
    /// assert_eq!((found.remainder().to_string(), found.power()), ("y^2 + 1".into(), 2));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn pseudo_divide(
        &self,
        divisor: &Self,
        variable: &str,
    ) -> Result<Qualified<PseudoDivision>> {
        self.ring().check_same(divisor.ring())?;
        let x = self.ring().variable_named(variable)?;
        if divisor.is_zero() {
            return Err(Error::DivisionByZero);
        }
        Qualified::collect(|caveats| {
            if self.is_zero() || self.degrees()[x] < divisor.degrees()[x] {
                divisor.assume_degree_in(x, caveats)?;
                return Ok(PseudoDivision {
                    quotient: Self::zero(self.ring()),
                    remainder: self.clone(),
                    power: 0,
                });
            }
            let f = self.dense_in(x, caveats)?;
            let g = divisor.dense_in(x, caveats)?;
            let divided = f.pseudo_divide(&g)?;
            Ok(PseudoDivision {
                quotient: Self::from_dense_in(&divided.quotient, x)?,
                remainder: Self::from_dense_in(&divided.remainder, x)?,
                power: (f.degree() - g.degree() + 1) as u32,
            })
        })
    }
}
