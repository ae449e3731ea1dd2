//! Each kind of value as a result on a page.

use colored::Colorize;

use super::cases::{self, inequation};
use super::describe::{conditions, kind_name};
use super::page::TYPEWRITTEN_COLUMNS;
use super::parts::Part;
use super::records::{self, COMPONENT_FIELDS};
use super::working::Narrator;
use super::{Page, View, picture};
use crate::engine::Caveats;
use crate::engine::basis::Basis;
use crate::engine::division::partition::Partition;
use crate::engine::ideal::solve::Decimal;
use crate::language::syntax::Outcome;
use crate::language::value::phrase::counted;
use crate::language::value::stanley::CONE_FIELDS;
use crate::language::value::{
    Items, Phrase, Picture, Record, Table, Value, Verdict, Working, phrase,
};

/// The digits to which a fraction that comes from rounded numbers is also shown.
const ESTIMATE_DIGITS: usize = 4;

/// Whether a result is to be marked as resting on random choices.
#[derive(Clone, Copy)]
enum Mark {
    Probable,
    None,
}

impl Mark {
    fn text(self) -> &'static str {
        match self {
            Self::Probable => " (probable)",
            Self::None => "",
        }
    }
}

impl Page<'_> {
    /// A result, after the name that it was bound to if that is given.
    pub(crate) fn result(
        &mut self,
        name: Option<&str>,
        value: &Value,
        caveats: &Caveats,
    ) -> Outcome<()> {
        if self.view.is_json {
            return self.json_line(name, value, caveats);
        }
        let mark = if caveats.probable {
            Mark::Probable
        } else {
            Mark::None
        };
        self.value(name, value, mark)?;
        match value {
            // A string may be another program's input, so nothing is added to it.
            Value::Text(_) => {}
            // These have shown the mark themselves.
            Value::Basis(_) | Value::Verdict(_) => {
                self.rounding(&[], caveats)?;
                self.conditions(caveats)?;
            }
            _ => self.caveats(std::slice::from_ref(value), caveats)?,
        }
        if self.take_has_abridged() {
            let name = name.unwrap_or("ans");
            self.remark(&Phrase::literal(format!(
                "abridged: `print {name}` shows it whole, and write(\"file.txt\", {name}) saves it"
            )))?;
        }
        Ok(())
    }

    /// What `print` shows: values on one line, and strings without their quotes.
    pub(crate) fn printed(&mut self, values: &[Value], caveats: &Caveats) -> Outcome<()> {
        if self.view.is_json {
            for value in values {
                self.json_line(None, value, caveats)?;
            }
            return Ok(());
        }
        match values {
            [text @ Value::Text(_)] => return self.value(None, text, Mark::None),
            [only] if takes_several_lines(only) => self.value(None, only, Mark::None)?,
            [Value::List(items)] if let Some(table) = list_table(items)? => self.table(&table)?,
            _ => self.line(0, &Phrase::join(values.iter().map(unquoted), " "))?,
        }
        self.caveats(values, caveats)
    }

    fn caveats(&mut self, values: &[Value], caveats: &Caveats) -> Outcome<()> {
        if caveats.probable {
            self.remark(&"probable: this rests on random choices".into())?;
        }
        self.rounding(values, caveats)?;
        self.conditions(caveats)
    }

    /// Says that a result is less exact than it looks. A lone fraction is given as a decimal too.
    fn rounding(&mut self, values: &[Value], caveats: &Caveats) -> Outcome<()> {
        if !caveats.rounded {
            return Ok(());
        }
        let mut remark = String::from("not exact: this was computed from rounded numbers");
        if let [value] = values
            && let Some(number) = value.as_number()
            && !number.is_integer()
        {
            let decimal = Decimal::round(number.numer(), number.denom(), ESTIMATE_DIGITS);
            remark += &format!(", and is about {decimal}");
        }
        self.remark(&remark.into())
    }

    fn conditions(&mut self, caveats: &Caveats) -> Outcome<()> {
        let conditions = conditions(caveats)?;
        if conditions.is_empty() {
            return Ok(());
        }
        let shown = self.shown(conditions.len());
        let listed = Phrase::join(conditions[..shown].iter().map(inequation), ", ");
        self.remark(&phrase!["assuming ", listed])?;
        self.omitted(conditions.len() - shown)
    }

    fn value(&mut self, name: Option<&str>, value: &Value, mark: Mark) -> Outcome<()> {
        let label = match name {
            Some(name) => phrase![Phrase::literal(name), " = "],
            None => Phrase::default(),
        };
        match value {
            Value::Nothing => Ok(()),
            Value::Basis(basis) => self.basis(label, basis, mark),
            Value::List(items) if let Some(table) = list_table(items)? => self.table(&table),
            Value::List(_) | Value::Set(_) | Value::Ideal(_) | Value::Module(_) => {
                self.collection(label, value)
            }
            Value::Verdict(verdict) => self.verdict(label, verdict, mark),
            Value::Text(text) if name.is_none() => self.string(text),
            Value::Function(_) => self.line(0, &value.into()),
            Value::Record(record) => self.record(record),
            Value::Partition(partitions) => self.partitions(partitions),
            Value::Picture(kind, partition) => self.picture(*kind, partition),
            Value::Working(working) => self.working(working, mark),
            _ => self.line(0, &phrase![label, value]),
        }
    }

    fn picture(&mut self, kind: Picture, partition: &Partition) -> Outcome<()> {
        if let Some(structure) = &mut self.structure {
            let text = picture::text(kind, partition, self.view)?;
            // What cannot be drawn, such as a staircase in many variables, is set in characters.
            let Ok(svg) = picture::svg(kind, partition) else {
                return self.verbatim(&text);
            };
            structure.push(Part::Picture { svg, text });
            return Ok(());
        }
        if !self.is_latex() {
            return self.verbatim(&picture::text(kind, partition, self.view)?);
        }
        if let Some(drawing) = picture::latex(kind, partition)? {
            return self.put(&drawing);
        }
        // What is too large to draw on one page is set in characters, which can go on to the next.
        let view = View {
            width: Some(TYPEWRITTEN_COLUMNS),
            ..View::default()
        };
        self.verbatim(&picture::text(kind, partition, view)?)
    }

    fn string(&mut self, text: &str) -> Outcome<()> {
        if (self.is_latex() || self.is_structured()) && !text.contains('\n') {
            self.line(0, &Phrase::literal(text))
        } else {
            self.verbatim(text)
        }
    }

    fn record(&mut self, record: &Record) -> Outcome<()> {
        if !record.summary.is_empty() {
            return self.blocks(&record.summary);
        }
        for (name, value) in record.fields() {
            self.value(Some(name), value, Mark::None)?;
        }
        Ok(())
    }

    fn working(&mut self, working: &Working, mark: Mark) -> Outcome<()> {
        let mut narrator = Narrator::new(&working.setting);
        for step in &working.steps {
            narrator.tell(self, step)?;
        }
        narrator.finish(self)?;
        self.value(None, &working.result, mark)
    }

    fn verdict(&mut self, label: Phrase, verdict: &Verdict, mark: Mark) -> Outcome<()> {
        let mut word = verdict.holds.to_string();
        if self.view.has_colour && !self.is_latex() {
            let coloured = if verdict.holds {
                word.green()
            } else {
                word.red()
            };
            word = coloured.bold().to_string();
        }
        let word = if self.is_structured() {
            Phrase::from(Value::from(verdict.holds))
        } else {
            word.into()
        };
        let mut line = phrase![label, word, mark.text()];
        if !verdict.is_obvious && !verdict.reason.is_empty() {
            line = phrase![line, ": ", verdict.reason.clone()];
        }
        self.line(0, &line)
    }

    fn basis(&mut self, label: Phrase, basis: &Basis, mark: Mark) -> Outcome<()> {
        let size: String = match basis.elements().len() {
            0 => format!("the zero {}", basis.ring().submodule_noun()),
            _ if basis.is_whole_ring() => "the whole ring".into(),
            count => counted(count, "element"),
        };
        let kind = kind_name(basis);
        let title = phrase![Phrase::literal(kind), " in ", basis.ring()];
        self.remark(&phrase![title, ": ", size, mark.text()])?;
        match basis.division() {
            Some(division) if !basis.elements().is_empty() => {
                self.involutive_basis(basis, division)
            }
            _ => self.collection(label, &basis.clone().into()),
        }
    }
}

fn takes_several_lines(value: &Value) -> bool {
    matches!(
        value,
        Value::Picture(..) | Value::Partition(_) | Value::Working(_) | Value::Record(_)
    )
}

fn unquoted(value: &Value) -> Phrase {
    match value {
        Value::Text(text) => Phrase::literal(text),
        other => other.into(),
    }
}

/// The table of a list of cases, primary components or cones.
fn list_table(items: &Items) -> Outcome<Option<Table>> {
    let table = cases::table(items)?;
    let table = table.or_else(|| records::table(items, &COMPONENT_FIELDS));
    Ok(table.or_else(|| records::table(items, &CONE_FIELDS)))
}
