//! Which pairs a new element needs with the active ones.
//!
//! Throughout, `h` is the leading monomial of the new element. The *multiplier* of its pair with an
//! older element is their lcm divided by `h`. A pair is not needed if
//!
//! - the leading monomials are coprime;
//! - their lcm is past the truncation;
//! - the tails have a bounded variable in common, since that can be cancelled from the S-binomial
//!   to leave one of lower degree (Hemmecke and Malkin);
//! - another multiplier divides its own properly, or an older element has the same multiplier
//!   (Gebauer and Möller).

use super::problem::Problem;
use super::queue::{Pair, Queue};
use super::sieve::{Block, Sieve, Variables, bit};
use super::support::{self, BITS, support};
use super::support_tree::SupportTree;
use super::vector::{Binomial, divides, first_above};

/// An element that ruled out one pair is likely to rule out the next. So many are tried before the
/// tree is searched.
const WITNESSES: usize = 16;

/// With more variables than this, supports tell enough apart that the tree is quicker at once.
const FEW_VARIABLES: usize = 32;

/// What the sieve is to know of a binomial: the variables of its leading monomial, and the bounded
/// variables of its tail. A shared bit would not prove a variable common to two tails, so the tail
/// lists none past the first [`BITS`].
#[inline(always)]
pub(super) fn variables_of(b: &Binomial, problem: &Problem) -> Variables {
    let mut tail = Vec::new();
    if let Some(bounded) = &problem.bounded {
        for (x, (&is_bounded, &entry)) in bounded.iter().zip(&b.step).take(BITS).enumerate() {
            if is_bounded && entry < 0 {
                tail.push(x);
            }
        }
    }
    Variables {
        lead: support::variables(support(&b.lead)),
        tail,
    }
}

/// The multipliers that are a single variable. Each rules out every other multiplier that holds its
/// variable, which disposes of most pairs without a search.
struct Singles {
    /// The oldest element for each such multiplier, rising.
    elements: Vec<u32>,
    /// A multiplier holds none of the variables exactly if the leading monomial divides this.
    ceiling: Vec<i32>,
    /// The variables whose ceiling is 0, so that the sieve can check them.
    forbidden: Vec<usize>,
}

/// What became of the active elements.
#[derive(Default)]
pub(super) struct Selection {
    /// How many got a pair.
    pub(super) paired: usize,
    /// Those whose leading monomials `h` divides. They got none.
    pub(super) multiples: Vec<u32>,
}

/// A new element, before it joins the basis.
pub(super) struct Newcomer<'a> {
    pub(super) h: &'a [i32],
    pub(super) variables: &'a Variables,
    pub(super) tree: &'a SupportTree,
    pub(super) active: &'a Sieve,
}

impl Newcomer<'_> {
    /// Puts the pairs that the criteria leave in the queue.
    #[inline(always)]
    pub(super) fn select_pairs(&self, problem: &Problem, queue: &mut Queue) -> Selection {
        let new = self.tree.len();
        let singles = self.singles();
        let mut later_singles = singles.elements.iter().copied().peekable();
        let mut selection = Selection::default();
        let mut lcm = self.h.to_vec();
        let mut witnesses = Vec::new();
        for block in self.active.blocks() {
            let multiples = self.multiples_in(block, &mut selection.multiples);
            let mut with_single = 0;
            while let Some(old) = later_singles.next_if(|&old| block.holds(old)) {
                with_single |= bit(old);
            }
            let candidates = block.lead_has_any(&self.variables.lead)
                & !block.tail_has_any(&self.variables.tail)
                & !multiples
                & (with_single | !block.lead_has_any(&singles.forbidden));
            for old in block.elements(candidates) {
                let lead = self.tree.lead(old);
                let is_single = with_single & bit(old) != 0;
                if !is_single && !divides(lead, &singles.ceiling) {
                    continue;
                }
                for ((lcm, a), b) in lcm.iter_mut().zip(lead).zip(self.h) {
                    *lcm = *a.max(b);
                }
                if !problem.admits(&lcm) {
                    continue;
                }
                if is_single || self.has_minimal_multiplier(old, &lcm, &mut witnesses) {
                    queue.push_pair(problem.degree(&lcm), Pair { old, new });
                    selection.paired += 1;
                }
            }
        }
        selection
    }

    /// Adds to `list` the elements of a block whose leading monomials `h` divides, and returns
    /// their bits.
    #[inline(always)]
    fn multiples_in(&self, block: &Block, list: &mut Vec<u32>) -> u64 {
        let mut multiples = 0;
        for old in block.elements(block.lead_has_all(&self.variables.lead)) {
            if divides(self.h, self.tree.lead(old)) {
                list.push(old);
                multiples |= bit(old);
            }
        }
        multiples
    }

    /// Whether the pair with `old`, which has this lcm, passes Gebauer and Möller's criteria.
    /// `witnesses` are the elements that last ruled out a pair, the latest first.
    #[inline(always)]
    fn has_minimal_multiplier(&self, old: u32, lcm: &[i32], witnesses: &mut Vec<u32>) -> bool {
        for (place, &other) in witnesses.iter().enumerate() {
            if divides(self.tree.lead(other), lcm) && self.is_better(other, old, lcm) {
                witnesses[..=place].rotate_right(1);
                return false;
            }
        }
        let better = self.tree.find(
            lcm,
            #[inline(always)]
            |other| self.is_better(other, old, lcm),
        );
        if let Some(other) = better
            && lcm.len() <= FEW_VARIABLES
        {
            witnesses.insert(0, other);
            witnesses.truncate(WITNESSES);
        }
        better.is_none()
    }

    /// Whether an element whose leading monomial divides the lcm rules out the pair with `old`.
    #[inline(always)]
    fn is_better(&self, other: u32, old: u32, lcm: &[i32]) -> bool {
        other < old || !is_lcm(self.tree.lead(other), self.h, lcm)
    }

    #[inline(always)]
    fn singles(&self) -> Singles {
        let h = self.h;
        let mut singles = Singles {
            elements: Vec::new(),
            ceiling: vec![i32::MAX; h.len()],
            forbidden: Vec::new(),
        };
        let absent = support::variables(support::all_variables(h.len()) & !support(h));
        for block in self.active.blocks() {
            let mut excluded =
                block.lead_has_several(&absent) | block.lead_has_any(&singles.forbidden);
            for old in block.elements(!excluded) {
                // More may have been excluded since this loop began.
                if excluded & bit(old) == 0
                    && let Some(x) = single_multiplier(self.tree.lead(old), h)
                    && singles.ceiling[x] == i32::MAX
                {
                    singles.ceiling[x] = h[x];
                    singles.elements.push(old);
                    if h[x] == 0 && h.len() <= BITS {
                        singles.forbidden.push(x);
                        excluded |= block.lead_has_any(&[x]);
                    }
                }
            }
        }
        singles
    }
}

/// The variable that `lcm(lead, h)/h` is, if it is one.
#[inline(always)]
fn single_multiplier(lead: &[i32], h: &[i32]) -> Option<usize> {
    // Counting each exponent as 2 at most keeps the sum small, and still tells 1 from more.
    let mut degree = 0;
    for (a, b) in lead.iter().zip(h) {
        degree += (a - b).clamp(0, 2);
    }
    if degree == 1 {
        first_above(lead, h)
    } else {
        None
    }
}

#[inline(always)]
fn is_lcm(a: &[i32], b: &[i32], lcm: &[i32]) -> bool {
    let mut all = true;
    for ((a, b), lcm) in a.iter().zip(b).zip(lcm) {
        all &= a.max(b) == lcm;
    }
    all
}
