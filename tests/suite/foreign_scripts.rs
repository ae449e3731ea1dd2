//! Working scripts of Singular and Macaulay2. `foreign_peers` has those programs confirm the tables
//! of what is read.

use crate::formats::with_file;

/// A script, and what gbs must make of it.
pub(crate) struct Case {
    pub(crate) script: &'static str,
    /// The script's name for the ideal that is read.
    pub(crate) name: &'static str,
    pub(crate) ring: &'static str,
    pub(crate) generators: &'static str,
}

const fn case(
    script: &'static str,
    name: &'static str,
    ring: &'static str,
    generators: &'static str,
) -> Case {
    Case {
        script,
        name,
        ring,
        generators,
    }
}

pub(crate) const SINGULAR: [Case; 14] = [
    case(
        "ring r; int t = timer; ideal i = x2, y; i = std(i); timer - t;",
        "i",
        "GF(32003)[x, y, z]",
        "x^2, y",
    ),
    case(
        "ring r = QQ[x,y]; ideal i = ideal(x, y2); i = i, y + 1/2; i[1] = x3;",
        "i",
        "QQ[x, y]",
        "x^3, y^2, y + 1/2",
    ),
    case(
        "int n = 3; ring r = 7,x(1..n),lp; ideal i; i[n] = x(n)^(n - 1); i[size(i)] = var(1);",
        "i",
        "GF(7)[x1, x2, x3] lex",
        "x1, x3^2",
    ),
    case(
        "LIB \"primdec.lib\"; ring r = 0,(x,y),Dp; ideal i = x2, y3; ideal j = radical(i);
         for (int k = 1; k <= size(j); k++) { poly f = j[k]; print(f); }",
        "i",
        "QQ[x, y] deglex",
        "x^2, y^3",
    ),
    case(
        "proc twice(ideal i) \"a; help } text\" { i = i, i; poly f = 1; return(i); }
         ring r = 0,(x,y),dp; poly f = xy; ideal i = f; twice(i); i = i, f^2 + y;",
        "i",
        "QQ[x, y]",
        "xy, x^2y^2 + y",
    ),
    case(
        "ring r = 0,(x,y),dp; ideal i = x - y2; ring s = 5,(y,x),lp; ideal j = imap(r, i);",
        "j",
        "GF(5)[y, x] lex",
        "x - y^2",
    ),
    case(
        "ring r = 0,(x,y),dp; ideal i = x - y2; ring s = 0,(u,v),dp; def j = fetch(r, i);",
        "j",
        "QQ[u, v]",
        "u - v^2",
    ),
    case(
        "ring r = 0,x,dp; poly f = x; ring s = 0,x,ds; poly f = 1; setring r; ideal i = f^2;",
        "i",
        "QQ[x]",
        "x^2",
    ),
    case(
        "ring r = 0,(x,x(1..2)),dp; poly x(3) = 5; ideal i = x2 + x(2), x3*x(3);",
        "i",
        "QQ[x, x1, x2]",
        "x^2 + x2, 5x^3",
    ),
    case(
        "ring r = 0,(x,y,z),(a(0,2),dp); ideal a = x, y; ideal i = a^2*z + jacob(x4) + (y5 - z9);",
        "i",
        "QQ[x, y, z] weights(0, 2, 0)",
        "x^2z, xyz, y^2z, x^3, y^5 - z^9",
    ),
    case(
        "intvec w = 2, 3; ring r = (0,t),(x,y,z),(rp(1),wp(w)); ideal i = (x/t, 7 div 2*y - z);",
        "i",
        "QQ(t)[x, y, z] matrix([[1, 0, 0], [0, 2, 3], [0, 0, -1]])",
        "x, 3y - z",
    ),
    case(
        "ring r = 0,(x,y,z),(Dp,rp); poly y = x + 1; ideal i = y^2, 2y;",
        "i",
        "QQ[x, y, z] lex(x > z > y)",
        "(x + 1)^2, 2y",
    ),
    case(
        "LIB \"polylib.lib\"; ring r = 0,(a,b,c),dp; ideal i = cyclic(nvars(basering));",
        "i",
        "QQ[a, b, c]",
        "a + b + c, ab + bc + ca, abc - 1",
    ),
    case(
        "ring r = (ZZ/3)[x(1..2)(1..2)]; ideal i = x(1)(2) - x(2)(1); quit; i = 1; \"",
        "i",
        "GF(3)[x1_1, x1_2, x2_1, x2_2]",
        "x1_2 - x2_1",
    ),
];

