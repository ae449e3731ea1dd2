//! Sums, products, signs and powers, from the loosest to the tightest.

use super::ast::{Expr, ExprKind, Factor, Multiplicand, Summand};
use super::lexer::{Keyword, Kind, Symbol};
use super::{Outcome, Parser, Span, plain_term};

/// After this many terms of a sum, plain ones are kept as bare spans. A short sum gains nothing
/// from that.
const LONG_SUM: usize = 12;

impl Parser<'_> {
    /// The term that an [`ExprKind::PlainTerm`] stands for.
    pub(crate) fn term(mut self) -> Outcome<Expr> {
        self.product()
    }

    pub(super) fn sum(&mut self) -> Outcome<Expr> {
        let first = self.product()?;
        if !self.is(Symbol::Plus) && !self.is(Symbol::Minus) {
            return Ok(first);
        }
        let start = first.span.start;
        let mut summands = vec![Summand {
            is_minus: false,
            term: first,
        }];
        while let Kind::Symbol(sign @ (Symbol::Plus | Symbol::Minus)) = self.token.kind {
            self.refuse_dashed_comment()?;
            self.take(sign)?;
            let term = if summands.len() < LONG_SUM {
                self.product()?
            } else {
                self.plain_term_or_product()?
            };
            summands.push(Summand {
                is_minus: sign == Symbol::Minus,
                term,
            });
        }
        Ok(self.node(start, ExprKind::Sum(summands)))
    }

    fn plain_term_or_product(&mut self) -> Outcome<Expr> {
        let start = self.token.span.start;
        let is_name = |word, _exponent| Keyword::of(word).is_none();
        let Some(term) = plain_term::scan(&self.source.text[start..], is_name) else {
            return self.product();
        };
        self.skip_to(start + term.length)?;
        Ok(self.node(start, ExprKind::PlainTerm))
    }

    fn product(&mut self) -> Outcome<Expr> {
        let first = self.signed()?;
        let Some(mut operator) = self.product_operator()? else {
            return Ok(first);
        };
        let start = first.span.start;
        let mut factors = vec![Multiplicand {
            operator: Factor::Times,
            factor: first,
        }];
        loop {
            let is_fraction = self.is(Symbol::Fraction);
            let factor = self.signed()?;
            if operator == Factor::Beside {
                self.check_juxtaposition(&factors, &factor, is_fraction)?;
            }
            factors.push(Multiplicand { operator, factor });
            match self.product_operator()? {
                Some(next) => operator = next,
                None => return Ok(self.node(start, ExprKind::Product(factors))),
            }
        }
    }

    /// Takes what joins the next factor to a product, if the product goes on.
    fn product_operator(&mut self) -> Outcome<Option<Factor>> {
        if self.is_at_modulus() {
            return Ok(None);
        }
        if self.take(Symbol::Star)? {
            return Ok(Some(Factor::Times));
        }
        if self.take(Symbol::Slash)? {
            return Ok(Some(Factor::Over));
        }
        if self.take(Keyword::Mod)? {
            return Ok(Some(Factor::Mod));
        }
        let begins_factor = matches!(
            self.token.kind,
            Kind::Number
                | Kind::Word(_)
                | Kind::Symbol(Symbol::OpenParenthesis | Symbol::Fraction | Symbol::Radical)
        );
        Ok(begins_factor.then_some(Factor::Beside))
    }

    fn signed(&mut self) -> Outcome<Expr> {
        let start = self.token.span.start;
        self.refuse_dashed_comment()?;
        if self.take(Symbol::Minus)? {
            let operand = self.nested(Self::signed)?;
            return Ok(self.node(start, ExprKind::Negation(Box::new(operand))));
        }
        if self.take(Symbol::Plus)? {
            return self.nested(Self::signed);
        }
        let base = self.postfix()?;
        let Some(exponent) = self.exponent()? else {
            return Ok(base);
        };
        Ok(self.node(start, ExprKind::Power(Box::new(base), Box::new(exponent))))
    }

    /// Takes `²`, `^2` or `^{2}` if one is next.
    fn exponent(&mut self) -> Outcome<Option<Expr>> {
        if let Kind::Superscript(digits) = &self.token.kind {
            let exponent = signed_number(digits, self.token.span);
            self.advance()?;
            return Ok(Some(exponent));
        }
        if !self.take(Symbol::Caret)? {
            return Ok(None);
        }
        if !self.is(Symbol::OpenBrace) {
            return Ok(Some(self.nested(Self::signed)?));
        }
        let inner = self.enclosed(Symbol::CloseBrace, Self::expression)?;
        Ok(Some(
            self.node(inner.span.start, ExprKind::Group(Box::new(inner))),
        ))
    }
}

/// The node for ASCII digits that may follow a minus sign.
fn signed_number(digits: &str, span: Span) -> Expr {
    let kind = match digits.strip_prefix('-') {
        Some(size) => ExprKind::Negation(Box::new(signed_number(size, span))),
        None => ExprKind::Number {
            text: digits.into(),
            scientific: None,
        },
    };
    Expr { kind, span }
}
