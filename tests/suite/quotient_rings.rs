//! Multiplication in quotient rings.

use crate::support::{ORDERS, output};

#[test]
fn the_table_of_the_complex_numbers() {
    output(
        "ring QQ[i]
        T = multiplication_table(<i^2 + 1>)
        assert T.monomials == [1, i] and T.products == [[1, i], [i, -1]]
        assert multiplication_table(<1>).products == []",
    );
}

#[test]
fn each_entry_is_the_remainder_of_the_textbook_division() {
    for (order, _) in ORDERS {
        output(&format!(
            "ring GF(7)[x, y, z] {order}
            G = gb <x^2 + yz - 1, y^2 - x, z^2 + 3y>
            T = multiplication_table(G)
            B = T.monomials
            assert len(B) == 8
            assert T.products == [[divide(u*v, G).remainder for v in B] for u in B]"
        ));
    }
}

#[test]
fn conditions_on_parameters_are_shown() {
    let printed = output("ring QQ(a)[x]; multiplication_table <a*x^2 - 1>");
    assert!(printed.contains("1/a") && printed.contains("assuming a != 0"));
}

#[test]
fn an_infinite_or_huge_table_is_refused() {
    for (ideal, code) in [("<x>", 2), ("<x^100, y^100>", 3)] {
        let script = format!("ring QQ[x, y]; multiplication_table({ideal})");
        let failure = gbshell::Interpreter::new().run(&script).unwrap_err();
        assert_eq!(failure.exit_code(), code, "{failure}");
    }
}
