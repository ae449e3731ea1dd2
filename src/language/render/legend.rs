//! The names of the elements that a working numbers.
//!
//! An element that the user gave by name keeps that name, and gains a prime whenever it is changed.
//! Any other gets a letter and an index that mean nothing else in the session.

use std::sync::Arc;

use crate::engine::polynomial::event::{Event, Stage, Treatment};
use crate::engine::polynomial::notation::split_index;
use crate::engine::polynomial::worked::{EliminationStep, Step};
use crate::engine::{Polynomial, Ring};
use crate::language::value::setting::{Named, Setting, usual_spelling};

/// The letters for elements, when the usual one is in use.
const ELEMENT_LETTERS: [&str; 6] = ["f", "g", "h", "p", "q", "r"];

/// The letters for an ideal that was given without a name.
const IDEAL_LETTERS: [&str; 4] = ["I", "J", "K", "L"];

/// The letters for the ideals that a quotient or saturation is the intersection of.
const PART_LETTERS: [&str; 4] = ["A", "B", "C", "D"];

struct Element {
    name: String,
    polynomial: Polynomial,
    /// Whether the name is the user's, or comes from it by primes.
    is_users: bool,
}

/// Follows a working. Each event is first [opened](Self::open), then told, and then
/// [closed](Self::close).
pub(crate) struct Legend {
    setting: Arc<Setting>,
    /// The ring of the numbered elements.
    ring: Ring,
    elements: Vec<Element>,
    /// What stands before the index in a name that is made up.
    stem: String,
    /// The index in the last such name.
    last_index: usize,
    /// The ideals that a textbook method has named.
    ideals: Vec<Named<Vec<Polynomial>>>,
}

impl Legend {
    pub(super) fn new(setting: &Arc<Setting>) -> Self {
        Self {
            setting: setting.clone(),
            ring: setting.ring.clone(),
            elements: Vec::new(),
            stem: "f".into(),
            last_index: 0,
            ideals: Vec::new(),
        }
    }

    pub(super) fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The name of an ideal, if it has one.
    pub(super) fn ideal_name(&self, generators: &[Polynomial]) -> Option<&str> {
        let ideal = self.ideals.iter().find(|ideal| ideal.value == generators)?;
        Some(&ideal.name)
    }

    /// The first of `letters` that means nothing yet, or else the first of them with an index.
    pub(super) fn free_name(&self, letters: &[&str]) -> String {
        let is_free = |name: &str| {
            !self.setting.is_taken(name) && self.ideals.iter().all(|ideal| ideal.name != name)
        };
        if let Some(letter) = letters.iter().find(|letter| is_free(letter)) {
            return letter.to_string();
        }
        let mut index = 1;
        while !is_free(&format!("{}{index}", letters[0])) {
            index += 1;
        }
        format!("{}{index}", letters[0])
    }

    pub(super) fn users_ring(&self) -> &Ring {
        &self.setting.ring
    }

    pub(super) fn name(&self, element: usize) -> &str {
        &self.elements[element].name
    }

    pub(super) fn polynomial(&self, element: usize) -> &Polynomial {
        &self.elements[element].polynomial
    }

    /// The name that an element has once it is `f`. It may be the next element to be added.
    pub(super) fn new_name(&self, element: usize, f: &Polynomial) -> String {
        match self.elements.get(element) {
            Some(old) if old.is_users && old.polynomial != *f => format!("{}'", old.name),
            Some(old) => old.name.clone(),
            None => format!("{}{}", self.stem, self.free_index(element)),
        }
    }

    /// Names the elements that the event numbers afresh.
    pub(super) fn open(&mut self, event: &Event) {
        match event {
            Event::Begin { elements, .. } if elements.is_empty() => {}
            Event::Begin {
                stage: Stage::Division,
                elements,
            } => self.number(elements, "g"),
            Event::Begin { elements, .. } => self.number(elements, "f"),
            Event::SPolynomial { f, g, .. } => self.number(&[f.clone(), g.clone()], "f"),
            Event::Worked(Step::Task { ideals, .. }) => {
                for generators in ideals {
                    self.name_ideal(generators, &IDEAL_LETTERS);
                }
            }
            Event::Worked(Step::Elimination(EliminationStep::Parts(parts))) => {
                for generators in parts {
                    self.name_ideal(generators, &PART_LETTERS);
                }
            }
            Event::Worked(Step::Basis(basis)) => {
                self.ring = basis.ring.clone();
                self.number(&basis.elements, "g");
            }
            _ => {}
        }
    }

