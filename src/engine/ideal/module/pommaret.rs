//! What a Pommaret basis under degrevlex tells of homogeneous input (Seiler, *Involution*).
//!
//! The *class* of an element is the number of its multiplicative variables. The regularity is the
//! highest degree of an element, and the depth of the quotient is one less than the least class.

use crate::engine::division::{Division, completion};
use crate::engine::ideal::bases::Ideal;
use crate::engine::ideal::options::Options;
use crate::engine::polynomial::carry::leading_monomials;
use crate::engine::polynomial::event;
use crate::engine::polynomial::pommaret_steps::{ClassRow, PommaretStep};
use crate::engine::polynomial::worked::{Operation, Step};
use crate::engine::{Caveats, Exponents, Result, Ring, work};

/// Two invariants of a homogeneous submodule, which give the others.
#[derive(Debug, Clone, Copy)]
pub(super) struct Reading {
    /// That of the submodule; `None` if it is zero.
    pub(super) regularity: Option<u64>,
    /// That of the quotient; `None` if it is zero.
    pub(super) depth: Option<usize>,
}

/// `None` if the field is too small for coordinates in which the basis is finite. The generators
/// must be homogeneous. `operation` titles the working, if that is shown.
pub(super) fn reading(
    ideal: &Ideal,
    operation: Operation,
    options: &Options,
    caveats: &mut Caveats,
) -> Result<Option<Reading>> {
    let ideal = ideal.under_degrevlex(ideal.ring().shifts())?;
    let ring = ideal.ring();
    event::tell(Step::Task {
        operation,
        ring: ring.clone(),
        ideals: vec![ideal.generators().to_vec()],
    })?;
    let Some(change) = work::quietly(|| ideal.regular_coordinates(options, caveats))? else {
        event::tell(PommaretStep::FieldTooSmall)?;
        return Ok(None);
    };
    event::tell(PommaretStep::Coordinates(change.images))?;
    if work::is_explaining() {
        tell_basis(&change.result, options)?;
    }
    let basis = change.result.basis(options)?.noted_in(caveats);
    let generators = leading_monomials(basis.elements());
    let leads = completion::complete(ring, &Division::pommaret(), &generators)?;
    // A leading monomial that is a basis vector only takes its position away.
    let proper = leads.iter().filter(|u| !ring.split(u).1.is_one());
    let classes: Vec<usize> = proper.map(|u| class(ring, u)).collect();
    let is_quotient_zero = leads.len() - classes.len() == ring.rank();
    let depth = classes.iter().min().map(|least| least - 1);
    Ok(Some(Reading {
        regularity: leads.iter().map(|u| degree(ring, u)).max(),
        depth: (!is_quotient_zero).then(|| depth.unwrap_or(ring.scalars().arity())),
    }))
}

fn degree(ring: &Ring, lead: &[u32]) -> u64 {
    lead.degree() - ring.degree_excess()
}

fn class(ring: &Ring, lead: &[u32]) -> usize {
    let sequence = ring.scalars().comparator().sequence();
    sequence.len() - sequence.iter().rposition(|&x| lead[x] > 0).unwrap_or(0)
}

fn tell_basis(ideal: &Ideal, options: &Options) -> Result<()> {
    let basis = work::quietly(|| ideal.involutive_basis(&Division::pommaret(), options))?;
    let mut rows = Vec::new();
    for element in basis.elements() {
        rows.push(ClassRow {
            element: element.clone(),
            degree: degree(ideal.ring(), element.leading_monomial()),
            class: class(ideal.ring(), element.leading_monomial()),
        });
    }
    event::tell(PommaretStep::Basis(rows))
}
