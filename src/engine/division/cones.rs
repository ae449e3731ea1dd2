//! The cones of a set of monomials that grows and shrinks, as completion algorithms need them.

use std::collections::BTreeMap;

use super::tree::JanetTree;
use super::{Division, Rule};
use crate::engine::polynomial::monomial;
use crate::engine::{Exponents, Monomial, Result, Ring, work};

/// Whether `w` lies in the cone of `u`.
pub(crate) fn in_cone(w: &[u32], u: &[u32], nonmultiplicative: &[Monomial]) -> bool {
    let blocks = |blocker: &Monomial| blocker.iter().zip(w).zip(u).all(|((b, w), u)| *b <= w - u);
    u.divides(w) && !nonmultiplicative.iter().any(blocks)
}

struct Member {
    monomial: Monomial,
    mask: u64,
    /// Unused when there is a tree.
    nonmultiplicative: Vec<Monomial>,
}

/// Elements are known by numbers that the caller gives them. Their monomials must differ.
pub(crate) struct Cones {
    rule: Box<dyn Rule>,
    tree: Option<JanetTree>,
    members: BTreeMap<usize, Member>,
}

impl Cones {
    /// The cones of `monomials`, numbered by position.
    pub(crate) fn new(ring: &Ring, division: &Division, monomials: &[Monomial]) -> Result<Self> {
        let rule = division.rule(ring)?;
        let mut cones = Self {
            tree: rule.tree(),
            rule,
            members: BTreeMap::new(),
        };
        monomials
            .iter()
            .enumerate()
            .for_each(|(element, u)| cones.enter(element, u));
        cones.recompute()?;
        Ok(cones)
    }

    fn enter(&mut self, element: usize, u: &[u32]) {
        self.members.insert(
            element,
            Member {
                monomial: u.into(),
                mask: u.mask(),
                nonmultiplicative: Vec::new(),
            },
        );
        if let Some(tree) = &mut self.tree {
            tree.insert(u, element);
        }
    }

    fn monomials(&self) -> Vec<Monomial> {
        self.members
            .values()
            .map(|member| member.monomial.clone())
            .collect()
    }

    fn recompute(&mut self) -> Result<()> {
        if self.tree.is_none() {
            let set = self.monomials();
            for member in self.members.values_mut() {
                member.nonmultiplicative = self.rule.nonmultiplicative(&member.monomial, &set)?;
            }
        }
        Ok(())
    }

    pub(crate) fn insert(&mut self, element: usize, u: &[u32]) -> Result<()> {
        self.enter(element, u);
        if self.tree.is_some() || !self.rule.is_pairwise() {
            return self.recompute();
        }
        let set = self.monomials();
        for (&number, member) in &mut self.members {
            let pair = [member.monomial.clone(), u.into()];
            let mut blockers = self
                .rule
                .nonmultiplicative(&pair[0], if number == element { &set } else { &pair })?;
            if !blockers
                .iter()
                .all(|blocker| member.nonmultiplicative.contains(blocker))
            {
                blockers.append(&mut member.nonmultiplicative);
                member.nonmultiplicative = monomial::minimal_generators(blockers)?;
            }
        }
        Ok(())
    }

    pub(crate) fn remove(&mut self, elements: &[usize]) -> Result<()> {
        for member in elements
            .iter()
            .filter_map(|element| self.members.remove(element))
        {
            self.tree
                .iter_mut()
                .for_each(|tree| tree.remove(&member.monomial));
        }
        self.recompute()
    }

    /// Each element's number and monomial, by rising number.
    pub(crate) fn members(&self) -> impl ExactSizeIterator<Item = (usize, &[u32])> {
        self.members
            .iter()
            .map(|(&element, member)| (element, &member.monomial[..]))
    }

    pub(crate) fn nonmultiplicative(&self, element: usize) -> Vec<Monomial> {
        let member = &self.members[&element];
        match &self.tree {
            Some(tree) => tree.nonmultiplicative(&member.monomial),
            None => member.nonmultiplicative.clone(),
        }
    }

    /// The first element whose cone holds `w`.
    pub(crate) fn divisor(&self, w: &[u32]) -> Option<usize> {
        if let Some(tree) = &self.tree {
            return tree.divisor(w);
        }
        let absent = !w.mask();
        let owns = |member: &Member| {
            member.mask & absent == 0 && in_cone(w, &member.monomial, &member.nonmultiplicative)
        };
        self.members
            .iter()
            .find(|(_, member)| owns(member))
            .map(|(&element, _)| element)
    }

    /// Every nonmultiplicative prolongation that lies in no cone, as element, multiplier and product.
    pub(crate) fn uncovered(&self) -> Result<Vec<(usize, Monomial, Monomial)>> {
        let mut result = Vec::new();
        for (element, u) in self.members() {
            for by in self.nonmultiplicative(element) {
                work::spend(if self.tree.is_some() {
                    50
                } else {
                    self.members.len()
                })?;
                let product = u.times(&by)?;
                if self.divisor(&product).is_none() {
                    result.push((element, by, product));
                }
            }
        }
        Ok(result)
    }
}
