//! Lines as they come from a terminal, a LaTeX document or a page of prose.

/// The prompt, and the prompt for further lines.
const PROMPTS: [&str; 2] = ["gbs>", "... "];

/// LaTeX that only spaces or breaks a formula, each with what it stands for.
const LAYOUT: [(&str, &str); 7] = [
    ("{}={}", " = "),
    ("{}=", " = "),
    ("&=", " = "),
    ("\\allowbreak", " "),
    ("\\mbox{true}", "true"),
    ("\\mbox{false}", "false"),
    ("\\\\", " "),
];

/// The parts of a matrix in LaTeX, each with what it stands for in a list of rows.
const MATRIX: [(&str, &str); 4] = [
    ("\\begin{pmatrix}", "[["),
    ("\\end{pmatrix}", "]]"),
    (" & ", ", "),
    ("\\\\", "], ["),
];

/// A line without its comment, and without what came along when it was pasted.
pub(super) fn cleaned(line: &str) -> String {
    let mut line = without_colours(line.split('#').next().unwrap_or(""));
    for prompt in PROMPTS {
        if let Some(rest) = line.trim_start().strip_prefix(prompt) {
            line = rest.into();
        }
    }
    // The indent of a paragraph ends in the first closing brace.
    if line.starts_with("\\noindent\\hangindent")
        && let Some((_, rest)) = line.split_once('}')
    {
        line = rest.into();
    }
    // This is how LaTeX output sets what is a comment in the other styles.
    if line.starts_with("\\textit{") {
        line.clear();
    }
    if line.contains("\\begin{pmatrix}") {
        line = without_row_spacing(&line);
        for (markup, meaning) in MATRIX {
            line = line.replace(markup, meaning);
        }
    }
    for (layout, meaning) in LAYOUT {
        if line.contains(layout) {
            line = line.replace(layout, meaning);
        }
    }
    line.truncate(line.trim_end().len());
    // A full stop ends a sentence, but several dots stand for something left out.
    if line.ends_with('.') && !line.ends_with("..") {
        line.pop();
    }
    line
}

/// A matrix with `\\` for each `\\[6pt]`.
fn without_row_spacing(line: &str) -> String {
    let mut rows = Vec::new();
    for row in line.split("\\\\") {
        let spacing = row.strip_prefix('[').and_then(|rest| rest.split_once(']'));
        rows.push(spacing.map_or(row, |(_, entries)| entries));
    }
    rows.join("\\\\")
}

/// Text without the codes that colour it, each of which runs from an escape and `[` to an `m`.
fn without_colours(text: &str) -> String {
    let mut pieces = text.split("\x1b[");
    let mut plain = pieces.next().unwrap_or("").to_string();
    for piece in pieces {
        let after_code = piece.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
        match after_code.strip_prefix('m') {
            Some(shown) => plain += shown,
            None => plain += &format!("\x1b[{piece}"),
        }
    }
    plain
}

/// The first word of a verdict as gbs prints it, such as `false: the generator …`. Any other text
/// stays as it is.
pub(crate) fn without_reason(text: &str) -> &str {
    let start = text.trim_start_matches([' ', '$']);
    for word in ["true", "false"] {
        if let Some(rest) = start.strip_prefix(word)
            && (rest.starts_with(':') || rest.starts_with(" (probable)"))
        {
            return word;
        }
    }
    text
}
