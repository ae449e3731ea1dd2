//! The field that the declaration of a ring starts from, as books and other systems spell it.

use super::ast::{BaseField, Expr, ExprKind, Name};
use super::lexer::{Kind, Symbol};
use super::{Failure, Outcome, Parser, Span};
use crate::engine::polynomial::notation::split_index;

const FINITE_FIELDS: [&str; 4] = ["GF", "F", "FF", "𝔽"];
const INTEGERS: [&str; 3] = ["ZZ", "Z", "ℤ"];

impl Parser<'_> {
    pub(super) fn field(&mut self) -> Outcome<BaseField> {
        if self.is(Symbol::OpenParenthesis) {
            return self.enclosed(Symbol::CloseParenthesis, Self::field);
        }
        let name = self.name("a field")?;
        let word = name.text.to_uppercase();
        if self.is(Symbol::Slash) {
            if !INTEGERS.contains(&word.as_str()) {
                return Err(self.quotient_ring());
            }
            self.take(Symbol::Slash)?;
            return self.modulus().map(BaseField::Residues);
        }
        if FINITE_FIELDS.contains(&word.as_str()) && self.is(Symbol::OpenParenthesis) {
            return self.enclosed(Symbol::CloseParenthesis, Self::size_and_generator);
        }
        if matches!(word.as_str(), "QQ" | "Q" | "ℚ") {
            return Ok(BaseField::Rationals);
        }
        let is_of_integers = INTEGERS.iter().any(|stem| word.starts_with(stem));
        match self.subscript_of_field(&name)? {
            Some(modulus) if is_of_integers => Ok(BaseField::Residues(modulus)),
            Some(size) => Ok(BaseField::Finite(size, None)),
            None => Err(no_such_field(&name)),
        }
    }

    /// What stands in `GF(9)` or `GF(9, t)`.
    fn size_and_generator(&mut self) -> Outcome<BaseField> {
        let size = self.expression()?;
        let mut generator = None;
        if self.take(Symbol::Comma)? {
            generator = Some(self.name("a name for the generator")?);
        }
        Ok(BaseField::Finite(size, generator))
    }

    /// The number in `F_5`, `F5`, `Z_p` or `F_{2^31 - 1}`, whose name has been taken.
    fn subscript_of_field(&mut self, name: &Name) -> Outcome<Option<Expr>> {
        let (stem, index) = match name.text.split_once('_') {
            Some(parts) => parts,
            None => split_index(&name.text),
        };
        let stem = stem.to_uppercase();
        if !FINITE_FIELDS.contains(&stem.as_str()) && !INTEGERS.contains(&stem.as_str()) {
            return Ok(None);
        }
        if !index.is_empty() {
            return Ok(Some(numeral_or_name(index, name.span)));
        }
        if name.text.ends_with('_') && self.is(Symbol::OpenBrace) {
            return self
                .enclosed(Symbol::CloseBrace, Self::expression)
                .map(Some);
        }
        Ok(None)
    }

    /// The `p` of `ZZ/p`, `Z/pZ` or `Z/<p>`.
    fn modulus(&mut self) -> Outcome<Expr> {
        let modulus = match self.token.kind {
            Kind::Word(_) => self.named_modulus()?,
            Kind::Symbol(Symbol::Less) => self.enclosed(Symbol::Greater, Self::expression)?,
            Kind::Symbol(Symbol::OpenAngle) => {
                self.enclosed(Symbol::CloseAngle, Self::expression)?
            }
            _ => self.primary()?,
        };
        if matches!(&self.token.kind, Kind::Word(word) if INTEGERS.contains(&word.as_str())) {
            self.advance()?;
        }
        Ok(modulus)
    }

    /// A name is taken alone, because in `ZZ/p(a)[x]` it is not called. In `Z/pZ` the integers are
    /// cut off it, unless the whole word has a value.
    fn named_modulus(&mut self) -> Outcome<Expr> {
        let Name { text, span } = self.name("a name")?;
        let has_value = |word: &str| {
            self.vocabulary.is_value(word) || self.bound.iter().any(|name| name == word)
        };
        let mut stems = INTEGERS
            .iter()
            .filter_map(|suffix| text.strip_suffix(suffix));
        let name = match stems.find(|stem| has_value(stem)) {
            Some(stem) if !has_value(&text) => stem,
            _ => &text,
        };
        Ok(numeral_or_name(name, span))
    }

    /// The error for the `/` of `QQ[x]/I` or `R/I`, which is next.
    pub(super) fn quotient_ring(&self) -> Failure {
        Failure::new("a quotient ring cannot be declared").at(self.token.span).hint(
            "declare the polynomial ring, and bind the ideal as I; then `f mod I` is the normal \
             form, `f ≡ g mod I` compares, and `multiplication_table(I)` shows a finite quotient",
        )
    }
}

fn numeral_or_name(text: &str, span: Span) -> Expr {
    let kind = if text.bytes().all(|byte| byte.is_ascii_digit()) {
        ExprKind::Number {
            text: text.into(),
            scientific: None,
        }
    } else {
        ExprKind::Name(text.into())
    };
    Expr { kind, span }
}

fn no_such_field(Name { text, span }: &Name) -> Failure {
    let failure = match text.to_uppercase().as_str() {
        word if INTEGERS.contains(&word) => {
            Failure::new("coefficients in the integers are not offered: they must form a field")
                .hint("use QQ, or GF(p) for a prime p")
        }
        "RR" | "R" | "ℝ" | "CC" | "C" | "ℂ" => {
            let message = format!("coefficients in {text} are not offered: they must be exact");
            Failure::new(message).hint(
                "use QQ: a basis over QQ is one over the real and complex numbers too, \
                 and `solve` finds their solutions",
            )
        }
        _ => Failure::new(format!("unknown field `{text}`")),
    };
    failure.at(*span)
}
