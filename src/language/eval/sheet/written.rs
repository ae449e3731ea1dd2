//! Reading an answer as data: a value that is written out, with no command or name in it.
//!
//! The syntax tree is examined before anything is computed. Only the nodes that are listed here
//! pass, so a notation that the language gains is refused until it is added.

use std::sync::Arc;

use super::quiet::Quiet;
use crate::engine::Ring;
use crate::language::eval::generators::Wanted;
use crate::language::eval::{Environment, Evaluator};
use crate::language::sheet::answer_file::ANSWER_BYTES;
use crate::language::sheet::pasted::without_reason;
use crate::language::sheet::{Entry, Form};
use crate::language::syntax::ast::{Bracket, Call, Expr, ExprKind, Factor, Multiplicand};
use crate::language::syntax::failure::shorten;
use crate::language::syntax::lexer::{self, Kind, Symbol, Token};
use crate::language::syntax::{Failure, FailureKind, Outcome, Parser, Source, Span, Vocabulary};
use crate::language::value::Value;

/// The bound on the [`Size::weight`] of a whole answer. One operation on huge numbers cannot be
/// stopped by counting, so they are refused beforehand. No answer that fits [`ANSWER_BYTES`]
/// reaches this without a large exponent.
const HEAVIEST_ANSWER: u64 = 2 * ANSWER_BYTES as u64;

/// The most characters of the student's text that a reason repeats.
const QUOTED_LENGTH: usize = 30;

/// The value of an entry, or why it has none.
pub(super) struct Reading {
    /// `None` if the entry is blank.
    pub(super) value: Outcome<Option<Value>>,
    /// The last line of the file that was read.
    pub(super) last_line: usize,
}

/// Reads an entry in a ring, where nothing else is declared.
pub(super) fn read(entry: &Entry, ring: Option<&Ring>, form: &Form) -> Reading {
    let mut environment = Environment::default();
    if let Some(ring) = ring {
        environment.enter(ring.clone(), None);
    }
    let text = without_reason(&entry.text);
    let source = Source::new("", with_continuations(text, &environment));
    let parsed = Parser::new(&source, 0, &environment).and_then(Parser::answer);
    let end = match &parsed {
        Ok(expr) => expr.as_ref().map_or(0, |expr| expr.span.end),
        Err(failure) => failure.span().map_or(0, |span| span.start),
    };
    let (read, unread) = text.split_at(text.floor_char_boundary(end));
    let is_unfinished =
        matches!(&parsed, Err(failure) if failure.kind() == FailureKind::Unfinished);
    let value = match parsed {
        _ if entry.is_cut && (is_unfinished || !unread.contains(['\n', ';'])) => Err(too_long()),
        Ok(Some(expr)) => Evaluator::new(&mut environment, Arc::new(Quiet), source)
            .written(&expr, form, &mut 0)
            .map(Some),
        Ok(None) => Ok(None),
        Err(failure) => Err(failure.prefixed(&format!("in `{}`, ", excerpt(read, unread)))),
    };
    Reading {
        value,
        last_line: entry.line + read.matches('\n').count(),
    }
}

/// The text on both sides of a place, within its line.
fn excerpt(before: &str, after: &str) -> String {
    let after = after.lines().next().unwrap_or("");
    // If nothing follows, the fault is at the end of what was written.
    let before = if after.is_empty() {
        before.trim_end()
    } else {
        before
    };
    let before = before.rsplit('\n').next().unwrap_or("");
    let start = before.floor_char_boundary(before.len().saturating_sub(QUOTED_LENGTH));
    let ellipsis = if start > 0 { "... " } else { "" };
    let text = format!("{}{}", &before[start..], shorten(after, QUOTED_LENGTH));
    format!("{ellipsis}{}", text.trim())
}

/// The text with a space for each line end that a further line of a formula follows. Every byte
/// keeps its place. Without this, half of a polynomial would be marked as if it were the whole.
fn with_continuations(text: &str, environment: &Environment) -> String {
    let mut joined = String::new();
    for line in text.split_inclusive('\n') {
        if is_continuation(line, environment) {
            let end = joined.trim_end().len();
            let gap = joined.len() - end;
            joined.truncate(end);
            joined += &" ".repeat(gap);
        }
        joined += line;
    }
    joined
}

/// Whether a line starts with an operator, and goes on as a formula. A rule of dashes does not, nor
/// does an item of a list in prose.
fn is_continuation(line: &str, environment: &Environment) -> bool {
    let token_at = |position| lexer::token(line, position, false);
    let Ok(operator) = token_at(0) else {
        return false;
    };
    let is_operator = matches!(
        operator.kind,
        Kind::Symbol(Symbol::Plus | Symbol::Minus | Symbol::Star | Symbol::Slash | Symbol::Caret)
    );
    is_operator && token_at(operator.span.end).is_ok_and(|next| starts_formula(&next, environment))
}

