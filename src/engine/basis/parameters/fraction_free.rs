//! Buchberger's algorithm over the polynomials in the parameters, with Gebauer and Möller's
//! criteria and pairs by sugar.
//!
//! A reduction multiplies by factors of leading coefficients, and divides by the common factor of
//! all coefficients. Where none of those vanishes, it is a reduction of the specialised
//! polynomials too, so they are the conditions.

use super::images::Images;
use super::row::Row;
use crate::engine::basis::pairs::{Pair, Pairs};
use crate::engine::basis::run::{Algorithm, Counts, Run};
use crate::engine::polynomial::divide::distinct_nonzero;
use crate::engine::polynomial::field::Functions;
use crate::engine::work::{self, Progress};
use crate::engine::{Caveats, Exponents, Polynomial, Proof, Qualified, Result, Ring};

/// The reduced basis in `ring`, whose field is `k`. Unless a proof is required, it skips the pairs
/// that leave zero at random values of the parameters.
pub(crate) fn reduced_basis(
    ring: &Ring,
    k: &Functions,
    generators: &[Polynomial],
    proof: Proof,
) -> Result<Run> {
    let mut generators = distinct_nonzero(generators);
    let grading = ring.comparator().grading();
    let mut completion = Completion {
        ring,
        k,
        keeps_tails_reduced: grading.is_some(),
        pairs: Pairs::new(ring, grading.unwrap_or_else(|| vec![1; ring.arity()])),
        rows: Vec::new(),
        images: match proof {
            Proof::Optional => Images::new(ring, k, &generators)?,
            Proof::Required => None,
        },
        caveats: Caveats::default(),
        counts: Counts::default(),
    };
    generators.sort_by(|f, g| {
        let by_monomials = ring.compare(g.leading_monomial(), f.leading_monomial());
        completion
            .sugar(g)
            .cmp(&completion.sugar(f))
            .then(by_monomials)
    });
    while !completion.is_whole_ring() {
        let lowest = completion.pairs.lowest_sugar();
        let is_due = |f: &mut Polynomial| lowest.is_none_or(|pair| completion.sugar(f) <= pair);
        if let Some(f) = generators.pop_if(is_due) {
            completion.add_generator(&f)?;
        } else if let Some(pair) = completion.pairs.take_least(ring) {
            completion.treat(&pair)?;
        } else {
            break;
        }
    }
    // Unread generators must still be defined.
    for f in &generators {
        completion.caveats.assume_defined(f)?;
    }
    completion.finish()
}

struct Completion<'a> {
    ring: &'a Ring,
    k: &'a Functions,
    /// In a graded order, reduced tails make each later reduction a single pass. In others they
    /// mostly spread the large coefficients of one element to all.
    keeps_tails_reduced: bool,
    pairs: Pairs,
    rows: Vec<Row>,
    images: Option<Images>,
    caveats: Caveats,
    counts: Counts,
}

impl Completion<'_> {
    fn sugar(&self, f: &Polynomial) -> u64 {
        f.monomials()
            .map(|m| self.pairs.degree(m))
            .max()
            .unwrap_or(0)
    }

    fn is_whole_ring(&self) -> bool {
        self.rows
            .last()
            .is_some_and(|row| row.monomials[0].is_one())
    }

    fn add_generator(&mut self, f: &Polynomial) -> Result<()> {
        let (row, scale) = Row::of(self.k, f)?;
        self.caveats.assume_nonzero(&scale.denominator)?;
        self.reduce_and_add(row, vec![scale.numerator], self.sugar(f))?;
        Ok(())
    }

    fn treat(&mut self, pair: &Pair) -> Result<()> {
        work::report(Progress::Pairs {
            degree: pair.lcm.degree(),
            waiting: self.pairs.waiting(),
            basis: self.rows.len(),
        });
        if let Some(images) = &mut self.images
            && images.vouch_for(pair.first, pair.second)?
        {
            self.caveats.probable = true;
            self.counts.skipped += 1;
            return Ok(());
        }
        let mut row = self.rows[pair.first].leading_with(&pair.lcm)?;
        row.cancel(self.ring, self.k, 0, &self.rows[pair.second])?;
        let is_added = self.reduce_and_add(row, Vec::new(), pair.sugar)?;
        self.counts.reductions += 1;
        self.counts.zero_reductions += usize::from(!is_added);
        Ok(())
    }

    /// Adds the remainder of a row, unless it is zero. The row has been divided by `divisors`.
    fn reduce_and_add(
        &mut self,
        mut row: Row,
        mut divisors: Vec<Polynomial>,
        sugar: u64,
    ) -> Result<bool> {
        divisors.extend(self.reduce(&mut row, 0)?);
        let Some(lead) = row.monomials.first().cloned() else {
            return Ok(false);
        };
        for f in divisors.iter().chain([&row.coefficients[0]]) {
            self.caveats.assume_nonzero(f)?;
        }
        if let Some(images) = &mut self.images {
            images.push(&row)?;
        }
        let excess = sugar.saturating_sub(self.pairs.degree(&lead));
        self.pairs.insert(self.rows.len(), &lead, excess)?;
        self.rows.push(row);
        if self.keeps_tails_reduced {
            let active: Vec<usize> = self.pairs.active().collect();
            for element in active {
                if self.rows[element].monomials[1..].contains(&lead) {
                    self.reduce_tail(element)?;
                }
            }
        }
        Ok(true)
    }

    /// Cancels each term from `place` on that can be. It returns the common factors that it has
    /// divided by.
    fn reduce(&self, row: &mut Row, mut place: usize) -> Result<Vec<Polynomial>> {
        let mut contents = Vec::new();
        let mut is_primitive = place > 0;
        while let Some(monomial) = row.monomials.get(place) {
            let Some(divisor) = self.divisor_of(monomial)? else {
                place += 1;
                continue;
            };
            let stretch = row.cancel(self.ring, self.k, place, divisor)?;
            // A common factor is worth seeking only after a stretch has made one likely.
            is_primitive = !stretch.is_constant();
            if is_primitive {
                contents.push(self.k.remove_content(&mut row.coefficients)?);
            }
        }
        if !is_primitive {
            contents.push(self.k.remove_content(&mut row.coefficients)?);
        }
        Ok(contents)
    }

    /// The shortest element that can cancel a monomial.
    fn divisor_of(&self, monomial: &[u32]) -> Result<Option<&Row>> {
        work::spend(self.rows.len() * monomial.len())?;
        let fits = |row: &&Row| row.monomials[0].divides(monomial);
        Ok(self.rows.iter().filter(fits).min_by_key(|row| row.size()))
    }

    fn reduce_tail(&mut self, element: usize) -> Result<()> {
        let mut row = self.rows[element].clone();
        // These contents divide a product of leading coefficients, so they are no new conditions.
        self.reduce(&mut row, 1)?;
        self.rows[element] = row;
        Ok(())
    }

    fn finish(mut self) -> Result<Run> {
        let mut minimal: Vec<usize> = self.pairs.active().collect();
        let lead = |element: usize| &self.rows[element].monomials[0];
        minimal.sort_by(|&a, &b| self.ring.compare(lead(a), lead(b)));
        let mut basis = Vec::new();
        for element in minimal {
            self.reduce_tail(element)?;
            basis.push(self.rows[element].monic(self.ring, self.k)?);
        }
        self.counts.skipped += self.pairs.skipped() + self.pairs.waiting();
        let elements = Qualified::new(basis, self.caveats);
        Ok(Run::new(elements, Algorithm::Buchberger, self.counts))
    }
}
