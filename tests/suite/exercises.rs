//! Random polynomials and ideals.

use gbshell::Interpreter;

use crate::support::{finish, gbs, output};

const RINGS: [&str; 5] = [
    "QQ[x, y] deglex",
    "QQ[x, y, z] lex",
    "GF(2)[x, y]",
    "GF(32003)[x, y]",
    "QQ(a)[x, y]",
];

#[test]
fn a_random_polynomial_has_the_degree_and_the_terms_that_are_asked() {
    for ring in RINGS {
        let script = format!(
            "ring {ring}
            for d in 1..4 do for n in 1..3 do
                f = random_polynomial(degree=d, terms=n)
                assert deg(f) == d and len(terms(f)) == n
                assert len([t for t in terms(f) if lc(t) in -5..5]) == n
            end end
            print \"done\""
        );
        assert_eq!(output(&script), "done\n");
    }
}

#[test]
fn the_textbook_adds_as_many_elements_as_are_asked() {
    for ring in RINGS {
        let script = format!(
            "ring {ring}
            for n in 2..3 do for k in 0..3 do
                I = random_ideal(generators=n, degree=3, additions=k)
                assert len(gens(I)) == n and 1 not in I
                assert len(gb(I, method=textbook)) == n + k
                for g in gb(I) do assert len(terms(g)) <= 6 end
            end end
            print \"done\""
        );
        assert_eq!(output(&script), "done\n");
    }
}

#[test]
fn a_shape_that_cannot_be_is_refused() {
    for (call, message) in [
        ("random_polynomial(degree=1, terms=4)", "from 1 to 3 terms"),
        ("random_ideal(generators=1, additions=1)", "one generator"),
        ("random_ideal(degree=0)", "at least 1"),
        ("option seed = x", "a whole number"),
    ] {
        let failure = Interpreter::new().run(&format!("ring QQ[x, y]; {call}"));
        assert!(failure.unwrap_err().message().contains(message), "{call}");
    }
}

#[test]
fn the_flag_and_the_option_give_the_same_exercises() {
    let draw = "ring QQ[x, y]; print random_polynomial(), random_ideal()";
    let flagged = |script: &str| finish(gbs().args(["--seed", "17", "-e", script])).stdout;
    let seventeen = output(&format!("option seed = 17; {draw}"));
    assert_eq!(flagged(draw), seventeen);
    assert_eq!(flagged(&format!("option seed = 3; {draw}")), seventeen);
    assert_ne!(output(&format!("option seed = 3; {draw}")), seventeen);
}

/// Sheets that were handed out must be drawn again by every later release, so this record of what
/// the first draws were is never renewed.
#[test]
fn a_seed_gives_what_it_always_has() {
    let script = "ring QQ[x, y] deglex
        for k in 0..3 do print random_ideal(additions=k) end";
    let expected = "<x*y^2 - 3*x^2 - 2*x, x^2 - x>\n<x*y^2 + y^3, x^3 - 3*y^3>\n\
                    <x*y^2 + 3*x^2, x*y^2 - y^3>\n<x*y^2 - 2, x^2*y - 3*y^3 - 2*x>\n";
    assert_eq!(output(script), expected);
}
