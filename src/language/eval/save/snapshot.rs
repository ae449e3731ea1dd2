//! A whole session as scripts, for a host that must be able to start it again at any time.
//!
//! These are `save` files that also ask the questions and set the options. A host takes a snapshot
//! after each statement, so each value is spelt only once, and is known by a number from then on.

use std::cell::RefCell;
use std::sync::{Arc, Weak};

use rustc_hash::FxHashMap;

use super::{Script, Writer, literal};
use crate::engine::Ring;
use crate::language::eval::environment::{Binding, Environment};
use crate::language::eval::options::{MEGABYTE, SessionOptions};
use crate::language::render::{Sink, estimated_bytes};
use crate::language::syntax::Outcome;
use crate::language::value::Value;

/// A value whose text would be longer than about this is left out.
const VALUE_BYTES: u64 = 50_000_000;

/// A part of the text of a script.
pub(crate) enum Piece {
    Text(String),
    /// A value, which the next snapshot may give by its number alone.
    New {
        number: u64,
        text: String,
    },
    Known {
        number: u64,
    },
}

pub(crate) struct Snapshot {
    /// They are to be run in order, each as a source of its own. That is how `mark` tells a
    /// student's answers from the values of the sheet.
    pub(crate) scripts: Vec<Vec<Piece>>,
    /// The names whose values were left out.
    pub(crate) omitted: Vec<String>,
}

/// The numbers of bindings, by their addresses. The weak pointer keeps an address from new use.
type Numbers = FxHashMap<usize, (Weak<Binding>, u64)>;

/// Takes the snapshots of one session.
#[derive(Default)]
pub(crate) struct Snapshots {
    /// The values in the last snapshot.
    known: Numbers,
    next_number: u64,
}

impl Snapshots {
    pub(in crate::language) fn take(&mut self, environment: &Environment) -> Outcome<Snapshot> {
        let recorder = Recorder {
            known: &self.known,
            record: RefCell::new(Record {
                next_number: self.next_number,
                ..Record::default()
            }),
        };
        let mut scripts = Vec::new();
        let mut script = Script::new(&recorder)?;
        for key in environment.sheet.iter() {
            script.declare(key.environment())?;
            recorder.write(&format!("{}\n", key.statement()))?;
        }
        if !environment.sheet.is_empty() {
            scripts.push(std::mem::take(&mut recorder.record.borrow_mut().pieces));
        }
        script.declare(environment)?;
        recorder.write(&option_statements(&environment.options))?;
        let record = recorder.record.into_inner();
        scripts.push(record.pieces);
        self.known = record.numbers;
        self.next_number = record.next_number;
        Ok(Snapshot {
            scripts,
            omitted: record.omitted,
        })
    }
}

#[derive(Default)]
struct Record {
    pieces: Vec<Piece>,
    omitted: Vec<String>,
    numbers: Numbers,
    next_number: u64,
}

struct Recorder<'a> {
    known: &'a Numbers,
    record: RefCell<Record>,
}

impl Sink for Recorder<'_> {
    fn write(&self, text: &str) -> Outcome<()> {
        let pieces = &mut self.record.borrow_mut().pieces;
        match pieces.last_mut() {
            Some(Piece::Text(last)) => *last += text,
            _ => pieces.push(Piece::Text(text.into())),
        }
        Ok(())
    }
}

impl Writer for Recorder<'_> {
    fn sink(&self) -> &dyn Sink {
        self
    }

    fn assign(&self, name: &str, binding: &Arc<Binding>, ring: Option<&Ring>) -> Outcome<()> {
        let address = Arc::as_ptr(binding).addr();
        let mut record = self.record.borrow_mut();
        let known = self.known.get(&address).or(record.numbers.get(&address));
        let (number, piece) = match known {
            Some(&(_, number)) => (number, Piece::Known { number }),
            None => {
                let Some(text) = text_of(binding, ring) else {
                    record.omitted.push(name.into());
                    return Ok(());
                };
                let number = record.next_number;
                record.next_number += 1;
                (number, Piece::New { number, text })
            }
        };
        let entry = (Arc::downgrade(binding), number);
        record.numbers.insert(address, entry);
        let start = Piece::Text(format!("{name} = "));
        let end = Piece::Text("\n".into());
        record.pieces.extend([start, piece, end]);
        Ok(())
    }
}

/// A value that is too large, or cannot be written, must not cost the others their snapshot.
fn text_of(binding: &Binding, ring: Option<&Ring>) -> Option<String> {
    if bytes_of(&binding.value) > VALUE_BYTES {
        return None;
    }
    literal::with_caveats(&binding.value, &binding.caveats, ring).ok()
}

/// A guess at the length of a value's text. It stops counting once that is too long, since a list
/// can hold the same list many times over.
fn bytes_of(value: &Value) -> u64 {
    let mut total = 0;
    add_bytes(value, &mut total);
    total
}

fn add_bytes(value: &Value, total: &mut u64) {
    *total += estimated_bytes(value) as u64;
    let members = value.members();
    let inner = match value {
        Value::Record(record) => &record.values[..],
        _ => members.as_deref().unwrap_or_default(),
    };
    for member in inner {
        if *total > VALUE_BYTES {
            return;
        }
        add_bytes(member, total);
    }
}

/// The limits come last, so that they do not stop the script itself.
fn option_statements(options: &SessionOptions) -> String {
    let mut text = format!("option style = {}\n", options.style.name());
    text += &format!("option proof = {}\n", options.proof);
    if let Some(seed) = options.seeding.seed() {
        text += &format!("option seed = {}\n", seed.as_literal());
    }
    if let Some(bytes) = options.memory {
        text += &format!("option memory = {}\n", bytes / MEGABYTE);
    }
    if let Some(time) = options.timeout {
        text += &format!("option timeout = {}/10^9\n", time.as_nanos());
    }
    text
}
