//! Places to break a line, where TeX would find none and run past the margin.
//!
//! TeX breaks words at spaces, and a formula after an operator. That leaves long numbers, long
//! names and fractions. What fits a line is left as it is, so that it still reads back as input.

use super::atoms::{Atom, Mode, atoms, is_command_word, width};

/// The width between two breaks that are put into a word.
const STRETCH: f64 = 5.0;

/// The commands whose argument can be set in several parts.
const DIVISIBLE: [&str; 5] = ["\\mbox", "\\text", "\\mathit", "\\mathrm", "\\operatorname"];

/// Text in which nothing wider than `room` has to stay on one line, matrices aside.
pub(crate) fn breakable(text: &str, room: f64) -> String {
    let opened = opened(text, Mode::Text, room);
    let mut out = String::with_capacity(opened.len());
    for word in words(&opened) {
        let is_long = word.iter().map(|part| part.width).sum::<f64>() > room;
        let mut stretch = 0.0;
        let mut may_break = false;
        for Part { atom, width } in word {
            let leans_back = ["^", "_", "'", "$", ",", ".", ")", "]"].contains(&atom.head);
            if is_long && stretch >= STRETCH && may_break && !leans_back {
                out += "\\allowbreak ";
                stretch = 0.0;
            }
            // What follows a bare command may be its argument, and an opening bracket leans on.
            let is_bare_command = atom.head.starts_with('\\') && atom.arguments.is_empty();
            may_break = !is_bare_command && !["(", "[", "^", "_"].contains(&atom.head);
            stretch += width;
            out += atom.text;
        }
    }
    out
}

/// The width of the widest stretch of text in which TeX cannot break a line.
pub(crate) fn widest_word(text: &str) -> f64 {
    let width = |word: &Vec<Part<'_>>| word.iter().map(|part| part.width).sum();
    words(text).iter().map(width).fold(0.0, f64::max)
}

struct Part<'a> {
    atom: Atom<'a>,
    width: f64,
}

/// Cuts text after each place at which TeX can break it.
fn words(text: &str) -> Vec<Vec<Part<'_>>> {
    let mut words = Vec::new();
    let mut word = Vec::new();
    let mut mode = Mode::Text;
    // After an operand, a sign is an operator. Elsewhere it belongs to what follows.
    let mut follows_an_operand = false;
    for atom in atoms(text) {
        let ends_word = match (atom.head, mode) {
            ("\\allowbreak", _) | (" ", Mode::Text) | ("=", Mode::Mathematics) => true,
            ("+" | "-", Mode::Mathematics) => follows_an_operand,
            _ => false,
        };
        if atom.head != " " {
            let openers = ["$", "(", "[", "\\{", "\\langle", "\\ ", ","];
            follows_an_operand = !ends_word && !openers.contains(&atom.head);
        }
        let width = atom.width(mode);
        mode = mode.after(&atom);
        word.push(Part { atom, width });
        if ends_word {
            words.push(std::mem::take(&mut word));
        }
    }
    words.push(word);
    words
}

/// Rewrites each atom that is too wide as several.
fn opened(text: &str, mut mode: Mode, room: f64) -> String {
    let mut out = String::with_capacity(text.len());
    for atom in atoms(text) {
        mode = mode.after(&atom);
        // An atom cannot be broken from its neighbours everywhere, so some room is kept for them.
        if atom.arguments.is_empty() || atom.width(mode) + 2.0 * STRETCH <= room.max(4.0 * STRETCH)
        {
            out += atom.text;
            continue;
        }
        out += &match (atom.head, &atom.arguments[..]) {
            ("\\frac" | "\\dfrac", [top, bottom]) => {
                let quotient = format!("({}/{})", operand(top), operand(bottom));
                opened(&quotient, mode, room)
            }
            ("" | "\\textbf" | "\\textit" | "\\emph", [inside]) if mode == Mode::Text => {
                // Bold type is wider by about a sixth.
                format!("{}{{{}}}", atom.head, breakable(inside, room * 0.85))
            }
            (head, [inside]) if DIVISIBLE.contains(&head) => divided(head, inside, room),
            _ => atom.text.into(),
        };
    }
    out
}

/// A numerator or denominator for a slanted fraction.
fn operand(formula: &str) -> String {
    if formula.bytes().all(|byte| byte.is_ascii_digit()) {
        formula.into()
    } else {
        format!("({formula})")
    }
}

/// A command applied to each word of its argument, or to each letter of a word that is too wide.
fn divided(command: &str, inside: &str, room: f64) -> String {
    // A formula cannot be parted from its dollars.
    if inside.replace("\\$", "").contains('$') {
        return format!("{command}{{{inside}}}");
    }
    let mut parts = Vec::new();
    for word in words(inside) {
        let text: String = word.iter().map(|part| part.atom.text).collect();
        let is_bare_command =
            |part: &Part<'_>| is_command_word(part.atom.head) && part.atom.arguments.is_empty();
        if width(&text, Mode::Text) <= room / 2.0 || word.iter().any(is_bare_command) {
            parts.push(format!("{command}{{{text}}}"));
            continue;
        }
        let letters = word.iter().map(|part| part.atom.text);
        parts.extend(letters.map(|letter| format!("{command}{{{letter}}}")));
    }
    parts.join("\\allowbreak ")
}
