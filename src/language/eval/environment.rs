//! What a session has declared. The maps are persistent, so a copy to fall back on costs nothing.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

use rpds::RedBlackTreeMapSync;

use super::foreign_words::advice_on;
use super::options::SessionOptions;
use super::sheet::Key;
use super::symbols::{CurrentRing, symbols_of, without_underscore};
use crate::engine::Caveats;
use crate::engine::Qualified;
use crate::engine::ideal::Options;
use crate::engine::polynomial::notation::{split_index, split_primes};
use crate::engine::{Result, Ring};
use crate::language::commands::{self, Command};
use crate::language::syntax::{Source, Vocabulary};
use crate::language::value::Comparer;
use crate::language::value::Value;

/// The other rings in which a binding remembers its value. Each copy may hold a whole basis.
const REMEMBERED_RINGS: usize = 4;

/// What a name stands for.
pub(super) struct Binding {
    pub(super) value: Value,
    pub(super) caveats: Caveats,
    /// The ring that was current when the name was bound.
    pub(super) origin: Option<Ring>,
    /// The ring of the polynomials in the value, if it has any.
    pub(super) home: Option<Ring>,
    pub(super) provenance: Provenance,
    /// The value in the last few other rings, newest first, so that an ideal computes its basis
    /// once in each.
    carried: Mutex<Vec<Carried>>,
}

/// Where a binding came from. It is empty unless a statement `name = …` made it.
#[derive(Clone, Default)]
pub(super) struct Provenance {
    /// For a collection, the names in the text that gave it. A working calls its members by them.
    pub(super) made_from: Vec<String>,
    /// The script of the statement, and the byte at which that starts. By these, `mark` tells a
    /// student's answer from a value of the sheet's own.
    pub(super) script: Weak<Source>,
    pub(super) position: usize,
}

impl Provenance {
    /// Whether one statement made both bindings.
    pub(super) fn is_same(&self, other: &Self) -> bool {
        self.script.ptr_eq(&other.script) && self.position == other.position
    }
}

struct Carried {
    ring: Ring,
    value: Qualified<Value>,
}

impl Binding {
    /// The value, carried to another ring.
    pub(super) fn in_ring(&self, ring: &Ring, options: Options) -> Result<Qualified<Value>> {
        if let Some(known) = self.carried().iter().find(|known| known.ring == *ring) {
            return Ok(known.value.clone());
        }
        let value = Qualified::collect(|caveats| {
            let mut comparer = Comparer {
                ring: Some(ring),
                options,
                caveats,
            };
            self.value.carried_to(ring, &mut comparer)
        })?;
        let newest = Carried {
            ring: ring.clone(),
            value: value.clone(),
        };
        let mut carried = self.carried();
        carried.insert(0, newest);
        carried.truncate(REMEMBERED_RINGS);
        Ok(value)
    }

    /// A copy whose values share no cache with this one's.
    fn detached(&self) -> Self {
        let mut carried = Vec::new();
        for known in self.carried().iter() {
            let (value, caveats) = known.value.clone().into_parts();
            carried.push(Carried {
                ring: known.ring.clone(),
                value: Qualified::new(value.detached(), caveats),
            });
        }
        Self {
            value: self.value.detached(),
            caveats: self.caveats.clone(),
            origin: self.origin.clone(),
            home: self.home.clone(),
            provenance: self.provenance.clone(),
            carried: Mutex::new(carried),
        }
    }

    fn carried(&self) -> MutexGuard<'_, Vec<Carried>> {
        self.carried.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[derive(Clone, Default)]
pub(crate) struct Environment {
    pub(super) names: RedBlackTreeMapSync<String, Arc<Binding>>,
    pub(super) rings: RedBlackTreeMapSync<String, Ring>,
    current: Option<CurrentRing>,
    pub(in crate::language) options: SessionOptions,
    /// The questions that have been asked, in order.
    pub(in crate::language) sheet: Arc<Vec<Arc<Key>>>,
    /// What the rules of divisions have rested on since the last command ended. The engine stands
    /// between a rule and the command that needs it, so they meet here. Copies share it.
    pub(super) rule_caveats: Arc<Mutex<Caveats>>,
}

impl Environment {
    /// The current ring.
    pub(crate) fn ring(&self) -> Option<&Ring> {
        self.current.as_ref().map(|current| &current.ring)
    }

    /// The name of the current ring.
    pub(super) fn ring_name(&self) -> Option<&str> {
        self.current.as_ref()?.name.as_deref()
    }

    /// Makes `ring` current, and keeps it under `name` if that is given.
    pub(crate) fn enter(&mut self, ring: Ring, name: Option<String>) {
        if let Some(name) = &name {
            self.rings.insert_mut(name.clone(), ring.clone());
        }
        self.current = Some(CurrentRing::new(ring, name));
    }

