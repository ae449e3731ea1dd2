//! S-polynomials, division with remainder, and normal forms.

use crate::engine::basis::check::{self, Flaw};
use crate::engine::basis::plan;
use crate::engine::division::Division;
use crate::engine::division::cones::Cones;
use crate::engine::ideal::Cofactors;
use crate::engine::polynomial::carry::leading_monomials;
use crate::engine::polynomial::divide::{self, divide_choosing, without_zeros};
use crate::engine::polynomial::event::Stage;
use crate::engine::polynomial::free_module::FreeModule;
use crate::engine::{Polynomial, Ring, work};
use crate::language::commands::declaration::{Command, CommandOption, typed};
use crate::language::commands::membership::worked_basis;
use crate::language::commands::reasons::flaw_reason;
use crate::language::eval::arguments::{Context, Given};
use crate::language::render::InlineWriter;
use crate::language::syntax::Outcome;
use crate::language::value::Value;

const DEFAULT_ORDER: &str = "bare vectors are ordered term over position";

pub(super) const SPOLY: Command = Command::new("spoly", "f, g", typed!(spoly))
    .showing_working()
    .options(&[CommandOption::value("module")])
    .summary("The S-polynomial lcm/lt(f)*f - lcm/lt(g)*g. Vectors take the order of `module=M`.")
    .example("spoly(x^3 - 2xy, x^2y - 2y^2 + x)");

fn spoly(context: &mut Context, f: Given, g: Given) -> Outcome<Value> {
    let ring = match (f.value.as_vector(), g.value.as_vector()) {
        _ if let Some(space) = context.chosen_space()? => space,
        (Some(entries), Some(_)) => {
            context.note(format!("{DEFAULT_ORDER}; `module=M` takes the order of M"));
            FreeModule::standard(&context.ring()?, entries.len())?
        }
        _ => context.ring()?,
    };
    let f = f.polynomial(&ring)?;
    let g = g.polynomial(&ring)?;
    if !f.is_zero()
        && !g.is_zero()
        && !ring.have_one_position(f.leading_monomial(), g.leading_monomial())
    {
        context.note("the leading terms are in different positions, so nothing cancels them");
        return Ok(Polynomial::zero(&ring).into());
    }
    Ok(context.compute(|_| divide::s_polynomial(&f, &g))?.into())
}

pub(super) const DIVIDE: Command = Command::new("divide", "f, L", typed!(divide))
    .showing_working()
    .summary(
        "The textbook division, which takes the first divisor that fits: `.quotients` and \
         `.remainder`.",
    )
    .example("divide(x^2y + xy^2 + y^2, [xy - 1, y^2 - 1])");

fn divide(context: &mut Context, f: Given, divisors: Given) -> Outcome<Value> {
    let ring = space_of_divisors(context, &divisors)?;
    let f = f.polynomial(&ring)?;
    let divisors = divisors.polynomials(&ring)?;
    let division = context.compute(|_| divide::divide(&f, &divisors))?;
    let quotients = division.all_quotients(divisors.len());
    let fields = vec![
        (
            "quotients",
            Value::flat_list(quotients.iter().map(Polynomial::as_scalar)),
        ),
        ("remainder", division.remainder.into()),
    ];
    Ok(Value::record(fields, Vec::new())?)
}

/// The ring that a division takes place in. A bare list of vectors has no order of its own.
fn space_of_divisors(context: &mut Context, divisors: &Given) -> Outcome<Ring> {
    let ring = context.space_of_list(divisors)?;
    if ring.is_of_vectors() && divisors.value.space().is_none() {
        context.note(format!(
            "{DEFAULT_ORDER}; `divide(v, module(L, order=pot))` takes another order"
        ));
    }
    Ok(ring)
}

pub(super) const NF: Command = Command::new("nf", "f, I", typed!(nf))
    .showing_working()
    .options(&[CommandOption::value("division")])
    .summary(
        "For an ideal or basis, the unique normal form. For a list or set, the remainder of \
         `divide`, with a note if it is no Gröbner basis. With `division=`, the involutive or \
         E-normal form.",
    )
    .example("nf(x^3y + y^3 + y, I)");

fn nf(context: &mut Context, f: Given, modulus: Given) -> Outcome<Value> {
    let ring = space_of_divisors(context, &modulus)?;
    let dividends = f.polynomials(&ring)?;
    let mut forms = match context.option("division")? {
        Some(division) => involutive_forms(context, &dividends, &modulus, &division)?,
        None => ordinary_forms(context, &dividends, &modulus)?,
    };
    if f.value.is_several_in(&ring) {
        Ok(Value::flat_list(forms))
    } else {
        Ok(forms.swap_remove(0).into())
    }
}

