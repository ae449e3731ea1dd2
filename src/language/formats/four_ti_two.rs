//! 4ti2: the numbers of rows and columns, then the entries.

use super::Data;
use super::cursor::Cursor;
use crate::language::syntax::{Failure, Outcome, Source};

pub(super) fn read(source: &Source) -> Outcome<Data> {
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
    Ok(Data::Matrix(matrix))
}
