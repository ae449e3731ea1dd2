//! Systems and matrices as other programs read them.

mod limits;
mod macaulay2;
mod msolve;
mod names;
mod order;
mod singular;
mod sympy;
mod system;
mod target;

use crate::engine::polynomial::adjunction::Adjunction;
use crate::engine::polynomial::carry::all_moved_to;
use crate::engine::polynomial::field::Algebraic;
use crate::engine::{Error, Integer, Order, Polynomial, Result, Ring, number};
pub(super) use order::weight_rows;
use system::{System, join};
pub(crate) use target::Target;

/// The text of a system, and notes on what had to change.
pub(crate) fn system(
    target: Target,
    ring: &Ring,
    polynomials: &[Polynomial],
) -> Result<(String, Vec<String>)> {
    check_field(target, ring)?;
    if let Some(k) = ring.field().as_extension()
        && matches!(target, Target::Msolve | Target::Sympy)
    {
        return with_root_as_variable(target, ring, k, polynomials);
    }
    let mut system = System::new(target, ring, polynomials);
    let text = match target {
        Target::Msolve => msolve::write(&mut system),
        Target::Singular => singular::write(&mut system),
        Target::Macaulay2 => macaulay2::write(&mut system),
        Target::Sympy => sympy::write(&mut system),
    }?;
    system
        .notes
        .extend(limits::warnings(target, ring, polynomials));
    Ok((text, system.notes))
}

/// For a target without extension fields, the system over the prime field.
fn with_root_as_variable(
    target: Target,
    ring: &Ring,
    k: &Algebraic,
    polynomials: &[Polynomial],
) -> Result<(String, Vec<String>)> {
    let variables = ring.variables().iter().chain([k.name()]);
    let is_lex = *ring.order() == Order::lex();
    let order = if is_lex {
        Order::lex()
    } else {
        Order::degrevlex()
    };
    let flat = Ring::new(k.base().clone(), variables, order)?;
    let polynomials = Adjunction::new(ring, k)?.with_relation(polynomials)?;
    let (text, mut notes) = system(target, &flat, &all_moved_to(&polynomials, &flat)?)?;
    notes.push(format!(
        "for {}, `{}` is the last variable of {flat}, and {} is the last polynomial",
        target.name(),
        k.name(),
        k.minimal_polynomial()
    ));
    Ok((text, notes))
}

fn check_field(target: Target, ring: &Ring) -> Result<()> {
    if ring.field().algebraic().is_some() && !ring.field().parameters().is_empty() {
        return Err(Error::Undefined(format!(
            "a file for {} cannot hold parameters over an extension field",
            target.name()
        )));
    }
    if target == Target::Msolve && !ring.field().parameters().is_empty() {
        return Err(Error::undefined("an msolve file cannot hold parameters"));
    }
    let p = ring.field().characteristic();
    if target
        .prime_bits()
        .is_some_and(|most| number::bits(&p) > most)
    {
        return Err(Error::Undefined(format!(
            "{} cannot compute modulo a prime as large as {p}",
            target.name()
        )));
    }
    Ok(())
}

/// A matrix of `width` columns as 4ti2 reads it.
pub(crate) fn matrix(rows: &[Vec<Integer>], width: usize) -> String {
    let mut text = format!("{} {width}\n", rows.len());
    for row in rows {
        text += &join(row, " ");
        text.push('\n');
    }
    text
}
