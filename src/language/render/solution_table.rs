//! Solutions as rows of a table, with their exact coordinates where those are short.

use super::InlineWriter;
use crate::engine::polynomial::algebraic::Algebraic;
use crate::engine::polynomial::notation::Style;
use crate::engine::{Polynomial, Result, work};
use crate::language::value::phrase::Piece;
use crate::language::value::{Phrase, Value, phrase};

/// The work for the exact forms of a table: some hundredths of a second.
const EXACT_FORMS_BUDGET: u64 = 30_000_000;

/// The characters in a row of a table, past which its exact forms are made shorter.
const WIDEST_ROW: usize = 96;

/// The characters in a minimal polynomial or a quadratic number, past which it helps no reader.
const LONGEST_FORM: usize = 200;

/// How much a cell says about an irrational number.
#[derive(Clone, Copy, PartialEq)]
enum Detail {
    /// `-1 + √2 ≈ 0.414` and `1.26 (root of x³ − 2)`.
    Full,
    /// The polynomials get names.
    Named,
    /// Quadratic numbers have no decimal, too.
    Short,
}

/// A row for each point, and the lines that explain the cells.
pub(crate) struct SolutionTable {
    pub(crate) rows: Vec<Vec<Phrase>>,
    pub(crate) legend: Vec<Phrase>,
    /// Whether the cells give exact forms.
    pub(crate) is_exact: bool,
}

/// A coordinate as far as it is known exactly.
enum Form {
    /// Only the value that `.complex` has.
    Plain(Value),
    Quadratic {
        exact: Value,
        rounded: Value,
    },
    Root {
        of: Polynomial,
        rounded: Value,
    },
}

impl SolutionTable {
    /// Each of `points` is a list of coordinates. Over ℚ, `exact` has the same points.
    pub(crate) fn new(points: &[Value], exact: &[Vec<Algebraic>]) -> Result<Self> {
        let forms = work::attempt(EXACT_FORMS_BUDGET, || exact_forms(points, exact))?.flatten();
        let is_exact = forms.is_some();
        let forms = forms.unwrap_or_else(|| points.iter().map(plain_forms).collect());
        let mut cells = Cells::new(&forms, Detail::Full);
        for detail in [Detail::Named, Detail::Short] {
            if is_exact && cells.width()? > WIDEST_ROW {
                cells = Cells::new(&forms, detail);
            }
        }
        let definition = |(index, f)| phrase![Piece::Indexed("p", index), " = ", f];
        Ok(Self {
            legend: (1..).zip(&cells.named).map(definition).collect(),
            rows: cells.rows,
            is_exact,
        })
    }
}

fn plain_forms(point: &Value) -> Vec<Form> {
    let coordinates = point.elements();
    let coordinates = coordinates.as_deref().unwrap_or_default();
    coordinates.iter().cloned().map(Form::Plain).collect()
}

/// `None` if some form is long.
fn exact_forms(points: &[Value], exact: &[Vec<Algebraic>]) -> Result<Option<Vec<Vec<Form>>>> {
    if exact.iter().flatten().any(Algebraic::is_large) {
        return Ok(None);
    }
    let mut rows: Vec<Vec<Form>> = points.iter().map(plain_forms).collect();
    for (row, point) in rows.iter_mut().zip(exact) {
        for (form, number) in row.iter_mut().zip(point) {
            let Form::Plain(rounded) = form else {
                continue;
            };
            let rounded = rounded.clone();
            let exact = Value::simplest(number)?;
            if !exact.is_algebraic() {
                *form = Form::Plain(exact);
                continue;
            }
            let of = number.minimal_in_own_ring()?;
            if of.to_string().len() > LONGEST_FORM {
                return Ok(None);
            }
            *form = match of.degree() {
                Some(2) => Form::Quadratic { exact, rounded },
                _ => Form::Root { of, rounded },
            };
        }
    }
    Ok(Some(rows))
}

struct Cells {
    rows: Vec<Vec<Phrase>>,
    /// The polynomials p₁, p₂, … that the cells name.
    named: Vec<Polynomial>,
}

impl Cells {
    fn new(forms: &[Vec<Form>], detail: Detail) -> Self {
        let mut cells = Self {
            rows: Vec::new(),
            named: Vec::new(),
        };
        for row in forms {
            let row = row.iter().map(|form| cells.cell(form, detail)).collect();
            cells.rows.push(row);
        }
        cells
    }

    fn cell(&mut self, form: &Form, detail: Detail) -> Phrase {
        match form {
            Form::Plain(value) => value.into(),
            Form::Quadratic { exact, .. } if detail == Detail::Short => exact.into(),
            Form::Quadratic { exact, rounded } => phrase![exact, " ≈ ", rounded],
            Form::Root { of, rounded } if detail == Detail::Full => {
                phrase![rounded, " (root of ", of, ")"]
            }
            Form::Root { of, rounded } => {
                let known = self
                    .named
                    .iter()
                    .position(|f| f.to_string() == of.to_string());
                let place = known.unwrap_or_else(|| {
                    self.named.push(of.clone());
                    self.named.len() - 1
                });
                phrase![rounded, " (root of ", Piece::Indexed("p", place + 1), ")"]
            }
        }
    }

    /// The characters across a table of all the rows, in plain text.
    fn width(&self) -> Result<usize> {
        let mut writer = InlineWriter::new(Style::Plain, None);
        let mut widths = vec![0; self.rows.first().map_or(0, Vec::len)];
        for row in &self.rows {
            for (width, cell) in widths.iter_mut().zip(row) {
                *width = (writer.phrase(cell)?.len() + " | ".len()).max(*width);
            }
        }
        Ok(widths.iter().sum())
    }
}
