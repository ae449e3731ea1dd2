//! The mathematics. Each folder uses only those declared before it.

pub(crate) mod work;

pub(crate) mod number;

pub(crate) mod linear;

pub(crate) mod univariate;

pub(crate) mod polynomial;

pub(crate) mod division;

pub(crate) mod basis;

pub(crate) mod lattice;

pub(crate) mod ideal;

pub(crate) use number::{Integer, Rational};
pub(crate) use polynomial::caveats::{Caveats, Proof, Qualified};
pub(crate) use polynomial::monomial::{Exponents, Monomial};
pub(crate) use polynomial::order::Order;
pub(crate) use polynomial::representation::Polynomial;
pub(crate) use polynomial::ring::Ring;
pub(crate) use work::error::{Error, Result};
pub(crate) use work::limits;
