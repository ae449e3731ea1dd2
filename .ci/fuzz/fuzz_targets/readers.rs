//! The readers of foreign files. The first byte picks the extension.

#![no_main]

use std::fs;
use std::sync::LazyLock;
use std::time::Duration;

use gbshell::{Interpreter, Options};
use tempfile::TempDir;

const EXTENSIONS: [&str; 7] = ["ms", "sing", "m2", "phc", "xml", "mat", "txt"];

static FOLDER: LazyLock<TempDir> = LazyLock::new(|| tempfile::tempdir().unwrap());

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&first, rest)) = data.split_first() else {
        return;
    };
    let extension = EXTENSIONS[usize::from(first) % EXTENSIONS.len()];
    let path = FOLDER.path().join(format!("data.{extension}"));
    fs::write(&path, rest).unwrap();
    let mut options = Options::default();
    options.timeout = Some(Duration::from_millis(100));
    let _ = Interpreter::new().run_with(&format!("read({path:?})"), &options);
});
