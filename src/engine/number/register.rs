//! Signed integers of a fixed length, for sums of truncated products that allocate nothing.

use dashu_int::{DoubleWord, UBig, Word};

use super::integers::{is_negative, words};
use super::types::Integer;

/// The bits in a word. Everything here is shifted by whole words.
pub(crate) const WORD_BITS: usize = Word::BITS as usize;

/// An integer that is borrowed, as its sign and its words from the lowest on.
#[derive(Clone, Copy)]
pub(crate) struct Operand<'a> {
    is_negative: bool,
    words: &'a [Word],
}

impl<'a> Operand<'a> {
    pub(crate) fn of(n: &'a Integer) -> Self {
        Self {
            is_negative: is_negative(n),
            words: words(n),
        }
    }

    pub(crate) fn negated(self) -> Self {
        Self {
            is_negative: !self.is_negative,
            ..self
        }
    }

    pub(crate) fn to_integer(self) -> Integer {
        let size = Integer::from(UBig::from_words(self.words));
        if self.is_negative { -size } else { size }
    }
}

/// An integer that one sum after another replaces.
pub(crate) struct Register {
    value: Vec<Word>,
    is_negative: bool,
}

/// The positive and the negative terms of a sum, each added up on their own. The caller sees to it
/// that they fit.
pub(crate) struct Sum([Vec<Word>; 2]);

impl Sum {
    pub(crate) fn new(length: usize) -> Self {
        Self([vec![0; length], vec![0; length]])
    }

    /// Adds a·b, shifted down by so many words. The products of words that fall below the lowest
    /// place are left out, which errs by less than one unit of the second place for each word of b.
    #[inline]
    pub(crate) fn add_product(&mut self, a: Operand<'_>, b: Operand<'_>, shift: isize) {
        let sum = &mut self.0[usize::from(a.is_negative != b.is_negative)];
        for (place, &factor) in (-shift..).zip(b.words) {
            let row = a.words.get(place.min(0).unsigned_abs()..);
            if let (Some(row), Some(target)) = (row, sum.get_mut(place.max(0).unsigned_abs()..)) {
                add_row(target, row, factor);
            }
        }
    }

    /// Adds `a`, shifted down by so many words.
    #[inline]
    pub(crate) fn add(&mut self, a: Operand<'_>, shift: isize) {
        let one = Operand {
            is_negative: false,
            words: &[1],
        };
        self.add_product(a, one, shift);
    }
}

/// Adds `factor` times `row` to `target`, which wraps round.
#[inline]
pub(super) fn add_row(target: &mut [Word], row: &[Word], factor: Word) {
    let (low, high) = target.split_at_mut(row.len().min(target.len()));
    let mut carry = 0;
    for (sum, &word) in low.iter_mut().zip(row) {
        let product = DoubleWord::from(word) * DoubleWord::from(factor);
        let total = product + DoubleWord::from(*sum) + DoubleWord::from(carry);
        *sum = total as Word;
        carry = (total >> WORD_BITS) as Word;
    }
    for sum in high {
        let (total, overflows) = sum.overflowing_add(carry);
        *sum = total;
        if !overflows {
            break;
        }
        carry = 1;
    }
}

impl Register {
    pub(crate) fn new(length: usize) -> Self {
        Self {
            value: vec![0; length],
            is_negative: false,
        }
    }

    #[inline]
    pub(crate) fn operand(&self) -> Operand<'_> {
        let highest = self.value.iter().rposition(|&word| word != 0);
        Operand {
            is_negative: self.is_negative,
            words: &self.value[..highest.map_or(0, |place| place + 1)],
        }
    }

    /// Takes the value of a sum of the same length, and leaves that empty.
    #[inline]
    pub(crate) fn take(&mut self, Sum([positive, negative]): &mut Sum) {
        self.is_negative = positive.iter().rev().lt(negative.iter().rev());
        let (larger, smaller) = if self.is_negative {
            (negative, positive)
        } else {
            (positive, negative)
        };
        let mut borrow = false;
        for ((word, a), b) in self.value.iter_mut().zip(larger).zip(smaller) {
            (*word, borrow) = std::mem::take(a).borrowing_sub(std::mem::take(b), borrow);
        }
    }
}
