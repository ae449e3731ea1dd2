//! A phrase as fragments of text and of mathematics.
//!
//! A phrase spells a product or a sum as values with words such as `·` and `(` between them. Those
//! are joined to their neighbours here, so that each formula is one whole expression.

use super::InlineWriter;
use super::inline::spellings;
use super::parts::{Formula, Fragment, Line};
use crate::engine::Result;
use crate::engine::polynomial::notation::{self, Style, split_index, split_primes};
use crate::language::value::phrase::Piece;
use crate::language::value::{Phrase, Value};

/// About how many characters of LaTeX an abridged polynomial takes: some five lines when typeset.
const ABRIDGED_LATEX: usize = 1200;

/// LaTeX cannot be cut within a number. An abridged formula that is still longer is given as text.
const LONGEST_ABRIDGED_LATEX: usize = 5 * ABRIDGED_LATEX;

/// What only TeX itself can set. Strings and names outside ASCII bring these in.
const UNPORTABLE: [&str; 6] = [
    "\\char",
    "\\ensuremath",
    "\\fontencoding",
    "\\text",
    "\\rlap",
    "{[}U+",
];

/// The signs that join two formulas into one. A relation does not, so each side can be copied.
const OPERATORS: [char; 5] = ['+', '−', '·', '×', '∩'];
const BRACKETS: [(char, char); 3] = [('(', ')'), ('[', ']'), ('⟨', '⟩')];

/// A character of gbs's own words, or a fragment that is settled.
enum Atom {
    Character(char),
    Settled(Fragment),
}

impl Atom {
    fn character(&self) -> Option<char> {
        match self {
            Self::Character(c) => Some(*c),
            Self::Settled(_) => None,
        }
    }

    fn is_formula(&self) -> bool {
        matches!(self, Self::Settled(Fragment::Formula(_)))
    }

    fn is_operand(&self) -> bool {
        self.is_formula() || self.character().is_some_and(|c| c.is_ascii_digit())
    }
}

pub(super) struct FragmentWriter {
    latex: InlineWriter,
    plain: InlineWriter,
    unicode: InlineWriter,
    abridges: bool,
    /// Whether anything has been left out.
    pub(super) has_abridged: bool,
}

impl FragmentWriter {
    pub(super) fn new(abridges: bool) -> Self {
        let writer = |style| InlineWriter::new(style, abridges.then_some(ABRIDGED_LATEX));
        Self {
            latex: writer(Style::Latex),
            plain: writer(Style::Plain),
            unicode: writer(Style::Unicode),
            abridges,
            has_abridged: false,
        }
    }

    /// Whether a value is typeset as a matrix.
    pub(super) fn is_matrix(&mut self, value: &Value) -> Result<bool> {
        Ok(self.latex.matrix(value)?.is_some())
    }

    pub(super) fn line(&mut self, phrase: &Phrase) -> Result<Line> {
        let pieces = phrase.pieces();
        let mut atoms = Vec::new();
        for (i, piece) in pieces.iter().enumerate() {
            match piece {
                Piece::Words(words) => atoms.extend(words.chars().map(Atom::Character)),
                Piece::Literal(name) if is_label(name, pieces.get(i + 1)) => {
                    atoms.push(Atom::Settled(self.fragment(&Piece::Name(name.clone()))?));
                }
                _ => atoms.push(Atom::Settled(self.fragment(piece)?)),
            }
        }
        Ok(joined(&atoms))
    }

    fn fragment(&mut self, piece: &Piece) -> Result<Fragment> {
        let latex = match piece {
            Piece::Literal(text) => return Ok(Fragment::Text(text.clone())),
            Piece::Value(Value::Verdict(verdict)) => return Ok(Fragment::Truth(verdict.holds)),
            Piece::Value(Value::Text(_) | Value::Function(_) | Value::Division(_)) => {
                return self.as_text(piece);
            }
            Piece::Struck(value) => format!("\\cancel{{{}}}", self.latex.value(value)?),
            Piece::Ring(ring) => {
                let order = notation::order_in_latex(ring.order());
                format!("{}\\ {order}", notation::ring_in_latex(ring))
            }
            _ => {
                let text = self.latex.piece(piece)?;
                let inside = text.strip_prefix('$').and_then(|t| t.strip_suffix('$'));
                inside.unwrap_or_default().to_string()
            }
        };
        self.has_abridged |= std::mem::take(&mut self.latex.has_abridged);
        let is_too_long = self.abridges && latex.len() > LONGEST_ABRIDGED_LATEX;
        if latex.is_empty() || is_too_long || !is_portable(&latex) {
            return self.as_text(piece);
        }
        let plain = match piece {
            Piece::Struck(value) => self.plain.value(value)?,
            _ => self.plain.piece(piece)?,
        };
        Ok(Fragment::Formula(Formula {
            latex: portable(&latex),
            plain,
            is_whole: !std::mem::take(&mut self.plain.has_abridged),
        }))
    }

    fn as_text(&mut self, piece: &Piece) -> Result<Fragment> {
        let text = self.unicode.piece(piece)?;
        self.has_abridged |= std::mem::take(&mut self.unicode.has_abridged);
        Ok(Fragment::Text(text))
    }
}

/// Whether a user's word is a name such as `f1` before its value, and so is set as a symbol.
fn is_label(word: &str, next: Option<&Piece>) -> bool {
    let (stem, _) = split_index(split_primes(word).0);
    let is_letter = stem
        .trim_end_matches('_')
        .parse()
        .is_ok_and(char::is_alphabetic);
    is_letter && matches!(next, Some(Piece::Words(words)) if words == " = ")
}

fn is_portable(latex: &str) -> bool {
    let latex = latex.replace("\\text{", "");
    !UNPORTABLE.iter().any(|command| latex.contains(command))
}

