//! Solutions, toric ideals and integer programs, against construction or enumeration.

use crate::support::{generators, output, seeded};

#[test]
fn decimals_are_correctly_rounded() {
    // The digits of the square root of 2 and the cube root of 2 are the tabulated ones.
    assert_eq!(
        output("ring QQ[x, y]; solve(<x^2 - 2, y^3 - 2>, digits=30).real[2]"),
        "[1.41421356237309504880168872421, 1.25992104989487316476721060728]\n"
    );
    // A coordinate that is exactly zero, or halfway between two roundings, beside an irrational
    // one.
    assert_eq!(
        output("ring QQ[x, y, z]; solve(<x, 8y - 1, z^2 - 2>, digits=2).real"),
        "[[0, 1/8, -1.4], [0, 1/8, 1.4]]\n"
    );
    assert_eq!(
        output("ring QQ[x]; solve(<10^60*x^2 - 2>, digits=4).real"),
        "[[-1.414e-30], [1.414e-30]]\n"
    );
    assert_eq!(
        output("ring QQ[x]; solve(<x^2 + x + 1>, digits=4).complex"),
        "[[-0.5000 - 0.8660i], [-0.5000 + 0.8660i]]\n"
    );
}

#[test]
fn tiny_parts_of_complex_solutions_are_not_taken_for_zero() {
    let first = |ideal: &str| {
        output(&format!(
            "ring QQ[x, y]; solve({ideal}, digits=2).complex[1]"
        ))
    };
    assert_eq!(first("<y^2 + 1, 10^55*x - 1>"), "[1.0e-55, -1.0i]\n");
    assert_eq!(first("<x^2 + 1, y - 10^-50>"), "[-1.0i, 1.0e-50]\n");
    assert_eq!(
        first("<y^2 + 1, x - 1 - y/10^80>"),
        "[1.0 - 1.0e-80i, -1.0i]\n"
    );
    assert_eq!(first("<y^2 + 1, x>"), "[0, -1.0i]\n");
}

#[test]
fn repeated_close_and_unseparated_solutions_are_each_found_once() {
    output(
        "ring QQ[x, y]
         s = solve(<x^2, xy, y^2> * <x - 1, y>^2 * <x, (y - 1)^3> * <x^2 + 1, y>)
         assert s.count == 5 and s.rational == [[0, 0], [0, 1], [1, 0]] and len(s.complex) == 5
         s = solve(<product([x - i for i in -10..10]), y - x/3>)
         assert s.rational == [[i, i/3] for i in -10..10]
         s = solve(<x^20 - 2(1000x - 1)^2, y>, digits=40)
         assert len(s.real) == 4 and s.real[2][1] < 1/1000 and 1/1000 < s.real[3][1] and \
         len(s.complex) == 20
         assert solve(<x, x - 1>).count == 0 and solve(<xy>).dim == 1",
    );
}

#[test]
fn constructed_points_come_back() {
    let mut random = seeded(10);
    for _ in 0..30 {
        let points: Vec<String> = (0..random.usize(1..6))
            .map(|_| {
                format!(
                    "[{}/2, {}, {}/3]",
                    random.i32(-2..3),
                    random.i32(-1..2),
                    random.i32(-1..2)
                )
            })
            .collect();
        output(&format!(
            "ring QQ[x, y, z]; P = {{{}}}
             s = solve(product([<x - p[1], (y - p[2])^2, z - p[3]> for p in P]))
             assert set(s.rational) == P and s.count == len(P)",
            points.join(", ")
        ));
    }
}

