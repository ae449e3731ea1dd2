//! Computing in quotient rings.

use std::fmt::Write;

use crate::peers::singular;
use crate::support::{ORDERS, field, json, output, polynomial, run_in, seeded};

#[test]
fn the_table_of_the_complex_numbers() {
    output(
        "ring QQ[i]
        T = multiplication_table(<i^2 + 1>)
        assert T.monomials == [1, i] and T.products == [[1, i], [i, -1]]
        assert multiplication_table(<1>).products == []",
    );
}

#[test]
fn each_entry_is_the_remainder_of_the_textbook_division() {
    for (order, _) in ORDERS {
        output(&format!(
            "ring GF(7)[x, y, z] {order}
            G = gb <x^2 + yz - 1, y^2 - x, z^2 + 3y>
            T = multiplication_table(G)
            B = T.monomials
            assert len(B) == 8
            assert T.products == [[divide(u*v, G).remainder for v in B] for u in B]"
        ));
    }
}

#[test]
fn conditions_on_parameters_are_shown() {
    let printed = output("ring QQ(a)[x]; multiplication_table <a*x^2 - 1>");
    assert!(printed.contains("1/a") && printed.contains("assuming a != 0"));
}

#[test]
fn an_infinite_or_huge_table_is_refused() {
    for (ideal, code) in [("<x>", 2), ("<x^100, y^100>", 3)] {
        let script = format!("ring QQ[x, y]; multiplication_table({ideal})");
        let failure = gbshell::Interpreter::new().run(&script).unwrap_err();
        assert_eq!(failure.exit_code(), code, "{failure}");
    }
}

/// Three generators with finitely many solutions, and a polynomial.
fn finite_quotient(random: &mut fastrand::Rng) -> (String, String) {
    let generators = [
        ("x", 2),
        ("y", random.usize(1..=3)),
        ("z", random.usize(1..=2)),
    ]
    .map(|(v, degree)| {
        format!(
            "{v}^{degree} + {}",
            polynomial(random, &["x", "y", "z"], 3, degree - 1)
        )
    });
    (
        generators.join(", "),
        polynomial(random, &["x", "y", "z"], 3, 2),
    )
}

/// The commands eliminate, and these checks go by the matrix and by plain division.
#[test]
fn inverses_and_minimal_polynomials_agree_with_the_matrix() {
    let mut random = seeded(160);
    let mut units = 0;
    for round in 0..32 {
        let (generators, f) = finite_quotient(&mut random);
        let ring = format!(
            "{}[x, y, z] {}",
            field([0, 2, 3][round % 3]),
            ORDERS[round % 8].0
        );
        let preamble = format!("ring {ring}; I = <{generators}>; f = {f} + 0*x");
        let is_unit = output(&format!(
            "{preamble}
             M = multiplication_matrix(f, I); B = multiplication_table(I).monomials
             assert B*M == [divide(f*m, gb(I)).remainder for m in B]
             p = minimal_polynomial(f, I, y); assert subs(p, y, f) in I and lc(p) == 1
             assert rank([transpose(M^k)[1] for k in 0..len(B)]) == deg(p)
             print det(M) != 0"
        ));
        let inversion =
            format!("{preamble}\ng = inverse(f, I); assert f*g - 1 in I and g == g mod I");
        if is_unit.starts_with("true") {
            units += 1;
            output(&inversion);
            continue;
        }
        let refusal = gbshell::Interpreter::new()
            .run(&inversion)
            .unwrap_err()
            .to_string();
        let witness = match refusal.split_once("its product with ") {
            Some((_, rest)) => rest.split(" is in").next().unwrap(),
            None => "1",
        };
        if !witness.contains("...") {
            output(&format!(
                "{preamble}\ng = {witness}; assert f*g in I and g not in I"
            ));
        }
    }
    assert!((4..=28).contains(&units), "{units}");
}

