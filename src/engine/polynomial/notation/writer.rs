//! Writing polynomials, term by term.

use std::fmt::{self, Write};
use std::sync::Arc;

use num_integer::Integer as _;
use rustc_hash::FxHashMap;

use super::style::Style;
use super::symbols::{WORD_LETTERS, raised, split_index, symbol};
use crate::engine::polynomial::field::{Coefficients, Fraction};
use crate::engine::polynomial::free_module::FreeModule;
use crate::engine::polynomial::representation::Monomials;
use crate::engine::{Exponents, Integer, Polynomial, Result, Ring, number};

/// Up to this many terms are spelt afresh, since a table for a whole pool would not pay.
const FEW_TERMS: usize = 16;

/// The most denominators whose spellings are kept.
const KEPT_DENOMINATORS: usize = 64;

/// The letters for the basis vectors of a free module, in order of preference.
const BASIS_LETTERS: [&str; 4] = ["e", "E", "u", "v"];

/// Writes the polynomials of one ring in one style. It remembers spellings, so the elements of a
/// basis should share one.
pub(crate) struct Notation {
    style: Style,
    symbols: Vec<String>,
    /// What stands between two variables, and between a whole number and a variable.
    times: &'static str,
    /// The notation for the polynomials, in the parameters or in an adjoined root, that the
    /// coefficients are made of.
    coefficients: Option<Box<Notation>>,
    /// The last pool of monomials that was met.
    pool: Arc<Vec<u32>>,
    /// The spellings of its monomials, as far as they were needed.
    spellings: Vec<Option<Box<str>>>,
    /// Recent denominators, which repeat along a polynomial and are slow to spell.
    denominators: FxHashMap<Integer, String>,
    /// In a ring of vectors, the free module and the letter of its basis.
    vectors: Option<(FreeModule, &'static str)>,
}

/// Where a term stands in its polynomial.
#[derive(Clone, Copy)]
struct Place {
    is_first: bool,
    /// No monomial follows the coefficient.
    is_constant: bool,
}

impl Notation {
    pub(crate) fn new(ring: &Ring, style: Style) -> Self {
        let Some(free) = ring.free_module() else {
            return Self::of_scalars(ring, style);
        };
        let names = free.scalars().variables().iter();
        let names = names.chain(ring.field().symbols());
        let stem = |name| split_index(name).0.trim_end_matches('_');
        let stems: Vec<&str> = names.map(|name| stem(name)).collect();
        let letter = BASIS_LETTERS.into_iter().find(|own| !stems.contains(own));
        Self {
            vectors: Some((free.clone(), letter.unwrap_or("unit"))),
            ..Self::of_scalars(free.scalars(), style)
        }
    }

    fn of_scalars(ring: &Ring, style: Style) -> Self {
        let field = ring.field();
        let is_taken =
            |name: &str| ring.position(name).is_some() || field.symbols().any(|own| own == name);
        let can_stand_side_by_side = |name: &String| {
            let (stem, index) = split_index(name);
            stem.chars().count() == 1
                && !stem.contains(WORD_LETTERS)
                && !is_taken(&format!("{stem}_{index}"))
        };
        let mut names = ring.variables().iter().chain(field.symbols());
        let times = if style == Style::Unicode && names.all(can_stand_side_by_side) {
            ""
        } else {
            style.times()
        };
        let for_names = |names: &[String], coefficients: Option<Self>| Self {
            style,
            symbols: names
                .iter()
                .map(|name| symbol(name, style, is_taken))
                .collect(),
            times,
            coefficients: coefficients.map(Box::new),
            pool: Arc::default(),
            spellings: Vec::new(),
            denominators: FxHashMap::default(),
            vectors: None,
        };
        let mut inner = field
            .algebraic()
            .map(|k| for_names(k.ring().variables(), None));
        if !field.parameters().is_empty() {
            inner = Some(for_names(field.parameters(), inner));
        }
        for_names(ring.variables(), inner)
    }

    /// This notation with other spellings for the variables and for the field's symbols.
    pub(crate) fn renamed(mut self, variables: &[String], symbols: &[String]) -> Self {
        self.symbols = variables.to_vec();
        self.coefficients = self.coefficients.map(|inner| {
            let (own, rest) = symbols.split_at(inner.symbols.len());
            Box::new(inner.renamed(own, rest))
        });
        self
    }

    /// The spelling of each variable.
    pub(crate) fn symbols(&self) -> &[String] {
        &self.symbols
    }

    pub(crate) fn monomial(&self, monomial: &[u32]) -> String {
        let mut text = String::new();
        self.write_monomial(&mut text, monomial);
        if text.is_empty() { "1".into() } else { text }
    }

