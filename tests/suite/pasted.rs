//! Other programs' output, pasted into a script or saved in a file.

use crate::support::{Run, finish, gbs, output, run_in};

/// The polynomials x² − y/2 and xy, or with whole coefficients 2x² − y, as programs print them.
const FORMS: [&str; 9] = [
    "_[1]=x2-1/2y\n_[2]=xy",
    "j[1]=x^2-1/2*y\nj[2]=x*y",
    "[2*x^2-1*y^1,\n1*x^1*y^1]:",
    "GroebnerBasis([x**2 - y/2, x*y], x, y, domain='QQ', order='lex')",
    "Ideal (x^2 - 1/2*y, x*y) of Multivariate Polynomial Ring in x, y over Rational Field",
    "Out[1]= {2 x^2 - y, x y}",
    "Out[12]: GroebnerBasis([2*x**2 - y, x*y], x, y, domain='ZZ', order='grevlex')",
    "o3 = ideal (2*x^2-y, x*y)\n\no3 : Ideal of R",
    "o4 = | 2x2-y xy |",
];

const CHECK: &str = "assert ideal(G) == <x^2 - y/2, xy>";

fn run(script: &str) -> Run {
    finish(gbs().args(["-e", script]))
}

#[test]
fn each_form_is_read_in_a_statement_and_from_a_file() {
    let folder = tempfile::tempdir().unwrap();
    for form in FORMS {
        output(&format!("ring QQ[x, y]\nG = {form}\n{CHECK}"));
        std::fs::write(folder.path().join("out.txt"), form).unwrap();
        let script = format!("ring QQ[x, y]; G = read(\"out.txt\"); {CHECK}");
        let run = run_in(folder.path(), &script);
        assert_eq!(run.code, 0, "{form}\n{}", run.stderr);
    }
}

#[test]
fn a_form_can_stand_alone_or_after_a_command() {
    let sage = FORMS[4];
    for statements in [
        format!("{}\nG = ans", FORMS[0]),
        format!("{}\nG = j", FORMS[1]),
        format!("{}\nG = ans", FORMS[5]),
        format!("{}\nG = o3", FORMS[7]),
        format!("G = gb {sage}"),
        format!("G = {}", sage.replace(' ', "\u{a0}")),
        format!("G = gb({sage})"),
    ] {
        output(&format!("ring QQ[x, y]\n{statements}\n{CHECK}"));
    }
}

#[test]
fn a_ring_that_the_text_states_is_used_or_checked() {
    let sympy = "GroebnerBasis([x**2 + 3*y], x, y, modulus=5, order='lex')";
    assert!(output(&format!("G = {sympy}\nring")).contains("GF(5)[x, y] lex"));
    let other_field = run(&format!("ring QQ[x, y]\nG = {sympy}"));
    assert!(other_field.code == 2 && other_field.stderr.contains("over GF(5)"));
}

#[test]
fn errors_keep_their_lines_after_a_paste() {
    let run = run(&format!("ring QQ[x, y]\nG = {}\nw", FORMS[0]));
    assert!(run.stderr.contains(":4:1"), "{}", run.stderr);
}

#[test]
fn a_part_of_a_list_or_an_assignment_to_entries_is_refused() {
    for statements in ["_[2]=xy", "_[1]=x\n_[3]=y", "L = [1, 2, 3]\nL[1]=x\nL[2]=y"] {
        assert_eq!(run(&format!("ring QQ[x, y]\n{statements}")).code, 2);
    }
}

#[test]
fn exponents_or_indices_on_lines_of_their_own_are_refused() {
    let folder = tempfile::tempdir().unwrap();
    for form in [
        "             2\no3 = ideal (x  - y, x*y)",
        "            2\no6 = ideal x",
        "\u{a0} \u{a0} \u{a0} 2\no4 = x\u{a0} + y",
        "      2     3\no4 = x y + y",
        "     1\no5 = -x\n     2",
        "o9 = ideal (x  - y)\n             1",
    ] {
        let pasted = run(&format!("ring QQ[x, y]\n{form}"));
        assert!(
            pasted.code == 2 && pasted.stderr.contains("toString"),
            "{form}"
        );
        std::fs::write(folder.path().join("out.txt"), form).unwrap();
        let read = run_in(folder.path(), "ring QQ[x, y]; read(\"out.txt\")");
        assert!(read.code == 2 && read.stderr.contains("toString"), "{form}");
    }
    for line in ["o3 = ideal (x  - y, x*y)", "I = ideal (x y, y )"] {
        assert!(
            run(&format!("ring QQ[x, y]\n{line}"))
                .stderr
                .contains("gaps")
        );
    }
}

#[test]
fn a_number_on_a_line_of_its_own_is_otherwise_a_number() {
    for (statements, expected) in [
        ("f = x +\n     2\nprint f", "x + 2\n"),
        ("print (if true then\n    1\nelse y)", "1\n"),
        ("print [x,\n 2\n]", "[x, 2]\n"),
        (
            "print \"[x]: Out[1]= _[1]=x\" # | x |",
            "[x]: Out[1]= _[1]=x\n",
        ),
    ] {
        assert_eq!(output(&format!("ring QQ[x, y]\n{statements}")), expected);
    }
}