fn starts_formula(token: &Token, environment: &Environment) -> bool {
    match &token.kind {
        Kind::Number | Kind::Symbol(Symbol::OpenParenthesis | Symbol::Fraction) => true,
        // `x2` is a slip in a formula, and no word of prose.
        Kind::Word(word) => {
            let letters: String = word.chars().filter(|c| c.is_alphabetic()).collect();
            letters.chars().count() == 1
                || environment.is_value(word)
                || environment.is_value(&letters)
        }
        _ => false,
    }
}

/// What the writing of a polynomial tells of it.
#[derive(Clone, Copy, Default)]
struct Size {
    /// A bound on its degree, and on the digits of each coefficient.
    weight: u64,
    has_variables: bool,
}

impl Size {
    fn with(self, other: Self) -> Self {
        Self {
            weight: self.weight.saturating_add(other.weight),
            has_variables: self.has_variables || other.has_variables,
        }
    }
}

impl Evaluator<'_> {
    /// The value of an answer or of an item in it. The `form` that is wanted tells a point from an
    /// ideal, and `weight` is that of all polynomials so far.
    fn written(&mut self, expr: &Expr, form: &Form, weight: &mut u64) -> Outcome<Value> {
        match &expr.kind {
            ExprKind::Truth(_) => self.evaluate(expr),
            ExprKind::Name(word) if is_truth(word) && !self.env.is_symbol(word) => {
                self.evaluate(expr)
            }
            ExprKind::Collection(bracket, items) => {
                self.written_items(*bracket, items, form, weight)
            }
            ExprKind::Group(only) if *form == Form::Ideal => {
                self.written_items(Bracket::Ideal, [&**only], form, weight)
            }
            // The options of `module` do not change which vectors it has.
            ExprKind::Call(call)
                if matches!(form, Form::Module(_))
                    && call.name.text == "module"
                    && let [vectors, options @ ..] = &call.arguments[..]
                    && vectors.keyword.is_none()
                    && options.iter().all(|option| option.keyword.is_some()) =>
            {
                self.written(&vectors.value, form, weight)
            }
            ExprKind::Tuple(items) if items.iter().all(|item| item.keyword.is_none()) => {
                let bracket = match form {
                    Form::List(_) | Form::Entries(_) => Bracket::List,
                    _ => Bracket::Ideal,
                };
                self.written_items(bracket, items.iter().map(|item| &item.value), form, weight)
            }
            _ => {
                self.weigh(expr, weight)?;
                self.evaluate(expr)
            }
        }
    }

    fn written_items<'e>(
        &mut self,
        bracket: Bracket,
        items: impl IntoIterator<Item = &'e Expr>,
        form: &Form,
        weight: &mut u64,
    ) -> Outcome<Value> {
        let are_generators = bracket == Bracket::Ideal || *form == Form::Ideal;
        let mut values = Vec::new();
        for (place, item) in items.into_iter().enumerate() {
            let value = match &item.kind {
                ExprKind::Equation(left, right) if are_generators => {
                    self.weigh(left, weight)?;
                    self.weigh(right, weight)?;
                    self.evaluate_as(item, Wanted::Generators)?
                }
                _ => self.written(item, form.of_entry(place), weight)?,
            };
            values.push((value, item.span));
        }
        self.collect(bracket, values)
    }

    /// Adds the weight of a number or polynomial to that of the answer, which must stay in bounds.
    fn weigh(&mut self, expr: &Expr, weight: &mut u64) -> Outcome<()> {
        *weight = weight.saturating_add(self.size(expr)?.weight);
        if *weight > HEAVIEST_ANSWER {
            let message = "its numbers or exponents are too large to be marked";
            return Err(Failure::limit(message));
        }
        Ok(())
    }

    /// The size of a number or polynomial. It is an error if that is not what is written out.
    fn size(&mut self, expr: &Expr) -> Outcome<Size> {
        match &expr.kind {
            ExprKind::Number { text, .. } => Ok(size_of_numeral(text)),
            ExprKind::Name(word) => self.size_of_word(word),
            ExprKind::Group(inner) | ExprKind::Negation(inner) => self.size(inner),
            ExprKind::Sum(summands) => {
                let mut size = Size::default();
                for summand in summands {
                    size = size.with(self.size(&summand.term)?);
                }
                Ok(size)
            }
            ExprKind::PlainTerm => {
                let term = Parser::new(&self.source, expr.span.start, self.env)?.term()?;
                self.size(&term)
            }
            ExprKind::Product(factors) => self.size_of_product(factors, expr.span),
            ExprKind::Power(base, exponent) => {
                let mut size = self.size(base)?;
                // Even a zeroth power has its base computed.
                let times = self.written_exponent(exponent)?.max(1);
                size.weight = size.weight.saturating_mul(times);
                Ok(size)
            }
            ExprKind::Call(call) => self.size_of_call(call),
            ExprKind::Text(_) => {
                Err(Failure::new("a string is not an answer").hint("leave out the quotes"))
            }
            _ => Err(self.not_written_out(expr.span)),
        }
    }

    fn size_of_word(&mut self, word: &str) -> Outcome<Size> {
        let Some(symbols) = self.symbols(word)? else {
            return Err(self.not_a_variable(word));
        };
        let is_variable =
            |factor: &Value| matches!(factor, Value::Polynomial(f) if !f.is_constant());
        Ok(Size {
            weight: word.chars().filter(|c| c.is_alphabetic()).count().max(1) as u64,
            has_variables: is_variable(&symbols.last) || symbols.leading.iter().any(is_variable),
        })
    }

    fn size_of_product(&mut self, factors: &[Multiplicand], span: Span) -> Outcome<Size> {
        let mut size = Size::default();
        for Multiplicand { operator, factor } in factors {
            let own = self.size(factor)?;
            let is_written_out = match operator {
                Factor::Times | Factor::Beside => true,
                Factor::Over => !own.has_variables,
                _ => false,
            };
            if !is_written_out {
                return Err(self.not_written_out(span));
            }
            size = size.with(own);
        }
        Ok(size)
    }

    /// `xy(x + 1)` looks like a call, and is a product.
    fn size_of_call(&mut self, call: &Call) -> Outcome<Size> {
        let word = &call.name.text;
        // A command that yields is a product here, if variables spell its name.
        let is_product = self.env.yields(word) && self.env.is_symbol(word);
        if self.env.command(word).is_some() && !(is_product && is_one_bracket(call)) {
            let message = format!("`{word}` is a command, and an answer must be written out");
            return Err(Failure::new(message).hint("write the result itself"));
        }
        let mut size = self.size_of_word(word)?;
        for argument in &call.arguments {
            size = size.with(self.size(&argument.value)?);
        }
        Ok(size)
    }

    /// The absolute value of an exponent, which must be written in digits.
    fn written_exponent(&self, expr: &Expr) -> Outcome<u64> {
        match &expr.kind {
            ExprKind::Group(inner) | ExprKind::Negation(inner) => self.written_exponent(inner),
            ExprKind::Number { text, .. } if text.bytes().all(|byte| byte.is_ascii_digit()) => {
                Ok(text.parse().unwrap_or(u64::MAX))
            }
            _ => {
                let text = shorten(self.source.slice(expr.span), QUOTED_LENGTH);
                let message = format!("the exponent `{text}` must be a whole number, in digits");
                Err(Failure::new(message))
            }
        }
    }

    fn not_written_out(&self, span: Span) -> Failure {
        let text = shorten(self.source.slice(span), QUOTED_LENGTH);
        Failure::new(format!("`{text}` is not a value that is written out"))
            .hint("work it out, and write the result itself")
    }

    fn not_a_variable(&self, word: &str) -> Failure {
        let shown = shorten(word, QUOTED_LENGTH);
        if ["yes", "no"].contains(&word.to_lowercase().as_str()) {
            return Failure::new(format!("`{shown}` is not a value"))
                .hint("write `true` or `false`");
        }
        let failure = Failure::new(format!(
            "`{shown}` is not a variable of the question's ring, \
             and an answer can use no other name"
        ));
        failure.hint_if(self.as_powers(word))
    }
}

fn is_one_bracket(call: &Call) -> bool {
    !call.is_bare && matches!(&call.arguments[..], [only] if only.keyword.is_none())
}

fn is_truth(word: &str) -> bool {
    word.eq_ignore_ascii_case("true") || word.eq_ignore_ascii_case("false")
}

fn size_of_numeral(text: &str) -> Size {
    let (digits, power_of_ten) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let shift = power_of_ten.trim_start_matches(['+', '-', '−']).parse();
    Size {
        weight: shift
            .unwrap_or(u64::MAX)
            .saturating_add(digits.len() as u64),
        has_variables: false,
    }
}

fn too_long() -> Failure {
    let kilobytes = ANSWER_BYTES / 1000;
    Failure::limit(format!(
        "it is longer than the limit of {kilobytes} kB, or has a bracket that is never closed"
    ))
}