    pub(crate) fn text(&mut self, f: &Polynomial) -> String {
        let mut text = String::new();
        self.write(&mut text, f, f.len());
        text
    }

    /// Appends the first `terms` terms of `f`.
    pub(crate) fn write(&mut self, out: &mut String, f: &Polynomial, terms: usize) {
        if f.is_zero() {
            out.push('0');
            return;
        }
        let pool_rows = match f.storage() {
            Monomials::Pooled { pool, rows } if terms > FEW_TERMS => {
                self.switch_to(pool, f.ring().arity());
                Some(rows)
            }
            _ => None,
        };
        for term in 0..terms.min(f.len()) {
            self.write_coefficient(out, f, term);
            let Some(rows) = pool_rows else {
                self.write_monomial(out, f.monomial(term));
                continue;
            };
            let row = rows[term] as usize;
            if let Some(known) = &self.spellings[row] {
                out.push_str(known);
            } else {
                let start = out.len();
                self.write_monomial(out, f.monomial(term));
                self.spellings[row] = Some(out[start..].into());
            }
        }
    }

    /// Forgets the spellings of monomials, unless they are those of this pool.
    fn switch_to(&mut self, pool: &Arc<Vec<u32>>, arity: usize) {
        if !Arc::ptr_eq(pool, &self.pool) {
            self.pool = pool.clone();
            self.spellings = vec![None; pool.len() / arity];
        }
    }

    /// Appends a monomial; nothing for 1.
    fn write_monomial(&self, out: &mut String, monomial: &[u32]) {
        let Some((free, letter)) = &self.vectors else {
            return self.write_powers(out, monomial);
        };
        let scalar = free.scalar_part(monomial);
        self.write_powers(out, &scalar);
        if let Some(position) = free.position(monomial) {
            if !scalar.is_one() {
                out.push_str(self.style.times());
            }
            out.push_str(&symbol(
                &format!("{letter}{}", position + 1),
                self.style,
                |_| false,
            ));
        }
    }

    #[inline]
    fn write_powers(&self, out: &mut String, monomial: &[u32]) {
        for (count, x) in monomial.support().enumerate() {
            if count > 0 {
                out.push_str(self.times);
            }
            out.push_str(&self.symbols[x]);
            out.push_str(&raised(monomial[x].into(), self.style));
        }
    }

    /// Appends the sign of a term, its coefficient, and what joins that to the monomial.
    #[inline]
    fn write_coefficient(&mut self, out: &mut String, f: &Polynomial, term: usize) {
        let place = Place {
            is_first: term == 0,
            is_constant: term + 1 == f.len() && f.monomial(term).is_one(),
        };
        match f.coefficients() {
            Coefficients::Word(elements) => self.write_word(out, elements[term], place),
            Coefficients::Big(elements) => self.write_integer(out, &elements[term], place),
            Coefficients::Rational(elements) => {
                let c = &elements[term];
                if c.denom().is_one() {
                    self.write_integer(out, c.numer(), place);
                } else {
                    self.write_fraction(out, c.numer(), c.denom(), place);
                }
            }
            Coefficients::Algebraic(elements) => {
                self.write_function(out, &Fraction::whole(elements[term].clone()), place);
            }
            Coefficients::Function(elements) => self.write_function(out, &elements[term], place),
        }
    }

    #[inline]
    fn write_sign(&self, out: &mut String, is_negative: bool, place: Place) {
        if place.is_first {
            if is_negative {
                out.push_str(self.style.minus());
            }
        } else if is_negative {
            out.push_str(self.style.pick(" - ", " − ", " - "));
        } else {
            out.push_str(" + ");
        }
    }

    #[inline]
    fn write_word(&self, out: &mut String, c: i32, place: Place) {
        self.write_sign(out, c < 0, place);
        let size = c.unsigned_abs();
        if place.is_constant {
            out.push_str(itoa::Buffer::new().format(size));
        } else if size != 1 {
            out.push_str(itoa::Buffer::new().format(size));
            out.push_str(self.times);
        }
    }

    fn write_integer(&self, out: &mut String, c: &Integer, place: Place) {
        self.write_sign(out, number::is_negative(c), place);
        let size = number::abs(c);
        // Writing to a string cannot fail.
        if place.is_constant {
            let _ = write!(out, "{size}");
        } else if !size.is_one() {
            let _ = write!(out, "{size}{}", self.times);
        }
    }

