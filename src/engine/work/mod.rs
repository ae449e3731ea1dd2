//! Supervision of a computation: its interrupt, budget, threads, listeners and caveats.
//!
//! All of it is scoped to the calling thread, so that arithmetic as deep as a gcd inside a coefficient can be
//! interrupted without a handle in every signature. [`parallel_map`] carries the scope over to other threads.

pub(crate) mod error;
pub(crate) mod limits;

use std::cell::{Cell, RefCell};
use std::rc::Rc;
use std::sync::atomic::{AtomicU8, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use rayon::prelude::*;

use crate::engine::polynomial::event::{Event, Progress};
use crate::engine::{Error, Polynomial, Result};

/// A handle that stops a computation from another thread.
///
/// ```
/// let interrupt = gbshell::Interrupt::new();
/// interrupt.clone().raise();
/// assert!(interrupt.is_raised());
/// ```
#[derive(Debug, Clone, Default)]
pub struct Interrupt(Arc<AtomicU8>);

/// Why an [`Interrupt`] was raised.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Cause {
    User = 1,
    Time = 2,
    Memory = 3,
}

impl Interrupt {
    /// A handle that has not been raised.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes every computation that holds this handle return [`Error::Interrupted`].
    pub fn raise(&self) {
        self.raise_for(Cause::User);
    }

    /// Whether the handle has been raised.
    pub fn is_raised(&self) -> bool {
        self.check().is_err()
    }

    pub(crate) fn raise_for(&self, cause: Cause) {
        // The first cause stands.
        let _ = self
            .0
            .compare_exchange(0, cause as u8, Ordering::Relaxed, Ordering::Relaxed);
    }

    pub(crate) fn check(&self) -> Result<()> {
        match self.0.load(Ordering::Relaxed) {
            0 => Ok(()),
            cause if cause == Cause::Time as u8 => Err(Error::TimedOut),
            cause if cause == Cause::Memory as u8 => Err(Error::OutOfMemory),
            _ => Err(Error::Interrupted),
        }
    }
}

#[derive(Clone, Default)]
pub(crate) struct Settings {
    pub(crate) interrupt: Interrupt,
    pub(crate) deadline: Option<Instant>,
    /// Forbids results that rest on random choices.
    pub(crate) proof: bool,
    /// `None` uses every core.
    pub(crate) threads: Option<usize>,
    /// The most bytes that one allocation may ask for.
    pub(crate) memory: Option<usize>,
    pub(crate) progress: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
}

/// What a result rests on besides its input.
#[derive(Debug, Clone, Default)]
pub(crate) struct Caveats {
    /// It rests on random choices.
    pub(crate) probable: bool,
    /// Polynomials in the parameters that were taken to be nonzero.
    pub(crate) nonzero: Vec<Polynomial>,
}

type Listener = Rc<dyn Fn(Event) -> Result<()>>;

thread_local! {
    static SETTINGS: RefCell<Settings> = RefCell::default();
    static LISTENER: RefCell<Option<Listener>> = const { RefCell::new(None) };
    static CAVEATS: RefCell<Caveats> = RefCell::default();
    static SPENT: Cell<u64> = const { Cell::new(0) };
    static BUDGET: Cell<u64> = const { Cell::new(u64::MAX) };
    static NEXT_POLL: Cell<u64> = const { Cell::new(0) };
}

/// Units of work between looks at the interrupt: well under a millisecond.
const POLL_INTERVAL: u64 = 30_000;

fn scoped<V: 'static, T>(
    slot: &'static std::thread::LocalKey<RefCell<V>>,
    value: V,
    task: impl FnOnce() -> T,
) -> (T, V) {
    let outer = slot.replace(value);
    let result = task();
    (result, slot.replace(outer))
}

pub(crate) fn settings() -> Settings {
    SETTINGS.with_borrow(Settings::clone)
}

pub(crate) fn with_settings<T>(settings: Settings, task: impl FnOnce() -> T) -> T {
    NEXT_POLL.set(0);
    scoped(&SETTINGS, settings, task).0
}

pub(crate) fn proof_required() -> bool {
    SETTINGS.with_borrow(|settings| settings.proof)
}

pub(crate) fn with_proof<T>(proof: bool, task: impl FnOnce() -> T) -> T {
    with_settings(
        Settings {
            proof,
            ..settings()
        },
        task,
    )
}

/// Counts work, a unit being about one multiplication of words, and stops if asked to or over budget.
#[inline]
pub(crate) fn spend(units: usize) -> Result<()> {
    let spent = SPENT.get().saturating_add(units as u64);
    SPENT.set(spent);
    if spent < NEXT_POLL.get() {
        Ok(())
    } else {
        settle(spent)
    }
}

#[cold]
fn settle(spent: u64) -> Result<()> {
    poll()?;
    if spent > BUDGET.get() {
        return Err(Error::OverBudget);
    }
    NEXT_POLL.set(spent.saturating_add(POLL_INTERVAL).min(BUDGET.get()));
    Ok(())
}

/// Stops if asked to, without counting work.
pub(crate) fn poll() -> Result<()> {
    SETTINGS.with_borrow(|settings| {
        settings.interrupt.check()?;
        if settings
            .deadline
            .is_some_and(|deadline| Instant::now() >= deadline)
        {
            Err(Error::TimedOut)
        } else {
            Ok(())
        }
    })
}

/// Refuses an allocation that alone would pass the memory limit.
pub(crate) fn reserve(bytes: usize) -> Result<()> {
    let limit = SETTINGS
        .with_borrow(|settings| settings.memory)
        .unwrap_or(isize::MAX as usize);
    if bytes > limit {
        Err(Error::OutOfMemory)
    } else {
        Ok(())
    }
}

