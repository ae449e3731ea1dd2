//! Equality, order and membership, each with the reason for its verdict.

use std::cmp::Ordering;

use super::Evaluator;
use super::arguments::Context;
use crate::engine::{Polynomial, Ring, number};
use crate::language::commands::differences;
use crate::language::commands::membership::{Candidates, containment, ideal_equality};
use crate::language::syntax::ast::{Expr, Link, Relation};
use crate::language::syntax::failure::At;
use crate::language::syntax::{Failure, Outcome, Span};
use crate::language::value::{Phrase, Value, phrase};

impl Evaluator<'_> {
    /// A chain such as `a < b < c` gives the verdict on its first false link, or else on its last.
    pub(crate) fn comparison(
        &mut self,
        first: &Expr,
        links: &[Link],
        span: Span,
    ) -> Outcome<Value> {
        let mut left = self.evaluate(first)?;
        let mut verdict = Value::Nothing;
        for link in links {
            let right = self.evaluate(&link.right)?;
            let has_working = left.is_span() || right.is_span();
            verdict = self
                .heard(span, has_working, |this| {
                    this.relate(&left, link.relation, &right)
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
        match relation {
            Relation::Equal => self.equality(a, b),
            Relation::Unequal => self.inequality(a, b),
            Relation::In => self.membership(a, b),
            Relation::NotIn => {
                let membership = self.membership(a, b)?;
                Ok(Value::verdict(!holds(&membership), reason(&membership)))
            }
            Relation::Less => self.ordered(a, b, Ordering::is_lt),
            Relation::AtMost => self.ordered(a, b, Ordering::is_le),
            Relation::Greater => self.ordered(a, b, Ordering::is_gt),
            Relation::AtLeast => self.ordered(a, b, Ordering::is_ge),
        }
    }

    fn ordered(&self, a: &Value, b: &Value, is_wanted: fn(Ordering) -> bool) -> Outcome<Value> {
        let ring = self.common_ring([a, b])?;
        let ordering = compare(ring.as_ref(), a, b)?;
        let words = match ordering {
            Ordering::Less => " is less than ",
            Ordering::Equal => " equals ",
            Ordering::Greater => " is greater than ",
        };
        let reason = phrase![a, words, b];
        if is_wanted(ordering) {
            Ok(Value::obvious(true, reason))
        } else {
            Ok(Value::verdict(false, reason))
        }
    }

    /// That two values differ needs no reason shown, unless they are ideals.
    fn inequality(&mut self, a: &Value, b: &Value) -> Outcome<Value> {
        let equality = self.equality(a, b)?;
        let differ = !holds(&equality);
        if differ && !a.is_span() {
            Ok(Value::obvious(true, reason(&equality)))
        } else {
            Ok(Value::verdict(differ, reason(&equality)))
        }
    }

    /// Beside an ideal, a list, set or basis stands for the ideal that it generates.
    fn equality(&mut self, a: &Value, b: &Value) -> Outcome<Value> {
        let incomparable = || {
            Failure::new(format!(
                "cannot compare {} with {}",
                a.described(),
                b.described()
            ))
            .hint_if([a, b].into_iter().find_map(field_hint))
        };
        if (a.is_span() || b.is_span()) && a.members().is_some() && b.members().is_some() {
            let ring = self.space([a, b])?;
            let (Some(i), Some(j)) = (a.as_ideal(&ring)?, b.as_ideal(&ring)?) else {
                return Err(incomparable());
            };
            return ideal_equality(&mut Context::without_options(self), &i, &j);
        }
        if self.comparer().equal(a, b)?.ok_or_else(incomparable)? {
            return Ok(Value::obvious(true, phrase!["both sides are ", a]));
        }
        let sides = phrase!["the left side is ", a, " and the right side is ", b];
        let reason = phrase![
            sides,
            self.unshared_elements(a, b)?,
            self.where_they_differ(a, b)?,
            self.congruence(a, b)
        ];
        Ok(Value::verdict(false, reason))
    }

    /// For unequal polynomials, how they differ; for lists of one length, where they first do.
    fn where_they_differ(&mut self, a: &Value, b: &Value) -> Outcome<Phrase> {
        if let (Value::List(left), Value::List(right)) = (a, b)
            && left.len() == right.len()
            && left.len() > 1
        {
            for (place, (a, b)) in (1..).zip(left.iter().zip(right.iter())) {
                if self.comparer().equal(a, b)? == Some(false) {
                    let remark =
                        format!("; the first elements that are unequal stand in place {place}");
                    return Ok(phrase![remark, self.where_they_differ(a, b)?]);
                }
            }
        }
        if let Some(ring) = a.ring().or(b.ring())
            && let (Ok(Some(left)), Ok(Some(right))) =
                (a.as_polynomial(ring), b.as_polynomial(ring))
            && let Some(remark) = differences::between_sides(&left, &right)?
        {
            return Ok(phrase!["; ", remark]);
        }
        Ok(Phrase::default())
    }

    /// For unequal sets, an element of each that the other lacks. Otherwise nothing.
    fn unshared_elements(&mut self, a: &Value, b: &Value) -> Outcome<Phrase> {
        let mut remarks = Phrase::default();
        let (Some(left), Some(right)) = (a.elements(), b.elements()) else {
            return Ok(remarks);
        };
        if matches!((a, b), (Value::List(_), Value::List(_))) {
            return Ok(remarks);
        }
        for (own, other, side) in [(&left, &right, "left"), (&right, &left, "right")] {
            let unshared = self.comparer().difference(own, other)?;
            // The only element of a set needs no pointing out.
            if let Some(element) = unshared.first()
                && own.len() > 1
            {
                remarks = phrase![remarks, "; ", element, format!(" is only on the {side}")];
            }
        }
        Ok(remarks)
    }

    /// For unequal numbers that are equal in the ring's field, a remark on that. Otherwise nothing.
    fn congruence(&self, a: &Value, b: &Value) -> Phrase {
        if let (Value::Number(_), Value::Number(_)) = (a, b)
            && let Some(ring) = self.env.ring()
            && let (Ok(left), Ok(right)) = (a.as_polynomial(ring), b.as_polynomial(ring))
            && left == right
        {
            let field = ring.field().prime_field();
            return format!("; they are compared as numbers, though they are equal in {field}")
                .into();
        }
        Phrase::default()
    }

    /// `a in b` asks for an element of a list, set or basis, unless `a` is an ideal and the
    /// elements are not.
    fn membership(&mut self, a: &Value, b: &Value) -> Outcome<Value> {
        let elements = match b.elements() {
            Some(elements) if !a.is_span() || elements.iter().any(Value::is_span) => elements,
            _ => return self.ideal_membership(a, b),
        };
        if self.comparer().is_among(a, &elements)? {
            return Ok(Value::verdict(true, phrase![a, " is an element"]));
        }
        let mut reason = phrase![a, " is not one of the elements of the ", b.type_name()];
        if b.ring().is_some() && !a.is_span() {
            let pointer = if b.length_of_vectors().is_some() && a.as_vector().is_some() {
                "; to ask about the module that they generate, write `v in module(G)`"
            } else {
                "; to ask about the ideal that they generate, write `f in ideal(G)`"
            };
            reason = phrase![reason, pointer];
        }
        Ok(Value::verdict(false, reason))
    }

    fn ideal_membership(&mut self, a: &Value, b: &Value) -> Outcome<Value> {
        let meaningless = || {
            Failure::new(format!(
                "cannot ask whether {} is in {}",
                a.described(),
                b.described()
            ))
        };
        let ring = self.space([b, a])?;
        if !b.is_several_in(&ring) {
            return Err(meaningless());
        }
        let ideal = b.as_ideal(&ring)?.ok_or_else(meaningless)?;
        let polynomials = a.as_polynomials(&ring)?.ok_or_else(meaningless)?;
        let candidates = match &polynomials[..] {
            [f] if !a.is_several_in(&ring) => Candidates::One(f),
            generators => Candidates::Generators(generators),
        };
        containment(&mut Context::without_options(self), candidates, &ideal)
    }
}

/// For a record, the fields that could be compared in its place.
fn field_hint(value: &Value) -> Option<String> {
    let Value::Record(record) = value else {
        return None;
    };
    Some(format!(
        "compare one of its fields: .{}",
        record.names.join(", .")
    ))
}

pub(super) fn holds(verdict: &Value) -> bool {
    matches!(verdict, Value::Verdict(verdict) if verdict.holds)
}

pub(super) fn reason(verdict: &Value) -> Phrase {
    match verdict {
        Value::Verdict(verdict) => verdict.reason.clone(),
        _ => Phrase::default(),
    }
}

/// Compares two numbers by size, or two monomials in the order of `ring`.
pub(crate) fn compare(ring: Option<&Ring>, a: &Value, b: &Value) -> Outcome<Ordering> {
    if let Some((a, b)) = a.with_algebraic(b) {
        return Ok(a.compare(&b)?);
    }
    if let (Some(a), Some(b)) = (a.as_number(), b.as_number()) {
        return Ok(number::compare(&a, &b));
    }
    if let Some(ring) = ring
        && let (Some(u), Some(v)) = (as_monomial(a, ring), as_monomial(b, ring))
    {
        return Ok(ring.compare(u.leading_monomial(), v.leading_monomial()));
    }
    if b.is_span() {
        let failure = Failure::new(format!("{}s are not ordered by `<`", b.type_name()));
        return Err(failure.hint("for containment write `I in J`"));
    }
    let failure = Failure::new("only numbers and monomials are ordered");
    Err(failure.hint("compare leading monomials with `lm(f) < lm(g)`"))
}

fn as_monomial(value: &Value, ring: &Ring) -> Option<Polynomial> {
    match value.as_polynomial(ring) {
        Ok(Some(f)) if f.is_monomial() => Some(f),
        _ => None,
    }
}
