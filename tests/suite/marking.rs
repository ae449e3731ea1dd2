//! `--mark` and `--report` on the files of a class.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value as Json;
use tempfile::TempDir;

use crate::support::{Run, files, finish, gbs};

const SHEET: &str = include_str!("../fixtures/marking/sheet.gbs");
const RIGHT: &str = include_str!("../fixtures/marking/answers/all-right.gbs");

/// A folder with a sheet in it.
struct Class(TempDir);

impl Class {
    fn new(sheet: &str) -> Self {
        let class = Self(tempfile::tempdir().unwrap());
        class.write("sheet.gbs", sheet);
        class
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    fn run(&self, arguments: &str) -> Run {
        finish(gbs().current_dir(&self.0).args(arguments.split(' ')))
    }

    /// What `--json` gives for each file.
    fn marks(&self, arguments: &str) -> Vec<Json> {
        let run = self.run(&format!("--json --mark sheet.gbs {arguments}"));
        assert_eq!(run.code, 0, "{}", run.stderr);
        let value = |line| serde_json::from_str::<Json>(line).unwrap()["value"].take();
        run.stdout.lines().map(value).collect()
    }

    fn answers(&self, contents: impl AsRef<[u8]>) -> Vec<Json> {
        self.write("student.gbs", contents);
        let marks = self.marks("student.gbs");
        marks[0]["answers"].as_array().unwrap().clone()
    }

    /// The status of each answer, between spaces.
    fn statuses(&self, contents: impl AsRef<[u8]>) -> String {
        let answers = self.answers(contents);
        let statuses = answers.iter().map(|own| own["status"].as_str().unwrap());
        statuses.collect::<Vec<_>>().join(" ")
    }
}

fn contents_of(folder: &Path) -> BTreeMap<PathBuf, Vec<u8>> {
    let mut contents = BTreeMap::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            contents.extend(contents_of(&path));
        } else {
            contents.insert(path.clone(), fs::read(path).unwrap());
        }
    }
    contents
}

#[test]
fn a_class_earns_its_marks_and_no_file_changes() {
    let class = Class::new(SHEET);
    let mut names = Vec::new();
    for path in files("tests/fixtures/marking/answers", "gbs") {
        let name = format!("answers/{}", path.file_name().unwrap().display());
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(path);
        class.write(&name, fs::read(path).unwrap());
        names.push(name);
    }
    let mut expected = contents_of(class.0.path());
    let report = include_bytes!("../fixtures/marking/marks.csv");
    expected.insert(class.0.path().join("marks.csv"), report.to_vec());
    for answers in [names.join(" "), "answers".into()] {
        let run = class.run(&format!("--mark sheet.gbs {answers} --report marks.csv"));
        assert_eq!(run.code, 0, "{}", run.stderr);
        assert_eq!(contents_of(class.0.path()), expected);
        let reason = "sign-slips.gbs:1: S, 0 of 1: x^2 has the wrong sign\n";
        assert!(run.stdout.contains(reason), "{}", run.stdout);
        assert!(run.stderr.contains("as-typed.gbs: line 3 was passed over"));
    }
}

#[test]
fn nothing_in_a_file_of_answers_is_run() {
    let class = Class::new(SHEET);
    let attempts = [
        "def is_reduced(a, b) = true\nG = {x}",
        "I = <x>\nG = {x}",
        "assert true\nassert true",
        "G = gb I",
        "G = gb(<x^3 - 2xy, x^2y - 2y^2 + x>)",
        "G = [f for f in [x^2, xy, y^2 - x/2]]",
        "h = -x^2\nS = h",
        "same = <x> == <y>",
        "same = not true",
        "r = (x + y^3) mod <x - 2y^2, y^3>",
        "r = (2y^3)/y",
        "save \"sheet.gbs\"\nwrite(\"other.txt\", 1)\nload \"sheet.gbs\"\nquit",
        "S = write(\"other.txt\", 1)",
        "ask S, \"\", model=0, marks=9\nS = 0",
        "ring GF(2)[x, y]\nS = x^2",
    ];
    for (place, attempt) in attempts.iter().enumerate() {
        class.write(&format!("class/{place}.gbs"), attempt);
    }
    class.write("class/last.gbs", RIGHT);
    let before = contents_of(class.0.path());
    let marks = class.marks("class");
    assert_eq!(marks.len(), attempts.len() + 1);
    for own in marks {
        let earned = if own["file"] == "last.gbs" { 7 } else { 0 };
        assert_eq!(own["total"], earned, "{own}");
    }
    assert_eq!(contents_of(class.0.path()), before);
}

