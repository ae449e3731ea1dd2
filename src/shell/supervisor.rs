//! Runs input on a thread of its own, and watches the keyboard, the clock and the memory meanwhile.
//!
//! The engine polls its interrupt often, but one operation on an enormous number cannot. If the
//! thread does not stop in time, it is silenced and left to end by itself, and the session goes on
//! from the last finished statement.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, Once};
use std::time::Duration;
use std::{mem, thread};

use super::console::Console;
use super::host::{Showing, Status, Tally, TerminalHost};
use super::memory;
use crate::engine::Error;
use crate::engine::work::{Cause, Interrupt, Progress};
use crate::language::eval::{Echo, Flow, Host, STACK_BYTES};
use crate::language::formats::Format;
use crate::language::render::Printer;
use crate::language::session::Session;
use crate::language::syntax::{Failure, Outcome, Source};
use crate::system::clock;
use crate::system::sandbox::Sandbox;

/// The time between looks at the running thread, short enough that Ctrl-C feels immediate.
const TICK: Duration = Duration::from_millis(10);
/// A statement can take a megabyte in a millisecond, so near the limit on memory the looks come
/// faster. The margin is far more than it takes in a usual tick.
const QUICK_TICK: Duration = Duration::from_millis(1);
const MEMORY_MARGIN: usize = 256 << 20;
/// How long a thread has to stop by itself.
const GRACE: Duration = Duration::from_millis(100);
/// A statement that ends sooner than this shows no progress line, which would only flicker.
const PROGRESS_AFTER: Duration = Duration::from_millis(500);
/// The progress line gives tenths of a second, and is redrawn as often.
const REDRAW: Duration = Duration::from_millis(100);

static CTRL_C: AtomicBool = AtomicBool::new(false);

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

/// What the running thread sends back when it ends.
struct Ended<T> {
    session: Session,
    outcome: Outcome<T>,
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
        static HANDLER: Once = Once::new();
        HANDLER.call_once(|| {
            // If no handler can be set, Ctrl-C still ends the process.
            let _ = ctrlc::set_handler(|| CTRL_C.store(true, Ordering::Relaxed));
        });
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
        CTRL_C.store(false, Ordering::Relaxed);
    }

    /// Fails if a Ctrl-C came between runs, or during one too short to notice it.
    pub(super) fn check_interrupt() -> Outcome<()> {
        if CTRL_C.swap(false, Ordering::Relaxed) {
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
        let receiver = self.spawn(host.clone(), job)?;
        let ended = watch(&host, &receiver);
        self.console.clear_progress();
        let mut running = host.status.lock();
        // A division may keep the host for good, so the host must not keep the session's values.
        let before = mem::take(&mut running.before);
        if let Some(Ended { session, outcome }) = ended {
            self.session = session;
            return outcome;
        }
        host.is_abandoned.store(true, Ordering::Relaxed);
        self.session = before;
        let failure = match host.interrupt.check() {
            Err(error) => Failure::from(error),
            // Nothing stopped the thread, so it has panicked.
            Ok(()) => {
                Failure::new("gbs met an internal fault here; please report it with this input")
            }
        };
        Err(failure.at(running.span).within(&running.source))
    }

    fn host_for(&self, source: &Arc<Source>, task: Task) -> TerminalHost {
        TerminalHost {
            console: self.console.clone(),
            history: self.history.clone(),
            tally: self.tally.clone(),
            showing: self.showing,
            sandbox: self.sandbox.clone(),
            abridges: matches!(task, Task::Entry),
            deadline: self.deadline,
            interrupt: Interrupt::new(),
            status: Status::new(source.clone(), self.session.clone()),
            printer: Printer::default(),
            is_abandoned: AtomicBool::new(false),
        }
    }

    /// Starts a thread that does the job in a copy of the session.
    fn spawn<T: Send + 'static>(
        &self,
        host: Arc<dyn Host>,
        job: impl FnOnce(&mut Session, Arc<dyn Host>) -> Outcome<T> + Send + 'static,
    ) -> Outcome<Receiver<Ended<T>>> {
        let (sender, receiver) = mpsc::channel();
        let mut session = self.session.clone();
        thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn(move || {
                let outcome = job(&mut session, host);
                // Nobody listens if the thread was abandoned.
                let _ = sender.send(Ended { session, outcome });
            })
            .map_err(|error| Failure::limit(format!("cannot start a thread: {error}")))?;
        Ok(receiver)
    }
}

