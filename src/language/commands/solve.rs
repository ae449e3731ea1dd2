//! Solving systems.

use super::components::shown_components;
use super::declaration::{Command, CommandOption, typed};
use super::generic_solutions;
use crate::engine::ideal::Ideal;
use crate::engine::ideal::solve::{MOST_DIGITS, SolveOptions};
use crate::engine::ideal::solve::{Point, SolutionSet, Solutions};
use crate::engine::number::Number;
use crate::engine::number::decimal::Coordinate;
use crate::engine::polynomial::field::FieldKind;
use crate::engine::{Order, Polynomial, Result, Ring, work};
use crate::language::eval::arguments::Context;
use crate::language::render::SolutionTable;
use crate::language::syntax::Outcome;
use crate::language::value::phrase::counted;
use crate::language::value::{Block, Phrase, Table, Value, phrase};

pub(super) const COMMANDS: &[Command] = &[SOLVE];

/// The work for solving a system again without the variables that it lacks. That is only an aside,
/// so it gets a few tenths of a second.
const ABSENT_VARIABLES_BUDGET: u64 = 100_000_000;

const SOLVE: Command = Command::new("solve", "I", typed!(solve))
    .showing_working()
    .options(&[
        CommandOption::value("digits"),
        CommandOption::value("complex"),
    ])
    .summary(
        "The solutions, if they are finitely many: `.count` (distinct, over the closure), \
         `.rational` (exact; over GF(p), the points in the field), `.real` (correctly rounded to \
         `digits=` significant digits, 10 unless given) and `.complex` (all of them; \
         `complex=false` leaves the field out, and lists only the real ones). `.exact` has the \
         listed points in algebraic numbers, and `.multiplicities` their multiplicities. `.dim` \
         is 0, or -1 for no solutions; if it is more, it is the only field. With parameters it \
         solves the generic case, and `.others` has triangular equations for the solutions that \
         are not rational in them. Over an extension field it has those that lie outside.",
    )
    .example("solve(<x^2 + y^2 - 1, y - x^2>)");

fn solve(context: &mut Context, ideal: Ideal) -> Outcome<Value> {
    if ideal.has_parameters() || ideal.ring().field().algebraic().is_some() {
        return generic_solutions::solve(context, &ideal);
    }
    let digits = context.count("digits", 1, MOST_DIGITS)?;
    let request = Request {
        ring: ideal.ring(),
        digits: digits.unwrap_or(SolveOptions::default().digits),
        wants_complex: context.option("complex")?.unwrap_or(true),
    };
    context.work_out(|board| board.solve(&ideal, &request.options()))?;
    match context.compute(|options| ideal.solve(&request.options(), options))? {
        SolutionSet::Finite(solutions) => request.finitely_many(&solutions),
        SolutionSet::Infinite { dimension } => {
            let mut summary = vec![request.infinitely_many(dimension)];
            summary.extend(without_absent_variables(context, &ideal, &request)?);
            if !summary.iter().any(|block| matches!(block, Block::Table(_))) {
                summary.extend(shown_components(context, &ideal)?);
            }
            Ok(Value::record(vec![("dim", dimension.into())], summary)?)
        }
    }
}

