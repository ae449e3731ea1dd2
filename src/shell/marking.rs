//! `--mark`: marking the files of a class against a sheet.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use super::answer_files::{Listing, Submission, has_extension};
use super::arguments::Arguments;
use super::host::Showing;
use super::supervisor::{Supervisor, Task};
use crate::engine::polynomial::notation::Style;
use crate::language::eval::Key;
use crate::language::render::sheet::printable;
use crate::language::render::{Page, View, diagnostic, latex};
use crate::language::session::Session;
use crate::language::sheet::{AnswerFile, Entry, Mark, Marks, Question, Seeding, Status, report};
use crate::language::syntax::{Failure, FailureKind, Outcome, Source};
use crate::language::value::Phrase;
use crate::system::clock;
use crate::system::disk::Disk;
use crate::system::files::Files;

/// The time for one answer unless `--timeout` gives another. Counted work ends an answer long
/// before this, so it guards only against work that goes uncounted.
const LONGEST_ANSWER: Duration = Duration::from_secs(60);

/// Marks the files after the first against the sheet in the first.
pub(super) fn run(fresh: &Supervisor, arguments: &Arguments) -> Outcome<()> {
    let [sheet_path, paths @ ..] = &arguments.files[..] else {
        return Err(needs_files());
    };
    let listing = Listing::of(paths)?;
    let submissions = listing.submissions(sheet_path);
    if submissions.is_empty() {
        return Err(needs_files());
    }
    if let Some(report) = &arguments.report {
        check_report(report, sheet_path, &listing.paths)?;
    }
    let marker = Marker {
        fresh,
        arguments,
        source: Source::from_file(sheet_path, Disk.open(sheet_path))?,
    };
    let sheet = marker.set_sheet(fresh.clone(), Showing::Notes)?;
    for path in &listing.skipped {
        let path = path.display();
        marker.note(&format!(
            "{path} was not marked: it is no .gbs or .txt file"
        ));
    }
    let mut class = Vec::new();
    for submission in &submissions {
        let marks = marker.mark_submission(&sheet, submission)?;
        for note in &marks.notes {
            marker.note(&format!("{}: {note}", submission.name));
        }
        class.push(marks);
    }
    // The report comes first, so that it is written even if nobody reads the table to its end.
    let written = match &arguments.report {
        Some(path) => write_report(path, &report::csv(&sheet.questions, &class)),
        None => Ok(()),
    };
    let printed = marker.print(&sheet, &class);
    written.and(printed)
}

fn needs_files() -> Failure {
    Failure::new("--mark needs a sheet, and then at least one file of answers")
        .hint("for example `gbs --mark sheet.gbs answers/*.gbs`")
}

/// Refuses a report that would take the place of the sheet or of anyone's answers.
fn check_report(report: &Path, sheet: &Path, answers: &[PathBuf]) -> Outcome<()> {
    let name = report.display();
    if let Some(identity) = Disk.identity(report) {
        let is_report = |path: &Path| Disk.identity(path).as_ref() == Some(&identity);
        if is_report(sheet) || answers.iter().any(|path| is_report(path)) {
            let message = format!("the report would overwrite {name}, which is to be read");
            return Err(Failure::new(message).hint("give the report a name of its own"));
        }
        // A link called marks.csv must not lead to a file of another kind.
        if identity.is_file() && !has_extension(&identity, &["csv"]) {
            return Err(not_a_report(report));
        }
    } else if !has_extension(report, &["csv"]) && !report.exists() {
        return Err(not_a_report(report));
    }
    Ok(())
}

/// In `--report answers/*.gbs`, the first student's file would be taken for the report.
fn not_a_report(path: &Path) -> Failure {
    let name = path.display();
    Failure::new(format!("the report must be a .csv file, and {name} is not"))
        .hint("for example `--report marks.csv`")
}

fn write_report(path: &Path, text: &str) -> Outcome<()> {
    let written = Disk.replace(path).and_then(|mut draft| {
        draft.write_all(text.as_bytes())?;
        draft.finish()?;
        draft.commit()
    });
    written
        .map_err(|error| Failure::new(format!("cannot write {}: {}", path.display(), error.kind())))
}

/// A sheet that has been run.
struct Sheet {
    supervisor: Supervisor,
    keys: Vec<Arc<Key>>,
    questions: Vec<Arc<Question>>,
}

impl Sheet {
    /// Whether its marks can stand in the same columns as those of another.
    fn has_columns_of(&self, other: &Self) -> bool {
        let column = |question: &Arc<Question>| (question.name.clone(), question.marks);
        let own = self.questions.iter().map(column);
        own.eq(other.questions.iter().map(column))
    }

    /// The marks of a file that none of the answers could be taken from.
    fn lost(&self, status: Status, failure: &Failure) -> Marks {
        let lost = |question| Mark::failed(question, status, failure);
        Marks {
            answers: self.questions.iter().map(lost).collect(),
            ..Marks::default()
        }
    }
}

