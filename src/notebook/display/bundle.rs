//! One output in several media types, of which a client shows the one that it likes best.

use serde_json::{Value as Json, json};

use super::latex::latex;
use super::markdown::markdown;
use crate::language::render::parts::Part;

/// The bundles for an output. A picture needs one of its own, since a client that shows it would
/// pass over the words around it. The first bundle has all of the terminal's `text`.
pub(super) fn bundles(text: &str, parts: &[Part]) -> Vec<Json> {
    if let [Part::Verbatim(_)] = parts {
        return vec![json!({"text/plain": text.trim_end()})];
    }
    let is_picture = |part: &Part| matches!(part, Part::Picture { .. });
    let runs = parts.chunk_by(|first, second| !is_picture(first) && !is_picture(second));
    let mut bundles: Vec<Json> = runs.map(bundle).collect();
    if bundles.is_empty() && !text.trim().is_empty() {
        bundles.push(json!({}));
    }
    if let Some(first) = bundles.first_mut() {
        first["text/plain"] = text.trim_end().into();
    }
    bundles
}

fn bundle(parts: &[Part]) -> Json {
    match parts {
        [Part::Picture { svg, .. }] => json!({"text/plain": "", "image/svg+xml": svg}),
        _ => json!({
            "text/plain": "",
            "text/markdown": markdown(parts),
            "text/latex": latex(parts),
        }),
    }
}
