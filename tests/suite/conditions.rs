//! A result with parameters holds at every value of them that meets its conditions.
//!
//! Each question is asked once over a field of parameters, and then over the numbers at each point
//! that meets the conditions. The second run knows no parameters, so it is an independent twin.

use fastrand::Rng;
use serde_json::Value as Json;

use crate::support::{field, finish, gbs, monomial, output, seeded};

/// Questions about the polynomials f, g and h in x and y. Their answers are unique, or follow a
/// fixed procedure.
const QUESTIONS: &[&str] = &[
    "gb(<f, g>)",
    "gb(<f, g>, method=buchberger)",
    "gb(<f, g>, method=textbook)",
    "gb(<f, g>, method=f4)",
    "reduced(gb(<f, g>, method=buchberger))",
    "lm(minimal(gb(<f, g>, method=textbook)))",
    "spoly(f, g)",
    "divide(f*h + x, [g, h]).quotients",
    "divide(f*g, [h, x - g]).remainder",
    "nf(h, [f, g])",
    "nf(h, <f, g>)",
    "nf(h*x, [f, g], division=Janet)",
    "h mod <f, g>",
    "autoreduce([f, g, h])",
    "sum([0*c for c in lift(x*f + g, <f, g>)])",
    "sum([0*c for s in syzygies([f, g]) for c in s])",
    "ideal_eq(<f, g>, <f, h>)",
    "<f> == <g>",
    "h in <f, g>",
    "f == g",
    "[f, g] == [f, h]",
    "{f, g} == {f, h}",
    "f in [g, h]",
    "is_gb([f, g, h])",
    "is_gb([f, g], <f, h>)",
    "is_minimal([f, g])",
    "is_reduced([x + lc(f)*y, y + lc(g) - 1])",
    "is_reduced([monic(f), monic(g)])",
    "is_involutive([f, g])",
    "in_radical(h, <f, g>)",
    "lt(f)",
    "lt(<f, g>)",
    "lm([f, g])",
    "lc(f)",
    "deg(f)",
    "deg(f, y)",
    "mdeg(f)",
    "monic(f)",
    "terms(f)",
    "gcd(f*h, g*h)",
    "lcm(f, g)",
    "lc(f, y)",
    "coefficients(f, x)",
    "coefficient(f, x)",
    "[[D.quotient, D.remainder, D.power] for D in [pseudo_divide(f*h, g, x)]]",
    "resultant(f, g, x)",
    "sylvester(f, g, y)",
    "discriminant(f*x + g, x)",
    "det(transpose([[f, g], [h, x]]))",
    "rank([[f, g, h], [g, h, f]])",
    "rank([[lc(f), lc(g)], [lc(h), 1]])",
    "minors(jacobian([f, g]), 2)",
    "subs(f, x, g)",
    "diff(f, x)",
    "homogenize(f, z)",
    "homogenize(<f, g>, z)",
    "len({f, g, h})",
    "len(set([f, g, h]) - {f})",
    "sum([f, g])",
    "product([f, g])",
    "sort([f, g, h])",
    "concat([f], [g])",
    "[max(lm(f), lm(g)), min(lm(f), lm(g))]",
    "all([f == g, g == h]) or any([f == h])",
    "gens(ideal(f, g))",
    "f*g/g",
    "<f, g>*<h>",
    "janet(<f, g>)",
    "janet_like(<f, g>)",
    "pommaret(<f, g>)",
    "thomas(<f, g>)",
    "involutive(<f, g>, Janet, method=gerdt)",
    "multiplicative(f, partition([f, g, h]))",
    "multiplicative(f, [f, g, h])",
    "nonmultiplicative(f, [f, g, h], Thomas)",
    "divisor(x*h, [f, g])",
    "complete([f, g, h])",
    "tree([f, g, h])",
    "staircase([f, g])",
    "axioms([f, g, h], Pommaret)",
    "eliminate(<f, g>, x)",
    "intersect(<f>, <g, h>)",
    "quotient(<f*g, h>, <g>)",
    "saturate(<f, g>, <h>)",
    "dim(<f, g>)",
    "degree(<f, g>)",
    "standard_monomials(<f, g, x^3, y^3, z>)",
    "hilbert(<f, g>)",
    "hilbert(<f, g>, 2)",
    "kernel([f, g, x])",
    "multiplication_matrix(h, <f, x^2 - y, y^2, z>)",
    "inverse(h + y, <x*f + 1, x^2 - y, y^2 - 2, z> ∩ <x - 2, y^2 - 3, z>)",
    "minimal_polynomial(h, <x*g, x^2 - y, y^2 - y, z>, z)",
    "least_power(x*f, <y*g, x^3, y^2>)",
    "vanishing_ideal([[lc(f), 1, 0], [lc(g), lc(h), 0], [0, lc(f), 0]])",
    "singular_locus(<f>)",
    "multiplication_table(<f, g, x^2, y^2, z>)",
    "gb(module([[f, g], [g, h]]))",
    "[h, f] in module([[f, g], [0, h]])",
    "minimal_generators([f, g, h])",
    "resolution(<f, g>, method=schreyer).maps",
    "resolution(homogenize(<f, g, h>, z)).degrees",
    "betti(<f, g>).rows",
    "betti(homogenize(<f, g>, z)).rows",
    "regularity(homogenize(<f, g>, z))",
    "depth(homogenize(<f, g>, z), method=betti)",
    "projective_dimension(homogenize(<f, g>, z), method=pommaret)",
    "is_cohen_macaulay(homogenize(<f, g>, z))",
    "len(pommaret(quasi_stable(<f*g>).ideal))",
    "[cone.monomial for cone in stanley(<f, g>)]",
    // Factors may split at special values, but their product and a reducible verdict hold.
    "[F.unit*product([F.factors[i]^F.multiplicities[i] for i in 1..len(F.factors)]) \
     for F in [factor(x*f*g)]]",
    "is_irreducible(x*y*f)",
    "monic(squarefree(f^2*g))",
    "xgcd(subs(f, y, 1), subs(g, y, 2)).gcd",
];

