//! Questions about ideals and bases. Each answer comes with its reason.

use super::declaration::{Command, typed};
use super::differences;
use super::divisions::division_for;
use super::membership::{ideal_equality, show_membership_test};
use super::reasons::{flaw_reason, not_in_ideal};
use crate::engine::basis::check::Irreducible;
use crate::engine::basis::{check, plan};
use crate::engine::division::Division;
use crate::engine::ideal::{Ideal, NonMember};
use crate::engine::polynomial::divide::{distinct_nonzero, without_zeros};
use crate::engine::{Polynomial, Ring, work};
use crate::language::eval::arguments::{Context, Given};
use crate::language::syntax::{Failure, Outcome};
use crate::language::value::{Phrase, Value, phrase};

pub(super) const COMMANDS: &[Command] = &[
    IDEAL_EQ,
    IS_GB,
    IS_MINIMAL,
    IS_REDUCED,
    IS_INVOLUTIVE,
    IN_RADICAL,
];

const IDEAL_EQ: Command = Command::new("ideal_eq", "I, J", typed!(ideal_eq))
    .showing_working()
    .summary(
        "Whether two ideals are equal: with their common reduced basis, or with a generator that \
         is not in the other. `I == J` is the same.",
    )
    .example("ideal_eq(I, <x^2, xy, 2y^2 - x>)\nideal_eq(I, <x^2, xy, y^2>)");

fn ideal_eq(context: &mut Context, i: Ideal, j: Ideal) -> Outcome<Value> {
    ideal_equality(context, &i, &j)
}

const IS_GB: Command = Command::new("is_gb", "G, I?", typed!(is_gb))
    .showing_working()
    .summary(
        "Whether G is a Gröbner basis, of I if that is given. If not, it names an element outside \
         I and the terms that look wrong, or else a pair and its remainder.",
    )
    .example("is_gb(gens(I))");

fn is_gb(context: &mut Context, set: Given, ideal: Option<Given>) -> Outcome<Value> {
    judge(context, Claim::Groebner, &set, ideal.as_ref())
}

const IS_MINIMAL: Command = Command::new("is_minimal", "G, I?", typed!(is_minimal))
    .showing_working()
    .summary("Whether G is a Gröbner basis, monic, with no leading term divisible by another.")
    .example("is_minimal({x^2 + 5xy, xy, y^2 - x/2}, I)");

fn is_minimal(context: &mut Context, set: Given, ideal: Option<Given>) -> Outcome<Value> {
    judge(context, Claim::Minimal, &set, ideal.as_ref())
}

const IS_REDUCED: Command = Command::new("is_reduced", "G, I?", typed!(is_reduced))
    .showing_working()
    .summary(
        "Whether G is a Gröbner basis, monic, with no term at all divisible by another element's \
         leading term.",
    )
    .example("is_reduced({x^2 + 5xy, xy, y^2 - x/2}, I)");

fn is_reduced(context: &mut Context, set: Given, ideal: Option<Given>) -> Outcome<Value> {
    judge(context, Claim::Reduced, &set, ideal.as_ref())
}

/// The kind of Gröbner basis that a set is said to be.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Claim {
    Groebner,
    Minimal,
    Reduced,
}

impl Claim {
    fn command_name(self) -> &'static str {
        match self {
            Self::Groebner => IS_GB.name,
            Self::Minimal => IS_MINIMAL.name,
            Self::Reduced => IS_REDUCED.name,
        }
    }

    fn reason_it_holds(self) -> &'static str {
        match self {
            Self::Groebner => "every S-polynomial leaves the remainder 0",
            Self::Minimal => {
                "it is a monic Gröbner basis, and no leading term is divisible by another"
            }
            Self::Reduced => {
                "it is a monic Gröbner basis, \
                 and no term is divisible by another element's leading term"
            }
        }
    }
}

/// The verdict on whether the set is a basis as claimed, and of the ideal if one is given.
fn judge(
    context: &mut Context,
    claim: Claim,
    set: &Given,
    ideal: Option<&Given>,
) -> Outcome<Value> {
    let ring = context.space(&Vec::from_iter([set].into_iter().chain(ideal)))?;
    if let Some(ideal) = ideal
        && !set.is_collection()
        && !ideal.is_collection()
    {
        let name = claim.command_name();
        let message = "this could be a set of two, or a basis and the ideal that it must generate";
        return Err(Failure::new(message)
            .at(set.span.to(ideal.span))
            .hint(format!("write `{name}({{f, g}})` or `{name}({{f}}, <g>)`")));
    }
    if let Some(ideal) = ideal
        && let Some(space) = ideal.value.space()
        && space.rank() == ring.rank()
        && space.carried_over(ring.scalars())? != ring
    {
        let failure = Failure::new("these two differ in their module orders or shifts");
        let hint = "write `gens(...)` around the first, to judge it in the order of the second";
        return Err(failure.at(set.span.to(ideal.span)).hint(hint));
    }
    let polynomials = set.polynomials(&ring);
    let polynomials = polynomials.map_err(|failure| failure.hint_if(set.module_hint()))?;
    let ideal = ideal.map(|ideal| ideal.ideal(&ring)).transpose()?;
    // A slip in one element also spoils its pairs, so membership comes first.
    if let Some(ideal) = &ideal
        && let Some(objection) = objection_to_membership(context, &polynomials, ideal)?
    {
        return Ok(Value::verdict(false, objection));
    }
    if let Some(objection) = objection_to_claim(context, &ring, claim, &polynomials)? {
        return Ok(Value::verdict(false, objection));
    }
    let mut reason = Phrase::from(claim.reason_it_holds());
    if let Some(ideal) = ideal {
        let basis = without_zeros(&polynomials);
        if let Some(objection) = objection_to_generating(context, &basis, &ideal)? {
            return Ok(Value::verdict(false, objection));
        }
        reason = phrase![reason, "; it generates the ", ideal.noun()];
    }
    Ok(Value::verdict(true, reason))
}

