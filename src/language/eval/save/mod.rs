//! The `save` format: a script that declares the session again. `docs/files.md` describes it.

mod elsewhere;
mod literal;
#[cfg_attr(not(feature = "web"), allow(dead_code))]
pub(crate) mod snapshot;
pub(crate) mod summary;

use std::any::Any;
use std::collections::BTreeMap;
use std::sync::Arc;

use super::environment::{Binding, Environment};
use super::rules::FunctionRule;
use crate::engine::Ring;
use crate::engine::division::{Division, DivisionKind, User};
use crate::language::render::Sink;
use crate::language::syntax::{Failure, Outcome, Source, Span};
use crate::language::value::Value;

const HEADER: &str = "# gbs save format ";
const VERSION: u64 = 1;

/// Refuses a file that a later release saved in a format that this one does not know.
pub(super) fn check_format(source: &Arc<Source>) -> Outcome<()> {
    let first_line = source.text.lines().next().unwrap_or("");
    let Some(version) = first_line.strip_prefix(HEADER) else {
        return Ok(());
    };
    if let Ok(1..=VERSION) = version.trim().parse() {
        return Ok(());
    }
    let message = format!("this release reads save files up to format {VERSION}");
    Err(Failure::new(message)
        .hint("a newer gbs wrote this one")
        .at(Span::new(0, first_line.len()))
        .within(source))
}

pub(super) fn write(environment: &Environment, sink: &dyn Sink) -> Outcome<()> {
    Script::new(&sink)?.declare(environment)
}

/// Where a script goes.
trait Writer {
    fn sink(&self) -> &dyn Sink;

    /// Writes the statement that binds a name, to be read in `ring`.
    fn assign(&self, name: &str, binding: &Arc<Binding>, ring: Option<&Ring>) -> Outcome<()>;
}

impl Writer for &dyn Sink {
    fn sink(&self) -> &dyn Sink {
        *self
    }

    fn assign(&self, name: &str, binding: &Arc<Binding>, ring: Option<&Ring>) -> Outcome<()> {
        let text = literal::with_caveats(&binding.value, &binding.caveats, ring)?;
        for part in [name, " = ", &text, "\n"] {
            self.write(part)?;
        }
        Ok(())
    }
}

/// The script that is being written, and the state that running it so far would give.
struct Script<'a> {
    writer: &'a dyn Writer,
    sink: &'a dyn Sink,
    /// The current ring, if it has no name.
    ring: Option<Ring>,
    bound: BTreeMap<String, Arc<Binding>>,
}

impl<'a> Script<'a> {
    fn new(writer: &'a dyn Writer) -> Outcome<Self> {
        let sink = writer.sink();
        sink.write(&format!("{HEADER}{VERSION}\n"))?;
        Ok(Self {
            writer,
            sink,
            ring: None,
            bound: BTreeMap::new(),
        })
    }

    /// Binds the names, declares the rings, and makes the right one current.
    fn declare(&mut self, environment: &Environment) -> Outcome<()> {
        // Values with rules come first, since a rule may need what a name meant earlier. After them
        // the names of each ring go together.
        let mut bindings: Vec<_> = environment.names.iter().collect();
        bindings.sort_by_cached_key(|(_, binding)| {
            let has_no_rules = rules_in(&binding.value).is_empty();
            (has_no_rules, binding.origin.as_ref().map(Ring::to_string))
        });
        // A rule may bind a name back to an earlier value. The second pass sets such names right.
        for _ in 0..2 {
            for (name, binding) in &bindings {
                self.bind(name, binding)?;
            }
        }
        for (name, ring) in &environment.rings {
            self.sink.write(&format!("ring {name} = {ring}\n"))?;
            self.ring = None;
        }
        match (environment.ring_name(), environment.ring()) {
            (Some(name), _) => self.sink.write(&format!("use {name}\n")),
            (None, Some(ring)) => self.enter(ring),
            (None, None) => Ok(()),
        }
    }

    fn enter(&mut self, ring: &Ring) -> Outcome<()> {
        if self.ring.as_ref() == Some(ring) {
            return Ok(());
        }
        self.ring = Some(ring.clone());
        self.sink.write(&format!("ring {ring}\n"))
    }

    /// Binds a name, unless the script has bound it so already.
    fn bind(&mut self, name: &str, binding: &Arc<Binding>) -> Outcome<()> {
        if let Some(bound) = self.bound.get(name)
            && Arc::ptr_eq(bound, binding)
        {
            return Ok(());
        }
        for rule in rules_in(&binding.value) {
            self.define_rule(rule)?;
        }
        if let Some(ring) = binding.home.as_ref().or(binding.origin.as_ref()) {
            self.enter(ring)?;
        }
        self.bound.insert(name.into(), binding.clone());
        if self.is_symbol(name) {
            // Only `ans` can be bound where variables spell it, and there it can never be read.
            return Ok(());
        }
        if let Value::Function(function) = &binding.value {
            return self.sink.write(&format!("{}\n", function.definition(name)));
        }
        self.writer.assign(name, binding, self.ring.as_ref())
    }

    /// Defines the function of a rule, and binds all that it reaches as when the rule was made.
    fn define_rule(&mut self, rule: &FunctionRule) -> Outcome<()> {
        for (name, binding) in &rule.environment.names {
            self.bind(name, binding)?;
        }
        let name = &rule.function.name.text;
        if let Some(binding) = self.bound.get(name)
            && let Value::Function(function) = &binding.value
            && Arc::ptr_eq(function, &rule.function)
        {
            return Ok(());
        }
        if let Some(ring) = rule.environment.ring() {
            self.enter(ring)?;
        }
        self.bound.remove(name);
        let definition = rule.function.definition(name);
        self.sink.write(&format!("{definition}\n"))
    }

    /// Whether the variables and parameters of the current ring spell `word`.
    fn is_symbol(&self, word: &str) -> bool {
        let mut environment = Environment::default();
        if let Some(ring) = &self.ring {
            environment.enter(ring.clone(), None);
        }
        environment.is_symbol(word)
    }
}

/// The rules of those divisions in a value that were made from functions.
fn rules_in(value: &Value) -> Vec<&FunctionRule> {
    let divisions: Vec<&Division> = match value {
        Value::Division(division) => vec![division],
        Value::Basis(basis) => Vec::from_iter(basis.division()),
        Value::Partition(partitions) => partitions
            .iter()
            .filter_map(|partition| partition.division.as_ref())
            .collect(),
        Value::Picture(_, partition) => Vec::from_iter(&partition.division),
        Value::List(items) | Value::Set(items) => return items.iter().flat_map(rules_in).collect(),
        Value::Record(record) => return record.values.iter().flat_map(rules_in).collect(),
        _ => Vec::new(),
    };
    divisions.into_iter().filter_map(rule_of).collect()
}

fn rule_of(division: &Division) -> Option<&FunctionRule> {
    match &division.kind {
        DivisionKind::User(User(rule)) => (rule.as_ref() as &dyn Any).downcast_ref(),
        DivisionKind::Closure(inner) => rule_of(inner),
        _ => None,
    }
}
