//! The equations of rational parametrisations.

use crate::support::{output, polynomial, seeded};

#[test]
fn the_textbooks_curves_and_surfaces() {
    output(
        "ring QQ(t)[x, y]
        assert implicit([3t/(1 + t^3), 3t^2/(1 + t^3)]) == <x^3 + y^3 - 3xy>
        assert implicit([y - t^3, x - t^2]) == <x^3 - y^2>
        assert implicit([0, t]) == <x> and implicit([1, 2]) == <x - 1, y - 2>
        ring QQ(u, v)[x, y, z]
        d = u^2 + v^2 + 1
        assert implicit([2u/d, 2v/d, (d - 2)/d]) == <x^2 + y^2 + z^2 - 1>
        assert implicit([uv, v, u^2]) == <x^2 - y^2z>
        ring GF(2)(t)[x, y] lex
        assert implicit([t^2, 1/t^2]) == <xy + 1>
        ring GF(5)[x, y]
        assert implicit([1/2, 0]) == <x - 3, y>",
    );
}

/// Clearing denominators alone would add the plane z = 0 to the first, and give 0 for the second.
#[test]
fn common_zeros_of_numerators_and_denominators_add_nothing() {
    output(
        "ring QQ(u, v)[x, y, z]
        assert implicit([u^2/v, v^2/u, u]) == <x^2y - z^3>
        assert implicit([u/v, v/u, u^2/v^2]) == <xy - 1, z - x^2>",
    );
}

#[test]
fn the_result_has_no_condition_on_the_parameters() {
    let printed = output("ring QQ(t)[x, y]; L = [1/(t - 1), t]; implicit L");
    assert_eq!(printed, "<x*y - x - 1>\n");
}

/// The twin is the textbook's recipe: clear the denominators, saturate by them, and eliminate.
#[test]
fn it_agrees_with_saturation_and_elimination() {
    let mut random = seeded(31);
    for _ in 0..10 {
        let [p, q, r] = [(); 3].map(|()| polynomial(&mut random, &["s", "t"], 2, 1));
        output(&format!(
            "ring GF(101)[s, t, x, y, z]
            p = {p}; q = {q} + 7t; r = {r} + s^2
            J = eliminate(saturate(<q*x - p, r*y - p, r*z - q>, <q*r>), [s, t])
            ring GF(101)(s, t)[x, y, z]
            assert implicit([p/q, p/r, q/r]) == J"
        ));
    }
}

#[test]
fn coordinates_must_be_one_function_of_the_parameters_for_each_variable() {
    for (list, words) in [
        ("[t]", "each of the ring's 2 variables"),
        ("[t, x]", "no variables"),
        ("[x - t, x - 1]", "no variables"),
        ("[x - y, y - t]", "no variables"),
        ("[0, y - t]", "no variables"),
    ] {
        let script = format!("ring QQ(t)[x, y]; implicit({list})");
        let failure = gbshell::Interpreter::new().run(&script).unwrap_err();
        assert!(failure.message().contains(words), "{list}: {failure}");
    }
}
