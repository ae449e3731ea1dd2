//! Products over GF(2), with 64 coefficients to a word.

use crate::engine::{Result, work};

const BITS: usize = u64::BITS as usize;

/// The coefficients of the product of two nonempty lists of zeros and ones.
pub(super) fn product(a: &[i32], b: &[i32]) -> Result<Vec<i32>> {
    let length = a.len() + b.len() - 1;
    let a = packed(a);
    let mut b = packed(b);
    b.push(0);
    // b times each of 1, t, …, t⁶³, end to end.
    let mut shifts = Vec::with_capacity(BITS * b.len());
    for _ in 0..BITS {
        shifts.extend_from_slice(&b);
        for i in (1..b.len()).rev() {
            b[i] = b[i] << 1 | b[i - 1] >> (BITS - 1);
        }
        b[0] <<= 1;
    }
    let mut sum = vec![0u64; a.len() + b.len()];
    for (place, mut word) in a.into_iter().enumerate() {
        work::spend(word.count_ones() as usize * b.len() / 2)?;
        while word != 0 {
            let row = &shifts[word.trailing_zeros() as usize * b.len()..][..b.len()];
            for (entry, bits) in sum[place..].iter_mut().zip(row) {
                *entry ^= bits;
            }
            word &= word - 1;
        }
    }
    let mut product = vec![0; length];
    for (chunk, word) in product.chunks_mut(BITS).zip(sum) {
        for (bit, c) in chunk.iter_mut().enumerate() {
            *c = (word >> bit & 1) as i32;
        }
    }
    Ok(product)
}

fn packed(coefficients: &[i32]) -> Vec<u64> {
    let word = |chunk: &[i32]| chunk.iter().rev().fold(0, |word, &c| word << 1 | c as u64);
    coefficients.chunks(BITS).map(word).collect()
}
