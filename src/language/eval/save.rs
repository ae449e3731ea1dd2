//! The `save` format: a script that declares the session again. `docs/files.md` describes it.

use std::any::Any;
use std::sync::Arc;

use super::Environment;
use super::environment::Binding;
use super::rules::FunctionRule;
use crate::engine::Ring;
use crate::engine::basis::{Basis, Kind};
use crate::engine::division::{Division, DivisionKind, User};
use crate::engine::ideal::solve::decimal::Coordinate;
use crate::engine::polynomial::notation::Style;
use crate::language::render::{InlineWriter, Page, Sink, View};
use crate::language::syntax::lexer::quoted;
use crate::language::syntax::{Failure, Outcome, Source, Span};
use crate::language::value::{Picture, Value};

const HEADER: &str = "# gbs save format ";
const VERSION: u64 = 1;

/// Refuses a file that a later release saved in a format that this one does not know.
pub(crate) fn check_format(source: &Arc<Source>) -> Outcome<()> {
    let first = source.text.lines().next().unwrap_or("");
    match first
        .strip_prefix(HEADER)
        .map(|version| version.trim().parse::<u64>())
    {
        None | Some(Ok(1..=VERSION)) => Ok(()),
        Some(_) => {
            let failure = Failure::new(format!(
                "this release reads save files up to format {VERSION}"
            ))
            .hint("a newer gbs wrote this one");
            Err(failure.at(Span::new(0, first.len())).within(source))
        }
    }
}

struct Writer<'a> {
    sink: &'a dyn Sink,
    inline: InlineWriter,
    /// The ring that the script has made current, and what it has bound so far.
    ring: Option<Ring>,
    written: std::collections::BTreeMap<String, Arc<Binding>>,
}

pub(crate) fn write(environment: &Environment, sink: &dyn Sink) -> Outcome<()> {
    sink.write(&format!("{HEADER}{VERSION}\n"))?;
    let mut writer = Writer {
        sink,
        inline: InlineWriter::new(Style::Plain, None),
        ring: None,
        written: Default::default(),
    };
    // Divisions come first, since they may need the values that names had earlier. Then each ring's names go together.
    let mut bindings: Vec<(&String, &Arc<Binding>)> = environment.names.iter().collect();
    bindings.sort_by_cached_key(|(_, binding)| {
        (
            rules(&binding.value).is_empty(),
            binding.origin.as_ref().map(Ring::to_string),
        )
    });
    for _ in 0..2 {
        bindings
            .iter()
            .try_for_each(|(name, binding)| writer.binding(name, binding))?;
    }
    for (name, ring) in &environment.rings {
        sink.write(&format!("ring {name} = {ring}\n"))?;
        writer.ring = None;
    }
    match &environment.current {
        Some(current) if let Some(name) = &current.name => sink.write(&format!("use {name}\n")),
        Some(current) => writer.enter(&current.ring),
        None => Ok(()),
    }
}

/// The functions that the divisions in a value were made from.
fn rules(value: &Value) -> Vec<&FunctionRule> {
    fn of_division(division: &Division) -> Option<&FunctionRule> {
        match &division.kind {
            DivisionKind::User(User(rule)) => (rule.as_ref() as &dyn Any).downcast_ref(),
            DivisionKind::Closure(inner) => of_division(inner),
            _ => None,
        }
    }
    match value {
        Value::Division(division) => Vec::from_iter(of_division(division)),
        Value::Basis(basis) => Vec::from_iter(basis.division().and_then(of_division)),
        Value::Partition(partitions) => partitions
            .iter()
            .filter_map(|partition| of_division(partition.division.as_ref()?))
            .collect(),
        Value::Picture(_, partition) => {
            Vec::from_iter(partition.division.as_ref().and_then(of_division))
        }
        Value::List(items) | Value::Set(items) => items.iter().flat_map(rules).collect(),
        Value::Record(record) => record.values.iter().flat_map(rules).collect(),
        _ => Vec::new(),
    }
}

