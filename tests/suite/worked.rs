//! The workings of the textbook methods, replayed from their JSON steps with the twin's arithmetic.
//!
//! The twin knows x, y and z. A working that needs a helper variable runs in y and z, and its
//! helper t is read as x.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::support::{ORDERS, field, generators, json, output, polynomial, seeded};
use crate::twin::{Exponents, Poly, Twin, divides, number};

const PLANE: [&str; 2] = ["y", "z"];
const SPACE: [&str; 3] = ["x", "y", "z"];

/// The steps of a working and its result.
struct Working {
    characteristic: u64,
    steps: Vec<Value>,
    result: Value,
}

impl Working {
    /// Runs a command with and without `explain`, and checks that the results are the same.
    fn of(characteristic: u64, variables: &[&str], order: &str, command: &str) -> Self {
        let ring = format!(
            "{}[{}] {order}",
            field(characteristic),
            variables.join(", ")
        );
        let mut lines = json(&format!("ring {ring}; explain {command}; {command}"));
        let plain = lines.pop().unwrap();
        assert_eq!(lines.pop().unwrap(), plain, "{command}");
        assert!(!lines.is_empty(), "{command}");
        Self {
            characteristic,
            steps: lines.iter().map(|line| line["value"].clone()).collect(),
            result: plain["value"].clone(),
        }
    }

    fn twin(&self, order: &str) -> Twin {
        let (_, order) = ORDERS.into_iter().find(|(name, _)| *name == order).unwrap();
        Twin {
            characteristic: self.characteristic,
            order,
        }
    }

    fn lex(&self) -> Twin {
        self.twin("lex")
    }

    fn read(&self, text: &Value) -> Poly {
        let text = text.as_str().unwrap().replace(['t', 'd'], "x");
        self.lex().read(&text)
    }

    fn all(&self, texts: &Value) -> Vec<Poly> {
        items(texts).map(|text| self.read(text)).collect()
    }

    fn product(&self, f: &Poly, g: &Poly) -> Poly {
        self.lex().add_product(&Poly::new(), 1, f, g)
    }

    fn named<'a>(&'a self, name: &'a str) -> impl Iterator<Item = &'a Value> {
        self.steps.iter().filter(move |step| step["step"] == name)
    }

    fn only<'a>(&'a self, name: &'a str) -> &'a Value {
        assert_eq!(self.named(name).count(), 1, "{name}");
        self.named(name).next().unwrap()
    }

    /// The elements of a stated basis, which must be the reduced basis of `generators`.
    fn basis(&self, step: &Value, generators: &[Poly]) -> Vec<Poly> {
        let (_, order) = step["ring"].as_str().unwrap().split_once("] ").unwrap();
        assert_eq!(self.all(&step["generators"]), generators);
        let elements = self.all(&step["elements"]);
        assert_eq!(elements, self.twin(order).reduced_basis(generators));
        elements
    }

    /// The one stated basis, of the one ideal of the task.
    fn basis_of_task(&self) -> Vec<Poly> {
        let generators = self.all(&self.only("task")["ideals"][0]);
        self.basis(self.only("basis"), &generators)
    }

    /// Replays every elimination. Returns the last ideal that they found.
    fn replay_eliminations(&self) -> Vec<Poly> {
        let twin = self.lex();
        let mut generators = Vec::new();
        let mut basis = Vec::new();
        let mut found = Vec::new();
        for step in &self.steps {
            match step["step"].as_str().unwrap() {
                "task" => generators = self.all(&step["ideals"][0]),
                "intersection" => {
                    generators.clear();
                    for (ideal, factor) in items(&step["ideals"]).zip(["x", "1 - x"]) {
                        let factor = twin.read(factor);
                        generators.extend(self.all(ideal).iter().map(|f| self.product(f, &factor)));
                    }
                    generators.retain(|f| !f.is_empty());
                }
                "saturation" | "radical" => {
                    generators = self.all(&step["ideal"]);
                    generators.retain(|f| !f.is_empty());
                    let f = self.read(&step["polynomial"]);
                    generators.push(twin.add_product(&twin.read("1"), -1, &twin.read("x"), &f));
                }
                "basis" => basis = self.basis(step, &generators),
                "kept" => {
                    found = basis.clone();
                    found.retain(|f| f.keys().all(|m| m[0] == 0));
                    assert_eq!(self.all(&step["generators"]), found);
                }
                "divided_out" => {
                    let divisor = self.read(&step["divisor"]);
                    let quotients = self.all(&step["generators"]);
                    let multiples = quotients.iter().map(|q| self.product(q, &divisor));
                    assert_eq!(multiples.collect::<Vec<_>>(), found);
                    found = quotients;
                }
                "split" if step["generators"] == serde_json::json!([]) => {
                    found = vec![twin.read("1")];
                }
                "verdict" => assert_eq!(step["holds"], basis == [twin.read("1")]),
                _ => {}
            }
        }
        found
    }
}

