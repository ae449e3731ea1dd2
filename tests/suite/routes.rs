//! The routes that keep hard kinds of input quick, each against a plainer one.

use crate::support::{field, generators, output, seeded};

/// The exponents outgrow each packing on the way, up to the limit.
#[test]
fn f4_widens_its_monomials() {
    for order in [
        "degrevlex",
        "lex",
        "weights(2000000000, 1, 7, 1, 1, 1, 1, 1, 1)",
    ] {
        output(&format!(
            "ring GF(32003)[x1..x9] {order}
             L = [x1 - x2^3 - 1, x2^2*x3 - x4^5, x3^2 - x5^7*x6 + x9, x1*x5^20 - x8^2]
             assert gb(L, method=f4) == reduced(gb(L, method=buchberger))"
        ));
    }
    output(
        "ring GF(7)[x, y, z] lex
         G = gb([x - y^40000 + 1, x*z^3 - 1], method=f4)
         assert G == {x - y^40000 + 1, y^40000*z^3 - z^3 - 1}",
    );
}

/// The default goes through degrevlex and its Hilbert series, in runs that take turns.
#[test]
fn a_driven_change_of_order_finds_the_whole_basis() {
    for p in [0, 2, 32003] {
        output(&format!(
            "ring {}[a, b, c, d, e, f, g] lex
             L = [a^2 - d^2 + e^2 + f, b^2 - d^2 + g^2, a*c - b*c + b*e - d*e + a*g, c*f - a*b]
             G = gb(L)
             assert is_gb(G) and is_reduced(G)
             assert all([divide(h, G).remainder == 0 for h in L])
             M = gens(G); order degrevlex; B = gb(L, method=buchberger)
             assert all([divide(h, B).remainder == 0 for h in M])",
            field(p)
        ));
    }
}

#[test]
fn f4_in_lex_ends_where_its_tails_would_run_away() {
    output(
        "ring GF(32003)[x, y, z] lex
         L = [1 - x^3y^3z^3 + x^2y^3z^2, 7x^3z - 7y^2z^3 - 3xz, x^2y^2z^3 + 3x^2y^2z - 2y^2z^2]
         assert gb(L, method=f4) == gb(L)",
    );
}

#[test]
fn a_lex_basis_goes_back_by_fglm() {
    for (ring, sequence) in [
        ("QQ", "x1 > x2 > x3 > x4 > x5"),
        ("GF(32003)", "x5 > x4 > x3 > x2 > x1"),
    ] {
        let shown = output(&format!(
            "ring {ring}[x1..x5] lex({sequence}); L = gens(gb(subs(katsura(), x1, x1^2 + x1)))
             order degrevlex; G = gb(L)
             assert G == gb(subs(katsura(), x1, x1^2 + x1)); stats(G)"
        ));
        assert!(ring != "QQ" || shown.contains("fglm"), "{shown}");
    }
}

/// Each generator is made homogeneous under random weights. Lex eliminates without them.
#[test]
fn elimination_under_a_grading_agrees_with_lex() {
    let mut random = seeded(171);
    for round in 0..30 {
        let weights = [0; 3].map(|_| random.u32(1..4));
        let text = generators(&mut random, &["x", "y", "z"], 3, 2);
        output(&format!(
            "ring {}[x, y, z, h] lex
             L = [homogenize(subs(f, [x, y, z], [x^{}, y^{}, z^{}]), h) for f in [{text}]]
             M = [subs(f, h, h^2) for f in L]
             assert eliminate(<M>, [x]) == <[g for g in gb(M) if subs(g, x, 0) == g]>",
            field([0, 32003][round % 2]),
            weights[0],
            weights[1],
            weights[2]
        ));
    }
}

/// The twin takes quotients until they stop growing.
#[test]
fn saturation_by_an_ideal_is_the_limit_of_quotients() {
    let mut random = seeded(172);
    for round in 0..20 {
        let [i, j] = [0; 2].map(|_| generators(&mut random, &["x", "y", "z"], 2, 2));
        output(&format!(
            "ring {}[x, y, z]; J = <x*y, {j}>; I = intersect(<{i}>, <x^2, y>)*J
             S = saturate(I, J); K = I
             for step in 1..6 do K = quotient(K, J) end
             assert K == quotient(K, J) and S == K",
            field([0, 3][round % 2])
        ));
    }
}
