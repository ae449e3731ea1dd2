//! What statements give to their host, and the printer that writes it as text in any view.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use super::page::{Page, Sink, View};
use super::parts::{Fragment, Part, Role};
use super::working::Narrator;
use super::{InlineWriter, diagnostic};
use crate::engine::Caveats;
use crate::engine::Ring;
use crate::engine::polynomial::event::Event;
use crate::engine::polynomial::notation::Style;
use crate::language::sheet::{Marks, Question, Solution};
use crate::language::syntax::{Failure, Outcome};
use crate::language::value::phrase::Piece;
use crate::language::value::setting::Setting;
use crate::language::value::{Value, phrase};

/// One thing that a statement has to show. An error is no output: it is returned.
#[derive(Clone, Copy)]
pub(crate) enum Output<'a> {
    /// A result, with the name that it was bound to if there is one.
    Value {
        name: Option<&'a str>,
        value: &'a Value,
        caveats: &'a Caveats,
    },
    /// The values of a `print` statement. They are never abridged.
    Printed {
        values: &'a [Value],
        caveats: &'a Caveats,
    },
    /// A record of the names in use. It is never abridged.
    Names(&'a Value),
    /// A remark on how the input was understood. It is no part of the results.
    Note(&'a str),
    /// Steps in this setting follow. If the statement fails, they break off without an end.
    WorkingBegins(&'a Arc<Setting>),
    Step(&'a Event),
    /// The last step has been given, and the result follows.
    WorkingEnds,
    /// The current ring, with its name if it has one.
    Ring(Option<&'a str>, &'a Ring),
    /// Lines whose spacing matters.
    Text(TextKind, &'a str),
    /// How long a statement under `time` took.
    Time(Duration),
    Question(&'a Arc<Question>),
    /// It follows its question. Only a host that wants solutions is given this.
    Solution(&'a Solution),
    /// The marks for the names that are now bound.
    Marks(&'a Marks),
    AssertPassed,
    /// Only a host that goes past failed asserts is given this.
    AssertFailed(&'a Failure),
}

impl Output<'_> {
    fn may_be_abridged(self) -> bool {
        !matches!(
            self,
            Self::Printed { .. } | Self::Names(_) | Self::Question(_) | Self::Marks(_)
        )
    }
}

/// What a text that is no value is about.
#[derive(Clone, Copy)]
pub(crate) enum TextKind {
    Help,
    History,
}

impl TextKind {
    fn json_type(self) -> &'static str {
        match self {
            Self::Help => "help",
            Self::History => "history",
        }
    }
}

/// Writes outputs as text. It must be given all the outputs of a working, in order, because a step
/// is told in terms of those before it.
#[derive(Default)]
pub(crate) struct Printer {
    narrator: Mutex<Option<Narrator>>,
}

impl Printer {
    /// Writes an output to `sink`, a large one in several pieces.
    pub(crate) fn print(&self, output: Output<'_>, mut view: View, sink: &dyn Sink) -> Outcome<()> {
        view.abridges &= output.may_be_abridged();
        let mut page = Page::new(sink, view);
        self.write(output, &mut page)?;
        page.flush()
    }

    /// An output as parts, in place of [`Self::print`]. A step may have none yet: it then comes in
    /// the table of a later one.
    #[cfg_attr(not(any(feature = "jupyter", feature = "web")), allow(dead_code))]
    pub(crate) fn parts(&self, output: Output<'_>, abridges: bool) -> Outcome<Vec<Part>> {
        let part = match output {
            Output::Note(note) => Part::Paragraph {
                role: Role::Note,
                indent: 0,
                line: vec![Fragment::Text(note.into())],
            },
            Output::AssertFailed(failure) => Part::Error(diagnostic::report(failure)),
            _ => {
                let abridges = abridges && output.may_be_abridged();
                return Page::parts(abridges, |page| self.write(output, page));
            }
        };
        Ok(vec![part])
    }

    fn write(&self, output: Output<'_>, page: &mut Page<'_>) -> Outcome<()> {
        let view = page.view;
        match output {
            Output::Value {
                name,
                value,
                caveats,
            } => page.result(name, value, caveats),
            Output::Printed { values, caveats } => page.printed(values, caveats),
            Output::Names(record) => page.result(None, record, &Caveats::default()),
            Output::Note(note) => page.put(&diagnostic::remark("note", note, view)),
            Output::WorkingBegins(setting) => {
                *self.narrator() = Some(Narrator::new(setting));
                Ok(())
            }
            Output::Step(event) => match self.narrator().as_mut() {
                Some(narrator) => narrator.tell(page, event),
                None => Ok(()),
            },
            Output::WorkingEnds => match self.narrator().take() {
                Some(mut narrator) => narrator.finish(page),
                None => Ok(()),
            },
            Output::Ring(name, ring) => write_ring(page, name, ring),
            Output::Text(kind, text) if view.is_json => {
                page.json_object(kind.json_type(), text.into())
            }
            Output::Text(_, text) => page.verbatim(text),
            Output::Time(time) if view.is_json => {
                page.json_object("time", time.as_secs_f64().into())
            }
            Output::Time(time) => page.remark(&format!("time: {:.3} s", time.as_secs_f64()).into()),
            Output::Question(question) => page.question(question),
            Output::Solution(solution) => page.solution(solution),
            Output::Marks(marks) => page.marks(marks),
            Output::AssertPassed => Ok(()),
            Output::AssertFailed(failure) => page.put(&diagnostic::error(failure, view)),
        }
    }

    fn narrator(&self) -> MutexGuard<'_, Option<Narrator>> {
        self.narrator.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

fn write_ring(page: &mut Page<'_>, name: Option<&str>, ring: &Ring) -> Outcome<()> {
    let declared = match name {
        Some(name) => phrase![Piece::Name(name.into()), " = ", ring],
        None => ring.into(),
    };
    if (page.is_latex() && !page.view.is_json) || page.is_structured() {
        return page.line(0, &declared);
    }
    let text = InlineWriter::new(Style::Plain, None).phrase(&declared)?;
    if page.view.is_json {
        page.json_object("ring", text.into())
    } else {
        page.verbatim(&text)
    }
}
