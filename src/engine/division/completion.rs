//! Completion of a set of monomials, so that its cones cover every multiple.

use rustc_hash::FxHashSet;

use super::Division;
use super::cones::Cones;
use crate::engine::polynomial::monomial;
use crate::engine::{Error, Exponents, Monomial, Result, Ring, limits, work};

/// `monomials`, which must differ, followed by what completion adds.
pub(crate) fn complete(
    ring: &Ring,
    division: &Division,
    monomials: &[Monomial],
) -> Result<Vec<Monomial>> {
    if let Some(set) = by_formula(ring, division, monomials)? {
        return Ok(set);
    }
    let set = by_prolongations(ring, division, monomials)?;
    if division.is_user_defined()
        && let Some(w) = gap(ring, division, &set)?
    {
        let w = ring.spell(&w);
        return Err(Error::Undefined(format!(
            "{division} is not continuous here: every prolongation lies in a cone, but the \
             multiple {w} does not"
        )));
    }
    Ok(set)
}

/// The minimal completion of the ideal, if a formula gives it and it holds all of `monomials`.
///
/// The formula also refuses an ideal that has no finite completion, or one that is too large.
fn by_formula(
    ring: &Ring,
    division: &Division,
    monomials: &[Monomial],
) -> Result<Option<Vec<Monomial>>> {
    let generators = monomial::minimal_generators(monomials.to_vec())?;
    let Some(minimal) = division.rule(ring)?.minimal_completion(&generators)? else {
        return Ok(None);
    };
    let size = minimal.len();
    let given: FxHashSet<&Monomial> = monomials.iter().collect();
    let mut added = minimal;
    added.retain(|m| !given.contains(m));
    if given.len() + added.len() != size {
        return Ok(None);
    }
    added.sort_by(|a, b| ring.compare(a, b));
    let mut set = monomials.to_vec();
    set.extend(added);
    Ok(Some(set))
}

/// Adds the lowest prolongation that lies in no cone, until there is none.
///
/// No other such prolongation divides the lowest, so under a constructive division nothing needless
/// is added.
fn by_prolongations(
    ring: &Ring,
    division: &Division,
    monomials: &[Monomial],
) -> Result<Vec<Monomial>> {
    let by_degree =
        |a: &Monomial, b: &Monomial| a.degree().cmp(&b.degree()).then_with(|| ring.compare(a, b));
    let mut set = monomials.to_vec();
    let mut cones = Cones::new(ring, division, &set)?;
    loop {
        let uncovered = cones.uncovered()?.into_iter();
        let products = uncovered.map(|prolongation| prolongation.product);
        let Some(lowest) = products.min_by(by_degree) else {
            return Ok(set);
        };
        check_growth(division, set.len() - monomials.len())?;
        cones.insert(set.len(), &lowest)?;
        set.push(lowest);
    }
}

/// A multiple of an element that lies in no cone, found without assuming that the division is
/// continuous.
///
/// Past its highest degree in any element or prolongation, a variable's exponent changes nothing.
/// So it is enough to search the divisors of their lcm.
pub(crate) fn gap(ring: &Ring, division: &Division, set: &[Monomial]) -> Result<Option<Monomial>> {
    let cones = Cones::new(ring, division, set)?;
    let mut top = monomial::one(ring.arity());
    for (element, u) in cones.members() {
        for w in cones.nonmultiplicative(element) {
            top = top.lcm(&u.times(&w)?);
        }
        top = top.lcm(u);
    }
    let mut w = monomial::one(ring.arity());
    while monomial::next_divisor(&mut w, &top) {
        work::spend(set.len() * 4)?;
        if cones.divisor(&w).is_none() && set.iter().any(|u| u.divides(&w)) {
            return Ok(Some(w));
        }
    }
    Ok(None)
}

/// Stops a completion that has added too much.
pub(crate) fn check_growth(division: &Division, added: usize) -> Result<()> {
    let limit = if division.is_user_defined() {
        limits::USER_COMPLETION
    } else {
        limits::ELEMENTS
    };
    if added >= limit {
        return Err(Error::Limit(format!(
            "completion under {division} stopped at the limit of {limit} added elements; it may \
             never end"
        )));
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use crate::engine::division::Division;
    use crate::engine::division::partition::Partition;
    use crate::engine::polynomial::field::Field;
    use crate::engine::polynomial::monomial;
    use crate::engine::polynomial::series::HilbertSeries;
    use crate::engine::{Exponents, Order, Ring};

    /// The number of monomials of one degree in some variables.
    fn count(degree: u64, variables: usize) -> u64 {
        if variables == 0 {
            u64::from(degree == 0)
        } else {
            (1..variables as u64).fold(1, |c, i| c * (degree + i) / i)
        }
    }

    /// The cones of a Janet basis are disjoint and fill the ideal, so they count its monomials.
    #[test]
    fn the_janet_cones_give_the_hilbert_function() {
        let ring = Ring::new(Field::rationals(), ["x", "y", "z", "w"], Order::degrevlex()).unwrap();
        let mut random = fastrand::Rng::with_seed(6);
        for _ in 0..300 {
            let drawn = (0..random.usize(0..7))
                .map(|_| (0..4).map(|_| random.u32(0..7).saturating_sub(2)).collect());
            let generators = monomial::minimal_generators(drawn.collect()).unwrap();
            let complete = super::complete(&ring, &Division::janet(), &generators).unwrap();
            let cones = Partition::new(&ring, &Division::janet(), complete).unwrap();
            let series = HilbertSeries::new(4, generators).unwrap();
            // The numerator has degree at most 16, so these values determine it.
            for degree in 0..=16u64 {
                let mut outside = count(degree, 4);
                for (u, blockers) in cones.monomials.iter().zip(&cones.nonmultiplicative) {
                    if let Some(rest) = degree.checked_sub(u.degree()) {
                        outside -= count(rest, 4 - blockers.len());
                    }
                }
                assert_eq!(series.value(&degree.into()).unwrap(), outside.into());
            }
        }
    }
}
