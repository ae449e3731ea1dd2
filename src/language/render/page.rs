//! A page that lines are written to. It hands them on in pieces, so that a large result streams.

use std::cell::RefCell;

use colored::{ColoredString, Colorize};
use unicode_width::UnicodeWidthStr;

use super::parts::{Part, Role};
use super::structure::Structure;
use super::{InlineWriter, latex};
use crate::engine::polynomial::notation::Style;
use crate::language::syntax::Outcome;
use crate::language::value::phrase::Piece;
use crate::language::value::{Block, Phrase};

/// The elements or rows that an abridged result shows.
pub(super) const SHOWN: usize = 40;

/// The lines that one polynomial may fill in an abridged result, and their width if none is known.
const ABRIDGED_LINES: usize = 4;
const USUAL_WIDTH: usize = 80;

/// The characters of small typewriter type that fit a line of a LaTeX document.
pub(super) const TYPEWRITTEN_COLUMNS: usize = 100;

/// The bytes that a page gathers before it hands them on, so that writes are few.
const BUFFER_BYTES: usize = 1 << 16;

/// Where text goes.
pub(crate) trait Sink {
    fn write(&self, text: &str) -> Outcome<()>;
}

impl Sink for RefCell<String> {
    fn write(&self, text: &str) -> Outcome<()> {
        self.borrow_mut().push_str(text);
        Ok(())
    }
}

/// How output is shown.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct View {
    pub(crate) style: Style,
    pub(crate) is_json: bool,
    /// The terminal's width; `None` for a pipe or a file.
    pub(crate) width: Option<usize>,
    /// Whether a huge result is cut short.
    pub(crate) abridges: bool,
    pub(crate) has_colour: bool,
}

pub(crate) struct Page<'a> {
    sink: &'a dyn Sink,
    pub(super) view: View,
    pub(super) inline: InlineWriter,
    buffer: String,
    /// If it is there, it takes all that is written, and the sink takes nothing.
    pub(super) structure: Option<Structure>,
}

impl<'a> Page<'a> {
    pub(crate) fn new(sink: &'a dyn Sink, view: View) -> Self {
        let room = ABRIDGED_LINES * view.width.unwrap_or(USUAL_WIDTH);
        Self {
            sink,
            view,
            inline: InlineWriter::new(view.style, view.abridges.then_some(room)),
            buffer: String::new(),
            structure: None,
        }
    }

