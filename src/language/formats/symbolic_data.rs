//! SymbolicData's XML: `<vars>`, `<basis>` with its `<poly>` elements, and perhaps `<basedomain>` and `<parameters>`.

use roxmltree::{Document, Node, ParsingOptions};

use super::Data;
use super::cursor::Cursor;
use super::polynomial::{self, Plain};
use crate::engine::polynomial::field::Field;
use crate::engine::{Order, limits};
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

fn opening(node: Node<'_, '_>) -> Span {
    Span::new(
        node.range().start,
        node.range().start + 1 + node.tag_name().name().len(),
    )
}

/// Reads all the text of an element.
fn content<T>(
    source: &Source,
    node: Node<'_, '_>,
    read: impl FnOnce(&mut Cursor<'_>) -> Outcome<T>,
) -> Outcome<T> {
    let mut cursor = Cursor::new(source, &[("<!--", "-->")]);
    let (Some(first), Some(last)) = (node.first_child(), node.last_child()) else {
        return Err(Failure::new("this element is empty").at(opening(node)));
    };
    cursor.position = first.range().start;
    cursor.end = last.range().end;
    let value = read(&mut cursor)?;
    if cursor.is_at_end() {
        Ok(value)
    } else {
        Err(cursor.unexpected("the end of the element"))
    }
}

pub(super) fn read(source: &Source) -> Outcome<Data> {
    // The XML parser recurses into elements, so their depth is bounded first.
    let mut depth = 0usize;
    for tag in source
        .text
        .split('<')
        .skip(1)
        .map(|tag| tag.split('>').next().unwrap_or(""))
    {
        depth = if tag.starts_with('/') {
            depth.saturating_sub(1)
        } else {
            depth + usize::from(!tag.ends_with('/') && !tag.starts_with(['!', '?']))
        };
        if depth > limits::NESTING {
            return Err(Failure::limit(format!(
                "elements are nested past the limit of {} levels",
                limits::NESTING
            )));
        }
    }
    let document =
        Document::parse_with_options(&source.text, ParsingOptions::default()).map_err(|error| {
            let line: usize = source
                .text
                .split_inclusive('\n')
                .take(error.pos().row as usize - 1)
                .map(str::len)
                .sum();
            let at = line
                + source.text[line..]
                    .chars()
                    .take(error.pos().col as usize - 1)
                    .map(char::len_utf8)
                    .sum::<usize>();
            Failure::new(format!("this is not well-formed XML: {error}")).at(Span::new(at, at))
        })?;
    let root = document.root_element();
    let mut parts = [
        ("vars", None),
        ("basis", None),
        ("basedomain", None),
        ("parameters", None),
    ];
    for node in root.children().filter(Node::is_element) {
        let name = node.tag_name().name();
        match parts.iter_mut().find(|part| part.0 == name) {
            Some((_, slot @ None)) => *slot = Some(node),
            Some(_) => {
                return Err(Failure::new(format!("<{name}> appears twice")).at(opening(node)));
            }
            None if DESCRIPTIVE.contains(&&name.to_lowercase()[..]) => {}
            None => {
                return Err(
                    Failure::new(format!("the element <{name}> is not understood"))
                        .at(opening(node)),
                );
            }
        }
    }
    let [Some(vars), Some(basis), domain, parameters] = parts.map(|part| part.1) else {
        return Err(Failure::new("a SymbolicData file needs <vars> and <basis>").at(opening(root)));
    };
    let names = |cursor: &mut Cursor<'_>| {
        cursor.separated(|cursor| cursor.expect_word("a name").map(String::from))
    };
    let mut field = domain.map_or(Ok(Field::rationals()), |domain| {
        content(source, domain, |cursor| match () {
            () if cursor.take("GF(") => cursor
                .characteristic()
                .and_then(|field| cursor.expect(")").map(|()| field)),
            () if cursor.take("QQ") || cursor.take("Q") => Ok(Field::rationals()),
            () => Err(cursor.unexpected("`GF(p)` or `QQ`")),
        })
    })?;
    if let Some(parameters) = parameters.filter(|node| node.has_children()) {
        field = field
            .with_parameters(content(source, parameters, names)?)
            .at(opening(parameters))?;
    }
    let ring = content(source, vars, |cursor| {
        let start = cursor.start();
        let variables = names(cursor)?;
        cursor.ring(start, field, variables, Order::degrevlex())
    })?;
    let is_blank = |node: &Node<'_, '_>| {
        node.is_comment()
            || node.is_text() && node.text().is_some_and(|text| text.trim().is_empty())
    };
    let polynomial = |node: Node<'_, '_>| match node.tag_name().name() {
        "poly" => content(source, node, |cursor| {
            polynomial::read(cursor, &ring, &mut Plain)
        }),
        _ => Err(Failure::new("<basis> may hold only <poly> elements").at(opening(node))),
    };
    let polynomials = basis
        .children()
        .filter(|node| !is_blank(node))
        .map(polynomial)
        .collect::<Outcome<_>>()?;
    Ok(Data::System(ring, polynomials))
}
