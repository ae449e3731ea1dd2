//! Comparisons with other programs: `cargo test --test suite peers -- --ignored`. They need
//! Singular and 4ti2.

use std::fmt::Write;
use std::process::Command;

use crate::solving::random_matrix;
use crate::support::{ORDERS, field, finish, generators, output, polynomial, run_in, seeded};

const XYZ: &[&str] = &["x", "y", "z"];

/// The lines that Singular prints.
pub(crate) fn singular(script: &str) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    let preamble = "LIB \"elim.lib\"; option(redSB); option(redTail); option(noredefine);\n";
    std::fs::write(
        folder.path().join("in.sing"),
        format!("{preamble}{script}\nquit;"),
    )
    .unwrap();
    let run = finish(
        Command::new("Singular")
            .current_dir(&folder)
            .args(["-q", "--no-warn", "in.sing"])
            .stdin(std::process::Stdio::null()),
    );
    assert!(
        !run.stdout.contains("? "),
        "{}",
        run.stdout
            .lines()
            .filter(|line| line.contains("? "))
            .take(5)
            .collect::<Vec<_>>()
            .join("\n")
    );
    run.stdout
        .lines()
        .filter(|line| !line.starts_with("//"))
        .map(String::from)
        .collect()
}

/// A ring in x, y, z for gbs, and the same for Singular.
fn rings(round: usize, characteristics: &[u64]) -> (String, String) {
    let p = characteristics[round / 8 % characteristics.len()];
    let (order, matrix) = ORDERS[round % 8];
    let rows: Vec<String> = matrix.as_flattened().iter().map(i64::to_string).collect();
    let theirs = ["dp", "lp", "Dp"]
        .get(round % 8)
        .map_or(format!("M({})", rows.join(",")), |name| name.to_string());
    (
        format!("ring {}[x, y, z] {order}", field(p)),
        format!("ring r = {p},(x,y,z),{theirs}; short = 0;"),
    )
}

#[test]
#[ignore = "needs Singular"]
fn reduced_bases_agree_with_singular() {
    let mut random = seeded(20);
    let cases: Vec<_> = (0..480)
        .map(|round| {
            (
                rings(round, &[0, 2, 32003]),
                generators(&mut random, XYZ, 4, 3),
            )
        })
        .collect();
    let answers = singular(
        &cases
            .iter()
            .map(|((_, ring), text)| format!("{ring} ideal i = {text}; string(std(i));\n"))
            .collect::<String>(),
    );
    assert_eq!(answers.len(), cases.len());
    for (((ring, _), text), answer) in cases.iter().zip(answers) {
        output(&format!(
            "{ring}\nI = <{text}>\nassert gb(I) == monic({{{}}}) - {{0}}",
            answer.replace(',', ", ")
        ));
    }
}

#[test]
#[ignore = "needs Singular"]
fn benchmark_systems_agree_with_singular_through_exported_files() {
    for (ring, family) in [
        ("QQ[x1..x7]", "katsura()"),
        ("QQ[x1..x6]", "cyclic()"),
        ("GF(32003)[x1..x7]", "cyclic()"),
        ("GF(101)[x1..x8] deglex", "eco()"),
        ("QQ[x1..x5] weights(1, 2, 1, 2, 1)", "noon()"),
        ("GF(32003)[x1..x5] lex", "katsura()"),
        ("QQ(i: i^2 + 1)[x1..x6]", "subs(katsura(), x1, i*x1 + x2)"),
        ("GF(9)[x1..x6]", "subs(cyclic(), x1, a*x1 + 1)"),
        ("QQ(a: a^3 - 2)[x1..x4] lex", "subs(katsura(), x2, x2 + a)"),
        (
            "QQ(a, b)[x1..x3]",
            "<x1^2 + a^2/3*x2 - b, x2^2 - x3/(a + b), x1*x3 - a>",
        ),
    ] {
        let text = output(&format!("ring {ring}; export({family}, \"singular\")"));
        let answer = singular(&format!("{text}short = 0; string(groebner(I));")).concat();
        output(&format!(
            "ring {ring}; assert gb({family}) == monic({{{}}})",
            answer.replace(',', ", ")
        ));
    }
}

