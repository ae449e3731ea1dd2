//! Greatest common divisors, over every kind of field.

use std::fmt::Write;

use crate::support::{output, polynomial, seeded};

const FIELDS: [&str; 9] = [
    "QQ",
    "GF(2)",
    "GF(3)",
    "GF(263)",
    "GF(32003)",
    "GF(2147483647)",
    "GF(2305843009213693951)",
    "QQ(w)",
    "GF(2)(w)",
];

/// The cofactors u and u·v + 1 are coprime, so the gcd is known.
#[test]
fn a_planted_gcd_is_found() {
    let mut random = seeded(150);
    let names = ["x", "y", "z", "w"];
    for field in FIELDS {
        let variables = if field.ends_with("(w)") { 3 } else { 4 };
        let mut script = format!("ring {field}[{}]\n", names[..variables].join(", "));
        for round in 0..6 {
            let mut draw = || polynomial(&mut random, &names[round % 3..], 4, 4);
            let big = if round % 2 == 0 { "1" } else { "(10^30 + 1)" };
            let (h, u, v) = (draw(), draw(), draw());
            writeln!(script, "h = {h} + {big}*x^5*w; u = {u} + 0*x; v = {v}").unwrap();
            writeln!(script, "assert gcd(h*u, h*(u*v + 1)) == monic(h)").unwrap();
        }
        output(&script);
    }
}

#[test]
fn many_variables_and_huge_degrees_are_no_obstacle() {
    for field in ["QQ", "GF(2)", "GF(32003)"] {
        output(&format!(
            "ring {field}[p1..p8]
             V = variables()
             f = sum([v^4 for v in V]) + 1
             g = sum(V)^3 + sum([v^5 for v in V])
             h = p1*p2*p3 + p4^2*p5 + p6*p7*p8^3 + p1*p8 + p2
             assert gcd(f, g) == 1 and gcd(f*h, g*h) == monic(h)
             assert gcd(p1^2000000*p2 - p2, p1^3000000 - 1) == p1^1000000 - 1"
        ));
    }
}

/// Such products are summed in an array, or merged.
#[test]
fn large_products_agree_with_their_terms() {
    output(
        "ring GF(101)[x, y, z]
         f = (1 + x + 2y - z)^7; g = (x - y + 3z + 5)^7
         assert f*g == sum([t*g for t in terms(f)])
         assert (x - 2y)*(f*g) == ((x - 2y)*f)*g",
    );
}
