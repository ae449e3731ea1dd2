//! Division with remainder, and the steps from a Gröbner basis to the reduced one.

use super::narrator::Narrator;
use crate::engine::Polynomial;
use crate::engine::polynomial::event::Reduction;
use crate::language::render::Page;
use crate::language::syntax::Outcome;
use crate::language::value::phrase;

impl Narrator {
    pub(super) fn division_step(
        &mut self,
        term: &Polynomial,
        by: &Option<(usize, Polynomial)>,
        rest: &Polynomial,
    ) {
        let (divisor, quotient) = match by {
            Some((element, quotient)) => (self.name(*element), quotient.into()),
            None => ("none".into(), "to the remainder".into()),
        };
        self.table
            .rows
            .push(vec![term.into(), divisor, quotient, rest.into()]);
    }

    pub(super) fn divided(&mut self, page: &mut Page<'_>, reduction: &Reduction) -> Outcome<()> {
        self.flush(page)?;
        if reduction.quotients.is_empty() {
            page.line(2, &"every quotient is 0".into())?;
        } else {
            let identity = phrase![&reduction.dividend, " = ", self.expansion(reduction)];
            page.line(2, &identity)?;
        }
        page.line(2, &phrase!["the remainder is ", &reduction.remainder])
    }

    /// `element` is dropped because `divisor`, the leading monomial of `by`, divides its own.
    pub(super) fn dropped(
        &self,
        page: &mut Page<'_>,
        element: usize,
        leading_monomial: &[u32],
        by: usize,
        divisor: &[u32],
    ) -> Outcome<()> {
        let multiple = phrase!["its leading monomial ", self.monomial(leading_monomial)];
        let divisor = phrase!["lm(", self.name(by), ") = ", self.monomial(divisor)];
        let reason = phrase![multiple, " is divisible by ", divisor];
        page.line(2, &phrase!["drop ", self.name(element), ": ", reason])
    }

    pub(super) fn made_monic(
        &self,
        page: &mut Page<'_>,
        element: usize,
        result: &Polynomial,
    ) -> Outcome<()> {
        let result = self.changed(element, result);
        page.line(2, &phrase!["make ", self.name(element), " monic: ", result])
    }

    pub(super) fn tail_reduced(
        &self,
        page: &mut Page<'_>,
        element: usize,
        reduction: &Reduction,
    ) -> Outcome<()> {
        let identity = phrase![self.name(element), " = ", self.expansion(reduction)];
        page.line(2, &identity)?;
        let result = self.changed(element, &reduction.remainder);
        page.line(4, &phrase!["so it becomes ", result])
    }
}
