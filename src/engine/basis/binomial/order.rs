//! A monomial order, in the form that is quickest on the difference of two monomials.

use std::cmp::Ordering;
use std::ops::Range;

use super::vector::CHUNK;
use crate::engine::polynomial::order::OrderBlock;

/// Weights up to this size, times exponents below 2³¹, add up within 63 bits over the 2¹² variables
/// that a ring can have.
pub(super) const SMALL_WEIGHT: u32 = 1 << 19;

pub(super) struct StepOrder {
    blocks: Vec<Block>,
}

/// A block of the order. The usual ones look at consecutive variables, and are vectorised.
enum Block {
    /// The sum under small weights.
    Degree {
        variables: Range<usize>,
        weights: Vec<i32>,
    },
    RevLex(Range<usize>),
    General(OrderBlock),
}

impl StepOrder {
    pub(super) fn new(blocks: &[OrderBlock]) -> Self {
        let block = |block| Block::special(block).unwrap_or_else(|| Block::General(block.clone()));
        Self {
            blocks: blocks.iter().map(block).collect(),
        }
    }

    /// How a monomial compares with the one that is `step` less.
    #[inline(always)]
    pub(super) fn sign(&self, step: &[i32]) -> Ordering {
        for block in &self.blocks {
            let sign = match block {
                Block::Degree { variables, weights } => {
                    degree_sign(&step[variables.clone()], weights)
                }
                Block::RevLex(variables) => revlex_sign(&step[variables.clone()]),
                Block::General(block) => general_sign(block, step),
            };
            if sign.is_ne() {
                return sign;
            }
        }
        Ordering::Equal
    }
}

impl Block {
    fn special(block: &OrderBlock) -> Option<Self> {
        match block {
            OrderBlock::Weight(terms) => {
                let (variables, weights): (Vec<usize>, Vec<i32>) = terms.iter().copied().unzip();
                if weights.iter().any(|w| w.unsigned_abs() >= SMALL_WEIGHT) {
                    return None;
                }
                let variables = as_range(&variables)?;
                Some(Self::Degree { variables, weights })
            }
            OrderBlock::RevLex(variables) => as_range(variables).map(Self::RevLex),
            OrderBlock::Lex(_) => None,
        }
    }
}

/// The variables as a range, if they are consecutive and there are any.
fn as_range(variables: &[usize]) -> Option<Range<usize>> {
    let range = *variables.first()?..variables.last()? + 1;
    range.clone().eq(variables.iter().copied()).then_some(range)
}

#[inline(always)]
fn degree_sign(step: &[i32], weights: &[i32]) -> Ordering {
    let mut sum = 0;
    for (&entry, &weight) in step.iter().zip(weights) {
        sum += i64::from(entry) * i64::from(weight);
    }
    sum.cmp(&0)
}

/// The opposite of the sign of the last nonzero entry.
#[inline(always)]
fn revlex_sign(step: &[i32]) -> Ordering {
    let (front, chunks) = step.as_rchunks::<CHUNK>();
    let last_nonzero_part = match chunks.iter().rfind(|chunk| **chunk != [0; CHUNK]) {
        Some(chunk) => &chunk[..],
        None => front,
    };
    let last = last_nonzero_part.iter().rfind(|&&entry| entry != 0);
    0.cmp(last.unwrap_or(&0))
}

#[inline(always)]
fn general_sign(block: &OrderBlock, step: &[i32]) -> Ordering {
    match block {
        OrderBlock::Weight(terms) => {
            let mut sum = 0;
            for &(x, weight) in terms {
                sum += i128::from(i64::from(step[x]) * i64::from(weight));
            }
            sum.cmp(&0)
        }
        OrderBlock::Lex(variables) => {
            let first = variables.iter().map(|&x| step[x]).find(|&e| e != 0);
            first.unwrap_or(0).cmp(&0)
        }
        OrderBlock::RevLex(variables) => {
            let last = variables.iter().map(|&x| step[x]).rfind(|&e| e != 0);
            0.cmp(&last.unwrap_or(0))
        }
    }
}
