//! The variables that occur in a monomial, as a set of bits.

/// A bit for each variable. Variables whose numbers agree modulo [`BITS`] share one.
pub(super) type Support = u128;

pub(super) const BITS: usize = Support::BITS as usize;

const BYTES: usize = size_of::<Support>();

/// The variables with a positive exponent.
#[inline(always)]
pub(super) fn support(exponents: &[i32]) -> Support {
    let (eights, rest) = exponents.as_chunks::<8>();
    let mut bytes = [0; BYTES];
    for (i, eight) in eights.iter().enumerate() {
        bytes[i % BYTES] |= support_byte(eight);
    }
    bytes[eights.len() % BYTES] |= support_byte(rest);
    Support::from_le_bytes(bytes)
}

/// The support of at most eight exponents.
#[inline(always)]
fn support_byte(exponents: &[i32]) -> u8 {
    let mut bits = 0;
    for (i, &exponent) in exponents.iter().enumerate() {
        bits |= u8::from(exponent > 0) << i;
    }
    bits
}

/// The support of the product of `count` variables. With none, one spare bit is still set.
pub(super) fn all_variables(count: usize) -> Support {
    Support::MAX >> (BITS - count.clamp(1, BITS))
}

/// The lowest bit of a support, on its own.
#[inline(always)]
pub(super) fn lowest_bit(support: Support) -> Support {
    support & support.wrapping_neg()
}

/// The numbers of the bits in a support, rising.
pub(super) fn variables(mut support: Support) -> Vec<usize> {
    let mut variables = Vec::with_capacity(support.count_ones() as usize);
    while support != 0 {
        variables.push(support.trailing_zeros() as usize);
        support &= support - 1;
    }
    variables
}
