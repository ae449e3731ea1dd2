//! Radicals and decompositions against their definitions, known answers and Singular.

use fastrand::Rng;
use gbshell::{Counterexample, Ideal, Options, Polynomial, Qualified, Ring, Verdict};
use serde_json::Value as Json;

use crate::support::{ORDERS, finish, gbs, json, monomial, output, polynomial, seeded};

const XYZ: &[&str] = &["x", "y", "z"];

/// Each field, with the constants of it that random ideals use besides integers.
const FIELDS: [(&str, &[&str]); 10] = [
    ("QQ", &[]),
    ("GF(2)", &[]),
    ("GF(3)", &[]),
    ("GF(32003)", &[]),
    ("GF(2305843009213693951)", &[]),
    ("GF(4)", &["a"]),
    ("QQ(a: a^2 + 1)", &["a"]),
    ("QQ(i: i^2 + 1)(a)", &["a", "i"]),
    ("QQ(a)", &["a"]),
    ("GF(2)(a)", &["a"]),
];

/// Generators that tend to have several components, repeated ones and embedded ones.
fn random_generators(random: &mut Rng, constants: &[&str]) -> String {
    let names = [XYZ, XYZ, constants].concat();
    let mut factors: Vec<String> = XYZ.iter().map(|x| x.to_string()).collect();
    factors.extend((0..3).map(|_| polynomial(random, &names, 3, 2)));
    let kind = random.usize(..4);
    let count = random.usize(2..=3);
    let mut generator = |place: usize| match kind {
        0 => {
            let left = monomial(random, XYZ, 4);
            format!("{left} - {}", monomial(random, &names, 4))
        }
        1 => format!("{}^2 - ({})", XYZ[place], polynomial(random, &names, 2, 2)),
        _ => {
            let chosen = (0..random.usize(1..=3)).map(|_| random.usize(..factors.len()));
            let chosen: Vec<String> = chosen.map(|i| format!("({})", factors[i])).collect();
            chosen.join("*")
        }
    };
    let generators: Vec<String> = (0..count).map(&mut generator).collect();
    generators.join(", ")
}

fn ideal(ring: &Ring, generators: &str) -> Ideal {
    Ideal::new(ring, ring.polynomials(generators).unwrap()).unwrap()
}

/// So many random ideals over each field, each with a description of it.
fn random_ideals(seed: u64, rounds: usize) -> Vec<(Ideal, String)> {
    let mut random = seeded(seed);
    let mut ideals = Vec::new();
    for (field, constants) in FIELDS {
        for round in 0..rounds {
            let (order, _) = ORDERS[round % ORDERS.len()];
            let ring: Ring = format!("{field}[x, y, z] {order}").parse().unwrap();
            let generators = random_generators(&mut random, constants);
            ideals.push((ideal(&ring, &generators), format!("{ring}: {generators}")));
        }
    }
    ideals
}

fn value<T>(compute: impl FnOnce(&Options) -> Result<Qualified<T>, gbshell::Error>) -> T {
    compute(&Options::default()).unwrap().into_parts().0
}

fn has(ideal: &Ideal, f: &Polynomial) -> bool {
    value(|options| ideal.has_member(f, options))
}

fn contains(larger: &Ideal, smaller: &Ideal) -> bool {
    smaller.generators().iter().all(|f| has(larger, f))
}

fn equal(first: &Ideal, second: &Ideal) -> bool {
    value(|options| first.is_equal_to(second, options))
}

fn intersection<'a>(ring: &Ring, ideals: impl Iterator<Item = &'a Ideal>) -> Ideal {
    ideals.fold(ideal(ring, "1"), |both, next| {
        value(|options| both.intersect(next, options))
    })
}

