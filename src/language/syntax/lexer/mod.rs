//! Text into tokens. Typographic and LaTeX spellings become the same tokens as their ASCII twins.
//!
//! As in `nom`, each small reader returns the rest of the input first, and then what it has read.

mod names;
mod numerals;
mod strings;
mod symbols;
mod token;

use nom::branch::alt;
use nom::bytes::complete::{take_till, take_while1};
use nom::character::complete::{char, one_of};
use nom::combinator::{recognize, verify};
use nom::multi::many0_count;
use nom::{IResult, Parser};

use super::failure::shorten;
use super::{Failure, Outcome, Span};
pub(crate) use numerals::{numeral, numeral_value};
pub(crate) use strings::quoted;
pub(crate) use token::{Keyword, Kind, Symbol, Terminal, Token};

/// The LaTeX commands that only affect layout.
const LATEX_LAYOUT: [&str; 10] = [
    "left", "right", "big", "bigl", "bigr", "Big", "Bigl", "Bigr", "quad", "qquad",
];

/// The token that starts at or after byte `position` of `source`. If `scientific`, `2e-1` is one
/// number.
pub(crate) fn token(source: &str, position: usize, scientific: bool) -> Outcome<Token> {
    let input = skip_blank(&source[position..]);
    let start = source.len() - input.len();
    // Not all that is skipped is space: `gb\left(I\right)` is a call. LaTeX's `\,` is a space.
    let is_spaced = source[position..start].contains(|c: char| c.is_whitespace() || c == ',');
    let (rest, kind) = read_kind(input, start, scientific)?;
    Ok(Token {
        kind,
        span: Span::new(start, source.len() - rest.len()),
        is_spaced,
    })
}

/// Whether `name` reads back as one name.
pub(crate) fn is_name(name: &str) -> bool {
    matches!(token(name, 0, false), Ok(Token { kind: Kind::Word(word), .. }) if word == name)
}

/// Skips spaces, comments, and LaTeX that only affects layout.
fn skip_blank(input: &str) -> &str {
    let skipped: IResult<_, _> = many0_count(alt((
        take_while1(|c: char| (c.is_whitespace() && c != '\n') || c == '$'),
        recognize((char('#'), take_till(|c| c == '\n'))),
        recognize((char('\\'), one_of(",;:! ()[]"))),
        verify(symbols::latex_command, |name: &str| {
            LATEX_LAYOUT.contains(&name)
        }),
    )))
    .parse(input);
    skipped.map_or(input, |(rest, _)| rest)
}

/// Reads one token from `input`, which begins at byte `start` of the source.
fn read_kind(input: &str, start: usize, scientific: bool) -> Outcome<(&str, Kind)> {
    let Some(first) = input.chars().next() else {
        return Ok((input, Kind::End));
    };
    if first == '\n' {
        return Ok((&input[1..], Kind::Newline));
    }
    if let Ok((rest, _)) = numeral(input, scientific) {
        return Ok((rest, Kind::Number));
    }
    if let Some((rest, name)) = names::word(input) {
        let kind = match Keyword::of(&name) {
            Some(keyword) => Kind::Keyword(keyword),
            None => Kind::Word(name),
        };
        return Ok((rest, kind));
    }
    if strings::OPENING_QUOTES.contains(&first) {
        return read_string(input, start);
    }
    if let Some((rest, digits)) = numerals::superscript(input) {
        return Ok((rest, Kind::Superscript(digits)));
    }
    refuse_foreign_habit(input, start)?;
    if let Some(found) = symbols::symbol(input) {
        return Ok(found);
    }
    let Ok((rest, command)) = symbols::latex_command(input) else {
        return Err(unexpected_character(first).at(Span::new(start, start + first.len_utf8())));
    };
    let Some(kind) = symbols::latex_symbol(command) else {
        let message = format!(
            "the LaTeX command `\\{}` has no meaning here",
            shorten(command, 30)
        );
        return Err(Failure::new(message).at(Span::new(start, start + 1 + command.len())));
    };
    Ok((rest, kind))
}

fn read_string(input: &str, start: usize) -> Outcome<(&str, Kind)> {
    let Some((rest, text)) = strings::string(input) else {
        let line = input.find('\n').unwrap_or(input.len());
        let failure = Failure::new("this string has no closing quote");
        return Err(failure.at(Span::new(start, start + line)));
    };
    // A byte that could not be decoded is refused inside a string as it is outside one.
    let typed = &input[..input.len() - rest.len()];
    if let Some(at) = typed.find(char::REPLACEMENT_CHARACTER) {
        refuse_foreign_habit(&typed[at..], start + at)?;
    }
    Ok((rest, Kind::Text(text)))
}

fn refuse_foreign_habit(input: &str, start: usize) -> Outcome<()> {
    match symbols::foreign_habit(input) {
        Some((habit, hint)) => Err(Failure::new(format!("unexpected `{habit}`"))
            .at(Span::new(start, start + habit.len()))
            .hint(hint)),
        None => Ok(()),
    }
}

fn unexpected_character(c: char) -> Failure {
    let failure = Failure::new(format!(
        "unexpected character `{}` (U+{:04X})",
        c.escape_debug(),
        u32::from(c)
    ));
    match c {
        '¼'..='¾' | '⅐'..='⅞' => failure.hint("a fraction is written `1/2`"),
        _ => failure,
    }
}
