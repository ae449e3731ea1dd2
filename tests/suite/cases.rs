//! Comprehensive Gröbner systems, checked by putting in values of the parameters.

use fastrand::Rng;
use serde_json::json;

use crate::support::{field, json, monomial, output, run_in, seeded};

const COEFFICIENTS: [&str; 12] = [
    "1",
    "-1",
    "a",
    "a",
    "b",
    "b",
    "(a - 1)",
    "(a + b)",
    "a*b",
    "(a^2 - b)",
    "(a*b - 1)",
    "b^2",
];

/// At each point of a grid exactly one case holds, and its basis becomes the reduced basis of the
/// generators there, which have no parameters then. It prints how many cases the grid has met.
const CHECK: &str = "
    def at(f, p) = subs(f, [a, b], p)
    def holds(c, p) = all([at(f, p) == 0 for f in c.zero]) and \
        all([at(f, p) != 0 for f in c.nonzero])
    C = cases(I)
    assert C[1].zero == []
    points = [[s, t] for s in grid for t in grid]
    for p in points do
        found = [c for c in C if holds(c, p)]
        assert len(found) == 1
        assert at(found[1].basis, p) == gb(at(I, p))
    end
    print len([c for c in C if any([holds(c, p) for p in points])])";

fn system(random: &mut Rng) -> String {
    let count = random.usize(1..=3).max(random.usize(1..=2));
    let mut generators = Vec::new();
    for _ in 0..count {
        let mut terms = Vec::new();
        for _ in 0..random.usize(1..=3) {
            let coefficient = COEFFICIENTS[random.usize(..COEFFICIENTS.len())];
            let monomial = monomial(random, &["x", "y"], 2);
            terms.push(format!("{coefficient}*{monomial}"));
        }
        generators.push(terms.join(" + "));
    }
    generators.join(", ")
}

#[test]
fn one_case_holds_at_each_point_and_gives_the_reduced_basis_there() {
    const ROUNDS: usize = 80;
    let mut random = seeded(61);
    let mut met = 0;
    for round in 0..ROUNDS {
        let (p, grid) = [(0, "-2..2"), (2, "0..1"), (3, "0..2"), (5, "0..4")][round % 4];
        let order = ["lex", "degrevlex"][round / 4 % 2];
        let printed = output(&format!(
            "ring {}(a, b)[x, y] {order}; grid = {grid}; I = <{}>{CHECK}",
            field(p),
            system(&mut random)
        ));
        met += printed.lines().next().unwrap().parse::<usize>().unwrap();
    }
    // The generic cases alone would prove little.
    assert!(met > 2 * ROUNDS, "{met}");
}

#[test]
fn no_case_is_empty_and_no_condition_is_needless() {
    let mut random = seeded(62);
    for round in 0..30 {
        let base = field([0, 3][round % 2]);
        output(&format!(
            "ring {base}(a, b)[x, y]; C = cases(<{}>)
             conditions = [[c.zero, c.nonzero] for c in C]
             ring {base}[a, b]
             for c in conditions do
                 E = ideal(c[1]); N = product(c[2]) + 0*a
                 assert is_radical(E) and not in_radical(N, E)
                 for f in c[2] do
                     assert is_irreducible(f) and not in_radical(N/f, E + <f>)
                 end
                 for f in c[1] do assert not f in ideal([g for g in c[1] if g != f]) end
             end",
            system(&mut random)
        ));
    }
}

#[test]
fn cases_that_one_basis_serves_are_joined() {
    output(
        "ring QQ(a, b)[x]; C = cases(<a*b*x>); assert len(C) == 2 and C[2].zero == [a*b]
         ring QQ(a, b, c)[x]; C = cases(<a*x^2 + b*x + c, 2a*x + b>)
         double = [k for k in C if lm(k.basis) == {x}]
         assert len(double) == 1 and double[1].nonzero == [a]
         assert double[1].basis == {x + b/(2a)}",
    );
}

#[test]
fn values_at_which_the_generators_are_undefined_are_in_no_case() {
    let printed = json("ring QQ(a, b)[x, y]; cases(<x/(a - 1) + b*y, a*y>)");
    let result = printed.last().unwrap();
    assert_eq!(result["nonzero"], json!(["a - 1"]));
    assert_eq!(result["value"].as_array().unwrap().len(), 2);
    // A generic basis says nothing about the values that it has left out.
    output("ring QQ(a)[x, y]; assert len(cases(gb(<x + a*y, x + y>))) == 1");
}

