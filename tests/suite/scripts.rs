//! Every script passes its own asserts, and what it prints is on record.

use crate::support::{files, finish, gbs};

#[test]
fn scripts_print_what_they_did() {
    for path in files("scripts", "gbs") {
        let run = finish(gbs().arg(&path));
        assert_eq!(run.code, 0, "{}", run.stderr);
        insta::assert_snapshot!(
            path.file_stem().unwrap().to_str().unwrap(),
            run.stdout + &run.stderr
        );
    }
}

#[test]
fn the_acceptance_scripts_pass() {
    let run = finish(gbs().arg("--check").args(files("tests/acceptance", "gbs")));
    assert_eq!(run.code, 0, "{}", run.stderr);
    assert!(run.stdout.ends_with(" passed, 0 failed\n"));
}
