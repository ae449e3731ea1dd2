//! The branching on the values of the parameters.

use super::wording::listed;
use crate::engine::Polynomial;
use crate::engine::polynomial::worked::{CaseStep, Conditions, branch_name};
use crate::language::render::Page;
use crate::language::render::cases::{conditions, inequation};
use crate::language::syntax::Outcome;
use crate::language::value::{Phrase, Value, phrase};

pub(super) fn case_step(page: &mut Page<'_>, step: &CaseStep) -> Outcome<()> {
    match step {
        CaseStep::Branch {
            path,
            conditions,
            minimal,
            factors,
            basis,
            branches,
        } => {
            let name = format!("Branch {}: ", branch_name(path));
            page.heading(&phrase![name, described(conditions)?])?;
            page.line(2, &phrase!["The minimal part is ", set(minimal)])?;
            page.line(2, &outcome(factors, basis.as_deref()))?;
            if !factors.is_empty() {
                page.line(2, &remaining(path, *branches).into())?;
            }
            Ok(())
        }
        CaseStep::Joined {
            paths: [first, second],
            conditions,
            basis,
        } => {
            let first = branch_name(first);
            let second = branch_name(second);
            page.heading(&format!("The case of branch {second} joins that of {first}").into())?;
            let line = phrase![set(basis), " serves both: ", described(conditions)?];
            page.line(2, &line)
        }
    }
}

fn described(given: &Conditions) -> Outcome<Phrase> {
    Ok(conditions(&given.zero, &given.nonzero)?)
}

fn set(polynomials: &[Polynomial]) -> Value {
    Value::polynomial_set(polynomials.to_vec())
}

/// What the basis is where none of the factors vanishes.
fn outcome(factors: &[Polynomial], basis: Option<&[Polynomial]>) -> Phrase {
    let inequations = listed(factors.iter().map(inequation), " and ");
    match basis {
        Some(basis) if factors.is_empty() => {
            phrase!["At all these values the reduced basis is ", set(basis)]
        }
        Some(basis) => phrase!["Where ", inequations, ", the reduced basis is ", set(basis)],
        None => phrase!["None of these values has ", inequations],
    }
}

fn remaining(path: &[usize], branches: usize) -> String {
    let name = |number| branch_name(&[path, &[number]].concat());
    match branches {
        0 => "There are no other values here".into(),
        1 => format!("The other values form branch {}", name(1)),
        2 => format!("The other values form branches {} and {}", name(1), name(2)),
        _ => format!(
            "The other values form branches {} to {}",
            name(1),
            name(branches)
        ),
    }
}