/// Names the variables that do not occur in a system, and shows its solutions in the others if
/// they are finitely many and quickly found.
fn without_absent_variables(
    context: &mut Context,
    ideal: &Ideal,
    request: &Request,
) -> Outcome<Vec<Block>> {
    let ring = ideal.ring();
    let degrees: Vec<_> = ideal.generators().iter().map(Polynomial::degrees).collect();
    let (present, absent): (Vec<usize>, Vec<usize>) =
        (0..ring.arity()).partition(|&x| degrees.iter().any(|degrees| degrees[x] > 0));
    if present.is_empty() || absent.is_empty() {
        return Ok(Vec::new());
    }
    let variable = |&x: &usize| Value::from(Polynomial::variable(ring, x));
    let listed = |variables: &[usize]| Phrase::join(variables.iter().map(variable), ", ");
    let remark = match absent.len() {
        1 => phrase![listed(&absent), " does not occur, so it takes any value"],
        _ => phrase![listed(&absent), " do not occur, so they take any values"],
    };

    let names = present.iter().map(|&x| &ring.variables()[x]);
    let smaller = Ring::new(ring.field().clone(), names, Order::degrevlex())?;
    let carried = ideal.generators().iter().map(|f| f.carried_to(&smaller));
    let system = Ideal::new(&smaller, carried.collect::<Result<Vec<_>>>()?)?;
    let request = Request {
        ring: &smaller,
        ..*request
    };
    let options = context.evaluator.engine_options();
    let found = work::attempt(ABSENT_VARIABLES_BUDGET, || {
        system.solve(&request.options(), &options)
    })?;
    let Some(SolutionSet::Finite(solutions)) = found.map(|found| found.noted_in(context.caveats()))
    else {
        return Ok(vec![Block::Line(remark)]);
    };
    let heading = phrase![remark, "; in ", listed(&present), " alone:"];
    Ok([vec![Block::Line(heading)], request.summary(&solutions)?].concat())
}

/// Where the solutions lie, which decides how they are reported.
enum Closure {
    ComplexNumbers,
    OfFiniteField,
}

/// What `solve` was asked for.
struct Request<'a> {
    ring: &'a Ring,
    digits: usize,
    wants_complex: bool,
}

