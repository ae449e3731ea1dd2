//! Projects of 4ti2: the files of one name that together state a problem.
//!
//! Each file that could bear on the problem is either followed or refused by name.

use std::collections::BTreeMap;

use crate::engine::Integer;
use crate::engine::ideal::{Lattice, Optimum, Options};
use crate::engine::number::Number;
use crate::language::eval::arguments::{Context, Given, Rows};
use crate::language::formats::{COMPANIONS, Companion, sized_rows};
use crate::language::syntax::failure::At;
use crate::language::syntax::{Failure, Outcome, Span};

/// What a project is read for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Purpose {
    Markov,
    Graver,
    Minimize,
}

/// What becomes of a file.
enum Treatment {
    Follow,
    /// It belongs to another problem on the same lattice.
    PassOver,
    Refuse,
}

impl Purpose {
    fn command(self) -> &'static str {
        match self {
            Self::Markov => "markov",
            Self::Graver => "graver",
            Self::Minimize => "minimize",
        }
    }

    fn treatment(self, extension: &str) -> Treatment {
        match (self, extension) {
            (_, "mat" | "lat" | "sign") => Treatment::Follow,
            (Self::Minimize, "cost" | "rhs" | "zsol") => Treatment::Follow,
            (Self::Markov, "cost") => Treatment::PassOver,
            (Self::Graver, "cost" | "rhs" | "zsol") => Treatment::PassOver,
            _ => Treatment::Refuse,
        }
    }

    /// The one entry of a .sign file that is offered, and what it means.
    fn sign(self) -> (u8, &'static str) {
        match self {
            Self::Markov | Self::Minimize => (1, "nonnegative"),
            Self::Graver => (2, "both signs"),
        }
    }
}

/// The numbers in one file.
struct Table {
    rows: Rows,
    width: usize,
}

pub(super) struct Project {
    /// The files' name without an extension.
    name: String,
    span: Span,
    /// By extension.
    files: BTreeMap<&'static str, Table>,
}

impl Project {
    /// Reads the project with a name, which may end in .mat or .lat.
    pub(super) fn read(context: &mut Context, given: &Given, purpose: Purpose) -> Outcome<Self> {
        let name = given.text()?;
        let stem = name.strip_suffix(".mat").or(name.strip_suffix(".lat"));
        let mut project = Self {
            name: stem.unwrap_or(name).into(),
            span: given.span,
            files: BTreeMap::new(),
        };
        let matrix = Companion {
            extension: "mat",
            role: "the matrix",
        };
        let command = purpose.command();
        for Companion { extension, role } in [matrix].into_iter().chain(COMPANIONS) {
            let path = project.path(extension);
            let file = context.evaluator.file(&path);
            // Reading a file that must be there gives the error that it is not.
            let is_needed = path == name || (extension == "lat" && project.files.is_empty());
            if !file.exists().at(given.span)? {
                if is_needed {
                    let wanted = if path == name {
                        path
                    } else {
                        project.path("mat")
                    };
                    context.evaluator.file(&wanted).read().at(given.span)?;
                }
                continue;
            }
            match purpose.treatment(extension) {
                Treatment::Follow => {
                    let source = file.read().at(given.span)?;
                    let (rows, width) = sized_rows(&source).map_err(|failure| {
                        let failure = failure.within(&source);
                        failure.called_from(&context.evaluator.source, given.span)
                    })?;
                    project.files.insert(extension, Table { rows, width });
                }
                Treatment::PassOver => {
                    context.note(format!(
                        "{path} holds {role}; `{command}` has no use for it"
                    ));
                }
                Treatment::Refuse => {
                    let message = format!("{path} holds {role}, which `{command}` does not offer");
                    let hint = format!(
                        "to leave the file out, give `{command}` the matrix: `read(\"{}\")`",
                        project.path("mat")
                    );
                    return Err(given.error(message).hint(hint));
                }
            }
        }
        project.check_signs(purpose)?;
        Ok(project)
    }

    fn path(&self, extension: &str) -> String {
        format!("{}.{extension}", self.name)
    }

    fn error(&self, extension: &str, complaint: &str) -> Failure {
        Failure::new(format!("{} {complaint}", self.path(extension))).at(self.span)
    }

