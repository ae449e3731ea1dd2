//! Pascal's triangle on a row of long integers, which is all the work of a Taylor shift and of de
//! Casteljau's subdivision.
//!
//! The integers are cut into digits with room above them, and digits of one weight lie side by
//! side. So a round is a plain vector addition, and carries wait for several rounds.

use crate::engine::linear::kernel::with_bit_vectors;
use crate::engine::number;
use crate::engine::{Integer, Result, work};

const DIGIT_BYTES: usize = 6;
const DIGIT_BITS: usize = 8 * DIGIT_BYTES;
const DIGIT_MASK: i64 = (1 << DIGIT_BITS) - 1;

/// Each round doubles a digit at most. After these, a digit and a carry still fit an `i64`.
const ROUNDS_PER_CARRY: usize = 62 - DIGIT_BITS;

/// The additions of digits that count as one unit of work.
const DIGITS_PER_UNIT: usize = 4;

/// The two slanted sides of the triangle.
pub(super) struct Sides {
    /// At place k, the sum of C(k, j) times entry j.
    pub(super) first: Vec<Integer>,
    /// The same for the entries in reverse.
    pub(super) last: Vec<Integer>,
}

/// Replaces the row by the sums of its neighbours until one entry is left.
pub(super) fn sides(row: &[Integer]) -> Result<Sides> {
    let longest = row.iter().map(number::bits).max().unwrap_or(0);
    work::reserve(row.len().saturating_mul(longest + row.len()) / 2)?;
    let mut planes = Planes::new(row, longest / DIGIT_BITS + 1);
    let mut first = Vec::with_capacity(row.len());
    let mut last = Vec::with_capacity(row.len());
    let mut bytes = Vec::new();
    for round in 0..row.len() {
        let length = row.len() - round;
        work::spend(100 + planes.0.len() * (4 + length / DIGITS_PER_UNIT))?;
        first.push(planes.entry(0, &mut bytes));
        last.push(planes.entry(length - 1, &mut bytes));
        if round % ROUNDS_PER_CARRY == 0 && round > 0 {
            planes.carry(length, (longest + round) / DIGIT_BITS + 1);
        }
        planes.add_neighbours(length);
    }
    Ok(Sides { first, last })
}

/// For each weight, rising, the digit of every entry. A digit may be negative.
struct Planes(Vec<Vec<i64>>);

impl Planes {
    fn new(row: &[Integer], count: usize) -> Self {
        let mut planes = vec![vec![0; row.len()]; count];
        for (place, n) in row.iter().enumerate() {
            let sign = if number::is_negative(n) { -1 } else { 1 };
            let mut words = number::words(n).iter();
            let mut buffer = 0u128;
            let mut filled = 0;
            for plane in &mut planes {
                while filled < DIGIT_BITS
                    && let Some(word) = words.next()
                {
                    buffer |= u128::from(*word) << filled;
                    filled += 8 * size_of_val(word);
                }
                plane[place] = sign * (buffer as i64 & DIGIT_MASK);
                buffer >>= DIGIT_BITS;
                filled = filled.saturating_sub(DIGIT_BITS);
            }
        }
        Self(planes)
    }

    /// `bytes` is room to work in.
    fn entry(&self, place: usize, bytes: &mut Vec<u8>) -> Integer {
        bytes.clear();
        let mut carry = 0;
        for plane in &self.0 {
            let sum = plane[place] + carry;
            bytes.extend_from_slice(&sum.to_le_bytes()[..DIGIT_BYTES]);
            carry = sum >> DIGIT_BITS;
        }
        bytes.extend_from_slice(&carry.to_le_bytes());
        Integer::from_le_bytes(bytes)
    }

    fn add_neighbours(&mut self, length: usize) {
        with_bit_vectors(
            #[inline(always)]
            || {
                for plane in &mut self.0 {
                    let digits = &mut plane[..length];
                    for place in 1..digits.len() {
                        digits[place - 1] += digits[place];
                    }
                }
            },
        );
    }

    /// Brings the first `length` entries back to short digits, of which they need `count`.
    fn carry(&mut self, length: usize, count: usize) {
        self.0.resize(count, vec![0; length]);
        with_bit_vectors(
            #[inline(always)]
            || {
                for weight in 1..count {
                    let (lower, higher) = self.0.split_at_mut(weight);
                    let digits = &mut lower[weight - 1][..length];
                    for (digit, next) in digits.iter_mut().zip(&mut higher[0]) {
                        *next += *digit >> DIGIT_BITS;
                        *digit &= DIGIT_MASK;
                    }
                }
            },
        );
    }
}
