//! Results and workings as JSON, one object to a line. Programs read these, so every name stays.

mod classes;
mod matrices;
mod pommaret;
mod sheet;
mod splitting;
mod steps;
mod texts;
mod values;
mod worked;

use serde_json::{Value as Json, json};

use super::stream::Punctuation;
use super::{InlineWriter, Page};
use crate::engine::Caveats;
use crate::engine::polynomial::notation::Style;
use crate::language::syntax::Outcome;
use crate::language::value::Value;
pub(super) use steps::step;

const ARRAY_OF_STRINGS: Punctuation = Punctuation {
    before: "[\"",
    between: "\",\"",
    after: "\"]",
};

impl Page<'_> {
    /// The line for a value. It is written in pieces, so that a large basis streams.
    pub(super) fn json_line(
        &mut self,
        name: Option<&str>,
        value: &Value,
        caveats: &Caveats,
    ) -> Outcome<()> {
        if matches!(value, Value::Nothing) {
            return Ok(());
        }
        self.view.style = Style::Plain;
        self.inline = InlineWriter::new(Style::Plain, None);
        self.put(&format!("{{\"type\":\"{}\",\"value\":", value.type_name()))?;
        match value.members() {
            // A polynomial's text has nothing to escape.
            Some(members) if are_polynomials(&members) => {
                self.stream(&members, ARRAY_OF_STRINGS)?
            }
            _ => {
                let text = values::encode(&mut self.inline, value)?.to_string();
                self.put(&text)?;
            }
        }
        for (key, field) in values::particulars(&mut self.inline, name, value, caveats)? {
            self.put(&format!(",\"{key}\":{field}"))?;
        }
        self.put("}\n")
    }

    /// A line for something that is not a value of the language.
    pub(crate) fn json_object(&mut self, kind: &str, value: Json) -> Outcome<()> {
        self.put(&format!("{}\n", json!({ "type": kind, "value": value })))
    }
}

/// Whether there are members, and all are polynomials.
fn are_polynomials(members: &[Value]) -> bool {
    !members.is_empty()
        && members
            .iter()
            .all(|member| matches!(member, Value::Polynomial(_)))
}
