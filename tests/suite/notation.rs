//! Input as people write it. Values are worked by hand, or given by the notation of the first
//! release.

use crate::support::{finish, gbs, output, run_in};

const RING: &str = "ring QQ[x, y]; I = <x^2y, xy^3>; J = <y>; f = x^3 + 1; g = x - 1";

/// Each line is a verdict that must hold after [`RING`].
#[track_caller]
fn hold(lines: &str) {
    for line in lines.lines() {
        output(&format!("{RING}\nassert {line}"));
    }
}

/// Each input must be refused as bad, with these words in its message or hint.
#[track_caller]
fn refused(cases: &[(&str, &str)]) {
    for (input, words) in cases {
        let result = gbshell::Interpreter::new().run(&format!("{RING}\n{input}"));
        let failure = result.expect_err(input);
        assert_eq!(failure.exit_code(), 2, "{input}: {failure}");
        assert!(failure.to_string().contains(words), "{input}: {failure}");
    }
}

/// The notes that statements give after [`RING`]. They must succeed.
#[track_caller]
fn notes(statements: &str) -> String {
    let run = finish(gbs().args(["-e", &format!("{RING}; {statements}")]));
    assert_eq!(run.code, 0, "{}", run.stderr);
    run.stderr
}

#[test]
fn an_equation_is_a_generator() {
    hold(
        "gens(<x^2 + y = 1, xy = 2>) == [x^2 + y - 1, xy - 2]
        gens(⟨x=y, f = g⟩) == [x - y, x^3 - x + 2]
        gens(<x^i = y for i in 1..2>) == [x - y, x^2 - y]
        gens(ideal(x = 1, y^2 = x)) == [x - 1, y^2 - x]
        gb([x = y, y^2 = 2]) == {x - y, y^2 - 2} and gb({x = 1}) == {x - 1}
        solve([x + y = 3, x - y = 1]).rational == [[2, 1]]
        solve([u = 1 for u in [x, y]], digits=3).rational == [[1, 1]]
        dim(f = 0) == 1 and dim(xy = 1) == 1 and dim((x = 1)) == 1 and dim((x + y = 1)) == 1
        nf(x^2, x = 3) == 9 and intersect(x = 0, y = 0, x = y) == <xy*(x - y)>
        is_gb({x = 1, y = 2}, [x = 1, x + y = 3]) and <0 = 1> == <1>",
    );
    output(
        "ring QQ[x]
        solve x^3 = 1
        assert ans.count == 3
        S = solve x^2 = 2, digits=3
        assert S.real[2] == [1.41]
        S = solve digits=3, x = 1/3
        assert S.rational == [[1/3]]
        ring QQ[x, y]
        ideal I = x = y, y^2 = 1
        assert gens(I) == [x - y, y^2 - 1]
        ring QQ(t)[x, y]
        assert implicit([y = t^3, x = t^2]) == <x^3 = y^2>",
    );
}

#[test]
fn an_option_stays_one_where_variables_spell_it() {
    output("ring QQ[digits]; assert solve(digits^2 = 2, digits=2).real[2] == [1.4]");
}

#[test]
fn an_equation_anywhere_else_is_refused() {
    refused(&[
        ("subs(f, [x, y], [x = 1, y = 2])", "no value here"),
        ("subs(f, x = 1)", "subs(f, x, value)"),
        ("L = [x = 1]", "<p = q"),
        ("nf(x = y, I)", "no value here"),
        ("if (x = 1) then 1 else 2", "`==`"),
        ("assert x + 1 = f", "`==`"),
        ("assert dim I = 1", "`==`"),
        ("assert dim <x> = 1", "`==`"),
        ("print x + 1 = f", "`==`"),
        ("<x = y = 1>", "found `=`"),
        ("h = x = y", "found `=`"),
        ("solve x + y = 3, xy = 2", "brackets"),
        ("solve x^3 == 1", "single `=`"),
        ("gb([x^2 == y])", "single `=`"),
        ("solve(x^2 = 1, x)", "unknowns"),
        ("gb([f, g], [x, y])", "unknowns"),
        ("solve(x^2 = 1, digit=3)", "`digits`"),
        ("n = 3; intersect(I, n=2)", "no option"),
        ("def h(a) = a; h(x + 1 = y)", "no value here"),
    ]);
}

