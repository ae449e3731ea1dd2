//! Factors, against polynomials whose factors are known, and against Singular.

use std::fmt::Write;

use fastrand::Rng;
use gbshell::{Polynomial, Ring};

use crate::peers::singular;
use crate::support::{field, json, output, polynomial, run_in, seeded};

/// The degree and the multiplicity of each factor.
fn pattern(ring: &str, f: &str) -> Vec<(u64, u32)> {
    let ring: Ring = ring.parse().unwrap();
    let (found, _) = ring.polynomial(f).unwrap().factor().unwrap().into_parts();
    let degrees = found.factors().iter().filter_map(Polynomial::degree);
    degrees.zip(found.multiplicities().to_vec()).collect()
}

/// By Eisenstein's criterion at the prime y + c, each xⁿ + (y + c)·(1 + (y + c)·g) is irreducible
/// if g has a lower degree in x.
#[test]
fn planted_factors_come_back_over_every_field() {
    let mut random = seeded(151);
    let primes = [0, 2, 3, 263, 32003, 2147483647, 2305843009213693951];
    let plain = primes.map(|p| format!("{}[x, y, z]", field(p)));
    let parametric = [0, 2].map(|p| format!("{}(z)[x, y]", field(p)));
    for ring in plain.iter().chain(&parametric) {
        let mut script = format!("ring {ring}\n");
        for round in 0..3 {
            for (name, n) in [("f", 2), ("g", 3), ("h", 4)] {
                let inner = polynomial(&mut random, &["x", "y", "z"], 3, n - 1);
                let prime = format!("(y + {}*z + {})", n + round, random.u32(..10_000_000));
                let eisenstein = format!("x^{n} + {prime}*(1 + {prime}*({inner}))");
                writeln!(script, "{name} = {eisenstein}").unwrap();
            }
            let e = round + 1;
            writeln!(
                script,
                "F = factor(x*f^{e}*g*h)
                 assert set(monic(F.factors)) == set(monic([x, f, g, h]))
                 assert F.unit*product([F.factors[i]^F.multiplicities[i] for i in 1..4]) == \
                 x*f^{e}*g*h
                 assert monic(squarefree(f^{e}*x^2)) == monic(f*x)"
            )
            .unwrap();
        }
        output(&script);
    }
}

/// Swinnerton-Dyer's polynomial for √2 + √3 + √5 + √7 + √11 has no factor past degree 2 modulo any
/// prime.
#[test]
fn many_modular_factors_are_combined() {
    let mut script = String::from("ring QQ[x, t] lex(t > x)\nf = x\n");
    for p in [2, 3, 5, 7, 11] {
        let norm = "subs(f, x, x + t)*subs(f, x, x - t)";
        writeln!(script, "f = nf({norm}, <t^2 - {p}>)").unwrap();
    }
    script += "assert deg(f) == 32 and is_irreducible(f)
               g = subs(f, x, 3x + 1)
               assert set(monic(factor(f*g).factors)) == {f, monic(g)}";
    output(&script);
}

#[test]
fn known_patterns_come_out() {
    let degrees = |ring, f| -> Vec<u64> {
        let found = pattern(ring, f);
        found.into_iter().map(|(degree, _)| degree).collect()
    };
    // The totients of the divisors of 12, and of those of 24 that do not divide 12.
    assert_eq!(degrees("QQ[x]", "x^12 - 1"), [1, 1, 2, 2, 2, 4]);
    assert_eq!(degrees("QQ[x]", "x^12 - 4096"), [1, 1, 2, 2, 2, 4]);
    assert_eq!(degrees("QQ[x]", "x^12 + 1"), [4, 8]);
    // Gauss's count of the irreducible polynomials of each degree.
    let counts = [(1, 2), (2, 1), (4, 3), (8, 30)];
    let expected: Vec<u64> = counts.into_iter().flat_map(|(d, n)| vec![d; n]).collect();
    assert_eq!(degrees("GF(2)[x]", "x^256 - x"), expected);
    // It vanishes at every point of the field.
    assert_eq!(degrees("GF(3)[x, y]", "(x^3 - x)(y^3 - y)"), [1; 6]);
    // They split over the extensions in which the work is done.
    assert_eq!(
        degrees("GF(2)[x, y, z]", "x^2 + xy + y^2 + xz + yz + z^2"),
        [2]
    );
    assert_eq!(degrees("GF(3)[x, y]", "(x^2 + y^2)(x^2 + y^4)"), [2, 4]);
    // Each factor is inseparable in one variable.
    assert_eq!(
        pattern("GF(2)[x, y]", "(x^2 + y^3)(x^3 + y^2)^2(x^4 + y^5)").len(),
        3
    );
    assert_eq!(
        pattern("GF(3)(a)[x]", "(x^3 - a)(x^3 - a^3)"),
        [(1, 3), (3, 1)]
    );
    // It splits wherever the last variable is a square.
    assert_eq!(degrees("GF(32003)[x, y, z]", "x^2 - y^2z^3"), [5]);
    assert_eq!(pattern("QQ[x, y]", "x^2000000000y - 1"), [(2000000001, 1)]);
}