fn items(array: &Value) -> impl Iterator<Item = &Value> {
    array.as_array().unwrap().iter()
}

fn monomial(exponents: Exponents) -> Poly {
    Poly::from([(exponents, number(1))])
}

#[test]
fn eliminations_replay_to_the_result() {
    let mut random = seeded(61);
    for round in 0..12 {
        let characteristic = [0, 7][round % 2];
        let order = ["degrevlex", "lex", "deglex"][round % 3];
        let i = generators(&mut random, &PLANE, 2, 3);
        let j = generators(&mut random, &PLANE, 2, 1);
        let space = generators(&mut random, &SPACE, 2, 2);
        for (variables, command) in [
            (&SPACE[..], format!("eliminate(<{space}>, [x])")),
            (&PLANE, format!("intersect(<{i}>, <{j}>)")),
            (&PLANE, format!("quotient(<{i}>, <{j}>)")),
            (&PLANE, format!("saturate(<{i}>, <{j}>)")),
        ] {
            let working = Working::of(characteristic, variables, order, &command);
            let twin = working.twin(order);
            let reached = twin.reduced_basis(&working.replay_eliminations());
            let result = twin.reduced_basis(&working.all(&working.result));
            assert_eq!(reached, result, "{command}");
            assert_eq!(working.all(&working.only("ideal")["basis"]), result);
        }
        let f = polynomial(&mut random, &PLANE, 1, 2);
        let command = format!("in_radical({f}, <{i}>)");
        let working = Working::of(characteristic, &PLANE, order, &command);
        working.replay_eliminations();
        assert_eq!(working.only("verdict")["holds"], working.result);
    }
}

#[test]
fn gcds_and_lcms_replay_to_the_result() {
    let mut random = seeded(62);
    for round in 0..24 {
        let characteristic = [0, 7][round % 2];
        let names = &PLANE[..1 + round / 12];
        let [f, g, common] = [0; 3].map(|_| polynomial(&mut random, names, 3, 2));
        let wanted = ["gcd", "lcm"][round / 2 % 2];
        let command = format!("{wanted}(({f})*({common}) + 0y, ({g})*({common}))");
        let working = Working::of(characteristic, &PLANE, "lex", &command);
        let twin = working.lex();
        let operands = working.all(&working.only("operands")["operands"]);
        let mut pair = BTreeSet::from_iter(operands.clone());
        for step in working.named("euclid") {
            let [dividend, divisor, quotient, remainder] =
                ["dividend", "divisor", "quotient", "remainder"]
                    .map(|key| working.read(&step[key]));
            assert_eq!(pair, BTreeSet::from([dividend.clone(), divisor.clone()]));
            assert_eq!(
                twin.add_product(&remainder, 1, &quotient, &divisor),
                dividend
            );
            assert_eq!(
                twin.remainder(&dividend, std::slice::from_ref(&divisor)),
                remainder
            );
            pair = BTreeSet::from([divisor, remainder]);
        }
        if working.only("operands")["method"] == "euclid" {
            assert!(pair.remove(&Poly::new()), "{command}");
            let gcd = pair.first().map_or(Poly::new(), |last| twin.monic(last));
            assert_eq!(working.read(&working.only("gcd")["result"]), gcd);
        } else {
            let lcm = working.read(&working.only("lcm")["result"]);
            assert_eq!(working.replay_eliminations(), [lcm]);
        }
        assert_eq!(working.steps.last().unwrap()["result"], working.result);
    }
}

