//! Tables that fit the terminal, a pipe or a LaTeX page.

use comfy_table::{ColumnConstraint, ContentArrangement, Width, presets};
use unicode_width::UnicodeWidthStr;

use super::page::SHOWN;
use super::{InlineWriter, Page, latex};
use crate::engine::Result;
use crate::engine::polynomial::notation::Style;
use crate::language::syntax::Outcome;
use crate::language::value::{Phrase, Table};

/// In a pipe, cells wider than this are not padded: one long polynomial would make every row as long.
const PADDED: usize = 200;

impl Page<'_> {
    /// How many of `count` rows to show.
    pub(super) fn shown(&mut self, count: usize) -> usize {
        let shown = if self.view.abridges && count > SHOWN + 10 {
            SHOWN
        } else {
            count
        };
        self.inline.has_abridged |= shown < count;
        shown
    }

    pub(crate) fn table(&mut self, table: &Table) -> Outcome<()> {
        let shown = self.shown(table.rows.len());
        let mut cells = |row: &Vec<Phrase>| {
            row.iter()
                .map(|cell| self.inline.phrase(cell))
                .collect::<Result<Vec<_>>>()
        };
        let rows = [&table.header]
            .into_iter()
            .chain(&table.rows[..shown])
            .map(&mut cells)
            .collect::<Result<Vec<_>>>()?;
        if self.is_latex() {
            self.latex_table(table, &rows)?;
        } else if self.view.width.is_none() && rows.iter().flatten().any(|cell| cell.len() > PADDED)
        {
            rows.iter()
                .try_for_each(|row| self.put(&(row.join(" | ") + "\n")))?;
        } else {
            self.text_table(rows)?;
        }
        self.omitted(table.rows.len() - shown)
    }

    pub(super) fn omitted(&mut self, count: usize) -> Outcome<()> {
        if count == 0 {
            Ok(())
        } else {
            self.line(2, &format!("… and {count} more").into())
        }
    }

    fn text_table(&mut self, mut rows: Vec<Vec<String>>) -> Outcome<()> {
        let widest = |column: usize| {
            rows.iter()
                .filter_map(|row| row.get(column))
                .map(|cell| cell.width())
                .max()
        };
        let natural: usize = (0..rows[0].len())
            .map(|column| widest(column).unwrap_or(0) + 3)
            .sum();
        let mut table = comfy_table::Table::new();
        // Rows that run over several lines need a rule between them.
        table.load_style(
            match (
                self.view.style == Style::Unicode,
                self.view.width.is_some_and(|width| natural >= width + 8),
            ) {
                (true, true) => presets::UTF8_FULL,
                (true, false) => presets::UTF8_FULL_CONDENSED,
                (false, true) => presets::ASCII_FULL,
                (false, false) => presets::ASCII_FULL_CONDENSED,
            },
        );
        let longest_word = |column: usize| {
            rows.iter()
                .filter_map(|row| row.get(column))
                .flat_map(|cell| cell.split(' '))
                .map(str::width)
                .max()
        };
        let needed: Vec<usize> = (0..rows[0].len())
            .map(|column| longest_word(column).unwrap_or(0).min(20) + 2)
            .collect();
        if let Some(width) = self
            .view
            .width
            .filter(|&width| needed.iter().sum::<usize>() + needed.len() >= width)
        {
            // No arrangement of columns fits, so each cell gets a line, under the first of its row.
            for (column, (name, cell)) in rows[1..]
                .iter()
                .flat_map(|row| rows[0].iter().zip(row).enumerate())
            {
                let line = format!("{name}: {cell}");
                let text =
                    super::page::wrap(&line, Some(width.saturating_sub(2)), 2).join("\n    ");
                self.put(&format!("{}{text}\n", if column == 0 { "" } else { "  " }))?;
            }
            return Ok(());
        }
        table.set_header(rows.remove(0)).add_rows(rows);
        if let Some(width) = self.view.width {
            table
                .set_content_arrangement(ContentArrangement::Dynamic)
                .set_width(u16::try_from(width).unwrap_or(u16::MAX));
            table.set_constraints(
                needed
                    .into_iter()
                    .map(|width| ColumnConstraint::LowerBoundary(Width::Fixed(width as u16))),
            );
        }
        table
            .lines()
            .try_for_each(|line| self.put(&(line.replace('\u{a0}', " ") + "\n")))
    }

    fn latex_table(&mut self, table: &Table, rows: &[Vec<String>]) -> Outcome<()> {
        // Widths are shared out by the length of the Unicode text, which is close to the typeset length.
        let mut inline = InlineWriter::new(Style::Unicode, Some(50));
        let mut widths = vec![2; table.header.len()];
        for row in [&table.header]
            .into_iter()
            .chain(table.rows.iter().take(500))
        {
            for (width, cell) in widths.iter_mut().zip(row) {
                *width = (inline.phrase(cell)?.width() + 2).clamp(*width, 60);
            }
        }
        let total: usize = widths.iter().sum();
        let column = |&width: &usize| match total {
            ..=80 => "l".to_string(),
            _ => format!(
                ">{{\\raggedright\\arraybackslash}}p{{\\dimexpr{:.3}\\linewidth-2\\tabcolsep}}",
                0.99 * width as f64 / total as f64
            ),
        };
        self.put(&format!(
            "\\begin{{longtable}}[l]{{{}}}\n\\hline\n",
            widths.iter().map(column).collect::<String>()
        ))?;
        for (i, row) in rows.iter().enumerate() {
            self.put(&format!(
                "{} \\\\[4pt]{}\n",
                latex::folded(&row.join(" & ")),
                if i == 0 { " \\hline" } else { "" }
            ))?;
        }
        self.put("\\hline\n\\end{longtable}\n\n")
    }
}
