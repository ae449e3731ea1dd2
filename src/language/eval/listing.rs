//! The `list` and `history` statements.

use super::Evaluator;
use super::environment::{Binding, Environment};
use crate::engine::Ring;
use crate::engine::polynomial::notation::Style;
use crate::language::render::{InlineWriter, Output, TextKind, ring_name};
use crate::language::syntax::Outcome;
use crate::language::syntax::failure::shorten;
use crate::language::value::{Block, Phrase, Table, Value};

/// The room after which a listed value is abridged, and the length at which it is cut off.
const VALUE_ROOM: usize = 50;
const VALUE_LENGTH: usize = 110;

/// The last entries of the history that are shown.
const SHOWN_ENTRIES: usize = 100;

/// A line of the table that `list` shows.
struct Row {
    name: String,
    kind: String,
    value: String,
}

impl Row {
    fn of_ring(name: &str, ring: &Ring, is_current: bool) -> Self {
        let kind = if is_current { "current ring" } else { "ring" };
        Self {
            name: name.into(),
            kind: kind.into(),
            value: ring_name(ring),
        }
    }

    fn of_binding(name: &str, binding: &Binding, environment: &Environment) -> Self {
        let mut kind = binding.value.type_name().to_string();
        if let Some(home) = &binding.home
            && Some(home) != environment.ring()
        {
            kind += &format!(" in {}", ring_name(home));
        }
        // LaTeX cannot be cut short.
        let style = match environment.options.style {
            Style::Latex => Style::Plain,
            other => other,
        };
        let text = InlineWriter::new(style, Some(VALUE_ROOM)).value(&binding.value);
        Self {
            name: name.into(),
            kind,
            value: shorten(&text.unwrap_or_default(), VALUE_LENGTH),
        }
    }

    fn cells(&self) -> Vec<Phrase> {
        let cells = [&self.name, &self.kind, &self.value];
        cells.into_iter().map(Phrase::literal).collect()
    }
}

/// The rings, and then the bound names.
fn rows(environment: &Environment) -> Vec<Row> {
    let current_name = environment.ring_name();
    let mut rows = Vec::new();
    if let Some(ring) = environment.ring()
        && current_name.is_none()
    {
        rows.push(Row::of_ring("", ring, true));
    }
    for (name, ring) in &environment.rings {
        let is_current = current_name == Some(name);
        rows.push(Row::of_ring(name, ring, is_current));
    }
    for (name, binding) in &environment.names {
        rows.push(Row::of_binding(name, binding, environment));
    }
    rows
}

impl Evaluator<'_> {
    pub(super) fn list_names(&self) -> Outcome<()> {
        let rows = rows(self.env);
        let summary = if rows.is_empty() {
            Block::Line("nothing is declared yet".into())
        } else {
            Block::Table(Table {
                rows: rows.iter().map(Row::cells).collect(),
                ..Table::new(["name", "type", "value"])
            })
        };
        let fields = rows
            .iter()
            .map(|row| (row.name.as_str(), row.kind.clone().into()));
        let record = Value::record(fields.collect(), vec![summary])?;
        self.show(Output::Names(&record))
    }

    pub(super) fn list_history(&self) -> Outcome<()> {
        let entries = self.host.history();
        let skipped = entries.len().saturating_sub(SHOWN_ENTRIES);
        let mut text = String::new();
        for (index, entry) in entries.iter().enumerate().skip(skipped) {
            let aligned = entry.replace('\n', "\n      ");
            text += &format!("{:>4}  {aligned}\n", index + 1);
        }
        self.show(Output::Text(TextKind::History, &text))
    }
}
