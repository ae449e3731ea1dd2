//! Modules: their bases under each order and method, and how they are shown, saved and marked.

use fastrand::Rng;

use crate::peers::singular;
use crate::support::{ORDERS, field, finish, gbs, json, output, polynomial, run_in, seeded};

const XYZ: &[&str] = &["x", "y", "z"];

const FIELDS: [&str; 6] = ["QQ", "GF(2)", "GF(32003)", "GF(2^61 - 1)", "GF(9)", "QQ(t)"];

/// Ways to order vectors with two entries.
const LAYOUTS: [&str; 5] = [
    "order=top",
    "order=pot",
    "shifts=[0, 2]",
    "order=pot, shifts=[1, 0]",
    "schreyer=[y, x*z + 1]",
];

/// Text that gbs and Singular both read.
fn vector(random: &mut Rng, rank: usize) -> String {
    let entries = (0..rank).map(|_| polynomial(random, XYZ, 2, 2));
    format!("[{}]", Vec::from_iter(entries).join(", "))
}

/// Two or three vectors between commas.
pub(crate) fn vectors(random: &mut Rng, rank: usize) -> String {
    let count = random.usize(2..=3);
    Vec::from_iter((0..count).map(|_| vector(random, rank))).join(", ")
}

#[test]
fn every_method_gives_the_same_reduced_basis() {
    let mut random = seeded(190);
    for round in 0..60 {
        let field = FIELDS[round % FIELDS.len()];
        let (order, _) = ORDERS[random.usize(..ORDERS.len())];
        let layout = LAYOUTS[round % LAYOUTS.len()];
        let vectors = vectors(&mut random, 2);
        output(&format!(
            "ring {field}[x, y, z] {order}
            M = module([{vectors}], {layout})
            G = gb(M)
            assert is_reduced(G, M)
            assert reduced(gb(M, method=textbook)) == G
            assert reduced(gb(M, method=buchberger)) == G
            assert reduced(gb(M, method=involutive)) == G
            assert reduced(gb(M, method=f4)) == G
            assert janet(M) == janet(M, method=involutive) and is_involutive(janet(M))
            assert reduced(janet_like(M)) == G and module(G) == module([{vectors}])"
        ));
    }
}

/// The twin writes the vector [f, g] as fu + gv, and works with ideals only.
#[test]
fn membership_and_intersection_agree_with_ideals_in_more_variables() {
    let mut random = seeded(191);
    for round in 0..20 {
        let layout = LAYOUTS[round % LAYOUTS.len()];
        let [first, second] = [0; 2].map(|_| vectors(&mut random, 2));
        output(&format!(
            "ring {}[x, y, z, u, v]
            def twin(L) = ideal([w[1]*u + w[2]*v for w in L]) + <u, v>^2
            M = module([{first}], {layout})
            N = module([{second}])
            assert twin(gb(M)) == twin(M)
            assert twin(M ∩ N) == twin(M) ∩ twin(N)
            for w in N do assert (w in M) == (w[1]*u + w[2]*v in twin(M)) end
            for w in M ∩ N do assert lift(w, M)*gens(M) == w end
            for s in syzygies(M) do assert s*gens(M) == [0, 0] end",
            field([2, 7, 32003][round % 3])
        ));
    }
}

#[test]
#[ignore = "needs Singular"]
fn bases_and_syzygies_agree_with_peers() {
    let mut random = seeded(192);
    let mut theirs = String::new();
    let mut scripts = Vec::new();
    for round in 0..120 {
        let p = [0, 2, 32003][round % 3];
        let rank = 1 + round / 40;
        let (order, layout, their_order) = [
            ("degrevlex", "top", "(dp,c)"),
            ("degrevlex", "pot", "(c,dp)"),
            ("lex", "top", "(lp,c)"),
            ("deglex", "pot", "(c,Dp)"),
        ][round % 4];
        let vectors = vectors(&mut random, rank);
        theirs += &format!(
            "ring r = {p},(x,y,z),{their_order}; short = 0; module m = {vectors};
            rows(std(m), {rank}); rows(syz(m), ncols(m));\n"
        );
        let ring = format!("ring {}[x, y, z] {order}", field(p));
        scripts.push(format!("{ring}; M = module([{vectors}], order={layout})"));
    }
    let rows = r#"proc rows(module m, int n) { string s; int i; int j;
        for (j = 1; j <= ncols(m); j++) { s = s + ",[";
          for (i = 1; i <= n; i++) { s = s + string(m[j][i]); if (i < n) { s = s + ","; } }
          s = s + "]"; }
        return(s[2, size(s) - 1]); }
        "#;
    let answers = singular(&format!("{rows}{theirs}"));
    assert_eq!(answers.len(), 2 * scripts.len());
    for (script, answers) in scripts.iter().zip(answers.chunks(2)) {
        let [basis, syzygies] = [0, 1].map(|i| answers[i].replace(',', ", "));
        output(&format!(
            "{script}
            assert gb(M) == {{w for w in monic(0*M + [{basis}]) if set(w) != {{0}}}}
            assert module(syzygies(M), rank=len(M)) == module([{syzygies}])"
        ));
    }
}

const SESSION: &str = "ring QQ[x, y, z]
M = module([[x, y], [y, z]], order=pot, shifts=[1, 0])
S = module([[x, y], [y, z]], schreyer=[y, x*z]); Z = module([], rank=3)
G = gb(S); J = janet(M); E = gb(Z); F = resolution(M); B = betti(module(M, shifts=[0, 0]))
C = stanley(M); P = staircase(stanley(<x^2, y*z>)); Q = quasi_stable(M)
def module(L) = 0
";

