//! What the first release saved, or what was written against it, still works. The files in
//! `tests/released` are never edited; the Rust program there is a test target of its own.

use crate::support::{finish, gbs};

#[test]
fn a_session_saved_by_the_first_release_gives_the_same_json() {
    let run = finish(gbs().args(["--json", "tests/released/show.gbs"]));
    assert_eq!(run.code, 0, "{}", run.stderr);
    assert_eq!(run.stdout, include_str!("../released/show.jsonl"));
}

#[test]
fn words_that_became_commands_keep_their_old_meanings() {
    let run = finish(gbs().args(["--check", "tests/released/released.gbs"]));
    assert_eq!(
        run.stdout, "2\ny + 1\n10 passed, 0 failed\n",
        "{}",
        run.stderr
    );
}
