//! The JSON steps of `explain`, replayed with the twin's arithmetic until they reach the result.

use serde_json::Value;

use crate::support::{ORDERS, field, generators, json, output, polynomial, seeded};
use crate::twin::{Poly, Twin, divides};

struct Replay {
    twin: Twin,
    stage: String,
    /// `None` for an element that was dropped.
    elements: Vec<Option<Poly>>,
    /// In a division, what is left and what has moved to the remainder.
    division: Option<(Poly, Poly)>,
    pairs_done: Vec<[usize; 2]>,
    /// The distinct nonzero generators that the signature method has not taken yet.
    unread: Vec<Poly>,
    has_new_generator: bool,
}

fn index(value: &Value) -> usize {
    value.as_u64().unwrap() as usize - 1
}

impl Replay {
    fn read(&self, value: &Value) -> Poly {
        self.twin.read(value.as_str().unwrap())
    }

    fn all(&self, value: &Value) -> Vec<Poly> {
        value
            .as_array()
            .unwrap()
            .iter()
            .map(|f| self.read(f))
            .collect()
    }

    fn element(&self, value: &Value) -> &Poly {
        self.elements[index(value)].as_ref().unwrap()
    }

    /// Checks dividend = Σ quotient·element + remainder, and returns the remainder.
    fn identity(&self, step: &Value) -> Poly {
        let quotients = step["quotients"].as_array().unwrap().iter();
        let rest = quotients.fold(self.read(&step["dividend"]), |rest, q| {
            self.twin.add_product(
                &rest,
                -1,
                &self.read(&q["quotient"]),
                self.element(&q["element"]),
            )
        });
        assert_eq!(rest, self.read(&step["remainder"]), "{step}");
        rest
    }

    fn reduction(&mut self, step: &Value, dividend: &Poly) {
        assert_eq!(self.read(&step["dividend"]), *dividend, "{step}");
        let remainder = self.identity(step);
        assert_eq!(
            step["added"].is_null(),
            remainder.is_empty() || self.stage == "criterion",
            "{step}"
        );
        if let Some(added) = step["added"].as_object() {
            let place = index(&added["element"]);
            let f = self.read(&added["polynomial"]);
            assert_eq!(self.twin.monic(&f), self.twin.monic(&remainder));
            self.elements
                .resize(self.elements.len().max(place + 1), None);
            self.elements[place] = Some(f);
        }
    }

    fn pair(&mut self, step: &Value) {
        let twin = self.twin;
        let [f, g] = [0, 1].map(|i| self.element(&step["pair"][i]).clone());
        let [i, j] = [0, 1].map(|i| index(&step["pair"][i]));
        let u = twin.lead(&f).0;
        let v = twin.lead(&g).0;
        let lcm = [0, 1, 2].map(|x| u[x].max(v[x]));
        assert_eq!(twin.lead(&self.read(&step["lcm"])).0, lcm);
        match step["skipped"].as_str() {
            Some("coprime") => assert!((0..3).all(|x| u[x] * v[x] == 0)),
            Some(_) => {
                let l = index(&step["via"]);
                assert!(divides(&twin.lead(self.element(&step["via"])).0, &lcm));
                assert!(
                    [i, j]
                        .iter()
                        .all(|&end| self.pairs_done.contains(&[end.min(l), end.max(l)]))
                );
            }
            None => self.reduction(step, &twin.spoly(&f, &g)),
        }
        self.pairs_done.push([i, j]);
    }

    /// A stage starts from the reduced basis of the one before, and the next generator.
    fn begin_signature_stage(&mut self, elements: &[Poly]) {
        let (generator, basis) = elements.split_last().unwrap();
        assert_eq!(basis, self.twin.reduced_basis(&self.reached()));
        assert_eq!(*generator, self.unread.remove(0));
        self.has_new_generator = true;
    }

    fn reached(&self) -> Vec<Poly> {
        self.elements.iter().flatten().cloned().collect()
    }

