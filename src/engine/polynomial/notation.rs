//! Polynomials as text. What any style prints reads back as the same polynomial.

use std::fmt::{self, Write};
use std::sync::Arc;

use super::field::{Coefficients, Fraction};
use super::representation::Monomials;
use crate::engine::{Exponents, Integer, Polynomial, Rational, Ring, number};

/// A way of writing mathematics.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Style {
    /// `x^2*y - 1/2*x`
    #[default]
    Plain,
    /// `x²y − 1/2·x`
    Unicode,
    /// `x^{2} y - \frac{1}{2} x`
    Latex,
}

impl Style {
    pub(crate) const NAMES: [(&str, Style); 3] = [
        ("plain", Style::Plain),
        ("unicode", Style::Unicode),
        ("latex", Style::Latex),
    ];

    pub(crate) fn name(self) -> &'static str {
        Self::NAMES[self as usize].0
    }

    /// The one of three spellings that belongs to this style.
    pub(crate) fn pick<T>(self, plain: T, unicode: T, latex: T) -> T {
        match self {
            Self::Plain => plain,
            Self::Unicode => unicode,
            Self::Latex => latex,
        }
    }

    fn minus(self) -> &'static str {
        self.pick("-", "−", "-")
    }
}

pub(crate) const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
pub(crate) const SUBSCRIPTS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

/// Every keyword and command holds one of these or repeats a letter, and `2e` starts a power of ten. So variables named
/// by other single letters can stand side by side and still read back as their product.
pub(crate) const WORD_LETTERS: [char; 8] = ['e', 'E', 'g', 'i', 'l', 'm', 'n', 'o'];

#[rustfmt::skip]
pub(crate) const GREEK: [(char, &str); 34] = [
    ('α', "alpha"), ('β', "beta"), ('γ', "gamma"), ('δ', "delta"), ('ε', "varepsilon"), ('ζ', "zeta"), ('η', "eta"),
    ('θ', "theta"), ('ι', "iota"), ('κ', "kappa"), ('λ', "lambda"), ('μ', "mu"), ('ν', "nu"), ('ξ', "xi"),
    ('π', "pi"), ('ρ', "rho"), ('σ', "sigma"), ('τ', "tau"), ('υ', "upsilon"), ('φ', "varphi"), ('χ', "chi"),
    ('ψ', "psi"), ('ω', "omega"), ('Γ', "Gamma"), ('Δ', "Delta"), ('Θ', "Theta"), ('Λ', "Lambda"), ('Ξ', "Xi"),
    ('Π', "Pi"), ('Σ', "Sigma"), ('Υ', "Upsilon"), ('Φ', "Phi"), ('Ψ', "Psi"), ('Ω', "Omega"),
];

fn in_script(digits: &str, script: &[char; 10]) -> String {
    digits
        .bytes()
        .map(|digit| script[usize::from(digit - b'0')])
        .collect()
}

/// An exponent as it follows its base; nothing for 1.
pub(crate) fn raised(exponent: u64, style: Style) -> String {
    let mut buffer = itoa::Buffer::new();
    match style {
        _ if exponent == 1 => String::new(),
        Style::Plain => ["^", buffer.format(exponent)].concat(),
        Style::Unicode => in_script(buffer.format(exponent), &SUPERSCRIPTS),
        Style::Latex => ["^{", buffer.format(exponent), "}"].concat(),
    }
}

/// A name as its stem and the digits that end it.
pub(crate) fn split_index(name: &str) -> (&str, &str) {
    name.split_at(name.trim_end_matches(|c: char| c.is_ascii_digit()).len())
}

/// A name as a mathematical symbol. `is_taken` tells whether another name is in use, since `x_1` finds a variable
/// spelt that way before it finds `x1`.
pub(crate) fn symbol(name: &str, style: Style, is_taken: impl Fn(&str) -> bool) -> String {
    let (stem, index) = split_index(name);
    let subscripted =
        !index.is_empty() && !stem.ends_with('_') && !is_taken(&format!("{stem}_{index}"));
    let latex = |word: &str| {
        let mut letters = word.chars();
        match (letters.next(), letters.next()) {
            (Some(letter), None) if letter.is_ascii_alphabetic() => word.to_string(),
            (Some(letter), None)
                if let Some((_, command)) = GREEK.iter().find(|greek| greek.0 == letter) =>
            {
                format!("\\{command}")
            }
            _ => {
                let spelt = word.chars().map(|c| match c {
                    '_' => "\\_".to_string(),
                    _ if c.is_ascii() => c.to_string(),
                    _ => format!("\\mathrm{{U{:04X}}}", u32::from(c)),
                });
                format!("\\mathit{{{}}}", spelt.collect::<String>())
            }
        }
    };
    match style {
        Style::Unicode if subscripted => format!("{stem}{}", in_script(index, &SUBSCRIPTS)),
        Style::Plain | Style::Unicode => name.to_string(),
        Style::Latex if subscripted => format!("{}_{{{index}}}", latex(stem)),
        Style::Latex => latex(name),
    }
}

