//! Which of a script's ideals is read, and what the user is told about the rest.
//!
//! It is the last ideal that the script writes out. One that the script computes from earlier
//! ones, such as a basis or a radical, does not count.

use super::quantity::{Generators, Listing};
use crate::engine::ideal::Ideal;
use crate::language::formats::data::Data;
use crate::language::syntax::failure::shorten;
use crate::language::syntax::{Failure, FailureKind, Outcome, Source, Span};

/// A file gets no more notes of each kind than this, so that they do not bury the result.
const MOST_NOTES: usize = 10;

/// What stands for the value of a name that a statement which was passed over may have set.
#[derive(Clone)]
pub(crate) struct Unknown {
    /// The error to give if the value is needed.
    pub(crate) reason: Failure,
    /// Whether it is computed from ideals of the script.
    pub(crate) is_computed: bool,
}

/// The error for a word or a construction that would have to be run.
pub(crate) fn not_understood(what: &str, span: Span) -> Failure {
    Failure::new(format!("`{}` is not understood", shorten(what, 30)))
        .at(span)
        .hint("the ideal depends on it, and nothing is run; write the generators out")
}

/// An ideal as a note names it.
struct Mention {
    /// Empty if it has none.
    name: String,
    position: usize,
}

struct Choice {
    mention: Mention,
    ideal: Outcome<Ideal>,
    /// It appeared only within a call such as `gb`, so any later one takes its place.
    is_stand_in: bool,
}

pub(crate) struct Findings<'a> {
    source: &'a Source,
    /// The ideal that the user has asked for by name.
    wanted: Option<&'a str>,
    choice: Option<Choice>,
    has_several: bool,
    /// The first ideal that is computed after the chosen one was written.
    computed: Option<Mention>,
    /// The likely reason if no ideal is found.
    obstacle: Option<Failure>,
    /// A `quit` that may or may not be reached.
    uncertain_end: Option<Span>,
    passed_over: Vec<Span>,
    warnings: Vec<String>,
    warning_count: usize,
}

impl<'a> Findings<'a> {
    pub(crate) fn new(source: &'a Source, wanted: Option<&'a str>) -> Self {
        Self {
            source,
            wanted,
            choice: None,
            has_several: false,
            computed: None,
            obstacle: None,
            uncertain_end: None,
            passed_over: Vec::new(),
            warnings: Vec::new(),
            warning_count: 0,
        }
    }

    /// The reason for passing over a statement whose reading failed. A limit or an interrupt is no
    /// such reason, and stays an error.
    pub(crate) fn excuse(failure: Failure, statement: Span) -> Outcome<Failure> {
        match failure.kind() {
            FailureKind::Input => Ok(failure.at(statement)),
            _ => Err(failure.at(statement)),
        }
    }

    /// The statement gives a name, which may be empty, to an ideal that is understood.
    pub(crate) fn written(&mut self, name: &str, generators: &Generators, statement: Span) {
        let is_basis = generators.listing == Listing::Basis;
        let is_stand_in = is_basis && !self.is_chosen(name) && self.wanted != Some(name);
        if is_stand_in && self.choice.as_ref().is_some_and(|own| !own.is_stand_in) {
            self.pass_over(statement);
            return;
        }
        let ideal = match self.uncertain_end {
            None => Ok(generators.ideal.clone()),
            Some(end) => Err(
                Failure::new("the script may stop here, before its last ideal")
                    .at(end)
                    .hint("nothing is run, so a condition is not decided"),
            ),
        };
        self.choose(name, statement.start, ideal, is_stand_in);
    }

    /// A statement that is passed over gives a name to what is an ideal, or looks like one.
    pub(crate) fn unknown_ideal(&mut self, name: &str, unknown: &Unknown, position: usize) {
        let needs_it = self.choice.is_none() || self.is_chosen(name) || self.wanted == Some(name);
        if needs_it || !unknown.is_computed {
            self.choose(name, position, Err(unknown.reason.clone()), false);
        } else if self.computed.is_none() {
            self.computed = Some(Mention {
                name: name.into(),
                position,
            });
        }
    }

    /// A statement that is passed over may have changed the names that pass `is_changed`.
    pub(crate) fn changed(&mut self, is_changed: impl Fn(&str) -> bool, reason: &Failure) {
        if let Some(choice) = &mut self.choice
            && choice.ideal.is_ok()
            && is_changed(&choice.mention.name)
        {
            choice.ideal = Err(reason.clone());
        }
    }

