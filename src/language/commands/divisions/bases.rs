//! Involutive bases.

use super::partitions::division_for;
use crate::engine::basis::Method;
use crate::engine::basis::Request;
use crate::engine::division::Division;
use crate::engine::ideal::Ideal;
use crate::engine::{Error, work};
use crate::language::commands::declaration::{Command, CommandOption, typed};
use crate::language::eval::arguments::{Context, Given, Submodule};
use crate::language::syntax::{Failure, Outcome};
use crate::language::value::Value;

const METHOD: CommandOption = CommandOption::word("method", &["involutive"]);

pub(super) const JANET: Command = Command::new("janet", "I", typed!(janet))
    .showing_working()
    .options(&[METHOD])
    .summary(
        "The minimal Janet basis: monic, with tails reduced. The default completes the Gröbner \
         basis; `method=involutive` runs Gerdt-Blinkov.",
    )
    .example("janet(<x^3 - y, y^2 - 1>)");

fn janet(context: &mut Context, Submodule(ideal): Submodule) -> Outcome<Value> {
    minimal_basis(context, &ideal, Division::janet())
}

pub(super) const JANET_LIKE: Command = Command::new("janet_like", "I", typed!(janet_like))
    .showing_working()
    .options(&[METHOD])
    .summary("The minimal Janet-like basis.")
    .example("janet_like(<x^3 - y, y^2 - 1>)");

fn janet_like(context: &mut Context, Submodule(ideal): Submodule) -> Outcome<Value> {
    minimal_basis(context, &ideal, Division::janet_like())
}

pub(super) const POMMARET: Command = Command::new("pommaret", "I", typed!(pommaret))
    .showing_working()
    .options(&[METHOD])
    .summary("The minimal Pommaret basis, or the reason that there is no finite one.")
    .example("pommaret(<x^3, y^2>)");

fn pommaret(context: &mut Context, Submodule(ideal): Submodule) -> Outcome<Value> {
    minimal_basis(context, &ideal, Division::pommaret())
}

pub(super) const THOMAS: Command = Command::new("thomas", "I", typed!(thomas))
    .showing_working()
    .options(&[METHOD])
    .summary("The minimal Thomas basis.")
    .example("thomas(<x^2 - y, y^2 - 1>)");

fn thomas(context: &mut Context, Submodule(ideal): Submodule) -> Outcome<Value> {
    minimal_basis(context, &ideal, Division::thomas())
}

pub(super) const INVOLUTIVE: Command = Command::new("involutive", "I, D?", typed!(involutive))
    .showing_working()
    .options(&[METHOD])
    .summary("The minimal involutive basis for any division.")
    .example("involutive(<x^2 - y, y^3>, Induced(deglex))");

fn involutive(
    context: &mut Context,
    generators: Given,
    division: Option<Division>,
) -> Outcome<Value> {
    let ideal = context.submodule(&generators)?;
    minimal_basis(context, &ideal, division_for(&generators, division))
}

/// Runs the algorithm of Gerdt and Blinkov if it is asked for or its working is being shown, and
/// otherwise completes the Gröbner basis.
fn minimal_basis(context: &mut Context, ideal: &Ideal, division: Division) -> Outcome<Value> {
    let options = context.evaluator.engine_options();
    let basis = if context.word("method").is_none() && !work::is_explaining() {
        ideal.involutive(&division, &options)
    } else {
        let request = Request {
            method: Method::Involutive,
            strategy: None,
            source: None,
            division: Some(division.clone()),
        };
        ideal.requested_basis(&request, &options)
    };
    match basis {
        Err(error @ Error::NoFiniteBasis(_)) if division == Division::pommaret() => {
            let hint = "`quasi_stable(I)` finds coordinates in which there is one";
            Err(Failure::from(error).hint(hint))
        }
        basis => Ok(context.compute(|_| basis)?.into()),
    }
}
