//! From points to their ideal, and from an ideal to its singular points.

use super::components::note_if_generic;
use super::declaration::{Command, typed};
use crate::engine::ideal::{Ideal, Verdict};
use crate::engine::{Polynomial, Ring, work};
use crate::language::eval::arguments::{Context, Given};
use crate::language::syntax::Outcome;
use crate::language::syntax::failure::At;
use crate::language::value::Value;

/// The work for finding out whether an ideal is radical, which only decides on a note. It is about
/// half a second.
const RADICAL_BUDGET: u64 = 200_000_000;

pub(super) const VANISHING_IDEAL: Command =
    Command::new("vanishing_ideal", "points", typed!(vanishing_ideal))
        .summary(
            "The ideal of all polynomials that vanish at the points, each a list of coordinates, \
             by the algorithm of Buchberger and Möller.",
        )
        .example("vanishing_ideal([[0, 0], [1, 1], [2, 4]])");

fn vanishing_ideal(context: &mut Context, given: Given) -> Outcome<Value> {
    let ring = context.ring()?;
    if !matches!(given.value, Value::List(_) | Value::Set(_)) {
        return Err(given.wrong("a list of points"));
    }
    let parts = given.parts()?;
    let points = parts.iter().map(|part| point(&ring, part));
    let points = points.collect::<Outcome<Vec<_>>>()?;
    let ideal = context.compute(|options| Ideal::of_points(&ring, &points, options));
    Ok(ideal.at(given.span)?.into())
}

/// In one variable, a point may be just its coordinate.
fn point(ring: &Ring, given: &Given) -> Outcome<Vec<Polynomial>> {
    match given.value.as_vector() {
        Some(_) => given.parts()?.iter().map(|c| c.polynomial(ring)).collect(),
        None if ring.arity() == 1 => Ok(vec![given.polynomial(ring)?]),
        None => Err(given
            .wrong("a point, as a list of coordinates,")
            .hint("one point is written `[[1, 2]]`")),
    }
}

pub(super) const SINGULAR_LOCUS: Command =
    Command::new("singular_locus", "I", typed!(singular_locus))
        .summary(
            "An ideal of the points where the Jacobian matrix of I has a rank below the \
             codimension there. If I is radical, they are the singular points of its variety.",
        )
        .example("singular_locus(<y^2 - x^3 - x^2>)");

fn singular_locus(context: &mut Context, ideal: Ideal) -> Outcome<Value> {
    let locus = context.compute(|options| ideal.singular_locus(options))?;
    note_if_generic(context, &ideal);
    // What is smooth is radical.
    if !locus.generators().iter().any(Polynomial::is_one) {
        note_unless_radical(context, &ideal)?;
    }
    Ok(locus.into())
}

fn note_unless_radical(context: &mut Context, ideal: &Ideal) -> Outcome<()> {
    let options = context.evaluator.engine_options();
    let verdict = work::attempt(RADICAL_BUDGET, || ideal.is_radical(&options))?;
    let premise = match verdict.as_ref().map(|verdict| verdict.unqualified()) {
        Some(Verdict::Holds) => return Ok(()),
        Some(Verdict::Fails(_)) => "the ideal is not radical, so",
        None => "if the ideal is not radical, then",
    };
    context.note(format!(
        "{premise} every point of a multiple or embedded component counts as singular; \
         `singular_locus(radical(I))` gives the singular points of the variety"
    ));
    Ok(())
}