#[test]
fn a_factorisation_prints_reads_back_and_is_saved() {
    for (ring, f) in [
        ("QQ[x, y]", "-x^2(x - y)^2(2x + 1)/3"),
        ("QQ[x, y]", "y^2 - x^2"),
        ("QQ(a)[x, y]", "(a + 1)(a*x - y)(x + y)/a^2"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let shown = run_in(folder.path(), &format!("ring {ring}; factor({f})")).stdout;
        let product = shown.lines().next().unwrap();
        output(&format!("ring {ring}\nassert {product} == {f}"));
        let saving = format!("ring {ring}; F = factor({f}); save \"s.gbs\"");
        assert_eq!(run_in(folder.path(), &saving).code, 0);
        let loading = format!("load \"s.gbs\"; assert F == factor({f})");
        assert_eq!(run_in(folder.path(), &loading).code, 0);
    }
    let lines = json("ring QQ[x]; factor(2x^3 - 2x^2)");
    let value = &lines.last().unwrap()["value"];
    assert_eq!(value["factors"], serde_json::json!(["x", "x - 1"]));
}

#[test]
fn what_has_no_answer_is_refused_and_what_is_generic_says_so() {
    let folder = tempfile::tempdir().unwrap();
    for (statement, code, message) in [
        ("factor(0)", 2, "0 has no factorisation"),
        ("xgcd(x, y)", 2, "one variable"),
        ("factor(x^2000000 + x + 1)", 3, "past the limit"),
        ("factor(12)", 0, "unit"),
        ("factor(x^2 - a)", 0, "special values"),
    ] {
        let run = run_in(folder.path(), &format!("ring QQ(a)[x, y]; {statement}"));
        assert_eq!(run.code, code, "{statement}");
        assert!(run.stderr.contains(message), "{statement}: {}", run.stderr);
    }
}

/// A ring for gbs, the same for Singular, and the symbols to draw from.
struct Setting {
    ours: String,
    theirs: String,
    symbols: &'static [&'static str],
    degree: usize,
}

impl Setting {
    fn of_round(round: usize) -> Self {
        let p = [0, 2, 3, 7, 32003, 536870909][round % 6];
        let (symbols, degree): (&[&str], _) = match round / 6 % 5 {
            0 => (&["x"], 14),
            1 => (&["x", "y"], 5),
            2 => (&["x", "y", "z"], 4),
            3 => (&["x", "y", "z", "w"], 3),
            _ => (&["x", "y", "a"], 2),
        };
        let (ours, theirs) = if symbols.contains(&"a") {
            (format!("{}(a)", field(p)), format!("({p},a)"))
        } else {
            (field(p), p.to_string())
        };
        Self {
            ours: format!("ring {ours}[x, y, z, w]"),
            theirs: format!("ring r = {theirs},(x,y,z,w),dp; short = 0;"),
            symbols,
            degree,
        }
    }

    /// A product that is not constant, now and then with a repeated factor.
    fn product(&self, random: &mut Rng) -> String {
        // With a parameter, the conditions of a gcd are resultants, which grow quickly.
        let most = if self.symbols.contains(&"a") { 2 } else { 3 };
        let mut factors = Vec::new();
        for _ in 0..random.usize(1..=most) {
            let lower = polynomial(random, self.symbols, 5, self.degree);
            let exponent = [1, 1, 1, 2, 1, 3][random.usize(..2 * most)];
            let other = self.symbols[random.usize(..self.symbols.len())];
            factors.push(format!("(x*{other}^{} + {lower})^{exponent}", self.degree));
        }
        factors.join("*")
    }
}

#[test]
#[ignore = "needs Singular"]
fn peers_find_the_same_factors_and_gcds() {
    let mut random = seeded(152);
    let mut ours = Vec::new();
    let mut theirs = String::new();
    for round in 0..420 {
        let setting = Setting::of_round(round);
        let [f, g, h] = std::array::from_fn(|_| setting.product(&mut random));
        ours.push(format!("{}\nf = {f}\ng = {g}\nh = {h}", setting.ours));
        writeln!(
            theirs,
            "{} poly f = {f}; poly g = {g}; poly h = {h}; list l = factorize(f, 2);
             print(string(l[1])); print(string(l[2])); print(string(gcd(f*g, f*h))); kill r;",
            setting.theirs
        )
        .unwrap();
    }
    let answers = singular(&theirs);
    assert_eq!(answers.len(), 3 * ours.len());
    for (preamble, answer) in ours.iter().zip(answers.chunks(3)) {
        let [factors, exponents, gcd] = [0, 1, 2].map(|i| answer[i].replace(',', ", "));
        output(&format!(
            "{preamble}
             F = factor(f); L = [{factors}]; M = [{exponents}]
             assert set([[monic(F.factors[i]), F.multiplicities[i]] for i in 1..len(F.factors)]) \
             == set([[monic(L[i]), M[i]] for i in 1..len(L) if deg(L[i]) > 0])
             assert monic(squarefree(f)) == monic(product(L))
             assert gcd(f*g, f*h) == monic({gcd})"
        ));
    }
}
