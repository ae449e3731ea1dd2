//! A finite field with enough points for random choices to succeed.

use crate::engine::number::{self, BigPrime, FiniteField, WordPrime};
use crate::engine::polynomial::field::CoefficientField;
use crate::engine::univariate::{Convolution, Extension, Overfield, ZechField};
use crate::engine::{Integer, Result};

/// The first attempt wants a field of this many bits, and each failure asks for one more. Small
/// fields are much the quickest, and a failure costs no more than a success.
const FIRST_BITS: usize = 9;

/// An extension without tables is slow at any size, so it gets this many bits to spare.
const SPARE_BITS: usize = 10;

/// A computation over a field `B` that draws points from a larger one, and may be unlucky in them.
pub(crate) trait Attempt<B: FiniteField> {
    type Output;

    /// `None` if the points were unlucky.
    fn run<L: Overfield<B>>(&mut self, field: &L) -> Result<Option<Self::Output>>;
}

/// A finite field of coefficients that can supply more points than it has.
pub(crate) trait Enlargeable: CoefficientField + FiniteField + Convolution {
    /// Runs the attempt once, in a field whose size rises with the number of `failures` so far.
    fn attempt<A: Attempt<Self>>(&self, failures: usize, task: &mut A)
    -> Result<Option<A::Output>>;
}

impl Enlargeable for WordPrime {
    fn attempt<A: Attempt<Self>>(
        &self,
        failures: usize,
        task: &mut A,
    ) -> Result<Option<A::Output>> {
        let bits = FIRST_BITS + failures;
        let is_enough = |size: Integer| number::bits(&size) >= bits;
        if is_enough(self.size()) {
            return task.run(self);
        }
        if let Some(tabled) = ZechField::largest_over(*self)
            && is_enough(tabled.size())
        {
            return task.run(&tabled);
        }
        let degree = (bits + SPARE_BITS) as f64 / number::log2(&self.size());
        task.run(&Extension::of_degree(self, degree.ceil() as usize)?)
    }
}

/// It has more points than any field in which integer problems are solved.
impl Enlargeable for BigPrime {
    fn attempt<A: Attempt<Self>>(&self, _: usize, task: &mut A) -> Result<Option<A::Output>> {
        task.run(self)
    }
}
