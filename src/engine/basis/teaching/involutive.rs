//! The involutive algorithm of Gerdt and Blinkov, as in Gerdt's *Involutive algorithms for
//! computing Gröbner bases*.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::asymmetric::tell_cones;
use crate::engine::basis::check;
use crate::engine::basis::run::{Algorithm, Counts, Run};
use crate::engine::division::cones::Cones;
use crate::engine::division::{Division, DivisionKind, completion};
use crate::engine::polynomial::carry::leading_monomials;
use crate::engine::polynomial::divide::distinct_nonzero;
use crate::engine::polynomial::event::{self, Criterion, Event, Stage, Treatment};
use crate::engine::polynomial::monomial::{self, Divisors};
use crate::engine::polynomial::reducer::{Dividend, Reducer};
use crate::engine::work::{self, Progress};
use crate::engine::{Caveats, Exponents, Monomial, Polynomial, Qualified, Result, Ring};

/// The least work in normal forms before the tails of T are reduced. No exercise takes as much.
/// Modulo a prime they never are, since there it only fills them.
const WORK_BEFORE_TAILS: u64 = 4_000_000;

/// Normal forms get this many times the work that reducing the tails took last.
const REDUCTIONS_PER_TAILS: u64 = 8;

/// The leading monomials of the minimal involutive basis over a Gröbner basis, rising.
pub(crate) fn completed_leading_monomials(
    ring: &Ring,
    division: &Division,
    basis: &[Polynomial],
) -> Result<Vec<Monomial>> {
    let generators = monomial::minimal_generators(leading_monomials(basis))?;
    let mut completed = completion::complete(ring, division, &generators)?;
    completed.sort_by(|a, b| ring.compare(a, b));
    Ok(completed)
}

/// The minimal involutive basis: monic, with tails reduced and leading monomials rising.
pub(crate) fn basis(ring: &Ring, generators: &[Polynomial], division: &Division) -> Result<Run> {
    let generators = distinct_nonzero(generators);
    event::begin(Stage::Involutive, &generators)?;
    let mut state = Completion::new(ring, division)?;
    state.complete(&generators)?;
    if division.is_user_defined() {
        let flaw = work::quietly(|| check::groebner_flaw_by_pairs(ring, &state.members()))?;
        let flaw = flaw.noted_in(&mut state.caveats);
        check::refuse(
            flaw,
            &state.members(),
            &format!("completion under {division}"),
        )?;
    }
    event::begin(Stage::MinimalInvolutive, &[])?;
    let elements = Qualified::new(state.minimal_basis()?, state.caveats);
    Ok(Run::new(elements, Algorithm::Involutive, state.counts))
}

/// A member of Q: an element times a monomial. The least, comparing field by field, goes next.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Waiting {
    /// The degree of the product, or zero for a division whose completion is known to end.
    degree: u64,
    product_rank: Vec<i128>,
    element: usize,
    by: Monomial,
}

/// The rest of Gerdt's triple for an element.
struct History {
    /// The leading monomial of the element that its line of prolongations began with.
    ancestor: Monomial,
    /// The multipliers that it has been prolonged by.
    used: Vec<Monomial>,
    /// The element that does its work as a divisor: itself, or a copy whose tail has been reduced
    /// since.
    divisor: usize,
}

struct Completion<'a> {
    ring: &'a Ring,
    division: &'a Division,
    /// Every element that there has been.
    reducer: Reducer,
    histories: Vec<History>,
    /// The set T.
    cones: Cones,
    /// The set Q.
    queue: BinaryHeap<Reverse<Waiting>>,
    /// Whether an element has left T since the last full round of prolongations.
    has_displaced: bool,
    uses_criteria: bool,
    /// The work that normal forms may take before the tails of T are reduced again.
    until_tails: u64,
    counts: Counts,
    caveats: Caveats,
}

impl<'a> Completion<'a> {
    fn new(ring: &'a Ring, division: &'a Division) -> Result<Self> {
        Ok(Self {
            ring,
            division,
            reducer: Reducer::new(ring),
            histories: Vec::new(),
            cones: Cones::new(ring, division, &[])?,
            queue: BinaryHeap::new(),
            has_displaced: false,
            uses_criteria: true,
            until_tails: if ring.field().characteristic().is_zero() {
                WORK_BEFORE_TAILS
            } else {
                u64::MAX
            },
            counts: Counts::default(),
            caveats: Caveats::default(),
        })
    }

    /// Makes T an involutive basis of the ideal of some nonzero generators.
    fn complete(&mut self, generators: &[Polynomial]) -> Result<()> {
        for f in generators {
            let element = self.register(f.clone(), f.leading_monomial().into())?;
            self.enqueue(element, monomial::one(self.ring.arity()))?;
        }
        self.exhaust_queue()?;
        while std::mem::take(&mut self.has_displaced) {
            self.recheck()?;
        }
        Ok(())
    }

    fn element(&self, number: usize) -> &Polynomial {
        &self.reducer.divisors()[number]
    }

    fn member_numbers(&self) -> Vec<usize> {
        self.cones.members().map(|(number, _)| number).collect()
    }

