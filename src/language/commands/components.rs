//! Radicals, prime and primary components, and the verdicts that go with them.

use super::declaration::{Command, typed};
use crate::engine::ideal::{Counterexample, Goal, Ideal, PrimaryComponent, Verdict};
use crate::engine::{Caveats, Polynomial, work};
use crate::language::eval::arguments::Context;
use crate::language::render::COMPONENT_FIELDS;
use crate::language::syntax::Outcome;
use crate::language::value::phrase::{Piece, counted};
use crate::language::value::{Block, Phrase, Table, Value, phrase};

pub(super) const COMMANDS: &[Command] = &[
    RADICAL,
    MINIMAL_PRIMES,
    ASSOCIATED_PRIMES,
    PRIMARY_DECOMPOSITION,
    IS_RADICAL,
    IS_PRIME,
    IS_PRIMARY,
    IS_MAXIMAL,
];

/// The work for the components that `solve` shows. They are only an aside, so they get about a
/// tenth of a second.
const ASIDE_BUDGET: u64 = 40_000_000;

const RADICAL: Command = Command::new("radical", "I", typed!(radical))
    .showing_working()
    .summary("The ideal of all polynomials that have a power in I.")
    .example("radical(<x^2, xy>)");

fn radical(context: &mut Context, ideal: Ideal) -> Outcome<Value> {
    context.work_out(|board| board.components(&ideal, Goal::Radical))?;
    let radical = context.compute(|options| ideal.radical(options))?;
    note_if_generic(context, &ideal);
    Ok(radical.into())
}

const MINIMAL_PRIMES: Command = Command::new("minimal_primes", "I", typed!(minimal_primes))
    .showing_working()
    .summary(
        "The ideals of the irreducible components over the ring's field, by falling dimension.",
    )
    .example("minimal_primes(<x^3 - xy^2, x^2y - y^3 + x^2 - xy>)");

fn minimal_primes(context: &mut Context, ideal: Ideal) -> Outcome<Value> {
    context.work_out(|board| board.components(&ideal, Goal::MinimalPrimes))?;
    let primes = context.compute(|options| ideal.minimal_primes(options))?;
    note_if_generic(context, &ideal);
    Ok(Value::list(primes.into_iter().map(Value::from).collect())?)
}

/// The components of infinitely many solutions, as `solve` shows them if they are quickly found.
/// What they rest on is stated with them, since the value of `solve` does not rest on it.
pub(super) fn shown_components(context: &mut Context, ideal: &Ideal) -> Outcome<Vec<Block>> {
    if ideal.generators().iter().all(Polynomial::is_zero) {
        return Ok(Vec::new());
    }
    let options = context.evaluator.engine_options();
    let mut caveats = Caveats::default();
    let found = work::attempt(ASIDE_BUDGET, || {
        let mut table = Table::new(["dimension", "equations"]);
        for prime in ideal.minimal_primes(&options)?.noted_in(&mut caveats) {
            let dimension = prime.dimension(&options)?.noted_in(&mut caveats);
            let equations = prime.generators().iter().map(|f| phrase![f, " = 0"]);
            let dimension = dimension.unwrap_or(0).to_string().into();
            table
                .rows
                .push(vec![dimension, Phrase::join(equations, ", ")]);
        }
        Ok(table)
    })?;
    let Some(table) = found else {
        let hint = "its components take longer to find; `minimal_primes` gives them";
        return Ok(vec![Block::Line(hint.into())]);
    };
    let count = counted(table.rows.len(), "irreducible component");
    let mut heading = phrase![count, " over ", field(ideal)];
    if ideal.generators().iter().any(Polynomial::has_parameters) {
        heading = phrase![heading, ", for generic values of the parameters"];
    }
    if caveats.is_probable() {
        heading = phrase![heading, " (probable)"];
    }
    Ok(vec![
        Block::Line(phrase![heading, ":"]),
        Block::Table(table),
    ])
}

const ASSOCIATED_PRIMES: Command =
    Command::new("associated_primes", "I", typed!(associated_primes))
        .showing_working()
        .summary("The minimal primes and the embedded ones, by falling dimension.")
        .example("associated_primes(<x^2, xy>)");

fn associated_primes(context: &mut Context, ideal: Ideal) -> Outcome<Value> {
    context.work_out(|board| board.components(&ideal, Goal::Components))?;
    let primes = context.compute(|options| ideal.associated_primes(options))?;
    note_if_generic(context, &ideal);
    Ok(Value::list(primes.into_iter().map(Value::from).collect())?)
}

const PRIMARY_DECOMPOSITION: Command =
    Command::new("primary_decomposition", "I", typed!(primary_decomposition))
        .showing_working()
        .summary(
            "An irredundant list of components whose intersection is I, by falling dimension. \
             Each has `.primary`, its radical `.prime`, and `.embedded`.",
        )
        .example("primary_decomposition(<x^2, xy>)");

fn primary_decomposition(context: &mut Context, ideal: Ideal) -> Outcome<Value> {
    context.work_out(|board| board.components(&ideal, Goal::Components))?;
    let components = context.compute(|options| ideal.primary_decomposition(options))?;
    note_if_generic(context, &ideal);
    if components.iter().any(PrimaryComponent::is_embedded) {
        context.note("an embedded component is not unique: only its prime is");
    }
    let mut records = Vec::new();
    for component in components {
        let values = [
            component.primary().clone().into(),
            component.prime().clone().into(),
            component.is_embedded().into(),
        ];
        let fields = COMPONENT_FIELDS.into_iter().zip(values).collect();
        records.push(Value::record(fields, Vec::new())?);
    }
    Ok(Value::list(records)?)
}

