//! The properties of Semenov's *Pair analysis of involutive divisions*, each decided on one set with a witness.

use super::partition::Partition;
use super::{Division, closure};
use crate::engine::polynomial::monomial;
use crate::engine::{Exponents, Monomial, Result, work};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Property {
    Valid,
    Nested,
    Connected,
    Continuous,
    Admissible,
    Filtration,
    Pairwise,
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
    /// Each element times its nonmultiplicative multiplier lies in the cone of the next, and the last in the first's.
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
    /// The prolongation `u·by` lies in no cone, but does lie in that of `w` once `w`, from the cone of `owner`, joins.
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

/// A monomial that `allowed` lets through and `other` blocks, both being lists of nonmultiplicative monomials.
pub(super) fn blocked_only_by(other: &[Monomial], allowed: &[Monomial]) -> Option<Monomial> {
    other
        .iter()
        .find(|w| !allowed.iter().any(|blocker| blocker.divides(w)))
        .cloned()
}

impl Partition {
    fn cone(&self, element: usize) -> Cone {
        (
            self.monomials[element].clone(),
            self.nonmultiplicative[element].clone(),
        )
    }

    fn cone_contains(&self, outer: usize, inner: usize) -> bool {
        let offset = || self.monomials[inner].divided_by(&self.monomials[outer]);
        let blockers = || {
            self.nonmultiplicative[outer]
                .iter()
                .map(|w| w.colon(&offset()))
                .collect::<Vec<_>>()
        };
        self.owns(outer, &self.monomials[inner])
            && blocked_only_by(&blockers(), &self.nonmultiplicative[inner]).is_none()
    }

    fn ordered_pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        let n = self.len();
        (0..n).flat_map(move |u| (0..n).filter(move |&v| v != u).map(move |v| (u, v)))
    }

    /// The witness for a property. The last three properties need the partition to come from a division.
    pub(crate) fn witness(&self, property: Property) -> Result<Option<Witness>> {
        work::spend(self.len().pow(2) * 20)?;
        match (property, &self.division) {
            (Property::Valid, _) => Ok(self.disconnection().or_else(|| self.overlap())),
            (Property::Nested, _) => Ok(self.nesting()),
            (Property::Connected, _) => Ok(self.disconnection()),
            (Property::Continuous, _) => self.chain_cycle(),
            (Property::Admissible, _) => Ok(self.weak_chain_cycle()),
            (Property::Filtration, Some(division)) => self.growth(division),
            (Property::Pairwise, Some(division)) => self.pair_defect(division),
            (Property::Constructive, Some(division)) => self.chain_cycle()?.map_or_else(
                || self.needless_prolongation(division),
                |cycle| Ok(Some(cycle)),
            ),
            (_, None) => Err(crate::engine::Error::undefined(
                "this property belongs to a division",
            )),
        }
    }

    fn disconnection(&self) -> Option<Witness> {
        let (element, w) = self.stray.first()?;
        let divisor = self.nonmultiplicative[*element]
            .iter()
            .find(|x| x.divides(w))?
            .clone();
        Some(Witness::Disconnected {
            u: self.monomials[*element].clone(),
            w: w.clone(),
            divisor,
        })
    }

    /// Two cones that meet at all meet in the lcm of their vertices.
    fn overlap(&self) -> Option<Witness> {
        self.ordered_pairs().find_map(|(u, v)| {
            let common = self.monomials[u].lcm(&self.monomials[v]);
            (self.owns(u, &common)
                && self.owns(v, &common)
                && !self.cone_contains(u, v)
                && !self.cone_contains(v, u))
            .then(|| Witness::Overlap {
                first: self.cone(u),
                second: self.cone(v),
                common,
            })
        })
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
                links.extend(self.divisors(&product).map(|v| (v, by.clone())));
            }
        }
        Ok(self.cycle(&links))
    }

    /// Apel's ordering exists exactly when "the cone of `v` holds a multiple of `u`, but not its cone" has no cycle.
    fn weak_chain_cycle(&self) -> Option<Witness> {
        let mut links = vec![Vec::new(); self.len()];
        for (u, v) in self.ordered_pairs() {
            let common = self.monomials[u].lcm(&self.monomials[v]);
            if self.owns(v, &common) && !self.cone_contains(v, u) {
                links[u].push((v, common.divided_by(&self.monomials[u])));
            }
        }
        self.cycle(&links)
    }

    fn cycle(&self, links: &[Vec<(usize, Monomial)>]) -> Option<Witness> {
        // Strike out elements that lead nowhere. From any that remain, every walk runs into a cycle.
        let mut alive = vec![true; links.len()];
        while let Some(end) =
            (0..links.len()).find(|&u| alive[u] && !links[u].iter().any(|link| alive[link.0]))
        {
            alive[end] = false;
        }
        let mut walk = Vec::<(usize, &Monomial)>::new();
        let mut at = alive.iter().position(|&alive| alive)?;
        while !walk.iter().any(|step| step.0 == at) {
            let (next, by) = links[at].iter().find(|link| alive[link.0])?;
            walk.push((at, by));
            at = *next;
        }
        let cycle = walk.into_iter().skip_while(|step| step.0 != at);
        Some(Witness::Cycle(
            cycle
                .map(|(u, by)| (self.monomials[u].clone(), by.clone()))
                .collect(),
        ))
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

    fn pair_defect(&self, division: &Division) -> Result<Option<Witness>> {
        let rule = division.rule(&self.ring)?;
        for (u, in_set) in self
            .monomials
            .iter()
            .zip(&self.nonmultiplicative)
            .filter(|_| self.len() > 2)
        {
            let in_pairs = closure::over_pairs(rule.as_ref(), u, &self.monomials)?;
            for (holds_in_set, w) in [
                (false, blocked_only_by(in_set, &in_pairs)),
                (true, blocked_only_by(&in_pairs, in_set)),
            ] {
                if let Some(w) = w {
                    return Ok(Some(Witness::NotPairwise {
                        u: u.clone(),
                        w,
                        holds_in_set,
                    }));
                }
            }
        }
        Ok(None)
    }

    fn needless_prolongation(&self, division: &Division) -> Result<Option<Witness>> {
        let rule = division.rule(&self.ring)?;
        let uncovered =
            super::cones::Cones::new(&self.ring, division, &self.monomials)?.uncovered()?;
        for (element, by, product) in &uncovered {
            if uncovered
                .iter()
                .any(|other| other.2.properly_divides(product))
            {
                continue;
            }
            let mut w = monomial::one(product.len());
            while monomial::next_divisor(&mut w, product) {
                work::spend(self.len() * 10)?;
                let Some(owner) = self
                    .divisors(&w)
                    .next()
                    .filter(|_| !self.monomials.contains(&w))
                else {
                    continue;
                };
                let larger = [&self.monomials[..], std::slice::from_ref(&w)].concat();
                if super::cones::in_cone(product, &w, &rule.nonmultiplicative(&w, &larger)?) {
                    let u = self.monomials[*element].clone();
                    let owner = self.monomials[owner].clone();
                    return Ok(Some(Witness::NotConstructive {
                        u,
                        by: by.clone(),
                        w,
                        owner,
                    }));
                }
            }
        }
        Ok(None)
    }
}
