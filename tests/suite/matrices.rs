//! Matrices, resultants and discriminants.

use std::fmt::Write;

use fastrand::Rng;

use crate::peers::singular;
use crate::support::{field, json, output, polynomial, run_in, seeded};

pub(crate) const FIELDS: [&str; 8] = [
    "QQ",
    "GF(2)",
    "GF(3)",
    "GF(32003)",
    "GF(2305843009213693951)",
    "GF(7)(a)",
    "QQ(a: a^3 - 1/2)",
    "GF(3)(a: a^2 + 1)",
];

/// The entries of a square matrix, row by row.
fn entries(random: &mut Rng, order: usize, symbols: &[&str], degree: usize) -> Vec<String> {
    let entry = |_| polynomial(random, symbols, 3, degree);
    (0..order * order).map(entry).collect()
}

fn matrix(entries: &[String]) -> String {
    let rows = entries.chunks(entries.len().isqrt());
    let rows: Vec<String> = rows.map(|row| format!("[{}]", row.join(", "))).collect();
    format!("[{}]", rows.join(", "))
}

#[test]
fn determinants_are_multiplicative_and_match_closed_forms() {
    let mut random = seeded(153);
    for (round, field) in FIELDS.iter().cycle().take(16).enumerate() {
        let [a, b] =
            [0, 1].map(|degree| matrix(&entries(&mut random, 2 + round % 5, &["x"], degree)));
        output(&format!(
            "ring {field}[x]; A = {a}; B = {b}
             assert det(A*B) == det(A)*det(B) and det(transpose(B)) == det(B)
             assert det(x*B) == x^len(B)*det(B) and B^3 == B*B*B and B + B - 2*B == 0*B"
        ));
    }
    // Vandermonde's and Cauchy's determinants, and a continuant.
    output(
        "n = 12
         D = product([j - i for j in 1..n for i in 1..n if i < j])
         assert det([[i^(j - 1) for j in 1..n] for i in 1..n]) == D
         H = [[1/(i + j) for j in 1..n] for i in 1..n]
         assert det(H) == D^2/product([i + j for i in 1..n for j in 1..n]) and H^-1*H == H^0
         ring QQ[x]
         T = [[if i == j then x + 1 else if i == j + 1 then x else if j == i + 1 then 1 else 0 \
         for j in 1..40] for i in 1..40]
         assert det(T)*(x - 1) == x^41 - 1",
    );
}

#[test]
fn resultants_and_discriminants_are_products_over_the_roots() {
    let mut random = seeded(154);
    for (round, field) in FIELDS.iter().cycle().take(40).enumerate() {
        let symbols: &[&str] = if field.contains("(a") {
            &["y", "a"]
        } else {
            &["y"]
        };
        let mut draw = || polynomial(&mut random, symbols, 2, 1);
        let roots: Vec<String> = (0..=round / 8).map(|_| draw()).collect();
        let g = format!("({})*x^3 + ({})*x + {}", draw(), draw(), draw());
        output(&format!(
            "ring {field}[x, y]; R = [{}]; n = len(R); c = y + 1; g = {g} + x^4
             f = c*product([x - r for r in R])
             assert resultant(f, g, x) == c^4*product([subs(g, x, r) for r in R])
             assert resultant(g, f, x) == det(sylvester(g, f, x))
             assert discriminant(f, x) == \
             c^(2n - 2)*product([(R[i] - R[j])^2 for i in 1..n for j in 1..n if i < j])
             D = pseudo_divide(g, f, x)
             assert c^D.power*g == D.quotient*f + D.remainder and deg(D.remainder, x) < n
             assert D.power == max(0, 5 - n)",
            roots.join(", ")
        ));
    }
}

#[test]
fn the_rank_is_the_greatest_order_of_a_nonzero_minor() {
    let mut random = seeded(155);
    for (round, field) in FIELDS.iter().cycle().take(40).enumerate() {
        let [a, b] =
            [0, round % 2].map(|degree| matrix(&entries(&mut random, 4, &["x", "y"], degree)));
        let inner = 1 + round / 8 % 4;
        output(&format!(
            "ring {field}[x, y]; A = {a}; B = {b}
             M = transpose(A[1..{inner}])*B[1..{inner}]; r = rank(M)
             assert minors(M, r) != <0> and minors(M, r + 1) == <0> and rank(transpose(M)) == r"
        ));
    }
    // The first prime that is tried divides the determinant.
    output("assert rank([[1, 1], [1, 2^31]]) == 2");
}

