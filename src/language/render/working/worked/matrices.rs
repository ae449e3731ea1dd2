//! Laplace's expansion, the Sylvester matrix, and the table of a pseudo-division.

use super::wording::factor;
use crate::engine::Polynomial;
use crate::engine::polynomial::matrix::Matrix;
use crate::engine::polynomial::matrix::steps::{Cofactor, MatrixStep};
use crate::language::render::Page;
use crate::language::render::working::narrator::Narrator;
use crate::language::syntax::Outcome;
use crate::language::value::phrase::{Piece, counted};
use crate::language::value::{Phrase, Table, Value, phrase};

impl Narrator {
    pub(super) fn matrix_step(&mut self, page: &mut Page<'_>, step: &MatrixStep) -> Outcome<()> {
        match step {
            MatrixStep::Determinant { matrix, row } => begin_determinant(page, matrix, *row),
            MatrixStep::Minor {
                place,
                matrix,
                value,
            } => minor(page, *place, matrix, value),
            MatrixStep::Expansion {
                row,
                cofactors,
                value,
            } => expansion(page, *row, cofactors, value),
            MatrixStep::Derivative {
                variable,
                polynomial,
                derivative,
            } => {
                page.heading(&phrase![
                    "The discriminant of ",
                    polynomial,
                    " in ",
                    variable
                ])?;
                page.line(0, &phrase!["Its derivative is ", derivative, "."])?;
                note_lost_degree(page, variable, polynomial, derivative)
            }
            MatrixStep::Sylvester {
                variable,
                polynomials,
                degrees,
                matrix,
                determinant,
            } => {
                introduce_sylvester(page, variable, polynomials, *degrees)?;
                show_matrix(page, matrix)?;
                page.line(0, &phrase!["Its determinant is ", determinant, "."])
            }
            MatrixStep::Discriminant {
                exponent,
                lead,
                value,
            } => {
                let sign = phrase!["(−1)", Piece::Exponent(*exponent)];
                let rule = phrase!["Divide by the leading coefficient ", lead];
                page.line(0, &phrase![rule, ", and multiply by ", sign, ":"])?;
                page.line(2, &value.into())
            }
            MatrixStep::PseudoDivision {
                variable,
                dividend,
                divisor,
                lead,
                power,
            } => {
                let task = phrase!["Pseudo-division of ", dividend, " by ", divisor];
                page.heading(&phrase![task, " in ", variable])?;
                self.begin_pseudo_division(page, lead, *power)
            }
            MatrixStep::Cancellation {
                term,
                quotient,
                remainder,
                is_last,
            } => {
                self.table
                    .rows
                    .push([term, quotient, remainder].map(Phrase::from).into());
                if *is_last { self.flush(page) } else { Ok(()) }
            }
        }
    }

    fn begin_pseudo_division(
        &mut self,
        page: &mut Page<'_>,
        lead: &Polynomial,
        power: u32,
    ) -> Outcome<()> {
        if power == 0 {
            return page.line(
                0,
                &"The dividend has the lower degree, so it is the remainder.".into(),
            );
        }
        self.table = Table::new(["term", "quotient", "remainder"]);
        let steps = counted(power as usize, "step");
        let rule = phrase![
            "Each step multiplies the remainder and the quotient by ",
            lead
        ];
        page.line(0, &phrase![rule, ", the divisor's leading coefficient."])?;
        let rule = "Then a term times the divisor cancels the highest power.";
        page.line(0, &format!("{rule} It takes {steps}.").into())
    }
}

/// A matrix on lines of its own.
pub(super) fn show_matrix(page: &mut Page<'_>, matrix: &Matrix) -> Outcome<()> {
    let rows = Value::try_from(matrix)?;
    if page.grid(2, &Phrase::default(), &rows)? {
        return Ok(());
    }
    page.collection(Phrase::default(), &rows)
}

/// ad − bc with its four entries, for a matrix of order 2.
fn cross_product(matrix: &Matrix) -> Option<Phrase> {
    let [top, bottom] = matrix.rows() else {
        return None;
    };
    let main = product(&top[0], &bottom[1]);
    Some(phrase![main, " − ", product(&top[1], &bottom[0])])
}

fn product(f: &Polynomial, g: &Polynomial) -> Phrase {
    let written = |h: &Polynomial| {
        let is_digits = h.is_constant() && h.to_string().chars().all(|c| c.is_ascii_digit());
        if is_digits { h.into() } else { factor(h) }
    };
    phrase![written(f), "·", written(g)]
}

fn begin_determinant(page: &mut Page<'_>, matrix: &Matrix, row: Option<usize>) -> Outcome<()> {
    page.heading(&"The determinant of".into())?;
    show_matrix(page, matrix)?;
    let line = match (row, cross_product(matrix)) {
        (Some(row), _) => format!("Expand along row {}.", row + 1).into(),
        (None, Some(difference)) => phrase!["It is ", difference, "."],
        (None, None) if matrix.height() == 1 => "It is the only entry.".into(),
        (None, None) => "It is the empty product.".into(),
    };
    page.line(0, &line)
}

fn minor(
    page: &mut Page<'_>,
    [row, column]: [usize; 2],
    matrix: &Matrix,
    value: &Polynomial,
) -> Outcome<()> {
    let place = format!("Without row {} and column {}", row + 1, column + 1);
    let found = match cross_product(matrix) {
        Some(difference) => phrase![difference, " = ", value],
        None => value.into(),
    };
    page.line(0, &phrase![place, ", the minor is ", found, ":"])?;
    show_matrix(page, matrix)
}

fn expansion(
    page: &mut Page<'_>,
    row: usize,
    cofactors: &[Cofactor],
    value: &Polynomial,
) -> Outcome<()> {
    if cofactors.is_empty() {
        return page.line(0, &"That row is zero, and so is the determinant.".into());
    }
    let mut terms = Vec::new();
    for Cofactor {
        column,
        entry,
        minor,
    } in cofactors
    {
        let sign = match (terms.is_empty(), (row + column) % 2 == 1) {
            (true, false) => "",
            (true, true) => "−",
            (false, false) => " + ",
            (false, true) => " − ",
        };
        terms.push(phrase![sign, product(entry, minor)]);
    }
    let rule = "Add each entry times its minor, with a minus where row and column have an odd sum:";
    page.line(0, &rule.into())?;
    page.line(2, &phrase![Phrase::concat(terms), " = ", value])
}

fn note_lost_degree(
    page: &mut Page<'_>,
    variable: &Polynomial,
    f: &Polynomial,
    derivative: &Polynomial,
) -> Outcome<()> {
    let x = variable.as_variable().expect("the step names a variable");
    let expected = f.degrees()[x] - 1;
    if derivative.degrees()[x] == expected {
        return Ok(());
    }
    let remark = format!(
        "The characteristic divides the degree. The derivative still counts as of degree \
         {expected}, with leading zeros."
    );
    page.line(0, &remark.into())
}

fn introduce_sylvester(
    page: &mut Page<'_>,
    variable: &Polynomial,
    [f, g]: &[Polynomial; 2],
    [m, n]: [usize; 2],
) -> Outcome<()> {
    page.heading(&phrase![
        "The Sylvester matrix of ",
        f,
        " and ",
        g,
        " in ",
        variable
    ])?;
    let layout = format!(
        "The degrees are {m} and {n}, so the coefficients of the first fill {}, and those of the \
         second {}:",
        counted(n, "row"),
        counted(m, "row")
    );
    page.line(0, &layout.into())
}
