//! The spellings of operators and brackets: ASCII, typographic and LaTeX.

use nom::character::complete::{alpha1, char};
use nom::sequence::preceded;
use nom::{IResult, Parser};

use super::token::{Keyword, Kind, Symbol};

/// The symbol that `input` starts with, and what follows it. The longer spelling wins.
pub(super) fn symbol(input: &str) -> Option<(&str, Kind)> {
    if let Some(rest) = input.strip_prefix("\\not")
        && let Ok((rest, "equiv")) = latex_command(rest.trim_start_matches(' '))
    {
        return Some((rest, Kind::Symbol(Symbol::Incongruent)));
    }
    if let Some((spelling, rest)) = input.split_at_checked(2)
        && let Some(symbol) = of_two_characters(spelling)
    {
        return Some((rest, Kind::Symbol(symbol)));
    }
    let mut characters = input.chars();
    let kind = of_one_character(characters.next()?)?;
    Some((characters.as_str(), kind))
}

fn of_two_characters(spelling: &str) -> Option<Symbol> {
    Some(match spelling {
        "**" => Symbol::Caret,
        "==" => Symbol::Equal,
        "!=" => Symbol::Unequal,
        "<=" => Symbol::AtMost,
        ">=" => Symbol::AtLeast,
        ".." => Symbol::Range,
        "\\{" => Symbol::OpenBrace,
        "\\}" => Symbol::CloseBrace,
        _ => return None,
    })
}

fn of_one_character(character: char) -> Option<Kind> {
    Some(Kind::Symbol(match character {
        '+' => Symbol::Plus,
        '-' | '−' | '–' | '‐' | '‑' | '‒' | '—' => Symbol::Minus,
        '*' | '·' | '⋅' | '∙' | '×' | '∗' => Symbol::Star,
        '/' | '÷' | '⁄' | '∕' => Symbol::Slash,
        '^' | 'ˆ' => Symbol::Caret,
        '=' => Symbol::Assign,
        '≠' => Symbol::Unequal,
        '<' => Symbol::Less,
        '≤' | '⩽' => Symbol::AtMost,
        '>' | '≻' => Symbol::Greater,
        '≥' | '⩾' => Symbol::AtLeast,
        '∈' | '⊂' | '⊆' => return Some(Kind::Keyword(Keyword::In)),
        '∉' => Symbol::NotIn,
        '≡' => Symbol::Congruent,
        '≢' => Symbol::Incongruent,
        ':' | '∶' => Symbol::Colon,
        '∩' | '⋂' => Symbol::Cap,
        '(' => Symbol::OpenParenthesis,
        ')' => Symbol::CloseParenthesis,
        '[' => Symbol::OpenSquare,
        ']' => Symbol::CloseSquare,
        '{' => Symbol::OpenBrace,
        '}' => Symbol::CloseBrace,
        '⟨' | '\u{2329}' | '\u{3008}' => Symbol::OpenAngle,
        '⟩' | '\u{232a}' | '\u{3009}' => Symbol::CloseAngle,
        ',' => Symbol::Comma,
        ';' => Symbol::Semicolon,
        '.' => Symbol::Dot,
        '√' => Symbol::Radical,
        '?' => Symbol::Question,
        _ => return None,
    }))
}

/// The name of a LaTeX command, without its backslash.
pub(super) fn latex_command(input: &str) -> IResult<&str, &str> {
    preceded(char('\\'), alpha1).parse(input)
}

/// The symbol that a LaTeX command sets.
pub(super) fn latex_symbol(command: &str) -> Option<Kind> {
    Some(Kind::Symbol(match command {
        "cdot" | "times" => Symbol::Star,
        "div" => Symbol::Slash,
        "frac" | "dfrac" | "tfrac" => Symbol::Fraction,
        "sqrt" => Symbol::Radical,
        "ne" | "neq" => Symbol::Unequal,
        "le" | "leq" => Symbol::AtMost,
        "succ" => Symbol::Greater,
        "ge" | "geq" => Symbol::AtLeast,
        "in" | "subset" | "subseteq" => return Some(Kind::Keyword(Keyword::In)),
        "notin" => Symbol::NotIn,
        "equiv" => Symbol::Congruent,
        "mod" | "bmod" => return Some(Kind::Keyword(Keyword::Mod)),
        "pmod" => Symbol::Pmod,
        "colon" => Symbol::Colon,
        "cap" => Symbol::Cap,
        "langle" => Symbol::OpenAngle,
        "rangle" => Symbol::CloseAngle,
        _ => return None,
    }))
}

const QUOTATION: &str = "a string takes double quotes; a derivative is `diff(f, x)`";
const SATURATION: &str = "the saturation of I by J is `saturate(I, J)`";
const UNION: &str = "`+` gives the union of sets, and the sum of ideals";

/// What other languages write, and a hint on how gbs spells it.
const HABITS: &[(&str, &str)] = &[
    (":=", "a name is bound with `=`"),
    ("//", "a comment starts with `#`"),
    (
        "/*",
        "a comment starts with `#` and runs to the end of the line",
    ),
    (
        "%",
        "a comment starts with `#`; a remainder is `a mod b` or `nf(f, I)`",
    ),
    ("&&", "write `and`"),
    ("||", "write `or`"),
    ("!", "write `not`"),
    ("'", QUOTATION),
    ("’", QUOTATION),
    ("‘", QUOTATION),
    ("′", QUOTATION),
    ("...", "a range is written `x1..x8`"),
    ("…", "a range is written `x1..x8`"),
    ("∞", SATURATION),
    ("\\infty", SATURATION),
    ("∪", UNION),
    ("\\cup", UNION),
    (
        "\u{fffd}",
        "this byte is not UTF-8 and its code page is unknown; save the file as UTF-8",
    ),
];

/// The habit from another language that `input` starts with, and its hint.
pub(super) fn foreign_habit(input: &str) -> Option<(&'static str, &'static str)> {
    if input.starts_with("!=") {
        return None;
    }
    HABITS
        .iter()
        .find(|(habit, _)| input.starts_with(habit))
        .copied()
}
