//! The involutive algorithm of Gerdt and Blinkov, as in Gerdt's *Involutive algorithms for computing Gröbner bases*.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::asymmetric;
use crate::engine::basis::{Counts, Run, check, plan};
use crate::engine::division::cones::Cones;
use crate::engine::division::{Division, DivisionKind, completion};
use crate::engine::polynomial::carry::leading_monomials;
use crate::engine::polynomial::divide::distinct_nonzero;
use crate::engine::polynomial::event::{Criterion, Event, Progress, Stage, Treatment};
use crate::engine::polynomial::monomial;
use crate::engine::polynomial::reducer::{Dividend, Reducer};
use crate::engine::{Exponents, Monomial, Polynomial, Result, Ring, work};

/// The leading monomials of the minimal involutive basis over those of a Gröbner basis, rising.
pub(crate) fn minimal_leaders(
    ring: &Ring,
    division: &Division,
    basis: &[Polynomial],
) -> Result<Vec<Monomial>> {
    let mut set = completion::complete(
        ring,
        division,
        &monomial::minimal_generators(leading_monomials(basis))?,
    )?;
    set.sort_by(|a, b| ring.compare(a, b));
    Ok(set)
}

/// Refuses at once the divisions whose completion may be endless or enormous, judging from the leading ideal.
pub(crate) fn check_finite(
    ring: &Ring,
    generators: &[Polynomial],
    division: &Division,
) -> Result<()> {
    if matches!(division.kind, DivisionKind::Pommaret | DivisionKind::Thomas) {
        // The run that follows is exact, so it owes nothing to chance in this forecast.
        let forecast = || {
            minimal_leaders(
                ring,
                division,
                &plan::reduced_basis(ring, generators)?.elements,
            )
        };
        work::collect_caveats(|| work::quietly(forecast)).0?;
    }
    Ok(())
}

/// A member of Q: an element times a monomial.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Waiting {
    priority: (u64, Vec<i128>),
    element: usize,
    by: Monomial,
}

struct Completion<'a> {
    ring: &'a Ring,
    division: &'a Division,
    reducer: Reducer,
    /// For each element, its ancestor's leading monomial and the multipliers that it has been prolonged by.
    history: Vec<(Monomial, Vec<Monomial>)>,
    /// The set T.
    cones: Cones,
    queue: BinaryHeap<Reverse<Waiting>>,
    /// Whether an element has left T since the last full round of prolongations.
    has_displaced: bool,
    uses_criteria: bool,
    counts: Counts,
}

/// The minimal involutive basis: monic, with tails reduced and leading monomials rising.
pub(crate) fn basis(ring: &Ring, generators: &[Polynomial], division: &Division) -> Result<Run> {
    check_finite(ring, generators, division)?;
    let generators = distinct_nonzero(generators);
    work::emit(|| {
        Ok(Event::Begin {
            stage: Stage::Involutive,
            elements: generators.clone(),
        })
    })?;
    let mut state = Completion {
        ring,
        division,
        reducer: Reducer::new(ring),
        history: Vec::new(),
        cones: Cones::new(ring, division, &[])?,
        queue: BinaryHeap::new(),
        has_displaced: false,
        uses_criteria: true,
        counts: Counts::default(),
    };
    for f in generators {
        let element = state.register(f.clone(), f.leading_monomial().into());
        state.enqueue(element, monomial::one(ring.arity()))?;
    }
    state.exhaust_queue()?;
    // A prolongation may have been dismissed on the strength of an element that has left since. Taking them all again,
    // without criteria, makes the result certain.
    while std::mem::take(&mut state.has_displaced) {
        state.uses_criteria = false;
        state.history.iter_mut().for_each(|(_, used)| used.clear());
        work::emit(|| {
            Ok(Event::Begin {
                stage: Stage::Recheck,
                elements: Vec::new(),
            })
        })?;
        state.prolong()?;
        state.exhaust_queue()?;
    }
    let t: Vec<Polynomial> = state
        .cones
        .members()
        .map(|(element, _)| state.reducer.divisors()[element].clone())
        .collect();
    if division.is_user_defined() {
        check::require_groebner(ring, &t, &format!("completion under {division}"))?;
    }
    work::emit(|| {
        Ok(Event::Begin {
            stage: Stage::MinimalInvolutive,
            elements: Vec::new(),
        })
    })?;
    // T need not be minimal. The minimal basis is m − NF(m) over the completion of the leading ideal's generators.
    let conventional: monomial::Divisors = t.iter().map(Polynomial::leading_monomial).collect();
    let numbers: Vec<usize> = state.cones.members().map(|(element, _)| element).collect();
    let choose = &mut |m: &[u32]| {
        state
            .cones
            .divisor(m)
            .or_else(|| conventional.first_dividing(m).map(|i| numbers[i]))
    };
    let mut elements = Vec::new();
    for m in minimal_leaders(ring, division, &t)? {
        let Some(owner) = choose(&m) else {
            unreachable!("a completion holds multiples of the leading monomials")
        };
        let by = m.divided_by(state.reducer.divisors()[owner].leading_monomial());
        let tail_only = &mut |term: &[u32]| if *term == m[..] { None } else { choose(term) };
        elements.push(
            state
                .reducer
                .reduce(Dividend::Multiple(owner, &by), tail_only, false)?
                .remainder
                .monic()?,
        );
    }
    Ok(Run::new(elements, "involutive", state.counts))
}

