//! Every automatic choice of algorithm, and the dispatch of those that the user names.

use super::conversion::{self, Plan, fglm, quotient};
use super::f4::trace::Trace;
use super::modular::{self, Image, Learnt, Replay};
use super::teaching::{asymmetric, buchberger, involutive, signature, textbook};
use super::{Basis, Counts, Kind, Method, Run, Strategy, f4, parameters, proof};
use crate::engine::division::Division;
use crate::engine::polynomial::arithmetic::all_moved_to;
use crate::engine::polynomial::carry::leading_monomials;
use crate::engine::polynomial::divide::{ListDivision, distinct_nonzero};
use crate::engine::polynomial::event::{Event, Stage};
use crate::engine::polynomial::field::Functions;
use crate::engine::polynomial::series::HilbertSeries;
use crate::engine::{Error, Order, Polynomial, Result, Ring, work};

/// The work that exact arithmetic over ℚ may take before the modular route starts: about ten milliseconds, and far
/// more than an exercise needs.
pub(crate) const EXACT_BUDGET: u64 = 4_000_000;

/// The reduced basis by the fastest route.
pub(crate) fn reduced_basis(ring: &Ring, generators: &[Polynomial]) -> Result<Run> {
    reduced_basis_then(ring, generators, &Ok)
}

/// Turns a reduced basis into the polynomials that are wanted, in any field.
pub(crate) type Finish<'a> = &'a (dyn Fn(Vec<Polynomial>) -> Result<Vec<Polynomial>> + Sync);

/// `finish` of the reduced basis. The modular route applies it at each prime, so only its result is lifted.
pub(crate) fn reduced_basis_then(
    ring: &Ring,
    generators: &[Polynomial],
    finish: Finish<'_>,
) -> Result<Run> {
    work::quietly(|| {
        let generators = &distinct_nonzero(generators);
        let search =
            |engine: conversion::Engine<'_>| Ok(conversion::search(ring, generators, engine)?.0);
        let by_pairs = || {
            search(&mut |ring, f| {
                conversion::by_pairs(ring, f, &buchberger::usual_strategy(ring)).map(Some)
            })
        };
        let run = if !generators.is_empty() && generators.iter().all(Polynomial::is_pure_binomial) {
            // With parameters, this records what the common factor is assumed not to be.
            super::binomial::binomial_basis(
                ring,
                &generators
                    .iter()
                    .map(Polynomial::monic)
                    .collect::<Result<Vec<_>>>()?,
            )?
        } else if ring.field().is_finite() {
            search(&mut |ring, f| f4::basis(ring, f).map(Some))?
        } else if let Some(parameters) = ring.field().parameter_ring() {
            parameters::basis(
                ring,
                &Functions::new(parameters.clone()),
                generators,
                by_pairs,
            )?
        } else if let Some(run) = work::within_budget(EXACT_BUDGET, by_pairs)? {
            run
        } else if work::proof_required() {
            proof::basis(ring, generators)?
        } else {
            return modular_basis(ring, generators, None, 0, finish);
        };
        Ok(Run {
            elements: finish(run.elements)?,
            ..run
        })
    })
}

/// The reduced basis over ℚ or GF(p), for a caller that has a rival of its own: past a short search, it stays with the
/// steadiest plan.
pub(super) fn homogenised_basis(ring: &Ring, generators: &[Polynomial]) -> Result<Run> {
    let by_pairs = || conversion::by_pairs(ring, generators, &Strategy::Sugar);
    if let Some(run) = work::within_budget(EXACT_BUDGET, by_pairs)? {
        Ok(run)
    } else if ring.field().is_finite() {
        let run = conversion::follow(Plan::Homogenised, ring, generators, &mut |ring, f| {
            f4::basis(ring, f).map(Some)
        })?;
        run.map_or_else(by_pairs, Ok)
    } else if work::proof_required() {
        proof::basis(ring, generators)
    } else {
        modular_basis(ring, generators, Some(Plan::Homogenised), 0, &Ok)
    }
}

/// The reduced basis, computed in the ring's own order whatever it is.
pub(crate) fn direct_basis(ring: &Ring, generators: &[Polynomial]) -> Result<Run> {
    work::quietly(|| match ring.field().parameter_ring() {
        Some(_) => conversion::by_pairs(ring, generators, &Strategy::Sugar),
        None => by_f4(ring, generators),
    })
}

