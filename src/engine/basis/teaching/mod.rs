//! The algorithms that work one polynomial at a time, as their papers give them.

pub(crate) mod asymmetric;
pub(crate) mod buchberger;
pub(crate) mod involutive;
pub(crate) mod signature;
pub(crate) mod textbook;
