//! Membership in an ideal and equality of ideals, which commands and operators share.

use std::slice;

use super::reasons::not_in_ideal;
use crate::engine::basis::{Basis, named};
use crate::engine::ideal::{Ideal, NonMember};
use crate::engine::polynomial::divide::divide;
use crate::engine::polynomial::event::Stage;
use crate::engine::{Polynomial, work};
use crate::language::eval::arguments::Context;
use crate::language::syntax::Outcome;
use crate::language::value::{Value, phrase};

/// The ideal's reduced basis; by Buchberger's algorithm if the working is being shown.
pub(super) fn worked_basis(
    context: &mut Context,
    ideal: &Ideal,
    stage: Option<Stage>,
) -> Outcome<Basis> {
    if !work::is_explaining() {
        return context.compute(|options| ideal.basis(options));
    }
    context.compute(|_| named::worked_basis(ideal.ring(), ideal.generators(), stage))
}

/// Shows the division behind a verdict, if the working is being shown.
fn show_division(context: &mut Context, f: &Polynomial, basis: &Basis) -> Outcome<()> {
    if work::is_explaining() {
        context.compute(|_| divide(f, basis.elements()))?;
    }
    Ok(())
}

/// Shows the ideal's basis and the division of `f` by it, if the working is being shown.
pub(super) fn show_membership_test(
    context: &mut Context,
    f: &Polynomial,
    ideal: &Ideal,
) -> Outcome<()> {
    if work::is_explaining() {
        let basis = worked_basis(context, ideal, Some(Stage::DivisorIdeal))?;
        show_division(context, f, &basis)?;
    }
    Ok(())
}

/// The verdict on `first == second`. If they differ, it names a generator that shows it.
pub(crate) fn ideal_equality(
    context: &mut Context,
    first: &Ideal,
    second: &Ideal,
) -> Outcome<Value> {
    let stages = if first.ring().is_of_vectors() {
        [Stage::FirstModule, Stage::SecondModule]
    } else {
        [Stage::FirstIdeal, Stage::SecondIdeal]
    };
    let first_basis = worked_basis(context, first, Some(stages[0]))?;
    let second_basis = worked_basis(context, second, Some(stages[1]))?;
    let noun = first.noun();
    if first_basis.elements() != second_basis.elements() {
        let directions = [
            (first, &second_basis, ["first", "second"]),
            (second, &first_basis, ["second", "first"]),
        ];
        for (ideal, other_basis, [own_place, other_place]) in directions {
            let other = Ideal::of_basis(other_basis)?;
            let outside =
                context.compute(|options| other.first_non_member(ideal.generators(), options))?;
            if let Some(NonMember { place, normal_form }) = outside {
                let f = &ideal.generators()[place];
                show_division(context, f, other_basis)?;
                let words = format!(
                    " of the {own_place} {noun} is not in the {other_place}: its normal form \
                     there is "
                );
                return Ok(Value::verdict(
                    false,
                    phrase!["the generator ", f, words, &normal_form],
                ));
            }
        }
    }
    let reason = if first_basis.is_whole_ring() {
        "both are the whole ring".into()
    } else if first_basis.elements().is_empty() {
        format!("both are the zero {noun}").into()
    } else {
        phrase!["both have the reduced basis ", Value::from(first_basis)]
    };
    Ok(Value::verdict(true, reason))
}

/// What stands on the left of `in`.
#[derive(Clone, Copy)]
pub(crate) enum Candidates<'a> {
    One(&'a Polynomial),
    Generators(&'a [Polynomial]),
}

/// The verdict on whether all the candidates lie in the ideal.
pub(crate) fn containment(
    context: &mut Context,
    candidates: Candidates,
    ideal: &Ideal,
) -> Outcome<Value> {
    let polynomials = match candidates {
        Candidates::One(f) => slice::from_ref(f),
        Candidates::Generators(generators) => generators,
    };
    let basis = worked_basis(context, ideal, Some(Stage::DivisorIdeal))?;
    let known = Ideal::of_basis(&basis)?;
    let non_member = context.compute(|options| known.first_non_member(polynomials, options))?;
    let examined = match &non_member {
        Some(non_member) => &polynomials[..=non_member.place],
        None => polynomials,
    };
    for f in examined {
        show_division(context, f, &basis)?;
    }
    if let Some(NonMember { place, normal_form }) = non_member {
        return Ok(Value::verdict(
            false,
            not_in_ideal(&polynomials[place], &normal_form),
        ));
    }
    let reason = match candidates {
        _ if basis.is_whole_ring() => "the ideal is the whole ring".into(),
        Candidates::One(f) => phrase!["the normal form of ", f, " is 0"],
        Candidates::Generators(_) => "every generator has the normal form 0".into(),
    };
    Ok(Value::verdict(true, reason))
}