/// Runs `task`, giving up with `None` after `units` of counted work. The outcome never depends on the clock.
pub(crate) fn within_budget<T>(units: u64, task: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
    let outer = BUDGET.get();
    BUDGET.set(outer.min(SPENT.get().saturating_add(units)));
    NEXT_POLL.set(0);
    let (result, caveats) = collect_caveats(task);
    BUDGET.set(outer);
    match result {
        Err(Error::OverBudget) if SPENT.get() <= outer => Ok(None),
        other => {
            rest_on(&caveats);
            other.map(Some)
        }
    }
}

/// As [`within_budget`], but a listener hears nothing of an attempt that is given up.
pub(crate) fn attempt<T>(units: u64, task: impl Fn() -> Result<T>) -> Result<Option<T>> {
    match quietly(|| within_budget(units, &task))? {
        Some(_) if is_explaining() => task().map(Some),
        outcome => Ok(outcome),
    }
}

/// Runs `task`, giving up with `None` after `time`.
pub(crate) fn within_time<T>(
    time: Duration,
    task: impl FnOnce() -> Result<T>,
) -> Result<Option<T>> {
    let mut inner = settings();
    inner.deadline = [inner.deadline, Instant::now().checked_add(time)]
        .into_iter()
        .flatten()
        .min();
    match with_settings(inner, task) {
        Err(Error::TimedOut) => poll().map(|()| None),
        other => other.map(Some),
    }
}

pub(crate) fn threads() -> usize {
    let all = || std::thread::available_parallelism().map_or(1, usize::from);
    static ALL: std::sync::OnceLock<usize> = std::sync::OnceLock::new();
    SETTINGS
        .with_borrow(|settings| settings.threads)
        .unwrap_or_else(|| *ALL.get_or_init(all))
        .max(1)
}

fn pool(threads: usize) -> Option<Arc<rayon::ThreadPool>> {
    static POOL: Mutex<Option<Arc<rayon::ThreadPool>>> = Mutex::new(None);
    let mut pool = POOL.lock().unwrap_or_else(PoisonError::into_inner);
    if pool
        .as_ref()
        .is_none_or(|pool| pool.current_num_threads() != threads)
    {
        *pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .stack_size(16 << 20)
            .build()
            .ok()
            .map(Arc::new);
    }
    pool.clone()
}

/// Maps `job` over `items` on all threads. Jobs can be interrupted, but emit no events and spend from no budget:
/// the caller counts their work, so that a budget runs out at the same point on any number of threads.
pub(crate) fn parallel_map<I: Send, T: Send>(
    items: Vec<I>,
    job: impl Fn(I) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let threads = threads();
    let shared = items.len() > 1 && threads > 1;
    let inner = Settings {
        threads: Some(if shared { 1 } else { threads }),
        progress: None,
        ..settings()
    };
    let run = |item| {
        let spent = SPENT.get();
        let budget = BUDGET.replace(u64::MAX);
        let (result, caveats) =
            collect_caveats(|| with_settings(inner.clone(), || quietly(|| job(item))));
        SPENT.set(spent);
        BUDGET.set(budget);
        NEXT_POLL.set(0);
        Ok((result?, caveats))
    };
    let results: Result<Vec<_>> = match shared.then(|| pool(threads)).flatten() {
        Some(pool) => pool.install(|| items.into_par_iter().with_max_len(1).map(run).collect()),
        None => items.into_iter().map(run).collect(),
    };
    Ok(results?
        .into_iter()
        .map(|(result, caveats)| {
            rest_on(&caveats);
            result
        })
        .collect())
}

pub(crate) fn report(progress: Progress) {
    if let Some(listener) = SETTINGS.with_borrow(|settings| settings.progress.clone()) {
        listener(progress);
    }
}

/// Runs `task` with `listener` hearing each step of its working.
pub(crate) fn listen<T>(
    listener: impl Fn(Event) -> Result<()> + 'static,
    task: impl FnOnce() -> T,
) -> T {
    scoped(&LISTENER, Some(Rc::new(listener)), task).0
}

/// Runs a side computation whose steps are no part of the working.
pub(crate) fn quietly<T>(task: impl FnOnce() -> T) -> T {
    scoped(&LISTENER, None, task).0
}

pub(crate) fn is_explaining() -> bool {
    LISTENER.with_borrow(Option::is_some)
}

/// Reports a step. `event` is called only if someone listens.
pub(crate) fn emit(event: impl FnOnce() -> Result<Event>) -> Result<()> {
    match LISTENER.with_borrow(Option::clone) {
        Some(listener) => quietly(|| listener(event()?)),
        None => Ok(()),
    }
}

/// Runs `task` and returns what it rested on, which the enclosing computation does not inherit.
pub(crate) fn collect_caveats<T>(task: impl FnOnce() -> T) -> (T, Caveats) {
    scoped(&CAVEATS, Caveats::default(), task)
}

/// What the current computation has rested on so far.
pub(crate) fn caveats() -> Caveats {
    CAVEATS.with_borrow(Caveats::clone)
}

pub(crate) fn rest_on(caveats: &Caveats) {
    if caveats.probable {
        rest_on_chance();
    }
    caveats.nonzero.iter().for_each(assume_nonzero);
}

pub(crate) fn rest_on_chance() {
    CAVEATS.with_borrow_mut(|caveats| caveats.probable = true);
}

pub(crate) fn assume_nonzero(condition: &Polynomial) {
    if !condition.is_constant() {
        CAVEATS.with_borrow_mut(|caveats| {
            if !caveats.nonzero.contains(condition) {
                caveats.nonzero.push(condition.clone());
            }
        });
    }
}