#[test]
fn degenerate_cases_follow_the_textbook() {
    output(
        "assert det([]) == 1 and rank([]) == 0 and rank([[], []]) == 0 and transpose([]) == []
         ring QQ[x, y]
         assert resultant(0, x, x) == 0 and resultant(3, 0, x) == 0 and resultant(y, 2, x) == 1
         assert resultant(y, x^3 + 1, x) == y^3 and resultant(x^3 + 1, y, x) == y^3
         assert sylvester(y, 2, x) == [] and discriminant(yx + 1, x) == 1
         assert coefficients(0, x) == [] and lc(0, x) == 0 and coefficient(x + 7, 1) == 7
         assert lc(2x + 3y^2, lex) == 2 and lc(2x + 3y^2, y) == 3
         assert pseudo_divide(0, y, x).power == 0 and pseudo_divide(x, y, x).quotient == xy
         assert minors([[x]], 0) == <1> and minors([[x]], 2) == <0>
         assert [[1, x], [0, 1]]^-2 == [[1, -2x], [0, 1]]
         assert [[1, 2], [3, 4]]*[x, y] == [x + 2y, 3x + 4y] and [x, y]*[[1], [2]] == [x + 2y]
         ring GF(2)[x, a, b, c]
         assert discriminant(a*x^2 + b*x + c, x) == b^2 and discriminant(x^2 + a, x) == 0
         assert rank([[1, 1], [1, -1]]) == 1 and det([[1, 1], [1, -1]]) == 0",
    );
}

#[test]
fn what_has_no_answer_is_refused_and_conditions_are_shown() {
    let folder = tempfile::tempdir().unwrap();
    for (statement, code, message) in [
        ("det([[1, 2], [3]])", 2, "row 2 has"),
        ("det([[1, 2]])", 2, "is 1 by 2"),
        ("rank([1, 2])", 2, "list of rows"),
        ("[[1, 2]]*[[1, 2]]", 2, "as many columns"),
        ("[[1], [2]] + [[3]]", 2, "concat"),
        ("[[1, 2], [3, 4]] - x", 2, "identity matrix"),
        ("matrix([[x]])", 2, "just its list of rows"),
        ("det(matrix([[1, 0], [0, 1]]))", 2, "leave that word out"),
        ("2*[x, y]", 2, "each element"),
        ("[[x]]^-1", 2, "not constant"),
        ("sylvester(x, 0, x)", 2, "no degree"),
        ("discriminant(y, x)", 2, "in which x occurs"),
        ("resultant(x, y, a)", 2, "a variable"),
        ("lc(x, 2)", 2, "or an order"),
        ("coefficient(x, 2x)", 2, "a monomial"),
        ("pseudo_divide(x, 0, x)", 2, "division by zero"),
        ("sylvester(x^2000, x, x)", 3, "past the limit"),
        ("coefficients(x^2000000000, x)", 3, "past the limit"),
        ("minors([1..40 for i in 1..40], 20)", 3, "past the limit"),
        (
            "rank([[a, 1], [1, a]])",
            0,
            "2\n# assuming a != -1, a != 1\n",
        ),
        ("resultant(a*x + 1, x, x)", 0, "-1\n# assuming a != 0\n"),
    ] {
        let run = run_in(folder.path(), &format!("ring QQ(a)[x, y]; {statement}"));
        let shown = run.stdout + &run.stderr;
        assert_eq!(run.code, code, "{statement}: {shown}");
        assert!(shown.contains(message), "{statement}: {shown}");
    }
    assert_eq!(output("ring QQ(a)[x]; rank([[a, x]])"), "1\n");
}

/// A working computes in another way than the command, and its last step must agree with it.
#[test]
fn workings_end_in_the_result() {
    for ring in ["QQ", "GF(3)"] {
        for command in [
            "det([[x, 1, y, 2], [0, y, 1, 1], [x, x, 2, 1], [1, y, y, x]])",
            "resultant(x^3y + x + 1, x^3 - y, x)",
            "discriminant(x^3y + x^2 + 1, x)",
            "discriminant(x^6y + x + y, x)",
        ] {
            let lines = json(&format!("ring {ring}[x, y]; explain {command}"));
            let [.., last_step, result] = &lines[..] else {
                panic!("{command}")
            };
            assert_eq!(last_step["value"]["result"], result["value"], "{command}");
        }
    }
    let lines = json("ring QQ[x, y]; explain pseudo_divide(x^5 + y, x^2y + 1, x)");
    assert_eq!(lines.len(), 6);
    for part in ["quotient", "remainder"] {
        assert_eq!(lines[4]["value"][part], lines[5]["value"][part]);
    }
}

