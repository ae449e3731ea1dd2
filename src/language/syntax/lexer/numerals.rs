//! Decimal numbers, and raised and lowered digits.

use nom::branch::alt;
use nom::bytes::complete::take_while1;
use nom::character::complete::{char, digit1, one_of};
use nom::combinator::{opt, recognize};
use nom::{IResult, Parser};

use crate::engine::polynomial::notation::SUPERSCRIPTS;
use crate::engine::{Integer, Rational, Result, number};

/// A decimal number, with its power of ten if `scientific`.
pub(crate) fn numeral(input: &str, scientific: bool) -> IResult<&str, &str> {
    let fraction = || (char('.'), digit1);
    let mut mantissa = alt((recognize((digit1, opt(fraction()))), recognize(fraction())));
    let (rest, digits) = mantissa.parse(input)?;
    if !scientific {
        return Ok((rest, digits));
    }
    let (rest, _) = opt((one_of("eE"), opt(one_of("+-−")), digit1)).parse(rest)?;
    Ok((rest, &input[..input.len() - rest.len()]))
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
    };
    let shift = exponent - Integer::from(decimals.len());
    let scale = number::power(&number::rational(10), &shift)?;
    let digits = number::parse_digits(&format!("{whole}{decimals}"))?;
    Ok(number::fraction(digits * scale.numer(), scale.denom()))
}

/// The digits of `script` that `input` starts with, in ASCII.
pub(super) fn script_digits<'a>(input: &'a str, script: &[char; 10]) -> Option<(&'a str, String)> {
    let run: IResult<_, _> = take_while1(|c| script.contains(&c))(input);
    let (rest, digits) = run.ok()?;
    let ascii = |c: char| {
        let value = script.iter().position(|&digit| digit == c)?;
        char::from_digit(value as u32, 10)
    };
    Some((rest, digits.chars().filter_map(ascii).collect()))
}

/// A raised whole number such as `⁻¹²`, in ASCII.
pub(super) fn superscript(input: &str) -> Option<(&str, String)> {
    let Some(unsigned) = input.strip_prefix('⁻') else {
        return script_digits(input, &SUPERSCRIPTS);
    };
    let (rest, digits) = script_digits(unsigned, &SUPERSCRIPTS)?;
    Some((rest, format!("-{digits}")))
}