    /// What `write` puts on a page, as a string.
    pub(crate) fn text(
        view: View,
        write: impl FnOnce(&mut Page<'_>) -> Outcome<()>,
    ) -> Outcome<String> {
        let sink = RefCell::new(String::new());
        let mut page = Page::new(&sink, view);
        write(&mut page)?;
        page.flush()?;
        Ok(sink.into_inner())
    }

    /// What `write` puts on a page, as parts.
    pub(crate) fn parts(
        abridges: bool,
        write: impl FnOnce(&mut Page<'_>) -> Outcome<()>,
    ) -> Outcome<Vec<Part>> {
        let view = View {
            style: Style::Unicode,
            abridges,
            ..View::default()
        };
        let unused = RefCell::new(String::new());
        let mut page = Page::new(&unused, view);
        page.structure = Some(Structure::new(abridges));
        write(&mut page)?;
        Ok(page.structure.map(Structure::finish).unwrap_or_default())
    }

    pub(super) fn is_structured(&self) -> bool {
        self.structure.is_some()
    }

    /// Whether anything has been left out since this was last asked.
    pub(super) fn take_has_abridged(&mut self) -> bool {
        let mut has_abridged = std::mem::take(&mut self.inline.has_abridged);
        if let Some(structure) = &mut self.structure {
            has_abridged |= std::mem::take(&mut structure.writer.has_abridged);
        }
        has_abridged
    }

    pub(super) fn is_latex(&self) -> bool {
        self.view.style == Style::Latex
    }

    /// Hands on what has been gathered. Whatever is not flushed is lost with the page.
    pub(crate) fn flush(&mut self) -> Outcome<()> {
        if self.buffer.is_empty() {
            return Ok(());
        }
        let written = self.sink.write(&self.buffer);
        self.buffer.clear();
        written
    }

    /// Writes text as it is.
    pub(crate) fn put(&mut self, text: &str) -> Outcome<()> {
        if let Some(structure) = &mut self.structure {
            structure.put(text);
            return Ok(());
        }
        if text.len() > BUFFER_BYTES {
            self.flush()?;
            return self.sink.write(text);
        }
        self.buffer += text;
        if self.buffer.len() > BUFFER_BYTES {
            self.flush()?;
        }
        Ok(())
    }

    /// Writes a line that is already in the page's style, wrapped to the terminal.
    pub(super) fn styled_line(
        &mut self,
        indent: usize,
        text: &str,
        paint: fn(&str) -> ColoredString,
    ) -> Outcome<()> {
        if self.is_latex() {
            return self.latex_paragraph(indent, text);
        }
        // The further lines of a comment must be comments too.
        let hang = if text.starts_with("# ") {
            "#   "
        } else {
            "    "
        };
        let width = self.view.width.map(|width| width.saturating_sub(indent));
        for (index, piece) in wrap(text, width, hang.len()).into_iter().enumerate() {
            let lead = if index == 0 { "" } else { hang };
            let mut line = format!("{lead}{piece}");
            if self.view.has_colour {
                line = paint(&line).to_string();
            }
            self.put(&format!("{:indent$}{line}\n", ""))?;
        }
        Ok(())
    }

    fn latex_paragraph(&mut self, indent: usize, text: &str) -> Outcome<()> {
        if indent > 0 {
            let hang = indent + 1;
            self.put(&format!(
                "\\noindent\\hangindent={hang}em\\hspace*{{{indent}em}}"
            ))?;
        }
        let text = latex::breakable(text, latex::ROOM);
        self.put(&format!("{}\n\n", latex::folded(&text)))
    }

    pub(crate) fn line(&mut self, indent: usize, phrase: &Phrase) -> Outcome<()> {
        if let Some(structure) = &mut self.structure {
            return Ok(structure.paragraph(Role::Body, indent, phrase)?);
        }
        let text = self.inline.phrase(phrase)?;
        self.styled_line(indent, &text, |line| line.normal())
    }

    pub(crate) fn heading(&mut self, phrase: &Phrase) -> Outcome<()> {
        if let Some(structure) = &mut self.structure {
            return Ok(structure.paragraph(Role::Heading, 0, phrase)?);
        }
        let mut text = self.inline.phrase(phrase)?;
        if self.is_latex() {
            text = format!("\\medskip\\textbf{{\\boldmath {text}}}\\par\\nopagebreak");
        }
        self.styled_line(0, &text, |line| line.bold())
    }

    /// A remark beside a result. As a comment, it leaves the result readable as input.
    pub(crate) fn remark(&mut self, phrase: &Phrase) -> Outcome<()> {
        if let Some(structure) = &mut self.structure {
            return Ok(structure.paragraph(Role::Remark, 0, phrase)?);
        }
        let text = self.inline.phrase(phrase)?;
        let text = if self.is_latex() {
            format!("\\textit{{{text}}}")
        } else {
            format!("# {text}")
        };
        self.styled_line(0, &text, |line| line.dimmed())
    }

    /// Lines whose spacing matters.
    pub(crate) fn verbatim(&mut self, text: &str) -> Outcome<()> {
        if self.is_latex() {
            return self.typewritten(text);
        }
        self.put(text)?;
        if !text.ends_with('\n') {
            self.put("\n")?;
        }
        Ok(())
    }

    /// Lines in LaTeX's typewriter type. One that is too long goes on in the next.
    fn typewritten(&mut self, text: &str) -> Outcome<()> {
        self.put("{\\small\\ttfamily\\parskip=0pt\\lineskiplimit=0pt\n")?;
        for line in text.lines() {
            for piece in wrap(line, Some(TYPEWRITTEN_COLUMNS), 0) {
                let characters: Vec<char> = piece.chars().collect();
                let mut parts = characters.chunks(TYPEWRITTEN_COLUMNS);
                let first = parts.next().unwrap_or_default();
                for part in std::iter::once(first).chain(parts) {
                    let part = latex::typewritten(&String::from_iter(part));
                    self.put(&format!("\\mbox{{{part}}}\\par\n"))?;
                }
            }
        }
        self.put("}\n\n")
    }

    /// A line that ends in a matrix has it as a grid, if that fits.
    fn summary_line(&mut self, phrase: &Phrase) -> Outcome<()> {
        if let [label @ .., Piece::Value(matrix)] = phrase.pieces()
            && self.grid(0, &Phrase(label.to_vec()), matrix)?
        {
            return Ok(());
        }
        self.line(0, phrase)
    }

    pub(crate) fn blocks(&mut self, blocks: &[Block]) -> Outcome<()> {
        for block in blocks {
            match block {
                Block::Line(phrase) => self.summary_line(phrase)?,
                Block::Table(table) => self.table(table)?,
            }
        }
        Ok(())
    }
}

/// The columns that a word takes. A code that colours it, from an escape to an `m`, takes none.
fn visible_width(word: &str) -> usize {
    let mut pieces = word.split('\x1b');
    let mut width = pieces.next().unwrap_or("").width();
    for piece in pieces {
        if let Some((_code, shown)) = piece.split_once('m') {
            width += shown.width();
        }
    }
    width
}

/// Breaks text at spaces into lines of `width` columns, leaving room for an indent of `hang` on
/// all but the first. No line starts with an operator, so a wrapped polynomial can be pasted back.
pub(crate) fn wrap(text: &str, width: Option<usize>, hang: usize) -> Vec<&str> {
    let width = match width {
        Some(width) if text.len() > width => width,
        _ => return vec![text],
    };
    let mut lines = Vec::new();
    // The bytes at which the line and the next word start, and the columns between them.
    let mut line_start = 0;
    let mut word_start = 0;
    let mut used = 0;
    let mut words = text.split(' ').peekable();
    while let Some(word) = words.next() {
        let mut bytes = word.len();
        let mut columns = visible_width(word);
        if let Some(operator) = words.next_if(|next| matches!(*next, "+" | "-" | "−" | "=")) {
            bytes += 1 + operator.len();
            columns += 2;
        }
        if word_start > line_start && used + columns > width {
            lines.push(&text[line_start..word_start - 1]);
            line_start = word_start;
            used = hang;
        }
        word_start += bytes + 1;
        used += columns + 1;
    }
    lines.push(&text[line_start..]);
    lines
}
