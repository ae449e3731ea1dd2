//! The engine's counterexamples, put in words.

use crate::engine::basis::check::Flaw;
use crate::engine::division::axioms::{Cone, Witness};
use crate::engine::division::variables_where;
use crate::engine::{Exponents, Monomial, Polynomial, Ring};
use crate::language::value::{Phrase, Value, phrase};

pub(super) fn not_in_ideal(f: &Polynomial, normal_form: &Polynomial) -> Phrase {
    let noun = f.ring().submodule_noun();
    phrase![
        f,
        format!(" is not in the {noun}: its normal form is "),
        normal_form
    ]
}

/// Why `g` is not a basis of the kind that was asked for. The flaw holds positions in `g`.
pub(super) fn flaw_reason(g: &[Polynomial], flaw: &Flaw) -> Phrase {
    let monomial = |m: &[u32]| Value::monomial(g[0].ring(), m);
    let both = |first: usize, second: usize| phrase![&g[first], " and ", &g[second]];
    match flaw {
        Flaw::Pair {
            first,
            second,
            remainder,
        } => {
            let pair = both(*first, *second);
            phrase![
                "the S-polynomial of ",
                pair,
                " leaves the remainder ",
                remainder
            ]
        }
        Flaw::NotMonic(element) => phrase![&g[*element], " is not monic"],
        Flaw::Divisible { element, term, by } => divisible_term(&g[*element], *term, &g[*by]),
        Flaw::SameLeader(first, second) => {
            phrase![both(*first, *second), " have the same leading monomial"]
        }
        Flaw::Prolongation {
            element,
            by,
            remainder,
        } => {
            let subject = phrase!["the prolongation of ", &g[*element], " by ", monomial(by)];
            phrase![
                subject,
                " has the involutive normal form ",
                remainder,
                ", not 0"
            ]
        }
        Flaw::Uncovered(w) => {
            let subject = phrase!["the multiple ", monomial(w), " of a leading monomial"];
            phrase![subject, " lies in no cone"]
        }
    }
}

fn divisible_term(f: &Polynomial, term: usize, divisor: &Polynomial) -> Phrase {
    if f == divisor {
        return phrase![f, " is there twice"];
    }
    let noun = if term == 0 { "leading term" } else { "term" };
    let subject = phrase![format!("the {noun} "), &f.term(term), " of ", f];
    phrase![subject, " is divisible by the leading term of ", divisor]
}

/// What a witness shows about a division, in the terms of Semenov's paper.
pub(super) fn witness_reason(ring: &Ring, witness: &Witness) -> Phrase {
    let m = |monomial: &[u32]| Value::monomial(ring, monomial);
    let multiplicative =
        |w: &Monomial, u: &Monomial| phrase![m(w), " is multiplicative for ", m(u)];
    match witness {
        Witness::Overlap {
            first,
            second,
            common,
        } => {
            let cones = phrase![
                "the cones of ",
                cone(ring, first),
                " and ",
                cone(ring, second)
            ];
            phrase![
                cones,
                " meet in ",
                m(common),
                ", and neither holds the other"
            ]
        }
        Witness::Nested { outer, inner } => {
            phrase![
                cone(ring, inner),
                " lies in the cone of ",
                cone(ring, outer)
            ]
        }
        Witness::Disconnected { u, w, divisor } => {
            let exception = phrase![", but its divisor ", m(divisor), " is not"];
            phrase![multiplicative(w, u), exception]
        }
        Witness::Cycle(chain) => cycle(ring, chain),
        Witness::Grows { u, w, added } => {
            let exception = phrase![", but not in the subset without ", m(added)];
            phrase![multiplicative(w, u), exception]
        }
        Witness::NotPairwise { u, w, holds_in_set } => {
            let exception = if *holds_in_set {
                ", but not in all of its pairs"
            } else {
                " in each of its pairs, but not in the set"
            };
            phrase![multiplicative(w, u), exception]
        }
        Witness::NotConstructive { u, by, w, owner } => phrase![
            phrase!["the prolongation ", m(u), " times ", m(by)],
            phrase![" lies in no cone, yet it lies in that of w = ", m(w)],
            phrase![" once w, from the cone of ", m(owner), ", joins the set"],
        ],
        Witness::NotRefined { u, w } => {
            let exception = " under the second division, but not under the first";
            phrase![multiplicative(w, u), exception]
        }
    }
}

/// A vertex with its multiplicative variables, or with its nonmultiplicative monomials if those
/// are not all variables.
fn cone(ring: &Ring, (vertex, nonmultiplicative): &Cone) -> Phrase {
    let vertex = Value::monomial(ring, vertex);
    if nonmultiplicative.iter().all(|w| w.degree() == 1) {
        let is_free = |x: usize| nonmultiplicative.iter().all(|w| w[x] == 0);
        let variables = Value::monomial_set(ring, &variables_where(ring.arity(), is_free));
        phrase![vertex, " (multiplicative ", variables, ")"]
    } else {
        let monomials = Value::monomial_set(ring, nonmultiplicative);
        phrase![vertex, " (nonmultiplicative ", monomials, ")"]
    }
}

fn cycle(ring: &Ring, chain: &[(Monomial, Monomial)]) -> Phrase {
    let m = |monomial: &[u32]| Value::monomial(ring, monomial);
    let mut links = Vec::new();
    for (i, (u, by)) in chain.iter().enumerate() {
        let (next, _) = &chain[(i + 1) % chain.len()];
        let prolongation = phrase![m(u), " times ", m(by)];
        links.push(phrase![prolongation, " lies in the cone of ", m(next)]);
    }
    phrase![
        "this chain returns to its start: ",
        Phrase::join(links, "; ")
    ]
}
