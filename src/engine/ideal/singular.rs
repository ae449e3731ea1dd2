//! The singular locus, by the Jacobian criterion.
//!
//! The rank of the Jacobian matrix at a point is at most the codimension of each component through
//! it. The point is smooth exactly if the rank reaches the codimension of the largest. A point on
//! components of two dimensions is never smooth. So the singular points are those of some
//! component at which the rank is below that component's codimension.

use super::bases::Ideal;
use super::options::Options;
use crate::engine::polynomial::divide::distinct_nonzero;
use crate::engine::polynomial::matrix::Matrix;
use crate::engine::{Caveats, Qualified, Result};

impl Ideal {
    /// An ideal whose zeros are the points at which the scheme of this ideal is not smooth. Every
    /// point of a multiple or embedded component is one, so take the radical first for the singular
    /// points of the variety.
    ///
    /// If all minimal primes have one codimension c, it is the ideal plus the c by c minors of the
    /// Jacobian matrix. Otherwise that is intersected with each smaller component's prime plus the
    /// minors of its own codimension. With parameters, the components are the generic ones.
    pub fn singular_locus(&self, options: &Options) -> Result<Qualified<Self>> {
        options.qualified(|caveats| {
            let Some(least) = self.codimension(options, caveats)? else {
                return Self::whole_ring(self.ring());
            };
            let jacobian = Matrix::jacobian(self.ring(), &distinct_nonzero(self.generators()))?;
            let with_minors = |ideal: &Self, order: usize| {
                let minors = distinct_nonzero(&jacobian.minors(order)?);
                ideal.sum(&Self::new(self.ring(), minors)?)
            };
            let mut locus = with_minors(self, least)?;
            for (prime, codimension) in self.smaller_components(least, options, caveats)? {
                let part = with_minors(&prime, codimension)?;
                locus = locus.intersect(&part, options)?.noted_in(caveats);
            }
            locus.presented(options, caveats)
        })
    }

    /// `None` for the whole ring.
    fn codimension(&self, options: &Options, caveats: &mut Caveats) -> Result<Option<usize>> {
        let dimension = self.dimension(options)?.noted_in(caveats);
        Ok(dimension.map(|dimension| self.ring().arity() - dimension))
    }

    /// The minimal primes whose codimension is above the `least`, each with its own.
    fn smaller_components(
        &self,
        least: usize,
        options: &Options,
        caveats: &mut Caveats,
    ) -> Result<Vec<(Self, usize)>> {
        // By Krull's theorem, no codimension is above the number of generators.
        let most = distinct_nonzero(self.generators())
            .len()
            .min(self.ring().arity());
        if least == most {
            return Ok(Vec::new());
        }
        let mut smaller = Vec::new();
        for prime in self.minimal_primes(options)?.noted_in(caveats) {
            if let Some(own) = prime
                .codimension(options, caveats)?
                .filter(|&own| own > least)
            {
                smaller.push((prime, own));
            }
        }
        Ok(smaller)
    }
}
