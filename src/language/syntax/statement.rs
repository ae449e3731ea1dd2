//! Statements, and the declaration of rings.

use std::sync::Arc;

use super::ast::{
    Declared, Expr, ExprKind, Function, Name, RingDeclaration, Statement, StatementKind,
};
use super::failure::shorten;
use super::lexer::Kind;
use super::{Failure, FailureKind, Outcome, Parser, Span};
use crate::engine::limits;
use crate::engine::polynomial::notation::split_index;

/// Words that have a meaning at the start of a statement only.
pub(crate) const STATEMENT_WORDS: [&str; 19] = [
    "ring", "order", "use", "poly", "ideal", "print", "assert", "explain", "time", "def", "option",
    "load", "save", "help", "list", "history", "reset", "quit", "exit",
];

impl Parser<'_> {
    /// The next statement and the position after it; `None` at the end of the source.
    pub(crate) fn next_statement(mut self) -> Outcome<Option<(Statement, usize)>> {
        let mut parse = || {
            self.skip_separators()?;
            if self.token.kind == Kind::End {
                return Ok(None);
            }
            let statement = self.statement()?;
            if self.is_at_end() && !self.is("end") {
                Ok(Some((statement, self.end)))
            } else {
                let failure = self.unexpected("the end of the statement");
                Err(match statement.kind {
                    StatementKind::Show(Expr {
                        kind: ExprKind::Call(call),
                        ..
                    }) if self.is("=") && !call.is_bare => {
                        let name = shorten(&call.name.text, 20);
                        failure.hint(format!(
                            "write `{name} = ...` for a polynomial, or `def {name}(...) = ...` for a function"
                        ))
                    }
                    _ => failure,
                })
            }
        };
        parse().map_err(|failure: Failure| failure.within(self.source))
    }

    fn skip_separators(&mut self) -> Outcome<()> {
        while self.token.kind == Kind::Newline || self.is(";") {
            self.advance()?;
        }
        Ok(())
    }

    fn is_at_end(&self) -> bool {
        matches!(
            self.token.kind,
            Kind::End | Kind::Newline | Kind::Symbol(";" | "end")
        )
    }

    fn statement(&mut self) -> Outcome<Statement> {
        let start = self.token.span.start;
        let kind = match self.token.kind.clone() {
            Kind::Word(_) if self.peek().kind == Kind::Symbol("=") => {
                self.binding(Declared::Anything)?
            }
            Kind::Word(word) if let Some(word) = self.statement_word(&word) => {
                self.advance()?;
                self.after_word(word)?
            }
            Kind::Word(word)
                if self.source.text[start..].starts_with("gbs>")
                    && !self.vocabulary.is_value(&word) =>
            {
                return Err(Failure::new("`gbs>` is the prompt")
                    .at(self.token.span)
                    .hint("type only what follows it"));
            }
            Kind::Symbol("?") => {
                self.advance()?;
                self.after_word("help")?
            }
            Kind::Symbol("for") => self.nested(Self::for_loop)?,
            // At the start of a line these would silently cut a polynomial in two.
            Kind::Symbol("+") => {
                return Err(self
                    .unexpected("a statement")
                    .hint("to continue a polynomial, end the line before with the `+`"));
            }
            _ => StatementKind::Show(self.command_or_expression(true)?),
        };
        Ok(Statement {
            kind,
            span: Span::new(start, self.end),
        })
    }

    /// The statement word that `word` is here. Its letter case is free unless it is also a name in use.
    fn statement_word(&self, word: &str) -> Option<&'static str> {
        let own = *STATEMENT_WORDS
            .iter()
            .find(|own| own.eq_ignore_ascii_case(word))?;
        let next = self.peek();
        let is_followed_by = |symbol| {
            matches!(next.kind, Kind::Word(_))
                && self
                    .token_at(next.span.end)
                    .is_ok_and(|after| after.kind == Kind::Symbol(symbol))
        };
        let is_statement = match own {
            _ if own != word
                && (self.vocabulary.is_value(word)
                    || self.vocabulary.is_callable(word) && own != "ideal") =>
            {
                false
            }
            "ideal" => is_followed_by("="),
            "def" | "poly" | "use" if self.vocabulary.is_value(word) => {
                is_followed_by("(")
                    || is_followed_by("=")
                    || own == "use" && matches!(next.kind, Kind::Word(_))
            }
            _ => true,
        };
        is_statement.then_some(own)
    }

    fn after_word(&mut self, word: &str) -> Outcome<StatementKind> {
        Ok(match word {
            "ring" | "order" if self.is_at_end() => StatementKind::ShowRing,
            "ring" => StatementKind::Ring(Box::new(self.ring()?)),
            "order" => StatementKind::Order(self.expression()?),
            "use" => StatementKind::Use(self.name("the name of a ring")?),
            "poly" => self.binding(Declared::Polynomial)?,
            "ideal" => self.binding(Declared::Ideal)?,
            "print" if self.is_at_end() => StatementKind::Print(Vec::new()),
            "print" => StatementKind::Print(self.printed()?),
            "assert" => StatementKind::Assert(self.command_or_expression(false)?),
            "explain" => StatementKind::Explain(self.command_or_expression(true)?),
            "time" => StatementKind::Time(Box::new(self.nested(Self::statement)?)),
            "def" => self.definition()?,
            "option" if self.is_at_end() => StatementKind::Option(None),
            "option" => {
                let name = self
                    .name("the name of an option")
                    .map_err(|failure| failure.hint("for example `option style = latex`"))?;
                self.expect("=")?;
                StatementKind::Option(Some((name, self.expression()?)))
            }
            "load" => StatementKind::Load(self.path()?),
            "save" => StatementKind::Save(self.path()?),
            "help" if self.is_at_end() => StatementKind::Help(None),
            "help" if self.is("(") => StatementKind::Help(Some(self.enclosed(")", Self::topic)?)),
            "help" => StatementKind::Help(Some(self.topic()?)),
            _ => {
                if self.is("(") {
                    self.enclosed(")", |_| Ok(()))?;
                }
                match word {
                    "list" => StatementKind::List,
                    "history" => StatementKind::History,
                    "reset" => StatementKind::Reset,
                    _ => StatementKind::Quit,
                }
            }
        })
    }

    fn topic(&mut self) -> Outcome<Name> {
        match self.token.kind {
            Kind::Symbol(word) => Ok(Name {
                text: word.into(),
                span: self.advance()?,
            }),
            _ => self.name("a command or topic"),
        }
    }

    fn path(&mut self) -> Outcome<Expr> {
        let rest = self.source.text[self.token.span.start..]
            .split(['\n', ';', ' '])
            .next()
            .unwrap_or("");
        if rest.ends_with(".gbs") && !rest.contains(['"', '“']) {
            let span = Span::new(self.token.span.start, self.token.span.start + rest.len());
            return Err(Failure::new("a file name goes in double quotes")
                .at(span)
                .hint(format!("write \"{rest}\"")));
        }
        self.expression()
    }

    fn printed(&mut self) -> Outcome<Vec<Expr>> {
        if matches!(&self.token.kind, Kind::Word(word) if self.vocabulary.is_callable(word)) {
            let first = self.command_or_expression(false)?;
            let rest = if self.take(",")? {
                self.items(Self::expression)?
            } else {
                Vec::new()
            };
            return Ok(std::iter::once(first).chain(rest).collect());
        }
        let values = self
            .bare_arguments()?
            .into_iter()
            .map(|argument| match argument.keyword {
                Some(keyword) => Err(Failure::new("`print` takes no options")
                    .at(keyword.span)
                    .hint("to compare, write `==`")),
                None => Ok(argument.value),
            });
        values.collect()
    }

    fn binding(&mut self, declared: Declared) -> Outcome<StatementKind> {
        let name = self.name("a name")?;
        self.expect("=")?;
        let mut values = vec![self.command_or_expression(false)?];
        if declared == Declared::Ideal && self.take(",")? {
            values.extend(self.items(Self::expression)?);
            self.check_decimal_commas(&values.iter().collect::<Vec<_>>(), true)?;
        }
        Ok(StatementKind::Bind(name, declared, values))
    }

    fn definition(&mut self) -> Outcome<StatementKind> {
        let name = self.name("the name of a function")?;
        if !self.is("(") {
            return Err(self
                .unexpected("`(`")
                .hint("for example `def square(f) = f^2`"));
        }
        let parameters = self.enclosed(")", |this| {
            this.items(|this| this.name("the name of a parameter"))
        })?;
        if let Some(repeat) = (1..parameters.len()).find(|&i| {
            parameters[..i]
                .iter()
                .any(|other| other.text == parameters[i].text)
        }) {
            return Err(
                Failure::new(format!("`{}` is named twice", parameters[repeat].text))
                    .at(parameters[repeat].span),
            );
        }
        self.expect("=")?;
        Ok(StatementKind::Def(Arc::new(Function {
            name,
            parameters,
            body: self.expression()?,
            source: self.source.clone(),
        })))
    }

    fn for_loop(&mut self) -> Outcome<StatementKind> {
        let opening = self.advance()?;
        let name = self.name("a name")?;
        self.expect("in")?;
        let items = self.expression()?;
        self.expect("do")?;
        let mut body = Vec::new();
        loop {
            self.skip_separators()?;
            if self.is("end") {
                self.advance()?;
                return Ok(StatementKind::For(name, items, body));
            }
            if self.token.kind == Kind::End {
                return Err(
                    Failure::of(FailureKind::Unfinished, "this `for` has no `end`").at(opening),
                );
            }
            body.push(self.statement()?);
            if !self.is_at_end() {
                return Err(self.unexpected("the end of the statement"));
            }
        }
    }

    fn ring(&mut self) -> Outcome<RingDeclaration> {
        const EXAMPLE: &str = "for example `ring R = QQ[x, y, z] lex` or `ring GF(7)[x, y]`";
        let name = (self.peek().kind == Kind::Symbol("="))
            .then(|| self.name("the name of the ring"))
            .transpose()?;
        self.take("=")?;
        let characteristic = self.field().map_err(|failure| {
            if failure.0.hint.is_some() {
                failure
            } else {
                failure.hint(EXAMPLE)
            }
        })?;
        let parameters = if self.is("(") {
            self.enclosed(")", Self::names)?
        } else {
            Vec::new()
        };
        if !self.is("[") {
            return Err(self.unexpected("`[` and the variables").hint(EXAMPLE));
        }
        let variables = self.enclosed("]", Self::names)?;
        let order = (!self.is_at_end()).then(|| self.expression()).transpose()?;
        Ok(RingDeclaration {
            name,
            characteristic,
            parameters,
            variables,
            order,
        })
    }

    /// The characteristic as written, or `None` for ℚ.
    fn field(&mut self) -> Outcome<Option<Expr>> {
        let Name { text, span } = self.name("a field")?;
        let refuse = |message: String, hint: &str| Err(Failure::new(message).at(span).hint(hint));
        match &text.to_uppercase()[..] {
            "QQ" | "Q" | "ℚ" => Ok(None),
            "GF" | "F" | "FF" | "𝔽" if self.is("(") => {
                self.enclosed(")", Self::expression).map(Some)
            }
            "ZZ" | "Z" | "ℤ" if self.take("/")? => match self.token.kind.clone() {
                Kind::Word(word) => Ok(Some(Expr {
                    kind: ExprKind::Name(word.into()),
                    span: self.advance()?,
                })),
                _ => self.primary().map(Some),
            },
            "ZZ" | "Z" | "ℤ" => refuse(
                "coefficients in the integers are not offered: they must form a field".into(),
                "use QQ, or GF(p) for a prime p",
            ),
            "RR" | "R" | "ℝ" | "CC" | "C" | "ℂ" => refuse(
                format!("coefficients in {text} are not offered: they must be exact"),
                "use QQ: a basis over QQ is one over the real and complex numbers too, and `solve` finds their solutions",
            ),
            _ => Err(Failure::new(format!("unknown field `{text}`")).at(span)),
        }
    }

    /// Names and ranges of names.
    fn names(&mut self) -> Outcome<Vec<Name>> {
        let mut total = 0;
        let ranges = self.items(|this| {
            let first = this.name("a name")?;
            Ok((
                first,
                this.take("..")?.then(|| this.name("a name")).transpose()?,
            ))
        })?;
        let expand = |(first, last): (Name, Option<Name>)| {
            let Some(last) = last else {
                return Ok(vec![first]);
            };
            let span = first.span.to(last.span);
            let names = name_range(
                &first.text,
                &last.text,
                limits::VARIABLES.saturating_sub(total),
            )
            .map_err(|failure| failure.at(span))?;
            total += names.len();
            Ok(names.into_iter().map(|text| Name { text, span }).collect())
        };
        Ok(ranges
            .into_iter()
            .map(expand)
            .collect::<Outcome<Vec<_>>>()?
            .concat())
    }
}

