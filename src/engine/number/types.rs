//! The crates behind integers and rationals.

pub(crate) type Integer = dashu_int::IBig;
pub(crate) type Rational = num_rational::Ratio<Integer>;