impl Completion<'_> {
    fn register(&mut self, f: Polynomial, ancestor: Monomial) -> usize {
        self.history.push((ancestor, Vec::new()));
        self.reducer.add(f)
    }

    /// Taking the lowest degree first is fair: an endless line of prolongations cannot keep another member waiting.
    fn enqueue(&mut self, element: usize, by: Monomial) -> Result<()> {
        let product = self.reducer.divisors()[element]
            .leading_monomial()
            .times(&by)?;
        let is_noetherian =
            !self.division.is_user_defined() && self.division.kind != DivisionKind::Pommaret;
        let priority = (
            if is_noetherian { 0 } else { product.degree() },
            self.ring.comparator().rank(&product),
        );
        self.queue.push(Reverse(Waiting {
            priority,
            element,
            by,
        }));
        Ok(())
    }

    /// Queues every nonmultiplicative prolongation that has not been taken.
    fn prolong(&mut self) -> Result<()> {
        let elements: Vec<usize> = self.cones.members().map(|(element, _)| element).collect();
        work::spend(elements.len() * 50)?;
        for element in elements {
            for by in self.cones.nonmultiplicative(element) {
                if !self.history[element].1.contains(&by) {
                    self.history[element].1.push(by.clone());
                    self.enqueue(element, by)?;
                }
            }
        }
        Ok(())
    }

    fn criterion(&self, leader: &[u32], a: &[u32]) -> Option<u8> {
        let b = &self.history[self
            .cones
            .divisor(leader)
            .filter(|_| self.uses_criteria && leader != a)?]
        .0;
        let lcm = a.lcm(b);
        let is_link = |t: &[u32]| t.divides(&lcm) && t.lcm(a) != lcm && t.lcm(b) != lcm;
        if lcm[..] != *leader {
            Some(if a.times(b).is_ok_and(|product| product[..] == *leader) {
                1
            } else {
                2
            })
        } else if a.is_coprime_to(b) {
            Some(1)
        } else {
            self.cones.members().any(|(_, t)| is_link(t)).then_some(3)
        }
    }

    fn exhaust_queue(&mut self) -> Result<()> {
        while let Some(Reverse(Waiting { element, by, .. })) = self.queue.pop() {
            work::spend(100)?;
            let leader = self.reducer.divisors()[element]
                .leading_monomial()
                .times(&by)?;
            let ancestor = self.history[element].0.clone();
            let report = |outcome| {
                work::emit(|| {
                    Ok(Event::Prolongation {
                        element,
                        by: by.clone(),
                        signature: None,
                        outcome,
                    })
                })
            };
            if let Some(number) = self.criterion(&leader, &ancestor).filter(|_| !by.is_one()) {
                self.counts.skipped += 1;
                report(Treatment::Skipped(Criterion::Involutive(number)))?;
                continue;
            }
            let reduction = self
                .reducer
                .reduction(Dividend::Multiple(element, &by), &mut |m| {
                    self.cones.divisor(m)
                })?;
            self.counts.count(&reduction.remainder);
            let h = reduction.remainder.monic()?;
            if h.is_zero() {
                report(Treatment::Reduced {
                    reduction,
                    added: None,
                })?;
                continue;
            }
            let ancestor = if *h.leading_monomial() == leader[..] {
                ancestor
            } else {
                h.leading_monomial().into()
            };
            let is_unchanged = by.is_one() && h == self.reducer.divisors()[element];
            let new = if is_unchanged {
                element
            } else {
                self.register(h.clone(), ancestor)
            };
            report(Treatment::Reduced {
                reduction,
                added: Some((new, h.clone())),
            })?;
            self.admit(new, h.leading_monomial())?;
        }
        Ok(())
    }

    fn admit(&mut self, new: usize, leader: &[u32]) -> Result<()> {
        let basis = self.cones.members().len();
        work::report(Progress::Pairs {
            degree: leader.degree(),
            waiting: self.queue.len(),
            basis,
        });
        completion::check_growth(self.division, basis)?;
        // A prolongation that kept its leading monomial is a multiple of its ancestor, and displaces nothing.
        let is_fresh = self.history[new].0[..] == *leader;
        let displaced: Vec<usize> = self
            .cones
            .members()
            .filter(|(_, t)| is_fresh && leader.properly_divides(t))
            .map(|(element, _)| element)
            .collect();
        if !displaced.is_empty() {
            self.has_displaced = true;
            self.cones.remove(&displaced)?;
            for &element in &displaced {
                self.enqueue(element, monomial::one(leader.len()))?;
            }
            work::emit(|| {
                Ok(Event::Displaced {
                    elements: displaced,
                    by: new,
                })
            })?;
        }
        self.cones.insert(new, leader)?;
        self.prolong()?;
        work::emit(|| asymmetric::table(&self.cones, |_| Vec::new()))
    }
}
