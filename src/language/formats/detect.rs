//! Telling the format of a file. Each test of content is for something that no working gbs script
//! starts with.

use super::Format;
use crate::language::syntax::{STATEMENT_WORDS, Source, lexer};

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
            "ms" => Some(Self::Msolve),
            "sing" => Some(Self::Singular),
            "m2" => Some(Self::Macaulay2),
            "phc" => Some(Self::Phcpack),
            "xml" => Some(Self::SymbolicData),
            "mat" => Some(Self::FourTiTwo),
            _ => by_content(&source.text),
        }
    }
}

fn by_content(text: &str) -> Option<Format> {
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
    let counts_polynomials = is_numbers(first) && second.contains(char::is_alphabetic);
    if counts_polynomials && text.contains(';') && !text.contains("ring") {
        return Some(Format::Phcpack);
    }
    if is_names(first.trim_end_matches(',')) && is_numbers(second) && lines.len() > 2 {
        return Some(Format::Msolve);
    }
    if lines.iter().any(|line| is_singular_ring(line)) {
        return Some(Format::Singular);
    }
    if is_macaulay2_ring(first) && text.contains("ideal") {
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
    let mut names = line.split(',').map(str::trim);
    names.all(|name| lexer::is_name(name) && !STATEMENT_WORDS.contains(&name))
}

/// The numbers of rows and columns, and then a row, unless there are none.
fn starts_matrix(first: &str, second: &str) -> bool {
    let is_size =
        is_numbers(first) && first.split_whitespace().count() == 2 && !first.contains('-');
    let has_no_rows = first.starts_with("0 ") && second.is_empty();
    is_size && (is_numbers(second) || has_no_rows)
}

/// What follows the first `=` of a line.
fn assigned_value(line: &str) -> &str {
    line.split_once('=')
        .map_or("", |(_, value)| value.trim_start())
}

/// `ring r = 0, ...` or `ring r = (0, a), ...`.
fn is_singular_ring(line: &str) -> bool {
    line.starts_with("ring ")
        && assigned_value(line).starts_with(|c: char| c.is_ascii_digit() || c == '(')
}

/// `QQ[...]` or `R = ZZ/p[...]`, without the word `ring`.
fn is_macaulay2_ring(line: &str) -> bool {
    let is_ring = |text: &str| text.starts_with("QQ[") || text.starts_with("ZZ/");
    !line.to_lowercase().contains("ring ") && (is_ring(line) || is_ring(assigned_value(line)))
}
