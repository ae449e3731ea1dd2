//! Whether a set of polynomials is a Gröbner, minimal, reduced or involutive basis, and if not, why.

use super::{pairs, plan};
use crate::engine::division::cones::Cones;
use crate::engine::division::{Division, completion};
use crate::engine::polynomial::carry::leading_monomials;
use crate::engine::polynomial::divide::ListDivision;
use crate::engine::polynomial::event::{Event, Stage, Treatment};
use crate::engine::polynomial::monomial::Divisors;
use crate::engine::polynomial::reducer::Dividend;
use crate::engine::{Error, Exponents, Monomial, Polynomial, Result, Ring, work};

/// Why a set is not the kind of basis that it was taken for. Numbers are positions in the set.
#[derive(Debug, Clone)]
pub(crate) enum Flaw {
    Pair {
        first: usize,
        second: usize,
        remainder: Polynomial,
    },
    NotMonic(usize),
    /// A term of one element is divisible by the leading monomial of another.
    Divisible {
        element: usize,
        term: usize,
        by: usize,
    },
    SameLeader(usize, usize),
    Prolongation {
        element: usize,
        by: Monomial,
        remainder: Polynomial,
    },
    /// A multiple of a leading monomial lies in no cone.
    Uncovered(Monomial),
}

/// Buchberger's criterion on nonzero polynomials: a pair whose S-polynomial leaves a remainder.
pub(crate) fn groebner_flaw(ring: &Ring, g: &[Polynomial]) -> Result<Option<Flaw>> {
    let mut divider = ListDivision::new(ring, g);
    let mut test = |first: usize, second: usize| {
        let reduction = divider.pair_reduction(first, second)?;
        let remainder = reduction.remainder.clone();
        let lcm = g[first]
            .leading_monomial()
            .lcm(g[second].leading_monomial());
        let outcome = Treatment::Reduced {
            reduction,
            added: None,
        };
        work::emit(|| {
            Ok(Event::Pair {
                first,
                second,
                lcm,
                outcome,
            })
        })?;
        Ok(remainder.is_witness().then_some(Flaw::Pair {
            first,
            second,
            remainder,
        }))
    };
    // Small sets are taken pair by pair in the order that a student would, so that the pair named is the first.
    let mut every_pair = || {
        work::emit(|| {
            Ok(Event::Begin {
                stage: Stage::Criterion,
                elements: g.to_vec(),
            })
        })?;
        let pairs = (0..g.len()).flat_map(|i| (i + 1..g.len()).map(move |j| (i, j)));
        pairs
            .map(|(i, j)| test(i, j))
            .find_map(Result::transpose)
            .transpose()
    };
    if work::is_explaining() {
        return every_pair();
    }
    if let Some(answer) = work::within_budget(plan::EXACT_BUDGET, every_pair)? {
        return Ok(answer);
    }
    // The fast engine confirms a large basis sooner, and the pairs refute one sooner, so the two take turns.
    let mut pairs = pairs::deciding(ring.arity(), &leading_monomials(g))?
        .into_iter()
        .peekable();
    let own: Divisors = g.iter().map(Polynomial::leading_monomial).collect();
    let mut asks_engine =
        ring.field().is_finite() || (ring.field().is_rationals() && !work::proof_required());
    let mut budget = plan::EXACT_BUDGET;
    loop {
        budget = budget.saturating_mul(4);
        if asks_engine {
            let (full, caveats) = work::collect_caveats(|| {
                work::within_budget(budget, || plan::reduced_basis(ring, g))
            });
            if let Some(full) = full? {
                if full
                    .elements
                    .iter()
                    .all(|f| own.first_dividing(f.leading_monomial()).is_some())
                {
                    work::rest_on(&caveats);
                    return Ok(None);
                }
                asks_engine = false;
            }
        }
        let more_pairs = || {
            while let Some(pair) = pairs.peek() {
                if let Some(flaw) = test(pair.first, pair.second)? {
                    return Ok(Some(flaw));
                }
                pairs.next();
            }
            Ok(None)
        };
        if let Some(answer) = work::within_budget(budget / 4, more_pairs)? {
            return Ok(answer);
        }
    }
}

/// Fails if an algorithm, run outside the conditions of its proof, ended without a Gröbner basis.
pub(super) fn require_groebner(ring: &Ring, g: &[Polynomial], algorithm: &str) -> Result<()> {
    match work::quietly(|| groebner_flaw(ring, g))? {
        Some(Flaw::Pair {
            first,
            second,
            remainder,
        }) => Err(Error::Undefined(format!(
            "{algorithm} does not give a Gröbner basis here: it ends with {} and {}, whose S-polynomial leaves the \
             remainder {remainder}",
            g[first], g[second]
        ))),
        _ => Ok(()),
    }
}

/// What keeps a Gröbner basis from being minimal or, if `all_terms` count, reduced.
pub(crate) fn minimality_flaw(g: &[Polynomial], all_terms: bool) -> Result<Option<Flaw>> {
    let leaders: Divisors = g.iter().map(Polynomial::leading_monomial).collect();
    for (element, f) in g.iter().enumerate() {
        if !f.is_monic() {
            return Ok(Some(Flaw::NotMonic(element)));
        }
        for (term, m) in f
            .monomials()
            .enumerate()
            .take(if all_terms { f.len() } else { 1 })
        {
            work::spend(g.len())?;
            if let Some(by) = leaders.dividing(m).find(|&by| by != element) {
                return Ok(Some(Flaw::Divisible { element, term, by }));
            }
        }
    }
    Ok(None)
}

/// Two nonzero polynomials with the same leading monomial.
pub(crate) fn repeated_leader(g: &[Polynomial]) -> Option<(usize, usize)> {
    let mut seen = rustc_hash::FxHashMap::default();
    g.iter()
        .enumerate()
        .find_map(|(i, f)| seen.insert(f.leading_monomial(), i).map(|first| (first, i)))
}

/// A nonmultiplicative prolongation whose involutive normal form is not zero.
pub(crate) fn involutive_flaw(
    ring: &Ring,
    g: &[Polynomial],
    division: &Division,
) -> Result<Option<Flaw>> {
    if let Some((first, second)) = repeated_leader(g) {
        return Ok(Some(Flaw::SameLeader(first, second)));
    }
    let cones = Cones::new(ring, division, &leading_monomials(g))?;
    let mut reducer = ListDivision::new(ring, g).reducer;
    for element in 0..g.len() {
        for by in cones.nonmultiplicative(element) {
            let remainder = reducer
                .reduce(
                    Dividend::Multiple(element, &by),
                    &mut |m| cones.divisor(m),
                    false,
                )?
                .remainder;
            if remainder.is_witness() {
                return Ok(Some(Flaw::Prolongation {
                    element,
                    by,
                    remainder,
                }));
            }
        }
    }
    // Prolongations decide the matter only for a valid, continuous division without nested cones.
    if division.is_user_defined()
        && let Some(w) = completion::gap(ring, division, &leading_monomials(g))?
    {
        return Ok(Some(Flaw::Uncovered(w)));
    }
    groebner_flaw(ring, g)
}
