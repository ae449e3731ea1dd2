//! Sylvester matrices, resultants and discriminants.

use super::arithmetic::Matrix;
use super::determinant::{cheapest, common_degree, constant, elements};
use super::fractions::{self, Row, lie_in_finite_field};
use super::interpolation::{self, Bounds, Interpolation};
use super::laplace;
use crate::engine::number::WordPrime;
use crate::engine::polynomial::field::with_field;
use crate::engine::univariate::{Univariate, formal_resultant};
use crate::engine::{Error, Polynomial, Qualified, Result, Ring};

impl Polynomial {
    /// The Sylvester matrix in the named variable. For the degrees m and n, it has n rows with the
    /// coefficients of this polynomial, highest first, and then m rows with those of the other.
    pub fn sylvester_matrix(&self, other: &Self, variable: &str) -> Result<Qualified<Matrix>> {
        self.ring().check_same(other.ring())?;
        let x = self.ring().variable_named(variable)?;
        if self.is_zero() || other.is_zero() {
            return Err(Error::undefined(
                "0 has no degree, so there is no Sylvester matrix",
            ));
        }
        Qualified::collect(|caveats| {
            sylvester_of(&self.dense_in(x, caveats)?, &other.dense_in(x, caveats)?)
        })
    }

    /// The determinant of the Sylvester matrix in the named variable. It is 0 if either polynomial
    /// is, and otherwise 1 if neither has the variable.
    ///
    /// ```
    /// let ring: gbshell::Ring = "QQ[x, y]".parse()?;
    /// let f = ring.polynomial("xy - 1")?;
    /// let (resultant, _) = f.resultant(&ring.polynomial("x^2 + y^2 - 4")?, "x")?.into_parts();
    /// assert_eq!(resultant.to_string(), "y^4 - 4*y^2 + 1");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn resultant(&self, other: &Self, variable: &str) -> Result<Qualified<Self>> {
        self.ring().check_same(other.ring())?;
        let x = self.ring().variable_named(variable)?;
        if self.is_zero() || other.is_zero() {
            return Ok(Qualified::exact(Self::zero(self.ring())));
        }
        Qualified::collect(|caveats| {
            of_dense(self.dense_in(x, caveats)?, other.dense_in(x, caveats)?)
        })
    }

    /// For the degree n ≥ 1 in the named variable and the leading coefficient c, this is c^(2n − 2)
    /// times the product of the squared differences of the roots.
    pub fn discriminant(&self, variable: &str) -> Result<Qualified<Self>> {
        let x = self.ring().variable_named(variable)?;
        if self.degrees()[x] == 0 {
            return Err(Error::undefined(format!(
                "a discriminant needs a polynomial in which {variable} occurs"
            )));
        }
        Qualified::collect(|caveats| {
            let f = self.dense_in(x, caveats)?;
            let derivative = self.derivative(x)?.in_variable(x);
            if derivative.is_zero() {
                return Ok(Self::zero(self.ring()));
            }
            let degree = f.degree();
            let lead = f.leading_coefficient().clone();
            // In characteristic p the derivative can lose more degrees than one. Each of them would
            // have put a factor c into the determinant.
            let lost = degree - 1 - derivative.degree();
            let resultant = of_dense(f, derivative)?;
            let unsigned = match lost {
                0 => resultant.divided_by_factor(&lead)?,
                _ => resultant.mul(&lead.pow(lost as u32 - 1)?)?,
            };
            // The sign is (−1)^(n(n − 1)/2).
            Ok(if degree % 4 >= 2 {
                unsigned.neg()
            } else {
                unsigned
            })
        })
    }
}

impl Matrix {
    /// The Sylvester matrix of two lists of coefficients, lowest first. For the degrees m and n,
    /// its rows are xⁿ⁻¹f, …, xf, f and xᵐ⁻¹g, …, xg, g. A short list goes on with zeros.
    pub(crate) fn sylvester(
        ring: &Ring,
        [f, g]: [&[Polynomial]; 2],
        [m, n]: [usize; 2],
    ) -> Result<Self> {
        let zero = Polynomial::zero(ring);
        Self::from_fn(ring, [m + n, m + n], |row, column| {
            let (coefficients, constant_column) = if row < n { (f, row + m) } else { (g, row) };
            let exponent = constant_column.checked_sub(column);
            Ok(exponent
                .and_then(|e| coefficients.get(e))
                .unwrap_or(&zero)
                .clone())
        })
    }
}

