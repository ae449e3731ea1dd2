//! For each value, an expression that gives it again. What the language cannot write directly goes
//! through the command `restored`.

use super::{elsewhere, summary};
use crate::engine::basis::{Basis, Kind};
use crate::engine::division::partition::Partition;
use crate::engine::ideal::Ideal;
use crate::engine::number::decimal::Coordinate;
use crate::engine::polynomial::algebraic::Algebraic;
use crate::engine::polynomial::notation::Style;
use crate::engine::{Caveats, Polynomial, Ring};
use crate::language::render::{InlineWriter, Page, View};
use crate::language::syntax::Outcome;
use crate::language::syntax::lexer::quoted;
use crate::language::value::stanley;
use crate::language::value::vectors::module_options;
use crate::language::value::{Items, Picture, Record, Value, Verdict};

/// The bytes of elements past which a collection gets a line for each.
const LINE_BYTES: usize = 100;

/// An expression for a value together with what it rests on, to be read in `ring`.
pub(super) fn with_caveats(
    value: &Value,
    caveats: &Caveats,
    ring: Option<&Ring>,
) -> Outcome<String> {
    let text = literal_in(value, ring)?;
    // Reading a denominator would assume something that the value need not rest on.
    let has_parameters = |ring: &Ring| !ring.field().parameters().is_empty();
    if caveats.is_empty() && !value.ring().is_some_and(has_parameters) {
        return Ok(text);
    }
    let options = caveat_options(caveats, ring);
    Ok(format!("restored(\"caveats\", {text}, {options})"))
}

/// An expression for a value, to be read in `ring`.
fn literal_in(value: &Value, ring: Option<&Ring>) -> Outcome<String> {
    Ok(match value {
        Value::List(items) => format!("[{}]", elements(items, ring)?),
        Value::Set(items) => format!("{{{}}}", elements(items, ring)?),
        Value::Record(record) => record_literal(record, value.ring(), ring)?,
        _ => match elsewhere::ring_needed(value, ring) {
            Some(own) => {
                let text = quoted(&literal(value)?);
                format!("restored(\"elsewhere\", {}, {text})", quoted(&own))
            }
            None => literal(value)?,
        },
    })
}

/// An expression for a value, to be read in its own ring.
fn literal(value: &Value) -> Outcome<String> {
    Ok(match value {
        // A bare constant would come back as a number.
        Value::Polynomial(f) if f.as_rational().is_some() => {
            format!("{f} + 0*{}", f.ring().variables()[0])
        }
        Value::List(_) | Value::Set(_) | Value::Record(_) => literal_in(value, value.ring())?,
        Value::Ideal(ideal) => generated_by(ideal.generators())?,
        Value::Module(module) => module_literal(module)?,
        Value::Basis(basis) => basis_literal(basis)?,
        Value::Verdict(verdict) => verdict_literal(verdict)?,
        Value::Approximation(number) => match &**number {
            Coordinate::Complex(real, imaginary) => {
                format!("restored(\"approximation\", \"{real}\", \"{imaginary}\")")
            }
            real => format!("restored(\"approximation\", \"{real}\")"),
        },
        Value::Algebraic(number) => algebraic_literal(number)?,
        Value::Partition(partitions) if partitions.len() > 1 => {
            format!("restored(\"partitions\", {})", inline(value)?)
        }
        Value::Picture(kind, partition) => picture_literal(*kind, partition)?,
        Value::Function(function) => {
            let definition = function.definition(&function.name.text);
            format!("restored(\"function\", {})", quoted(&definition))
        }
        // A working comes back as its text.
        Value::Working(_) => quoted(&Page::text(View::default(), |page| {
            page.result(None, value, &Caveats::default())
        })?),
        // Without parentheses, variables might spell the name of the order.
        Value::Order(order) if order.to_string().ends_with("lex") => format!("{order}()"),
        Value::Nothing => "restored(\"nothing\")".into(),
        _ => inline(value)?,
    })
}

fn inline(value: &Value) -> Outcome<String> {
    Ok(InlineWriter::new(Style::Plain, None).value(value)?)
}

/// Values between commas.
fn elements(values: &[Value], ring: Option<&Ring>) -> Outcome<String> {
    let texts = values.iter().map(|value| literal_in(value, ring));
    let texts = texts.collect::<Outcome<Vec<_>>>()?;
    let bytes: usize = texts.iter().map(String::len).sum();
    let separator = if bytes > LINE_BYTES { ",\n  " } else { ", " };
    Ok(texts.join(separator))
}

/// The variable and the coefficients of the minimal polynomial, and the parts of a decimal that
/// tells the root.
fn algebraic_literal(number: &Algebraic) -> Outcome<String> {
    let coefficients = Value::flat_list(number.minimal()?.into_coefficients());
    let mut arguments = vec![quoted(number.variable()), inline(&coefficients)?];
    let parts = number.telling_decimal()?.written_parts();
    arguments.extend(parts.iter().map(|part| quoted(part)));
    Ok(format!("restored(\"algebraic\", {})", arguments.join(", ")))
}

