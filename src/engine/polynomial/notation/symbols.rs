//! Names, exponents and numbers in each style.

use super::letters::latin_letter;
use super::style::Style;
use crate::engine::{Rational, number};

pub(crate) const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
pub(crate) const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

/// Every word that could hide a product holds one of these or repeats a letter, and `2e` starts a
/// power of ten. So variables named by other single letters can stand side by side and still read
/// back as their product.
pub(crate) const WORD_LETTERS: [char; 8] = ['e', 'E', 'g', 'i', 'l', 'm', 'n', 'o'];

/// The Greek letters that LaTeX has commands for, with those commands.
#[rustfmt::skip]
pub(crate) const GREEK: [(char, &str); 34] = [
    ('α', "alpha"), ('β', "beta"), ('γ', "gamma"), ('δ', "delta"), ('ε', "varepsilon"),
    ('ζ', "zeta"), ('η', "eta"), ('θ', "theta"), ('ι', "iota"), ('κ', "kappa"),
    ('λ', "lambda"), ('μ', "mu"), ('ν', "nu"), ('ξ', "xi"), ('π', "pi"),
    ('ρ', "rho"), ('σ', "sigma"), ('τ', "tau"), ('υ', "upsilon"), ('φ', "varphi"),
    ('χ', "chi"), ('ψ', "psi"), ('ω', "omega"),
    ('Γ', "Gamma"), ('Δ', "Delta"), ('Θ', "Theta"), ('Λ', "Lambda"), ('Ξ', "Xi"),
    ('Π', "Pi"), ('Σ', "Sigma"), ('Υ', "Upsilon"), ('Φ', "Phi"), ('Ψ', "Psi"),
    ('Ω', "Omega"),
];

/// Decimal digits as superscripts or subscripts.
fn in_script(digits: &str, script: &[char; 10]) -> String {
    digits
        .bytes()
        .map(|digit| script[usize::from(digit - b'0')])
        .collect()
}

/// An exponent as it follows its base; nothing for 1.
pub(crate) fn raised(exponent: u64, style: Style) -> String {
    if exponent == 1 {
        return String::new();
    }
    let mut buffer = itoa::Buffer::new();
    let digits = buffer.format(exponent);
    match style {
        Style::Plain => ["^", digits].concat(),
        Style::Unicode => in_script(digits, &SUPERSCRIPTS),
        Style::Latex => ["^{", digits, "}"].concat(),
    }
}

/// A name as its stem and the digits that end it.
pub(crate) fn split_index(name: &str) -> (&str, &str) {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    name.split_at(stem.len())
}

/// A name as what comes before the primes that end it, and those primes.
pub(crate) fn split_primes(name: &str) -> (&str, &str) {
    name.split_at(name.trim_end_matches('\'').len())
}

/// A name as a mathematical symbol.
///
/// `is_taken` tells whether another name is in use. If `x_1` is, then `x1` gets no subscript, which
/// would read back as `x_1`.
pub(crate) fn symbol(name: &str, style: Style, is_taken: impl Fn(&str) -> bool) -> String {
    let (name, primes) = split_primes(name);
    let (stem, index) = split_index(name);
    let subscripted =
        !index.is_empty() && !stem.ends_with('_') && !is_taken(&format!("{stem}_{index}{primes}"));
    let unprimed = match style {
        Style::Unicode if subscripted => format!("{stem}{}", in_script(index, &SUBSCRIPTS)),
        Style::Plain | Style::Unicode => name.to_string(),
        Style::Latex if subscripted => format!("{}_{{{index}}}", latex_word(stem)),
        Style::Latex => latex_word(name),
    };
    unprimed + &style.pick("'", "′", "'").repeat(primes.len())
}

fn latex_word(word: &str) -> String {
    if let Ok(letter) = word.parse::<char>() {
        if letter.is_ascii_alphabetic() {
            return word.to_string();
        }
        if let Some((_, command)) = GREEK.iter().find(|(greek, _)| *greek == letter) {
            return format!("\\{command}");
        }
    }
    let spell = |c: char| match c {
        '_' => "\\_".to_string(),
        _ if c.is_ascii() => c.to_string(),
        _ if let Some((_, name)) = GREEK.iter().find(|(greek, _)| *greek == c) => {
            format!("{{\\{name}}}")
        }
        _ if let Some(letter) = latin_letter(c) => format!("\\textit{letter}"),
        _ => format!("\\mathrm{{U{:04X}}}", u32::from(c)),
    };
    let spelt: String = word.chars().map(spell).collect();
    format!("\\mathit{{{spelt}}}")
}

/// A rational number in a style.
pub(crate) fn number_text(q: &Rational, style: Style) -> String {
    let sign = if number::is_negative(q.numer()) {
        style.minus()
    } else {
        ""
    };
    let numerator = number::abs(q.numer());
    let denominator = q.denom();
    if denominator.is_one() {
        return format!("{sign}{numerator}");
    }
    match style {
        Style::Latex => format!("{sign}\\frac{{{numerator}}}{{{denominator}}}"),
        Style::Plain | Style::Unicode => format!("{sign}{numerator}/{denominator}"),
    }
}

/// A rounded number such as `-1.5e-7 + 2i` in a style.
pub(crate) fn decimal_text(plain: &str, style: Style) -> String {
    if style != Style::Latex {
        return plain.replace('-', style.pick("-", "−", "-"));
    }
    let mut parts = plain.split('e');
    let mut text = parts.next().unwrap_or_default().to_string();
    for part in parts {
        let after = part.trim_start_matches(|c: char| c == '-' || c.is_ascii_digit());
        let exponent = &part[..part.len() - after.len()];
        text += &format!(" \\cdot 10^{{{exponent}}}{after}");
    }
    text
}
