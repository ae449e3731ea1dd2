//! Resolutions, Betti numbers, and what Pommaret bases tell.

use fastrand::Rng;

use crate::modules::vectors;
use crate::peers::singular;
use crate::support::{ORDERS, field, finish, gbs, generators, json, output, seeded};

const XYZ: &[&str] = &["x", "y", "z"];
const FIVE: &[&str] = &["x", "y", "z", "u", "v"];

const FIELDS: [&str; 7] = [
    "QQ",
    "GF(2)",
    "GF(32003)",
    "GF(3)",
    "GF(2^61 - 1)",
    "GF(4)",
    "QQ(t)",
];

/// A sparse form, so that the coordinates are far from generic.
fn form(random: &mut Rng, names: &[&str], degree: usize) -> String {
    let mut terms = Vec::new();
    for _ in 0..random.usize(1..=3) {
        let mut factors = vec![format!("({})", random.i32(-2..=3))];
        factors.extend((0..degree).map(|_| names[random.usize(..names.len())].into()));
        terms.push(factors.join("*"));
    }
    terms.join(" + ")
}

/// Forms between commas. The last keeps the ideal from being zero.
fn forms(random: &mut Rng, names: &[&str], most: usize) -> String {
    let mut forms = Vec::new();
    for _ in 0..random.usize(1..most) {
        let degree = [1, 2, 2, 2, 3, 3][random.usize(..6)];
        forms.push(form(random, names, degree));
    }
    forms.push(format!("{0}*{1}^2", names[1], names[2]));
    forms.join(", ")
}

/// Vectors between commas, which are homogeneous under the shifts [0, 1]. Some have a constant.
fn homogeneous_vectors(random: &mut Rng, names: &[&str]) -> String {
    let mut vectors = vec![format!("[{0}*{1}, {1}]", names[1], names[2])];
    for _ in 0..random.usize(1..=3) {
        let degree = random.usize(1..=3);
        let [first, second] = [degree, degree - 1].map(|own| form(random, names, own));
        vectors.push(format!("[{first}, {second}]"));
    }
    vectors.join(", ")
}

/// A homogeneous ideal, or in every third round a module.
fn graded(random: &mut Rng, names: &[&str], round: usize) -> String {
    if round.is_multiple_of(3) {
        let order = ["top", "pot"][round % 2];
        let vectors = homogeneous_vectors(random, names);
        format!("module([{vectors}], order={order}, shifts=[0, 1])")
    } else {
        format!("<{}>", forms(random, names, 6))
    }
}

/// Checks the resolution F. Its kernels come from `syzygies`, which shares no code with it.
const IS_EXACT: &str = "
    D = [transpose(A) for A in F.maps]
    assert [len(A) for A in D] == [F.ranks[i + 1] for i in 1..len(D)]
    for i in 2..len(D) do assert all([e == 0 for row in D[i]*D[i - 1] for e in row]) end
    for i in 2..len(D) do assert module(D[i]) == module(syzygies(D[i - 1])) end
    for i in 1..len(D) do assert i < len(D) or syzygies(D[i]) == [] end";

#[test]
fn every_resolution_is_exact_and_starts_with_the_input() {
    let mut random = seeded(193);
    for round in 0..84 {
        let field = FIELDS[round % FIELDS.len()];
        let (order, _) = ORDERS[random.usize(..ORDERS.len())];
        let input = match round % 4 {
            0 => format!("<{}>", forms(&mut random, XYZ, 4)),
            1 => format!("<x*y - z, {}>", generators(&mut random, XYZ, 2, 2)),
            2 => {
                let [f, g, h] = [1, 2, 1].map(|degree| form(&mut random, XYZ, degree));
                format!("module([[x, y + 1], [{f}, {g}], [z^2, {h}]])")
            }
            _ => graded(&mut random, XYZ, 3 * (round / 4)),
        };
        let method = ["minimal", "schreyer", "janet"][round % 3];
        // The minimal resolution of a graded quotient may have fewer positions.
        output(&format!(
            "ring {field}[x, y, z] {order}; M = module({input})
            F = resolution({input}, method={method}){IS_EXACT}
            assert len(D) == 0 or F.ranks[1] < len(M[1]) or module(D[1]) == M
            assert len(F.ranks) <= 4"
        ));
    }
}

