//! The steps of a working as JSON. Elements are numbered from 1, as in the told working.

use serde_json::{Value as Json, json};

use super::texts;
use crate::engine::polynomial::event::{ConeRow, Criterion, Event, Reduction, Stage, Treatment};
use crate::engine::{Polynomial, Ring};

/// An object with the name of the step, and then its fields.
pub(crate) fn step(ring: &Ring, event: &Event) -> Json {
    merged(json!({ "step": step_name(event) }), fields(ring, event))
}

fn step_name(event: &Event) -> &'static str {
    match event {
        Event::Begin { .. } => "begin",
        Event::SPolynomial { .. } => "spoly",
        Event::DivisionStep { .. } => "division",
        Event::Divided(_) => "divided",
        Event::Pair { .. } => "pair",
        Event::Prolongation { .. } => "prolongation",
        Event::Cones(_) => "cones",
        Event::Displaced { .. } => "displaced",
        Event::Matrix { .. } => "matrix",
        Event::Modulo(_) => "modulo",
        Event::Lifted => "lifted",
        Event::Dropped { .. } => "dropped",
        Event::Monic { .. } => "monic",
        Event::TailReduced { .. } => "reduced",
        Event::Result(_) => "result",
    }
}

fn stage_name(stage: Stage) -> &'static str {
    match stage {
        Stage::Division => "division",
        Stage::Criterion => "criterion",
        Stage::Textbook => "textbook",
        Stage::Buchberger => "buchberger",
        Stage::Asymmetric => "asymmetric",
        Stage::Signature => "signature",
        Stage::Involutive => "involutive",
        Stage::F4 => "f4",
        Stage::Given => "given",
        Stage::Minimize => "minimize",
        Stage::Reduce => "reduce",
        Stage::Recheck => "recheck",
        Stage::MinimalInvolutive => "minimal_involutive",
        Stage::DivisorIdeal => "ideal0",
        Stage::FirstIdeal => "ideal1",
        Stage::SecondIdeal => "ideal2",
    }
}

/// The whole schema of steps, with an arm for each kind.
fn fields(ring: &Ring, event: &Event) -> Json {
    match event {
        Event::Begin { stage, elements } => json!({
            "stage": stage_name(*stage),
            "elements": texts::polynomials(elements),
        }),
        Event::SPolynomial {
            f,
            g,
            lcm,
            left,
            right,
            result,
        } => json!({
            "f": f.to_string(),
            "g": g.to_string(),
            "lcm": ring.spell(lcm),
            "left": left.to_string(),
            "right": right.to_string(),
            "result": result.to_string(),
        }),
        Event::DivisionStep { term, by, rest } => division_step(term, by, rest),
        Event::Divided(reduction) => identity(reduction),
        Event::Pair {
            first,
            second,
            lcm,
            outcome,
        } => {
            let pair = json!({ "pair": [first + 1, second + 1], "lcm": ring.spell(lcm) });
            merged(pair, treatment(outcome))
        }
        Event::Prolongation {
            element,
            by,
            signature,
            outcome,
        } => {
            let product = json!({
                "element": element + 1,
                "by": ring.spell(by),
                "signature": signature.as_ref().map(|signature| ring.spell(signature)),
            });
            merged(product, treatment(outcome))
        }
        Event::Cones(rows) => cones(ring, rows),
        Event::Displaced { elements, by } => {
            let elements: Json = elements.iter().map(|element| element + 1).collect();
            json!({ "elements": elements, "by": by + 1 })
        }
        Event::Matrix {
            degree,
            pairs,
            rows,
            columns,
            leaders,
            zero,
        } => json!({
            "degree": degree,
            "pairs": pairs,
            "rows": rows,
            "columns": columns,
            "leaders": texts::monomials(ring, leaders),
            "zero": zero,
        }),
        Event::Modulo(prime) => json!({ "prime": prime }),
        Event::Lifted => json!({}),
        Event::Dropped { element, by, .. } => json!({ "element": element + 1, "by": by + 1 }),
        Event::Monic { element, result } => {
            json!({ "element": element + 1, "result": result.to_string() })
        }
        Event::TailReduced { element, reduction } => {
            merged(json!({ "element": element + 1 }), identity(reduction))
        }
        Event::Result(basis) => json!({ "basis": texts::polynomials(basis) }),
    }
}

fn division_step(term: &Polynomial, by: &Option<(usize, Polynomial)>, rest: &Polynomial) -> Json {
    json!({
        "term": term.to_string(),
        "divisor": by.as_ref().map(|(element, _)| element + 1),
        "quotient": by.as_ref().map(|(_, quotient)| quotient.to_string()),
        "rest": rest.to_string(),
    })
}

/// The parts of `dividend = Σ quotient·element + remainder`.
fn identity(reduction: &Reduction) -> Json {
    let mut quotients = Vec::new();
    for (element, quotient) in &reduction.quotients {
        quotients.push(json!({ "element": element + 1, "quotient": quotient.to_string() }));
    }
    json!({
        "dividend": reduction.dividend.to_string(),
        "quotients": quotients,
        "remainder": reduction.remainder.to_string(),
    })
}

fn treatment(outcome: &Treatment) -> Json {
    match outcome {
        Treatment::Skipped(criterion) => match criterion {
            Criterion::Coprime => json!({ "skipped": "coprime" }),
            Criterion::Chain(via) => json!({ "skipped": "chain", "via": via + 1 }),
            Criterion::Involutive(number) => json!({ "skipped": format!("C{number}") }),
            Criterion::Signature => json!({ "skipped": "signature" }),
        },
        Treatment::Reduced { reduction, added } => {
            let added = match added {
                Some((element, f)) => {
                    json!({ "element": element + 1, "polynomial": f.to_string() })
                }
                None => Json::Null,
            };
            merged(identity(reduction), json!({ "added": added }))
        }
    }
}

fn cones(ring: &Ring, rows: &[ConeRow]) -> Json {
    let mut objects = Vec::new();
    for row in rows {
        objects.push(json!({
            "element": row.element + 1,
            "leader": ring.spell(&row.leader),
            "nonmultiplicative": texts::monomials(ring, &row.nonmultiplicative),
            "used": texts::monomials(ring, &row.used),
        }));
    }
    json!({ "rows": objects })
}

/// The object `first` with the fields of the object `second` added.
fn merged(mut first: Json, second: Json) -> Json {
    debug_assert!(first.is_object() && second.is_object());
    if let (Json::Object(first), Json::Object(second)) = (&mut first, second) {
        first.extend(second);
    }
    first
}
