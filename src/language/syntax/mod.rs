//! The `.gbs` language as text: sources, tokens, the syntax tree and its parser.
//!
//! The parser is a recursive descent. `parser` is its cursor over the tokens, and the grammar is in
//! `statement`, `ring`, `field`, `order`, `expression`, `congruence`, `ideal_operators`,
//! `arithmetic`, `primary` and `brackets`, from the outside in.

mod ambiguity;
mod arithmetic;
pub(crate) mod ast;
mod brackets;
mod congruence;
mod expression;
pub(crate) mod failure;
mod field;
mod ideal_operators;
pub(crate) mod lexer;
mod order;
mod parser;
pub(crate) mod plain_term;
mod primary;
mod reading;
mod ring;
mod sheet;
pub(crate) mod source;
mod statement;

pub(crate) use ambiguity::check_generator_commas;
pub(crate) use failure::{Failure, FailureKind, Outcome};
pub(crate) use order::ORDER_NAMES;
pub(crate) use parser::{EQUATION_HINT, Parser, Vocabulary};
pub(crate) use ring::name_range;
pub(crate) use source::{Source, Span};
pub(crate) use statement::STATEMENT_WORDS;
