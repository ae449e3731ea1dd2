//! A list of like records as a table.

use crate::language::value::{Items, Phrase, Table, Value};

/// The fields of a primary component. A list of records with just these is shown as a table.
pub(crate) const COMPONENT_FIELDS: [&str; 3] = ["primary", "prime", "embedded"];

/// The table of a list of records with these fields; `None` for any other list.
pub(super) fn table(items: &Items, fields: &[&str]) -> Option<Table> {
    let mut table = Table::new(fields.iter().copied());
    for item in items.iter() {
        let Value::Record(record) = item else {
            return None;
        };
        if record.names != fields {
            return None;
        }
        table
            .rows
            .push(record.values.iter().map(Phrase::from).collect());
    }
    (!table.rows.is_empty()).then_some(table)
}
