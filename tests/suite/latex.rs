//! LaTeX output. The tests that compile it are run with the other peers, as they need pdflatex.

use std::path::Path;
use std::process::Command;

use crate::support::{finish, gbs, output, seeded};
use crate::worked::WORKED;
use crate::working::WORKINGS;

/// Values of every kind, and of every size that could pass the margin.
const VALUES: &str = include_str!("../fixtures/typeset.gbs");

fn fragment(script: &str) -> String {
    let text = output(&format!("option style = latex\n{script}"));
    text.replace("\\allowbreak", "").trim().to_string()
}

#[test]
fn rings_are_set_as_in_a_book() {
    let text = fragment("ring QQ[x, y] lex; explain gb <x^2 - y, xy>");
    assert!(text.contains(r"$\mathbb{Q}[x, y]$ under $\mathrm{lex}$"));
    assert!(!text.contains("QQ"), "{text}");
    let text = fragment("ring GF(7)(a)[x1..x9] deglex; gb <x1>");
    assert!(!fragment("ring GF(7)[x]; ring; solve <x^2 - 2>").contains("GF"));
    assert!(text.contains(r"\mathbb{F}_{7}(a)[x_{1}, \ldots, x_{9}]"));
}

#[test]
fn only_equally_long_rows_make_a_matrix() {
    let matrix = r"$\begin{pmatrix} 1 & x \\ -2 & 0 \end{pmatrix}$";
    assert_eq!(fragment("ring QQ[x]; [[1, x], [-2, 0]]"), matrix);
    for list in ["[[1, 2], [3]]", "[[], []]", "[{1}, {2}]", "[[true]]"] {
        assert!(!fragment(list).contains("matrix"), "{list}");
    }
}

#[test]
fn a_coefficient_with_parameters_is_one_fraction() {
    let text = fragment("ring QQ(a, b)[x]; a/(2b + 1)*x");
    assert_eq!(text.lines().next(), Some(r"$\dfrac{a}{2 b + 1} x$"));
}

#[test]
fn latin_letters_and_punctuation_are_spelt() {
    let text = fragment(r#"print "Erdős’s 1–2""#);
    assert_eq!(text, r"Erd{\H{o}}s{'}s 1{--}2");
    let letters: String = ('À'..='ž').filter(|c| !"ĸŉŦŧ".contains(*c)).collect();
    let text = fragment(&format!("print \"{letters}\""));
    assert!(!text.contains("U+"), "{text}");
}

/// Compiles a document, which must have nothing past the margin and no character without a font.
fn compile(folder: &Path, name: &str) {
    let flags = [
        "-halt-on-error",
        "-interaction=nonstopmode",
        "-no-shell-escape",
    ];
    let run = finish(
        Command::new("pdflatex")
            .current_dir(folder)
            .args(flags)
            .arg(name),
    );
    assert_eq!(run.code, 0, "{}", run.stdout);
    let log = std::fs::read(folder.join(name).with_extension("log")).unwrap();
    let log = String::from_utf8_lossy(&log);
    for fault in ["Overfull", "Missing character"] {
        assert!(!log.contains(fault), "{name}: {fault}\n{log}");
    }
}

/// Compiles what a script prints, on letter paper and on A4.
fn compile_script(folder: &Path, script: &str) {
    std::fs::write(folder.join("all.gbs"), script).unwrap();
    let run = finish(
        gbs()
            .current_dir(folder)
            .args(["--style", "latex", "all.gbs"]),
    );
    assert_eq!(run.code, 0, "{}", run.stderr);
    let on_a4 = run.stdout.replacen("{article}", "[a4paper]{article}", 1);
    for (name, text) in [("letter.tex", run.stdout), ("a4.tex", on_a4)] {
        std::fs::write(folder.join(name), text).unwrap();
        compile(folder, name);
    }
}

#[test]
#[ignore = "needs pdflatex"]
fn peers_pdflatex_sets_every_value_within_the_margins() {
    let folder = tempfile::tempdir().unwrap();
    compile_script(folder.path(), &format!("{WORKED}\n{WORKINGS}{VALUES}"));
    compile(folder.path(), "one.tex");
}

#[test]
#[ignore = "needs pdflatex"]
fn peers_pdflatex_sets_whatever_is_typed_as_a_formula() {
    let pieces = r"x y1 12 ^ _ ' { } ( ) [ ] < > , * .. & % # ~ $ ² ₁ ő ж √ = - GF( QQ lt mod \\
        \frac \sqrt \mathbb \mathcal \text \bar \operatorname \pmod \binom \left \right \not \par
        \begin{pmatrix} \end{pmatrix} \begin{cases} \begin{array} \langle \boldsymbol \unknown";
    let pieces: Vec<&str> = pieces.split_whitespace().collect();
    let mut random = seeded(41);
    let mut script = String::new();
    for _ in 0..1000 {
        let mut formula = String::new();
        for _ in 0..random.usize(1..8) {
            formula += pieces[random.usize(..pieces.len())];
            formula += if random.bool() { " " } else { "" };
        }
        // A saved summary is the shortest way to show a formula.
        let summary = format!(r#"[["line", [["formula", "{formula} "]]]]"#);
        script += &format!("restored(\"caveats\", restored(\"record\"), summary={summary})\n");
    }
    compile_script(tempfile::tempdir().unwrap().path(), &script);
}