#[test]
fn betti_numbers_give_the_hilbert_function_and_the_minimal_resolution() {
    let mut random = seeded(194);
    for round in 0..70 {
        let input = graded(&mut random, FIVE, round);
        output(&format!(
            "ring {}[x, y, z, u, v]; M = {input}; B = betti(M); F = resolution(M)
            def count(d) = if d < 0 then 0 else (d + 1)*(d + 2)*(d + 3)*(d + 4)/24
            steps = 0..len(B.total) - 1; rows = 0..len(B.rows) - 1
            def term(d, i, j) = (-1)^i*B.rows[j + 1][i + 1]*count(d - i - j)
            def euler(d) = sum([term(d, i, j) for i in steps for j in rows])
            for d in 0..12 do assert euler(d) == hilbert(M, d) end
            assert F.ranks == B.total
            def generators(i, d) = len([e for e in F.degrees[i + 1] if e == d])
            assert B.rows == [[generators(i, i + j) for i in steps] for j in rows]
            assert all([deg(e) != 0 for A in F.maps for row in A for e in row])",
            FIELDS[round % FIELDS.len()]
        ));
    }
}

#[test]
fn pommaret_bases_and_betti_numbers_give_the_same_invariants() {
    let mut random = seeded(195);
    for round in 0..36 {
        let input = graded(&mut random, FIVE, round);
        output(&format!(
            "ring {}[x, y, z, u, v]; M = {input}
            assert regularity(M, method=pommaret) == regularity(M, method=betti)
            assert depth(M, method=pommaret) == depth(M, method=betti)
            assert projective_dimension(M) == len(betti(M).total) - 1",
            field([0, 32003, 101, 13][round % 4])
        ));
    }
}

#[test]
fn quasi_stable_coordinates_are_invertible_and_have_a_pommaret_basis() {
    let mut random = seeded(196);
    for round in 0..48 {
        let (order, _) = ORDERS[round % 3];
        let input = match round % 4 {
            0 => format!("module([{}])", vectors(&mut random, 2)),
            1 => format!("<{}>", generators(&mut random, XYZ, 2, 3)),
            _ => format!("<{}>", forms(&mut random, XYZ, 3)),
        };
        output(&format!(
            "ring {}[x, y, z] {order}; M = {input}; P = quasi_stable(M)
            assert deg(det(jacobian(P.images))) == 0
            assert P.ideal == subs(M, variables(), P.images)
            assert is_involutive(pommaret(P.ideal), Pommaret)",
            field([0, 32003][round / 4 % 2])
        ));
    }
}

/// This form vanishes at every point over GF(2), so no change of coordinates there gives it a power
/// of x. It is a hypersurface of degree 3.
#[test]
fn a_field_that_is_too_small_is_named_and_still_gives_the_regularity() {
    let script = "ring GF(2)[x, y]; I = <x*y*(x + y)>; assert regularity(I) == 3; quasi_stable(I)";
    let run = finish(gbs().args(["-e", script]));
    assert!(run.stderr.contains("GF(2) is too small"), "{}", run.stderr);
    // Here the only such points need the third variable, which is in no leading monomial.
    output(
        "ring GF(2)[x, y, z]; assert len(pommaret(quasi_stable(<x^2y + xy^2 + z^3>).ideal)) == 1",
    );
    output("ring GF(4)[x, y]; assert len(pommaret(quasi_stable(<x*y*(x + y)>).ideal)) == 1");
    let working = output("ring GF(2)[x, y]; explain regularity <x*y*(x + y)>");
    assert!(working.contains("from the Betti numbers") && working.ends_with("3\n"));
}

