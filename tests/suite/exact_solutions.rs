//! Algebraic numbers, exact solutions and multiplicities: against construction, known values, the
//! proved route and Singular.

use std::fmt::Write;

use fastrand::Rng;
use gbshell::Interpreter;

use crate::peers::singular;
use crate::support::{field, finish, gbs, json, output, run_in, seeded};

fn error(script: &str) -> String {
    Interpreter::new().run(script).unwrap_err().to_string()
}

#[test]
fn quadratic_numbers_are_written_with_square_roots() {
    for (equation, expected) in [
        ("x^2 + 2x - 1", "[[-1 - sqrt(2)], [-1 + sqrt(2)]]"),
        ("x^2 - x - 1", "[[(1 - sqrt(5))/2], [(1 + sqrt(5))/2]]"),
        ("8x^2 - 27", "[[-3*sqrt(6)/4], [3*sqrt(6)/4]]"),
        ("x^2 + 2x + 5", "[[-1 - 2*sqrt(-1)], [-1 + 2*sqrt(-1)]]"),
        (
            "x^2 - 2*1000003^2",
            "[[-1000003*sqrt(2)], [1000003*sqrt(2)]]",
        ),
    ] {
        let script = format!("ring QQ[x]; solve({equation}).exact");
        assert_eq!(output(&script).trim(), expected);
    }
    let shown = output("ring QQ[x, y]; solve(<(x^2 + 2x - 1)^2, y^3 - 2>, digits=3)");
    assert!(shown.contains("| -1 + sqrt(2) ~ 0.414 | 1.26 (root of y^3 - 2) | 2 "));
}

/// The minimal polynomials are SymPy's.
#[test]
fn unrelated_numbers_are_combined_exactly() {
    output(
        "ring QQ[x]
         c = root(x^3 - 2, 1)
         assert sqrt(2) + sqrt(3) == root(x^4 - 10x^2 + 1, 3)
         assert c + sqrt(2) == root(x^6 - 6x^4 - 4x^3 + 12x^2 - 24x - 4, 2.7)
         assert sqrt(3 + 2sqrt(2)) == 1 + √2 and √2√3 == \\sqrt{6} and 1/(1 + √2) == √2 - 1
         assert (√2 + √3)^-2 == 5 - 2√6 and c^3 == 2 and sqrt(9/4) == 3/2 and sqrt(0) == 0
         assert minimal_polynomial(c/2 + 1) == 4x^3 - 12x^2 + 12x - 5
         assert sqrt(-√2)^4 == 2 and √(-1)*√(-1) == -1 and conjugate(√(-3)) == -√(-3)
         roots = [p[1] for p in solve(x^5 - 3x^4 + x - 7).exact]
         assert sum([r^5 - 3r^4 + r for r in roots]) == 35
         roots = [p[1] for p in solve(x^3 - 3x^2 + x - 7).exact]
         assert sum(roots) == 3 and product(roots) == 7",
    );
}

#[test]
fn equality_and_order_see_past_any_number_of_digits() {
    output(
        "ring QQ[x]
         assert sqrt(2) != sqrt(2 + 10^-200) and sqrt(2) < sqrt(2 + 10^-200) and sqrt(2) != x
         assert len({sqrt(2), sqrt(8)/2, -sqrt(2), 1}) == 3 and sqrt(2) in [1, 2/sqrt(2)]
         assert sort([√2, 3/2, -√3, 1]) == [-√3, 1, √2, 3/2] and max(√2, 1.4) == √2
         close = solve(x^20 - 2(1000x - 1)^2).exact
         assert close[2][1] < 1/1000 < close[3][1] and close[2] != close[3]
         ring QQ[x, y]
         p = solve(<x^2 - 2, y^2 + 1>).exact
         assert p[1][1] == p[2][1] and p[1][1] < 0 and p[1][2] == -p[2][2]",
    );
    assert_eq!(
        output("decimal([sqrt(2), 1/8, 1/8 + sqrt(-2), sqrt(-3)], digits=2)"),
        "[1.4, 0.13, 0.13 + 1.4i, 1.7i]\n"
    );
}