const IS_RADICAL: Command = Command::new("is_radical", "I", typed!(is_radical))
    .summary("Whether I is its own radical. If not, it names an f outside I with a power in I.")
    .example("is_radical(<x^2 + y^2 - 1, y - 1>)");

fn is_radical(context: &mut Context, ideal: Ideal) -> Outcome<Value> {
    let found = context.compute(|options| ideal.is_radical(options))?;
    let reason = "it holds every polynomial that has a power in it".into();
    Ok(verdict(context, &ideal, &found, reason, Missing::Factor))
}

const IS_PRIME: Command = Command::new("is_prime", "I", typed!(is_prime))
    .summary(
        "Whether I is a prime ideal over the ring's field. If not, it names f and g outside I \
         with f*g in I.",
    )
    .example("is_prime(<x^2 - 2, y^2 - 3>)\nis_prime(<x^2 - 2, y^2 - 2>)");

fn is_prime(context: &mut Context, ideal: Ideal) -> Outcome<Value> {
    if let [only] = ideal.generators()
        && only.as_rational().is_some()
        && !only.is_zero()
    {
        context.note("this is about the ideal that the number generates, and not about integers");
    }
    let found = context.compute(|options| ideal.is_prime(options))?;
    let reason = phrase!["it is radical, and has one component over ", field(&ideal)];
    Ok(verdict(context, &ideal, &found, reason, Missing::Factor))
}

const IS_PRIMARY: Command = Command::new("is_primary", "I", typed!(is_primary))
    .summary(
        "Whether I is primary. If not, it names f and g with f*g in I, but neither f nor any \
         power of g.",
    )
    .example("is_primary(<x^2, y>)\nis_primary(<x^2, xy>)");

fn is_primary(context: &mut Context, ideal: Ideal) -> Outcome<Value> {
    let found = context.compute(|options| ideal.is_primary(options))?;
    let reason = phrase!["it has one associated prime over ", field(&ideal)];
    Ok(verdict(context, &ideal, &found, reason, Missing::Powers))
}

const IS_MAXIMAL: Command = Command::new("is_maximal", "I", typed!(is_maximal))
    .summary("Whether R/I is a field. If not, it names a larger ideal that is still proper.")
    .example("is_maximal(<x^2 + 1, y>)\nis_maximal(<xy - 1>)");

fn is_maximal(context: &mut Context, ideal: Ideal) -> Outcome<Value> {
    let found = context.compute(|options| ideal.is_maximal(options))?;
    let reason = phrase!["it is prime over ", field(&ideal), ", and of dimension 0"];
    Ok(verdict(context, &ideal, &found, reason, Missing::Factor))
}

fn field(ideal: &Ideal) -> Piece {
    Piece::Field(ideal.ring().field().clone())
}

/// Says that a result is generic, if a parameter occurs in the ideal.
pub(super) fn note_if_generic(context: &mut Context, ideal: &Ideal) {
    let field = ideal.ring().field();
    if ideal.generators().iter().any(Polynomial::has_parameters) {
        context.note(format!(
            "this is the result over {field}; at special values of the parameters, components \
             may appear, split or coincide"
        ));
    }
}

/// What must be missing from the ideal for a product in it to be a counterexample.
#[derive(Clone, Copy)]
enum Missing {
    Factor,
    Powers,
}

fn verdict(
    context: &mut Context,
    ideal: &Ideal,
    found: &Verdict,
    reason_it_holds: Phrase,
    missing: Missing,
) -> Value {
    note_if_generic(context, ideal);
    let Verdict::Fails(counterexample) = found else {
        return Value::verdict(true, reason_it_holds);
    };
    let reason = match counterexample {
        Counterexample::WholeRing => match ideal.generators() {
            [unit] if !unit.is_one() => {
                phrase![
                    unit,
                    " is a unit of ",
                    field(ideal),
                    ", so the ideal is the whole ring"
                ]
            }
            _ => "it is the whole ring".into(),
        },
        Counterexample::Nilpotent { element, exponent } => {
            let power = phrase![as_base(element), Piece::Exponent(*exponent as usize)];
            phrase![power, " is in the ideal, but ", element, " is not"]
        }
        Counterexample::ZeroDivisors { first, second } => {
            let product = phrase![as_factor(first), "·", as_factor(second)];
            let second = match missing {
                Missing::Factor => phrase![second],
                Missing::Powers => phrase!["any power of ", second],
            };
            phrase![
                product,
                " is in the ideal, but neither ",
                first,
                " nor ",
                second,
                " is"
            ]
        }
        Counterexample::NonUnit(f) => {
            phrase![
                "adding ",
                f,
                " gives a larger ideal that is still not the whole ring"
            ]
        }
    };
    Value::verdict(false, reason)
}

fn as_factor(f: &Polynomial) -> Phrase {
    match f.is_monomial() {
        true => f.into(),
        false => phrase!["(", f, ")"],
    }
}

fn as_base(f: &Polynomial) -> Phrase {
    match f.as_variable() {
        Some(_) => f.into(),
        None => phrase!["(", f, ")"],
    }
}