#[test]
fn parentheses_hold_an_ideal() {
    hold(
        "(x^2y, xy^3) == I and (x, y)^2 == <x^2, xy, y^2> and x in (x + y, y)
        (I, x) == <x> and (x = 1, y = 2) == <x - 1, y - 2> and f mod (x, y) == 1
        (x) == x and gb((x, x + y)) == {x, y}",
    );
    let printed = output(&format!("{RING}; print (x, y); nf (f, J); dim (x, y = 1)"));
    assert_eq!(printed, "x y\nx^3 + 1\n0\n");
    refused(&[
        ("p = (1, 2)", "point"),
        ("subs(f, (x, y), (1, 2))", "point"),
        ("(2,5x)", "decimal comma"),
        ("()", "empty"),
        ("gb(f, g)", "brackets"),
    ]);
}

#[test]
fn quotients_and_intersections() {
    hold(
        r"I : J == <x^2, xy^2> and I : y == I : J and I : J : J == I : J^2
        I : x*y == <x, y^2> and I : xy == <x, y^2> and I \colon J == I : J
        <x> ∩ <y> ∩ <x + y> == <x^2y + xy^2> and (x) \cap (y) == <xy>
        <x>*J ∩ <y^2> == <xy^2> and [x] ∩ J == <xy> and xy in <x> ∩ J
        {x, y, 1} ∩ {y, 1, xy} == {y, 1} and {x} ∩ {y} == {}",
    );
    refused(&[
        ("I + J : J", "parentheses"),
        ("I : x + 1", "parentheses"),
        ("I : J ∩ J", "parentheses"),
        ("f mod I ∩ J", "parentheses"),
        ("[x] ∩ [y]", "set(A) ∩ set(B)"),
        ("gb(I) ∩ gb(J)", "ideal(A) ∩ ideal(B)"),
        ("2 ∩ 3", "cannot intersect"),
        ("[x, y][1:2]", "1..5"),
        ("K = I:\nJ", "end in `:`"),
        ("I ∩ QQ[y]", "eliminate"),
        ("I : J^∞", "saturate"),
        ("I ∪ J", "`+`"),
    ]);
    for (operator, command) in [("I : J", "quotient(I, J)"), ("I ∩ J", "intersect(I, J)")] {
        let working = |input: &str| output(&format!("{RING}; explain {input}"));
        assert_eq!(working(operator), working(command));
    }
    for quotient in ["quotient(f, g)", "f : g"] {
        assert!(notes(quotient).contains("divide(f, g)"));
    }
    assert_eq!(notes("quotient(I, y); I : y"), "");
}

#[test]
fn the_remainder_by_one_polynomial() {
    hold(
        "f mod g == 2 and (x^2y + y) mod (xy - 1) == x + y and 3 mod g == 3
        f mod x^2 == 1 and x*f mod g == 2 and f mod lc(2x) == 0 and 7 mod 3 == 1",
    );
    let euclid = "def euclid(a, b) = if b == 0 then monic(a) else euclid(b, a mod b)";
    output(&format!(
        "ring GF(7)[x]; {euclid}
        assert euclid(x^4 - 1, x^6 - 1) == x^2 - 1 and euclid(x^2, x + 1) == 1"
    ));
    assert!(output("ring QQ(a)[x]; x mod (a*x - 1)").contains("assuming a != 0"));
    refused(&[
        ("x^3 + 1 mod g", "`(x^3 + 1) mod g` or `x^3 + (1 mod g)`"),
        ("f mod x - 1", "`f mod (x - 1)` or `(f mod x) - 1`"),
        ("f mod x*y", "parentheses"),
        ("f mod xy", "mod (xy)"),
        ("f mod 2x", "modulus ends"),
        ("f mod 5", "GF(5)"),
        ("f mod (x - x)", "zero"),
        ("[f] mod g", "each element"),
    ]);
}