#[test]
fn what_is_printed_reads_back_and_survives_saving() {
    let system = "ring QQ[x, y]; P = solve(<(x^3 - 2)*(2x^2 + x + 3), 3y^2 - 2>).exact
                  Q = solve(<x^12 - 2(100x - 1)^2, y>, complex=false).exact";
    for style in ["plain", "unicode"] {
        let script = format!("{system}; print P; print Q");
        let printed = finish(gbs().args(["--style", style, "-e", &script])).stdout;
        let (p, q) = printed.trim().split_once('\n').unwrap();
        output(&format!("{system}; assert P == {p} and Q == {q}"));
    }
    let folder = tempfile::tempdir().unwrap();
    run_in(folder.path(), &format!("{system}; A = P; save \"s.gbs\""));
    let check = format!("load \"s.gbs\"; {system}; assert A == P; subs(x^3*y^2, [x, y], A[1])");
    assert_eq!(run_in(folder.path(), &check).stdout, "4/3\n");

    let latex = finish(gbs().args(["--style", "latex", "-e", "(1 - sqrt(5))/2"])).stdout;
    assert!(latex.contains("\\frac{1 - \\sqrt{5}}{2}"), "{latex}");
    let line = &json("sqrt(8)")[0];
    assert_eq!(line["type"], "algebraic");
    assert_eq!(line["minimal_polynomial"], "x^2 - 8");
    assert_eq!(line["decimal"], "2.828427125");
}

#[test]
fn what_has_no_meaning_is_refused() {
    for (script, expected) in [
        ("sqrt(-1) < 1", "no order"),
        ("sqrt(sqrt(-1))", "two square roots"),
        ("1/(sqrt(2) - sqrt(2))", "zero"),
        ("1/2√3", "denominator"),
        ("sqrt(2)*x", "adjoin"),
        ("subs(x*y, x, sqrt(2))", "irrational coefficient"),
        ("root(x^2 - 2, 0)", "more digits"),
        ("root(x^2 + 2, 1)", "no real root"),
        ("root(x*y - 2, 1)", "one variable"),
        ("root(x^21 - 2, 1) + root(x^23 - 2, 1)", "limit"),
        ("decimal(solve(<x^2 - 2, y>).real)", "rounded already"),
        (
            "a = sqrt(2); ring GF(7)[x]; subs(x, x, a)",
            "rational coefficients",
        ),
        ("ring GF(7)[x]; sqrt(2)", "solve"),
    ] {
        let message = error(&format!("ring QQ[x, y]; {script}"));
        assert!(message.contains(expected), "{script}: {message}");
    }
}

/// The critical points of x³ + 2xyz − z² on the unit sphere, from Cox, Little and O'Shea.
#[test]
fn an_exercise_is_never_probable() {
    let lines = json(
        "ring QQ[t, x, y, z]; f = x^3 + 2xyz - z^2; L = f - t*(x^2 + y^2 + z^2 - 1)
         S = solve(<diff(L, v) for v in variables()>); subs(f, variables(), S.exact[8])",
    );
    assert!(lines[0]["value"] == "7/128" && lines[0]["probable"].is_null());
}

#[test]
fn a_large_system_gives_exact_numbers_only_on_demand() {
    let system = "ring QQ[x, y]; S = solve(<x^6 - 2, y^7 - 3>)";
    let record = &json(&format!("{system}; S"))[0]["value"];
    assert!(record["exact"].is_null() && record["multiplicities"].is_array());
    output(&format!(
        "{system}; p = S.exact[1]; assert p[1] == root(x^6 - 2, -1) and p[1]^6*p[2]^7 == 6"
    ));
}

/// Ideals at distinct points, each with the dimension of its quotient ring. The last two need more
/// than one generator of that ring.
fn fat_points(random: &mut Rng, scale: i64) -> Vec<(String, String, usize)> {
    let shapes = [
        ("<u, v>", 1),
        ("<u^2, v>", 2),
        ("<u - v^2, v^3>", 3),
        ("<u^2, u*v, v^2>", 3),
        ("<u^2, v^3>", 6),
    ];
    let mut places = vec![(0, 0), (0, 1), (1, 0), (1, 1), (-1, 1)];
    random.shuffle(&mut places);
    let fat = |(a, b): (i64, i64)| {
        let (shape, multiplicity) = shapes[random.usize(..shapes.len())];
        let point = format!("[{a}*{scale}, {b}]");
        let shape = shape.replace('u', &format!("(x - ({a}*{scale}))"));
        (
            point,
            shape.replace('v', &format!("(y - {b})")),
            multiplicity,
        )
    };
    places.into_iter().take(4).map(fat).collect()
}

#[test]
fn constructed_multiplicities_come_back_over_every_field() {
    let mut random = seeded(160);
    for round in 0..24 {
        let characteristic = [0, 0, 3, 32003][round % 4];
        let points = fat_points(&mut random, [1, 1_000_000_007][round % 2]);
        let ideals: Vec<&str> = points.iter().map(|(_, ideal, _)| &ideal[..]).collect();
        let mut script = format!("ring {}[x, y]\n", field(characteristic));
        writeln!(script, "S = solve(intersect({}))", ideals.join(", ")).unwrap();
        script +=
            "found = [[S.exact[i], S.multiplicities[i]] for i in 1..4]; assert S.count == 4\n";
        for (point, _, multiplicity) in &points {
            writeln!(script, "assert [{point}, {multiplicity}] in found").unwrap();
        }
        output(&script);
    }
}

