//! Other systems' files, and text as people save it.

use crate::support::{Run, finish, gbs, run_in};

pub(crate) fn with_file(name: &str, bytes: impl AsRef<[u8]>, statements: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), bytes).unwrap();
    finish(
        gbs().current_dir(&folder).arg(name).args(
            ["-e", statements]
                .into_iter()
                .filter(|_| !statements.is_empty()),
        ),
    )
}

/// A file of each format with what it holds.
#[rustfmt::skip]
const SAMPLES: [(&str, &str, &str); 18] = [
    ("ms", "x, y,\n7\nx*x + x^2 - y/2,\n(x + 1)*(y\n - 1),\n",
     "GF(7)[x, y] degrevlex\n[2*x^2 + 3*y, x*y - x + y - 1]"),
    ("sing", "// a comment\nLIB \"poly.lib\";\nring r = 0,(x,y,z(1..2)),dp; option(redSB);\npoly \
      f = x2y3 - 1/2*z(1)^2;\nideal i = f, 3xy + z(2);\nstd(i);",
     "QQ[x, y, z1, z2] degrevlex\n[x^2*y^3 - 1/2*z1^2, 3*x*y + z2]"),
    ("sing", "ring r = 0,(x,y),lp; ideal i = 2x^2, x2y^2, 2*x^2, -x^2/2;",
     "QQ[x, y] lex\n[4*x^2, x^4*y^2, 2*x^2, -1/2*x^2]"),
    ("sing", "ring r = (5,a),(t,x,y),(lp(1),Dp(2),C); /* two\nlines */ ideal i = a*t + ax; ideal \
      j = i, y;",
     "GF(5)(a)[t, x, y] block(lex(t), deglex(x > y))\n[a*t + a*x, y]"),
    ("sing", "ring r = 32003,(x,y),wp(1,2); ideal i = y + x2;",
     "GF(32003)[x, y] matrix([[1, 2], [0, -1]])\n[x^2 + y]"),
    ("m2", "-- a comment\nR = QQ[a..d]\nf = a^2 -\n  b\nI = ideal(f*c,\n  (1/2)*d)\ngens gb \
      I\n", "QQ[a, b, c, d] degrevlex\n[a^2*c - b*c, 1/2*d]"),
    ("m2", "R = ZZ/101[x_1..x_3, MonomialOrder => Lex];\nideal(x_3^2 + x_1)",
     "GF(101)[x_1, x_2, x_3] lex\n[x_1 + x_3^2]"),
    ("m2", "kk = ZZ/7\nS = kk[x, y]\nI = ideal\"x2y-3,2(x+y)2\"",
     "GF(7)[x, y] degrevlex\n[x^2*y - 3, 2*x^2 - 3*x*y + 2*y^2]"),
    ("m2", "QQ[t, x, MonomialOrder => Eliminate 1]\nideal(x^2 + t)",
     "QQ[t, x] weights(1, 0)\n[t + x^2]"),
    ("m2", "QQ[a, d]\nideal\"2/3ad+d5\"", "QQ[a, d] degrevlex\n[d^5 + 2/3*a*d]"),
    ("sing", "ring r = 0,(x),dp; ideal i = x/2/3, (1/2) / 3*x; ideal j = std(i); j; print(j);",
     "QQ[x] degrevlex\n[3/2*x, 1/6*x]"),
    ("phc", "2\n y**2 + 2.0E-01*x;\n x*y\n - 1;\n\nTITLE : it's prose; with i\n",
     "QQ[y, x] degrevlex\n[y^2 + 1/5*x, y*x - 1]"),
    ("phc", "1\n2.*y + 3.E-1*x - 1.;\nTITLE : a ring of engineering\n",
     "QQ[y, x] degrevlex\n[2*y + 3/10*x - 1]"),
    ("ms", "_x[1],_x[2]\n0\n_x[1]^2 - _x[2]\n", "QQ[_x1, _x2] degrevlex\n[_x1^2 - _x2]"),
    ("ms", "#field characteristic: 7\n#variable order: x, y\n#monomial order: graded reverse \
      lexicographical\n\
            [1*y^2+6,\n1*x^1]:\n", "GF(7)[x, y] degrevlex\n[y^2 - 1, x]"),
    ("phc", "1 2\nx1 - 1.5e1*x2;\n", "QQ[x1, x2] degrevlex\n[x1 - 15*x2]"),
    ("xml", "<?xml version=\"1.0\"?>\n<INTPS createdAt=\"2000\"><vars>x,y</vars>\
      <basedomain>GF(31991)</basedomain>\n<basis>\n<poly>x^2\n-y</poly><!-- no -->\
      <poly>2*y</poly></basis><Comment>c</Comment></INTPS>",
     "GF(31991)[x, y] degrevlex\n[x^2 - y, 2*y]"),
    ("mat", "2 3\n1 1 1\n0 -1 20000000000000000000\n",
     "[[1, 1, 1], [0, -1, 20000000000000000000]]"),
];