#[test]
fn a_mod_that_reaches_less_far_than_on_paper_gets_a_note() {
    assert!(notes("assert (x + y mod J) == x").contains("`(x + y) mod J`"));
    assert!(notes("assert (4 + 2 mod 5) == 6").contains("`(4 + 2) mod 5`"));
    assert!(notes("assert not x + y == x mod J").contains("`x + y ≡ x mod J`"));
    assert!(notes("assert 7 != 2 mod 5").contains("`7 ≢ 2 mod 5`"));
    let plain = "(x + y) mod J; x + (y mod J); x mod J + y mod J; f mod J == 0; x == x mod J";
    assert_eq!(notes(plain), "");
}

#[test]
fn congruences() {
    hold(
        r"x + y ≡ x mod J and x ≡ x + y + y^2 mod J and not x ≡ y mod J
        x + y ≡ x (mod J) and x + y ≡ x(mod J) and x + y == x (mod J) and x != y (mod J)
        x + y \equiv x \pmod{J} and x + y \equiv x \pmod J and x + y \equiv x \mod J
        x^2 \equiv -1 \pmod{x^2 + 1} and x^2 ≡ -1 mod x^2 + 1 and f ≡ 2 \bmod g
        x ≡ y (mod x, y) and x ≡ y mod (x, y) and x ≡ y mod J + <x> and x ≡ y mod {x, y}
        xy ≡ 0 mod <x> ∩ J and x^2y ≡ 0 mod gb(I) and x ≢ y mod J and x \not\equiv y \pmod{J}
        f ≡ (f mod g) mod g and x^3 ≡ x^2 ≡ 1 mod g and not x^3 ≡ x ≡ 0 mod g
        17 ≡ 2 mod 5 and -3 ≡ 2 (mod 5) and 2^10 \equiv 1 \pmod{11} and 7 ≢ 3 \mod{5}
        3 ≡ 3 mod 0 and 3 ≢ 4 mod 0 and 3 ≡ 8 mod -5",
    );
    assert!(
        output(&format!("{RING}; explain f ≡ 2 mod g"))
            .lines()
            .count()
            > 2
    );
    assert!(output("ring QQ(a)[x]; x ≡ 0 mod a*x").contains("assuming a != 0"));
    refused(&[
        ("f ≡ g", "f ≡ g mod I"),
        ("f (mod I)", "no congruence"),
        ("1 < 2 (mod 5)", "no congruence"),
        ("f ≡ g (mod )", "a modulus"),
        ("x + 5 ≡ x mod 5", "GF(5)"),
        ("1/2 ≡ 3 mod 5", "whole number"),
        ("I ≡ J mod J", "a polynomial"),
    ]);
}

#[test]
fn extremes_and_quantifiers() {
    hold(
        "max([1, 3, 2]) == 3 and min(1/2, -1, 0) == -1 and max(4) == 4 and min({2, 1}) == 1
        min(x, y) == y and max(x, y^2, 1) == y^2 and max(deg(h) for h in I) == 4
        all([]) and not any([]) and all(true, 1 < 2) and not all(true, false)
        any(h in I for h in [x, x^2y]) and not any(x in I, y in I)",
    );
    let printed = output(&format!("{RING}; all [y in J, x in J]"));
    assert!(printed.starts_with("false: verdict 2 is false: x is not in"));
    refused(&[
        ("max([])", "empty"),
        ("max(f)", "monomials"),
        ("min(x, f)", "monomials"),
        ("max(I)", "not ordered"),
        ("all([false, 1])", "true or false"),
    ]);
}

