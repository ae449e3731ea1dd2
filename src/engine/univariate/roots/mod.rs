//! The roots of a squarefree integer polynomial, each with a proof that it stands alone.
//!
//! | File | Job |
//! |---|---|
//! | `value` | the values of a polynomial on a disc, at a given precision |
//! | `rational` | rational roots, lifted from a prime |
//! | `triangle` | Pascal's triangle on long integers, by vector instructions |
//! | `bernstein` | a polynomial on an interval, with truncated coefficients |
//! | `interval` | narrowing the interval of one real root |
//! | `descartes` | isolating the real roots |
//! | `disc` | narrowing the disc of one root that is not real |
//! | `secular` | approximations to the other roots, in floats |
//! | `aberth` | isolating those roots |
//! | `root` | the types [`Root`] and [`Roots`] |
//!
//! The rational roots are divided out first. So everything after them may assume that the
//! polynomial is zero at no point that it tries.

mod aberth;
mod bernstein;
mod descartes;
mod disc;
mod interval;
mod rational;
mod root;
mod secular;
#[cfg(test)]
mod tests;
mod triangle;
mod value;

pub(crate) use self::root::{Root, Roots};
pub(crate) use self::value::raised;
