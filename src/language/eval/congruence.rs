//! The verdict on `f ≡ g mod I`.

use super::Evaluator;
use super::arguments::{Context, Given};
use super::comparison::{holds, reason};
use super::modulo::{COEFFICIENTS_HINT, is_nonconstant};
use crate::engine::number;
use crate::language::commands::membership::{Candidates, containment};
use crate::language::syntax::ast::{Congruence, Relation};
use crate::language::syntax::{Outcome, Span};
use crate::language::value::{Value, phrase};

impl Evaluator<'_> {
    /// A chain gives the verdict on its first false link, or else on its last.
    pub(super) fn congruence_verdict(
        &mut self,
        congruence: &Congruence,
        span: Span,
    ) -> Outcome<Value> {
        let mut left = self.given(&congruence.first)?;
        let modulus = self.given(&congruence.modulus)?;
        let mut verdict = Value::Nothing;
        for link in &congruence.links {
            let right = self.given(&link.right)?;
            // As for `mod`, a rational constant polynomial counts as a number.
            verdict = if modulus.value.as_number().is_some() {
                of_whole_numbers(&left, &right, &modulus)?
            } else {
                self.heard(span, true, |this| {
                    this.of_polynomials(&left, &right, &modulus)
                })?
            };
            if link.relation == Relation::Unequal {
                verdict = Value::verdict(!holds(&verdict), reason(&verdict));
            }
            if !holds(&verdict) {
                break;
            }
            left = right;
        }
        Ok(verdict)
    }

    fn of_polynomials(&mut self, left: &Given, right: &Given, modulus: &Given) -> Outcome<Value> {
        let ring = self.ring()?;
        let difference = left.polynomial(&ring)?.sub(&right.polynomial(&ring)?)?;
        let ideal = modulus.ideal(&ring)?;
        let context = &mut Context::without_options(self);
        let membership = containment(context, Candidates::One(&difference), &ideal)?;
        let reason = phrase!["the difference is ", &difference, "; ", reason(&membership)];
        Ok(Value::verdict(holds(&membership), reason))
    }
}

fn of_whole_numbers(left: &Given, right: &Given, modulus: &Given) -> Outcome<Value> {
    if is_nonconstant(&left.value) || is_nonconstant(&right.value) {
        let message = "polynomials are congruent modulo an ideal or a polynomial, not a number";
        return Err(modulus.error(message).hint(COEFFICIENTS_HINT));
    }
    let difference = left.whole()? - right.whole()?;
    let n = modulus.whole()?;
    let holds = if n.is_zero() {
        difference.is_zero()
    } else {
        number::modulo(&difference, &n).is_zero()
    };
    let words = if holds {
        " is a multiple of "
    } else {
        " is not a multiple of "
    };
    let reason = phrase![
        "the difference ",
        Value::from(difference),
        words,
        Value::from(n)
    ];
    Ok(Value::verdict(holds, reason))
}
