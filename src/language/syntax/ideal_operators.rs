//! `I : J` and `I ∩ J`. Books agree that a product binds more tightly than these, but not on how
//! they rank against a sum or each other, so those mixtures need parentheses.

use super::ast::{Expr, ExprKind, Factor, IdealOperator, Multiplicand};
use super::lexer::{Kind, Symbol, Terminal};
use super::primary::FIELD_NAMES;
use super::{Failure, Outcome, Parser};

impl Parser<'_> {
    /// A sum, or products with one of the operators between them.
    pub(super) fn ideal_operation(&mut self) -> Outcome<Expr> {
        let first = self.sum()?;
        let (symbol, operator) = match self.token.kind {
            Kind::Symbol(symbol @ Symbol::Colon) => (symbol, IdealOperator::Quotient),
            Kind::Symbol(symbol @ Symbol::Cap) => (symbol, IdealOperator::Intersection),
            _ => return Ok(first),
        };
        let start = first.span.start;
        let mut operands = vec![first];
        while self.is(symbol) {
            self.refuse_misuse()?;
            self.take(symbol)?;
            operands.push(self.sum()?);
        }
        if self.is(Symbol::Colon) || self.is(Symbol::Cap) {
            return Err(Failure::new("`:` and `∩` together need parentheses")
                .at(self.token.span)
                .hint("write `(I : J) ∩ K` or `I : (J ∩ K)`"));
        }
        for operand in &operands {
            check_operand(operand, symbol)?;
        }
        Ok(self.node(start, ExprKind::IdealOperation(operator, operands)))
    }

    /// Refuses what other systems and books write with the operator that is next.
    fn refuse_misuse(&self) -> Outcome<()> {
        let next = self.token_at(self.token.span.end)?;
        // Maple ends a statement so, and the next line would become the divisor.
        if self.is(Symbol::Colon) && next.ends_statement() {
            return Err(Failure::new("a statement cannot end in `:`")
                .at(self.token.span)
                .hint("leave it out; a quotient `I : J` goes on one line"));
        }
        if let Kind::Word(word) = &next.kind
            && self.is(Symbol::Cap)
            && (FIELD_NAMES.contains(&word.as_str()) || word == "k" || word == "K")
            && !self.vocabulary.is_value(word)
            && !self.may_gain_names()
            && self.source.text[next.span.end..].starts_with('[')
        {
            return Err(Failure::new("a subring is not a value")
                .at(next.span)
                .hint("write `eliminate(I, x)`, naming the variables that are to go"));
        }
        Ok(())
    }
}

/// Refuses an operand with an operator of its own that may have been meant to apply last.
fn check_operand(operand: &Expr, symbol: Symbol) -> Outcome<()> {
    let is_remainder = |factor: &Multiplicand| factor.operator == Factor::Mod;
    let other = match &operand.kind {
        ExprKind::Sum(summands) if summands[1].is_minus => "-",
        ExprKind::Sum(_) => "+",
        ExprKind::Product(factors) if factors.iter().any(is_remainder) => "mod",
        _ => return Ok(()),
    };
    let own = symbol.spelling();
    Err(
        Failure::new(format!("`{other}` and `{own}` together need parentheses"))
            .at(operand.span)
            .hint(format!(
                "write `(A {other} B) {own} C` or `A {other} (B {own} C)`"
            )),
    )
}
