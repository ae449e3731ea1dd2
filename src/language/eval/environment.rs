//! What a session has declared. It is persistent, so a copy to fall back on costs nothing.

use std::sync::{Arc, Mutex, PoisonError};

use rpds::RedBlackTreeMapSync;

use super::options::SessionOptions;
use crate::engine::polynomial::notation::split_index;
use crate::engine::work::Caveats;
use crate::engine::{Result, Ring};
use crate::language::value::Value;

pub(crate) struct Binding {
    pub(crate) value: Value,
    /// The ring that was current when it was bound.
    pub(crate) origin: Option<Ring>,
    pub(crate) caveats: Caveats,
    /// The ring of the polynomials in the value, if it has any.
    pub(crate) home: Option<Ring>,
    /// The value in the last few other rings, so that an ideal computes its basis once in each.
    carried: Mutex<Vec<(Ring, Value)>>,
}

impl Binding {
    pub(crate) fn in_ring(&self, ring: &Ring) -> Result<Value> {
        let cache = || self.carried.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, value)) = cache().iter().find(|entry| entry.0 == *ring) {
            return Ok(value.clone());
        }
        let value = self.value.carried_to(ring)?;
        let mut cache = cache();
        cache.truncate(3);
        cache.insert(0, (ring.clone(), value.clone()));
        Ok(value)
    }
}

#[derive(Clone)]
pub(crate) struct Current {
    pub(crate) ring: Ring,
    pub(crate) name: Option<String>,
    /// The bytes in the longest name of a variable or parameter.
    pub(crate) longest: usize,
    pub(crate) reads_scientific: bool,
}

#[derive(Clone, Default)]
pub(crate) struct Environment {
    pub(crate) names: RedBlackTreeMapSync<String, Arc<Binding>>,
    pub(crate) rings: RedBlackTreeMapSync<String, Ring>,
    pub(crate) current: Option<Current>,
    pub(crate) options: SessionOptions,
}

impl Environment {
    pub(crate) fn ring(&self) -> Option<&Ring> {
        self.current.as_ref().map(|current| &current.ring)
    }

    pub(crate) fn enter(&mut self, ring: Ring, name: Option<String>) {
        let symbols = || ring.variables().iter().chain(ring.field().parameters());
        let longest = symbols().map(String::len).max().unwrap_or(0);
        let reads_scientific =
            !symbols().any(|name| ["e", "E", "e_", "E_"].contains(&split_index(name).0));
        name.iter()
            .for_each(|name| self.rings.insert_mut(name.clone(), ring.clone()));
        self.current = Some(Current {
            ring,
            name,
            longest,
            reads_scientific,
        });
    }

    pub(crate) fn bind(&mut self, name: &str, value: Value, caveats: Caveats) {
        let binding = Binding {
            home: value.ring().cloned(),
            value,
            origin: self.ring().cloned(),
            caveats,
            carried: Mutex::default(),
        };
        self.names.insert_mut(name.into(), Arc::new(binding));
    }

    /// Variables, parameters, bound names and the names of rings.
    pub(crate) fn live_names(&self) -> impl Iterator<Item = &str> {
        let symbols = self
            .ring()
            .into_iter()
            .flat_map(|ring| ring.variables().iter().chain(ring.field().parameters()));
        symbols
            .chain(self.names.keys())
            .chain(self.rings.keys())
            .map(String::as_str)
    }

    /// The fields of the record that a name is bound to.
    pub(crate) fn fields_of(&self, name: &str) -> &[String] {
        match self.names.get(name).map(|binding| &binding.value) {
            Some(Value::Record(record)) => &record.names,
            _ => &[],
        }
    }
}
