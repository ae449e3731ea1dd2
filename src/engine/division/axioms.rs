//! The properties of Semenov's *Pair analysis of involutive divisions*, each decided on one set
//! with a witness.

use super::cones::{Cones, Prolongation, in_cone};
use super::partition::Partition;
use super::rule::blocked_only_by;
use super::{Division, closure};
use crate::engine::polynomial::monomial;
use crate::engine::{Error, Exponents, Monomial, Result, work};

/// The work counted for comparing two cones.
const PAIR_WORK: usize = 20;

/// The work counted for testing whether a cone holds a monomial.
const MEMBERSHIP_WORK: usize = 10;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Property {
    /// The partition is connected, and cones that meet are nested.
    Valid,
    /// Some element lies in the cone of another.
    Nested,
    /// Every divisor of a multiplicative monomial is multiplicative.
    Connected,
    /// No chain of prolongations returns to its start.
    Continuous,
    /// No weak chain returns to its start, so Apel's ordering of the elements exists.
    Admissible,
    /// No cone grows when the set does.
    Filtration,
    /// Each cone is the intersection of its cones in pairs.
    Pairwise,
    /// The partition is continuous, and no covered monomial would cover a lowest uncovered
    /// prolongation by joining the set.
    Constructive,
}

/// A cone: its vertex and its minimal nonmultiplicative monomials.
pub(crate) type Cone = (Monomial, Vec<Monomial>);

/// A counterexample to a property, or for [`Property::Nested`] an example.
#[derive(Debug, Clone)]
pub(crate) enum Witness {
    /// Both cones hold `common`, and neither holds the other.
    Overlap {
        first: Cone,
        second: Cone,
        common: Monomial,
    },
    Nested {
        outer: Cone,
        inner: Cone,
    },
    /// `w` is multiplicative for `u`, and its divisor is not.
    Disconnected {
        u: Monomial,
        w: Monomial,
        divisor: Monomial,
    },
    /// Each element times its nonmultiplicative multiplier lies in the cone of the next, and that
    /// of the last in the cone of the first.
    Cycle(Vec<(Monomial, Monomial)>),
    /// `w` is nonmultiplicative for `u` until `added` joins the set.
    Grows {
        u: Monomial,
        w: Monomial,
        added: Monomial,
    },
    /// `w` is multiplicative for `u` in all its pairs but not in the set, or the reverse.
    NotPairwise {
        u: Monomial,
        w: Monomial,
        holds_in_set: bool,
    },
    /// The prolongation `u·by` lies in no cone, but does lie in that of `w` once `w` joins the
    /// set. Before that, `w` lies in the cone of `owner`.
    NotConstructive {
        u: Monomial,
        by: Monomial,
        w: Monomial,
        owner: Monomial,
    },
    /// `w` is multiplicative for `u` under the second division only.
    NotRefined {
        u: Monomial,
        w: Monomial,
    },
}

/// A step of a chain: an element times `by` lies in the cone of `to`.
#[derive(Clone)]
struct Link {
    to: usize,
    by: Monomial,
}

impl Partition {
    fn cone(&self, element: usize) -> Cone {
        (
            self.monomials[element].clone(),
            self.nonmultiplicative[element].clone(),
        )
    }

    fn cone_contains(&self, outer: usize, inner: usize) -> bool {
        if !self.owns(outer, &self.monomials[inner]) {
            return false;
        }
        // The blockers of the outer cone, as seen from the vertex of the inner one.
        let offset = self.monomials[inner].divided_by(&self.monomials[outer]);
        let blockers = self.nonmultiplicative[outer].iter();
        let shifted: Vec<Monomial> = blockers.map(|w| w.colon(&offset)).collect();
        blocked_only_by(&shifted, &self.nonmultiplicative[inner]).is_none()
    }