    /// The polynomials of T.
    fn members(&self) -> Vec<Polynomial> {
        let members = self.cones.members();
        members
            .map(|(number, _)| self.element(number).clone())
            .collect()
    }

    fn register(&mut self, f: Polynomial, ancestor: Monomial) -> Result<usize> {
        self.histories.push(History {
            ancestor,
            used: Vec::new(),
            divisor: self.histories.len(),
        });
        self.reducer.add(f, &mut self.caveats)
    }

    /// Where prolongations may go on for ever, the lowest degree goes first, so that one endless
    /// line of them cannot keep another member waiting.
    fn enqueue(&mut self, element: usize, by: Monomial) -> Result<()> {
        let product = self.element(element).leading_monomial().times(&by)?;
        let may_be_endless =
            self.division.is_user_defined() || self.division.kind == DivisionKind::Pommaret;
        self.queue.push(Reverse(Waiting {
            degree: if may_be_endless { product.degree() } else { 0 },
            product_rank: self.ring.comparator().rank(&product),
            element,
            by,
        }));
        Ok(())
    }

    /// Queues every nonmultiplicative prolongation that has not been taken.
    fn prolong(&mut self) -> Result<()> {
        let members = self.member_numbers();
        work::spend(members.len() * 50)?;
        for element in members {
            for by in self.cones.nonmultiplicative(element) {
                let used = &mut self.histories[element].used;
                if !used.contains(&by) {
                    used.push(by.clone());
                    self.enqueue(element, by)?;
                }
            }
        }
        Ok(())
    }

    /// Takes every prolongation again, without criteria. One may have been dismissed on the
    /// strength of an element that has left T since.
    fn recheck(&mut self) -> Result<()> {
        self.uses_criteria = false;
        for history in &mut self.histories {
            history.used.clear();
        }
        event::begin(Stage::Recheck, &[])?;
        self.prolong()?;
        self.exhaust_queue()
    }

    /// The number of the criterion, C1 to C3, that dismisses a prolongation with this leading
    /// monomial and this ancestor.
    fn criterion(&self, product: &[u32], ancestor: &[u32]) -> Option<u8> {
        if !self.uses_criteria || product == ancestor {
            return None;
        }
        let other = &self.histories[self.cones.divisor(product)?].ancestor;
        if ancestor.times(other).is_ok_and(|both| both[..] == *product) {
            return Some(1);
        }
        let lcm = ancestor.lcm(other);
        if lcm[..] != *product {
            return Some(2);
        }
        let is_link = |t: &[u32]| t.divides(&lcm) && t.lcm(ancestor) != lcm && t.lcm(other) != lcm;
        self.cones.members().any(|(_, t)| is_link(t)).then_some(3)
    }

    fn exhaust_queue(&mut self) -> Result<()> {
        while let Some(Reverse(Waiting { element, by, .. })) = self.queue.pop() {
            work::spend(100)?;
            if self.until_tails == 0 && !work::is_explaining() {
                let ((), units) = work::measured(|| self.reduce_tails())?;
                self.until_tails = units
                    .saturating_mul(REDUCTIONS_PER_TAILS)
                    .max(WORK_BEFORE_TAILS);
            }
            let outcome = self.treat(element, &by)?;
            let added = match &outcome {
                Treatment::Reduced { added, .. } => added.clone(),
                Treatment::Skipped(_) => None,
            };
            event::emit(|| {
                Ok(Event::Prolongation {
                    element,
                    by,
                    signature: None,
                    outcome,
                })
            })?;
            if let Some((new, h)) = added {
                self.admit(new, h.leading_monomial())?;
            }
        }
        Ok(())
    }

    /// Reduces the tails of T by the elements that have joined since. Otherwise each normal form
    /// takes those steps again, and over ℚ each step lengthens its numbers.
    fn reduce_tails(&mut self) -> Result<()> {
        let mut members = self.member_numbers();
        let lead = |element| self.element(element).leading_monomial();
        members.sort_by(|&a, &b| self.ring.compare(lead(a), lead(b)));
        let one = monomial::one(self.ring.arity());
        for element in members {
            let old = self.histories[element].divisor;
            let f = self.element(old);
            work::spend(f.len() * self.ring.arity())?;
            if f.monomials()
                .skip(1)
                .all(|m| self.cones.divisor(m).is_none())
            {
                continue;
            }
            let lead = Monomial::from(f.leading_monomial());
            let in_tail = &mut |m: &[u32]| {
                let divisor = self.cones.divisor(m).filter(|_| *m != lead[..])?;
                Some(self.histories[divisor].divisor)
            };
            let reduced = self
                .reducer
                .remainder(Dividend::Multiple(old, &one), in_tail)?;
            self.histories[element].divisor = self.register(reduced, lead)?;
        }
        Ok(())
    }

