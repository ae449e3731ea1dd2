//! Values and phrases on one line.

use super::describe::ring_name;
use super::latex::Mode;
use super::{latex, mathematics};
use crate::engine::division::partition::Partition;
use crate::engine::ideal::Ideal;
use crate::engine::polynomial::notation::{self, Notation, Style};
use crate::engine::{Polynomial, Result, Ring, work};
use crate::language::syntax::lexer::quoted;
use crate::language::value::phrase::Piece;
use crate::language::value::setting::usual_spelling;
use crate::language::value::vectors::module_options;
use crate::language::value::{Phrase, Record, Value};

/// The work that is counted for writing a value and a term, so that output can be interrupted.
pub(super) const VALUE_COST: usize = 10;
const TERM_COST: usize = 20;

/// About how many characters a message gives to a value, and to each value in a verdict's reason.
const BRIEF_VALUE: usize = 60;
const BRIEF_PHRASE: usize = 400;

/// The most rows of a matrix in LaTeX, which cannot go on to the next page.
const TALLEST_MATRIX: usize = 36;

pub(crate) struct InlineWriter {
    pub(crate) style: Style,
    /// About how many characters of a polynomial or list to write; `None` writes all.
    room: Option<usize>,
    /// Whether anything has been left out.
    pub(crate) has_abridged: bool,
    /// The notation of the last ring, which remembers the monomials that it has spelt.
    notation: Option<(Ring, Notation)>,
}

impl InlineWriter {
    pub(crate) fn new(style: Style, room: Option<usize>) -> Self {
        Self {
            style,
            room,
            has_abridged: false,
            notation: None,
        }
    }

    /// A value as plain text, cut to a length that suits a message.
    pub(crate) fn brief(value: &Value) -> String {
        let mut writer = Self::new(Style::Plain, Some(BRIEF_VALUE));
        writer.value(value).unwrap_or_default()
    }

    pub(crate) fn brief_phrase(phrase: &Phrase) -> String {
        let mut writer = Self::new(Style::Plain, Some(BRIEF_PHRASE));
        writer.phrase(phrase).unwrap_or_default()
    }

    /// A value; in LaTeX, for use in mathematics mode.
    pub(crate) fn value(&mut self, value: &Value) -> Result<String> {
        let mut text = String::new();
        self.write(&mut text, value)?;
        Ok(text)
    }

    /// Appends what [`Self::value`] gives.
    pub(super) fn write(&mut self, out: &mut String, value: &Value) -> Result<()> {
        work::spend(VALUE_COST)?;
        match value {
            Value::Number(q) => {
                let start = out.len();
                *out += &notation::number_text(q, self.style);
                self.cut(out, start);
            }
            Value::Approximation(number) => {
                *out += &notation::decimal_text(&number.to_string(), self.style);
            }
            Value::Algebraic(number) => {
                let start = out.len();
                *out += &number.to_text(self.style)?;
                self.cut(out, start);
            }
            Value::Polynomial(f) => self.polynomial(out, f)?,
            Value::List(_) if let Some(matrix) = self.matrix(value)? => *out += &matrix,
            Value::List(_)
            | Value::Set(_)
            | Value::Ideal(_)
            | Value::Module(_)
            | Value::Basis(_) => {
                self.collection(out, value)?;
            }
            Value::Record(record) => self.record(out, record)?,
            Value::Partition(partitions) => {
                self.sequence(out, partitions.iter(), Self::partition)?;
            }
            Value::Verdict(verdict) => self.label(out, &verdict.holds.to_string()),
            Value::Text(text) => self.label(out, &quoted(text)),
            Value::Order(order) if self.style == Style::Latex => {
                *out += &notation::order_in_latex(order);
            }
            Value::Order(order) => self.label(out, &order.to_string()),
            Value::Division(division) => self.label(out, &division.to_string()),
            Value::Function(function) => self.label(out, &function.definition(&function.name.text)),
            Value::Picture(..) | Value::Working(_) | Value::Nothing => {
                self.label(out, &format!("({})", value.described()));
            }
        }
        Ok(())
    }