#[test]
fn least_powers_and_infinite_quotients() {
    output(
        "ring QQ[x, y]
         assert all(least_power(x + y, <x^m, y^n>) == m + n - 1 for m in 1..5 for n in 1..5)
         assert least_power(x^3, <x^1000000>) == 333334 and least_power(0, <0>) == 1
         assert least_power(x, <1>) == 1 and inverse(x, <1>) == 0
         assert minimal_polynomial(x, <1>, y) == 1 and multiplication_matrix(x, <1>) == []
         assert inverse(x, <xy - 1>) == y and inverse(2, <0>) == 1/2
         assert minimal_polynomial(xy, <x^2y^2 - 2>, x) == x^2 - 2
         assert inverse([[1, x], [0, 2]]) == [[1, -x/2], [0, 1/2]]
         ring QQ(i: i^2 + 1)[x]
         assert inverse(x + i, <x^2 - 2>) == (x - i)/3 and least_power(x - i, <(x - i)^3>) == 3
         assert minimal_polynomial(x + i, <x^2 - 2>, x) == x^2 - 2i*x - 3
         ring GF(2)[x, y]
         assert least_power(x + y, <x^2, y^2>) == 2",
    );
}

#[test]
fn what_has_no_answer_says_why() {
    let folder = tempfile::tempdir().unwrap();
    for (statement, message) in [
        (
            "inverse(x - 1, <x^2 - 1, y>)",
            "its product with x + 1 is in the ideal",
        ),
        ("inverse(y, <x^2 - 1, y>)", "no inverse: it is in the ideal"),
        ("inverse(x, <y>)", "vanishes at some solution"),
        ("inverse(x)", "needs an ideal"),
        ("inverse(3, 7)", "modulo a prime"),
        ("minimal_polynomial(x, <y>, x)", "infinitely many values"),
        (
            "multiplication_matrix(x, <y>)",
            "infinitely many standard monomials",
        ),
        (
            "least_power(x, <x - a>)",
            "no power in the ideal (assuming a != 0)",
        ),
    ] {
        let run = run_in(folder.path(), &format!("ring QQ(a)[x, y]; {statement}"));
        assert_eq!(run.code, 2, "{statement}");
        assert!(run.stderr.contains(message), "{statement}: {}", run.stderr);
    }
}

#[test]
fn workings_end_in_the_result() {
    let preamble = "ring QQ[x, y]; I = <x^2 + y^2 - 5, xy - 2>; explain";
    for command in ["inverse(x + 3y, I)", "minimal_polynomial(x + y, I, y)"] {
        let lines = json(&format!("{preamble} {command}"));
        let [.., last_step, result] = &lines[..] else {
            panic!("{command}")
        };
        assert_eq!(last_step["value"]["result"], result["value"], "{command}");
    }
    let lines = json(&format!("{preamble} least_power(x + y, <x^2, y^2>)"));
    let forms = &lines[lines.len() - 2]["value"]["normal_forms"];
    assert_eq!(*forms, serde_json::json!(["1", "x + y", "2*x*y", "0"]));
}

#[test]
#[ignore = "needs Singular"]
fn peers_find_the_same_inverses_and_minimal_polynomials() {
    let mut random = seeded(161);
    let mut ours = Vec::new();
    let mut theirs = String::new();
    for round in 0..160 {
        let p = [0, 2, 5, 32003][round % 4];
        let (generators, f) = finite_quotient(&mut random);
        ours.push(format!(
            "ring {}[x, y, z]; I = <{generators}>; f = {f}",
            field(p)
        ));
        writeln!(
            theirs,
            "ring r = {p},(x,y,z,t),dp; short = 0; ideal I = {generators}; poly f = {f};
             print(string(subst(eliminate(I + (t - f), xyz)[1], t, x)));
             ideal J = f, I; poly g = 0;
             if (std(J)[1] == 1) {{ g = reduce(lift(J, 1)[1, 1], std(I)); }}
             print(string(g)); kill r;"
        )
        .unwrap();
    }
    let answers = singular(&theirs);
    assert_eq!(answers.len(), 2 * ours.len());
    for (preamble, answer) in ours.iter().zip(answers.chunks(2)) {
        output(&format!(
            "{preamble}\nassert minimal_polynomial(f, I, x) == monic({})",
            answer[0]
        ));
        let inversion = format!("{preamble}\nassert inverse(f, I) == {}", answer[1]);
        match gbshell::Interpreter::new().run(&inversion) {
            Ok(_) => {}
            Err(failure) => assert!(answer[1] == "0" && failure.to_string().contains("no inverse")),
        }
    }
}
