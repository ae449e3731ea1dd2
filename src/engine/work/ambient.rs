//! The listener and the caveats of the running computation.

use std::cell::RefCell;
use std::rc::Rc;

use super::explaining::{explaining, is_explaining, quietly};
use super::{Settings, settings, with_settings};
use crate::engine::polynomial::event::Event;
use crate::engine::{Polynomial, Result};

type Listener = Rc<dyn Fn(Event) -> Result<()>>;

thread_local! {
    static LISTENER: RefCell<Option<Listener>> = const { RefCell::new(None) };
    static CAVEATS: RefCell<Caveats> = RefCell::default();
}

pub(crate) fn within_budget<T>(units: u64, task: impl FnOnce() -> Result<T>) -> Result<Option<T>> {
    let (result, caveats) = collect_caveats(|| super::budget::within_budget(units, task));
    if !matches!(result, Ok(None)) {
        rest_on(&caveats);
    }
    result
}

pub(crate) fn parallel_map<I: Send, T: Send>(
    items: Vec<I>,
    job: impl Fn(I) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    let results = super::parallel::parallel_map(items, |item| {
        let (result, caveats) = collect_caveats(|| job(item));
        Ok((result?, caveats))
    })?;
    let inherit = |(result, caveats)| {
        rest_on(&caveats);
        result
    };
    Ok(results.into_iter().map(inherit).collect())
}

/// What a result rests on besides its input.
#[derive(Debug, Clone, Default)]
pub(crate) struct Caveats {
    /// It rests on random choices.
    pub(crate) probable: bool,
    /// Polynomials in the parameters that were taken to be nonzero.
    pub(crate) nonzero: Vec<Polynomial>,
}

fn scoped<V: 'static, T>(
    slot: &'static std::thread::LocalKey<RefCell<V>>,
    value: V,
    task: impl FnOnce() -> T,
) -> (T, V) {
    let outer = slot.replace(value);
    let result = task();
    (result, slot.replace(outer))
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

/// As [`within_budget`], but a listener hears nothing of an attempt that is given up.
pub(crate) fn attempt<T>(units: u64, task: impl Fn() -> Result<T>) -> Result<Option<T>> {
    match quietly(|| within_budget(units, &task))? {
        Some(_) if is_explaining() => task().map(Some),
        outcome => Ok(outcome),
    }
}

/// Runs `task` with `listener` hearing each step of its working.
pub(crate) fn listen<T>(
    listener: impl Fn(Event) -> Result<()> + 'static,
    task: impl FnOnce() -> T,
) -> T {
    scoped(&LISTENER, Some(Rc::new(listener)), || explaining(task)).0
}

/// Reports a step. `event` is called only if someone listens.
pub(crate) fn emit(event: impl FnOnce() -> Result<Event>) -> Result<()> {
    match LISTENER
        .with_borrow(Option::clone)
        .filter(|_| is_explaining())
    {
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
