//! The ring and the user's names, in terms of which a working is told.

use std::collections::BTreeSet;

use crate::engine::polynomial::notation::split_index;
use crate::engine::{Polynomial, Ring};

/// Something with the name that it is told by.
#[derive(Debug, Clone)]
pub(crate) struct Named<T> {
    pub(crate) name: String,
    pub(crate) value: T,
}

/// What the session had declared when a working began.
#[derive(Debug)]
pub(crate) struct Setting {
    pub(crate) ring: Ring,
    /// The polynomials that were given by name. Of two equal ones, the earlier is preferred.
    pub(crate) polynomials: Vec<Named<Polynomial>>,
    /// The generators of the ideals that were given by name.
    pub(crate) ideals: Vec<Named<Vec<Polynomial>>>,
    /// Every name that has a meaning, in its usual spelling.
    taken: BTreeSet<String>,
}

impl Setting {
    /// A setting in which nothing is given by name yet.
    pub(crate) fn new<'a>(ring: Ring, taken: impl Iterator<Item = &'a str>) -> Self {
        Self {
            ring,
            polynomials: Vec::new(),
            ideals: Vec::new(),
            taken: taken.map(usual_spelling).collect(),
        }
    }

    pub(crate) fn is_taken(&self, name: &str) -> bool {
        self.taken.contains(&usual_spelling(name))
    }

    /// The names with a meaning that are `stem` followed by an index, in their usual spelling.
    pub(crate) fn taken_with_stem(&self, stem: &str) -> impl Iterator<Item = &String> {
        let stem = stem.trim_end_matches('_');
        self.taken.iter().filter(move |name| {
            let (own_stem, index) = split_index(name);
            own_stem == stem && !index.is_empty()
        })
    }
}

/// `f1` for `f_1`, which is the same name. Any other name is left as it is.
pub(crate) fn usual_spelling(name: &str) -> String {
    let (stem, index) = split_index(name);
    match stem.strip_suffix('_') {
        Some(letters) if !letters.is_empty() && !index.is_empty() => format!("{letters}{index}"),
        _ => name.into(),
    }
}
