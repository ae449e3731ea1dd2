//! Free resolutions, and the invariants that they give.

use super::declaration::{Command, CommandOption, typed};
use super::hilbert::dimension_value;
use crate::engine::ideal::Ideal;
use crate::engine::ideal::module::{BettiTable, Invariant, Resolution, ResolutionMethod, Route};
use crate::engine::{Integer, Polynomial, limits, work};
use crate::language::eval::arguments::{Context, Given, Submodule};
use crate::language::render::InlineWriter;
use crate::language::syntax::{Failure, Outcome};
use crate::language::value::phrase::Piece;
use crate::language::value::vectors::shifts_value;
use crate::language::value::{Block, Phrase, Table, Value, phrase};

pub(super) const COMMANDS: &[Command] = &[
    RESOLUTION,
    BETTI,
    REGULARITY,
    DEPTH,
    PROJECTIVE_DIMENSION,
    IS_COHEN_MACAULAY,
];

/// A resolution is shown with its maps if they have no more entries and terms than this.
const SHOWN_TERMS: usize = 400;

/// A Betti table shows a longer run of empty rows as one.
const SHOWN_EMPTY_ROWS: usize = 5;

const RESOLUTION: Command = Command::new("resolution", "I", typed!(resolution))
    .options(&[CommandOption::word(
        "method",
        &["minimal", "schreyer", "janet"],
    )])
    .summary(
        "A free resolution of R/I, or of the free module over a submodule: `.ranks`, the matrices \
         `.maps`, whose columns are the syzygies, and for homogeneous input the `.degrees`. For \
         such input it is minimal, unless `method=` asks for Schreyer's or Janet's as it comes.",
    )
    .example("ring QQ[a, b, c, d]\nresolution(<c^2 - bd, bc - ad, b^2 - ac>)");

fn resolution(context: &mut Context, Submodule(ideal): Submodule) -> Outcome<Value> {
    let method = match context.word("method") {
        Some("schreyer") => ResolutionMethod::Schreyer,
        Some("janet") => ResolutionMethod::Janet,
        _ => ResolutionMethod::Minimal,
    };
    let resolution = context.compute(|options| ideal.resolution(method, options))?;
    if ideal.ring().is_of_vectors()
        && let Some(graded) = homogeneous(context, &ideal)?
    {
        note_shifts(context, &ideal, &graded);
        if resolution.ranks()[0] < ideal.ring().rank() {
            context.note(
                "a vector with a constant entry makes its position needless, so the first map has \
                 fewer rows than the vectors have entries; `method=schreyer` keeps them all",
            );
        }
    }
    let maps = resolution.maps().iter().map(Value::try_from);
    let maps: Vec<Value> = maps.collect::<Result<_, _>>()?;
    let mut summary = vec![
        Block::Line(title(&ideal, method, &resolution).into()),
        Block::Line(Piece::Mathematics(complex(&resolution)).into()),
    ];
    if size(&resolution) <= SHOWN_TERMS {
        for (step, map) in (1..).zip(&maps) {
            summary.push(Block::Line(phrase![Piece::Indexed("d", step), " = ", map]));
        }
    } else {
        summary.push(Block::Line("the field `.maps` has the matrices".into()));
    }
    let mut fields = vec![
        ("ranks", Value::flat_list(resolution.ranks())),
        ("maps", Value::list(maps)?),
    ];
    if let Some(degrees) = resolution.degrees() {
        let lists = degrees.iter().map(|own| numbers(own)).collect();
        fields.push(("degrees", Value::list(lists)?));
    }
    Ok(Value::record(fields, summary)?)
}

fn numbers(values: &[u64]) -> Value {
    Value::flat_list(values.iter().copied().map(Integer::from))
}

fn quotient_name(ideal: &Ideal) -> &'static str {
    if ideal.ring().is_of_vectors() {
        "F/M"
    } else {
        "R/I"
    }
}

fn title(ideal: &Ideal, method: ResolutionMethod, resolution: &Resolution) -> String {
    let quotient = quotient_name(ideal);
    match method {
        ResolutionMethod::Schreyer => format!("Schreyer's resolution of {quotient}:"),
        ResolutionMethod::Janet => format!("Janet's resolution of {quotient}:"),
        ResolutionMethod::Minimal if resolution.degrees().is_some() => {
            format!("the minimal free resolution of {quotient}:")
        }
        ResolutionMethod::Minimal => {
            format!("a free resolution of {quotient}; it is not graded, so smaller ones may exist:")
        }
    }
}

