//! Running the program, and drawing seeded random input.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use fastrand::Rng;

pub(crate) fn gbs() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_gbs"));
    command
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .env_remove("NO_COLOR")
        .stdin(std::process::Stdio::null());
    command
}

pub(crate) struct Run {
    pub(crate) code: i32,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

pub(crate) fn finish(command: &mut Command) -> Run {
    let Output {
        status,
        stdout,
        stderr,
    } = command
        .output()
        .unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    let text = |bytes: Vec<u8>| String::from_utf8_lossy(&bytes).into_owned();
    Run {
        code: status.code().unwrap_or(-1),
        stdout: text(stdout),
        stderr: text(stderr),
    }
}

/// Runs statements in a folder.
pub(crate) fn run_in(folder: &Path, statements: &str) -> Run {
    finish(gbs().current_dir(folder).args(["-e", statements]))
}

/// What a script prints. It must succeed.
#[track_caller]
pub(crate) fn output(script: &str) -> String {
    let mut options = gbshell::Options::default();
    options.timeout = Some(std::time::Duration::from_secs(120));
    gbshell::Interpreter::new()
        .run_with(script, &options)
        .unwrap_or_else(|failure| {
            let line = failure.position().map_or(0, |position| position.0);
            let context: Vec<String> = script
                .lines()
                .take(line)
                .skip(line.saturating_sub(12))
                .map(|line| line.chars().take(600).collect())
                .collect();
            panic!("{failure}\n{}", context.join("\n"))
        })
}

/// The lines of JSON that a script prints.
#[track_caller]
pub(crate) fn json(script: &str) -> Vec<serde_json::Value> {
    let run = finish(gbs().args(["--json", "-e", script]));
    assert_eq!(run.code, 0, "{}", run.stderr);
    run.stdout
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

/// The files with an extension under a folder of the project, as relative paths.
pub(crate) fn files(folder: &str, extension: &str) -> Vec<PathBuf> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut found = Vec::new();
    for entry in std::fs::read_dir(root.join(folder)).unwrap() {
        let path = entry.unwrap().path().strip_prefix(root).unwrap().to_owned();
        if root.join(&path).is_dir() {
            found.extend(files(path.to_str().unwrap(), extension));
        } else if path.extension().is_some_and(|own| own == extension) {
            found.push(path);
        }
    }
    found.sort();
    found
}

/// A generator for one test. `GBS_TEST_SEED` explores other input.
pub(crate) fn seeded(seed: u64) -> Rng {
    Rng::with_seed(
        seed + 1000 * std::env::var("GBS_TEST_SEED").map_or(0, |seed| seed.parse().unwrap()),
    )
}

/// Orders on x, y, z, each with the matrix that defines it.
pub(crate) const ORDERS: [(&str, [[i64; 3]; 3]); 8] = [
    ("degrevlex", [[1, 1, 1], [0, 0, -1], [0, -1, 0]]),
    ("lex", [[1, 0, 0], [0, 1, 0], [0, 0, 1]]),
    ("deglex", [[1, 1, 1], [1, 0, 0], [0, 1, 0]]),
    ("lex(y > z > x)", [[0, 1, 0], [0, 0, 1], [1, 0, 0]]),
    ("degrevlex(z > x > y)", [[1, 1, 1], [0, -1, 0], [-1, 0, 0]]),
    ("weights(1, 2, 3)", [[1, 2, 3], [1, 1, 1], [0, 0, -1]]),
    (
        "block(lex(z), degrevlex(x > y))",
        [[0, 0, 1], [1, 1, 0], [0, -1, 0]],
    ),
    (
        "matrix([[1, 1, 0], [0, -1, 1], [0, 0, 1]])",
        [[1, 1, 0], [0, -1, 1], [0, 0, 1]],
    ),
];

pub(crate) fn field(characteristic: u64) -> String {
    if characteristic == 0 {
        "QQ".into()
    } else {
        format!("GF({characteristic})")
    }
}

pub(crate) fn monomial(random: &mut Rng, names: &[&str], degree: usize) -> String {
    let factors: Vec<&str> = (0..random.usize(0..=degree).max(random.usize(0..=degree)))
        .map(|_| names[random.usize(..names.len())])
        .collect();
    if factors.is_empty() {
        "1".into()
    } else {
        factors.join("*")
    }
}

/// Text that gbs and Singular both read.
pub(crate) fn polynomial(random: &mut Rng, names: &[&str], terms: usize, degree: usize) -> String {
    let count = random.usize(1..=terms).max(random.usize(1..=terms));
    (0..count)
        .map(|_| {
            format!(
                "({})*{}",
                random.i32(-4..=5),
                monomial(random, names, degree)
            )
        })
        .collect::<Vec<_>>()
        .join(" + ")
}

/// Generators between commas; now and then pure binomials, the zero ideal or the whole ring.
pub(crate) fn generators(random: &mut Rng, names: &[&str], terms: usize, degree: usize) -> String {
    let kind = random.usize(..30);
    let count = random.usize(1..=names.len()).max(2);
    let mut generator = || match kind {
        0 => "0".into(),
        1 => "3".into(),
        2..=5 => format!(
            "{} - {}",
            monomial(random, names, degree + 1),
            monomial(random, names, degree + 1)
        ),
        _ => polynomial(random, names, terms, degree),
    };
    (0..count)
        .map(|_| generator())
        .collect::<Vec<_>>()
        .join(", ")
}
