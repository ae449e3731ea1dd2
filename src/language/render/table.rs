//! Tables that fit the terminal, a pipe or a LaTeX page.

use comfy_table::{ColumnConstraint, ContentArrangement, Width, presets};
use unicode_width::UnicodeWidthStr;

use super::Page;
use super::page::{SHOWN, wrap};
use crate::engine::Result;
use crate::engine::polynomial::notation::Style;
use crate::language::syntax::Outcome;
use crate::language::value::{Phrase, Table};

/// An abridged result is still shown whole if it would lose no more rows than this.
const SPARED_ROWS: usize = 10;

/// In a pipe, a table with a wider cell is not padded: one long polynomial would make every row as
/// long.
const WIDEST_PADDED_CELL: usize = 200;

/// A column is kept wide enough for its longest word, up to this width.
const WIDEST_UNBROKEN_WORD: usize = 20;

/// The spaces on both sides of a cell.
const PADDING: usize = 2;

/// A table that is this much wider than the terminal has many rows of several lines.
const CROWDING: usize = 8;

/// The cells of a row, already in the page's style.
type Row = Vec<String>;

impl Page<'_> {
    /// How many of `count` rows to show.
    pub(super) fn shown(&mut self, count: usize) -> usize {
        if self.view.abridges && count > SHOWN + SPARED_ROWS {
            self.inline.has_abridged = true;
            return SHOWN;
        }
        count
    }

    /// Says that `count` rows were left out, if any were.
    pub(super) fn omitted(&mut self, count: usize) -> Outcome<()> {
        if count == 0 {
            return Ok(());
        }
        self.line(2, &format!("… and {count} more").into())
    }

    pub(crate) fn table(&mut self, table: &Table) -> Outcome<()> {
        let shown = self.shown(table.rows.len());
        if let Some(structure) = &mut self.structure {
            structure.table(&table.header, &table.rows[..shown])?;
            return self.omitted(table.rows.len() - shown);
        }
        // The header is the first row from here on.
        let mut rows = vec![self.cells(&table.header)?];
        for row in &table.rows[..shown] {
            rows.push(self.cells(row)?);
        }
        let has_long_cell = || {
            rows.iter()
                .flatten()
                .any(|cell| cell.len() > WIDEST_PADDED_CELL)
        };
        match self.view.width {
            _ if self.is_latex() => self.latex_table(&rows)?,
            None if has_long_cell() => self.unpadded_table(&rows)?,
            Some(width) if !can_fit(&rows, width) => self.stacked_table(&rows, width)?,
            _ => self.ruled_table(rows)?,
        }
        self.omitted(table.rows.len() - shown)
    }

    fn cells(&mut self, row: &[Phrase]) -> Result<Row> {
        row.iter().map(|cell| self.inline.phrase(cell)).collect()
    }

    fn unpadded_table(&mut self, rows: &[Row]) -> Outcome<()> {
        for row in rows {
            self.put(&(row.join(" | ") + "\n"))?;
        }
        Ok(())
    }

    /// Each cell on a line with the name of its column, indented under the first of its row.
    fn stacked_table(&mut self, rows: &[Row], width: usize) -> Outcome<()> {
        let header = &rows[0];
        for row in &rows[1..] {
            for (column, (name, cell)) in header.iter().zip(row).enumerate() {
                let indent = if column == 0 { "" } else { "  " };
                let line = format!("{name}: {cell}");
                let text = wrap(&line, Some(width.saturating_sub(2)), 2).join("\n    ");
                self.put(&format!("{indent}{text}\n"))?;
            }
        }
        Ok(())
    }

    fn ruled_table(&mut self, mut rows: Vec<Row>) -> Outcome<()> {
        let mut table = comfy_table::Table::new();
        // Rows that run over several lines need a rule between them.
        let is_crowded = self
            .view
            .width
            .is_some_and(|width| natural_width(&rows) >= width + CROWDING);
        table.load_style(match self.view.style {
            Style::Unicode if is_crowded => presets::UTF8_FULL,
            Style::Unicode => presets::UTF8_FULL_CONDENSED,
            _ if is_crowded => presets::ASCII_FULL,
            _ => presets::ASCII_FULL_CONDENSED,
        });
        let least_widths = least_widths(&rows);
        table.set_header(rows.remove(0)).add_rows(rows);
        if let Some(width) = self.view.width {
            let at_least =
                |width: usize| ColumnConstraint::LowerBoundary(Width::Fixed(width as u16));
            table.set_content_arrangement(ContentArrangement::Dynamic);
            table.set_width(u16::try_from(width).unwrap_or(u16::MAX));
            table.set_constraints(least_widths.into_iter().map(at_least));
        }
        for line in table.lines() {
            // Spaces that were not to break have done their job.
            self.put(&(line.replace('\u{a0}', " ") + "\n"))?;
        }
        Ok(())
    }
}

/// For each column, the greatest `measure` of a cell.
fn column_maxima(rows: &[Row], measure: impl Fn(&str) -> usize) -> Vec<usize> {
    let mut maxima = vec![0; rows[0].len()];
    for row in rows {
        for (maximum, cell) in maxima.iter_mut().zip(row) {
            *maximum = measure(cell).max(*maximum);
        }
    }
    maxima
}

/// The width of the columns with their rules, if no line is broken.
fn natural_width(rows: &[Row]) -> usize {
    column_maxima(rows, |cell| cell.width() + PADDING + 1)
        .iter()
        .sum()
}

/// The width of each column below which its words would be broken.
fn least_widths(rows: &[Row]) -> Vec<usize> {
    column_maxima(rows, |cell| {
        let longest_word = cell.split(' ').map(str::width).max().unwrap_or(0);
        longest_word.min(WIDEST_UNBROKEN_WORD) + PADDING
    })
}

/// Whether the columns and the rules around them can stand side by side in `width`.
fn can_fit(rows: &[Row], width: usize) -> bool {
    let columns = least_widths(rows);
    let rules = columns.len() + 1;
    columns.iter().sum::<usize>() + rules <= width
}
