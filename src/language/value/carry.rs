//! Carrying values into another ring.

use std::sync::Arc;

use super::{Items, Record, Value};
use crate::engine::ideal::Ideal;
use crate::engine::{Result, Ring};

impl Value {
    /// The ring of the first polynomial in the value.
    pub(crate) fn ring(&self) -> Option<&Ring> {
        match self {
            Self::Polynomial(f) => Some(f.ring()),
            Self::Ideal(ideal) => Some(ideal.ring()),
            Self::Basis(basis) => Some(basis.ring()),
            Self::Partition(partitions) => partitions.first().map(|partition| &partition.ring),
            other => other.inner()?.ring.as_ref(),
        }
    }

    /// The value with each polynomial carried by its variables' names. A basis becomes a set.
    pub(crate) fn carried_to(&self, ring: &Ring) -> Result<Self> {
        if self.ring().is_none_or(|own| own == ring) {
            return Ok(self.clone());
        }
        let all = |items: &[Value]| {
            items
                .iter()
                .map(|item| item.carried_to(ring))
                .collect::<Result<Vec<_>>>()
        };
        Ok(match self {
            Self::Polynomial(f) => f.carried_to(ring)?.into(),
            Self::List(items) => Self::list(all(items)?)?,
            Self::Set(items) => Self::set(all(items)?, Some(ring))?,
            Self::Basis(basis) => {
                Self::polynomial_set(basis.elements().to_vec()).carried_to(ring)?
            }
            Self::Ideal(ideal) => Ideal::new(
                ring,
                ideal
                    .generators()
                    .iter()
                    .map(|f| f.carried_to(ring))
                    .collect::<Result<Vec<_>>>()?,
            )?
            .into(),
            Self::Record(record) => Self::Record(Arc::new(Record {
                names: record.names.clone(),
                values: Items::new(all(&record.values)?)?,
                summary: Vec::new(),
            })),
            Self::Partition(partitions) => Self::Partition(
                partitions
                    .iter()
                    .map(|partition| partition.carried_to(ring))
                    .collect::<Result<_>>()?,
            ),
            other => other.clone(),
        })
    }
}