fn generated_by(generators: &[Polynomial]) -> Outcome<String> {
    let generators = Items::flat(generators.iter().cloned());
    Ok(format!("<{}>", elements(&generators, None)?))
}

/// The word `module` may be a user's function, so it is not called.
fn module_literal(module: &Ideal) -> Outcome<String> {
    let vectors = Value::flat_list(module.generators().iter().cloned());
    let mut arguments = literal(&vectors)?;
    for (name, value) in module_options(module) {
        arguments += &format!(", {name}={}", inline(&value)?);
    }
    Ok(format!("restored(\"module\", {arguments})"))
}

fn basis_literal(basis: &Basis) -> Outcome<String> {
    let span = Ideal::new(basis.ring(), basis.elements().to_vec())?;
    let stats = &basis.stats;
    let kind = match &basis.kind {
        Kind::Groebner => "kind=\"groebner\"".into(),
        Kind::Minimal => "kind=\"minimal\"".into(),
        Kind::Reduced => "kind=\"reduced\"".into(),
        Kind::Involutive(division) => format!("division={division}"),
    };
    let mut arguments = vec![
        literal(&span.into())?,
        kind,
        format!("algorithm={}", quoted(&stats.method.to_string())),
        format!("reductions={}", stats.counts.reductions),
        format!("zero_reductions={}", stats.counts.zero_reductions),
        format!("skipped={}", stats.counts.skipped),
        format!("microseconds={}", stats.time.as_micros()),
    ];
    if let Some(signatures) = &stats.counts.signatures {
        let signatures = signatures.iter().map(|m| Value::monomial(basis.ring(), m));
        let signatures = inline(&Value::flat_list(signatures))?;
        arguments.push(format!("signatures={signatures}"));
    }
    arguments.push(caveat_options(&stats.caveats, Some(basis.ring())));
    Ok(format!("restored(\"basis\", {})", arguments.join(", ")))
}

fn verdict_literal(verdict: &Verdict) -> Outcome<String> {
    let holds = verdict.holds;
    if verdict.reason.0.is_empty() {
        return Ok(holds.to_string());
    }
    let reason = InlineWriter::new(Style::Plain, None).phrase(&verdict.reason)?;
    let reason = quoted(&reason);
    Ok(format!("restored(\"verdict\", {holds}, {reason})"))
}

fn record_literal(record: &Record, own: Option<&Ring>, ring: Option<&Ring>) -> Outcome<String> {
    let mut fields = String::new();
    for (name, value) in record.written_fields() {
        fields += &format!(", {name}={}", literal_in(value, ring)?);
    }
    let bare = format!("restored(\"record\"{fields})");
    if record.summary.is_empty() {
        return Ok(bare);
    }
    // An option of "record" would be a field. One of "caveats" is passed over by a release that
    // does not know it, so the format stays the same.
    let summary = literal_in(&summary::encode(&record.summary, own)?, ring)?;
    Ok(format!(
        "restored(\"caveats\", {bare},\n  summary={summary})"
    ))
}

fn picture_literal(kind: Picture, partition: &Partition) -> Outcome<String> {
    let cones = || inline(&Value::Partition([partition.clone()].into()));
    Ok(match kind {
        Picture::Tree => format!("tree({})", cones()?),
        Picture::Staircase => format!("staircase({})", cones()?),
        Picture::Stanley => format!("staircase({})", literal(&stanley::cones_of(partition)?)?),
        Picture::PlainStaircase => {
            let generators = Value::monomial_set(&partition.ring, &partition.monomials);
            format!("staircase({}, cones=false)", inline(&generators)?)
        }
    })
}

/// The options that state caveats, in a script whose current ring is `ring`.
fn caveat_options(caveats: &Caveats, ring: Option<&Ring>) -> String {
    let parameters = ring.and_then(|ring| ring.field().parameter_ring());
    let mut own = Vec::new();
    let mut foreign = Vec::new();
    for condition in &caveats.nonzero {
        if Some(condition.ring()) == parameters {
            own.push(condition.to_string());
        } else {
            foreign.push(foreign_condition(condition));
        }
    }
    let mut options = format!(
        "probable={}, nonzero=[{}]",
        caveats.probable,
        own.join(", ")
    );
    if !foreign.is_empty() {
        options += &format!(", elsewhere=[{}]", foreign.join(", "));
    }
    if caveats.rounded {
        options += ", rounded=true";
    }
    options
}

/// A condition on another field's parameters, as the characteristic, their names and its text. Over
/// an extension, the name of the root and its minimal polynomial follow.
fn foreign_condition(condition: &Polynomial) -> String {
    let ring = condition.ring();
    let names: Vec<String> = ring.variables().iter().map(|name| quoted(name)).collect();
    let text = quoted(&condition.to_string());
    let root = match ring.field().algebraic() {
        Some(k) => {
            let minimal = quoted(&k.minimal_polynomial().to_string());
            format!(", {}, {minimal}", quoted(k.name()))
        }
        None => String::new(),
    };
    format!(
        "[{}, [{}], {text}{root}]",
        ring.field().characteristic(),
        names.join(", ")
    )
}
