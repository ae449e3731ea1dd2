//! What a word means: a local name, a product of variables, a bound name, a ring or a command.

use super::Evaluator;
use super::rings::described_ring;
use super::symbols::symbols_of;
use crate::engine::{Error, Polynomial, Ring};
use crate::language::commands::{self, Command};
use crate::language::render::ring_name;
use crate::language::syntax::ast::Name;
use crate::language::syntax::failure::shorten;
use crate::language::syntax::{Failure, Outcome};
use crate::language::value::Value;

/// Cyrillic and Greek letters, and in the same order the Latin ones that they look like.
const LOOKALIKES: &str = "аеорсухАВЕКМНОРСТХУοχ";
const LATIN: &str = "aeopcyxABEKMHOPCTXYox";

/// The length from which the right side of an assignment is too long to repeat in a hint.
const QUOTED_BYTES: usize = 60;

/// A value that was written as a product without operators. A power applies to `last` alone.
pub(crate) struct Juxtaposed {
    pub(crate) leading: Option<Value>,
    pub(crate) last: Value,
}

impl From<Value> for Juxtaposed {
    fn from(last: Value) -> Self {
        Self {
            leading: None,
            last,
        }
    }
}

impl Evaluator<'_> {
    /// The value of a word that stands alone.
    pub(super) fn resolve(&mut self, word: &str) -> Outcome<Juxtaposed> {
        if let Some(value) = self.local(word) {
            return Ok(value.clone().into());
        }
        if let Some(symbols) = self.symbols(word)? {
            return Ok(symbols);
        }
        if let Some(value) = self.bound(word)? {
            return Ok(value.into());
        }
        if let Some(ring) = self.env.rings.get(word) {
            return Ok(Value::from(ring_name(ring)).into());
        }
        if let Some(command) = self.env.command(word) {
            if !command.is_constant {
                return Err(needs_arguments(word, command));
            }
            return Ok(self.constant(command)?.into());
        }
        match word.to_lowercase().as_str() {
            "true" => Ok(Value::from(true).into()),
            "false" => Ok(Value::from(false).into()),
            _ => Err(self.unknown_name(word)),
        }
    }

    pub(super) fn local(&self, word: &str) -> Option<&Value> {
        let local = self.locals.iter().rfind(|local| local.name == word)?;
        Some(&local.value)
    }

    /// The variable, parameter or product of them that a word spells.
    pub(super) fn symbols(&mut self, word: &str) -> Outcome<Option<Juxtaposed>> {
        let Some(ring) = self.env.ring() else {
            return Ok(None);
        };
        let splittings = self.env.splittings(word);
        let pieces = match &splittings[..] {
            [] => return self.lookalike(word),
            [only] => only,
            [first, second, ..] => return Err(splits_in_two_ways(word, first, second)),
        };
        if let Some(hidden) = pieces.iter().find(|piece| self.local(piece).is_some()) {
            return Err(hidden_by_parameter(word, hidden, pieces));
        }
        let mut factors = pieces
            .iter()
            .filter_map(|piece| Polynomial::named(ring, piece));
        let last = factors.next_back().map_or(Value::Nothing, Value::from);
        let leading = match factors.next() {
            Some(first) => Some(factors.try_fold(first, |product, factor| product.mul(&factor))?),
            None => None,
        };
        Ok(Some(Juxtaposed {
            leading: leading.map(Value::from),
            last,
        }))
    }

    /// The symbols that a word spells once its Cyrillic and Greek letters are read as Latin.
    fn lookalike(&mut self, word: &str) -> Outcome<Option<Juxtaposed>> {
        if word.is_ascii() || self.env.names.contains_key(word) {
            return Ok(None);
        }
        let latin: String = word.chars().map(as_latin).collect();
        if latin == word || !self.env.is_symbol(&latin) {
            return Ok(None);
        }
        self.note(format!(
            "`{word}` has Cyrillic or Greek letters, and was read as the Latin `{latin}` that it \
             looks like"
        ));
        self.symbols(&latin)
    }

    /// The value of a bound name, in the current ring.
    fn bound(&mut self, word: &str) -> Outcome<Option<Value>> {
        let Some(binding) = self.env.binding(word).cloned() else {
            return Ok(None);
        };
        self.inherit_caveats(&binding.caveats);
        let (Some(home), Some(ring)) = (&binding.home, self.env.ring()) else {
            return Ok(Some(binding.value.clone()));
        };
        if self.keeps_rings || home == ring {
            return Ok(Some(binding.value.clone()));
        }
        let value = binding
            .in_ring(ring, self.engine_options())
            .map_err(|error| self.not_carried(word, home, error))?
            .noted_in(&mut self.caveats);
        let becomes_root = ring.field().algebraic().is_some_and(|k| {
            home.field().algebraic() != Some(k) && symbols_of(home).any(|own| own == k.name())
        });
        if becomes_root || home.field().prime_field() != ring.field().prime_field() {
            self.note(format!(
                "`{word}` was carried from {} to {}, each polynomial on its own",
                home.field(),
                ring.field()
            ));
        }
        Ok(Some(value))
    }

    /// The failure for an error in carrying the value of `word` out of the ring `home`.
    fn not_carried(&self, word: &str, home: &Ring, error: Error) -> Failure {
        let (Error::CannotCarry(_) | Error::InvalidOrder(_) | Error::DivisionByZero) = error else {
            return error.into();
        };
        let named = self.env.rings.iter().find(|(_, ring)| *ring == home);
        let name = named.map(|(name, _)| name.as_str());
        let place = described_ring(name, home);
        Failure::new(format!(
            "`{word}` belongs to the ring {place}, and cannot be carried over: {error}"
        ))
        .hint_if(name.map(|name| format!("`use {name}` goes back to that ring")))
    }

    /// Refuses to bind a variable, a parameter or a product of them. `right_side` is the text
    /// after the `=`.
    pub(super) fn check_assignable(&self, name: &Name, right_side: Option<&str>) -> Outcome<()> {
        let word = &name.text;
        let splittings = self.env.splittings(word);
        let Some(pieces) = splittings.first() else {
            return Ok(());
        };
        let what = if pieces.len() > 1 {
            let product = shorten(&pieces.join("*"), 40);
            format!("the product {product} of variables")
        } else if self.ring()?.position(pieces[0]).is_some() {
            "a variable of the ring".into()
        } else if self
            .ring()?
            .field()
            .parameters()
            .iter()
            .any(|own| own == pieces[0])
        {
            "a parameter of the field".into()
        } else {
            "the generator of the field".into()
        };
        let failure = Failure::new(format!("`{word}` is {what}, so it cannot be assigned"));
        Err(failure
            .at(name.span)
            .hint("choose another name")
            .hint_if(right_side.and_then(|right_side| equation_hint(word, right_side))))
    }
}

