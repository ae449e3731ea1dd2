//! Polynomials in one variable t, over any ring.
//!
//! | File | Job |
//! |---|---|
//! | `dense` | the type [`Univariate`]: sums, products, derivatives and values |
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
//! | `roots` | rational, real and complex roots of an integer polynomial, certified |
//! | `multiplicities` | the squarefree decomposition, by Yun's algorithm |
//! | `recurrence` | Berlekamp and Massey's algorithm |
//! | `minimal` | minimal polynomials of residues |

mod bezout;
mod binary;
mod convolution;
mod dense;
mod division;
mod extension;
pub(crate) mod factor;
#[cfg(test)]
mod fast_tests;
mod finite_roots;
mod integral;
mod irreducible;
mod minimal;
mod modulus;
mod multiplicities;
mod perfect;
mod power;
mod recurrence;
mod resultant;
pub(crate) mod roots;
mod sparse;
#[cfg(test)]
mod tests;
mod transform;
mod zech;

pub(crate) use self::convolution::Convolution;
pub(crate) use self::dense::Univariate;
pub(crate) use self::extension::{Extension, INFALLIBLE, Overfield};
pub(crate) use self::integral::Integral;
pub(crate) use self::irreducible::{conway_polynomial, sparse_irreducible};
pub(crate) use self::minimal::Fraction;
pub(crate) use self::modulus::Modulus;
pub(crate) use self::multiplicities::Part;
pub(crate) use self::perfect::PerfectField;
pub(crate) use self::recurrence::Recurrence;
pub(crate) use self::resultant::formal_resultant;
pub(crate) use self::sparse::Sparse;
pub(crate) use self::zech::ZechField;
