//! Tokens. Typographic and LaTeX spellings become the same tokens as their ASCII twins.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_while, take_while1};
use nom::character::complete::{alpha1, char, digit1, one_of, satisfy};
use nom::combinator::{opt, recognize, verify};
use nom::multi::many0_count;
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};

use super::{Failure, Outcome, Span};
use crate::engine::polynomial::notation::{GREEK, SUBSCRIPTS, SUPERSCRIPTS};
use crate::engine::{Integer, Rational, Result, number};

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Kind {
    Number,
    /// A name, with any subscript spelt `_1`.
    Word(String),
    Text(String),
    /// A raised whole number, as ASCII.
    Superscript(String),
    /// An operator, bracket or reserved word, in its ASCII spelling; `⟨` and `⟩` stay apart from `<` and `>`.
    Symbol(&'static str),
    Newline,
    End,
}

#[derive(Debug, Clone)]
pub(crate) struct Token {
    pub(crate) kind: Kind,
    pub(crate) span: Span,
    /// Whether blank space precedes it.
    pub(crate) is_spaced: bool,
}

pub(crate) const RESERVED: [&str; 13] = [
    "if", "then", "else", "and", "or", "not", "in", "mod", "for", "do", "end", "true", "false",
];

#[rustfmt::skip]
const SYMBOLS: [(&str, &str); 57] = [
    ("**", "^"), ("==", "=="), ("!=", "!="), ("<=", "<="), (">=", ">="), ("..", ".."),
    ("+", "+"), ("-", "-"), ("*", "*"), ("/", "/"), ("^", "^"), ("(", "("), (")", ")"), ("[", "["), ("]", "]"),
    ("{", "{"), ("}", "}"), ("<", "<"), (">", ">"), (",", ","), (";", ";"), ("=", "="), (".", "."), ("?", "?"),
    ("−", "-"), ("–", "-"), ("‐", "-"), ("‑", "-"), ("‒", "-"), ("—", "-"), ("·", "*"), ("⋅", "*"), ("∙", "*"),
    ("×", "*"), ("∗", "*"), ("÷", "/"), ("⁄", "/"), ("∕", "/"), ("ˆ", "^"), ("≠", "!="), ("≤", "<="), ("≥", ">="),
    ("⩽", "<="), ("⩾", ">="), ("≻", ">"), ("∈", "in"), ("⟨", "⟨"), ("⟩", "⟩"), ("\u{2329}", "⟨"), ("\u{232a}", "⟩"),
    ("\u{3008}", "⟨"), ("\u{3009}", "⟩"), ("\\{", "{"), ("\\}", "}"), ("⊂", "in"), ("⊆", "in"),
    ("∉", "∉"),
];

#[rustfmt::skip]
const LATEX_SYMBOLS: [(&str, &str); 19] = [
    ("cdot", "*"), ("times", "*"), ("div", "/"), ("langle", "⟨"), ("rangle", "⟩"), ("frac", "\\frac"),
    ("dfrac", "\\frac"), ("tfrac", "\\frac"), ("le", "<="), ("leq", "<="), ("ge", ">="), ("geq", ">="), ("ne", "!="),
    ("neq", "!="), ("in", "in"), ("succ", ">"), ("notin", "∉"), ("subset", "in"), ("subseteq", "in"),
];

/// What other languages write, and how gbs spells it.
const HABITS: [(&str, &str); 13] = [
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
    (
        "'",
        "a string takes double quotes; a derivative is `diff(f, x)`",
    ),
    ("...", "a range is written `x1..x8`"),
    ("…", "a range is written `x1..x8`"),
    (":", "the quotient of ideals is `quotient(I, J)`"),
    ("∩", "write `intersect(I, J)`"),
    (
        "\u{fffd}",
        "this byte is not UTF-8 and its code page is unknown; save the file as UTF-8",
    ),
];

fn latex_command(input: &str) -> IResult<&str, &str> {
    preceded(char('\\'), alpha1).parse(input)
}

/// Spaces, comments, and LaTeX that only affects layout.
fn blank(input: &str) -> IResult<&str, usize> {
    let is_layout = |name: &str| {
        [
            "left", "right", "big", "bigl", "bigr", "Big", "Bigl", "Bigr", "quad", "qquad",
        ]
        .contains(&name)
    };
    many0_count(alt((
        take_while1(|c: char| c != '\n' && c.is_whitespace() || c == '$'),
        recognize((char('#'), take_till(|c| c == '\n'))),
        recognize((char('\\'), one_of(",;:! ()[]"))),
        verify(latex_command, is_layout),
    )))
    .parse(input)
}

/// A decimal number, with a power of ten if `scientific`.
pub(crate) fn numeral(input: &str, scientific: bool) -> IResult<&str, &str> {
    let fraction = || (char('.'), digit1);
    let (rest, plain) =
        alt((recognize((digit1, opt(fraction()))), recognize(fraction()))).parse(input)?;
    let (_, exponent) = opt(recognize((one_of("eE"), opt(one_of("+-−")), digit1))).parse(rest)?;
    let length = plain.len() + exponent.filter(|_| scientific).map_or(0, str::len);
    Ok((&input[length..], &input[..length]))
}

/// The exact value of what [`numeral`] accepts.
pub(crate) fn numeral_value(text: &str) -> Result<Rational> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, decimals) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    if whole.len() == text.len() {
        return Ok(number::rational(number::parse_digits(text)?));
    }
    let size = number::parse_digits(exponent.trim_start_matches(['+', '-', '−']))?;
    let exponent = if exponent.starts_with(['-', '−']) {
        -size
    } else {
        size
    } - Integer::from(decimals.len());
    let scale = number::power(&number::rational(10), &exponent)?;
    Ok(number::fraction(
        number::parse_digits(&format!("{whole}{decimals}"))? * scale.numer(),
        scale.denom(),
    ))
}

