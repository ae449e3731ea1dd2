//! Polynomials in one variable t, over any ring.
//!
//! | File | Job |
//! |---|---|
//! | `dense` | the type [`Univariate`]: sums, products, derivatives, values and shifts |
//! | `division` | long division over fields and domains, and Euclid's gcd |
//! | `bezout` | the extended Euclidean algorithm |
//! | `transform` | long products modulo a word prime |
//! | `binary` | products over GF(2), on bits |
//! | `convolution` | the trait [`Convolution`], for fields with fast products |
//! | `modulus` | division, gcds, powers and composition by fast products |
//! | `extension` | finite extensions of finite fields |
//! | `irreducible` | Conway polynomials, and others that define such extensions |
//! | `zech` | small finite fields, by tables |
//! | `sparse` | the type [`Sparse`], for few terms of huge degree |
//! | `power` | powers modulo a polynomial |
//! | `integral` | primitive parts, and the modular gcd over ℤ |
//! | `perfect` | squarefree parts over ℚ and over finite fields |
//! | `resultant` | pseudo-division, and resultants by remainder sequences |
//! | `finite_roots` | roots in a finite field |
//! | `factor` | irreducible factors over finite fields and over ℤ |
//! | `real_roots` | real roots of an integer polynomial, certified |
//! | `fixed_point` | complex numbers in fixed point |
//! | `complex_roots` | complex roots of an integer polynomial, approximate |

mod bezout;
mod binary;
mod complex_roots;
mod convolution;
mod dense;
mod division;
mod extension;
pub(crate) mod factor;
#[cfg(test)]
mod fast_tests;
mod finite_roots;
mod fixed_point;
mod integral;
mod irreducible;
mod modulus;
mod perfect;
mod power;
mod real_roots;
mod resultant;
mod sparse;
#[cfg(test)]
mod tests;
mod transform;
mod zech;

pub(crate) use self::complex_roots::ComplexRoots;
pub(crate) use self::convolution::Convolution;
pub(crate) use self::dense::Univariate;
pub(crate) use self::extension::{Extension, Overfield};
pub(crate) use self::fixed_point::Fixed;
pub(crate) use self::irreducible::{conway_polynomial, sparse_irreducible};
pub(crate) use self::modulus::Modulus;
pub(crate) use self::perfect::PerfectField;
pub(crate) use self::real_roots::{Enclosure, RealRoot};
pub(crate) use self::resultant::formal_resultant;
pub(crate) use self::sparse::Sparse;
pub(crate) use self::zech::ZechField;
