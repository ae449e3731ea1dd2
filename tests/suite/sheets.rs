//! `ask`, `--solutions`, and `mark` in a session.

use gbshell::Interpreter;
use serde_json::json;

use crate::support::{finish, gbs, json, output, run_in};

const LOAD: &str = "load \"tests/fixtures/marking/sheet.gbs\"";

#[test]
fn ask_and_mark_stay_free_as_names() {
    let script = "ring QQ[x, y]
        for mark in [3] do mark end
        for ask in [x] do ask y end
        ask = y; mark = 2
        ask + 1; ask x; mark
        def ask(a, b) = a - b
        ask x, y";
    assert_eq!(output(script), "3\nx*y\ny + 1\nx*y\n2\nx - y\n");
    assert_eq!(output("ring QQ[m, a, r, k]; mark"), "m*a*r*k\n");
}

#[test]
fn a_faulty_question_is_an_error_in_the_sheet() {
    for (question, message) in [
        (
            "G, \"\", model=gens(I), check=is_gb(G)",
            "fails its own check",
        ),
        ("G, \"\", model=gb(I), check=is_gb(gb(I))", "does not use"),
        ("G, \"\", model=gb(I), check=len(G)", "true or false"),
        ("G, \"\", model=divide(x, [y])", "cannot write out a record"),
        ("G, \"\", model=x^999999", "would lose its marks"),
        ("G, \"\", model=1, marks=1/2", "whole number"),
        ("G, \"\", model=1, mark=2", "no option `mark`"),
        ("G, \"\", model=1, model=2", "twice"),
        ("G, \"\"", "no model"),
        ("G, model=1", "no text"),
        ("G \"\", model=1", "expected `,`"),
        ("xy, \"\", model=1", "cannot be assigned"),
        ("total, \"\", model=1", "column of the report"),
        (
            "g1, \"\", model=1; ask g_1, \"\", model=1",
            "question 1 already",
        ),
    ] {
        let script = format!("ring QQ[x, y]; I = <x^2 - y, xy>; ask {question}");
        let failure = Interpreter::new().run(&script).unwrap_err();
        assert!(failure.message().contains(message), "{failure}");
        assert!(failure.position().is_some());
    }
}

#[test]
fn a_question_shows_its_data_and_gives_no_answer_away() {
    let lines = json(
        r#"ring QQ[x, y]; f1 = x; I = <x^2>; J = <y>; a = 1; A = 2; basis = gb(I); G = basis
        ask G, "A basis $G$ of $IJ \cap \langle f_{1} \rangle$, a small one.", model=basis
        ask n, "Give the normal form of $x$.", model=nf(x, I) + a
        J = <x>
        ask K, "And that of f1?", model=J"#,
    );
    let names = |place: usize| -> Vec<&str> {
        let data = lines[place]["value"]["data"].as_array().unwrap();
        data.iter()
            .map(|own| own["name"].as_str().unwrap())
            .collect()
    };
    assert_eq!(names(0), ["I", "J", "f_1"]);
    assert_eq!(names(1), ["I"]);
    assert_eq!(names(2), ["f1"]);
    assert_eq!(lines[0]["value"]["data"][0]["value"], json!(["x^2"]));
}

#[test]
fn solutions_hold_the_working_that_explain_gives() {
    let setting = "ring QQ[x, y]; F = [xy - 1, y + 1]";
    let working = output(&format!("{setting}; explain divide(x^2y, F)"));
    let sheet = format!("{setting}; ask r, \"Divide.\", model=divide(x^2y, F).remainder");
    let solutions = finish(gbs().args(["--solutions", "-e", &sheet])).stdout;
    assert!(solutions.contains(&working), "{solutions}");
    assert!(solutions.ends_with("  r = x\n"));
    assert!(!output(&sheet).contains("r = x"));
}

#[test]
fn mark_judges_the_names_now_bound_each_in_its_own_ring() {
    let answers = "G = [x^2, xy, y^2 - x/2]; S = x^2; r = 2y^2";
    let run = finish(gbs().args([
        "--json", "-e", LOAD, "-e", answers, "-e", LOAD, "-e", "mark",
    ]));
    let last = run.stdout.lines().last().unwrap();
    let marks = &serde_json::from_str::<serde_json::Value>(last).unwrap()["value"];
    assert_eq!((&marks["total"], &marks["out_of"]), (&json!(5), &json!(7)));
    assert_eq!(marks["answers"][2]["status"], "missing");

    let other_field = output("ring QQ[x]; ask f, \"\", model=x; ring GF(2)[x]; f = 3x; mark");
    assert!(other_field.contains("f, 0 of 1: it is not in the question's ring"));
}

#[test]
fn a_value_of_the_sheet_is_no_answer_of_the_student() {
    let folder = tempfile::tempdir().unwrap();
    let sheet = "n = 2; ask n, \"\", model=n; ask m, \"\", model=3; m = 3";
    std::fs::write(folder.path().join("sheet.gbs"), sheet).unwrap();
    let marked = |answers: &str| run_in(folder.path(), &format!("load \"sheet.gbs\"; {answers}"));
    assert!(marked("mark").stdout.contains("| 0 of 2 |"));
    assert!(marked("n = 2; mark").stdout.contains("| 1 of 2 |"));
    assert!(marked("reset; mark").stderr.contains("no question"));
}
