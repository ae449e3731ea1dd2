//! A line that starts with a minus, which may have been meant as the rest of the polynomial above.

use super::Evaluator;
use crate::language::syntax::ast::{Statement, StatementKind};
use crate::language::syntax::failure::shorten;
use crate::language::syntax::{Failure, Outcome};

/// The hyphen, the minus sign and the dashes that word processors put in its place.
const MINUS_SIGNS: [char; 4] = ['-', '−', '–', '—'];

const ADVICE: &str = "to continue a polynomial, end the line before with the `-`";

impl Evaluator<'_> {
    /// Refuses such a line if it is laid out as a continuation, with an indent or a space after
    /// the sign. After a binding, where it is most likely a slip, any other gets a note.
    pub(super) fn check_line_break(
        &mut self,
        previous: &Statement,
        statement: &Statement,
    ) -> Outcome<()> {
        let text = &self.source.text;
        let written = self.source.slice(statement.span);
        let Some(after_sign) = written.strip_prefix(MINUS_SIGNS) else {
            return Ok(());
        };
        let gap = &text[previous.span.end..statement.span.start];
        let is_closed = gap.trim_start_matches([' ', '\t']).starts_with(';');
        if is_closed || !may_end_in_polynomial(previous) {
            return Ok(());
        }
        let is_indented = indent(text, statement.span.start) > indent(text, previous.span.start);
        if is_indented || after_sign.starts_with(char::is_whitespace) {
            let message = "this could continue the line above, or be a statement of its own";
            let hint = format!("{ADVICE}; else put this one in parentheses");
            return Err(Failure::new(message).at(statement.span).hint(hint));
        }
        if let StatementKind::Bind(..) | StatementKind::Def(_) = previous.kind {
            let start = shorten(written, 20);
            self.note(format!("`{start}` is a statement of its own; {ADVICE}"));
        }
        Ok(())
    }
}

fn may_end_in_polynomial(statement: &Statement) -> bool {
    matches!(
        statement.kind,
        StatementKind::Assert(_)
            | StatementKind::Bind(..)
            | StatementKind::Def(_)
            | StatementKind::Explain(_)
            | StatementKind::Print(_)
            | StatementKind::Show(_)
    )
}

/// The indent of the line that holds the byte at `offset`.
fn indent(text: &str, offset: usize) -> usize {
    let line = text[..offset].rsplit('\n').next().unwrap_or("");
    line.chars().take_while(|c| c.is_whitespace()).count()
}
