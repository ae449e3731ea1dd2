//! The algorithm of Kapur, Sun and Wang, "A new algorithm for computing comprehensive Gröbner
//! systems", with disjoint branches.
//!
//! In a region, the basis of the generators and its equations, with the parameters as the least
//! variables, specialises wherever its minimal part keeps its leading coefficients. Each factor of
//! those opens a branch in which it vanishes, and the factors before it do not.

use std::slice;

use super::region::{Region, Space};
use crate::engine::basis::parameters::conditions::new_factors;
use crate::engine::basis::parameters::flat::{Flat, Leader};
use crate::engine::basis::reduce;
use crate::engine::polynomial::event;
use crate::engine::polynomial::factor::normalised;
use crate::engine::polynomial::field::Functions;
use crate::engine::polynomial::monomial;
use crate::engine::polynomial::worked::{CaseStep, Conditions};
use crate::engine::{Caveats, Polynomial, Result, Ring, work};

/// A region, with a basis that specialises to the reduced basis at each of its values.
pub(super) struct Segment {
    /// The branch that found it: its number among its siblings, after those of its ancestors.
    pub(super) path: Vec<usize>,
    pub(super) region: Region,
    pub(super) basis: Vec<Polynomial>,
}

pub(super) struct Branching<'a> {
    pub(super) ring: &'a Ring,
    pub(super) k: &'a Functions,
    pub(super) flat: &'a Flat<'a>,
    pub(super) space: &'a Space<'a>,
}

/// Values that are still to be treated.
struct Branch {
    path: Vec<usize>,
    region: Region,
    /// In the flat ring. At these values they generate the same ideal as the given generators.
    generators: Vec<Polynomial>,
}

/// How the values of a branch divide.
struct Split {
    /// Irreducible polynomials in the parameters.
    factors: Vec<Polynomial>,
    /// The values at which none of them vanishes, if there are any, with their basis.
    settled: Option<(Region, Vec<Polynomial>)>,
}

