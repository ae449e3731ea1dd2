//! Results and workings as JSON, one object to a line.

use serde_json::{Value as Json, json};

use super::values::{conditions, kind_name};
use super::{InlineWriter, Page, View, picture};
use crate::engine::division::partition::Partition;
use crate::engine::polynomial::carry::leading_monomials;
use crate::engine::polynomial::event::{Criterion, Event, Reduction, Stage, Treatment};
use crate::engine::polynomial::notation::{Notation, Style};
use crate::engine::work::{self, Caveats};
use crate::engine::{Monomial, Polynomial, Result, Ring};
use crate::language::syntax::Outcome;
use crate::language::value::Value;

fn spelt(ring: &Ring, monomials: &[Monomial]) -> Json {
    let notation = Notation::new(ring, Style::Plain);
    monomials.iter().map(|m| notation.monomial(m)).collect()
}

fn cones(partition: &Partition) -> Json {
    let ring = &partition.ring;
    let row = |i: usize| {
        json!({
            "monomial": ring.spell(&partition.monomials[i]),
            "multiplicative": spelt(ring, &partition.generators(i)),
            "nonmultiplicative": spelt(ring, &partition.nonmultiplicative[i]),
        })
    };
    (0..partition.len()).map(row).collect()
}

fn encode(inline: &mut InlineWriter, value: &Value) -> Outcome<Json> {
    work::spend(10)?;
    Ok(match (value, value.members()) {
        (_, Some(members)) => members.iter().map(|member| encode(inline, member)).collect::<Outcome<_>>()?,
        (Value::Verdict(verdict), _) => verdict.holds.into(),
        (Value::Record(record), _) => Json::Object(
            record.fields().map(|(name, value)| Ok((name.into(), encode(inline, value)?))).collect::<Outcome<_>>()?,
        ),
        (Value::Text(text), _) => text[..].into(),
        (Value::Partition(partitions), _) => partitions
            .iter()
            .map(|p| json!({ "division": p.division.as_ref().map(ToString::to_string), "cones": cones(p) }))
            .collect(),
        (Value::Picture(kind, partition), _) => picture::text(*kind, partition, View::default())?.into(),
        (Value::Working(working), _) => {
            json!({ "steps": working.steps.iter().map(|event| step(&working.ring, event)).collect::<Json>(), "result": encode(inline, &working.result)? })
        }
        (Value::Nothing, _) => Json::Null,
        _ => inline.value(value)?.into(),
    })
}

/// The fields that stand beside `type` and `value`.
fn particulars(
    inline: &mut InlineWriter,
    name: Option<&str>,
    value: &Value,
    caveats: &Caveats,
) -> Result<Vec<(&'static str, Json)>> {
    let mut fields = Vec::from_iter(name.map(|name| ("name", name.into())));
    match value {
        Value::Verdict(verdict) => fields.push(("reason", inline.phrase(&verdict.reason)?.into())),
        Value::Basis(basis) => {
            fields.extend([
                ("ring", basis.ring().to_string().into()),
                ("kind", kind_name(basis).into()),
            ]);
            if let Some(division) = basis.division() {
                let partition =
                    Partition::new(basis.ring(), division, leading_monomials(basis.elements()))?;
                fields.extend([
                    ("division", division.to_string().into()),
                    ("cones", cones(&partition)),
                ]);
            }
        }
        Value::Record(record) => {
            let verdicts = record.fields().filter_map(|(name, value)| {
                if let Value::Verdict(v) = value {
                    Some((name, v))
                } else {
                    None
                }
            });
            let reasons = verdicts
                .filter(|(_, v)| !v.reason.0.is_empty())
                .map(|(name, v)| Ok((name.to_string(), inline.phrase(&v.reason)?.into())));
            let reasons: serde_json::Map<String, Json> = reasons.collect::<Result<_>>()?;
            fields.extend((!reasons.is_empty()).then(|| ("reasons", reasons.into())));
        }
        _ => {}
    }
    fields.extend(caveats.probable.then(|| ("probable", true.into())));
    let nonzero = conditions(caveats)?;
    fields.extend((!nonzero.is_empty()).then(|| ("nonzero", texts(&nonzero))));
    Ok(fields)
}

impl Page<'_> {
    pub(super) fn json_line(
        &mut self,
        name: Option<&str>,
        value: &Value,
        caveats: &Caveats,
    ) -> Outcome<()> {
        if matches!(value, Value::Nothing) {
            return Ok(());
        }
        self.view.style = Style::Plain;
        self.inline = InlineWriter::new(Style::Plain, None);
        self.put(&format!("{{\"type\":\"{}\",\"value\":", value.type_name()))?;
        match value.members().filter(|members| {
            members
                .iter()
                .all(|member| matches!(member, Value::Polynomial(_)))
        }) {
            // A polynomial's text has nothing to escape, so a large basis streams.
            Some(polynomials) if !polynomials.is_empty() => {
                self.stream(&polynomials, ["[\"", "\",\"", "\"]"])?
            }
            _ => {
                let text = encode(&mut self.inline, value)?.to_string();
                self.put(&text)?;
            }
        }
        for (key, field) in particulars(&mut self.inline, name, value, caveats)? {
            self.put(&format!(",\"{key}\":{field}"))?;
        }
        self.put("}\n")
    }

    /// A line for something that is not a value of the language.
    pub(crate) fn json_object(&mut self, kind: &str, value: Json) -> Outcome<()> {
        self.put(&format!("{}\n", json!({ "type": kind, "value": value })))
    }
}

