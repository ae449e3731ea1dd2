//! Whether a set of polynomials is a Gröbner, minimal, reduced or involutive basis, and if not,
//! why.

use rustc_hash::FxHashMap;

use super::pairs;
use crate::engine::division::cones::Cones;
use crate::engine::division::{Division, completion};
use crate::engine::polynomial::carry::leading_monomials;
use crate::engine::polynomial::divide::ListDivision;
use crate::engine::polynomial::event::{self, Event, Stage, Treatment};
use crate::engine::polynomial::monomial::Divisors;
use crate::engine::polynomial::reducer::{Dividend, Reducer};
use crate::engine::{
    Caveats, Error, Exponents, Monomial, Polynomial, Qualified, Result, Ring, work,
};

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

/// Buchberger's criterion on nonzero polynomials.
pub(super) struct PairTest {
    ring: Ring,
    division: ListDivision,
    caveats: Caveats,
    /// The deciding pairs that have not passed yet, the next one last.
    untested: Option<Vec<(usize, usize)>>,
}

impl PairTest {
    pub(super) fn new(ring: &Ring, g: &[Polynomial]) -> Result<Self> {
        let mut caveats = Caveats::default();
        Ok(Self {
            ring: ring.clone(),
            division: ListDivision::new(ring, g, &mut caveats)?,
            caveats,
            untested: None,
        })
    }

    /// The flaw, if the S-polynomial of two elements leaves a remainder.
    fn pair(&mut self, first: usize, second: usize) -> Result<Option<Flaw>> {
        if !self.division.have_one_position(first, second) {
            return Ok(None);
        }
        let reduction = self.division.pair_reduction(first, second)?;
        let remainder = reduction.remainder.clone();
        event::emit(|| {
            let g = self.division.divisors();
            Ok(Event::Pair {
                first,
                second,
                lcm: g[first]
                    .leading_monomial()
                    .lcm(g[second].leading_monomial()),
                outcome: Treatment::Reduced {
                    reduction,
                    added: None,
                },
            })
        })?;
        let is_flaw = self.caveats.is_nonzero(&remainder)?;
        Ok(is_flaw.then_some(Flaw::Pair {
            first,
            second,
            remainder,
        }))
    }

    fn verdict(&self, flaw: Option<Flaw>) -> Result<Qualified<Option<Flaw>>> {
        Ok(Qualified::new(flaw, self.caveats.clone()))
    }

    /// Takes every pair in the order that a student would, so that the pair named is the first.
    pub(super) fn every_pair(&mut self) -> Result<Qualified<Option<Flaw>>> {
        event::begin(Stage::Criterion, self.division.divisors())?;
        let size = self.division.divisors().len();
        for first in 0..size {
            for second in first + 1..size {
                if let Some(flaw) = self.pair(first, second)? {
                    return self.verdict(Some(flaw));
                }
            }
        }
        self.verdict(None)
    }

    /// Takes only the pairs that the criteria leave. A call that ran out of its budget is resumed
    /// by the next.
    pub(super) fn deciding_pairs(&mut self) -> Result<Qualified<Option<Flaw>>> {
        if self.untested.is_none() {
            let leading = leading_monomials(self.division.divisors());
            let pairs = pairs::deciding(&self.ring, &leading)?;
            self.untested = Some(
                pairs
                    .iter()
                    .rev()
                    .map(|pair| (pair.first, pair.second))
                    .collect(),
            );
        }
        while let Some(&(first, second)) = self.untested.as_ref().and_then(|pairs| pairs.last()) {
            if let Some(flaw) = self.pair(first, second)? {
                return self.verdict(Some(flaw));
            }
            self.untested.as_mut().and_then(Vec::pop);
        }
        self.verdict(None)
    }
}