#[test]
fn whole_numbers_are_worked_without_a_ring() {
    let lines = json("explain gcd(-119, 544)");
    let remainders = lines.iter().map(|line| &line["value"]["remainder"]);
    let remainders: Vec<&str> = remainders.filter_map(Value::as_str).collect();
    // 544 = 4·119 + 68, 119 = 68 + 51, 68 = 51 + 17 and 51 = 3·17.
    assert_eq!(remainders, ["68", "51", "17", "0"]);
}

/// The monomials of one degree that no leading monomial divides.
fn count_standard(leading: &[Exponents], degree: i64) -> i64 {
    let mut count = 0;
    for a in 0..=degree {
        for b in 0..=degree - a {
            let m = [a, b, degree - a - b];
            count += i64::from(!leading.iter().any(|leader| divides(leader, &m)));
        }
    }
    count
}

/// Whether numerator/(1 − t)³ begins with the counts of standard monomials.
fn is_numerator(numerator: &Poly, leading: &[Exponents]) -> bool {
    (0..12).all(|degree| {
        let mut coefficient = number(0);
        for (&[k, _, _], c) in numerator {
            let rest = degree - k;
            if rest >= 0 {
                coefficient += c.clone() * number((rest + 1) * (rest + 2) / 2);
            }
        }
        coefficient == number(count_standard(leading, degree))
    })
}

#[test]
fn dimensions_and_series_replay_to_the_result() {
    let mut random = seeded(63);
    for round in 0..16 {
        let (order, _) = ORDERS[round % 8];
        let graded = if order.starts_with("deg") {
            order
        } else {
            "degrevlex"
        };
        let ideal = generators(&mut random, &SPACE, 2, 3);

        let working = Working::of(0, &SPACE, order, &format!("dim(<{ideal}>)"));
        let twin = working.twin(graded);
        let basis = working.basis_of_task();
        let leading: Vec<Exponents> = basis.iter().map(|f| twin.lead(f).0).collect();
        let stated = working.all(&working.only("leading_ideal")["generators"]);
        assert_eq!(
            stated,
            leading.iter().copied().map(monomial).collect::<Vec<_>>()
        );
        let largest = &working.only("independent")["largest"];
        let mut dimension = -1;
        if !largest.is_null() {
            let is_inside = |x: usize| items(largest).any(|name| name == SPACE[x]);
            assert!(
                leading
                    .iter()
                    .all(|m| (0..3).any(|x| m[x] > 0 && !is_inside(x)))
            );
            dimension = items(largest).count() as i64;
        }
        assert_eq!(
            working.result.to_string().trim_matches('"'),
            dimension.to_string()
        );

        let working = Working::of(0, &SPACE, order, &format!("hilbert(<{ideal}>, 3)"));
        assert_eq!(working.named("numerator").count(), leading.len());
        for (i, step) in working.named("numerator").enumerate() {
            let colon = leading[..i].iter();
            let colon = colon.map(|m| [0, 1, 2].map(|x| (m[x] - leading[i][x]).max(0)));
            let colon: Vec<Exponents> = colon.collect();
            assert!(is_numerator(
                &working.read(&step["colon_numerator"]),
                &colon
            ));
            assert!(is_numerator(
                &working.read(&step["numerator"]),
                &leading[..=i]
            ));
        }
        let value = working.only("hilbert_function");
        let count = count_standard(&leading, 3);
        assert_eq!(value["value"], count.to_string());
        assert_eq!(items(&value["monomials"]).count() as i64, count);
    }
}

/// On (t, t², t³), the polynomials of degree at most d give those in t of degree at most 3d.
#[test]
fn the_twisted_cubic_is_worked_to_its_affine_polynomial() {
    let working = Working::of(0, &SPACE, "lex", "hilbert(<y - x^2, z - x^3>)");
    assert_eq!(working.only("hilbert_polynomial")["polynomial"], "3");
    assert_eq!(working.only("affine_polynomial")["polynomial"], "3*d + 1");
}