fn texts(polynomials: &[Polynomial]) -> Json {
    polynomials.iter().map(Polynomial::to_string).collect()
}

/// `first` with the fields of `second` added.
fn merged(mut first: Json, second: Json) -> Json {
    if let (Json::Object(first), Json::Object(second)) = (&mut first, second) {
        first.extend(second);
    }
    first
}

fn reduction(reduction: &Reduction) -> Json {
    let quotients: Json = reduction
        .quotients
        .iter()
        .map(|(i, q)| json!({ "element": i + 1, "quotient": q.to_string() }))
        .collect();
    json!({ "dividend": reduction.dividend.to_string(), "quotients": quotients, "remainder": reduction.remainder.to_string() })
}

fn fate(outcome: &Treatment) -> Json {
    match outcome {
        Treatment::Skipped(Criterion::Coprime) => json!({ "skipped": "coprime" }),
        Treatment::Skipped(Criterion::Chain(via)) => json!({ "skipped": "chain", "via": via + 1 }),
        Treatment::Skipped(Criterion::Involutive(number)) => {
            json!({ "skipped": format!("C{number}") })
        }
        Treatment::Skipped(Criterion::Signature) => json!({ "skipped": "signature" }),
        Treatment::Reduced {
            reduction: steps,
            added,
        } => merged(
            reduction(steps),
            json!({ "added": added.as_ref().map(|(i, f)| json!({ "element": i + 1, "polynomial": f.to_string() })) }),
        ),
    }
}

/// One step of a working. Elements are numbered from 1.
pub(super) fn step(ring: &Ring, event: &Event) -> Json {
    match event {
        Event::Begin { stage, elements } => {
            let name = match stage {
                Stage::Ideal(number) => format!("ideal{number}"),
                Stage::MinimalInvolutive => "minimal_involutive".into(),
                other => format!("{other:?}").to_lowercase(),
            };
            json!({ "step": "begin", "stage": name, "elements": texts(elements) })
        }
        Event::SPolynomial {
            f,
            g,
            lcm,
            left,
            right,
            result,
        } => json!({
            "step": "spoly", "f": f.to_string(), "g": g.to_string(), "lcm": ring.spell(lcm),
            "left": left.to_string(), "right": right.to_string(), "result": result.to_string(),
        }),
        Event::DivisionStep { term, by, rest } => json!({
            "step": "division", "term": term.to_string(), "divisor": by.as_ref().map(|by| by.0 + 1),
            "quotient": by.as_ref().map(|by| by.1.to_string()), "rest": rest.to_string(),
        }),
        Event::Divided(steps) => merged(json!({ "step": "divided" }), reduction(steps)),
        Event::Pair {
            first,
            second,
            lcm,
            outcome,
        } => merged(
            json!({ "step": "pair", "pair": [first + 1, second + 1], "lcm": ring.spell(lcm) }),
            fate(outcome),
        ),
        Event::Prolongation {
            element,
            by,
            signature,
            outcome,
        } => merged(
            json!({ "step": "prolongation", "element": element + 1, "by": ring.spell(by), "signature": signature.as_ref().map(|s| ring.spell(s)) }),
            fate(outcome),
        ),
        Event::Cones(rows) => {
            let row = |row: &crate::engine::polynomial::event::ConeRow| {
                json!({
                    "element": row.element + 1, "leader": ring.spell(&row.leader),
                    "nonmultiplicative": spelt(ring, &row.nonmultiplicative), "used": spelt(ring, &row.used),
                })
            };
            json!({ "step": "cones", "rows": rows.iter().map(row).collect::<Json>() })
        }
        Event::Displaced { elements, by } => {
            json!({ "step": "displaced", "elements": elements.iter().map(|i| i + 1).collect::<Json>(), "by": by + 1 })
        }
        Event::Matrix {
            degree,
            pairs,
            rows,
            columns,
            leaders,
            zero,
        } => json!({
            "step": "matrix", "degree": degree, "pairs": pairs, "rows": rows, "columns": columns, "leaders": spelt(ring, leaders), "zero": zero,
        }),
        Event::Modulo(prime) => json!({ "step": "modulo", "prime": prime }),
        Event::Lifted => json!({ "step": "lifted" }),
        Event::Dropped { element, by, .. } => {
            json!({ "step": "dropped", "element": element + 1, "by": by + 1 })
        }
        Event::Monic { element, result } => {
            json!({ "step": "monic", "element": element + 1, "result": result.to_string() })
        }
        Event::TailReduced {
            element,
            reduction: steps,
        } => merged(
            json!({ "step": "reduced", "element": element + 1 }),
            reduction(steps),
        ),
        Event::Result(basis) => json!({ "step": "result", "basis": texts(basis) }),
    }
}
