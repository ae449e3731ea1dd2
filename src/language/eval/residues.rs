//! The note on a number that a finite field would write differently.

use super::Evaluator;
use crate::language::render::InlineWriter;
use crate::language::syntax::ast::{Expr, ExprKind};
use crate::language::value::Value;

impl Evaluator<'_> {
    /// Numbers are rational in any ring. This says so when one is shown that the field would
    /// write differently. A whole number may be a count, so only arithmetic gets the note.
    pub(super) fn note_residue(&mut self, expr: &Expr, value: &Value) {
        let (Value::Number(number), Some(ring)) = (value, self.env.ring()) else {
            return;
        };
        let is_name = matches!(expr.kind, ExprKind::Name(_));
        if number.is_integer() && (is_name || !is_arithmetic(expr)) {
            return;
        }
        let field = ring.field().prime_field();
        let remark = match value.as_polynomial(ring) {
            Ok(constant) => match constant.and_then(|constant| constant.as_rational()) {
                Some(residue) if residue != *number => {
                    format!("its residue in {field} is {residue}")
                }
                _ => return,
            },
            Err(_) => format!("it has no residue in {field}"),
        };
        let number = InlineWriter::brief(value);
        self.note(format!("{number} is a rational number; {remark}"));
    }
}

/// Whether an expression has only numerals, names and arithmetic operators.
fn is_arithmetic(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Number { .. } | ExprKind::Name(_) | ExprKind::PlainTerm => true,
        ExprKind::Group(inner) | ExprKind::Negation(inner) => is_arithmetic(inner),
        ExprKind::Power(base, _) => is_arithmetic(base),
        ExprKind::Sum(summands) => summands.iter().all(|summand| is_arithmetic(&summand.term)),
        ExprKind::Product(factors) => factors.iter().all(|part| is_arithmetic(&part.factor)),
        _ => false,
    }
}