pub(super) fn sylvester_of(f: &Univariate<Ring>, g: &Univariate<Ring>) -> Result<Matrix> {
    let degrees = [f.degree(), g.degree()];
    Matrix::sylvester(f.ring(), [f.coefficients(), g.coefficients()], degrees)
}

/// The resultant of two nonzero polynomials.
fn of_dense(f: Univariate<Ring>, g: Univariate<Ring>) -> Result<Polynomial> {
    if f.degree() == 0 || g.degree() == 0 {
        return f.resultant(&g);
    }
    let ring = f.ring().clone();
    let degrees = [g.degree() as u32, f.degree() as u32];
    let rows = [f.into_coefficients(), g.into_coefficients()];
    fractions::without_fractions(&ring, &rows, &degrees, &of_whole_rows)
}

/// The resultant of two lists of coefficients without fractions or parameters.
fn of_whole_rows(ring: &Ring, rows: &[Row]) -> Result<Polynomial> {
    if lie_in_finite_field(ring, rows) {
        return with_field!(ring.field(), |k| {
            let resultant = formal_resultant(k, elements(k, &rows[0]), elements(k, &rows[1]))?;
            Ok(constant(ring, k, resultant))
        });
    }
    let f = Univariate::new(ring, rows[0].clone());
    let g = Univariate::new(ring, rows[1].clone());
    let at_point = |k: &WordPrime, values: &[i32]| at_point(k, values, f.degree());
    let cost = f.degree() * g.degree() + 100 * (1 + f.degree().min(g.degree()));
    cheapest(
        interpolation_of(ring, &rows[0], &rows[1]),
        (&at_point, cost),
        &|| laplace::determinant(ring, sylvester_of(&f, &g)?.rows()),
        &|| f.resultant(&g),
    )
}

/// The resultant of two lists of values, one after the other. The first has this formal degree.
pub(super) fn at_point(k: &WordPrime, values: &[i32], degree: usize) -> Result<i32> {
    let (f, g) = values.split_at(degree + 1);
    formal_resultant(k, f.to_vec(), g.to_vec())
}

pub(super) fn interpolation_of(ring: &Ring, f: &Row, g: &Row) -> Option<Interpolation> {
    let m = f.len() as u64 - 1;
    let n = g.len() as u64 - 1;
    // If the coefficient of xⁱ has degree at most d − i·step in f, and e − i·step in g, then the
    // resultant has degree at most n·d + m·e − m·n·step. Step 1 gives Bézout's bound.
    let combined = |d: u64, e: u64, step: u64| n * d + m * e - m * n * step;
    let bounds_for = |step: u64| {
        let pairs = highest(ring, f, step)
            .into_iter()
            .zip(highest(ring, g, step));
        pairs.map(move |(d, e)| combined(d, e, step))
    };
    let homogeneous_for = |step| {
        Some(combined(
            common_degree(f, step)?,
            common_degree(g, step)?,
            step,
        ))
    };
    let bounds = Bounds {
        degrees: bounds_for(0)
            .zip(bounds_for(1))
            .map(|(a, b)| a.min(b))
            .collect(),
        homogeneous_degree: homogeneous_for(1).or_else(|| homogeneous_for(0)),
        bits: n as f64 * interpolation::log_length(f) + m as f64 * interpolation::log_length(g),
    };
    Interpolation::new(ring, &Vec::from_iter(f.iter().chain(g)), bounds)
}

/// For each variable, its highest degree in a coefficient once `step` times the place is added.
fn highest(ring: &Ring, coefficients: &Row, step: u64) -> Vec<u64> {
    let mut highest = vec![0; ring.arity()];
    for (place, c) in (0..).zip(coefficients).filter(|(_, c)| !c.is_zero()) {
        for (most, &degree) in highest.iter_mut().zip(&c.degrees()) {
            *most = (u64::from(degree) + step * place).max(*most);
        }
    }
    highest
}