    /// Appends text that is not mathematics.
    fn label(&self, out: &mut String, text: &str) {
        if self.style == Style::Latex {
            *out += &format!("\\mbox{{{}}}", latex::escape(text));
        } else {
            *out += text;
        }
    }

    /// Appends the mark of an omission, with the size of the whole.
    fn ellipsis(&mut self, out: &mut String, count: usize, unit: &str) {
        self.has_abridged = true;
        *out += &match self.style {
            Style::Plain => format!("... ({count} {unit})"),
            Style::Unicode => format!("… ({count} {unit})"),
            Style::Latex => format!("\\ldots\\mbox{{ ({count} {unit})}}"),
        };
    }

    fn notation(&mut self, ring: &Ring) -> &mut Notation {
        self.notation.take_if(|(last, _)| last != ring);
        let fresh = || (ring.clone(), Notation::new(ring, self.style));
        let (_, notation) = self.notation.get_or_insert_with(fresh);
        notation
    }

    fn polynomial(&mut self, out: &mut String, f: &Polynomial) -> Result<()> {
        work::spend(TERM_COST * f.len())?;
        let Some(room) = self.room else {
            self.notation(f.ring()).write(out, f, f.len());
            return Ok(());
        };
        // Start with more terms than can fit, and scale their number down by the excess.
        let start = out.len();
        let mut terms = f.len().min(room / 2);
        loop {
            self.notation(f.ring()).write(out, f, terms);
            let length = out[start..].chars().count();
            if length <= room || terms == 1 {
                break;
            }
            out.truncate(start);
            terms = (terms * room / length).clamp(1, terms - 1);
        }
        self.cut(out, start);
        if terms < f.len() {
            *out += " + ";
            self.ellipsis(out, f.len(), "terms");
        }
        Ok(())
    }

    /// Cuts a very long number, or a term with one, that was written from `start` on. LaTeX is not
    /// cut, as that could leave a brace open.
    fn cut(&mut self, out: &mut String, start: usize) {
        if self.style != Style::Latex
            && let Some(room) = self.room
            && let Some((end, _)) = out[start..].char_indices().nth(room)
        {
            let length = out[start..].chars().count();
            out.truncate(start + end);
            self.ellipsis(out, length, "characters");
        }
    }

    /// What stands before and after the members of a collection. A module is the call that makes
    /// it.
    pub(super) fn brackets(&mut self, value: &Value) -> Result<[String; 2]> {
        let brackets = match (value, self.style) {
            (Value::Module(module), _) => return self.module_call(module),
            (Value::List(_), _) => ["[", "]"],
            (Value::Ideal(_), Style::Plain) => ["<", ">"],
            (Value::Ideal(_), Style::Unicode) => ["⟨", "⟩"],
            (Value::Ideal(_), Style::Latex) => ["\\langle ", "\\rangle"],
            (_, Style::Plain | Style::Unicode) => ["{", "}"],
            (_, Style::Latex) => ["\\{", "\\}"],
        };
        Ok(brackets.map(String::from))
    }

    /// A module has no angle brackets in any style, since those would read back as an ideal.
    fn module_call(&mut self, module: &Ideal) -> Result<[String; 2]> {
        let mut opening = String::new();
        self.label(&mut opening, "module");
        let mut closing = String::from("]");
        for (name, value) in module_options(module) {
            closing += self.style.pick(", ", ", ", ",\\ ");
            self.label(&mut closing, name);
            closing.push('=');
            match value {
                Value::Text(word) => self.label(&mut closing, &word),
                other => self.write(&mut closing, &other)?,
            }
        }
        Ok([opening + "([", closing + ")"])
    }

    /// Appends items between commas, as many as there is room for.
    fn sequence<T>(
        &mut self,
        out: &mut String,
        items: impl ExactSizeIterator<Item = T>,
        write: impl Fn(&mut Self, &mut String, T) -> Result<()>,
    ) -> Result<()> {
        let start = out.len();
        let count = items.len();
        for (i, item) in items.enumerate() {
            if i > 0 {
                *out += self.style.pick(", ", ", ", ",\\allowbreak\\ ");
            }
            if self.room.is_some_and(|room| out.len() - start > 2 * room) {
                self.ellipsis(out, count, "elements");
                break;
            }
            write(self, out, item)?;
        }
        Ok(())
    }

