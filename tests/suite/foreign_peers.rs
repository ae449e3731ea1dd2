//! The ideal that gbs reads from a script is the one that its own program holds.

use std::process::{Command, Stdio};

use crate::foreign_scripts::{Case, MACAULAY2, SINGULAR};
use crate::formats::with_file;
use crate::support::{finish, polynomial, seeded};

/// The last lines that a program prints for a script.
fn last_lines(program: &str, flag: &str, script: &str, count: usize) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("script"), script).unwrap();
    let mut command = Command::new(program);
    command.current_dir(&folder).stdin(Stdio::null());
    let run = finish(command.args([flag, "script"]));
    assert!(
        run.code == 0 && !run.stdout.contains("? "),
        "{script}\n{}{}",
        run.stdout,
        run.stderr
    );
    let lines: Vec<String> = run.stdout.lines().map(String::from).collect();
    lines[lines.len() - count..].to_vec()
}

/// Checks what gbs reads against a peer's generators, and its order against the peer's way of
/// sorting the terms of (x + y + … + 1)³. The peer's lines are in gbs's notation.
fn assert_same(file: &str, script: &str, generators: &str, terms: &str) {
    let statements = format!(
        "assert I == ideal([{}])
         def monomials_of(Terms_) = [lm(Term_) for Term_ in Terms_]
         assert monomials_of(terms((sum(variables()) + 1)^3)) == monomials_of([{}])",
        generators.replace(',', ", "),
        terms.replace(',', ", ")
    );
    let run = with_file(file, script, &statements);
    assert_eq!(run.code, 0, "{script}\n{}", run.stderr);
}

/// `x(1)(2)` as gbs names it.
fn without_parentheses(text: &str) -> String {
    let mut plain = text.to_string();
    for first in 1..=3 {
        for second in 1..=3 {
            plain = plain.replace(
                &format!("x({first})({second})"),
                &format!("x{first}_{second}"),
            );
        }
        plain = plain.replace(&format!("x({first})"), &format!("x{first}"));
    }
    plain
}

fn compare_with_singular(script: &str, name: &str) {
    let before_quit = script.split("quit;").next().unwrap();
    let asking = format!(
        "{before_quit}
         short = 0; poly @sum = 1; int @k; ideal @terms;
         for (@k = 1; @k <= nvars(basering); @k++) {{ @sum = @sum + var(@k); }}
         @sum = @sum^3;
         for (@k = 1; @k <= size(@sum); @k++) {{ @terms[@k] = @sum[@k]; }}
         string({name}); string(@terms); quit;"
    );
    let lines = last_lines("Singular", "-q", &asking, 2);
    let generators = without_parentheses(&lines[0]);
    assert_same(
        "a.sing",
        script,
        &generators,
        &without_parentheses(&lines[1]),
    );
}

#[test]
#[ignore = "needs Singular"]
fn singular_holds_the_ideals_that_are_read() {
    for Case { script, name, .. } in SINGULAR {
        compare_with_singular(script, name);
    }
}

#[test]
#[ignore = "needs Singular"]
fn singular_agrees_on_random_scripts() {
    const ORDERS: [&str; 6] = [
        "dp",
        "rp",
        "(dp,Dp)",
        "(a(1,2),lp)",
        "Wp(3,1,2)",
        "(lp(1),C,dp)",
    ];
    const STATEMENTS: [&str; 12] = [
        "f = P;",
        "f = f*(P) - 2x^2 + 3/4yz2;",
        "f = -f^n/2 + x2y^n;",
        "n = (n*5 + 1) mod 3;",
        "i = i, P;",
        "i = f, P;",
        "i = std(i);",
        "i = i + ideal(f, P);",
        "i = i*(P);",
        "i = P, 0, f; i[n + 2] = i[1]*z; i[ncols(i) + 1] = x^size(i);",
        "i = jacob(f*x), i;",
        "if (n > 0) { int other = n; } size(i);",
    ];
    let mut random = seeded(23);
    for order in ORDERS.repeat(10) {
        let p = random.choice([0, 7, 32003]).unwrap();
        let mut script = format!("ring r = {p},(x,y,z),{order}; int n = 2; poly f; ideal i = x4;");
        for _ in 0..5 {
            let f = polynomial(&mut random, &["x", "y", "z"], 2, 2);
            script += &random.choice(STATEMENTS).unwrap().replace('P', &f);
        }
        compare_with_singular(&script, "i");
    }
}

/// Macaulay2 is a large package, so the test is left out where it is not installed.
#[test]
#[ignore = "needs Macaulay2"]
fn macaulay2_holds_the_ideals_that_are_read() {
    if Command::new("M2").arg("--version").output().is_err() {
        eprintln!("Macaulay2 is not installed, so nothing was compared");
        return;
    }
    for Case { script, name, .. } in MACAULAY2 {
        let before_end = script.split("\nend").next().unwrap();
        let asking = format!(
            "{before_end}
             say = L -> print replace(///_\\((\\d),(\\d)\\)///, ///_\\1_\\2///,
                 demark(\",\", toString \\ L))
             say {name}_*
             say terms (sum gens ring {name} + 1)^3"
        );
        let lines = last_lines("M2", "--script", &asking, 2);
        assert_same("a.m2", script, &lines[0], &lines[1]);
    }
}
