//! Reading a formula. Nothing is an error: a bracket left open ends with the text.

use super::signs::{self, CLOSE_ANGLE, CLOSE_BRACE, OPEN_ANGLE, OPEN_BRACE, RANGE, Role};
use super::tree::Node;
use crate::engine::polynomial::notation::{GREEK, SUBSCRIPTS, SUPERSCRIPTS};

/// What is nested more deeply is shown as it was typed. TeX allows only 255 open groups, and uses
/// several for one fraction or matrix.
const DEEPEST: usize = 12;

/// A word of this many letters is a name, unless it looks like a product such as `abcd`.
const LONG_NAME: usize = 4;

const ENVIRONMENTS: [&str; 6] = ["pmatrix", "bmatrix", "vmatrix", "matrix", "cases", "array"];

pub(super) fn read(typed: &str) -> Vec<Node> {
    nested(typed, 0)
}

fn nested(typed: &str, depth: usize) -> Vec<Node> {
    if depth > DEEPEST {
        return vec![Node::Text(typed.into())];
    }
    let mut reader = Reader {
        rest: typed.trim(),
        depth,
        nodes: Vec::new(),
        open_angles: 0,
    };
    while let Some(c) = reader.rest.chars().next() {
        reader.step(c);
    }
    reader.nodes
}

struct Reader<'a> {
    rest: &'a str,
    depth: usize,
    nodes: Vec<Node>,
    /// The `<` that have opened an ideal which is not closed yet.
    open_angles: usize,
}

impl<'a> Reader<'a> {
    fn eat(&mut self, text: &str) -> bool {
        let rest = self.rest.strip_prefix(text);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn take_while(&mut self, belongs: impl Fn(char) -> bool) -> &'a str {
        let end = self.rest.find(|c| !belongs(c)).unwrap_or(self.rest.len());
        self.take(end)
    }

    fn take(&mut self, bytes: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(bytes);
        self.rest = rest;
        taken
    }

