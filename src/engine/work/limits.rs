//! The bounds on input. `docs/limits.md` states each of them.

/// The largest exponent of a variable. Two such exponents add up without wrapping a `u32`.
pub(crate) const EXPONENT: u32 = i32::MAX as u32;
/// The degree of a polynomial that is factored, or otherwise written out with all its zeros.
pub(crate) const DENSE_DEGREE: usize = 1_000_000;
/// The degree of an extension field over its prime field.
pub(crate) const EXTENSION_DEGREE: usize = 1024;
/// The degree that a sum, product or square root of unrelated algebraic numbers may have.
pub(crate) const ALGEBRAIC_DEGREE: usize = 400;
/// Variables in a ring.
pub(crate) const VARIABLES: usize = 4096;
/// Bits in a number that the user writes or builds by arithmetic.
pub(crate) const NUMBER_BITS: usize = 1 << 24;
/// Bytes that an expanded power or product may need, judged before it is expanded.
pub(crate) const EXPANSION_BYTES: f64 = (1u64 << 30) as f64;
/// Word operations that the expansion of a power may need.
pub(crate) const EXPANSION_WORK: f64 = 5e10;
/// Elements of a range, an involutive basis or a list of standard monomials.
pub(crate) const ELEMENTS: usize = 2_000_000;
/// Syzygies in all steps of a resolution, before it is made minimal.
pub(crate) const SYZYGIES: usize = 50_000_000;
/// Elements that completion may add under a division that is not known to terminate.
pub(crate) const USER_COMPLETION: usize = 200;
/// Depth of brackets, operators and blocks in a statement, and of lists within lists.
pub(crate) const NESTING: usize = 200;
/// Depth of calls to user functions.
pub(crate) const RECURSION: usize = 1000;
/// Depth of scripts that load scripts.
pub(crate) const LOAD_DEPTH: usize = 64;
