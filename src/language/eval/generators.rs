//! Generators as people write them: as equations, and between parentheses.

use super::Evaluator;
use super::arguments::Given;
use crate::language::syntax::ast::{Argument, Bracket, Expr, ExprKind};
use crate::language::syntax::failure::At;
use crate::language::syntax::{EQUATION_HINT, Failure, Outcome, Span, check_generator_commas};
use crate::language::value::Value;

/// What an expression is evaluated for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wanted {
    Values,
    /// An equation is its left side minus its right, also inside a list or set.
    Generators,
}

impl Wanted {
    /// What is wanted of the items between brackets.
    pub(super) fn within(self, bracket: Bracket) -> Self {
        match bracket {
            Bracket::Ideal => Self::Generators,
            Bracket::List | Bracket::Set => self,
        }
    }
}

impl Evaluator<'_> {
    pub(super) fn evaluate_as(&mut self, expr: &Expr, wanted: Wanted) -> Outcome<Value> {
        if wanted == Wanted::Values || !may_hold_equation(expr) {
            return self.evaluate(expr);
        }
        self.single_node(expr, |this| match &expr.kind {
            ExprKind::Equation(left, right) => {
                let left = this.given(left)?;
                this.equation(&left, right)
            }
            ExprKind::Group(inner) => this.evaluate_as(inner, wanted),
            ExprKind::Tuple(items) => this.tuple(items, wanted),
            ExprKind::Collection(bracket, items) => this.collection(*bracket, items, wanted),
            ExprKind::Comprehension(bracket, body, clauses) => {
                this.comprehension(*bracket, body, clauses, wanted)
            }
            _ => this.evaluate(expr),
        })
    }

    /// An argument as a generator. Its `name =` is the left side of an equation.
    pub(super) fn generator(&mut self, argument: &Argument) -> Outcome<Given> {
        let Some(name) = &argument.keyword else {
            return Ok(Given {
                value: self.evaluate_as(&argument.value, Wanted::Generators)?,
                span: argument.value.span,
            });
        };
        let left = self.given(&Expr {
            kind: ExprKind::Name(name.text.as_str().into()),
            span: name.span,
        })?;
        Ok(Given {
            value: self.equation(&left, &argument.value)?,
            span: argument.span(),
        })
    }

    /// The left side minus the right.
    fn equation(&mut self, left: &Given, right: &Expr) -> Outcome<Value> {
        let right = self.given(right)?;
        let ring = match self.common_ring([&left.value, &right.value])? {
            Some(ring) => ring,
            None => self.ring()?,
        };
        let side = |given: &Given| {
            let polynomial = given.value.as_polynomial(&ring).at(given.span)?;
            polynomial.ok_or_else(|| given.wrong("a polynomial").hint(EQUATION_HINT))
        };
        Ok(side(left)?.sub(&side(&right)?)?.into())
    }

    /// `(f, g)` is an ideal, and `(x = 1)` an equation.
    pub(super) fn tuple(&mut self, items: &[Argument], wanted: Wanted) -> Outcome<Value> {
        match (items, wanted) {
            ([], _) => Err(Failure::new("these parentheses are empty")
                .hint("write `<0>` for the zero ideal, or `[]` for an empty list")),
            ([only], Wanted::Generators) => Ok(self.generator(only)?.value),
            ([_], Wanted::Values) => Err(misplaced_equation()),
            _ => self.ideal_in_parentheses(items),
        }
    }

    pub(super) fn ideal_in_parentheses<'e>(
        &mut self,
        items: impl IntoIterator<Item = &'e Argument>,
    ) -> Outcome<Value> {
        let mut generators: Vec<(Value, Span)> = Vec::new();
        for item in items {
            let Given { value, span } = self.generator(item)?;
            generators.push((value, span));
        }
        let spans: Vec<Span> = generators.iter().map(|(_, span)| *span).collect();
        check_generator_commas(&self.source, &spans)?;
        if !generators.iter().any(|(value, _)| holds_variable(value)) {
            return Err(Failure::new("this could be a point or an ideal")
                .hint("write `[a, b]` for a point or a list, or `<a, b>` for an ideal"));
        }
        self.collect(Bracket::Ideal, generators)
    }
}

fn may_hold_equation(expr: &Expr) -> bool {
    matches!(
        expr.kind,
        ExprKind::Equation(..)
            | ExprKind::Group(_)
            | ExprKind::Tuple(_)
            | ExprKind::Collection(..)
            | ExprKind::Comprehension(..)
    )
}

pub(super) fn misplaced_equation() -> Failure {
    Failure::new("an equation has no value here").hint(EQUATION_HINT)
}

/// Whether the value is an ideal, or has a polynomial in it that is not constant.
fn holds_variable(value: &Value) -> bool {
    match value {
        Value::Polynomial(f) => !f.is_constant(),
        Value::Ideal(_) | Value::Module(_) | Value::Basis(_) => true,
        Value::List(items) | Value::Set(items) => items.iter().any(holds_variable),
        _ => false,
    }
}
