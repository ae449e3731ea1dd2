//! The dimension, as the size of a largest set of variables that no leading monomial lies in.
//!
//! Such a set is called independent. Its complement is a cover: it holds a variable of each leading
//! monomial. A cover is kept as the product of its variables.

use super::board::{Board, variables};
use crate::engine::basis::stated::Derivation;
use crate::engine::ideal::Ideal;
use crate::engine::ideal::dimension::smallest_cover;
use crate::engine::polynomial::carry::leading_monomials;
use crate::engine::polynomial::event;
use crate::engine::polynomial::monomial;
use crate::engine::polynomial::worked::{CountingStep, Operation};
use crate::engine::{Exponents, Monomial, Order, Polynomial, Result, Ring};

/// More maximal independent sets than this would not be written on a blackboard.
const LISTED_SETS: usize = 12;

impl Board<'_> {
    pub(crate) fn dimension(&self, ideal: &Ideal) -> Result<()> {
        self.begin(Operation::Dimension, &[ideal])?;
        let ring = graded_ring(ideal.ring())?;
        let basis = self.basis(&ring, ideal.generators(), Derivation::IfShort)?;
        independent_sets(&ring, &leading_ideal(&ring, &basis)?)
    }
}

/// The ring itself if its order goes by total degree, and otherwise the same under degrevlex.
pub(super) fn graded_ring(ring: &Ring) -> Result<Ring> {
    let grading = ring.comparator().grading();
    if grading.is_some_and(|weights| weights.iter().all(|&w| w == weights[0])) {
        return Ok(ring.clone());
    }
    ring.with_order(Order::degrevlex())
}

pub(super) fn as_polynomials(ring: &Ring, monomials: &[Monomial]) -> Vec<Polynomial> {
    let polynomial = |m: &Monomial| Polynomial::from_monomial(ring, m);
    monomials.iter().map(polynomial).collect()
}

/// States and returns the leading monomials of a reduced basis.
pub(super) fn leading_ideal(ring: &Ring, basis: &[Polynomial]) -> Result<Vec<Monomial>> {
    let leading = leading_monomials(basis);
    event::tell(CountingStep::LeadingIdeal(as_polynomials(ring, &leading)))?;
    Ok(leading)
}

pub(super) fn independent_sets(ring: &Ring, leading: &[Monomial]) -> Result<()> {
    let n = ring.arity();
    let outside = |cover: &Monomial| variables(ring, (0..n).filter(|&x| cover[x] == 0));
    let covers = minimal_covers(n, leading)?;
    let smallest = match &covers {
        Some(covers) => covers.first().cloned(),
        None => smallest_cover(n, leading)?,
    };
    event::tell(CountingStep::Independent {
        maximal: covers.map(|covers| covers.iter().map(outside).collect()),
        largest: smallest.as_ref().map(outside),
    })
}

/// The covers from which no variable can be dropped, smallest first. `None` if there are many, for
/// these monomials or for the first few of them.
fn minimal_covers(n: usize, leading: &[Monomial]) -> Result<Option<Vec<Monomial>>> {
    let mut covers = vec![monomial::one(n)];
    for m in leading {
        let mut larger = Vec::new();
        for cover in &covers {
            larger.extend(m.support().map(|x| cover.lcm(&monomial::power(n, x, 1))));
        }
        covers = monomial::minimal_generators(larger)?;
        if covers.len() > LISTED_SETS {
            return Ok(None);
        }
    }
    Ok(Some(covers))
}
