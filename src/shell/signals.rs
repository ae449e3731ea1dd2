//! Ending tidily when the process is told to end.
//!
//! The signals are blocked, and one thread waits for them. It restores the terminal and removes
//! unfinished files, and then lets the signal end the process, so that the parent sees the cause.

use std::io::{self, IsTerminal};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::{fs, process, thread};

use nix::sys::signal::{self, SigSet, Signal};
use nix::sys::termios::{self, SetArg, Termios};
use nix::unistd;

use crate::system::drafts;

const ENDING: [Signal; 3] = [Signal::SIGTERM, Signal::SIGHUP, Signal::SIGQUIT];

/// Turns off the marking of pasted text, which the line editor turns on, and leaves its line.
const LEAVE_EDITOR: &[u8] = b"\x1b[?2004l\n";

/// By convention, the exit code for a signal is this plus its number.
const SIGNALLED: i32 = 128;

/// The terminal's own modes, while the line editor may have changed them.
static MODES: Mutex<Option<Termios>> = Mutex::new(None);

fn modes() -> MutexGuard<'static, Option<Termios>> {
    MODES.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Starts the watch. It must be called before any other thread starts, since those inherit the
/// blocked signals.
pub(super) fn watch() {
    // A write past `ulimit -f` then fails like any other, and its draft is removed.
    let _ = SigSet::from(Signal::SIGXFSZ).thread_block();
    let signals: SigSet = ENDING
        .into_iter()
        .filter(|&signal| !is_ignored(signal))
        .collect();
    if signals.thread_block().is_err() {
        return;
    }
    let waiter = thread::Builder::new().spawn(move || {
        if let Ok(signal) = signals.wait() {
            end_by(signal);
        }
    });
    if waiter.is_err() {
        let _ = signals.thread_unblock();
    }
}

/// Whether the parent asked for a signal to be ignored, as `nohup` does.
fn is_ignored(signal: Signal) -> bool {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    match mask.map(|mask| u64::from_str_radix(mask.trim(), 16)) {
        Some(Ok(mask)) => (mask >> (signal as i32 - 1)) & 1 == 1,
        // Where the system does not tell: `nohup` always takes output away from the terminal.
        _ => signal != Signal::SIGTERM && !io::stdout().is_terminal(),
    }
}

fn end_by(signal: Signal) -> ! {
    drafts::remove_all();
    restore_terminal();
    let _ = SigSet::from(signal).thread_unblock();
    let _ = signal::raise(signal);
    // The first process of a container is not ended by a signal.
    process::exit(SIGNALLED + signal as i32)
}

fn restore_terminal() {
    let Some(own) = modes().take() else {
        return;
    };
    let stdin = io::stdin();
    // In the background, the terminal's modes are those of another program.
    let is_foreground = unistd::tcgetpgrp(&stdin) == Ok(unistd::getpgrp());
    if is_foreground && termios::tcgetattr(&stdin).is_ok_and(|now| now != own) {
        let _ = termios::tcsetattr(&stdin, SetArg::TCSANOW, &own);
        let _ = unistd::write(io::stdout(), LEAVE_EDITOR);
    }
}

/// Runs the line editor. A signal that ends the process meanwhile undoes its changes.
pub(super) fn while_editing<T>(edit: impl FnOnce() -> T) -> T {
    *modes() = termios::tcgetattr(io::stdin()).ok();
    let result = edit();
    *modes() = None;
    result
}
