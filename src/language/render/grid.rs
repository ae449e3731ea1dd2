//! A matrix as a grid of characters, which reads back as its list of rows.

use unicode_width::UnicodeWidthStr;

use super::Page;
use super::describe::DEFAULT_WIDTH;
use super::page::SHOWN;
use crate::language::syntax::Outcome;
use crate::language::value::{Phrase, Value, phrase};

impl Page<'_> {
    /// Writes a matrix after a label, with a line for each row and its columns aligned. It writes
    /// nothing and gives false for any other value, in LaTeX, and if the grid would not fit.
    pub(super) fn grid(&mut self, indent: usize, label: &Phrase, value: &Value) -> Outcome<bool> {
        if let Some(structure) = &mut self.structure {
            let is_matrix = structure.writer.is_matrix(value)?;
            if is_matrix {
                self.line(indent, &phrase![label.clone(), value])?;
            }
            return Ok(is_matrix);
        }
        let Some(rows) = value.as_rows().filter(|_| !self.is_latex()) else {
            return Ok(false);
        };
        let columns = rows.first().map_or(0, |row| row.len());
        let is_too_tall = self.view.abridges && rows.len() > SHOWN;
        if rows.len() < 2
            || columns == 0
            || is_too_tall
            || rows.iter().any(|row| row.len() != columns)
        {
            return Ok(false);
        }
        let label = " ".repeat(indent) + &self.inline.phrase(label)?;
        let room = self.view.width.unwrap_or(DEFAULT_WIDTH);
        let mut widths = vec![0; columns];
        let mut cells = Vec::new();
        for row in &rows {
            for (width, entry) in widths.iter_mut().zip(row.iter()) {
                let cell = self.inline.value(entry)?;
                *width = cell.width().max(*width);
                cells.push(cell);
            }
            // Each cell has two characters after it, and the first has two brackets before it.
            if label.width() + 2 + widths.iter().map(|width| width + 2).sum::<usize>() > room {
                return Ok(false);
            }
        }
        for (i, row) in cells.chunks(columns).enumerate() {
            let start = match i {
                0 => format!("{label}["),
                _ => " ".repeat(label.width() + 1),
            };
            let end = if i + 1 == rows.len() { "]" } else { "," };
            self.put(&format!("{start}[{}]{end}\n", aligned(row, &widths)))?;
        }
        Ok(true)
    }
}

/// The cells between commas, each at the right of its column.
fn aligned(cells: &[String], widths: &[usize]) -> String {
    let padded = |(cell, width): (&String, &usize)| " ".repeat(width - cell.width()) + cell;
    cells
        .iter()
        .zip(widths)
        .map(padded)
        .collect::<Vec<_>>()
        .join(", ")
}