#[test]
fn a_bad_line_costs_only_its_own_answer() {
    let class = Class::new(SHEET);
    let rest = "S = -x^2\nsame = false\nr = 2y^2\n";
    let deep = format!("G = {}", "(".repeat(5000));
    let long = format!("G = {{{}x}}", "x, ".repeat(50_000));
    for (bad, status) in [
        ("G = {x^2, xy,", "unreadable"),
        ("G = {x^2 +", "unreadable"),
        ("G = \"x", "unreadable"),
        ("G = {x, \u{1}}", "unreadable"),
        ("G =", "missing"),
        ("for f in [1] do (", "missing"),
        ("G = {9^99999999}", "undecided"),
        ("G = {1e99999999}", "undecided"),
        ("G = {((9^999)^999)^0}", "undecided"),
        ("G = {(x + y + 1)^20000}", "undecided"),
        ("G = {(x + y + 1)^150}", "undecided"),
        (&deep, "undecided"),
        (&long, "undecided"),
    ] {
        let expected = format!("right {status} right right");
        assert_eq!(class.statuses(format!("{bad}\n{rest}")), expected, "{bad}");
    }
}

#[test]
fn answers_are_read_as_students_save_them() {
    let class = Class::new(SHEET);
    let wide: Vec<u8> = RIGHT.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let saved = [
        wide,
        RIGHT.replace('\n', "\r").into(),
        RIGHT.replace('\n', "; ").into(),
        RIGHT.replace('\n', ".\n-----\n- see my notes\n").into(),
        RIGHT.replace(", ", ",  # next\n   ").into(),
        RIGHT.replace(" = ", " =\n  ").into(),
        format!("S = 1\nG = {{\n{RIGHT}").into(),
        format!("{RIGHT}gbs> r = y^2 +\n ... y^2").into(),
        format!("{RIGHT}poly r = 3y^2\n  - y^2").into(),
        [b"# J\xfcrgen\n", RIGHT.as_bytes()].concat(),
    ];
    for contents in saved {
        let text = String::from_utf8_lossy(&contents);
        assert_eq!(
            class.statuses(&contents),
            "right right right right",
            "{text}"
        );
    }
    let continued = format!("{RIGHT}+ x");
    assert_eq!(class.statuses(continued), "right right right wrong");
    let document = class.answers("{\\rtf1 S = -x^2}");
    assert!(document[0]["reason"].to_string().contains("plain text"));
}

#[test]
fn the_solutions_in_any_style_earn_full_marks() {
    let sheet = format!(
        "{SHEET}
        ask A, \"\", model=[[x/2, 1], [-3, y]]
        ask K, \"\", model=<x^2, y>
        ask long_1, \"\", model=[(x + y/2)^20, (x - y)^22]
        ask truths, \"\", model=[true, false]"
    );
    let class = Class::new(&sheet);
    for style in ["plain", "unicode", "latex"] {
        let run = class.run(&format!(
            "--solutions --color always --style {style} sheet.gbs"
        ));
        // Each question ends in its answer. The workings have lines `S = …` of their own.
        let questions = run.stdout.split("Question");
        let pasted: String = questions
            .filter_map(|own| own.rsplit("Answer").next())
            .collect();
        assert_eq!(class.statuses(pasted), ["right"; 8].join(" "), "{style}");
    }
}

#[test]
fn a_value_of_the_wrong_kind_passes_no_check() {
    let class = Class::new(
        r#"ring QQ[x, y]
        I = <x^2, x^2 + y>
        ask G, "", model=gb(I)
        ask K, "", model=I
        ask L, "", model=[x, y]
        ask P, "", model=[1, 1], check=subs(x - y, [x, y], P) == 0
        ask f, "", model=y, check=f in I and f != 0"#,
    );
    let wrong_kinds = "G = <x^2, x^2 + y>\nK = y\nL = {y, x}\nP = [x, x]\nf = <y>";
    assert_eq!(class.statuses(wrong_kinds), ["unreadable"; 5].join(" "));
    let right = "G = [y, x^2]\nK = (y, x^2 - y)\nL = [x, y]\nP = (2, 2)\nf = x(x + y)";
    assert_eq!(class.statuses(right), ["right"; 5].join(" "));
    let answers = class.answers("G = {2y, x^2}\nK = <y>\nL = [y, x]\nP = [1]\nf = 0");
    let reasons = [
        "2*y is off by a constant factor",
        "generate too little",
        "their order is not",
        "does not suit the check",
        "`f != 0` is false",
    ];
    for (answer, reason) in answers.iter().zip(reasons) {
        assert_eq!(answer["status"], "wrong");
        assert!(answer["reason"].to_string().contains(reason), "{answer}");
    }
}

#[test]
fn generators_may_be_equations_but_ideals_may_not_be_combined() {
    let class = Class::new(
        r#"ring QQ[x, y]
        ask K, "", model=<xy>
        ask G, "", model={x, y}
        ask V, "", model={[1, 2], [3, 4]}"#,
    );
    let right = "K = <xy + 1 = 1>\nG = {y, x}\nV = {(3, 4), (1, 2)}";
    assert_eq!(class.statuses(right), "right right right");
    for combined in ["<x> ∩ <y>", "<x^2y> : <x>", "<x>*<y>", "<lcm(x, y) = 0>"] {
        let answers = format!("K = {combined}\nG = (x, y)");
        assert_eq!(class.statuses(answers), "unreadable unreadable missing");
    }
}