/// The free modules with arrows between them, in LaTeX's notation.
fn complex(resolution: &Resolution) -> String {
    let power = |base: String, count: usize| match count {
        1 => base,
        _ => format!("{base}^{{{count}}}"),
    };
    let twist = |run: &[u64]| match run[0] {
        0 => power("R".into(), run.len()),
        degree => power(format!("R(-{degree})"), run.len()),
    };
    let mut modules = Vec::new();
    for (step, rank) in resolution.ranks().into_iter().enumerate() {
        modules.push(match resolution.degrees() {
            _ if rank == 0 => continue,
            None => power("R".into(), rank),
            Some(degrees) => {
                let runs = degrees[step].chunk_by(u64::eq);
                Vec::from_iter(runs.map(twist)).join(" \\oplus ")
            }
        });
    }
    modules.push("0".into());
    modules.join(" \\leftarrow ")
}

fn size(resolution: &Resolution) -> usize {
    let rows = resolution.maps().iter().flat_map(|map| map.rows());
    rows.flatten().map(|f: &Polynomial| f.len().max(1)).sum()
}

/// The argument with homogeneous generators. It tells of any shifts that this takes.
fn graded(context: &mut Context, given: &Given, wanted: &str) -> Outcome<Ideal> {
    let ideal = context.submodule(given)?;
    let Some(graded) = homogeneous(context, &ideal)? else {
        let message = ideal.not_homogeneous(wanted, context.caveats());
        let hint = if ideal.ring().is_of_vectors() {
            "`resolution` takes any module"
        } else {
            "`resolution` takes any ideal, and `homogenize(I, h)` gives the projective closure"
        };
        return Err(Failure::from(message).at(given.span).hint(hint));
    };
    note_shifts(context, &ideal, &graded);
    Ok(graded)
}

fn homogeneous(context: &mut Context, ideal: &Ideal) -> Outcome<Option<Ideal>> {
    context.compute(|options| options.qualified(|caveats| ideal.homogeneous(options, caveats)))
}

fn note_shifts(context: &mut Context, given: &Ideal, graded: &Ideal) {
    if graded.ring().shifts() != given.ring().shifts() {
        let shifts = InlineWriter::brief(&shifts_value(graded.ring()));
        context.note(format!(
            "the module is homogeneous if its positions have the degrees {shifts}, so they are \
             taken"
        ));
    }
}

const BETTI: Command = Command::new("betti", "I", typed!(betti))
    .summary(
        "The graded Betti numbers of R/I or F/M, for homogeneous input. Row j of column i counts \
         the generators of degree i + j at step i. `.total` has the ranks, and `.rows` starts \
         from row 0.",
    )
    .example("ring QQ[a, b, c, d]\nbetti(<bc - ad, c^3 - bd^2, ac^2 - b^2d, b^3 - a^2c>)");

fn betti(context: &mut Context, given: Given) -> Outcome<Value> {
    let ideal = graded(context, &given, "Betti numbers")?;
    let table = context.compute(|options| ideal.betti(options))?;
    let totals = table.totals();
    let rows = betti_rows(&table)?;
    let summary = vec![Block::Table(betti_table(&totals, &rows))];
    let rows = rows.iter().map(|row| numbers(row)).collect();
    let fields = vec![("total", numbers(&totals)), ("rows", Value::list(rows)?)];
    Ok(Value::record(fields, summary)?)
}

fn betti_rows(table: &BettiTable) -> Outcome<Vec<Vec<u64>>> {
    let heights = table
        .entries()
        .map(|(step, degree, _)| degree + 1 - step as u64);
    let height = heights.max().unwrap_or(0);
    let width = table.totals().len();
    if height.saturating_mul(width as u64) > limits::ELEMENTS as u64 {
        let message = format!(
            "the table is past the limit of {} entries",
            limits::ELEMENTS
        );
        return Err(Failure::limit(message));
    }
    let row = |j: u64| (0..width).map(|i| table.number(i, j + i as u64)).collect();
    Ok((0..height).map(row).collect())
}