#[test]
fn each_format_is_read_by_its_extension_or_its_content() {
    for (extension, text, expected) in SAMPLES {
        for name in [format!("data.{extension}"), "data.txt".into()] {
            let run = with_file(
                &name,
                text,
                if extension == "mat" {
                    "print A"
                } else {
                    "ring; print gens(I)"
                },
            );
            assert_eq!(
                run.stdout.trim_end(),
                expected,
                "{name}\n{text}\n{}",
                run.stderr
            );
        }
    }
    assert!(
        with_file("a.ms", "x,y\n0\nx^2-y,x", "")
            .stdout
            .ends_with("{y, x}\n")
    );
    assert!(
        with_file("a.sing", SAMPLES[1].1, "1")
            .stderr
            .contains("`std(i)` was passed over")
    );
    assert!(
        with_file("a.sing", SAMPLES[2].1, "1")
            .stderr
            .contains("(2x)^2")
    );
    assert!(
        with_file("a.sing", "ring r = 0,(x),dp; ideal i = x/2/3;", "1")
            .stderr
            .contains("/(2/3)")
    );
}

#[test]
fn what_is_not_understood_is_refused_with_its_place() {
    for (name, text, place, word) in [
        ("a.ms", "x,x2\n0\n0x2", "3:1", "0*x2"),
        ("a.ms", "x\n0\nx+y", "3:3", "declared"),
        ("a.ms", "x\n0\nx\nx+1", "4:1", "comma"),
        ("a.ms", "x\n6\nx", "2:1", "prime"),
        ("a.ms", "x\n7\n1/7*x", "3:3", "zero"),
        ("a.ms", "x\n0\n1/x", "3:3", "constant"),
        ("a.sing", "ring r = 0,(x),ds; ideal i = x;", "1:16", "local"),
        (
            "a.sing",
            "ring r = (0,a),(x),dp;\nminpoly = a2-1;",
            "2:1",
            "reducible",
        ),
        (
            "a.m2",
            "R = QQ[x]/(x^2)\nI = ideal(x)",
            "1:10",
            "quotient ring",
        ),
        (
            "a.sing",
            "ring r = 0,(x),dp;\nideal i = 1 / 2*x;",
            "2:11",
            "remainder",
        ),
        (
            "a.sing",
            "ring r = 7,(x),dp;\nideal i = x + (3+2)/2*x;",
            "2:15",
            "remainder",
        ),
        ("a.m2", "R = RR[x]", "1:5", "coefficients"),
        ("a.phc", "1\nx + 2*i;", "2:7", "imaginary"),
        ("a.phc", "2\nx;", "1:1", "announced"),
        (
            "a.xml",
            "<a><vars>x</vars><basis><poly>x</poly><p/></basis></a>",
            "1:39",
            "only <poly>",
        ),
        (
            "a.xml",
            "<a><vars>x</vars>\n<basis></a>",
            "2:8",
            "well-formed",
        ),
        ("a.mat", "2 2\n1 2\n3", "3:2", "integer"),
        ("a.mat", "1 2\n1 2.5", "2:3", "integer"),
        ("a.mat", "1 1\n1 2", "2:3", "nothing more"),
    ] {
        let run = with_file(name, text, "");
        assert!(
            run.code == 2
                && run.stderr.contains(&format!("{name}:{place}"))
                && run.stderr.contains(word),
            "{text}\n{}",
            run.stderr
        );
    }
}

