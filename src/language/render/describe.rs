//! Short descriptions that results, workings and JSON share.

use crate::engine::basis::parameters::conditions::new_factors;
use crate::engine::basis::{Basis, Kind};
use crate::engine::division::{Division, DivisionKind};
use crate::engine::polynomial::gcd::coprime_factors;
use crate::engine::polynomial::notation::{Style, listed};
use crate::engine::{Caveats, work};
use crate::engine::{Monomial, Polynomial, Result, Ring};
use crate::language::value::{Phrase, Value};

/// The width that prose is fitted to when there is no terminal to ask.
pub(super) const DEFAULT_WIDTH: usize = 100;

/// The work allowed for splitting conditions. It only makes them easier to read, so it must not
/// hold up a result for long.
const SPLITTING_BUDGET: u64 = 100_000_000;

/// The work for going on to irreducible factors: about ten milliseconds.
pub(super) const FACTORING_BUDGET: u64 = 4_000_000;

/// The conditions on the parameters, split into simple factors if that is quick.
pub(super) fn conditions(caveats: &Caveats) -> Result<Vec<Polynomial>> {
    let nonzero = &caveats.nonzero;
    if nonzero.iter().all(|f| f.ring() == nonzero[0].ring())
        && let Some(factors) = work::within_budget(SPLITTING_BUDGET, || coprime_factors(nonzero))?
    {
        let irreducible = || {
            new_factors(&factors, &[])?
                .iter()
                .map(Polynomial::monic)
                .collect()
        };
        let mut factors = work::attempt(FACTORING_BUDGET, irreducible)?.unwrap_or(factors);
        factors.sort_by_cached_key(|f| (f.degree(), f.len(), f.to_string()));
        return Ok(factors);
    }
    Ok(nonzero.clone())
}

pub(super) fn kind_name(basis: &Basis) -> String {
    match &basis.kind {
        Kind::Groebner => format!("Gröbner basis ({})", basis.stats.method),
        Kind::Minimal => "minimal Gröbner basis".into(),
        Kind::Reduced => "reduced Gröbner basis".into(),
        Kind::Involutive(Division {
            kind: DivisionKind::JanetLike,
            sequence: None,
        }) => "minimal Janet-like basis".into(),
        Kind::Involutive(division) => format!("minimal {division} basis"),
    }
}

/// Monomials between commas, or a dash for none.
pub(super) fn monomials(ring: &Ring, monomials: &[Monomial]) -> Phrase {
    if monomials.is_empty() {
        return "—".into();
    }
    Phrase::join(monomials.iter().map(|m| Value::monomial(ring, m)), ", ")
}

/// A ring as it would be declared, with a long run of numbered variables as a range.
pub(crate) fn ring_name(ring: &Ring) -> String {
    let variables = listed(ring.variables(), ring.variables(), Style::Plain);
    format!("{}[{variables}] {}", ring.field(), ring.order())
}
