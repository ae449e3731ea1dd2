//! Ordinary polynomials in gbs's own notation, read without the evaluator and its deep stack.
//!
//! The language defines what a text means. This reader takes a part of it on which the two agree,
//! and declines all else. Declining is always safe, since the caller then asks the evaluator.

use super::cursor::Cursor;
use super::polynomial::{self, Atom, Dialect};
use crate::engine::{Polynomial, Ring};
use crate::language::syntax::lexer::{self, Keyword};
use crate::language::syntax::{Failure, Outcome, Source, Span};

/// Longer texts go to the evaluator, which has a faster way through long sums.
const LONGEST_TEXT: usize = 20_000;

/// The language counts signs as levels of nesting too, so `-+(` is three. This many brackets keep
/// within its limit whatever the signs, and fit a small stack.
const DEEPEST_BRACKETS: usize = 50;

/// The language refuses numbers and exponents past its limits even where they cancel or vanish
/// modulo p. These two bounds keep every intermediate result far within those limits.
const LARGEST_EXPONENT: u32 = 1000;
const LONGEST_WRITTEN_OUT: usize = 1_000_000;

/// Reads polynomials between commas: decimal numbers, variables and parameters, `+ - * / ^ **`,
/// brackets, and products without a sign such as `2xy^2` and `3(x + 1)`.
///
/// `None` says nothing about the text, except that the evaluator must read it.
pub(crate) fn read_polynomials(ring: &Ring, text: &str) -> Option<Vec<Polynomial>> {
    let text = text.trim();
    if !looks_ordinary(text) {
        return None;
    }
    let source = Source::new("text", text);
    let mut cursor = Cursor::new(&source, &[]);
    cursor.joins_lines = false;
    let mut dialect = Ordinary::default();
    let polynomials = cursor.separated(|cursor| polynomial::read(cursor, ring, &mut dialect));
    if !cursor.is_at_end() {
        return None;
    }
    polynomials.ok()
}

fn looks_ordinary(text: &str) -> bool {
    text.len() <= LONGEST_TEXT
        && text.is_ascii()
        // The language refuses what may be a comment in Macaulay2's style.
        && !text.contains("--")
        && !may_have_power_of_ten(text)
        && bracket_depth(text) <= DEEPEST_BRACKETS
}

/// Whether `2e-1` is one number depends on the names in the ring.
fn may_have_power_of_ten(text: &str) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    text.match_indices(['e', 'E']).any(|(at, _)| {
        let exponent = text[at + 1..].trim_start_matches(['+', '-']);
        text[..at].ends_with(is_digit) && exponent.starts_with(is_digit)
    })
}

fn bracket_depth(text: &str) -> usize {
    let mut depth: usize = 0;
    let mut deepest = 0;
    for byte in text.bytes() {
        match byte {
            b'(' => depth += 1,
            b')' => depth = depth.saturating_sub(1),
            _ => {}
        }
        deepest = deepest.max(depth);
    }
    deepest
}

fn decline<T>() -> Outcome<T> {
    Err(Failure::new("this is for the evaluator to read"))
}

#[derive(Default)]
struct Ordinary {
    /// Where the current word ends. A word such as `xy` is read as several atoms.
    word_end: usize,
    /// Where the base of the last power of a number or a bracket starts.
    last_raised: Option<usize>,
    /// The length that those powers would have if they were written out as products.
    written_out: usize,
}

impl Ordinary {
    /// Reads the next variable or parameter of a word.
    fn symbol(&mut self, cursor: &mut Cursor<'_>, ring: &Ring) -> Option<Atom> {
        let start = cursor.position;
        if start >= self.word_end {
            let word = cursor.word()?;
            // `lt(x)` is a call even in a ring with the variables l and t.
            if Keyword::of(word).is_some() || cursor.raw().starts_with('(') {
                return None;
            }
            if let Some(atom) = polynomial::named(ring, word) {
                return Some(atom);
            }
            // In the language, `x_1` also spells `x1`.
            if word.contains('_') {
                return None;
            }
            self.word_end = cursor.position;
        }
        let name = only_name_at_start(ring, &cursor.source.text[start..self.word_end])?;
        cursor.position = start + name.len();
        polynomial::named(ring, name)
    }
}

/// The variable or parameter that `letters` starts with, if there is exactly one. A word that can
/// be read to its end in this way has no second reading.
fn only_name_at_start<'a>(ring: &'a Ring, letters: &str) -> Option<&'a str> {
    let names = ring.variables().iter().chain(ring.field().symbols());
    let mut matching = names.filter(|name| letters.starts_with(name.as_str()));
    match (matching.next(), matching.next()) {
        (Some(name), None) => Some(name),
        _ => None,
    }
}

impl Dialect for Ordinary {
    fn atom(&mut self, cursor: &mut Cursor<'_>, ring: &Ring) -> Outcome<Atom> {
        if let Some(numeral) = cursor.numeral() {
            return Ok(Atom::Number(lexer::numeral_value(numeral)?));
        }
        self.symbol(cursor, ring).map_or_else(decline, Ok)
    }