pub(crate) fn number_text(q: &Rational, style: Style) -> String {
    let sign = if number::is_negative(q.numer()) {
        style.minus()
    } else {
        ""
    };
    let numerator = number::abs(q.numer());
    match style {
        _ if q.denom().is_one() => format!("{sign}{numerator}"),
        Style::Latex => format!("{sign}\\frac{{{numerator}}}{{{}}}", q.denom()),
        _ => format!("{sign}{numerator}/{}", q.denom()),
    }
}

/// Writes the polynomials of one ring in one style. It remembers spellings, so a basis should share one.
pub(crate) struct Notation {
    style: Style,
    symbols: Vec<String>,
    /// What stands between two variables, and between a whole number and a variable.
    times: &'static str,
    parameters: Option<Box<Notation>>,
    /// The spellings of a pool's monomials, as far as they were needed.
    spellings: (Arc<Vec<u32>>, Vec<Option<Box<str>>>),
    /// Recent denominators, which repeat along a polynomial and are slow to spell.
    denominators: rustc_hash::FxHashMap<Integer, String>,
}

impl Notation {
    pub(crate) fn new(ring: &Ring, style: Style) -> Self {
        let names = || ring.variables().iter().chain(ring.field().parameters());
        let is_taken = |name: &str| {
            ring.position(name).is_some() || ring.field().parameters().iter().any(|p| p == name)
        };
        let is_letter = |name: &String| {
            let (stem, index) = split_index(name);
            stem.chars().count() == 1
                && !stem.contains(WORD_LETTERS)
                && !is_taken(&format!("{stem}_{index}"))
        };
        let times = match style {
            Style::Plain => "*",
            Style::Unicode if names().all(is_letter) => "",
            Style::Unicode => "·",
            Style::Latex => " ",
        };
        let with_symbols = |names: &[String], parameters| Self {
            style,
            symbols: names
                .iter()
                .map(|name| symbol(name, style, is_taken))
                .collect(),
            times,
            parameters,
            spellings: Default::default(),
            denominators: Default::default(),
        };
        let parameters = ring
            .field()
            .parameter_ring()
            .map(|inner| Box::new(with_symbols(inner.variables(), None)));
        with_symbols(ring.variables(), parameters)
    }

    /// This notation with other spellings for the variables and parameters.
    pub(crate) fn renamed(mut self, variables: &[String], parameters: &[String]) -> Self {
        self.symbols = variables.to_vec();
        self.parameters
            .iter_mut()
            .for_each(|inner| inner.symbols = parameters.to_vec());
        self
    }

    pub(crate) fn symbols(&self) -> &[String] {
        &self.symbols
    }

    pub(crate) fn monomial(&self, monomial: &[u32]) -> String {
        let mut text = String::new();
        self.write_monomial(&mut text, monomial);
        if text.is_empty() { "1".into() } else { text }
    }

    fn write_monomial(&self, out: &mut String, monomial: &[u32]) {
        for (count, i) in monomial.support().enumerate() {
            if count > 0 {
                out.push_str(self.times);
            }
            out.push_str(&self.symbols[i]);
            out.push_str(&raised(monomial[i].into(), self.style));
        }
    }

    pub(crate) fn text(&mut self, f: &Polynomial) -> String {
        let mut text = String::new();
        self.write(&mut text, f, f.len());
        text
    }

    /// Appends the first `terms` terms of `f`.
    pub(crate) fn write(&mut self, out: &mut String, f: &Polynomial, terms: usize) {
        if f.is_zero() {
            return out.push('0');
        }
        let rows = match f.storage() {
            Monomials::Pooled { pool, rows } if terms > 16 => {
                if !Arc::ptr_eq(pool, &self.spellings.0) {
                    self.spellings = (pool.clone(), vec![None; pool.len() / self.symbols.len()]);
                }
                Some(rows)
            }
            _ => None,
        };
        for term in 0..terms.min(f.len()) {
            let is_constant = term + 1 == f.len() && f.monomial(term).is_one();
            self.write_coefficient(out, f, term, is_constant);
            match rows.map(|rows| rows[term] as usize) {
                Some(row) if let Some(known) = &self.spellings.1[row] => out.push_str(known),
                row => {
                    let start = out.len();
                    self.write_monomial(out, f.monomial(term));
                    row.into_iter()
                        .for_each(|row| self.spellings.1[row] = Some(out[start..].into()));
                }
            }
        }
    }

