//! What LaTeX output needs besides formulas. It uses only packages of the base distribution.

mod atoms;
mod breaks;
mod matrices;
mod text;

pub(super) use atoms::{Mode, width};
pub(super) use breaks::{breakable, widest_word};
pub(super) use matrices::{array, matrix};
pub(crate) use text::escape;
pub(super) use text::{escape_character, typewritten};

pub(crate) const OPENING: &str = "\\documentclass{article}
\\usepackage{amsmath,amssymb,longtable,array,graphicx,color}
\\usepackage[margin=2.2cm]{geometry}
\\setlength{\\parindent}{0pt}
\\setlength{\\parskip}{3pt}
\\setlength{\\lineskip}{3pt}
\\setlength{\\lineskiplimit}{2pt}
\\begin{document}
\\raggedright
";

pub(crate) const CLOSING: &str = "\\mbox{}\n\\end{document}\n";

/// The width of a line of the document, in digits. It is that of A4 paper, the narrower of the two
/// that are usual.
pub(super) const LINE: f64 = 94.0;

/// The widest thing that is left unbroken in a paragraph. The rest of the line is for the indent.
pub(super) const ROOM: f64 = LINE - 14.0;

/// TeX reads a line at a time into a buffer of fixed size, so longer lines are broken.
const LONGEST_LINE: usize = 4000;

/// Appends text, and makes one formula of two that meet.
pub(super) fn append(out: &mut String, text: &str) {
    let ends_in_formula = out.ends_with('$') && !out.ends_with("\\$");
    if ends_in_formula && let Some(formula) = text.strip_prefix('$') {
        out.pop();
        // After an empty group, a sign would be spaced as a subtraction.
        if formula.starts_with('-') && out.ends_with("={}") {
            out.truncate(out.len() - "{}".len());
        }
        out.push(' ');
        out.push_str(formula);
    } else {
        out.push_str(text);
    }
}

/// A formula with a line through it, for text mode.
pub(super) fn struck(formula: &str) -> String {
    let stroke = "\\rlap{\\rule[.45ex]{\\wd0}{.5pt}}";
    format!("\\mbox{{\\setbox0\\hbox{{${formula}$}}{stroke}\\box0}}")
}

/// Breaks a long line at spaces, but not at the space of a `\ `.
pub(super) fn folded(line: &str) -> String {
    let mut text = String::with_capacity(line.len());
    let mut length = 0;
    for word in line.split_inclusive(' ') {
        if length > LONGEST_LINE && !text.ends_with("\\ ") {
            text.push('\n');
            length = 0;
        }
        text += word;
        length += word.len();
    }
    text
}
