//! The statements that declare, change and show the current ring.

use rustc_hash::FxHashSet;

use super::arguments::Given;
use super::expression::whole;
use super::hints::did_you_mean;
use super::{Echo, Evaluator};
use crate::engine::polynomial::field::Field;
use crate::engine::polynomial::notation::split_index;
use crate::engine::{Integer, Order, Ring, number};
use crate::language::render::{Output, ring_name};
use crate::language::syntax::ast::{Expr, ExprKind, Name, RingDeclaration};
use crate::language::syntax::failure::At;
use crate::language::syntax::{Failure, Outcome};
use crate::language::value::Value;

/// The bound on the divisors that are tried, for a hint, on a characteristic that is not prime.
const TRIAL_DIVISORS: u32 = 1000;

impl Evaluator<'_> {
    pub(super) fn declare_ring(
        &mut self,
        declaration: &RingDeclaration,
        echo: Echo,
    ) -> Outcome<()> {
        let mut field = match &declaration.characteristic {
            Some(characteristic) => self.prime_field(characteristic)?,
            None => Field::rationals(),
        };
        check_distinct(declaration)?;
        if !declaration.parameters.is_empty() {
            let parameters = declaration.parameters.iter().map(|name| &name.text);
            field = field.with_parameters(parameters)?;
        }
        self.note_parameters_like_roots(&declaration.parameters);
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

    /// On paper, `QQ(i)` and `QQ(sqrt2)` adjoin a root.
    fn note_parameters_like_roots(&mut self, parameters: &[Name]) {
        for Name { text: name, .. } in parameters {
            let polynomial = match split_index(name) {
                ("i" | "I", "") => format!("{name}^2 + 1"),
                ("sqrt" | "sqrt_", square) if !square.is_empty() => format!("{name}^2 - {square}"),
                _ => continue,
            };
            self.note(format!(
                "`{name}` is a parameter, so {polynomial} is not 0. Extension fields, as in \
                 `QQ({name}: {polynomial})`, are not offered yet: make `{name}` a variable, and \
                 add `{polynomial}` to the ideal"
            ));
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

    fn prime_field(&mut self, characteristic: &Expr) -> Outcome<Field> {
        let p = whole(&self.evaluate(characteristic)?).at(characteristic.span)?;
        let field = Field::modulo(&p).at(characteristic.span);
        field.map_err(|failure| failure.hint_if(characteristic_hint(&p)))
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

fn check_distinct(declaration: &RingDeclaration) -> Outcome<()> {
    let mut seen = FxHashSet::default();
    for name in declaration.parameters.iter().chain(&declaration.variables) {
        if !seen.insert(&name.text) {
            return Err(Failure::new(format!("`{}` is declared twice", name.text)).at(name.span));
        }
    }
    Ok(())
}

/// What may have been meant by a characteristic `n` that is not prime.
fn characteristic_hint(n: &Integer) -> Option<String> {
    if n.is_zero() {
        return Some("for characteristic 0, write QQ".into());
    }
    let mut divisors = (2..TRIAL_DIVISORS).map(Integer::from);
    let p = divisors.find(|d| d < n && (n % d).is_zero())?;
    let exponent = (number::log2(n) / number::log2(&p)).round() as usize;
    if p.pow(exponent) == *n {
        Some(format!(
            "fields of prime-power order are not offered; work over GF({p}) with one more \
             variable and its minimal polynomial"
        ))
    } else {
        Some(format!("it is divisible by {p}"))
    }
}
