//! S-polynomials, and the pairs of Buchberger's algorithm.

use super::narrator::Narrator;
use crate::engine::Polynomial;
use crate::engine::polynomial::event::{Criterion, Reduction, Treatment};
use crate::language::render::Page;
use crate::language::syntax::Outcome;
use crate::language::value::{Phrase, phrase};

impl Narrator {
    /// `S(f, g) = left·f − right·g`, in full.
    pub(super) fn s_polynomial(
        &self,
        page: &mut Page<'_>,
        [f, g]: [&Polynomial; 2],
        lcm: &[u32],
        [left, right]: [&Polynomial; 2],
        result: &Polynomial,
    ) -> Outcome<()> {
        self.heading_in_ring(page, "S-polynomial")?;
        for (i, h) in [f, g].into_iter().enumerate() {
            let definition = phrase![self.name(i), " = ", h];
            page.line(
                2,
                &phrase![definition, ", with leading term ", &h.leading_term()],
            )?;
        }
        let lcm = self.monomial(lcm);
        page.line(2, &phrase!["the lcm of the leading monomials is ", lcm])?;
        let difference = self.combination(&[(0, left.clone()), (1, right.neg())]);
        page.line(2, &phrase!["S = ", difference])?;
        let expanded = if f.has_position() {
            phrase!["= ", &left.mul(f)?, " − ", &right.mul(g)?]
        } else {
            phrase!["= (", &left.mul(f)?, ") − (", &right.mul(g)?, ")"]
        };
        page.line(4, &expanded)?;
        page.line(4, &phrase!["= ", result])
    }

    pub(super) fn pair(
        &mut self,
        page: &mut Page<'_>,
        [i, j]: [usize; 2],
        lcm: &[u32],
        outcome: &Treatment,
    ) -> Outcome<()> {
        let title = phrase!["Pair ", self.pair_name(i, j), ", lcm ", self.monomial(lcm)];
        match outcome {
            Treatment::Skipped(Criterion::Chain(k)) => {
                page.line(0, &phrase![title, ": skipped by the chain criterion"])?;
                let divides = phrase!["lm(", self.name(*k), ") divides the lcm"];
                let pairs = phrase![self.pair_name(i, *k), " and ", self.pair_name(j, *k)];
                page.line(2, &phrase![divides, ", and ", pairs, " are done"])
            }
            Treatment::Skipped(_) => {
                let reason = ": skipped, as the leading monomials are coprime";
                page.line(0, &phrase![title, reason])
            }
            Treatment::Reduced { reduction, added } => {
                page.line(0, &title)?;
                self.reduced_pair(page, [i, j], lcm, reduction)?;
                self.remainder_of_pair(page, reduction, added)
            }
        }
    }

    fn pair_name(&self, i: usize, j: usize) -> Phrase {
        phrase!["(", self.name(i.min(j)), ", ", self.name(i.max(j)), ")"]
    }

    /// The S-polynomial of a pair, and its division by the elements.
    fn reduced_pair(
        &self,
        page: &mut Page<'_>,
        [i, j]: [usize; 2],
        lcm: &[u32],
        reduction: &Reduction,
    ) -> Outcome<()> {
        let lcm = Polynomial::from_monomial(self.legend.ring(), lcm);
        let left = lcm.divided_by_term(self.legend.polynomial(i))?;
        let right = lcm.divided_by_term(self.legend.polynomial(j))?;
        let difference = self.combination(&[(i, left), (j, right.neg())]);
        page.line(2, &phrase!["S = ", difference, " = ", &reduction.dividend])?;
        if !reduction.quotients.is_empty() {
            page.line(4, &phrase!["= ", self.expansion(reduction)])?;
        }
        Ok(())
    }

    fn remainder_of_pair(
        &self,
        page: &mut Page<'_>,
        reduction: &Reduction,
        added: &Option<(usize, Polynomial)>,
    ) -> Outcome<()> {
        match added {
            Some((new, f)) => {
                let element = self.definition(*new, f);
                page.line(2, &phrase!["the remainder is not 0, so add ", element])
            }
            None if reduction.dividend.is_zero() => Ok(()),
            None => page.line(2, &phrase!["the remainder is ", &reduction.remainder]),
        }
    }
}
