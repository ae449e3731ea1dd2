//! Evaluating expressions.

use std::sync::Arc;

use super::arguments::Given;
use super::collections::{element_at, field_of};
use super::generators::{Wanted, misplaced_equation};
use super::modulo::Surroundings;
use super::names::Juxtaposed;
use super::operators::negate;
use super::{DEEPEST, Evaluator};
use crate::engine::polynomial::field::FieldKind;
use crate::engine::{Integer, work};
use crate::language::render::InlineWriter;
use crate::language::syntax::ast::{Expr, ExprKind};
use crate::language::syntax::failure::At;
use crate::language::syntax::{Failure, Outcome, Parser, Span, Vocabulary, lexer};
use crate::language::value::{Value, Verdict};

/// The work that a node of an expression counts as, so that any evaluation can be stopped.
pub(super) const NODE_COST: usize = 20;

impl Evaluator<'_> {
    pub(crate) fn evaluate(&mut self, expr: &Expr) -> Outcome<Value> {
        let Juxtaposed { leading, last } = self.juxtaposed(expr)?;
        match leading {
            Some(leading) => self.multiply(&leading, &last).at(expr.span),
            None => Ok(last),
        }
    }

    /// The value of `expr` with its place, ready to be read as some type.
    pub(crate) fn given(&mut self, expr: &Expr) -> Outcome<Given> {
        Ok(Given {
            value: self.evaluate(expr)?,
            span: expr.span,
        })
    }

    /// The value and the place of each expression.
    pub(super) fn evaluate_each(
        &mut self,
        exprs: &[Expr],
        wanted: Wanted,
    ) -> Outcome<Vec<(Value, Span)>> {
        let mut values = Vec::with_capacity(exprs.len());
        for expr in exprs {
            values.push((self.evaluate_as(expr, wanted)?, expr.span));
        }
        Ok(values)
    }

    /// The value of `expr`, with the last factor of a word such as `xy` still apart.
    pub(super) fn juxtaposed(&mut self, expr: &Expr) -> Outcome<Juxtaposed> {
        self.node(expr, |this| match &expr.kind {
            ExprKind::Name(word) => this.resolve(word),
            ExprKind::Call(call) => this.call(call, expr.span),
            ExprKind::Power(base, exponent) => this.power_of_last(base, exponent),
            _ => this.single_value(expr).map(Juxtaposed::from),
        })
    }

    /// As [`Self::node`], for a node that is no product without operators.
    pub(super) fn single_node(
        &mut self,
        expr: &Expr,
        task: impl FnOnce(&mut Self) -> Outcome<Value>,
    ) -> Outcome<Value> {
        Ok(self
            .node(expr, |this| task(this).map(Juxtaposed::from))?
            .last)
    }

    /// Runs `task` for a node. Every recursion of the evaluator passes through here.
    fn node(
        &mut self,
        expr: &Expr,
        task: impl FnOnce(&mut Self) -> Outcome<Juxtaposed>,
    ) -> Outcome<Juxtaposed> {
        let span = expr.span;
        work::spend(NODE_COST).at(span)?;
        if self.depth >= DEEPEST {
            let failure = Failure::limit("calls and brackets together are nested past the limit");
            return Err(failure.at(span));
        }
        self.depth += 1;
        let result = self.watching_for_rounding(expr, task);
        self.depth -= 1;
        result.at(span)
    }

    /// `xy^2` raises only the `y`, and `x(y + 1)^2` only the bracket.
    fn power_of_last(&mut self, base: &Expr, exponent: &Expr) -> Outcome<Juxtaposed> {
        let base = self.juxtaposed(base)?;
        let raised_to = self.evaluate(exponent)?;
        Ok(Juxtaposed {
            last: self.power(&base.last, &raised_to, exponent.span)?,
            leading: base.leading,
        })
    }

    /// The value of an expression that cannot be a product without operators.
    fn single_value(&mut self, expr: &Expr) -> Outcome<Value> {
        match &expr.kind {
            ExprKind::Number { text, scientific } => self.number(text, *scientific),
            ExprKind::Text(text) => Ok(text.to_string().into()),
            ExprKind::Truth(holds) => Ok((*holds).into()),
            ExprKind::Group(inner) => self.evaluate(inner),
            ExprKind::Tuple(items) => self.tuple(items, Wanted::Values),
            ExprKind::Equation(..) => Err(misplaced_equation()),
            ExprKind::Collection(bracket, items) => {
                self.collection(*bracket, items, Wanted::Values)
            }
            ExprKind::Comprehension(bracket, body, clauses) => {
                self.comprehension(*bracket, body, clauses, Wanted::Values)
            }
            ExprKind::Sum(terms) => self.sum(terms, expr.span),
            ExprKind::PlainTerm => {
                let term = Parser::new(&self.source, expr.span.start, self.env)?.term()?;
                self.evaluate(&term)
            }
            ExprKind::Product(factors) => self.product(factors, Surroundings::alone(expr.span)),
            ExprKind::Negation(inner) => negate(&self.evaluate(inner)?),
            ExprKind::Range(first, last) => self.range(first, last),
            ExprKind::Comparison(first, links) => {
                let verdict = self.comparison(first, links, expr.span)?;
                self.note_possible_congruence(first, links, &verdict);
                Ok(verdict)
            }
            ExprKind::Congruence(congruence) => self.congruence_verdict(congruence, expr.span),
            ExprKind::IdealOperation(operator, operands) => {
                self.ideal_operation(*operator, operands)
            }
            ExprKind::All(operands) => self.first_verdict_that_is(false, operands),
            ExprKind::Any(operands) => self.first_verdict_that_is(true, operands),
            ExprKind::Not(inner) => self.opposite(inner),
            ExprKind::If(parts) => self.choose(parts),
            ExprKind::Index(list, index) => {
                let items = self.items(list)?;
                element_at(&items, &self.evaluate(index)?).at(index.span)
            }
            ExprKind::Field(record, name) => field_of(&self.evaluate(record)?, name),
            ExprKind::Working(inner) => self.working(inner),
            ExprKind::Name(_) | ExprKind::Call(_) | ExprKind::Power(..) => self.evaluate(expr),
        }
    }

    /// A numeral. If an `e` and digits follow it, `scientific` tells how the parser read them.
    fn number(&self, text: &str, scientific: Option<bool>) -> Outcome<Value> {
        if scientific.is_some_and(|was_read_so| was_read_so != self.env.reads_scientific()) {
            let message =
                "this number is ambiguous: it was written under a ring that reads `e` differently";
            return Err(Failure::new(message).hint("write `*e` or `*10^`"));
        }
        Ok(lexer::numeral_value(text)?.into())
    }

    pub(super) fn verdict(&mut self, expr: &Expr) -> Outcome<Arc<Verdict>> {
        match self.evaluate(expr)? {
            Value::Verdict(verdict) => Ok(verdict),
            other => {
                let message = format!("true or false is needed here, not {}", other.described());
                Err(Failure::new(message).at(expr.span))
            }
        }
    }

    /// The first verdict that is `decisive`, or else the last. Later operands are not evaluated.
    fn first_verdict_that_is(&mut self, decisive: bool, operands: &[Expr]) -> Outcome<Value> {
        let mut last = Value::Nothing;
        for operand in operands {
            let verdict = self.verdict(operand)?;
            if verdict.holds == decisive {
                return Ok(Value::Verdict(verdict));
            }
            last = Value::Verdict(verdict);
        }
        Ok(last)
    }

    /// The opposite verdict, for the same reason.
    fn opposite(&mut self, expr: &Expr) -> Outcome<Value> {
        let verdict = self.verdict(expr)?;
        Ok(Value::Verdict(Arc::new(Verdict {
            holds: !verdict.holds,
            reason: verdict.reason.clone(),
            is_obvious: verdict.is_obvious,
        })))
    }

    fn choose(&mut self, [condition, then, otherwise]: &[Expr; 3]) -> Outcome<Value> {
        if self.verdict(condition)?.holds {
            self.evaluate(then)
        } else {
            self.evaluate(otherwise)
        }
    }
}

/// A value as a whole number.
pub(crate) fn whole(value: &Value) -> Outcome<Integer> {
    if let Some(number) = value.as_number()
        && number.is_integer()
    {
        let (numerator, _) = number.into_raw();
        return Ok(numerator);
    }
    let text = InlineWriter::brief(value);
    let message = if is_element_of_finite_field(value) {
        format!("a whole number is needed here, and {text} is an element of a finite field")
    } else {
        format!("a whole number is needed here, not {text}")
    };
    Err(Failure::new(message))
}

fn is_element_of_finite_field(value: &Value) -> bool {
    let Value::Polynomial(f) = value else {
        return false;
    };
    match f.ring().field().kind() {
        FieldKind::Word(_) | FieldKind::Big(_) => f.is_constant(),
        FieldKind::Extension(k) => k.size().is_some() && f.is_constant(),
        FieldKind::Rationals | FieldKind::Functions(_) => false,
    }
}