fn betti_table(totals: &[u64], rows: &[Vec<u64>]) -> Table {
    let line = |label: String, numbers: &[u64]| {
        let cell = |&n: &u64| {
            if n == 0 {
                ".".into()
            } else {
                Phrase::from(n.to_string())
            }
        };
        Vec::from_iter([label.into()].into_iter().chain(numbers.iter().map(cell)))
    };
    let steps = (0..totals.len()).map(|step| step.to_string());
    let mut table = Table::new(["step".to_string()].into_iter().chain(steps));
    let totals = totals.iter().map(|total| Phrase::from(total.to_string()));
    table
        .rows
        .push(["total".into()].into_iter().chain(totals).collect());
    let is_empty = |row: &Vec<u64>| row.iter().all(|&n| n == 0);
    let mut first = 0;
    for run in rows.chunk_by(|a, b| is_empty(a) && is_empty(b)) {
        if run.len() > SHOWN_EMPTY_ROWS {
            let last = first + run.len() - 1;
            table.rows.push(line(format!("{first} to {last}"), &run[0]));
        } else {
            let lines = (first..).zip(run).map(|(j, row)| line(j.to_string(), row));
            table.rows.extend(lines);
        }
        first += run.len();
    }
    table
}

const ROUTE: CommandOption = CommandOption::word("method", &["betti", "pommaret"]);

fn invariant(context: &mut Context, given: &Given, invariant: Invariant) -> Outcome<(Ideal, u64)> {
    let ideal = graded(context, given, invariant.described())?;
    let route = context.word("method").map(|word| match word {
        "betti" => Route::Betti,
        _ => Route::Pommaret,
    });
    if route == Some(Route::Betti) {
        work::stop_explaining();
    }
    let value = context.compute(|options| ideal.invariant(invariant, route, options))?;
    Ok((ideal, value))
}

const REGULARITY: Command = Command::new("regularity", "I", typed!(regularity))
    .showing_working()
    .options(&[ROUTE])
    .summary(
        "The Castelnuovo-Mumford regularity of a homogeneous ideal or submodule itself; that of \
         R/I is one less. It comes from a Pommaret basis or the Betti numbers, whichever is \
         quicker.",
    )
    .example("regularity(<x^2, y^3>)");

fn regularity(context: &mut Context, given: Given) -> Outcome<Value> {
    let (_, value) = invariant(context, &given, Invariant::Regularity)?;
    Ok(Value::integer(value))
}

const DEPTH: Command = Command::new("depth", "I", typed!(depth))
    .showing_working()
    .options(&[ROUTE])
    .summary("The depth of R/I or F/M, for homogeneous input.")
    .example("depth(<x^2, xy>)");

fn depth(context: &mut Context, given: Given) -> Outcome<Value> {
    let (_, value) = invariant(context, &given, Invariant::Depth)?;
    Ok(Value::integer(value))
}

const PROJECTIVE_DIMENSION: Command =
    Command::new("projective_dimension", "I", typed!(projective_dimension))
        .showing_working()
        .options(&[ROUTE])
        .summary("The length of the minimal resolution of R/I or F/M, for homogeneous input.")
        .example("projective_dimension(<x^2, xy>)");

fn projective_dimension(context: &mut Context, given: Given) -> Outcome<Value> {
    let (_, value) = invariant(context, &given, Invariant::ProjectiveDimension)?;
    Ok(Value::integer(value))
}

const IS_COHEN_MACAULAY: Command =
    Command::new("is_cohen_macaulay", "I", typed!(is_cohen_macaulay))
        .showing_working()
        .options(&[ROUTE])
        .summary("Whether the depth of R/I or F/M is its dimension, for homogeneous input.")
        .example("is_cohen_macaulay(<x^2, xy>)");

fn is_cohen_macaulay(context: &mut Context, given: Given) -> Outcome<Value> {
    let (ideal, depth) = invariant(context, &given, Invariant::Depth)?;
    work::stop_explaining();
    let dimension = context.compute(|options| ideal.dimension(options))?;
    let reason = phrase![
        format!("{} has depth {depth} and dimension ", quotient_name(&ideal)),
        dimension_value(dimension)
    ];
    Ok(Value::verdict(dimension == Some(depth as usize), reason))
}
