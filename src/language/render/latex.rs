//! What LaTeX output needs besides formulas. It uses only packages of the base distribution.

use crate::engine::polynomial::notation::GREEK;

pub(crate) const OPENING: &str = "\\documentclass{article}
\\usepackage{amsmath,longtable,array}
\\usepackage[margin=2.2cm]{geometry}
\\setlength{\\parindent}{0pt}
\\setlength{\\parskip}{3pt}
\\begin{document}
\\raggedright
";

pub(crate) const CLOSING: &str = "\\mbox{}\n\\end{document}\n";

/// TeX reads a line at a time into a buffer of fixed size, so longer lines are broken.
const LONGEST_LINE: usize = 4000;

/// The letters outside ASCII that pdflatex sets without a further package.
const ACCENTED_LETTERS: &str = "àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿßÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝ";

/// How mathematics mode writes a sign.
fn sign(c: char) -> Option<&'static str> {
    Some(match c {
        '≠' => "\\neq",
        '≤' => "\\leq",
        '≥' => "\\geq",
        '∈' => "\\in",
        '∉' => "\\notin",
        '⊂' => "\\subset",
        '⊆' => "\\subseteq",
        '∩' => "\\cap",
        '∪' => "\\cup",
        '⟨' => "\\langle",
        '⟩' => "\\rangle",
        '→' => "\\to",
        '·' => "\\cdot",
        '×' => "\\times",
        '−' => "-",
        '≈' => "\\approx",
        '≻' => "\\succ",
        '…' => "\\ldots",
        '²' => "{}^2",
        '³' => "{}^3",
        _ => return None,
    })
}

/// Text that stays text, whatever is in it.
pub(crate) fn escape(text: &str) -> String {
    text.chars().map(escape_character).collect()
}

/// A character for text mode. One that pdflatex has no font for is given by its code point.
pub(super) fn escape_character(c: char) -> String {
    match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' | '^' | '~' | '"' | '`' => format!("\\texttt{{\\char{}}}", u32::from(c)),
        '<' | '>' | '|' => format!("\\ensuremath{{{c}}}"),
        // In a table these would be read as an argument of the line break before them.
        '[' | '*' => format!("{{{c}}}"),
        _ if c.is_whitespace() => " ".into(),
        _ if c.is_ascii_graphic() || ACCENTED_LETTERS.contains(c) => c.into(),
        _ if let Some((_, name)) = GREEK.iter().find(|(letter, _)| *letter == c) => {
            format!("\\ensuremath{{\\{name}}}")
        }
        _ if let Some(sign) = sign(c) => format!("\\ensuremath{{{sign}}}"),
        _ => format!("{{[}}U+{:04X}]", u32::from(c)),
    }
}

/// Appends text, and makes one formula of two that meet.
pub(super) fn append(out: &mut String, text: &str) {
    let ends_in_formula = out.ends_with('$') && !out.ends_with("\\$");
    if ends_in_formula && let Some(formula) = text.strip_prefix('$') {
        out.pop();
        out.push(' ');
        out.push_str(formula);
    } else {
        out.push_str(text);
    }
}

/// A formula with a line through it, for text mode.
pub(super) fn struck(formula: &str) -> String {
    format!(
        "\\mbox{{\\setbox0\\hbox{{${formula}$}}\\rlap{{\\rule[.45ex]{{\\wd0}}{{.5pt}}}}\\box0}}"
    )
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
