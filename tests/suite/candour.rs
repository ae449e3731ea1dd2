//! A right answer must not mislead: it says what it rests on, how exact it is, and where a slip is.

use serde_json::json;

use crate::support::{finish, gbs, json, output, run_in};

/// All that a script writes, with its notes and errors.
fn said(script: &str) -> String {
    let run = finish(gbs().args(["-e", script]));
    run.stdout + &run.stderr
}

#[track_caller]
fn assert_says(script: &str, words: &str) {
    let said = said(script);
    assert!(said.contains(words), "{script}\n{said}");
}

#[track_caller]
fn assert_omits(script: &str, words: &str) {
    let said = said(script);
    assert!(
        !said.contains(words) && !said.contains("error"),
        "{script}\n{said}"
    );
}

#[test]
fn the_contracts_messages() {
    for row in include_str!("../acceptance/messages.tsv").lines().skip(1) {
        let [code, words, input] = row.splitn(3, '\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let run = finish(gbs().args(["-e", input]));
        assert_eq!(run.code.to_string(), code, "{input}\n{}", run.stderr);
        // The source line is quoted too, so it must not supply the words.
        let mut lines = run.stdout.lines().chain(run.stderr.lines());
        assert!(
            lines.any(|line| !line.starts_with(
                "1 \
            |"
            ) && line.contains(words)),
            "{input}\n{}{}",
            run.stdout,
            run.stderr
        );
    }
}

/// At a = 1 the two generators are equal.
const CONDITIONAL: &str = "ring QQ(a)[x, y]; G = gb <x + a*y, x + y>";

#[test]
fn conditions_follow_a_value_into_any_ring_and_into_a_saved_file() {
    let folder = tempfile::tempdir().unwrap();
    for ring in [
        "QQ(b, a)[x, y]",
        "QQ(b)[x, y]",
        "QQ[a, x, y]",
        "QQ[x, y]",
        "GF(5)(a)[x, y]",
    ] {
        let script = format!("{CONDITIONAL}; ring {ring}; H = G; H; save \"s.gbs\"");
        assert!(
            run_in(folder.path(), &script)
                .stdout
                .contains("assuming a != 1"),
            "{ring}"
        );
        let loaded = run_in(folder.path(), "load \"s.gbs\"; H");
        assert!(
            loaded.stdout.contains("assuming a != 1"),
            "{ring}\n{}",
            loaded.stderr
        );
    }
}

#[test]
fn values_for_parameters_are_put_into_the_conditions() {
    assert_omits(&format!("{CONDITIONAL}; subs(G, a, 2)"), "assuming");
    assert_says(
        &format!("{CONDITIONAL}; subs(G, a, 1)"),
        "break the condition",
    );
    assert_says(&format!("{CONDITIONAL}; [subs(G, a, 2), G]"), "a != 1");
    assert_says(
        "ring QQ(a, b)[x, y]; G = gb <x + a*y, x + b*y>; subs(G, a, 3)",
        "assuming b != 3",
    );
    output(
        "ring QQ(a)[x, y]; assert solve(subs(<x^2 - a, y - x>, a, 4)).rational == [[-2, -2], \
        [2, 2]]
            ring GF(7)(a)[x]; assert solve(subs(x^2 - a, a, 2)).rational == [[-3], [3]]",
    );
}

#[test]
fn an_error_that_states_a_result_has_its_conditions() {
    for statement in [
        "lift(a*x, <y>)",
        "assert a*x in <y>",
        "pommaret <a*y>",
        "standard_monomials <a*x>",
    ] {
        assert_says(
            &format!("ring QQ(a)[x, y]; {statement}"),
            "(assuming a != 0)",
        );
    }
}

const ROOT: &str = "ring QQ[x]; S = solve(x^2 - 2); p = S.real[2]; r = p[1]";

#[test]
fn whatever_is_computed_from_a_rounded_number_says_so() {
    let uses = [
        "subs(x^2 - 2, [x], p)",
        "r^2",
        "-r",
        "2r",
        "x(r)",
        "x - r",
        "r^2 == 2",
        "<r>",
        "gb([r])",
        "sum([r, r])",
        "[q[1] + 1 for q in S.real]",
        "def f(t) = t*t; f(r)",
        "s = r + 1; s",
        "poly f = r; f",
        "ideal I = r, x; I",
    ];
    for statement in uses {
        assert_eq!(
            json(&format!("{ROOT}; {statement}"))[0]["rounded"],
            json!(true),
            "{statement}"
        );
    }
    for statement in [
        "r",
        "p",
        "len(S.real)",
        "S.count",
        "[len(q) for q in S.real]",
        "sort(p)",
    ] {
        assert_omits(&format!("{ROOT}; {statement}"), "rounded");
    }
    // 1.414213562^2 = 1.999999998944727844.
    assert_says(&format!("{ROOT}; r^2 - 2"), "about -1.055e-9");
    let folder = tempfile::tempdir().unwrap();
    run_in(folder.path(), &format!("{ROOT}; s = r + 1; save \"s.gbs\""));
    assert!(
        run_in(folder.path(), "load \"s.gbs\"; s")
            .stdout
            .contains("rounded")
    );
}

#[test]
fn distinct_solutions_do_not_pass_for_equal_ones() {
    // Near ±i/10, 100x^2 + 1 = ±i·x^40.5 moves the double roots by about 10^-42 in both parts.
    let points = &json("ring QQ[x]; solve(x^81 + (100x^2 + 1)^2).complex")[0]["value"];
    let points = points.as_array().unwrap();
    assert!(points.windows(2).all(|pair| pair[0] != pair[1]));
    // Near ±i/√1000 the real part is −x^120/2000 = −5·10^-184.
    assert_says(
        "ring QQ[x]; solve(x^121 + 1000x^2 + 1)",
        "-5.000000000e-184",
    );
    assert_says(
        "ring QQ[x]; solve((x^2 - 2)*(x^2 - 2 - 1/10^30))",
        "look alike",
    );
    assert_says("ring QQ[x]; solve(x^2 - 2, digits=1)", "1e0");
}

#[test]
fn a_slip_in_a_basis_is_named() {
    let ideal = "ring QQ[x, y, z] lex; I = <y - x^2, z - x^3>";
    // The ideal holds xz - y^2, xy - z and y^3 - z^2, and so their sums.
    for (element, correction) in [
        ("x*z + y^2", "with -y^2 in place of y^2"),
        ("y^3 - z", "with -z^2 in place of -z"),
        ("y^3", "with the further term -z^2"),
        ("x*z - y^2 + 7", "without the term 7"),
        ("x*z + x*y + 2y^2 + 3z", "with -z in place of 3*z"),
    ] {
        assert_says(
            &format!("{ideal}; is_reduced({{x^2 - y, {element}}}, I)"),
            correction,
        );
    }
    assert_omits(&format!("{ideal}; is_gb({{x + y + z + 1}}, I)"), "would be");
}

#[test]
fn unequal_polynomials_say_how_they_differ() {
    for (comparison, words) in [
        ("x - y == y - x", "only in sign"),
        ("2x - 2y == 3x - 3y", "the left divided by the right is 2/3"),
        (
            "x^2 + 2y + 1 == x^2 + y",
            "2*y on the left is y on the right, 1 is only on the left",
        ),
        (
            "[x, y - 1] == [x, 1 - y]",
            "place 2; they differ only in sign",
        ),
    ] {
        assert_says(&format!("ring QQ[x, y]; {comparison}"), words);
    }
    assert_omits("ring QQ[x, y]; x == y", "differ");
}

/// Cox, Little and O'Shea, Ideals, Varieties, and Algorithms, chapter 9: the twisted cubic has the
/// affine Hilbert polynomial 3d + 1.
#[test]
fn the_affine_hilbert_function_is_given_beside_the_graded_one() {
    let cubic = "ring QQ[x, y, z]; I = <y - x^2, z - x^3>";
    assert_says(
        &format!("{cubic}; hilbert I"),
        "affine Hilbert polynomial: 3*d + 1",
    );
    assert_says(&format!("{cubic}; hilbert(I, 4)"), "is 13");
    assert_omits("ring QQ[x, y]; hilbert <x^2, x^2 + y>", "affine");
}

#[test]
fn a_new_ideal_has_its_reduced_basis_as_generators() {
    for order in ["lex", "deglex", "weights(3, 1, 2, 5)"] {
        for ideal in [
            "eliminate(<x - t^2, y - t^3, z - t^4 - t>, t)",
            "intersect(<x - y^2, y - z^2>, <x, y, z - 1>)",
            "quotient(<x - y^3, y*z - z^3>, <z>)",
            "saturate(<x - y^3, y*z^2 - z^4>, <z>)",
            "homogenize(<y - x^2, z - x^3>, t)",
            "kernel([t^3, t^2, t^5 + t, t^4])",
        ] {
            output(&format!(
                "ring QQ[t, x, y, z] {order}; assert is_reduced(gens({ideal}))"
            ));
        }
    }
}

#[test]
fn only_arithmetic_gets_a_note_on_its_residue() {
    for count in [
        "len(1..9)",
        "n = len(1..9); n",
        "len(1..9) + 1",
        "degree <x^9>",
        "for i in [9] do print i end",
    ] {
        assert_omits(&format!("ring GF(5)[x]; {count}"), "residue");
    }
    for arithmetic in ["3*3", "n = 3; n^2", "n = 1/2; n", "len(1..9)/2"] {
        assert_says(&format!("ring GF(5)[x]; {arithmetic}"), "residue");
    }
}
