//! The sparse Janet tree of Gerdt and Blinkov's *Involutive bases of toric ideals*.
//!
//! A node is a pair (variable, degree). Variables of degree 0 get no node, so the path to a
//! monomial spells its nonzero powers. The paper's chain of "next higher degree" links is a sorted
//! list here, and its "later variable" link leads to a list of such chains. A search passes each
//! variable once and each degree at most once: O(n + d) steps, whatever the size of the set.

use std::ops::Range;

use crate::engine::Monomial;
use crate::engine::polynomial::monomial;

/// The two divisions that the tree serves.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Variant {
    Janet,
    JanetLike,
}

impl Variant {
    /// The least nonmultiplicative power of a variable in which the next higher element of the
    /// group is `gap` degrees away.
    pub(super) fn blocking_exponent(self, gap: u32) -> u32 {
        match self {
            Self::Janet => 1,
            Self::JanetLike => gap,
        }
    }
}

#[derive(Default)]
pub(crate) struct Node {
    /// The element whose monomial ends here.
    pub(crate) element: Option<usize>,
    /// By falling variable.
    pub(crate) chains: Vec<Chain>,
}

/// The children of a node that have one variable.
pub(crate) struct Chain {
    /// The variable's place in the division's sequence.
    rank: usize,
    pub(crate) variable: usize,
    /// Each with its degree, rising.
    pub(crate) nodes: Vec<(u32, Node)>,
}

/// A step on the path to a monomial.
#[derive(Clone, Copy)]
struct Power {
    rank: usize,
    variable: usize,
    degree: u32,
}

impl Node {
    /// The child for a power, which is made if it is not there.
    fn child(&mut self, power: Power) -> &mut Node {
        let chains = &mut self.chains;
        let at = chains.partition_point(|chain| chain.rank < power.rank);
        if chains.get(at).is_none_or(|chain| chain.rank != power.rank) {
            let chain = Chain {
                rank: power.rank,
                variable: power.variable,
                nodes: Vec::new(),
            };
            chains.insert(at, chain);
        }
        let nodes = &mut chains[at].nodes;
        let at = match nodes.binary_search_by_key(&power.degree, |&(degree, _)| degree) {
            Ok(at) => at,
            Err(at) => {
                nodes.insert(at, (power.degree, Node::default()));
                at
            }
        };
        let (_, child) = &mut nodes[at];
        child
    }

    /// Removes the element at the end of a path, and the nodes that led only to it.
    fn remove(&mut self, path: &[Power]) {
        let Some((power, rest)) = path.split_first() else {
            self.element = None;
            return;
        };
        if let Some(chain) = self.chains.iter_mut().find(|c| c.rank == power.rank) {
            for (degree, child) in &mut chain.nodes {
                if *degree == power.degree {
                    child.remove(rest);
                }
            }
            chain.nodes.retain(|(_, child)| !child.is_empty());
        }
        self.chains.retain(|chain| !chain.nodes.is_empty());
    }

    fn is_empty(&self) -> bool {
        self.element.is_none() && self.chains.is_empty()
    }
}

pub(crate) struct JanetTree {
    /// The variables, largest first.
    sequence: Vec<usize>,
    /// How many of them, at the start, are the slots of a position.
    slots: usize,
    variant: Variant,
    root: Node,
}

impl JanetTree {
    pub(crate) fn new(sequence: Vec<usize>, variant: Variant) -> Self {
        Self {
            sequence,
            slots: 0,
            variant,
            root: Node::default(),
        }
    }

    /// An empty tree for a free module, which branches on the position first.
    pub(super) fn after_slots(mut self, slots: Range<usize>) -> Self {
        self.slots = slots.len();
        self.sequence.splice(..0, slots);
        self
    }

    pub(crate) fn root(&self) -> &Node {
        &self.root
    }

    fn path(&self, u: &[u32]) -> Vec<Power> {
        let mut path = Vec::new();
        for (rank, &variable) in self.sequence.iter().enumerate() {
            if u[variable] > 0 {
                path.push(Power {
                    rank,
                    variable,
                    degree: u[variable],
                });
            }
        }
        path
    }

    pub(crate) fn insert(&mut self, u: &[u32], element: usize) {
        let path = self.path(u);
        let mut node = &mut self.root;
        for power in path {
            node = node.child(power);
        }
        node.element = Some(element);
    }

    pub(crate) fn remove(&mut self, u: &[u32]) {
        let path = self.path(u);
        self.root.remove(&path);
    }

    /// The element whose cone holds `w`.
    pub(crate) fn divisor(&self, w: &[u32]) -> Option<usize> {
        self.search(w, || ())
    }

