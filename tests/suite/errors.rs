//! Input that must be refused: its exit code, a word of its message, and the whole message on
//! record.

use crate::support::{finish, gbs, run_in};

fn refuse(table: &str) -> String {
    let mut record = String::new();
    for row in table.lines().skip(1) {
        let [code, word, input] = row.splitn(3, '\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let run = finish(gbs().args(["-e", input]));
        assert_eq!(run.code.to_string(), code, "{input}\n{}", run.stderr);
        // The source line is quoted too, so it must not supply the word.
        let message: String = run
            .stderr
            .lines()
            .filter(|line| !line.starts_with("1 |"))
            .collect();
        assert!(message.contains(word), "{input}\n{}", run.stderr);
        record += &(run.stderr + "\n");
    }
    record
}

#[test]
fn the_contracts_errors() {
    insta::assert_snapshot!(refuse(include_str!("../acceptance/errors.tsv")));
}

#[test]
fn further_errors() {
    insta::assert_snapshot!(refuse(include_str!("../acceptance/more-errors.tsv")));
}

#[test]
fn deep_nesting_of_every_kind_is_a_limit() {
    for (opening, middle, closing) in [
        ("(", "1", ")"),
        ("[", "1", "]"),
        ("-", "1", ""),
        ("not ", "true", ""),
        ("2^", "1", ""),
        ("", "[1]", "[1]"),
        ("time ", "1", ""),
        ("explain ", "1", ""),
        ("if true then ", "1", " else 1"),
        ("for i in [1] do ", "1", " end"),
        ("\\frac{", "1", "}{1}"),
    ] {
        let script = [
            format!("{opening} ").repeat(50_000),
            middle.into(),
            closing.repeat(50_000),
        ]
        .concat();
        assert_eq!(
            gbshell::Interpreter::new()
                .run(&script)
                .unwrap_err()
                .exit_code(),
            3,
            "{opening}{closing}"
        );
    }
    let script = format!(
        "def f(n) = {}f(n){}; f(1)",
        "sum([".repeat(90),
        "])".repeat(90)
    );
    assert_eq!(
        gbshell::Interpreter::new()
            .run(&script)
            .unwrap_err()
            .exit_code(),
        3
    );
}

#[test]
fn an_error_in_a_loaded_file_names_both_places_and_a_cycle_is_a_limit() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("sub")).unwrap();
    for (name, text) in [
        ("sub/a.gbs", "load \"b.gbs\""),
        ("sub/b.gbs", "ring QQ[x]\n  x + y"),
        ("loop.gbs", "load \"loop.gbs\""),
    ] {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let run = run_in(folder.path(), "load \"sub/a.gbs\"");
    assert!(
        run.stderr.contains("b.gbs:2:7") && run.stderr.contains("reached from <-e>:1:1"),
        "{}",
        run.stderr
    );
    let run = run_in(folder.path(), "load \"loop.gbs\"");
    assert!(
        run.code == 3 && run.stderr.contains("cycle"),
        "{}",
        run.stderr
    );
}

#[test]
fn an_error_far_along_a_line_is_shown_in_an_excerpt() {
    let run = finish(gbs().args([
        "-e",
        &format!(
            "ring QQ[x]; {}y + {}1",
            "x + ".repeat(5000),
            "x + ".repeat(5000)
        ),
    ]));
    assert!(
        run.stderr.contains(":1:20013") && run.stderr.len() < 400,
        "{}",
        run.stderr
    );
}
