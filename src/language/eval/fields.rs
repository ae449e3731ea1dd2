//! The field in the declaration of a ring.

use rustc_hash::FxHashSet;

use super::Evaluator;
use super::expression::whole;
use crate::engine::polynomial::field::Field;
use crate::engine::polynomial::notation::split_index;
use crate::engine::{Integer, Order, Polynomial, Ring, number};
use crate::language::syntax::ast::{BaseField, Expr, ExprKind, Name, RingDeclaration};
use crate::language::syntax::failure::At;
use crate::language::syntax::{Failure, Outcome};

/// The bound on the divisors that are tried, for a hint, on a size that is no power of a prime.
const TRIAL_DIVISORS: u32 = 1000;

/// The name of the generator of `GF(9)`.
const GENERATOR: &str = "a";

impl Evaluator<'_> {
    pub(super) fn declared_field(&mut self, declaration: &RingDeclaration) -> Outcome<Field> {
        let mut field = match &declaration.base {
            BaseField::Rationals => Field::rationals(),
            BaseField::Residues(modulus) => self.residues(modulus)?,
            BaseField::Finite(size, generator) => self.finite_field(size, generator.as_ref())?,
        };
        if let Some((name, minimal)) = &declaration.root {
            field = self.extension(field, name, minimal)?;
        }
        check_distinct(declaration, &field)?;
        if !declaration.parameters.is_empty() {
            let parameters = declaration.parameters.iter().map(|name| &name.text);
            field = field.with_parameters(parameters)?;
        }
        self.note_parameters_like_roots(&declaration.parameters);
        Ok(field)
    }

    fn residues(&mut self, modulus: &Expr) -> Outcome<Field> {
        let n = whole(&self.evaluate(modulus)?).at(modulus.span)?;
        if let Some((_, 2..)) = number::prime_power(&n)? {
            return Err(Failure::new(format!(
                "the integers modulo {n} are no field, since {n} is not a prime"
            ))
            .at(modulus.span)
            .hint(format!(
                "the field of {n} elements is another ring, GF({n})"
            )));
        }
        prime_field(&n).at(modulus.span)
    }

    fn finite_field(&mut self, size: &Expr, generator: Option<&Name>) -> Outcome<Field> {
        let q = whole(&self.evaluate(size)?).at(size.span)?;
        match (number::prime_power(&q).at(size.span)?, generator) {
            (Some((_, 1)), Some(name)) => {
                let message = format!("GF({q}) is a prime field, so it has no generator to name");
                let hint = format!("for a parameter, write `GF({q})({})`", name.text);
                Err(Failure::new(message).at(name.span).hint(hint))
            }
            (Some((p, degree @ 2..)), _) => {
                let name = generator.map_or(GENERATOR, |name| &name.text);
                let field = Field::of_prime_power(&p, degree, name).at(size.span)?;
                self.note(format!(
                    "GF({q}) is taken as {field}; whole numbers in it count modulo {p}"
                ));
                Ok(field)
            }
            _ => prime_field(&q).at(size.span),
        }
    }

    fn extension(&mut self, base: Field, name: &Name, minimal: &Expr) -> Outcome<Field> {
        if base.algebraic().is_some() {
            let hint = format!(
                "a larger finite field is written over its prime field {}",
                base.prime_field()
            );
            let failure = Failure::new("a root is adjoined to QQ or GF(p) only");
            return Err(failure.at(name.span).hint(hint));
        }
        let line = Ring::new(base, [&name.text], Order::degrevlex()).at(name.span)?;
        let before = self.env.clone();
        self.env.enter(line.clone(), None);
        let f = self.minimal_polynomial(minimal, &line);
        *self.env = before;
        Field::extension(&f?).at(minimal.span)
    }

    /// A polynomial or an equation in the one variable of `line`, which is the current ring.
    fn minimal_polynomial(&mut self, expr: &Expr, line: &Ring) -> Outcome<Polynomial> {
        if let ExprKind::Equation(left, right) = &expr.kind {
            let left = self.minimal_polynomial(left, line)?;
            return Ok(left.sub(&self.minimal_polynomial(right, line)?)?);
        }
        let f = self.evaluate(expr)?.as_polynomial(line).at(expr.span)?;
        f.ok_or_else(|| {
            let message = format!("a polynomial in `{}` is needed here", line.variables()[0]);
            let hint = "for example `QQ(a: a^2 - 2)`";
            Failure::new(message).at(expr.span).hint(hint)
        })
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
                "`{name}` is a parameter, so {polynomial} is not 0; to adjoin a root, write \
                 `QQ({name}: {polynomial})`"
            ));
        }
    }
}

fn prime_field(p: &Integer) -> Outcome<Field> {
    Field::modulo(p).map_err(|error| Failure::from(error).hint_if(size_hint(p)))
}

/// What may have been meant by a size `n` that is no power of a prime.
fn size_hint(n: &Integer) -> Option<String> {
    if n.is_zero() {
        return Some("for characteristic 0, write QQ".into());
    }
    let mut divisors = (2..TRIAL_DIVISORS).map(Integer::from);
    let p = divisors.find(|d| d < n && (n % d).is_zero())?;
    Some(format!("it is divisible by {p}, but is no power of {p}"))
}

/// `constants` is the declared field without its parameters.
fn check_distinct(declaration: &RingDeclaration, constants: &Field) -> Outcome<()> {
    let root = constants.symbols().next();
    let mut seen: FxHashSet<&String> = root.into_iter().collect();
    for name in declaration.parameters.iter().chain(&declaration.variables) {
        if seen.insert(&name.text) {
            continue;
        }
        let is_implied =
            matches!(declaration.base, BaseField::Finite(_, None)) && declaration.root.is_none();
        let hint = (is_implied && root == Some(&name.text))
            .then(|| "it is also the generator of the field; name that, as in `GF(9, t)`".into());
        let failure = Failure::new(format!("`{}` is declared twice", name.text));
        return Err(failure.at(name.span).hint_if(hint));
    }
    Ok(())
}
