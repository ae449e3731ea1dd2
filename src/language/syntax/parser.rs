//! The parser's cursor over the tokens. The grammar is in `statement`, `expression` and `brackets`.

use std::sync::Arc;

use super::ast::{Expr, ExprKind, Name};
use super::failure::shorten;
use super::lexer::{self, Kind, Token};
use super::{Failure, FailureKind, Outcome, Source, Span};
use crate::engine::{limits, work};

/// What the parser must know of the names in force. It changes between statements, so they are parsed one at a time.
pub(crate) trait Vocabulary {
    /// A command or function, which takes its arguments without parentheses at the start of a statement.
    fn is_callable(&self, word: &str) -> bool;
    /// A variable, a product of variables, or a bound value.
    fn is_value(&self, word: &str) -> bool;
    /// Whether `2e-1` is a number.
    fn reads_scientific(&self) -> bool;
}

pub(crate) struct Parser<'a> {
    pub(super) source: &'a Arc<Source>,
    pub(super) vocabulary: &'a dyn Vocabulary,
    pub(super) is_scientific: bool,
    pub(super) token: Token,
    /// Where the last token that was taken ends.
    pub(super) end: usize,
    /// The brackets that are open, inside which a line end is a space.
    pub(super) open: Vec<(Span, &'static str)>,
    depth: usize,
}

impl<'a> Parser<'a> {
    /// A parser at byte `position` of the source.
    pub(crate) fn new(
        source: &'a Arc<Source>,
        position: usize,
        vocabulary: &'a dyn Vocabulary,
    ) -> Outcome<Self> {
        let is_scientific = vocabulary.reads_scientific();
        let token = lexer::token(&source.text, position, is_scientific)
            .map_err(|failure| failure.within(source))?;
        Ok(Self {
            source,
            vocabulary,
            is_scientific,
            token,
            end: position,
            open: Vec::new(),
            depth: 0,
        })
    }

    pub(super) fn token_at(&self, mut position: usize) -> Outcome<Token> {
        let mut is_spaced = false;
        loop {
            let token = lexer::token(&self.source.text, position, self.is_scientific)?;
            if token.kind != Kind::Newline || self.open.is_empty() {
                return Ok(Token {
                    is_spaced: is_spaced || token.is_spaced,
                    ..token
                });
            }
            position = token.span.end;
            is_spaced = true;
        }
    }

    /// The token after the current one; an unreadable one counts as the end.
    pub(super) fn peek(&self) -> Token {
        self.token_at(self.token.span.end).unwrap_or(Token {
            kind: Kind::End,
            span: self.token.span,
            is_spaced: false,
        })
    }

    pub(super) fn skip_to(&mut self, position: usize) -> Outcome<()> {
        work::spend(20)?;
        self.token = self.token_at(position)?;
        self.end = position;
        Ok(())
    }

    pub(super) fn advance(&mut self) -> Outcome<Span> {
        let span = self.token.span;
        self.skip_to(span.end)?;
        Ok(span)
    }

    pub(super) fn is(&self, symbol: &str) -> bool {
        matches!(self.token.kind, Kind::Symbol(own) if own == symbol)
    }

    /// Takes an operator or comma if it is next. The statement then goes on past the end of the line.
    pub(super) fn take(&mut self, symbol: &str) -> Outcome<bool> {
        let is_next = self.is(symbol);
        if is_next {
            self.advance()?;
            while self.token.kind == Kind::Newline {
                self.advance()?;
            }
            if self.token.kind == Kind::End && self.open.is_empty() {
                let at = self.source.text.trim_end().len();
                return Err(Failure::of(
                    FailureKind::Unfinished,
                    format!("the input ends after `{symbol}`"),
                )
                .at(Span::new(at, at)));
            }
        }
        Ok(is_next)
    }

    pub(super) fn expect(&mut self, symbol: &str) -> Outcome<()> {
        if self.take(symbol)? {
            Ok(())
        } else {
            Err(self.unexpected(&format!("`{symbol}`")))
        }
    }