struct Marker<'a> {
    fresh: &'a Supervisor,
    arguments: &'a Arguments,
    /// The text of the sheet.
    source: Arc<Source>,
}

impl Marker<'_> {
    fn set_sheet(&self, mut supervisor: Supervisor, showing: Showing) -> Outcome<Sheet> {
        supervisor.showing = showing;
        supervisor.run(self.source.clone(), Task::Script)?;
        let keys = supervisor.session.sheet().to_vec();
        if keys.is_empty() {
            let message = format!("{} asks no question", self.source.name);
            return Err(Failure::new(message)
                .hint("the sheet, with its `ask` statements, goes before the files of answers"));
        }
        Ok(Sheet {
            questions: keys.iter().map(|key| key.question.clone()).collect(),
            keys,
            supervisor,
        })
    }

    /// Marks a file against the common sheet, or against the student's own version of it.
    fn mark_submission(&self, common: &Sheet, submission: &Submission) -> Outcome<Marks> {
        let source = self.arguments.seed_from;
        let mut marks = match source.and_then(|source| submission.seed(source)) {
            None => self.mark_file(common, submission)?,
            Some(seed) => {
                let mut supervisor = self.fresh.clone();
                supervisor.session.options_mut().seeding = Seeding::fixed(seed.clone());
                let marks = match self.own_sheet(supervisor, common) {
                    Ok(own) => self.mark_file(&own, submission)?,
                    Err(failure) if ends_marking(&failure) => return Err(failure),
                    Err(failure) => {
                        let message = format!("the sheet fails for the seed {seed}: {failure}");
                        common.lost(Status::Undecided, &Failure::new(message))
                    }
                };
                Marks {
                    seed: Some(seed),
                    ..marks
                }
            }
        };
        marks.file = Some(submission.name.clone());
        Ok(marks)
    }

    fn own_sheet(&self, supervisor: Supervisor, common: &Sheet) -> Outcome<Sheet> {
        let own = self.set_sheet(supervisor, Showing::Nothing)?;
        if !own.has_columns_of(common) {
            let message = "its answers and their marks must be the same for every seed";
            return Err(Failure::new(message));
        }
        Ok(own)
    }

    fn mark_file(&self, sheet: &Sheet, submission: &Submission) -> Outcome<Marks> {
        Supervisor::check_interrupt()?;
        let file = match submission.text() {
            Ok(text) => AnswerFile::new(&text, &sheet.questions),
            Err(failure) => return Ok(sheet.lost(Status::Unreadable, &failure)),
        };
        let mut answers = Vec::new();
        for (place, key) in sheet.keys.iter().enumerate() {
            answers.push(match file.entry(place) {
                Ok(entry) => self.mark_entry(sheet, key, entry)?,
                Err(reason) => Mark::new(&key.question, Status::Missing, Phrase::literal(reason)),
            });
        }
        Ok(Marks {
            file: None,
            seed: sheet.questions[0].seed.clone(),
            notes: Vec::from_iter(file.passed_over(&answers)),
            answers,
        })
    }

    /// Marks an answer on a thread of its own, so that whatever stops it costs that answer alone.
    fn mark_entry(&self, sheet: &Sheet, key: &Arc<Key>, entry: &Entry) -> Outcome<Mark> {
        let mut supervisor = sheet.supervisor.clone();
        let time = self.arguments.timeout.unwrap_or(LONGEST_ANSWER);
        supervisor.deadline = clock::now().checked_add(time);
        let job = {
            let key = key.clone();
            let entry = entry.clone();
            move |session: &mut _, host| Session::mark(session, host, &key, &entry)
        };
        match supervisor.supervise(self.source.clone(), Task::Script, job) {
            Err(failure) if !ends_marking(&failure) => Ok(Mark {
                lines: Some(entry.line..=entry.line),
                ..Mark::failed(&key.question, Status::Undecided, &failure)
            }),
            outcome => outcome,
        }
    }

    fn note(&self, note: &str) {
        let console = &self.fresh.console;
        let remark = diagnostic::remark("note", &printable(note), console.error_view());
        console.print_error(&remark);
    }

    fn print(&self, sheet: &Sheet, class: &[Marks]) -> Outcome<()> {
        let console = &self.fresh.console;
        let view = View {
            style: self.arguments.style.unwrap_or_default(),
            ..console.view()
        };
        let text = Page::text(view, |page| page.class(&sheet.questions, class))?;
        if view.style == Style::Latex && !view.is_json {
            return console.print(&[latex::OPENING, &text, latex::CLOSING].concat());
        }
        console.print(&text)
    }
}

fn ends_marking(failure: &Failure) -> bool {
    matches!(
        failure.kind(),
        FailureKind::Interrupted | FailureKind::ClosedOutput
    )
}
