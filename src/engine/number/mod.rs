//! Integers and rationals of any size, prime fields, and the traits for rings and fields.
//!
//! No other module names the crates behind the numbers.

mod big_prime;
pub(crate) mod crt;
mod integers;
mod primes;
mod rationals;
pub(crate) mod reconstruct;
mod traits;
mod word_prime;

pub(crate) use self::big_prime::BigPrime;
pub(crate) use self::integers::{
    abs, bits, check_bits, floor_div, gcd, inverse_mod, is_negative, lcm, log2, modulo,
    parse_digits, to_f64, words,
};
pub(crate) use self::primes::{is_prime, is_word_prime};
pub(crate) use self::rationals::{
    Rationals, fraction, power, primitive_part, rational, rational_bits,
};
pub(crate) use self::traits::{FieldArithmetic, RingArithmetic};
pub(crate) use self::word_prime::WordPrime;

pub(crate) type Integer = dashu_int::IBig;
pub(crate) type Rational = num_rational::Ratio<Integer>;
