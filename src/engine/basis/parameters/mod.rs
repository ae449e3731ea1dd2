//! Bases over a field of rational functions, and their conditions.
//!
//! | File | Job |
//! |---|---|
//! | `row`, `fraction_free` | Buchberger's algorithm over the polynomials in the parameters |
//! | `images` | the pairs that it can skip |
//! | `flat` | the ring in which the parameters are variables |
//! | `conditions` | the fewest conditions under which a basis holds |
//!
//! In the flat ring the parameters come below all other variables. A minimal part of the basis
//! there stays a basis at all values where its leading coefficients do not vanish (Kapur, Sun and
//! Wang), and making that part monic assumes just that.

pub(crate) mod conditions;
pub(crate) mod flat;
pub(super) mod fraction_free;
mod images;
mod row;

use self::conditions::{Bases, Variety, is_empty_by_inverses, new_factors};
use self::flat::{Flat, Leader};
use super::reduce;
use super::run::Run;
use crate::engine::polynomial::field::Functions;
use crate::engine::{Caveats, Polynomial, Result, Ring};

/// The reduced basis in `ring`, whose field is `k`, and the minimal part of the flat basis that it
/// came from. `flat_basis` computes that over the field of numbers.
pub(super) fn as_variables(
    ring: &Ring,
    k: &Functions,
    generators: &[Polynomial],
    flat_basis: impl FnOnce(&Ring, &[Polynomial]) -> Result<Run>,
) -> Result<(Run, Vec<Leader>)> {
    let flat = Flat::new(ring, k)?;
    let mut cleared = Caveats::default();
    let run = flat_basis(flat.ring(), &flat.flattened(generators, &mut cleared)?)?;
    let leaders = flat.leaders(run.elements.unqualified())?;
    let run = run.and_then(|_, caveats| {
        caveats.include(&cleared);
        let firsts = leaders.iter().map(|leader| leader.elements[0].clone());
        reduce::reduced(ring, &firsts.collect::<Vec<_>>(), caveats)
    })?;
    Ok((run, leaders))
}

/// Irreducible conditions under which `basis`, the reduced one, is that of the generators. None is
/// needless. `leaders` are those of the flat basis, if it is known. `assumed` are conditions that
/// suffice.
pub(super) fn least_conditions(
    k: &Functions,
    generators: &[Polynomial],
    basis: &[Polynomial],
    assumed: &[Polynomial],
    leaders: Option<Vec<Leader>>,
    bases: Bases<'_>,
) -> Result<Vec<Polynomial>> {
    let mut defined = Caveats::default();
    for f in generators.iter().chain(basis) {
        defined.assume_defined(f)?;
    }
    let mut conditions = new_factors(defined.assumed_nonzero(), &[])?;
    let all_values = Variety {
        zero: &[],
        is_empty: &|zero, nonzero| is_empty_by_inverses(zero, nonzero, bases),
    };
    let mut are_denominators_all = true;
    for f in assumed {
        are_denominators_all &= all_values.lacks(std::slice::from_ref(f), &conditions)?;
    }
    if are_denominators_all {
        return Ok(conditions);
    }
    let leaders = match leaders {
        Some(leaders) => leaders,
        None => {
            let flat = Flat::new(basis[0].ring(), k)?;
            let flattened = flat.flattened(generators, &mut defined)?;
            flat.leaders(&bases(flat.ring(), &flattened)?)?
        }
    };
    conditions.extend(all_values.keeping(&leaders, &conditions)?);
    Ok(conditions)
}