#[test]
fn a_decomposition_meets_its_definition() {
    let mut embedded = 0;
    for (given, name) in random_ideals(160, 8) {
        let ring = given.ring();
        let components = value(|options| given.primary_decomposition(options));
        let primaries = || components.iter().map(|c| c.primary());
        assert!(equal(&intersection(ring, primaries()), &given), "{name}");
        for (place, component) in components.iter().enumerate() {
            let primary = component.primary();
            let prime = component.prime();
            assert!(contains(prime, primary), "{name}");
            for f in prime.generators() {
                assert!(value(|o| primary.radical_contains(f, o)), "{name}");
            }
            // The other primes are where a zero divisor would most likely come from.
            let suspects = components.iter().flat_map(|c| c.prime().generators());
            for f in suspects.filter(|f| !has(prime, f)).take(4) {
                let divisor = Ideal::new(ring, [f.clone()]).unwrap();
                let quotient = value(|options| primary.quotient(&divisor, options));
                assert!(contains(primary, &quotient), "{name}");
            }
            let others = primaries().enumerate().filter(|&(i, _)| i != place);
            let others = intersection(ring, others.map(|(_, other)| other));
            assert!(!contains(primary, &others), "{name}");
            let (earlier, later) = components.split_at(place);
            let below = earlier.iter().any(|c| contains(prime, c.prime()));
            assert_eq!(component.is_embedded(), below, "{name}");
            assert!(
                !later[1..].iter().any(|c| contains(prime, c.prime())),
                "{name}"
            );
            embedded += usize::from(below);
        }

        let isolated = || {
            components
                .iter()
                .filter(|c| !c.is_embedded())
                .map(|c| c.prime())
        };
        let minimal = value(|options| given.minimal_primes(options));
        assert_eq!(minimal.len(), isolated().count(), "{name}");
        assert!(
            minimal.iter().zip(isolated()).all(|(p, q)| equal(p, q)),
            "{name}"
        );
        let radical = value(|options| given.radical(options));
        assert!(equal(&radical, &intersection(ring, isolated())), "{name}");
        let dimensions = components.iter().map(|c| value(|o| c.prime().dimension(o)));
        assert!(dimensions.rev().is_sorted(), "{name}");
    }
    assert!(embedded >= 5);
}

/// Whether the verdict holds. If it does not, its counterexample must be one.
fn checked(given: &Ideal, verdict: Verdict, name: &str) -> bool {
    let one = Polynomial::one(given.ring());
    let Verdict::Fails(counterexample) = verdict else {
        return true;
    };
    match counterexample {
        Counterexample::WholeRing => assert!(has(given, &one), "{name}"),
        Counterexample::Nilpotent { element, exponent } => {
            assert!(exponent > 1, "{name}");
            assert!(has(given, &element.pow(exponent).unwrap()), "{name}");
            assert!(!has(given, &element.pow(exponent - 1).unwrap()), "{name}");
        }
        Counterexample::ZeroDivisors { first, second } => {
            assert!(has(given, &first.mul(&second).unwrap()), "{name}");
            assert!(!has(given, &first), "{name}");
            assert!(!value(|o| given.radical_contains(&second, o)), "{name}");
        }
        Counterexample::NonUnit(f) => {
            assert!(!has(given, &f), "{name}");
            let larger = given.sum(&Ideal::new(given.ring(), [f]).unwrap());
            assert!(!has(&larger.unwrap(), &one), "{name}");
        }
        other => panic!("{other:?}"),
    }
    false
}

#[test]
fn a_false_verdict_has_a_counterexample_and_a_true_one_fits_the_decomposition() {
    for (whole, name) in random_ideals(161, 4) {
        let parts = value(|options| whole.primary_decomposition(options));
        let last = parts
            .last()
            .map(|c| [c.primary().clone(), c.prime().clone()]);
        for given in last.into_iter().flatten().chain([whole]) {
            let components = value(|options| given.primary_decomposition(options));
            let radical = components.iter().all(|c| equal(c.primary(), c.prime()));
            let primary = components.len() == 1;
            let finite = value(|options| given.dimension(options)) == Some(0);
            let verdicts = [
                (value(|o| given.is_radical(o)), radical),
                (value(|o| given.is_primary(o)), primary),
                (value(|o| given.is_prime(o)), radical && primary),
                (value(|o| given.is_maximal(o)), radical && primary && finite),
            ];
            for (verdict, expected) in verdicts {
                assert_eq!(checked(&given, verdict, &name), expected, "{name}");
            }
        }
    }
}

