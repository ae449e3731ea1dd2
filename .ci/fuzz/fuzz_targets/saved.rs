//! Saved sessions. Whatever one binds must be shown, and what `save` then writes must load.

#![no_main]

use gbshell_fuzz::{Trial, attempt};

/// The exit code for an error in the input, as against a limit.
const BAD_INPUT: u8 = 2;

libfuzzer_sys::fuzz_target!(|data: &[u8]| attempt(data, || {
    let mut trial = Trial::default();
    let _ = trial.run(&String::from_utf8_lossy(data));
    let _ = trial.run("list");
    if trial.run("save \"again.gbs\"").is_ok()
        && let Err(failure) = trial.run("reset; load \"again.gbs\"")
    {
        assert_ne!(failure.exit_code(), BAD_INPUT, "{failure}");
    }
}));
