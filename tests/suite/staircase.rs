//! The plain staircase. The ideal is that of Cox, Little and O'Shea, chapter 2, section 4.

use crate::support::{json, output, run_in};

const BOOK: &str = "ring QQ[x, y] lex; I = <x^4y^2, x^3y^4, x^2y^5, x^5y^5>";

#[test]
fn the_plain_staircase_has_minimal_generators_and_no_cones() {
    let expected = "\
# staircase of a monomial ideal
  y
  7 |  .  .  #  #  #  #  #
  6 |  .  .  #  #  #  #  #
  5 |  .  .  @  #  #  #  #
  4 |  .  .  .  @  #  #  #
  3 |  .  .  .  .  #  #  #
  2 |  .  .  .  .  @  #  #
  1 |  .  .  .  .  .  .  .
  0 |  .  .  .  .  .  .  .
    +--------------------- x
       0  1  2  3  4  5  6
  @  3 minimal generators: x^2*y^5, x^3*y^4, x^4*y^2
  #  the rest of the ideal
  .  infinitely many standard monomials
";
    assert_eq!(
        output(&format!("{BOOK}; staircase(I, cones=false)")),
        expected
    );
}

#[test]
fn an_ideal_is_drawn_by_its_leading_ideal() {
    // The basis is x^2, xy, y^2 - x/2 (chapter 2, section 7).
    let ideal = "ring QQ[x, y] deglex; I = <x^3 - 2xy, x^2y - 2y^2 + x>";
    let lines = json(&format!("{ideal}; staircase(I, cones=false)"));
    assert_eq!(
        lines[0]["generators"],
        serde_json::json!(["y^2", "x*y", "x^2"])
    );
    assert_eq!(lines[0]["standard"], serde_json::json!(["1", "y", "x"]));
    let lines = json("ring QQ[x, y, z]; staircase(<x^2, y>, cones=false)");
    assert!(lines[0]["standard"].is_null());
}

#[test]
fn it_is_drawn_and_saved_in_two_and_three_variables() {
    let folder = tempfile::tempdir().unwrap();
    for ring in ["QQ[x, y]", "GF(5)[x, y, z]"] {
        for ideal in ["<x^2, xy, y^3>", "<0>", "<1>"] {
            let shown = r#"P; export(P, "svg"); export(P, "latex")"#;
            let script = format!("ring {ring}; P = staircase({ideal}, cones=false)");
            let saved = run_in(folder.path(), &format!("{script}; save \"s.gbs\"; {shown}"));
            let loaded = run_in(folder.path(), &format!("load \"s.gbs\"; {shown}"));
            assert_eq!(loaded.stdout, saved.stdout, "{}", loaded.stderr);
            assert!(saved.stdout.contains("</svg>") && saved.stdout.contains("\\end{picture}"));
            assert!(!saved.stdout.contains("multiplicative"));
        }
    }
}

#[test]
fn what_it_cannot_mean_is_said() {
    let folder = tempfile::tempdir().unwrap();
    let run = run_in(
        folder.path(),
        &format!("{BOOK}; staircase(I, Janet, cones=false)"),
    );
    assert!(run.stderr.contains("takes no division"));
    let run = run_in(
        folder.path(),
        "ring QQ[x, y]; staircase([x + y, x], cones=false)",
    );
    assert!(run.stderr.contains("leading monomials as given"));
}