    /// In LaTeX, a list of equally long lists of numbers or polynomials as a matrix, if it fits a
    /// page.
    pub(super) fn matrix(&mut self, value: &Value) -> Result<Option<String>> {
        let Value::List(rows) = value else {
            return Ok(None);
        };
        if self.style != Style::Latex || rows.is_empty() || rows.len() > TALLEST_MATRIX {
            return Ok(None);
        }
        let is_entry = |entry: &Value| matches!(entry, Value::Number(_) | Value::Polynomial(_));
        let mut texts: Vec<Vec<String>> = Vec::new();
        for row in rows.iter() {
            let Value::List(entries) = row else {
                return Ok(None);
            };
            let is_ragged = texts.first().is_some_and(|top| top.len() != entries.len());
            if is_ragged || entries.is_empty() || !entries.iter().all(is_entry) {
                return Ok(None);
            }
            let row = entries.iter().map(|entry| self.value(entry));
            texts.push(row.collect::<Result<_>>()?);
        }
        let matrix = latex::matrix(&texts);
        // A row with stacked fractions is about twice as tall.
        let is_too_tall = matrix.contains("\\dfrac") && 2 * rows.len() > TALLEST_MATRIX;
        let fits = !is_too_tall && latex::width(&matrix, Mode::Mathematics) <= latex::ROOM;
        Ok(fits.then_some(matrix))
    }

    fn collection(&mut self, out: &mut String, value: &Value) -> Result<()> {
        let [opening, closing] = self.brackets(value)?;
        let members = value.members();
        let members = members.as_deref().unwrap_or_default();
        *out += &opening;
        self.sequence(out, members.iter(), Self::write)?;
        if members.is_empty() && matches!(value, Value::Ideal(_)) {
            out.push('0');
        }
        *out += &closing;
        Ok(())
    }

    fn record(&mut self, out: &mut String, record: &Record) -> Result<()> {
        out.push('(');
        self.sequence(
            out,
            record.written_fields().into_iter(),
            |this, out, (name, value)| {
                this.label(out, name);
                *out += " = ";
                this.write(out, value)
            },
        )?;
        out.push(')');
        Ok(())
    }

    /// A partition as the call that makes it.
    fn partition(&mut self, out: &mut String, partition: &Partition) -> Result<()> {
        let ring = &partition.ring;
        let monomials = partition.monomials.iter().map(|u| Value::monomial(ring, u));
        let rule = match &partition.division {
            Some(division) => division.clone().into(),
            None => {
                let set = |element| Value::monomial_set(ring, &partition.generators(element));
                Value::list((0..partition.len()).map(set).collect())?
            }
        };
        self.label(out, "partition");
        out.push('(');
        self.write(out, &Value::flat_list(monomials))?;
        *out += ", ";
        self.write(out, &rule)?;
        out.push(')');
        Ok(())
    }

    /// A phrase; in LaTeX, for use in text mode.
    pub(crate) fn phrase(&mut self, phrase: &Phrase) -> Result<String> {
        let mut out = String::new();
        for piece in phrase.pieces() {
            let text = self.piece(piece)?;
            if self.style == Style::Latex {
                latex::append(&mut out, &text);
            } else {
                out += &text;
            }
        }
        Ok(out)
    }

