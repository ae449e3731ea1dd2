//! The requests of the page, and their answers.

use std::io::{self, Cursor};
use std::path::Path;
use std::sync::Arc;

use serde_json::{Value as Json, json};

use super::browser::Browser;
use super::files::MemoryFiles;
use super::host::{Mode, PageHost, Surroundings};
use super::messages;
use crate::engine::polynomial::notation::Style;
use crate::language::commands;
use crate::language::eval::Flow;
use crate::language::render::{Page, diagnostic, sheet};
use crate::language::session::Session;
use crate::language::sheet::{AnswerFile, Mark, Seed, Seeding, Status};
use crate::language::syntax::{Failure, FailureKind, Outcome, Source};
use crate::language::value::Phrase;

/// The name of what is typed, and of the scripts that restore it.
const PROMPT: &str = "<prompt>";

/// One session, with its files.
pub struct Worker {
    session: Session,
    surroundings: Surroundings,
}

impl Worker {
    /// A session in which nothing is declared.
    pub fn new(browser: Browser) -> Self {
        let mut session = Session::default();
        session.options_mut().style = Style::Unicode;
        let surroundings = Surroundings {
            browser,
            files: MemoryFiles::new(browser),
            snapshots: Arc::default(),
            history: Vec::new(),
            columns: None,
            memory: isize::MAX.unsigned_abs(),
        };
        Self {
            session,
            surroundings,
        }
    }

    /// Does what a request asks. It is a line of JSON, and after that any text or file that it is
    /// about. The last message that this sends is of the type `done`.
    pub fn answer(&mut self, request: &[u8]) {
        let mut sections = request.splitn(2, |&byte| byte == b'\n');
        let head = serde_json::from_slice(sections.next().unwrap_or_default());
        let body = sections.next().unwrap_or_default();
        let message = match self.perform(&head.unwrap_or_default(), body) {
            Ok(result) => json!({ "type": "done", "result": result }),
            Err(failure) => json!({
                "type": "done",
                "error": messages::error(&diagnostic::report(&failure)),
                "isStopped": failure.kind() == FailureKind::Interrupted,
            }),
        };
        self.surroundings.browser.tell(&message);
    }

    fn perform(&mut self, request: &Json, body: &[u8]) -> Outcome<Json> {
        let word = |key: &str| request[key].as_str().unwrap_or("");
        let text = || String::from_utf8_lossy(body);
        let name = Path::new(word("name"));
        let file = || Source::from_file(name, io::Result::Ok(Cursor::new(body)));
        self.adopt_surroundings(request);
        match word("type") {
            "entry" => return self.run_and_keep(Mode::Entry, Source::new(PROMPT, text())),
            "script" => return self.run_and_keep(Mode::Script, file()?),
            "json" => return self.run_afresh(Mode::Json, file()?, word("seed")),
            "restore" => return self.run(Mode::Quiet, Source::new(PROMPT, text())),
            "sheet" => return self.run_afresh(Mode::Sheet, file()?, word("seed")),
            "mark" => return self.mark(word("answer"), &text()),
            "unfinished" => return Ok(self.session.is_unfinished(&text()).into()),
            "complete" => return Ok(self.completions(&text())),
            "commands" => return Ok(commands::all().map(command).collect()),
            "put" => self.surroundings.files.insert(name, body),
            "remove" => self.surroundings.files.remove(name),
            other => return Err(Failure::new(format!("unknown request `{other}`"))),
        }
        Ok(Json::Null)
    }

    /// Takes over whatever a request says of the page.
    fn adopt_surroundings(&mut self, request: &Json) {
        let size = |key: &str| usize::try_from(request[key].as_u64()?).ok();
        let surroundings = &mut self.surroundings;
        surroundings.columns = size("columns").or(surroundings.columns);
        surroundings.memory = size("memory").unwrap_or(surroundings.memory);
        if let Some(entries) = request["history"].as_array() {
            let entries = entries.iter().filter_map(Json::as_str);
            surroundings.history = entries.map(String::from).collect();
        }
    }

    fn run(&mut self, mode: Mode, source: Arc<Source>) -> Outcome<Json> {
        let host = PageHost::new(&self.surroundings, mode);
        self.session.run(host, source, mode.echo())?;
        Ok(Json::Null)
    }

    /// The statements before one that fails stand, so a snapshot follows in any case.
    fn run_and_keep(&mut self, mode: Mode, source: Arc<Source>) -> Outcome<Json> {
        let host = PageHost::new(&self.surroundings, mode);
        let flow = self.session.run(host.clone(), source.clone(), mode.echo());
        host.tell_end(&source);
        self.surroundings.send_snapshot(&self.session);
        Ok(json!({ "hasQuit": flow? == Flow::Quit }))
    }

    /// Runs a script in a new session, as the command line does.
    fn run_afresh(&mut self, mode: Mode, source: Arc<Source>, seed: &str) -> Outcome<Json> {
        self.session = Session::default();
        if let Some(seed) = Seed::new(seed) {
            self.session.options_mut().seeding = Seeding::fixed(seed);
        }
        self.run(mode, source)
    }

    /// Marks what stands in the box for an answer, as `--mark` would in a file.
    fn mark(&self, name: &str, text: &str) -> Outcome<Json> {
        let mut keys = self.session.sheet().iter();
        let Some(key) = keys.find(|key| key.question.name == name) else {
            return Err(Failure::new(format!("no question asks for `{name}`")));
        };
        let file = AnswerFile::new(text, std::slice::from_ref(&key.question));
        let host = PageHost::new(&self.surroundings, Mode::Quiet);
        let mark = match file.entry(0) {
            Ok(entry) => self.session.mark(host, key, entry)?,
            Err(reason) => Mark::new(&key.question, Status::Missing, Phrase::literal(reason)),
        };
        let reason = match mark.status {
            // The status says it all.
            Status::Missing => Vec::new(),
            Status::Right if mark.caveats.is_empty() => Vec::new(),
            _ => Page::parts(true, |page| page.line(0, &sheet::reason(&mark)?))?,
        };
        Ok(json!({
            "status": mark.status.json_name(),
            "earned": mark.earned(),
            "reason": messages::parts(&reason),
            "passedOver": file.passed_over(std::slice::from_ref(&mark)),
        }))
    }

    fn completions(&self, typed: &str) -> Json {
        let completions = self.session.completions(typed);
        json!({ "replaced": typed[completions.start..], "words": completions.words })
    }
}

fn command(command: &commands::Command) -> Json {
    json!({ "name": command.name, "usage": command.usage(), "summary": command.summary })
}