    /// Dismisses a member of Q, or takes its involutive normal form by T.
    fn treat(&mut self, element: usize, by: &[u32]) -> Result<Treatment> {
        let product = self.element(element).leading_monomial().times(by)?;
        let ancestor = self.histories[element].ancestor.clone();
        if !by.is_one()
            && let Some(number) = self.criterion(&product, &ancestor)
        {
            self.counts.skipped += 1;
            return Ok(Treatment::Skipped(Criterion::Involutive(number)));
        }
        let choose = &mut |m: &[u32]| Some(self.histories[self.cones.divisor(m)?].divisor);
        let dividend = Dividend::Multiple(element, by);
        let (reduction, units) = work::measured(|| self.reducer.reduction(dividend, choose))?;
        self.until_tails = self.until_tails.saturating_sub(units);
        self.counts.count(&reduction.remainder);
        let h = self.caveats.monic(&reduction.remainder)?;
        let added = if h.is_zero() {
            None
        } else if by.is_one() && h == *self.element(element) {
            Some((element, h))
        } else if *h.leading_monomial() == product[..] {
            Some((self.register(h.clone(), ancestor)?, h))
        } else {
            Some((self.register(h.clone(), h.leading_monomial().into())?, h))
        };
        Ok(Treatment::Reduced { reduction, added })
    }

    /// Adds an element with the leading monomial `u` to T.
    fn admit(&mut self, new: usize, u: &[u32]) -> Result<()> {
        let basis = self.cones.members().len();
        work::report(Progress::Pairs {
            degree: u.degree() - self.ring.degree_excess(),
            waiting: self.queue.len(),
            basis,
        });
        completion::check_growth(self.division, basis)?;
        // A prolongation that kept its leading monomial is a multiple of its ancestor, and
        // displaces nothing.
        if self.histories[new].ancestor[..] == *u {
            self.displace_multiples(new, u)?;
        }
        self.cones.insert(new, u)?;
        self.prolong()?;
        tell_cones(&self.cones, &[])
    }

    /// Moves the elements whose leading monomials `u` properly divides from T back to Q.
    fn displace_multiples(&mut self, by: usize, u: &[u32]) -> Result<()> {
        let multiples = self.cones.members().filter(|(_, t)| u.properly_divides(t));
        let elements: Vec<usize> = multiples.map(|(element, _)| element).collect();
        if elements.is_empty() {
            return Ok(());
        }
        self.has_displaced = true;
        self.cones.remove(&elements)?;
        for &element in &elements {
            self.enqueue(element, monomial::one(u.len()))?;
        }
        event::emit(|| Ok(Event::Displaced { elements, by }))
    }

    /// T need not be minimal. The minimal basis is m − NF(m), for each m in the completion of the
    /// leading ideal's generators.
    fn minimal_basis(&mut self) -> Result<Vec<Polynomial>> {
        let members = self.members();
        let numbers = self.member_numbers();
        let conventional: Divisors = members.iter().map(Polynomial::leading_monomial).collect();
        let any_divisor = |m: &[u32]| {
            let involutive = self.cones.divisor(m);
            let member = involutive.or_else(|| Some(numbers[conventional.first_dividing(m)?]))?;
            Some(self.histories[member].divisor)
        };
        let mut elements = Vec::new();
        for m in completed_leading_monomials(self.ring, self.division, &members)? {
            let Some(owner) = any_divisor(&m) else {
                unreachable!("a completion holds multiples of the leading monomials");
            };
            let by = m.divided_by(self.reducer.divisors()[owner].leading_monomial());
            let in_tail = &mut |term: &[u32]| {
                if *term == m[..] {
                    None
                } else {
                    any_divisor(term)
                }
            };
            let element = self
                .reducer
                .remainder(Dividend::Multiple(owner, &by), in_tail)?;
            elements.push(self.caveats.monic(&element)?);
        }
        Ok(elements)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::basis::method::Strategy;
    use crate::engine::basis::reduce;
    use crate::engine::basis::teaching::buchberger;

    #[test]
    fn reducing_the_tails_at_any_step_leaves_the_ideal_and_completes_it() {
        let ring: Ring = "QQ[x, y, z] degrevlex".parse().unwrap();
        let division = Division::janet();
        let mut random = fastrand::Rng::with_seed(10);
        let mut copies = 0;
        for _ in 0..60 {
            let mut term = || {
                let factors = [(); 3].map(|()| ["1", "x", "y", "z"][random.usize(..4)]);
                format!("{}*{}", random.u32(1..5), factors.join("*"))
            };
            let mut polynomial = || [(); 3].map(|()| term()).join(" - ");
            let generators = [(); 3].map(|()| ring.polynomial(&polynomial()).unwrap());
            let mut state = Completion::new(&ring, &division).unwrap();
            state.until_tails = random.u64(..20_000);
            state.complete(&distinct_nonzero(&generators)).unwrap();
            let histories = state.histories.iter().enumerate();
            copies += histories
                .filter(|(own, history)| history.divisor != *own)
                .count();

            let basis = state.minimal_basis().unwrap();
            let found = reduce::reduced(&ring, &basis, &mut Caveats::default()).unwrap();
            let expected = buchberger::reduced_basis(&ring, &generators, &Strategy::Normal);
            assert_eq!(found, *expected.unwrap().elements.unqualified());
        }
        assert!(copies > 10, "{copies}");
    }
}
