//! Fields, rings and orders as LaTeX's mathematics mode writes them.

use super::style::Style;
use super::symbols::{split_index, symbol};
use super::writer::Notation;
use crate::engine::polynomial::field::{Field, FieldKind};
use crate::engine::polynomial::order::OrderKind;
use crate::engine::{Order, Ring};

/// A longer run of numbered variables is written as a range.
const LONGEST_LISTED_RUN: usize = 4;

/// A comma after which a line may end.
const COMMA: &str = ",\\allowbreak ";

/// `symbols`, which spell `names`, with each long run of numbered names as a range.
pub(crate) fn listed(names: &[String], symbols: &[String], style: Style) -> String {
    let comma = style.pick(", ", ", ", COMMA);
    let dots = style.pick("..", "..", ", \\ldots,\\allowbreak ");
    let mut parts = Vec::new();
    let mut start = 0;
    for run in names.chunk_by(|a, b| are_consecutive(a, b)) {
        let own = &symbols[start..start + run.len()];
        if run.len() > LONGEST_LISTED_RUN {
            parts.push(format!("{}{dots}{}", own[0], own[run.len() - 1]));
        } else {
            parts.push(own.join(comma));
        }
        start += run.len();
    }
    parts.join(comma)
}

/// Whether two names are like `x9` and `x10`. A range cannot start at `x09`.
fn are_consecutive(name: &str, next: &str) -> bool {
    let (stem, digits) = split_index(name);
    let Ok(index) = digits.parse::<u32>() else {
        return false;
    };
    index.to_string() == digits && next == format!("{stem}{}", u64::from(index) + 1)
}

/// A prime with more digits than this is no subscript, since a line cannot be broken in one.
const LONGEST_SUBSCRIPT: usize = 20;

pub(crate) fn field_in_latex(field: &Field) -> String {
    match field.kind() {
        FieldKind::Rationals => "\\mathbb{Q}".into(),
        FieldKind::Word(_) | FieldKind::Big(_) => {
            let p = field.characteristic().to_string();
            if p.len() > LONGEST_SUBSCRIPT {
                return format!("\\mathrm{{GF}}({p})");
            }
            format!("\\mathbb{{F}}_{{{p}}}")
        }
        FieldKind::Extension(k) => format!(
            "{}({} : {})",
            field_in_latex(k.base()),
            variables(k.ring()),
            k.minimal_polynomial().to_text(Style::Latex)
        ),
        FieldKind::Functions(functions) => {
            let ring = functions.ring();
            format!("{}({})", field_in_latex(ring.field()), variables(ring))
        }
    }
}

/// The field and the variables, without the order.
pub(crate) fn ring_in_latex(ring: &Ring) -> String {
    format!("{}[{}]", field_in_latex(ring.field()), variables(ring))
}

fn variables(ring: &Ring) -> String {
    let notation = Notation::new(ring, Style::Latex);
    listed(ring.variables(), notation.symbols(), Style::Latex)
}

pub(crate) fn order_in_latex(order: &Order) -> String {
    let numbers = |row: &Vec<i32>| {
        let texts: Vec<String> = row.iter().map(i32::to_string).collect();
        texts.join(COMMA)
    };
    let (name, mut arguments) = match &order.kind {
        OrderKind::Lex => ("lex", vec![]),
        OrderKind::DegLex => ("deglex", vec![]),
        OrderKind::DegRevLex => ("degrevlex", vec![]),
        OrderKind::Weights(weights) => ("weights", vec![numbers(weights)]),
        OrderKind::Matrix(rows) => {
            let rows = rows.iter().map(|row| format!("[{}]", numbers(row)));
            ("matrix", rows.collect())
        }
        OrderKind::Block(blocks) => ("block", blocks.iter().map(order_in_latex).collect()),
        OrderKind::Helper(_) => ("helper", vec![]),
    };
    if let Some(names) = &order.sequence {
        let spelt =
            |name: &String| symbol(name, Style::Latex, |other| names.iter().any(|n| n == other));
        let symbols: Vec<String> = names.iter().map(spelt).collect();
        arguments.push(symbols.join(" >\\allowbreak "));
    }
    if arguments.is_empty() {
        return format!("\\mathrm{{{name}}}");
    }
    format!("\\mathrm{{{name}}}({})", arguments.join(COMMA))
}
