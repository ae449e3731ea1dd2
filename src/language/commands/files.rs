//! Reading and writing other programs' files.

use std::cell::RefCell;

use super::declaration::{Command, typed};
use super::divisions::partition_to_draw;
use crate::engine::Caveats;
use crate::engine::polynomial::notation::Style;
use crate::engine::{Exponents, Integer, Polynomial};
use crate::language::eval::arguments::{Context, Given};
use crate::language::formats::Format;
use crate::language::formats::export::{self, Target};
use crate::language::render::{Page, Sink, View, latex, picture};
use crate::language::syntax::Outcome;
use crate::language::syntax::failure::At;
use crate::language::value::{Picture, Value};

pub(super) const COMMANDS: &[Command] = &[READ, WRITE, EXPORT];

#[derive(Clone, Copy, PartialEq)]
enum Output {
    System(Target),
    Matrix,
    Json,
    Latex,
    Svg,
    Text,
}

/// `write` chooses an output by its extension, and `export` by its name or its extension.
struct OutputFormat {
    output: Output,
    name: &'static str,
    extension: &'static str,
}

impl OutputFormat {
    const fn new(output: Output, name: &'static str, extension: &'static str) -> Self {
        Self {
            output,
            name,
            extension,
        }
    }
}

const FORMATS: [OutputFormat; 9] = [
    OutputFormat::new(Output::System(Target::Msolve), "msolve", "ms"),
    OutputFormat::new(Output::System(Target::Singular), "singular", "sing"),
    OutputFormat::new(Output::System(Target::Macaulay2), "macaulay2", "m2"),
    OutputFormat::new(Output::Matrix, "4ti2", "mat"),
    OutputFormat::new(Output::System(Target::Sympy), "sympy", "py"),
    OutputFormat::new(Output::Json, "json", "json"),
    OutputFormat::new(Output::Latex, "latex", "tex"),
    OutputFormat::new(Output::Svg, "svg", "svg"),
    OutputFormat::new(Output::Text, "text", "txt"),
];

const READ: Command = Command::new("read", "file, name?", typed!(read))
    .unrepeatable()
    .summary(
        "Reads a file of msolve, Singular, Macaulay2, PHCpack, SymbolicData or 4ti2. It gives an \
         ideal, whose ring becomes current, or a matrix. From a script it takes the last ideal \
         that is written out, or the one with the name given as a string.",
    )
    .example("write(\"system.ms\", I)\nread(\"system.ms\")");

fn read(context: &mut Context, path: Given<String>, name: Option<Given<String>>) -> Outcome<Value> {
    let source = context.evaluator.file(&path.value).read().at(path.span)?;
    let Some(format) = Format::of_data(&source) else {
        let failure = path.error(format!("the format of {} is not recognised", source.name));
        return Err(failure.hint(
            "`read` takes .ms, .sing, .m2, .phc, .xml and .mat files; a script is run with `load`",
        ));
    };
    if let Some(name) = &name
        && !format.has_names()
    {
        return Err(name.error("only a script of Singular or Macaulay2 has ideals with names"));
    }
    let ideal = name.as_ref().map(|name| name.value.as_str());
    let result = context.evaluator.read_data(format, &source, ideal);
    result.map_err(|failure| failure.called_from(&context.evaluator.source, path.span))
}

const WRITE: Command = Command::new("write", "file, value", typed!(write))
    .unrepeatable()
    .summary(
        "Writes a value by the file's extension: .ms, .sing, .m2, .mat, .py (SymPy), .json, .tex \
         (a whole document), .svg or .txt. The value may be `explain` and a command.",
    )
    .example("write(\"working.tex\", explain gb(I))");

