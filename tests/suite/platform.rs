//! The program among files, signals and limits of a Unix system.

use std::fs;
use std::os::unix::fs::symlink;
use std::path::Path;
use std::process::{Command, Stdio};

use crate::support::{Run, finish, run_in};

/// Runs a line of `sh` in a folder. `$0` is the program.
fn shell(folder: &Path, line: &str) -> Run {
    let mut command = Command::new("sh");
    command.args(["-c", line, env!("CARGO_BIN_EXE_gbs")]);
    finish(command.current_dir(folder).stdin(Stdio::null()))
}

#[test]
fn a_log_that_output_goes_to_is_added_to() {
    let folder = tempfile::tempdir().unwrap();
    let log = folder.path().join("log");
    symlink("/dev/stdout", folder.path().join("link")).unwrap();
    let saved = "# gbs save format 1\nn = 1\n";
    for (path, redirection) in [
        ("/dev/stdout", ">>log"),
        ("/dev/fd/1", ">>log"),
        ("/dev/stderr", "2>>log"),
        ("/dev/fd/3", "3>>log"),
        ("link", ">>log"),
        ("log", ">>log"),
    ] {
        fs::write(&log, "earlier\n").unwrap();
        let line = format!(r#""$0" -e 'n = 1; save "{path}"; save "{path}"' {redirection}"#);
        assert_eq!(shell(folder.path(), &line).code, 0, "{path}");
        let expected = format!("earlier\n{saved}{saved}");
        assert_eq!(fs::read_to_string(&log).unwrap(), expected, "{path}");
    }
    shell(
        folder.path(),
        r#""$0" -e '1; write("/dev/stdout", 2); 3' >log"#,
    );
    assert_eq!(fs::read_to_string(&log).unwrap(), "1\n2\n3\n");
    // What is open only for reading is not written to.
    assert_eq!(
        shell(folder.path(), r#""$0" -e 'save "/dev/stdin"' <log"#).code,
        2
    );
    assert_eq!(fs::read_to_string(&log).unwrap(), "1\n2\n3\n");
}

#[test]
fn a_dangling_link_keeps_pointing_at_its_file() {
    let folder = tempfile::tempdir().unwrap();
    let at = |name: &str| folder.path().join(name);
    fs::create_dir(at("inner")).unwrap();
    symlink("inner/second", at("first.txt")).unwrap();
    symlink("file", at("inner/second")).unwrap();
    symlink("circle.txt", at("circle.txt")).unwrap();
    assert_eq!(run_in(folder.path(), r#"write("first.txt", 7)"#).code, 0);
    assert_eq!(fs::read_to_string(at("inner/file")).unwrap(), "7\n");
    assert_eq!(run_in(folder.path(), r#"write("circle.txt", 7)"#).code, 2);
    for link in ["first.txt", "inner/second", "circle.txt"] {
        assert!(at(link).is_symlink(), "{link}");
    }
}
