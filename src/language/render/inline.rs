//! Values and phrases on one line.

use super::latex;
use crate::engine::polynomial::notation::{self, Notation, Style};
use crate::engine::{Polynomial, Result, Ring, work};
use crate::language::syntax::lexer::quoted;
use crate::language::value::phrase::Piece;
use crate::language::value::{Phrase, Value};

/// The symbols that the product's own words use: Unicode, plain and LaTeX.
#[rustfmt::skip]
const SYMBOLS: [(char, &str, &str); 12] = [
    ('→', "->", "\\to"), ('·', "*", "\\cdot"), ('−', "-", "-"), ('≠', "!=", "\\neq"), ('≈', "~", "\\approx"),
    ('…', "...", "\\ldots"), ('σ', "sig", "\\sigma"), ('×', "x", "\\times"), ('—', "-", "\\mbox{---}"),
    ('=', "=", "="), ('+', "+", "+"), ('<', "<", "<"),
];

pub(crate) struct InlineWriter {
    pub(crate) style: Style,
    /// About how many characters of a polynomial or list to write; `None` writes all.
    room: Option<usize>,
    /// Whether anything has been left out.
    pub(crate) has_abridged: bool,
    notation: Option<(Ring, Notation)>,
}

impl InlineWriter {
    pub(crate) fn new(style: Style, room: Option<usize>) -> Self {
        Self {
            style,
            room,
            has_abridged: false,
            notation: None,
        }
    }

    /// A value as plain text, cut to a length that suits a message.
    pub(crate) fn brief(value: &Value) -> String {
        Self::new(Style::Plain, Some(60))
            .value(value)
            .unwrap_or_default()
    }

    pub(crate) fn brief_phrase(phrase: &Phrase) -> String {
        Self::new(Style::Plain, Some(400))
            .phrase(phrase)
            .unwrap_or_default()
    }

    fn ellipsis(&mut self, what: String) -> String {
        self.has_abridged = true;
        self.style.pick(
            format!("... ({what})"),
            format!("… ({what})"),
            format!("\\ldots\\mbox{{ ({what})}}"),
        )
    }

    pub(super) fn polynomial(&mut self, out: &mut String, f: &Polynomial) -> Result<()> {
        work::spend(20 * f.len())?;
        if self
            .notation
            .as_ref()
            .is_none_or(|(ring, _)| ring != f.ring())
        {
            self.notation = Some((f.ring().clone(), Notation::new(f.ring(), self.style)));
        }
        let Some((_, notation)) = &mut self.notation else {
            return Ok(());
        };
        let Some(room) = self.room else {
            notation.write(out, f, f.len());
            return Ok(());
        };
        let start = out.len();
        let mut terms = f.len().min(room / 2);
        loop {
            notation.write(out, f, terms);
            let length = out[start..].chars().count();
            if length <= room || terms == 1 {
                break;
            }
            out.truncate(start);
            terms = (terms * room / length).clamp(1, terms - 1);
        }
        self.cut(out, start);
        if terms < f.len() {
            *out += &format!(" + {}", self.ellipsis(format!("{} terms", f.len())));
        }
        Ok(())
    }

    /// Cuts a very long number, or a term with one, that was written from `start` on.
    fn cut(&mut self, out: &mut String, start: usize) {
        let end = self
            .room
            .filter(|_| self.style != Style::Latex)
            .and_then(|room| out[start..].char_indices().nth(room));
        if let Some((end, _)) = end {
            let length = out[start..].chars().count();
            out.truncate(start + end);
            *out += &self.ellipsis(format!("{length} characters"));
        }
    }

    pub(super) fn brackets(&self, value: &Value) -> [&'static str; 2] {
        match value {
            Value::Ideal(_) => self
                .style
                .pick(["<", ">"], ["⟨", "⟩"], ["\\langle ", "\\rangle"]),
            Value::List(_) => ["[", "]"],
            _ => self.style.pick(["{", "}"], ["{", "}"], ["\\{", "\\}"]),
        }
    }

    fn sequence(
        &mut self,
        out: &mut String,
        count: usize,
        mut item: impl FnMut(&mut Self, &mut String, usize) -> Result<()>,
    ) -> Result<()> {
        let start = out.len();
        for i in 0..count {
            out.push_str(if i == 0 {
                ""
            } else {
                self.style.pick(", ", ", ", ",\\allowbreak\\ ")
            });
            if self.room.is_some_and(|room| out.len() - start > 2 * room) {
                *out += &self.ellipsis(format!("{count} elements"));
                break;
            }
            item(self, out, i)?;
        }
        Ok(())
    }

    fn label(&self, text: &str) -> String {
        if self.style == Style::Latex {
            format!("\\mbox{{{}}}", latex::escape(text))
        } else {
            text.into()
        }
    }