    pub(super) fn piece(&mut self, piece: &Piece) -> Result<String> {
        let style = self.style;
        let formula = match piece {
            Piece::Words(words) => return Ok(respelt(words, style)),
            Piece::Literal(text) if style == Style::Latex => return Ok(latex::escape(text)),
            Piece::Literal(text) => return Ok(text.clone()),
            Piece::Struck(value) => return Ok(struck(&self.value(value)?, style)),
            Piece::Mathematics(typed) => mathematics::formula(typed, style),
            Piece::Value(value) => self.value(value)?,
            Piece::Ring(ring) if style == Style::Latex => {
                let order = notation::order_in_latex(ring.order());
                return Ok(format!(
                    "${}$ under ${order}$",
                    notation::ring_in_latex(ring)
                ));
            }
            Piece::Ring(ring) => ring_name(ring),
            Piece::Field(field) if style == Style::Latex => notation::field_in_latex(field),
            Piece::Field(field) => field.to_string(),
            Piece::Indexed(stem, index) => {
                notation::symbol(&format!("{stem}{index}"), style, |_| false)
            }
            Piece::Name(name) => name_as_symbol(name, style),
            Piece::InfiniteExponent => style.pick("^inf", "^∞", "^{\\infty}").into(),
            Piece::DegreeExponent(name) => {
                let name = name_as_symbol(name, style);
                match style {
                    Style::Plain | Style::Unicode => format!("^deg({name})"),
                    Style::Latex => format!("^{{\\deg {name}}}"),
                }
            }
            Piece::Binomial(top, bottom) => {
                let top = self.value(top)?;
                match style {
                    Style::Plain | Style::Unicode => format!("binomial({top}, {bottom})"),
                    Style::Latex => format!("\\binom{{{top}}}{{{bottom}}}"),
                }
            }
            Piece::Exponent(power) => notation::raised(*power as u64, style),
        };
        // An empty formula would be `$$`, which opens a display.
        if style == Style::Latex && !formula.is_empty() {
            return Ok(format!("${formula}$"));
        }
        Ok(formula)
    }
}

fn name_as_symbol(name: &str, style: Style) -> String {
    let (bare, primes) = name.split_at(name.trim_end_matches('\'').len());
    match style {
        Style::Plain => name.into(),
        Style::Unicode | Style::Latex => {
            let symbol = notation::symbol(&usual_spelling(bare), style, |_| false);
            symbol + &primes.replace('\'', style.pick("'", "′", "'"))
        }
    }
}

/// How the other styles write a symbol that gbs's own words have in Unicode.
pub(super) struct Spellings {
    pub(super) plain: &'static str,
    pub(super) latex: &'static str,
}

pub(super) fn spellings(symbol: char) -> Option<Spellings> {
    let (plain, latex) = match symbol {
        '→' => ("->", "\\to"),
        '·' => ("*", "\\cdot"),
        '−' => ("-", "-"),
        '≠' => ("!=", "\\neq"),
        '≈' => ("~", "\\approx"),
        '…' => ("...", "\\ldots"),
        'σ' => ("sig", "\\sigma"),
        '×' => ("x", "\\times"),
        '—' => ("-", "\\mbox{---}"),
        '∩' => ("intersect", "\\cap"),
        '⟨' => ("<", "\\langle"),
        '⟩' => (">", "\\rangle"),
        '=' => ("=", "="),
        '+' => ("+", "+"),
        '<' => ("<", "<"),
        _ => return None,
    };
    Some(Spellings { plain, latex })
}

/// gbs's own words in a style.
fn respelt(words: &str, style: Style) -> String {
    let mut text = String::new();
    for c in words.chars() {
        match (style, spellings(c)) {
            (Style::Plain, Some(symbol)) => text += symbol.plain,
            (Style::Plain, None) | (Style::Unicode, _) => text.push(c),
            (Style::Latex, Some(symbol)) => text += &format!("${{}}{}{{}}$", symbol.latex),
            (Style::Latex, None) => text += &latex::escape_character(c),
        }
    }
    if style == Style::Latex {
        // Mathematics mode spaces its own operators.
        text = text.replace(" ${}", "${}").replace("{}$ ", "{}$");
    }
    text
}

/// A formula with a line through it, or in plain text with brackets around it.
fn struck(formula: &str, style: Style) -> String {
    const STROKE_OVERLAY: char = '\u{336}';
    match style {
        Style::Plain => format!("[{formula}]"),
        Style::Unicode => formula.chars().flat_map(|c| [c, STROKE_OVERLAY]).collect(),
        Style::Latex => latex::struck(formula),
    }
}
