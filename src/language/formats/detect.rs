//! Telling the format of a file. Each test of content is for something that no working gbs script
//! starts with.

use super::cursor::Cursor;
use super::printed::Printed;
use super::{Companion, Format, macaulay2, msolve, stacked};
use crate::language::syntax::{STATEMENT_WORDS, Source, Span, lexer};

/// How many lines, comments aside, are searched for a declaration.
const LINES_SEARCHED: usize = 20;

const COMMENT_MARKS: [&str; 3] = ["#", "//", "--"];

impl Format {
    /// The format of a source, by its extension or else its content; `None` for a gbs script.
    pub(crate) fn of(source: &Source) -> Option<Self> {
        let extension = source.path.as_deref().and_then(|path| path.extension());
        let extension = extension
            .unwrap_or_default()
            .to_string_lossy()
            .to_lowercase();
        match extension.as_str() {
            "gbs" => None,
            "ms" if states_its_ring(source) => Some(Self::Printed),
            "ms" => Some(Self::Msolve),
            "sing" => Some(Self::Singular),
            "m2" => Some(Self::Macaulay2),
            "phc" => Some(Self::Phcpack),
            "xml" => Some(Self::SymbolicData),
            "mat" => Some(Self::FourTiTwo),
            _ if states_its_ring(source) => Some(Self::Printed),
            _ if is_companion(source) => Some(Self::FourTiTwo),
            _ => by_content(&source.text),
        }
    }

    /// The format of a source that is known to be data. Output that states no ring is not told
    /// apart by [`Self::of`], since it runs as a script too.
    pub(crate) fn of_data(source: &Source) -> Option<Self> {
        let whole = Span::new(0, source.text.len());
        let is_printed = !matches!(Printed::in_file(source), Ok(None));
        match Self::of(source) {
            Some(Self::Msolve | Self::Singular | Self::Macaulay2) | None if is_printed => {
                Some(Self::Printed)
            }
            // Its reader says why this is refused.
            None if stacked::check(&source.text, whole, "#").is_err() => Some(Self::Printed),
            format => format,
        }
    }
}

fn states_its_ring(source: &Source) -> bool {
    match Printed::in_file(source) {
        Ok(printed) => printed.is_some_and(|printed| printed.ring.is_some()),
        Err(_) => source.text.contains("#monomial order:"),
    }
}

/// A companion of a 4ti2 matrix starts with its size, but may hold more than numbers.
fn is_companion(source: &Source) -> bool {
    let first = source.text.lines().find(|line| !line.trim().is_empty());
    source.path.as_deref().and_then(Companion::of).is_some() && first.is_some_and(is_size)
}

fn by_content(text: &str) -> Option<Format> {
    if macaulay2::starts_as_transcript(text) {
        return Some(Format::Macaulay2);
    }
    let code = text.lines().map(str::trim).filter(|line| is_code(line));
    let lines: Vec<&str> = code.take(LINES_SEARCHED).collect();
    let first = *lines.first()?;
    let second = lines.get(1).copied().unwrap_or("");
    if first.starts_with("<?xml") || (first.starts_with('<') && text.contains("</vars>")) {
        return Some(Format::SymbolicData);
    }
    if starts_matrix(first, second) {
        return Some(Format::FourTiTwo);
    }
    if is_numbers(first) && second.contains(char::is_alphabetic) && starts_polynomials(text) {
        return Some(Format::Phcpack);
    }
    if is_names(first.trim_end_matches(',')) && is_numbers(second) && lines.len() > 2 {
        return Some(Format::Msolve);
    }
    if lines.iter().any(|line| is_singular(line)) {
        return Some(Format::Singular);
    }
    let mut after_preamble = lines.iter().skip_while(|line| is_macaulay2_preamble(line));
    let has_ideal = text.contains("ideal") || text.contains("monomialIdeal");
    if after_preamble
        .next()
        .is_some_and(|line| is_macaulay2_ring(line))
        && has_ideal
    {
        return Some(Format::Macaulay2);
    }
    None
}

fn is_code(line: &str) -> bool {
    !line.is_empty() && !COMMENT_MARKS.iter().any(|mark| line.starts_with(mark))
}

fn is_numbers(line: &str) -> bool {
    !line.is_empty()
        && line
            .chars()
            .all(|c| c.is_ascii_digit() || c == '-' || c.is_whitespace())
}

fn is_names(line: &str) -> bool {
    let source = Source::new("", line);
    let mut cursor = Cursor::new(&source, &[]);
    let is_plain = |name: &str| lexer::is_name(name) && !STATEMENT_WORDS.contains(&name);
    while msolve::name(&mut cursor).is_some_and(|name| is_plain(&name)) {
        if !cursor.take(",") {
            return cursor.is_at_end();
        }
    }
    line.split(',').map(str::trim).all(is_plain)
}

/// Whether what follows the first line starts like a polynomial that ends in `;`. A script could
/// only use its variables after a statement that declares a ring, and prose may follow the last
/// `;`.
fn starts_polynomials(text: &str) -> bool {
    let Some((first, _)) = text.split_once(';') else {
        return false;
    };
    let is_statement_word = |word: &str| {
        STATEMENT_WORDS
            .iter()
            .any(|own| own.eq_ignore_ascii_case(word))
    };
    let mut words = first.split(|c: char| !c.is_alphanumeric() && c != '_');
    let is_polynomial = !first.contains(['=', '"', '#', '[', ',']) && !words.any(is_statement_word);
    is_polynomial || !text.contains("ring")
}

/// The numbers of rows and columns.
fn is_size(line: &str) -> bool {
    is_numbers(line) && line.split_whitespace().count() == 2 && !line.contains('-')
}

/// The numbers of rows and columns, and then a row, unless there are none.
fn starts_matrix(first: &str, second: &str) -> bool {
    let has_no_rows = first.starts_with("0 ") && second.is_empty();
    is_size(first) && (is_numbers(second) || has_no_rows)
}

/// What follows the first `=` of a line.
fn assigned_value(line: &str) -> &str {
    line.split_once('=')
        .map_or("", |(_, value)| value.trim_start())
}

/// `ring r = 0, ...`, `ring r = (0, a), ...`, `ring r;` or `LIB "..."`.
fn is_singular(line: &str) -> bool {
    let Some(rest) = line.strip_prefix("ring ") else {
        return line.starts_with("LIB \"") || line.starts_with("LIB\"");
    };
    let is_default = rest
        .split_once(';')
        .is_some_and(|(name, _)| lexer::is_name(name.trim()));
    is_default || assigned_value(line).starts_with(|c: char| c.is_ascii_digit() || c == '(')
}

fn is_macaulay2_preamble(line: &str) -> bool {
    let starts = ["needsPackage", "loadPackage"];
    line.trim_end_matches(';') == "restart" || starts.iter().any(|own| line.starts_with(own))
}

/// `QQ[...]` or `R = ZZ/p[...]`, without the word `ring`.
fn is_macaulay2_ring(line: &str) -> bool {
    let is_ring = |text: &str| {
        ["QQ[", "ZZ/", "(ZZ/"]
            .iter()
            .any(|own| text.starts_with(own))
    };
    !line.to_lowercase().contains("ring ") && (is_ring(line) || is_ring(assigned_value(line)))
}
