//! Operations on ideals, their invariants, and toric ideals.

use super::Command;
use crate::engine::ideal::{Ideal, relations};
use crate::engine::polynomial::field::Field;
use crate::engine::{Integer, Order, Polynomial, Rational, Result, Ring, number};
use crate::language::eval::arguments::Arguments;
use crate::language::syntax::{Failure, Outcome};
use crate::language::value::{Block, Value, phrase};

pub(crate) const COMMANDS: &[Command] = &[
    Command::new("eliminate", "I, variables", |args| Ok(args.ideal(0)?.eliminate(&args[1].variables(&args.ring()?)?)?.into()))
        .about("The polynomials of I that are free of the variables, in any ring order.", "ring QQ[t, x, y]\neliminate(<x - t^2, y - t^3>, [t])"),
    Command::new("intersect", "I, J...", |args| Ok((1..args.given.len()).try_fold(args.ideal(0)?, |all, i| Ok::<_, Failure>(all.intersect(&args.ideal(i)?)?))?.into()))
        .about("The intersection of ideals.", "intersect(<x, y>, <x - 1, y - 1>)"),
    Command::new("quotient", "I, J", |args| Ok(args.ideal(0)?.quotient(&args.ideal(1)?)?.into())).about("The ideal quotient I : J.", "quotient(<x^2y, xy^3>, <y>)"),
    Command::new("saturate", "I, J", |args| Ok(args.ideal(0)?.saturate(&args.ideal(1)?)?.into()))
        .about("The saturation: the union of the quotients by all powers of J.", "saturate(<x^2y, xy^3>, <y>)"),
    Command::new("syzygies", "L", |args| {
        let ring = args.ring()?;
        Ok(Value::list(relations::syzygies(&ring, &args[0].polynomials(&ring)?)?.into_iter().map(Value::flat_list).collect())?)
    })
    .about("Coefficient lists that generate all relations among the polynomials. They need not be the fewest.", "syzygies([x^2, xy, y^2])"),
    Command::new("dim", "I", |args| Ok(dimension(args.ideal(0)?.dimension()?)))
        .about("The dimension of R/I; -1 for the whole ring.", "dim(<xy>)"),
    Command::new("degree", "I", |args| {
        if let Value::Polynomial(_) = args[0].value {
            return Err(args[0].wrong("an ideal").hint("the degree of a polynomial is `deg(f)`"));
        }
        Ok(args.ideal(0)?.hilbert_series()?.dimension_and_degree().1.into())
    })
    .about("The degree of R/I, from the leading ideal in a graded order. For finitely many solutions it is their number with multiplicity.", "degree(I)"),
    Command::new("standard_monomials", "I", |args| Ok(Value::monomial_set(&args.ring()?, &args.ideal(0)?.standard_monomials()?)))
        .about("The monomials outside the leading ideal, if they are finitely many.", "standard_monomials(I)"),
    Command::new("hilbert", "I, d?", hilbert).about(
        "The Hilbert series and polynomial of the leading ideal in a graded order: `.numerator` (coefficients, lowest first, over (1 - t)^dim), \
         `.polynomial` (likewise), `.dim` and `.degree`. With d, the number of standard monomials of degree exactly d.",
        "ring QQ[a, b, c, d]\nhilbert(<c^2 - bd, bc - ad, b^2 - ac>)",
    ),
    Command::new("kernel", "images", |args| Ok(Ideal::kernel(&args.ring()?, &images(args)?)?.into())).keeping_rings().with(ELIMINATION).about(
        "The relations among polynomials, one for each variable of the current ring. The images stay in their own ring.",
        "ring QQ[t]\nimages = [t^2 - 1, t^3 - t]\nring QQ[x, y]\nkernel(images)",
    ),
    Command::new("toric", "A", toric).keeping_rings().with(ELIMINATION).about(
        "The toric ideal of an integer matrix or a list of monomials, with one column or monomial for each variable of the current ring. \
         `method=elimination` takes the textbook route.",
        "ring QQ[a, b, c, d]\ntoric([[1, 1, 1, 1], [0, 1, 2, 3]])",
    ),
];

const ELIMINATION: &[(&str, &[&str])] = &[("method", &["elimination"])];