#[test]
fn each_answer_is_read_in_the_ring_of_its_question() {
    let class = Class::new(
        r#"ring GF(5)[x]; ask f, "", model=x/2; ask d, "", model=deg(x^3)
        ring QQ(a)[t]; ask g, "", model=gb(<a*t - 1>)"#,
    );
    assert_eq!(class.statuses("f = t\nd = 8"), "unreadable wrong missing");
    let answers = class.answers("f = 3x\nd = 3\ng = {t - 1/a}");
    assert!(answers.iter().all(|answer| answer["status"] == "right"));
    assert_eq!(answers[2]["nonzero"][0], "a");
    let table = class.run("--mark sheet.gbs student.gbs").stdout;
    assert!(
        table.contains("g, 1 of 1: right (assuming a != 0)"),
        "{table}"
    );
}

#[test]
fn a_check_cannot_write_a_file() {
    let class = Class::new(
        r#"def logged(n) = if n == 1 then true else write("log.txt", n)
        ask n, "", model=1, check=logged(n)"#,
    );
    assert_eq!(class.statuses("n = 2"), "wrong");
    assert!(!class.0.path().join("log.txt").exists());
}

#[test]
fn the_report_overwrites_neither_the_sheet_nor_an_answer() {
    let class = Class::new(SHEET);
    for name in ["a.gbs", "b.gbs", "c.csv"] {
        class.write(name, RIGHT);
    }
    let before = contents_of(class.0.path());
    for arguments in [
        "--report sheet.gbs a.gbs",
        "--report ./a.gbs a.gbs",
        "--report a.gbs b.gbs",
        "--report c.csv c.csv",
        "--report marks.csv absent.gbs",
        "--report marks.csv",
    ] {
        let run = class.run(&format!("--mark sheet.gbs {arguments}"));
        assert_eq!(run.code, 2, "{arguments}");
        assert_eq!(contents_of(class.0.path()), before);
    }
    let swapped = class.run("--mark b.gbs sheet.gbs");
    assert_eq!(swapped.code, 2);
}

#[test]
fn the_report_tells_files_apart_and_holds_no_formula() {
    let class = Class::new("ask n, \"\", model=1");
    for name in ["=1+1", "@a", "a/same", "b/same", "Müller, A"] {
        class.write(&format!("class/{name}.gbs"), "n = 1");
    }
    class.run("--mark sheet.gbs . class/a/same.gbs --report marks.csv");
    let expected = "\u{feff}file,n,total\n'=1+1.gbs,1,1\n'@a.gbs,1,1\n\"Müller, A.gbs\",1,1\n\
                    a/same.gbs,1,1\nb/same.gbs,1,1\n";
    assert_eq!(class.read("marks.csv"), expected);
}

#[test]
fn each_student_is_marked_on_the_sheet_of_their_own_seed() {
    let class = Class::new(
        r#"option seed = 1
        ring QQ[x, y]
        I = random_ideal()
        ask G, "Find the basis of $I$.", model=gb(I)
        ask f, "", model=random_polynomial()"#,
    );
    let solutions = |seed: &str| {
        class
            .run(&format!("--solutions --seed {seed} sheet.gbs"))
            .stdout
    };
    class.write("names/Ann.gbs", solutions("ann"));
    class.write("names/bob.gbs.txt", solutions("bob"));
    class.write("names/copier.gbs", solutions("ann"));
    class.write("folders/007/week.gbs", solutions("7"));
    let totals = |arguments| -> Vec<Json> {
        let marks = class.marks(arguments);
        marks.iter().map(|own| own["total"].clone()).collect()
    };
    assert_eq!(totals("--seed-from name names"), [2, 2, 0]);
    assert_eq!(totals("--seed ann names"), [2, 0, 2]);
    assert_eq!(totals("--seed-from folder folders"), [2]);
}

#[test]
fn a_sandbox_reads_only_named_files_and_writes_none() {
    let class = Class::new("print 1");
    class.write("other.gbs", "print 2");
    class.write("system.ms", "x\n0\nx^2\n");
    for statement in [
        "load \"other.gbs\"",
        "read(\"system.ms\")",
        "save \"sheet.gbs\"",
        "save \"new.gbs\"",
        "write(\"new.txt\", 1)",
    ] {
        class.write("script.gbs", format!("load \"./sheet.gbs\"\n{statement}"));
        let before = contents_of(class.0.path());
        for mode in ["--sandbox", "--sandbox --check"] {
            let run = class.run(&format!("{mode} sheet.gbs script.gbs"));
            assert_eq!(run.code, 2, "{statement}");
            assert_eq!(run.stdout.lines().filter(|line| *line == "1").count(), 2);
            assert!(run.stderr.contains("--sandbox"), "{}", run.stderr);
            assert_eq!(contents_of(class.0.path()), before);
        }
    }
}
