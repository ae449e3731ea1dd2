//! Lattices and integer programs.

use super::declaration::{Command, typed};
use super::projects::{Project, Purpose, number_rows, numbers};
use crate::engine::Integer;
use crate::engine::ideal::{Lattice, Optimum};
use crate::engine::number::Number;
use crate::language::eval::arguments::{Context, Given, Rows};
use crate::language::render::InlineWriter;
use crate::language::syntax::{Failure, Outcome};
use crate::language::value::Value;

pub(super) const COMMANDS: &[Command] = &[MARKOV, GRAVER, MINIMIZE];

const MARKOV: Command = Command::new("markov", "A", typed!(markov))
    .summary(
        "A Markov basis of an integer matrix: the fewest vectors whose binomials generate its \
         toric ideal, each up to sign. It needs no ring. A may be the name of a 4ti2 project.",
    )
    .example("markov([[3, 4, 5]])");

fn markov(context: &mut Context, matrix: Given) -> Outcome<Value> {
    let lattice = lattice_of(context, &matrix, Purpose::Markov)?;
    vectors(lattice.markov_basis(&context.evaluator.engine_options())?)
}

const GRAVER: Command = Command::new("graver", "A", typed!(graver))
    .summary(
        "The Graver basis of an integer matrix: the vectors of its kernel that are no sum of two \
         others from their own orthant, each up to sign. It needs no ring. A may be the name of a \
         4ti2 project.",
    )
    .example("graver([[1, 2, 3]])");

fn graver(context: &mut Context, matrix: Given) -> Outcome<Value> {
    let lattice = lattice_of(context, &matrix, Purpose::Graver)?;
    vectors(lattice.graver_basis(&context.evaluator.engine_options())?)
}

/// The kernel of a matrix, or the lattice of a project.
fn lattice_of(context: &mut Context, given: &Given, purpose: Purpose) -> Outcome<Lattice> {
    let options = context.evaluator.engine_options();
    if given.text().is_ok() {
        return Project::read(context, given, purpose)?.lattice(&options);
    }
    let matrix = given.matrix()?;
    let Some(width) = matrix.first().map(Vec::len) else {
        let failure = given.error("a matrix without rows has no number of columns");
        return Err(failure.hint("for no equations write a row of zeros, such as `[[0, 0, 0]]`"));
    };
    Ok(Lattice::kernel(width, number_rows(matrix), &options)?)
}

const MINIMIZE: Command = Command::new("minimize", "cost, A?, b?", typed!(minimize))
    .summary(
        "The nonnegative integer solution u of A*u = b of least cost. An infeasible or unbounded \
         problem is an error. The name of a 4ti2 project may stand for all three arguments.",
    )
    .example("minimize([1, 1, 1, 1], [[1, 5, 10, 25]], [117])");

fn minimize(
    context: &mut Context,
    first: Given,
    matrix: Option<Rows>,
    target: Option<Given<Vec<Integer>>>,
) -> Outcome<Value> {
    let options = context.evaluator.engine_options();
    let optimum = match (matrix, target) {
        (Some(matrix), Some(target)) => {
            let cost = first.numbers()?;
            check_sizes(&first, cost.len(), &matrix, &target)?;
            let cost = cost.into_iter().map(Number);
            Optimum::of(cost, number_rows(matrix), numbers(target.value), &options)?
        }
        (None, _) if first.text().is_ok() => {
            Project::read(context, &first, Purpose::Minimize)?.optimum(&options)?
        }
        _ => {
            let message = "`minimize` takes a cost, A and b, or else the name of a 4ti2 project";
            return Err(Failure::new(message).hint("write `minimize([1, 2], [[1, 1]], [3])`"));
        }
    };
    match optimum {
        Optimum::Point(point) => Ok(vector(point)),
        Optimum::Infeasible => Err(Failure::new(
            "the problem is infeasible: A*u = b has no solution in nonnegative integers",
        )),
        Optimum::Unbounded(ray) => Err(Failure::new(format!(
            "the problem is unbounded: adding {} to any solution lowers its cost",
            InlineWriter::brief(&vector(ray))
        ))),
    }
}

fn check_sizes(
    cost: &Given,
    unknowns: usize,
    matrix: &Rows,
    target: &Given<Vec<Integer>>,
) -> Outcome<()> {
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
    Ok(())
}

fn vector(entries: Vec<Number>) -> Value {
    Value::flat_list(entries.into_iter().map(|entry| entry.0))
}

fn vectors(vectors: Vec<Vec<Number>>) -> Outcome<Value> {
    Ok(Value::list(vectors.into_iter().map(vector).collect())?)
}