    fn step(&mut self, step: &Value) {
        let twin = self.twin;
        match step["step"].as_str().unwrap() {
            "begin" => {
                self.stage = step["stage"].as_str().unwrap().into();
                if self.stage == "signature" {
                    self.begin_signature_stage(&self.all(&step["elements"]));
                }
                if step["elements"] != serde_json::json!([]) {
                    self.elements = self.all(&step["elements"]).into_iter().map(Some).collect();
                    self.pairs_done = Vec::new();
                }
            }
            "pair" => self.pair(step),
            "prolongation" if step["skipped"].is_null() => {
                let product = twin.add_product(
                    &Poly::new(),
                    1,
                    &self.read(&step["by"]),
                    self.element(&step["element"]),
                );
                self.reduction(step, &product);
                // A generator of the signature method joins only as its remainder.
                if std::mem::take(&mut self.has_new_generator) && step["added"].is_null() {
                    self.elements.pop();
                }
            }
            "division" => {
                let term = self.read(&step["term"]);
                let rest = self.read(&step["rest"]);
                let (before, remainder) = self.division.take().unwrap();
                assert_eq!(term, Poly::from([twin.lead(&before)]));
                let one = twin.read("1");
                self.division = Some(match step["divisor"] {
                    Value::Null => (
                        twin.add_product(&before, -1, &one, &term),
                        twin.add_product(&remainder, 1, &one, &term),
                    ),
                    _ => (
                        twin.add_product(
                            &before,
                            -1,
                            &self.read(&step["quotient"]),
                            self.element(&step["divisor"]),
                        ),
                        remainder,
                    ),
                });
                assert_eq!(self.division.as_ref().unwrap().0, rest);
            }
            "divided" => assert_eq!(
                self.division.take(),
                Some((Poly::new(), self.identity(step)))
            ),
            "dropped" => {
                assert!(divides(
                    &twin.lead(self.element(&step["by"])).0,
                    &twin.lead(self.element(&step["element"])).0
                ));
                self.elements[index(&step["element"])] = None;
            }
            "monic" => {
                self.elements[index(&step["element"])] =
                    Some(twin.monic(self.element(&step["element"])))
            }
            "reduced" => {
                assert_eq!(
                    self.read(&step["dividend"]),
                    *self.element(&step["element"])
                );
                self.elements[index(&step["element"])] = Some(self.identity(step));
            }
            _ => {}
        }
    }
}

#[test]
fn the_steps_replay_to_the_result() {
    let mut random = seeded(15);
    for round in 0..16 {
        let characteristic = [0, 7][round / 8];
        let (order, matrix) = ORDERS[round % 8];
        let text = generators(&mut random, &["x", "y", "z"], 3, 2);
        let f = polynomial(&mut random, &["x", "y", "z"], 4, 4);
        let twin = Twin {
            characteristic,
            order: matrix,
        };
        let mut distinct = Vec::new();
        let listed = json(&format!(
            "ring {}[x, y, z]; [{text}]",
            field(characteristic)
        ));
        for generator in listed[0]["value"].as_array().unwrap() {
            let generator = twin.read(generator.as_str().unwrap());
            if !generator.is_empty() && !distinct.contains(&generator) {
                distinct.push(generator);
            }
        }
        let methods = [
            "textbook",
            "buchberger",
            "asymmetric",
            "signature",
            "involutive",
        ]
        .map(|method| format!("gb(L, method={method})"));
        for command in [
            "gb(L)",
            "reduced(L)",
            "nf(f, ideal(L))",
            "divide(f, L)",
            "is_gb(L)",
        ]
        .map(String::from)
        .into_iter()
        .chain(methods)
        {
            let mut lines = json(&format!(
                "ring {}[x, y, z] {order}; L = [{text}]; f = {f}; explain {command}; {command}",
                field(characteristic)
            ));
            let plain = lines.pop().unwrap();
            let result = lines.pop().unwrap();
            assert_eq!(result["value"], plain["value"], "{command} {text}");
            let mut replay = Replay {
                twin,
                stage: String::new(),
                elements: Vec::new(),
                division: Some((twin.read(&f), Poly::new())),
                pairs_done: Vec::new(),
                unread: distinct.clone(),
                has_new_generator: false,
            };
            lines.iter().for_each(|line| replay.step(&line["value"]));
            let mut reached = replay.reached();
            match result["type"].as_str().unwrap() {
                "basis" if command.contains("involutive") => {
                    assert_eq!(
                        twin.reduced_basis(&reached),
                        twin.reduced_basis(&replay.all(&result["value"]))
                    )
                }
                "basis" => {
                    // The signature method stops early only at the whole ring.
                    if command.contains("signature") && !replay.unread.is_empty() {
                        reached = twin.reduced_basis(&reached);
                        assert_eq!(reached, [twin.read("1")]);
                    }
                    let mut expected = replay.all(&result["value"]);
                    expected.sort();
                    reached.sort();
                    assert!(
                        reached == expected && twin.passes_criterion(&reached),
                        "{command} {text}"
                    );
                }
                "polynomial" => {
                    assert_eq!(result["value"], lines.last().unwrap()["value"]["remainder"])
                }
                "record" => assert_eq!(
                    result["value"]["remainder"],
                    lines.last().unwrap()["value"]["remainder"]
                ),
                _ => assert_eq!(
                    result["value"],
                    lines
                        .iter()
                        .all(|line| line["value"]["remainder"].as_str().is_none_or(|r| r == "0"))
                ),
            }
        }
    }
}

