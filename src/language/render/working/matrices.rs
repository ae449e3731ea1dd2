//! The matrices of F4, and the primes that they are taken modulo.

use super::narrator::Narrator;
use crate::engine::Monomial;
use crate::language::render::Page;
use crate::language::render::describe::monomials;
use crate::language::syntax::Outcome;
use crate::language::value::phrase::counted;

/// More new leading monomials than this would swamp their cell, so they are only counted.
const LISTED_MONOMIALS: usize = 6;

impl Narrator {
    pub(super) fn matrix(
        &mut self,
        degree: u64,
        pairs: usize,
        [rows, columns]: [usize; 2],
        zero_rows: usize,
        leading_monomials: &[Monomial],
    ) {
        let new = if leading_monomials.len() > LISTED_MONOMIALS {
            counted(leading_monomials.len(), "element").into()
        } else {
            monomials(self.legend.ring(), leading_monomials)
        };
        self.table.rows.push(vec![
            degree.to_string().into(),
            pairs.to_string().into(),
            format!("{rows} × {columns}").into(),
            zero_rows.to_string().into(),
            new,
        ]);
    }

    pub(super) fn modulo(&self, page: &mut Page<'_>, prime: i32) -> Outcome<()> {
        let line = format!("The matrices are taken modulo the prime {prime}.");
        page.line(0, &line.into())
    }

    pub(super) fn lifted(&mut self, page: &mut Page<'_>) -> Outcome<()> {
        self.flush(page)?;
        let line = "the rational coefficients were rebuilt from further primes, \
                    and confirmed at a fresh one";
        page.line(2, &line.into())
    }
}
