//! A formula for the terminal. It keeps the spaces that were typed.

use super::signs::{CLOSE_ANGLE, NUMBER_SYSTEMS, OPEN_ANGLE, Sign};
use super::tree::Node;
use crate::engine::polynomial::notation::{GREEK, SUBSCRIPTS, SUPERSCRIPTS, Style};

pub(super) fn formula(nodes: &[Node], style: Style) -> String {
    let mut text = String::new();
    for (i, node) in nodes.iter().enumerate() {
        let previous = i.checked_sub(1).map(|i| &nodes[i]);
        let next = nodes.get(i + 1);
        let is_inside_angles =
            previous == Some(&Node::Sign(&OPEN_ANGLE)) || next == Some(&Node::Sign(&CLOSE_ANGLE));
        if *node == Node::Space && (is_inside_angles || text.ends_with(' ')) {
            continue;
        }
        let own = one(node, style);
        // A word must not run into its neighbours, as in `x\in I`.
        let has_word = is_word(node, style) || previous.is_some_and(|node| is_word(node, style));
        let would_join =
            text.ends_with(char::is_alphanumeric) && own.starts_with(char::is_alphanumeric);
        if has_word && would_join {
            text.push(' ');
        }
        text += &own;
    }
    text
}

/// Whether a node is written as a word, or ends in a way that a letter after it would change.
fn is_word(node: &Node, style: Style) -> bool {
    match node {
        Node::Sign(_) | Node::Name(_) | Node::Fraction(..) | Node::Root(..) => true,
        Node::Character(c) => style == Style::Plain && !c.is_ascii(),
        _ => false,
    }
}

fn one(node: &Node, style: Style) -> String {
    let is_unicode = style == Style::Unicode;
    let whole = |nodes: &[Node]| formula(nodes, style);
    let operand = |nodes: &[Node]| bracketed(formula(nodes, style));
    match node {
        Node::Space | Node::Character('~') => " ".into(),
        Node::Character(c) => character(*c, style),
        Node::Sign(Sign { unicode, .. }) if is_unicode => (*unicode).into(),
        Node::Sign(Sign { plain, .. }) => (*plain).into(),
        Node::Name(text) | Node::Text(text) => text.replace(char::is_control, " "),
        Node::NumberSystem(letter) => number_system(*letter, style),
        Node::FiniteField(size) => format!("GF({})", whole(size)),
        Node::Group(nodes) => whole(nodes),
        Node::Superscript(nodes) => script(&whole(nodes), '^', &SUPERSCRIPTS, style),
        Node::Subscript(nodes) => script(&whole(nodes), '_', &SUBSCRIPTS, style),
        Node::Index(digits) if is_unicode => script(digits, '_', &SUBSCRIPTS, style),
        Node::Index(digits) => digits.clone(),
        Node::Fraction(top, bottom) => format!("{}/{}", operand(top), operand(bottom)),
        Node::Binomial(n, k) => format!("binomial({}, {})", whole(n), whole(k)),
        Node::Root(degree, radicand) if !degree.is_empty() => {
            format!("{}^(1/{})", operand(radicand), operand(degree))
        }
        Node::Root(_, radicand) if is_unicode => format!("√{}", operand(radicand)),
        Node::Root(_, radicand) => format!("sqrt({})", whole(radicand)),
        Node::Modulus(nodes) => format!("(mod {})", whole(nodes)),
        Node::Decorated(command, nodes) => decorated(command, nodes, style),
        Node::Matrix(name, rows) => matrix(name, rows, style),
    }
}

fn character(c: char, style: Style) -> String {
    let greek = GREEK.iter().find(|(letter, _)| *letter == c);
    match (c, greek) {
        ('-', _) => style.pick("-", "−", "-").into(),
        ('*', _) => style.pick("*", "·", "*").into(),
        (_, Some((_, name))) if style == Style::Plain => name.trim_start_matches("var").into(),
        _ if c.is_control() => " ".into(),
        _ => c.into(),
    }
}

fn number_system(letter: char, style: Style) -> String {
    match NUMBER_SYSTEMS.iter().find(|(own, _)| *own == letter) {
        Some((_, double_struck)) if style == Style::Unicode => double_struck.to_string(),
        Some(_) => format!("{letter}{letter}"),
        None => letter.into(),
    }
}

/// The text in brackets, unless it is one number or one character.
fn bracketed(text: String) -> String {
    if text.chars().count() == 1 || text.chars().all(|c| c.is_ascii_digit()) {
        text
    } else {
        format!("({text})")
    }
}

fn script(text: &str, mark: char, digits: &[char; 10], style: Style) -> String {
    let small = |c: char| Some(digits[c.to_digit(10)? as usize]);
    match text.chars().map(small).collect() {
        Some(small) if style == Style::Unicode => small,
        _ => format!("{mark}{}", bracketed(text.into())),
    }
}

/// A font is dropped, and an accent is named, since it changes what is meant.
fn decorated(command: &str, nodes: &[Node], style: Style) -> String {
    let text = formula(nodes, style);
    match (command, nodes) {
        ("mathbb", [Node::Character(letter)]) => number_system(*letter, style),
        ("overline" | "bar", _) => format!("bar({text})"),
        ("hat" | "widehat", _) => format!("hat({text})"),
        ("tilde" | "widetilde", _) => format!("tilde({text})"),
        _ => text,
    }
}

fn matrix(name: &str, rows: &[Vec<Vec<Node>>], style: Style) -> String {
    let mut texts = Vec::new();
    for row in rows {
        let cells: Vec<String> = row.iter().map(|cell| formula(cell, style)).collect();
        texts.push(cells.join(", "));
    }
    match name {
        "cases" => format!("{{{}}}", texts.join("; ")),
        "vmatrix" => format!("det([[{}]])", texts.join("], [")),
        _ => format!("[[{}]]", texts.join("], [")),
    }
}
