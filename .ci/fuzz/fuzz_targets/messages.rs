//! The Jupyter kernel's connection file, frames and requests.

#![no_main]

use gbshell::fuzzing::answer_messages;
use gbshell_fuzz::attempt;

libfuzzer_sys::fuzz_target!(|data: &[u8]| attempt(data, || {
    answer_messages(&String::from_utf8_lossy(data));
}));