#[test]
fn a_case_carries_no_conditions_of_another_even_through_a_file() {
    let folder = tempfile::tempdir().unwrap();
    let shown = "C; C[2].basis";
    let session = "ring QQ(a, b)[x]; C = cases(<a*x - b>)";
    let saved = run_in(
        folder.path(),
        &format!("{session}; save \"s.gbs\"; {shown}"),
    );
    let loaded = run_in(folder.path(), &format!("load \"s.gbs\"; {shown}"));
    assert!(saved.stdout.contains("a = 0, b != 0") && !saved.stdout.contains("assuming"));
    assert_eq!(loaded.stdout, saved.stdout);
}

#[test]
fn without_parameters_there_is_one_case() {
    output("ring GF(7)[x]; C = cases(<x^2, x^3 - x>); assert len(C) == 1 and C[1].basis == {x}");
}

#[test]
fn a_plain_basis_assumes_only_what_it_needs() {
    for (question, conditions) in [
        ("gb <x + a*y, b*x + y>", json!(["a*b - 1"])),
        ("gb <a*x + y, (a + 1)*x + y>", json!(null)),
        ("gb <a*x, b*x, (a - 1)*x>", json!(null)),
        ("gb <(a^2 - b^2)*x>", json!(["a + b", "a - b"])),
        ("gb <a*x + b*y - 1, b*x + y>", json!(["b^2 - a"])),
    ] {
        let printed = json(&format!("ring QQ(a, b)[x, y]; {question}"));
        assert_eq!(printed[0]["nonzero"], conditions, "{question}");
    }
}

/// The twin is `solve` on numbers, at each point of the plane over GF(7).
#[test]
fn generic_solutions_hold_wherever_their_conditions_do() {
    let mut random = seeded(63);
    let mut checked = 0;
    for _ in 0..30 {
        let declared = format!(
            "ring GF(7)(a, b)[x, y]; I = <{}, x^2 + a*y - b*x>; S = solve(I)",
            system(&mut random).split(", ").next().unwrap()
        );
        let result = json(&format!("{declared}; S")).pop().unwrap();
        if result["value"]["dim"] != "0" {
            continue;
        }
        let conditions: Vec<String> =
            serde_json::from_value(result["nonzero"].clone()).unwrap_or_default();
        let printed = output(&format!(
            "{declared}; def at(f, p) = subs(f, [a, b], p); N = product([{}]) + 0*x
             points = [[s, t] for s in 0..6 for t in 0..6 if at(N, [s, t]) != 0]
             for p in points do
                 T = solve(at(I, p))
                 assert T.count == S.count
                 for i in 1..len(S.rational) do
                     assert any([T.rational[j] == at(S.rational[i], p) and \
                         T.multiplicities[j] == S.multiplicities[i] for j in 1..len(T.rational)])
                 end
                 for E in S.others do assert at(I, p) in ideal(at(E, p)) end
             end
             print len(points)",
            conditions.join(", ")
        ));
        checked += printed.lines().next().unwrap().parse::<usize>().unwrap();
    }
    assert!(checked > 200, "{checked}");
}

#[test]
fn the_formulas_with_square_roots_solve_their_systems() {
    for system in [
        "a*x^2 + b*x - 3, y - x/b",
        "x^2 + y^2 - 9, (x - a)^2 + (y - b)^2 - 4",
        "3x^2 - 8a*b^2, y - 1",
        "x + y - a, 2x*y - b/a",
    ] {
        let printed = output(&format!("ring QQ(a, b)[x, y]; solve(<{system}>)"));
        let legend = printed.lines().find_map(|line| line.strip_prefix("where "));
        let rows = printed.lines().filter(|line| line.contains("sqrt"));
        let points: Vec<String> = rows
            .map(|row| format!("[{}]", row.trim_matches('|').replace('|', ",")))
            .collect();
        assert_eq!(points.len(), 2, "{printed}");
        output(&format!(
            "ring QQ[x, y]; a = 2; b = 3; {}
             P = [{}]; assert P[1] != P[2]
             for p in P do assert all([subs(f, [x, y], p) == 0 for f in [{system}]]) end",
            legend.unwrap_or("D = 0"),
            points.join(", ")
        ));
    }
}

#[test]
fn the_working_shows_each_branch_and_each_union() {
    let script = "ring QQ(a, b)[x]; explain cases <a*b*x>";
    let told = output(script);
    for line in [
        "Branch 1: all values",
        "Where a != 0 and b != 0, the reduced basis is {x}",
        "Branch 1.2: b = 0, a != 0",
        "{} serves both: a*b = 0",
    ] {
        assert!(told.contains(line), "{told}");
    }
    let steps = json(script);
    let kinds: Vec<&str> = steps
        .iter()
        .filter_map(|s| s["value"]["step"].as_str())
        .collect();
    assert_eq!(kinds, ["task", "branch", "branch", "branch", "joined"]);
    assert_eq!(steps[1]["value"]["factors"], json!(["a", "b"]));
}
