//! What the names of a Singular script stand for. Polynomials and ideals belong to the ring in
//! which they are declared, and whole numbers to none.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::engine::polynomial::field::Field;
use crate::engine::{Polynomial, Ring};
use crate::language::formats::script::{Lexicon, Procedures, Quantity, Unknown};
use crate::language::syntax::{Failure, Outcome};

pub(super) const LEXICON: Lexicon = Lexicon {
    comments: &[("//", "\n"), ("/*", "*/"), ("#!", "\n")],
    name_marks: "_@'",
    raw_quote: None,
};

/// The type that a name is declared with.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Type {
    Integer,
    IntegerVector,
    Polynomial,
    Ideal,
    /// Any other type whose values belong to a ring.
    OtherInRing,
    /// Any other type, or one that is not known.
    Other,
}

impl Type {
    /// The type that a declaration starts with.
    pub(super) fn of(word: &str) -> Option<Self> {
        Some(match word {
            "int" | "bigint" => Self::Integer,
            "intvec" => Self::IntegerVector,
            "poly" | "number" => Self::Polynomial,
            "ideal" => Self::Ideal,
            "vector" | "module" | "matrix" | "map" | "resolution" => Self::OtherInRing,
            "def" | "list" | "string" | "intmat" | "bigintmat" | "link" | "ring" | "qring" => {
                Self::Other
            }
            _ => return None,
        })
    }

    fn is_in_ring(self) -> bool {
        matches!(self, Self::Polynomial | Self::Ideal | Self::OtherInRing)
    }
}

#[derive(Clone)]
pub(super) struct Entry {
    pub(super) declared: Type,
    /// One quantity, or the entries of a vector.
    pub(super) value: Result<Vec<Quantity>, Unknown>,
}

/// Entries by their names as Singular spells them, such as `f(1)`.
type Table = BTreeMap<String, Entry>;

pub(super) struct Scope {
    /// The ring, or why it is not known.
    pub(super) ring: Outcome<Ring>,
    /// Whether it is a ring that is not known, and may be one of the earlier ones.
    pub(super) may_be_earlier: bool,
    /// The variables and parameters, as Singular spells them.
    symbols: FxHashMap<String, Polynomial>,
    entries: Table,
}

impl Scope {
    /// `spellings` are those of the variables, and then those of the field's symbols.
    pub(super) fn of(ring: Ring, spellings: Vec<String>) -> Self {
        let own = ring.variables().iter().chain(ring.field().symbols());
        let symbols = own.filter_map(|name| Polynomial::named(&ring, name));
        Self {
            symbols: spellings.into_iter().zip(symbols).collect(),
            ring: Ok(ring),
            may_be_earlier: false,
            entries: Table::new(),
        }
    }

    pub(super) fn unknown(reason: Failure) -> Self {
        Self {
            ring: Err(reason),
            may_be_earlier: true,
            symbols: FxHashMap::default(),
            entries: Table::new(),
        }
    }

    /// This scope once its one parameter is a root of `minimal`. It must hold no names yet.
    pub(super) fn with_root_of(&self, minimal: &Polynomial) -> Outcome<Self> {
        let ring = minimal.ring();
        let line = ring.field().parameter_ring().filter(|own| own.arity() == 1);
        let (Some(line), true) = (line, minimal.is_constant()) else {
            return Err(Failure::new(
                "a `minpoly` must be a polynomial in the ring's only parameter",
            ));
        };
        if !self.entries.is_empty() {
            return Err(Failure::new(
                "a `minpoly` is understood only before anything is declared in its ring",
            ));
        }
        let ring = ring.with_field(Field::extension(&minimal.carried_to(line)?)?)?;
        let mut symbols = self.symbols.clone();
        for symbol in symbols.values_mut() {
            *symbol = symbol.carried_to(&ring)?;
        }
        Ok(Self {
            symbols,
            ..Self::of(ring, Vec::new())
        })
    }

    pub(super) fn symbol(&self, spelling: &str) -> Option<&Polynomial> {
        self.symbols.get(spelling)
    }

    pub(super) fn entry(&self, name: &str) -> Option<&Entry> {
        self.entries.get(name)
    }
}

pub(super) struct Names {
    /// Every ring so far, after a scope that stands for having none.
    scopes: Vec<Scope>,
    /// The index of the base ring's scope.
    current: usize,
    ring_names: FxHashMap<String, usize>,
    globals: Table,
    pub(super) procedures: Procedures,
}

