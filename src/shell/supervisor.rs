//! The session of the terminal, whose runs are watched.

use std::sync::Arc;
use std::time::Duration;

use super::console::Console;
use super::host::{Showing, Tally, TerminalHost};
use crate::engine::Error;
use crate::language::eval::{Echo, Flow, Host};
use crate::language::formats::Format;
use crate::language::render::Printer;
use crate::language::session::Session;
use crate::language::syntax::{Outcome, Source};
use crate::supervision::{Activity, Watch, ctrl_c};
use crate::system::sandbox::Sandbox;

/// A statement that ends sooner than this shows no progress line, which would only flicker.
const PROGRESS_AFTER: Duration = Duration::from_millis(500);

/// What to do with a source.
#[derive(Clone, Copy)]
pub(super) enum Task {
    Script,
    /// An entry at the prompt, which echoes what it binds and abridges huge results.
    Entry,
    /// Binds the data of a foreign file.
    Import(Format),
    /// Binds the data, and shows the reduced basis of a system, or a matrix as it is.
    ImportAndShow(Format),
}

impl Task {
    fn perform(
        self,
        session: &mut Session,
        host: Arc<dyn Host>,
        source: Arc<Source>,
    ) -> Outcome<Flow> {
        match self {
            Self::Script => session.run(host, source, Echo::Off),
            Self::Entry => session.run(host, source, Echo::On),
            Self::Import(format) => {
                session.import(host, source, format)?;
                Ok(Flow::Continue)
            }
            Self::ImportAndShow(format) => {
                let name = session.import(host.clone(), source, format)?;
                let statement = match format {
                    Format::FourTiTwo => name.to_string(),
                    _ => format!("gb({name})"),
                };
                session.run(host, Source::new("<command line>", statement), Echo::Off)
            }
        }
    }
}

/// A session, and what each of its runs needs from the shell.
#[derive(Clone)]
pub(super) struct Supervisor {
    pub(super) session: Session,
    pub(super) console: Arc<Console>,
    pub(super) history: Arc<Vec<String>>,
    /// With a tally, failed asserts are counted and do not stop a run.
    pub(super) tally: Option<Arc<Tally>>,
    pub(super) showing: Showing,
    /// With a sandbox, scripts reach only its files.
    pub(super) sandbox: Option<Arc<Sandbox>>,
    /// The reading of the system's clock at which a run times out.
    pub(super) deadline: Option<Duration>,
}

impl Supervisor {
    /// From now on Ctrl-C stops the running statement, and no longer the process.
    pub(super) fn new(session: Session, console: Arc<Console>) -> Self {
        ctrl_c::take_over();
        Self {
            session,
            console,
            history: Arc::default(),
            tally: None,
            showing: Showing::Results,
            sandbox: None,
            deadline: None,
        }
    }

    /// Forgets a Ctrl-C that came while nothing was running.
    pub(super) fn forget_interrupt() {
        ctrl_c::take();
    }

    /// Fails if a Ctrl-C came between runs, or during one too short to notice it.
    pub(super) fn check_interrupt() -> Outcome<()> {
        if ctrl_c::take() {
            return Err(Error::Interrupted.into());
        }
        Ok(())
    }

    pub(super) fn run(&mut self, source: Arc<Source>, task: Task) -> Outcome<Flow> {
        self.supervise(source.clone(), task, move |session, host| {
            task.perform(session, host, source)
        })
    }

    /// Runs any job on the session, under the host that `task` would have for `source`.
    pub(super) fn supervise<T: Send + 'static>(
        &mut self,
        source: Arc<Source>,
        task: Task,
        job: impl FnOnce(&mut Session, Arc<dyn Host>) -> Outcome<T> + Send + 'static,
    ) -> Outcome<T> {
        let host = Arc::new(self.host_for(&source, task));
        let shared = host.clone();
        let show_progress = |activity: Activity| {
            if activity.elapsed > PROGRESS_AFTER {
                let line = format!("{activity} (Ctrl-C stops)");
                self.console.show_progress(&line);
            }
        };
        let job = move |session: &mut Session| job(session, shared);
        let outcome = host.watch.run(&mut self.session, job, show_progress);
        self.console.clear_progress();
        outcome
    }

    fn host_for(&self, source: &Arc<Source>, task: Task) -> TerminalHost {
        TerminalHost {
            console: self.console.clone(),
            history: self.history.clone(),
            tally: self.tally.clone(),
            showing: self.showing,
            sandbox: self.sandbox.clone(),
            abridges: matches!(task, Task::Entry),
            watch: Watch::new(source.clone(), &self.session, self.deadline),
            printer: Printer::default(),
        }
    }
}
