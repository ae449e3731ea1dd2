//! The readers of other systems' files. The first line is the extension. A second file may follow a
//! form feed, with its own first line; the two then make a project of 4ti2.

#![no_main]

use gbshell_fuzz::{Trial, attempt, halves};

/// Makes the file that some input describes, and returns its name.
fn put(trial: &Trial, data: &[u8]) -> Option<String> {
    let end = data.iter().position(|&byte| byte == b'\n')?;
    let name = format!("data.{}", str::from_utf8(&data[..end]).ok()?);
    trial.put(&name, &data[end + 1..]);
    Some(name)
}

libfuzzer_sys::fuzz_target!(|data: &[u8]| attempt(data, || {
    let (first, second) = halves(data);
    let mut trial = Trial::default();
    let Some(name) = put(&trial, first) else {
        return;
    };
    let _ = trial.run(&format!("read({name:?})"));
    if put(&trial, second).is_some() {
        trial.put("data.cost", b"1 3\n1 1 1\n");
        let _ = trial.run("minimize(\"data\")");
        let _ = trial.run("markov(\"data\")");
    }
}));