/// The first polynomial that is outside the ideal, if one is, and the slip that may be behind it.
fn objection_to_membership(
    context: &mut Context,
    polynomials: &[Polynomial],
    ideal: &Ideal,
) -> Outcome<Option<Phrase>> {
    // The ideal's own generators need no basis, which may be out of reach.
    let mut doubtful = without_zeros(polynomials);
    work::spend(doubtful.len() * ideal.generators().len())?;
    doubtful.retain(|f| !ideal.generators().contains(f));
    if doubtful.is_empty() {
        return Ok(None);
    }
    let outside =
        context.compute(|options| work::quietly(|| ideal.first_non_member(&doubtful, options)))?;
    let Some(NonMember { place, normal_form }) = outside else {
        return Ok(None);
    };
    let f = &doubtful[place];
    show_membership_test(context, f, ideal)?;
    let objection = not_in_ideal(f, &normal_form);
    if ideal.ring().is_of_vectors() {
        return Ok(Some(objection));
    }
    Ok(Some(
        match context.compute(|options| ideal.correction(f, &normal_form, options))? {
            Some(meant) => phrase![
                objection,
                "; it would be ",
                differences::changes(f, &meant)?
            ],
            None => objection,
        },
    ))
}

/// Why the polynomials are not a basis as claimed, if they are not.
fn objection_to_claim(
    context: &mut Context,
    ring: &Ring,
    claim: Claim,
    polynomials: &[Polynomial],
) -> Outcome<Option<Phrase>> {
    let g = without_zeros(polynomials);
    let flaw = context.compute(|options| plan::groebner_flaw(ring, &g, options.proof()))?;
    if claim == Claim::Groebner {
        return Ok(flaw.map(|flaw| flaw_reason(&g, &flaw)));
    }
    if let Some(flaw) = flaw {
        let reason = flaw_reason(&g, &flaw);
        return Ok(Some(phrase!["it is no Gröbner basis: ", reason]));
    }
    if g.len() < polynomials.len() {
        return Ok(Some("it holds the zero polynomial".into()));
    }
    let irreducible = if claim == Claim::Reduced {
        Irreducible::EveryTerm
    } else {
        Irreducible::LeadingTerm
    };
    let flaw = context.compute(|_| check::minimality_flaw(&g, irreducible))?;
    Ok(flaw.map(|flaw| flaw_reason(&g, &flaw)))
}

/// Why a Gröbner basis inside the ideal does not generate it, if it does not.
fn objection_to_generating(
    context: &mut Context,
    basis: &[Polynomial],
    ideal: &Ideal,
) -> Outcome<Option<Phrase>> {
    let ring = ideal.ring();
    let remainders = context.compute(|options| {
        work::quietly(|| plan::normal_forms(ring, basis, ideal.generators(), options.proof()))
    })?;
    for (f, remainder) in ideal.generators().iter().zip(&remainders) {
        if context.caveats().is_nonzero(remainder)? {
            let reason = phrase!["the generator ", f, " leaves the remainder ", remainder];
            return Ok(Some(phrase![
                "it does not generate the ",
                ideal.noun(),
                ": ",
                reason
            ]));
        }
    }
    Ok(None)
}

const IS_INVOLUTIVE: Command = Command::new("is_involutive", "G, D?", typed!(is_involutive))
    .summary("Whether G is an involutive basis. If not, it names the prolongation that fails.")
    .example("is_involutive(gb(<x^2, y^2>), Janet)");

fn is_involutive(context: &mut Context, set: Given, division: Option<Division>) -> Outcome<Value> {
    let ring = context.space(&[&set])?;
    let division = division_for(&set, division);
    let g = distinct_nonzero(&set.polynomials(&ring)?);
    let flaw =
        context.compute(|options| plan::involutive_flaw(&ring, &g, &division, options.proof()))?;
    if let Some(flaw) = flaw {
        return Ok(Value::verdict(false, flaw_reason(&g, &flaw)));
    }
    let reason = phrase![
        "under ",
        Phrase::literal(division),
        ", every nonmultiplicative prolongation has the normal form 0"
    ];
    Ok(Value::verdict(true, reason))
}

const IN_RADICAL: Command = Command::new("in_radical", "f, I", typed!(in_radical))
    .showing_working()
    .summary("Whether some power of f is in the ideal.")
    .example("in_radical(x + y, <x^2, y^2>)");

fn in_radical(context: &mut Context, f: Polynomial, ideal: Ideal) -> Outcome<Value> {
    context.work_out(|board| board.in_radical(&f, &ideal))?;
    let holds = context.compute(|options| ideal.radical_contains(&f, options))?;
    let quantifier = if holds { "some" } else { "no" };
    let reason = phrase![quantifier, " power of ", &f, " is in the ideal"];
    Ok(Value::verdict(holds, reason))
}
