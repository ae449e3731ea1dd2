//! Runs input on a thread of its own, and watches the keyboard, the clock and the memory meanwhile.
//!
//! The engine polls its interrupt often, but one operation on an enormous number cannot. If the
//! thread does not stop in time, it is silenced and left to end by itself, and the session goes on
//! from the last finished statement.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{fmt, mem, thread};

use super::{ctrl_c, memory};
use crate::engine::work::{Cause, Interrupt, Progress, Settings};
use crate::language::eval::STACK_BYTES;
use crate::language::eval::host::Checkpoint;
use crate::language::session::Session;
use crate::language::syntax::{Failure, Outcome, Source, Span};
use crate::system::clock;

/// The time between looks at the running thread, short enough that Ctrl-C feels immediate.
const TICK: Duration = Duration::from_millis(10);
/// A statement can take a megabyte in a millisecond, so near the limit on memory the looks come
/// faster. The margin is far more than it takes in a usual tick.
const QUICK_TICK: Duration = Duration::from_millis(1);
const MEMORY_MARGIN: usize = 256 << 20;
/// How long a thread has to stop by itself.
const GRACE: Duration = Duration::from_millis(100);
/// The time between reports of activity, which give tenths of a second.
const REPORT_EVERY: Duration = Duration::from_millis(100);

/// The statement that is running.
struct Running {
    source: Arc<Source>,
    span: Span,
    /// The session as it stood before the statement.
    before: Session,
    started: Instant,
    progress: Option<Progress>,
}

/// The running statement, shared between the thread that runs it and the one that watches.
#[derive(Clone)]
struct Status(Arc<Mutex<Running>>);

impl Status {
    fn lock(&self) -> MutexGuard<'_, Running> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// What the running thread sends back when it ends.
struct Ended<T> {
    session: Session,
    outcome: Outcome<T>,
}

/// What has been seen of the memory in use during a run.
struct Usage {
    least: usize,
    is_near_limit: bool,
}

/// The watch on one run. The run's host holds it, and hands it each checkpoint.
pub(crate) struct Watch {
    /// The reading of the system's clock at which the run times out.
    deadline: Option<Duration>,
    interrupt: Interrupt,
    status: Status,
    is_abandoned: AtomicBool,
}

impl Watch {
    /// A watch on a source whose first statement has not been reached.
    pub(crate) fn new(source: Arc<Source>, session: &Session, deadline: Option<Duration>) -> Self {
        let running = Running {
            source,
            span: Span::default(),
            before: session.clone(),
            started: Instant::now(),
            progress: None,
        };
        Self {
            deadline,
            interrupt: Interrupt::new(),
            status: Status(Arc::new(Mutex::new(running))),
            is_abandoned: AtomicBool::new(false),
        }
    }

    /// It is false once the session has gone on without the running thread, which must then stay
    /// silent.
    pub(crate) fn is_live(&self) -> bool {
        !self.is_abandoned.load(Ordering::Relaxed)
    }

    /// The clock, the interrupt and the limits that the host is to give.
    pub(crate) fn settings(&self) -> Settings {
        let status = self.status.clone();
        let hear_progress = move |progress| status.lock().progress = Some(progress);
        Settings {
            interrupt: self.interrupt.clone(),
            clock: clock::now,
            deadline: self.deadline,
            memory: Some(memory::default_limit()),
            memory_in_use: || memory::in_use().unwrap_or(0),
            progress: Some(Arc::new(hear_progress)),
            ..Settings::default()
        }
    }

    pub(crate) fn checkpoint(&self, checkpoint: Checkpoint) {
        *self.status.lock() = Running {
            source: checkpoint.source.clone(),
            span: checkpoint.span,
            before: Session::from(checkpoint),
            started: Instant::now(),
            progress: None,
        };
    }

