//! The axioms of divisions, with each witness put in the paper's terms.

use super::Command;
use super::divisions::partition_at;
use crate::engine::division::axioms::{Cone, Property, Witness};
use crate::engine::division::search::{Finding, Subsets};
use crate::engine::{Exponents, Monomial, Ring, limits};
use crate::language::eval::arguments::Arguments;
use crate::language::syntax::{Failure, Outcome};
use crate::language::value::{Block, Phrase, Value, phrase};

const BOUNDS: &[(&str, &[&str])] = &[("degree", &[]), ("size", &[])];

pub(crate) const COMMANDS: &[Command] = &[
    Command::new("axioms", "U, D?", axioms).with(BOUNDS).about(
        "Verdicts on a partition: `.valid`, `.nested`, `.connected`, `.continuous`, `.admissible`. On a set and a division, also `.filtration` and \
         `.pairwise` over its subsets, and `.constructive`. On a division alone, it searches all sets of up to `size=` (3) monomials of degree up to \
         `degree=` (3).",
        "axioms([xy, x^2y^2], DivisionI)\naxioms(Janet, degree=2, size=3).pairwise",
    ),
    Command::new("refines", "D1, D2", refines).with(BOUNDS).about(
        "Whether the cones of D1 contain those of D2 in all sets within the bounds, which are as for `axioms`.",
        "refines(Janet, Thomas)\nrefines(Thomas, Janet)",
    ),
];

/// Each property with its name and what is said when no witness is found.
#[rustfmt::skip]
const PROPERTIES: [(Property, &str, &str); 8] = [
    (Property::Valid, "valid", "cones that meet are nested"),
    (Property::Nested, "nested", "no element lies in another's cone"),
    (Property::Connected, "connected", "every divisor of a multiplicative monomial is multiplicative"),
    (Property::Continuous, "continuous", "no chain of prolongations returns to its start"),
    (Property::Admissible, "admissible", "no weak chain returns to its start"),
    (Property::Filtration, "filtration", "no cone grows when a subset does"),
    (Property::Pairwise, "pairwise", "in every subset, each cone is the intersection of its cones in pairs"),
    (Property::Constructive, "constructive", "no covered monomial would cover a lowest uncovered prolongation"),
];

fn describe(ring: &Ring, witness: &Witness) -> Phrase {
    let m = |monomial: &[u32]| Value::monomial(ring, monomial);
    let product = |u: &Monomial, by: &Monomial| phrase![m(u), " times ", m(by)];
    let cone = |(u, blockers): &Cone| match blockers.iter().all(|w| w.degree() == 1) {
        true => {
            let free = crate::engine::division::variables_where(ring.arity(), |x| {
                blockers.iter().all(|w| w[x] == 0)
            });
            phrase![
                m(u),
                " (multiplicative ",
                Value::monomial_set(ring, &free),
                ")"
            ]
        }
        false => phrase![
            m(u),
            " (nonmultiplicative ",
            Value::monomial_set(ring, blockers),
            ")"
        ],
    };
    match witness {
        Witness::Overlap {
            first,
            second,
            common,
        } => phrase![
            "the cones of ",
            cone(first),
            " and ",
            cone(second),
            " meet in ",
            m(common),
            ", and neither holds the other"
        ],
        Witness::Nested { outer, inner } => {
            phrase![cone(inner), " lies in the cone of ", cone(outer)]
        }
        Witness::Disconnected { u, w, divisor } => {
            phrase![
                m(w),
                " is multiplicative for ",
                m(u),
                ", but its divisor ",
                m(divisor),
                " is not"
            ]
        }
        Witness::Cycle(chain) => {
            let link = |i: usize| {
                phrase![
                    product(&chain[i].0, &chain[i].1),
                    " lies in the cone of ",
                    m(&chain[(i + 1) % chain.len()].0)
                ]
            };
            phrase![
                "this chain returns to its start: ",
                Phrase::join((0..chain.len()).map(link), "; ")
            ]
        }
        Witness::Grows { u, w, added } => {
            phrase![
                m(w),
                " is multiplicative for ",
                m(u),
                ", but not in the subset without ",
                m(added)
            ]
        }
        Witness::NotPairwise {
            u,
            w,
            holds_in_set: true,
        } => {
            phrase![
                m(w),
                " is multiplicative for ",
                m(u),
                ", but not in all of its pairs"
            ]
        }
        Witness::NotPairwise {
            u,
            w,
            holds_in_set: false,
        } => {
            phrase![
                m(w),
                " is multiplicative for ",
                m(u),
                " in each of its pairs, but not in the set"
            ]
        }
        Witness::NotConstructive { u, by, w, owner } => phrase![
            "the prolongation ",
            product(u, by),
            " lies in no cone, yet it lies in that of w = ",
            m(w),
            " once w, from the cone of ",
            m(owner),
            ", joins the set",
        ],
        Witness::NotRefined { u, w } => {
            phrase![
                m(w),
                " is multiplicative for ",
                m(u),
                " under the second division, but not under the first"
            ]
        }
    }
}

