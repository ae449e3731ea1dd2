//! Fields, monomials, orders, rings and polynomials, and the supervision of work on them.

pub(crate) mod arithmetic;
pub(crate) mod carry;
pub(crate) mod divide;
pub(crate) mod error;
pub(crate) mod event;
pub(crate) mod field;
pub(crate) mod gcd;
pub(crate) mod limits;
pub(crate) mod monomial;
pub(crate) mod notation;
pub(crate) mod number;
pub(crate) mod order;
pub(crate) mod polynomial;
pub(crate) mod reducer;
pub(crate) mod ring;
pub(crate) mod series;
pub(crate) mod table;
pub(crate) mod work;

pub(crate) use error::{Error, Result};
pub(crate) use monomial::{Exponents, Monomial};
pub(crate) use number::{Integer, Rational};
pub(crate) use order::Order;
pub(crate) use polynomial::Polynomial;
pub(crate) use ring::Ring;
