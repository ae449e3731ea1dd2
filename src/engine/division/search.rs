//! Searches through many sets of monomials for a counterexample to a property of a division.

use std::iter::successors;

use super::Division;
use super::axioms::{Property, Witness};
use super::partition::Partition;
use super::rule::blocked_only_by;
use crate::engine::polynomial::monomial;
use crate::engine::{Error, Exponents, Monomial, Result, Ring, limits, work};

/// The work counted for comparing the two cones of an element.
const COMPARISON_WORK: usize = 100;

/// A witness, and the set that it was found in.
pub(crate) type Finding = (Vec<Monomial>, Witness);

/// All nonempty subsets of a list of monomials up to a size, smallest first.
pub(crate) struct Subsets {
    universe: Vec<Monomial>,
    size: usize,
}

impl Subsets {
    pub(crate) fn of(universe: Vec<Monomial>, size: usize) -> Result<Self> {
        let size = size.min(universe.len());
        check_count(choose(universe.len() as f64, size).sum())?;
        Ok(Self { universe, size })
    }

    /// Sets of up to `size` monomials of degree up to `degree`.
    pub(crate) fn bounded(ring: &Ring, degree: usize, size: usize) -> Result<Self> {
        let n = ring.arity();
        // There are C(n + degree, n) such monomials.
        let monomials = choose(n as f64 + degree as f64, n.min(degree)).last();
        check_count(monomials.unwrap_or(1.0))?;
        // Each monomial is made once, from its quotient by its last variable.
        let mut universe = vec![monomial::one(n)];
        let mut next = 0;
        while next < universe.len() && universe[next].degree() < degree as u64 {
            let m = universe[next].clone();
            for x in m.support().last().unwrap_or(0)..n {
                universe.push(m.times(&monomial::power(n, x, 1))?);
            }
            next += 1;
        }
        Self::of(universe, size)
    }

    fn iter(&self) -> impl Iterator<Item = Vec<Monomial>> {
        let n = self.universe.len();
        let subsets_of_size = move |size: usize| {
            let first: Vec<usize> = (0..size).collect();
            successors(Some(first), move |chosen| next_subset(chosen, n))
        };
        (1..=self.size)
            .flat_map(subsets_of_size)
            .map(|chosen| chosen.iter().map(|&i| self.universe[i].clone()).collect())
    }

    /// The first finding for each property.
    pub(crate) fn search(
        &self,
        ring: &Ring,
        division: &Division,
        properties: &[Property],
    ) -> Result<Vec<Option<Finding>>> {
        let mut findings = vec![None; properties.len()];
        for set in self.iter() {
            let partition = Partition::new(ring, division, set)?;
            for (&property, finding) in properties.iter().zip(&mut findings) {
                if finding.is_none()
                    && let Some(witness) = partition.witness(property)?
                {
                    *finding = Some((partition.monomials.clone(), witness));
                }
            }
            if findings.iter().all(Option::is_some) {
                break;
            }
        }
        Ok(findings)
    }

    /// A set in which a cone of `first` fails to contain that of `second`.
    pub(crate) fn unrefined(
        &self,
        ring: &Ring,
        first: &Division,
        second: &Division,
    ) -> Result<Option<Finding>> {
        let first = first.rule(ring)?;
        let second = second.rule(ring)?;
        for set in self.iter() {
            work::spend(COMPARISON_WORK * set.len())?;
            for u in &set {
                let first_blockers = first.nonmultiplicative(u, &set)?;
                let second_blockers = second.nonmultiplicative(u, &set)?;
                if let Some(w) = blocked_only_by(&first_blockers, &second_blockers) {
                    let witness = Witness::NotRefined { u: u.clone(), w };
                    return Ok(Some((set, witness)));
                }
            }
        }
        Ok(None)
    }
}

/// The rising list of numbers below `n` that follows `chosen` in lexicographic order.
fn next_subset(chosen: &[usize], n: usize) -> Option<Vec<usize>> {
    let size = chosen.len();
    let place = (0..size).rfind(|&place| chosen[place] < n - size + place)?;
    let kept = chosen[..place].iter().copied();
    Some(kept.chain(chosen[place] + 1..).take(size).collect())
}

/// The binomial coefficients C(n, 1), …, C(n, k).
fn choose(n: f64, k: usize) -> impl Iterator<Item = f64> {
    (0..k).scan(1.0, move |c, i| {
        *c *= (n - i as f64) / (i + 1) as f64;
        Some(*c)
    })
}

fn check_count(sets: f64) -> Result<()> {
    if sets > limits::ELEMENTS as f64 {
        return Err(Error::Limit(format!(
            "the search would pass the limit of {} sets",
            limits::ELEMENTS
        )));
    }
    Ok(())
}