pub(crate) const MACAULAY2: [Case; 13] = [
    case(
        "R = (ZZ/101)[x,y]\nL = {x^2, y - 1/2}\nI = ideal L\ngens gb I\nJ = radical I\ndim I",
        "I",
        "GF(101)[x, y]",
        "x^2, y - 1/2",
    ),
    case(
        "R = QQ[x_(1,1)..x_(2,2)]; I = monomialIdeal(x_(1,2)^2, x_(2,1)*R_0)",
        "I",
        "QQ[x_1_1, x_1_2, x_2_1, x_2_2]",
        "x_1_2^2, x_2_1*x_1_1",
    ),
    case(
        "R = QQ[a..c, Degrees => {1,2,3}]; I = ideal(a*b - c)",
        "I",
        "QQ[a, b, c] matrix([[1, 2, 3], [0, 0, -1], [0, -1, 0]])",
        "ab - c",
    ),
    case(
        "R = QQ[x,y]\nx = y + 1\nI = ideal\"x2, y 1 0\"",
        "I",
        "QQ[x, y]",
        "(y + 1)^2, y^10",
    ),
    case(
        "n = 2; R = QQ[x_0..x_n, MonomialOrder => Lex]\nf_1 = x_(n - 1)^n\nI = ideal(f_1) + x_0",
        "I",
        "QQ[x_0, x_1, x_2] lex",
        "x_1^2, x_0",
    ),
    case(
        "R = QQ[x,y]\nJ = ideal(x, y)\nI = J^2*ideal(x + 1)^2\nI = trim I\nI_0",
        "I",
        "QQ[x, y]",
        "x^2(x + 1)^2, xy(x + 1)^2, y^2(x + 1)^2",
    ),
    case(
        "R = QQ[x,y]\nI = ideal x^3\ngrow = I -> (I = I + y; f := 1; f = 2; I)\nprint grow I",
        "I",
        "QQ[x, y]",
        "x^3",
    ),
    case(
        "R = QQ[x,y]\nS = R/ideal(x^2)\nuse R\nI = ideal matrix{{x^3, y}}",
        "I",
        "QQ[x, y]",
        "x^3, y",
    ),
    case(
        "R = QQ[x,y]\nS = ZZ/5[x,y,z]\nT = R\nI = ideal(6*x + y)",
        "I",
        "QQ[x, y]",
        "6x + y",
    ),
    case(
        "R = QQ[x,y]; J = ideal(x - y^2); S = QQ[y,x,z, MonomialOrder => {1,2}]; I = sub(J, S)",
        "I",
        "QQ[y, x, z] block(lex(y), degrevlex(x > z))",
        "x - y^2",
    ),
    case(
        "K = frac(QQ[t]); R = K[y,z,A, MonomialOrder => {Lex => 1, Weights => {0,1}}]
         I = ideal(1/t*y - 1,\n z..A)",
        "I",
        "QQ(t)[y, z, A] matrix([[1, 0, 0], [0, 0, 1], [0, 1, 0]])",
        "y - t, z, A",
    ),
    case(
        "R = QQ[x,y]\nJ = ideal(x, y)\nif dim J == 0\nthen print \"--\" else\nprint 1
         I = ideal(J_1 + 1, (flatten entries gens J)#0)",
        "I",
        "QQ[x, y]",
        "y + 1, x",
    ),
    case(
        "R = QQ[x]\nI = ideal(x^2)\nend\nI = ideal(x) (\"",
        "I",
        "QQ[x]",
        "x^2",
    ),
];

/// Statements that check the ring and the ideal `I`. Orders are compared by how they sort terms.
fn assertions(case: &Case) -> String {
    format!(
        "ring; Read_ = I; Sorted_ = (sum(variables()) + 1)^4; print Sorted_
         ring {}; ring; print Sorted_; assert Read_ == <{}>",
        case.ring, case.generators
    )
}

#[test]
fn the_ring_and_the_ideal_are_taken_from_a_working_script() {
    for (file, cases) in [("a.sing", &SINGULAR[..]), ("a.m2", &MACAULAY2[..])] {
        for case in cases {
            let run = with_file(file, case.script, &assertions(case));
            assert_eq!(run.code, 0, "{}\n{}", case.script, run.stderr);
            let lines: Vec<&str> = run.stdout.lines().collect();
            let without_order = |ring: &str| ring.split(']').next().unwrap().to_string();
            assert_eq!(without_order(lines[0]), without_order(lines[2]));
            assert_eq!(lines[1], lines[3], "{}", case.script);
        }
    }
}

#[test]
fn a_note_says_which_ideal_was_taken() {
    let script = "ring r = 0,(x,y),dp;\nideal a = x;\nideal b = y2;\nideal c = quotient(b, a);";
    let run = with_file("a.sing", script, "print I; print read(\"a.sing\", \"a\")");
    assert_eq!(run.stdout, "<y^2>\n<x>\n");
    assert!(run.stderr.contains("the last, `b` of line 3, was read"));
    assert!(run.stderr.contains("and not `c` of line 4"));
    for (name, word) in [("c", "`quotient`"), ("d", "no ideal `d`")] {
        let run = with_file("a.sing", script, &format!("read(\"a.sing\", \"{name}\")"));
        assert!(run.code == 2 && run.stderr.contains(word), "{}", run.stderr);
    }
}

#[test]
fn an_ideal_within_a_call_is_read_only_if_there_is_no_other() {
    for (script, expected) in [
        ("QQ[x,y]\ngens gb ideal(x, y^2)", "<x, y^2>\n"),
        ("QQ[x,y]\nI = ideal(y)\ngens gb ideal(x, y^2)", "<y>\n"),
    ] {
        assert_eq!(with_file("a.m2", script, "print I").stdout, expected);
    }
}

#[test]
fn a_transcript_is_read_from_its_inputs() {
    let transcript = "i1 : R = QQ[x,y];\n\ni2 : I = ideal(x^2,\n         y)\n\n             2\n\
                      o2 = ideal (x , y)\n\no2 : Ideal of R\n\ni3 : ";
    for file in ["a.m2", "a.txt"] {
        assert_eq!(with_file(file, transcript, "print I").stdout, "<x^2, y>\n");
    }
}

#[test]
fn an_overflow_of_an_int_is_warned_of() {
    for (number, is_warned) in [("2^31", true), ("2^30", false), ("2*3000000000", false)] {
        let run = with_file("a.sing", format!("ring r; ideal i = {number}*x;"), "1");
        assert_eq!(run.stderr.contains("overflows"), is_warned, "{number}");
    }
}

/// Each line follows `start`, and must be refused at the given column with the given word.
fn assert_refused(file: &str, start: &str, lines: &[(&str, usize, &str)]) {
    for (line, column, word) in lines {
        let run = with_file(file, format!("{start}\n{line}"), "");
        let is_placed = run.stderr.contains(&format!("{file}:2:{column}\n"));
        assert!(
            run.code == 2 && is_placed && run.stderr.contains(word),
            "{line}\n{}",
            run.stderr
        );
    }
}

#[test]
fn what_could_change_an_ideal_of_singular_is_refused() {
    let lines = [
        ("i = radical(i);", 5, "`radical`"),
        ("for (int k = 1; k < 3; k++) { i[k] = y; }", 31, "loop"),
        ("if (1) { f = y; } ideal j = f;", 10, "branch"),
        (
            "proc p() { i = y; } proc q() { p(); } q();",
            12,
            "procedure",
        ),
        ("proc p(alias ideal a) { a = y; } p(i);", 8, "`alias`"),
        ("execute(\"i = y;\");", 1, "`execute`"),
        ("< \"more.sing\";", 1, "`<`"),
        ("`\"i\"` = y;", 1, "not understood"),
        ("qring q = std(i); ideal j = y;", 1, "`qring`"),
        (
            "def s = other(); setring s; ideal j = y;",
            18,
            "`setring s`",
        ),
        (
            "ring s = 0,x,dp; map m = r, x, x; ideal j = m(i);",
            45,
            "`m`",
        ),
        ("ring s = 0,(x,y),ds; ideal j = imap(r, i);", 18, "local"),
        ("ideal j = i, w;", 14, "`w`"),
        ("ideal j = katsura(2);", 11, "`katsura(2)`"),
        ("i = std(i); i = i[1];", 17, "which generators"),
        ("degBound = 1; i = std(i);", 19, "`std(i)`"),
        ("i = i + 1/2;", 5, "matrices"),
        ("int n = 3; i = n/2*x;", 16, "remainder"),
        ("if (size(i) > 0) { quit; } i = y;", 20, "may stop"),
        ("option(redSB) i = y;", 1, "`option`"),
        ("/* i = y;", 1, "never closed"),
    ];
    assert_refused(
        "a.sing",
        "ring r = 0,(x,y),dp; poly f = x; ideal i = f;",
        &lines,
    );
}

#[test]
fn what_could_change_an_ideal_of_macaulay2_is_refused() {
    let lines = [
        ("I = ideal(x**2)", 12, "tensor"),
        ("I = radical I", 5, "`radical`"),
        ("for k to 2 do I = I + y^k", 15, "loop"),
        ("scan(2, k -> f = f*y); J = ideal f", 14, "function"),
        ("g = () -> (I = ideal y); h = g; h()", 12, "function"),
        ("(I, J) = (ideal y, 1)", 8, "found `=`"),
        ("S = R/I; J = ideal y", 1, "quotient ring"),
        ("S = newRing R; J = ideal y", 1, "may be a ring"),
        ("S = RR[a..z]; J = ideal f", 5, "coefficients"),
        (
            "S = QQ[x, SkewCommutative => true]; J = ideal x",
            7,
            "SkewCommutative",
        ),
        ("load \"more.m2\"", 1, "`load`"),
        ("J = monomialIdeal(x + y)", 5, "leading"),
        ("J = minors(2, M)", 5, "`minors`"),
        (
            "I = ideal gens gb(I, DegreeLimit => 1)",
            16,
            "not understood",
        ),
        ("J = ideal oo", 11, "`oo`"),
        ("ideal(x, w)", 10, "`w`"),
        ("  + y", 3, "statement of its own"),
        ("             2\no3 = ideal (x  - y)", 14, "printed form"),
    ];
    let start = "R = QQ[x,y]; f = x; I = ideal f";
    assert_refused("a.m2", start, &lines);
    let run = with_file("a.m2", format!("{start}\nJ = ideal(\n 2\nx  - y)"), "");
    assert!(run.code == 2 && run.stderr.contains("a.m2:3:2"));
}
