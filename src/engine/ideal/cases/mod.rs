//! Comprehensive Gröbner systems: the reduced basis at every value of the parameters.
//!
//! | File | Job |
//! |---|---|
//! | `region` | sets of values, given by equations and inequations |
//! | `fractions` | coefficients as functions on such a set |
//! | `branching` | the algorithm of Kapur, Sun and Wang |
//! | `merging` | joining the cases that one basis serves |

mod branching;
mod fractions;
mod merging;
mod region;

use std::cmp::Reverse;

use self::branching::Branching;
use self::region::{Region, Space};
use super::{Ideal, Options};
use crate::engine::basis::parameters::conditions::new_factors;
use crate::engine::basis::parameters::flat::Flat;
use crate::engine::polynomial::event;
use crate::engine::polynomial::field::{FieldKind, Fraction, Functions};
use crate::engine::polynomial::monomial;
use crate::engine::polynomial::worked::{Operation, Step};
use crate::engine::{Caveats, Polynomial, Qualified, Result};

/// Values of the parameters, and the reduced basis that an ideal has there.
///
/// The values range over the algebraic closure of the field of numbers. The conditions are
/// constants of the ideal's ring.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Case {
    zero: Vec<Polynomial>,
    nonzero: Vec<Polynomial>,
    basis: Vec<Polynomial>,
}

impl Case {
    /// Polynomials in the parameters that all vanish. They generate a radical ideal.
    pub fn zero(&self) -> &[Polynomial] {
        &self.zero
    }

    /// Irreducible polynomials in the parameters, none of which vanishes.
    pub fn nonzero(&self) -> &[Polynomial] {
        &self.nonzero
    }

    /// Monic polynomials that become the reduced basis at each of the values. None of their
    /// denominators vanishes there.
    pub fn basis(&self) -> &[Polynomial] {
        &self.basis
    }
}

impl Ideal {
    /// Disjoint cases that cover the values of the parameters. They come by falling dimension, so
    /// the generic one is first.
    ///
    /// Values at which a generator's denominator vanishes are in no case, and the caveats name
    /// them. Without parameters there is one case.
    ///
    /// ```
    /// use gbshell::{Ideal, Options, Ring};
    /// let ring: Ring = "QQ(a)[x, y] lex".parse()?;
    /// let lines = Ideal::new(&ring, ring.polynomials("x + a*y, x + y")?)?;
    /// let cases = lines.cases(&Options::default())?.certain().unwrap();
    /// assert_eq!(cases[0].nonzero(), ring.polynomials("a - 1")?);
    /// assert_eq!(cases[1].zero(), ring.polynomials("a - 1")?);
    /// assert_eq!(cases[1].basis(), ring.polynomials("x + y")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn cases(&self, options: &Options) -> Result<Qualified<Vec<Case>>> {
        self.cases_assuming(&[], options)
    }

    /// As [`Self::cases`], for the values at which none of `assumed` vanishes. Conditions on
    /// another field's parameters are passed over.
    pub(crate) fn cases_assuming(
        &self,
        assumed: &[Polynomial],
        options: &Options,
    ) -> Result<Qualified<Vec<Case>>> {
        options.qualified(|caveats| match self.ring().field().kind() {
            FieldKind::Functions(k) => {
                for f in assumed.iter().filter(|f| f.ring() == k.ring()) {
                    caveats.assume_nonzero(f)?;
                }
                self.parametric_cases(k, options, caveats)
            }
            FieldKind::Rationals
            | FieldKind::Word(_)
            | FieldKind::Big(_)
            | FieldKind::Extension(_) => Ok(vec![Case {
                zero: Vec::new(),
                nonzero: Vec::new(),
                basis: self.basis(options)?.noted_in(caveats).elements().to_vec(),
            }]),
        })
    }

    /// The cases of the values that meet the conditions in `caveats`.
    fn parametric_cases(
        &self,
        k: &Functions,
        options: &Options,
        caveats: &mut Caveats,
    ) -> Result<Vec<Case>> {
        let ring = self.ring();
        event::tell(Step::Task {
            operation: Operation::Cases,
            ring: ring.clone(),
            ideals: vec![self.generators().to_vec()],
        })?;
        let flat = &Flat::new(ring, k)?;
        let generators = flat.flattened(self.generators(), caveats)?;
        let all_values = Region {
            zero: Vec::new(),
            nonzero: new_factors(caveats.assumed_nonzero(), &[])?,
        };
        let space = &Space::new(k.ring(), options);
        let branching = Branching {
            ring,
            k,
            flat,
            space,
        };
        let one = monomial::one(ring.arity());
        let constant = |f| Polynomial::from_term(ring, k, &one, Fraction::whole(f));
        let mut cases = Vec::new();
        for segment in branching.merged(branching.segments(all_values, generators)?)? {
            let conditions = branching.conditions(&segment.region)?;
            let case = Case {
                zero: conditions.zero.into_iter().map(constant).collect(),
                nonzero: conditions.nonzero.into_iter().map(constant).collect(),
                basis: segment.basis,
            };
            cases.push((space.dimension(&segment.region)?, case));
        }
        cases.sort_by_key(|&(dimension, _)| Reverse(dimension));
        caveats.include(&space.caveats.borrow());
        Ok(cases.into_iter().map(|(_, case)| case).collect())
    }
}
