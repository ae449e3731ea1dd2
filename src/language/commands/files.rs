//! Reading and writing other programs' files.

use super::Command;
use crate::engine::polynomial::notation::Style;
use crate::engine::{Integer, work};
use crate::language::eval::arguments::{Arguments, Given};
use crate::language::formats::Format;
use crate::language::formats::export::{self, Target};
use crate::language::render::{Page, Sink, View, latex, picture};
use crate::language::syntax::failure::At;
use crate::language::syntax::{Failure, Outcome};
use crate::language::value::{Picture, Value};

pub(crate) const COMMANDS: &[Command] = &[
    Command::new("read", "file", read).unrepeatable().about(
        "Reads a file of msolve, Singular, Macaulay2, PHCpack, SymbolicData or 4ti2. It gives an ideal, whose ring becomes current, or a matrix.",
        "write(\"system.ms\", I)\nread(\"system.ms\")",
    ),
    Command::new("write", "file, value", write).unrepeatable().about(
        "Writes a value by the file's extension: .ms, .sing, .m2, .mat, .py (SymPy), .json, .tex (a whole document), .svg or .txt. \
         The value may be `explain` and a command.",
        "write(\"working.tex\", explain gb(I))",
    ),
    Command::new("export", "value, format", export).about(
        "The text of a value for \"msolve\", \"singular\", \"macaulay2\", \"4ti2\", \"sympy\", \"json\", \"latex\" (a fragment), \"svg\" or \"text\".",
        "export(I, \"singular\")",
    ),
];

#[derive(Clone, Copy, PartialEq)]
enum Output {
    System(Target),
    Matrix,
    Json,
    Latex,
    Svg,
    Text,
}

/// Each output with its name and its extension.
const OUTPUTS: [(Output, &str, &str); 9] = [
    (Output::System(Target::Msolve), "msolve", "ms"),
    (Output::System(Target::Singular), "singular", "sing"),
    (Output::System(Target::Macaulay2), "macaulay2", "m2"),
    (Output::Matrix, "4ti2", "mat"),
    (Output::System(Target::Sympy), "sympy", "py"),
    (Output::Json, "json", "json"),
    (Output::Latex, "latex", "tex"),
    (Output::Svg, "svg", "svg"),
    (Output::Text, "text", "txt"),
];

fn read(args: &mut Arguments<'_, '_>) -> Outcome<Value> {
    let file = args.evaluator.file(args[0].text()?);
    let source = file.read().at(args[0].span)?;
    let format = Format::of(&source).ok_or_else(|| {
        let failure = Failure::new(format!("the format of {} is not recognised", source.name))
            .at(args[0].span);
        failure.hint(
            "`read` takes .ms, .sing, .m2, .phc, .xml and .mat files; a script is run with `load`",
        )
    })?;
    let caller = args.evaluator.source.clone();
    let span = args[0].span;
    args.evaluator
        .read_data(format, &source)
        .map_err(|failure| failure.called_from(&caller, span))
}

/// The rows of a matrix, or the exponent vectors of pure binomials.
fn matrix_text(args: &Arguments<'_, '_>, given: &Given) -> Outcome<String> {
    let Some(ring) = given.value.ring() else {
        let rows = given.matrix()?;
        return Ok(export::matrix(&rows, rows.first().map_or(0, Vec::len)));
    };
    let vector = |f: &crate::engine::Polynomial| {
        let is_vector = f.is_pure_binomial()
            && crate::engine::Exponents::is_coprime_to(f.leading_monomial(), f.monomial(1));
        is_vector.then(|| {
            f.leading_monomial()
                .iter()
                .zip(f.monomial(1))
                .map(|(&a, &b)| Integer::from(a) - b)
                .collect()
        })
    };
    let rows: Option<Vec<_>> = given
        .polynomials(&args.ring()?)?
        .iter()
        .map(vector)
        .collect();
    Ok(export::matrix(
        &rows.ok_or_else(|| given.wrong("a matrix, or differences of coprime monomials,"))?,
        ring.arity(),
    ))
}

fn render(
    args: &mut Arguments<'_, '_>,
    index: usize,
    output: Output,
    sink: &dyn Sink,
) -> Outcome<()> {
    let given = &args[index];
    let view = match output {
        Output::System(target) => {
            let (text, notes) =
                export::system(target, &args.ring()?, &given.polynomials(&args.ring()?)?)?;
            notes.into_iter().for_each(|note| args.evaluator.note(note));
            if work::caveats().probable {
                args.evaluator
                    .note("the polynomials are probable: they rest on random choices".into());
            }
            return sink.write(&text);
        }
        Output::Matrix => return sink.write(&matrix_text(args, given)?),
        Output::Svg => {
            let (kind, partition) = match &given.value {
                Value::Picture(kind, partition) => (*kind, partition.as_ref().clone()),
                value => {
                    let alone = vec![Given {
                        value: value.clone(),
                        span: given.span,
                    }];
                    (
                        Picture::Staircase,
                        super::divisions::drawn(&Arguments {
                            evaluator: args.evaluator,
                            command: args.command,
                            given: alone,
                            options: Vec::new(),
                        })?,
                    )
                }
            };
            return sink.write(&picture::svg(kind, &partition)?);
        }
        Output::Json => View {
            is_json: true,
            ..View::default()
        },
        Output::Latex => View {
            style: Style::Latex,
            ..View::default()
        },
        Output::Text => View::default(),
    };
    let mut page = Page::new(sink, view);
    page.result(None, &given.value, &work::caveats())?;
    page.flush()
}

fn write(args: &mut Arguments<'_, '_>) -> Outcome<Value> {
    let file = args.evaluator.file(args[0].text()?);
    let extension = file
        .path()
        .extension()
        .map(|extension| extension.to_string_lossy().to_lowercase())
        .unwrap_or_default();
    let &(output, ..) = OUTPUTS
        .iter()
        .find(|output| output.2 == extension)
        .ok_or_else(|| {
            let hint = if extension == "gbs" {
                "a session is written with `save`".into()
            } else {
                format!("use one of .{}", OUTPUTS.map(|output| output.2).join(", ."))
            };
            Failure::new("the file's extension must name a format")
                .at(args[0].span)
                .hint(hint)
        })?;
    let [opening, closing] = if output == Output::Latex {
        [latex::OPENING, latex::CLOSING]
    } else {
        ["", ""]
    };
    file.replace(|sink| {
        sink.write(opening)
            .and_then(|()| render(args, 1, output, sink))
            .and_then(|()| sink.write(closing))
    })?;
    Ok(Value::Nothing)
}

fn export(args: &mut Arguments<'_, '_>) -> Outcome<Value> {
    let name = args[1].text()?.to_lowercase();
    let unknown = || {
        Failure::new(format!("unknown format \"{name}\""))
            .at(args[1].span)
            .hint(format!(
                "the formats are {}",
                OUTPUTS.map(|output| output.1).join(", ")
            ))
    };
    let &(output, ..) = OUTPUTS
        .iter()
        .find(|output| output.1 == name || output.2 == name)
        .ok_or_else(unknown)?;
    let text = std::cell::RefCell::new(String::new());
    render(args, 0, output, &text)?;
    Ok(text.into_inner().trim_end().to_string().into())
}
