//! Copies of values that share no cache.

use std::sync::Arc;

use super::{Items, Record, Value};

impl Value {
    /// An equal value whose ideals know the same bases now, and share none that are computed later.
    /// Work on the copy then costs the same, whatever is done with other copies.
    pub(crate) fn detached(&self) -> Self {
        match self {
            Self::Ideal(ideal) | Self::Module(ideal) => ideal.detached().into(),
            Self::List(items) => Self::List(items.detached()),
            Self::Set(items) => Self::Set(items.detached()),
            Self::Record(record) => Self::Record(Arc::new(Record {
                names: record.names.clone(),
                values: record.values.detached(),
                summary: record.summary.clone(),
            })),
            other => other.clone(),
        }
    }
}

impl Items {
    fn detached(&self) -> Self {
        // Without a ring there is no ideal among them.
        if self.ring.is_none() {
            return self.clone();
        }
        Self {
            values: self.iter().map(Value::detached).collect(),
            ..self.clone()
        }
    }
}
