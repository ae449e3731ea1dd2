//! The cones of a set of monomials that grows and shrinks, as completion algorithms need them.

use std::collections::BTreeMap;

use super::Division;
use super::rule::Rule;
use super::tree::JanetTree;
use crate::engine::polynomial::monomial;
use crate::engine::{Exponents, Monomial, Result, Ring, work};

/// The work counted for a search in a Janet tree, which does not grow with the set.
const TREE_SEARCH_WORK: usize = 50;

/// An element times one of its minimal nonmultiplicative monomials.
pub(super) struct Prolongation {
    pub(super) element: usize,
    pub(super) by: Monomial,
    pub(super) product: Monomial,
}

/// Whether `w` lies in the cone of `u`.
pub(crate) fn in_cone(w: &[u32], u: &[u32], nonmultiplicative: &[Monomial]) -> bool {
    // Whether a blocker divides w/u.
    let blocks = |blocker: &Monomial| blocker.iter().zip(w).zip(u).all(|((b, w), u)| *b <= w - u);
    u.divides(w) && !nonmultiplicative.iter().any(blocks)
}

struct Member {
    monomial: Monomial,
    /// The divisibility mask of the monomial.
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
        for (element, u) in monomials.iter().enumerate() {
            cones.enter(element, u);
        }
        cones.recompute()?;
        Ok(cones)
    }

    /// Adds a member, and leaves the lists of nonmultiplicative monomials as they were.
    fn enter(&mut self, element: usize, u: &[u32]) {
        debug_assert!(!self.members.contains_key(&element));
        let member = Member {
            monomial: u.into(),
            mask: u.mask(),
            nonmultiplicative: Vec::new(),
        };
        self.members.insert(element, member);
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

    /// Works out every cone afresh. A tree is always up to date.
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
        // Under a pairwise rule, an older member gains only the blockers from its pair with `u`.
        let set = self.monomials();
        for (&number, member) in &mut self.members {
            let pair = [member.monomial.clone(), u.into()];
            let rivals = if number == element { &set[..] } else { &pair };
            let mut blockers = self.rule.nonmultiplicative(&member.monomial, rivals)?;
            let known = &mut member.nonmultiplicative;
            if blockers.iter().any(|blocker| !known.contains(blocker)) {
                blockers.append(known);
                *known = monomial::minimal_generators(blockers)?;
            }
        }
        Ok(())
    }

    pub(crate) fn remove(&mut self, elements: &[usize]) -> Result<()> {
        for element in elements {
            if let Some(member) = self.members.remove(element)
                && let Some(tree) = &mut self.tree
            {
                tree.remove(&member.monomial);
            }
        }
        self.recompute()
    }

    /// Each element's number and monomial, by rising number.
    pub(crate) fn members(&self) -> impl ExactSizeIterator<Item = (usize, &[u32])> {
        self.members
            .iter()
            .map(|(&element, member)| (element, &member.monomial[..]))
    }

    /// The minimal nonmultiplicative monomials of an element.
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

    /// Every prolongation that lies in no cone.
    pub(super) fn uncovered(&self) -> Result<Vec<Prolongation>> {
        let search_work = match self.tree {
            Some(_) => TREE_SEARCH_WORK,
            None => self.members.len(),
        };
        let mut uncovered = Vec::new();
        for (element, u) in self.members() {
            for by in self.nonmultiplicative(element) {
                work::spend(search_work)?;
                let product = u.times(&by)?;
                if self.divisor(&product).is_none() {
                    uncovered.push(Prolongation {
                        element,
                        by,
                        product,
                    });
                }
            }
        }
        Ok(uncovered)
    }
}
