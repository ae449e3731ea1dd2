//! The fastest arithmetic for a field, and how much work is done exactly.

use crate::engine::polynomial::field::{Algebraic, FieldKind, Functions};
use crate::engine::work;
use crate::engine::{Proof, Result, Ring};

/// The work that exact arithmetic may take before a probable route starts. It is about ten
/// milliseconds, and far more than an exercise needs, so exercises are never "probable".
pub(super) const EXACT_BUDGET: u64 = 4_000_000;

/// The fastest arithmetic that is allowed.
pub(super) enum Arithmetic<'a> {
    /// F4 with its vector kernels or, for a large prime, at least without swelling numbers.
    PrimeField,
    /// Many primes, for a probable result over ℚ.
    Modular,
    /// Over ℚ, for a result that must be proved.
    ExactRational,
    /// Over the prime field, with the generator as a variable.
    Extension(&'a Algebraic),
    Parametric(&'a Functions),
}

pub(super) fn arithmetic(ring: &Ring, proof: Proof) -> Arithmetic<'_> {
    match ring.field().kind() {
        FieldKind::Word(_) | FieldKind::Big(_) => Arithmetic::PrimeField,
        FieldKind::Rationals => match proof {
            Proof::Optional => Arithmetic::Modular,
            Proof::Required => Arithmetic::ExactRational,
        },
        FieldKind::Extension(k) => Arithmetic::Extension(k),
        FieldKind::Functions(k) => Arithmetic::Parametric(k),
    }
}

/// The result of a task, if a proof is required or it ends before a probable route would start.
pub(crate) fn exactly<T>(proof: Proof, task: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
    match proof {
        Proof::Required => task().map(Some),
        Proof::Optional => work::attempt(EXACT_BUDGET, task),
    }
}