    fn juxtaposes(&mut self, cursor: &Cursor<'_>, divisor: Option<Span>) -> bool {
        let before = &cursor.source.text[..cursor.position];
        let is_on_same_line = !before[before.trim_end().len()..].contains('\n');
        let begins_factor = cursor
            .raw()
            .starts_with(|c: char| c.is_ascii_alphabetic() || c == '(');
        // `1/2x` is half of x, but the language refuses `1/a x`.
        let is_unambiguous = divisor.is_none_or(|divisor| {
            let divisor = cursor.source.slice(divisor).trim();
            divisor.chars().all(|c| c.is_ascii_digit() || c == '.')
        });
        begins_factor && is_on_same_line && is_unambiguous
    }

    fn raised(&mut self, cursor: &Cursor<'_>, base: Span, exponent: u32) -> Outcome<()> {
        if exponent > LARGEST_EXPONENT {
            return decline();
        }
        let text = cursor.source.slice(base);
        if text.starts_with(char::is_alphabetic) {
            return Ok(());
        }
        let holds_another_power = self.last_raised.is_some_and(|inner| inner > base.start);
        self.last_raised = Some(base.start);
        self.written_out += text.len() * exponent as usize;
        if holds_another_power || self.written_out > LONGEST_WRITTEN_OUT {
            return decline();
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ring(text: &str) -> Ring {
        text.parse().unwrap()
    }

    /// What the language makes of a text. The comment keeps it away from the reader under test.
    fn evaluated(ring: &Ring, text: &str) -> Option<Vec<Polynomial>> {
        let commented = format!("{} # evaluated", text.trim());
        assert!(read_polynomials(ring, &commented).is_none());
        ring.polynomials(&commented).ok()
    }

    #[test]
    fn ordinary_polynomials_are_read() {
        let ring = ring("QQ(a)[x, y, z1]");
        for text in [
            "2xy^2 - 3(x + 1), x**3 y",
            "1/2x + 0.25z1^2,\n -(x - y)^2(x + y)",
            "x/(a + 1) - a^2*y/3",
        ] {
            let read = read_polynomials(&ring, text);
            assert!(read.is_some(), "{text}");
            assert_eq!(read, evaluated(&ring, text), "{text}");
        }
    }

    #[test]
    fn what_passes_a_limit_of_the_language_is_declined() {
        let ring = ring("GF(7)[x]");
        let deep = format!("{}x{}", "-(".repeat(150), ")".repeat(150));
        for text in ["2^100000000", "((9^1000)^1000)^1000", &deep] {
            assert_eq!(evaluated(&ring, text), None, "{text}");
            assert_eq!(read_polynomials(&ring, text), None, "{text}");
        }
    }

    #[test]
    fn the_deepest_brackets_fit_a_small_stack() {
        let ring = ring("QQ[x]");
        let text = format!(
            "{}x{}",
            "-+(".repeat(DEEPEST_BRACKETS),
            ")".repeat(DEEPEST_BRACKETS)
        );
        let expected = evaluated(&ring, &text);
        assert!(expected.is_some());
        let small = std::thread::Builder::new().stack_size(512 * 1024);
        let reading = small.spawn(move || read_polynomials(&ring, &text)).unwrap();
        assert_eq!(reading.join().unwrap(), expected);
    }

    /// Operands and operators by turns, with any token at all here and there.
    fn random_text(random: &mut fastrand::Rng, depth: usize) -> String {
        const OPERANDS: &str = "0 1 2 7 12 0.5 .5 x y x y a ab b e l t i n x1 x_1 x12";
        const OPERATORS: [&str; 14] = [
            "", "", " ", "+", " - ", "-", "*", "*", "/", "/", "^", "**", ",", "\n",
        ];
        const STRAYS: [&str; 10] = ["-", "+", "(", ")", ".", " ", "\n", ",", " mod ", "^2"];
        let operands: Vec<&str> = OPERANDS.split(' ').collect();
        let mut text = String::new();
        for position in 0..random.usize(1..5) {
            if position > 0 {
                text += random.choice(OPERATORS).unwrap();
            }
            if random.usize(..8) == 0 {
                text += random.choice(STRAYS).unwrap();
            }
            if depth > 0 && random.usize(..5) == 0 {
                text += &format!("({})", random_text(random, depth - 1));
            } else {
                text += random.choice(&operands).unwrap();
            }
        }
        text
    }

    #[test]
    fn wherever_it_gives_a_value_the_language_gives_the_same() {
        let mut random = fastrand::Rng::with_seed(1);
        for declaration in [
            "QQ[x, y, l, t, i, n]",
            "GF(7)[x, y, e, x1, x12] lex",
            "QQ(a, b)[x, y, ab, x_1]",
            "GF(2)(t)[a, b, l, e, x, y]",
        ] {
            let ring = ring(declaration);
            let mut compared = 0;
            for _ in 0..8000 {
                let text = random_text(&mut random, 2);
                if let Some(read) = read_polynomials(&ring, &text) {
                    assert_eq!(
                        Some(read),
                        evaluated(&ring, &text),
                        "{text:?} in {declaration}"
                    );
                    compared += 1;
                }
            }
            assert!(
                compared > 500,
                "only {compared} texts were read in {declaration}"
            );
        }
    }
}
