//! The member of an ideal that a polynomial outside it was probably meant to be.
//!
//! Normal forms are linear. So f + c·m is a member exactly when NF(f) + c·NF(m) = 0, and finding a
//! slip in one or two terms is a small linear problem.

use rustc_hash::FxHashSet;

use super::bases::Ideal;
use super::options::Options;
use crate::engine::{Caveats, Exponents, Monomial, Polynomial, Qualified, Result, limits, work};

/// Nobody writes a longer polynomial by hand.
const MOST_TERMS: usize = 40;

/// The work for the search, which only adds to a reason: a few hundredths of a second.
const SEARCH_BUDGET: u64 = 20_000_000;

/// A polynomial, mostly a monomial, and its normal form.
struct Candidate {
    polynomial: Polynomial,
    form: Polynomial,
}

struct Search<'a> {
    ideal: &'a Ideal,
    options: &'a Options,
    caveats: &'a mut Caveats,
    f: &'a Polynomial,
    form: &'a Polynomial,
}

impl Ideal {
    /// A member that differs from `f` in one term, or else in two, and shares a term with it.
    /// `form` is the normal form of `f`, which is not zero.
    pub(crate) fn correction(
        &self,
        f: &Polynomial,
        form: &Polynomial,
        options: &Options,
    ) -> Result<Qualified<Option<Polynomial>>> {
        options.qualified(|caveats| {
            if f.len() > MOST_TERMS {
                return Ok(None);
            }
            let mut search = Search {
                ideal: self,
                options,
                caveats,
                f,
                form,
            };
            let member = work::attempt(SEARCH_BUDGET, || search.run())?.flatten();
            if let Some(member) = &member {
                caveats.assume_defined(member)?;
            }
            Ok(member)
        })
    }
}

impl Search<'_> {
    /// Tries the likelier slips first. A leading term is seldom the one that is wrong.
    fn run(&mut self) -> Result<Option<Polynomial>> {
        let missing = self.form.monomials().take(MOST_TERMS);
        let candidates =
            self.candidates(self.f.monomials().rev().chain(missing).map(Monomial::from))?;
        if let Some(member) = self.one_coefficient(&candidates)? {
            return Ok(Some(member));
        }
        if let Some(member) = self.one_monomial()? {
            return Ok(Some(member));
        }
        self.two_coefficients(&candidates)
    }

    /// The distinct monomials, with their normal forms.
    fn candidates(&mut self, monomials: impl Iterator<Item = Monomial>) -> Result<Vec<Candidate>> {
        let mut seen = FxHashSet::default();
        let mut distinct = Vec::new();
        for m in monomials {
            work::spend(m.len())?;
            if seen.insert(m.clone()) {
                distinct.push(Polynomial::from_monomial(self.f.ring(), &m));
            }
        }
        let forms = self
            .ideal
            .normal_forms(&distinct, self.options)?
            .noted_in(self.caveats);
        let pairs = distinct.into_iter().zip(forms);
        Ok(pairs
            .map(|(polynomial, form)| Candidate { polynomial, form })
            .collect())
    }

    fn one_coefficient(&self, candidates: &[Candidate]) -> Result<Option<Polynomial>> {
        for candidate in candidates {
            if let Some(c) = self.form.ratio_to(&candidate.form)? {
                let member = self.f.sub(&c.mul(&candidate.polynomial)?)?;
                if self.shares_a_term(&member) {
                    return Ok(Some(member));
                }
            }
        }
        Ok(None)
    }

    /// A term with the right coefficient, and an exponent or a variable that is wrong.
    fn one_monomial(&mut self) -> Result<Option<Polynomial>> {
        for (term, m) in self.f.monomials().enumerate().rev() {
            let candidates = self.candidates(std::iter::once(m.into()).chain(neighbours(m)))?;
            let written = &candidates[0];
            let c = self.f.coefficient(term);
            let rest = self.form.sub(&c.mul(&written.form)?)?;
            for meant in &candidates[1..] {
                if !rest.add(&c.mul(&meant.form)?)?.is_zero() {
                    continue;
                }
                let member = self
                    .f
                    .add(&c.mul(&meant.polynomial.sub(&written.polynomial)?)?)?;
                if self.shares_a_term(&member) {
                    return Ok(Some(member));
                }
            }
        }
        Ok(None)
    }

    /// Solves NF(f) = b·NF(u) + c·NF(v), by clearing the leading monomial of NF(u) first.
    fn two_coefficients(&self, candidates: &[Candidate]) -> Result<Option<Polynomial>> {
        for (i, u) in candidates
            .iter()
            .enumerate()
            .filter(|(_, u)| !u.form.is_zero())
        {
            let own = Candidate {
                polynomial: self.f.clone(),
                form: self.form.clone(),
            };
            let own = own.cleared_by(u)?;
            for v in &candidates[i + 1..] {
                let v = v.cleared_by(u)?;
                if let Some(c) = own.form.ratio_to(&v.form)? {
                    let member = own.polynomial.sub(&c.mul(&v.polynomial)?)?;
                    if self.shares_a_term(&member) {
                        return Ok(Some(member));
                    }
                }
            }
        }
        Ok(None)
    }

    fn shares_a_term(&self, member: &Polynomial) -> bool {
        member
            .terms()
            .any(|term| self.f.terms().any(|own| own == term))
    }
}

impl Candidate {
    /// Less the multiple of `pivot` that takes the leading monomial of its form out of this one's.
    fn cleared_by(&self, pivot: &Self) -> Result<Self> {
        let coefficient = self.form.coefficient_of(pivot.form.leading_monomial());
        let c = coefficient.divided_by_term(&pivot.form.leading_coefficient())?;
        Ok(Self {
            polynomial: self.polynomial.sub(&c.mul(&pivot.polynomial)?)?,
            form: self.form.sub(&c.mul(&pivot.form)?)?,
        })
    }
}

/// The monomials with one factor fewer, one factor more, or one factor changed.
fn neighbours(m: &[u32]) -> impl Iterator<Item = Monomial> {
    let mut stems = vec![Monomial::from(m)];
    for x in m.support() {
        let mut smaller = Monomial::from(m);
        smaller[x] -= 1;
        stems.push(smaller);
    }
    stems.into_iter().flat_map(|stem| {
        let raisable: Vec<usize> = (0..stem.len())
            .filter(|&x| stem[x] < limits::EXPONENT)
            .collect();
        std::iter::once(stem.clone()).chain(raisable.into_iter().map(move |x| {
            let mut larger = stem.clone();
            larger[x] += 1;
            larger
        }))
    })
}
