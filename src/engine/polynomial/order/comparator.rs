//! Orders as they act on exponent vectors.

use std::cmp::Ordering;
use std::ops::Deref;

/// One step of a comparison; the first that tells two monomials apart decides.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(crate) enum OrderBlock {
    /// The greater weighted sum wins. Each pair is a variable and its weight.
    Weight(Vec<(usize, i32)>),
    /// The greater exponent in the first variable that differs wins.
    Lex(Vec<usize>),
    /// The smaller exponent in the last variable that differs wins.
    RevLex(Vec<usize>),
}

impl OrderBlock {
    pub(crate) fn degree_in(variables: impl IntoIterator<Item = usize>) -> Self {
        Self::Weight(variables.into_iter().map(|i| (i, 1)).collect())
    }
}

/// An order that acts on the exponent vectors of one ring.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Comparator {
    blocks: Vec<OrderBlock>,
    sequence: Vec<usize>,
    /// Bits for each exponent in a [`Comparator::key`].
    key_width: u32,
}

impl Comparator {
    pub(super) fn new(blocks: Vec<OrderBlock>, sequence: Vec<usize>) -> Self {
        // In a key, a weighted sum takes the room of two exponents.
        let fields = blocks.iter().map(|block| match block {
            OrderBlock::Weight(_) => 2,
            OrderBlock::Lex(variables) | OrderBlock::RevLex(variables) => variables.len(),
        });
        let share = u128::BITS as usize / fields.sum::<usize>().max(1);
        Self {
            blocks,
            sequence,
            key_width: share.clamp(2, 31) as u32,
        }
    }

    pub(crate) fn blocks(&self) -> &[OrderBlock] {
        &self.blocks
    }

    /// The variables in the order's own sequence if it gives one, else as declared.
    pub(crate) fn sequence(&self) -> &[usize] {
        &self.sequence
    }

    /// The weights that the order looks at first, if every variable has a positive one.
    pub(crate) fn grading(&self) -> Option<Vec<u32>> {
        let arity = self.sequence.len();
        // On one variable, every order goes by the degree.
        let mut grading = if arity == 1 { vec![1] } else { vec![0; arity] };
        if let Some(OrderBlock::Weight(weights)) = self.blocks.first() {
            for &(x, weight) in weights {
                grading[x] = weight.unsigned_abs();
            }
        }
        (!grading.contains(&0)).then_some(grading)
    }

    #[inline]
    pub(crate) fn compare(&self, a: &[u32], b: &[u32]) -> Ordering {
        for block in &self.blocks {
            let ordering = match block {
                OrderBlock::Weight(weights) => {
                    weighted_sum(weights, |x| i64::from(a[x]) - i64::from(b[x])).cmp(&0)
                }
                OrderBlock::Lex(variables) => variables
                    .iter()
                    .find(|&&x| a[x] != b[x])
                    .map_or(Ordering::Equal, |&x| a[x].cmp(&b[x])),
                OrderBlock::RevLex(variables) => variables
                    .iter()
                    .rfind(|&&x| a[x] != b[x])
                    .map_or(Ordering::Equal, |&x| b[x].cmp(&a[x])),
            };
            if ordering != Ordering::Equal {
                return ordering;
            }
        }
        Ordering::Equal
    }

    /// A number such that a smaller key means a smaller monomial. Equal keys decide nothing.
    pub(crate) fn key(&self, monomial: &[u32]) -> u128 {
        let exponent = |x: usize| i64::from(monomial[x]);
        let width = self.key_width;
        let mut key = PackedKey::new();
        for block in &self.blocks {
            // The offsets keep small exponents, and sums near zero, off the ends of their fields.
            let can_go_on = match block {
                OrderBlock::Weight(weights) => {
                    let width = (2 * width).clamp(8, 62);
                    let value = weighted_sum(weights, exponent) + (1 << (width - 2));
                    key.push(value.clamp(0, i64::MAX.into()) as i64, width)
                }
                OrderBlock::Lex(variables) => {
                    variables.iter().all(|&x| key.push(exponent(x) + 1, width))
                }
                OrderBlock::RevLex(variables) => variables
                    .iter()
                    .rev()
                    .all(|&x| key.push((1 << width) - 2 - exponent(x), width)),
            };
            if !can_go_on {
                break;
            }
        }
        key.finish()
    }

    /// Numbers that compare lexicographically as the monomials do, for use as the key of a queue.
    pub(crate) fn rank(&self, monomial: &[u32]) -> Vec<i128> {
        let exponent = |&x: &usize| i128::from(monomial[x]);
        let mut rank = Vec::with_capacity(monomial.len() + 1);
        for block in &self.blocks {
            match block {
                OrderBlock::Weight(weights) => {
                    rank.push(weighted_sum(weights, |x| monomial[x].into()));
                }
                OrderBlock::Lex(variables) => rank.extend(variables.iter().map(exponent)),
                OrderBlock::RevLex(variables) => {
                    rank.extend(variables.iter().rev().map(|x| -exponent(x)));
                }
            }
        }
        rank
    }

    /// Sorts `items` so that their monomials fall. `key` gives the [`Comparator::key`] of each.
    pub(crate) fn sort_falling<M: Deref<Target = [u32]>>(
        &self,
        items: &mut [u32],
        key: impl Fn(u32) -> u128,
        monomial: impl Fn(u32) -> M,
    ) {
        let mut keyed: Vec<(u128, u32)> = items.iter().map(|&item| (key(item), item)).collect();
        keyed.sort_unstable_by(|&(a_key, a), &(b_key, b)| {
            b_key
                .cmp(&a_key)
                .then_with(|| self.compare(&monomial(b), &monomial(a)))
        });
        for (item, (_key, sorted)) in items.iter_mut().zip(keyed) {
            *item = sorted;
        }
    }
}

/// `Σ weight·exponent(variable)`. Each product fits 64 bits, but their sum need not.
#[inline]
fn weighted_sum(weights: &[(usize, i32)], exponent: impl Fn(usize) -> i64) -> i128 {
    weights
        .iter()
        .map(|&(x, weight)| i128::from(exponent(x) * i64::from(weight)))
        .sum()
}

/// Fields of bits, packed from the most significant end.
struct PackedKey {
    bits: u128,
    free: u32,
}

impl PackedKey {
    #[inline]
    fn new() -> Self {
        Self {
            bits: 0,
            free: u128::BITS,
        }
    }

    /// Appends `value`, clamped to `width` bits, and tells whether more fields may follow.
    ///
    /// None may if there is no room, or if the value lies at an end of its field. Different values
    /// are clamped to an end, and later fields must not break that false tie.
    #[inline]
    fn push(&mut self, value: i64, width: u32) -> bool {
        debug_assert!(width < 64);
        if width > self.free {
            return false;
        }
        let top = i64::MAX >> (63 - width);
        self.free -= width;
        // The remainder changes nothing, but lets the compiler use a short shift.
        self.bits = (self.bits << (width % 64)) | value.clamp(0, top) as u128;
        0 < value && value < top
    }

    #[inline]
    fn finish(self) -> u128 {
        self.bits.unbounded_shl(self.free)
    }
}
