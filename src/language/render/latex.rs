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

#[rustfmt::skip]
const SIGNS: [(char, &str); 20] = [
    ('≠', "\\neq"), ('≤', "\\leq"), ('≥', "\\geq"), ('∈', "\\in"), ('∉', "\\notin"), ('⊂', "\\subset"), ('⊆', "\\subseteq"),
    ('∩', "\\cap"), ('∪', "\\cup"), ('⟨', "\\langle"), ('⟩', "\\rangle"), ('→', "\\to"), ('·', "\\cdot"), ('×', "\\times"),
    ('−', "-"), ('≈', "\\approx"), ('≻', "\\succ"), ('…', "\\ldots"), ('²', "{}^2"), ('³', "{}^3"),
];

/// Text that stays text, whatever is in it. A letter that pdflatex has no font for is given by its code point.
pub(crate) fn escape(text: &str) -> String {
    let escape = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' | '^' | '~' | '"' | '`' => format!("\\texttt{{\\char{}}}", u32::from(c)),
        '<' | '>' | '|' => format!("\\ensuremath{{{c}}}"),
        // In a table these would be read as an argument of the line break before them.
        '[' | '*' => format!("{{{c}}}"),
        _ if c.is_whitespace() => " ".into(),
        _ if c.is_ascii_graphic()
            || "àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿßÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝ".contains(c) =>
        {
            c.into()
        }
        _ if let Some((_, name)) = GREEK.iter().find(|greek| greek.0 == c) => {
            format!("\\ensuremath{{\\{name}}}")
        }
        _ if let Some((_, name)) = SIGNS.iter().find(|sign| sign.0 == c) => {
            format!("\\ensuremath{{{name}}}")
        }
        _ => format!("{{[}}U+{:04X}]", u32::from(c)),
    };
    text.chars().map(escape).collect()
}

/// A formula with a line through it, for text mode.
pub(super) fn struck(formula: &str) -> String {
    format!(
        "\\mbox{{\\setbox0\\hbox{{${formula}$}}\\rlap{{\\rule[.45ex]{{\\wd0}}{{.5pt}}}}\\box0}}"
    )
}

/// Breaks long lines at spaces, since TeX reads a line at a time into a buffer of fixed size.
pub(super) fn folded(line: &str) -> String {
    let mut text = String::with_capacity(line.len());
    let mut length = 0;
    for word in line.split_inclusive(' ') {
        if length > 4000 && !text.ends_with("\\ ") {
            text.push('\n');
            length = 0;
        }
        text += word;
        length += word.len();
    }
    text
}
