//! SymbolicData's XML: `<vars>`, `<basis>` with its `<poly>` elements, and perhaps `<basedomain>`
//! and `<parameters>`.

use roxmltree::{Document, Node, TextPos};

use super::cursor::Cursor;
use super::data::Data;
use super::polynomial::{self, Plain};
use crate::engine::polynomial::field::Field;
use crate::engine::{Order, Polynomial, Ring, limits};
use crate::language::syntax::failure::At;
use crate::language::syntax::{Failure, Outcome, Source, Span};

/// Elements that describe a system without changing it.
const DESCRIPTIVE: [&str; 6] = [
    "comment",
    "changelog",
    "dim",
    "degree",
    "ishomog",
    "description",
];

/// The elements that define a system.
#[derive(Default)]
struct Parts<'a> {
    vars: Option<Node<'a, 'a>>,
    basis: Option<Node<'a, 'a>>,
    basedomain: Option<Node<'a, 'a>>,
    parameters: Option<Node<'a, 'a>>,
}

pub(super) fn read(source: &Source) -> Outcome<Data> {
    check_depth(&source.text)?;
    let document = Document::parse(&source.text).map_err(|error| {
        let at = byte_offset(&source.text, error.pos());
        Failure::new(format!("this is not well-formed XML: {error}")).at(Span::new(at, at))
    })?;
    let root = document.root_element();
    let parts = parts(root)?;
    let (Some(vars), Some(basis)) = (parts.vars, parts.basis) else {
        return Err(Failure::new("a SymbolicData file needs <vars> and <basis>").at(opening(root)));
    };
    let field = field(source, &parts)?;
    let ring = content(source, vars, |cursor| {
        let start = cursor.start();
        let variables = names(cursor)?;
        cursor.ring(start, field, variables, Order::degrevlex())
    })?;
    let polynomials = polynomials(source, basis, &ring)?;
    Ok(Data::System(ring, polynomials))
}

/// The XML parser recurses into elements, so their depth is bounded before it runs.
fn check_depth(text: &str) -> Outcome<()> {
    let mut depth: usize = 0;
    for piece in text.split('<').skip(1) {
        let tag = piece.split_once('>').map_or(piece, |(tag, _)| tag);
        if tag.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !tag.ends_with('/') && !tag.starts_with(['!', '?']) {
            depth += 1;
        }
        if depth > limits::NESTING {
            return Err(Failure::limit(format!(
                "elements are nested past the limit of {} levels",
                limits::NESTING
            )));
        }
    }
    Ok(())
}

/// The byte at a row and column, which count from 1.
fn byte_offset(text: &str, position: TextPos) -> usize {
    let earlier_lines = text.split_inclusive('\n').take(position.row as usize - 1);
    let line_start: usize = earlier_lines.map(str::len).sum();
    let earlier_characters = text[line_start..].chars().take(position.col as usize - 1);
    line_start + earlier_characters.map(char::len_utf8).sum::<usize>()
}

fn parts<'a>(root: Node<'a, 'a>) -> Outcome<Parts<'a>> {
    let mut parts = Parts::default();
    for node in root.children().filter(Node::is_element) {
        let name = node.tag_name().name();
        let slot = match name {
            "vars" => &mut parts.vars,
            "basis" => &mut parts.basis,
            "basedomain" => &mut parts.basedomain,
            "parameters" => &mut parts.parameters,
            _ if DESCRIPTIVE.contains(&name.to_lowercase().as_str()) => continue,
            _ => {
                let message = format!("the element <{name}> is not understood");
                return Err(Failure::new(message).at(opening(node)));
            }
        };
        if slot.is_some() {
            return Err(Failure::new(format!("<{name}> appears twice")).at(opening(node)));
        }
        *slot = Some(node);
    }
    Ok(parts)
}

fn field(source: &Source, parts: &Parts<'_>) -> Outcome<Field> {
    let base = match parts.basedomain {
        Some(node) => content(source, node, prime_field)?,
        None => Field::rationals(),
    };
    match parts.parameters {
        Some(node) if node.has_children() => {
            let parameters = content(source, node, names)?;
            base.with_parameters(parameters).at(opening(node))
        }
        _ => Ok(base),
    }
}

fn prime_field(cursor: &mut Cursor<'_>) -> Outcome<Field> {
    if cursor.take("GF(") {
        let field = cursor.characteristic()?;
        cursor.expect(")")?;
        Ok(field)
    } else if cursor.take("QQ") || cursor.take("Q") {
        Ok(Field::rationals())
    } else {
        Err(cursor.unexpected("`GF(p)` or `QQ`"))
    }
}

fn names(cursor: &mut Cursor<'_>) -> Outcome<Vec<String>> {
    cursor.separated(|cursor| cursor.expect_word("a name").map(String::from))
}

fn polynomials(source: &Source, basis: Node<'_, '_>, ring: &Ring) -> Outcome<Vec<Polynomial>> {
    let mut polynomials = Vec::new();
    for node in basis.children() {
        let is_blank = node.is_text() && node.text().is_some_and(|text| text.trim().is_empty());
        if is_blank || node.is_comment() {
            continue;
        }
        if node.tag_name().name() != "poly" {
            return Err(Failure::new("<basis> may hold only <poly> elements").at(opening(node)));
        }
        let f = content(source, node, |cursor| {
            polynomial::read(cursor, ring, &mut Plain)
        })?;
        polynomials.push(f);
    }
    Ok(polynomials)
}

/// The place of an element's `<name`.
fn opening(node: Node<'_, '_>) -> Span {
    let start = node.range().start;
    Span::new(start, start + 1 + node.tag_name().name().len())
}

/// Reads all the text of an element with `read`.
fn content<T>(
    source: &Source,
    node: Node<'_, '_>,
    read: impl FnOnce(&mut Cursor<'_>) -> Outcome<T>,
) -> Outcome<T> {
    let (Some(first), Some(last)) = (node.first_child(), node.last_child()) else {
        return Err(Failure::new("this element is empty").at(opening(node)));
    };
    let mut cursor = Cursor::new(source, &[("<!--", "-->")]);
    cursor.position = first.range().start;
    cursor.end = last.range().end;
    let value = read(&mut cursor)?;
    if !cursor.is_at_end() {
        return Err(cursor.unexpected("the end of the element"));
    }
    Ok(value)
}