fn as_latin(letter: char) -> char {
    let mut pairs = LOOKALIKES.chars().zip(LATIN.chars());
    match pairs.find(|&(lookalike, _)| lookalike == letter) {
        Some((_, latin)) => latin,
        None => letter,
    }
}

fn needs_arguments(word: &str, command: &Command) -> Failure {
    let mut hint = format!("write `{}`", command.usage());
    // `janet_like` is a command, and `JanetLike` its division.
    let joined = word.replace('_', "");
    let is_twin = |other: &&Command| other.is_constant && other.name.eq_ignore_ascii_case(&joined);
    if let Some(division) = commands::all().find(is_twin) {
        hint += &format!(", or `{}` for the division", division.name);
    }
    Failure::new(format!("`{word}` is a command, and needs its arguments")).hint(hint)
}

fn splits_in_two_ways(word: &str, first: &[&str], second: &[&str]) -> Failure {
    let word = shorten(word, 30);
    let first = shorten(&first.join("*"), 60);
    let second = shorten(&second.join("*"), 60);
    Failure::new(format!(
        "`{word}` is ambiguous: it splits into variables in more than one way"
    ))
    .hint(format!("write `{first}` or `{second}`"))
}

fn hidden_by_parameter(word: &str, hidden: &str, pieces: &[&str]) -> Failure {
    let product = shorten(&pieces.join("*"), 60);
    Failure::new(format!(
        "`{word}` is ambiguous: `{hidden}` is both a variable and a parameter of this function"
    ))
    .hint(format!(
        "write `{product}` to use the parameter, or give the parameter another name"
    ))
}

/// How to write `left = right` if it was meant as an equation.
fn equation_hint(left: &str, right: &str) -> Option<String> {
    if right.len() >= QUOTED_BYTES || right.starts_with(['<', '[', '{', '⟨']) {
        return None;
    }
    let polynomial = if right.contains(['+', '-', '−']) {
        format!("{left} - ({right})")
    } else {
        format!("{left} - {right}")
    };
    Some(format!(
        "for an equation, write the polynomial `{polynomial}`; else choose another name"
    ))
}