/// A field for gbs, a ring over it for Singular, and the name that the field brings.
fn peer_field(round: usize) -> (String, String, Option<&'static str>) {
    let ring = |field: String| format!("ring r = {field},(x,y,z),dp; short = 0;");
    let extension = |p: u64, minimal: &str| {
        let theirs = format!("{} minpoly = {minimal};", ring(format!("({p},a)")));
        (format!("{}(a: {minimal})", field(p)), theirs, Some("a"))
    };
    match round % 11 {
        7 => extension(0, "a^2 + 1"),
        8 => extension(0, "2*a^3 - a - 3"),
        9 => extension(2, "a^3 + a + 1"),
        10 => extension(32003, "a^2 + 1"),
        5 => ("QQ(a)".into(), ring("(0,a)".into()), Some("a")),
        6 => ("GF(7)(a)".into(), ring("(7,a)".into()), Some("a")),
        place => {
            let p = [0, 2, 3, 32003, 536870909][place];
            (field(p), ring(p.to_string()), None)
        }
    }
}

#[test]
#[ignore = "needs Singular"]
fn peers_find_the_same_resultants_discriminants_and_determinants() {
    let mut random = seeded(156);
    let mut ours = Vec::new();
    let mut theirs = String::new();
    for round in 0..330 {
        let (field, ring, name) = peer_field(round);
        let mut symbols = ["x", "y", "z"][..random.usize(1..=3)].to_vec();
        symbols.extend(name);
        let size = 9 - 3 * symbols.len() / 2;
        let [m, n, order] = [(); 3].map(|()| random.usize(1..=size));
        let [f, g] = [m, n].map(|degree| {
            let lead = symbols[1..]
                .last()
                .map_or("5".into(), |s| format!("({s} + 1)"));
            let lower = polynomial(&mut random, &symbols, 12, degree - 1);
            format!("{lead}*x^{degree} + {lower}")
        });
        let entries = entries(&mut random, order, &symbols, round % 3);
        ours.push(format!(
            "ring {field}[x, y, z]\nf = {f}\ng = {g}\nA = {}",
            matrix(&entries)
        ));
        // The discriminant is from the definition, with the derivative taken as of degree m − 1.
        writeln!(
            theirs,
            "{ring} poly f = {f}; poly g = {g}; matrix A[{order}][{order}] = {};
             poly h = diff(f, x); poly c = coeffs(f, x)[{m} + 1, 1]; poly d = 0;
             if (h != 0) {{ d = resultant(f, h, x)*c^({m} - nrows(coeffs(h, x)))/c; }}
             print(string(resultant(f, g, x))); print(string((-1)^{}*d));
             print(string(det(A))); kill r;",
            entries.join(", "),
            m * (m - 1) / 2
        )
        .unwrap();
    }
    let answers = singular(&theirs);
    assert_eq!(answers.len(), 3 * ours.len());
    for (preamble, answer) in ours.iter().zip(answers.chunks(3)) {
        output(&format!(
            "{preamble}
             assert resultant(f, g, x) == {}
             assert discriminant(f, x) == {}
             assert det(A) == {}",
            answer[0], answer[1], answer[2]
        ));
    }
}

#[test]
fn modulo_p_the_operators_compute_in_the_field() {
    output(
        "ring GF(2)[x]; A = [[1, 1], [0, 1]]; assert A^2 == A^0 and A + A == 0*A
         ring GF(5)[x]; A = [[1, 2], [3, 4]]
         assert A^2 == [[2, 0], [0, 2]] and A^-1 == [[3, 1], [4, 2]]",
    );
    let singular = "ring GF(5)[x]; [[1, 2], [3, 1]]^-1";
    assert!(gbshell::Interpreter::new().run(singular).is_err());
}

#[test]
fn values_go_into_each_entry() {
    output(
        "ring QQ[x, y]; J = jacobian([x^2 - y^3, x*y])
         assert subs(J, [x, y], [1, 2]) == [[2, -12], [2, 1]]
         assert rank(subs(J, [x, y], [0, 0])) == 0",
    );
}
