//! A value with its place in the source, and its reading as each type that is asked of it.

use rustc_hash::FxHashSet;

use crate::engine::division::Division;
use crate::engine::ideal::Ideal;
use crate::engine::polynomial::matrix::Matrix;
use crate::engine::{Caveats, Integer, Monomial, Order, Polynomial, Rational, Ring};
use crate::language::eval::expression::whole;
use crate::language::render::InlineWriter;
use crate::language::syntax::failure::At;
use crate::language::syntax::{Failure, Outcome, Span};
use crate::language::value::matrix::Scalars;
use crate::language::value::{Items, Value};

/// The rows of an integer matrix, all of one length.
pub(crate) type Rows = Vec<Vec<Integer>>;

const MATRIX: &str = "a matrix, as a list of rows such as [[1, 2], [3, 4]],";

/// A value that the user gave, and the place that errors about it point to.
pub(crate) struct Given<T = Value> {
    pub(crate) value: T,
    pub(crate) span: Span,
}

impl<T> Given<T> {
    /// An error that points to this value.
    pub(crate) fn error(&self, message: impl Into<String>) -> Failure {
        Failure::new(message).at(self.span)
    }
}

impl Given {
    /// An error for a value of the wrong type.
    pub(crate) fn wrong(&self, wanted: &str) -> Failure {
        let found = match &self.value {
            Value::Number(_) | Value::Polynomial(_) | Value::List(_) | Value::Set(_) => {
                InlineWriter::brief(&self.value)
            }
            other => other.described(),
        };
        self.error(format!("{wanted} is needed here, not {found}"))
    }

    /// Whether it is a list, a set, a basis or an ideal.
    pub(crate) fn is_collection(&self) -> bool {
        self.value.members().is_some()
    }

    pub(crate) fn whole(&self) -> Outcome<Integer> {
        whole(&self.value).at(self.span)
    }

    /// A whole number from `least` to `most`.
    pub(crate) fn count(&self, least: usize, most: usize) -> Outcome<usize> {
        let number = self.whole()?;
        if number < least.into() {
            return Err(self.wrong(&format!("a number of at least {least}")));
        }
        match usize::try_from(number) {
            Ok(count) if count <= most => Ok(count),
            _ => Err(Failure::limit(format!("this is past the limit of {most}")).at(self.span)),
        }
    }

    pub(crate) fn number(&self) -> Outcome<Rational> {
        self.value.as_number().ok_or_else(|| self.wrong("a number"))
    }

    pub(crate) fn text(&self) -> Outcome<&str> {
        match &self.value {
            Value::Text(text) => Ok(text),
            _ => Err(self.wrong("a string in double quotes")),
        }
    }

    pub(crate) fn truth(&self) -> Outcome<bool> {
        match &self.value {
            Value::Verdict(verdict) => Ok(verdict.holds),
            _ => Err(self.wrong("true or false")),
        }
    }

    pub(crate) fn order(&self) -> Outcome<Order> {
        match &self.value {
            Value::Order(order) => Ok(Order::clone(order)),
            _ => Err(self.wrong("an order, such as lex,")),
        }
    }

    pub(crate) fn division(&self) -> Outcome<Division> {
        match &self.value {
            Value::Division(division) => Ok(Division::clone(division)),
            _ => Err(self.wrong("a division, such as Janet,")),
        }
    }

    /// The elements of a list, set or basis, or the generators of an ideal.
    pub(crate) fn items(&self) -> Outcome<Items> {
        self.value.members().ok_or_else(|| self.wrong("a list"))
    }

    /// The items, each with the place of the whole.
    pub(crate) fn parts(&self) -> Outcome<Vec<Given>> {
        let placed = |value: &Value| Given {
            value: value.clone(),
            span: self.span,
        };
        Ok(self.items()?.iter().map(placed).collect())
    }

    pub(crate) fn integers(&self) -> Outcome<Vec<Integer>> {
        self.parts()?.iter().map(Given::whole).collect()
    }

    pub(crate) fn numbers(&self) -> Outcome<Vec<Rational>> {
        self.parts()?.iter().map(Given::number).collect()
    }

    pub(crate) fn matrix(&self) -> Outcome<Rows> {
        let is_row = |part: &Given| matches!(part.value, Value::List(_));
        let parts = match self.parts() {
            Ok(parts) if parts.iter().all(is_row) => parts,
            _ => return Err(self.wrong(MATRIX)),
        };
        let rows: Rows = parts.iter().map(Given::integers).collect::<Outcome<_>>()?;
        self.check_even(&Vec::from_iter(rows.iter().map(Vec::len)))?;
        Ok(rows)
    }