/// The sixteen rows of the table in Pankratiev and Semenov's section 3.
#[test]
fn gb_e_takes_the_papers_prolongations_in_the_papers_order() {
    let lines = json(
        "ring QQ[x, y, z]; explain gb(<x^3yz - xz^2, x^2y^2 - z^2, xy^2z - xyz>, \
         method=asymmetric)",
    );
    let steps = lines
        .iter()
        .map(|line| &line["value"])
        .filter(|step| step["step"] == "prolongation");
    let taken: Vec<String> = steps
        .map(|step| format!("{}{}", step["element"], step["by"].as_str().unwrap()))
        .collect();
    assert_eq!(
        taken.join(" "),
        "3x 4y 5x*y 5x^2 6y 4x 5x 7y 8y 7x 9y 9x 10z 10y 8x 2x*z"
    );
}

pub(crate) const WORKINGS: &str = "ring QQ[x, y] deglex; F = [x^3 - 2xy, x^2y - 2y^2 + x]
    explain spoly F[1], F[2]; explain divide x^3y + y^3, F; explain is_gb F; explain gb F; explain \
    gb(F, method=f4)
    explain gb(F, method=signature); explain reduced {x^2 + 5xy, 2xy, y^2, x^3}; explain janet \
    <x^3 - y, y^2 - 1>
    explain ideal_eq <x^2 - y, x^2>, <y, x>; explain xy in <x - y, y^2>";

#[test]
fn each_kind_of_working_reads_as_it_did() {
    insta::assert_snapshot!(output(WORKINGS));
}

const NAMED: &str = "ring QQ[x, y]; g1 = xy + 1; g2 = y^2 - 1; f = 2x^2 + y; h = y + 1";

/// The names in the first step of a working that lists any.
fn first_names(script: &str) -> String {
    let lines = json(&format!("{NAMED}; {script}"));
    let names = lines[0]["value"]["names"].as_array().unwrap();
    let names: Vec<&str> = names.iter().map(|name| name.as_str().unwrap()).collect();
    names.join(" ")
}

#[test]
fn elements_go_by_the_names_that_they_were_given() {
    for (script, expected) in [
        ("explain divide xy^2, [g2, g1]", "g2 g1"),
        ("explain spoly h, f", "h f"),
        ("explain gb <h, x^3, f>", "h f2 f"),
        ("a = h; L = [f, h]; I = ideal(L); explain gb I", "f h"),
        ("I = <f>; I = I + <h>; explain is_gb gens(I)", "f h"),
        ("I = <f, h>; order lex; explain gb I", "f h"),
        ("I = <f, h>; h = x; explain gb I", "f f2"),
        ("explain gb <g₂, g₁, x^3>", "g2 g1 g3"),
        ("g3 = x; explain gb <g2, g1, x^3>", "g2 g1 f3"),
        ("explain divide x, [x + 5, y + 5]", "f1 f2"),
        ("f_1 = x; explain gb <x + 5, y + 5>", "h1 h2"),
        ("ring QQ[f1, f2]; explain gb <f1 + f2, f2>", "h1 h2"),
    ] {
        assert_eq!(first_names(script), expected, "{script}");
    }
}

/// Each line `name = polynomial` is true of the user's name, so a changed element needs a new one.
#[test]
fn a_name_is_not_kept_for_a_changed_element() {
    let told = output(&format!("{NAMED}; explain gb <f, h>"));
    assert!(told.contains("make f monic: f' = x^2 + 1/2*y"), "{told}");
    assert!(told.contains("so it becomes f'' = x^2 - 1/2"), "{told}");
}
