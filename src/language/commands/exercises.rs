//! Random data for exercises.

use super::declaration::{Command, CommandOption, typed};
use crate::engine::ideal::random::{IdealShape, monomial_count};
use crate::language::eval::arguments::Context;
use crate::language::syntax::Outcome;
use crate::language::value::Value;

pub(super) const COMMANDS: &[Command] = &[RANDOM_POLYNOMIAL, RANDOM_IDEAL];

const USUAL_DEGREE: usize = 3;
const USUAL_TERMS: usize = 4;

/// Bounds on the options of a polynomial. They leave room for uses other than exercises.
const HIGHEST_DEGREE: usize = 1_000_000;
const MOST_TERMS: usize = 100_000;

/// The bound on each option of an ideal. Nobody works a larger one by hand.
const LARGEST_SHAPE: usize = 20;

const RANDOM_POLYNOMIAL: Command = Command::new("random_polynomial", "", typed!(random_polynomial))
    .options(&[
        CommandOption::value("degree"),
        CommandOption::value("terms"),
    ])
    .summary(
        "A polynomial of that total degree (3) with that many terms (4), and whole coefficients \
         from -5 to 5. `option seed` and `--seed` choose which.",
    )
    .example("random_polynomial(degree=4, terms=3)");

fn random_polynomial(context: &mut Context) -> Outcome<Value> {
    let ring = context.ring()?;
    let degree = context.count("degree", 0, HIGHEST_DEGREE)?;
    let degree = degree.unwrap_or(USUAL_DEGREE) as u32;
    let terms = context.count("terms", 1, MOST_TERMS)?;
    let terms = terms.unwrap_or(USUAL_TERMS.min(monomial_count(&ring, degree)));
    let exercises = context.evaluator.env.options.seeding.exercises();
    Ok(exercises.polynomial(&ring, degree, terms)?.into())
}

const RANDOM_IDEAL: Command = Command::new("random_ideal", "", typed!(random_ideal))
    .options(&[
        CommandOption::value("generators"),
        CommandOption::value("degree"),
        CommandOption::value("additions"),
    ])
    .summary(
        "An ideal to work by hand, with that many generators (2) of at most that degree (3). The \
         textbook's algorithm adds `additions` elements (from 1 to 3) in the current order. They \
         and the reduced basis have few terms and small coefficients.",
    )
    .example("random_ideal(generators=2, degree=3, additions=2)");

fn random_ideal(context: &mut Context) -> Outcome<Value> {
    let ring = context.ring()?;
    let mut shape = IdealShape::default();
    if let Some(generators) = context.count("generators", 1, LARGEST_SHAPE)? {
        shape.generators = generators;
    }
    if let Some(degree) = context.count("degree", 1, LARGEST_SHAPE)? {
        shape.degree = degree as u32;
    }
    shape.additions = context.count("additions", 0, LARGEST_SHAPE)?;
    let mut exercises = context.evaluator.env.options.seeding.exercises().clone();
    let ideal = context.compute(|options| exercises.ideal(&ring, shape, options))?;
    *context.evaluator.env.options.seeding.exercises() = exercises;
    Ok(ideal.into())
}
