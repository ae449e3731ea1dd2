//! Tables that fit a LaTeX page. Widths are in digits, as [`latex::width`] gives them.

use colored::Colorize;

use super::Page;
use super::latex::{self, LINE, Mode};
use crate::language::syntax::Outcome;

/// The space on both sides of a cell.
const PADDING: f64 = 2.4;

/// A column is kept wide enough for its longest word, up to this width.
const WIDEST_UNBROKEN_WORD: f64 = 24.0;

/// A cell claims its width up to this bound, so that a long one cannot crowd out the others.
const WIDEST_CLAIM: f64 = 70.0;

/// A row cannot go on to the next page, so no cell may have more lines than this.
const TALLEST_CELL: f64 = 20.0;

/// Space beside a rule and between rows. Unlike a strut, it clears a fraction of any height.
const GAP: &str = "\\noalign{\\vskip 4pt}";

/// What the cells of a column need.
#[derive(Clone, Copy, Default)]
struct Column {
    /// The width at which no line is broken.
    natural: f64,
    /// The width below which a short word or a matrix would not fit.
    least: f64,
}

impl Page<'_> {
    /// The first row is the header.
    pub(super) fn latex_table(&mut self, rows: &[Vec<String>]) -> Outcome<()> {
        let columns = measured(rows);
        let room = LINE - PADDING * columns.len() as f64;
        if columns.iter().map(|column| column.natural).sum::<f64>() <= room {
            return self.longtable(&"l".repeat(columns.len()), rows);
        }
        let Some(widths) = shared_out(&columns, room) else {
            return self.latex_stack(rows);
        };
        let mut specification = String::new();
        for width in &widths {
            // The shares leave a little over, so that rounding cannot overfill the line.
            let share = 0.995 * (width + PADDING) / LINE;
            specification += ">{\\raggedright\\arraybackslash\\lineskip=3pt\\lineskiplimit=2pt}";
            specification += &format!("p{{\\dimexpr{share:.4}\\linewidth-2\\tabcolsep}}");
        }
        let broken = |row: &Vec<String>| {
            let cells = row.iter().zip(&widths);
            let cells = cells.map(|(cell, &width)| latex::breakable(cell, width));
            cells.collect()
        };
        let rows: Vec<Vec<String>> = rows.iter().map(broken).collect();
        self.longtable(&specification, &rows)
    }

    fn longtable(&mut self, columns: &str, rows: &[Vec<String>]) -> Outcome<()> {
        self.put(&format!("\\begin{{longtable}}[l]{{{columns}}}\n"))?;
        self.put(&format!("\\hline{GAP}\n"))?;
        for (i, row) in rows.iter().enumerate() {
            let cells = latex::folded(&row.join(" & "));
            if i == 0 {
                // The header stays on the page of the first row.
                self.put(&format!("{cells} \\\\*{GAP}\\hline{GAP}\n"))?;
            } else {
                self.put(&format!("{cells} \\\\{GAP}\n"))?;
            }
        }
        self.put("\\hline\n\\end{longtable}\n\n")
    }

    /// Each row as a paragraph, in which each cell follows the name of its column.
    fn latex_stack(&mut self, rows: &[Vec<String>]) -> Outcome<()> {
        let header = &rows[0];
        for row in &rows[1..] {
            let cells = header.iter().zip(row);
            let named: Vec<String> = cells
                .map(|(name, cell)| format!("{name}:~{cell}"))
                .collect();
            self.styled_line(1, &named.join(";\\quad{} "), |line| line.normal())?;
        }
        Ok(())
    }
}

fn measured(rows: &[Vec<String>]) -> Vec<Column> {
    let mut columns = vec![Column::default(); rows[0].len()];
    for row in rows {
        for (column, cell) in columns.iter_mut().zip(row) {
            let narrowest = latex::breakable(cell, WIDEST_UNBROKEN_WORD);
            let natural = latex::width(cell, Mode::Text);
            let least = latex::widest_word(&narrowest).max(natural / TALLEST_CELL);
            column.natural = column.natural.max(natural);
            column.least = column.least.max(least);
        }
    }
    columns
}

/// The widths of columns that fill `room`, if they can stand side by side. Each gets the least that
/// it needs, and a share of the rest by how much more it could use.
fn shared_out(columns: &[Column], room: f64) -> Option<Vec<f64>> {
    let spare = room - columns.iter().map(|column| column.least).sum::<f64>();
    if spare < 0.0 {
        return None;
    }
    // Every column wishes for a little, so that the wishes do not add up to 0.
    let wish = |column: &Column| (column.natural.min(WIDEST_CLAIM) - column.least).max(0.1);
    let wishes: f64 = columns.iter().map(wish).sum();
    let width = |column: &Column| column.least + spare * wish(column) / wishes;
    Some(columns.iter().map(width).collect())
}