/// Long coefficients send a system to the primes. The ideal is the same, so the solutions must be
/// those of the exact route.
#[test]
fn the_lifted_route_agrees_with_the_exact_one() {
    for generators in [
        "x^2 + y + z - 1, x + y^2 + z - 1, x + y + z^2 - 1",
        "x^2 - 2, y^2 - 2, z^2 - 2",
        "(x^2 - 2)^2, (y^2 - x - 3)^2, z - x*y",
        "x^3 - y*z, y^3 - x*z, z^2 - x*y + z",
        "x^2 + y^2 + 1, y^2 - z, z^2 - x - 5",
    ] {
        let lines = json(&format!(
            "ring QQ[x, y, z]; I = <{generators}>; S = solve(I); S.count
             c = 10^60000 + 1
             T = solve(<I[1] + c*x*I[2], I[2] + c*I[3]*y, I[3], (I[1] + I[3]/c)*(z + c)>); T.count
             assert S.complex == T.complex and S.multiplicities == T.multiplicities
             assert S.exact == T.exact and sum(T.multiplicities) == degree(I)
             assert all([subs(gens(I), [x, y, z], p) == [0, 0, 0] for p in T.exact])"
        ));
        assert!(lines[0]["probable"].is_null(), "{generators}");
        assert_eq!(lines[1]["probable"], true, "{generators}");
    }
}

/// Björck and Fröberg count 70 cyclic 5-roots, of which 10 are real.
#[test]
fn symmetric_systems_are_solved() {
    output(
        "ring QQ[x1..x5]; S = solve(cyclic())
         assert S.count == 70 and len(S.real) == 10 and len(set(S.complex)) == 70
         assert all([subs(cyclic(), variables(), S.exact[i]) == <0> for i in [1, 70]])
         ring QQ[x, y]; S = solve(<x^600, y^2 - 1>)
         assert S.rational == [[0, -1], [0, 1]] and S.multiplicities == [600, 600]",
    );
}

/// By Bézout's theorem, the multiplicity is the product of the degrees.
#[test]
fn homogeneous_equations_have_only_the_origin() {
    for (field, c) in [("QQ", "3"), ("QQ", "(10^60000 + 1)"), ("GF(7)", "3")] {
        output(&format!(
            "ring {field}[x, y, z]; S = solve(<x^3 + {c}*y*z^2, y^4 + x^2*z^2, z^5 + {c}*x*y^4>)
             assert S.count == 1 and S.rational == [[0, 0, 0]] and S.multiplicities == [60]"
        ));
    }
}

#[test]
#[ignore = "needs Singular"]
fn counts_agree_with_peers() {
    let mut random = seeded(161);
    let mut ours = Vec::new();
    let mut script = String::from("LIB \"primdec.lib\"; LIB \"rootsmr.lib\";\n");
    script += "ring R = 0, (x, y, z), dp; ideal I;\n";
    for round in 0..30 {
        let mut equation = |x: &str| {
            let tail = crate::support::polynomial(&mut random, &["x", "y", "z"], 4, 2);
            format!("{x}^3 + {tail}")
        };
        let power = 1 + round % 2;
        let generators = format!(
            "({})^{power}, {}, z^2 - x*{round}",
            equation("x"),
            equation("y")
        );
        ours.push(output(&format!(
            "ring QQ[x, y, z]; S = solve(<{generators}>)
             print sum(S.multiplicities), S.count, len(S.real)"
        )));
        writeln!(
            script,
            "I = std(ideal({generators})); printf(\"%s %s %s\", vdim(I), vdim(std(radical(I))), \
             nrRootsDeterm(std(radical(I))));"
        )
        .unwrap();
    }
    let ours: Vec<&str> = ours.iter().filter_map(|text| text.lines().next()).collect();
    assert_eq!(ours, singular(&script));
}

#[test]
fn a_square_root_that_could_be_misread_is_refused() {
    for (script, message) in [
        ("ring QQ[x]; sqrt 2 + 1", "how much"),
        ("ring QQ[x]; sqrt 2/2", "how much"),
        ("ring QQ(i: i^2 + 1)[x]; sqrt(-1) == i", "tied to none"),
        (
            "r = sqrt(-1); ring QQ(i: i^2 + 1)[x]; r == i",
            "cannot compare",
        ),
    ] {
        let failure = gbshell::Interpreter::new().run(script).unwrap_err();
        assert!(failure.to_string().contains(message), "{script}: {failure}");
    }
}