#[test]
fn each_standard_monomial_is_in_just_one_cone() {
    let mut random = seeded(197);
    for round in 0..16 {
        let (order, _) = ORDERS[round % ORDERS.len()];
        output(&format!(
            "ring QQ[x, y, z] {order}; I = <{}>; L = lt(I); C = stanley(I)
            def fits(c, q) = all([deg(q, t) == 0 or t in c.variables for t in variables()])
            def holds(c, w) = if w in <c.monomial> then fits(c, w/c.monomial) else false
            for w in [x^i*y^j*z^k for i in 0..4 for j in 0..4 for k in 0..4] do
                assert len([c for c in C if holds(c, w)]) == (if w in L then 0 else 1)
            end",
            generators(&mut random, XYZ, 2, 3)
        ));
    }
}

/// The twisted cubic has three quadrics as its Pommaret basis, in suitable coordinates.
#[test]
fn the_working_lists_degrees_and_classes() {
    let script = "ring QQ[a, b, c, d]; W = explain depth <c^2 - bd, bc - ad, b^2 - ac>; W";
    let working = &json(script)[0]["value"];
    let steps = working["steps"].as_array().unwrap();
    let table = steps.iter().find(|step| step["step"] == "classes").unwrap();
    let rows = table["elements"].as_array().unwrap();
    let mut classes = Vec::from_iter(rows.iter().map(|row| row["class"].as_u64().unwrap()));
    classes.sort_unstable();
    assert_eq!(classes, [3, 3, 4]);
    assert!(rows.iter().all(|row| row["degree"] == 2));
    assert_eq!(working["result"], "2");
}

#[test]
fn graded_invariants_are_refused_without_a_grading() {
    for command in [
        "betti",
        "regularity",
        "depth",
        "projective_dimension",
        "is_cohen_macaulay",
    ] {
        for input in ["<x^2 - y>", "module([[x, y], [y, x^2]])"] {
            let run = finish(gbs().args(["-e", &format!("ring QQ[x, y]; {command}({input})")]));
            assert!(run.stderr.contains("not homogeneous"), "{}", run.stderr);
        }
    }
    // This module is the sum of <x, y^2> and <y^2>, which needs no shifts.
    output("ring QQ[x, y]; assert regularity(module([[x, y^2], [x, 0], [y^2, 0]])) == 2");
    // What counts is the ideal, and not its generators.
    output("ring QQ[x, y]; assert betti(<x + y^2, y^2>).rows == [[1, 1, 0], [0, 1, 1]]");
}

#[test]
#[ignore = "needs Singular"]
fn betti_numbers_agree_with_peers() {
    let mut random = seeded(198);
    let mut theirs = String::new();
    let mut scripts = Vec::new();
    for round in 0..240 {
        let p = [0, 2, 32003, 3][round % 4];
        let (declaration, input) = if round % 3 == 0 {
            let vectors = homogeneous_vectors(&mut random, FIVE);
            let declaration =
                format!("module m = {vectors}; attrib(m, \"isHomog\", intvec(0, 1));");
            (declaration, format!("module([{vectors}], shifts=[0, 1])"))
        } else {
            let forms = forms(&mut random, FIVE, 9);
            (format!("ideal m = {forms};"), format!("<{forms}>"))
        };
        theirs += &format!(
            "ring r = {p},(x,y,z,u,v),dp; {declaration} def b = betti(res(m, 0));
            string(ncols(b), \" \", attrib(b, \"rowShift\"), \" \", intvec(b)); kill b, m;\n"
        );
        scripts.push(format!(
            "ring {}[x, y, z, u, v]; B = betti({input})",
            field(p)
        ));
    }
    let answers = singular(&theirs);
    assert_eq!(answers.len(), scripts.len());
    for (script, answer) in scripts.iter().zip(answers) {
        let fields: Vec<&str> = answer.split(' ').collect();
        let [width, first_row] = [0, 1].map(|i| fields[i].parse::<usize>().unwrap());
        let mut expected = Vec::new();
        for (place, number) in fields[2].split(',').enumerate().filter(|(_, n)| *n != "0") {
            let row = first_row + place / width;
            expected.push(format!("[{row}, {}, {number}]", place % width));
        }
        output(&format!(
            "{script}
            E = [[j - 1, i - 1, B.rows[j][i]] for j in 1..len(B.rows) for i in 1..len(B.total)]
            assert [e for e in E if e[3] != 0] == [{}]",
            expected.join(", ")
        ));
    }
}
