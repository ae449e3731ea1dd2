//! The parser and the evaluator. The first byte picks a ring and a style.

#![no_main]

use std::time::Duration;

use gbshell::{Interpreter, Options};

const PREAMBLES: [&str; 4] = [
    "ring QQ[x, y, z]; I = <x^2 - y, xy - z>; U = [x^2, xy, z]; option style = unicode\n",
    "ring GF(7)[x, y] lex; I = <x^2 - y, y^2>; U = [x^2, y]\n",
    "ring QQ(a)[x, y] deglex; I = <ax - y, y^2 - 1>; U = [x, y^2]; option style = latex\n",
    "",
];

/// Whether a script might touch a file or take every core, however it spells the words for that.
fn might_reach_outside(script: &str) -> bool {
    const WORDS: [&str; 6] = ["save", "load", "write", "read", "threads", "\\mathrm"];
    let mut ascii = script.to_lowercase();
    ascii.retain(|c| c.is_ascii());
    // Mathematical italics and the like are read as plain letters.
    let has_styled_letters = script.chars().any(|c| c > '\u{ffff}');
    has_styled_letters || WORDS.iter().any(|word| ascii.contains(word))
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&first, rest)) = data.split_first() else {
        return;
    };
    let script = String::from_utf8_lossy(rest);
    if might_reach_outside(&script) {
        return;
    }
    let preamble = PREAMBLES[usize::from(first) % PREAMBLES.len()];
    let mut options = Options::default();
    options.timeout = Some(Duration::from_millis(100));
    options.threads = Some(1);
    let _ = Interpreter::new().run_with(&format!("{preamble}{script}"), &options);
});
