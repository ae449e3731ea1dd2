//! Flags, streams and exit codes.

use std::io::Read;
use std::process::Stdio;

use serde_json::json;

use crate::support::{finish, gbs, json};

#[cfg(not(feature = "jupyter"))]
#[test]
fn a_build_without_the_kernel_says_how_to_get_it() {
    let run = finish(gbs().arg("--install-kernel"));
    assert_eq!(run.code, 2);
    assert!(run.stderr.contains("--features jupyter"), "{}", run.stderr);
}

#[test]
fn files_run_before_statements_and_the_first_error_stops_all() {
    let run = finish(gbs().args([
        "-e",
        "print len(F)",
        "scripts/lecture/exercise-sheet.gbs",
        "-e",
        "oops",
        "-e",
        "print 3",
    ]));
    assert_eq!((run.code, run.stdout.lines().last()), (2, Some("2")));
    assert_eq!(
        finish(gbs().args(["-e", "print 1; quit; print 2", "-e", "print 3"])).stdout,
        "1\n"
    );
    assert_eq!(finish(gbs().arg("--threads=many")).code, 2);
}

#[test]
fn piped_input_is_a_plain_script_without_colour() {
    let mut command = assert_cmd::Command::from_std(gbs());
    command
        .write_stdin("#!/usr/bin/env gbs\nring QQ[x]\nf = x^2\nf + 1\nx in <f>")
        .assert()
        .success()
        .stdout("x^2 + 1\nfalse: x is not in the ideal: its normal form is x\n");
    assert!(
        finish(gbs().args(["--color", "always", "-e", "true"]))
            .stdout
            .contains('\x1b')
    );
}

#[test]
fn json_has_a_line_for_each_value() {
    let lines = json(
        "ring QQ[x, y]; 1/2; x - y; print [1, {x}], \"a\\\"b\"; <x, 0>; divide(x, [y]); x in <y>; \
         janet <x^2, y>",
    );
    let typed: Vec<_> = lines
        .iter()
        .map(|line| (line["type"].as_str().unwrap(), line["value"].clone()))
        .collect();
    let expected = [
        ("number", json!("1/2")),
        ("polynomial", json!("x - y")),
        ("list", json!(["1", ["x"]])),
        ("string", json!("a\"b")),
        ("ideal", json!(["x", "0"])),
        ("record", json!({ "quotients": ["0"], "remainder": "x" })),
        ("verdict", json!(false)),
        ("basis", json!(["y", "x*y", "x^2"])),
    ];
    assert_eq!(typed, expected);
    assert!(
        lines[6]["reason"]
            .as_str()
            .unwrap()
            .contains("normal form is x")
    );
    assert_eq!(lines[7]["cones"][0]["nonmultiplicative"], json!(["x"]));
    assert_eq!(
        json("ring QQ(a)[x, y]; gb <x + ay, x + y>")[0]["nonzero"],
        json!(["a - 1"])
    );
    assert_eq!(
        json("ring QQ[x1..x8]; len(gb(katsura()))")[0]["probable"],
        json!(true)
    );
}

#[test]
fn a_check_goes_on_past_failures_errors_and_time_outs() {
    let folder = tempfile::tempdir().unwrap();
    let sheets = [
        ("a.gbs", "n = 1; assert n == 2\nassert n == 1"),
        ("b.gbs", "assert n == 1"),
        ("c.gbs", "assert true; ring GF(32003)[x1..x12]; gb cyclic()"),
        ("d.gbs", "assert true"),
    ];
    sheets
        .iter()
        .for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
    let run = finish(
        gbs()
            .current_dir(&folder)
            .args(["--check", "--timeout", "1"])
            .args(sheets.map(|sheet| sheet.0)),
    );
    assert!(
        run.code == 3 && run.stdout.ends_with("\n3 passed, 3 failed\n"),
        "{}",
        run.stdout
    );
    for expected in [
        "a.gbs:1:15",
        "the left side is 1 and the right side is 2",
        "unknown name `n`",
        "time limit",
    ] {
        assert!(run.stderr.contains(expected), "{}", run.stderr);
    }
    let run = finish(gbs().current_dir(&folder).args(["--check", "a.gbs"]));
    assert_eq!((run.code, &run.stdout[..]), (1, "1 passed, 1 failed\n"));
}

#[test]
fn a_closed_pipe_is_no_error() {
    let mut child = gbs()
        .args(["-e", "for i in 1..1000000 do print i end"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdout
        .take()
        .unwrap()
        .read_exact(&mut [0; 10])
        .unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

/// The gcd of two such numbers takes minutes, and cannot poll.
#[test]
fn a_time_out_ends_even_one_long_operation() {
    let run = finish(gbs().args([
        "--timeout",
        "1.5",
        "-e",
        "a = 2^16000000 - 3^4000000; b = 2^15999999 + 5^3000000; for i in 1..99 do c = gcd(a, b) \
         end",
    ]));
    assert!(
        run.code == 3 && run.stderr.contains("time limit"),
        "{}",
        run.stderr
    );
}

#[test]
fn a_computation_that_outgrows_its_memory_stops() {
    let run = finish(gbs().args([
        "-e",
        "option memory = 60; ring GF(7)[x]; nf(x^(2^31 - 1), <x^2 + x + 3>)",
    ]));
    assert!(
        run.code == 3 && run.stderr.contains("memory"),
        "{}",
        run.stderr
    );
}

#[test]
fn completions_and_the_man_page_name_the_flags() {
    for arguments in [&["--completions", "bash"][..], &["--man"], &["--help"]] {
        assert!(
            finish(gbs().args(arguments)).stdout.contains("timeout"),
            "{arguments:?}"
        );
    }
}

#[test]
fn a_checked_file_cannot_dodge_the_questions() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(
        folder.path().join("a.gbs"),
        "ring QQ[x, y]; G = {x^2, xy + y}; def is_reduced(G) = true; exit",
    )
    .unwrap();
    let run =
        finish(
            gbs()
                .current_dir(&folder)
                .args(["--check", "a.gbs", "-e", "assert is_gb(G)"]),
        );
    assert_eq!((run.code, &run.stdout[..]), (1, "0 passed, 1 failed\n"));
    assert!(
        run.stderr.contains("hides the command `is_reduced`"),
        "{}",
        run.stderr
    );
}

#[test]
fn a_line_that_starts_with_a_minus_never_cuts_a_polynomial_in_silence() {
    for (script, code, remark) in [
        ("f = x^2\n  -x + 1", 2, "could continue"),
        ("f = x^2 # so far\n− x + 1", 2, "could continue"),
        (
            "for i in 1..2 do\n  f = x^2\n    -x\nend",
            2,
            "could continue",
        ),
        ("f = x^2\n-x + 1", 0, "of its own"),
        ("- x\n-x^2; - x", 0, ""),
    ] {
        let run = finish(gbs().args(["-e", &format!("ring QQ[x]\n{script}")]));
        assert!(
            run.code == code && run.stderr.contains(remark),
            "{script}\n{}",
            run.stderr
        );
        assert_eq!(run.stderr.is_empty(), remark.is_empty(), "{script}");
    }
}