/// Waits for the running thread, and interrupts it if there is cause. It gives `None` if the thread
/// died or did not stop in time.
fn watch<T>(host: &TerminalHost, receiver: &Receiver<Ended<T>>) -> Option<Ended<T>> {
    let mut usage = Usage {
        least: usize::MAX,
        is_near_limit: true,
    };
    let mut next_redraw = Duration::ZERO;
    loop {
        let tick = if usage.is_near_limit {
            QUICK_TICK
        } else {
            TICK
        };
        match receiver.recv_timeout(tick) {
            Ok(ended) => return Some(ended),
            Err(RecvTimeoutError::Disconnected) => return None,
            Err(RecvTimeoutError::Timeout) => {}
        }
        if let Some(cause) = cause_to_stop(host, &mut usage) {
            host.interrupt.raise_for(cause);
            break;
        }
        if clock::now() >= next_redraw {
            next_redraw = clock::now() + REDRAW;
            show_progress(host);
        }
    }
    receiver.recv_timeout(GRACE).ok()
}

/// What has been seen of the memory in use during a run.
struct Usage {
    least: usize,
    is_near_limit: bool,
}

/// Why the running statement must stop, if it must. It keeps `usage` up to date.
fn cause_to_stop(host: &TerminalHost, usage: &mut Usage) -> Option<Cause> {
    if CTRL_C.swap(false, Ordering::Relaxed) {
        return Some(Cause::User);
    }
    let running = host.status.lock();
    let options = running.before.options().clone();
    let elapsed = running.started.elapsed();
    drop(running);
    let is_run_late = host.deadline.is_some_and(|end| clock::now() > end);
    let is_statement_late = options.timeout.is_some_and(|limit| elapsed > limit);
    if is_run_late || is_statement_late {
        return Some(Cause::Time);
    }
    let in_use = memory::in_use().unwrap_or(0);
    usage.least = in_use.min(usage.least);
    // Memory that earlier statements left with the allocator does not stop one that takes no more.
    let limit = options.memory.unwrap_or_else(memory::default_limit);
    usage.is_near_limit = in_use.saturating_add(MEMORY_MARGIN) > limit;
    (in_use > limit.max(usage.least)).then_some(Cause::Memory)
}

fn show_progress(host: &TerminalHost) {
    let running = host.status.lock();
    let elapsed = running.started.elapsed();
    let progress = running.progress;
    drop(running);
    if elapsed > PROGRESS_AFTER {
        let seconds = elapsed.as_secs_f64();
        let detail = progress.map_or_else(|| "working".into(), describe);
        let line = format!("{seconds:.1} s: {detail} (Ctrl-C stops)");
        host.console.show_progress(&line);
    }
}

fn describe(progress: Progress) -> String {
    match progress {
        Progress::Pairs {
            degree,
            waiting,
            basis,
        } => format!("degree {degree}, {waiting} pairs waiting, {basis} elements"),
        Progress::Matrix {
            degree,
            waiting,
            rows,
            columns,
        } => format!("degree {degree}, {waiting} pairs, matrix {rows} x {columns}"),
        Progress::Primes { used, lifted, of } => {
            format!("{used} primes, {lifted} of {of} polynomials lifted")
        }
        Progress::Isolating { found, degree } => {
            format!("{found} roots isolated, of a polynomial of degree {degree}")
        }
        Progress::Solutions { done, of } => format!("{done} of {of} solutions rounded"),
        Progress::Walk { visited, of } => {
            format!("changing the order: {visited} of {of} monomials")
        }
    }
}
