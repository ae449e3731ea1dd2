//! Bézout's identity, for polynomials in one variable.

use super::field::with_field;
use super::one_variable::{from_dense, to_dense};
use crate::engine::{Error, Exponents, Polynomial, Qualified, Result, limits};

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
            let found = to_dense(k, self, x).extended_gcd(&to_dense(k, other, x))?;
            Bezout {
                gcd: from_dense(&found.value, ring, x),
                cofactors: [from_dense(&found.s, ring, x), from_dense(&found.t, ring, x)],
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