/// The names from `x1` to `x8`, or from `a` to `f`, rising or falling.
pub(crate) fn name_range(first: &str, last: &str, room: usize) -> Outcome<Vec<String>> {
    let (stem, from) = split_index(first);
    let (other, to) = split_index(last);
    let letter = |name: &str| name.parse::<char>().ok().map(u64::from);
    let is_plain = |digits: &str| !digits.is_empty() && (digits == "0" || !digits.starts_with('0'));
    let (from, to, is_numbered) = match (letter(first), letter(last)) {
        (Some(from), Some(to)) => (from, to, false),
        _ if stem == other && is_plain(from) && is_plain(to) => match (from.parse(), to.parse()) {
            (Ok(from), Ok(to)) => (from, to, true),
            _ => (0, u64::MAX, true),
        },
        _ => {
            return Err(
                Failure::new(format!("`{first}..{last}` is not a range of names"))
                    .hint("write a range as `x1..x8` or `a..f`"),
            );
        }
    };
    if from.abs_diff(to) >= room as u64 {
        return Err(Failure::limit(format!(
            "a ring has a limit of {} variables",
            limits::VARIABLES
        )));
    }
    let name = |step: u64| {
        let n = if from <= to { from + step } else { from - step };
        let name = if is_numbered {
            Some(format!("{stem}{n}"))
        } else {
            char::from_u32(n as u32).map(String::from)
        };
        name.filter(|name| super::lexer::is_name(name))
            .ok_or_else(|| {
                Failure::new(format!(
                    "not everything from `{first}` to `{last}` is a letter"
                ))
            })
    };
    (0..=from.abs_diff(to)).map(name).collect()
}
