//! Solving systems and integer programs.

use super::Command;
use crate::engine::ideal::solve::decimal::Coordinate;
use crate::engine::ideal::solve::{Point, Solutions};
use crate::engine::lattice::{self, Optimum};
use crate::engine::number::primitive_part;
use crate::engine::{Integer, Polynomial, Result, Ring};
use crate::language::eval::arguments::Arguments;
use crate::language::render::InlineWriter;
use crate::language::syntax::{Failure, Outcome};
use crate::language::value::phrase::counted;
use crate::language::value::{Block, Phrase, Table, Value};

pub(crate) const COMMANDS: &[Command] = &[
    Command::new("solve", "I", solve).with(&[("digits", &[]), ("complex", &[])]).about(
        "The solutions, if they are finitely many: `.count` (distinct, over the closure), `.rational` (exact; over GF(p), the points in the field), \
         `.real` (correctly rounded to `digits=` significant digits, 10 unless given) and `.complex` (all of them; those that are not real are \
         approximate, and `complex=false` leaves the field out). `.dim` is 0, or -1 for no solutions; if it is more, it is the only field.",
        "solve(<x^2 + y^2 - 1, y - x^2>)",
    ),
    Command::new("minimize", "cost, A, b", minimize).about(
        "The nonnegative integer solution u of A*u = b of least cost. An infeasible or unbounded problem is an error.",
        "ring QQ[x]\nminimize([1, 1, 1, 1], [[1, 5, 10, 25]], [117])",
    ),
];

fn coordinate(ring: &Ring, coordinate: &Coordinate) -> Result<Value> {
    Ok(match coordinate {
        Coordinate::Exact(residue) if ring.field().is_finite() => {
            Polynomial::constant(ring, residue)?.into()
        }
        Coordinate::Exact(number) => number.clone().into(),
        rounded => Value::Approximation(rounded.clone().into()),
    })
}

fn values(ring: &Ring, points: &[Point]) -> Result<Vec<Value>> {
    points
        .iter()
        .map(|point| {
            Ok(Value::flat_list(
                point
                    .iter()
                    .map(|c| coordinate(ring, c))
                    .collect::<Result<Vec<_>>>()?,
            ))
        })
        .collect()
}

fn table(ring: &Ring, points: &[Value]) -> Block {
    let rows = points
        .iter()
        .filter_map(Value::elements)
        .map(|point| point.iter().map(Phrase::from).collect())
        .collect();
    Block::Table(Table {
        rows,
        ..Table::new((0..ring.arity()).map(|x| Value::from(Polynomial::variable(ring, x))))
    })
}

fn solve(args: &mut Arguments<'_, '_>) -> Outcome<Value> {
    let ring = args.ring()?;
    let digits = args
        .option("digits")
        .map_or(Ok(10), |given| given.count(1, 10_000))?;
    let wants_complex = args
        .option("complex")
        .map_or(Ok(true), |given| given.truth())?;
    let Solutions {
        count,
        real,
        rational,
        nonreal,
    } = match args.ideal(0)?.solve(digits, wants_complex)? {
        Ok(solutions) => solutions,
        Err(dimension) => {
            let closure = if ring.field().is_finite() {
                "over the algebraic closure"
            } else {
                "over the complex numbers"
            };
            let words = format!(
                "infinitely many solutions {closure}: they form a set of dimension {dimension}"
            );
            return Ok(Value::record(
                vec![("dim", dimension.into())],
                vec![Block::Line(words.into())],
            )?);
        }
    };
    let real = values(&ring, &real)?;
    let rational = values(&ring, &rational)?;
    let nonreal = values(&ring, &nonreal)?;
    let total = counted(count, "solution");
    let mut summary = vec![Block::Line(Phrase::from(match count {
        0 => "no solutions: the ideal is the whole ring".into(),
        _ if ring.field().is_finite() => {
            format!(
                "{total} over the algebraic closure, {} of them in {}",
                real.len(),
                ring.field()
            )
        }
        _ => format!(
            "{total}: {} real ({} rational), {} not real",
            real.len(),
            rational.len(),
            count - real.len()
        ),
    }))];
    if real.len() > rational.len() {
        summary.push(Block::Line(
            format!(
                "real, with decimals correctly rounded to {}:",
                counted(digits, "digit")
            )
            .into(),
        ));
    }
    summary.extend((!real.is_empty()).then(|| table(&ring, &real)));
    if !nonreal.is_empty() {
        summary.extend([
            Block::Line("not real, approximate:".into()),
            table(&ring, &nonreal),
        ]);
    }
    let mut fields = vec![
        ("count", count.into()),
        ("dim", Value::integer(-i32::from(count == 0))),
        ("rational", Value::list(rational)?),
    ];
    if !ring.field().is_finite() {
        fields.push(("real", Value::list(real.clone())?));
        fields.extend(wants_complex.then_some(("complex", Value::list([real, nonreal].concat())?)));
    }
    Ok(Value::record(fields, summary)?)
}

fn minimize(args: &mut Arguments<'_, '_>) -> Outcome<Value> {
    let cost = args[0]
        .parts()?
        .iter()
        .map(|part| part.value.as_number().ok_or_else(|| part.wrong("a number")))
        .collect::<Outcome<Vec<_>>>()?;
    let matrix = args[1].matrix()?;
    let target = args[2].integers()?;
    if matrix.first().is_some_and(|row| row.len() != cost.len()) {
        return Err(Failure::new(format!(
            "the matrix has {} columns, but there are {} costs",
            matrix[0].len(),
            cost.len()
        ))
        .at(args[0].span));
    }
    if matrix.len() != target.len() {
        return Err(Failure::new(format!(
            "the matrix has {} rows, but b has {} entries",
            matrix.len(),
            target.len()
        ))
        .at(args[2].span));
    }
    if cost.len() > crate::engine::limits::VARIABLES {
        return Err(Failure::limit(format!(
            "a problem has a limit of {} unknowns",
            crate::engine::limits::VARIABLES
        )));
    }
    match lattice::minimize(&primitive_part(&cost)?.0, &matrix, &target)? {
        Optimum::Point(point) => Ok(Value::flat_list(point.into_iter().map(Integer::from))),
        Optimum::Infeasible => Err(Failure::new(
            "the problem is infeasible: A*u = b has no solution in nonnegative integers",
        )),
        Optimum::Unbounded(ray) => Err(Failure::new(format!(
            "the problem is unbounded: adding {} to any solution lowers its cost",
            InlineWriter::brief(&Value::flat_list(ray))
        ))),
    }
}
