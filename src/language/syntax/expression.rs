//! Commands without parentheses, and the loosest operators: `if`, `or`, `and`, `not`, comparisons
//! and ranges, in that order. The tighter ones are in `ideal_operators` and `arithmetic`.

use super::ast::{Argument, Call, Expr, ExprKind, Link, Name, Relation};
use super::brackets::unpack_tuple;
use super::lexer::{Keyword, Kind, Symbol, Token};
use super::{Failure, Outcome, Parser};

impl Parser<'_> {
    /// The whole rest of the source as expressions between commas.
    pub(crate) fn expression_list(mut self) -> Outcome<Vec<Expr>> {
        let items = self
            .items(Self::expression)
            .map_err(|failure| failure.within(self.source))?;
        if self.token.kind != Kind::End {
            return Err(self.unexpected("the end").within(self.source));
        }
        Ok(items)
    }

    /// One expression, in which the first word is no command without parentheses.
    pub(crate) fn single_expression(mut self) -> Outcome<Expr> {
        self.is_deferred = true;
        self.expression()
    }

    /// An expression, or a command whose arguments run to the end of the statement. A word that is
    /// both a command and a value is the value.
    pub(super) fn command_or_expression(&mut self) -> Outcome<Expr> {
        match &self.token.kind {
            Kind::Word(word) if self.vocabulary.is_value(word) => self.expression(),
            _ => self.leading_command_or_expression(),
        }
    }

    /// The same at the start of a statement, where such a word is the command if an operand
    /// follows.
    pub(super) fn leading_command_or_expression(&mut self) -> Outcome<Expr> {
        if !self.is_at_bare_command()? {
            return self.expression();
        }
        let is_alone = self.peek().ends_statement();
        let name = self.name("a command")?;
        let arguments = if is_alone {
            Vec::new()
        } else {
            self.arguments()?
        };
        Ok(self.bare_call(name, arguments))
    }

    /// The call that ends here, of a command and the arguments that follow it after a space.
    pub(super) fn bare_call(&self, name: Name, mut arguments: Vec<Argument>) -> Expr {
        let start = name.span.start;
        let is_tuple = unpack_tuple(&mut arguments);
        let call = Call {
            name,
            arguments,
            is_bare: true,
            is_tuple,
        };
        self.node(start, ExprKind::Call(Box::new(call)))
    }

    /// Whether the current token is a command that is written without parentheses.
    fn is_at_bare_command(&self) -> Outcome<bool> {
        let word = match &self.token.kind {
            Kind::Word(word) if self.vocabulary.is_callable(word) => word,
            _ => return Ok(false),
        };
        let next = self.peek();
        if next.is(Symbol::OpenParenthesis) && !next.is_spaced {
            return Ok(false);
        }
        let is_value = self.vocabulary.is_value(word);
        if self.vocabulary.yields(word) && (is_value || self.bound.contains(word)) {
            return Ok(cannot_follow_value(&next));
        }
        if !is_value {
            return Ok(begins_operand(&next) || next.ends_statement());
        }
        // The word is a value too, so spacing decides: `lt[1]` is an index, `lt -x` passes -x to
        // the command, and `lt - x` could be either that or a difference.
        match next.kind {
            Kind::Symbol(Symbol::OpenSquare) if !next.is_spaced => Ok(false),
            Kind::Symbol(symbol @ (Symbol::Minus | Symbol::Less | Symbol::OpenSquare)) => {
                let is_evenly_spaced = self.token_at(next.span.end)?.is_spaced == next.is_spaced;
                if is_evenly_spaced && symbol != Symbol::OpenSquare {
                    return Err(command_or_value(word).at(self.token.span));
                }
                Ok(true)
            }
            _ => Ok(begins_operand(&next)),
        }
    }

    /// An expression, or an equation between two.
    pub(super) fn generator(&mut self) -> Outcome<Expr> {
        let left = self.expression()?;
        self.equation_from(left)
    }

    /// The equation that begins with `left` if an `=` is next, and else `left` itself.
    pub(super) fn equation_from(&mut self, left: Expr) -> Outcome<Expr> {
        if !self.take(Symbol::Assign)? {
            return Ok(left);
        }
        let right = self.expression()?;
        let start = left.span.start;
        Ok(self.node(start, ExprKind::Equation(Box::new(left), Box::new(right))))
    }

    pub(super) fn expression(&mut self) -> Outcome<Expr> {
        let start = self.token.span.start;
        if !self.take(Keyword::If)? {
            return self.disjunction();
        }
        self.nested(|this| {
            let condition = this.expression()?;
            this.expect(Keyword::Then)?;
            let yes = this.expression()?;
            this.expect(Keyword::Else)?;
            let no = this.expression()?;
            Ok(this.node(start, ExprKind::If(Box::new([condition, yes, no]))))
        })
    }

    fn disjunction(&mut self) -> Outcome<Expr> {
        self.joined(Keyword::Or, ExprKind::Any, Self::conjunction)
    }

    fn conjunction(&mut self) -> Outcome<Expr> {
        self.joined(Keyword::And, ExprKind::All, Self::negation)
    }

    /// One operand alone, or several with `word` between them as a node of the given kind.
    fn joined(
        &mut self,
        word: Keyword,
        kind: fn(Vec<Expr>) -> ExprKind,
        operand: fn(&mut Self) -> Outcome<Expr>,
    ) -> Outcome<Expr> {
        let first = operand(self)?;
        if !self.is(word) {
            return Ok(first);
        }
        let start = first.span.start;
        let mut operands = vec![first];
        while self.take(word)? {
            operands.push(operand(self)?);
        }
        Ok(self.node(start, kind(operands)))
    }

    fn negation(&mut self) -> Outcome<Expr> {
        let start = self.token.span.start;
        if !self.take(Keyword::Not)? {
            return self.comparison();
        }
        let operand = self.nested(Self::negation)?;
        Ok(self.node(start, ExprKind::Not(Box::new(operand))))
    }

    /// A chain such as `a < b <= c`.
    fn comparison(&mut self) -> Outcome<Expr> {
        let start = self.token.span.start;
        let first = self.range()?;
        if self.is(Symbol::Congruent) || self.is(Symbol::Incongruent) {
            return self.congruence(first);
        }
        let mut links = Vec::new();
        while let Some(relation) = self.relation()? {
            if relation == Relation::Less && self.source.slice(first.span).ends_with(['>', '⟩']) {
                return Err(Failure::new("two ideals stand side by side")
                    .at(first.span.to(self.token.span))
                    .hint("separate arguments with a comma"));
            }
            let right = self.range()?;
            links.push(Link { relation, right });
        }
        if self.is_at_parenthesised_modulus() {
            return self.equality_as_congruence(first, links);
        }
        if links.is_empty() {
            return Ok(first);
        }
        Ok(self.node(start, ExprKind::Comparison(Box::new(first), links)))
    }

    /// Takes a relation if one is next.
    fn relation(&mut self) -> Outcome<Option<Relation>> {
        if self.is(Keyword::Not) && self.peek().is(Keyword::In) {
            self.advance()?;
            self.take(Keyword::In)?;
            return Ok(Some(Relation::NotIn));
        }
        if self.take(Keyword::In)? {
            return Ok(Some(Relation::In));
        }
        let Kind::Symbol(symbol) = self.token.kind else {
            return Ok(None);
        };
        let is_in_ideal = self.awaited_bracket() == Some(Symbol::Greater);
        let relation = match symbol {
            Symbol::Equal => Relation::Equal,
            Symbol::Unequal => Relation::Unequal,
            Symbol::Less => Relation::Less,
            Symbol::AtMost => Relation::AtMost,
            Symbol::Greater if !is_in_ideal => Relation::Greater,
            Symbol::AtLeast if !is_in_ideal => Relation::AtLeast,
            Symbol::NotIn => Relation::NotIn,
            _ => return Ok(None),
        };
        self.take(symbol)?;
        Ok(Some(relation))
    }

    pub(super) fn range(&mut self) -> Outcome<Expr> {
        let first = self.ideal_operation()?;
        if !self.take(Symbol::Range)? {
            return Ok(first);
        }
        let start = first.span.start;
        let last = self.ideal_operation()?;
        Ok(self.node(start, ExprKind::Range(Box::new(first), Box::new(last))))
    }
}

