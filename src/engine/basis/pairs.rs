//! Critical pairs, pruned as they arise by the criteria of Gebauer and Möller.
//!
//! Throughout, `h` is the leading monomial of the element that is being inserted. The *multiplier*
//! of its pair with an older element is their lcm divided by `h`.

use std::ops::Range;

use crate::engine::polynomial::monomial::Divisors;
use crate::engine::{Exponents, Monomial, Result, Ring, work};

/// Exponents are cut off here where it only matters whether their sum is 1. The sum over all the
/// variables of a ring then fits 32 bits.
const EXPONENT_CAP: u32 = 1 << 16;

pub(super) struct Pair {
    pub(super) first: usize,
    pub(super) second: usize,
    pub(super) lcm: Monomial,
    /// The divisibility mask of the lcm.
    mask: u64,
    /// What selection goes by: the degree of the lcm, plus the greater excess of the two elements.
    pub(super) sugar: u64,
}

/// An element whose leading monomial no later one divides.
struct Active {
    element: usize,
    /// The divisibility mask of its leading monomial.
    mask: u64,
}

/// An active element that the new one may need a pair with. Candidates sort by the degree of the
/// multiplier, so that divisors come first. Of equal multipliers, one that needs no pair is first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    degree: u64,
    /// False if Buchberger's first criterion rules the pair out.
    has_common_factor: bool,
    element: usize,
}

/// Monomials by element number, side by side in memory.
struct LeadingMonomials {
    variables: usize,
    exponents: Vec<u32>,
}

impl LeadingMonomials {
    #[inline]
    fn of(&self, element: usize) -> &[u32] {
        &self.exponents[element * self.variables..][..self.variables]
    }

    /// Numbers may be skipped, but they must rise.
    fn push(&mut self, element: usize, monomial: &[u32]) {
        debug_assert_eq!(monomial.len(), self.variables);
        debug_assert!(element * self.variables >= self.exponents.len());
        self.exponents.resize(element * self.variables, 0);
        self.exponents.extend_from_slice(monomial);
    }
}

pub(super) struct Pairs {
    /// A weight for each variable.
    grading: Vec<u32>,
    /// Where a monomial tells its position. Only elements that lead in one position form a pair.
    slots: Range<usize>,
    leading_monomials: LeadingMonomials,
    /// By element number, how far its sugar passes the degree of its leading monomial.
    excess: Vec<u64>,
    active: Vec<Active>,
    waiting: Vec<Pair>,
    skipped: usize,
}

impl Pairs {
    pub(super) fn new(ring: &Ring, grading: Vec<u32>) -> Self {
        Self {
            leading_monomials: LeadingMonomials {
                variables: grading.len(),
                exponents: Vec::new(),
            },
            grading,
            slots: ring.slots(),
            excess: Vec::new(),
            active: Vec::new(),
            waiting: Vec::new(),
            skipped: 0,
        }
    }

    /// The degree in the grading that pairs are selected by.
    pub(super) fn degree(&self, monomial: &[u32]) -> u64 {
        let mut degree = 0u64;
        for (&exponent, &weight) in monomial.iter().zip(&self.grading) {
            degree = degree.saturating_add(u64::from(exponent) * u64::from(weight));
        }
        degree
    }

    /// The elements whose leading monomials no later one divides, oldest first.
    pub(super) fn active(&self) -> impl Iterator<Item = usize> {
        self.active.iter().map(|active| active.element)
    }

    /// The active elements that lead in the position of `h`.
    #[inline]
    fn partners(&self, h: &[u32]) -> impl Iterator<Item = &Active> {
        self.active.iter().filter(move |active| {
            let mut slots = self.slots.clone();
            slots.all(|slot| self.leading_monomials.of(active.element)[slot] == h[slot])
        })
    }

    /// How many pairs wait.
    pub(super) fn waiting(&self) -> usize {
        self.waiting.len()
    }

    /// How many pairs a criterion has ruled out.
    pub(super) fn skipped(&self) -> usize {
        self.skipped
    }

    pub(super) fn lowest_sugar(&self) -> Option<u64> {
        self.waiting.iter().map(|pair| pair.sugar).min()
    }

    /// Removes and returns the pairs with this sugar.
    pub(super) fn take(&mut self, sugar: u64) -> Vec<Pair> {
        self.waiting
            .extract_if(.., |pair| pair.sugar == sugar)
            .collect()
    }

    /// Removes and returns a pair with the lowest sugar, and of those with the least lcm.
    pub(super) fn take_least(&mut self, ring: &Ring) -> Option<Pair> {
        let place = (0..self.waiting.len()).min_by(|&a, &b| {
            let [a, b] = [a, b].map(|place| &self.waiting[place]);
            let by_lcm = || ring.compare(&a.lcm, &b.lcm);
            a.sugar.cmp(&b.sugar).then_with(by_lcm)
        })?;
        Some(self.waiting.remove(place))
    }

    /// Lets pairs that were taken wait again.
    pub(super) fn put_back(&mut self, pairs: Vec<Pair>) {
        self.waiting.extend(pairs);
    }

    /// Drops all waiting pairs, and counts them as ruled out by a criterion.
    pub(super) fn skip_waiting(&mut self) {
        self.skipped += self.waiting.len();
        self.discard_waiting();
    }

    /// Drops all waiting pairs without counting them.
    pub(super) fn discard_waiting(&mut self) {
        self.waiting = Vec::new();
    }