fn write(context: &mut Context, path: Given<String>, subject: Given) -> Outcome<Value> {
    let file = context.evaluator.file(&path.value);
    let extension = file.path().extension().unwrap_or_default();
    let mut extension = extension.to_string_lossy().to_lowercase();
    // A stream such as /dev/stdout has no extension to go by.
    if extension.is_empty() && file.path().starts_with("/dev") {
        extension = "txt".into();
    }
    let Some(format) = FORMATS.iter().find(|format| format.extension == extension) else {
        let hint = if extension == "gbs" {
            "a session is written with `save`".into()
        } else {
            let extensions = FORMATS.map(|format| format.extension);
            format!("use one of .{}", extensions.join(", ."))
        };
        return Err(path
            .error("the file's extension must name a format")
            .hint(hint));
    };
    // A LaTeX file is a whole document, where `export` gives a fragment.
    let (opening, closing) = match format.output {
        Output::Latex => (latex::OPENING, latex::CLOSING),
        _ => ("", ""),
    };
    file.replace(|sink| {
        sink.write(opening)?;
        render(context, &subject, format.output, sink)?;
        sink.write(closing)
    })?;
    Ok(Value::Nothing)
}

const EXPORT: Command = Command::new("export", "value, format", typed!(export))
    .summary(
        "The text of a value for \"msolve\", \"singular\", \"macaulay2\", \"4ti2\", \"sympy\", \
         \"json\", \"latex\" (a fragment), \"svg\" or \"text\".",
    )
    .example("export(I, \"singular\")");

fn export(context: &mut Context, subject: Given, format_name: Given<String>) -> Outcome<Value> {
    let name = format_name.value.to_lowercase();
    let is_meant = |format: &&OutputFormat| format.name == name || format.extension == name;
    let Some(format) = FORMATS.iter().find(is_meant) else {
        let names = FORMATS.map(|format| format.name).join(", ");
        let failure = format_name.error(format!("unknown format \"{name}\""));
        return Err(failure.hint(format!("the formats are {names}")));
    };
    let text = RefCell::new(String::new());
    render(context, &subject, format.output, &text)?;
    Ok(text.into_inner().trim_end().to_string().into())
}

fn render(context: &mut Context, subject: &Given, output: Output, sink: &dyn Sink) -> Outcome<()> {
    let view = match output {
        Output::System(target) => return sink.write(&system_text(context, subject, target)?),
        Output::Matrix => return sink.write(&matrix_text(context, subject)?),
        Output::Svg => return sink.write(&svg_text(context, subject)?),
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
    page.result(None, &subject.value, context.caveats())?;
    page.flush()
}

/// The polynomials as another program's input. What that cannot hold is told in notes.
fn system_text(context: &mut Context, subject: &Given, target: Target) -> Outcome<String> {
    let ring = context.ring()?;
    let (text, notes) = export::system(target, &ring, &subject.polynomials(&ring)?)?;
    for note in notes {
        context.note(note);
    }
    if context.caveats().probable {
        context.note("the polynomials are probable: they rest on random choices");
    }
    let others = Caveats {
        probable: false,
        ..context.caveats().clone()
    };
    if !others.is_empty() {
        context.note(format!(
            "the text does not say what the polynomials rest on{}",
            others.aside()
        ));
    }
    Ok(text)
}

/// A matrix in 4ti2's format. Binomials give a row each.
fn matrix_text(context: &Context, subject: &Given) -> Outcome<String> {
    let Some(ring) = subject.value.ring() else {
        let rows = subject.matrix()?;
        return Ok(export::matrix(&rows, rows.first().map_or(0, Vec::len)));
    };
    let mut rows = Vec::new();
    for f in &subject.polynomials(&context.ring()?)? {
        match lattice_vector(f) {
            Some(vector) => rows.push(vector),
            None => return Err(subject.wrong("a matrix, or differences of coprime monomials,")),
        }
    }
    Ok(export::matrix(&rows, ring.arity()))
}

/// The vector u − v, if `f` is x^u − x^v and the two monomials are coprime.
fn lattice_vector(f: &Polynomial) -> Option<Vec<Integer>> {
    if !f.is_pure_binomial() {
        return None;
    }
    let u = f.leading_monomial();
    let v = f.monomial(1);
    if !u.is_coprime_to(v) {
        return None;
    }
    let difference = u.iter().zip(v).map(|(&a, &b)| Integer::from(a) - b);
    Some(difference.collect())
}

/// A value that is not a picture is drawn as its staircase.
fn svg_text(context: &mut Context, subject: &Given) -> Outcome<String> {
    if let Value::Picture(kind, partition) = &subject.value {
        return Ok(picture::svg(*kind, partition)?);
    }
    let partition = partition_to_draw(context, subject, None)?;
    Ok(picture::svg(Picture::Staircase, &partition)?)
}