    pub(super) fn bind(&mut self, name: &str, value: Value, caveats: Caveats) {
        self.bind_with(name, value, caveats, Provenance::default());
    }

    /// Binds a name, and keeps where its value came from.
    pub(super) fn bind_with(
        &mut self,
        name: &str,
        value: Value,
        caveats: Caveats,
        provenance: Provenance,
    ) {
        let binding = Binding {
            origin: self.ring().cloned(),
            home: value.ring().cloned(),
            value,
            caveats,
            provenance,
            carried: Mutex::default(),
        };
        self.names.insert_mut(name.into(), Arc::new(binding));
    }

    /// The same rings and options, with no name bound.
    pub(super) fn without_names(&self) -> Self {
        Self {
            names: RedBlackTreeMapSync::default(),
            ..self.clone()
        }
    }

    /// The same names, rings and options, with no question asked.
    pub(super) fn without_sheet(&self) -> Self {
        Self {
            sheet: Arc::default(),
            ..self.clone()
        }
    }

    /// A copy that shares no cache with this one, so that work in one saves none in the other.
    pub(super) fn detached(&self) -> Self {
        let mut copy = self.clone();
        for (name, binding) in &self.names {
            copy.names
                .insert_mut(name.clone(), Arc::new(binding.detached()));
        }
        copy
    }

    /// Forgets all rings, names and questions, and keeps the options.
    pub(super) fn reset(&mut self) {
        self.options.seeding.restart();
        *self = Self {
            options: self.options.clone(),
            ..Self::default()
        };
    }

    /// Variables, parameters, bound names and the names of rings.
    pub(super) fn live_names(&self) -> impl Iterator<Item = &str> {
        let symbols = self.ring().into_iter().flat_map(symbols_of);
        symbols
            .chain(self.names.keys())
            .chain(self.rings.keys())
            .map(String::as_str)
    }

    /// The ways to read a word as a product of variables and parameters: none, the only one, or
    /// two of several.
    pub(super) fn splittings(&self, word: &str) -> Vec<Vec<&str>> {
        match &self.current {
            Some(current) => current.splittings(word),
            None => Vec::new(),
        }
    }

    /// Whether a word is a variable, a parameter or a product of them.
    pub(crate) fn is_symbol(&self, word: &str) -> bool {
        !self.splittings(word).is_empty()
    }

    /// The binding of a word that no variable hides. `f1`, `f_1` and `f₁` find each other.
    pub(super) fn binding(&self, word: &str) -> Option<&Arc<Binding>> {
        let binding = match self.names.get(word) {
            Some(binding) => binding,
            None => self.names.get(&other_spelling(word)?)?,
        };
        if self.is_symbol(word) {
            return None;
        }
        Some(binding)
    }

    #[cfg(feature = "jupyter")]
    pub(crate) fn is_bound(&self, word: &str) -> bool {
        self.binding(word).is_some()
    }

    pub(super) fn is_function(&self, word: &str) -> bool {
        self.binding(word)
            .is_some_and(|binding| matches!(binding.value, Value::Function(_)))
    }

    /// The command of this name. Another letter case serves when the word means nothing else.
    pub(super) fn command(&self, word: &str) -> Option<&'static Command> {
        if let Some(command) = commands::find(word) {
            return Some(command);
        }
        let mut alike = commands::all().filter(|command| command.name.eq_ignore_ascii_case(word));
        let command = alike.next()?;
        if alike.next().is_some() || self.is_symbol(word) || self.binding(word).is_some() {
            return None;
        }
        Some(command)
    }
}

/// `f1` for `f_1` and `f_1` for `f1`; `None` for a word without an index.
fn other_spelling(word: &str) -> Option<String> {
    let (unprimed, primes) = split_primes(word);
    let (stem, index) = split_index(unprimed);
    if index.is_empty() {
        return None;
    }
    without_underscore(word).or_else(|| Some(format!("{stem}_{index}{primes}")))
}

impl Vocabulary for Environment {
    fn is_callable(&self, word: &str) -> bool {
        if self.is_function(word) {
            return true;
        }
        self.command(word)
            .is_some_and(|command| !command.is_constant)
    }

    fn yields(&self, word: &str) -> bool {
        !self.is_function(word) && self.command(word).is_some_and(Command::yields)
    }

    fn is_value(&self, word: &str) -> bool {
        self.is_symbol(word) || (self.binding(word).is_some() && !self.is_function(word))
    }

    fn advice_on(&self, word: &str) -> Option<String> {
        let has_meaning =
            self.is_value(word) || self.is_callable(word) || self.rings.contains_key(word);
        if has_meaning { None } else { advice_on(word) }
    }

    fn reads_scientific(&self) -> bool {
        self.current
            .as_ref()
            .is_none_or(|current| current.reads_scientific)
    }
}
