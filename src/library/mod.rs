//! The language as the library offers it: an interpreter, and rings and polynomials from text.

mod interpreter;
mod parsing;
mod stack;
mod transcript;

pub use self::interpreter::Interpreter;
