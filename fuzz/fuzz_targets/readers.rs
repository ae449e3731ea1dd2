//! The readers of foreign files. The first byte picks the extension.

#![no_main]

static FOLDER: std::sync::LazyLock<tempfile::TempDir> =
    std::sync::LazyLock::new(|| tempfile::tempdir().unwrap());

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((first, rest)) = data.split_first() else {
        return;
    };
    let extension = ["ms", "sing", "m2", "phc", "xml", "mat", "txt"][usize::from(first % 7)];
    let path = FOLDER.path().join(format!("data.{extension}"));
    std::fs::write(&path, rest).unwrap();
    let mut options = gbshell::Options::default();
    options.timeout = Some(std::time::Duration::from_millis(100));
    let _ = gbshell::Interpreter::new().run_with(&format!("read({path:?})"), &options);
});