    /// Appends a value; in LaTeX, for use in mathematics mode.
    pub(super) fn write(&mut self, out: &mut String, value: &Value) -> Result<()> {
        work::spend(10)?;
        let start = out.len();
        match value {
            Value::Number(q) => {
                *out += &notation::number_text(q, self.style);
                self.cut(out, start);
            }
            Value::Approximation(number) => {
                *out += &number
                    .to_string()
                    .replace('-', self.style.pick("-", "−", "-"))
            }
            Value::Polynomial(f) => self.polynomial(out, f)?,
            Value::List(_) | Value::Set(_) | Value::Ideal(_) | Value::Basis(_) => {
                let [opening, closing] = self.brackets(value);
                let members = value.members();
                let members = members.as_deref().unwrap_or_default();
                out.push_str(opening);
                self.sequence(out, members.len(), |inline, out, i| {
                    inline.write(out, &members[i])
                })?;
                out.push_str(if members.is_empty() && matches!(value, Value::Ideal(_)) {
                    "0"
                } else {
                    ""
                });
                out.push_str(closing);
            }
            Value::Record(record) => {
                out.push('(');
                self.sequence(out, record.names.len(), |inline, out, i| {
                    *out += &format!("{} = ", inline.label(&record.names[i]));
                    inline.write(out, &record.values[i])
                })?;
                out.push(')');
            }
            Value::Verdict(verdict) => *out += &self.label(&verdict.holds.to_string()),
            Value::Text(text) => *out += &self.label(&quoted(text)),
            Value::Order(order) => *out += &self.label(&order.to_string()),
            Value::Division(division) => *out += &self.label(&division.to_string()),
            Value::Function(function) => {
                *out += &self.label(&function.definition(&function.name.text))
            }
            Value::Partition(partitions) => {
                self.sequence(out, partitions.len(), |inline, out, i| {
                    let p = &partitions[i];
                    *out += &(inline.label("partition") + "(");
                    inline.write(
                        out,
                        &Value::flat_list(p.monomials.iter().map(|u| Value::monomial(&p.ring, u))),
                    )?;
                    out.push_str(", ");
                    let by_hand = || {
                        Value::list(
                            (0..p.len())
                                .map(|element| Value::monomial_set(&p.ring, &p.generators(element)))
                                .collect(),
                        )
                    };
                    inline.write(
                        out,
                        &p.division
                            .clone()
                            .map_or_else(by_hand, |division| Ok(division.into()))?,
                    )?;
                    out.push(')');
                    Ok(())
                })?;
            }
            Value::Picture(..) | Value::Working(_) | Value::Nothing => {
                *out += &self.label(&format!("({})", value.described()))
            }
        }
        Ok(())
    }

    pub(crate) fn value(&mut self, value: &Value) -> Result<String> {
        let mut text = String::new();
        self.write(&mut text, value)?;
        Ok(text)
    }

    fn words(&self, words: &str) -> String {
        let respell = |c: char| match (SYMBOLS.iter().find(|symbol| symbol.0 == c), self.style) {
            (Some(symbol), Style::Plain) => symbol.1.to_string(),
            (Some(symbol), Style::Latex) => format!("${{}}{}{{}}$", symbol.2),
            (None, Style::Latex) => latex::escape(c.encode_utf8(&mut [0; 4])),
            _ => c.to_string(),
        };
        let text: String = words.chars().map(respell).collect();
        // Mathematics mode spaces its own operators.
        if self.style == Style::Latex {
            text.replace(" ${}", "${}").replace("{}$ ", "{}$")
        } else {
            text
        }
    }

    /// A phrase; in LaTeX, for use in text mode.
    pub(crate) fn phrase(&mut self, phrase: &Phrase) -> Result<String> {
        let mut out = String::new();
        let style = self.style;
        for piece in &phrase.0 {
            // An empty formula would be `$$`, which opens a display.
            let formula = |text: String| {
                if style == Style::Latex && !text.is_empty() {
                    format!("${text}$")
                } else {
                    text
                }
            };
            let text = match piece {
                Piece::Words(words) => self.words(words),
                Piece::Literal(text) if style == Style::Latex => latex::escape(text),
                Piece::Literal(text) => text.clone(),
                Piece::Value(value) => formula(self.value(value)?),
                Piece::Indexed(stem, index) => {
                    formula(notation::symbol(&format!("{stem}{index}"), style, |_| {
                        false
                    }))
                }
                Piece::Exponent(power) => formula(notation::raised(*power as u64, style)),
                Piece::Struck(value) => match (self.value(value)?, style) {
                    (text, Style::Latex) => latex::struck(&text),
                    (text, Style::Unicode) => text.chars().flat_map(|c| [c, '\u{336}']).collect(),
                    (text, _) => format!("[{text}]"),
                },
            };
            // Neighbouring formulas become one.
            match text
                .strip_prefix('$')
                .filter(|_| style == Style::Latex && out.ends_with('$') && !out.ends_with("\\$"))
            {
                Some(rest) => out.replace_range(out.len() - 1.., &format!(" {rest}")),
                None => out += &text,
            }
        }
        Ok(out)
    }
}
