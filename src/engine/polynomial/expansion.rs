//! Estimates of the size of a power or a product, so that a hopeless one is refused at once.

use super::field::Coefficients;
use crate::engine::{Error, Exponents, Polynomial, Result, limits, number};

/// A product of fewer pairs of terms than this is too small to be worth an estimate.
const SMALL_PRODUCT: f64 = 1e4;

/// A binomial coefficient with more factors than this is past every limit already.
const MOST_FACTORS: f64 = 500.0;

/// What a term takes while it is being formed, besides its exponents and its coefficient.
const BYTES_PER_TERM: f64 = 100.0;

/// Counts up to this are exact in a float, and short enough to quote.
const QUOTED_TERMS: f64 = 1e15;

/// The size of a polynomial, with its parameters counted as further variables.
struct Extent {
    terms: f64,
    /// The highest exponent of each variable, and then of each parameter.
    degrees: Vec<u32>,
}

fn extent(f: &Polynomial) -> Extent {
    let mut degrees = f.degrees().to_vec();
    let terms = match f.coefficients() {
        Coefficients::Rational(_)
        | Coefficients::Word(_)
        | Coefficients::Big(_)
        | Coefficients::Algebraic(_) => f.len(),
        Coefficients::Function(fractions) => {
            let parts = fractions
                .iter()
                .flat_map(|c| [&c.numerator, &c.denominator]);
            let highest = parts
                .clone()
                .map(Polynomial::degrees)
                .reduce(|a, b| a.lcm(&b));
            degrees.extend(highest.unwrap_or_default());
            // A denominator of one term adds none.
            parts.map(Polynomial::len).sum::<usize>() - f.len()
        }
    };
    Extent {
        terms: terms as f64,
        degrees,
    }
}

fn binomial(n: f64, k: f64) -> f64 {
    let factors = k.min(n - k).min(MOST_FACTORS) as u32;
    (1..=factors)
        .map(f64::from)
        .map(|i| (n - i + 1.0) / i)
        .product()
}

/// Refuses `f^exponent` if it would pass the limits.
pub(super) fn check_power(f: &Polynomial, exponent: u32) -> Result<()> {
    let e = f64::from(exponent);
    let Extent { terms, degrees } = extent(f);
    let variables = degrees.support().count() as f64;
    let parameter_degree = degrees[f.ring().arity()..].degree();
    let degree = (f.degree().unwrap_or(0) + parameter_degree) as f64;

    // Each of these bounds the terms of the power.
    let multisets_of_terms = binomial(terms + e - 1.0, e);
    let in_box: f64 = degrees.iter().map(|&d| f64::from(d) * e + 1.0).product();
    let in_simplex = binomial(degree * e + variables, variables);
    let result_terms = multisets_of_terms.min(in_box).min(in_simplex);

    let mut bits = 0.0;
    if f.ring().field().characteristic().is_zero() {
        let own_bits = (f.coefficient_bits() as f64 - 1.0).max(0.0);
        bits = e * (own_bits + terms.max(1.0).log2() + root_bits(f));
    }
    number::check_bits(bits)?;
    let mut steps = 0.0;
    if terms > 1.0 {
        steps = e * terms * result_terms * (4.0 + bits / 256.0);
    }
    check_size(f, result_terms, bits, steps)
}

/// About the bits that the adjoined root adds to each further factor `f`.
fn root_bits(f: &Polynomial) -> f64 {
    let is_rational = (0..f.len()).all(|term| f.rational_coefficient(term).is_some());
    match f.ring().field().minimal_polynomial() {
        Some(minimal) if !is_rational => minimal.coefficient_bits() as f64,
        _ => 0.0,
    }
}

/// Refuses `f·g` if it would pass the limits.
pub(super) fn check_product(f: &Polynomial, g: &Polynomial) -> Result<()> {
    let bits = (f.coefficient_bits() + g.coefficient_bits()) as f64;
    number::check_bits(bits)?;
    let pairs = f.len() as f64 * g.len() as f64;
    if f.len().min(g.len()) <= 1 || pairs <= SMALL_PRODUCT {
        return Ok(());
    }
    let degrees = f.degrees().times(&g.degrees())?;
    let in_box: f64 = degrees.iter().map(|&d| f64::from(d) + 1.0).product();
    let degree = (f.degree().unwrap_or(0) + g.degree().unwrap_or(0)) as f64;
    let variables = f.ring().arity() as f64;
    let in_simplex = binomial(degree + variables, variables);
    check_size(f, pairs.min(in_box).min(in_simplex), bits, pairs)
}

fn check_size(f: &Polynomial, terms: f64, bits: f64, steps: f64) -> Result<()> {
    let bytes = terms * (f.ring().arity() as f64 * 8.0 + BYTES_PER_TERM + bits / 8.0);
    if bytes <= limits::EXPANSION_BYTES && steps <= limits::EXPANSION_WORK {
        return Ok(());
    }
    let count = if terms < QUOTED_TERMS {
        format!("up to {terms:.0}")
    } else {
        "over 10^15".into()
    };
    Err(Error::Limit(format!(
        "expanding this, with {count} terms, is past the limit on size"
    )))
}