/// The reduced basis in `graded`, a ring that differs from that of the generators in its order. `own` gives the reduced
/// basis in their own.
///
/// A lex basis is a very poor start for another order, since its degrees are so high. FGLM takes it back instead.
pub(crate) fn regraded_basis(
    graded: &Ring,
    generators: &[Polynomial],
    own: impl FnOnce() -> Result<Basis>,
) -> Result<Run> {
    let afresh = || reduced_basis(graded, &all_moved_to(generators, graded)?);
    if !is_triangular(generators)? {
        return afresh();
    }
    if let Some(run) = work::within_budget(EXACT_BUDGET, afresh)? {
        return Ok(run);
    }
    let own = own()?;
    let ring = own.ring();
    let own = own.elements();
    let standard = quotient::standard_monomials(ring, own)?;
    if !ring.field().is_rationals() || work::proof_required() {
        return Ok(Run::new(
            fglm::convert(own, &standard, graded)?,
            "fglm",
            Counts::default(),
        ));
    }
    let modulo = |image: &Image| {
        fglm::convert(
            &image.inputs,
            &standard,
            &graded.with_field(image.ring.field().clone())?,
        )
    };
    lift_untraced(graded, own, "fglm", &modulo)
}

/// Whether the order is not graded, and the generators' own leading monomials leave few enough standard ones for FGLM.
pub(crate) fn is_triangular(generators: &[Polynomial]) -> Result<bool> {
    let generators = distinct_nonzero(generators);
    let Some(ring) = generators.first().map(Polynomial::ring) else {
        return Ok(false);
    };
    if ring.comparator().grading().is_some() || !quotient::is_finite(ring, &generators) {
        return Ok(false);
    }
    let series = || HilbertSeries::new(ring.arity(), leading_monomials(&generators));
    Ok(work::within_budget(EXACT_BUDGET, series)?
        .is_some_and(|series| series.dimension_and_degree().1 <= 4096.into()))
}

/// The result over ℚ of a computation that is simply run again at each prime.
fn lift_untraced(
    ring: &Ring,
    inputs: &[Polynomial],
    method: &str,
    modulo: &(dyn Fn(&Image) -> Result<Vec<Polynomial>> + Sync),
) -> Result<Run> {
    work::quietly(|| {
        modular::lift(ring, inputs, 0, |first| {
            let replay = || -> Replay<'_> { Box::new(move |image| modulo(image).map(Some)) };
            let run = Run::new(modulo(first)?, method, Counts::default());
            Ok(Some(Learnt {
                run,
                quick: replay(),
                afresh: replay(),
            }))
        })
    })
}

/// The probable reduced basis over ℚ. The first prime settles the plan, unless one is given, and the traces.
pub(super) fn modular_basis(
    ring: &Ring,
    generators: &[Polynomial],
    plan: Option<Plan>,
    seed: u64,
    finish: Finish<'_>,
) -> Result<Run> {
    modular::lift(ring, generators, seed, |first| {
        // A plan visits each order once, and a later attempt in that order stands for an earlier one.
        let mut traces: Vec<(Order, Trace)> = Vec::new();
        let learn = &mut |ring: &Ring, f: &[Polynomial]| {
            let (run, trace) = Trace::learn(ring, first.k, f)?;
            traces.retain(|(order, _)| order != ring.order());
            traces.push((ring.order().clone(), trace));
            Ok(Some(run))
        };
        let (run, plan) = match plan {
            Some(plan) => (
                conversion::follow(plan, &first.ring, &first.inputs, learn)?,
                plan,
            ),
            None => conversion::search(&first.ring, &first.inputs, learn)
                .map(|(run, plan)| (Some(run), plan))?,
        };
        let Some(run) = run else { return Ok(None) };
        let replay = |traces: Vec<(Order, Trace)>| -> Replay<'_> {
            Box::new(move |image| {
                let trace_for =
                    |ring: &Ring| traces.iter().find(|(order, _)| order == ring.order());
                let run = conversion::follow(plan, &image.ring, &image.inputs, &mut |ring, f| {
                    match trace_for(ring) {
                        Some((_, trace)) => Ok(trace
                            .replay(ring, image.k, f)?
                            .map(|g| Run::new(g, "f4", Counts::default()))),
                        None => f4::basis(ring, f).map(Some),
                    }
                })?;
                run.map(|run| finish(run.elements)).transpose()
            })
        };
        let run = Run {
            elements: finish(run.elements)?,
            ..run
        };
        Ok(Some(Learnt {
            run,
            quick: replay(traces),
            afresh: replay(Vec::new()),
        }))
    })
}

/// The normal forms of `polynomials` by a Gröbner basis.
pub(crate) fn normal_forms(
    ring: &Ring,
    basis: &[Polynomial],
    polynomials: &[Polynomial],
) -> Result<Vec<Polynomial>> {
    if polynomials.is_empty() || basis.is_empty() {
        return Ok(polynomials.to_vec());
    }
    if basis.iter().all(|g| g.is_pure_binomial() && g.is_monic()) {
        return super::binomial::normal_forms(ring, basis, polynomials);
    }
    if ring.field().is_finite() {
        return f4::normal_forms(ring, basis, polynomials);
    }
    let must_be_exact = !ring.field().is_rationals() || work::proof_required();
    let exactly = || {
        let mut divider = ListDivision::new(ring, basis);
        polynomials.iter().map(|f| divider.remainder(f)).collect()
    };
    if let Some(forms) = work::within_budget(
        if must_be_exact {
            u64::MAX
        } else {
            8 * EXACT_BUDGET
        },
        exactly,
    )? {
        return Ok(forms);
    }
    let modulo = |image: &Image| {
        let (basis, polynomials) = image.inputs.split_at(basis.len());
        f4::normal_forms(&image.ring, basis, polynomials)
    };
    Ok(lift_untraced(ring, &[basis, polynomials].concat(), "f4", &modulo)?.elements)
}

