//! The fewest conditions under which a basis keeps its leading monomials.
//!
//! A monic basis stays a Gröbner basis wherever its denominators do not vanish, and its ideal then
//! holds the generators. So it is their basis if their ideal still has each of its leading
//! monomials. For that, any one element of the flat basis that leads with the monomial must keep
//! its leading coefficient.

use super::flat::Leader;
use crate::engine::polynomial::carry::all_moved_to;
use crate::engine::{Polynomial, Result, Ring, work};

/// Computes a reduced basis over the field of numbers.
pub(crate) type Bases<'a> = &'a dyn Fn(&Ring, &[Polynomial]) -> Result<Vec<Polynomial>>;

/// Tells whether no value makes all of the first polynomials vanish, and none of the second.
pub(crate) type Emptiness<'a> = &'a dyn Fn(&[Polynomial], &[Polynomial]) -> Result<bool>;

/// An [`Emptiness`] by Rabinowitsch's trick, with an inverse for each of `nonzero`.
pub(crate) fn is_empty_by_inverses(
    zero: &[Polynomial],
    nonzero: &[Polynomial],
    bases: Bases<'_>,
) -> Result<bool> {
    let parameters = zero[0].ring();
    let larger = parameters.graded_helper(nonzero.len())?;
    let mut generators = all_moved_to(&bases(parameters, zero)?, &larger)?;
    for (t, f) in (parameters.arity()..).zip(nonzero) {
        let inverse = Polynomial::variable(&larger, t);
        let product = f.moved_to(&larger)?.mul(&inverse)?;
        generators.push(product.sub(&Polynomial::one(&larger))?);
    }
    let basis = bases(&larger, &generators)?;
    Ok(basis.iter().any(Polynomial::is_constant))
}

/// The irreducible factors of nonzero polynomials that are not among `known`, simplest first.
pub(crate) fn new_factors(
    polynomials: &[Polynomial],
    known: &[Polynomial],
) -> Result<Vec<Polynomial>> {
    let mut factors = Vec::new();
    for f in polynomials {
        let rest = without_factors(&without_factors(f, known)?, &factors)?;
        if !rest.is_constant() {
            // Numbers have no parameters, so their factors rest on nothing.
            factors.extend_from_slice(rest.factor()?.unqualified().factors());
        }
    }
    sort_conditions(&mut factors);
    Ok(factors)
}

/// Puts the simplest first, and of those the ones in the first parameters.
pub(crate) fn sort_conditions(conditions: &mut [Polynomial]) {
    conditions.sort_by(|f, g| {
        let by_monomials = || f.ring().compare(g.leading_monomial(), f.leading_monomial());
        size(f).cmp(&size(g)).then_with(by_monomials)
    });
}

/// How hard a condition is to read.
pub(crate) fn size(f: &Polynomial) -> (Option<u64>, usize) {
    (f.degree(), f.len())
}

/// A nonzero `f`, divided by each of `factors` as often as it goes.
fn without_factors(f: &Polynomial, factors: &[Polynomial]) -> Result<Polynomial> {
    let mut rest = f.clone();
    for factor in factors {
        while let Some(quotient) = rest.exact_quotient(factor)? {
            rest = quotient;
        }
    }
    Ok(rest)
}

impl Leader {
    /// The place of the element whose leading coefficient adds least to the `known` conditions.
    pub(crate) fn simplest(&self, known: &[Polynomial]) -> Result<usize> {
        let mut sizes = Vec::new();
        for coefficient in &self.coefficients {
            sizes.push(size(&without_factors(coefficient, known)?));
        }
        Ok((0..sizes.len()).min_by_key(|&i| sizes[i]).unwrap_or(0))
    }
}

/// The values of the parameters, over the algebraic closure, at which all of `zero` vanish.
pub(crate) struct Variety<'a> {
    pub(crate) zero: &'a [Polynomial],
    pub(crate) is_empty: Emptiness<'a>,
}

impl Variety<'_> {
    /// Whether it has no value at which all of `zero` vanish too, and none of `nonzero` does. The
    /// latter are irreducible.
    pub(crate) fn lacks(&self, zero: &[Polynomial], nonzero: &[Polynomial]) -> Result<bool> {
        let mut equations = self.zero.to_vec();
        for f in zero.iter().filter(|f| !f.is_zero()) {
            equations.push(without_factors(f, nonzero)?);
        }
        if equations.iter().any(Polynomial::is_constant) {
            return Ok(true);
        }
        match &equations[..] {
            [] => Ok(false),
            [only] => Ok(without_factors(only, nonzero)?.is_constant()),
            several => (self.is_empty)(several, nonzero),
        }
    }

    /// Irreducible polynomials such that, where neither they nor the irreducible `given` ones
    /// vanish, each leader keeps an element. None of them can be left out.
    pub(crate) fn keeping(
        &self,
        leaders: &[Leader],
        given: &[Polynomial],
    ) -> Result<Vec<Polynomial>> {
        let mut nonzero = given.to_vec();
        for leader in leaders {
            if !self.lacks(&leader.coefficients, &nonzero)? {
                let coefficient = &leader.coefficients[leader.simplest(&nonzero)?];
                nonzero.extend(new_factors(std::slice::from_ref(coefficient), &nonzero)?);
            }
        }
        sort_conditions(&mut nonzero[given.len()..]);
        for place in (given.len()..nonzero.len()).rev() {
            let factor = nonzero.remove(place);
            if self.needs(leaders, &factor, &nonzero)? {
                nonzero.insert(place, factor);
            }
        }
        Ok(nonzero.split_off(given.len()))
    }

    /// Whether a leader can be lost where `factor` vanishes and none of the `others` does.
    fn needs(
        &self,
        leaders: &[Leader],
        factor: &Polynomial,
        others: &[Polynomial],
    ) -> Result<bool> {
        for leader in leaders {
            work::spend(leader.coefficients.len())?;
            // A multiple of the factor says nothing more, and one equation needs no basis.
            let mut zero = vec![factor.clone()];
            for coefficient in &leader.coefficients {
                if coefficient.exact_quotient(factor)?.is_none() {
                    zero.push(coefficient.clone());
                }
            }
            if !self.lacks(&zero, others)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
