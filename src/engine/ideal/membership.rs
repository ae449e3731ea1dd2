//! Normal forms, membership and equality.

use super::bases::Ideal;
use super::options::Options;
use crate::engine::basis::plan;
use crate::engine::{Polynomial, Qualified, Result};

/// A polynomial from a list that is not in an ideal.
pub(crate) struct NonMember {
    pub(crate) place: usize,
    pub(crate) normal_form: Polynomial,
}

impl Ideal {
    /// The unique normal form of each polynomial.
    pub fn normal_forms(
        &self,
        polynomials: &[Polynomial],
        options: &Options,
    ) -> Result<Qualified<Vec<Polynomial>>> {
        for f in polynomials {
            self.ring().check_same(f.ring())?;
        }
        options.apply(|| {
            self.basis(options)?.and_then(|basis, caveats| {
                let forms = plan::normal_forms(
                    self.ring(),
                    basis.elements(),
                    polynomials,
                    options.proof(),
                )?;
                Ok(forms.noted_in(caveats))
            })
        })
    }

    /// Whether `f` lies in the ideal.
    pub fn has_member(&self, f: &Polynomial, options: &Options) -> Result<Qualified<bool>> {
        let outside = self.first_non_member(std::slice::from_ref(f), options)?;
        Ok(outside.map(|outside| outside.is_none()))
    }

    /// Whether two ideals of one ring are equal.
    pub fn is_equal_to(&self, other: &Self, options: &Options) -> Result<Qualified<bool>> {
        self.ring().check_same(other.ring())?;
        options.apply(|| {
            Qualified::collect(|caveats| {
                let own = self.basis(options)?.noted_in(caveats);
                let others = other.basis(options)?.noted_in(caveats);
                if own.elements().len() != others.elements().len() {
                    return Ok(false);
                }
                for (f, g) in own.elements().iter().zip(others.elements()) {
                    if caveats.differ(f, g)? {
                        return Ok(false);
                    }
                }
                Ok(true)
            })
        })
    }

    /// The normal form of `f`, without the caveats that [`Self::normal_forms`] gives.
    pub fn normal_form(&self, f: &Polynomial, options: &Options) -> Result<Polynomial> {
        self.reduce(f, options).map(Qualified::into_unqualified)
    }

    /// [`Self::has_member`] without its caveats. On large input it rests on random choices unless
    /// `proof` is set in the options, and with parameters it is the generic answer.
    pub fn contains(&self, f: &Polynomial, options: &Options) -> Result<bool> {
        self.has_member(f, options).map(Qualified::into_unqualified)
    }

    /// [`Self::is_equal_to`] without its caveats, as [`Self::contains`] is.
    pub fn equals(&self, other: &Self, options: &Options) -> Result<bool> {
        self.is_equal_to(other, options)
            .map(Qualified::into_unqualified)
    }

    /// The normal form of one polynomial.
    pub(crate) fn reduce(
        &self,
        f: &Polynomial,
        options: &Options,
    ) -> Result<Qualified<Polynomial>> {
        let forms = self.normal_forms(std::slice::from_ref(f), options)?;
        Ok(forms.map(|mut forms| forms.swap_remove(0)))
    }

    /// The first of `polynomials` that is not in the ideal.
    pub(crate) fn first_non_member(
        &self,
        polynomials: &[Polynomial],
        options: &Options,
    ) -> Result<Qualified<Option<NonMember>>> {
        self.normal_forms(polynomials, options)?
            .and_then(|forms, caveats| {
                for (place, normal_form) in forms.into_iter().enumerate() {
                    if caveats.is_nonzero(&normal_form)? {
                        return Ok(Some(NonMember { place, normal_form }));
                    }
                }
                Ok(None)
            })
    }
}
