//! A system for SymPy: a Python program that computes its basis.

use super::order::NamedOrder;
use super::system::{System, join};
use crate::engine::Result;

pub(super) fn write(system: &mut System<'_>) -> Result<String> {
    let basis = system.names.fresh("I");
    let list = system.names.fresh("F");
    let order = order(system);
    let domain = domain(system);
    let variables = system.names.variables.join(", ");
    let names = || {
        system
            .names
            .variables
            .iter()
            .chain(&system.names.parameters)
    };
    let symbols = join(names(), ", ");
    let locals = join(names().map(|name| format!("\"{name}\": {name}")), ", ");

    let mut program = String::from("import sympy\n\n");
    program += &format!("{symbols}, = sympy.symbols(\"{symbols},\")\n");
    // The polynomials are strings, since Python would turn 1/2 into a float.
    program += &format!("{list} = [sympy.sympify(text, locals={{{locals}}}) for text in [\n");
    for text in system.texts()? {
        program += &format!("    \"{}\",\n", text.replace('^', "**"));
    }
    program += "]]\n";
    program += &format!(
        "{basis} = sympy.groebner({list}, {variables}, order=\"{order}\", domain={domain})\n"
    );
    Ok(program)
}

fn order(system: &mut System<'_>) -> &'static str {
    match NamedOrder::of(system.ring) {
        Some(NamedOrder::Lex) => "lex",
        Some(NamedOrder::DegLex) => "grlex",
        Some(NamedOrder::DegRevLex) => "grevlex",
        None => {
            let note = "SymPy has no such order, so the file asks for grevlex";
            system.notes.push(note.into());
            "grevlex"
        }
    }
}

fn domain(system: &System<'_>) -> String {
    let p = system.ring.field().characteristic();
    let prime_field = if p.is_zero() {
        "sympy.QQ".into()
    } else {
        format!("sympy.GF({p})")
    };
    if system.names.parameters.is_empty() {
        return prime_field;
    }
    format!(
        "{prime_field}.frac_field({})",
        system.names.parameters.join(", ")
    )
}