fn located(ring: &Ring, (set, witness): &Finding) -> Phrase {
    phrase![
        "in ",
        Value::monomial_set(ring, set),
        ", ",
        describe(ring, witness)
    ]
}

/// The sets within the bounds, and what is said when none of them is a counterexample.
fn bounded(args: &Arguments<'_, '_>) -> Outcome<(Subsets, String)> {
    let bound = |name: &str, least| {
        args.option(name)
            .map_or(Ok(3), |given| given.count(least, limits::ELEMENTS))
    };
    let degree = bound("degree", 0)?;
    let size = bound("size", 1)?;
    Ok((
        Subsets::bounded(&args.ring()?, degree, size)?,
        format!("none up to degree {degree} and size {size}"),
    ))
}

fn axioms(args: &mut Arguments<'_, '_>) -> Outcome<Value> {
    let ring = args.ring()?;
    // Each property with the reason that a witness gives, or else the reason to give without one.
    let mut reasons: Vec<Result<Phrase, Phrase>> = Vec::new();
    if let (Value::Division(division), 1) = (&args[0].value, args.given.len()) {
        let (subsets, none) = bounded(args)?;
        for ((property, ..), finding) in PROPERTIES.iter().zip(subsets.search(
            &ring,
            division,
            &PROPERTIES.map(|entry| entry.0),
        )?) {
            let sought = if *property == Property::Nested {
                "nested cones"
            } else {
                "counterexamples"
            };
            reasons.push(
                finding
                    .map(|finding| located(&ring, &finding))
                    .ok_or_else(|| format!("{sought}: {none}").into()),
            );
        }
    } else {
        if let Some((name, given)) = args.options.first() {
            return Err(Failure::new(format!(
                "`{name}=` bounds a search, as in `axioms(Janet, {name}=3)`, and a set is given here"
            ))
            .at(given.span));
        }
        let partition = partition_at(args, 0)?;
        let division = partition
            .division
            .as_ref()
            .filter(|_| !matches!(args[0].value, Value::Partition(_)));
        for (property, _, otherwise) in &PROPERTIES[..if division.is_some() { 8 } else { 5 }] {
            let reason = match (property, division) {
                (Property::Filtration | Property::Pairwise, Some(division)) => {
                    let subsets = Subsets::of(partition.monomials.clone(), partition.len())
                        .map_err(|error| {
                            Failure::from(error).hint(
                                "`axioms(partition(U, D))` judges the set without its subsets",
                            )
                        })?;
                    subsets
                        .search(&ring, division, &[*property])?
                        .pop()
                        .flatten()
                        .map(|finding| located(&ring, &finding))
                }
                _ => partition
                    .witness(*property)?
                    .map(|witness| describe(&ring, &witness)),
            };
            reasons.push(reason.ok_or_else(|| Phrase::from(*otherwise)));
        }
    }
    let mut fields = Vec::new();
    let mut lines = Vec::new();
    for ((property, name, _), reason) in PROPERTIES.iter().zip(reasons) {
        let holds = reason.is_ok() == (*property == Property::Nested);
        let (Ok(reason) | Err(reason)) = reason;
        lines.push(Block::Line(phrase![
            format!("{:<14}{holds}: ", format!("{name}:")),
            reason.clone()
        ]));
        fields.push((*name, Value::verdict(holds, reason)));
    }
    Ok(Value::record(fields, lines)?)
}

fn refines(args: &mut Arguments<'_, '_>) -> Outcome<Value> {
    let ring = args.ring()?;
    let (subsets, none) = bounded(args)?;
    Ok(
        match subsets.unrefined(&ring, &args[0].division()?, &args[1].division()?)? {
            Some(finding) => Value::verdict(false, located(&ring, &finding)),
            None => Value::verdict(true, format!("counterexamples: {none}").into()),
        },
    )
}
