//! A sheet with its solutions, and after a form feed a file of answers to it.

#![no_main]

use gbshell_fuzz::{Trial, attempt, halves};

libfuzzer_sys::fuzz_target!(|data: &[u8]| attempt(data, || {
    let (sheet, answers) = halves(data);
    let mut trial = Trial::default();
    let _ = trial.run(&String::from_utf8_lossy(sheet));
    let _ = trial.mark(answers);
    let _ = trial.run("mark");
}));
