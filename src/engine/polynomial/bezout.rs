//! Bézout's identity, for polynomials in one variable.

use super::field::{CoefficientField, with_field};
use super::monomial;
use super::representation::Terms;
use crate::engine::univariate::Univariate;
use crate::engine::{Error, Exponents, Polynomial, Qualified, Result, Ring, limits};

/// The greatest common divisor of f and g, as s·f + t·g.
///
/// ```
/// let ring: gbshell::Ring = "QQ[x]".parse()?;
/// let f = ring.polynomial("x^2 - 1")?;
/// let (found, _caveats) = f.extended_gcd(&ring.polynomial("x^2 + x")?)?.into_parts();
/// assert_eq!(found.gcd().to_string(), "x + 1");
/// assert_eq!(found.cofactors()[..], ring.polynomials("-1, 1")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Bezout {
    gcd: Polynomial,
    cofactors: [Polynomial; 2],
}

impl Bezout {
    /// The monic greatest common divisor; that of two zeros is zero.
    pub fn gcd(&self) -> &Polynomial {
        &self.gcd
    }

    /// s and t, as Euclid's algorithm gives them.
    pub fn cofactors(&self) -> &[Polynomial; 2] {
        &self.cofactors
    }
}

impl Polynomial {
    /// The gcd with its cofactors. It is an error if more than one variable occurs, since then the
    /// gcd need not be a combination of the two.
    pub fn extended_gcd(&self, other: &Self) -> Result<Qualified<Bezout>> {
        let ring = self.ring();
        ring.check_same(other.ring())?;
        let degrees = self.degrees().lcm(&other.degrees());
        let x = match degrees.support().collect::<Vec<_>>()[..] {
            [] => 0,
            [x] => x,
            [x, y, ..] => {
                let names = ring.variables();
                return Err(Error::undefined(format!(
                    "cofactors of a gcd need polynomials in one variable, and both {} and {} occur",
                    names[x], names[y]
                )));
            }
        };
        if degrees[x] as usize > limits::DENSE_DEGREE {
            return Err(Error::past_dense_degree());
        }
        let bezout = with_field!(ring.field(), |k| {
            let found = dense(k, self, x).extended_gcd(&dense(k, other, x))?;
            Bezout {
                gcd: sparse(&found.value, ring, x),
                cofactors: [sparse(&found.s, ring, x), sparse(&found.t, ring, x)],
            }
        });
        // Wherever the identity is defined, it shows a monic common divisor to be the greatest.
        Qualified::collect(|caveats| {
            for f in [self, other, &bezout.gcd]
                .into_iter()
                .chain(&bezout.cofactors)
            {
                caveats.assume_defined(f)?;
            }
            Ok(bezout)
        })
    }
}

/// A polynomial in which only `x` occurs, with all its zeros.
fn dense<K: CoefficientField>(k: &K, f: &Polynomial, x: usize) -> Univariate<K> {
    let mut coefficients = vec![k.zero(); f.degrees()[x] as usize + 1];
    for (m, c) in f.monomials().zip(f.elements(k)) {
        coefficients[m[x] as usize] = c.clone();
    }
    Univariate::new(k, coefficients)
}

fn sparse<K: CoefficientField>(f: &Univariate<K>, ring: &Ring, x: usize) -> Polynomial {
    let mut terms = Terms::new(ring, f.ring());
    for (exponent, c) in f.terms().rev() {
        terms.push(
            &monomial::power(ring.arity(), x, exponent as u32),
            c.clone(),
        );
    }
    terms.in_order()
}
