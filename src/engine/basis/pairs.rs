//! Critical pairs, pruned as they arise by the criteria of Gebauer and Möller.

use crate::engine::polynomial::monomial::Divisors;
use crate::engine::{Exponents, Monomial, Result, work};

pub(super) struct Pair {
    pub(super) first: usize,
    pub(super) second: usize,
    pub(super) lcm: Monomial,
    mask: u64,
    /// What selection goes by: the degree of the lcm, plus the greater excess of the two elements.
    pub(super) sugar: u64,
}

/// An element whose leading monomial no later one divides.
pub(super) struct Active {
    pub(super) element: usize,
    mask: u64,
}

pub(super) struct Pairs {
    grading: Vec<u32>,
    /// By element number: the leading monomial, and by how much the sugar passes its degree.
    leaders: Vec<u32>,
    excess: Vec<u64>,
    pub(super) active: Vec<Active>,
    pub(super) waiting: Vec<Pair>,
    pub(super) skipped: usize,
}

impl Pairs {
    pub(super) fn new(grading: Vec<u32>) -> Self {
        Self {
            grading,
            leaders: Vec::new(),
            excess: Vec::new(),
            active: Vec::new(),
            waiting: Vec::new(),
            skipped: 0,
        }
    }

    pub(super) fn degree(&self, monomial: &[u32]) -> u64 {
        monomial.iter().zip(&self.grading).fold(0, |sum, (&e, &w)| {
            sum.saturating_add(u64::from(e) * u64::from(w))
        })
    }

    /// Pairs a new element with the active ones. Element numbers must rise.
    pub(super) fn insert(&mut self, new: usize, h: &[u32], excess: u64) -> Result<()> {
        let n = h.len();
        let mask = h.mask();
        work::spend(self.active.len() * (4 + n) + self.waiting.len())?;
        self.leaders.resize(new * n, 0);
        self.leaders.extend_from_slice(h);
        self.excess.resize(new, 0);
        self.excess.push(excess);
        let leader = |element: usize| &self.leaders[element * n..][..n];
        let candidates = self.waiting.len() + self.active.len();

        let reaches = |element, lcm: &[u32]| {
            leader(element)
                .iter()
                .zip(h)
                .zip(lcm)
                .all(|((a, b), c)| a.max(b) == c)
        };
        self.waiting.retain(|pair| {
            mask & !pair.mask != 0
                || !h.divides(&pair.lcm)
                || reaches(pair.first, &pair.lcm)
                || reaches(pair.second, &pair.lcm)
        });

        // A new pair is needed only if its multiplier lcm/h is minimal. Most are ruled out by a multiplier that is a
        // single variable, which `ceiling` checks for all of them at once.
        let mut ceiling = vec![u32::MAX; n];
        let mut by_degree = Vec::with_capacity(self.active.len());
        for old in &self.active {
            let other = leader(old.element);
            let degree = other.iter().zip(h).fold(0u32, |sum, (a, b)| {
                sum.wrapping_add(a.saturating_sub(*b).min(1 << 16))
            });
            if degree == 1 {
                (0..n)
                    .filter(|&x| other[x] > h[x])
                    .for_each(|x| ceiling[x] = h[x]);
            }
            by_degree.push((degree, old.element));
        }
        let is_below = |other: &[u32]| {
            other
                .iter()
                .zip(&ceiling)
                .fold(true, |all, (a, c)| all & (a <= c))
        };
        let mut by_degree: Vec<(u64, bool, usize)> = by_degree
            .into_iter()
            .filter(|&(degree, old)| degree == 1 || is_below(leader(old)))
            .map(|(_, old)| {
                (
                    leader(old).colon(h).degree(),
                    !leader(old).is_coprime_to(h),
                    old,
                )
            })
            .collect();
        by_degree.sort_unstable();
        let mut minimal = Divisors::default();
        for (_, is_needed, old) in by_degree {
            let multiplier = leader(old).colon(h);
            if minimal.first_dividing(&multiplier).is_none() {
                minimal.push(&multiplier);
                if is_needed {
                    let lcm = leader(old).lcm(h);
                    let sugar = self
                        .degree(&lcm)
                        .saturating_add(excess.max(self.excess[old]));
                    self.waiting.push(Pair {
                        first: old,
                        second: new,
                        mask: lcm.mask(),
                        lcm,
                        sugar,
                    });
                }
            }
        }
        self.skipped += candidates - self.waiting.len();
        self.active
            .retain(|old| mask & !old.mask != 0 || !h.divides(leader(old.element)));
        self.active.push(Active { element: new, mask });
        Ok(())
    }

    pub(super) fn lowest_sugar(&self) -> Option<u64> {
        self.waiting.iter().map(|pair| pair.sugar).min()
    }

    pub(super) fn take(&mut self, sugar: u64) -> Vec<Pair> {
        self.waiting
            .extract_if(.., |pair| pair.sugar == sugar)
            .collect()
    }
}

/// Pairs whose S-polynomials decide whether polynomials with these leading monomials are a Gröbner basis.
pub(super) fn deciding(variables: usize, leaders: &[Monomial]) -> Result<Vec<Pair>> {
    let mut pairs = Pairs::new(vec![1; variables]);
    leaders
        .iter()
        .enumerate()
        .try_for_each(|(element, leader)| pairs.insert(element, leader, 0))?;
    pairs
        .waiting
        .sort_by_key(|pair| (pair.sugar, pair.second, pair.first));
    Ok(pairs.waiting)
}