    /// Takes note of the element that the event has added or changed.
    pub(super) fn close(&mut self, event: &Event) {
        match event {
            Event::Pair { outcome, .. } | Event::Prolongation { outcome, .. } => {
                if let Treatment::Reduced { added, .. } = outcome
                    && let Some((element, f)) = added
                {
                    self.set(*element, f);
                }
            }
            Event::Monic { element, result } => self.set(*element, result),
            Event::TailReduced { element, reduction } => self.set(*element, &reduction.remainder),
            _ => {}
        }
    }

    fn name_ideal(&mut self, generators: &[Polynomial], letters: &[&str]) {
        if self.ideal_name(generators).is_some() {
            return;
        }
        let mut given = self.setting.ideals.iter();
        let name = match given.find(|ideal| ideal.value == generators) {
            Some(ideal) => ideal.name.clone(),
            None => self.free_name(letters),
        };
        let value = generators.to_vec();
        self.ideals.push(Named { name, value });
    }

    fn set(&mut self, element: usize, f: &Polynomial) {
        let name = self.new_name(element, f);
        if let Some(old) = self.elements.get_mut(element) {
            old.name = name;
            old.polynomial = f.clone();
            return;
        }
        debug_assert_eq!(element, self.elements.len());
        self.last_index = self.free_index(element);
        self.elements.push(Element {
            name,
            polynomial: f.clone(),
            is_users: false,
        });
    }

    /// The element's own number if that makes a new name, and otherwise the next one that does.
    fn free_index(&self, element: usize) -> usize {
        let mut index = element.max(self.last_index) + 1;
        while self.setting.is_taken(&format!("{}{index}", self.stem)) {
            index += 1;
        }
        index
    }

    fn number(&mut self, polynomials: &[Polynomial], usual_letter: &str) {
        if let Some(f) = polynomials.first() {
            self.ring = f.ring().clone();
        }
        let users_names = self.users_names(polynomials);
        self.stem = self.stem_beside(&users_names, usual_letter);
        self.last_index = 0;
        self.elements.clear();
        for (f, users_name) in polynomials.iter().zip(users_names) {
            match users_name {
                Some(name) => self.elements.push(Element {
                    name,
                    polynomial: f.clone(),
                    is_users: true,
                }),
                None => self.set(self.elements.len(), f),
            }
        }
    }

    /// The user's name for each polynomial that has one. No name is used twice.
    fn users_names(&self, polynomials: &[Polynomial]) -> Vec<Option<String>> {
        let mut unused = Vec::new();
        for Named { name, value } in &self.setting.polynomials {
            if let Ok(value) = value.carried_to(&self.ring) {
                let name = name.clone();
                unused.push(Named { name, value });
            }
        }
        let mut names = Vec::new();
        for f in polynomials {
            let place = unused.iter().position(|named| named.value == *f);
            names.push(place.map(|place| unused.remove(place).name));
        }
        names
    }

    /// The stem for the other elements: that of the user's names if they have one, so that g3
    /// follows g1 and g2. A stem is passed over if it also names something that is not here.
    fn stem_beside(&self, users_names: &[Option<String>], usual_letter: &str) -> String {
        let names: Vec<&str> = users_names.iter().flatten().map(String::as_str).collect();
        let here: Vec<String> = names.iter().copied().map(usual_spelling).collect();
        let is_clear = |stem: &&str| {
            let mut taken = self.setting.taken_with_stem(stem);
            taken.all(|name| here.contains(name))
        };
        let mut stems = common_stem(&names)
            .into_iter()
            .chain([usual_letter])
            .chain(ELEMENT_LETTERS);
        stems.find(is_clear).unwrap_or(usual_letter).into()
    }
}

/// The stem of names that differ only in their indices.
fn common_stem<'a>(names: &[&'a str]) -> Option<&'a str> {
    let (stem, _) = split_index(names.first()?);
    let has_stem = |name: &&str| {
        let (own_stem, index) = split_index(name);
        own_stem == stem && !index.is_empty()
    };
    names.iter().all(has_stem).then_some(stem)
}
