//! A Stanley decomposition as a list of records, and as a partition to draw.

use super::Value;
use crate::engine::division::partition::Partition;
use crate::engine::{Monomial, Polynomial, Result, Ring};

/// The fields of a cone. A list of records with just these is shown as a table.
pub(crate) const CONE_FIELDS: [&str; 2] = ["monomial", "variables"];

/// The vertex may be a vector.
pub(crate) fn cone(vertex: Polynomial, variables: Value) -> Result<Value> {
    let fields = CONE_FIELDS.into_iter().zip([vertex.into(), variables]);
    Value::record(fields.collect(), Vec::new())
}

pub(crate) fn cones_of(partition: &Partition) -> Result<Value> {
    let ring = &partition.ring;
    let mut cones = Vec::new();
    for (element, u) in partition.monomials.iter().enumerate() {
        let variables = Value::monomial_set(ring, &partition.multiplicative(element));
        cones.push(cone(Polynomial::from_monomial(ring, u), variables)?);
    }
    Value::list(cones)
}

/// `None` unless the value is a list of at least one cone, each with a monomial of `ring`.
pub(crate) fn as_partition(value: &Value, ring: &Ring) -> Result<Option<Partition>> {
    let Some(items) = value.elements().filter(|items| !items.is_empty()) else {
        return Ok(None);
    };
    let mut vertices = Vec::new();
    let mut multiplicative = Vec::new();
    for item in items.iter() {
        let Value::Record(record) = item else {
            return Ok(None);
        };
        if record.names != CONE_FIELDS || !record.values[0].is_scalar() {
            return Ok(None);
        }
        let [vertex, variables] = [0, 1].map(|field| monomials(&record.values[field], ring));
        let (Some(vertex), Some(variables)) = (vertex?, variables?) else {
            return Ok(None);
        };
        vertices.extend(vertex);
        multiplicative.push(variables);
    }
    Ok(Some(Partition::by_hand(ring, vertices, &multiplicative)))
}

fn monomials(value: &Value, ring: &Ring) -> Result<Option<Vec<Monomial>>> {
    let monomial = |f: Polynomial| f.is_monomial().then(|| f.leading_monomial().into());
    let polynomials = value.as_polynomials(ring)?;
    Ok(polynomials.and_then(|own| own.into_iter().map(monomial).collect()))
}