#[test]
fn names_may_have_primes() {
    output(
        r"ring QQ[x, x', x'', y1', α']
        G' = {x, x'}; f'' = 2; g_1' = 3
        assert is_gb G′
        assert G’ == G^\prime and f″ == 2 and f′′ == f^{\prime\prime} and f''^2 == 4
        assert g1' == 3 and g'_1 == 3 and g′₁ == 3 and g_{1}' == 3
        assert xx'x'' == x*x'*x'' and x'x^2 == x^2*x' and y₁′x == x*y1' and \alpha' x == α'*x
        def h'(a') = a' + 1
        assert h'(1) == 2",
    );
    refused(&[
        ("f'", "diff(f, x)"),
        ("f'(x)", "diff(f, x)"),
        ("(x + 1)'", "diff(f, x)"),
        ("f' = 1; f'2", "operator is missing"),
        ("ring QQ[a'b]", "not a name"),
    ]);
}

#[test]
fn primed_variables_print_read_back_and_are_saved() {
    let ring = "ring QQ(a')[x, x', x1'', y_2', rate']";
    let polynomial = "a'*x*x'^2 - x1''^3*y_2'/a' + 2rate'";
    for (style, square) in [("plain", "x'^2"), ("unicode", "x′²"), ("latex", "x'^{2}")] {
        let printed = output(&format!(
            "{ring}; option style = {style}; print {polynomial}"
        ));
        assert!(printed.contains(square), "{printed}");
        let value = printed.lines().next().unwrap();
        output(&format!("{ring}; assert {value} == {polynomial}"));
    }
    let folder = tempfile::tempdir().unwrap();
    for script in [
        format!("{ring}; f′ = {polynomial}; save \"s.gbs\""),
        format!("load \"s.gbs\"; assert f' == {polynomial}"),
    ] {
        let run = run_in(folder.path(), &script);
        assert_eq!(run.code, 0, "{}", run.stderr);
    }
    for format in ["msolve", "singular", "macaulay2", "sympy"] {
        let script = format!("ring QQ[x, x']; print export(<x - x'>, \"{format}\")");
        let exported = finish(gbs().args(["-e", &script])).stdout;
        assert!(
            exported.contains("x - v1") || exported.contains("x-v1"),
            "{exported}"
        );
    }
}

#[test]
fn leading_terms_in_another_order() {
    hold(
        "lt(2x + 3y^2, lex) == 2x and lm(2x + 3y^2, lex) == x and lc(2x + 3y^2, lex) == 2
        mdeg(x^2 + y, lex(y > x)) == [0, 1] and mdeg(x + y^2, weights(3, 1)) == [1, 0]
        lt([x + y^2, f], lex) == [x, x^3] and lt(<x - y^2, xy - 1>, lex) == <x, y^3>
        lt(lt(x + y^2, lex) + y^2) == y^2",
    );
    output("ring QQ[l, e, x]; assert lt(l + e^2, lex) == l and lt(lex) == l*e*x");
    assert!(output("ring QQ(a)[x, y]; lt(a*x + y^2, lex)").contains("assuming a != 0"));
    refused(&[
        ("lt(f, 2)", "an order"),
        ("lt(f, lex(x))", "leaves out"),
        ("lt(f, order=lex)", "lt(f, order?"),
    ]);
}

#[test]
fn an_order_takes_its_sequence_without_parentheses() {
    let expected = output("ring QQ[x, y, z] lex(z > y > x); ring");
    for order in [
        "lex z > y > x",
        "lex x < y < z",
        "Lex z, y, x",
        "lex (z > y > x)",
        "lex, z > y > x",
        "lex: z > y > x",
        "lex with z > y > x",
    ] {
        assert_eq!(
            output(&format!("ring QQ[x, y, z]; order {order}; ring")),
            expected
        );
        assert_eq!(output(&format!("ring QQ[x, y, z] {order}; ring")), expected);
    }
    refused(&[
        ("order lex y", "leaves out"),
        ("order y > x", "an order is needed"),
    ]);
}

#[test]
fn variables_to_eliminate_may_be_listed_as_arguments() {
    output(
        "ring QQ[x, y, z]; I = <x - z^2, y - z, x - 2>
        assert eliminate(I, x, y) == <z^2 - 2> and eliminate(I, [x], y, x) == <z^2 - 2>",
    );
}