#[test]
fn small_and_imperfect_fields_need_no_linear_form_and_no_separable_variable() {
    output(
        "ring GF(2)[x, y, z]
         # GF(4) ⊗ GF(4) ⊗ GF(4) is four copies of GF(4), and GF(4) ⊗ GF(8) is a field.
         assert len(minimal_primes(<x^2 + x + 1, y^2 + y + 1, z^2 + z + 1>)) == 4
         assert is_maximal(<x^2 + x + 1, y^3 + y + 1, z>)
         # There are (8^2 - 4)/3 orbits of three points, and four of one.
         assert len(minimal_primes(<x^8 + x, y^8 + y, z>)) == 24
         assert radical(<x^2 + y^2z + z^3 + z, y^2 + z^2 + z + 1>) == <x + z, y^2 + z^2 + z + 1>
         ring GF(2)[x, y, u, v]
         assert is_prime(<x^2 + u^3 + v^2u, y^2 + v^3 + v^5>)
         ring GF(3)(s, t)[x, y]
         # This field of degree 9 has no primitive element.
         assert is_maximal(<x^3 - s, y^3 - t>)
         assert radical(<x^3 - s, y^3 - s>) == <x - y, y^3 - s>
         assert radical(<x^3 - s^3t^6, y>) == <x - s*t^2, y>
         assert radical(<x^3 - s^2 - s, y^3 - s^4 - 2s^3 - s^2>) == <y - x^2, x^3 - s^2 - s>",
    );
}

#[test]
fn the_zero_ideal_and_the_whole_ring_are_decomposed() {
    output(
        "ring QQ[x, y]
         assert minimal_primes(<0>) == [<0>] and is_prime(<0>) and not is_maximal(<0>)
         assert [c.primary for c in primary_decomposition(<0>)] == [<0>]
         assert radical(<0>) == <0> and radical(<x, x + 1>) == <1> and is_radical(<1>)
         assert primary_decomposition(<1>) == [] and associated_primes(<1>) == []
         assert not is_primary(<1>) and not is_maximal(<1>)",
    );
}

/// The adjacent minors of a 2 × n matrix have a Fibonacci number of minimal primes (Diaconis,
/// Eisenbud and Sturmfels).
#[test]
fn adjacent_minors_have_a_fibonacci_number_of_components() {
    for (columns, count) in [(3, 2), (4, 3), (5, 5), (6, 8), (7, 13)] {
        let minors = (1..columns).map(|i| format!("x{i}*y{0} - x{0}*y{i}", i + 1));
        let minors = minors.collect::<Vec<_>>().join(", ");
        output(&format!(
            "ring QQ[x1..x{columns}, y1..y{columns}]; I = <{minors}>
             assert len(minimal_primes(I)) == {count} and is_radical(I)"
        ));
    }
}

#[test]
fn the_result_does_not_depend_on_the_generators() {
    for (given, name) in random_ideals(162, 6) {
        let basis = given.reduced_basis(&Options::default()).unwrap();
        let other = Ideal::new(given.ring(), basis.elements().iter().rev().cloned()).unwrap();
        let generators = |ideal: &Ideal| -> Vec<Vec<Polynomial>> {
            let primes = value(|options| ideal.associated_primes(options));
            primes.iter().map(|p| p.generators().to_vec()).collect()
        };
        assert_eq!(generators(&given), generators(&other), "{name}");
    }
}

