//! Algebraic numbers, in exact arithmetic.
//!
//! A number is a rational function of one isolated root of an integer polynomial. The coordinates
//! of a solution share their root, so arithmetic among them is that of a number field. Discs around
//! the numbers tell them apart and give their digits. Factors and minimal polynomials are found
//! only when they are needed, and are then shared among conjugates.
//!
//! | File | Job |
//! |---|---|
//! | `element` | a rational function of a root, and arithmetic among those of one root |
//! | `number` | the type [`Algebraic`]: equality, order and digits |
//! | `choice` | picking one root of a polynomial |
//! | `arithmetic` | sums, products, powers and square roots |
//! | `evaluation` | the value of a polynomial at a point |
//! | `text` | square roots and `root(f, decimal)`, in each style |

mod arithmetic;
mod choice;
mod element;
mod evaluation;
mod number;
mod text;

pub(crate) use self::element::{Element, Formula, Generator, Modulus};
pub use self::number::Algebraic;
pub(crate) use self::text::without_squares;