#[test]
fn points_over_a_prime_field_agree_with_enumeration() {
    let mut random = seeded(11);
    for round in 0..40 {
        let p = [2, 3, 5, 7][round % 4];
        output(&format!(
            "ring GF({p})[x, y]; I = <{}> + <(x^3 - x + {round})^2, (y^{p} - 1)*(y^2 + x*y + 1)>
             points = [[a, b] for a in 1..{p} for b in 1..{p} if subs(I, [x, y], [a, b]) == <0>]
             assert set(solve(I).rational) == set(points)",
            generators(&mut random, &["x", "y"], 2, 2)
                .split(", ")
                .next()
                .unwrap()
        ));
    }
    output("ring GF(3)[x]; assert solve(<(x^2 + 1)^3*(x - 1)^4*x^9>).count == 4");
    output(
        "ring GF(2^127 - 1)[x]; assert set(solve(<(x - 5)(x + 2^100)(x^2 + 1)>).rational) == {[5], \
         [-2^100]}",
    );
}

pub(crate) fn random_matrix(random: &mut fastrand::Rng, columns: usize) -> Vec<Vec<i64>> {
    let least = [0, 0, -3][random.usize(..3)];
    let mut rows: Vec<Vec<i64>> = (0..random.usize(1..4))
        .map(|_| (0..columns).map(|_| random.i64(least..5)).collect())
        .collect();
    rows.extend(
        random
            .bool()
            .then(|| rows[0].iter().map(|entry| 2 * entry).collect()),
    );
    rows
}

#[test]
fn toric_ideals_agree_with_elimination() {
    let mut random = seeded(12);
    for round in 0..150 {
        let columns = random.usize(1..6);
        let matrix = random_matrix(&mut random, columns);
        let order = ["degrevlex", "lex", "deglex"][round % 3];
        output(&format!(
            "ring QQ[x1..x{columns}] {order}; A = {matrix:?}; G = gb(toric(A))
             assert G == reduced(gb(toric(A, method=elimination), method=buchberger))"
        ));
    }
}

#[test]
fn matrices_past_machine_integers_are_exact_or_refused() {
    output("ring QQ[x, y, z]; assert toric([[2^70, 2^71, 3*2^70]]) == <x^2 - y, x^3 - z>");
    output(
        "ring QQ[x, y, z]; assert toric([[10^30, 10^30 + 1, 10^30 + 2], [1, 1, 1]]) == <xz - y^2>",
    );
    for script in [
        "ring QQ[x, y]; toric([[1, 2^32 + 2]])",
        "ring QQ[x, y, z] lex; toric([[3*10^9, 1, 3*10^9 + 1]])",
    ] {
        let failure = gbshell::Interpreter::new().run(script).unwrap_err();
        assert_eq!(failure.exit_code(), 3, "{failure}");
    }
}

#[test]
fn integer_programs_agree_with_enumeration() {
    let mut random = seeded(13);
    for _ in 0..200 {
        // A positive first row bounds every unknown by 12.
        let matrix = [
            [0; 4].map(|_| random.i64(1..6)),
            [0; 4].map(|_| random.i64(-2..3)),
        ];
        let cost = [0; 4].map(|_| random.i64(-5..9));
        let target = [random.i64(0..13), random.i64(-2..3)];
        let dot = |a: &[i64], u: &[i64]| a.iter().zip(u).map(|(a, u)| a * u).sum::<i64>();
        let is_feasible = |u: &[i64]| (0..2).all(|row| dot(&matrix[row], u) == target[row]);
        let points =
            (0..13i64.pow(4)).map(|code| [1, 13, 169, 2197].map(|place| code / place % 13));
        let best = points
            .filter(|u| is_feasible(u))
            .map(|u| dot(&cost, &u))
            .min();
        match gbshell::Interpreter::new()
            .run(&format!("minimize({cost:?}, {matrix:?}, {target:?})"))
        {
            Ok(printed) => {
                let u: Vec<i64> = serde_json::from_str(&printed).unwrap();
                assert!(
                    is_feasible(&u) && Some(dot(&cost, &u)) == best,
                    "{cost:?} {matrix:?} {target:?}"
                );
            }
            Err(failure) => assert!(
                best.is_none() && failure.message().contains("infeasible"),
                "{failure}"
            ),
        }
    }
    output(
        "assert minimize([1, 1], [[1, -1]], [-3]) == [0, 3] and minimize([-1, 2], [[1, -1]], [2]) \
         == [2, 0]",
    );
}
