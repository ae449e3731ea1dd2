//! Random choices that are the same on every machine.

/// A number below `bound`, which is positive. `Rng::usize` would draw other numbers from the same
/// seed where a `usize` has 32 bits.
pub(crate) fn index_below(random: &mut fastrand::Rng, bound: usize) -> usize {
    random.u64(..bound as u64) as usize
}