fn script_digit(c: char, script: &[char; 10]) -> Option<char> {
    script
        .iter()
        .position(|&digit| digit == c)
        .map(|digit| char::from(b'0' + digit as u8))
}

/// Raised and lowered letters are alphabetic too, but reading `xⁿ` as a name would hide a mistake.
fn is_letter(c: char) -> bool {
    c.is_alphabetic()
        && !matches!(c, 'ˆ' | 'ª' | 'º' | '\u{2b0}'..='\u{2ff}' | '\u{1d2c}'..='\u{1d6a}' | '\u{2070}'..='\u{209f}')
}

/// The plain letter for one of the mathematical italics that PDF files hold.
fn upright(c: char) -> char {
    match u32::from(c) {
        code @ 0x1d434..=0x1d44d => char::from(b'A' + (code - 0x1d434) as u8),
        code @ 0x1d44e..=0x1d467 => char::from(b'a' + (code - 0x1d44e) as u8),
        0x210e => 'h',
        _ => c,
    }
}

/// A name that LaTeX sets as one symbol: `\alpha`, `\mathit{rate}`, `\mathbb{Q}`.
fn latex_name(input: &str) -> Option<(&str, String)> {
    let (rest, command) = latex_command(input).ok()?;
    let command = match command {
        "epsilon" => "varepsilon",
        "phi" => "varphi",
        other => other,
    };
    if let Some((letter, _)) = GREEK.iter().find(|greek| greek.1 == command) {
        return Some((rest, letter.to_string()));
    }
    let mut rest = rest
        .strip_prefix('{')
        .filter(|_| ["mathit", "mathrm", "mathbb", "operatorname"].contains(&command))?;
    let mut name = String::new();
    loop {
        let code: IResult<_, _> = delimited(
            tag("\\mathrm{U"),
            take_while1(|c: char| c.is_ascii_hexdigit()),
            char('}'),
        )
        .parse(rest);
        let letter: IResult<_, _> = alt((
            preceded(char('\\'), char('_')),
            satisfy(|c| c.is_ascii_alphanumeric()),
        ))
        .parse(rest);
        let next = match (code, letter) {
            (Ok((after, code)), _) => (
                after,
                char::from_u32(u32::from_str_radix(code, 16).ok()?).filter(|&c| is_letter(c))?,
            ),
            (_, Ok(next)) => next,
            _ => {
                return Some((
                    rest.strip_prefix('}')
                        .filter(|_| name.starts_with(|c: char| !c.is_ascii_digit()))?,
                    name,
                ));
            }
        };
        rest = next.0;
        name.push(next.1);
    }
}

fn word(input: &str) -> Option<(&str, String)> {
    let (mut rest, mut name) = latex_name(input).or_else(|| {
        input
            .starts_with(|c| is_letter(c) || c == '_')
            .then(|| (input, String::new()))
    })?;
    // After a LaTeX name only a subscript belongs to it.
    let is_open = name.is_empty();
    loop {
        let braced: IResult<_, _> =
            delimited(tag("_{"), take_while1(char::is_alphanumeric), char('}')).parse(rest);
        let lowered: IResult<_, _> = take_while1(|c| SUBSCRIPTS.contains(&c))(rest);
        let (after, index) = match (braced, lowered, rest.chars().next()) {
            (Ok((after, index)), ..) => (after, index.to_string()),
            (_, Ok((after, index)), _) => (
                after,
                index
                    .chars()
                    .filter_map(|c| script_digit(c, &SUBSCRIPTS))
                    .collect(),
            ),
            (.., Some(c))
                if c == '_'
                    || c.is_ascii_digit() && (is_open || name.contains('_'))
                    || is_letter(c) && is_open =>
            {
                name.push(upright(c));
                rest = &rest[c.len_utf8()..];
                continue;
            }
            _ => return Some((rest, name)),
        };
        name.extend(["_", &index]);
        rest = after;
        if rest.starts_with(|c: char| c.is_ascii_digit()) {
            return Some((rest, name));
        }
    }
}

