//! What is printed or saved reads back.

use std::fmt::Write;

use gbshell::{Ring, Style};

use crate::support::{output, polynomial, run_in, seeded};

#[test]
fn a_polynomial_printed_in_any_style_reads_back() {
    let mut random = seeded(14);
    let rings: [(&str, &[&str], &[&str]); 12] = [
        ("QQ", &[], &["x", "y", "z"]),
        ("GF(7)", &[], &["x1", "x2", "x12", "x"]),
        ("QQ", &[], &["d", "e", "f", "E1"]),
        ("QQ", &[], &["l", "t", "i", "n"]),
        ("GF(2^127 - 1)", &[], &["a", "b", "ab", "rate_of_x"]),
        ("QQ", &[], &["α", "β2", "ж", "x_1", "x1", "y_a"]),
        ("QQ", &["a", "b"], &["x", "y"]),
        ("GF(5)", &["t1", "e"], &["x", "yy"]),
        ("QQ", &["a"], &["x"]),
        ("QQ(i: i^2 + 1)", &[], &["x", "y"]),
        ("QQ(α: α^3 - α/2 + 3)", &["t"], &["x"]),
        ("GF(5)(w: w^2 + 2)", &[], &["x1", "x2"]),
    ];
    for (base, parameters, variables) in rings {
        let field = if parameters.is_empty() {
            base.into()
        } else {
            format!("{base}({})", parameters.join(", "))
        };
        let ring: Ring = format!("{field}[{}]", variables.join(", "))
            .parse()
            .unwrap();
        let root = ring.field().minimal_polynomial();
        let root = Vec::from_iter(root.map(|f| f.ring().variables()[0].as_str()));
        let names = [parameters, variables, &root].concat();
        let mut script = format!("ring {ring}\n");
        let mut expected = String::new();
        for _ in 0..40 {
            let denominator = if parameters.is_empty() {
                "3".into()
            } else {
                polynomial(&mut random, parameters, 2, 2)
            };
            let text = format!(
                "({})^2/({denominator}) + {}",
                polynomial(&mut random, &names, 4, 6),
                polynomial(&mut random, &names, 9, 3)
            );
            let Ok(f) = ring.polynomial(&text) else {
                continue;
            };
            for style in [Style::Plain, Style::Unicode, Style::Latex] {
                writeln!(script, "{}", f.to_text(style)).unwrap();
                writeln!(expected, "{f}").unwrap();
            }
        }
        let printed: String = output(&script)
            .lines()
            .filter(|line| !line.starts_with('#'))
            .map(|line| format!("{line}\n"))
            .collect();
        assert!(expected.lines().count() > 60);
        assert_eq!(printed, expected, "{ring}");
    }
}

#[test]
fn a_printed_basis_is_valid_input() {
    let printed = output("ring QQ[x1..x5]; gb cyclic()");
    output(&format!(
        "ring QQ[x1..x5]; G =\n{printed}\nassert G == gb(cyclic())"
    ));
}

/// Binds every kind of value.
const SESSION: &str = r#"
n = 2/3; text = "say \"x\" \\ \u{a}"
ring R = QQ[x, y] deglex
I = <x^3 - 2xy, x^2y - 2y^2 + x>; G = gb(I); J = janet(I); T = gb(I, method=signature); Z = gb(<0>)
nested = [1, {x, y}, [<x>, []], lex(y > x), weights(1, 2), Induced(deglex), Janet(y > x)]
d = divide(x^2, [x - 1]); v = ideal_eq(I, <x>); s = solve(<x^3 - 2, y>); P = partition([x, y], Janet, Thomas)
hand = partition([x, y], [{x}, {xy}]); picture = staircase(J); W = explain spoly(x + 1, y)
lost = y
def rule(u, U) = multiplicative(u, U) - {lost}
D = Division(rule); C = Closure([partition([x, y], [{x, y}, {y}])])
lost = x
def rule(u, U) = {}
def square(f) =
  f^2
ring QQ[x1..x8]; big = len(gb(katsura()))
ring S = QQ(a)[u] lex
H = gb(<(a - 1)u - 1>); c = 1/a
ring GF(7)[t]; three = lc(3t)
"#;

/// Holds in a session that was restored from [`SESSION`].
const CHECKS: &str = r#"
assert three == 10 and n == 2/3 and text == "say \"x\" \\ \u{a}"
use S
assert H == {u - 1/(a - 1)} and c*a == 1
use R
assert G == {y^2 - x/2, xy, x^2} and ideal_eq(I, J) and stats(T).method == "signature" and len(Z) == 0
assert multiplicative(xy, J) == {y} and len(stats(T).signatures) == stats(T).reductions
assert nested == [1, {y, x}, [<x>, []], lex(y > x), weights(1, 2), Induced(deglex), Janet(y > x)]
assert d.remainder == 1 and not v and s.real == [[1.259921050, 0]] and len(s.complex) == 3
assert P == partition([x, y], Janet, Thomas) and not axioms(hand).connected
assert multiplicative(x, [x], D) == {x} and multiplicative(y, [x, y], C) == {y}
assert lost == x and rule(x, y) == {} and square(x) == x^2
"#;