impl Branching<'_> {
    /// Disjoint segments that cover a region, each before those of its branches.
    pub(super) fn segments(
        &self,
        region: Region,
        generators: Vec<Polynomial>,
    ) -> Result<Vec<Segment>> {
        let mut segments = Vec::new();
        let mut waiting = vec![Branch {
            path: vec![1],
            region,
            generators,
        }];
        while let Some(branch) = waiting.pop() {
            let (basis, leaders) = self.flat_basis(&branch)?;
            let split = work::quietly(|| self.split(&branch.region, &leaders))?;
            let branches = work::quietly(|| self.branches(&branch, &split.factors, &basis))?;
            if work::is_explaining() {
                self.tell(&branch, &leaders, &split, branches.len())?;
            }
            waiting.extend(branches.into_iter().rev());
            segments.extend(split.settled.map(|(region, basis)| Segment {
                path: branch.path,
                region,
                basis,
            }));
        }
        Ok(segments)
    }

    /// The flat basis without the elements that vanish in the region, and its minimal part.
    fn flat_basis(&self, branch: &Branch) -> Result<(Vec<Polynomial>, Vec<Leader>)> {
        let one = monomial::one(self.ring.arity());
        let equations = branch.region.zero.iter();
        let equations = equations.map(|f| self.flat.product(&one, f));
        let equations: Vec<Polynomial> = equations.collect::<Result<_>>()?;
        let generators = [&equations[..], &branch.generators].concat();
        let mut basis = Vec::new();
        for f in self.space.basis(self.flat.ring(), &generators)? {
            let is_in_parameters = f.leading_monomial().starts_with(&one);
            if is_in_parameters {
                let gathered = self.flat.gathered(&f)?;
                let value = &gathered.elements(self.k)[0].numerator;
                if branch.region.annuls(slice::from_ref(value))? {
                    continue;
                }
            }
            basis.push(f);
        }
        let leaders = self.flat.leaders(&basis)?;
        Ok((basis, leaders))
    }

    fn split(&self, region: &Region, leaders: &[Leader]) -> Result<Split> {
        let mut nonzero = region.nonzero.clone();
        let mut chosen = Vec::new();
        for leader in leaders {
            let place = leader.simplest(&nonzero)?;
            nonzero.extend(new_factors(&leader.coefficients[place..=place], &nonzero)?);
            chosen.push(leader.elements[place].clone());
        }
        let factors = nonzero[region.nonzero.len()..].to_vec();
        let open = if factors.is_empty() {
            Some(region.clone())
        } else {
            self.space.region(&region.zero, &nonzero)?
        };
        let Some(open) = open else {
            let settled = None;
            return Ok(Split { factors, settled });
        };
        let basis = self.reduced_in(&open, &chosen)?;
        if factors.is_empty() || open.zero != region.zero {
            let settled = Some((open, basis));
            return Ok(Split { factors, settled });
        }
        self.widest_split(region, leaders, basis)
    }

    /// The reduced basis in a region where each of `minimal` keeps its leading term.
    fn reduced_in(&self, region: &Region, minimal: &[Polynomial]) -> Result<Vec<Polynomial>> {
        // The region states these conditions.
        let reduced = reduce::reduced(self.ring, minimal, &mut Caveats::default())?;
        let simplified = |f| self.space.simplified(self.k, region, f);
        reduced.iter().map(simplified).collect()
    }

    /// The split that settles most, for a basis that holds at a dense set of the region's values.
    /// By continuity it holds wherever it is defined and no leader is lost.
    fn widest_split(
        &self,
        region: &Region,
        leaders: &[Leader],
        basis: Vec<Polynomial>,
    ) -> Result<Split> {
        let mut defined = Caveats::default();
        for f in &basis {
            defined.assume_defined(f)?;
        }
        let mut nonzero = region.nonzero.clone();
        nonzero.extend(new_factors(defined.assumed_nonzero(), &nonzero)?);
        let further = self
            .space
            .within(&region.zero, |variety| variety.keeping(leaders, &nonzero))?;
        nonzero.extend(further);
        let settled = self.space.region(&region.zero, &nonzero)?;
        Ok(Split {
            factors: nonzero.split_off(region.nonzero.len()),
            settled: settled.map(|region| (region, basis)),
        })
    }

    /// For each factor, the values at which it is the first to vanish, if there are any.
    fn branches(
        &self,
        parent: &Branch,
        factors: &[Polynomial],
        basis: &[Polynomial],
    ) -> Result<Vec<Branch>> {
        let mut branches = Vec::new();
        let mut nonzero = parent.region.nonzero.clone();
        for factor in factors {
            let zero = [&parent.region.zero[..], slice::from_ref(factor)].concat();
            if let Some(region) = self.space.region(&zero, &nonzero)? {
                branches.push(Branch {
                    path: [&parent.path[..], &[branches.len() + 1]].concat(),
                    region,
                    generators: basis.to_vec(),
                });
            }
            nonzero.push(factor.clone());
        }
        Ok(branches)
    }

    fn tell(&self, branch: &Branch, leaders: &[Leader], split: &Split, count: usize) -> Result<()> {
        let settled = split.settled.as_ref();
        event::tell(CaseStep::Branch {
            path: branch.path.clone(),
            conditions: self.conditions(&branch.region)?,
            minimal: leaders.iter().flat_map(|l| l.elements.clone()).collect(),
            factors: split.factors.clone(),
            basis: settled.map(|(_, basis)| basis.clone()),
            branches: count,
        })
    }

    /// The conditions of a region, as they are shown.
    pub(super) fn conditions(&self, region: &Region) -> Result<Conditions> {
        let equations = self.space.equations(region)?;
        let zero = equations.iter().map(normalised);
        Ok(Conditions {
            zero: zero.collect::<Result<_>>()?,
            nonzero: region.nonzero.clone(),
        })
    }
}