    fn ordered_pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        let n = self.len();
        (0..n).flat_map(move |u| (0..n).filter(move |&v| v != u).map(move |v| (u, v)))
    }

    /// The witness for a property. Filtration, pairwiseness and constructivity look at other sets
    /// too, so they need the partition to come from a division.
    pub(crate) fn witness(&self, property: Property) -> Result<Option<Witness>> {
        work::spend(self.len().pow(2) * PAIR_WORK)?;
        match (property, &self.division) {
            (Property::Valid, _) => Ok(self.disconnection().or_else(|| self.overlap())),
            (Property::Nested, _) => Ok(self.nesting()),
            (Property::Connected, _) => Ok(self.disconnection()),
            (Property::Continuous, _) => self.chain_cycle(),
            (Property::Admissible, _) => Ok(self.weak_chain_cycle()),
            (Property::Filtration, Some(division)) => self.growth(division),
            (Property::Pairwise, Some(division)) => self.pair_defect(division),
            (Property::Constructive, Some(division)) => match self.chain_cycle()? {
                Some(cycle) => Ok(Some(cycle)),
                None => self.needless_prolongation(division),
            },
            (_, None) => Err(Error::undefined("this property belongs to a division")),
        }
    }

    fn disconnection(&self) -> Option<Witness> {
        let stray = self.stray.first()?;
        let blockers = &self.nonmultiplicative[stray.element];
        let divisor = blockers.iter().find(|x| x.divides(&stray.product))?;
        Some(Witness::Disconnected {
            u: self.monomials[stray.element].clone(),
            w: stray.product.clone(),
            divisor: divisor.clone(),
        })
    }

    fn overlap(&self) -> Option<Witness> {
        for (u, v) in self.ordered_pairs() {
            // Two cones that meet at all meet in the lcm of their vertices.
            let common = self.monomials[u].lcm(&self.monomials[v]);
            let meet = self.owns(u, &common) && self.owns(v, &common);
            if meet && !self.cone_contains(u, v) && !self.cone_contains(v, u) {
                return Some(Witness::Overlap {
                    first: self.cone(u),
                    second: self.cone(v),
                    common,
                });
            }
        }
        None
    }

    fn nesting(&self) -> Option<Witness> {
        let (u, v) = self
            .ordered_pairs()
            .find(|&(u, v)| self.owns(u, &self.monomials[v]))?;
        Some(Witness::Nested {
            outer: self.cone(u),
            inner: self.cone(v),
        })
    }

    fn chain_cycle(&self) -> Result<Option<Witness>> {
        let mut links = vec![Vec::new(); self.len()];
        for (u, links) in links.iter_mut().enumerate() {
            for by in &self.nonmultiplicative[u] {
                let product = self.monomials[u].times(by)?;
                links.extend(
                    self.divisors(&product)
                        .map(|to| Link { to, by: by.clone() }),
                );
            }
        }
        Ok(self.cycle(&links))
    }

    /// A weak chain goes from `u` to `v` when the cone of `v` holds a multiple of `u`, but not the
    /// whole cone of `u`.
    fn weak_chain_cycle(&self) -> Option<Witness> {
        let mut links = vec![Vec::new(); self.len()];
        for (u, v) in self.ordered_pairs() {
            let common = self.monomials[u].lcm(&self.monomials[v]);
            if self.owns(v, &common) && !self.cone_contains(v, u) {
                let by = common.divided_by(&self.monomials[u]);
                links[u].push(Link { to: v, by });
            }
        }
        self.cycle(&links)
    }

    /// A cycle in a graph that is given by the links from each element.
    fn cycle(&self, links: &[Vec<Link>]) -> Option<Witness> {
        // Strike out elements that lead nowhere. From any that remain, every walk meets a cycle.
        let mut alive = vec![true; links.len()];
        let way_on = |u: usize, alive: &[bool]| links[u].iter().find(|link| alive[link.to]);
        while let Some(end) = (0..links.len()).find(|&u| alive[u] && way_on(u, &alive).is_none()) {
            alive[end] = false;
        }

        let mut visited = Vec::new();
        let mut steps = Vec::new();
        let mut at = alive.iter().position(|&alive| alive)?;
        loop {
            if let Some(start) = visited.iter().position(|&u| u == at) {
                return Some(Witness::Cycle(steps.split_off(start)));
            }
            let link = way_on(at, &alive)?;
            visited.push(at);
            steps.push((self.monomials[at].clone(), link.by.clone()));
            at = link.to;
        }
    }

    /// Compares this set with each subset that lacks one element.
    fn growth(&self, division: &Division) -> Result<Option<Witness>> {
        let rule = division.rule(&self.ring)?;
        for (u, added) in self.ordered_pairs() {
            let mut smaller = self.monomials.clone();
            let added = smaller.remove(added);
            let before = rule.nonmultiplicative(&self.monomials[u], &smaller)?;
            if let Some(w) = blocked_only_by(&before, &self.nonmultiplicative[u]) {
                return Ok(Some(Witness::Grows {
                    u: self.monomials[u].clone(),
                    w,
                    added,
                }));
            }
        }
        Ok(None)
    }

    /// Compares each cone with the intersection of its cones in pairs.
    fn pair_defect(&self, division: &Division) -> Result<Option<Witness>> {
        let rule = division.rule(&self.ring)?;
        if self.len() <= 2 {
            return Ok(None);
        }
        for (u, in_set) in self.monomials.iter().zip(&self.nonmultiplicative) {
            let in_pairs = closure::over_pairs(rule.as_ref(), u, &self.monomials)?;
            let witness = |w, holds_in_set| Witness::NotPairwise {
                u: u.clone(),
                w,
                holds_in_set,
            };
            if let Some(w) = blocked_only_by(in_set, &in_pairs) {
                return Ok(Some(witness(w, false)));
            }
            if let Some(w) = blocked_only_by(&in_pairs, in_set) {
                return Ok(Some(witness(w, true)));
            }
        }
        Ok(None)
    }

    /// Looks for a lowest uncovered prolongation that one of its covered divisors would cover.
    fn needless_prolongation(&self, division: &Division) -> Result<Option<Witness>> {
        let rule = division.rule(&self.ring)?;
        let uncovered = Cones::new(&self.ring, division, &self.monomials)?.uncovered()?;
        for prolongation in &uncovered {
            let product = &prolongation.product;
            let is_lower = |other: &Prolongation| other.product.properly_divides(product);
            if uncovered.iter().any(is_lower) {
                continue;
            }
            let mut w = monomial::one(product.len());
            while monomial::next_divisor(&mut w, product) {
                work::spend(self.len() * MEMBERSHIP_WORK)?;
                let Some(owner) = self.divisors(&w).next() else {
                    continue;
                };
                if self.monomials.contains(&w) {
                    continue;
                }
                let larger = [&self.monomials[..], std::slice::from_ref(&w)].concat();
                if in_cone(product, &w, &rule.nonmultiplicative(&w, &larger)?) {
                    return Ok(Some(Witness::NotConstructive {
                        u: self.monomials[prolongation.element].clone(),
                        by: prolongation.by.clone(),
                        w,
                        owner: self.monomials[owner].clone(),
                    }));
                }
            }
        }
        Ok(None)
    }
}
