//! Seeded sweeps over fields, orders and methods, judged by the twin or by a definition.

use gbshell::{Ideal, Method, Options, Ring};

use crate::support::{ORDERS, field, generators, monomial, output, polynomial, seeded};
use crate::twin::{Poly, Twin};

const XYZ: &[&str] = &["x", "y", "z"];

/// Each field with each order, `rounds` times.
fn sweep(rounds: usize, characteristics: &[u64]) -> impl Iterator<Item = (String, Twin)> {
    let all = characteristics.iter().flat_map(|&characteristic| {
        ORDERS.map(|(name, order)| {
            (
                format!("{}[x, y, z] {name}", field(characteristic)),
                Twin {
                    characteristic,
                    order,
                },
            )
        })
    });
    all.cycle()
        .take(rounds * characteristics.len() * ORDERS.len())
}

#[test]
fn every_method_gives_a_basis_of_the_twins_ideal() {
    let mut random = seeded(1);
    let options = Options::default();
    let methods = [
        Method::Textbook,
        Method::Buchberger,
        Method::Asymmetric,
        Method::Signature,
        Method::Involutive,
        Method::F4,
    ];
    for (ring, twin) in sweep(
        6,
        &[0, 2, 3, 32003, 2_147_483_647, 18_446_744_073_709_551_557],
    ) {
        let text = generators(&mut random, XYZ, 3, 2);
        let ring: Ring = ring.parse().unwrap();
        let read = |elements: &[gbshell::Polynomial]| {
            elements
                .iter()
                .map(|f| twin.read(&f.to_string()))
                .collect::<Vec<Poly>>()
        };
        let expected =
            twin.reduced_basis(&text.split(", ").map(|f| twin.read(f)).collect::<Vec<_>>());
        let ideal = Ideal::new(&ring, ring.polynomials(&text).unwrap()).unwrap();
        let basis = ideal.reduced_basis(&options).unwrap();
        assert!(basis.is_proved(), "{ring} {text}");
        assert_eq!(read(basis.elements()), expected, "{ring} {text}");
        for method in methods {
            let basis = read(ideal.basis_by(method, &options).unwrap().elements());
            assert!(twin.passes_criterion(&basis), "{method:?} {ring} {text}");
            assert!(
                basis
                    .iter()
                    .all(|g| twin.remainder(g, &expected).is_empty()),
                "{method:?} {ring} {text}"
            );
            assert!(
                expected
                    .iter()
                    .all(|g| twin.remainder(g, &basis).is_empty()),
                "{method:?} {ring} {text}"
            );
        }
    }
}

#[test]
fn division_and_normal_forms_agree_with_the_twin() {
    let mut random = seeded(2);
    for (ring, twin) in sweep(4, &[0, 5, 18_446_744_073_709_551_557]) {
        let text = generators(&mut random, XYZ, 3, 2);
        let f = polynomial(&mut random, XYZ, 6, 5);
        let printed = output(&format!(
            "ring {ring}; L = [{text}]; f = {f}; d = divide(f, L)
             assert f == sum([d.quotients[i]*L[i] for i in 1..len(L)]) + d.remainder and \
             d.remainder == nf(f, L)
             print d.remainder; print nf(f, ideal(L)); print is_gb(L)"
        ));
        let lines: Vec<&str> = printed.lines().collect();
        let f = twin.read(&f);
        let divisors: Vec<Poly> = text
            .split(", ")
            .map(|g| twin.read(g))
            .filter(|g| !g.is_empty())
            .collect();
        assert_eq!(
            twin.read(lines[0]),
            twin.remainder(&f, &divisors),
            "{ring} {text}"
        );
        assert_eq!(
            twin.read(lines[1]),
            twin.remainder(&f, &twin.reduced_basis(&divisors)),
            "{ring} {text}"
        );
        assert_eq!(
            lines[2],
            twin.passes_criterion(&divisors).to_string(),
            "{ring} {text}"
        );
    }
}