/// Fifteen disjoint pairs of variables have far too many maximal independent sets to list.
#[test]
fn a_largest_independent_set_is_found_among_many() {
    let pairs: Vec<String> = (1..=15).map(|i| format!("a{i}*b{i}")).collect();
    let pairs = pairs.join(", ");
    let lines = json(&format!("ring QQ[a1..a15, b1..b15]; explain dim <{pairs}>"));
    let step = &lines[lines.len() - 2]["value"];
    assert!(step["maximal"].is_null());
    let indices = items(&step["largest"]).map(|name| &name.as_str().unwrap()[1..]);
    assert_eq!(indices.collect::<BTreeSet<_>>().len(), 15);
    assert_eq!(items(&step["largest"]).count(), 15);
}

/// Equations with finitely many solutions: each variable has one, in itself and the later ones.
fn finite_system(random: &mut fastrand::Rng) -> String {
    let mut equations = Vec::new();
    for (x, name) in SPACE.iter().enumerate() {
        let later: Vec<&str> = SPACE[x + 1..].iter().copied().chain(["1"]).collect();
        let [a, b] = [0; 2].map(|_| polynomial(random, &later, 2, 1));
        let power = random.usize(1..=2);
        equations.push(format!("({name} - ({a}))*({name}^{power} - ({b}))"));
    }
    equations.push(format!(
        "({})*({})",
        equations[0],
        polynomial(random, &SPACE, 2, 1)
    ));
    equations.join(", ")
}

impl Working {
    /// The linear equations that say what a partial solution says.
    fn equations(&self, partial: &Value) -> Vec<Poly> {
        let assignments = partial.as_object().unwrap().iter();
        assignments
            .map(|(name, value)| self.linear_factor(name, value))
            .collect()
    }

    fn linear_factor(&self, variable: &str, value: &Value) -> Poly {
        let twin = self.lex();
        twin.add_product(&twin.read(variable), -1, &twin.read("1"), &self.read(value))
    }

    /// Checks that the polynomial is the product that `roots` says it is.
    fn check_roots(&self, roots: &Value) {
        let mut product = self.read(&roots["rest"]);
        for (value, count) in items(&roots["values"]).zip(items(&roots["multiplicities"])) {
            let factor = self.linear_factor(roots["variable"].as_str().unwrap(), value);
            for _ in 0..count.as_u64().unwrap() {
                product = self.product(&product, &factor);
            }
        }
        assert_eq!(product, self.read(&roots["polynomial"]));
    }
}

#[test]
fn solving_replays_to_the_result() {
    let mut random = seeded(64);
    for round in 0..8 {
        let command = format!("solve(<{}>)", finite_system(&mut random));
        let working = Working::of([0, 7][round % 2], &SPACE, "degrevlex", &command);
        let twin = working.lex();
        let basis = working.basis_of_task();
        let eliminant = &working.only("eliminant")["roots"];
        assert_eq!(working.read(&eliminant["polynomial"]), basis[0]);
        working.check_roots(eliminant);

        let mut points = BTreeSet::new();
        for step in working.named("extension") {
            let roots = &step["roots"];
            let known = working.equations(&step["partial"]);
            let level = working.named("level").nth(known.len() - 1).unwrap();
            let elements =
                items(&level["elements"]).map(|i| &basis[i.as_u64().unwrap() as usize - 1]);
            let equations: Vec<Poly> = elements.map(|g| twin.remainder(g, &known)).collect();
            assert_eq!(working.all(&step["equations"]), equations);
            assert_eq!(
                twin.reduced_basis(&equations),
                [working.read(&roots["polynomial"])]
            );
            working.check_roots(roots);
            if roots["variable"] == "x" {
                for x in items(&roots["values"]) {
                    let point = [x, &step["partial"]["y"], &step["partial"]["z"]];
                    points.insert(point.map(|value| working.read(value)).to_vec());
                }
            }
        }
        let rational = items(&working.result["rational"]).map(|point| working.all(point));
        assert_eq!(points, rational.collect(), "{command}");

        let mut count = points.len() as u64;
        for step in working.named("outside") {
            let known = working.equations(&step["partial"]);
            let mut equations: Vec<Poly> =
                basis.iter().map(|g| twin.remainder(g, &known)).collect();
            equations.push(working.read(&step["factor"]));
            assert_eq!(
                working.all(&step["equations"]),
                twin.reduced_basis(&equations)
            );
            count += step["count"].as_u64().unwrap();
        }
        assert_eq!(
            working.result["count"].to_string().trim_matches('"'),
            count.to_string()
        );
    }
}