/// The remainders by an ideal's reduced basis, or by other divisors as they stand.
fn ordinary_forms(
    context: &mut Context,
    dividends: &[Polynomial],
    modulus: &Given,
) -> Outcome<Vec<Polynomial>> {
    let ring = context.space_of_list(modulus)?;
    let divisors = if modulus.value.is_span() {
        let basis = worked_basis(context, &modulus.ideal(&ring)?, Some(Stage::DivisorIdeal))?;
        basis.elements().to_vec()
    } else {
        modulus.polynomials(&ring)?
    };
    let nonzero = without_zeros(&divisors);
    let is_basis = modulus.value.is_span()
        || matches!(modulus.value, Value::Basis(_))
        || is_certainly_groebner(context, &ring, &nonzero)?;
    // By a Gröbner basis every way of dividing leaves the same remainder, so the fast one serves.
    if is_basis && !work::is_explaining() {
        return context
            .compute(|options| plan::normal_forms(&ring, &nonzero, dividends, options.proof()));
    }
    let mut remainders = Vec::new();
    for f in dividends {
        remainders.push(context.compute(|_| divide::divide(f, &divisors))?.remainder);
    }
    Ok(remainders)
}

/// Whether the divisors are proved to be a Gröbner basis. It gives a note if the check fails or
/// does not finish.
fn is_certainly_groebner(
    context: &mut Context,
    ring: &Ring,
    divisors: &[Polynomial],
) -> Outcome<bool> {
    let proof = context.evaluator.engine_options().proof();
    // The remainder is the same on either route, so it owes nothing to this check.
    let verb = match plan::quick_groebner_flaw(ring, divisors, proof)? {
        Some(flaw) if flaw.unqualified().is_none() => return Ok(!flaw.caveats().probable),
        Some(_) => "are not",
        None => "may not be",
    };
    let noun = ring.submodule_noun();
    context.note(format!(
        "the divisors {verb} a Gröbner basis, so the remainder can depend on their order; \
         nf(f, {noun}(...)) gives the normal form"
    ));
    Ok(false)
}

/// The remainders when a term may be reduced only by a divisor whose cone holds it.
fn involutive_forms(
    context: &mut Context,
    dividends: &[Polynomial],
    modulus: &Given,
    division: &Division,
) -> Outcome<Vec<Polynomial>> {
    let ring = context.space_of_list(modulus)?;
    let divisors = if modulus.value.is_span() {
        let ideal = modulus.ideal(&ring)?;
        let basis = context.compute(|options| ideal.involutive(division, options))?;
        basis.elements().to_vec()
    } else {
        without_zeros(&modulus.polynomials(&ring)?)
    };
    if let Some((first, second)) = check::repeated_leader(&divisors) {
        let reason = flaw_reason(&divisors, &Flaw::SameLeader(first, second));
        return Err(modulus.error(format!(
            "a division needs distinct leading monomials, but {}",
            InlineWriter::brief_phrase(&reason)
        )));
    }
    let cones = Cones::new(&ring, division, &leading_monomials(&divisors))?;
    let mut remainders = Vec::new();
    for f in dividends {
        let choose = &mut |m: &[u32]| cones.divisor(m);
        remainders.push(
            context
                .compute(|_| divide_choosing(f, &divisors, choose))?
                .remainder,
        );
    }
    Ok(remainders)
}

pub(super) const AUTOREDUCE: Command = Command::new("autoreduce", "L", typed!(autoreduce))
    .summary("Reduces each element by the others until none changes, and drops zeros.")
    .example("autoreduce([x^2 + y, x + y, y^2 + y])");

fn autoreduce(context: &mut Context, polynomials: Given) -> Outcome<Value> {
    let given = polynomials.polynomials(&context.ring()?)?;
    let reduced = context.compute(|_| divide::autoreduce(&given))?;
    match polynomials.value {
        Value::List(_) => Ok(Value::flat_list(reduced)),
        _ => Ok(Value::polynomial_set(reduced)),
    }
}

pub(super) const LIFT: Command = Command::new("lift", "f, I", typed!(lift))
    .summary("Cofactors of f over the generators as given, checked by multiplying out.")
    .example("lift(x^2, I)");

fn lift(context: &mut Context, f: Given, generators: Given) -> Outcome<Value> {
    let ideal = generators.ideal(&context.space_of_list(&generators)?)?;
    let polynomial = f.polynomial(ideal.ring())?;
    match context.compute(|options| ideal.cofactors(&polynomial, options))? {
        Cofactors::Found(cofactors) => Ok(Value::flat_list(cofactors)),
        Cofactors::NotInIdeal(normal_form) => Err(f.error(format!(
            "{} is not in the {}: its normal form is {}{}",
            InlineWriter::brief(&f.value),
            ideal.noun(),
            InlineWriter::brief(&normal_form.into()),
            context.caveats().aside()
        ))),
    }
}
