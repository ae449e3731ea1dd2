//! Extension fields: number fields and GF(pᵏ).

use std::fmt::Write;

use gbshell::Field;

use crate::peers::singular;
use crate::support::{generators, output, polynomial, run_in, seeded};

/// Each field for gbs, and as the coefficients and the `minpoly` of a ring of Singular.
const FIELDS: [(&str, &str, &str); 10] = [
    ("QQ(a: a^2 + 1)", "0", "a^2 + 1"),
    ("QQ(a: 2a^3 - a - 2)", "0", "2*a^3 - a - 2"),
    ("QQ(a: a^4 - 10a^2 + 1)", "0", "a^4 - 10*a^2 + 1"),
    ("GF(4)", "2", "a^2 + a + 1"),
    ("GF(27)", "3", "a^3 + 2*a + 1"),
    ("GF(512)", "2", "a^9 + a^4 + 1"),
    ("GF(2)(a: a^17 + a^3 + 1)", "2", "a^17 + a^3 + 1"),
    ("GF(19)(a: a^2 + 1)", "19", "a^2 + 1"),
    ("GF(32003)(a: a^2 + 1)", "32003", "a^2 + 1"),
    ("GF(536870879)(a: a^2 + 1)", "536870879", "a^2 + 1"),
];

/// Fields that Singular lacks.
const FURTHER_FIELDS: [&str; 2] = ["GF(2^61 - 1)(a: a^2 + 1)", "GF(2^127 - 1)(a: a^2 + 1)"];

fn all_fields() -> impl Iterator<Item = &'static str> {
    FIELDS.iter().map(|own| own.0).chain(FURTHER_FIELDS)
}

/// Lübeck's tables of Conway polynomials.
#[test]
fn a_finite_field_takes_the_conway_polynomial() {
    for (p, k, conway) in [
        (2, 2, "a^2 + a + 1"),
        (2, 8, "a^8 + a^4 + a^3 + a^2 + 1"),
        (2, 12, "a^12 + a^7 + a^6 + a^5 + a^3 + a + 1"),
        (3, 2, "a^2 + 2a + 2"),
        (3, 6, "a^6 + 2a^4 + a^2 + 2a + 2"),
        (5, 3, "a^3 + 3a + 3"),
        (7, 2, "a^2 + 6a + 3"),
    ] {
        let field = Field::finite(p, k, "a").unwrap();
        let minimal = field.minimal_polynomial().unwrap();
        assert_eq!(*minimal, minimal.ring().polynomial(conway).unwrap());
    }
}

#[test]
fn the_laws_of_a_field_hold() {
    let mut random = seeded(153);
    for field in all_fields() {
        let mut script = format!("ring {field}[x]\n");
        for _ in 0..10 {
            let [b, c] = [0; 2].map(|_| polynomial(&mut random, &["a"], 4, 6));
            let law = "assert (b == 0 or b*(c/b) == c) and (x + b)^7 == (x + b)^3*(x + b)^4";
            writeln!(script, "b = 0*a + {b}; c = 0*a + {c}; {law}").unwrap();
        }
        output(&script);
    }
    output(
        "ring GF(27)[x]; assert a^26 == 1 and a^13 == -1 and (x + a)^27 == x^27 + a
         ring QQ(i: i^2 = -1)[x]; assert i^2000000001 == i and (1 + i)^8 == 16",
    );
}

/// By Eisenstein's criterion at the prime y + c, each xⁿ + (y + c)·(1 + (y + c)·g) is irreducible
/// if g has a lower degree in x.
#[test]
fn planted_factors_come_back() {
    let mut random = seeded(154);
    let plain = all_fields().map(|field| format!("{field}[x, y, z]"));
    let parametric = ["QQ(a: a^2 - 2)(z)[x, y]", "GF(4)(z)[x, y]"].map(String::from);
    for ring in plain.chain(parametric) {
        let mut script = format!("ring {ring}\n");
        for (name, n) in [("f", 2), ("g", 3), ("h", 2)] {
            let inner = polynomial(&mut random, &["x", "y", "z", "a"], 3, n - 1);
            let prime = format!("(y + a*z + {})", if name == "h" { "a" } else { "1" });
            writeln!(script, "{name} = x^{n} + {prime}*(1 + {prime}*({inner}))").unwrap();
        }
        script += "F = factor(a*f^2*g*h)
                   assert set(F.factors) == set(monic([f, g, h]))
                   assert F.unit*product([F.factors[k]^F.multiplicities[k] for k in 1..3]) == \
                   a*f^2*g*h
                   assert gcd(f*g, f*h) == monic(f) and squarefree(f^2*g) == monic(f*g)";
        output(&script);
    }
}