    /// The rows of a matrix of numbers and polynomials.
    pub(crate) fn rows(&self) -> Outcome<Vec<&Items>> {
        let is_order = matches!(self.value, Value::Order(_));
        let hint =
            is_order.then(|| "`matrix(...)` makes a monomial order, so leave that word out".into());
        let rows = self
            .value
            .as_rows()
            .ok_or_else(|| self.wrong(MATRIX).hint_if(hint))?;
        self.check_even(&Vec::from_iter(rows.iter().map(|row| row.len())))?;
        Ok(rows)
    }

    pub(crate) fn matrix_over(&self, scalars: &Scalars) -> Outcome<Matrix> {
        let matrix = scalars.matrix(&self.rows()?).at(self.span)?;
        matrix.ok_or_else(|| self.wrong("a matrix of rational numbers or polynomials"))
    }

    fn check_even(&self, lengths: &[usize]) -> Outcome<()> {
        match lengths.iter().position(|&length| length != lengths[0]) {
            Some(uneven) => Err(self.error(format!(
                "row {} has {} entries, but the first has {}",
                uneven + 1,
                lengths[uneven],
                lengths[0]
            ))),
            None => Ok(()),
        }
    }

    pub(crate) fn polynomial(&self, ring: &Ring) -> Outcome<Polynomial> {
        let polynomial = self.value.as_polynomial(ring).at(self.span)?;
        polynomial.ok_or_else(|| self.wrong(&format!("a {}", element_noun(ring))))
    }

    /// The polynomials of a collection. A single polynomial is a list of one.
    pub(crate) fn polynomials(&self, ring: &Ring) -> Outcome<Vec<Polynomial>> {
        let polynomials = self.value.as_polynomials(ring).at(self.span)?;
        polynomials.ok_or_else(|| {
            let wanted = format!("a list of {}s", element_noun(ring));
            self.wrong(&wanted)
        })
    }

    /// An ideal, or the ideal that polynomials generate.
    pub(crate) fn ideal(&self, ring: &Ring) -> Outcome<Ideal> {
        let ideal = self.value.as_ideal(ring).at(self.span)?;
        let wanted = if ring.is_of_vectors() {
            "a module or a list of vectors"
        } else {
            "an ideal or a list of polynomials"
        };
        ideal.ok_or_else(|| self.wrong(wanted).hint_if(self.equation_hint()))
    }

    /// A list of lists might be meant as one list of polynomials, so it is no module by itself.
    pub(crate) fn module_hint(&self) -> Option<String> {
        let hint = "for the module that these vectors generate, write `module(...)` around them";
        self.value.length_of_vectors().map(|_| hint.into())
    }

    /// Other systems write an equation with `==`, which here has given a verdict.
    fn equation_hint(&self) -> Option<String> {
        let is_verdict = |value: &Value| matches!(value, Value::Verdict(_));
        let holds_verdict = self
            .value
            .elements()
            .is_some_and(|items| items.iter().any(is_verdict));
        (holds_verdict || is_verdict(&self.value)).then(|| "an equation has a single `=`".into())
    }

    /// A monomial, or the leading one of a polynomial.
    pub(crate) fn leading_monomial(&self, ring: &Ring, caveats: &mut Caveats) -> Outcome<Monomial> {
        let f = self.polynomial(ring)?;
        if f.is_zero() {
            return Err(self.wrong("a monomial"));
        }
        caveats.assume_leading_term(&f)?;
        Ok(f.leading_monomial().into())
    }

    /// The distinct leading monomials of the nonzero polynomials.
    pub(crate) fn leading_monomials(
        &self,
        ring: &Ring,
        caveats: &mut Caveats,
    ) -> Outcome<Vec<Monomial>> {
        let polynomials = self.polynomials(ring)?;
        let mut seen = FxHashSet::default();
        let mut monomials = Vec::new();
        for f in &polynomials {
            caveats.assume_leading_term(f)?;
            if !f.is_zero() && seen.insert(f.leading_monomial()) {
                monomials.push(f.leading_monomial().into());
            }
        }
        Ok(monomials)
    }

    /// The position of a variable in the ring.
    pub(crate) fn variable(&self, ring: &Ring) -> Outcome<usize> {
        let variable = self.polynomial(ring).ok().and_then(|f| f.as_variable());
        variable.ok_or_else(|| self.wrong("a variable"))
    }

    /// One variable, or a list of them.
    pub(crate) fn variables(&self, ring: &Ring) -> Outcome<Vec<usize>> {
        if !self.is_collection() {
            return Ok(vec![self.variable(ring)?]);
        }
        let parts = self.parts()?;
        parts.iter().map(|part| part.variable(ring)).collect()
    }
}

/// What an element of the ring is called.
fn element_noun(ring: &Ring) -> &'static str {
    if ring.is_of_vectors() {
        "vector"
    } else {
        "polynomial"
    }
}
