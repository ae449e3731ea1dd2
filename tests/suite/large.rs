//! Input large enough for the blocked, random and modular routes. Sizes and degrees are the
//! published ones.

use crate::support::{finish, gbs, generators, json, output, seeded};

#[test]
fn janet_bases_of_the_cyclic_ideals_have_the_published_sizes() {
    for (n, size) in [(4, 7), (5, 23), (6, 46), (7, 210)] {
        output(&format!(
            "ring GF(32003)[x1..x{n}]; assert len(janet(cyclic())) == {size}"
        ));
    }
    output(
        "ring QQ[x1..x6]; I = cyclic(); assert [len(gb(I)), len(janet(I)), degree(I)] == [45, 46, \
         156]",
    );
}

#[test]
fn signatures_reduce_nothing_to_zero_on_regular_sequences() {
    for (family, n, reductions) in [
        ("katsura", 4, 8),
        ("katsura", 5, 16),
        ("katsura", 6, 32),
        ("cyclic", 5, 39),
    ] {
        output(&format!(
            "ring GF(32003)[x1..x{n}]; s = stats(gb({family}(), method=signature)); assert \
             [s.reductions, s.zero_reductions] == [{reductions}, 0]"
        ));
    }
    output(
        "ring GF(32003)[x1..x6]; V = concat(variables(), [1])
         L = [sum([(k + 2)^(7i + j*j + 1)*V[i]*V[j] for i in 1..7 for j in 1..i]) + (k^5 + \
         3)*V[k]^2 for k in 1..6]
         assert degree(L) == 64 and stats(gb(L, method=signature)).zero_reductions == 0",
    );
}

/// F4's blocks against the signature algorithm, which shares none of its linear algebra.
#[test]
fn f4_agrees_with_signatures_at_every_size_of_prime() {
    for p in ["2", "3", "7", "32003", "1073741827", "2^31 - 1", "2^61 - 1"] {
        let n = if p.contains("61") { 6 } else { 8 };
        output(&format!(
            "ring GF({p})[x1..x{n}]; V = variables()
             L = [sum([(i^k mod 11 + j*k mod 7)*V[i]*V[j] for i in 1..{n} for j in 1..i]) + V[k] + \
             1 for k in 1..{n}]
             for I in [L, katsura(), eco()] do assert gb(I) == reduced(gb(I, method=signature)) end"
        ));
    }
}

/// Sparse quadrics, homogeneous or not. For the first three, F4 stops on the Hilbert series with
/// pairs still waiting.
#[test]
fn f4_agrees_with_buchberger_in_many_variables() {
    let mut stops_early = Vec::new();
    for k in [5, 9, 14, 15] {
        for linear in [0, 1] {
            let printed = json(&format!(
                "ring GF(32003)[x1..x18]; V = variables()
                 def near(i, j) = V[(2i + (({k} + i)*(i + j)^2 + j^3) mod 101 mod 5) mod 18 + 1]
                 I = ideal([sum([(i + 7j)*near(i, j)*near(i, j + 4) for j in 1..4]) + \
                 {linear}*V[2i] for i in 1..9])
                 assert gb(I, method=f4) == reduced(gb(I, method=buchberger))
                 explain gb(I, method=f4)"
            ));
            let last = printed
                .iter()
                .rfind(|line| line["value"]["step"] == "matrix")
                .unwrap();
            stops_early.push(last["value"]["leaders"][0].is_string());
        }
    }
    assert!(stops_early.contains(&true) && stops_early.contains(&false));
}

#[test]
fn random_combinations_keep_their_rank_over_small_fields() {
    for p in [2, 3] {
        output(&format!(
            "ring GF({p})[x1..x12]; V = variables()
             L = [sum([((i*j*k + i^3 + j^2*k^2) mod 101)*V[i]*V[j] for i in 1..12 for j in 1..i]) \
             + V[k] for k in 1..{}]
             G = gb(concat(L, [v^{p} - v for v in V])); assert not stats(G).proved
             option proof = true
             H = gb(concat(L, [v^{p} - v for v in V])); assert stats(H).proved and G == H",
            if p == 2 { 8 } else { 11 }
        ));
    }
}

#[test]
fn a_lex_basis_is_as_good_a_start_as_its_generators() {
    for field in ["QQ", "GF(32003)"] {
        output(&format!(
            "ring {field}[x1..x6] lex; I = katsura(); G = gb(I)
             for J in [G, ideal([g for g in G])] do
               assert [dim(J), degree(J)] == [0, 32] and [hilbert(J, d) for d in 0..6] == [1, 5, \
               10, 10, 5, 1, 0]
               assert saturate(J, <x2>) == saturate(I, <x2>) and not in_radical(x1, J)
             end"
        ));
    }
}

