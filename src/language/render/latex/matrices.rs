//! Matrices, from entries that are already in LaTeX.

/// The most columns that `pmatrix` takes, unless the document says otherwise.
const PMATRIX_COLUMNS: usize = 10;

/// A matrix in round brackets.
pub(crate) fn matrix(rows: &[Vec<String>]) -> String {
    if columns(rows) > PMATRIX_COLUMNS {
        return format!("\\left({}\\right)", array(rows, 'c'));
    }
    format!("\\begin{{pmatrix}}{}\\end{{pmatrix}}", body(rows))
}

/// Rows and columns without brackets. `alignment` is `l`, `c` or `r`.
pub(crate) fn array(rows: &[Vec<String>], alignment: char) -> String {
    let columns = alignment.to_string().repeat(columns(rows).max(1));
    let body = body(rows);
    format!("\\begin{{array}}{{@{{}}{columns}@{{}}}}{body}\\end{{array}}")
}

fn columns(rows: &[Vec<String>]) -> usize {
    rows.iter().map(Vec::len).max().unwrap_or(0)
}

fn body(rows: &[Vec<String>]) -> String {
    let has = |command: &str| rows.iter().flatten().any(|entry| entry.contains(command));
    // Fractions in neighbouring rows would touch.
    let row_break = if has("\\dfrac") {
        " \\\\[10pt] "
    } else if has("\\frac") {
        " \\\\[3pt] "
    } else {
        " \\\\ "
    };
    let mut lines = Vec::new();
    for row in rows {
        let line = row.join(" & ");
        // These would be read as an argument of the break before them.
        let guard = if line.starts_with(['[', '*']) {
            "{}"
        } else {
            ""
        };
        lines.push(format!("{guard}{line}"));
    }
    format!(" {} ", lines.join(row_break))
}