#[test]
fn what_is_generic_or_not_unique_is_said_to_be() {
    let notes = |script: &str| finish(gbs().args(["-e", script])).stderr;
    assert!(notes("ring QQ(a)[x]; is_prime(<x^2 - a>)").contains("special values"));
    assert!(!notes("ring QQ(a)[x]; is_prime(<x^2 - 2>)").contains("special values"));
    assert!(notes("ring QQ[x, y]; primary_decomposition(<x^2, xy>)").contains("not unique"));
    assert!(!notes("ring QQ[x, y]; primary_decomposition(<x^2y>)").contains("not unique"));
}

#[test]
fn a_witness_is_found_at_a_high_power_and_a_number_is_no_prime() {
    assert!(output("ring QQ[x]; is_radical <x^200000000>").contains("x^200000000 is in"));
    assert!(output("ring QQ[x]; is_prime(7)").contains("7 is a unit of QQ"));
}

#[test]
fn an_ideal_can_be_an_element_of_a_list_of_ideals() {
    output(
        "ring QQ[x, y]; L = minimal_primes(<xy>)
         assert <2x> in L and <x, y> not in L and <xy> not in L and <xy> in [x, y]",
    );
}

#[test]
fn solve_shows_components_only_if_they_are_quickly_found() {
    let script = "ring QQ[x, y, z]; solve <xz, yz>";
    assert!(output(script).contains("2 irreducible components"));
    assert_eq!(json(script)[0]["value"], serde_json::json!({"dim": "2"}));
    assert!(output("ring QQ(a)[x, y]; solve <x*(a*y - 1)>").contains("for generic values"));
    // The basis is the generators, but the minimal polynomial of a linear form has degree 2310.
    let hard = "ring QQ[t, u, v, x, y, z]
                solve <u^2 - t^2 - 2, v^3 - t^2 - 3, x^5 - v^2, y^7 - x^2, z^11 - y^2 - t^2>";
    assert!(output(hard).contains("take longer"));
}

#[test]
fn each_kind_of_step_reads_as_it_did() {
    insta::assert_snapshot!(output(
        "ring QQ[x, y, z]
         explain primary_decomposition <x^2z, xy>
         explain minimal_primes <xy, yz>
         explain radical <x^2 - 2z^2, y^2 - 2z^2>
         explain minimal_primes <x^2 + y^2 + z^2 - 1, x^2y^2 - z^3 + 2>
         explain associated_primes <x^2, xy^2 - y^2, z>
         ring GF(3)(s)[x, y]
         explain radical <x^3 - s, y^3 - s>"
    ));
}

#[test]
fn the_working_finds_the_primes_of_the_result() {
    for (given, name) in random_ideals(164, 3) {
        let generators: Vec<String> = given.generators().iter().map(|f| f.to_string()).collect();
        let ring = given.ring();
        let script = format!(
            "ring {ring}; explain primary_decomposition <{}>",
            generators.join(", ")
        );
        let read = |prime: &Json| {
            let texts = prime
                .as_array()
                .unwrap()
                .iter()
                .map(|f| f.as_str().unwrap());
            ideal(ring, &texts.chain(["0"]).collect::<Vec<_>>().join(", "))
        };
        let mut told = Vec::new();
        for line in json(&script) {
            let step = &line["value"];
            if step["step"] == "found" && !step["prime"].is_null() {
                told.push(read(&step["prime"]));
            }
            for dropped in step["dropped"].as_array().into_iter().flatten() {
                let prime = read(&dropped["prime"]);
                assert!(contains(&prime, &read(&dropped["contains"])), "{name}");
                told.retain(|p| !equal(p, &prime));
            }
            if step["step"] == "embedded" {
                told.push(read(&step["prime"]));
            }
        }
        let primes = value(|options| given.associated_primes(options));
        let is_among = |p: &Ideal, list: &[Ideal]| list.iter().any(|q| equal(p, q));
        assert!(primes.iter().all(|p| is_among(p, &told)), "{name}");
        assert!(told.iter().all(|p| is_among(p, &primes)), "{name}");
    }
}