pub(super) fn begins_operand(token: &Token) -> bool {
    match token.kind {
        Kind::Number | Kind::Word(_) | Kind::Text(_) => true,
        Kind::Keyword(keyword) => {
            matches!(
                keyword,
                Keyword::If | Keyword::Not | Keyword::True | Keyword::False
            )
        }
        Kind::Symbol(symbol) => matches!(
            symbol,
            Symbol::OpenParenthesis
                | Symbol::OpenSquare
                | Symbol::OpenBrace
                | Symbol::OpenAngle
                | Symbol::Less
                | Symbol::Minus
                | Symbol::Fraction
                | Symbol::Radical
        ),
        Kind::Superscript(_) | Kind::Newline | Kind::End => false,
    }
}

/// Whether the token begins an operand that is neither a factor nor an index of a value before it.
fn cannot_follow_value(token: &Token) -> bool {
    match token.kind {
        Kind::Text(_) | Kind::Symbol(Symbol::OpenBrace | Symbol::OpenAngle) => true,
        Kind::Symbol(Symbol::OpenSquare) => token.is_spaced,
        _ => false,
    }
}

fn command_or_value(word: &str) -> Failure {
    Failure::new(format!(
        "`{word}` is ambiguous here: it is a command and a value"
    ))
    .hint(format!(
        "write `{word}(...)` for the command, or `({word})` for the value"
    ))
}