    /// Pairs a new element with the active ones. Element numbers must rise.
    pub(super) fn insert(&mut self, new: usize, h: &[u32], excess: u64) -> Result<()> {
        work::spend(self.active.len() * (4 + h.len()) + self.waiting.len())?;
        self.leading_monomials.push(new, h);
        self.excess.resize(new, 0);
        self.excess.push(excess);

        let mask = h.mask();
        let without_criteria = self.waiting.len() + self.partners(h).count();
        self.apply_chain_criterion(h, mask);
        self.add_minimal_pairs(new, h);
        self.skipped += without_criteria - self.waiting.len();

        self.active.retain(|old| {
            let is_multiple =
                mask & !old.mask == 0 && h.divides(self.leading_monomials.of(old.element));
            !is_multiple
        });
        self.active.push(Active { element: new, mask });
        Ok(())
    }

    /// Drops each waiting pair whose lcm is a proper multiple of the lcms that its two elements
    /// have with `h`. This is Gebauer and Möller's criterion B.
    fn apply_chain_criterion(&mut self, h: &[u32], mask: u64) {
        let has_lcm_with_h = |element: usize, lcm: &[u32]| {
            let lead = self.leading_monomials.of(element);
            lead.iter().zip(h).zip(lcm).all(|((a, b), c)| a.max(b) == c)
        };
        self.waiting.retain(|pair| {
            let h_divides_lcm = mask & !pair.mask == 0 && h.divides(&pair.lcm);
            !h_divides_lcm
                || has_lcm_with_h(pair.first, &pair.lcm)
                || has_lcm_with_h(pair.second, &pair.lcm)
        });
    }

    /// Adds one pair for each multiplier that no other divides (criteria M and F), unless the
    /// leading monomials are coprime.
    fn add_minimal_pairs(&mut self, new: usize, h: &[u32]) {
        let mut minimal = Divisors::default();
        for candidate in self.candidates(h) {
            let old = candidate.element;
            let lead = self.leading_monomials.of(old);
            let multiplier = lead.colon(h);
            if minimal.first_dividing(&multiplier).is_some() {
                continue;
            }
            minimal.push(&multiplier);
            if candidate.has_common_factor {
                let lcm = lead.lcm(h);
                let excess = self.excess[new].max(self.excess[old]);
                self.waiting.push(Pair {
                    first: old,
                    second: new,
                    mask: lcm.mask(),
                    sugar: self.degree(&lcm).saturating_add(excess),
                    lcm,
                });
            }
        }
    }

    /// The active elements whose multipliers may be minimal, sorted.
    ///
    /// Most multipliers are ruled out by one that is a single variable. A multiplier is free of all
    /// such variables when the leading monomial stays under a ceiling, which is quick to check.
    fn candidates(&self, h: &[u32]) -> Vec<Candidate> {
        let mask = h.mask();
        let mut ceiling = vec![u32::MAX; h.len()];
        let mut is_single = Vec::with_capacity(self.active.len());
        for active in self.partners(h) {
            // Each bit that the mask has beyond that of `h` stands for a factor of the multiplier.
            let beyond = active.mask & !mask;
            let lead = || self.leading_monomials.of(active.element);
            let single =
                beyond & beyond.wrapping_sub(1) == 0 && is_multiplier_a_variable(lead(), h);
            if single {
                for x in (0..h.len()).filter(|&x| lead()[x] > h[x]) {
                    ceiling[x] = h[x];
                }
            }
            is_single.push(single);
        }

        let ceiling_mask = ceiling.mask();
        let mut candidates = Vec::new();
        for (&Active { element, mask }, is_single) in self.partners(h).zip(is_single) {
            if !is_single && mask & !ceiling_mask != 0 {
                continue;
            }
            let lead = self.leading_monomials.of(element);
            if is_single || is_under(lead, &ceiling) {
                candidates.push(Candidate {
                    degree: (lead.iter().zip(h))
                        .map(|(a, b)| u64::from(a.saturating_sub(*b)))
                        .sum(),
                    has_common_factor: !lead.is_coprime_to(h),
                    element,
                });
            }
        }
        candidates.sort_unstable();
        candidates
    }
}

#[inline]
fn is_multiplier_a_variable(lead: &[u32], h: &[u32]) -> bool {
    let mut degree = 0u32;
    for (a, b) in lead.iter().zip(h) {
        degree = degree.wrapping_add(a.saturating_sub(*b).min(EXPONENT_CAP));
    }
    degree == 1
}

/// Divisibility without an early exit, so that the loop is vectorised.
#[inline]
fn is_under(lead: &[u32], ceiling: &[u32]) -> bool {
    let mut all = true;
    for (exponent, most) in lead.iter().zip(ceiling) {
        all &= exponent <= most;
    }
    all
}

/// Pairs whose S-polynomials decide whether polynomials with these leading monomials are a Gröbner
/// basis.
pub(super) fn deciding(ring: &Ring, leading_monomials: &[Monomial]) -> Result<Vec<Pair>> {
    let mut pairs = Pairs::new(ring, vec![1; ring.arity()]);
    for (element, lead) in leading_monomials.iter().enumerate() {
        pairs.insert(element, lead, 0)?;
    }
    let mut deciding = pairs.waiting;
    deciding.sort_by_key(|pair| (pair.sugar, pair.second, pair.first));
    Ok(deciding)
}
