//! The marks of a class as CSV.

use std::sync::Arc;

use super::marks::Marks;
use super::question::Question;

/// The report's own columns, which no answer may be named after.
pub(crate) const FILE_COLUMN: &str = "file";
pub(crate) const TOTAL_COLUMN: &str = "total";

/// Spreadsheets run a cell that starts with one of these as a formula.
const FORMULA_SIGNS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];

/// A cell with one of these is quoted. Some spreadsheets split at semicolons, tabs or spaces.
const SEPARATORS: [char; 7] = [',', ';', '\t', ' ', '"', '\n', '\r'];

/// Without it, Excel reads a file in a legacy code page.
const BYTE_ORDER_MARK: char = '\u{feff}';

/// A row for each file, with a column for each question.
pub(crate) fn csv(questions: &[Arc<Question>], class: &[Marks]) -> String {
    let mut header = vec![FILE_COLUMN.to_string()];
    header.extend(questions.iter().map(|question| text_cell(&question.name)));
    header.push(TOTAL_COLUMN.into());
    let mut text = header.join(",") + "\n";
    for marks in class {
        let mut row = vec![text_cell(marks.file.as_deref().unwrap_or(""))];
        row.extend(marks.answers.iter().map(|mark| mark.earned().to_string()));
        row.push(marks.total().to_string());
        text += &(row.join(",") + "\n");
    }
    if !text.is_ascii() {
        text.insert(0, BYTE_ORDER_MARK);
    }
    text
}

/// A cell that a spreadsheet shows as text.
fn text_cell(text: &str) -> String {
    let mut cell = text.to_string();
    if text.trim_start().starts_with(FORMULA_SIGNS) {
        cell.insert(0, '\'');
    }
    if cell.contains(SEPARATORS) {
        cell = format!("\"{}\"", cell.replace('"', "\"\""));
    }
    cell
}
