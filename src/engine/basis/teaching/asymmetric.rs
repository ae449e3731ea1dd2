//! GB_E from Pankratiev and Semenov, *Asymmetric approach to computation of Gröbner bases*.
//!
//! Minimal nonmultiplicative prolongations take the place of S-polynomials. Three orders are
//! independent: the ring's picks leading terms, the multiplication's shares out multiples, and the
//! strategy's picks the next prolongation.

use std::cmp::Reverse;

use crate::engine::basis::run::{Algorithm, Counts, Run};
use crate::engine::division::cones::Cones;
use crate::engine::division::{Division, completion};
use crate::engine::polynomial::carry::leading_monomials;
use crate::engine::polynomial::divide::autoreduce;
use crate::engine::polynomial::event::{self, ConeRow, Event, Stage, Treatment};
use crate::engine::polynomial::monomial;
use crate::engine::polynomial::order::Comparator;
use crate::engine::polynomial::reducer::{Dividend, Reducer};
use crate::engine::work::{self, Progress};
use crate::engine::{Caveats, Exponents, Monomial, Order, Polynomial, Qualified, Result, Ring};

/// An element times a monomial. The greatest goes next: that is the lowest product, and among
/// equal products the newest element.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Prolongation {
    product_rank: Reverse<Vec<i128>>,
    element: usize,
    by: Monomial,
}

/// The result is a Gröbner basis if `e` is an essential ≻-multiplication, the case that the paper
/// proves.
pub(crate) fn basis(
    ring: &Ring,
    generators: &[Polynomial],
    e: &Division,
    strategy: &Order,
) -> Result<Run> {
    let strategy = strategy.compile(ring.variables())?;
    let mut caveats = Caveats::default();
    let start = autoreduce(generators)?.noted_in(&mut caveats);
    event::begin(Stage::Asymmetric, &start)?;
    let mut cones = Cones::new(ring, e, &leading_monomials(&start))?;
    let mut g = Reducer::of(ring, &start, &mut caveats)?;
    // The paper's P: the multipliers that each element has been prolonged by.
    let mut used = vec![Vec::new(); start.len()];
    let mut counts = Counts::default();
    let mut waiting = unused_prolongations(&cones, &used, &strategy)?;
    while let Some(Prolongation { element, by, .. }) = waiting.pop() {
        work::report(Progress::Pairs {
            degree: g.divisors()[element].leading_monomial().degree() + by.degree(),
            waiting: waiting.len(),
            basis: used.len(),
        });
        used[element].push(by.clone());
        let reduction = g.reduction(Dividend::Multiple(element, &by), &mut |m| cones.divisor(m))?;
        counts.count(&reduction.remainder);
        let h = caveats.monic(&reduction.remainder)?;
        let mut added = None;
        if !h.is_zero() {
            added = Some((g.add(h.clone(), &mut caveats)?, h.clone()));
        }
        let outcome = Treatment::Reduced { reduction, added };
        event::emit(|| {
            Ok(Event::Prolongation {
                element,
                by,
                signature: None,
                outcome,
            })
        })?;
        if !h.is_zero() {
            completion::check_growth(e, used.len() - start.len())?;
            cones.insert(used.len(), h.leading_monomial())?;
            used.push(Vec::new());
            waiting = unused_prolongations(&cones, &used, &strategy)?;
        }
    }
    tell_cones(&cones, &used)?;
    let elements = Qualified::new(g.into_divisors(), caveats);
    Ok(Run::new(elements, Algorithm::Asymmetric, counts))
}

/// The nonmultiplicative prolongations that are still to be taken, the next one last.
fn unused_prolongations(
    cones: &Cones,
    used: &[Vec<Monomial>],
    strategy: &Comparator,
) -> Result<Vec<Prolongation>> {
    tell_cones(cones, used)?;
    let mut prolongations = Vec::new();
    for (element, u) in cones.members() {
        for by in cones.nonmultiplicative(element) {
            if !used[element].contains(&by) {
                work::spend(100)?;
                let product_rank = Reverse(strategy.rank(&u.times(&by)?));
                prolongations.push(Prolongation {
                    product_rank,
                    element,
                    by,
                });
            }
        }
    }
    prolongations.sort();
    Ok(prolongations)
}

/// Reports the nonmultiplicative monomials of each element, and those that `used` lists for it.
pub(super) fn tell_cones(cones: &Cones, used: &[Vec<Monomial>]) -> Result<()> {
    event::emit(|| {
        let mut rows = Vec::new();
        for (element, u) in cones.members() {
            rows.push(ConeRow {
                element,
                leader: u.into(),
                nonmultiplicative: monomial::minimal_generators(cones.nonmultiplicative(element))?,
                used: used.get(element).cloned().unwrap_or_default(),
            });
        }
        Ok(Event::Cones(rows))
    })
}
