//! Strings. Only `\"`, `\\` and `\u{…}` are escapes, so paths and LaTeX stay as they are typed.

use nom::bytes::complete::tag;
use nom::character::complete::{char, hex_digit1};
use nom::sequence::delimited;
use nom::{IResult, Parser};

use crate::language::syntax::source::is_invisible;

/// The ASCII quote, and those that word processors put in its place.
pub(super) const OPENING_QUOTES: [char; 5] = ['"', '“', '”', '„', '«'];

/// These close only a string that a typographic quote has opened.
const TYPOGRAPHIC_CLOSING_QUOTES: [char; 3] = ['“', '”', '»'];

/// The contents of the string that `input` starts with, and what follows it. `None` if the line
/// ends first.
pub(super) fn string(input: &str) -> Option<(&str, String)> {
    let is_typographic = !input.starts_with('"');
    let mut rest = input.strip_prefix(OPENING_QUOTES)?;
    let mut text = String::new();
    loop {
        if let Some((after, c)) = escape(rest) {
            text.push(c);
            rest = after;
            continue;
        }
        let c = rest.chars().next()?;
        rest = &rest[c.len_utf8()..];
        match c {
            '\n' => return None,
            '"' => return Some((rest, text)),
            _ if is_typographic && TYPOGRAPHIC_CLOSING_QUOTES.contains(&c) => {
                return Some((rest, text));
            }
            _ => text.push(c),
        }
    }
}

/// The character that an escape at the start of `input` stands for.
fn escape(input: &str) -> Option<(&str, char)> {
    let rest = input.strip_prefix('\\')?;
    if let Some(c @ ('"' | '\\')) = rest.chars().next() {
        return Some((&rest[1..], c));
    }
    let coded: IResult<_, _> = delimited(tag("u{"), hex_digit1, char('}')).parse(rest);
    let (rest, code) = coded.ok()?;
    Some((rest, char::from_u32(u32::from_str_radix(code, 16).ok()?)?))
}

/// A string as source text that reads back the same.
pub(crate) fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for c in text.chars() {
        if c == '"' || c == '\\' {
            quoted.extend(['\\', c]);
        } else if c.is_control() || c == char::REPLACEMENT_CHARACTER || is_invisible(c) {
            quoted.extend(c.escape_unicode());
        } else {
            quoted.push(c);
        }
    }
    quoted.push('"');
    quoted
}
