//! Names. `x_1`, `x_{1}` and `x₁` are the same name, and so are `\alpha` and `α`.
//! Every kind of prime becomes `'`, and goes after a subscript: `f′₁` is `f_1'`.

use std::mem;

use nom::branch::alt;
use nom::bytes::complete::{tag, take_while1};
use nom::character::complete::{char, hex_digit1, satisfy};
use nom::combinator::value;
use nom::multi::many1_count;
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};

use super::numerals::script_digits;
use super::symbols::latex_command;
use crate::engine::polynomial::notation::{GREEK, SUBSCRIPTS};

/// The LaTeX commands whose argument is a name.
const FONTS: [&str; 4] = ["mathit", "mathrm", "mathbb", "operatorname"];

/// The spellings of a prime. Word processors put the quotation mark in place of the apostrophe.
const PRIMES: [&str; 4] = ["'", "′", "’", "ʼ"];

/// The name or keyword that `input` starts with, and what follows it.
pub(super) fn word(input: &str) -> Option<(&str, String)> {
    let (mut rest, mut name) = match latex_name(input) {
        Some(found) => found,
        None if input.starts_with(|c| is_letter(c) || c == '_') => (input, String::new()),
        None => return None,
    };
    // After a LaTeX name only a subscript belongs to it: `\alpha x` and `\mathit{a}x` are products.
    let is_plain = name.is_empty();
    let mut primes = 0;
    loop {
        let before_primes = primes;
        while let Some((after, count)) = prime_mark(rest) {
            primes += count;
            rest = after;
        }
        let follows_prime = primes > before_primes;
        if let Some((after, index)) = subscript(rest) {
            name.push('_');
            name.push_str(&index);
            rest = after;
            // The digit in `x_{1}2` is no part of the subscript.
            if rest.starts_with(|c: char| c.is_ascii_digit()) {
                break;
            }
            continue;
        }
        let Some(c) = rest.chars().next() else { break };
        let belongs = match c {
            '_' => true,
            // The digit in `x'2` is no index.
            '0'..='9' if follows_prime => false,
            '0'..='9' => is_plain || name.contains('_'),
            _ => is_plain && is_letter(c),
        };
        if !belongs {
            break;
        }
        // A letter after primes starts the next factor of a word such as `x'y`.
        if is_letter(c) {
            name.push_str(&"'".repeat(mem::take(&mut primes)));
        }
        name.push(upright(c));
        rest = &rest[c.len_utf8()..];
    }
    Some((rest, name + &"'".repeat(primes)))
}

/// The number of primes in the mark that `input` starts with, which may be LaTeX's `^{\prime}`.
fn prime_mark(input: &str) -> Option<(&str, usize)> {
    let single = PRIMES.iter().find_map(|prime| input.strip_prefix(prime));
    if let Some(rest) = single.or_else(|| input.strip_prefix("^\\prime")) {
        return Some((rest, 1));
    }
    let marks: IResult<_, _> = alt((
        value(2, char('″')),
        value(3, char('‴')),
        delimited(tag("^{"), many1_count(tag("\\prime")), char('}')),
    ))
    .parse(input);
    marks.ok()
}

/// The index in `_{12}` or `₁₂`.
fn subscript(input: &str) -> Option<(&str, String)> {
    let braced: IResult<_, _> =
        delimited(tag("_{"), take_while1(char::is_alphanumeric), char('}')).parse(input);
    match braced {
        Ok((rest, index)) => Some((rest, index.to_string())),
        Err(_) => script_digits(input, &SUBSCRIPTS),
    }
}

/// Raised and lowered letters are alphabetic too, but reading `xⁿ` as a name would hide a mistake.
fn is_letter(c: char) -> bool {
    let is_raised_or_lowered = matches!(
        c,
        'ˆ' | 'ª' | 'º' | '\u{2b0}'..='\u{2ff}' | '\u{1d2c}'..='\u{1d6a}' | '\u{2070}'..='\u{209f}'
    );
    c.is_alphabetic() && !is_raised_or_lowered
}

/// The plain letter for one of the mathematical italics that PDF files hold.
fn upright(c: char) -> char {
    match u32::from(c) {
        code @ 0x1d434..=0x1d44d => char::from(b'A' + (code - 0x1d434) as u8),
        code @ 0x1d44e..=0x1d467 => char::from(b'a' + (code - 0x1d44e) as u8),
        // Unicode has its italic h apart, as the Planck constant.
        0x210e => 'h',
        _ => c,
    }
}

/// A name that LaTeX sets as one symbol: `\alpha`, `\mathit{rate}`, `\mathbb{Q}`.
fn latex_name(input: &str) -> Option<(&str, String)> {
    let (rest, command) = latex_command(input).ok()?;
    if let Some(letter) = greek_letter(command) {
        return Some((rest, letter));
    }
    if !FONTS.contains(&command) {
        return None;
    }
    let mut rest = rest.strip_prefix('{')?;
    let mut name = String::new();
    while !rest.starts_with('}') {
        let (after, c) = latex_character(rest)?;
        name.push(c);
        rest = after;
    }
    if name.is_empty() || name.starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    Some((&rest[1..], name))
}

fn greek_letter(command: &str) -> Option<String> {
    let command = match command {
        "epsilon" => "varepsilon",
        "phi" => "varphi",
        other => other,
    };
    let (letter, _) = GREEK.iter().find(|(_, name)| *name == command)?;
    Some(letter.to_string())
}

/// One character of a name in LaTeX. A letter that LaTeX cannot set is written by its code, as in
/// `\mathrm{U0436}`.
fn latex_character(input: &str) -> Option<(&str, char)> {
    let coded: IResult<_, _> = delimited(tag("\\mathrm{U"), hex_digit1, char('}')).parse(input);
    if let Ok((rest, code)) = coded {
        let c = char::from_u32(u32::from_str_radix(code, 16).ok()?)?;
        return is_letter(c).then_some((rest, c));
    }
    let underscore = preceded(char('\\'), char('_'));
    let plain: IResult<_, _> =
        alt((underscore, satisfy(|c| c.is_ascii_alphanumeric()))).parse(input);
    plain.ok()
}
