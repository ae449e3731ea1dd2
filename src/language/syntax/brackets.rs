//! Groups, lists, sets, ideals and argument lists.

use super::ast::{Argument, Bracket, Call, Clause, Expr, ExprKind, Factor, Multiplicand, Name};
use super::lexer::{Keyword, Kind, Symbol};
use super::{Failure, Outcome, Parser};

impl Parser<'_> {
    /// An operand that starts with a bracket or with `\frac`.
    pub(super) fn bracketed(&mut self) -> Outcome<Expr> {
        let start = self.token.span.start;
        let Kind::Symbol(opening) = self.token.kind else {
            return Err(self.unexpected("a value"));
        };
        let kind = match opening {
            Symbol::OpenParenthesis => {
                self.enclosed(Symbol::CloseParenthesis, Self::group_or_tuple)?
            }
            Symbol::OpenSquare => self.collection(Bracket::List, Symbol::CloseSquare)?,
            Symbol::OpenBrace => self.collection(Bracket::Set, Symbol::CloseBrace)?,
            Symbol::Less => self.collection(Bracket::Ideal, Symbol::Greater)?,
            Symbol::OpenAngle => self.collection(Bracket::Ideal, Symbol::CloseAngle)?,
            Symbol::Fraction => self.fraction()?,
            Symbol::Radical => self.radical()?,
            _ => return Err(self.unexpected("a value")),
        };
        Ok(self.node(start, kind))
    }

    /// What stands between parentheses.
    pub(super) fn group_or_tuple(&mut self) -> Outcome<ExprKind> {
        let mut arguments = self.arguments()?;
        Ok(match &arguments[..] {
            [only] if only.keyword.is_none() => {
                ExprKind::Group(Box::new(arguments.remove(0).value))
            }
            _ => ExprKind::Tuple(arguments),
        })
    }

    /// `√2`, `√(a + b)` or `\sqrt{a}`, as a call of `sqrt`. Its name is in capitals, where no
    /// product of variables is likely to hide it.
    fn radical(&mut self) -> Outcome<ExprKind> {
        let span = self.advance()?;
        if self.is(Symbol::OpenSquare) {
            let failure = Failure::new("only square roots are written with this sign").at(span);
            return Err(failure.hint("the cube root of 2 is `root(x^3 - 2, 1.26)`"));
        }
        let value = if self.is(Symbol::OpenBrace) {
            self.enclosed(Symbol::CloseBrace, Self::expression)?
        } else {
            self.nested(Self::postfix)?
        };
        let text = "SQRT".into();
        Ok(ExprKind::Call(Box::new(Call {
            name: Name { text, span },
            arguments: vec![Argument {
                keyword: None,
                value,
            }],
            is_bare: false,
            is_tuple: false,
        })))
    }

    /// `\frac{a}{b}`, as `((a)/(b))`.
    fn fraction(&mut self) -> Outcome<ExprKind> {
        let start = self.advance()?.start;
        let numerator = Multiplicand {
            operator: Factor::Times,
            factor: self.part_of_fraction()?,
        };
        let denominator = Multiplicand {
            operator: Factor::Over,
            factor: self.part_of_fraction()?,
        };
        let quotient = self.node(start, ExprKind::Product(vec![numerator, denominator]));
        Ok(ExprKind::Group(Box::new(quotient)))
    }

    fn part_of_fraction(&mut self) -> Outcome<Expr> {
        if !self.is(Symbol::OpenBrace) {
            let failure = self.missing(Symbol::OpenBrace);
            return Err(failure.hint("a fraction is written `\\frac{1}{2}`"));
        }
        let inner = self.enclosed(Symbol::CloseBrace, Self::expression)?;
        Ok(Expr {
            span: inner.span,
            kind: ExprKind::Group(Box::new(inner)),
        })
    }

    pub(super) fn is_at_closing_bracket(&self) -> bool {
        let Kind::Symbol(symbol) = self.token.kind else {
            return false;
        };
        !self.open.is_empty()
            && matches!(
                symbol,
                Symbol::CloseParenthesis
                    | Symbol::CloseSquare
                    | Symbol::CloseBrace
                    | Symbol::CloseAngle
                    | Symbol::Greater
                    | Symbol::AtLeast
            )
    }

    /// Items between commas. Inside brackets there may be none, and a comma may follow the last.
    pub(super) fn items<T>(&mut self, item: impl Fn(&mut Self) -> Outcome<T>) -> Outcome<Vec<T>> {
        let mut items = Vec::new();
        while !self.is_at_closing_bracket() {
            items.push(item(self)?);
            if !self.take(Symbol::Comma)? {
                break;
            }
        }
        Ok(items)
    }

    /// A list, set or ideal with its brackets: its items, or a comprehension.
    fn collection(&mut self, bracket: Bracket, closing: Symbol) -> Outcome<ExprKind> {
        self.enclosed(closing, |this| {
            let mut items = this.items(Self::generator)?;
            if items.len() == 1 && this.is(Keyword::For) {
                let body = Box::new(items.remove(0));
                return Ok(ExprKind::Comprehension(bracket, body, this.clauses()?));
            }
            match bracket {
                Bracket::Ideal => this.check_commas_of_generators(&items)?,
                Bracket::List | Bracket::Set => this.check_commas(&items)?,
            }
            Ok(ExprKind::Collection(bracket, items))
        })
    }

    /// The `for` and `if` clauses of a comprehension. Each counts as a level of nesting.
    fn clauses(&mut self) -> Outcome<Vec<Clause>> {
        let mut clauses = Vec::new();
        loop {
            self.check_depth(clauses.len())?;
            if self.take(Keyword::For)? {
                let name = self.name("a name")?;
                self.expect(Keyword::In)?;
                clauses.push(Clause::For(name, self.range()?));
            } else if self.take(Keyword::If)? {
                clauses.push(Clause::If(self.expression()?));
            } else {
                return Ok(clauses);
            }
        }
    }

    pub(super) fn arguments(&mut self) -> Outcome<Vec<Argument>> {
        let arguments = self.items(Self::argument)?;
        self.check_commas(arguments.iter().map(|argument| &argument.value))?;
        Ok(arguments)
    }

    /// The arguments between a call's parentheses. A lone comprehension needs no brackets there.
    pub(super) fn call_arguments(&mut self) -> Outcome<Vec<Argument>> {
        let mut arguments = self.arguments()?;
        if !matches!(&arguments[..], [only] if only.keyword.is_none()) || !self.is(Keyword::For) {
            return Ok(arguments);
        }
        let body = arguments.remove(0).value;
        let start = body.span.start;
        let list = ExprKind::Comprehension(Bracket::List, Box::new(body), self.clauses()?);
        Ok(vec![Argument {
            keyword: None,
            value: self.node(start, list),
        }])
    }

    /// A value, an equation, or `name = value`, which may be an option or an equation.
    fn argument(&mut self) -> Outcome<Argument> {
        if !self.token.is_word() || !self.peek().is(Symbol::Assign) {
            return Ok(Argument {
                keyword: None,
                value: self.generator()?,
            });
        }
        let keyword = Some(self.name("an option")?);
        self.expect(Symbol::Assign)?;
        let value = self.expression()?;
        Ok(Argument { keyword, value })
    }

    /// The values after a word and a space, where `print (f, g)` means `print f, g`.
    pub(super) fn bare_arguments(&mut self) -> Outcome<Vec<Argument>> {
        let mut arguments = self.arguments()?;
        unpack_tuple(&mut arguments);
        Ok(arguments)
    }
}

/// Replaces a lone tuple by its items, and tells whether there was one.
pub(super) fn unpack_tuple(arguments: &mut Vec<Argument>) -> bool {
    if let [only] = &mut arguments[..]
        && only.keyword.is_none()
        && let ExprKind::Tuple(inner) = &mut only.value.kind
    {
        *arguments = std::mem::take(inner);
        return true;
    }
    false
}
