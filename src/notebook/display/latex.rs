//! Parts as LaTeX that both TeX and a browser can set: bare words, and formulas between dollars.
//! The writer of `--style latex` does not serve here, since it uses commands of TeX's text mode.

use super::markdown::dollars;
use crate::language::render::latex::escape;
use crate::language::render::parts::{Fragment, Line, Part};

/// The punctuation that means the same in TeX's text mode and on a page.
const HARMLESS: &str = " ,.:;()'=+-/?!@";

/// A stretch of a line in one of TeX's modes.
enum Run {
    Words(String),
    Formula(String),
}

pub(super) fn latex(parts: &[Part]) -> String {
    let paragraphs: Vec<String> = parts.iter().map(paragraph).collect();
    paragraphs.join("\n\n")
}

fn paragraph(part: &Part) -> String {
    match part {
        Part::Paragraph { indent, line, .. } => prose(*indent, line),
        Part::Table { header, rows } => table(header, rows),
        Part::Picture { text, .. } | Part::Verbatim(text) => lines(text),
        Part::Error(report) => lines(&report.message),
    }
}

fn lines(text: &str) -> String {
    let line = |line: &str| prose(0, &vec![Fragment::Text(line.into())]);
    let lines: Vec<String> = text.lines().map(line).collect();
    lines.join("\n\n")
}

fn prose(indent: usize, line: &Line) -> String {
    let mut runs = Vec::new();
    if indent > 0 {
        runs.push(Run::Formula("\\quad".repeat(indent.div_ceil(2))));
    }
    push_line(&mut runs, line);
    let spelt = |run: Run| match run {
        Run::Words(words) => words,
        Run::Formula(formula) => dollars(&formula),
    };
    runs.into_iter().map(spelt).collect()
}

fn table(header: &[Line], rows: &[Vec<Line>]) -> String {
    let columns = rows.iter().map(Vec::len).fold(header.len(), usize::max);
    let row = |cells: &[Line]| {
        let cells: Vec<String> = cells.iter().map(cell).collect();
        // After a line break, a bracket would be read as its argument.
        format!("{{}}{}", cells.join(" & "))
    };
    let body: Vec<String> = rows.iter().map(|cells| row(cells)).collect();
    format!(
        "$\\begin{{array}}{{{}}} {} \\\\ \\hline {} \\end{{array}}$",
        "l".repeat(columns),
        row(header),
        body.join(" \\\\ ")
    )
}

fn cell(line: &Line) -> String {
    let mut runs = Vec::new();
    push_line(&mut runs, line);
    let spelt = |run: Run| match run {
        Run::Words(words) => format!("\\text{{{words}}}"),
        Run::Formula(formula) => formula,
    };
    runs.into_iter().map(spelt).collect()
}

fn push_line(runs: &mut Vec<Run>, line: &Line) {
    for fragment in line {
        match fragment {
            Fragment::Text(text) => text.chars().for_each(|c| push(runs, character(c))),
            Fragment::Truth(holds) => push(runs, Run::Words(holds.to_string())),
            Fragment::Formula(formula) => push(runs, Run::Formula(formula.latex.clone())),
        }
    }
}

fn push(runs: &mut Vec<Run>, run: Run) {
    match (runs.last_mut(), run) {
        (Some(Run::Words(last)), Run::Words(words)) => *last += &words,
        (Some(Run::Formula(last)), Run::Formula(formula)) => *last += &format!(" {formula}"),
        (_, run) => runs.push(run),
    }
}

/// A character of text. One that means something to TeX, or that text fonts lack, is a formula.
fn character(c: char) -> Run {
    let formula = match c {
        _ if c.is_ascii_alphanumeric() || HARMLESS.contains(c) => return Run::Words(c.into()),
        _ if c.is_control() => return Run::Words(" ".into()),
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\backslash".into(),
        '^' => "\\hat{\\ }".into(),
        '~' => "\\sim".into(),
        '"' | '`' => format!("\\text{{{c}}}"),
        _ if c.is_ascii() => format!("{{{c}}}"),
        _ => {
            let spelt = escape(&c.to_string());
            let sign = spelt.strip_prefix("\\ensuremath");
            let Some(group) = sign else {
                return Run::Words(c.into());
            };
            group.into()
        }
    };
    Run::Formula(formula)
}