/// The contents of a string that opens with `quote`. Only `\"`, `\\` and `\u{…}` are escapes, so paths and LaTeX stay
/// as they are typed.
fn text(mut rest: &str, quote: char) -> Option<(&str, String)> {
    let mut text = String::new();
    loop {
        let coded: IResult<_, _> = delimited(
            tag("\\u{"),
            take_while(|c: char| c.is_ascii_hexdigit()),
            char('}'),
        )
        .parse(rest);
        let coded = coded.ok().and_then(|(after, code)| {
            Some((after, char::from_u32(u32::from_str_radix(code, 16).ok()?)?))
        });
        let (after, c) = match rest.chars().next()? {
            _ if let Some(coded) = coded => coded,
            '\n' => return None,
            c if c == '"' || quote != '"' && "“”»".contains(c) => {
                return Some((&rest[c.len_utf8()..], text));
            }
            '\\' if rest[1..].starts_with(['"', '\\']) => {
                (&rest[2..], char::from(rest.as_bytes()[1]))
            }
            c => (&rest[c.len_utf8()..], c),
        };
        text.push(c);
        rest = after;
    }
}

/// A string as source text that reads back the same.
pub(crate) fn quoted(text: &str) -> String {
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if c.is_control() || c == '\u{fffd}' || super::source::is_invisible(c) => {
            c.escape_unicode().to_string()
        }
        _ => c.to_string(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

/// The token that starts at or after byte `position` of `source`.
pub(crate) fn token(source: &str, position: usize, scientific: bool) -> Outcome<Token> {
    let input = blank(&source[position..]).map_or(&source[position..], |(rest, _)| rest);
    let start = source.len() - input.len();
    // `gb\left(I\right)` is a call, and `$` is no space either.
    let is_spaced = source[position..start].contains(|c: char| c.is_whitespace() || c == ',');
    let token = |rest: &str, kind| {
        Ok(Token {
            kind,
            span: Span::new(start, source.len() - rest.len()),
            is_spaced,
        })
    };
    let refuse =
        |length: usize, message: String| Failure::new(message).at(Span::new(start, start + length));
    let Some(first) = input.chars().next() else {
        return token(input, Kind::End);
    };
    if first == '\n' {
        return token(&input[1..], Kind::Newline);
    }
    if let Ok((rest, _)) = numeral(input, scientific) {
        return token(rest, Kind::Number);
    }
    if let Some((rest, name)) = word(input) {
        return token(
            rest,
            RESERVED
                .iter()
                .find(|&&word| word == name)
                .map_or(Kind::Word(name), |word| Kind::Symbol(word)),
        );
    }
    if "\"“”„«".contains(first) {
        return match text(&input[first.len_utf8()..], first) {
            Some((rest, _))
                if let Some(at) = input[..input.len() - rest.len()].find('\u{fffd}') =>
            {
                self::token(source, start + at, scientific)
            }
            Some((rest, text)) => token(rest, Kind::Text(text)),
            None => Err(refuse(
                input.find('\n').unwrap_or(input.len()),
                "this string has no closing quote".into(),
            )),
        };
    }
    let raised: IResult<_, _> =
        (opt(char('⁻')), take_while1(|c| SUPERSCRIPTS.contains(&c))).parse(input);
    if let Ok((rest, (minus, digits))) = raised {
        let digits = digits
            .chars()
            .filter_map(|c| script_digit(c, &SUPERSCRIPTS));
        return token(
            rest,
            Kind::Superscript(minus.map(|_| '-').into_iter().chain(digits).collect()),
        );
    }
    if let Some((habit, hint)) = HABITS
        .iter()
        .find(|(habit, _)| input.starts_with(habit) && !input.starts_with("!="))
    {
        return Err(refuse(habit.len(), format!("unexpected `{habit}`")).hint(*hint));
    }
    if let Some((spelling, symbol)) = SYMBOLS
        .iter()
        .find(|(spelling, _)| input.starts_with(spelling))
    {
        return token(&input[spelling.len()..], Kind::Symbol(symbol));
    }
    match latex_command(input) {
        Ok((rest, name)) => match LATEX_SYMBOLS.iter().find(|entry| entry.0 == name) {
            Some((_, symbol)) => token(rest, Kind::Symbol(symbol)),
            None => Err(refuse(
                name.len() + 1,
                format!(
                    "the LaTeX command `\\{}` has no meaning here",
                    super::failure::shorten(name, 30)
                ),
            )),
        },
        Err(_) => Err(refuse(
            first.len_utf8(),
            format!(
                "unexpected character `{}` (U+{:04X})",
                first.escape_debug(),
                u32::from(first)
            ),
        )
        .hint_if(
            matches!(first, '¼'..='¾' | '⅐'..='⅞').then(|| "a fraction is written `1/2`".into()),
        )),
    }
}

/// Whether `name` reads back as one name.
pub(crate) fn is_name(name: &str) -> bool {
    matches!(token(name, 0, false), Ok(Token { kind: Kind::Word(word), .. }) if word == name)
}
