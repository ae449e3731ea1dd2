//! The order in a `ring` or `order` statement, where `lex z > y > x` needs no parentheses.

use super::ast::Expr;
use super::lexer::{Kind, Symbol};
use super::{Outcome, Parser};

/// The orders that need no arguments, and may take a sequence of variables.
pub(crate) const ORDER_NAMES: [&str; 5] = ["lex", "deglex", "degrevlex", "grlex", "grevlex"];

impl Parser<'_> {
    pub(super) fn order(&mut self) -> Outcome<Expr> {
        if !self.is_at_order_with_sequence() {
            return self.expression();
        }
        let name = self.name("an order")?;
        if self.is(Symbol::Comma) || self.is(Symbol::Colon) || self.is_at_with() {
            self.advance()?;
        }
        let sequence = if self.is(Symbol::OpenParenthesis) {
            self.enclosed(Symbol::CloseParenthesis, Self::arguments)?
        } else {
            self.arguments()?
        };
        Ok(self.bare_call(name, sequence))
    }

    fn is_at_order_with_sequence(&self) -> bool {
        let Kind::Word(word) = &self.token.kind else {
            return false;
        };
        let next = self.peek();
        let is_sequence_next = match next.kind {
            Kind::Word(_) | Kind::Symbol(Symbol::Comma | Symbol::Colon) => true,
            Kind::Symbol(Symbol::OpenParenthesis | Symbol::OpenSquare) => next.is_spaced,
            _ => false,
        };
        is_sequence_next
            && ORDER_NAMES
                .iter()
                .any(|name| name.eq_ignore_ascii_case(word))
    }

    /// Whether the `with` of `lex with z > y > x` is next, and not a variable of that name.
    fn is_at_with(&self) -> bool {
        matches!(&self.token.kind, Kind::Word(word) if word == "with") && self.peek().is_word()
    }
}
