//! Supervision of a computation: its errors and limits, its interrupt, its budget and its threads.
//!
//! These are scoped to the calling thread, so that arithmetic as deep as a gcd inside a coefficient
//! can be interrupted without a handle in every signature. [`parallel_map`] carries the scope over
//! to other threads.

mod budget;
pub(crate) mod error;
mod explaining;
mod interrupt;
mod lazy;
pub(crate) mod limits;
mod parallel;
mod progress;
mod settings;
mod turns;

pub(crate) use self::budget::{attempt, spend, with_settings, within_budget, within_time};
pub(crate) use self::budget::{measured, uncounted};
pub(crate) use self::explaining::{explaining, is_explaining, quietly, stop_explaining};
pub(crate) use self::interrupt::Cause;
pub use self::interrupt::Interrupt;
pub(crate) use self::lazy::Lazy;
pub(crate) use self::parallel::parallel_map;
pub(crate) use self::progress::Progress;
pub(crate) use self::settings::{
    Settings, make_room, now, poll, report, reserve, settings, threads,
};
pub(crate) use self::turns::{Share, Turns};
