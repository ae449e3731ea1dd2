//! `mod`, which binds as tightly as `*`. On paper it reaches over a whole sum or equation, so
//! where that reading differs there is a note, or an error if no script can rely on the value.

use super::Evaluator;
use super::expression::whole;
use crate::engine::ideal::Ideal;
use crate::engine::{Error, number};
use crate::language::syntax::ast::{Expr, ExprKind, Factor, Link, Multiplicand, Relation};
use crate::language::syntax::failure::shorten;
use crate::language::syntax::{Failure, Outcome, Span};
use crate::language::value::Value;

/// The most characters of an operand that a note or a hint repeats.
const QUOTED_LENGTH: usize = 40;

pub(super) const COEFFICIENTS_HINT: &str =
    "to take coefficients modulo a prime, declare a ring such as `ring GF(5)[x, y]`";

/// Where a product stands.
#[derive(Clone, Copy)]
pub(super) struct Surroundings {
    /// The sum that it is a term of, or else the product itself.
    pub(super) whole: Span,
    /// Whether a term without a `mod` of its own comes before it.
    pub(super) follows_plain_term: bool,
}

impl Surroundings {
    pub(super) fn alone(product: Span) -> Self {
        Self {
            whole: product,
            follows_plain_term: false,
        }
    }
}

/// The places of the operands of one `mod`.
#[derive(Clone, Copy)]
pub(super) struct Operands {
    pub(super) dividend: Span,
    pub(super) modulus: Span,
}

impl Evaluator<'_> {
    /// The normal form by an ideal, or the remainder by a polynomial or a whole number.
    pub(super) fn modulo(
        &mut self,
        a: &Value,
        b: &Value,
        places: Operands,
        surroundings: Surroundings,
    ) -> Outcome<Value> {
        let is_by_polynomial =
            is_nonconstant(b) || (is_nonconstant(a) && matches!(b, Value::Polynomial(_)));
        if is_by_polynomial {
            self.refuse_unclear_reach(places, surroundings)?;
            return self.remainder(a, b);
        }
        let value = if let Value::Ideal(ideal) | Value::Module(ideal) = b
            && let Some(f) = a.as_polynomial(ideal.ring())?
        {
            self.compute(|options| ideal.reduce(&f, options))?.into()
        } else {
            whole_remainder(a, b)?
        };
        if surroundings.follows_plain_term {
            self.note_narrow_reach(places, surroundings);
        }
        Ok(value)
    }

    /// One polynomial is a Gröbner basis, so its remainder is the normal form by its ideal.
    fn remainder(&mut self, a: &Value, b: &Value) -> Outcome<Value> {
        let ring = self
            .common_ring([a, b])?
            .expect("the modulus is a polynomial");
        let (Some(f), Some(g)) = (a.as_polynomial(&ring)?, b.as_polynomial(&ring)?) else {
            let message = format!("cannot take {} modulo a polynomial", a.described());
            let failure = Failure::new(message);
            return Err(match a.members() {
                Some(_) => failure.hint("for each element, write `[f mod g for f in L]`"),
                None => failure,
            });
        };
        if g.is_zero() {
            return Err(Error::DivisionByZero.into());
        }
        let ideal = Ideal::new(&ring, [g])?;
        Ok(self.compute(|options| ideal.reduce(&f, options))?.into())
    }

    /// Refuses `x^3 + 1 mod g` and `f mod x + 1`.
    fn refuse_unclear_reach(&self, places: Operands, surroundings: Surroundings) -> Outcome<()> {
        let Operands { dividend, modulus } = places;
        let whole = surroundings.whole;
        if whole.start == dividend.start && whole.end == modulus.end {
            return Ok(());
        }
        let wide_dividend = self.grouped(Span::new(whole.start, dividend.end), dividend);
        let wide_modulus = self.grouped(Span::new(modulus.start, whole.end), modulus);
        let before = self.quoted(Span::new(whole.start, dividend.start));
        let narrow = self.quoted(dividend.to(modulus));
        let after = self.quoted(Span::new(modulus.end, whole.end));
        Err(
            Failure::new("this needs parentheses to show how far `mod` reaches")
                .at(whole)
                .hint(format!(
                    "write `{wide_dividend} mod {wide_modulus}` or `{before}({narrow}){after}`"
                )),
        )
    }

    fn note_narrow_reach(&mut self, places: Operands, surroundings: Surroundings) {
        let dividend = self.quoted(places.dividend);
        let sum = self.quoted(Span::new(surroundings.whole.start, places.dividend.end));
        let modulus = self.quoted(places.modulus);
        self.note(format!(
            "`mod` applies to `{dividend}` alone; to reduce the whole sum, use parentheses: \
             `({sum}) mod {modulus}`"
        ));
    }

    /// After `f == g mod I` has found its sides unequal, shows the congruence, which may yet hold.
    /// Equal sides are congruent too, so then there is no other reading to show.
    pub(super) fn note_possible_congruence(
        &mut self,
        first: &Expr,
        links: &[Link],
        verdict: &Value,
    ) {
        let ([Link { relation, right }], Value::Verdict(verdict)) = (links, verdict) else {
            return;
        };
        let sign = match relation {
            Relation::Equal if !verdict.holds => "≡",
            Relation::Unequal if verdict.holds => "≢",
            _ => return,
        };
        if ends_in_modulus(right) && !ends_in_modulus(first) {
            let left = self.quoted(first.span);
            let right = self.quoted(right.span);
            self.note(format!(
                "`mod` applies to the right side alone; \
                 for a congruence, write `{left} {sign} {right}`"
            ));
        }
    }

    fn quoted(&self, span: Span) -> String {
        shorten(self.source.slice(span), QUOTED_LENGTH)
    }

    /// The text at `wide`, in parentheses if it is more than the operand at `narrow`.
    fn grouped(&self, wide: Span, narrow: Span) -> String {
        let text = self.quoted(wide);
        if wide == narrow {
            text
        } else {
            format!("({text})")
        }
    }
}

