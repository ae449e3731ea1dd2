//! 4ti2: the numbers of rows and columns, then the entries.

use std::path::Path;

use super::cursor::Cursor;
use super::data::Data;
use crate::engine::Integer;
use crate::language::syntax::{Failure, Outcome, Source};

/// A file that belongs to a problem of 4ti2 besides its matrix.
pub(crate) struct Companion {
    pub(crate) extension: &'static str,
    /// What it holds.
    pub(crate) role: &'static str,
}

const fn companion(extension: &'static str, role: &'static str) -> Companion {
    Companion { extension, role }
}

pub(crate) const COMPANIONS: [Companion; 10] = [
    companion("cost", "the costs, which set the order"),
    companion("sign", "the signs that the variables may have"),
    companion("lat", "a basis of the lattice"),
    companion("rhs", "the right-hand side"),
    companion("rel", "the relations of the rows"),
    companion("lb", "lower bounds"),
    companion("ub", "upper bounds"),
    companion("zsol", "a solution that picks a fibre"),
    companion("weights", "the weights for truncation"),
    companion("weights.max", "the bounds for truncation"),
];

impl Companion {
    /// The companion that a file is, by its name.
    pub(crate) fn of(path: &Path) -> Option<&'static Self> {
        let name = path.file_name()?.to_string_lossy().to_lowercase();
        let mut companions = COMPANIONS.iter();
        companions.find(|own| name.ends_with(&format!(".{}", own.extension)))
    }
}

pub(super) fn read(source: &Source, notes: &mut Vec<String>) -> Outcome<Data> {
    let Some(companion) = source.path.as_deref().and_then(Companion::of) else {
        return matrix(source);
    };
    let Companion { extension, role } = companion;
    let meaning = format!("a .{extension} file of 4ti2 holds {role}, and not a problem's matrix");
    let data = matrix(source).map_err(|failure| failure.hint(&meaning))?;
    notes.push(format!(
        "{}: warning: {meaning}; it was read as plain rows",
        source.name
    ));
    Ok(data)
}

fn matrix(source: &Source) -> Outcome<Data> {
    Ok(Data::Matrix(sized_rows(source)?.0))
}

/// The rows of a file, and the number of columns, which it states even if there is no row.
pub(crate) fn sized_rows(source: &Source) -> Outcome<(Vec<Vec<Integer>>, usize)> {
    let mut cursor = Cursor::new(source, &[]);
    let rows: usize = cursor.small("the number of rows")?;
    let columns: usize = cursor.small("the number of columns")?;
    if columns == 0 {
        return Err(Failure::new("a matrix needs at least one column").at(cursor.since(0)));
    }
    let wanted = format!("an integer, for {rows} rows of {columns}");
    let mut matrix = Vec::new();
    for _ in 0..rows {
        let mut row = Vec::new();
        for _ in 0..columns {
            // Without this, `1-2` would be two entries.
            if !cursor.raw().starts_with(char::is_whitespace) {
                return Err(cursor.unexpected(&wanted));
            }
            row.push(cursor.integer(&wanted)?);
        }
        matrix.push(row);
    }
    if !cursor.is_at_end() {
        return Err(cursor.unexpected(&format!("nothing more after {rows} rows of {columns}")));
    }
    Ok((matrix, columns))
}