#[test]
fn the_reduced_basis_ignores_the_order_of_generators_the_strategy_and_the_method() {
    let mut random = seeded(3);
    for (ring, _) in sweep(5, &[0, 2, 32003]) {
        output(&format!(
            "ring {ring}; L = [{}]; G = gb(L)
             assert gens(G) == gens(gb([L[len(L) + 1 - i] for i in 1..len(L)])) and is_reduced(G, L)
             assert reduced(gb(L, method=buchberger, strategy=normal)) == G and gb(L, method=f4) \
             == G
             assert reduced(gb(L, method=buchberger, strategy=sugar)) == G and reduced(gb(L, \
             method=signature)) == G
             assert reduced(gb(L, method=buchberger, strategy=deglex)) == G and reduced(gb(L, \
             method=involutive)) == G
             assert reduced(gb(L, method=asymmetric, division=Essential(deglex), \
             strategy=degrevlex)) == G
             assert is_minimal(minimal(gb(L, method=buchberger)), L) and ideal_eq(autoreduce(L), \
             L)",
            generators(&mut random, XYZ, 3, 3)
        ));
    }
}

#[test]
fn both_routes_to_an_involutive_basis_agree() {
    let mut random = seeded(4);
    for (ring, _) in sweep(4, &[0, 2, 32003]) {
        output(&format!(
            "ring {ring}; I = <{}>
             for D in [Janet, Janet(z > x > y), JanetLike, Thomas, DivisionI, Induced(deglex), \
             Essential(lex)] do
               B = involutive(I, D)
               assert gens(involutive(I, D, method=involutive)) == gens(B)
               assert is_involutive(B) and is_gb(B, I) and complete(lm(B), D) == lm(B)
             end
             J = I + <x^3 - y, y^3 + z, z^3>
             assert pommaret(J, method=involutive) == janet(J) and is_involutive(pommaret(J))",
            generators(&mut random, XYZ, 3, 2)
        ));
    }
}

/// The formulas for minimal sets against adding one lowest prolongation at a time, which is what a
/// closure gets.
#[test]
fn minimal_completions_agree_with_completing_step_by_step() {
    let mut random = seeded(5);
    for _ in 0..60 {
        let set: Vec<String> = (0..random.usize(2..5))
            .map(|_| {
                format!(
                    "{}*{}",
                    XYZ[random.usize(..3)],
                    monomial(&mut random, XYZ, 4)
                )
            })
            .collect();
        output(&format!(
            "ring QQ[x, y, z]; U = gb([{}])
             for D in [Janet, JanetLike, Thomas] do assert complete(U, D) == complete(U, \
             Closure(D)) end
             assert complete(U, Janet) == complete(U, Induced(lex))",
            set.join(", ")
        ));
    }
}

#[test]
fn cofactors_and_syzygies_multiply_out() {
    let mut random = seeded(6);
    for (ring, _) in sweep(2, &[0, 2, 32003]) {
        output(&format!(
            "ring {ring}; L = [{}]
             def combined(c) = sum([c[i]*L[i] for i in 1..len(L)])
             for g in gb(L) do assert combined(lift(g, L)) == g end
             for r in syzygies(L) do assert combined(r) == 0 end",
            generators(&mut random, XYZ, 3, 2)
        ));
    }
}

/// Where its conditions hold, a basis with parameters specialises to the basis of the specialised
/// ideal.
#[test]
fn a_basis_with_parameters_specialises() {
    let mut random = seeded(7);
    for round in 0..48 {
        let base = field([0, 32003][round % 2]);
        let order = ["lex", "degrevlex", "deglex"][round % 3];
        let generators = [0; 2].map(|_| {
            format!(
                "{} + (a + {})*{}",
                polynomial(&mut random, &["x", "y", "x", "y", "b"], 3, 2),
                round % 5,
                monomial(&mut random, &["x", "y"], 2)
            )
        });
        output(&format!(
            "ring {base}(a, b)[x, y] {order}; L = [{}]; G = gb(L)
             assert reduced(gb(L, method=signature)) == G and gb(L, method=f4) == G and \
             reduced(gb(L, method=asymmetric)) == G
             assert janet(L) == janet(L, method=involutive) and is_gb(G, L)
             assert subs(G, [a, b], [1009, 12347]) == gb(subs(L, [a, b], [1009, 12347]))",
            generators.join(", ")
        ));
    }
}

#[test]
fn the_gcd_of_two_multiples_holds_their_common_factor_and_no_more() {
    let mut random = seeded(8);
    for round in 0..120 {
        let [f, g, h] = [0; 3].map(|_| polynomial(&mut random, XYZ, 4, 3));
        output(&format!(
            "ring {}[x, y, z]; f = ({f})*({h}); g = ({g})*({h})
             assert intersect(<f>, <g>) == <lcm(f, g)> and monic(gcd(f, g)*lcm(f, g)) == \
             monic(f*g)",
            ["QQ", "GF(2)", "GF(101)", "QQ(a)"][round % 4]
        ));
    }
}