/// The first pair of a small set whose S-polynomial leaves a remainder.
pub(super) fn groebner_flaw_by_pairs(
    ring: &Ring,
    g: &[Polynomial],
) -> Result<Qualified<Option<Flaw>>> {
    PairTest::new(ring, g)?.every_pair()
}

/// Fails if an algorithm, run outside the conditions of its proof, ended with a flawed set `g`.
pub(super) fn refuse(flaw: Option<Flaw>, g: &[Polynomial], algorithm: &str) -> Result<()> {
    let Some(Flaw::Pair {
        first,
        second,
        remainder,
    }) = flaw
    else {
        return Ok(());
    };
    Err(Error::Undefined(format!(
        "{algorithm} does not give a Gröbner basis here: it ends with {} and {}, whose \
         S-polynomial leaves the remainder {remainder}",
        g[first], g[second]
    )))
}

/// The terms of an element that no other leading monomial may divide.
#[derive(Clone, Copy)]
pub(crate) enum Irreducible {
    /// As in a minimal basis.
    LeadingTerm,
    /// As in a reduced basis.
    EveryTerm,
}

/// What keeps a Gröbner basis from being minimal or reduced.
pub(crate) fn minimality_flaw(
    g: &[Polynomial],
    irreducible: Irreducible,
) -> Result<Qualified<Option<Flaw>>> {
    Qualified::collect(|caveats| {
        let leading: Divisors = g.iter().map(Polynomial::leading_monomial).collect();
        for (element, f) in g.iter().enumerate() {
            if caveats.differ(&f.leading_coefficient(), &Polynomial::one(f.ring()))? {
                return Ok(Some(Flaw::NotMonic(element)));
            }
            let terms = match irreducible {
                Irreducible::LeadingTerm => 1,
                Irreducible::EveryTerm => f.len(),
            };
            for (term, m) in f.monomials().enumerate().take(terms) {
                work::spend(g.len())?;
                if let Some(by) = leading.dividing(m).find(|&by| by != element) {
                    caveats.assume_term(f, term)?;
                    // In a set, the two would become one element where they are equal.
                    caveats.differ(f, &g[by])?;
                    return Ok(Some(Flaw::Divisible { element, term, by }));
                }
            }
        }
        Ok(None)
    })
}

/// Two nonzero polynomials with the same leading monomial.
pub(crate) fn repeated_leader(g: &[Polynomial]) -> Option<(usize, usize)> {
    let mut seen = FxHashMap::default();
    for (second, f) in g.iter().enumerate() {
        if let Some(first) = seen.insert(f.leading_monomial(), second) {
            return Some((first, second));
        }
    }
    None
}

/// What keeps the cones of distinct nonzero polynomials from covering their ideal. A set without
/// such a flaw is involutive if it is also a Gröbner basis.
pub(super) fn cone_flaw(
    ring: &Ring,
    g: &[Polynomial],
    division: &Division,
) -> Result<Qualified<Option<Flaw>>> {
    Qualified::collect(|caveats| {
        let mut reducer = Reducer::of(ring, g, caveats)?;
        if let Some((first, second)) = repeated_leader(g) {
            caveats.differ(&g[first], &g[second])?;
            return Ok(Some(Flaw::SameLeader(first, second)));
        }
        let leading = leading_monomials(g);
        let cones = Cones::new(ring, division, &leading)?;
        for element in 0..g.len() {
            for by in cones.nonmultiplicative(element) {
                let prolongation = Dividend::Multiple(element, &by);
                let remainder = reducer.remainder(prolongation, &mut |m| cones.divisor(m))?;
                if caveats.is_nonzero(&remainder)? {
                    return Ok(Some(Flaw::Prolongation {
                        element,
                        by,
                        remainder,
                    }));
                }
            }
        }
        // Prolongations decide the matter only for a valid, continuous division without nested
        // cones.
        if division.is_user_defined() {
            return Ok(completion::gap(ring, division, &leading)?.map(Flaw::Uncovered));
        }
        Ok(None)
    })
}
