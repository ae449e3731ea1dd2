//! Groups, lists, sets, ideals and argument lists.

use super::ast::{Argument, Bracket, Clause, Expr, ExprKind, Factor};
use super::failure::shorten;
use super::lexer::Kind;
use super::{Failure, Outcome, Parser, Span};

impl Parser<'_> {
    pub(super) fn bracketed(&mut self) -> Outcome<Expr> {
        let start = self.token.span.start;
        let kind = match self.token.kind {
            Kind::Symbol("(") => {
                match <[Argument; 1]>::try_from(self.enclosed(")", Self::arguments)?) {
                    Ok(
                        [
                            Argument {
                                keyword: None,
                                value,
                            },
                        ],
                    ) => ExprKind::Group(Box::new(value)),
                    Ok(one) => ExprKind::Tuple(one.into()),
                    Err(several) => ExprKind::Tuple(several),
                }
            }
            Kind::Symbol("[") => self.enclosed("]", |this| this.collection(Bracket::List))?,
            Kind::Symbol("{") => self.enclosed("}", |this| this.collection(Bracket::Set))?,
            Kind::Symbol("<") => self.enclosed(">", |this| this.collection(Bracket::Ideal))?,
            Kind::Symbol("⟨") => self.enclosed("⟩", |this| this.collection(Bracket::Ideal))?,
            Kind::Symbol("\\frac") => {
                self.advance()?;
                let parts = vec![
                    (Factor::Times, self.braced()?),
                    (Factor::Over, self.braced()?),
                ];
                ExprKind::Group(Box::new(self.node(start, ExprKind::Product(parts))))
            }
            _ => return Err(self.unexpected("a value")),
        };
        Ok(self.node(start, kind))
    }

    fn braced(&mut self) -> Outcome<Expr> {
        if !self.is("{") {
            return Err(self
                .unexpected("`{`")
                .hint("a fraction is written `\\frac{1}{2}`"));
        }
        let inner = self.enclosed("}", Self::expression)?;
        Ok(Expr {
            span: inner.span,
            kind: ExprKind::Group(Box::new(inner)),
        })
    }

    fn is_closing(&self) -> bool {
        matches!(
            self.token.kind,
            Kind::Symbol(")" | "]" | "}" | ">" | ">=" | "⟩")
        )
    }

    /// Items between commas; inside brackets there may be none, and a comma may follow the last.
    pub(super) fn items<T>(&mut self, item: impl Fn(&mut Self) -> Outcome<T>) -> Outcome<Vec<T>> {
        let mut items = Vec::new();
        while self.open.is_empty() || !self.is_closing() {
            items.push(item(self)?);
            if !self.take(",")? {
                break;
            }
        }
        Ok(items)
    }

    fn collection(&mut self, bracket: Bracket) -> Outcome<ExprKind> {
        let mut items = self.items(Self::expression)?;
        if items.len() != 1 || !self.is("for") {
            self.check_decimal_commas(
                &items.iter().collect::<Vec<_>>(),
                bracket == Bracket::Ideal,
            )?;
            return Ok(ExprKind::Collection(bracket, items));
        }
        let mut clauses = Vec::new();
        loop {
            self.check_depth(clauses.len())?;
            if self.take("for")? {
                let name = self.name("a name")?;
                self.expect("in")?;
                clauses.push(Clause::For(name, self.range()?));
            } else if self.take("if")? {
                clauses.push(Clause::If(self.expression()?));
            } else {
                return Ok(ExprKind::Comprehension(
                    bracket,
                    Box::new(items.swap_remove(0)),
                    clauses,
                ));
            }
        }
    }

    pub(super) fn arguments(&mut self) -> Outcome<Vec<Argument>> {
        let arguments = self.items(|this| {
            let is_keyword =
                matches!(this.token.kind, Kind::Word(_)) && this.peek().kind == Kind::Symbol("=");
            let keyword = is_keyword.then(|| this.name("an option")).transpose()?;
            if is_keyword {
                this.expect("=")?;
            }
            Ok(Argument {
                keyword,
                value: this.expression()?,
            })
        })?;
        self.check_decimal_commas(
            &arguments
                .iter()
                .map(|argument| &argument.value)
                .collect::<Vec<_>>(),
            false,
        )?;
        Ok(arguments)
    }

    /// The arguments after a command and a space, where `nf (f, I)` means `nf f, I`.
    pub(super) fn bare_arguments(&mut self) -> Outcome<Vec<Argument>> {
        Ok(match <[Argument; 1]>::try_from(self.arguments()?) {
            Ok(
                [
                    Argument {
                        keyword: None,
                        value:
                            Expr {
                                kind: ExprKind::Tuple(inner),
                                ..
                            },
                    },
                ],
            ) => inner,
            Ok(one) => one.into(),
            Err(several) => several,
        })
    }

    /// Refuses a comma between two digits where it may be a decimal point: when the writer spaces other things out, as
    /// in `<x - 1,5y>`, or when it would make a generator a bare number, as in `<0,5x>`.
    pub(super) fn check_decimal_commas(
        &self,
        items: &[&Expr],
        are_generators: bool,
    ) -> Outcome<()> {
        let is_number = |expr: &Expr| {
            !self
                .source
                .slice(expr.span)
                .contains(|c: char| !c.is_ascii_digit() && c != '-')
        };
        let (Some(first), Some(last)) = (items.first(), items.last()) else {
            return Ok(());
        };
        let is_spaced =
            std::cell::LazyCell::new(|| self.source.slice(first.span.to(last.span)).contains(' '));
        for pair in items
            .windows(2)
            .filter(|pair| pair[1].span.start == pair[0].span.end + 1)
        {
            let left = self.source.slice(pair[0].span);
            let right = self.source.slice(pair[1].span);
            let before = left.trim_end_matches(|c: char| c.is_ascii_digit());
            let whole = &left[before.len()..];
            let decimals = &right
                [..right.len() - right.trim_start_matches(|c: char| c.is_ascii_digit()).len()];
            let is_attached = before.ends_with(|c: char| c.is_alphabetic() || "^_.".contains(c))
                || before.ends_with("**");
            let is_suspect = match (is_number(pair[0]), is_number(pair[1])) {
                (false, false) => *is_spaced || decimals.starts_with('0'),
                (true, true) => false,
                _ => are_generators || *is_spaced || whole == "0",
            };
            if is_suspect && !is_attached && !whole.is_empty() && !decimals.is_empty() {
                let span = Span::new(
                    pair[0].span.end - whole.len(),
                    pair[1].span.start + decimals.len(),
                );
                let whole = shorten(whole, 20);
                let decimals = shorten(decimals, 20);
                return Err(Failure::new("this comma is ambiguous: it may be a decimal comma").at(span).hint(format!(
                    "write `{whole}.{decimals}` for one number, or `{whole}, {decimals}` with a space for two items"
                )));
            }
        }
        Ok(())
    }
}
