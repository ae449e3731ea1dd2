//! The program among files, signals and limits of a Unix system.

use std::fs;
use std::os::unix::fs::symlink;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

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

/// Starts a save that takes minutes, after some lines of `sh`, and waits until it is under way.
fn slow_save(folder: &Path, preparation: &str) -> Child {
    fs::write(folder.join("old.gbs"), "precious").unwrap();
    let script = r#"n = 3^1000000; L = [n]; L = [L for i in 1..5000]; save "old.gbs""#;
    let line = format!("{preparation} exec \"$0\" -e '{script}'");
    let child = Command::new("sh")
        .args(["-c", &line, env!("CARGO_BIN_EXE_gbs")])
        .current_dir(folder)
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let start = Instant::now();
    while fs::read_dir(folder).unwrap().count() < 2 {
        assert!(start.elapsed() < Duration::from_secs(60));
        std::thread::sleep(Duration::from_millis(5));
    }
    child
}

pub(crate) fn send(signal: &str, process: u32) {
    let sent = Command::new("kill")
        .args([signal, &process.to_string()])
        .status();
    assert!(sent.unwrap().success());
}

#[test]
fn a_signal_during_a_write_leaves_only_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    for (signal, number) in [("-TERM", Some(15)), ("-INT", None)] {
        let mut child = slow_save(folder.path(), "");
        send(signal, child.id());
        assert_eq!(child.wait().unwrap().signal(), number);
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1, "{signal}");
        assert_eq!(
            fs::read(folder.path().join("old.gbs")).unwrap(),
            b"precious"
        );
    }
    let run = shell(
        folder.path(),
        r#"ulimit -f 1; "$0" -e 'n = 3^9000; save "old.gbs"'"#,
    );
    assert_eq!(run.code, 2);
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn a_hangup_that_the_parent_ignores_stays_ignored() {
    let folder = tempfile::tempdir().unwrap();
    let mut child = slow_save(folder.path(), "trap '' HUP;");
    send("-HUP", child.id());
    send("-TERM", child.id());
    assert_eq!(child.wait().unwrap().signal(), Some(15));
}

#[test]
fn what_is_allocated_at_once_keeps_to_the_limit_on_memory() {
    let folder = tempfile::tempdir().unwrap();
    let list = "L = 1..50000";
    let number = "n = 2^4000000";
    for statements in [
        "L = 1..2000000".to_string(),
        "L = [i for i in 1..1000 for j in 1..1000]".into(),
        format!("{list}; M = concat(L, L, L, L, L, L, L, L, L, L, L, L, L, L, L, L)"),
        format!("{number}; L = [n for i in 1..200]"),
        format!("{number}; L = [n][[1 for i in 1..200]]"),
        format!("{number}; L = n..n + 200"),
        format!("s = \"0123456789\"{}", "; s = s + s".repeat(23)),
    ] {
        let run = run_in(folder.path(), &format!("option memory = 40; {statements}"));
        assert_eq!(run.code, 3, "{statements}");
        assert!(run.stderr.contains("more memory"), "{}", run.stderr);
    }
    let run = run_in(
        folder.path(),
        &format!("option memory = 40; {list}; {number}"),
    );
    assert_eq!(run.code, 0, "{}", run.stderr);
}
