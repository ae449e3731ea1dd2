//! Lists, sets and ideals as results: on one line if they fit, and else an element to a line.

use colored::Colorize;
use unicode_width::UnicodeWidthStr;

use super::Page;
use super::describe::DEFAULT_WIDTH;
use super::stream::Punctuation;
use crate::language::syntax::Outcome;
use crate::language::value::{Phrase, Value, phrase};

/// More terms than this will hardly fit a line, so the text is not built to find out.
const TERMS_ON_A_LINE: usize = 40;

/// Up to this many numbers or single terms run on as a paragraph, as a line for each would be
/// nearly empty.
const TERMS_IN_A_PARAGRAPH: usize = 1000;

impl Page<'_> {
    pub(super) fn collection(&mut self, label: Phrase, value: &Value) -> Outcome<()> {
        // In a pipe or a file, a list of rows is written as any other list is.
        let is_for_people = self.view.width.is_some() || self.is_structured();
        if is_for_people && self.grid(0, &label, value)? {
            return Ok(());
        }
        let members = value.members();
        let members = members.as_deref().unwrap_or_default();
        let terms: usize = members.iter().map(term_count).sum();
        let is_short = terms <= TERMS_ON_A_LINE;
        let is_paragraph =
            terms == members.len() && (self.view.abridges || terms <= TERMS_IN_A_PARAGRAPH);
        let is_matrix = self.inline.matrix(value)?.is_some();
        if is_paragraph || is_matrix || (is_short && self.is_latex()) {
            return self.line(0, &phrase![label, value]);
        }
        if is_short {
            let text = self.inline.phrase(&phrase![label.clone(), value])?;
            if text.width() <= self.view.width.unwrap_or(DEFAULT_WIDTH) {
                if self.is_structured() {
                    return self.line(0, &phrase![label, value]);
                }
                return self.put(&(text + "\n"));
            }
        }
        let brackets = self.inline.brackets(value)?;
        let brackets = brackets.each_ref().map(String::as_str);
        if self.is_structured() {
            let [opening, closing] = brackets;
            self.line(0, &phrase![label, opening])?;
            self.member_lines(members)?;
            return self.line(0, &closing.into());
        }
        let label = self.inline.phrase(&label)?;
        if self.is_latex() {
            self.latex_column(&label, brackets, members)
        } else {
            self.text_column(&label, brackets, members)
        }
    }

    fn latex_column(
        &mut self,
        label: &str,
        [opening, closing]: [&str; 2],
        members: &[Value],
    ) -> Outcome<()> {
        let shown = self.shown(members.len());
        for (i, member) in members[..shown].iter().enumerate() {
            let start = if i == 0 {
                &format!("{label} ${opening}")
            } else {
                "$"
            };
            let end = if i + 1 == members.len() { closing } else { "," };
            let text = format!("{start} {}{end}$", self.inline.value(member)?);
            self.styled_line(1, &text, |line| line.normal())?;
        }
        self.omitted(members.len() - shown)
    }

    fn text_column(
        &mut self,
        label: &str,
        [opening, closing]: [&str; 2],
        members: &[Value],
    ) -> Outcome<()> {
        self.put(&format!("{label}{opening}\n"))?;
        if self.view.width.is_some() || self.view.abridges {
            self.member_lines(members)?;
        } else {
            let punctuation = Punctuation {
                before: "  ",
                between: ",\n  ",
                after: "\n",
            };
            self.stream(members, punctuation)?;
        }
        self.put(&format!("{closing}\n"))
    }

    fn member_lines(&mut self, members: &[Value]) -> Outcome<()> {
        let shown = self.shown(members.len());
        for (i, member) in members[..shown].iter().enumerate() {
            let comma = if i + 1 < members.len() { "," } else { "" };
            self.line(2, &phrase![member, comma])?;
        }
        self.omitted(members.len() - shown)
    }
}

/// A rough measure of the room that a value takes.
fn term_count(value: &Value) -> usize {
    match value {
        Value::Polynomial(f) => f.len(),
        other => other.elements().map_or(1, |elements| elements.len()),
    }
}