#[test]
fn known_splittings_come_out() {
    output(
        "ring GF(16)[x, y]; assert factor(x^16 - x).multiplicities == [1 for k in 1..16]
         assert len(factor(x^15 - y^15).factors) == 15
         assert factor(x^2 + a*y^2).multiplicities == [2]
         # Gauss's count: 4 of degree 1 and 6 of degree 2.
         ring GF(4)[x, y]; assert len(factor(x^16 - x).factors) == 10
         # It splits over GF(64), where the work may be done.
         assert is_irreducible(x^3 + a*y^3)
         ring QQ(w: w^4 + w^3 + w^2 + w + 1)[x, y]
         assert set(factor(x^5 - y^5).factors) == set([x - w^k*y for k in 0..4])
         ring QQ(c: c^3 - 2)[x, y]
         assert factor(x^3 - 2y^3).factors == [x - c*y, x^2 + c*x*y + c^2*y^2]
         assert is_irreducible(x^2 + 3) and is_irreducible(x^2 - c*y^2)",
    );
}

/// The default takes the generator as a variable, and Buchberger's algorithm computes in the field.
#[test]
fn the_fast_engine_agrees_with_arithmetic_in_the_field() {
    for field in ["QQ(a: a^2 - 2)", "GF(9)", "GF(32003)(a: a^2 + 1)"] {
        output(&format!(
            "ring {field}[x1..x4]
             F = subs(gens(katsura()), x1, a*x1 + x2^2 + 1)
             G = reduced(gb(F, method=buchberger))
             assert gb(F) == G and reduced(gb(F, method=f4)) == G and is_gb(G)
             assert nf(x1^4 + a, <F>) == divide(x1^4 + a, G).remainder
             order lex
             L = gens(gb(F))
             order degrevlex
             assert all([divide(f, G).remainder == 0 for f in L]) and degree(<L>) == degree(<F>)"
        ));
    }
}

#[test]
fn every_method_and_division_serves() {
    let mut random = seeded(155);
    for field in all_fields() {
        let text = generators(&mut random, &["x", "y", "a"], 3, 3);
        let mut script = format!("ring {field}[x, y]; I = <{text}>; G = gb(I)\n");
        for method in ["textbook", "buchberger", "signature", "involutive", "f4"] {
            writeln!(
                script,
                "assert gb(gens(gb(<{text}>, method={method}))) == G"
            )
            .unwrap();
        }
        script += "assert <gens(janet(I))> == I and is_gb(janet(I))
                   assert intersect(I, <x - a>) in I and I in quotient(I, <y + a>)";
        output(&script);
    }
}

#[test]
fn systems_are_solved_in_the_field_and_counted_in_its_closure() {
    output(
        "ring QQ(i: i^2 + 1)[x, y]; S = solve(<(x^2 + 1)^2*(x^2 - 2), y - i*x>)
         assert S.count == 4 and set(S.rational) == {[i, -1], [-i, 1]}
         assert S.multiplicities == [2, 2] and len(S.others) == 1
         # The Hermitian curve over GF(9) has 27 affine points.
         ring GF(9)[x, y]; S = solve(<y^3 + y - x^4, x^9 - x>)
         assert S.count == 27 and len(S.rational) == 27 and solve(<x*y - a>).dim == 1",
    );
}

#[test]
fn values_are_carried_only_to_a_root_of_the_same_polynomial() {
    let folder = tempfile::tempdir().unwrap();
    let start = "ring QQ(i: i^2 + 1)[x]; f = x + i; g = x^2 + 1";
    output(&format!(
        "{start}; ring GF(3)(i: i^2 + 1)[y, x]; assert f*(x - i) == g; ring QQ[x]; assert g != 0"
    ));
    for ring in ["QQ[x]", "QQ[x, i]", "QQ(i)[x]", "QQ(i: i^2 + 2)[x]"] {
        let run = run_in(folder.path(), &format!("{start}; ring {ring}; f"));
        assert!(run.stderr.contains("no such root"), "{}", run.stderr);
    }
}

#[test]
fn a_session_is_saved_with_its_fields_and_conditions() {
    let folder = tempfile::tempdir().unwrap();
    let saving = "ring R = GF(9, t)[x]; f = t*x + 1; c = t + 1
                  ring S = QQ(i: i^2 + 1)(s)[x]; G = gb(<(s - i)*x - 1>); n = len(G)
                  ring QQ[y]; m = n + 1; save \"s.gbs\"";
    assert_eq!(run_in(folder.path(), saving).code, 0);
    let loading = "load \"s.gbs\"; m; use R; assert f == t*x + 1 and c == t^2
                   use S; assert G == {x - 1/(s - i)}";
    let run = run_in(folder.path(), loading);
    assert_eq!(run.code, 0, "{}", run.stderr);
    assert!(run.stdout.contains("s != i"), "{}", run.stdout);
}