#[test]
fn the_modular_route_is_probable_and_proof_confirms_it() {
    for (n, order) in [
        (7, "degrevlex"),
        (6, "lex"),
        (6, "block(degrevlex(x1, x2), deglex(x3..x6))"),
    ] {
        let printed = output(&format!(
            "ring QQ[x1..x{n}] {order}; G = gb(katsura()); assert not stats(G).proved and \
             degree(G) == 2^{}
             print len(G) > 0; x1 in ideal(G)
             option proof = true
             H = gb(katsura()); assert stats(H).proved and G == H; katsura() in ideal(H)",
            n - 1
        ));
        let lines: Vec<&str> = printed.lines().collect();
        assert!(
            lines[1].contains("probable")
                && lines[2].starts_with("false (probable)")
                && lines[3].starts_with("true:"),
            "{printed}"
        );
    }
    output(
        "ring QQ[x1..x7]; assert gb(katsura()) == reduced(gb(katsura(), method=signature)) and \
         janet(katsura()) == janet(katsura(), method=involutive)",
    );
}

#[test]
fn a_basis_made_from_a_probable_one_is_not_proved() {
    output(
        "ring QQ[x1..x7]; G = gb(katsura()); option proof = true
         assert [stats(gb(G)).proved, stats(janet(gens(G))).proved, stats(gb(<x1>)).proved] == \
         [false, false, true]",
    );
}

/// N has thousands of digits, and decides the ideal. Primes that divide a coefficient are tested
/// beside the modular route, where a test can choose them.
#[test]
fn a_long_coefficient_reaches_the_modular_route_whole() {
    output(
        "ring QQ[x1..x7]; N = product([2^31 - k for k in 1..300])*product([2^30 + k for k in \
         1..300])
         L = gens(katsura())
         G = gb(concat(L, [L[2] + N]), method=f4); assert G == {1}
         G = gb(concat(L, [N*x7])); assert G == gb(concat(L, [x7])) and not stats(gb(subs(L, x7, \
         x7/(2^31 - 1)))).proved",
    );
}

#[test]
fn lex_routes_agree_with_buchberger_in_any_dimension() {
    let mut random = seeded(9);
    for round in 0..60 {
        let text = generators(&mut random, &["x", "y", "z", "w"], 4, 2);
        output(&format!(
            "ring {}[x, y, z, w] lex; I = <{text}>; assert gb(I) == reduced(gb(I, \
             method=buchberger))",
            ["GF(32003)", "GF(2)"][round % 2]
        ));
    }
    output(
        "ring GF(32003)[x1..x6] lex; G = gb(cyclic()); assert len(G) == 17 and is_reduced(G, \
         cyclic())",
    );
    output(
        "ring QQ[x1..x5] lex; L = gens(katsura())[1..4]; G = gb(L); assert is_reduced(G, L) and \
         dim(G) == 1 and degree(G) == 8",
    );
}

#[test]
fn normal_forms_from_one_matrix_agree_with_division() {
    output(
        "ring GF(32003)[x1..x6]; G = gb(cyclic()); L = [(x1 + 2x2 + 3x5 + 5x6 + i)^7 for i in 1..20]
         assert nf(L, G) == [divide(f, G).remainder for f in L]",
    );
}

#[test]
fn a_large_set_that_is_no_basis_is_refuted_by_a_pair() {
    let printed = output(
        "ring GF(32003)[x1..x9]; G = gb(katsura()); assert is_gb(G); is_gb(G - {G[len(G)]})",
    );
    assert!(
        printed.starts_with("false") && printed.contains("leaves the remainder"),
        "{printed}"
    );
}

#[test]
fn the_output_is_the_same_on_any_number_of_threads() {
    let script = "ring GF(1073741827)[x1..x9]; G = gb(katsura()); G; stats(G).reductions; ring \
        QQ[x1..x7]; janet katsura(); ring QQ[x1..x5] lex; gb katsura(); solve katsura()";
    let outputs = ["1", "2", "5"]
        .map(|threads| finish(gbs().args(["--threads", threads, "-e", script])).stdout);
    assert!(outputs[0].len() > 100_000 && outputs[0] == outputs[1] && outputs[0] == outputs[2]);
}

#[test]
fn exponents_reach_their_limit_without_wrapping() {
    output(
        "ring QQ[x, y] lex; n = 2^31 - 1
         assert deg(x^n*y^n) == 2n and gb(<x - y^n, y^2 - 1>) == {x - y, y^2 - 1}
         assert nf(x^n + 1, <x^3 - 1>) == x + 1 and degree(<x^n, y^n>) == n^2 and \
         len(janet_like(<x^n, y^n>)) == 2
         ring GF(5)[x, y]; assert gb(<x^n + y + 1, y^2 + y + 1>) == {x^n + y + 1, y^2 + y + 1}",
    );
}
