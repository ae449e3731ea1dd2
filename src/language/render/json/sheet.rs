//! Questions, solutions and marks as JSON.

use serde_json::{Map, Value as Json, json};

use super::values::{encode, particulars};
use crate::engine::polynomial::notation::Style;
use crate::engine::{Caveats, Result};
use crate::language::render::{InlineWriter, Page};
use crate::language::sheet::{Mark, Marks, Question, Solution, Status};
use crate::language::syntax::Outcome;
use crate::language::value::Value;

impl Page<'_> {
    pub(crate) fn json_question(&mut self, question: &Question) -> Outcome<()> {
        let mut data = Vec::new();
        for datum in &question.data {
            data.push(named_value(&datum.name, &datum.value, &datum.caveats)?);
        }
        let fields = json!({
            "number": question.number,
            "name": question.name,
            "text": question.text,
            "marks": question.marks,
            "form": question.form.json_name(),
            "ring": question.ring.as_ref().map(ToString::to_string),
            "data": data,
            "seed": question.seed.as_ref().map(ToString::to_string),
        });
        self.json_object("question", fields)
    }

    pub(crate) fn json_solution(&mut self, solution: &Solution) -> Outcome<()> {
        let mut workings = Vec::new();
        for working in &solution.workings {
            workings.push(encode(&mut plain(), working)?);
        }
        let question = &solution.question;
        let fields = json!({
            "number": question.number,
            "model": named_value(&question.name, &solution.model, &solution.caveats)?,
            "workings": workings,
        });
        self.json_object("solution", fields)
    }

    pub(crate) fn json_marks(&mut self, marks: &Marks) -> Outcome<()> {
        let answers: Vec<Json> = marks.answers.iter().map(answer).collect::<Result<_>>()?;
        let fields = json!({
            "file": marks.file,
            "seed": marks.seed.as_ref().map(ToString::to_string),
            "total": marks.total(),
            "out_of": marks.out_of(),
            "answers": answers,
            "notes": marks.notes,
        });
        self.json_object("marks", fields)
    }
}

fn plain() -> InlineWriter {
    InlineWriter::new(Style::Plain, None)
}

/// A value as its own line would give it.
fn named_value(name: &str, value: &Value, caveats: &Caveats) -> Result<Json> {
    let mut fields = Map::new();
    fields.insert("type".into(), value.type_name().into());
    fields.insert("value".into(), encode(&mut plain(), value)?);
    fields.extend(particulars(&mut plain(), Some(name), value, caveats)?);
    Ok(fields.into())
}

fn answer(mark: &Mark) -> Result<Json> {
    let name = Some(mark.question.name.as_str());
    let mut fields = particulars(&mut plain(), name, &Value::Nothing, &mark.caveats)?;
    fields.insert("marks".into(), mark.earned().into());
    fields.insert("out_of".into(), mark.question.marks.into());
    fields.insert("status".into(), mark.status.json_name().into());
    if let Some(lines) = &mark.lines {
        fields.insert("line".into(), (*lines.start()).into());
    }
    if mark.status != Status::Right {
        let reason = InlineWriter::brief_phrase(&mark.reason);
        fields.insert("reason".into(), reason.into());
    }
    Ok(fields.into())
}
