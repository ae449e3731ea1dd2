//! The statements that declare, change and show the current ring.

use super::arguments::Given;
use super::hints::did_you_mean;
use super::{Echo, Evaluator};
use crate::engine::{Order, Ring};
use crate::language::render::{Output, ring_name};
use crate::language::syntax::ast::{Expr, ExprKind, Name, RingDeclaration};
use crate::language::syntax::failure::At;
use crate::language::syntax::{Failure, Outcome};
use crate::language::value::Value;

impl Evaluator<'_> {
    pub(super) fn declare_ring(
        &mut self,
        declaration: &RingDeclaration,
        echo: Echo,
    ) -> Outcome<()> {
        let field = self.declared_field(declaration)?;
        let variables = declaration.variables.iter().map(|name| &name.text);
        let ring = Ring::new(field, variables, Order::degrevlex())?;
        let name = declaration.name.as_ref().map(|name| name.text.clone());
        // The order may name variables, so it is evaluated in the new ring.
        self.env.enter(ring, name);
        match &declaration.order {
            Some(order) => self.change_order(order, echo),
            None => self.echo_ring(echo),
        }
    }

    /// Evaluates what is to be a variable. For a name that is none, the error shows the ring that
    /// has it too.
    pub(super) fn spare_variable(&mut self, expr: &Expr) -> Outcome<Value> {
        let result = self.evaluate(expr);
        let (ExprKind::Name(word), Some(ring)) = (&expr.kind, self.env.ring()) else {
            return result;
        };
        let is_variable = matches!(&result, Ok(Value::Polynomial(f)) if f.as_variable().is_some());
        if is_variable || self.local(word).is_some() {
            return result;
        }
        let variables = ring.variables().iter().map(String::as_str).chain([&**word]);
        let with_order = |order| Ring::new(ring.field().clone(), variables.clone(), order);
        // An order that names its variables, or weighs them, does not fit the larger ring.
        let larger = with_order(ring.order().clone()).or_else(|_| with_order(Order::degrevlex()));
        let Ok(larger) = larger else {
            return result;
        };
        Err(
            Failure::new(format!("`{word}` is not a variable of the ring"))
                .at(expr.span)
                .hint(format!(
                    "declare `ring {}` first; your names follow into it",
                    ring_name(&larger)
                )),
        )
    }

    /// Runs `task` with the current ring under another order, and carries its value back.
    pub(crate) fn under_order(
        &mut self,
        order: &Given<Order>,
        task: impl FnOnce(&mut Self) -> Outcome<Value>,
    ) -> Outcome<Value> {
        let ring = self.ring()?;
        let reordered = ring.with_order(order.value.clone()).at(order.span)?;
        let before = self.env.clone();
        self.env.enter(reordered, None);
        let result = task(self);
        *self.env = before;
        Ok(result?.carried_to(&ring, &mut self.comparer())?)
    }

    pub(super) fn change_order(&mut self, expr: &Expr, echo: Echo) -> Outcome<()> {
        let ring = self.ring()?;
        let name = self.env.ring_name().map(String::from);
        let Value::Order(order) = self.specification(expr)? else {
            return Err(Failure::new("an order is needed here")
                .at(expr.span)
                .hint("for example lex, deglex, degrevlex or weights(1, 2, 3)"));
        };
        let ring = ring.with_order(Order::clone(&order)).at(expr.span)?;
        self.env.enter(ring, name);
        self.echo_ring(echo)
    }

    pub(super) fn use_ring(&mut self, name: &Name, echo: Echo) -> Outcome<()> {
        let Some(ring) = self.env.rings.get(&name.text).cloned() else {
            let known = self.env.rings.keys().map(String::as_str);
            return Err(Failure::new(format!("unknown ring `{}`", name.text))
                .at(name.span)
                .hint("a ring gets its name from `ring R = ...`")
                .hint_if(did_you_mean(&name.text, known)));
        };
        self.env.enter(ring, Some(name.text.clone()));
        self.echo_ring(echo)
    }

    fn echo_ring(&self, echo: Echo) -> Outcome<()> {
        match echo {
            Echo::On => self.show_ring(),
            Echo::Off => Ok(()),
        }
    }

    pub(super) fn show_ring(&self) -> Outcome<()> {
        self.show(Output::Ring(self.env.ring_name(), &self.ring()?))
    }
}

/// A ring as it is declared: `R = QQ[x, y] lex`, or the same without a name.
pub(super) fn described_ring(name: Option<&str>, ring: &Ring) -> String {
    match name {
        Some(name) => format!("{name} = {}", ring_name(ring)),
        None => ring_name(ring),
    }
}
