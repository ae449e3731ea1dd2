//! The sparse Janet tree of Gerdt and Blinkov's *Involutive bases of toric ideals*.
//!
//! A node is a pair (variable, degree), and variables of degree 0 get no node, so the path to a monomial spells its
//! nonzero powers. The paper's chain of "next higher degree" links is a sorted list here, and its "later variable"
//! link leads to a list of such chains. A search passes each variable once and each degree at most once: O(n + d)
//! steps, whatever the size of the set.

use crate::engine::Monomial;
use crate::engine::polynomial::monomial;

#[derive(Default)]
pub(crate) struct Node {
    /// The element whose monomial ends here.
    pub(crate) element: Option<usize>,
    /// By falling variable.
    pub(crate) chains: Vec<Chain>,
}

pub(crate) struct Chain {
    /// The variable's place in the division's sequence.
    rank: usize,
    pub(crate) variable: usize,
    /// By rising degree.
    pub(crate) nodes: Vec<(u32, Node)>,
}

pub(crate) struct JanetTree {
    sequence: Vec<usize>,
    /// Janet-like rather than Janet.
    by_powers: bool,
    root: Node,
}

impl JanetTree {
    pub(crate) fn new(sequence: Vec<usize>, by_powers: bool) -> Self {
        Self {
            sequence,
            by_powers,
            root: Node::default(),
        }
    }

    pub(crate) fn root(&self) -> &Node {
        &self.root
    }

    /// The (rank, variable, degree) of each node on the way to `u`.
    fn path(&self, u: &[u32]) -> Vec<(usize, usize, u32)> {
        self.sequence
            .iter()
            .enumerate()
            .filter(|&(_, &x)| u[x] > 0)
            .map(|(rank, &x)| (rank, x, u[x]))
            .collect()
    }

    pub(crate) fn insert(&mut self, u: &[u32], element: usize) {
        let path = self.path(u);
        let mut node = &mut self.root;
        for (rank, variable, degree) in path {
            let at = node
                .chains
                .binary_search_by_key(&rank, |chain| chain.rank)
                .unwrap_or_else(|at| {
                    node.chains.insert(
                        at,
                        Chain {
                            rank,
                            variable,
                            nodes: Vec::new(),
                        },
                    );
                    at
                });
            let nodes = &mut node.chains[at].nodes;
            let at = nodes
                .binary_search_by_key(&degree, |child| child.0)
                .unwrap_or_else(|at| {
                    nodes.insert(at, (degree, Node::default()));
                    at
                });
            node = &mut nodes[at].1;
        }
        node.element = Some(element);
    }

    pub(crate) fn remove(&mut self, u: &[u32]) {
        fn prune(node: &mut Node, path: &[(usize, usize, u32)]) {
            let Some((&(rank, _, degree), rest)) = path.split_first() else {
                return node.element = None;
            };
            for chain in node.chains.iter_mut().filter(|chain| chain.rank == rank) {
                chain
                    .nodes
                    .iter_mut()
                    .filter(|child| child.0 == degree)
                    .for_each(|child| prune(&mut child.1, rest));
                chain
                    .nodes
                    .retain(|(_, child)| child.element.is_some() || !child.chains.is_empty());
            }
            node.chains.retain(|chain| !chain.nodes.is_empty());
        }
        let path = self.path(u);
        prune(&mut self.root, &path);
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
                let below = chain.nodes.partition_point(|child| {
                    step();
                    child.0 <= wanted
                });
                let reached = below.checked_sub(1).map(|at| &chain.nodes[at]);
                // Only the last node of a chain has the variable as Janet-multiplicative.
                if !self.by_powers
                    && below < chain.nodes.len()
                    && reached.map_or(0, |child| child.0) < wanted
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
            let below = chain.nodes.partition_point(|child| child.0 <= own);
            if let Some((next, _)) = chain.nodes.get(below) {
                result.push(monomial::power(
                    u.len(),
                    chain.variable,
                    if self.by_powers { next - own } else { 1 },
                ));
            }
            chains = below
                .checked_sub(1)
                .map_or(later, |at| &chain.nodes[at].1.chains);
        }
        result
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::Exponents;
    use crate::engine::division::Rule;
    use crate::engine::division::cones::in_cone;
    use crate::engine::division::janet::Janet;

    fn random_monomial(random: &mut fastrand::Rng, variables: usize, degree: u32) -> Monomial {
        let mut m = monomial::one(variables);
        (0..degree).for_each(|_| m[random.usize(..variables)] += 1);
        m
    }

    #[test]
    fn search_agrees_with_the_definition_through_insertions_and_removals() {
        let mut random = fastrand::Rng::with_seed(3);
        for round in 0..60 {
            let mut sequence = vec![0, 1, 2, 3];
            random.shuffle(&mut sequence);
            let rule = Janet {
                sequence,
                by_powers: round % 2 == 0,
            };
            let mut tree = rule.tree().unwrap();
            let mut set = Vec::<Monomial>::new();
            let name = |m: &[u32]| m.iter().fold(0, |name, &e| name * 10 + e as usize);
            for _ in 0..25 {
                let degree = random.u32(0..6);
                let u = random_monomial(&mut random, 4, degree);
                if random.u8(..4) == 0 && !set.is_empty() {
                    tree.remove(&set.swap_remove(random.usize(..set.len())));
                } else if !set.contains(&u) {
                    tree.insert(&u, name(&u));
                    set.push(u);
                }
                let cones: Vec<_> = set
                    .iter()
                    .map(|u| rule.nonmultiplicative(u, &set).unwrap())
                    .collect();
                assert_eq!(
                    set.iter()
                        .map(|u| tree.nonmultiplicative(u))
                        .collect::<Vec<_>>(),
                    cones
                );
                for degree in 0..10 {
                    let w = random_monomial(&mut random, 4, degree);
                    let owners = set
                        .iter()
                        .zip(&cones)
                        .filter(|(u, cone)| in_cone(&w, u, cone));
                    assert_eq!(
                        Vec::from_iter(tree.divisor(&w)),
                        owners.map(|(u, _)| name(u)).collect::<Vec<_>>()
                    );
                }
            }
        }
    }

    #[test]
    fn a_search_takes_steps_linear_in_variables_and_degree_as_the_set_grows_a_hundredfold() {
        let variables = 12;
        let degree = 10;
        let mut random = fastrand::Rng::with_seed(4);
        for size in [200, 2_000, 20_000] {
            let mut tree = JanetTree::new((0..variables).collect(), false);
            let set: Vec<Monomial> = (0..size)
                .map(|_| random_monomial(&mut random, variables, degree))
                .collect();
            set.iter().enumerate().for_each(|(i, u)| tree.insert(u, i));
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
