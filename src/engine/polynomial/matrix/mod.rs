//! Matrices of polynomials, and the determinants that eliminate a variable.
//!
//! | File | Job |
//! |---|---|
//! | `arithmetic` | the type [`Matrix`]: sums, products and powers |
//! | `fractions` | the clearing of denominators, row by row |
//! | `laplace` | expansion by minors, each found once |
//! | `interpolation` | a result from its values on a grid, modulo primes |
//! | `determinant` | the choice among those and Bareiss's elimination; minors and inverses |
//! | `rank` | ranks |
//! | `coefficients` | a polynomial as one in a single variable; pseudo-division |
//! | `resultant` | resultants and discriminants |
//! | `steps` | what `explain` reports |

mod arithmetic;
mod coefficients;
mod determinant;
mod fractions;
mod interpolation;
mod laplace;
mod rank;
mod resultant;
pub(crate) mod steps;
#[cfg(test)]
mod tests;

pub use self::arithmetic::Matrix;
pub use self::coefficients::PseudoDivision;