/// The commands that take no polynomials with parameters, whose result is no mathematics, or which
/// say that it is only the generic one.
const EXEMPT: &str = "stats compare cyclic katsura eco noon reimer variables lex deglex grlex \
    degrevlex grevlex weights block matrix Janet JanetLike Thomas Pommaret DivisionI Induced \
    Essential Division Closure refines toric solve minimize read write export restored implicit \
    markov graver sqrt root decimal conjugate \
    random_polynomial random_ideal cases radical minimal_primes associated_primes \
    primary_decomposition is_radical is_prime is_primary is_maximal";

/// These vanish or coincide at many of the points.
const COEFFICIENTS: [&str; 8] = ["1", "1", "-1", "a", "a", "(a - 1)", "(a + 1)", "(a - b)"];
const POINTS: [[i32; 2]; 7] = [[0, 0], [0, 1], [1, 1], [1, 0], [-1, 1], [2, 2], [2, -1]];
const ROUNDS: usize = 4;

fn polynomial(random: &mut Rng) -> String {
    let mut terms = Vec::new();
    for _ in 0..random.usize(1..=3) {
        let coefficient = COEFFICIENTS[random.usize(..COEFFICIENTS.len())];
        terms.push(format!(
            "{coefficient}*{}",
            monomial(random, &["x", "y"], 2)
        ));
    }
    terms.join(" + ")
}

/// The one result of a script, or `None` if it is refused.
fn answer(script: &str) -> Option<Json> {
    let run = finish(gbs().args(["--json", "-e", script]));
    assert!([0, 2].contains(&run.code), "{script}\n{}", run.stderr);
    let mut results = run
        .stdout
        .lines()
        .map(|line| serde_json::from_str::<Json>(line).unwrap());
    results
        .find(|result| result.get("value").is_some())
        .filter(|_| run.code == 0)
}

/// An expression for a polynomial or a number, or for a list of them.
fn expression(value: &Json) -> String {
    match value {
        Json::String(text) => text.clone(),
        Json::Array(items) => format!(
            "[{}]",
            items.iter().map(expression).collect::<Vec<_>>().join(", ")
        ),
        other => other.to_string(),
    }
}

/// Checks a generic result at a point. `setting` binds the parameters to numbers.
fn check_at(setting: &str, question: &str, generic: &Json) {
    let expected = expression(&generic["value"]);
    let claim = match generic["type"].as_str().unwrap() {
        "polynomial" | "number" | "list" => format!("({question}) == {expected}"),
        "set" | "basis" => format!("set({question}) == set({expected})"),
        "ideal" => format!("({question}) == ideal({expected})"),
        _ => {
            let script = format!("{setting}; {question}");
            let special = answer(&script).unwrap_or_else(|| panic!("refused: {script}"));
            assert_eq!(special["value"], generic["value"], "{script}");
            return;
        }
    };
    assert_eq!(output(&format!("{setting}; assert {claim}")), "");
}

/// Asks a question about random polynomials, and gives the number of points that it was checked at.
fn sweep(random: &mut Rng, base: &str, order: &str, question: &str) -> usize {
    let [f, g, h] = [0; 3].map(|_| polynomial(random));
    let bindings = format!("f = {f} + 0*x; g = {g} + 0*x; h = {h} + 0*x");
    let Some(generic) = answer(&format!(
        "ring {base}(a, b)[x, y, z] {order}; {bindings}; {question}"
    )) else {
        return 0;
    };
    let conditions = generic.get("nonzero").map_or("[]".into(), expression);
    let mut checked = 0;
    for [a, b] in POINTS {
        let setting =
            format!("ring {base}[x, y, z] {order}; a = {a} + 0*x; b = {b} + 0*x; {bindings}");
        if output(&format!("{setting}; print product({conditions}) != 0")).starts_with("true") {
            check_at(&setting, question, &generic);
            checked += 1;
        }
    }
    checked
}

#[test]
fn every_result_holds_wherever_its_conditions_do() {
    let mut random = seeded(31);
    let mut checked = 0;
    for question in QUESTIONS {
        for round in 0..ROUNDS {
            let base = field([0, 0, 5][round % 3]);
            checked += sweep(
                &mut random,
                &base,
                ["degrevlex", "lex"][round % 2],
                question,
            );
        }
    }
    // Conditions that no point meets would make the sweep empty.
    assert!(checked > 2 * ROUNDS * QUESTIONS.len(), "{checked}");
}

#[test]
fn the_sweep_asks_about_every_command() {
    let reference = finish(gbs().arg("--reference")).stdout;
    let asked = QUESTIONS
        .iter()
        .flat_map(|question| question.split(|c: char| !c.is_alphanumeric() && c != '_'));
    let known: Vec<&str> = asked.chain(EXEMPT.split_whitespace()).collect();
    let headings = reference
        .lines()
        .filter_map(|line| line.strip_prefix("### `"));
    let names = headings.filter_map(|heading| heading.split('(').next());
    let missing: Vec<&str> = names.filter(|name| !known.contains(name)).collect();
    assert!(missing.is_empty(), "add {missing:?} to QUESTIONS or EXEMPT");
}
