//! Algebraic numbers as they are written: with a square root if they are quadratic, and else as a
//! root of the minimal polynomial. The plain and the Unicode style read back.

use super::arithmetic::USUAL_VARIABLE;
use super::choice::{Hint, candidates};
use super::element::{Element, FIRST_PRECISION, only};
use super::number::{Algebraic, Kind};
use crate::engine::number::ball::Ball;
use crate::engine::number::decimal::Coordinate;
use crate::engine::number::{self, Integer};
use crate::engine::polynomial::field::Field;
use crate::engine::polynomial::notation::{Style, decimal_text, number_text};
use crate::engine::polynomial::one_variable::from_dense;
use crate::engine::univariate::roots::Root;
use crate::engine::{Order, Polynomial, Result, Ring, work};

/// The digits that name a root, unless another root is too near for them.
const USUAL_DIGITS: usize = 10;

/// Square factors of a radicand are sought among the numbers up to this.
const LARGEST_TRIAL_DIVISOR: u32 = 2000;

/// `(whole + factor·√radicand) / denominator`, in lowest terms.
struct Surd {
    whole: Integer,
    factor: Integer,
    radicand: Integer,
    denominator: Integer,
}

impl Algebraic {
    /// The number in a style, such as `-1 + sqrt(2)` or `root(x^3 - 2, 1.259921050)`. A root that
    /// is not real has its real and its imaginary part after the polynomial.
    pub fn to_text(&self, style: Style) -> Result<String> {
        let element = match self.settled()? {
            Kind::Rational(q) => return Ok(number_text(&q, style)),
            Kind::Element(element) => element,
        };
        if let [c, b, a] = element.minimal()?.polynomial.coefficients() {
            return Ok(Surd::new(&element, a, b, c)?.text(style));
        }
        let mut arguments = vec![self.minimal_in_own_ring()?.to_text(style)];
        let parts = self.telling_decimal()?.written_parts();
        arguments.extend(parts.iter().map(|part| decimal_text(part, style)));
        let name = style.pick("root", "root", "\\mathrm{root}");
        Ok(format!(
            "{name}({})",
            arguments.join(style.pick(", ", ", ", ",\\ "))
        ))
    }

    /// The variable that its minimal polynomial is written in.
    pub(crate) fn variable(&self) -> &str {
        match &self.0 {
            Kind::Rational(_) => USUAL_VARIABLE,
            Kind::Element(element) => &element.variable,
        }
    }

    /// The minimal polynomial, in a ring over ℚ that has only [`Algebraic::variable`].
    pub(crate) fn minimal_in_own_ring(&self) -> Result<Polynomial> {
        let ring = Ring::new(Field::rationals(), [self.variable()], Order::lex())?;
        Ok(from_dense(&self.minimal()?.over_rationals(), &ring, 0))
    }

    /// A decimal that [`Algebraic::root_near`] takes back to this root of the minimal polynomial.
    pub(crate) fn telling_decimal(&self) -> Result<Coordinate> {
        let Kind::Element(element) = self.settled()? else {
            return self.to_decimal(USUAL_DIGITS);
        };
        let roots = candidates(element.minimal()?.roots()?, self.is_real()?)?;
        let own = only(&roots, |root, precision| {
            Ok(root
                .enclose(precision)?
                .may_equal(&self.enclose(precision)?))
        })?;
        let mut digits = USUAL_DIGITS;
        loop {
            let decimal = self.rounded(digits)?;
            let (re, im) = decimal.parts();
            if (Hint { re, im }).nearest(&roots, Root::enclose)? == Some(own) {
                return Ok(decimal);
            }
            digits += digits / 2;
        }
    }
}

impl Surd {
    /// `element` as a root of at² + bt + c, where a is positive.
    fn new(element: &Element, a: &Integer, b: &Integer, c: &Integer) -> Result<Self> {
        let (size, radicand) = without_squares(b * b - 4u8 * a * c)?;
        let denominator = 2u8 * a;
        let middle = number::fraction(-b, &denominator);
        let mut precision = FIRST_PRECISION;
        let sign = loop {
            let offset = element.enclose(precision)?;
            let offset = offset.sub(&Ball::around(&middle, precision));
            if !offset.may_be_imaginary() {
                break offset.re.signum();
            }
            if !offset.may_be_real() {
                break offset.im.signum();
            }
            precision *= 2;
        };
        let common = number::content([b, &size, &denominator]);
        Ok(Self {
            whole: -b / &common,
            factor: sign * size / &common,
            radicand,
            denominator: denominator / common,
        })
    }

    fn text(&self, style: Style) -> String {
        let integer = |n: &Integer| number_text(&number::rational(n.clone()), style);
        let minus = style.pick("-", "−", "-");
        let radicand = integer(&self.radicand);
        let mut term = match style {
            Style::Plain => format!("sqrt({radicand})"),
            Style::Unicode if number::is_negative(&self.radicand) => format!("√({radicand})"),
            Style::Unicode => format!("√{radicand}"),
            Style::Latex => format!("\\sqrt{{{radicand}}}"),
        };
        let size = number::abs(&self.factor);
        if !size.is_one() {
            term = format!("{size}{}{term}", style.pick("*", "", ""));
        }
        let is_negative = number::is_negative(&self.factor);
        let is_sum = !self.whole.is_zero();
        let mut sign = "";
        if is_sum {
            let operator = if is_negative { minus } else { "+" };
            term = format!("{} {operator} {term}", integer(&self.whole));
        } else if is_negative {
            sign = minus;
        }
        let denominator = &self.denominator;
        match style {
            _ if denominator.is_one() => format!("{sign}{term}"),
            Style::Latex => format!("{sign}\\frac{{{term}}}{{{denominator}}}"),
            Style::Plain | Style::Unicode if is_sum => format!("({term})/{denominator}"),
            Style::Plain | Style::Unicode => format!("{sign}{term}/{denominator}"),
        }
    }
}

/// Numbers s and r with s²·r = n. A large square factor stays in r, unless it is all that is left
/// beside the small primes.
pub(crate) fn without_squares(n: Integer) -> Result<(Integer, Integer)> {
    let mut outside = Integer::ONE;
    let mut inside = n.signum();
    let mut rest = number::abs(&n);
    for divisor in 2..=LARGEST_TRIAL_DIVISOR {
        if rest.is_one() {
            break;
        }
        let mut is_odd = false;
        while (&rest % Integer::from(divisor)).is_zero() {
            work::spend(20 + number::word_count(&rest))?;
            rest /= divisor;
            if is_odd {
                outside *= divisor;
            }
            is_odd = !is_odd;
        }
        if is_odd {
            inside *= divisor;
        }
    }
    let root = number::isqrt(&rest);
    if root.pow(2) == rest {
        Ok((outside * root, inside))
    } else {
        Ok((outside, inside * rest))
    }
}