    #[inline]
    fn write_sign(&self, out: &mut String, is_first: bool, is_negative: bool) {
        match (is_first, self.style) {
            (true, _) => out.push_str(if is_negative { self.style.minus() } else { "" }),
            (false, Style::Unicode) => out.push_str(if is_negative { " − " } else { " + " }),
            (false, _) => out.push_str(if is_negative { " - " } else { " + " }),
        }
    }

    /// Appends the sign, the coefficient and what joins it to the monomial.
    #[inline]
    fn write_coefficient(
        &mut self,
        out: &mut String,
        f: &Polynomial,
        term: usize,
        is_constant: bool,
    ) {
        let (numerator, denominator) = match f.coefficients() {
            Coefficients::Word(elements) => {
                let c = elements[term];
                self.write_sign(out, term == 0, c < 0);
                if is_constant || c.abs() != 1 {
                    out.push_str(itoa::Buffer::new().format(c.unsigned_abs()));
                    out.push_str(if is_constant { "" } else { self.times });
                }
                return;
            }
            Coefficients::Function(elements) => {
                return self.write_fraction(out, &elements[term], term, is_constant);
            }
            Coefficients::Big(elements) => (&elements[term], &Integer::ONE),
            Coefficients::Rational(elements) => (elements[term].numer(), elements[term].denom()),
        };
        self.write_sign(out, term == 0, number::is_negative(numerator));
        let numerator = number::abs(numerator);
        if denominator.is_one() {
            if is_constant || !numerator.is_one() {
                let _ = write!(
                    out,
                    "{numerator}{}",
                    if is_constant { "" } else { self.times }
                );
            }
            return;
        }
        if self.denominators.len() > 64 {
            self.denominators.clear();
        }
        let denominator = self
            .denominators
            .entry(denominator.clone())
            .or_insert_with(|| denominator.to_string());
        let _ = match self.style {
            Style::Latex => write!(out, "\\frac{{{numerator}}}{{{denominator}}}"),
            _ => write!(out, "{numerator}/{denominator}"),
        };
        out.push_str(if is_constant {
            ""
        } else {
            self.style.pick("*", "·", " ")
        });
    }

    fn write_fraction(&mut self, out: &mut String, c: &Fraction, term: usize, is_constant: bool) {
        let is_negative = c
            .numerator
            .rational_coefficient(0)
            .is_some_and(|lead| number::is_negative(lead.numer()));
        self.write_sign(out, term == 0, is_negative);
        let style = self.style;
        let Some(inner) = &mut self.parameters else {
            return;
        };
        if is_constant && c.denominator.is_one() {
            // It needs no brackets, so its later terms keep their own signs.
            return out.push_str(inner.text(&c.numerator).trim_start_matches(style.minus()));
        }
        let numerator = if is_negative {
            c.numerator.neg()
        } else {
            c.numerator.clone()
        };
        let top = inner.text(&numerator);
        let bottom = inner.text(&c.denominator);
        let bracket =
            |text: String, is_needed: bool| if is_needed { format!("({text})") } else { text };
        let times = if is_constant {
            ""
        } else {
            style.pick("*", "·", " ")
        };
        let _ = match style {
            _ if c.denominator.is_one() && numerator.is_one() && !is_constant => Ok(()),
            _ if c.denominator.is_one() => {
                let is_tight = self.times.is_empty() && !top.contains('/');
                write!(
                    out,
                    "{}{}",
                    bracket(top, numerator.len() > 1),
                    if is_tight { "" } else { times }
                )
            }
            Style::Latex => write!(out, "\\frac{{{top}}}{{{bottom}}}{times}"),
            _ => {
                let is_power = c.denominator.len() == 1
                    && c.denominator.leading_monomial().support().count() == 1;
                let is_compound = numerator.len() > 1 || top.contains('/');
                write!(
                    out,
                    "{}/{}{times}",
                    bracket(top, is_compound),
                    bracket(bottom, !is_power)
                )
            }
        };
    }
}

impl Polynomial {
    /// The polynomial as text in a given style. `Display` gives the plain style.
    pub fn to_text(&self, style: Style) -> String {
        Notation::new(self.ring(), style).text(self)
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_text(Style::Plain))
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Ring {
    /// A monomial as plain text, for messages.
    pub(crate) fn spell(&self, monomial: &[u32]) -> String {
        Notation::new(self, Style::Plain).monomial(monomial)
    }
}
