//! Searches through many sets of monomials for a counterexample to a property of a division.

use super::Division;
use super::axioms::{Property, Witness, blocked_only_by};
use super::partition::Partition;
use crate::engine::polynomial::monomial;
use crate::engine::{Error, Exponents, Monomial, Result, Ring, limits};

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
        check_count(
            choose(n as f64 + degree as f64, n.min(degree))
                .last()
                .unwrap_or(1.0),
        )?;
        let mut universe = vec![monomial::one(n)];
        let mut next = 0;
        while let Some(m) = universe
            .get(next)
            .filter(|m| m.degree() < degree as u64)
            .cloned()
        {
            for x in m.support().last().unwrap_or(0)..n {
                universe.push(m.times(&monomial::power(n, x, 1))?);
            }
            next += 1;
        }
        Self::of(universe, size)
    }

    /// Calls `visit` on each subset until it returns `false`.
    fn visit(&self, mut visit: impl FnMut(Vec<Monomial>) -> Result<bool>) -> Result<()> {
        let n = self.universe.len();
        for size in 1..=self.size {
            let mut chosen: Vec<usize> = (0..size).collect();
            loop {
                if !visit(chosen.iter().map(|&i| self.universe[i].clone()).collect())? {
                    return Ok(());
                }
                let Some(place) = (0..size).rfind(|&place| chosen[place] < n - size + place) else {
                    break;
                };
                let first = chosen[place] + 1;
                chosen[place..]
                    .iter_mut()
                    .zip(first..)
                    .for_each(|(slot, i)| *slot = i);
            }
        }
        Ok(())
    }

    /// The first finding for each property.
    pub(crate) fn search(
        &self,
        ring: &Ring,
        division: &Division,
        properties: &[Property],
    ) -> Result<Vec<Option<Finding>>> {
        let mut findings = vec![None; properties.len()];
        self.visit(|set| {
            let partition = Partition::new(ring, division, set)?;
            for (&property, finding) in properties
                .iter()
                .zip(&mut findings)
                .filter(|(_, finding)| finding.is_none())
            {
                *finding = partition
                    .witness(property)?
                    .map(|witness| (partition.monomials.clone(), witness));
            }
            Ok(findings.iter().any(Option::is_none))
        })?;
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
        let mut finding = None;
        self.visit(|set| {
            crate::engine::work::spend(100 * set.len())?;
            for u in &set {
                if let Some(w) = blocked_only_by(
                    &first.nonmultiplicative(u, &set)?,
                    &second.nonmultiplicative(u, &set)?,
                ) {
                    finding = Some((set.clone(), Witness::NotRefined { u: u.clone(), w }));
                    return Ok(false);
                }
            }
            Ok(true)
        })?;
        Ok(finding)
    }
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
