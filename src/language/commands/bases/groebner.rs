//! Gröbner bases: reduced, minimal, or as a chosen method leaves them.

use crate::engine::basis::{Algorithm, Request, plan};
use crate::engine::basis::{Basis, Counts, Kind, Method, Run, Strategy, reduce};
use crate::engine::polynomial::divide::without_zeros;
use crate::engine::polynomial::event::{self, Stage};
use crate::engine::work;
use crate::language::commands::declaration::{Command, CommandOption, typed};
use crate::language::commands::membership::worked_basis;
use crate::language::eval::arguments::{Context, Given, Submodule};
use crate::language::syntax::Outcome;
use crate::language::value::Value;

pub(super) const GB: Command = Command::new("gb", "I", typed!(gb))
    .showing_working()
    .options(&[
        CommandOption::word("method", &Method::NAMES),
        CommandOption::word_or_value("strategy", &["normal", "sugar"]),
        CommandOption::value("division"),
        CommandOption::value("from"),
    ])
    .summary(
        "The reduced Gröbner basis by the fastest route: monic, with leading monomials rising. \
         With `method=`, what that algorithm itself returns. `strategy=` (also an order) is for \
         buchberger and asymmetric, and `division=` for asymmetric and involutive. fglm \
         converts the basis in the order `from=`: degrevlex, or lex in a degrevlex ring.",
    )
    .example("gb(I)\ngb(I, method=textbook)");

fn gb(context: &mut Context, Submodule(ideal): Submodule) -> Outcome<Value> {
    let strategy = chosen_strategy(context)?;
    let method = chosen_method(context);
    check_option_suits(
        context,
        "strategy",
        &[Method::Buchberger, Method::Asymmetric],
    )?;
    check_option_suits(
        context,
        "division",
        &[Method::Asymmetric, Method::Involutive],
    )?;
    check_option_suits(context, "from", &[Method::Fglm])?;
    let Some(method) = method else {
        return Ok(worked_basis(context, &ideal, None)?.into());
    };
    let request = Request {
        method,
        strategy,
        division: context.option("division")?,
        source: context.option("from")?,
    };
    Ok(context
        .compute(|options| ideal.requested_basis(&request, options))?
        .into())
}

fn chosen_method(context: &Context) -> Option<Method> {
    let name = context.word("method")?;
    Method::ALL.into_iter().find(|method| method.name() == name)
}

fn chosen_strategy(context: &Context) -> Outcome<Option<Strategy>> {
    match context.word("strategy") {
        Some("normal") => Ok(Some(Strategy::Normal)),
        Some("sugar") => Ok(Some(Strategy::Sugar)),
        _ => Ok(context.option("strategy")?.map(Strategy::Order)),
    }
}

/// Refuses an option that the chosen method would ignore.
fn check_option_suits(context: &Context, option: &str, takers: &[Method]) -> Outcome<()> {
    let Some(given) = context.given_option(option) else {
        return Ok(());
    };
    if chosen_method(context).is_some_and(|method| takers.contains(&method)) {
        return Ok(());
    }
    let names: Vec<&str> = takers.iter().map(|method| method.name()).collect();
    let methods = names.join(" or method=");
    Err(given.error(format!("`{option}=` goes with method={methods}")))
}

pub(super) const REDUCED: Command = Command::new("reduced", "G", typed!(reduced))
    .showing_working()
    .summary("The reduced basis of the ideal that G generates.")
    .example("reduced({x^2 + 5xy, xy, 2y^2 - x})");

fn reduced(context: &mut Context, generators: Given) -> Outcome<Value> {
    // Reducing a known basis exactly keeps it proved. For any other input, computing the basis
    // afresh is quicker than checking whether it is one.
    let is_known = matches!(&generators.value, Value::Basis(basis) if basis.kind != Kind::Reduced);
    if (is_known || work::is_explaining())
        && let Some(basis) = tidied(context, &generators, Kind::Reduced)?
    {
        return Ok(basis.into());
    }
    let ideal = context.submodule(&generators)?;
    Ok(worked_basis(context, &ideal, None)?.into())
}

pub(super) const MINIMAL: Command = Command::new("minimal", "G", typed!(minimal))
    .showing_working()
    .summary(
        "A minimal basis of the ideal that G generates. From a Gröbner basis it only drops \
         elements and makes the rest monic.",
    )
    .example("minimal(gb(I, method=textbook))");

fn minimal(context: &mut Context, generators: Given) -> Outcome<Value> {
    if let Some(basis) = tidied(context, &generators, Kind::Minimal)? {
        return Ok(basis.into());
    }
    let ideal = context.submodule(&generators)?;
    Ok(worked_basis(context, &ideal, None)?.into())
}

/// Makes a Gröbner basis minimal or reduced, as `kind` says. `None` if the generators are not one.
fn tidied(context: &mut Context, generators: &Given, kind: Kind) -> Outcome<Option<Basis>> {
    debug_assert!(matches!(kind, Kind::Minimal | Kind::Reduced));
    let ring = context.space(&[generators])?;
    let Some(run) = as_finished_run(context, generators)? else {
        return Ok(None);
    };
    event::begin(Stage::Given, run.elements.unqualified())?;
    let is_minimal = kind == Kind::Minimal;
    let tidy = || {
        run.and_then(|basis, caveats| {
            if is_minimal {
                reduce::minimal(&basis, caveats)
            } else {
                reduce::reduced(&ring, &basis, caveats)
            }
        })
    };
    context
        .compute(|_| Basis::compute(&ring, kind, tidy))
        .map(Some)
}

/// The generators as the result of a computation, if they are a Gröbner basis.
fn as_finished_run(context: &mut Context, generators: &Given) -> Outcome<Option<Run>> {
    let ring = context.space(&[generators])?;
    if let Value::Basis(basis) = &generators.value
        && *basis.ring() == ring
    {
        return Ok(Some(basis.resume()));
    }
    let elements = without_zeros(&generators.polynomials(&ring)?);
    let proof = context.evaluator.engine_options().proof();
    let flaw = work::quietly(|| plan::groebner_flaw(&ring, &elements, proof))?;
    // What the check rests on matters only if it passes, and then belongs to the new basis.
    if flaw.unqualified().is_some() {
        return Ok(None);
    }
    let elements = flaw.map(|_| elements);
    Ok(Some(Run::new(
        elements,
        Algorithm::Given,
        Counts::default(),
    )))
}