    fn is_chosen(&self, name: &str) -> bool {
        let choice = self.choice.as_ref();
        !name.is_empty() && choice.is_some_and(|choice| choice.mention.name == name)
    }

    fn choose(&mut self, name: &str, position: usize, ideal: Outcome<Ideal>, is_stand_in: bool) {
        if self.wanted.is_some_and(|wanted| wanted != name) {
            return;
        }
        self.has_several |= self.choice.is_some() && !self.is_chosen(name);
        self.computed = None;
        let name = name.into();
        self.choice = Some(Choice {
            mention: Mention { name, position },
            ideal,
            is_stand_in,
        });
    }

    /// The statement declares a name again. What it held before counts as another ideal.
    pub(crate) fn redeclared(&mut self, name: &str) {
        self.has_several |= self.is_chosen(name);
    }

    pub(crate) fn obstacle(&mut self, reason: &Failure) {
        self.obstacle.get_or_insert_with(|| reason.clone());
    }

    pub(crate) fn may_end_at(&mut self, span: Span) {
        self.uncertain_end.get_or_insert(span);
    }

    pub(crate) fn pass_over(&mut self, statement: Span) {
        if self.passed_over.last() != Some(&statement) {
            self.passed_over.push(statement);
        }
    }

    /// Warns of a reading that the writer may not have meant.
    pub(crate) fn warn(&mut self, span: Span, warning: impl FnOnce() -> String) {
        self.warning_count += 1;
        if self.warnings.len() < MOST_NOTES {
            let place = self.place(span.start);
            self.warnings
                .push(format!("{place}: warning: {}", warning()));
        }
    }

    /// The ideal that is read.
    pub(crate) fn finish(mut self, notes: &mut Vec<String>) -> Outcome<Data> {
        let Some(choice) = self.choice.take() else {
            return Err(self.nothing_found());
        };
        let ideal = choice.ideal?;
        self.note_passed_over(notes);
        let file = &self.source.name;
        let unlisted = self.warning_count - self.warnings.len();
        notes.append(&mut self.warnings);
        if unlisted > 0 {
            notes.push(format!(
                "{file}: warning: there are {unlisted} more such places"
            ));
        }
        let read = self.describe(&choice.mention);
        if self.has_several && self.wanted.is_none() {
            notes.push(format!(
                "{file} declares several ideals; the last, {read}, was read; \
                 `read(file, \"name\")` takes another"
            ));
        }
        if let Some(computed) = &self.computed {
            let computed = self.describe(computed);
            notes.push(format!(
                "{file}: {read} was read, and not {computed}, which the script computes"
            ));
        }
        Ok(Data::System(
            ideal.ring().clone(),
            ideal.generators().to_vec(),
        ))
    }

    fn nothing_found(self) -> Failure {
        let end = self.source.text.trim_end().len();
        let failure = match (self.wanted, self.obstacle) {
            (Some(name), _) => Failure::new(format!("the file declares no ideal `{name}`")),
            (None, Some(obstacle)) => obstacle,
            (None, None) => Failure::new("the file ends without declaring a ring and an ideal")
                .hint("nothing is run, so an ideal must be written out, outside any procedure"),
        };
        failure.at(Span::new(end, end))
    }

    fn note_passed_over(&self, notes: &mut Vec<String>) {
        for &span in self.passed_over.iter().take(MOST_NOTES) {
            let text = shorten(self.source.slice(span), 200);
            let words: Vec<&str> = text.split_whitespace().collect();
            let statement = shorten(&words.join(" "), 40);
            let place = self.place(span.start);
            notes.push(format!("{place}: `{statement}` was passed over"));
        }
        if let Some(next) = self.passed_over.get(MOST_NOTES) {
            notes.push(format!(
                "{}: from here on, {} more were passed over",
                self.place(next.start),
                self.passed_over.len() - MOST_NOTES
            ));
        }
    }

    fn place(&self, position: usize) -> String {
        let (line, _) = self.source.position(position);
        format!("{}:{line}", self.source.name)
    }

    fn describe(&self, mention: &Mention) -> String {
        let (line, _) = self.source.position(mention.position);
        match mention.name.as_str() {
            "" => format!("the ideal on line {line}"),
            name => format!("`{name}` of line {line}"),
        }
    }
}
