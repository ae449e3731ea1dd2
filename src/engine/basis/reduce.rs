//! From a Gröbner basis to the minimal and the reduced one.

use crate::engine::polynomial::divide::{ListDivision, without_zeros};
use crate::engine::polynomial::event::{Event, Stage};
use crate::engine::polynomial::monomial::Divisors;
use crate::engine::{Polynomial, Result, Ring, work};

/// The monic elements that stay, each with its number. Of equal leading monomials the first stays.
fn numbered_minimal(basis: &[Polynomial]) -> Result<Vec<(usize, Polynomial)>> {
    work::emit(|| {
        Ok(Event::Begin {
            stage: Stage::Minimize,
            elements: Vec::new(),
        })
    })?;
    let leaders: Divisors = basis.iter().map(Polynomial::leading_monomial).collect();
    let makes_needless = |i: usize, by: usize| by < i || leaders[by] != leaders[i];
    let is_needed = |i: usize| {
        !leaders
            .dividing(&leaders[i])
            .any(|by| makes_needless(i, by))
    };
    let mut kept = Vec::new();
    for (element, leader) in leaders.iter().enumerate() {
        work::spend(leaders.len())?;
        if is_needed(element) {
            kept.push((element, basis[element].monic()?));
        } else if let Some(by) = leaders
            .dividing(leader)
            .find(|&by| work::is_explaining() && is_needed(by))
        {
            work::emit(|| {
                Ok(Event::Dropped {
                    element,
                    leader: leader.clone(),
                    by,
                    divisor: leaders[by].clone(),
                })
            })?;
        }
    }
    for (element, result) in kept
        .iter()
        .filter(|(element, _)| !basis[*element].is_monic())
    {
        work::emit(|| {
            Ok(Event::Monic {
                element: *element,
                result: result.clone(),
            })
        })?;
    }
    Ok(kept)
}

/// Drops the needless elements of a Gröbner basis and makes the rest monic, in the order given.
pub(crate) fn minimal(basis: &[Polynomial]) -> Result<Vec<Polynomial>> {
    Ok(numbered_minimal(&without_zeros(basis))?
        .into_iter()
        .map(|(_, f)| f)
        .collect())
}

/// The reduced basis of the ideal that a Gröbner basis generates.
pub(crate) fn reduced(ring: &Ring, basis: &[Polynomial]) -> Result<Vec<Polynomial>> {
    let basis = without_zeros(basis);
    let mut kept = numbered_minimal(&basis)?;
    kept.sort_by(|a, b| ring.compare(a.1.leading_monomial(), b.1.leading_monomial()));
    work::emit(|| {
        Ok(Event::Begin {
            stage: Stage::Reduce,
            elements: Vec::new(),
        })
    })?;
    // Only smaller leading monomials can divide a term, so each element is reduced by finished ones.
    let mut finished = ListDivision::new(ring, &[]);
    for (element, f) in &kept {
        let mut reduction = finished.reduction(f)?;
        finished.push(reduction.remainder.clone());
        if !reduction.quotients.is_empty() {
            reduction
                .quotients
                .iter_mut()
                .for_each(|(number, _)| *number = kept[*number].0);
            work::emit(|| {
                Ok(Event::TailReduced {
                    element: *element,
                    reduction,
                })
            })?;
        }
    }
    Ok(finished.reducer.into_divisors())
}
