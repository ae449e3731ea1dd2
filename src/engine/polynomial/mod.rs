//! Monomials, orders, fields of coefficients, rings and polynomials.

pub(crate) mod adjunction;
pub(crate) mod arithmetic;
mod as_ring;
pub(crate) mod bezout;
pub(crate) mod carry;
pub(crate) mod caveats;
pub(crate) mod class_steps;
mod dense_product;
pub(crate) mod divide;
pub(crate) mod event;
mod expansion;
pub(crate) mod factor;
pub(crate) mod field;
pub(crate) mod gcd;
pub(crate) mod images;
pub(crate) mod matrix;
pub(crate) mod monomial;
pub(crate) mod notation;
pub(crate) mod one_variable;
pub(crate) mod order;
pub(crate) mod reducer;
pub(crate) mod representation;
pub(crate) mod ring;
pub(crate) mod series;
pub(crate) mod substitution;
pub(crate) mod table;
pub(crate) mod worked;
