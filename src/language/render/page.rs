//! A page that lines are written to, and that hands them on in pieces, so that a large result streams.

use colored::Colorize;
use unicode_width::UnicodeWidthStr;

use super::{InlineWriter, latex};
use crate::engine::polynomial::notation::Style;
use crate::language::syntax::Outcome;
use crate::language::value::{Block, Phrase};

pub(crate) trait Sink {
    fn write(&self, text: &str) -> Outcome<()>;
}

impl Sink for std::cell::RefCell<String> {
    fn write(&self, text: &str) -> Outcome<()> {
        self.borrow_mut().push_str(text);
        Ok(())
    }
}

/// Where and how output is shown.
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

/// The elements or rows that an abridged result shows.
pub(super) const SHOWN: usize = 40;

pub(crate) struct Page<'a> {
    sink: &'a dyn Sink,
    pub(super) view: View,
    pub(super) inline: InlineWriter,
    pub(super) buffer: String,
}

impl<'a> Page<'a> {
    pub(crate) fn new(sink: &'a dyn Sink, view: View) -> Self {
        let room = view.abridges.then(|| 4 * view.width.unwrap_or(80));
        Self {
            sink,
            view,
            inline: InlineWriter::new(view.style, room),
            buffer: String::new(),
        }
    }

    /// What `write` puts on a page, as a string.
    pub(crate) fn text(
        view: View,
        write: impl FnOnce(&mut Page<'_>) -> Outcome<()>,
    ) -> Outcome<String> {
        let sink = std::cell::RefCell::new(String::new());
        let mut page = Page::new(&sink, view);
        write(&mut page)?;
        page.flush()?;
        Ok(sink.into_inner())
    }

    pub(super) fn is_latex(&self) -> bool {
        self.view.style == Style::Latex
    }

    pub(crate) fn flush(&mut self) -> Outcome<()> {
        let result = if self.buffer.is_empty() {
            Ok(())
        } else {
            self.sink.write(&self.buffer)
        };
        self.buffer.clear();
        result
    }

    pub(crate) fn put(&mut self, text: &str) -> Outcome<()> {
        if text.len() > 1 << 16 {
            return self.flush().and_then(|()| self.sink.write(text));
        }
        self.buffer += text;
        if self.buffer.len() > 1 << 16 {
            self.flush()
        } else {
            Ok(())
        }
    }

    /// Writes a line that is already in the page's style, wrapped to the terminal.
    pub(super) fn styled_line(
        &mut self,
        indent: usize,
        text: &str,
        paint: fn(&str) -> colored::ColoredString,
    ) -> Outcome<()> {
        if self.is_latex() {
            let margin = if indent > 0 {
                format!(
                    "\\noindent\\hangindent={}em\\hspace*{{{indent}em}}",
                    indent + 1
                )
            } else {
                String::new()
            };
            return self.put(&format!("{margin}{}\n\n", latex::folded(text)));
        }
        let hang = if text.starts_with("# ") {
            "#   "
        } else {
            "    "
        };
        for (i, line) in wrap(
            text,
            self.view.width.map(|width| width.saturating_sub(indent)),
            hang.len(),
        )
        .into_iter()
        .enumerate()
        {
            let line = format!("{}{line}", if i > 0 { hang } else { "" });
            let line = if self.view.has_colour {
                paint(&line).to_string()
            } else {
                line
            };
            self.put(&format!("{:indent$}{line}\n", ""))?;
        }
        Ok(())
    }

    pub(crate) fn line(&mut self, indent: usize, phrase: &Phrase) -> Outcome<()> {
        let text = self.inline.phrase(phrase)?;
        self.styled_line(indent, &text, |line| line.normal())
    }

    pub(crate) fn heading(&mut self, phrase: &Phrase) -> Outcome<()> {
        let text = self.inline.phrase(phrase)?;
        self.styled_line(
            0,
            &if self.is_latex() {
                format!("\\medskip\\textbf{{{text}}}")
            } else {
                text
            },
            |line| line.bold(),
        )
    }

    /// A remark beside a result. As a comment, it leaves the result readable as input.
    pub(crate) fn remark(&mut self, phrase: &Phrase) -> Outcome<()> {
        let text = self.inline.phrase(phrase)?;
        self.styled_line(
            0,
            &if self.is_latex() {
                format!("\\textit{{{text}}}")
            } else {
                format!("# {text}")
            },
            |line| line.dimmed(),
        )
    }

    /// Lines whose spacing matters.
    pub(crate) fn verbatim(&mut self, text: &str) -> Outcome<()> {
        if !self.is_latex() {
            return self
                .put(text)
                .and_then(|()| self.put(if text.ends_with('\n') { "" } else { "\n" }));
        }
        let line = |line: &str| format!("\\mbox{{{}}}", latex::escape(line).replace(' ', "~"));
        self.put(&format!(
            "{{\\ttfamily\\parskip=0pt\n{}\\par}}\n\n",
            text.lines().map(line).collect::<Vec<_>>().join("\\par\n")
        ))
    }

    pub(crate) fn blocks(&mut self, blocks: &[Block]) -> Outcome<()> {
        blocks.iter().try_for_each(|block| match block {
            Block::Line(phrase) => self.line(0, phrase),
            Block::Table(table) => self.table(table),
        })
    }
}

/// The columns that a word takes, not counting the codes that colour it.
fn visible_width(word: &str) -> usize {
    let shown = |(i, piece): (usize, &str)| {
        if i == 0 {
            piece.width()
        } else {
            piece.split_once('m').map_or(0, |(_, rest)| rest.width())
        }
    };
    word.split('\x1b').enumerate().map(shown).sum()
}

/// Breaks text at spaces, never before an operator, so that a wrapped polynomial can be pasted back.
pub(crate) fn wrap(text: &str, width: Option<usize>, hang: usize) -> Vec<&str> {
    let Some(width) = width.filter(|&width| text.len() > width) else {
        return vec![text];
    };
    let is_operator = |word: &str| ["+", "-", "−", "="].contains(&word);
    let mut lines = Vec::new();
    let mut start = 0;
    let mut end = 0;
    let mut used = 0;
    let mut words = text.split(' ').peekable();
    while let Some(word) = words.next() {
        let operator = words.next_if(|next| is_operator(next));
        let (bytes, columns) = operator.into_iter().fold(
            (word.len(), visible_width(word)),
            |(bytes, columns), sign| (bytes + 1 + sign.len(), columns + 2),
        );
        if end > start && used + columns > width {
            lines.push(&text[start..end - 1]);
            start = end;
            used = hang;
        }
        end = end + bytes + 1;
        used = used + columns + 1;
    }
    lines.push(&text[start..]);
    lines
}