#[test]
fn what_is_written_reads_back() {
    let folder = tempfile::tempdir().unwrap();
    for (ring, extensions) in [
        ("QQ[x, y, z]", &["ms", "sing", "m2"][..]),
        ("GF(7)[x, y, z] lex", &["sing", "m2"]),
        ("QQ(a: a^3 - a/2 + 1)[x, y, z]", &["sing", "m2"]),
        ("GF(25)[x, y, z] lex", &["sing", "m2"]),
        (
            "QQ(a)[x, y, z] block(lex(z), deglex(y > x))",
            &["sing", "m2"],
        ),
    ] {
        for extension in extensions {
            let c = if ring.contains("(a") || ring.contains("25") {
                "(a^2/3 + 1)/(a - 1)"
            } else {
                "1/3"
            };
            let script = format!(
                "ring {ring}; I0 = <x^2 - ({c})*y, xz + 2, y^3 - z>; G = gens(gb(I0)); \
                  write(\"f.{extension}\", I0)
                 J = read(\"f.{extension}\"); assert gens(gb(J)) == G"
            );
            let run = run_in(folder.path(), &script);
            assert_eq!(run.code, 0, "{}", run.stderr);
        }
    }
    let run = run_in(
        folder.path(),
        "ring QQ[λ, std, v1]; export(<λ*std - v1>, \"singular\")",
    );
    assert!(
        run.stdout.contains("v2*v3 - v1") && run.stderr.contains("λ to v2, std to v3"),
        "{}",
        run.stderr
    );
}

#[test]
fn the_companions_of_a_4ti2_matrix_are_named() {
    let folder = tempfile::tempdir().unwrap();
    let companions = ["cost", "sign", "lat", "rhs", "zsol", "weights.max"];
    for extension in ["mat", "mar"].iter().chain(&companions) {
        std::fs::write(folder.path().join(format!("a.{extension}")), "1 2\n1 0\n").unwrap();
    }
    let beside = run_in(folder.path(), "read(\"a.mat\")");
    for extension in companions {
        assert!(
            beside
                .stderr
                .contains(&format!("a.{extension} was not read"))
        );
        let alone = run_in(folder.path(), &format!("print read(\"a.{extension}\")"));
        assert_eq!(alone.stdout, "[[1, 0]]\n");
        assert!(
            alone.stderr.contains("not a problem's matrix"),
            "{extension}"
        );
    }
    assert_eq!(run_in(folder.path(), "read(\"a.mar\")").stderr, "");
    let relations = with_file("b.rel", "1 2\n< =\n", "");
    assert!(relations.code == 2 && relations.stderr.contains("the relations"));
}

/// Each bound is the last value that the program was seen to take.
#[test]
fn an_export_past_the_limits_of_its_target_is_warned_of() {
    for (target, within, past) in [
        ("msolve", "QQ[x]; f = x^65535", "QQ[x]; f = x^65536"),
        ("singular", "QQ[w..z]; f = x^32767", "QQ[w..z]; f = x^32768"),
        (
            "singular",
            "QQ[x..z]; f = x^524287",
            "QQ[x..z]; f = x^524288",
        ),
        (
            "singular",
            "QQ[x, y]; f = x^2147483647",
            "QQ[s..z]; f = x^32768",
        ),
        (
            "singular",
            "GF(536870909)(a)[x]; f = x",
            "GF(536870923)(a)[x]; f = x",
        ),
        (
            "macaulay2",
            "GF(536870909)(a)[x]; f = x",
            "GF(536870923)(a)[x]; f = x",
        ),
        (
            "macaulay2",
            "QQ[x, y] lex; f = (xy)^(2^30)",
            "QQ[x, y]; f = (xy)^(2^30)",
        ),
        (
            "macaulay2",
            "QQ[x, y] weights(40000, 1); f = x^40000",
            "QQ[x, y] weights(40000, 1); f = x^60000",
        ),
    ] {
        for (system, is_warned) in [(within, false), (past, true)] {
            let script = format!("ring {system}; export([f], \"{target}\")");
            let run = finish(gbs().args(["-e", &script]));
            assert_eq!(run.code, 0, "{}", run.stderr);
            assert_eq!(run.stderr.contains("warning"), is_warned, "{script}");
        }
    }
}

#[test]
fn text_is_read_however_it_was_saved() {
    let script = "ring QQ[x, y] # Gröbner\n\tf = x² −\u{a0}y\u{200b}\nf";
    let utf16 = |to_bytes: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{script}")
            .encode_utf16()
            .flat_map(to_bytes)
            .collect::<Vec<u8>>()
    };
    let variants = [
        format!("\u{feff}{script}").into_bytes(),
        script.replace('\n', "\r\n").into_bytes(),
        script.replace('\n', "\r").into_bytes(),
        utf16(u16::to_le_bytes, "\u{feff}"),
        utf16(u16::to_be_bytes, "\u{feff}"),
        utf16(u16::to_le_bytes, ""),
        b"ring QQ[x, y] # Gr\xf6bner \xc3\xf0\xe5\nx^2 - y".to_vec(),
    ];
    for bytes in variants {
        assert_eq!(
            with_file("a.gbs", &bytes, "").stdout,
            "x^2 - y\n",
            "{bytes:?}"
        );
    }
    let run = with_file("a.gbs", b"ring QQ[x]\nx\xb2 + 1", "");
    assert!(
        run.code == 2 && run.stderr.contains("UTF-8"),
        "{}",
        run.stderr
    );
}

#[test]
fn pictures_are_well_formed_and_keep_names_as_text() {
    let folder = tempfile::tempdir().unwrap();
    let script = "ring QQ[x, y]; write(\"a.svg\", staircase(janet(<x^2, y^2>))); \
      write(\"b.svg\", tree([xy, y^2]))
                  ring QQ[x, y, z] lex(y > x > z); write(\"c.svg\", staircase([x^2, yz, z^2], \
                    Janet(z > y > x)))";
    assert_eq!(run_in(folder.path(), script).code, 0);
    for (name, label) in [
        ("a.svg", "xy², multiplicative: y"),
        ("b.svg", "(y, 2)"),
        ("c.svg", "staircase with the cones of Janet(z > y > x)"),
    ] {
        let text = std::fs::read_to_string(folder.path().join(name)).unwrap();
        assert!(
            roxmltree::Document::parse(&text)
                .unwrap()
                .descendants()
                .any(|node| node.text() == Some(label)),
            "{name}"
        );
    }
}
