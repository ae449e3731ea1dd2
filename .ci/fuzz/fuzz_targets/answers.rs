//! Files of answers, against a sheet that asks for every form of answer.

#![no_main]

use std::sync::LazyLock;

use gbshell_fuzz::{Trial, attempt};

const SHEET: &str = r#"
ring QQ[x, y] deglex
I = <x^3 - 2xy, x^2y - 2y^2 + x>
ask S, "A polynomial", model=-x^2
ask n, "A number", model=3/2
ask b, "A verdict", model=true
ask G, "A basis", model={x^2, xy, 2y^2 - x}, check=is_gb(G, I), marks=2
ask M, "A set", model={x, y}
ask J, "An ideal", model=<x, y^2>
ask L, "A list", model=[1, x]
ask A, "A matrix", model=[[1, 2], [3, 4]]
ask N, "A module", model=module([[x, y], [y, 0]])
ring GF(9)[x1, x2] lex
ask f, "Over an extension", model=a*x1 + x2
ring QQ(t)[e, z]
ask g, "With a parameter", model=e/t + z
"#;

static ASKED: LazyLock<Trial> = LazyLock::new(|| {
    let mut trial = Trial::default();
    for statement in SHEET.lines() {
        trial.run(statement).unwrap();
    }
    trial
});

libfuzzer_sys::fuzz_target!(|data: &[u8]| attempt(data, || {
    let _ = ASKED.mark(data);
}));
