//! Statements.

use std::sync::Arc;

use super::ast::{Declared, Expr, ExprKind, Function, Name, Statement, StatementKind};
use super::failure::shorten;
use super::lexer::{Keyword, Kind, Symbol, Terminal};
use super::{Failure, FailureKind, Outcome, Parser, Span};

/// Words that have a meaning at the start of a statement only.
pub(crate) const STATEMENT_WORDS: [&str; 19] = [
    "ring", "order", "use", "poly", "ideal", "print", "assert", "explain", "time", "def", "option",
    "load", "save", "help", "list", "history", "reset", "quit", "exit",
];

impl Parser<'_> {
    /// The next statement and the position after it; `None` at the end of the source.
    pub(crate) fn next_statement(mut self) -> Outcome<Option<(Statement, usize)>> {
        match self.top_level_statement() {
            Ok(statement) => Ok(statement.map(|statement| (statement, self.end))),
            Err(failure) => Err(failure.within(self.source)),
        }
    }

    fn top_level_statement(&mut self) -> Outcome<Option<Statement>> {
        self.skip_separators()?;
        if self.token.kind == Kind::End {
            return Ok(None);
        }
        let statement = self.statement()?;
        if self.token.ends_statement() && !self.is(Keyword::End) {
            return Ok(Some(statement));
        }
        let failure = self.unexpected("the end of the statement");
        // The writer of `f(x) = ...` meant a definition.
        if self.is(Symbol::Assign)
            && let StatementKind::Show(expr) = &statement.kind
            && let ExprKind::Call(call) = &expr.kind
            && !call.is_bare
        {
            let name = shorten(&call.name.text, 20);
            return Err(failure.hint(format!(
                "write `{name} = ...` for a polynomial, or `def {name}(...) = ...` for a function"
            )));
        }
        Err(failure)
    }

    fn skip_separators(&mut self) -> Outcome<()> {
        while self.token.kind == Kind::Newline || self.is(Symbol::Semicolon) {
            self.advance()?;
        }
        Ok(())
    }

    fn statement(&mut self) -> Outcome<Statement> {
        let start = self.token.span.start;
        let kind = match &self.token.kind {
            Kind::Word(_) if self.peek().is(Symbol::Assign) => self.binding(Declared::Anything)?,
            Kind::Word(_) if self.is_at_ask() => self.ask()?,
            Kind::Word(word) if let Some(word) = self.statement_word(word) => {
                self.advance()?;
                self.after_word(word)?
            }
            Kind::Word(word)
                if self.source.text[start..].starts_with("gbs>")
                    && !self.vocabulary.is_value(word) =>
            {
                return Err(Failure::new("`gbs>` is the prompt")
                    .at(self.token.span)
                    .hint("type only what follows it"));
            }
            Kind::Symbol(Symbol::Question) => {
                self.advance()?;
                self.help()?
            }
            Kind::Keyword(Keyword::For) => self.nested(Self::for_loop)?,
            // Reading this as a new statement would silently cut a polynomial in two.
            Kind::Symbol(Symbol::Plus) => {
                return Err(self
                    .unexpected("a statement")
                    .hint("to continue a polynomial, end the line before with the `+`"));
            }
            _ => StatementKind::Show(self.leading_command_or_expression()?),
        };
        Ok(Statement {
            kind,
            span: Span::new(start, self.end),
        })
    }

    /// The one of [`STATEMENT_WORDS`] that the current token, `word`, is here.
    fn statement_word(&self, word: &str) -> Option<&'static str> {
        let own = *STATEMENT_WORDS
            .iter()
            .find(|own| own.eq_ignore_ascii_case(word))?;
        // Its letter case is free, unless that spelling is a name in use.
        if own != word {
            let is_command = self.vocabulary.is_callable(word) && own != "ideal";
            if is_command || self.vocabulary.is_value(word) {
                return None;
            }
        }
        let is_statement = match own {
            // `ideal` is a command too.
            "ideal" => self.precedes_name_and(Symbol::Assign),
            // These three can be products of variables.
            "use" if self.vocabulary.is_value(word) => self.peek().is_word(),
            "def" | "poly" if self.vocabulary.is_value(word) => {
                self.precedes_name_and(Symbol::OpenParenthesis)
                    || self.precedes_name_and(Symbol::Assign)
            }
            _ => true,
        };
        is_statement.then_some(own)
    }

    /// Whether a name and then `symbol` follow the current token.
    fn precedes_name_and(&self, symbol: Symbol) -> bool {
        let next = self.peek();
        next.is_word()
            && self
                .token_at(next.span.end)
                .is_ok_and(|after| after.is(symbol))
    }

    /// The rest of a statement that starts with one of [`STATEMENT_WORDS`].
    fn after_word(&mut self, word: &str) -> Outcome<StatementKind> {
        let is_alone = self.token.ends_statement();
        Ok(match word {
            "ring" | "order" if is_alone => StatementKind::ShowRing,
            "ring" => StatementKind::Ring(Box::new(self.ring()?)),
            "order" => StatementKind::Order(self.order()?),
            "use" => StatementKind::Use(self.name("the name of a ring")?),
            "poly" => self.binding(Declared::Polynomial)?,
            "ideal" => self.binding(Declared::Ideal)?,
            "print" if is_alone => StatementKind::Print(Vec::new()),
            "print" => StatementKind::Print(self.printed()?),
            "assert" => StatementKind::Assert(self.command_or_expression()?),
            "explain" => StatementKind::Explain(self.leading_command_or_expression()?),
            "time" => StatementKind::Time(Box::new(self.nested(Self::statement)?)),
            "def" => self.definition()?,
            "option" if is_alone => StatementKind::Option(None),
            "option" => self.option()?,
            "load" => StatementKind::Load(self.path()?),
            "save" => StatementKind::Save(self.path()?),
            "help" => self.help()?,
            "list" => self.without_arguments(StatementKind::List)?,
            "history" => self.without_arguments(StatementKind::History)?,
            "reset" => self.without_arguments(StatementKind::Reset)?,
            _ => {
                debug_assert!(word == "quit" || word == "exit");
                self.without_arguments(StatementKind::Quit)?
            }
        })
    }

    /// Allows `quit()` for `quit`.
    fn without_arguments(&mut self, kind: StatementKind) -> Outcome<StatementKind> {
        if self.is(Symbol::OpenParenthesis) {
            self.enclosed(Symbol::CloseParenthesis, |_| Ok(()))?;
        }
        Ok(kind)
    }

    fn option(&mut self) -> Outcome<StatementKind> {
        let name = self
            .name("the name of an option")
            .map_err(|failure| failure.hint("for example `option style = latex`"))?;
        self.expect(Symbol::Assign)?;
        Ok(StatementKind::Option(Some((name, self.expression()?))))
    }

    fn help(&mut self) -> Outcome<StatementKind> {
        let topic = if self.token.ends_statement() {
            None
        } else if self.is(Symbol::OpenParenthesis) {
            Some(self.enclosed(Symbol::CloseParenthesis, Self::topic)?)
        } else {
            Some(self.topic()?)
        };
        Ok(StatementKind::Help(topic))
    }

    fn topic(&mut self) -> Outcome<Name> {
        let spelling = match self.token.kind {
            Kind::Symbol(symbol) => symbol.spelling(),
            Kind::Keyword(keyword) => keyword.spelling(),
            _ => return self.name("a command or topic"),
        };
        Ok(Name {
            text: spelling.into(),
            span: self.advance()?,
        })
    }

    /// The file of `load` or `save`.
    fn path(&mut self) -> Outcome<Expr> {
        let start = self.token.span.start;
        let rest = &self.source.text[start..];
        let typed = &rest[..rest.find(['\n', ';', ' ']).unwrap_or(rest.len())];
        if typed.ends_with(".gbs") && !typed.contains(['"', '“']) {
            return Err(Failure::new("a file name goes in double quotes")
                .at(Span::new(start, start + typed.len()))
                .hint(format!("write \"{typed}\"")));
        }
        self.expression()
    }

    /// The values after `print`.
    fn printed(&mut self) -> Outcome<Vec<Expr>> {
        let mut values = Vec::new();
        if matches!(&self.token.kind, Kind::Word(word) if self.vocabulary.is_callable(word)) {
            values.push(self.command_or_expression()?);
            if self.take(Symbol::Comma)? {
                values.extend(self.items(Self::expression)?);
            }
            return Ok(values);
        }
        for argument in self.bare_arguments()? {
            if let Some(keyword) = argument.keyword {
                return Err(Failure::new("`print` takes no options")
                    .at(keyword.span)
                    .hint("to compare, write `==`"));
            }
            values.push(argument.value);
        }
        Ok(values)
    }

    /// `name = value`, or after `ideal` also `name = f, g, h`.
    fn binding(&mut self, declared: Declared) -> Outcome<StatementKind> {
        let name = self.name("a name")?;
        self.expect(Symbol::Assign)?;
        let mut first = self.command_or_expression()?;
        if declared == Declared::Ideal {
            first = self.equation_from(first)?;
        }
        let mut values = vec![first];
        if declared == Declared::Ideal && self.take(Symbol::Comma)? {
            values.extend(self.items(Self::generator)?);
            self.check_commas_of_generators(&values)?;
        }
        self.bound.push(name.text.clone());
        Ok(StatementKind::Bind(name, declared, values))
    }

    /// `name(parameters) = body`, after `def`.
    fn definition(&mut self) -> Outcome<StatementKind> {
        let name = self.name("the name of a function")?;
        if !self.is(Symbol::OpenParenthesis) {
            let failure = self.missing(Symbol::OpenParenthesis);
            return Err(failure.hint("for example `def square(f) = f^2`"));
        }
        let parameters = self.enclosed(Symbol::CloseParenthesis, |this| {
            this.items(|this| this.name("the name of a parameter"))
        })?;
        for (i, parameter) in parameters.iter().enumerate() {
            if parameters[..i]
                .iter()
                .any(|earlier| earlier.text == parameter.text)
            {
                let message = format!("`{}` is named twice", parameter.text);
                return Err(Failure::new(message).at(parameter.span));
            }
        }
        self.expect(Symbol::Assign)?;
        self.is_deferred = true;
        Ok(StatementKind::Def(Arc::new(Function {
            name,
            parameters,
            body: self.expression()?,
            source: self.source.clone(),
        })))
    }

    /// `for name in items do statements end`.
    fn for_loop(&mut self) -> Outcome<StatementKind> {
        let opening = self.advance()?;
        let name = self.name("a name")?;
        self.expect(Keyword::In)?;
        let items = self.expression()?;
        self.expect(Keyword::Do)?;
        self.is_deferred = true;
        self.bound.push(name.text.clone());
        let mut body = Vec::new();
        loop {
            self.skip_separators()?;
            if self.is(Keyword::End) {
                self.advance()?;
                return Ok(StatementKind::For(name, items, body));
            }
            if self.token.kind == Kind::End {
                let failure = Failure::of(FailureKind::Unfinished, "this `for` has no `end`");
                return Err(failure.at(opening));
            }
            body.push(self.statement()?);
            if !self.token.ends_statement() {
                return Err(self.unexpected("the end of the statement"));
            }
        }
    }
}
