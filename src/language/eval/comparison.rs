//! Equality, order and membership, each with the reason for its verdict.

use std::cmp::Ordering;

use super::Evaluator;
use crate::engine::Ring;
use crate::language::commands::verdicts::{containment, ideal_equality};
use crate::language::syntax::ast::{Expr, Link, Relation};
use crate::language::syntax::failure::At;
use crate::language::syntax::{Failure, Outcome, Span};
use crate::language::value::{Lookup, Value, phrase};

fn holds(verdict: &Value) -> bool {
    matches!(verdict, Value::Verdict(verdict) if verdict.holds)
}

impl Evaluator<'_> {
    /// A chain such as `a < b < c` gives the verdict on its first false link, or else on its last.
    pub(crate) fn comparison(&mut self, first: &Expr, rest: &[Link], span: Span) -> Outcome<Value> {
        let mut left = self.evaluate(first)?;
        let mut verdict = Value::Nothing;
        for Link { relation, right } in rest {
            let right = self.evaluate(right)?;
            let is_on_ideals = matches!(right, Value::Ideal(_)) || matches!(left, Value::Ideal(_));
            verdict = self
                .heard(span, is_on_ideals, |this| {
                    this.relate(&left, *relation, &right)
                })
                .at(span)?;
            if !holds(&verdict) {
                break;
            }
            left = right;
        }
        Ok(verdict)
    }

    fn relate(&mut self, a: &Value, relation: Relation, b: &Value) -> Outcome<Value> {
        let verdict = match relation {
            Relation::Equal | Relation::Unequal => self.equality(a, b)?,
            Relation::In | Relation::NotIn => self.membership(a, b)?,
            _ => {
                let ordering = order(self.common_ring([a, b])?.as_ref(), a, b)?;
                let holds = match relation {
                    Relation::Less => ordering.is_lt(),
                    Relation::AtMost => ordering.is_le(),
                    Relation::Greater => ordering.is_gt(),
                    _ => ordering.is_ge(),
                };
                let word = [" is less than ", " equals ", " is greater than "]
                    [(ordering as i8 + 1) as usize];
                return Ok(if holds {
                    Value::obvious
                } else {
                    Value::verdict
                }(holds, phrase![a, word, b]));
            }
        };
        Ok(match (relation, verdict) {
            (Relation::Unequal | Relation::NotIn, Value::Verdict(verdict)) => {
                let make = if relation == Relation::Unequal
                    && !verdict.holds
                    && !matches!(a, Value::Ideal(_))
                {
                    Value::obvious
                } else {
                    Value::verdict
                };
                make(!verdict.holds, verdict.reason.clone())
            }
            (_, verdict) => verdict,
        })
    }

    fn equality(&mut self, a: &Value, b: &Value) -> Outcome<Value> {
        let incomparable = || {
            Failure::new(format!(
                "cannot compare {} with {}",
                a.described(),
                b.described()
            ))
        };
        if matches!((a, b), (Value::Ideal(_), other) | (other, Value::Ideal(_)) if other.members().is_some())
        {
            let ring = self.ring()?;
            let (i, j) = a
                .as_ideal(&ring)?
                .zip(b.as_ideal(&ring)?)
                .ok_or_else(incomparable)?;
            return ideal_equality(&i, &j);
        }
        if a.equals(b)?.ok_or_else(incomparable)? {
            return Ok(Value::obvious(true, phrase!["both sides are ", a]));
        }
        let mut reason = phrase!["the left side is ", a, " and the right side is ", b];
        if let Some((left, right)) = a
            .elements()
            .zip(b.elements())
            .filter(|_| !matches!((a, b), (Value::List(_), Value::List(_))))
        {
            for (own, other, side) in [
                (&left, &right, " is only on the left"),
                (&right, &left, " is only on the right"),
            ] {
                if let Some(extra) = Lookup::of(other, self.env.ring())
                    .missing(own)?
                    .first()
                    .filter(|_| own.len() > 1)
                {
                    reason = phrase![reason, "; ", extra, side];
                }
            }
        }
        if let (Value::Number(_), Value::Number(_), Some(ring)) = (a, b, self.env.ring())
            && a.as_polynomial(ring)
                .ok()
                .is_some_and(|residue| b.as_polynomial(ring).ok() == Some(residue))
        {
            reason = phrase![
                reason,
                format!(
                    "; they are compared as numbers, though they are equal in {}",
                    ring.field().prime_field()
                )
            ];
        }
        Ok(Value::verdict(false, reason))
    }

    fn membership(&mut self, a: &Value, b: &Value) -> Outcome<Value> {
        let wrong = || {
            Failure::new(format!(
                "cannot ask whether {} is in {}",
                a.described(),
                b.described()
            ))
        };
        let items = match b.elements() {
            Some(items) if !matches!(a, Value::Ideal(_)) => items,
            _ => {
                let ring = self.ring()?;
                let ideal = b
                    .members()
                    .map(|_| b.as_ideal(&ring))
                    .transpose()?
                    .flatten()
                    .ok_or_else(wrong)?;
                return containment(
                    &a.as_polynomials(&ring)?.ok_or_else(wrong)?,
                    a.members().is_none(),
                    &ideal,
                );
            }
        };
        if Lookup::of(&items, self.env.ring()).contains(a)? {
            return Ok(Value::verdict(true, phrase![a, " is an element"]));
        }
        let pointer = if b.ring().is_some() {
            "; to ask about the ideal that they generate, write `f in ideal(G)`"
        } else {
            ""
        };
        Ok(Value::verdict(
            false,
            phrase![
                a,
                " is not one of the elements of the ",
                b.type_name(),
                pointer
            ],
        ))
    }
}

/// The order of numbers, or of monomials in `ring`.
pub(crate) fn order(ring: Option<&Ring>, a: &Value, b: &Value) -> Outcome<Ordering> {
    if let Some((a, b)) = a.as_number().zip(b.as_number()) {
        return Ok((a.numer() * b.denom()).cmp(&(b.numer() * a.denom())));
    }
    let monomial = |value: &Value| {
        value
            .as_polynomial(ring?)
            .ok()
            .flatten()
            .filter(|f| f.is_monomial())
    };
    match (monomial(a), monomial(b)) {
        (Some(u), Some(v)) => Ok(u.ring().compare(u.leading_monomial(), v.leading_monomial())),
        _ if matches!(b, Value::Ideal(_)) => {
            Err(Failure::new("ideals are not ordered by `<`")
                .hint("for containment write `I in J`"))
        }
        _ => Err(Failure::new("only numbers and monomials are ordered")
            .hint("compare leading monomials with `lm(f) < lm(g)`")),
    }
}
