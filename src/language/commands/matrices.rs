//! Commands on matrices, which are lists of rows.

use super::declaration::{Command, typed};
use crate::engine::ideal::Ideal;
use crate::engine::polynomial::matrix::Matrix;
use crate::engine::{Polynomial, number};
use crate::language::eval::arguments::{Context, Given, Variables};
use crate::language::syntax::Outcome;
use crate::language::syntax::failure::At;
use crate::language::value::Value;
use crate::language::value::matrix::Scalars;

pub(super) const COMMANDS: &[Command] = &[DET, RANK, TRANSPOSE, MINORS, JACOBIAN];

/// A matrix over the current ring. Numbers need no ring, and stay numbers in characteristic 0.
pub(super) fn read_matrix(context: &Context, given: &Given) -> Outcome<(Matrix, Scalars)> {
    let ring = match given.value.ring() {
        Some(_) => Some(context.ring()?),
        None => context
            .ring()
            .ok()
            .filter(|ring| !ring.field().characteristic().is_zero()),
    };
    let scalars = Scalars::of(ring)?;
    Ok((given.matrix_over(&scalars)?, scalars))
}

const DET: Command = Command::new("det", "A", typed!(det))
    .showing_working()
    .summary("The determinant of a square matrix, which is a list of rows.")
    .example("det([[1, x, x^2], [1, y, y^2], [1, 2, 4]])");

fn det(context: &mut Context, given: Given) -> Outcome<Value> {
    let (matrix, scalars) = read_matrix(context, &given)?;
    matrix.check_square("a determinant").at(given.span)?;
    context.work_out(|board| board.determinant(&matrix))?;
    let determinant = matrix.determinant()?;
    number::check_bits(determinant.coefficient_bits() as f64)?;
    Ok(scalars.value(&determinant))
}

const RANK: Command = Command::new("rank", "A", typed!(rank))
    .summary("The greatest order of a minor that is not the zero polynomial.")
    .example("rank([[x, y], [x^2, xy]])");

fn rank(context: &mut Context, given: Given) -> Outcome<Value> {
    let (matrix, _) = read_matrix(context, &given)?;
    Ok(context.compute(|_| matrix.rank())?.into())
}

const TRANSPOSE: Command = Command::new("transpose", "A", typed!(transpose))
    .summary("The matrix whose rows are the columns of A.")
    .example("transpose([[1, x, x^2], [1, y, y^2]])");

/// The entries are only moved, so that whole numbers stay whole in every ring.
fn transpose(_context: &mut Context, given: Given) -> Outcome<Value> {
    let rows = given.rows()?;
    let width = rows.first().map_or(0, |row| row.len());
    let column = |j: usize| Value::flat_list(rows.iter().map(|row| row[j].clone()));
    Ok(Value::list((0..width).map(column).collect())?)
}

const MINORS: Command = Command::new("minors", "A, k", typed!(minors))
    .summary("The ideal of the k by k minors of a matrix.")
    .example("minors([[1, x, y], [x, y, 1]], 2)");

fn minors(context: &mut Context, given: Given, order: Given) -> Outcome<Value> {
    let matrix = given.matrix_over(&Scalars::of(Some(context.ring()?))?)?;
    let order = order.count(0, usize::MAX)?;
    if order > matrix.height().min(matrix.width()) {
        context.note(format!(
            "the matrix has no minors of order {order}, so their ideal is 0"
        ));
    }
    Ok(context
        .compute(|options| Ideal::of_minors(&matrix, order, options))?
        .into())
}

const JACOBIAN: Command = Command::new("jacobian", "L, variables?", typed!(jacobian))
    .summary(
        "The matrix of partial derivatives, with a row for each polynomial and a column for each \
         variable, or for those listed.",
    )
    .example("jacobian([x^2y, x + y^3])");

fn jacobian(
    context: &mut Context,
    polynomials: Vec<Polynomial>,
    variables: Option<Variables>,
) -> Outcome<Value> {
    let ring = context.ring()?;
    let matrix = match variables {
        Some(Variables(chosen)) => Matrix::jacobian_in(&ring, &polynomials, &chosen)?,
        None => Matrix::jacobian(&ring, &polynomials)?,
    };
    Ok(Value::try_from(&matrix)?)
}
