//! An integer that products are added to in place.
//!
//! Most numbers in a reduction over ℚ are a few words long. Forming each product and each sum as a
//! new integer then takes several times as long as the arithmetic.

use dashu_int::{DoubleWord, UBig, Word};
use smallvec::SmallVec;

use super::integers::{is_negative, words};
use super::register::add_row;
use super::types::Integer;

/// From this many words in both factors, a product is left to the methods for long integers.
const LONG_FACTOR: usize = 12;

/// In two's complement, from the lowest word on. It has no words at first.
#[derive(Default)]
pub(crate) struct Accumulator(SmallVec<[Word; 3]>);

impl Accumulator {
    #[inline]
    pub(crate) fn add_product(&mut self, a: &Integer, b: &Integer) {
        let is_subtracted = is_negative(a) != is_negative(b);
        let [mut long, mut short] = [a, b].map(words);
        if long.len() < short.len() {
            std::mem::swap(&mut long, &mut short);
        }
        if short.len() < LONG_FACTOR {
            self.add_rows(long, short, is_subtracted);
        } else {
            self.add_rows(words(&(a * b)), &[1], is_subtracted);
        }
    }

    #[inline]
    fn add_rows(&mut self, row: &[Word], factors: &[Word], is_subtracted: bool) {
        // A top word that holds only the sign leaves room for any carry.
        let has_room = self.0.last().is_none_or(|&top| top == self.sign_word());
        let length = (self.0.len() + usize::from(!has_room)).max(row.len() + factors.len() + 1);
        self.extend_to(length);
        let sum = &mut self.0[..];
        for (place, &factor) in factors.iter().enumerate() {
            if is_subtracted {
                subtract_row(&mut sum[place..], row, factor);
            } else {
                add_row(&mut sum[place..], row, factor);
            }
        }
    }

    /// Multiplies by a positive number.
    pub(crate) fn multiply(&mut self, factor: &Integer) {
        debug_assert!(factor > &Integer::ZERO);
        let row = words(factor);
        if row.len() >= LONG_FACTOR {
            let value = std::mem::take(self).to_integer();
            return self.add_product(&value, factor);
        }
        let length = self.significant_words();
        let is_negative = self.sign_word() != 0;
        self.0.truncate(length);
        self.0.resize(length + row.len() + 1, 0);
        let product = &mut self.0[..];
        // The words that are left stand for the value plus a unit in the next place, if it is
        // negative.
        if is_negative {
            subtract_row(&mut product[length..], row, 1);
        }
        for place in (0..length).rev() {
            let word = std::mem::take(&mut product[place]);
            add_row(&mut product[place..], row, word);
        }
    }

    /// About the number of 64-bit words in the value, whatever the machine's word is.
    pub(crate) fn word_count(&self) -> usize {
        (self.significant_words() * Word::BITS as usize).div_ceil(u64::BITS as usize)
    }

    pub(crate) fn to_integer(&self) -> Integer {
        if self.sign_word() == 0 {
            return UBig::from_words(&self.0).into();
        }
        let complement: SmallVec<[Word; 8]> = self.0.iter().map(|word| !word).collect();
        !Integer::from(UBig::from_words(&complement))
    }

    /// All ones if the value is negative, and else zero.
    #[inline]
    fn sign_word(&self) -> Word {
        let top = self.0.last().copied().unwrap_or(0);
        (top >> (Word::BITS - 1)).wrapping_neg()
    }

    /// The words up to the last one that is not the sign word.
    fn significant_words(&self) -> usize {
        let sign = self.sign_word();
        let last = self.0.iter().rposition(|&word| word != sign);
        last.map_or(0, |place| place + 1)
    }

    #[inline]
    fn extend_to(&mut self, length: usize) {
        if length > self.0.len() {
            self.0.resize(length, self.sign_word());
        }
    }
}

/// Subtracts `factor` times `row` from a longer `target`, which wraps round.
#[inline]
fn subtract_row(target: &mut [Word], row: &[Word], factor: Word) {
    let (low, high) = target.split_at_mut(row.len());
    let mut borrow = 0;
    for (sum, &word) in low.iter_mut().zip(row) {
        let product = DoubleWord::from(word) * DoubleWord::from(factor) + DoubleWord::from(borrow);
        let (rest, overflows) = sum.overflowing_sub(product as Word);
        *sum = rest;
        borrow = (product >> Word::BITS) as Word + Word::from(overflows);
    }
    for sum in high {
        let (rest, overflows) = sum.overflowing_sub(borrow);
        *sum = rest;
        if !overflows {
            break;
        }
        borrow = 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Words of all ones or all zeros are frequent, since they carry furthest.
    fn draw(random: &mut fastrand::Rng) -> Integer {
        let length = [0, 1, 1, 2, 3, LONG_FACTOR + 1][random.usize(..6)];
        let word =
            |_| [0, 1, Word::MAX, Word::MAX / 2 + 1, random.u64(..) as Word][random.usize(..5)];
        let size = Integer::from(UBig::from_words(&Vec::from_iter((0..length).map(word))));
        if random.bool() { -size } else { size }
    }

    #[test]
    fn sums_and_multiples_agree_with_integers() {
        let mut random = fastrand::Rng::with_seed(5);
        for _ in 0..3000 {
            let mut sum = Accumulator::default();
            let mut expected = Integer::ZERO;
            for _ in 0..8 {
                let a = draw(&mut random);
                let b = draw(&mut random);
                if a > Integer::ZERO && random.bool() {
                    sum.multiply(&a);
                    expected *= a;
                } else {
                    sum.add_product(&a, &b);
                    expected += a * b;
                }
                assert_eq!(sum.to_integer(), expected);
            }
        }
    }
}
