//! What programs print around a value: `Out[1]=`, `o3 =` and `o3 : Ideal of R`.

use crate::language::formats::stacked::after_label;
use crate::language::syntax::Span;

/// The label or the line of a type that gbs must skip in the statement at `start`, if any. An
/// `o3 =` at the very start stays, since it names the value in gbs too.
pub(crate) fn skipped_label(text: &str, start: usize) -> Option<Span> {
    let statement = &text[start..];
    let length = output_label_length(statement).max(type_line_length(statement));
    if length > 0 {
        return Some(Span::new(start, start + length));
    }
    let after_name = statement.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
    let value = after_name
        .trim_start_matches(' ')
        .strip_prefix('=')?
        .trim_start_matches(' ');
    let start = text.len() - value.len();
    let length = label_length(value);
    (length > 0).then_some(Span::new(start, start + length))
}

/// The length of `Out[1]=` or `Out[1]:` at the start of a text, or else 0.
fn output_label_length(text: &str) -> usize {
    let Some(digits) = text.strip_prefix("Out[") else {
        return 0;
    };
    let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    let ends = ["]= ", "]=\n", "]: ", "]:\n", "]//InputForm=", "]={"];
    match ends.iter().find(|end| rest.starts_with(**end)) {
        Some(end) if rest.len() < digits.len() => {
            text.len() - rest.len() + end.trim_end_matches(['{', '\n']).len()
        }
        _ => 0,
    }
}

/// The length of any program's label for a value, at the start of a text.
pub(super) fn label_length(text: &str) -> usize {
    match after_label(text, 'o').and_then(|rest| rest.strip_prefix(" = ")) {
        Some(rest) => text.len() - rest.len(),
        None => output_label_length(text),
    }
}

/// The length of a line such as `o3 : Ideal of R` at the start of a text, or else 0.
pub(super) fn type_line_length(text: &str) -> usize {
    let Some(rest) = after_label(text, 'o').and_then(|rest| rest.strip_prefix(" : ")) else {
        return 0;
    };
    let types = ["Ideal of ", "MonomialIdeal of ", "Matrix "];
    let line = rest.lines().next().unwrap_or("");
    if line == "List" || types.iter().any(|own| line.starts_with(own)) {
        return text.len() - rest.len() + line.len();
    }
    0
}
