//! The parser's cursor over the tokens.

use std::sync::Arc;

use super::ast::{Expr, ExprKind, Name};
use super::failure::shorten;
use super::lexer::{self, Kind, Symbol, Terminal, Token};
use super::{Failure, FailureKind, Outcome, Source, Span};
use crate::engine::{limits, work};

/// The work that is counted for each token, so that parsing a long input can be interrupted.
const TOKEN_COST: usize = 20;

/// What to do about an `=` that is out of place.
pub(crate) const EQUATION_HINT: &str =
    "compare with `==`; equations go where generators are wanted, as in `<p = q, r = s>`";

/// What the parser must know of the names in force. Each statement can change them, so statements
/// are parsed one at a time.
pub(crate) trait Vocabulary {
    /// A command or function. At the start of a statement its arguments need no parentheses.
    fn is_callable(&self, word: &str) -> bool;
    /// A command that gives way to any value of the same name.
    fn yields(&self, word: &str) -> bool;
    /// A variable, a product of variables, or a bound value.
    fn is_value(&self, word: &str) -> bool;
    /// What to write in place of a word that means nothing here, but does in another system.
    fn advice_on(&self, word: &str) -> Option<String>;
    /// Whether `2e-1` is a number.
    fn reads_scientific(&self) -> bool;
}

#[derive(Clone, Copy)]
pub(super) struct OpenBracket {
    pub(super) span: Span,
    pub(super) closing: Symbol,
}