fn dimension(dimension: Option<usize>) -> Value {
    dimension.map_or(Value::integer(-1), Value::from)
}

/// A polynomial in one named variable, from its coefficients, lowest first.
fn univariate(name: &str, coefficients: impl Iterator<Item = Rational>) -> Result<Polynomial> {
    let ring = Ring::new(Field::rationals(), [name], Order::lex())?;
    let terms = coefficients
        .enumerate()
        .map(|(e, c)| Polynomial::constant(&ring, &c)?.times_monomial(&[e as u32]));
    Polynomial::sum(&ring, &terms.collect::<Result<Vec<_>>>()?)
}

fn hilbert(args: &mut Arguments<'_, '_>) -> Outcome<Value> {
    let series = args.ideal(0)?.hilbert_series()?;
    if let Some(degree) = args.given.get(1) {
        return Ok(series.value(&degree.whole()?)?.into());
    }
    let (dim, degree) = series.dimension_and_degree();
    let numerator = series.reduced_numerator()?;
    let polynomial = series.polynomial()?;
    let top = univariate("t", numerator.iter().cloned().map(number::rational))?;
    let quotient = match dim.unwrap_or(0) {
        0 => phrase![&top],
        power => phrase![
            "(",
            &top,
            ") / (1 − ",
            &Polynomial::variable(top.ring(), 0),
            ")",
            crate::language::value::phrase::Piece::Exponent(power)
        ],
    };
    let from = (numerator.len()).saturating_sub(dim.unwrap_or(0));
    let summary = [
        phrase!["Hilbert series: ", quotient],
        phrase![
            "Hilbert polynomial: ",
            &univariate("d", polynomial.iter().cloned())?,
            format!(", from degree {from} on")
        ],
        phrase![
            "dimension ",
            dimension(dim),
            ", degree ",
            Value::from(degree.clone())
        ],
    ];
    let fields = vec![
        ("numerator", Value::flat_list(numerator)),
        ("polynomial", Value::flat_list(polynomial)),
        ("dim", dimension(dim)),
        ("degree", degree.into()),
    ];
    Ok(Value::record(fields, summary.map(Block::Line).into())?)
}

fn check_count(args: &Arguments<'_, '_>, count: usize, what: &str) -> Outcome<()> {
    let n = args.ring()?.arity();
    if count == n {
        return Ok(());
    }
    let failure = Failure::new(format!(
        "one {what} is needed for each of the ring's {n} variables, not {count}"
    ))
    .at(args[0].span);
    Err(failure.hint(format!(
        "declare a ring for the relations first, such as `ring QQ[v1..v{count}]`"
    )))
}

/// The polynomials of the first argument, in the ring that they share.
fn images(args: &Arguments<'_, '_>) -> Outcome<Vec<Polynomial>> {
    let items = args[0].items()?;
    check_count(args, items.len(), "image")?;
    args[0].polynomials(
        &args
            .evaluator
            .common_ring(items.iter())?
            .map_or_else(|| args.ring(), Ok)?,
    )
}

fn toric(args: &mut Arguments<'_, '_>) -> Outcome<Value> {
    let ring = args.ring()?;
    let matrix = if args[0].value.ring().is_none() {
        let matrix = args[0].matrix()?;
        check_count(
            args,
            matrix.first().map_or(ring.arity(), Vec::len),
            "column",
        )?;
        matrix
    } else {
        let monomials = images(args)?;
        if let Some(f) = monomials.iter().find(|f| !f.is_monomial()) {
            let failure = Failure::new(format!(
                "{} is not a monomial",
                crate::language::render::InlineWriter::brief(&f.clone().into())
            ));
            return Err(failure
                .at(args[0].span)
                .hint("`kernel` takes any polynomials"));
        }
        (0..monomials[0].ring().arity())
            .map(|x| {
                monomials
                    .iter()
                    .map(|u| Integer::from(u.leading_monomial()[x]))
                    .collect()
            })
            .collect()
    };
    Ok(if args.option("method").is_some() {
        Ideal::toric_by_elimination(&ring, &matrix)
    } else {
        Ideal::toric(&ring, &matrix)
    }?
    .into())
}