/// The minimal involutive basis from the reduced one: complete the leading monomials, and give each new `m` the
/// polynomial `m − NF(m)`.
pub(crate) fn involutive_basis(reduced: &Basis, division: &Division) -> Result<Run> {
    let ring = reduced.ring();
    let run = reduced.resume();
    let known: rustc_hash::FxHashMap<&[u32], &Polynomial> = reduced
        .elements()
        .iter()
        .map(|g| (g.leading_monomial(), g))
        .collect();
    let leaders = involutive::minimal_leaders(ring, division, reduced.elements())?;
    let new: Vec<Polynomial> = leaders
        .iter()
        .filter(|m| !known.contains_key(&m[..]))
        .map(|m| Polynomial::from_monomial(ring, m))
        .collect();
    let forms = normal_forms(ring, reduced.elements(), &new)?;
    let mut elements = new
        .iter()
        .zip(forms)
        .map(|(m, form)| m.sub(&form))
        .collect::<Result<Vec<_>>>()?;
    elements.extend_from_slice(reduced.elements());
    elements.sort_by(|f, g| ring.compare(f.leading_monomial(), g.leading_monomial()));
    Ok(run.then("completion", elements))
}

/// A method, and the options that some methods take.
#[derive(Debug, Clone)]
pub(crate) struct Request {
    pub(crate) method: Method,
    pub(crate) strategy: Option<Strategy>,
    pub(crate) division: Option<Division>,
}

impl From<Method> for Request {
    fn from(method: Method) -> Self {
        Self {
            method,
            strategy: None,
            division: None,
        }
    }
}

/// What the named algorithm itself returns.
pub(crate) fn by_method(
    ring: &Ring,
    generators: &[Polynomial],
    request: &Request,
) -> Result<Basis> {
    let division = |default: Division| request.division.clone().unwrap_or(default);
    let kind = match request.method {
        Method::Involutive => Kind::Involutive(division(Division::janet())),
        Method::F4 => Kind::Reduced,
        _ => Kind::Groebner,
    };
    let basis = Basis::compute(ring, kind, || match request.method {
        Method::Textbook => textbook::basis(ring, generators),
        Method::Buchberger => buchberger::basis(
            ring,
            generators,
            &request
                .strategy
                .clone()
                .unwrap_or_else(|| buchberger::usual_strategy(ring)),
        ),
        Method::Asymmetric => {
            let strategy = match &request.strategy {
                None => &Order::lex(),
                Some(Strategy::Normal) => ring.order(),
                Some(Strategy::Order(order)) => order,
                Some(Strategy::Sugar) => {
                    return Err(Error::undefined(
                        "GB_E takes an order as its strategy, not sugar",
                    ));
                }
            };
            asymmetric::basis(
                ring,
                generators,
                &division(Division::essential(Order::lex())),
                strategy,
            )
        }
        Method::Signature => signature::basis(ring, generators),
        Method::Involutive => involutive::basis(ring, generators, &division(Division::janet())),
        Method::F4 => by_f4(ring, generators),
    })?;
    work::emit(|| Ok(Event::Result(basis.elements().to_vec())))?;
    Ok(basis)
}

fn by_f4(ring: &Ring, generators: &[Polynomial]) -> Result<Run> {
    if !ring.field().is_rationals() || work::proof_required() {
        return f4::basis(ring, generators);
    }
    match work::attempt(EXACT_BUDGET, || f4::basis(ring, generators))? {
        Some(run) => Ok(run),
        None => modular_basis(ring, generators, Some(Plan::Direct), 0, &Ok),
    }
}

/// The reduced basis by Buchberger's algorithm, with every stage heard.
pub(crate) fn worked_basis(
    ring: &Ring,
    generators: &[Polynomial],
    stage: Option<Stage>,
) -> Result<Run> {
    stage.map_or(Ok(()), |stage| {
        work::emit(|| {
            Ok(Event::Begin {
                stage,
                elements: Vec::new(),
            })
        })
    })?;
    let run = conversion::by_pairs(ring, generators, &buchberger::usual_strategy(ring))?;
    work::emit(|| Ok(Event::Result(run.elements.clone())))?;
    Ok(run)
}
