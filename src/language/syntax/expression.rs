//! Operators, from the loosest to the tightest.

use super::ast::{Call, Expr, ExprKind, Factor, Name, Relation};
use super::failure::shorten;
use super::lexer::{self, Kind, Token};
use super::{Failure, Outcome, Parser, Span, plain_term};

/// The terms of a sum after which plain ones are kept as bare spans.
const LONG_SUM: usize = 12;

/// Whether a token can begin a factor that stands beside another.
fn is_juxtaposable(token: &Token) -> bool {
    matches!(
        token.kind,
        Kind::Number | Kind::Word(_) | Kind::Symbol("(" | "\\frac")
    )
}

fn begins_operand(token: &Token) -> bool {
    is_juxtaposable(token)
        || matches!(
            token.kind,
            Kind::Text(_)
                | Kind::Symbol("[" | "{" | "<" | "⟨" | "-" | "if" | "not" | "true" | "false")
        )
}

fn needs_parentheses(word: &str, span: Span) -> Failure {
    Failure::new(format!("inside an expression, `{word}` needs parentheses"))
        .at(span)
        .hint(format!("write `{word}(...)`"))
}

impl Parser<'_> {
    fn is_only_callable(&self, word: &str) -> bool {
        self.vocabulary.is_callable(word) && !self.vocabulary.is_value(word)
    }

    /// The whole rest of the source as expressions between commas.
    pub(crate) fn expression_list(mut self) -> Outcome<Vec<Expr>> {
        let mut parse = || {
            let items = self.items(Self::expression)?;
            if self.token.kind == Kind::End {
                Ok(items)
            } else {
                Err(self.unexpected("the end"))
            }
        };
        parse().map_err(|failure| failure.within(self.source))
    }

    /// The term that a [`ExprKind::PlainTerm`] stands for.
    pub(crate) fn term(mut self) -> Outcome<Expr> {
        self.product()
    }

    /// An expression, or a command whose arguments run to the end of the statement.
    pub(super) fn command_or_expression(&mut self, starts_statement: bool) -> Outcome<Expr> {
        let Kind::Word(word) = &self.token.kind else {
            return self.expression();
        };
        let next = self.peek();
        let is_value = self.vocabulary.is_value(word);
        let is_call = matches!(next.kind, Kind::Symbol("(")) && !next.is_spaced;
        let is_alone = matches!(
            next.kind,
            Kind::End | Kind::Newline | Kind::Symbol(";" | "end")
        ) && !is_value;
        if !self.vocabulary.is_callable(word)
            || is_call
            || !(begins_operand(&next) || is_alone)
            || (is_value && !starts_statement)
        {
            return self.expression();
        }
        if is_value && matches!(next.kind, Kind::Symbol("-" | "<" | "[")) {
            // `lt - x` could subtract from a value or pass -x to the command.
            if next.kind == Kind::Symbol("[") && !next.is_spaced {
                return self.expression();
            }
            if self.token_at(next.span.end)?.is_spaced == next.is_spaced
                && next.kind != Kind::Symbol("[")
            {
                let hint =
                    format!("write `{word}(...)` for the command, or `({word})` for the value");
                return Err(Failure::new(format!(
                    "`{word}` is ambiguous here: it is a command and a value"
                ))
                .at(self.token.span)
                .hint(hint));
            }
        }
        let name = self.name("a command")?;
        let arguments = if is_alone {
            Vec::new()
        } else {
            self.bare_arguments()?
        };
        Ok(self.node(
            name.span.start,
            ExprKind::Call(Box::new(Call {
                name,
                arguments,
                is_bare: true,
            })),
        ))
    }

    pub(super) fn expression(&mut self) -> Outcome<Expr> {
        let start = self.token.span.start;
        if !self.take("if")? {
            return self.joined("or", ExprKind::Any, |this| {
                this.joined("and", ExprKind::All, Self::negation)
            });
        }
        self.nested(|this| {
            let condition = this.expression()?;
            this.expect("then")?;
            let yes = this.expression()?;
            this.expect("else")?;
            let no = this.expression()?;
            Ok(this.node(start, ExprKind::If(Box::new([condition, yes, no]))))
        })
    }

    fn joined(
        &mut self,
        word: &str,
        kind: fn(Vec<Expr>) -> ExprKind,
        operand: fn(&mut Self) -> Outcome<Expr>,
    ) -> Outcome<Expr> {
        let first = operand(self)?;
        if !self.is(word) {
            return Ok(first);
        }
        let mut operands = vec![first];
        while self.take(word)? {
            operands.push(operand(self)?);
        }
        Ok(self.node(operands[0].span.start, kind(operands)))
    }

    fn negation(&mut self) -> Outcome<Expr> {
        let start = self.token.span.start;
        if self.take("not")? {
            let operand = self.nested(Self::negation)?;
            return Ok(self.node(start, ExprKind::Not(Box::new(operand))));
        }
        let first = self.range()?;
        let mut rest = Vec::new();
        while let Some(relation) = self.relation()? {
            if relation == Relation::Less && self.source.slice(first.span).ends_with(['>', '⟩']) {
                return Err(Failure::new("two ideals stand side by side")
                    .at(first.span.to(self.token.span))
                    .hint("separate arguments with a comma"));
            }
            rest.push((relation, self.range()?));
        }
        Ok(if rest.is_empty() {
            first
        } else {
            self.node(start, ExprKind::Comparison(Box::new(first), rest))
        })
    }

    fn relation(&mut self) -> Outcome<Option<Relation>> {
        let in_ideal = self.open.last().is_some_and(|open| open.1 == ">");
        let (symbol, relation) = match self.token.kind {
            Kind::Symbol(symbol @ "==") => (symbol, Relation::Equal),
            Kind::Symbol(symbol @ "!=") => (symbol, Relation::Unequal),
            Kind::Symbol(symbol @ "<") => (symbol, Relation::Less),
            Kind::Symbol(symbol @ "<=") => (symbol, Relation::AtMost),
            Kind::Symbol(symbol @ ">") if !in_ideal => (symbol, Relation::Greater),
            Kind::Symbol(symbol @ ">=") if !in_ideal => (symbol, Relation::AtLeast),
            Kind::Symbol(symbol @ "in") => (symbol, Relation::In),
            Kind::Symbol(symbol @ "∉") => (symbol, Relation::NotIn),
            Kind::Symbol("not") if self.peek().kind == Kind::Symbol("in") => {
                self.advance()?;
                ("in", Relation::NotIn)
            }
            _ => return Ok(None),
        };
        self.take(symbol)?;
        Ok(Some(relation))
    }

    pub(super) fn range(&mut self) -> Outcome<Expr> {
        let first = self.sum()?;
        if !self.take("..")? {
            return Ok(first);
        }
        let last = self.sum()?;
        Ok(self.node(
            first.span.start,
            ExprKind::Range(Box::new(first), Box::new(last)),
        ))
    }

    fn sum(&mut self) -> Outcome<Expr> {
        let first = self.product()?;
        if !self.is("+") && !self.is("-") {
            return Ok(first);
        }
        let mut terms = vec![(false, first)];
        while self.is("+") || self.is("-") {
            let is_minus = self.is("-");
            self.refuse_dashed_comment()?;
            self.take(if is_minus { "-" } else { "+" })?;
            let start = self.token.span.start;
            let is_name = |name, _| !lexer::RESERVED.contains(&name);
            match (terms.len() >= LONG_SUM)
                .then(|| plain_term::scan(&self.source.text[start..], is_name))
                .flatten()
            {
                Some(term) => {
                    self.skip_to(start + term.length)?;
                    terms.push((is_minus, self.node(start, ExprKind::PlainTerm)));
                }
                None => terms.push((is_minus, self.product()?)),
            }
        }
        Ok(self.node(terms[0].1.span.start, ExprKind::Sum(terms)))
    }

    /// `x -- y` could be x + y, or x with a comment as Macaulay2 writes them.
    fn refuse_dashed_comment(&self) -> Outcome<()> {
        let start = self.token.span.start;
        if self.source.text[start..].starts_with("--") {
            return Err(Failure::new("unexpected `--`")
                .at(Span::new(start, start + 2))
                .hint("a comment starts with `#`; to subtract a negative, write `- (-x)`"));
        }
        Ok(())
    }

    fn product(&mut self) -> Outcome<Expr> {
        let mut factors = vec![(Factor::Times, self.signed()?)];
        loop {
            let operator = match () {
                () if self.take("*")? => Factor::Times,
                () if self.take("/")? => Factor::Over,
                () if self.take("mod")? => Factor::Mod,
                () if is_juxtaposable(&self.token) => Factor::Beside,
                () => break,
            };
            let is_fraction = self.is("\\frac");
            let factor = self.signed()?;
            if let (Factor::Beside, Some(previous)) = (operator, factors.last()) {
                self.check_juxtaposition(factors[0].1.span, previous, &factor, is_fraction)?;
            }
            factors.push((operator, factor));
        }
        Ok(if factors.len() == 1 {
            factors.swap_remove(0).1
        } else {
            self.node(factors[0].1.span.start, ExprKind::Product(factors))
        })
    }

    fn check_juxtaposition(
        &self,
        first: Span,
        (operator, left): &(Factor, Expr),
        right: &Expr,
        is_fraction: bool,
    ) -> Outcome<()> {
        let is_number = |expr: &Expr| matches!(expr.kind, ExprKind::Number { .. });
        let text = |span: Span| shorten(self.source.slice(span), 40);
        let a = text(left.span);
        let b = text(right.span);
        let both = left.span.to(right.span);
        let starts_with_digit =
            |text: &str| text.starts_with(|c: char| c.is_ascii_digit() || c == '.');
        if let ExprKind::Name(word) = &left.kind
            && self.is_only_callable(word)
        {
            return Err(needs_parentheses(word, both));
        }
        if starts_with_digit(&b) {
            let hint = if is_number(left) {
                format!("write `{a}*{b}`, `{a}, {b}` or `{a}{b}`")
            } else {
                format!("write `{a}*{b}`, `{a}^{b}` or `{a}, {b}`")
            };
            return Err(Failure::new(format!("an operator is missing before `{b}`"))
                .at(both)
                .hint(hint));
        }
        if is_fraction
            && is_number(left)
            && !b.split('{').skip(1).any(|part| !starts_with_digit(part))
        {
            return Err(Failure::new("this could be a product or a mixed number")
                .at(both)
                .hint(format!("write `{a}*{b}` or `({a} + {b})`")));
        }
        if *operator == Factor::Mod || *operator == Factor::Over && !is_number(left) {
            let before = text(Span::new(first.start, left.span.start));
            let hint = format!("write `{before}({})` or `({before}{a})*{b}`", text(both));
            return Err(
                Failure::new("this needs parentheses to show where the denominator ends")
                    .at(both)
                    .hint(hint),
            );
        }
        if self.source.text[left.span.end..right.span.start].contains('\n') {
            return Err(
                Failure::new("a comma or an operator is missing between these lines")
                    .at(Span::new(left.span.end, left.span.end))
                    .hint_if(self.open.last().map(|open| {
                        format!(
                            "or the `{}` on line {} was not closed",
                            self.source.slice(open.0),
                            self.source.position(open.0.start).0
                        )
                    })),
            );
        }
        Ok(())
    }

    fn signed(&mut self) -> Outcome<Expr> {
        let start = self.token.span.start;
        self.refuse_dashed_comment()?;
        if self.take("-")? {
            let operand = self.nested(Self::signed)?;
            return Ok(self.node(start, ExprKind::Negation(Box::new(operand))));
        }
        if self.take("+")? {
            return self.nested(Self::signed);
        }
        let base = self.postfix()?;
        let exponent = if let Kind::Superscript(digits) = self.token.kind.clone() {
            let span = self.advance()?;
            let size = Expr {
                kind: ExprKind::Number {
                    text: digits.trim_start_matches('-').into(),
                    scientific: None,
                },
                span,
            };
            if digits.starts_with('-') {
                Expr {
                    kind: ExprKind::Negation(Box::new(size)),
                    span,
                }
            } else {
                size
            }
        } else if !self.take("^")? {
            return Ok(base);
        } else if self.is("{") {
            let inner = self.enclosed("}", Self::expression)?;
            self.node(inner.span.start, ExprKind::Group(Box::new(inner)))
        } else {
            self.nested(Self::signed)?
        };
        Ok(self.node(start, ExprKind::Power(Box::new(base), Box::new(exponent))))
    }

    fn postfix(&mut self) -> Outcome<Expr> {
        let mut expr = self.primary()?;
        for depth in 1.. {
            let start = expr.span.start;
            let kind = if self.is("[") && !self.token.is_spaced {
                if let ExprKind::Name(field) = &expr.kind
                    && ["QQ", "ZZ", "RR", "CC", "ℚ"].contains(&&field[..])
                    && !self.vocabulary.is_value(field)
                {
                    return Err(Failure::new("a ring is declared with the word `ring`")
                        .at(expr.span)
                        .hint("for example `ring R = QQ[x, y] lex`"));
                }
                ExprKind::Index(
                    Box::new(expr),
                    Box::new(self.enclosed("]", Self::expression)?),
                )
            } else if self.is(".") && !self.token.is_spaced {
                let stop = self.advance()?;
                if matches!(self.token.kind, Kind::End | Kind::Newline) {
                    return Err(Failure::new("a statement takes no full stop").at(stop));
                }
                ExprKind::Field(Box::new(expr), Box::new(self.name("the name of a field")?))
            } else {
                break;
            };
            self.check_depth(depth)?;
            expr = self.node(start, kind);
        }
        Ok(expr)
    }

    pub(super) fn primary(&mut self) -> Outcome<Expr> {
        let span = self.token.span;
        let kind = match self.token.kind.clone() {
            Kind::Number => {
                let length = |scientific| {
                    lexer::numeral(&self.source.text[span.start..], scientific)
                        .map_or(0, |(_, text)| text.len())
                };
                ExprKind::Number {
                    text: self.source.slice(span).into(),
                    scientific: (length(true) != length(false)).then_some(self.is_scientific),
                }
            }
            Kind::Word(text) => return self.word(Name { text, span }),
            Kind::Text(text) => ExprKind::Text(text.into()),
            Kind::Symbol(word @ ("true" | "false")) => ExprKind::Truth(word == "true"),
            _ => return self.bracketed(),
        };
        self.advance()?;
        Ok(Expr { kind, span })
    }

    fn word(&mut self, name: Name) -> Outcome<Expr> {
        let start = self.advance()?.start;
        let kind = if self.is("(") && !self.token.is_spaced {
            ExprKind::Call(Box::new(Call {
                name,
                arguments: self.enclosed(")", Self::arguments)?,
                is_bare: false,
            }))
        } else if name.text == "explain"
            && matches!(self.token.kind, Kind::Word(_))
            && !self.vocabulary.is_value("explain")
        {
            ExprKind::Working(Box::new(
                self.nested(|this| this.command_or_expression(true))?,
            ))
        } else if matches!(self.token.kind, Kind::Symbol("<" | "⟨" | "[" | "{"))
            && self.token.is_spaced
            && self.is_only_callable(&name.text)
        {
            return Err(needs_parentheses(&name.text, name.span.to(self.token.span)));
        } else {
            ExprKind::Name(name.text.into())
        };
        Ok(self.node(start, kind))
    }
}
