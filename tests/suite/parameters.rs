//! Coefficients with parameters: what a result assumes, and the gcds that keep fractions in lowest
//! terms.

use serde_json::json;

use crate::support::{field, json, output, polynomial, seeded};

/// Each of these has another answer at a = 0.
#[test]
fn a_result_names_what_must_not_vanish() {
    for question in [
        "nf(x - y, [a*x - a*y])",
        "nf(x - 2y, [a*x - a*y])",
        "autoreduce([a*x - a*y, x^2 - y^2])",
        "a*x in <y>",
        "<a*x> == <x>",
        "is_gb([x^2 + a*y, x*y])",
        "is_gb([y], <y, a*x>)",
        "is_involutive([x^2 + a*y, x*y])",
        "in_radical(a*x, <y>)",
    ] {
        assert_eq!(
            json(&format!("ring QQ(a)[x, y]; {question}"))[0]["nonzero"],
            json!(["a"]),
            "{question}"
        );
    }
    assert!(
        json("ring QQ(a)[x, y]; a*x + 1 in <y>")[0]
            .get("nonzero")
            .is_none()
    );
}

#[test]
fn a_constructed_common_factor_is_found() {
    let mut random = seeded(14);
    for round in 0..120 {
        let [f, h] = [0; 2].map(|_| polynomial(&mut random, &["x", "y", "z"], 6, 4));
        // Whatever divides both f and f·z + 1 divides 1.
        output(&format!(
            "ring {}[x, y, z]; f = {f}; h = {h}; assert gcd(f*h, (f*z + 1)*h) == monic(0*x + h)",
            field([0, 2, 7, 32003][round % 4])
        ));
    }
    output(
        "ring GF(32003)[a..j]; H = a^3*b^3*c^3 + d^3*e^3*f^3 + g^3*h^3*i^3*j^3 + 1
         option timeout = 20; assert gcd(H*(a + j + 1), H*(b + i + 2)) == H",
    );
}

/// These are past the size of an exercise.
#[test]
fn a_basis_specialises_wherever_its_conditions_hold() {
    let generators = "<a*x^2 + y^2 + b*z*x + y*z - 1, x*y + b*y^2 + z^2 + a*x - 2, x^2 + a*y*z + \
        z^2/(b + 5) + x*z + b*y>";
    let declared = format!("ring GF(11)(a, b)[x, y, z]; I = {generators}; G = gb(I)");
    let conditions: Vec<String> =
        serde_json::from_value(json(&format!("{declared}; G"))[0]["nonzero"].clone()).unwrap();
    let counted = output(&format!(
        "{declared}; def at(f, s, t) = subs(f, [a, b], [s, t])
         points = [[s, t] for s in 0..10 for t in 0..10 if at(0*x + ({}), s, t) != 0]
         for p in points do assert gb(at(I, p[1], p[2])) == [at(g, p[1], p[2]) for g in G] end
         assert len(points) > 20",
        conditions.join(")*(")
    ));
    assert_eq!(counted, "");
    // The second ideal is the whole ring.
    output(
        "ring QQ(a)[x, y, z] deglex; I = <3x^2y - 5xy, 1 + 3yz^2 + (a - 1)z, a*x*z + 2y + z^2>
         option timeout = 20; assert saturate(I, <2 + a + 2y, 2y>) == I",
    );
}

#[test]
fn what_the_rule_of_a_division_assumes_reaches_the_result() {
    let printed = json(
        "ring QQ(a)[x, y]; def rule(u, U) = if u*x in <a*x> then {x} else {y}
         partition([x, y], Division(rule))",
    );
    assert_eq!(printed[0]["nonzero"], json!(["a"]));
}

#[test]
fn pairs_that_random_values_vouch_for_change_no_basis() {
    let generators = "<a*x^2 + y^2 + b*z*x + y*z - 1, x*y + b*y^2 + z^2 + a*x - 2, \
        x^2 + a*y*z + z^2 + x*z + b*y>";
    output(&format!(
        "ring QQ(a, b)[x, y, z]; G = gb({generators}); assert not stats(G).proved
         def at(f) = subs(f, [a, b], [3, -7])
         assert at(G) == gb(at({generators}))
         option proof = true; H = gb({generators}); assert stats(H).proved and H == G"
    ));
}

/// The text is that of the first release.
#[test]
fn the_plain_text_of_a_quotient_stays() {
    let ring: gbshell::Ring = "QQ(a, b)[x]".parse().unwrap();
    let f = ring.polynomial("x - b/(2a)").unwrap();
    assert_eq!(f.to_string(), "x - (1/2*b)/a");
}
