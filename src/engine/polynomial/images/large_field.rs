//! A finite field with enough points for random choices to succeed.

use super::embedding::{ByRoot, Embedding, Itself};
use crate::engine::number::{self, BigPrime, FiniteField, WordPrime};
use crate::engine::polynomial::field::{Algebraic, CoefficientField, FieldKind};
use crate::engine::univariate::{Convolution, Extension, ZechField};
use crate::engine::{Integer, Result};

/// The first attempt wants a field of this many bits, and each failure asks for one more. Small
/// fields are much the quickest, and a failure costs no more than a success.
const FIRST_BITS: usize = 9;

/// An extension without tables is slow at any size, so it gets this many bits to spare.
const SPARE_BITS: usize = 10;

/// A computation over a field `B` that draws points from a larger one, and may be unlucky in them.
pub(crate) trait Attempt<B: CoefficientField> {
    type Output;

    /// `None` if the points were unlucky.
    fn run<L: FiniteField + Convolution>(
        &mut self,
        field: &L,
        embedding: &dyn Embedding<B, L>,
    ) -> Result<Option<Self::Output>>;
}

/// The field that an attempt asks for.
#[derive(Clone, Copy)]
pub(crate) enum Size {
    /// The field of the coefficients, in the form that computes fastest.
    Own,
    /// One whose size rises with the number of failures so far.
    AfterFailures(usize),
}

impl Size {
    fn bits(self) -> usize {
        match self {
            Self::Own => 0,
            Self::AfterFailures(failures) => FIRST_BITS + failures,
        }
    }

    fn is_met_by(self, elements: &Integer) -> bool {
        number::bits(elements) >= self.bits()
    }

    /// The degree to take for an extension without tables, over a field with this many elements.
    fn degree_over(self, elements: &Integer) -> usize {
        ((self.bits() + SPARE_BITS) as f64 / number::log2(elements)).ceil() as usize
    }
}

/// A finite field of coefficients that can supply more points than it has.
pub(crate) trait Enlargeable: CoefficientField {
    /// Runs the attempt once.
    fn attempt<A: Attempt<Self>>(&self, size: Size, task: &mut A) -> Result<Option<A::Output>>;
}

impl Enlargeable for WordPrime {
    fn attempt<A: Attempt<Self>>(&self, size: Size, task: &mut A) -> Result<Option<A::Output>> {
        if size.is_met_by(&self.size()) {
            return task.run(self, self);
        }
        if let Some(tabled) = ZechField::largest_over(*self, 1)
            && size.is_met_by(&tabled.size())
        {
            return task.run(&tabled, &tabled);
        }
        let large = Extension::of_degree(self, size.degree_over(&self.size()))?;
        task.run(&large, &large)
    }
}

/// It has more points than any field in which integer problems are solved.
impl Enlargeable for BigPrime {
    fn attempt<A: Attempt<Self>>(&self, _: Size, task: &mut A) -> Result<Option<A::Output>> {
        task.run(self, self)
    }
}

/// The field must be a finite one.
impl Enlargeable for Algebraic {
    fn attempt<A: Attempt<Self>>(&self, size: Size, task: &mut A) -> Result<Option<A::Output>> {
        let base = match self.base().kind() {
            FieldKind::Word(base) => base,
            FieldKind::Big(base) => {
                let own = Itself::new(self, base);
                return task.run(own.field(), &own);
            }
            FieldKind::Rationals | FieldKind::Extension(_) | FieldKind::Functions(_) => {
                unreachable!("a finite extension has a finite prime field for its base")
            }
        };
        let tabled = match size {
            Size::Own => ZechField::of_degree(*base, self.degree()),
            Size::AfterFailures(_) => ZechField::largest_over(*base, self.degree()),
        };
        if let Some(tabled) = tabled
            && size.is_met_by(&tabled.size())
        {
            return task.run(&tabled, &ByRoot::new(self, *base, &tabled)?);
        }
        let own = Itself::new(self, base);
        let elements = own.field().size();
        if size.is_met_by(&elements) {
            return task.run(own.field(), &own);
        }
        let large = Extension::of_degree(base, self.degree() * size.degree_over(&elements))?;
        task.run(&large, &ByRoot::new(self, *base, &large)?)
    }
}