impl Names {
    pub(super) fn new() -> Self {
        Self {
            scopes: vec![Scope::unknown(Failure::new(
                "a ring must be declared first",
            ))],
            current: 0,
            ring_names: FxHashMap::default(),
            globals: Table::new(),
            procedures: Procedures::default(),
        }
    }

    pub(super) fn scope(&self) -> &Scope {
        &self.scopes[self.current]
    }

    /// The base ring.
    pub(super) fn ring(&self) -> Outcome<&Ring> {
        self.scope().ring.as_ref().map_err(Failure::clone)
    }

    pub(super) fn enter(&mut self, scope: Scope) {
        self.current = self.scopes.len();
        self.scopes.push(scope);
    }

    /// Changes the base ring under all its names.
    pub(super) fn replace_scope(&mut self, scope: Scope) {
        self.scopes[self.current] = scope;
    }

    pub(super) fn name_base_ring(&mut self, name: &str) {
        self.ring_names.insert(name.into(), self.current);
    }

    fn index_of_ring(&self, name: &str) -> Option<usize> {
        if name == "basering" {
            return Some(self.current);
        }
        self.ring_names.get(name).copied()
    }

    pub(super) fn scope_named(&self, name: &str) -> Option<&Scope> {
        Some(&self.scopes[self.index_of_ring(name)?])
    }

    pub(super) fn set_ring(&mut self, name: &str) {
        debug_assert!(self.scope_named(name).is_some());
        self.current = self.index_of_ring(name).unwrap_or(self.current);
    }

    pub(super) fn ring_count(&self) -> usize {
        self.scopes.len()
    }

    /// Whether any name in force is this one with indices after it.
    pub(super) fn has_indexed(&self, stem: &str) -> bool {
        let range = format!("{stem}(")..format!("{stem})");
        let mut tables = [&self.scope().entries, &self.globals].into_iter();
        tables.any(|table| table.range(range.clone()).next().is_some())
    }

    /// The entry of a name. If `f(k)` was assigned for an unknown k, that of `f` stands for `f(1)`.
    pub(super) fn entry(&self, name: &str) -> Option<&Entry> {
        let find = |name: &str| self.scope().entry(name).or(self.globals.get(name));
        if let Some(entry) = find(name) {
            return Some(entry);
        }
        let (stem, _) = name.split_once('(')?;
        find(stem).filter(|entry| entry.value.is_err())
    }

    pub(super) fn declare(&mut self, name: &str, entry: Entry) {
        self.remove(name);
        if entry.declared.is_in_ring() {
            self.scopes[self.current].entries.insert(name.into(), entry);
        } else {
            self.globals.insert(name.into(), entry);
        }
    }

    pub(super) fn remove(&mut self, name: &str) {
        self.scopes[self.current].entries.remove(name);
        self.globals.remove(name);
        self.ring_names.remove(name);
    }

    /// Makes a name unknown, with or without indices after it, in every ring.
    pub(super) fn forget(&mut self, name: &str, unknown: &Unknown) {
        self.ring_names.retain(|own, _| !is_within(own, name));
        // In the order of strings, these are the name and all that go on with a parenthesis.
        let range = name.to_string()..format!("{name})");
        for table in self.tables() {
            for (own, entry) in table.range_mut(range.clone()) {
                if is_within(own, name) {
                    entry.value = Err(unknown.clone());
                }
            }
        }
        if self.scope().entry(name).is_none() {
            self.globals.entry(name.into()).or_insert(Entry {
                declared: Type::Other,
                value: Err(unknown.clone()),
            });
        }
    }

    pub(super) fn forget_everything(&mut self, unknown: &Unknown) {
        self.ring_names.clear();
        for entry in self.tables().flat_map(Table::values_mut) {
            entry.value = Err(unknown.clone());
        }
    }

    fn tables(&mut self) -> impl Iterator<Item = &mut Table> {
        let in_rings = self.scopes.iter_mut().map(|scope| &mut scope.entries);
        in_rings.chain([&mut self.globals])
    }
}

/// Whether a name is `stem`, perhaps with indices after it.
pub(super) fn is_within(name: &str, stem: &str) -> bool {
    let rest = name.strip_prefix(stem);
    rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('('))
}

/// The name in gbs of a variable with indices: `z(1)` is `z1`, and `z(1)(2)` is `z1_2`.
pub(super) fn plain_name(spelling: &str) -> String {
    let joined = spelling.replace(")(", "_").replace(',', "_");
    joined.replace(['(', ')'], "")
}
