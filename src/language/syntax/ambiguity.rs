//! Refusing input that the grammar could read, but that its writer may well have meant otherwise.

use std::cell::LazyCell;

use super::ast::{Expr, ExprKind, Factor, Multiplicand, Name};
use super::expression::begins_operand;
use super::failure::shorten;
use super::lexer::{Kind, Symbol};
use super::{Failure, Outcome, Parser, Source, Span};

/// What the items between commas are.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Listed {
    /// Generators of an ideal, among which a bare number is unlikely.
    Generators,
    Anything,
}

impl Parser<'_> {
    /// `x -- y` could be x + y, or x with a comment as Macaulay2 writes them.
    pub(super) fn refuse_dashed_comment(&self) -> Outcome<()> {
        let start = self.token.span.start;
        if self.source.text[start..].starts_with("--") {
            return Err(Failure::new("unexpected `--`")
                .at(Span::new(start, start + 2))
                .hint("a comment starts with `#`; to subtract a negative, write `- (-x)`"));
        }
        Ok(())
    }

    /// Refuses `gb <f, g>` inside an expression. `name` has just been taken.
    pub(super) fn refuse_bare_command(&self, name: &Name) -> Outcome<()> {
        let opens_collection = matches!(
            self.token.kind,
            Kind::Symbol(Symbol::Less | Symbol::OpenAngle | Symbol::OpenSquare | Symbol::OpenBrace)
        );
        if opens_collection && self.token.is_spaced && self.is_only_callable(&name.text) {
            return Err(needs_parentheses(&name.text).at(name.span.to(self.token.span)));
        }
        Ok(())
    }

    /// Refuses another system's command before its arguments, as in `reduce f, I`. They might not
    /// parse, and that error would hide the advice. `name` has just been taken.
    pub(super) fn refuse_foreign_command(&self, name: &Name) -> Outcome<()> {
        let is_before_argument =
            self.token.is_spaced && begins_operand(&self.token) && !self.is(Symbol::Minus);
        // A single letter before a factor is more likely a missing variable.
        let is_factor = name.text.len() == 1 && !self.is(Symbol::Less);
        if !is_before_argument || is_factor || self.may_gain_names() {
            return Ok(());
        }
        match self.vocabulary.advice_on(&name.text) {
            Some(advice) => {
                let message = format!("unknown command `{}`", name.text);
                Err(Failure::new(message).at(name.span).hint(advice))
            }
            None => Ok(()),
        }
    }

    fn is_only_callable(&self, word: &str) -> bool {
        let may_become_value = self.vocabulary.yields(word) && self.may_gain_names();
        self.vocabulary.is_callable(word) && !self.vocabulary.is_value(word) && !may_become_value
    }

    /// Checks that `right` may stand after the factors so far without an operator. `is_fraction`
    /// says that it starts with `\frac`.
    pub(super) fn check_juxtaposition(
        &self,
        factors: &[Multiplicand],
        right: &Expr,
        is_fraction: bool,
    ) -> Outcome<()> {
        let last = &factors[factors.len() - 1];
        let left = &last.factor;
        let both = left.span.to(right.span);
        if let ExprKind::Name(word) = &left.kind
            && self.is_only_callable(word)
        {
            return Err(needs_parentheses(word).at(both));
        }
        self.check_adjacent_numbers(left, right, is_fraction)?;
        // `1/2x` is half of x, but `1/x y` and `1/2√3` have no agreed meaning.
        let text = self.source.slice(right.span);
        let is_radical = text.starts_with('√') || text.starts_with("\\sqrt");
        let is_in_denominator = match last.operator {
            Factor::Over => !is_numeral(left) || is_radical,
            Factor::Mod => true,
            Factor::Times | Factor::Beside => false,
        };
        if is_in_denominator {
            let before = self.excerpt(Span::new(factors[0].factor.span.start, left.span.start));
            let hint = format!(
                "write `{before}({})` or `({before}{})*{}`",
                self.excerpt(both),
                self.excerpt(left.span),
                self.excerpt(right.span)
            );
            let part = if last.operator == Factor::Mod {
                "modulus"
            } else {
                "denominator"
            };
            let message = format!("this needs parentheses to show where the {part} ends");
            return Err(Failure::new(message).at(both).hint(hint));
        }
        self.check_same_line(left, right)
    }

    /// Refuses `x 2`, `1 000`, and `2\frac{1}{3}`.
    fn check_adjacent_numbers(&self, left: &Expr, right: &Expr, is_fraction: bool) -> Outcome<()> {
        let starts_with_number = starts_with_digit(self.source.slice(right.span));
        if !starts_with_number && !is_fraction {
            return Ok(());
        }
        let a = self.excerpt(left.span);
        let b = self.excerpt(right.span);
        let both = left.span.to(right.span);
        if starts_with_number {
            let hint = if is_numeral(left) {
                format!("write `{a}*{b}`, `{a}, {b}` or `{a}{b}`")
            } else {
                format!("write `{a}*{b}`, `{a}^{b}` or `{a}, {b}`")
            };
            let message = format!("an operator is missing before `{b}`");
            return Err(Failure::new(message).at(both).hint(hint));
        }
        if is_numeral(left) && b.split('{').skip(1).all(starts_with_digit) {
            return Err(Failure::new("this could be a product or a mixed number")
                .at(both)
                .hint(format!("write `{a}*{b}` or `({a} + {b})`")));
        }
        Ok(())
    }

    /// Inside brackets a line end is a space, so a forgotten comma would multiply two lines.
    fn check_same_line(&self, left: &Expr, right: &Expr) -> Outcome<()> {
        if !self.source.text[left.span.end..right.span.start].contains('\n') {
            return Ok(());
        }
        let hint = self
            .open
            .last()
            .map(|&open| format!("or {} was not closed", self.describe(open)));
        Err(
            Failure::new("a comma or an operator is missing between these lines")
                .at(Span::new(left.span.end, left.span.end))
                .hint_if(hint),
        )
    }

    /// Refuses a comma that may be a decimal point, as in `[x - 1,5y]`.
    pub(super) fn check_commas<'e>(
        &self,
        items: impl IntoIterator<Item = &'e Expr>,
    ) -> Outcome<()> {
        let spans: Vec<Span> = items.into_iter().map(|item| item.span).collect();
        check_decimal_commas(self.source, &spans, Listed::Anything)
    }

    /// As [`Self::check_commas`], and also where the comma leaves a bare number, as in `<2,5x>`.
    pub(super) fn check_commas_of_generators(&self, generators: &[Expr]) -> Outcome<()> {
        let spans: Vec<Span> = generators.iter().map(|item| item.span).collect();
        check_generator_commas(self.source, &spans)
    }

    /// A piece of the source, cut to suit a hint.
    fn excerpt(&self, span: Span) -> String {
        shorten(self.source.slice(span), 40)
    }
}

