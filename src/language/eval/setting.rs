//! Finding the names that a command's polynomials were given by.
//!
//! Values carry no names. So the names in the text of the command are looked up, and those in the
//! text that each of them was bound to. A working uses a name only for a polynomial that equals its
//! present value, so that whatever it says of the name is true.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use super::Evaluator;
use crate::engine::polynomial::field::Field;
use crate::engine::polynomial::notation::{SUBSCRIPTS, split_index};
use crate::engine::{Order, Polynomial, Ring};
use crate::language::syntax::{Outcome, Span};
use crate::language::value::Value;
use crate::language::value::setting::{Named, Setting, usual_spelling};

impl Evaluator<'_> {
    /// The names that the members of `value`, which the text at `span` gave, may go by.
    pub(super) fn sources(&self, value: &Value, span: Span) -> Vec<String> {
        if !matches!(value, Value::List(_) | Value::Set(_) | Value::Ideal(_)) {
            return Vec::new();
        }
        let mut names = self.names_in(span);
        let mut seen: FxHashSet<String> = names.iter().cloned().collect();
        // Those of the names' own values are taken now, since `I = I + <h>` is about to lose them.
        for name in names.clone() {
            if let Some(binding) = self.env.binding(&name) {
                let earlier = binding.provenance.made_from.iter().cloned();
                names.extend(earlier.filter(|name| seen.insert(name.clone())));
            }
        }
        names
    }

    /// The bound and local names in the text at `span`, each once, in order.
    fn names_in(&self, span: Span) -> Vec<String> {
        let is_in_word = |c: char| c.is_alphabetic() || c == '_' || as_digit(c).is_some();
        let mut seen = FxHashSet::default();
        let mut names = Vec::new();
        for word in self.source.slice(span).split(|c| !is_in_word(c)) {
            if !word.starts_with(char::is_alphabetic) || !seen.insert(word) {
                continue;
            }
            let name: String = word.chars().map(|c| as_digit(c).unwrap_or(c)).collect();
            if self.local(&name).is_some() || self.env.binding(&name).is_some() {
                names.push(name);
            }
        }
        names
    }

    /// Whether the name stands for something, so that a working must not give it a new meaning.
    pub(super) fn is_taken(&self, name: &str) -> bool {
        self.local(name).is_some() || self.env.is_symbol(name) || self.env.binding(name).is_some()
    }

    /// The setting of the command at `span`.
    pub(super) fn setting(&self, span: Span) -> Outcome<Setting> {
        let ring = match self.env.ring() {
            Some(ring) => ring.clone(),
            // Only whole numbers are worked with here, and their steps do not mention the ring.
            None => Ring::new(Field::rationals(), ["x"], Order::lex())?,
        };
        let locals = self.locals.iter().map(|local| &*local.name);
        let mut setting = Setting::new(ring, self.env.live_names().chain(locals));

        let mut seen = FxHashSet::default();
        let mut waiting = VecDeque::from(self.names_in(span));
        while let Some(name) = waiting.pop_front() {
            if !seen.insert(usual_spelling(&name)) {
                continue;
            }
            if let Some(value) = self.local(&name) {
                introduce(&mut setting, name, value);
            } else if let Some(binding) = self.env.binding(&name) {
                waiting.extend(binding.provenance.made_from.iter().cloned());
                introduce(&mut setting, name, &binding.value);
            }
        }
        // A name such as f1 is meant for a generator, even if the generator was written out again.
        for (name, binding) in &self.env.names {
            let (_, index) = split_index(name);
            let is_hidden = self.local(name).is_some() || self.env.is_symbol(name);
            let is_here = binding.home.as_ref() == Some(&setting.ring);
            if !index.is_empty() && is_here && !is_hidden && seen.insert(usual_spelling(name)) {
                introduce(&mut setting, name.clone(), &binding.value);
            }
        }
        Ok(setting)
    }
}

/// The digit that a digit or a subscript stands for.
fn as_digit(c: char) -> Option<char> {
    if c.is_ascii_digit() {
        return Some(c);
    }
    let digit = SUBSCRIPTS.iter().position(|&subscript| subscript == c)?;
    char::from_digit(digit as u32, 10)
}

/// Adds the name to the setting, if its value is a polynomial or an ideal that the ring can hold.
fn introduce(setting: &mut Setting, name: String, value: &Value) {
    let ring = &setting.ring;
    let polynomial = match value {
        Value::Polynomial(f) => f.carried_to(ring),
        Value::Number(number) => Polynomial::constant(ring, number),
        Value::Module(module) => {
            let value = module.generators().to_vec();
            setting.ideals.push(Named { name, value });
            return;
        }
        Value::Ideal(ideal) => {
            let generators = ideal.generators().iter().map(|f| f.carried_to(ring));
            if let Ok(value) = generators.collect() {
                setting.ideals.push(Named { name, value });
            }
            return;
        }
        _ => return,
    };
    if let Ok(value) = polynomial {
        setting.polynomials.push(Named { name, value });
    }
}
