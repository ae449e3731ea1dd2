//! Completion of a set of monomials, so that its cones cover every multiple.

use super::Division;
use super::cones::Cones;
use crate::algebra::{Error, Exponents, Monomial, Result, Ring, limits, monomial};

/// `monomials`, which must differ, followed by what completion adds.
pub(crate) fn complete(ring: &Ring, division: &Division, monomials: &[Monomial]) -> Result<Vec<Monomial>> {
    let generators = monomial::minimal_generators(monomials.to_vec())?;
    let mut set = monomials.to_vec();
    // The formula also refuses an ideal that has no finite completion, or one too large.
    if let Some(mut minimal) = division.rule(ring)?.minimal_completion(&generators)? {
        let (given, size): (rustc_hash::FxHashSet<&Monomial>, _) = (monomials.iter().collect(), minimal.len());
        minimal.retain(|m| !given.contains(m));
        if minimal.len() + given.len() == size {
            minimal.sort_by(|a, b| ring.compare(a, b));
            set.extend(minimal);
            return Ok(set);
        }
    }
    let mut cones = Cones::new(ring, division, &set)?;
    // For a constructive division, adding a prolongation that no other divides adds nothing needless.
    let lowest = |a: &Monomial, b: &Monomial| a.degree().cmp(&b.degree()).then_with(|| ring.compare(a, b));
    while let Some(product) = cones.uncovered()?.into_iter().map(|(_, _, product)| product).min_by(lowest) {
        check_growth(division, set.len() - monomials.len())?;
        cones.insert(set.len(), &product)?;
        set.push(product);
    }
    if division.is_user_defined()
        && let Some(w) = gap(ring, division, &set)?
    {
        let w = ring.spell(&w);
        return Err(Error::Undefined(format!(
            "{division} is not continuous here: every prolongation lies in a cone, but the multiple {w} does not"
        )));
    }
    Ok(set)
}

/// A multiple of an element that lies in no cone, found without assuming that the division is continuous.
///
/// One past the highest degree that matters, a variable's exponent changes nothing, so the search is finite.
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
        crate::algebra::work::spend(set.len() * 4)?;
        if cones.divisor(&w).is_none() && set.iter().any(|u| u.divides(&w)) {
            return Ok(Some(w));
        }
    }
    Ok(None)
}

/// Stops a completion that has added too much.
pub(crate) fn check_growth(division: &Division, added: usize) -> Result<()> {
    let limit = if division.is_user_defined() { limits::USER_COMPLETION } else { limits::ELEMENTS };
    if added >= limit {
        return Err(Error::Limit(format!(
            "completion under {division} stopped at the limit of {limit} added elements; it may never end"
        )));
    }
    Ok(())
}