#[test]
fn saved_modules_come_back_with_their_orders() {
    let folder = tempfile::tempdir().unwrap();
    let shown = "M; S; Z; G; J; E; F; B; C; P; Q; gb(S); gb(M); [x, 0, 0] in Z";
    let saved = run_in(folder.path(), &format!("{SESSION}save \"s.gbs\"; {shown}"));
    let loaded = run_in(folder.path(), &format!("load \"s.gbs\"; {shown}"));
    assert!(saved.stdout.contains("Schreyer order"), "{}", saved.stderr);
    assert_eq!(loaded.stdout, saved.stdout, "{}", loaded.stderr);
}

#[test]
fn a_module_is_shown_as_the_call_that_makes_it() {
    for call in [
        "module([[x, y], [y, z]])",
        "module([[x, 0]], order=pot, shifts=[0, 3])",
        "module([[x, y]], schreyer=[y, x*z])",
        "module([], rank=2)",
    ] {
        assert_eq!(output(&format!("ring QQ[x, y, z]; {call}")).trim(), call);
    }
    let result = &json("ring QQ[x, y]; module([[x, y]], order=pot)")[0];
    assert_eq!(result["value"], serde_json::json!([["x", "y"]]));
    assert_eq!(result["type"], "module");
    assert_eq!(result["order"], "pot");
}

#[test]
fn a_schreyer_order_follows_its_variables_into_another_ring() {
    let shown =
        output("ring QQ[x, y]; M = module([[x, y]], schreyer=[x, y^2]); ring QQ[y, t, x]; M");
    assert!(shown.contains("schreyer=[x, y^2]"), "{shown}");
}

/// With no generators, only the type tells an ideal from a module.
#[test]
fn modules_and_ideals_are_never_taken_for_each_other() {
    for (statement, words) in [
        ("radical(Z)", "not a module"),
        ("solve(gb(Z))", "not a basis of a module"),
        ("Z == <0>", "cannot compare"),
        ("<0> in Z", "cannot ask"),
        ("Z in <x>", "cannot ask"),
        ("Z + <0>", "cannot add"),
        ("Z == module([], rank=3)", "does not fit"),
        ("dim([[x, y]])", "module(...)"),
        ("module([x, y])", "one vector"),
        ("module([])", "rank=2"),
        ("module([[x, y]], rank=3)", "length 2"),
        ("module([[x], [x, y]])", "does not fit"),
        ("monic([[2x, y]])", "module=M"),
        (
            "is_gb(Z, module(Z, order=pot))",
            "differ in their module orders",
        ),
        ("gb(Z, method=signature)", "for ideals"),
        ("pommaret(module([[x*y]]))", "quasi_stable"),
    ] {
        let script = format!("ring QQ[x, y]; Z = module([], rank=2); {statement}");
        let run = finish(gbs().args(["-e", &script]));
        assert_eq!(run.code, 2, "{statement}");
        assert!(run.stderr.contains(words), "{statement}: {}", run.stderr);
    }
}

#[test]
fn vectors_in_angle_brackets_get_a_note_and_latex_keeps_the_order() {
    let run = finish(gbs().args(["-e", "ring QQ[x, y]; <[x, y], [y, 0]>"]));
    assert!(run.stderr.contains("write `module("), "{}", run.stderr);
    let latex = output("ring QQ[x, y]; option style = latex; module([[x, y]], order=pot)");
    assert!(
        latex.contains("pot") && !latex.contains("langle"),
        "{latex}"
    );
}

/// Position over term leads with the first entry that is not zero.
#[test]
fn a_single_vector_takes_the_order_of_a_module() {
    output(
        "ring QQ[x, y, z]; T = module([[2x, y^2], [y, z^2]]); P = module(T, order=pot)
        assert lt(T[1], module=T) == [0, y^2] and lt(T[1], module=P) == [2x, 0]
        assert lm(gens(P), module=P) == [[x, 0], [y, 0]] and monic(T[1], module=P) == [x, y^2/2]
        assert spoly(P[1], P[2], module=P) == [0, y^3/2 - x*z^2]
        assert [2x, 0] mod P == [0, -y^2] and nf([0, y^2], [T[1]]) == [-2x, 0]",
    );
}

#[test]
fn a_sheet_takes_any_generators_of_a_module() {
    let folder = tempfile::tempdir().unwrap();
    let sheet = "ring QQ[x, y]\nask q, \"The syzygies?\", model=module(syzygies([x, y]))\n";
    std::fs::write(folder.path().join("sheet.gbs"), sheet).unwrap();
    for (answer, words) in [
        ("[[-2y, 2x], [y^2, -xy]]", "| a.gbs | 1 "),
        ("[[y^2, -xy]]", "generate too little"),
        ("module([[y, -x]], order=pot)", "| a.gbs | 1 "),
        ("[[y, x]]", "not in the right module"),
    ] {
        std::fs::write(folder.path().join("a.gbs"), format!("q = {answer}\n")).unwrap();
        let arguments = ["--mark", "sheet.gbs", "a.gbs"];
        let run = finish(gbs().current_dir(&folder).args(arguments));
        assert!(run.stdout.contains(words), "{}{}", run.stdout, run.stderr);
    }
}
