//! The Hilbert series, function and polynomial.

use super::declaration::{Command, typed};
use crate::engine::polynomial::field::Field;
use crate::engine::polynomial::one_variable::from_coefficients;
use crate::engine::{Integer, Order, Polynomial, Rational, Result, Ring, number};
use crate::language::eval::arguments::{Context, Submodule};
use crate::language::render::InlineWriter;
use crate::language::syntax::Outcome;
use crate::language::value::phrase::Piece;
use crate::language::value::{Block, Phrase, Value, phrase};

pub(super) const HILBERT: Command = Command::new("hilbert", "I, d?", typed!(hilbert))
    .showing_working()
    .summary(
        "The Hilbert series and polynomial of the leading ideal in a graded order: `.numerator` \
         (coefficients, lowest first, over (1 - t)^dim), `.polynomial` (likewise), `.dim` and \
         `.degree`. These count the standard monomials of degree exactly d, and so does \
         `hilbert(I, d)`. `.affine_polynomial` counts those of degree at most d.",
    )
    .example("ring QQ[a, b, c, d]\nhilbert(<c^2 - bd, bc - ad, b^2 - ac>)");

fn hilbert(
    context: &mut Context,
    Submodule(ideal): Submodule,
    in_degree: Option<Integer>,
) -> Outcome<Value> {
    let noun = ideal.noun();
    context.work_out_for(&ideal, |board| board.hilbert(&ideal, in_degree.as_ref()))?;
    let series = context.compute(|options| ideal.hilbert_series(options))?;
    let is_homogeneous = context.compute(|options| ideal.is_homogeneous(options))?;
    if let Some(degree) = in_degree {
        if !is_homogeneous {
            let affine = InlineWriter::brief(&series.affine().value(&degree)?.into());
            context.note(format!(
                "the {noun} is not homogeneous: this counts one degree alone, and \
                the affine Hilbert function, which counts all degrees up to it, is {affine}"
            ));
        }
        return Ok(series.value(&degree)?.into());
    }
    let (dimension, degree) = series.dimension_and_degree();
    let numerator = series.reduced_numerator()?;
    let polynomial = series.polynomial()?;
    let affine = series.affine().polynomial()?;

    let pole_order = dimension.unwrap_or(0);
    // The Hilbert function agrees with the polynomial above the degree of the series.
    let agrees_from = numerator.len().saturating_sub(pole_order);
    let dimension = dimension_value(dimension);
    let degree = Value::from(degree);
    let mut summary = vec![
        Block::Line(series_line(&numerator, pole_order)?),
        Block::Line(polynomial_line(
            "Hilbert polynomial: ",
            &polynomial,
            agrees_from,
        )?),
        Block::Line(phrase!["dimension ", &dimension, ", degree ", &degree]),
    ];
    if !is_homogeneous {
        let remark =
            format!("the {noun} is not homogeneous, so textbooks count all degrees up to d:");
        let line = polynomial_line(
            "affine Hilbert polynomial: ",
            &affine,
            agrees_from.saturating_sub(1),
        )?;
        summary.extend([Block::Line(remark.into()), Block::Line(line)]);
    }
    let fields = vec![
        ("numerator", Value::flat_list(numerator)),
        ("polynomial", Value::flat_list(polynomial)),
        ("dim", dimension),
        ("degree", degree),
        ("affine_polynomial", Value::flat_list(affine)),
    ];
    Ok(Value::record(fields, summary)?)
}

/// The series as its numerator over a power of 1 − t.
fn series_line(numerator: &[Integer], pole_order: usize) -> Result<Phrase> {
    let numerator = univariate("t", numerator.iter().cloned().map(number::rational))?;
    if pole_order == 0 {
        return Ok(phrase!["Hilbert series: ", &numerator]);
    }
    let t = Polynomial::variable(numerator.ring(), 0);
    let denominator = phrase!["(1 − ", &t, ")", Piece::Exponent(pole_order)];
    Ok(phrase![
        "Hilbert series: (",
        &numerator,
        ") / ",
        denominator
    ])
}

fn polynomial_line(label: &str, coefficients: &[Rational], agrees_from: usize) -> Result<Phrase> {
    let polynomial = univariate("d", coefficients.iter().cloned())?;
    let range = format!(", from degree {agrees_from} on");
    Ok(phrase![label, &polynomial, range])
}

/// A polynomial in one named variable, from its coefficients, lowest first.
fn univariate(name: &str, coefficients: impl Iterator<Item = Rational>) -> Result<Polynomial> {
    let ring = Ring::new(Field::rationals(), [name], Order::lex())?;
    Ok(from_coefficients(&ring, coefficients))
}

/// The whole ring has no dimension, which is written as -1.
pub(super) fn dimension_value(dimension: Option<usize>) -> Value {
    dimension.map_or(Value::integer(-1), Value::from)
}
