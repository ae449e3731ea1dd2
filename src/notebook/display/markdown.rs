//! Parts as Markdown with formulas between dollars. This is the one form in which JupyterLab
//! typesets the cells of a real table, whether or not it trusts the notebook.

use crate::language::render::parts::{Fragment, Line, Part, Role};

pub(super) fn markdown(parts: &[Part]) -> String {
    let mut text = String::new();
    let mut follows_paragraph = false;
    for part in parts {
        let is_paragraph = matches!(part, Part::Paragraph { .. });
        if !text.is_empty() {
            // Two spaces end a line within a paragraph, which keeps the lines of a result close.
            let is_close = follows_paragraph && is_paragraph;
            text += if is_close { "  \n" } else { "\n\n" };
        }
        text += &match part {
            Part::Paragraph { role, indent, line } => paragraph(*role, *indent, line),
            Part::Table { header, rows } => table(header, rows),
            Part::Picture { text, .. } | Part::Verbatim(text) => preformatted(text),
            Part::Error(report) => preformatted(&report.message),
        };
        follows_paragraph = is_paragraph;
    }
    text
}

fn paragraph(role: Role, indent: usize, line: &Line) -> String {
    let text = inline(line);
    let margin = "&ensp;".repeat(indent);
    match role {
        Role::Body => format!("{margin}{text}"),
        Role::Heading => format!("{margin}<strong>{text}</strong>"),
        Role::Remark | Role::Note => format!("{margin}<em>{text}</em>"),
    }
}

fn table(header: &[Line], rows: &[Vec<Line>]) -> String {
    // Markdown drops the cells of a row that go past the header.
    let columns = rows.iter().map(Vec::len).fold(header.len(), usize::max);
    let row = |cells: &[Line]| {
        let mut cells: Vec<String> = cells.iter().map(inline).collect();
        cells.resize(columns, String::new());
        format!("| {} |", cells.join(" | "))
    };
    let mut lines = vec![row(header), format!("|{}", ":--|".repeat(columns))];
    lines.extend(rows.iter().map(|cells| row(cells)));
    lines.join("\n")
}

fn preformatted(text: &str) -> String {
    let lines: Vec<String> = text.lines().map(escaped).collect();
    format!("<pre>{}</pre>", lines.join("\n"))
}

fn inline(line: &Line) -> String {
    let mut text = String::new();
    for fragment in line {
        let piece = match fragment {
            Fragment::Text(words) => with_code(words),
            Fragment::Truth(holds) => format!("<strong>{holds}</strong>"),
            Fragment::Formula(formula) => dollars(&formula.latex.replace('|', "\\vert ")),
        };
        // Readers take a dollar that touches a letter, a digit or another dollar for money.
        let is_wordlike = |c: char| c.is_ascii_alphanumeric() || c == '$';
        if (text.ends_with('$') && piece.starts_with(is_wordlike))
            || (text.ends_with(is_wordlike) && piece.starts_with('$'))
        {
            text += "&#8203;";
        }
        text += &piece;
    }
    // Four spaces would start a block of code.
    text.trim_start().into()
}

/// Words in which what stands between a pair of backticks is set as code.
fn with_code(words: &str) -> String {
    if words.matches('`').count() % 2 == 1 {
        return escaped(words);
    }
    let spelt = |(index, piece): (usize, &str)| match index % 2 {
        0 => escaped(piece),
        _ => format!("<code>{}</code>", escaped(piece)),
    };
    words.split('`').enumerate().map(spelt).collect()
}

/// A formula between dollars, which no space may touch.
pub(super) fn dollars(latex: &str) -> String {
    let latex = latex.trim_start().replace('\n', " ");
    // After the space in a list, MathJax would set a sign as a subtraction.
    let latex = latex.replace("\\ -", "\\ {-}");
    let end = if latex.ends_with(' ') { "{}" } else { "" };
    format!("${latex}{end}$")
}

/// Text that stays text: no markup, link or formula can start in it.
fn escaped(text: &str) -> String {
    let spelt = |c: char| match c {
        // MathJax looks for formulas in the finished page, but not across elements.
        '$' | '\\' => format!("<span>&#{};</span>", u32::from(c)),
        ',' => c.into(),
        _ if c.is_ascii_punctuation() => format!("&#{};", u32::from(c)),
        _ if c.is_control() => " ".into(),
        _ => c.into(),
    };
    text.chars().map(spelt).collect()
}
