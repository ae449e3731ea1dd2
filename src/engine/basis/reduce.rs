//! From a Gröbner basis to the minimal and the reduced one.

use crate::engine::polynomial::divide::{ListDivision, without_zeros};
use crate::engine::polynomial::event::{self, Event, Stage};
use crate::engine::polynomial::monomial::Divisors;
use crate::engine::{Caveats, Polynomial, Result, Ring, work};

/// An element that stays, made monic, and its place in the basis that was given.
struct Kept {
    element: usize,
    monic: Polynomial,
}

/// Of elements with equal leading monomials, the first stays.
fn needed_elements(basis: &[Polynomial], caveats: &mut Caveats) -> Result<Vec<Kept>> {
    event::begin(Stage::Minimize, &[])?;
    let leading: Divisors = basis.iter().map(Polynomial::leading_monomial).collect();
    let is_needed = |element: usize| {
        let mut divisors = leading.dividing(&leading[element]);
        divisors.all(|by| by >= element && leading[by] == leading[element])
    };
    let mut kept = Vec::new();
    for (element, m) in leading.iter().enumerate() {
        work::spend(leading.len())?;
        if is_needed(element) {
            let monic = caveats.monic(&basis[element])?;
            kept.push(Kept { element, monic });
        } else if work::is_explaining()
            && let Some(by) = leading.dividing(m).find(|&by| is_needed(by))
        {
            event::emit(|| {
                Ok(Event::Dropped {
                    element,
                    leader: m.clone(),
                    by,
                    divisor: leading[by].clone(),
                })
            })?;
        }
    }
    for &Kept { element, ref monic } in &kept {
        if !basis[element].is_monic() {
            let result = monic.clone();
            event::emit(|| Ok(Event::Monic { element, result }))?;
        }
    }
    Ok(kept)
}

/// Drops the needless elements of a Gröbner basis and makes the rest monic, in the order given.
pub(crate) fn minimal(basis: &[Polynomial], caveats: &mut Caveats) -> Result<Vec<Polynomial>> {
    let kept = needed_elements(&without_zeros(basis), caveats)?;
    Ok(kept.into_iter().map(|kept| kept.monic).collect())
}

/// The reduced basis of the ideal that a Gröbner basis generates.
pub(crate) fn reduced(
    ring: &Ring,
    basis: &[Polynomial],
    caveats: &mut Caveats,
) -> Result<Vec<Polynomial>> {
    let mut kept = needed_elements(&without_zeros(basis), caveats)?;
    kept.sort_by(|a, b| ring.compare(a.monic.leading_monomial(), b.monic.leading_monomial()));
    event::begin(Stage::Reduce, &[])?;
    // Only smaller leading monomials can divide a term, so each element is reduced by finished
    // ones.
    let mut finished = ListDivision::new(ring, &[], caveats)?;
    for &Kept { element, ref monic } in &kept {
        let mut reduction = finished.reduction(monic)?;
        finished.push(reduction.remainder.clone(), caveats)?;
        if !reduction.quotients.is_empty() {
            for (number, _) in &mut reduction.quotients {
                *number = kept[*number].element;
            }
            event::emit(|| Ok(Event::TailReduced { element, reduction }))?;
        }
    }
    Ok(finished.into_divisors())
}
