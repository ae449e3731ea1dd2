//! The parser and the evaluator, and pasted output. The first byte picks a ring.

#![no_main]

use gbshell_fuzz::{Trial, attempt};

const PREAMBLES: [&str; 4] = [
    "ring QQ[x, y, z]; I = <x^2 - y, xy - z>; U = [x^2, xy, z]\n",
    "ring GF(7)[x, y] lex; I = <x^2 - y, y^2>; U = [x^2, y]\n",
    "ring QQ(a)[x, y] deglex; I = <ax - y, y^2 - 1>; U = [x, y^2]\n",
    "",
];

libfuzzer_sys::fuzz_target!(|data: &[u8]| attempt(data, || {
    if let Some((&first, rest)) = data.split_first() {
        let preamble = PREAMBLES[usize::from(first) % PREAMBLES.len()];
        let script = String::from_utf8_lossy(rest);
        let _ = Trial::default().run(&format!("{preamble}{script}"));
    }
}));
