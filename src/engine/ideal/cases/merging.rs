//! Joining segments that one basis serves.

use super::branching::{Branching, Segment};
use super::region::Region;
use crate::engine::polynomial::event;
use crate::engine::polynomial::field::Functions;
use crate::engine::polynomial::worked::CaseStep;
use crate::engine::{Polynomial, Result, work};

/// The work for trying to join two segments, which only shortens a result: about 50 milliseconds.
const JOINING_BUDGET: u64 = 20_000_000;

impl Branching<'_> {
    /// Joins pairs until no more can be. A union takes the place of its earlier part.
    pub(super) fn merged(&self, segments: Vec<Segment>) -> Result<Vec<Segment>> {
        // No two of these can be joined. They are in reverse, so that a segment meets its own
        // branches first, and those have been joined among themselves.
        let mut apart: Vec<Segment> = Vec::new();
        for mut segment in segments.into_iter().rev() {
            let mut place = apart.len();
            while place > 0 {
                place -= 1;
                let join = || self.joined(&segment, &apart[place]);
                if let Some(Some(union)) = work::attempt(JOINING_BUDGET, join)? {
                    let other = apart.remove(place);
                    self.tell_union(&union, &other)?;
                    segment = union;
                    place = apart.len();
                }
            }
            apart.push(segment);
        }
        apart.reverse();
        Ok(apart)
    }

    fn joined(&self, first: &Segment, second: &Segment) -> Result<Option<Segment>> {
        let own = first.basis.iter().map(Polynomial::leading_monomial);
        if !own.eq(second.basis.iter().map(Polynomial::leading_monomial)) {
            return Ok(None);
        }
        let Some(region) = self.space.union(&first.region, &second.region)? else {
            return Ok(None);
        };
        // Unrelated regions would need many products to describe their union.
        let count = |region: &Region| self.space.equations(region).map(|all| all.len());
        if count(&region)? > count(&first.region)?.max(count(&second.region)?) {
            return Ok(None);
        }
        for (own, other) in [(first, second), (second, first)] {
            if let Some(basis) = self.space.extended(self.k, &region, &own.basis)?
                && other.has_values_of(self.k, &basis)?
            {
                let path = first.path.clone();
                return Ok(Some(Segment {
                    path,
                    region,
                    basis,
                }));
            }
        }
        Ok(None)
    }

    fn tell_union(&self, union: &Segment, other: &Segment) -> Result<()> {
        if !work::is_explaining() {
            return Ok(());
        }
        event::tell(CaseStep::Joined {
            paths: [union.path.clone(), other.path.clone()],
            conditions: self.conditions(&union.region)?,
            basis: union.basis.clone(),
        })
    }
}

impl Segment {
    /// Whether a basis that is defined in this region is the same there as this one.
    fn has_values_of(&self, k: &Functions, basis: &[Polynomial]) -> Result<bool> {
        for (f, g) in basis.iter().zip(&self.basis) {
            for c in f.sub(g)?.elements(k) {
                if !self.region.normal_form(&c.numerator)?.is_zero() {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}