#[test]
#[ignore = "needs Singular"]
fn operations_on_ideals_agree_with_singular() {
    let mut random = seeded(21);
    let operations = [
        ("eliminate(I, [x])", "eliminate(i, x)"),
        ("eliminate(I, [z, y])", "eliminate(i, y*z)"),
        ("intersect(I, J)", "intersect(i, j)"),
        ("quotient(I*J + I^2, J)", "quotient(i*j + i^2, j)"),
        ("saturate(I, J)", "saturated(i, j)"),
        ("<gcd(f*h, g*h)>", "gcd(f*h, g*h)"),
        ("<nf(f, I) - x^9>", "reduce(f, std(i)) - x^9"),
    ];
    let mut theirs = String::new();
    let mut ours = Vec::new();
    theirs += "proc saturated(ideal a, ideal b) { ideal c = std(a); ideal d = quotient(c, b);
                 while (size(reduce(d, c)) > 0) { c = std(d); d = quotient(c, b); } return(c); }\n";
    for round in 0..120 {
        let (ring, their_ring) = rings(round, &[0, 3, 32003]);
        let [i, j] = [0; 2].map(|_| generators(&mut random, XYZ, 3, 2));
        let [f, g, h] = [0; 3].map(|_| polynomial(&mut random, XYZ, 3, 2));
        writeln!(
            theirs,
            "{their_ring} ideal i = {i}; ideal j = {j}; poly f = {f}; poly g = {g}; poly h = {h};"
        )
        .unwrap();
        operations
            .iter()
            .for_each(|(_, operation)| writeln!(theirs, "string({operation});").unwrap());
        // The syzygies of gbs are read into Singular, where they must generate its module.
        let head = format!("{ring}\nI = <{i}>; J = <{j}>; f = {f}; g = {g}; h = {h}\n");
        let found = output(&format!("{head}print syzygies(I)"));
        let vectors = Some(&found.trim()[1..found.trim().len() - 1])
            .filter(|text| !text.is_empty())
            .unwrap_or("0");
        writeln!(
            theirs,
            "module m = {vectors}; size(reduce(syz(i), std(m))) + size(reduce(m, std(syz(i))));"
        )
        .unwrap();
        writeln!(
            theirs,
            "size(reduce(1, std(saturated(i, f)))) == 0; ring s = char(r),(x,y,z),dp; ideal k = \
             lead(std(imap(r, i)));
             attrib(k, \"isSB\", 1); dim(k); mult(k); size(kbase(k, 4));"
        )
        .unwrap();
        ours.push(head);
    }
    let answers = singular(&theirs);
    assert_eq!(answers.len(), ours.len() * 12);
    for (mut script, answers) in ours.into_iter().zip(answers.chunks(12)) {
        operations
            .iter()
            .zip(answers)
            .for_each(|((operation, _), answer)| {
                writeln!(
                    script,
                    "assert {operation} == <{}>",
                    answer.replace(',', ", ")
                )
                .unwrap()
            });
        let [missing, in_radical, dim, degree, count] = &answers[7..] else {
            unreachable!()
        };
        assert_eq!(missing, "0", "{script}");
        output(&format!(
            "{script}assert in_radical(f, I) == ({in_radical} == 1)\nassert [dim(I), degree(I), \
             hilbert(I, 4)] == [{dim}, {degree}, {count}]"
        ));
    }
}

#[test]
#[ignore = "needs 4ti2"]
fn toric_ideals_agree_with_4ti2() {
    let mut random = seeded(22);
    let folder = tempfile::tempdir().unwrap();
    for round in 0..100 {
        let columns = random.usize(4..9);
        let mut matrix = random_matrix(&mut random, columns);
        matrix.extend((round % 2 == 0).then(|| vec![1; columns]));
        assert_eq!(
            run_in(folder.path(), &format!("write(\"a.mat\", {matrix:?})")).code,
            0
        );
        assert_eq!(
            finish(
                Command::new("4ti2-markov")
                    .current_dir(&folder)
                    .args(["-q", "a"])
            )
            .code,
            0
        );
        // 4ti2's moves generate the ideal, which the engine for general binomials then brings to a
        // basis.
        let run = run_in(
            folder.path(),
            &format!(
                "ring QQ[x1..x{columns}]; V = variables()
                 def side(v, sign) = product([V[i]^(sign*v[i]) for i in 1..{columns} if sign*v[i] \
                 > 0])
                 assert gb(toric(read(\"a.mat\"))) == gb([side(v, 1) - side(v, -1) for v in \
                 read(\"a.mar\")])"
            ),
        );
        assert_eq!(run.code, 0, "{matrix:?}\n{}", run.stderr);
    }
}
