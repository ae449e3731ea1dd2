//! Values, tables, workings and errors as plain text, Unicode, LaTeX, JSON and SVG.

mod cases;
mod collections;
mod cones;
mod describe;
pub(crate) mod diagnostic;
mod fragments;
mod grid;
mod inline;
pub(crate) mod json;
pub(crate) mod latex;
mod latex_table;
mod legend;
mod mathematics;
mod output;
pub(crate) mod page;
pub(crate) mod parts;
pub(crate) mod picture;
mod records;
pub(crate) mod sheet;
mod solution_table;
mod stream;
mod structure;
mod table;
mod values;
pub(crate) mod working;

pub(crate) use self::solution_table::SolutionTable;
pub(crate) use cases::CASE_FIELDS;
pub(crate) use describe::ring_name;
pub(crate) use inline::InlineWriter;
pub(crate) use output::{Output, Printer, TextKind};
pub(crate) use page::{Page, Sink, View};
pub(crate) use records::COMPONENT_FIELDS;
pub(crate) use stream::estimated_bytes;