/// The factors of a product that has a `mod` in it.
pub(super) fn factors_with_mod(expr: &Expr) -> Option<&[Multiplicand]> {
    let ExprKind::Product(factors) = &expr.kind else {
        return None;
    };
    let has_mod = factors.iter().any(|factor| factor.operator == Factor::Mod);
    has_mod.then_some(factors)
}

fn ends_in_modulus(expr: &Expr) -> bool {
    match &expr.kind {
        ExprKind::Sum(terms) => terms.last().is_some_and(|last| ends_in_modulus(&last.term)),
        ExprKind::Product(factors) => factors
            .last()
            .is_some_and(|last| last.operator == Factor::Mod),
        _ => false,
    }
}

pub(super) fn is_nonconstant(value: &Value) -> bool {
    matches!(value, Value::Polynomial(f) if !f.is_constant())
}

fn whole_remainder(a: &Value, b: &Value) -> Outcome<Value> {
    if is_nonconstant(a) {
        let hint = match b {
            Value::Number(_) => COEFFICIENTS_HINT,
            _ => "write `f mod <g, h>` for the normal form, or `divide(f, [g, h])` for a remainder",
        };
        let found = b.described();
        let message = format!("a polynomial is taken modulo an ideal or a polynomial, not {found}");
        return Err(Failure::new(message).hint(hint));
    }
    let hint =
        "`mod` takes whole numbers, or a polynomial and an ideal; see also `nf` and `divide`";
    let a = whole(a).map_err(|failure| failure.hint(hint))?;
    let b = whole(b).map_err(|failure| failure.hint(hint))?;
    if b.is_zero() {
        return Err(Error::DivisionByZero.into());
    }
    Ok(number::modulo(&a, &b).into())
}
