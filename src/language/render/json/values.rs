//! Values as JSON.

use serde_json::{Map, Value as Json, json};

use super::steps::step;
use super::texts;
use crate::engine::Result;
use crate::engine::basis::Basis;
use crate::engine::division::partition::Partition;
use crate::engine::polynomial::carry::leading_monomials;
use crate::engine::polynomial::free_module::PositionOrder;
use crate::engine::{Caveats, Ring, work};
use crate::language::render::describe::{conditions, kind_name};
use crate::language::render::inline::VALUE_COST;
use crate::language::render::legend::Legend;
use crate::language::render::{InlineWriter, View, picture};
use crate::language::value::{Picture, Record, Value};

type Object = Map<String, Json>;

/// What stands under the key `value`.
pub(super) fn encode(inline: &mut InlineWriter, value: &Value) -> Result<Json> {
    work::spend(VALUE_COST)?;
    if let Some(members) = value.members() {
        return members
            .iter()
            .map(|member| encode(inline, member))
            .collect();
    }
    Ok(match value {
        Value::Nothing => Json::Null,
        Value::Verdict(verdict) => verdict.holds.into(),
        Value::Text(text) => text.as_ref().into(),
        Value::Record(record) => {
            let mut fields = Object::new();
            for (name, value) in record.written_fields() {
                fields.insert(name.into(), encode(inline, value)?);
            }
            fields.into()
        }
        Value::Partition(partitions) => partitions.iter().map(partition).collect(),
        Value::Picture(kind, partition) => picture::text(*kind, partition, View::default())?.into(),
        Value::Working(working) => {
            let mut legend = Legend::new(&working.setting);
            let mut steps = Vec::new();
            for event in &working.steps {
                legend.open(event);
                steps.push(step(&legend, event));
                legend.close(event);
            }
            json!({ "steps": steps, "result": encode(inline, &working.result)? })
        }
        _ => inline.value(value)?.into(),
    })
}

fn partition(partition: &Partition) -> Json {
    json!({
        "division": partition.division.as_ref().map(ToString::to_string),
        "cones": cones(partition),
    })
}

fn cones(partition: &Partition) -> Json {
    let ring = &partition.ring;
    let row = |i: usize| {
        json!({
            "monomial": ring.spell(&partition.monomials[i]),
            "multiplicative": texts::monomials(ring, &partition.generators(i)),
            "nonmultiplicative": texts::monomials(ring, &partition.nonmultiplicative[i]),
        })
    };
    (0..partition.len()).map(row).collect()
}

/// The fields that stand beside `type` and `value`.
pub(super) fn particulars(
    inline: &mut InlineWriter,
    name: Option<&str>,
    value: &Value,
    caveats: &Caveats,
) -> Result<Object> {
    let mut fields = Object::new();
    if let Some(name) = name {
        fields.insert("name".into(), name.into());
    }
    match value {
        Value::Verdict(verdict) => {
            fields.insert("reason".into(), inline.phrase(&verdict.reason)?.into());
        }
        Value::Picture(Picture::PlainStaircase, partition) => {
            let ring = &partition.ring;
            let standard = picture::standard_monomials(partition)?;
            let standard = standard.map(|standard| texts::monomials(ring, &standard));
            fields.insert(
                "generators".into(),
                texts::monomials(ring, &partition.monomials),
            );
            fields.insert("standard".into(), standard.into());
        }
        Value::Algebraic(number) => {
            let minimal = number.minimal_in_own_ring()?.to_string();
            fields.insert("minimal_polynomial".into(), minimal.into());
            fields.insert(
                "decimal".into(),
                number.telling_decimal()?.to_string().into(),
            );
        }
        Value::Module(module) => describe_space(&mut fields, module.ring()),
        Value::Basis(basis) => describe_basis(&mut fields, basis)?,
        Value::Record(record) => {
            let reasons = reasons(inline, record)?;
            if !reasons.is_empty() {
                fields.insert("reasons".into(), reasons.into());
            }
        }
        _ => {}
    }
    if caveats.probable {
        fields.insert("probable".into(), true.into());
    }
    if caveats.rounded {
        fields.insert("rounded".into(), true.into());
    }
    let nonzero = conditions(caveats)?;
    if !nonzero.is_empty() {
        fields.insert("nonzero".into(), texts::polynomials(&nonzero));
    }
    Ok(fields)
}

/// The rank, the shifts and the order of a ring of vectors.
fn describe_space(fields: &mut Object, space: &Ring) {
    fields.insert("rank".into(), space.rank().into());
    fields.insert("shifts".into(), space.shifts().into());
    let order = match space.position_order() {
        PositionOrder::TermFirst | PositionOrder::Eliminating(_) => "top",
        PositionOrder::PositionFirst => "pot",
        PositionOrder::Schreyer(_) => "schreyer",
    };
    fields.insert("order".into(), order.into());
}

fn describe_basis(fields: &mut Object, basis: &Basis) -> Result<()> {
    fields.insert("ring".into(), basis.ring().scalars().to_string().into());
    if basis.ring().is_of_vectors() {
        describe_space(fields, basis.ring());
    }
    fields.insert("kind".into(), kind_name(basis).into());
    if let Some(division) = basis.division() {
        let monomials = leading_monomials(basis.elements());
        let partition = Partition::new(basis.ring(), division, monomials)?;
        fields.insert("division".into(), division.to_string().into());
        fields.insert("cones".into(), cones(&partition));
    }
    Ok(())
}

/// The reason of each verdict in a record that gives one.
fn reasons(inline: &mut InlineWriter, record: &Record) -> Result<Object> {
    let mut reasons = Object::new();
    for (name, value) in record.fields() {
        if let Value::Verdict(verdict) = value
            && !verdict.reason.is_empty()
        {
            reasons.insert(name.into(), inline.phrase(&verdict.reason)?.into());
        }
    }
    Ok(reasons)
}
