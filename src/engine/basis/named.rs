//! Running the algorithm that a user names.

use super::computed::{Basis, Kind};
use super::conversion::{fglm, quotient};
use super::method::{Method, Request, Strategy};
use super::run::{Algorithm, Run};
use super::stated::{self, Derivation};
use super::teaching::{asymmetric, buchberger, involutive, signature, textbook};
use super::{check, plan};
use crate::engine::division::{Division, DivisionKind};
use crate::engine::polynomial::carry::all_moved_to;
use crate::engine::polynomial::event::{self, Event, Stage};
use crate::engine::polynomial::worked::{Operation, Step};
use crate::engine::{Error, Order, Polynomial, Proof, Qualified, Result, Ring, work};

/// What the named algorithm itself returns.
pub(crate) fn basis(
    ring: &Ring,
    generators: &[Polynomial],
    request: &Request,
    proof: Proof,
) -> Result<Qualified<Basis>> {
    let is_for_ideals = matches!(
        request.method,
        Method::Asymmetric | Method::Signature | Method::Fglm
    );
    if is_for_ideals && ring.is_of_vectors() {
        return Err(Error::Undefined(format!(
            "the method {} is for ideals; a module takes textbook, buchberger, involutive or f4",
            request.method.name()
        )));
    }
    let division = request.division.clone().unwrap_or_else(Division::janet);
    let kind = match request.method {
        Method::Involutive => Kind::Involutive(division.clone()),
        Method::F4 | Method::Fglm => Kind::Reduced,
        Method::Textbook | Method::Buchberger | Method::Asymmetric | Method::Signature => {
            Kind::Groebner
        }
    };
    let basis = Basis::compute(ring, kind, || match request.method {
        Method::Textbook => textbook::basis(ring, generators),
        Method::Buchberger => {
            let strategy = request.strategy.clone().unwrap_or(Strategy::usual(ring));
            buchberger::basis(ring, generators, &strategy)
        }
        Method::Asymmetric => asymmetric_basis(ring, generators, request, proof),
        Method::Signature => signature::basis(ring, generators),
        Method::Involutive => {
            check_completion_ends(ring, generators, &division, proof)?;
            involutive::basis(ring, generators, &division)
        }
        Method::F4 => plan::basis_by_f4(ring, generators, proof),
        Method::Fglm => fglm_basis(ring, generators, request, proof),
    })?;
    tell_result(basis)
}

/// The reduced basis by Buchberger's algorithm, with every stage shown. `stage` introduces it.
pub(crate) fn worked_basis(
    ring: &Ring,
    generators: &[Polynomial],
    stage: Option<Stage>,
) -> Result<Qualified<Basis>> {
    if let Some(stage) = stage {
        event::begin(stage, &[])?;
    }
    let run = || buchberger::reduced_basis(ring, generators, &Strategy::usual(ring));
    tell_result(Basis::compute(ring, Kind::Reduced, run)?)
}

fn tell_result(basis: Qualified<Basis>) -> Result<Qualified<Basis>> {
    event::emit(|| Ok(Event::Result(basis.unqualified().elements().to_vec())))?;
    Ok(basis)
}

/// The reduced basis in another order by the fastest route, and from it that in the ring's own.
fn fglm_basis(
    ring: &Ring,
    generators: &[Polynomial],
    request: &Request,
    proof: Proof,
) -> Result<Run> {
    let source = match &request.source {
        Some(order) => ring.with_order(order.clone())?,
        None if *ring.order() == Order::degrevlex() => ring.with_order(Order::lex())?,
        None => ring.with_order(Order::degrevlex())?,
    };
    let moved = all_moved_to(generators, &source)?;
    let run = plan::reduced_basis(&source, &moved, proof)?;
    if !quotient::is_finite(&source, run.elements.unqualified()) {
        return Err(Error::Undefined(format!(
            "FGLM needs finitely many solutions, and this ideal has infinitely many{}",
            run.elements.caveats().aside()
        )));
    }
    event::tell(Step::Task {
        operation: Operation::Fglm,
        ring: ring.clone(),
        ideals: vec![generators.to_vec()],
    })?;
    stated::tell(&source, &moved, &run, Derivation::Never)?;
    let run = run.and_then(|basis, caveats| {
        let standard = quotient::standard_monomials(&source, &basis)?;
        Ok(fglm::convert_aloud(&basis, &standard, ring)?.noted_in(caveats))
    })?;
    Ok(run.followed_by(Algorithm::Fglm))
}

fn asymmetric_basis(
    ring: &Ring,
    generators: &[Polynomial],
    request: &Request,
    proof: Proof,
) -> Result<Run> {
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
    let e = request
        .division
        .clone()
        .unwrap_or(Division::essential(Order::lex()));
    check_completion_ends(ring, generators, &e, proof)?;
    let run = asymmetric::basis(ring, generators, &e, strategy)?;
    if matches!(e.kind, DivisionKind::Essential(_)) {
        return Ok(run);
    }
    // The paper proves the algorithm for essential ≻-multiplications only.
    run.and_then(|g, caveats| {
        let flaw = work::quietly(|| plan::groebner_flaw(ring, &g, proof))?.noted_in(caveats);
        check::refuse(flaw, &g, &format!("GB_E with {e}"))?;
        Ok(g)
    })
}

/// Refuses at once a completion that would be endless or enormous, judging from the leading ideal.
fn check_completion_ends(
    ring: &Ring,
    generators: &[Polynomial],
    division: &Division,
    proof: Proof,
) -> Result<()> {
    if matches!(division.kind, DivisionKind::Pommaret | DivisionKind::Thomas) {
        // The run that follows is exact, so it owes nothing to this forecast.
        let forecast = plan::reduced_basis(ring, generators, proof)?.elements;
        involutive::completed_leading_monomials(ring, division, forecast.unqualified())?;
    }
    Ok(())
}