    /// Does a job on the session, and calls `report` at short intervals meanwhile.
    pub(crate) fn run<T: Send + 'static>(
        &self,
        session: &mut Session,
        job: impl FnOnce(&mut Session) -> Outcome<T> + Send + 'static,
        report: impl FnMut(Activity),
    ) -> Outcome<T> {
        let receiver = spawn(session.clone(), job)?;
        let ended = self.wait(&receiver, report);
        let mut running = self.status.lock();
        // A division may keep the host for good, so the host must not keep the session's values.
        let before = mem::take(&mut running.before);
        if let Some(ended) = ended {
            *session = ended.session;
            return ended.outcome;
        }
        self.is_abandoned.store(true, Ordering::Relaxed);
        *session = before;
        let failure = match self.interrupt.check() {
            Err(error) => Failure::from(error),
            // Nothing stopped the thread, so it has panicked.
            Ok(()) => {
                Failure::new("gbs met an internal fault here; please report it with this input")
            }
        };
        Err(failure.at(running.span).within(&running.source))
    }

    /// Waits for the running thread, and interrupts it if there is cause. It gives `None` if the
    /// thread died or did not stop in time.
    fn wait<T>(
        &self,
        receiver: &Receiver<Ended<T>>,
        mut report: impl FnMut(Activity),
    ) -> Option<Ended<T>> {
        let mut usage = Usage {
            least: usize::MAX,
            is_near_limit: true,
        };
        let mut next_report = clock::now() + REPORT_EVERY;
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
            if let Some(cause) = self.cause_to_stop(&mut usage) {
                self.interrupt.raise_for(cause);
                break;
            }
            if clock::now() >= next_report {
                next_report = clock::now() + REPORT_EVERY;
                report(self.activity());
            }
        }
        receiver.recv_timeout(GRACE).ok()
    }

    /// Why the running statement must stop, if it must. It keeps `usage` up to date.
    fn cause_to_stop(&self, usage: &mut Usage) -> Option<Cause> {
        if ctrl_c::take() {
            return Some(Cause::User);
        }
        let running = self.status.lock();
        let options = running.before.options().clone();
        let elapsed = running.started.elapsed();
        drop(running);
        let is_run_late = self.deadline.is_some_and(|end| clock::now() > end);
        let is_statement_late = options.timeout.is_some_and(|limit| elapsed > limit);
        if is_run_late || is_statement_late {
            return Some(Cause::Time);
        }
        let in_use = memory::in_use().unwrap_or(0);
        usage.least = in_use.min(usage.least);
        // Memory that earlier statements left with the allocator does not stop one that takes no
        // more.
        let limit = options.memory.unwrap_or_else(memory::default_limit);
        usage.is_near_limit = in_use.saturating_add(MEMORY_MARGIN) > limit;
        (in_use > limit.max(usage.least)).then_some(Cause::Memory)
    }

    fn activity(&self) -> Activity {
        let running = self.status.lock();
        Activity {
            elapsed: running.started.elapsed(),
            progress: running.progress,
        }
    }
}

/// Starts a thread that does the job.
fn spawn<T: Send + 'static>(
    mut session: Session,
    job: impl FnOnce(&mut Session) -> Outcome<T> + Send + 'static,
) -> Outcome<Receiver<Ended<T>>> {
    let (sender, receiver) = mpsc::channel();
    thread::Builder::new()
        .stack_size(STACK_BYTES)
        .spawn(move || {
            let outcome = job(&mut session);
            // Nobody listens if the thread was abandoned.
            let _ = sender.send(Ended { session, outcome });
        })
        .map_err(|error| Failure::limit(format!("cannot start a thread: {error}")))?;
    Ok(receiver)
}

/// How long the running statement has taken, and how far it has come.
#[derive(Clone, Copy)]
pub(crate) struct Activity {
    pub(crate) elapsed: Duration,
    progress: Option<Progress>,
}

impl fmt::Display for Activity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let seconds = self.elapsed.as_secs_f64();
        match self.progress {
            Some(progress) => write!(f, "{seconds:.1} s: {progress}"),
            None => write!(f, "{seconds:.1} s: working"),
        }
    }
}