    fn take_character(&mut self) -> &'a str {
        self.take(self.rest.chars().next().map_or(0, char::len_utf8))
    }

    /// What stands between the brackets that come next, if they do.
    fn enclosed(&mut self, opening: char, closing: char) -> Option<&'a str> {
        let inside = self.rest.strip_prefix(opening)?;
        let mut open = 1;
        let mut is_escaped = false;
        for (at, c) in inside.char_indices() {
            if !is_escaped && c == opening {
                open += 1;
            } else if !is_escaped && c == closing {
                open -= 1;
            }
            if open == 0 {
                self.rest = &inside[at + 1..];
                return Some(&inside[..at]);
            }
            is_escaped = c == '\\' && !is_escaped;
        }
        self.rest = "";
        Some(inside)
    }

    fn inner(&self, typed: &str) -> Vec<Node> {
        nested(typed, self.depth + 1)
    }

    /// Reads what begins with `c`.
    fn step(&mut self, c: char) {
        let node = match c {
            _ if c.is_whitespace() => {
                self.take_while(char::is_whitespace);
                Node::Space
            }
            _ if c.is_ascii_alphabetic() => return self.word(),
            _ if SUPERSCRIPTS.contains(&c) => Node::Superscript(self.digits_in(&SUPERSCRIPTS)),
            _ if SUBSCRIPTS.contains(&c) => Node::Subscript(self.digits_in(&SUBSCRIPTS)),
            '\\' => match self.command() {
                Some(node) => node,
                None => return,
            },
            '{' => return self.braces(),
            _ if self.eat("^") || self.eat("**") => Node::Superscript(self.script()),
            _ if self.eat("_") => Node::Subscript(self.script()),
            _ => self.mark(c),
        };
        self.nodes.push(node);
    }

    fn digits_in(&mut self, script: &[char; 10]) -> Vec<Node> {
        let digit = |c| Some(b'0' + script.iter().position(|&own| own == c)? as u8);
        let digits = self.take_while(|c| script.contains(&c)).chars();
        let digits = digits.filter_map(digit).map(char::from);
        digits.map(Node::Character).collect()
    }

    /// A sign, a digit or any other character.
    fn mark(&mut self, c: char) -> Node {
        if self.open_angles > 0 && !self.rest.starts_with(">_") && self.eat(">") {
            self.open_angles -= 1;
            return Node::Sign(&CLOSE_ANGLE);
        }
        for (typed, command) in signs::DIGRAPHS {
            if let Some(sign) = signs::of_command(command)
                && self.eat(typed)
            {
                return Node::Sign(sign);
            }
        }
        if self.eat("..") {
            return Node::Sign(&RANGE);
        }
        if self.eat("==") {
            return Node::Character('=');
        }
        self.take_character();
        let system = signs::NUMBER_SYSTEMS.iter().find(|(_, own)| *own == c);
        match c {
            '<' if self.opens_an_ideal() => {
                self.open_angles += 1;
                Node::Sign(&OPEN_ANGLE)
            }
            '−' | '–' => Node::Character('-'),
            '’' => Node::Character('\''),
            '𝔽' => Node::Decorated("mathbb", vec![Node::Character('F')]),
            _ if let Some(&(letter, _)) = system => Node::NumberSystem(letter),
            _ => signs::of_character(c).map_or(Node::Character(c), Node::Sign),
        }
    }

    /// Whether the `<` that was just read is a bracket.
    fn opens_an_ideal(&self) -> bool {
        let follows_an_operand = match self.nodes.iter().rfind(|node| **node != Node::Space) {
            None => false,
            Some(Node::Character(c)) => !"+-*/=:,;([|<>".contains(*c),
            Some(Node::Sign(sign)) => sign.role == Role::Operand,
            Some(_) => true,
        };
        !follows_an_operand && !self.rest.starts_with('_') && self.rest.contains('>')
    }

    /// Braces that are no argument: a set, unless they only hold something together for LaTeX.
    fn braces(&mut self) {
        let typed = self.enclosed('{', '}').unwrap_or_default();
        if let Some(upright) = typed.strip_prefix("\\rm ") {
            let nodes = self.inner(upright);
            return self.nodes.push(Node::Decorated("mathrm", nodes));
        }
        let nodes = self.inner(typed);
        let is_one_mark = typed.len() == 1 && !typed.contains(char::is_alphanumeric);
        if is_one_mark || self.rest.starts_with(['^', '_']) {
            return self.nodes.push(Node::Group(nodes));
        }
        self.nodes.push(Node::Sign(&OPEN_BRACE));
        self.nodes.extend(nodes);
        self.nodes.push(Node::Sign(&CLOSE_BRACE));
    }

    /// An exponent or an index. Unlike LaTeX, gbs takes a whole number, or brackets, for one.
    fn script(&mut self) -> Vec<Node> {
        self.take_while(char::is_whitespace);
        if let Some(typed) = self.enclosed('(', ')') {
            return self.inner(typed);
        }
        let unsigned = self.rest.strip_prefix('-').unwrap_or(self.rest);
        let after = unsigned.trim_start_matches(|c: char| c.is_ascii_digit());
        let name = signs::NAMES
            .iter()
            .find(|name| self.rest.starts_with(**name));
        let typed = match name {
            _ if after.len() < unsigned.len() => self.take(self.rest.len() - after.len()),
            Some(name) => self.take(name.len()),
            None => return self.argument(),
        };
        self.inner(typed)
    }

    /// The argument of a command: braces, a command, or one character.
    fn argument(&mut self) -> Vec<Node> {
        self.take_while(char::is_whitespace);
        if self.rest.starts_with('\\') && self.depth <= DEEPEST {
            self.depth += 1;
            let node = self.command();
            self.depth -= 1;
            return Vec::from_iter(node);
        }
        let typed = self.typed_argument();
        self.inner(typed)
    }

    fn typed_argument(&mut self) -> &'a str {
        self.take_while(char::is_whitespace);
        let enclosed = self.enclosed('{', '}');
        enclosed.unwrap_or_else(|| self.take_character())
    }

    /// A run of letters: a name, or a product of variables of which the last may have an index.
    fn word(&mut self) {
        let is_in_name = |c: char| c.is_ascii_alphabetic() || c == '_';
        let whole = self.rest.split(|c| !is_in_name(c)).next().unwrap_or("");
        if whole.contains('_') && whole.split('_').all(|part| part.len() > 1) && is_name(whole) {
            let name = self.take(whole.len());
            return self.nodes.push(Node::Name(name.into()));
        }
        let word = self.take_while(|c| c.is_ascii_alphabetic());
        if let Some(node) = self.special_word(word) {
            return self.nodes.push(node);
        }
        self.nodes.extend(word.chars().map(Node::Character));
        let index = self.take_while(|c| c.is_ascii_digit());
        if !index.is_empty() {
            self.nodes.push(Node::Index(index.into()));
        }
    }

    fn special_word(&mut self, word: &str) -> Option<Node> {
        Some(match word {
            "NN" | "ZZ" | "QQ" | "RR" | "CC" => Node::NumberSystem(word.chars().next()?),
            "GF" => {
                let size = self.enclosed('(', ')')?;
                Node::FiniteField(self.inner(size))
            }
            "sqrt" => {
                let radicand = self.enclosed('(', ')')?;
                Node::Root(Vec::new(), self.inner(radicand))
            }
            "in" if self.rest.starts_with(['(', '_']) => Node::Name(word.into()),
            "not" if self.eat(" in") => Node::Sign(signs::of_command("notin")?),
            "in" | "mod" => Node::Sign(signs::of_command(word)?),
            "and" | "or" | "for" | "if" => Node::Name(word.into()),
            _ if is_name(word) => Node::Name(word.into()),
            _ => return None,
        })
    }

    /// A command with its arguments. It gives `None` for one that only affects layout.
    fn command(&mut self) -> Option<Node> {
        self.eat("\\");
        let mut name = self.take_while(|c| c.is_ascii_alphabetic());
        if name.is_empty() {
            name = self.take_character();
        }
        if signs::LAYOUT.contains(&name) {
            // `\left.` is a bracket that is not drawn.
            if name == "left" || name == "right" {
                self.eat(".");
            }
            return None;
        }
        let greek = GREEK.iter().find(|(_, own)| *own == name);
        let decoration = signs::DECORATIONS.iter().find(|own| **own == name);
        Some(match name {
            "frac" | "dfrac" | "tfrac" => Node::Fraction(self.argument(), self.argument()),
            "binom" => Node::Binomial(self.argument(), self.argument()),
            "pmod" => Node::Modulus(self.argument()),
            "sqrt" => {
                let degree = self.enclosed('[', ']').unwrap_or_default();
                Node::Root(self.inner(degree), self.argument())
            }
            "text" | "textrm" | "textit" | "textbf" | "texttt" | "emph" | "mbox" => {
                Node::Text(self.typed_argument().into())
            }
            "begin" => self.environment(),
            "N" | "Z" | "Q" | "R" | "C" | "NN" | "ZZ" | "QQ" | "RR" | "CC" => {
                Node::NumberSystem(name.chars().next()?)
            }
            "F" | "FF" => Node::Decorated("mathbb", vec![Node::Character('F')]),
            "vert" | "lvert" | "rvert" => Node::Character('|'),
            "#" | "%" | "&" | "$" | "_" => Node::Character(name.chars().next()?),
            _ if let Some(sign) = signs::of_command(name) => Node::Sign(sign),
            _ if let Some(&(letter, _)) = greek => Node::Character(letter),
            _ if let Some(command) = decoration => Node::Decorated(command, self.argument()),
            _ if signs::NAMES.contains(&name) => Node::Name(name.into()),
            _ => Node::Text(format!("\\{name}")),
        })
    }

    /// What follows `\begin`.
    fn environment(&mut self) -> Node {
        let typed = self.typed_argument();
        let Some(name) = ENVIRONMENTS.into_iter().find(|name| *name == typed) else {
            return Node::Text(format!("\\begin{{{typed}}}"));
        };
        if name == "array" {
            self.typed_argument();
        }
        let end = format!("\\end{{{name}}}");
        let (body, rest) = self.rest.split_once(&end).unwrap_or((self.rest, ""));
        self.rest = rest;
        let mut rows = Vec::new();
        for row in rows_of(body) {
            if !row.trim().is_empty() {
                rows.push(row.split('&').map(|cell| self.inner(cell)).collect());
            }
        }
        Node::Matrix(name, rows)
    }
}

/// The rows of a matrix. In a string `\\` is one backslash, so that ends a row too if no command
/// follows it.
fn rows_of(body: &str) -> Vec<&str> {
    let mut rows = Vec::new();
    let mut start = 0;
    for (at, _) in body.match_indices('\\') {
        let after = &body[at + 1..];
        let letters = after.chars().take_while(char::is_ascii_alphabetic).count();
        let is_command = letters > 1 || after.starts_with([',', ';', '!', '{', '}', '|']);
        if !is_command {
            rows.push(&body[start..at]);
            start = at + 1;
        }
    }
    rows.push(&body[start..]);
    rows
}

/// Whether a word is a name, and not variables side by side. Those come in the order of the
/// alphabet, or have no vowel among them.
fn is_name(word: &str) -> bool {
    let has_vowel = word.contains(['e', 'i', 'o']) || word.chars().skip(1).any(|c| c == 'a');
    let is_long = word.len() >= LONG_NAME && has_vowel && !word.as_bytes().is_sorted();
    is_long || signs::NAMES.contains(&word)
}