/// A formula without what serves a printed page alone.
fn portable(latex: &str) -> String {
    latex
        .replace("\\allowbreak", "")
        .replace("\\mbox{", "\\text{")
        .replace("@{}", "")
}

/// Makes one formula of each expression among the atoms, and one text of each run of the rest.
fn joined(atoms: &[Atom]) -> Line {
    let mut line = Line::new();
    let mut rest = atoms;
    while let Some(first) = rest.first() {
        let length = expression_length(rest);
        let (taken, after) = rest.split_at(length.max(1));
        rest = after;
        match first {
            _ if taken.iter().any(Atom::is_formula) => line.push(Fragment::Formula(merged(taken))),
            Atom::Settled(Fragment::Text(text)) => push_text(&mut line, text),
            Atom::Settled(other) => line.push(other.clone()),
            Atom::Character(_) => {
                let text: String = taken.iter().filter_map(Atom::character).collect();
                push_text(&mut line, &text);
            }
        }
    }
    line
}

fn push_text(line: &mut Line, text: &str) {
    match line.last_mut() {
        Some(Fragment::Text(last)) => *last += text,
        _ if text.is_empty() => {}
        _ => line.push(Fragment::Text(text.into())),
    }
}

/// How many atoms make up the expression at the start. It has balanced brackets, and ends in an
/// operand or a bracket. Outside brackets, a space belongs to it only beside an operator.
fn expression_length(atoms: &[Atom]) -> usize {
    let is_operator = |i: usize| {
        let character = atoms.get(i).and_then(Atom::character);
        character.is_some_and(|c| OPERATORS.contains(&c))
    };
    let mut closers = Vec::new();
    let mut length = 0;
    for (i, atom) in atoms.iter().enumerate() {
        match atom.character() {
            _ if atom.is_operand() => {}
            Some(c) if closers.last() == Some(&c) => drop(closers.pop()),
            Some(c) if let Some((_, closer)) = BRACKETS.iter().find(|pair| pair.0 == c) => {
                closers.push(*closer);
            }
            Some(',' | ' ') if !closers.is_empty() => continue,
            Some(' ') if i > 0 && (is_operator(i - 1) || is_operator(i + 1)) => continue,
            Some(c) if is_operator(i) && (i > 0 || c == '−') => continue,
            _ => break,
        }
        if closers.is_empty() {
            length = i + 1;
        }
    }
    length
}

fn merged(atoms: &[Atom]) -> Formula {
    let mut whole = Formula {
        latex: String::new(),
        plain: String::new(),
        is_whole: true,
    };
    for atom in atoms {
        match atom {
            Atom::Settled(Fragment::Formula(formula)) => {
                whole.latex += &formula.latex;
                whole.plain += &formula.plain;
                whole.is_whole &= formula.is_whole;
            }
            Atom::Settled(_) => {}
            Atom::Character(c) if let Some(sign) = spellings(*c) => {
                // The space ends a command, which a letter may follow.
                whole.latex += &format!("{} ", sign.latex);
                whole.plain += sign.plain;
            }
            Atom::Character(c) => {
                whole.latex.push(*c);
                whole.plain.push(*c);
            }
        }
    }
    whole
}

#[cfg(test)]
mod tests {
    use super::{Fragment, FragmentWriter, Piece};
    use crate::language::value::{Phrase, Value, phrase};
    use crate::{Polynomial, Ring};

    fn polynomial(text: &str) -> Polynomial {
        let ring: Ring = "QQ[x, y] deglex".parse().unwrap();
        ring.polynomial(text).unwrap()
    }

    /// The line with the plain form of each formula between dollars.
    fn outline(phrase: &Phrase) -> String {
        let line = FragmentWriter::new(false).line(phrase).unwrap();
        let spelt = |fragment: Fragment| match fragment {
            Fragment::Text(text) => text,
            Fragment::Formula(formula) => format!("${}$", formula.plain),
            Fragment::Truth(holds) => holds.to_string(),
        };
        line.into_iter().map(spelt).collect()
    }

    #[test]
    fn each_formula_is_a_whole_expression() {
        let f = &polynomial("x - y");
        let g = &polynomial("x^2");
        let square = Piece::Exponent(2);
        let name = Phrase::literal("f1");
        let product = phrase![name, " = ", "−(", f, ")", square, "·", g, " + 1"];
        assert_eq!(outline(&product), "$f1$ = $-(x - y)^2*x^2 + 1$");
        let aside = phrase![g, " (assuming ", f, " ≠ 0, ", g, " ≠ 0) in 2 steps"];
        let expected = "$x^2$ (assuming $x - y$ ≠ 0, $x^2$ ≠ 0) in 2 steps";
        assert_eq!(outline(&aside), expected);
        let pair = phrase!["pair 3 (", f, ", ", g, "), ", g];
        assert_eq!(outline(&pair), "pair 3 $(x - y, x^2)$, $x^2$");
    }

    #[test]
    fn a_string_stays_text() {
        let strings = Value::flat_list([String::from("$\\href{a}$")]);
        let line = FragmentWriter::new(false).line(&strings.into()).unwrap();
        assert!(matches!(line[..], [Fragment::Text(_)]), "{line:?}");
    }

    #[test]
    fn an_abridged_formula_says_so() {
        let mut writer = FragmentWriter::new(true);
        let line = writer
            .line(&phrase![&polynomial("(x + y + 1)^30")])
            .unwrap();
        let [Fragment::Formula(formula)] = &line[..] else {
            panic!("{line:?}");
        };
        assert!(writer.has_abridged && !formula.is_whole);
        assert!(formula.latex.ends_with("\\ldots\\text{ (496 terms)}"));
    }
}