#[test]
fn other_systems_fields_are_read() {
    let folder = tempfile::tempdir().unwrap();
    let gaussian = "QQ(i: i^2 + 1)";
    let nine = "GF(3)(i: i^2 - i - 1)";
    for (name, text, field) in [
        (
            "a.sing",
            "ring r = (0,i),x,dp; minpoly = i2+1; ideal j = x-i;",
            gaussian,
        ),
        ("a.sing", "ring r = (9,i),x,dp; ideal j = x-i;", nine),
        (
            "a.m2",
            "R = toField(QQ[i]/(i^2+1))[x]; J = ideal(x-i)",
            gaussian,
        ),
        (
            "a.m2",
            "A = QQ[i]; K = toField(A/ideal(i^2+1)); K[x]; ideal(x-i)",
            gaussian,
        ),
        (
            "a.m2",
            "R = GF(3, 2, Variable => i)[x]; J = ideal(x-i)",
            nine,
        ),
    ] {
        std::fs::write(folder.path().join(name), text).unwrap();
        let run = run_in(
            folder.path(),
            &format!("assert read(\"{name}\") == <x - i>; ring"),
        );
        assert!(run.stdout.starts_with(field), "{text}: {}", run.stderr);
    }
}

#[test]
fn what_gives_no_field_is_refused() {
    let folder = tempfile::tempdir().unwrap();
    for (ring, message) in [
        ("QQ(a: a^4 + 4)[x]", "a^2 - 2*a + 2 is a factor"),
        ("GF(2)(a: a^2 + 1)[x]", "a + 1 is a factor"),
        ("GF(2)(a: 2a^2 + a)[x]", "degree 2 or more"),
        ("QQ(a: [a])[x]", "a polynomial in `a`"),
        ("QQ(a: a^2 - 2)(b: b^2 - 3)[x]", "only one root"),
        ("QQ(t)(a: a^2 - t)[x]", "before any parameters"),
        ("GF(4)(b: b^2 + b + a)[x]", "QQ or GF(p) only"),
        ("GF(9)[a]", "GF(9, t)"),
        ("GF(7, t)[x]", "prime field"),
        ("GF(36)[x]", "no power of 2"),
        ("Z_9[x]", "no field"),
        ("GF(2^2000)[x]", "limit"),
    ] {
        let run = run_in(folder.path(), &format!("ring {ring}"));
        assert!(run.code >= 2, "{ring}");
        assert!(run.stderr.contains(message), "{ring}: {}", run.stderr);
    }
}

#[test]
#[ignore = "needs Singular"]
fn peers_take_the_same_generators() {
    let mut sizes = Vec::new();
    for p in [2_u64, 3, 5, 7, 11, 13, 31, 37, 251] {
        let fits = |&k: &usize| p.pow(k as u32) < 1 << 16;
        sizes.extend((2..).take_while(fits).map(|k| (p, k)));
    }
    // Singular's generator must be a root of the polynomial that gbs takes.
    let mut script = String::new();
    for &(p, k) in &sizes {
        let field = Field::finite(p, k, "a").unwrap();
        let ours = field.minimal_polynomial().unwrap();
        let size = p.pow(k as u32);
        writeln!(script, "ring r = ({size},a),x,dp; {ours}; kill r;").unwrap();
    }
    assert_eq!(singular(&script), vec!["0"; sizes.len()]);
}

#[test]
#[ignore = "needs Singular"]
fn peers_find_the_same_factors_gcds_and_bases() {
    let mut random = seeded(156);
    let mut ours = Vec::new();
    let mut theirs = String::new();
    for round in 0..240 {
        let (field, p, minimal) = FIELDS[round % FIELDS.len()];
        let (symbols, degree): (&[&str], _) = match round / FIELDS.len() % 3 {
            0 => (&["x", "a"], 5),
            1 => (&["x", "y", "a"], 3),
            _ => (&["x", "y", "z", "a"], 2),
        };
        let [f, g, h] = [0; 3].map(|_| {
            let lower = polynomial(&mut random, symbols, 4, degree);
            format!("(x^{} + {lower})", degree + 1)
        });
        let ideal = generators(&mut random, symbols, 3, 3);
        let product = format!("{f}*{g}^{}*(x^4 - 1)", 1 + round % 2);
        ours.push(format!(
            "ring {field}[x, y, z]; F = factor({product}); d = gcd({f}*{g}, {f}*{h}); I = <{ideal}>"
        ));
        writeln!(
            theirs,
            "ring r = ({p},a),(x,y,z),dp; minpoly = {minimal}; short = 0;
             list l = factorize({product}, 2); print(string(l[1])); print(string(l[2]));
             print(string(gcd({f}*{g}, {f}*{h}))); print(string(std(ideal({ideal})))); kill r;"
        )
        .unwrap();
    }
    let answers = singular(&theirs);
    assert_eq!(answers.len(), 4 * ours.len());
    for (preamble, answer) in ours.iter().zip(answers.chunks(4)) {
        let [factors, exponents, gcd, basis] = [0, 1, 2, 3].map(|i| answer[i].replace(',', ", "));
        output(&format!(
            "{preamble}
             L = [{factors}]; M = [{exponents}]
             assert set([[F.factors[i], F.multiplicities[i]] for i in 1..len(F.factors)]) \
             == set([[monic(L[i]), M[i]] for i in 1..len(L) if deg(L[i]) > 0])
             assert d == monic({gcd}) and gb(I) == monic({{{basis}}}) - {{0}}"
        ));
    }
}
