//! A page that gathers parts in place of text.
//!
//! Only the page's primitives know of this: lines, tables, pictures and verbatim text. So whatever
//! is shown through them has its parts without more code.

use super::fragments::FragmentWriter;
use super::parts::{Line, Part, Role};
use crate::engine::Result;
use crate::language::value::Phrase;

pub(super) struct Structure {
    pub(super) writer: FragmentWriter,
    parts: Vec<Part>,
    /// Text that was put on the page as it is, since the last part.
    loose_text: String,
}

impl Structure {
    pub(super) fn new(abridges: bool) -> Self {
        Self {
            writer: FragmentWriter::new(abridges),
            parts: Vec::new(),
            loose_text: String::new(),
        }
    }

    pub(super) fn push(&mut self, part: Part) {
        self.end_loose_text();
        self.parts.push(part);
    }

    pub(super) fn put(&mut self, text: &str) {
        self.loose_text += text;
    }

    fn end_loose_text(&mut self) {
        let mut text = std::mem::take(&mut self.loose_text);
        text.truncate(text.trim_end_matches('\n').len());
        if !text.is_empty() {
            self.parts.push(Part::Verbatim(text));
        }
    }

    pub(super) fn paragraph(&mut self, role: Role, indent: usize, phrase: &Phrase) -> Result<()> {
        let line = self.writer.line(phrase)?;
        self.push(Part::Paragraph { role, indent, line });
        Ok(())
    }

    pub(super) fn table(&mut self, header: &[Phrase], rows: &[Vec<Phrase>]) -> Result<()> {
        let header = self.cells(header)?;
        let rows = rows.iter().map(|row| self.cells(row));
        let rows = rows.collect::<Result<_>>()?;
        self.push(Part::Table { header, rows });
        Ok(())
    }

    fn cells(&mut self, row: &[Phrase]) -> Result<Vec<Line>> {
        row.iter().map(|cell| self.writer.line(cell)).collect()
    }

    pub(super) fn finish(mut self) -> Vec<Part> {
        self.end_loose_text();
        self.parts
    }
}
