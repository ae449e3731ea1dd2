//! A formula for LaTeX's mathematics mode.

use super::signs::RANGE;
use super::tree::Node;
use crate::engine::polynomial::notation::GREEK;
use crate::language::render::latex;

/// The scripts that the last symbol has already. A second of one kind is an error in TeX.
#[derive(Default)]
struct Scripts {
    above: bool,
    below: bool,
}

pub(super) fn formula(nodes: &[Node]) -> String {
    let nodes: Vec<&Node> = nodes.iter().filter(|node| **node != Node::Space).collect();
    let mut text = String::new();
    let mut scripts = Scripts::default();
    for (i, node) in nodes.iter().enumerate() {
        // Primes are a superscript, which further primes or an exponent may continue.
        let continues_primes = text.ends_with('\'');
        let is_above = matches!(node, Node::Superscript(_) | Node::Character('\''));
        let is_below = matches!(node, Node::Subscript(_) | Node::Index(_));
        if (is_above && scripts.above && !continues_primes) || (is_below && scripts.below) {
            text += "{}";
            scripts = Scripts::default();
        }
        if is_above || is_below {
            scripts.above |= is_above;
            scripts.below |= is_below;
        } else {
            scripts.above = false;
            scripts.below = matches!(node, Node::FiniteField(_));
        }
        text += &match node {
            Node::Character('*') => product_sign(i > 0, nodes.get(i + 1).copied()).into(),
            _ => one(node),
        };
    }
    text
}

/// What a `*` becomes: nothing before a variable, and a star where it multiplies nothing.
fn product_sign(has_left_factor: bool, next: Option<&Node>) -> &'static str {
    match next {
        _ if !has_left_factor => "*",
        None => "*",
        Some(Node::Character(c)) if c.is_alphabetic() || *c == '(' => " ",
        Some(_) => "\\cdot ",
    }
}

fn one(node: &Node) -> String {
    match node {
        Node::Space => String::new(),
        Node::Character(c) => character(*c),
        Node::Sign(sign) if **sign == RANGE => ",\\ldots ,".into(),
        Node::Sign(sign) => format!("\\{} ", sign.command),
        Node::Name(name) if ["and", "or", "for", "if"].contains(&name.as_str()) => {
            format!("\\text{{ {name} }}")
        }
        Node::Name(name) => format!("\\operatorname{{{}}}", name.replace('_', "\\_")),
        Node::Text(text) => format!("\\text{{{}}}", latex::escape(text)),
        Node::NumberSystem(letter) => format!("\\mathbb{{{letter}}}"),
        Node::FiniteField(size) => format!("\\mathbb{{F}}_{{{}}}", formula(size)),
        Node::Group(nodes) => format!("{{{}}}", formula(nodes)),
        Node::Superscript(nodes) => format!("^{{{}}}", formula(nodes)),
        Node::Subscript(nodes) => format!("_{{{}}}", formula(nodes)),
        Node::Index(digits) => format!("_{{{digits}}}"),
        Node::Fraction(top, bottom) => format!("\\frac{{{}}}{{{}}}", formula(top), formula(bottom)),
        Node::Binomial(n, k) => format!("\\binom{{{}}}{{{}}}", formula(n), formula(k)),
        Node::Root(degree, radicand) if degree.is_empty() => {
            format!("\\sqrt{{{}}}", formula(radicand))
        }
        Node::Root(degree, radicand) => {
            format!(
                "{{\\sqrt[{{{}}}]{{{}}}}}",
                formula(degree),
                formula(radicand)
            )
        }
        Node::Modulus(nodes) => format!("\\pmod{{{}}}", formula(nodes)),
        Node::Decorated(command, nodes) => decorated(command, nodes),
        Node::Matrix(name, rows) => matrix(name, rows),
    }
}

fn character(c: char) -> String {
    match c {
        ',' => ",\\allowbreak ".into(),
        '~' => "\\ ".into(),
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        _ if c.is_ascii_alphanumeric() || "+-*/=<>()[]|:;.!?'@".contains(c) => c.into(),
        _ if let Some((_, name)) = GREEK.iter().find(|(letter, _)| *letter == c) => {
            format!("\\{name} ")
        }
        _ => format!("\\text{{{}}}", latex::escape(&c.to_string())),
    }
}

fn decorated(command: &str, nodes: &[Node]) -> String {
    let is_capital = |node: &Node| matches!(node, Node::Character('A'..='Z'));
    match command {
        // These fonts have other signs in the places of small letters and digits.
        "mathbb" if nodes == [Node::Character('k')] => "\\Bbbk ".into(),
        "mathbb" | "mathcal" if !nodes.iter().all(is_capital) => decorated("mathbf", nodes),
        _ => format!("\\{command}{{{}}}", formula(nodes)),
    }
}

fn matrix(name: &str, rows: &[Vec<Vec<Node>>]) -> String {
    let cells = |row: &Vec<Vec<Node>>| row.iter().map(|cell| formula(cell)).collect();
    let rows: Vec<Vec<String>> = rows.iter().map(cells).collect();
    let (opening, closing, alignment) = match name {
        "pmatrix" => return latex::matrix(&rows),
        "bmatrix" => ("[", "]", 'c'),
        "vmatrix" => ("|", "|", 'c'),
        "cases" => ("\\{", ".", 'l'),
        _ => (".", ".", 'c'),
    };
    let array = latex::array(&rows, alignment);
    format!("\\left{opening}{array}\\right{closing}")
}