impl Writer<'_> {
    fn enter(&mut self, ring: &Ring) -> Outcome<()> {
        if self.ring.as_ref() == Some(ring) {
            return Ok(());
        }
        self.ring = Some(ring.clone());
        self.sink.write(&format!("ring {ring}\n"))
    }

    /// Binds whatever the function of a rule can reach, as it stood when the rule was made.
    fn dependencies(&mut self, rule: &FunctionRule) -> Outcome<()> {
        let name = &rule.function.name.text;
        rule.environment
            .names
            .iter()
            .try_for_each(|(name, binding)| self.binding(name, binding))?;
        let is_written = |binding: &Arc<Binding>| matches!(&binding.value, Value::Function(f) if Arc::ptr_eq(f, &rule.function));
        if self.written.get(name).is_some_and(is_written) {
            return Ok(());
        }
        rule.environment
            .ring()
            .map_or(Ok(()), |ring| self.enter(ring))?;
        self.written.remove(name);
        self.sink
            .write(&format!("{}\n", rule.function.definition(name)))
    }

    fn binding(&mut self, name: &str, binding: &Arc<Binding>) -> Outcome<()> {
        if self
            .written
            .get(name)
            .is_some_and(|written| Arc::ptr_eq(written, binding))
        {
            return Ok(());
        }
        rules(&binding.value)
            .into_iter()
            .try_for_each(|rule| self.dependencies(rule))?;
        let mut scope = Environment::default();
        if let Some(ring) = binding.home.as_ref().or(binding.origin.as_ref()) {
            self.enter(ring)?;
        }
        self.ring
            .iter()
            .for_each(|ring| scope.enter(ring.clone(), None));
        self.written.insert(name.into(), binding.clone());
        if scope.is_symbol(name) {
            // Only `ans` can be bound where variables spell it, and there it can never be read.
            return Ok(());
        }
        if let Value::Function(function) = &binding.value {
            return self.sink.write(&format!("{}\n", function.definition(name)));
        }
        let mut text = self.literal(&binding.value)?;
        if binding.caveats.probable || !binding.caveats.nonzero.is_empty() {
            text = format!(
                "restored(\"caveats\", {text}, {})",
                caveat_options(&binding.caveats)
            );
        }
        [name, " = ", &text, "\n"]
            .into_iter()
            .try_for_each(|part| self.sink.write(part))
    }

    fn sequence(&mut self, [opening, closing]: [&str; 2], values: &[Value]) -> Outcome<String> {
        let texts = values
            .iter()
            .map(|value| self.literal(value))
            .collect::<Outcome<Vec<_>>>()?;
        let is_long = texts.iter().map(String::len).sum::<usize>() > 100;
        Ok(format!(
            "{opening}{}{closing}",
            texts.join(if is_long { ",\n  " } else { ", " })
        ))
    }

    fn basis(&mut self, basis: &Basis) -> Outcome<String> {
        let stats = &basis.stats;
        let counts = &basis.stats.counts;
        let kind = match &basis.kind {
            Kind::Involutive(division) => format!("division={division}"),
            other => format!("kind=\"{}\"", format!("{other:?}").to_lowercase()),
        };
        let signatures = counts
            .signatures
            .iter()
            .flatten()
            .map(|m| Value::monomial(basis.ring(), m));
        let signatures = counts
            .signatures
            .as_ref()
            .map(|_| self.inline.value(&Value::flat_list(signatures)))
            .transpose()?;
        Ok(format!(
            "restored(\"basis\", {}, {kind}, algorithm={}, reductions={}, zero_reductions={}, skipped={}, microseconds={}{}, {})",
            self.sequence(
                ["<", ">"],
                &crate::language::value::Items::flat(basis.elements().iter().cloned())
            )?,
            quoted(&stats.method),
            counts.reductions,
            counts.zero_reductions,
            counts.skipped,
            stats.time.as_micros(),
            signatures.map_or(String::new(), |signatures| format!(
                ", signatures={signatures}"
            )),
            caveat_options(&stats.caveats),
        ))
    }

    /// An expression that gives the value again.
    fn literal(&mut self, value: &Value) -> Outcome<String> {
        Ok(match value {
            Value::Polynomial(f) if f.as_rational().is_some() => {
                format!("{f} + 0*{}", f.ring().variables()[0])
            }
            Value::List(items) => self.sequence(["[", "]"], items)?,
            Value::Set(items) => self.sequence(["{", "}"], items)?,
            Value::Ideal(_) => {
                self.sequence(["<", ">"], value.members().as_deref().unwrap_or_default())?
            }
            Value::Basis(basis) => self.basis(basis)?,
            Value::Verdict(verdict) if verdict.reason.0.is_empty() => verdict.holds.to_string(),
            Value::Verdict(verdict) => {
                format!(
                    "restored(\"verdict\", {}, {})",
                    verdict.holds,
                    quoted(&self.inline.phrase(&verdict.reason)?)
                )
            }
            Value::Record(record) => {
                let fields = record
                    .fields()
                    .map(|(name, value)| Ok(format!(", {name}={}", self.literal(value)?)));
                format!(
                    "restored(\"record\"{})",
                    fields.collect::<Outcome<String>>()?
                )
            }
            Value::Approximation(number) => match &**number {
                Coordinate::Complex(real, imaginary) => {
                    format!("restored(\"approximation\", \"{real}\", \"{imaginary}\")")
                }
                real => format!("restored(\"approximation\", \"{real}\")"),
            },
            Value::Partition(several) if several.len() > 1 => {
                format!("restored(\"partitions\", {})", self.inline.value(value)?)
            }
            Value::Picture(kind, partition) => {
                let partition = self
                    .inline
                    .value(&Value::Partition([(**partition).clone()].into()))?;
                format!(
                    "{}({partition})",
                    if *kind == Picture::Tree {
                        "tree"
                    } else {
                        "staircase"
                    }
                )
            }
            Value::Function(function) => {
                format!(
                    "restored(\"function\", {})",
                    quoted(&function.definition(&function.name.text))
                )
            }
            Value::Working(_) => quoted(&Page::text(View::default(), |page| {
                page.result(None, value, &Default::default())
            })?),
            Value::Order(order) if order.to_string().ends_with("lex") => format!("{order}()"),
            Value::Nothing => "restored(\"nothing\")".into(),
            _ => self.inline.value(value)?,
        })
    }
}

fn caveat_options(caveats: &crate::engine::work::Caveats) -> String {
    format!(
        "probable={}, nonzero={:?}",
        caveats.probable, caveats.nonzero
    )
}
