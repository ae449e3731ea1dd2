//! The walk of FGLM through the monomials of the new order.

use crate::engine::polynomial::worked::{FglmStep, Finding};
use crate::engine::{Monomial, Ring};
use crate::language::render::Page;
use crate::language::render::working::narrator::Narrator;
use crate::language::syntax::Outcome;
use crate::language::value::phrase::counted;
use crate::language::value::{Table, Value, phrase};

impl Narrator {
    pub(super) fn fglm_step(&mut self, page: &mut Page<'_>, step: &FglmStep) -> Outcome<()> {
        match step {
            FglmStep::Walk { target, standard } => self.walk(page, target, standard),
            FglmStep::Visit { monomial, finding } => {
                let (normal_form, outcome) = match finding {
                    Finding::Multiple(leader) => {
                        let reason = phrase!["skipped, as a multiple of ", self.monomial(leader)];
                        ("—".into(), reason)
                    }
                    Finding::Standard { normal_form } => (normal_form.into(), "independent".into()),
                    Finding::Relation {
                        normal_form,
                        element,
                    } => (normal_form.into(), phrase!["dependent: add ", element]),
                };
                let row = vec![self.monomial(monomial), normal_form, outcome];
                self.table.rows.push(row);
                Ok(())
            }
        }
    }

    fn walk(&mut self, page: &mut Page<'_>, target: &Ring, standard: &[Monomial]) -> Outcome<()> {
        if standard.is_empty() {
            let line = "The ideal is the whole ring, whose basis is {1} in every order.";
            return page.line(0, &line.into());
        }
        let line = phrase![
            "Normal forms by it are combinations of ",
            counted(standard.len(), "standard monomial"),
            ": ",
            Value::monomial_set(self.legend.ring(), standard)
        ];
        page.line(0, &line)?;
        page.heading(&phrase!["The monomials, rising in ", target])?;
        let rule = "A linear relation among their normal forms gives an element of the new basis.";
        page.line(0, &rule.into())?;
        self.table = Table::new(["monomial", "normal form", "outcome"]);
        Ok(())
    }
}
