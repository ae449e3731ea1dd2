//! GB_E from Pankratiev and Semenov, *Asymmetric approach to computation of Gröbner bases*.
//!
//! Minimal nonmultiplicative prolongations take the place of S-polynomials. Three orders are independent: the ring's
//! picks leading terms, the multiplication's shares out multiples, and the strategy's picks the next prolongation.

use std::cmp::Reverse;

use super::involutive;
use crate::engine::basis::{Counts, Run, check};
use crate::engine::division::cones::Cones;
use crate::engine::division::{Division, DivisionKind, completion};
use crate::engine::polynomial::carry::leading_monomials;
use crate::engine::polynomial::divide::autoreduce;
use crate::engine::polynomial::event::{ConeRow, Event, Progress, Stage, Treatment};
use crate::engine::polynomial::reducer::{Dividend, Reducer};
use crate::engine::{Error, Exponents, Monomial, Order, Polynomial, Result, Ring, work};

pub(crate) fn basis(
    ring: &Ring,
    generators: &[Polynomial],
    e: &Division,
    strategy: &Order,
) -> Result<Run> {
    involutive::check_finite(ring, generators, e)?;
    let strategy = strategy.compile(ring.variables())?;
    let start = autoreduce(generators)?;
    work::emit(|| {
        Ok(Event::Begin {
            stage: Stage::Asymmetric,
            elements: start.clone(),
        })
    })?;
    let mut cones = Cones::new(ring, e, &leading_monomials(&start))?;
    let mut g = Reducer::new(ring);
    // The paper's P: the multipliers that each element has been prolonged by.
    let mut used: Vec<Vec<Monomial>> = start
        .iter()
        .map(|f| g.add(f.clone()))
        .map(|_| Vec::new())
        .collect();
    let mut counts = Counts::default();
    // Lowest product last; among equal products the newest element goes first.
    let agenda = |cones: &Cones, used: &[Vec<Monomial>]| {
        work::emit(|| table(cones, |element| used[element].clone()))?;
        let mut agenda = Vec::new();
        for (element, leader) in cones.members() {
            for w in cones
                .nonmultiplicative(element)
                .into_iter()
                .filter(|w| !used[element].contains(w))
            {
                work::spend(100)?;
                agenda.push((Reverse(strategy.rank(&leader.times(&w)?)), element, w));
            }
        }
        agenda.sort();
        Ok::<_, Error>(agenda)
    };
    let mut waiting = agenda(&cones, &used)?;
    while let Some((_, element, w)) = waiting.pop() {
        let degree = g.divisors()[element].leading_monomial().degree() + w.degree();
        work::report(Progress::Pairs {
            degree,
            waiting: waiting.len(),
            basis: used.len(),
        });
        used[element].push(w.clone());
        let reduction = g.reduction(Dividend::Multiple(element, &w), &mut |m| cones.divisor(m))?;
        counts.count(&reduction.remainder);
        let h = reduction.remainder.monic()?;
        let added = (!h.is_zero()).then(|| (g.add(h.clone()), h.clone()));
        let outcome = Treatment::Reduced { reduction, added };
        work::emit(|| {
            Ok(Event::Prolongation {
                element,
                by: w,
                signature: None,
                outcome,
            })
        })?;
        if !h.is_zero() {
            completion::check_growth(e, used.len() - start.len())?;
            cones.insert(used.len(), h.leading_monomial())?;
            used.push(Vec::new());
            waiting = agenda(&cones, &used)?;
        }
    }
    work::emit(|| table(&cones, |element| used[element].clone()))?;
    // The paper proves the algorithm for essential ≻-multiplications only.
    if !matches!(e.kind, DivisionKind::Essential(_)) {
        check::require_groebner(ring, g.divisors(), &format!("GB_E with {e}"))?;
    }
    Ok(Run::new(g.into_divisors(), "asymmetric", counts))
}

pub(crate) fn table(cones: &Cones, used: impl Fn(usize) -> Vec<Monomial>) -> Result<Event> {
    let row = |(element, leader): (usize, &[u32])| {
        let nonmultiplicative = crate::engine::polynomial::monomial::minimal_generators(
            cones.nonmultiplicative(element),
        )?;
        Ok(ConeRow {
            element,
            leader: leader.into(),
            nonmultiplicative,
            used: used(element),
        })
    };
    Ok(Event::Cones(
        cones.members().map(row).collect::<Result<_>>()?,
    ))
}
