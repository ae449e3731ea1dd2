//! Runs input on a thread of its own, and watches the keyboard, the clock and the memory meanwhile.
//!
//! The engine polls its interrupt often, but one operation on an enormous number cannot. If the thread does not stop
//! in time it is silenced and left to end by itself, and the session goes on from the last finished statement.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, MutexGuard, Once, PoisonError};
use std::time::{Duration, Instant};

use crate::engine::polynomial::event::Progress;
use crate::engine::work::{self, Cause, Interrupt};
use crate::language::eval::{Environment, Evaluator, Flow, Host, STACK_BYTES};
use crate::language::formats::Format;
use crate::language::render::{Sink, View};
use crate::language::syntax::{Failure, Outcome, Source, Span};
use crate::shell::console::Console;
use crate::shell::memory;

const TICK: Duration = Duration::from_millis(10);
/// How long a thread has to stop by itself.
const GRACE: Duration = Duration::from_millis(100);
const PROGRESS_AFTER: Duration = Duration::from_millis(500);

static CTRL_C: AtomicBool = AtomicBool::new(false);

/// The asserts that passed and failed under `--check`.
#[derive(Default)]
pub(super) struct Tally {
    pub(super) passed: AtomicUsize,
    pub(super) failed: AtomicUsize,
}

pub(super) enum Task {
    Script,
    /// A foreign file, and whether to print its reduced basis.
    Import(Format, bool),
    /// A line at the prompt.
    Entry,
}

#[derive(Clone)]
pub(super) struct Session {
    pub(super) environment: Environment,
    pub(super) console: Arc<Console>,
    pub(super) history: Arc<Vec<String>>,
    pub(super) tally: Option<Arc<Tally>>,
    pub(super) deadline: Option<Duration>,
}

/// The statement that is running, and the state before it.
struct Checkpoint {
    environment: Environment,
    span: Span,
    source: Arc<Source>,
    started: Instant,
    progress: Option<Progress>,
}

/// What the running thread sees of the shell.
struct Link {
    session: Session,
    abridges: bool,
    is_abandoned: AtomicBool,
    checkpoint: Mutex<Checkpoint>,
}

impl Link {
    fn current(&self) -> MutexGuard<'_, Checkpoint> {
        self.checkpoint
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }

    fn is_live(&self) -> bool {
        !self.is_abandoned.load(Ordering::Relaxed)
    }
}

impl Sink for Link {
    fn write(&self, text: &str) -> Outcome<()> {
        work::poll()?;
        self.session.console.print(text)
    }
}

impl Host for Link {
    fn view(&self) -> View {
        View {
            abridges: self.abridges,
            ..self.session.console.view()
        }
    }

    fn note(&self, note: &str) {
        if self.is_live() {
            self.session.console.note("note", note);
        }
    }

    fn assertion(&self, outcome: Outcome<()>) -> Outcome<()> {
        let Some(tally) = self.session.tally.as_ref().filter(|_| self.is_live()) else {
            return outcome;
        };
        outcome
            .as_ref()
            .err()
            .into_iter()
            .for_each(|failure| self.session.console.report(failure));
        (if outcome.is_ok() {
            &tally.passed
        } else {
            &tally.failed
        })
        .fetch_add(1, Ordering::Relaxed);
        Ok(())
    }

    fn checkpoint(&self, environment: &Environment, source: &Arc<Source>, span: Span) {
        *self.current() = Checkpoint {
            environment: environment.clone(),
            span,
            source: source.clone(),
            started: Instant::now(),
            progress: None,
        };
    }

    fn history(&self) -> Vec<String> {
        self.session.history.to_vec()
    }
}

fn describe(progress: Option<Progress>, time: Duration) -> String {
    let detail = match progress {
        None => "working".into(),
        Some(Progress::Pairs {
            degree,
            waiting,
            basis,
        }) => {
            format!("degree {degree}, {waiting} pairs waiting, {basis} elements")
        }
        Some(Progress::Matrix {
            degree,
            waiting,
            rows,
            columns,
        }) => {
            format!("degree {degree}, {waiting} pairs, matrix {rows} x {columns}")
        }
        Some(Progress::Primes { used, lifted, of }) => {
            format!("{used} primes, {lifted} of {of} polynomials lifted")
        }
        Some(Progress::Walk { visited, of }) => {
            format!("changing the order: {visited} of {of} monomials")
        }
    };
    format!("{:.1} s: {detail} (Ctrl-C stops)", time.as_secs_f64())
}

