//! The LaTeX that gbs has written, in pieces that must stay whole, and how wide those are.
//!
//! Widths are estimates that err on the wide side. Their unit is the width of a digit.

/// A character, a group, an environment, or a command or script with the groups after it.
pub(super) struct Atom<'a> {
    pub(super) text: &'a str,
    /// The character, or the command with its backslash. It is empty for a group.
    pub(super) head: &'a str,
    /// What the groups hold. For an environment, all between its two ends.
    pub(super) arguments: Vec<&'a str>,
}

/// How large a script or a small fraction is, against the text.
const SCRIPT_SIZE: f64 = 0.82;

/// The space between two columns of a matrix, and the room for both its brackets.
const COLUMN_GAP: f64 = 2.0;
const MATRIX_BRACKETS: f64 = 4.0;

pub(super) fn atoms(mut rest: &str) -> Vec<Atom<'_>> {
    let mut atoms = Vec::new();
    while !rest.is_empty() {
        let atom = first_atom(rest);
        rest = &rest[atom.text.len()..];
        atoms.push(atom);
    }
    atoms
}

fn first_atom(text: &str) -> Atom<'_> {
    let head = head(text);
    let mut end = head.len();
    let mut arguments = Vec::new();
    if head == "\\begin" {
        end = environment_end(text);
        let inside = text[..end]
            .rsplit_once("\\end")
            .map_or("", |(body, _)| body);
        // The name and the columns are arguments of `\begin`.
        let mut body = inside.strip_prefix(head).unwrap_or("");
        while body.starts_with('{') {
            body = &body[group_end(body)..];
        }
        arguments.push(body);
    } else if head.is_empty() || head == "^" || head == "_" || is_command_word(head) {
        while text[end..].starts_with('{') {
            let group = &text[end..end + group_end(&text[end..])];
            arguments.push(group[1..].strip_suffix('}').unwrap_or(&group[1..]));
            end += group.len();
            if !is_command_word(head) {
                break;
            }
        }
    }
    Atom {
        text: &text[..end],
        head,
        arguments,
    }
}

pub(super) fn is_command_word(head: &str) -> bool {
    let name = head.strip_prefix('\\');
    name.is_some_and(|name| name.starts_with(|c: char| c.is_ascii_alphabetic()))
}

fn head(text: &str) -> &str {
    let one_character = |text: &str| text.chars().next().map_or(0, char::len_utf8);
    match text.strip_prefix('\\') {
        Some(name) => {
            let letters = name.bytes().take_while(u8::is_ascii_alphabetic).count();
            &text[..1 + letters.max(one_character(name))]
        }
        None if text.starts_with('{') => "",
        None => &text[..one_character(text)],
    }
}

/// The length of the group that `text` starts with.
fn group_end(text: &str) -> usize {
    let mut open = 0;
    let mut is_escaped = false;
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'{' if !is_escaped => open += 1,
            b'}' if !is_escaped => open -= 1,
            _ => {}
        }
        if open == 0 {
            return at + 1;
        }
        is_escaped = byte == b'\\' && !is_escaped;
    }
    text.len()
}

/// The length of the environment that `text` starts with.
fn environment_end(text: &str) -> usize {
    let mut open = 0;
    for (at, _) in text.match_indices('\\') {
        if text[at..].starts_with("\\begin{") {
            open += 1;
        } else if text[at..].starts_with("\\end{") {
            open -= 1;
            if open == 0 {
                let name = at + "\\end".len();
                return name + group_end(&text[name..]);
            }
        }
    }
    text.len()
}

/// Whether TeX is setting words or a formula.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Mode {
    Text,
    Mathematics,
}

impl Mode {
    /// The mode after an atom.
    pub(super) fn after(self, atom: &Atom<'_>) -> Self {
        match (atom.head, self) {
            ("$", Self::Text) => Self::Mathematics,
            ("$", Self::Mathematics) => Self::Text,
            _ => self,
        }
    }
}

/// The width of some LaTeX if it is set on one line.
pub(crate) fn width(text: &str, mut mode: Mode) -> f64 {
    let mut total = 0.0;
    for atom in atoms(text) {
        total += atom.width(mode);
        mode = mode.after(&atom);
    }
    total
}

impl Atom<'_> {
    pub(super) fn width(&self, mode: Mode) -> f64 {
        let widths = |mode| self.arguments.iter().map(move |text| width(text, mode));
        let widest = || widths(Mode::Mathematics).fold(0.0, f64::max);
        match self.head {
            "$" | "\\allowbreak" | "\\left" | "\\right" => 0.0,
            "^" | "_" => SCRIPT_SIZE * widest() + 0.1,
            "\\frac" => SCRIPT_SIZE * widest() + 0.5,
            "\\dfrac" | "\\binom" => widest() + 0.5,
            "\\begin" => matrix_width(self.arguments[0]),
            "\\mbox" | "\\hbox" | "\\text" => widths(Mode::Text).sum(),
            "\\ensuremath" => widest(),
            "\\rlap" | "\\llap" | "\\fontencoding" | "\\selectfont" => 0.0,
            "\\ " | "\\," | "\\;" => 0.7,
            "\\langle" | "\\rangle" | "\\{" | "\\}" | "\\_" => 1.0,
            _ if !self.arguments.is_empty() => widths(mode).sum(),
            _ if self.head.starts_with('\\') => 2.7,
            _ => self.head.chars().map(|c| character_width(c, mode)).sum(),
        }
    }
}

fn character_width(c: char, mode: Mode) -> f64 {
    match (c, mode) {
        (' ', Mode::Mathematics) => 0.0,
        ('+' | '-', Mode::Mathematics) => 2.5,
        ('=' | '<' | '>', _) | ('M' | 'W', _) => 2.7,
        (',', Mode::Mathematics) => 0.9,
        ('0'..='9', _) => 1.0,
        (' ' | '.' | ',' | ':' | ';' | '\'', _) => 0.7,
        ('(' | ')' | '[' | ']', _) | ('i' | 'l' | 't' | 'r' | 'f' | 's', Mode::Text) => 0.8,
        ('m' | 'w' | 'A'..='Z' | '+' | '@' | '%', _) => 1.8,
        _ => 1.15,
    }
}

fn matrix_width(body: &str) -> f64 {
    let mut columns: Vec<f64> = Vec::new();
    for row in body.split(" \\\\") {
        // The break before a row may have asked for more space.
        let row = match row.strip_prefix('[') {
            Some(spaced) => spaced.split_once(']').map_or(row, |(_, row)| row),
            None => row,
        };
        for (i, entry) in row.split(" & ").enumerate() {
            if i == columns.len() {
                columns.push(0.0);
            }
            columns[i] = columns[i].max(width(entry, Mode::Mathematics));
        }
    }
    let entries: f64 = columns.iter().sum();
    entries + COLUMN_GAP * (columns.len() - 1) as f64 + MATRIX_BRACKETS
}