    pub(super) fn name(&mut self, wanted: &str) -> Outcome<Name> {
        match &self.token.kind {
            Kind::Word(text) => Ok(Name {
                text: text.clone(),
                span: self.advance()?,
            }),
            Kind::Symbol(word) if lexer::RESERVED.contains(word) => Err(self
                .unexpected(wanted)
                .hint(format!("`{word}` is a reserved word"))),
            _ => Err(self.unexpected(wanted)),
        }
    }

    /// Parses what lies between the current token and `closing`.
    pub(super) fn enclosed<T>(
        &mut self,
        closing: &'static str,
        inside: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        self.open.push((self.token.span, closing));
        self.advance()?;
        let result = self.nested(inside)?;
        // The `>` that closes an ideal never joins a following `=`.
        let end = match self.token.kind {
            Kind::Symbol(">=") if closing == ">" && self.source.slice(self.token.span) == ">=" => {
                self.token.span.start + 1
            }
            Kind::Symbol(symbol) if symbol == closing || (symbol, closing) == ("⟩", ">") => {
                self.token.span.end
            }
            _ => return Err(self.unexpected(&format!("`{closing}`"))),
        };
        self.open.pop();
        self.skip_to(end)?;
        Ok(result)
    }

    pub(super) fn check_depth(&self, further: usize) -> Outcome<()> {
        if self.depth + further > limits::NESTING {
            return Err(Failure::limit(format!(
                "this is nested past the limit of {} levels",
                limits::NESTING
            ))
            .at(self.token.span));
        }
        Ok(())
    }

    pub(super) fn nested<T>(&mut self, inside: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        self.check_depth(1)?;
        self.depth += 1;
        let result = inside(self);
        self.depth -= 1;
        result
    }

    /// A node that runs from `start` to the last token taken.
    pub(super) fn node(&self, start: usize, kind: ExprKind) -> Expr {
        Expr {
            kind,
            span: Span::new(start, self.end),
        }
    }

    pub(super) fn unexpected(&self, wanted: &str) -> Failure {
        let text = &self.source.text;
        let found = match (&self.token.kind, self.open.last()) {
            (Kind::End, Some((opening, closing))) => {
                let message = format!("this `{}` is never closed", self.source.slice(*opening));
                return Failure::of(FailureKind::Unfinished, message)
                    .at(*opening)
                    .hint(format!("add `{closing}`"));
            }
            (Kind::End | Kind::Newline, _) => {
                return Failure::new(format!("expected {wanted}, but the line ends"))
                    .at(Span::new(self.end, self.end));
            }
            _ => shorten(self.source.slice(self.token.span), 30),
        };
        let is_digit = |at: Option<usize>| {
            at.and_then(|at| text.as_bytes().get(at))
                .is_some_and(u8::is_ascii_digit)
        };
        let hint = match (&self.token.kind, self.open.last()) {
            (Kind::Symbol(","), _)
                if is_digit(self.token.span.start.checked_sub(1))
                    && is_digit(Some(self.token.span.end)) =>
            {
                Some("a decimal number takes a point, not a comma".to_string())
            }
            (_, Some((opening, _)))
                if text[opening.end..self.token.span.start].contains('\n') && !self.is("=") =>
            {
                Some(format!(
                    "the `{}` on line {} is still open",
                    self.source.slice(*opening),
                    self.source.position(opening.start).0
                ))
            }
            (Kind::Symbol(","), None) => Some(
                "several polynomials go in brackets: `<f, g>` is an ideal and `[f, g]` a list"
                    .into(),
            ),
            (Kind::Symbol("="), Some((_, ">" | "⟩" | "]" | "}"))) => {
                Some("write the equation `p = q` as the polynomial `p - q`".into())
            }
            (Kind::Symbol("="), _) => Some(
                "write the equation `p = q` as the polynomial `p - q`, or compare with `==`".into(),
            ),
            (Kind::Symbol("["), _) => Some(
                "an index follows its list without a space; arguments are separated by commas"
                    .into(),
            ),
            _ => None,
        };
        Failure::new(format!("expected {wanted}, found `{found}`"))
            .at(self.token.span)
            .hint_if(hint)
    }
}