fn perform(
    environment: &mut Environment,
    link: Arc<Link>,
    source: Arc<Source>,
    task: &Task,
) -> Outcome<Flow> {
    let mut evaluator = Evaluator::new(environment, link.clone(), source);
    let Task::Import(format, prints) = *task else {
        return evaluator.run(matches!(task, Task::Entry));
    };
    let name = evaluator.import(format)?;
    let statement = match (prints, format) {
        (false, _) => String::new(),
        (true, Format::FourTiTwo) => name.into(),
        (true, _) => format!("gb({name})"),
    };
    Evaluator::new(environment, link, Source::new("<command line>", statement)).run(false)
}

impl Session {
    pub(super) fn new(environment: Environment, console: Arc<Console>) -> Self {
        static HANDLER: Once = Once::new();
        // Without a handler, Ctrl-C still ends the process.
        HANDLER.call_once(|| drop(ctrlc::set_handler(|| CTRL_C.store(true, Ordering::Relaxed))));
        Self {
            environment,
            console,
            history: Arc::default(),
            tally: None,
            deadline: None,
        }
    }

    /// Forgets a Ctrl-C that came while nothing was running.
    pub(super) fn forget_interrupt() {
        CTRL_C.store(false, Ordering::Relaxed);
    }

    pub(super) fn run(&mut self, source: Arc<Source>, task: Task) -> Outcome<Flow> {
        let checkpoint = Checkpoint {
            environment: self.environment.clone(),
            span: Span::default(),
            source: source.clone(),
            started: Instant::now(),
            progress: None,
        };
        // A division may keep the link for good, so the link must not keep the session's values.
        let session = Self {
            environment: Environment::default(),
            ..self.clone()
        };
        let link = Arc::new(Link {
            session,
            abridges: matches!(task, Task::Entry),
            is_abandoned: AtomicBool::new(false),
            checkpoint: Mutex::new(checkpoint),
        });
        let interrupt = Interrupt::new();
        let reporter = link.clone();
        let settings = work::Settings {
            interrupt: interrupt.clone(),
            deadline: self.deadline,
            memory: Some(*memory::DEFAULT_LIMIT),
            progress: Some(Arc::new(move |progress| {
                reporter.current().progress = Some(progress)
            })),
            ..work::Settings::default()
        };
        let (sender, receiver) = mpsc::channel();
        let mut environment = self.environment.clone();
        let host = link.clone();
        let thread = std::thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn(move || {
                let outcome = work::with_settings(settings, || {
                    perform(&mut environment, host, source, &task)
                });
                // Nobody listens if the thread was abandoned.
                drop(sender.send((environment, outcome)));
            });
        thread.map_err(|error| Failure::limit(format!("cannot start a thread: {error}")))?;
        let ended = self.watch(&link, &interrupt, &receiver);
        self.console.progress(None);
        let (before, span, source) = {
            let mut checkpoint = link.current();
            (
                std::mem::take(&mut checkpoint.environment),
                checkpoint.span,
                checkpoint.source.clone(),
            )
        };
        let outcome;
        (self.environment, outcome) = ended.unwrap_or_else(|| {
            link.is_abandoned.store(true, Ordering::Relaxed);
            let failure = interrupt.check().map_or_else(Failure::from, |()| {
                Failure::new("gbs met an internal fault here; please report it with this input")
            });
            (before, Err(failure.at(span).within(&source)))
        });
        outcome
    }

    /// The thread's message, unless it died or had to be abandoned.
    fn watch<T>(
        &self,
        link: &Link,
        interrupt: &Interrupt,
        receiver: &mpsc::Receiver<T>,
    ) -> Option<T> {
        let mut least_memory = usize::MAX;
        for tick in 0u64.. {
            match receiver.recv_timeout(TICK) {
                Err(RecvTimeoutError::Timeout) => {}
                other => return other.ok(),
            }
            let (options, started, progress) = {
                let checkpoint = link.current();
                (
                    checkpoint.environment.options.clone(),
                    checkpoint.started,
                    checkpoint.progress,
                )
            };
            let in_use = memory::in_use().unwrap_or(0);
            least_memory = least_memory.min(in_use);
            if CTRL_C.swap(false, Ordering::Relaxed) {
                interrupt.raise_for(Cause::User);
            } else if self.deadline.is_some_and(|deadline| work::now() > deadline)
                || options
                    .timeout
                    .is_some_and(|limit| started.elapsed() > limit)
            {
                interrupt.raise_for(Cause::Time);
            } else if in_use
                > options
                    .memory
                    .unwrap_or(*memory::DEFAULT_LIMIT)
                    .max(least_memory)
            {
                // Memory that an earlier statement left with the allocator does not stop one that takes no more.
                interrupt.raise_for(Cause::Memory);
            }
            if interrupt.is_raised() {
                break;
            }
            if tick % 10 == 0 && started.elapsed() > PROGRESS_AFTER {
                self.console
                    .progress(Some(&describe(progress, started.elapsed())));
            }
        }
        receiver.recv_timeout(GRACE).ok()
    }
}