#[test]
fn fglm_replays_to_the_result() {
    let mut random = seeded(65);
    for round in 0..8 {
        let (target, _) = ORDERS[round];
        let (source, _) = ORDERS[(round + 3) % 8];
        let ideal = finite_system(&mut random);
        let command = format!("gb(<{ideal}>, method=fglm, from={source})");
        let working = Working::of([0, 7][round % 2], &SPACE, target, &command);
        let old = working.twin(source);
        let new = working.twin(target);
        let basis = working.basis_of_task();
        let mut relations: Vec<Poly> = Vec::new();
        for step in working.named("visit") {
            let monomial = working.read(&step["monomial"]);
            if step["normal_form"].is_null() {
                let leader = new.lead(&working.read(&step["multiple_of"])).0;
                assert!(relations.iter().any(|f| new.lead(f).0 == leader));
                assert!(divides(&leader, &new.lead(&monomial).0));
                continue;
            }
            assert_eq!(
                working.read(&step["normal_form"]),
                old.remainder(&monomial, &basis)
            );
            if !step["relation"].is_null() {
                relations.push(working.read(&step["relation"]));
            }
        }
        assert_eq!(relations, new.reduced_basis(&basis));
        assert_eq!(relations, working.all(&working.result));
    }
}

#[test]
fn a_working_leaves_the_conditions_of_a_result_as_they_are() {
    for command in [
        "gcd(ax^2 - 1, x - 1)",
        "gcd(axy - x, xy - ax)",
        "eliminate(<ax - y, x^2 - 1>, [x])",
        "intersect(<ax + y>, <x + y>)",
        "quotient(<ax^2, xy>, <x + ay>)",
        "saturate(<ax^2, xy>, <x + ay>)",
        "in_radical(x, <ax^2>)",
        "dim(<x + ay, x + y>)",
        "hilbert(<x + ay, x + y>)",
        "gb(<ax^2 - y, y^2 - x>, method=fglm)",
    ] {
        let plain = json(&format!("ring QQ(a)[x, y]; {command}"));
        let told = json(&format!("ring QQ(a)[x, y]; explain {command}"));
        assert!(told.len() > 1, "{command}");
        assert_eq!(told.last(), plain.last(), "{command}");
    }
}

#[test]
fn a_helper_variable_gets_a_name_that_is_not_in_use() {
    for (declarations, expected) in [
        ("ring QQ[x]", "t"),
        ("ring QQ(s)[t, x]; u = 1", "w"),
        ("ring QQ[s, t, u, v, w, x, t0]", "t1"),
    ] {
        let lines = json(&format!("{declarations}; explain in_radical(x, <x^2>)"));
        assert_eq!(lines[1]["value"]["helper"], expected);
    }
}

/// Most are examples in Cox, Little and O'Shea.
pub(crate) const WORKED: &str = "explain lcm(84, -30)
    ring QQ[x, y, z]; I = <x^2 + y + z - 1, x + y^2 + z - 1, x + y + z^2 - 1>
    explain gcd(x^4 - 1, x^6 - 1); explain gcd(x^2 - y^2, 2x^3 - 2y^3)
    explain eliminate(I, [x, y]); explain eliminate(<x - y^2, z - y>, [y])
    explain intersect(<x^2y>, <xy^2>); explain quotient(<xz, yz^2>, <x, z>)
    explain saturate(<x^2y, xy^3>, <y>)
    explain in_radical(y - x^2 + 1, <xy^2 + 2y^2, x^4 - 2x^2 + 1>)
    explain dim(<xy, xz>); explain hilbert(<xz - y^2, xy>); explain hilbert(<x^2, xy>, 3)
    explain solve(I); explain solve(<xy - 1, xz, z - 1>); explain solve(<xy, z>)
    explain solve(<x^2 - z, z - 4>); explain hilbert(<y - x^2, z - x^3>)
    ring GF(7)[x, y] lex; explain solve(<x^2 - y, y^3 - y>)
    ring QQ[x, y] lex; explain gb(<x^2 + y^2 - 1, xy - 2>, method=fglm)";

#[test]
fn each_textbook_working_reads_as_it_did() {
    insta::assert_snapshot!(output(WORKED));
}