    fn width(&self) -> usize {
        let table = self.files.get("mat").or(self.files.get("lat"));
        table.map_or(0, |table| table.width)
    }

    /// The one row of a file, if the file is there.
    fn row(&self, extension: &str, length: usize) -> Outcome<Option<Vec<Integer>>> {
        let Some(Table { rows, width }) = self.files.get(extension) else {
            return Ok(None);
        };
        if rows.len() != 1 || *width != length {
            let height = rows.len();
            let complaint = format!("must have the size 1 by {length}, not {height} by {width}");
            return Err(self.error(extension, &complaint));
        }
        Ok(Some(rows[0].clone()))
    }

    fn check_signs(&self, purpose: Purpose) -> Outcome<()> {
        let signs = self.row("sign", self.width())?.unwrap_or_default();
        let (offered, meaning) = purpose.sign();
        let Some(other) = signs.iter().position(|sign| *sign != offered.into()) else {
            return Ok(());
        };
        let complaint = format!(
            "gives variable {} the sign {}, but `{}` offers only {offered} ({meaning})",
            other + 1,
            signs[other],
            purpose.command()
        );
        Err(self.error("sign", &complaint))
    }

    /// The kernel of the matrix or the span of the vectors. If both are given, they must agree.
    pub(super) fn lattice(&self, options: &Options) -> Outcome<Lattice> {
        let width = self.width();
        let rows = |table: &Table| number_rows(table.rows.clone());
        let kernel = self.files.get("mat");
        let kernel = kernel.map(|table| Lattice::kernel(width, rows(table), options));
        let span = self.files.get("lat");
        let span = span.map(|table| Lattice::spanned_by(table.width, rows(table), options));
        match (kernel.transpose()?, span.transpose()?) {
            (Some(kernel), Some(span)) if !kernel.equals(&span)? => {
                let complaint = format!("does not span the kernel of {}", self.path("mat"));
                Err(self.error("lat", &complaint))
            }
            (Some(lattice), _) | (None, Some(lattice)) => Ok(lattice),
            (None, None) => Err(self.error("mat", "is missing")),
        }
    }

    /// Solves the integer program, whose solutions a right-hand side or one integer solution fixes.
    pub(super) fn optimum(&self, options: &Options) -> Outcome<Optimum> {
        let lattice = self.lattice(options)?;
        let Some(cost) = self.row("cost", self.width())? else {
            return Err(self.error("cost", "is missing, and must hold the costs"));
        };
        match (self.row("zsol", self.width())?, self.equations()?) {
            (Some(start), Some((matrix, target))) if !solves(&start, matrix, &target) => {
                let complaint = format!("is no solution for {}", self.path("rhs"));
                Err(self.error("zsol", &complaint))
            }
            (Some(start), _) => Ok(lattice.minimize(numbers(cost), numbers(start), options)?),
            (None, Some((matrix, target))) => {
                let matrix = number_rows(matrix.clone());
                Ok(Optimum::of(
                    numbers(cost),
                    matrix,
                    numbers(target),
                    options,
                )?)
            }
            (None, None) => {
                let complaint = format!("or {} is needed, but both are missing", self.path("zsol"));
                Err(self.error("rhs", &complaint))
            }
        }
    }

    /// The matrix and the right-hand side, if there is one.
    fn equations(&self) -> Outcome<Option<(&Rows, Vec<Integer>)>> {
        match self.files.get("mat") {
            Some(Table { rows, .. }) => Ok(self.row("rhs", rows.len())?.map(|b| (rows, b))),
            None if self.files.contains_key("rhs") => {
                let complaint = format!("has no meaning without {}", self.path("mat"));
                Err(self.error("rhs", &complaint))
            }
            None => Ok(None),
        }
    }
}

fn solves(point: &[Integer], matrix: &Rows, target: &[Integer]) -> bool {
    let image = |row: &Vec<Integer>| row.iter().zip(point).map(|(a, u)| a * u).sum::<Integer>();
    matrix.iter().map(image).eq(target.iter().cloned())
}

pub(super) fn numbers(row: Vec<Integer>) -> Vec<Number> {
    row.into_iter().map(Number::whole).collect()
}

pub(super) fn number_rows(rows: Rows) -> Vec<Vec<Number>> {
    rows.into_iter().map(numbers).collect()
}
