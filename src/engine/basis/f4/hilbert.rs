//! Pairs that Hilbert series show to be needless (Traverso, "Hilbert functions and the Buchberger
//! algorithm").

use crate::engine::polynomial::series::HilbertSeries;
use crate::engine::{Monomial, Result, work};

/// After a matrix with fewer columns, the next one is too cheap to be worth a Hilbert series.
pub(super) const TEST_COLUMNS: usize = 2048;

/// The work that the Hilbert series may take for each column of the last matrix. This is a small
/// share of what the matrix took, so a test that fails costs little.
const TEST_WORK_PER_COLUMN: u64 = 64;

/// The factor by which a matrix that was too small multiplies the pairs of the next. Each matrix
/// looks for its pivots anew, so few large steps are better than many small ones.
const GROWTH: usize = 4;

/// Whether leading monomials have the series of a regular sequence of forms with these degrees, as
/// far as a little work shows. `columns` is the width of the last matrix.
pub(super) fn is_regular(leads: Vec<Monomial>, degrees: &[u64], columns: usize) -> Result<bool> {
    let variables = leads.first().map_or(0, |lead| lead.len());
    let test = || HilbertSeries::new(variables, leads)?.is_of_regular_sequence(degrees);
    let budget = TEST_WORK_PER_COLUMN * columns as u64;
    Ok(work::within_budget(budget, test)? == Some(true))
}

/// The known series of a homogeneous ideal, beside that of the leading monomials so far.
pub(super) struct Drive {
    target: HilbertSeries,
    reached: HilbertSeries,
    leads: Vec<Monomial>,
    /// The pairs that are taken for each missing element.
    pairs_per_element: usize,
}

impl Drive {
    pub(super) fn new(variables: usize, target: &HilbertSeries) -> Result<Self> {
        Ok(Self {
            target: target.clone(),
            reached: HilbertSeries::new(variables, Vec::new())?,
            leads: Vec::new(),
            pairs_per_element: 1,
        })
    }

    pub(super) fn add(&mut self, lead: &Monomial) -> Result<()> {
        self.reached.add_generator(&self.leads, lead)?;
        self.leads.push(lead.clone());
        Ok(())
    }

    /// How many elements of this degree the basis lacks, once it lacks none of lower degree.
    pub(super) fn missing(&self, degree: u64) -> usize {
        let excess = self.reached.numerator_at(degree) - self.target.numerator_at(degree);
        usize::try_from(excess).unwrap_or(usize::MAX)
    }

    /// How many of the pairs of this degree to take next.
    pub(super) fn pairs_wanted(&self, degree: u64) -> usize {
        self.missing(degree).saturating_mul(self.pairs_per_element)
    }

    /// Takes note of a matrix of this degree. If that was too small, the next gets more pairs.
    pub(super) fn learn(&mut self, degree: u64) {
        self.pairs_per_element = match self.missing(degree) {
            0 => self.pairs_per_element.div_ceil(2),
            _ => self.pairs_per_element.saturating_mul(GROWTH),
        };
    }
}
