//! Integers and rationals of any size, prime fields, and the traits for rings and fields.
//!
//! No other module names the crates behind the numbers.

mod accumulator;
pub(crate) mod ball;
mod big_prime;
pub(crate) mod crt;
pub(crate) mod decimal;
mod draw;
mod integers;
mod primes;
mod public;
mod rationals;
pub(crate) mod reconstruct;
pub(crate) mod register;
mod traits;
mod types;
mod word_prime;

pub(crate) use self::accumulator::Accumulator;
pub(crate) use self::big_prime::BigPrime;
pub(crate) use self::draw::index_below;
pub(crate) use self::integers::{
    Integers, abs, bits, check_bits, content, floor_div, gcd, is_negative, isqrt, lcm, log2,
    modulo, nearest_div, parse_digits, product_cost, to_f64, word_count, words,
};
pub(crate) use self::primes::{is_prime, is_word_prime, prime_power};
pub use self::public::Number;
pub(crate) use self::rationals::{
    Rationals, compare, fraction, power, primitive_part, rational, rational_bits, rational_content,
};
pub(crate) use self::traits::{ExactDivision, FieldArithmetic, FiniteField, RingArithmetic};
pub(crate) use self::types::{Integer, Rational};
pub(crate) use self::word_prime::WordPrime;
