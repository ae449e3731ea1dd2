//! Other systems' files, in and out. A foreign file is data: nothing in it is run, and what is not understood is refused
//! with its place.

mod cursor;
pub(crate) mod export;
mod four_ti_two;
mod macaulay2;
mod msolve;
mod phcpack;
mod polynomial;
mod singular;
mod symbolic_data;

use std::sync::Arc;

use crate::engine::{Integer, Polynomial, Ring};
use crate::language::syntax::{Outcome, Source};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Format {
    Msolve,
    Singular,
    Macaulay2,
    Phcpack,
    SymbolicData,
    FourTiTwo,
}

pub(crate) enum Data {
    System(Ring, Vec<Polynomial>),
    Matrix(Vec<Vec<Integer>>),
}

impl Format {
    /// The format of a source, by its extension or else its content; `None` for a gbs script.
    pub(crate) fn of(source: &Source) -> Option<Self> {
        let extension = source
            .path
            .as_deref()
            .and_then(|path| path.extension())
            .map(|e| e.to_string_lossy().to_lowercase());
        match extension.as_deref() {
            Some("gbs") => None,
            Some("ms") => Some(Self::Msolve),
            Some("sing") => Some(Self::Singular),
            Some("m2") => Some(Self::Macaulay2),
            Some("phc") => Some(Self::Phcpack),
            Some("xml") => Some(Self::SymbolicData),
            Some("mat") => Some(Self::FourTiTwo),
            _ => Self::by_content(&source.text),
        }
    }

    /// Each test is for something that no working script starts with.
    fn by_content(text: &str) -> Option<Self> {
        let is_code = |line: &&str| {
            !line.is_empty() && !["#", "//", "--"].iter().any(|mark| line.starts_with(mark))
        };
        let lines: Vec<&str> = text
            .lines()
            .map(str::trim)
            .filter(is_code)
            .take(20)
            .collect();
        let first = *lines.first()?;
        let second = lines.get(1).copied().unwrap_or("");
        let is_numbers = |line: &str| {
            !line.is_empty()
                && line
                    .chars()
                    .all(|c| c.is_ascii_digit() || c == '-' || c.is_whitespace())
        };
        let is_names = |line: &str| {
            line.split(',').all(|name| {
                crate::language::syntax::lexer::is_name(name.trim())
                    && !crate::language::syntax::STATEMENT_WORDS.contains(&name.trim())
            })
        };
        let value = |line: &'_ str| {
            line.split_once('=')
                .map_or(String::new(), |(_, value)| value.trim_start().to_string())
        };
        let is_singular_ring = |line: &&str| {
            line.starts_with("ring ")
                && value(line).starts_with(|c: char| c.is_ascii_digit() || c == '(')
        };
        let is_macaulay2_ring = |line: &&str| {
            !line.to_lowercase().contains("ring ")
                && ["QQ[", "ZZ/"]
                    .iter()
                    .any(|field| line.starts_with(field) || value(line).starts_with(field))
        };
        match () {
            () if first.starts_with("<?xml")
                || first.starts_with('<') && text.contains("</vars>") =>
            {
                Some(Self::SymbolicData)
            }
            () if is_numbers(first)
                && first.split_whitespace().count() == 2
                && !first.contains('-')
                && (is_numbers(second) || first.starts_with("0 ") && second.is_empty()) =>
            {
                Some(Self::FourTiTwo)
            }
            () if is_numbers(first)
                && text.contains(';')
                && !text.contains("ring")
                && second.contains(char::is_alphabetic) =>
            {
                Some(Self::Phcpack)
            }
            () if is_names(first.trim_end_matches(','))
                && is_numbers(second)
                && lines.len() > 2 =>
            {
                Some(Self::Msolve)
            }
            () if lines.iter().any(is_singular_ring) => Some(Self::Singular),
            () if is_macaulay2_ring(&first) && text.contains("ideal") => Some(Self::Macaulay2),
            () => None,
        }
    }

    /// The data in a source, and notes on what was passed over.
    pub(crate) fn read(self, source: &Arc<Source>) -> Outcome<(Data, Vec<String>)> {
        let mut notes = Vec::new();
        let data = match self {
            Self::Msolve => msolve::read(source),
            Self::Singular => singular::read(source, &mut notes),
            Self::Macaulay2 => macaulay2::read(source, &mut notes),
            Self::Phcpack => phcpack::read(source, &mut notes),
            Self::SymbolicData => symbolic_data::read(source),
            Self::FourTiTwo => four_ti_two::read(source),
        };
        Ok((
            data.map_err(|failure| failure.at(Default::default()).within(source))?,
            notes,
        ))
    }
}