pub(crate) struct Parser<'a> {
    pub(super) source: &'a Arc<Source>,
    pub(super) vocabulary: &'a dyn Vocabulary,
    pub(super) is_scientific: bool,
    /// The current token, which has not been taken yet.
    pub(super) token: Token,
    /// Where the last token that was taken ends.
    pub(super) end: usize,
    /// The brackets that are open, outermost first. Inside them a line end is a space.
    pub(super) open: Vec<OpenBracket>,
    /// Whether the statement may run under other names than those in force, as the body of a
    /// function or a loop does.
    pub(super) is_deferred: bool,
    /// The names that the statement has bound so far. In a loop they are not yet in force.
    pub(super) bound: Vec<String>,
    /// On the right of a `≡`, the number of brackets that are open there. At that level a `mod`
    /// begins the modulus, and is no operator.
    pub(super) congruence_level: Option<usize>,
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
            is_deferred: false,
            bound: Vec::new(),
            congruence_level: None,
            depth: 0,
        })
    }

    /// The token at or after byte `position`.
    pub(super) fn token_at(&self, position: usize) -> Outcome<Token> {
        let mut token = lexer::token(&self.source.text, position, self.is_scientific)?;
        while matches!(token.kind, Kind::Newline) && !self.open.is_empty() {
            token = lexer::token(&self.source.text, token.span.end, self.is_scientific)?;
            token.is_spaced = true;
        }
        Ok(token)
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
        work::spend(TOKEN_COST)?;
        self.token = self.token_at(position)?;
        self.end = position;
        Ok(())
    }

    /// Takes the current token, and returns its place.
    pub(super) fn advance(&mut self) -> Outcome<Span> {
        let span = self.token.span;
        self.skip_to(span.end)?;
        Ok(span)
    }

    pub(super) fn is(&self, terminal: impl Terminal) -> bool {
        self.token.is(terminal)
    }

    /// Whether `terminal` is next, with no space before it.
    pub(super) fn is_attached(&self, terminal: impl Terminal) -> bool {
        self.is(terminal) && !self.token.is_spaced
    }

    /// Takes an operator or comma if it is next. The statement then goes on past a line end.
    pub(super) fn take(&mut self, terminal: impl Terminal) -> Outcome<bool> {
        if !self.is(terminal) {
            return Ok(false);
        }
        self.advance()?;
        while self.token.kind == Kind::Newline {
            self.advance()?;
        }
        if self.token.kind == Kind::End && self.open.is_empty() {
            let at = self.source.text.trim_end().len();
            let message = format!("the input ends after `{}`", terminal.spelling());
            return Err(Failure::of(FailureKind::Unfinished, message).at(Span::new(at, at)));
        }
        Ok(true)
    }

    pub(super) fn expect(&mut self, terminal: impl Terminal) -> Outcome<()> {
        if self.take(terminal)? {
            Ok(())
        } else {
            Err(self.missing(terminal))
        }
    }

    /// Takes a name. `wanted` says in an error what it was to name.
    pub(super) fn name(&mut self, wanted: &str) -> Outcome<Name> {
        match &self.token.kind {
            Kind::Word(text) => Ok(Name {
                text: text.clone(),
                span: self.advance()?,
            }),
            Kind::Keyword(keyword) => {
                let hint = format!("`{}` is a reserved word", keyword.spelling());
                Err(self.unexpected(wanted).hint(hint))
            }
            _ => Err(self.unexpected(wanted)),
        }
    }

    /// Takes the current token as an opening bracket, then what `inside` reads, then `closing`.
    pub(super) fn enclosed<T>(
        &mut self,
        closing: Symbol,
        inside: impl FnOnce(&mut Self) -> Outcome<T>,
    ) -> Outcome<T> {
        self.open.push(OpenBracket {
            span: self.token.span,
            closing,
        });
        self.advance()?;
        let result = self.nested(inside)?;
        let end = self.end_of_closing(closing)?;
        self.open.pop();
        self.skip_to(end)?;
        Ok(result)
    }

    /// Where the bracket `closing` ends, which must be next.
    fn end_of_closing(&self, closing: Symbol) -> Outcome<usize> {
        let span = self.token.span;
        let closes_ideal = closing == Symbol::Greater;
        if self.is(closing) || (closes_ideal && self.is(Symbol::CloseAngle)) {
            return Ok(span.end);
        }
        // In `<x>==I` the `>` closes the ideal, and does not join the `=`.
        if closes_ideal && self.source.slice(span) == ">=" {
            return Ok(span.start + 1);
        }
        Err(self.missing(closing))
    }

    /// The bracket that would close the innermost open one.
    pub(super) fn awaited_bracket(&self) -> Option<Symbol> {
        self.open.last().map(|open| open.closing)
    }

    /// Whether a word that is no value now may be one when it is evaluated. Any bracket but a
    /// parenthesis may turn out to hold a comprehension, which binds its names at its end.
    pub(super) fn may_gain_names(&self) -> bool {
        let may_be_comprehension = |open: &OpenBracket| open.closing != Symbol::CloseParenthesis;
        self.is_deferred || self.open.iter().any(may_be_comprehension)
    }

    /// Refuses to go `further` levels deeper than now, if that is past the limit.
    pub(super) fn check_depth(&self, further: usize) -> Outcome<()> {
        if self.depth + further > limits::NESTING {
            return Err(Failure::nested_too_deeply().at(self.token.span));
        }
        Ok(())
    }

    /// Runs `inside` one level deeper. Every recursion of the grammar passes through here.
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

    /// An open bracket as a hint names it: "the `(` on line 3".
    pub(super) fn describe(&self, open: OpenBracket) -> String {
        let (line, _) = self.source.position(open.span.start);
        format!("the `{}` on line {line}", self.source.slice(open.span))
    }

    pub(super) fn missing(&self, terminal: impl Terminal) -> Failure {
        self.unexpected(&format!("`{}`", terminal.spelling()))
    }

    /// The error for a current token that is not what is `wanted`.
    pub(super) fn unexpected(&self, wanted: &str) -> Failure {
        if let (Kind::End, Some(open)) = (&self.token.kind, self.open.last()) {
            let message = format!("this `{}` is never closed", self.source.slice(open.span));
            return Failure::of(FailureKind::Unfinished, message)
                .at(open.span)
                .hint(format!("add `{}`", open.closing.spelling()));
        }
        if self.token.ends_line() {
            return Failure::new(format!("expected {wanted}, but the line ends"))
                .at(Span::new(self.end, self.end));
        }
        let found = shorten(self.source.slice(self.token.span), 30);
        Failure::new(format!("expected {wanted}, found `{found}`"))
            .at(self.token.span)
            .hint_if(self.likely_mistake())
    }

    /// A guess at why the current token stands where it does not belong.
    fn likely_mistake(&self) -> Option<String> {
        let before = &self.source.text[..self.token.span.start];
        let after = &self.source.text[self.token.span.end..];
        let is_digit = |c: char| c.is_ascii_digit();
        if self.is(Symbol::Comma) && before.ends_with(is_digit) && after.starts_with(is_digit) {
            return Some("a decimal number takes a point, not a comma".into());
        }
        if self.is(Symbol::Assign) {
            return Some(EQUATION_HINT.into());
        }
        if let Some(&open) = self.open.last()
            && before[open.span.end..].contains('\n')
        {
            return Some(format!("{} is still open", self.describe(open)));
        }
        let hint = match self.token.kind {
            Kind::Symbol(Symbol::Comma) if self.open.is_empty() => {
                "several polynomials go in brackets: `<f, g>` is an ideal and `[f, g]` a list"
            }
            Kind::Symbol(Symbol::OpenSquare) => {
                "an index follows its list without a space; arguments are separated by commas"
            }
            _ => return None,
        };
        Some(hint.into())
    }
}