/// Refuses a comma between the generators at these places that may be a decimal point.
pub(crate) fn check_generator_commas(source: &Source, generators: &[Span]) -> Outcome<()> {
    check_decimal_commas(source, generators, Listed::Generators)
}

fn check_decimal_commas(source: &Source, items: &[Span], listed: Listed) -> Outcome<()> {
    let [first, .., last] = *items else {
        return Ok(());
    };
    // A writer who spaces other things out would have put a space after a separating comma.
    let uses_spaces = LazyCell::new(|| source.slice(first.to(last)).contains(' '));
    for (left, right) in items.iter().zip(&items[1..]) {
        if right.start != left.end + 1 {
            continue;
        }
        let before = source.slice(*left);
        let after = source.slice(*right);
        let Some((whole, decimals)) = digits_around_comma(before, after) else {
            continue;
        };
        let is_suspect = match (is_integer(before), is_integer(after)) {
            (true, true) => false,
            (false, false) => *uses_spaces || decimals.starts_with('0'),
            _ => listed == Listed::Generators || *uses_spaces || whole == "0",
        };
        if is_suspect {
            let span = Span::new(left.end - whole.len(), right.start + decimals.len());
            return Err(decimal_comma(whole, decimals).at(span));
        }
    }
    Ok(())
}

fn is_numeral(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Number { .. })
}

fn is_integer(text: &str) -> bool {
    text.chars().all(|c| c.is_ascii_digit() || c == '-')
}

fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit() || c == '.')
}

/// The digits that end `before` and those that start `after`, if together they could be a number.
/// They cannot if the first ones belong to a name, an exponent or a decimal fraction.
fn digits_around_comma<'a>(before: &'a str, after: &'a str) -> Option<(&'a str, &'a str)> {
    let is_digit = |c: char| c.is_ascii_digit();
    let (head, whole) = before.split_at(before.trim_end_matches(is_digit).len());
    let decimals = &after[..after.len() - after.trim_start_matches(is_digit).len()];
    let is_attached =
        head.ends_with(|c: char| c.is_alphabetic() || "^_.".contains(c)) || head.ends_with("**");
    if is_attached || whole.is_empty() || decimals.is_empty() {
        return None;
    }
    Some((whole, decimals))
}

fn decimal_comma(whole: &str, decimals: &str) -> Failure {
    let whole = shorten(whole, 20);
    let decimals = shorten(decimals, 20);
    Failure::new("this comma is ambiguous: it may be a decimal comma").hint(format!(
        "write `{whole}.{decimals}` for one number, \
         or `{whole}, {decimals}` with a space for two items"
    ))
}

fn needs_parentheses(word: &str) -> Failure {
    Failure::new(format!("inside an expression, `{word}` needs parentheses"))
        .hint(format!("write `{word}(...)`"))
}