    fn write_fraction(
        &mut self,
        out: &mut String,
        numerator: &Integer,
        denominator: &Integer,
        place: Place,
    ) {
        self.write_sign(out, number::is_negative(numerator), place);
        if self.denominators.len() > KEPT_DENOMINATORS {
            self.denominators.clear();
        }
        let top = number::abs(numerator);
        let bottom = self
            .denominators
            .entry(denominator.clone())
            .or_insert_with(|| denominator.to_string());
        let _ = match self.style {
            Style::Latex => write!(out, "\\frac{{{top}}}{{{bottom}}}"),
            Style::Plain | Style::Unicode => write!(out, "{top}/{bottom}"),
        };
        if !place.is_constant {
            out.push_str(self.style.times());
        }
    }

    /// As [`Notation::write_coefficient`], for a rational function of the field's symbols.
    fn write_function(&mut self, out: &mut String, c: &Fraction, place: Place) {
        let is_negative = starts_with_minus(&c.numerator);
        self.write_sign(out, is_negative, place);
        let Some(inner) = &mut self.coefficients else {
            unreachable!("a field whose elements are made of polynomials has symbols");
        };
        if place.is_constant && c.denominator.is_one() {
            // It needs no brackets, so its later terms keep their own signs.
            let text = inner.text(&c.numerator);
            out.push_str(text.trim_start_matches(self.style.minus()));
            return;
        }
        let numerator = if is_negative {
            c.numerator.neg()
        } else {
            c.numerator.clone()
        };
        if c.denominator.is_one() {
            inner.write_factor(out, &numerator);
        } else {
            inner.write_quotient(out, &numerator, &c.denominator);
            if !place.is_constant {
                out.push_str(self.style.times());
            }
        }
    }

    /// Appends `f` as a factor before a monomial; nothing for 1.
    fn write_factor(&mut self, out: &mut String, f: &Polynomial) {
        if f.is_one() {
            return;
        }
        let text = self.text(f);
        write_grouped(out, &text, is_sum(f));
        // Without a sign, the monomial would read as part of a denominator.
        if text.contains('/') {
            out.push_str(self.style.times());
        } else {
            out.push_str(self.times);
        }
    }

    /// Appends a quotient with a monic denominator.
    fn write_quotient(
        &mut self,
        out: &mut String,
        numerator: &Polynomial,
        denominator: &Polynomial,
    ) {
        // A quotient reads best with no fractions inside it. Programs compare the plain text, so
        // that keeps the monic denominator of the first release.
        let whole = match self.style {
            Style::Plain => None,
            Style::Unicode | Style::Latex => with_whole_coefficients([numerator, denominator]).ok(),
        };
        let [numerator, denominator] =
            whole.unwrap_or_else(|| [numerator.clone(), denominator.clone()]);
        let top = self.text(&numerator);
        let bottom = self.text(&denominator);
        if self.style == Style::Latex {
            let _ = write!(out, "\\dfrac{{{top}}}{{{bottom}}}");
            return;
        }
        let is_power_of_one_name =
            denominator.is_monomial() && denominator.leading_monomial().support().count() == 1;
        write_grouped(out, &top, is_sum(&numerator) || top.contains('/'));
        out.push('/');
        write_grouped(out, &bottom, !is_power_of_one_name);
    }
}

/// The leading coefficient as a polynomial in the adjoined root, if the field is an extension.
fn algebraic_lead(f: &Polynomial) -> Option<&Polynomial> {
    match f.coefficients() {
        Coefficients::Algebraic(elements) => elements.first(),
        Coefficients::Rational(_)
        | Coefficients::Word(_)
        | Coefficients::Big(_)
        | Coefficients::Function(_) => None,
    }
}

/// Whether the text of a nonzero polynomial without parameters starts with a sign.
fn starts_with_minus(f: &Polynomial) -> bool {
    let lead = algebraic_lead(f).unwrap_or(f).rational_coefficient(0);
    lead.is_some_and(|lead| number::is_negative(lead.numer()))
}

/// Whether a polynomial without parameters is written as a sum, which a product puts in brackets.
fn is_sum(f: &Polynomial) -> bool {
    f.len() > 1 || (f.is_constant() && algebraic_lead(f).is_some_and(is_sum))
}

/// Both sides of a quotient, times the least common denominator of their coefficients.
fn with_whole_coefficients([top, bottom]: [&Polynomial; 2]) -> Result<[Polynomial; 2]> {
    let mut common = Integer::ONE;
    for f in [top, bottom] {
        for c in (0..f.len()).filter_map(|term| f.rational_coefficient(term)) {
            common = common.lcm(c.denom());
        }
    }
    let factor = Polynomial::constant(top.ring(), &number::rational(common))?;
    Ok([top.mul(&factor)?, bottom.mul(&factor)?])
}

fn write_grouped(out: &mut String, text: &str, needs_brackets: bool) {
    if needs_brackets {
        out.extend(["(", text, ")"]);
    } else {
        out.push_str(text);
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
