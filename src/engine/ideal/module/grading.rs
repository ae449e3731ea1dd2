//! Whether an ideal or module is homogeneous, and under which shifts of its positions.

use crate::engine::ideal::bases::Ideal;
use crate::engine::ideal::options::Options;
use crate::engine::polynomial::free_module::{PositionOrder, all_reordered};
use crate::engine::polynomial::monomial;
use crate::engine::{Caveats, Error, Exponents, Polynomial, Result, Ring, work};

impl Ideal {
    /// The same ideal or module with homogeneous generators, if it has such. A module that was
    /// given no shifts gets those that it needs.
    pub(crate) fn homogeneous(
        &self,
        options: &Options,
        caveats: &mut Caveats,
    ) -> Result<Option<Self>> {
        if self.generators().iter().all(Polynomial::is_homogeneous) {
            return Ok(Some(self.clone()));
        }
        // The reduced basis is homogeneous in every grading in which any generators are, so the
        // shifts that it needs depend on the module alone.
        let basis = work::quietly(|| self.graded_basis(options))?.noted_in(caveats);
        let generators = all_reordered(basis.elements(), self.ring())?;
        let graded = Self::new(self.ring(), generators)?.with_homogeneous_generators()?;
        if graded.is_none() {
            for g in basis.elements().iter().filter(|g| !g.is_homogeneous()) {
                caveats.assume_terms(g)?;
            }
        }
        Ok(graded)
    }

    /// As [`Self::homogeneous`], for an invariant that is otherwise refused. `wanted` names it.
    pub(super) fn graded(
        &self,
        wanted: &str,
        options: &Options,
        caveats: &mut Caveats,
    ) -> Result<Self> {
        let graded = self.homogeneous(options, caveats)?;
        graded.ok_or_else(|| self.not_homogeneous(wanted, caveats))
    }

    pub(crate) fn not_homogeneous(&self, wanted: &str, caveats: &Caveats) -> Error {
        Error::Undefined(format!(
            "{wanted} can be given only for a homogeneous {}, and this one is not homogeneous in \
             the total degree{}",
            self.noun(),
            caveats.aside()
        ))
    }

    /// `None` unless the generators are homogeneous as they stand, under shifts that are allowed.
    pub(crate) fn with_homogeneous_generators(&self) -> Result<Option<Self>> {
        if self.generators().iter().all(Polynomial::is_homogeneous) {
            return Ok(Some(self.clone()));
        }
        let ring = self.ring();
        let may_shift = ring.free_module().is_some_and(|free| {
            let has_shifts = ring.shifts().iter().any(|&shift| shift > 0);
            !has_shifts && !matches!(free.order(), PositionOrder::Schreyer(_))
        });
        if !may_shift {
            return Ok(None);
        }
        let shifts = grading_shifts(ring, self.generators())?;
        shifts.map(|own| self.under_degrevlex(&own)).transpose()
    }

    /// What it is called in a message.
    pub(crate) fn noun(&self) -> &'static str {
        self.ring().submodule_noun()
    }
}

/// The least shifts under which all the vectors are homogeneous, if there are any.
fn grading_shifts(ring: &Ring, vectors: &[Polynomial]) -> Result<Option<Vec<u32>>> {
    // For each position, the others that it meets in a vector, and how much higher they must lie.
    let mut links = vec![Vec::new(); ring.rank()];
    for vector in vectors.iter().filter(|vector| !vector.is_zero()) {
        work::spend(vector.len() * ring.arity())?;
        let (first, lead) = ring.split(vector.leading_monomial());
        for term in vector.monomials() {
            let (position, scalar) = ring.split(term);
            let rise = i128::from(lead.degree()) - i128::from(scalar.degree());
            links[first].push((position, rise));
            links[position].push((first, -rise));
        }
    }
    let mut heights: Vec<Option<i128>> = vec![None; ring.rank()];
    let mut shifts = vec![0; ring.rank()];
    for start in 0..ring.rank() {
        if heights[start].is_some() {
            continue;
        }
        heights[start] = Some(0);
        let mut linked = vec![(start, 0)];
        let mut visited = 0;
        while let Some(&(position, height)) = linked.get(visited) {
            visited += 1;
            for &(other, rise) in &links[position] {
                match heights[other].replace(height + rise) {
                    None => linked.push((other, height + rise)),
                    Some(known) if known == height + rise => {}
                    Some(_) => return Ok(None),
                }
            }
        }
        let lowest = linked.iter().map(|&(_, height)| height).min().unwrap_or(0);
        for (position, height) in linked {
            shifts[position] = monomial::exponent(height - lowest)?;
        }
    }
    Ok(Some(shifts))
}
