//! A formula as it was read.

use super::signs::Sign;

#[derive(Debug, Clone, PartialEq)]
pub(super) enum Node {
    /// A letter, a digit or a mark that stands for itself.
    Character(char),
    /// Space that was typed. Only the terminal shows it.
    Space,
    Sign(&'static Sign),
    /// The name of a function or an order, which is set upright.
    Name(String),
    /// Words within a formula, or a command that is not known.
    Text(String),
    /// The letter of ℚ or ℤ, from `QQ` or `ZZ`.
    NumberSystem(char),
    /// `GF(p)`, with its size.
    FiniteField(Vec<Node>),
    Group(Vec<Node>),
    Superscript(Vec<Node>),
    Subscript(Vec<Node>),
    /// The digits of a name such as `x12`.
    Index(String),
    Fraction(Vec<Node>, Vec<Node>),
    Binomial(Vec<Node>, Vec<Node>),
    /// A root, with its degree unless that is 2.
    Root(Vec<Node>, Vec<Node>),
    /// The argument of `\pmod`.
    Modulus(Vec<Node>),
    /// The command of a font or an accent, and what it acts on.
    Decorated(&'static str, Vec<Node>),
    /// The name of an environment, and its rows of cells.
    Matrix(&'static str, Vec<Vec<Vec<Node>>>),
}