impl Request<'_> {
    fn options(&self) -> SolveOptions {
        SolveOptions {
            digits: self.digits,
            nonreal: self.wants_complex,
        }
    }

    fn closure(&self) -> Closure {
        match self.ring.field().prime_field().kind() {
            FieldKind::Rationals => Closure::ComplexNumbers,
            FieldKind::Word(_) | FieldKind::Big(_) => Closure::OfFiniteField,
            FieldKind::Extension(_) | FieldKind::Functions(_) => {
                unreachable!("a prime field has no symbols")
            }
        }
    }

    fn infinitely_many(&self, dimension: usize) -> Block {
        let closure = match self.closure() {
            Closure::ComplexNumbers => "the complex numbers",
            Closure::OfFiniteField => "the algebraic closure",
        };
        let words = format!(
            "infinitely many solutions over {closure}: they form a set of dimension {dimension}"
        );
        Block::Line(words.into())
    }

    fn finitely_many(&self, solutions: &Solutions) -> Outcome<Value> {
        let real = self.values(&solutions.real)?;
        let rational = self.values(&solutions.rational)?;
        let nonreal = self.values(&solutions.nonreal)?;

        let dimension = if solutions.count == 0 { -1 } else { 0 };
        let mut fields = vec![
            ("count", solutions.count.into()),
            ("dim", Value::integer(dimension)),
            ("rational", Value::list(rational)?),
        ];
        match self.closure() {
            Closure::ComplexNumbers => {
                fields.push(("real", Value::list(real.clone())?));
                if self.wants_complex {
                    fields.push(("complex", Value::list([real, nonreal].concat())?));
                }
            }
            Closure::OfFiniteField => {}
        }
        let multiplicities = solutions.multiplicities.iter().copied();
        fields.push(("multiplicities", Value::flat_list(multiplicities)));
        fields.push(("exact", Value::list(self.exact_points(solutions)?)?));
        Ok(Value::record(fields, self.summary(solutions)?)?)
    }

    fn exact_points(&self, solutions: &Solutions) -> Outcome<Vec<Value>> {
        if solutions.exact.is_empty() {
            return self.values(&solutions.real);
        }
        let mut points = Vec::new();
        for point in &solutions.exact {
            let coordinates = point.iter().map(Value::simplest);
            points.push(Value::flat_list(coordinates.collect::<Result<Vec<_>>>()?));
        }
        Ok(points)
    }

    fn summary(&self, solutions: &Solutions) -> Outcome<Vec<Block>> {
        let digits = counted(self.digits, "digit");
        let mut summary = vec![Block::Line(self.headline(solutions))];
        let points = self.values(&[&solutions.real[..], &solutions.nonreal].concat())?;
        let shown = SolutionTable::new(&points, &solutions.exact)?;
        let mut real = self.table(shown.rows, &solutions.multiplicities);
        let nonreal = Table {
            header: real.header.clone(),
            rows: real.rows.split_off(solutions.real.len()),
        };
        if solutions.real.len() > solutions.rational.len() {
            let heading = format!("real, with decimals correctly rounded to {digits}:");
            summary.push(Block::Line(heading.into()));
        }
        if !real.rows.is_empty() {
            summary.push(Block::Table(real));
        }
        if !nonreal.rows.is_empty() {
            summary.push(Block::Line("not real, with approximate decimals:".into()));
            summary.push(Block::Table(nonreal));
        }
        summary.extend(shown.legend.into_iter().map(Block::Line));
        if !shown.is_exact {
            let remark = "the exact coordinates are too long to show; `.exact` has them";
            summary.push(Block::Line(remark.into()));
        }
        // The points are sorted as they are written.
        let has_repeats = |points: &[Point]| points.windows(2).any(|pair| pair[0] == pair[1]);
        if has_repeats(&solutions.real) || has_repeats(&solutions.nonreal) {
            let remark = format!(
                "rows that look alike are distinct solutions which agree to {digits}; ask for more \
                 with `digits=`"
            );
            summary.push(Block::Line(remark.into()));
        }
        Ok(summary)
    }

    fn headline(&self, solutions: &Solutions) -> Phrase {
        if solutions.count == 0 {
            return "no solutions: the ideal is the whole ring".into();
        }
        let total = counted(solutions.count, "solution");
        let rational = solutions.rational.len();
        match self.closure() {
            Closure::ComplexNumbers => {
                let real = solutions.real.len();
                let nonreal = solutions.count - real;
                format!("{total}: {real} real ({rational} rational), {nonreal} not real").into()
            }
            Closure::OfFiniteField => {
                let field = self.ring.field().prime_field();
                let words = format!("{total} over the algebraic closure, {rational} of them in ");
                Phrase::concat([words.into(), field.into()])
            }
        }
    }

    /// Each point as the list of its coordinates.
    fn values(&self, points: &[Point]) -> Outcome<Vec<Value>> {
        let mut values = Vec::new();
        for point in points {
            let coordinates = point.iter().map(|coordinate| self.value(coordinate));
            values.push(Value::flat_list(coordinates.collect::<Outcome<Vec<_>>>()?));
        }
        Ok(values)
    }

    fn value(&self, coordinate: &Coordinate) -> Outcome<Value> {
        let Coordinate::Exact(Number(number)) = coordinate else {
            return Ok(Value::Approximation(coordinate.clone().into()));
        };
        match self.closure() {
            Closure::ComplexNumbers => Ok(number.clone().into()),
            // As a constant of the ring, a residue keeps its modulus in further arithmetic.
            Closure::OfFiniteField => Ok(Polynomial::constant(self.ring, number)?.into()),
        }
    }

    /// A column for each variable, and one for the multiplicities unless all are 1.
    fn table(&self, rows: Vec<Vec<Phrase>>, multiplicities: &[usize]) -> Table {
        let variable = |x| Value::from(Polynomial::variable(self.ring, x));
        let mut table = Table::new((0..self.ring.arity()).map(variable));
        table.rows = rows;
        if multiplicities.iter().any(|&multiplicity| multiplicity > 1) {
            table.header.push("multiplicity".into());
            for (row, &multiplicity) in table.rows.iter_mut().zip(multiplicities) {
                row.push(Value::from(multiplicity).into());
            }
        }
        table
    }
}