#[test]
fn the_spellings_of_a_prime_field() {
    let spellings = r"F_5 F5 GF5 GF_5 FF_5 Z_5 ZZ_5 ℤ₅ 𝔽₅ 𝔽_5 \mathbb{F}_5 \mathbb{F}_{5} F_p F_{p}
        F_{2+3} Z/5Z ℤ/5ℤ Z/pZ ZZ/pZZ Z/(5) Z/<5> Z/⟨p⟩ (Z/5Z) (ZZ/5) \mathbb{Z}/p\mathbb{Z}";
    for field in spellings.split_whitespace() {
        let printed = output(&format!(
            "p = 5; ring {field}[x]; ring; ring {field}(a)[x]; ring"
        ));
        assert_eq!(
            printed, "GF(5)[x] degrevlex\nGF(5)(a)[x] degrevlex\n",
            "{field}"
        );
    }
    output("for p in [3] do ring Z/pZ[x]; assert 3x == 0 end");
    output("p = 3; pZ = 5; ring Z/pZ[x]; assert 5x == 0");
    refused(&[
        ("ring Z_6[x]", "prime"),
        ("ring Z/6Z[x]", "prime"),
        ("ring F_q[x]", "unknown name `q`"),
        ("ring Q_5[x]", "unknown field"),
        ("ring F[x]", "unknown field"),
    ]);
}

#[test]
fn rings_that_are_not_offered_say_how_to_work() {
    refused(&[
        ("ring QQ[x]/<x^2 + 1>", "multiplication_table(I)"),
        ("ring R = QQ[x, y]; S = R/I", "f mod I"),
        ("ring S = R/I", "f mod I"),
        ("homogenize(I, w)", "`ring QQ[x, y, w] degrevlex`"),
        ("order lex; homogenize(I, g)", "`ring QQ[x, y, g] lex`"),
        ("order weights(1, 2); homogenize(I, w)", "`ring QQ[x, y, w]"),
    ]);
    assert!(notes("ring QQ(i)[x]").contains("i^2 + 1 is not 0"));
    assert!(notes("ring QQ(sqrt2)[x]").contains("sqrt2^2 - 2 is not 0"));
    assert_eq!(notes("ring QQ(a)[i, h]; v = h; homogenize(i + 1, v)"), "");
}

#[test]
fn another_systems_word_points_to_the_command() {
    refused(&[
        ("buchberger(I)", "gb(I, method=buchberger)"),
        ("buchberger <x, y>", "gb(I, method=buchberger)"),
        ("reduce f, I", "nf(f, I)"),
        ("roots x^2 = 1", "solve(I)"),
        ("multideg xy", "mdeg(f)"),
        ("gcdex(f, g)", "xgcd("),
        ("factorize f", "factor(f)"),
        ("V(I)", "solve(I)"),
        ("V <x, y>", "solve(I)"),
        ("Expand[f]", "multiplies out"),
        ("len(GROEBNER_BASIS(I))", "gb(I)"),
        ("I.groebner_basis()", "gb(I)"),
        ("order Dp", "deglex"),
        ("order dp", "degrevlex"),
        ("help std", "gb(I)"),
        ("help V", "solve(I)"),
        ("exp(2)", "no command for"),
        ("help exp", "no command for"),
        ("V x", "the variables of the ring"),
    ]);
    output(
        "size = 2; assert size <3; assert [mult (2) for mult in [3]] == [6]; def h(std) = std <1",
    );
}

#[test]
fn a_command_is_suggested_for_a_slip_and_not_for_a_likeness() {
    refused(&[
        ("slove(I)", "`solve`"),
        ("dif(f, x)", "`diff`"),
        ("elimnate(I, x)", "`eliminate`"),
        ("help srot", "`sort`"),
    ]);
    for word in ["sin", "mix", "leg", "maximize"] {
        for input in [format!("{word}(x)"), format!("help {word}")] {
            let result = gbshell::Interpreter::new().run(&format!("{RING}; {input}"));
            let text = result.unwrap_err().to_string();
            assert!(!text.contains("did you mean"), "{text}");
        }
    }
}
