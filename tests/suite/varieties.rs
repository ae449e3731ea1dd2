//! Ideals of points, and singular loci.

use std::fmt::Write;

use crate::matrices::FIELDS;
use crate::peers::singular;
use crate::support::{ORDERS, field, output, polynomial, run_in, seeded};

#[test]
fn the_ideal_of_points_is_the_intersection_of_theirs() {
    let mut random = seeded(162);
    for round in 0..32 {
        let base = FIELDS[round % FIELDS.len()];
        let symbol = if base.contains("(a") { "(a + 1)" } else { "1" };
        let mut coordinate = || match random.usize(..6) {
            0 => symbol.to_string(),
            1 => format!("{}/11", random.i32(-9..10)),
            _ => random.i32(-1..2).to_string(),
        };
        let points: Vec<String> = (0..2 + round % 5)
            .map(|_| format!("[{}, {}, {}]", coordinate(), coordinate(), coordinate()))
            .collect();
        output(&format!(
            "ring {base}[x, y, z] {}; P = [{}]; I = <1>
             for p in P do I = I ∩ <x - p[1], y - p[2], z - p[3]> end
             assert set(gens(vanishing_ideal(concat(P, P)))) == set(gb(I))",
            ORDERS[round / 3 % 8].0,
            points.join(", ")
        ));
    }
    output(
        "ring GF(5)[x, y]
         assert vanishing_ideal([[i, j] for i in 0..6 for j in 0..6]) == <x^5 - x, y^5 - y>
         assert vanishing_ideal([]) == <1>
         ring QQ[t]
         assert vanishing_ideal({1, -1}) == <t^2 - 1>",
    );
}

/// These are too many for exact elimination, so they go modulo primes.
#[test]
fn many_points_over_the_rationals_give_a_proved_basis() {
    let printed = output(
        "ring QQ[x, y] lex(y > x)
         I = vanishing_ideal([[i/3, i^5/243 - 7i] for i in 1..60])
         gens(I) == [product([x - i/3 for i in 1..60]), y - x^5 + 21x]",
    );
    assert!(
        printed.starts_with("true") && !printed.contains("probable"),
        "{printed}"
    );
}

#[test]
fn many_points_over_a_number_field_give_a_proved_basis() {
    let printed = output(
        "ring QQ(a: a^2 - 2)[x, y] lex(y > x)
         I = vanishing_ideal([[i + a, a*(i + a)^3] for i in 1..40])
         gens(I) == [product([x - i - a for i in 1..40]), y - a*x^3]",
    );
    assert!(
        printed.starts_with("true") && !printed.contains("probable"),
        "{printed}"
    );
}

#[test]
fn singular_points_are_found_on_components_of_every_dimension() {
    output(
        "ring QQ[x, y, z]
         def S(I) = radical(singular_locus(I))
         assert S(<xz, yz>) == <x, y, z> and S(<z - 1> ∩ <z, y^2 - x^3>) == <x, y, z>
         assert S(<z - 1> ∩ <x, z>) == <1> and S(<z - 1> ∩ <x, y, z>) == <1>
         assert S(<z - 1> ∩ <x^2, z>) == <x, z> and S(<x^2, xy>) == <x, y> and S(<x^2>) == <x>
         assert S(<0>) == <1> and S(<1>) == <1> and S(<y - x^2, z - x^3, xz - y^2>) == <1>
         ring GF(2)[x, y]
         assert singular_locus(<y^2 - x^3 - x>) == <x^2 + 1, y^2>",
    );
}

#[test]
fn bad_points_are_refused_and_multiple_components_get_a_note() {
    let folder = tempfile::tempdir().unwrap();
    for (statement, code, message) in [
        ("vanishing_ideal([1, 2])", 2, "list of coordinates"),
        ("vanishing_ideal([[1, 2], [3]])", 2, "point 2 has length 1"),
        ("vanishing_ideal([[1, x]])", 2, "must be a constant"),
        ("vanishing_ideal(<x>)", 2, "a list of points"),
        ("singular_locus(<x^2>)", 0, "is not radical, so"),
    ] {
        let run = run_in(folder.path(), &format!("ring QQ[x, y]; {statement}"));
        assert_eq!(run.code, code, "{statement}");
        assert!(run.stderr.contains(message), "{statement}: {}", run.stderr);
    }
    assert_eq!(
        run_in(folder.path(), "ring QQ[x, y]; singular_locus(<xy>)").stderr,
        ""
    );
}

#[test]
#[ignore = "needs Singular"]
fn peers_find_the_same_singular_points() {
    let mut random = seeded(163);
    let mut ours = Vec::new();
    let mut theirs = String::from("LIB \"sing.lib\"; LIB \"primdec.lib\";\n");
    for round in 0..60 {
        let p = [0, 32003][round % 2];
        let [f, g, h] =
            [2, 2, 1].map(|degree| polynomial(&mut random, &["x", "y", "z"], 3, degree));
        let generators = match round % 3 {
            0 => format!("({f})*({h}), ({g})*({h})"),
            1 => format!("x*y*z + {f}, ({g})*({h})"),
            _ => format!("({f})*(x + {h})"),
        };
        ours.push(format!(
            "ring {}[x, y, z]; I = radical(<{generators}>)",
            field(p)
        ));
        writeln!(
            theirs,
            "ring r = {p},(x,y,z),dp; short = 0; ideal I = {generators}; ideal S = 1;
             if (size(I) > 0 && std(I)[1] != 1) {{ S = radical(slocus(radical(I))); }}
             print(string(S)); kill r;"
        )
        .unwrap();
    }
    let answers = singular(&theirs);
    assert_eq!(answers.len(), ours.len());
    for (preamble, answer) in ours.iter().zip(answers) {
        let answer = answer.replace(',', ", ");
        output(&format!(
            "{preamble}\nassert radical(singular_locus(I)) == <{answer}>"
        ));
    }
}