    /// `step` is called for each node that is looked at.
    #[inline]
    fn search(&self, w: &[u32], mut step: impl FnMut()) -> Option<usize> {
        let mut node = &self.root;
        'descend: loop {
            for chain in &node.chains {
                let wanted = w[chain.variable];
                let below = chain.nodes.partition_point(|&(degree, _)| {
                    step();
                    degree <= wanted
                });
                let reached = chain.nodes[..below].last();
                // Only the last node of a chain has the variable as Janet-multiplicative, so at any
                // other the degree must be met exactly.
                if self.variant == Variant::Janet
                    && below < chain.nodes.len()
                    && reached.map_or(0, |&(degree, _)| degree) < wanted
                {
                    return None;
                }
                if let Some((_, child)) = reached {
                    node = child;
                    continue 'descend;
                }
            }
            return node.element;
        }
    }

    /// The minimal nonmultiplicative monomials of `u`, which is in the tree.
    pub(crate) fn nonmultiplicative(&self, u: &[u32]) -> Vec<Monomial> {
        let mut result = Vec::new();
        let mut chains = &self.root.chains[..];
        while let Some((chain, later)) = chains.split_first() {
            let own = u[chain.variable];
            let below = chain.nodes.partition_point(|&(degree, _)| degree <= own);
            if let Some((next, _)) = chain.nodes.get(below)
                && chain.rank >= self.slots
            {
                let exponent = self.variant.blocking_exponent(next - own);
                result.push(monomial::power(u.len(), chain.variable, exponent));
            }
            chains = match chain.nodes[..below].last() {
                Some((_, child)) => &child.chains,
                None => later,
            };
        }
        result
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::Exponents;
    use crate::engine::division::cones::in_cone;
    use crate::engine::division::janet::Janet;
    use crate::engine::division::rule::Rule;

    fn random_monomial(random: &mut fastrand::Rng, variables: usize, degree: u32) -> Monomial {
        let mut m = monomial::one(variables);
        for _ in 0..degree {
            m[random.usize(..variables)] += 1;
        }
        m
    }

    /// A number for a monomial with exponents below 10.
    fn name(m: &[u32]) -> usize {
        m.iter().fold(0, |name, &e| name * 10 + e as usize)
    }

    fn check_against_the_definition(
        tree: &JanetTree,
        rule: &Janet,
        set: &[Monomial],
        random: &mut fastrand::Rng,
    ) {
        let mut cones = Vec::new();
        for u in set {
            let blockers = rule.nonmultiplicative(u, set).unwrap();
            assert_eq!(tree.nonmultiplicative(u), blockers);
            cones.push((u, blockers));
        }
        for degree in 0..10 {
            let w = random_monomial(random, 4, degree);
            let owners: Vec<usize> = cones
                .iter()
                .filter(|(u, blockers)| in_cone(&w, u, blockers))
                .map(|(u, _)| name(u))
                .collect();
            assert_eq!(Vec::from_iter(tree.divisor(&w)), owners);
        }
    }

    #[test]
    fn search_agrees_with_the_definition_through_insertions_and_removals() {
        let mut random = fastrand::Rng::with_seed(3);
        for variant in [Variant::JanetLike, Variant::Janet].repeat(30) {
            let mut sequence = vec![0, 1, 2, 3];
            random.shuffle(&mut sequence);
            let rule = Janet { sequence, variant };
            let mut tree = rule.tree().unwrap();
            let mut set = Vec::<Monomial>::new();
            for _ in 0..25 {
                let degree = random.u32(0..6);
                let u = random_monomial(&mut random, 4, degree);
                if random.u8(..4) == 0 && !set.is_empty() {
                    tree.remove(&set.swap_remove(random.usize(..set.len())));
                } else if !set.contains(&u) {
                    tree.insert(&u, name(&u));
                    set.push(u);
                }
                check_against_the_definition(&tree, &rule, &set, &mut random);
            }
        }
    }

    #[test]
    fn a_search_takes_steps_linear_in_variables_and_degree_as_the_set_grows_a_hundredfold() {
        let variables = 12;
        let degree = 10;
        let mut random = fastrand::Rng::with_seed(4);
        for size in [200, 2_000, 20_000] {
            let mut tree = JanetTree::new((0..variables).collect(), Variant::Janet);
            let set: Vec<Monomial> = (0..size)
                .map(|_| random_monomial(&mut random, variables, degree))
                .collect();
            for (element, u) in set.iter().enumerate() {
                tree.insert(u, element);
            }
            for u in &set {
                let mut steps = 0;
                assert_eq!(&set[tree.search(u, || steps += 1).unwrap()], u);
                assert!(
                    steps <= 2 * (variables as u64 + u.degree()),
                    "{steps} steps in a set of {size}"
                );
            }
        }
    }
}
