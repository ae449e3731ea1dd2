//! Operands: numbers, strings, names and calls, with their indices and fields.

use super::ast::{Call, Expr, ExprKind, Name};
use super::lexer::{self, Keyword, Kind, Symbol};
use super::{Failure, Outcome, Parser};

/// Whoever indexes one of these, as in `QQ[x, y]`, means to declare a ring.
pub(super) const FIELD_NAMES: [&str; 5] = ["QQ", "ZZ", "RR", "CC", "ℚ"];

impl Parser<'_> {
    /// An operand with any `[index]` and `.field` after it.
    pub(super) fn postfix(&mut self) -> Outcome<Expr> {
        let mut expr = self.primary()?;
        let start = expr.span.start;
        let mut depth = 0;
        loop {
            let kind = if self.is_attached(Symbol::OpenSquare) {
                self.index_of(expr)?
            } else if self.is_attached(Symbol::Dot) {
                self.field_of(expr)?
            } else {
                return Ok(expr);
            };
            depth += 1;
            self.check_depth(depth)?;
            expr = self.node(start, kind);
        }
    }

    fn index_of(&mut self, list: Expr) -> Outcome<ExprKind> {
        if let ExprKind::Name(name) = &list.kind
            && FIELD_NAMES.contains(&name.as_ref())
            && !self.vocabulary.is_value(name)
        {
            return Err(Failure::new("a ring is declared with the word `ring`")
                .at(list.span)
                .hint("for example `ring R = QQ[x, y] lex`"));
        }
        let index = self.enclosed(Symbol::CloseSquare, Self::expression)?;
        Ok(ExprKind::Index(Box::new(list), Box::new(index)))
    }

    fn field_of(&mut self, record: Expr) -> Outcome<ExprKind> {
        let dot = self.advance()?;
        if self.token.ends_line() {
            return Err(Failure::new("a statement takes no full stop").at(dot));
        }
        let name = self.name("the name of a field")?;
        Ok(ExprKind::Field(Box::new(record), Box::new(name)))
    }

    pub(super) fn primary(&mut self) -> Outcome<Expr> {
        let kind = match &self.token.kind {
            Kind::Number => self.number(),
            Kind::Text(text) => ExprKind::Text(text.as_str().into()),
            Kind::Keyword(Keyword::True) => ExprKind::Truth(true),
            Kind::Keyword(Keyword::False) => ExprKind::Truth(false),
            Kind::Word(_) => return self.name_or_call(),
            _ => return self.bracketed(),
        };
        let span = self.advance()?;
        Ok(Expr { kind, span })
    }

    /// The current token, which is a number.
    fn number(&self) -> ExprKind {
        let rest = &self.source.text[self.token.span.start..];
        let length = |scientific| lexer::numeral(rest, scientific).map_or(0, |(_, n)| n.len());
        let has_two_readings = length(true) != length(false);
        ExprKind::Number {
            text: self.source.slice(self.token.span).into(),
            scientific: has_two_readings.then_some(self.is_scientific),
        }
    }

    fn name_or_call(&mut self) -> Outcome<Expr> {
        let name = self.name("a name")?;
        let start = name.span.start;
        let kind = if self.is_attached(Symbol::OpenParenthesis) && !self.is_at_modulus() {
            ExprKind::Call(Box::new(Call {
                name,
                arguments: self.enclosed(Symbol::CloseParenthesis, Self::call_arguments)?,
                is_bare: false,
                is_tuple: false,
            }))
        } else if self.asks_for_working(&name) {
            let command = self.nested(Self::leading_command_or_expression)?;
            ExprKind::Working(Box::new(command))
        } else {
            self.refuse_bare_command(&name)?;
            self.refuse_foreign_command(&name)?;
            ExprKind::Name(name.text.into())
        };
        Ok(self.node(start, kind))
    }

    /// Whether `name`, just taken, begins `explain command`.
    fn asks_for_working(&self, name: &Name) -> bool {
        name.text == "explain" && self.token.is_word() && !self.vocabulary.is_value("explain")
    }
}
