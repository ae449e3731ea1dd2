//! `I : J` and `I ∩ J`.

use super::Evaluator;
use super::arguments::Given;
use crate::language::commands::{INTERSECT, QUOTIENT};
use crate::language::syntax::ast::{Expr, IdealOperator};
use crate::language::syntax::failure::At;
use crate::language::syntax::{Failure, Outcome, Span};
use crate::language::value::Value;

impl Evaluator<'_> {
    /// Applies the operator from left to right.
    pub(super) fn ideal_operation(
        &mut self,
        operator: IdealOperator,
        operands: &[Expr],
    ) -> Outcome<Value> {
        let mut left = self.given(&operands[0])?;
        for operand in &operands[1..] {
            let right = self.given(operand)?;
            let span = left.span.to(right.span);
            let value = match operator {
                IdealOperator::Quotient => self.colon(left, right, span),
                IdealOperator::Intersection => self.cap(left, right, span),
            };
            left = Given {
                value: value.at(span)?,
                span,
            };
        }
        Ok(left.value)
    }

    fn colon(&mut self, left: Given, right: Given, span: Span) -> Outcome<Value> {
        if left.value.ring().is_none() {
            let hint = "`:` is the quotient of ideals; a range is `1..5`, and a fraction `1/5`";
            return Err(left.wrong("an ideal").hint(hint));
        }
        self.run_on(&QUOTIENT, &[left, right], span)
    }

    /// Two sets have their common elements. Beside an ideal, any collection is its generators.
    fn cap(&mut self, left: Given, right: Given, span: Span) -> Outcome<Value> {
        match (&left.value, &right.value) {
            (Value::Set(a), Value::Set(b)) => {
                let only_left = self.comparer().difference(a, b)?;
                let common = self.comparer().difference(a, &only_left)?;
                Ok(self.comparer().set(common)?)
            }
            (Value::Ideal(_) | Value::Module(_), _)
            | (_, Value::Ideal(_) | Value::Module(_))
            | (Value::Polynomial(_), Value::Polynomial(_)) => {
                self.run_on(&INTERSECT, &[left, right], span)
            }
            (a, b) => Err(no_intersection(a, b)),
        }
    }
}

fn no_intersection(a: &Value, b: &Value) -> Failure {
    if a.elements().is_some() && b.elements().is_some() {
        return Failure::new("this could be the common elements, or the intersection of ideals")
            .hint("write `set(A) ∩ set(B)` or `ideal(A) ∩ ideal(B)`");
    }
    let message = format!("cannot intersect {} and {}", a.described(), b.described());
    Failure::new(message).hint("`∩` takes two ideals, or two sets")
}
