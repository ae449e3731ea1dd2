//! Linear algebra over rings and fields.
//!
//! | File | Job |
//! |---|---|
//! | `kernel` | vector instructions modulo a prime |
//! | `residues` | the same for sixteen primes at once |
//! | `program` | row operations, recorded at one prime and run at sixteen |
//! | `live` | the columns that a sparse row has touched |
//! | `vectors` | linear combinations of dense vectors over any field |
//! | `dependence` | an LU decomposition that grows, and finds relations among vectors |
//! | `matrix` | dense matrices over any ring, and their row operations |
//! | `determinant` | determinants and ranks, by Bareiss's elimination and by Gauss's |
//! | `row_span` | a fraction-free echelon form that grows |
//! | `lattice` | integer kernels, triangular bases and LLL |

mod dependence;
mod determinant;
pub(crate) mod kernel;
pub(crate) mod lattice;
mod live;
mod matrix;
pub(crate) mod program;
mod residues;
mod row_span;
mod vectors;

pub(crate) use self::dependence::Dependence;
pub(crate) use self::determinant::is_odd_permutation;
pub(crate) use self::matrix::Matrix;
pub(crate) use self::row_span::RowSpan;
pub(crate) use self::vectors::VectorArithmetic;
