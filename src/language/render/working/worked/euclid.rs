//! Euclid's table, and the way between gcd and lcm.

use crate::engine::polynomial::worked::{Common, EuclidStep, Operand};
use crate::language::render::Page;
use crate::language::render::working::narrator::Narrator;
use crate::language::syntax::Outcome;
use crate::language::value::{Phrase, Table, Value, phrase};

impl Narrator {
    pub(super) fn euclid_step(&mut self, page: &mut Page<'_>, step: &EuclidStep) -> Outcome<()> {
        match step {
            EuclidStep::Begin {
                wanted,
                operands,
                by_intersection,
            } => self.begin_euclid(page, *wanted, operands, *by_intersection),
            EuclidStep::Division {
                dividend,
                divisor,
                quotient,
                remainder,
            } => {
                let row = [dividend, divisor, quotient, remainder].map(written);
                self.table.rows.push(row.into());
                Ok(())
            }
            EuclidStep::Gcd { last, gcd } => self.last_divisor(page, last, gcd),
            EuclidStep::Lcm(lcm) => page.line(0, &phrase!["Its monic generator is the lcm: ", lcm]),
            EuclidStep::Complement {
                wanted,
                product,
                known,
                result,
            } => complement(page, *wanted, [product, known], result),
        }
    }

    fn begin_euclid(
        &mut self,
        page: &mut Page<'_>,
        wanted: Common,
        operands: &[Operand; 2],
        by_intersection: bool,
    ) -> Outcome<()> {
        let [f, g] = operands;
        let subject = phrase![
            "The ",
            name(wanted),
            " of ",
            written(f),
            " and ",
            written(g)
        ];
        self.progress.has_zero_operand = operands.iter().any(is_zero);
        if !by_intersection {
            self.table = Table::new(["dividend", "divisor", "quotient", "remainder"]);
            return page.heading(&phrase![subject, ", by Euclid's algorithm"]);
        }
        page.heading(&phrase![subject, ", by an intersection"])?;
        let reason = "In several variables, use that the lcm generates the intersection.";
        page.line(0, &reason.into())
    }

    fn last_divisor(&mut self, page: &mut Page<'_>, last: &Operand, gcd: &Operand) -> Outcome<()> {
        self.flush(page)?;
        let line = if self.progress.has_zero_operand {
            phrase!["Everything divides 0, so the gcd is ", written(gcd)]
        } else if last == gcd {
            phrase!["The last divisor is the gcd: ", written(gcd)]
        } else {
            phrase!["The last divisor, made monic, is the gcd: ", written(gcd)]
        };
        page.line(0, &line)
    }
}

fn complement(
    page: &mut Page<'_>,
    wanted: Common,
    [product, known]: [&Operand; 2],
    result: &Operand,
) -> Outcome<()> {
    if is_zero(product) {
        return page.line(
            0,
            &"The only multiple of 0 is 0, so that is the lcm.".into(),
        );
    }
    let other = match wanted {
        Common::Divisor => Common::Multiple,
        Common::Multiple => Common::Divisor,
    };
    let rule = format!(
        "The {} is the product divided by the {}",
        name(wanted),
        name(other)
    );
    let fraction = phrase![bracketed(product), " / ", bracketed(known)];
    match result {
        Operand::Polynomial(_) if !is_monic(product) => {
            page.line(0, &phrase![rule, ", made monic:"])?;
            page.line(2, &phrase![fraction, " → ", written(result)])
        }
        Operand::Polynomial(_) | Operand::Whole(_) => {
            page.line(0, &phrase![rule, ":"])?;
            page.line(2, &phrase![fraction, " = ", written(result)])
        }
    }
}

fn name(common: Common) -> &'static str {
    match common {
        Common::Divisor => "gcd",
        Common::Multiple => "lcm",
    }
}

fn written(operand: &Operand) -> Phrase {
    match operand {
        Operand::Whole(n) => Value::integer(n.clone()).into(),
        Operand::Polynomial(f) => f.into(),
    }
}

fn bracketed(operand: &Operand) -> Phrase {
    match operand {
        Operand::Polynomial(f) if !f.is_one() => phrase!["(", f, ")"],
        Operand::Polynomial(_) | Operand::Whole(_) => written(operand),
    }
}

fn is_zero(operand: &Operand) -> bool {
    match operand {
        Operand::Whole(n) => n.is_zero(),
        Operand::Polynomial(f) => f.is_zero(),
    }
}

fn is_monic(operand: &Operand) -> bool {
    matches!(operand, Operand::Polynomial(f) if f.is_monic())
}
