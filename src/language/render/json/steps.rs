//! The steps of a working as JSON. Elements are numbered from 1, and each number has beside it
//! the name that the told working uses.

use serde_json::{Value as Json, json};

use super::texts::{self, names};
use super::worked;
use crate::engine::Polynomial;
use crate::engine::polynomial::event::{ConeRow, Criterion, Event, Reduction, Stage, Treatment};
use crate::language::render::legend::Legend;

/// An object with the name of the step, and then its fields.
pub(crate) fn step(legend: &Legend, event: &Event) -> Json {
    // The step of a textbook method has its name among its fields.
    merged(json!({ "step": step_name(event) }), fields(legend, event))
}

fn step_name(event: &Event) -> Option<&'static str> {
    Some(match event {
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
        Event::Worked(_) => return None,
    })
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
        Stage::FirstModule => "module1",
        Stage::SecondModule => "module2",
    }
}

/// The whole schema of steps, with an arm for each kind.
fn fields(legend: &Legend, event: &Event) -> Json {
    let ring = legend.ring();
    match event {
        Event::Begin { stage, elements } => json!({
            "stage": stage_name(*stage),
            "elements": texts::polynomials(elements),
            "names": names(legend, 0..elements.len()),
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
            "names": names(legend, [0, 1]),
            "lcm": ring.spell(lcm),
            "left": left.to_string(),
            "right": right.to_string(),
            "result": result.to_string(),
        }),
        Event::DivisionStep { term, by, rest } => division_step(legend, term, by, rest),
        Event::Divided(reduction) => identity(legend, reduction),
        Event::Pair {
            first,
            second,
            lcm,
            outcome,
        } => {
            let pair = json!({
                "pair": [first + 1, second + 1],
                "names": names(legend, [*first, *second]),
                "lcm": ring.spell(lcm),
            });
            merged(pair, treatment(legend, outcome))
        }
        Event::Prolongation {
            element,
            by,
            signature,
            outcome,
        } => {
            let product = json!({
                "element": element + 1,
                "name": legend.name(*element),
                "by": ring.spell(by),
                "signature": signature.as_ref().map(|signature| ring.spell(signature)),
            });
            merged(product, treatment(legend, outcome))
        }
        Event::Cones(rows) => cones(legend, rows),
        Event::Displaced { elements, by } => json!({
            "elements": texts::numbers(elements),
            "names": names(legend, elements.iter().copied()),
            "by": by + 1,
            "by_name": legend.name(*by),
        }),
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
        Event::Dropped { element, by, .. } => json!({
            "element": element + 1,
            "name": legend.name(*element),
            "by": by + 1,
            "by_name": legend.name(*by),
        }),
        Event::Monic { element, result } => {
            let change = change(legend, *element, result);
            merged(change, json!({ "result": result.to_string() }))
        }
        Event::TailReduced { element, reduction } => {
            let change = change(legend, *element, &reduction.remainder);
            merged(change, identity(legend, reduction))
        }
        Event::Result(basis) => json!({ "basis": texts::polynomials(basis) }),
        Event::Worked(step) => worked::step(legend, step),
    }
}

/// An element that is about to become `f`, with its names before and after.
fn change(legend: &Legend, element: usize, f: &Polynomial) -> Json {
    json!({
        "element": element + 1,
        "name": legend.name(element),
        "new_name": legend.new_name(element, f),
    })
}

fn division_step(
    legend: &Legend,
    term: &Polynomial,
    by: &Option<(usize, Polynomial)>,
    rest: &Polynomial,
) -> Json {
    json!({
        "term": term.to_string(),
        "divisor": by.as_ref().map(|(element, _)| element + 1),
        "divisor_name": by.as_ref().map(|(element, _)| legend.name(*element)),
        "quotient": by.as_ref().map(|(_, quotient)| quotient.to_string()),
        "rest": rest.to_string(),
    })
}

/// The parts of `dividend = Σ quotient·element + remainder`.
fn identity(legend: &Legend, reduction: &Reduction) -> Json {
    let mut quotients = Vec::new();
    for (element, quotient) in &reduction.quotients {
        quotients.push(json!({
            "element": element + 1,
            "name": legend.name(*element),
            "quotient": quotient.to_string(),
        }));
    }
    json!({
        "dividend": reduction.dividend.to_string(),
        "quotients": quotients,
        "remainder": reduction.remainder.to_string(),
    })
}

fn treatment(legend: &Legend, outcome: &Treatment) -> Json {
    match outcome {
        Treatment::Skipped(criterion) => match criterion {
            Criterion::Coprime => json!({ "skipped": "coprime" }),
            Criterion::Chain(via) => {
                json!({ "skipped": "chain", "via": via + 1, "via_name": legend.name(*via) })
            }
            Criterion::Involutive(number) => json!({ "skipped": format!("C{number}") }),
            Criterion::Signature => json!({ "skipped": "signature" }),
        },
        Treatment::Reduced { reduction, added } => {
            let added = match added {
                Some((element, f)) => json!({
                    "element": element + 1,
                    "name": legend.new_name(*element, f),
                    "polynomial": f.to_string(),
                }),
                None => Json::Null,
            };
            merged(identity(legend, reduction), json!({ "added": added }))
        }
    }
}

fn cones(legend: &Legend, rows: &[ConeRow]) -> Json {
    let ring = legend.ring();
    let mut objects = Vec::new();
    for row in rows {
        objects.push(json!({
            "element": row.element + 1,
            "name": legend.name(row.element),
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
