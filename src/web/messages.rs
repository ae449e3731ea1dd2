//! Parts and snapshots as the JSON that the page reads. The page stores parts as they come, so a
//! change to their names needs a new version in `web/src/storage/format.ts`.

use serde_json::{Value as Json, json};

use crate::language::eval::save::snapshot::{Piece, Snapshot};
use crate::language::render::parts::{Fragment, Line, Part, Report, Role};

pub(super) fn parts(parts: &[Part]) -> Json {
    parts.iter().map(part).collect()
}

fn part(part: &Part) -> Json {
    match part {
        Part::Paragraph { role, indent, line } => json!({
            "kind": "paragraph",
            "role": role_name(*role),
            "indent": indent,
            "line": fragments(line),
        }),
        Part::Table { header, rows } => json!({
            "kind": "table",
            "header": cells(header),
            "rows": rows.iter().map(|row| cells(row)).collect::<Json>(),
        }),
        Part::Picture { svg, text } => json!({ "kind": "picture", "svg": svg, "text": text }),
        Part::Verbatim(text) => json!({ "kind": "verbatim", "text": text }),
        Part::Error(report) => error(report),
    }
}

fn role_name(role: Role) -> &'static str {
    match role {
        Role::Body => "body",
        Role::Heading => "heading",
        Role::Remark => "remark",
        Role::Note => "note",
    }
}

fn cells(row: &[Line]) -> Json {
    row.iter().map(fragments).collect()
}

fn fragments(line: &Line) -> Json {
    let fragment = |fragment: &Fragment| match fragment {
        Fragment::Text(text) => json!(text),
        Fragment::Truth(holds) => json!(holds),
        Fragment::Formula(formula) => json!({
            "latex": formula.latex,
            "plain": formula.plain,
            "isWhole": formula.is_whole,
        }),
    };
    line.iter().map(fragment).collect()
}

pub(super) fn error(report: &Report) -> Json {
    let place = report.place.as_ref().map(|place| {
        json!({
            "source": place.source,
            "line": place.line,
            "column": place.column,
            "before": place.before,
            "marked": place.marked,
            "after": place.after,
        })
    });
    json!({
        "kind": "error",
        "message": report.message,
        "hint": report.hint,
        "place": place,
        "reachedFrom": report.reached_from,
    })
}

pub(super) fn snapshot(snapshot: Snapshot) -> Json {
    let piece = |piece| match piece {
        Piece::Text(text) => Json::String(text),
        Piece::New { number, text } => json!({ "number": number, "text": text }),
        Piece::Known { number } => json!({ "number": number }),
    };
    let script = |pieces: Vec<Piece>| pieces.into_iter().map(piece).collect::<Json>();
    let mut message = json!({ "type": "snapshot", "omitted": snapshot.omitted });
    message["scripts"] = snapshot.scripts.into_iter().map(script).collect();
    message
}
