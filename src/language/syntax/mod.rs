//! The `.gbs` language as text: sources, tokens, the syntax tree and its parser.

pub(crate) mod ast;
mod brackets;
mod expression;
pub(crate) mod failure;
pub(crate) mod lexer;
mod parser;
pub(crate) mod plain_term;
pub(crate) mod source;
mod statement;

pub(crate) use failure::{Failure, FailureKind, Outcome};
pub(crate) use parser::{Parser, Vocabulary};
pub(crate) use source::{Source, Span};
pub(crate) use statement::{STATEMENT_WORDS, name_range};
