//! The `.gbs` language. Each folder uses only those declared before it, except that the evaluator
//! and the commands call each other.

pub(crate) mod syntax;

pub(crate) mod formats;

pub(crate) mod value;

pub(crate) mod sheet;

pub(crate) mod render;

pub(crate) mod eval;

pub(crate) mod commands;

pub(crate) mod session;