mod peers {
    use super::*;
    use crate::peers::singular;

    /// Each field for gbs, then for Singular with what completes its ring.
    const PEER_FIELDS: [(&str, &str, &str); 11] = [
        ("QQ", "0", ""),
        ("GF(2)", "2", ""),
        ("GF(3)", "3", ""),
        ("GF(7)", "7", ""),
        ("GF(32003)", "32003", ""),
        ("QQ(a: a^2 + 1)", "(0, a)", "minpoly = a^2 + 1;"),
        ("QQ(a: a^3 - 2)", "(0, a)", "minpoly = a^3 - 2;"),
        ("GF(2)(a: a^2 + a + 1)", "(2, a)", "minpoly = a^2 + a + 1;"),
        ("GF(7)(a: a^2 + 1)", "(7, a)", "minpoly = a^2 + 1;"),
        ("QQ(a)", "(0, a)", ""),
        ("GF(32003)(a)", "(32003, a)", ""),
    ];

    /// Prints the radical, and then each primary ideal and its prime, on one line.
    const REPORT: &str = "LIB \"primdec.lib\";
        proc report(ideal I) {
            string s = string(radical(I));
            if (std(I)[1] != 1) {
                list L = primdecSY(I);
                for (int k = 1; k <= size(L); k++) {
                    s = s + \";\" + string(L[k][1]) + \";\" + string(L[k][2]);
                }
            }
            return(s);
        }\n";

    #[test]
    #[ignore = "needs Singular"]
    fn radicals_and_decompositions_agree_with_singular() {
        let mut random = seeded(163);
        for (ours, theirs, completion) in PEER_FIELDS {
            let ring: Ring = format!("{ours}[x, y, z]").parse().unwrap();
            let constants: &[&str] = if theirs.contains('a') { &["a"] } else { &[] };
            let cases: Vec<String> = (0..20)
                .map(|_| random_generators(&mut random, constants))
                .collect();
            let mut script = format!("{REPORT}ring r = {theirs}, (x, y, z), dp; {completion}\n");
            script += "short = 0;\n";
            script.extend(
                cases
                    .iter()
                    .map(|generators| format!("report(ideal({generators}));\n")),
            );
            let answers = singular(&script);
            assert_eq!(answers.len(), cases.len());
            for (generators, answer) in cases.iter().zip(answers) {
                let theirs: Vec<Ideal> = answer.split(';').map(|s| ideal(&ring, s)).collect();
                let name = format!("{ring}: {generators}");
                compare(&ideal(&ring, generators), &theirs[0], &theirs[1..], &name);
            }
        }
    }

    /// `pairs` has each primary ideal before its prime.
    fn compare(given: &Ideal, radical: &Ideal, pairs: &[Ideal], name: &str) {
        assert!(equal(&value(|o| given.radical(o)), radical), "{name}");
        let components = value(|options| given.primary_decomposition(options));
        let associated = value(|options| given.associated_primes(options));
        let minimal = value(|options| given.minimal_primes(options));
        assert_eq!(components.len(), pairs.len() / 2, "{name}");
        assert_eq!(associated.len(), pairs.len() / 2, "{name}");
        let mut isolated = 0;
        for pair in pairs.chunks(2) {
            let prime = &pair[1];
            assert!(associated.iter().any(|p| equal(p, prime)), "{name}");
            let ours = components
                .iter()
                .find(|c| equal(c.prime(), prime))
                .expect(name);
            if pairs.chunks(2).filter(|p| contains(prime, &p[1])).count() == 1 {
                isolated += 1;
                assert!(minimal.iter().any(|p| equal(p, prime)), "{name}");
                assert!(equal(ours.primary(), &pair[0]), "{name}");
            }
        }
        assert_eq!(minimal.len(), isolated, "{name}");
    }
}
