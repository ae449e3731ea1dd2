//! Macaulay2 prints exponents on the line above, and indices on the line below:
//!
//! ```text
//!              2    3
//! o3 = ideal (x  - y , x*y)
//! ```
//!
//! Read line by line, that is another ideal. This module finds such text, so that it is refused.

use crate::engine::work;
use crate::language::syntax::{Failure, Outcome, Span};

const HINT: &str = "in Macaulay2, `toString` gives a form on one line that can be pasted";

pub(crate) const WARNING: &str = "this has gaps like Macaulay2's printed form, which puts its \
    exponents on the line above; `toString` gives a form that keeps them";

/// What follows a label such as `o3` or `ii12`, if the text starts with one.
pub(super) fn after_label(text: &str, letter: char) -> Option<&str> {
    let digits = text.strip_prefix(letter)?.trim_start_matches(letter);
    let rest = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    (rest.len() < digits.len()).then_some(rest)
}

/// Refuses a line in the span that holds the exponents or the indices of its neighbour. A line
/// ends where `comment` starts.
pub(crate) fn check(text: &str, span: Span, comment: &str) -> Outcome<()> {
    let mut start = span.start;
    for piece in text[span.start..span.end].split_inclusive('\n') {
        work::spend(1)?;
        let piece_start = start;
        start += piece.len();
        if !is_digits(piece) {
            continue;
        }
        let (before, after) = text.split_at(piece_start);
        let mut earlier = before.rsplit('\n');
        let mut later = after.split('\n');
        let line = format!(
            "{}{}",
            earlier.next().unwrap_or(""),
            later.next().unwrap_or("")
        );
        let above = code(earlier.next().unwrap_or(""), comment);
        let below = code(later.next().unwrap_or(""), comment);
        if is_digits(&line) && is_stacked(&above, &plain_spaces(&line), &below) {
            let first = piece_start + piece.len() - piece.trim_start().len();
            return Err(refusal().at(Span::new(first, piece_start + piece.trim_end().len())));
        }
    }
    Ok(())
}

pub(crate) fn refusal() -> Failure {
    Failure::new(
        "this is Macaulay2's printed form, with exponents or indices on lines of their own",
    )
    .hint(HINT)
}

/// A line without its comment, and with plain spaces for those that a web page gives.
fn code(line: &str, comment: &str) -> String {
    plain_spaces(line.split(comment).next().unwrap_or(line).trim_end())
}

pub(super) fn plain_spaces(text: &str) -> String {
    text.replace('\u{a0}', " ")
}

fn is_digits(line: &str) -> bool {
    let line = line.trim_end();
    let is_allowed = |c: char| c.is_ascii_digit() || c == ' ' || c == '\u{a0}';
    !line.is_empty() && line.chars().all(is_allowed)
}

fn is_stacked(above: &str, digits: &str, below: &str) -> bool {
    // After an operator, a number on a line of its own is usually just the next operand.
    let continues = above.ends_with(['+', '-', '*', '/', '^', '=', ',', '(', '[', '{', '<'])
        || [" then", " do", "else"]
            .iter()
            .any(|word| above.ends_with(word));
    if continues {
        return fills_gap(digits, below, Ends::Excluded);
    }
    fills_gap(digits, below, Ends::Included) || fills_gap(digits, above, Ends::Included)
}

/// Whether a line of digits holds the exponents of the line that is entered after it.
pub(crate) fn is_raised_over(digits: &str, line: &str) -> bool {
    let line = code(line.lines().next().unwrap_or(""), "#");
    is_digits(digits) && fills_gap(&plain_spaces(digits), &line, Ends::Included)
}

/// Whether the end of a line counts as a gap.
#[derive(Clone, Copy, PartialEq)]
enum Ends {
    Included,
    Excluded,
}

/// Whether some number of `digits` stands just where `line` has left room for it.
fn fills_gap(digits: &str, line: &str, ends: Ends) -> bool {
    let mut column = 0;
    for number in digits.trim_end().split(' ') {
        let start = column;
        column += number.len() + 1;
        if number.is_empty() {
            continue;
        }
        let Some((before, rest)) = line.split_at_checked(start) else {
            continue;
        };
        let fits = match rest.split_at_checked(number.len()) {
            Some((gap, after)) if gap.trim().is_empty() => is_gap(before, after),
            Some((bar, after)) => ends == Ends::Included && is_fraction_bar(before, bar, after),
            None => ends == Ends::Included && rest.is_empty() && ends_in_variable(before),
        };
        if fits {
            return true;
        }
    }
    false
}

/// Whether a blank between these two texts is one that a polynomial would not have by itself.
fn is_gap(before: &str, after: &str) -> bool {
    let ends_term = [" +", " -", ",", ")", "}"]
        .iter()
        .any(|own| after.starts_with(own));
    if ends_term {
        return before.ends_with(|c: char| c.is_alphanumeric() || c == ')');
    }
    // Longer names may be commands or keywords, which have spaces around them.
    let letters = after.chars().take_while(|c| c.is_alphabetic());
    ends_in_variable(before) && letters.count() == 1
}

/// Whether a text ends in a single letter, perhaps with digits after it.
fn ends_in_variable(text: &str) -> bool {
    let text = text.trim_end_matches(|c: char| c.is_ascii_digit());
    text.chars().rev().take_while(|c| c.is_alphabetic()).count() == 1
}

fn is_fraction_bar(before: &str, bar: &str, after: &str) -> bool {
    let is_bar = bar.bytes().all(|byte| byte == b'-');
    is_bar && before.ends_with([' ', '(']) && after.starts_with(char::is_alphabetic)
}

/// Whether a statement looks like the main line of the printed form, without the others.
pub(crate) fn seems_flattened(statement: &str) -> bool {
    if !statement.starts_with('o') && !statement.contains("ideal") {
        return false;
    }
    let line = code(statement.lines().next().unwrap_or(""), "#");
    let is_labelled = after_label(&line, 'o').is_some_and(|rest| rest.starts_with(" = "));
    // People who put a space before this parenthesis tend to put one after it too.
    let is_ideal = line.contains("ideal (") && !line.contains("ideal ( ");
    if !is_labelled && !is_ideal {
        return false;
    }
    let mut blanks = line.match_indices(' ');
    blanks.any(|(at, _)| is_gap(&line[..at], &line[at + 1..]))
        || ["- -", "+ -"]
            .iter()
            .any(|bar| is_labelled && line.contains(bar))
}
