//! Lattices and integer programs.

use super::declaration::{Command, typed};
use crate::engine::lattice::{self, Optimum};
use crate::engine::number::primitive_part;
use crate::engine::{Integer, Rational, limits};
use crate::language::eval::arguments::{Context, Given, Rows};
use crate::language::render::InlineWriter;
use crate::language::syntax::{Failure, Outcome};
use crate::language::value::Value;

pub(super) const COMMANDS: &[Command] = &[MINIMIZE];

const MINIMIZE: Command = Command::new("minimize", "cost, A, b", typed!(minimize))
    .summary(
        "The nonnegative integer solution u of A*u = b of least cost. An infeasible or unbounded \
         problem is an error.",
    )
    .example("ring QQ[x]\nminimize([1, 1, 1, 1], [[1, 5, 10, 25]], [117])");

fn minimize(
    _context: &mut Context,
    cost: Given<Vec<Rational>>,
    matrix: Rows,
    target: Given<Vec<Integer>>,
) -> Outcome<Value> {
    let unknowns = cost.value.len();
    if let Some(row) = matrix.first()
        && row.len() != unknowns
    {
        let columns = row.len();
        return Err(cost.error(format!(
            "the matrix has {columns} columns, but there are {unknowns} costs"
        )));
    }
    if matrix.len() != target.value.len() {
        let rows = matrix.len();
        let entries = target.value.len();
        return Err(target.error(format!(
            "the matrix has {rows} rows, but b has {entries} entries"
        )));
    }
    if unknowns > limits::VARIABLES {
        let message = format!("a problem has a limit of {} unknowns", limits::VARIABLES);
        return Err(Failure::limit(message));
    }
    let (whole_cost, _) = primitive_part(&cost.value)?;
    match lattice::minimize(&whole_cost, &matrix, &target.value)? {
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