#[test]
fn load_restores_everything_that_save_wrote() {
    let folder = tempfile::tempdir().unwrap();
    let shown = "big; use S; H; use R; G; J; v; P; hand; picture; W; s.complex";
    let saved = run_in(folder.path(), &format!("{SESSION}save \"s.gbs\"; {shown}"));
    let loaded = run_in(
        folder.path(),
        &format!("load \"s.gbs\"; {shown}; load \"s.gbs\"{CHECKS}"),
    );
    assert_eq!(
        (saved.code, loaded.code),
        (0, 0),
        "{}{}",
        saved.stderr,
        loaded.stderr
    );
    assert!(saved.stdout.contains("probable") && saved.stdout.contains("a != 1"));
    assert_eq!(loaded.stdout, saved.stdout);
}

#[test]
fn orders_divisions_and_pictures_are_restored_outside_their_rings() {
    let folder = tempfile::tempdir().unwrap();
    for value in [
        "lex(y > x)",
        "block(lex(y), weights(2, x))",
        "weights([])",
        "Janet(y > x)",
        "Closure(Induced(lex(y > x)))",
        "Closure([partition([x, y], Janet)])",
        "tree([x, y], Janet(y > x))",
        "staircase([x^2, xy], Division(rule))",
        "staircase(<x^2, y>, cones=false)",
        "staircase(stanley(<xy>))",
    ] {
        for ring in ["QQ[t]", "GF(5)[y, x, z, w]"] {
            let session = format!(
                "ring QQ[x, y]; def rule(u, U) = multiplicative(u, U); v = {value}
                ring {ring}; p = v; L = [1, [v]]"
            );
            let shown = "v; p; L[2][1]; ring";
            let saved = run_in(folder.path(), &format!("{session}; save \"s\"; {shown}"));
            let loaded = run_in(folder.path(), &format!("load \"s\"; {shown}"));
            assert_eq!(saved.code, 0, "{}", saved.stderr);
            assert_eq!(loaded.stdout, saved.stdout, "{value}: {}", loaded.stderr);
        }
    }
    let endless = r#"def f(n) = restored("elsewhere", "QQ[x]", "f(1)"); f(1)"#;
    assert_eq!(run_in(folder.path(), endless).code, 3);
}

/// The fixture stays as the first release wrote it.
#[test]
fn a_file_of_format_1_keeps_opening() {
    output(&format!(
        "{}{CHECKS}",
        include_str!("../fixtures/format-1.gbs")
    ));
    let failure = gbshell::Interpreter::new()
        .run("# gbs save format 2\n")
        .unwrap_err();
    assert!(failure.message().contains("up to format 1"));
}

#[test]
fn a_failed_or_interrupted_write_leaves_the_old_file_whole() {
    let folder = tempfile::tempdir().unwrap();
    for (name, statements) in [
        ("old.mat", "ring QQ[x]; write(\"old.mat\", <x + 2>)"),
        (
            "old.gbs",
            "L = [3^1000000 + i for i in 1..400]; option timeout = 0.05; save \"old.gbs\"",
        ),
    ] {
        std::fs::write(folder.path().join(name), "precious").unwrap();
        assert!(run_in(folder.path(), statements).code >= 2);
        assert_eq!(
            std::fs::read_to_string(folder.path().join(name)).unwrap(),
            "precious"
        );
    }
}

#[test]
fn a_saved_record_is_shown_as_it_was() {
    let folder = tempfile::tempdir().unwrap();
    let session = "ring GF(7)[u]; F = solve(<u^2 - 2>)
        ring QQ[x, y]; I = <x^3 - 2, y^2 - x>; C = compare(I); H = hilbert(<x^2y>); S = solve(I)
        R = solve(<x - 1, y>); N = solve(<x>); A = axioms([x^2, y], Janet); L = [S]";
    let shown =
        "C; H; S; R; N; A; L[1]; option style = unicode; H; S; option style = latex; C; H; S
        option style = plain; ring GF(7)[u]; F";
    let saved = run_in(
        folder.path(),
        &format!("{session}; save \"s.gbs\"; {shown}"),
    );
    let loaded = run_in(folder.path(), &format!("load \"s.gbs\"; {shown}"));
    assert!(
        saved.stdout.contains("largest coefficient"),
        "{}",
        saved.stderr
    );
    assert_eq!(loaded.stdout, saved.stdout, "{}", loaded.stderr);
    let damaged = r#"restored("caveats", restored("record"), summary=[["table", [], [1]]])"#;
    assert!(
        run_in(folder.path(), damaged)
            .stderr
            .contains("not as `save` writes it")
    );
}
