//! Carrying values into another ring.

use std::sync::Arc;

use super::Comparer;
use super::{Items, Record, Value};
use crate::engine::ideal::Ideal;
use crate::engine::{Result, Ring};

impl Value {
    /// The ring of the first polynomial in the value.
    pub(crate) fn ring(&self) -> Option<&Ring> {
        match self {
            Self::Polynomial(f) => Some(f.ring()),
            Self::Ideal(ideal) => Some(ideal.ring()),
            Self::Module(module) => Some(module.ring().scalars()),
            Self::Basis(basis) => Some(basis.ring().scalars()),
            Self::Partition(partitions) => partitions.first().map(|partition| &partition.ring),
            other => other.inner()?.ring.as_ref(),
        }
    }

    /// The value with each polynomial carried by its variables' names. A basis becomes a set.
    pub(crate) fn carried_to(&self, ring: &Ring, comparer: &mut Comparer<'_>) -> Result<Self> {
        if self.ring().is_none_or(|own| own == ring) {
            return Ok(self.clone());
        }
        match self {
            Self::Polynomial(f) => Ok(f.carried_to(ring)?.into()),
            Self::List(items) => Self::list(all_carried_to(items, ring, comparer)?),
            Self::Set(items) => {
                let items = all_carried_to(items, ring, comparer)?;
                comparer.set(items)
            }
            Self::Basis(basis) => {
                Self::polynomial_set(basis.elements().to_vec()).carried_to(ring, comparer)
            }
            Self::Ideal(ideal) => {
                let carried = ideal.generators().iter().map(|f| f.carried_to(ring));
                let generators: Vec<_> = carried.collect::<Result<_>>()?;
                Ok(Ideal::new(ring, generators)?.into())
            }
            Self::Module(module) => {
                let carried = self.as_ideal(&module.ring().carried_over(ring)?)?;
                Ok(carried.expect("a module holds vectors").into())
            }
            Self::Record(record) => Ok(Self::Record(Arc::new(Record {
                names: record.names.clone(),
                values: Items::new(all_carried_to(&record.values, ring, comparer)?)?,
                // The summary spoke of the old ring.
                summary: Vec::new(),
            }))),
            Self::Partition(partitions) => {
                let carried = partitions
                    .iter()
                    .map(|partition| partition.carried_to(ring));
                Ok(Self::Partition(carried.collect::<Result<_>>()?))
            }
            other => Ok(other.clone()),
        }
    }
}

fn all_carried_to(
    values: &[Value],
    ring: &Ring,
    comparer: &mut Comparer<'_>,
) -> Result<Vec<Value>> {
    values
        .iter()
        .map(|value| value.carried_to(ring, comparer))
        .collect()
}
