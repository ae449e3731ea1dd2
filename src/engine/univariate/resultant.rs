//! Pseudo-division, and resultants by sequences of remainders.

use std::mem;

use super::dense::Univariate;
use super::division::Divided;
use crate::engine::number::{ExactDivision, FieldArithmetic};
use crate::engine::{Result, work};

/// The work that an inverse in a small field counts as.
const INVERSE_COST: usize = 40;

/// The determinant of the Sylvester matrix of two lists of coefficients, lowest first, by Euclid's
/// algorithm. Neither may be empty, but they may end in zeros.
pub(crate) fn formal_resultant<K: FieldArithmetic>(
    k: &K,
    mut f: Vec<K::Element>,
    mut g: Vec<K::Element>,
) -> Result<K::Element> {
    let mut factor = k.one();
    loop {
        let m = f.len() - 1;
        let n = g.len() - 1;
        if n == 0 {
            return k.mul(&factor, &k.pow(&g[0], m as u32)?);
        }
        if k.is_zero(&g[n]) {
            // Only the leading coefficient of f is left in the first column.
            factor = k.mul(&factor, &f[m])?;
            g.pop();
            continue;
        }
        let inverse = k.neg(&k.inv(&g[n])?);
        work::spend(INVERSE_COST)?;
        for top in (n..=m).rev() {
            let multiplier = k.mul(&mem::replace(&mut f[top], k.zero()), &inverse)?;
            work::spend(n * k.cost(&multiplier))?;
            for (entry, c) in f[top - n..top].iter_mut().zip(&g) {
                k.add_assign(entry, &k.mul(&multiplier, c)?)?;
            }
        }
        if m % 2 == 1 && n % 2 == 1 {
            factor = k.neg(&factor);
        }
        mem::swap(&mut f, &mut g);
    }
}

impl<K: ExactDivision> Univariate<K> {
    /// The division of lc(divisor)^(m − n + 1) times this, for the degrees m ≥ n. It needs no
    /// fractions. The divisor must not be zero.
    pub(crate) fn pseudo_divide(&self, divisor: &Self) -> Result<Divided<K>> {
        let k = self.ring();
        let mut quotient = Vec::new();
        let remainder = self.pseudo_remainder(divisor, |top| quotient.push(top))?;
        quotient.reverse();
        let mut power = k.one();
        for c in quotient.iter_mut().skip(1) {
            power = k.mul(&power, divisor.leading_coefficient())?;
            *c = k.mul(c, &power)?;
        }
        Ok(Divided {
            quotient: Univariate::new(k, quotient),
            remainder,
        })
    }

    /// Each step multiplies by the divisor's leading coefficient and cancels the top one, which
    /// `cancelled` receives. A coefficient catches up on those factors when the divisor reaches it.
    fn pseudo_remainder(
        &self,
        divisor: &Self,
        mut cancelled: impl FnMut(K::Element),
    ) -> Result<Self> {
        let k = self.ring();
        let lead = divisor.leading_coefficient();
        let mut rest = self.coefficients().to_vec();
        let mut missed = k.one();
        for shift in (0..=self.degree() - divisor.degree()).rev() {
            work::spend((divisor.degree() + 1) * k.cost(&missed))?;
            rest[shift] = k.mul(&rest[shift], &missed)?;
            let top = rest.pop().expect("each step has a coefficient to cancel");
            for (entry, c) in rest[shift..].iter_mut().zip(divisor.coefficients()) {
                *entry = k.sub(&k.mul(entry, lead)?, &k.mul(&top, c)?)?;
            }
            cancelled(top);
            if shift > 0 {
                missed = k.mul(&missed, lead)?;
            }
        }
        Ok(Self::new(k, rest))
    }

    /// The resultant, which is zero exactly if the two have a common root in some field that holds
    /// `K`. It is zero if either is zero, and 1 for two other constants.
    ///
    /// It is the end of the subresultant sequence (Collins, *Subresultants and reduced polynomial
    /// remainder sequences*), whose coefficients are minors of the Sylvester matrix.
    pub(crate) fn resultant(&self, other: &Self) -> Result<K::Element> {
        let k = self.ring();
        let are_odd = |f: &Self, g: &Self| f.degree() % 2 == 1 && g.degree() % 2 == 1;
        let mut f = self.clone();
        let mut g = other.clone();
        let mut is_negated = false;
        if f.is_zero() || f.degree() < g.degree() {
            is_negated = are_odd(&f, &g);
            mem::swap(&mut f, &mut g);
        }
        let mut lead = k.one();
        let mut principal = k.one();
        while g.degree() > 0 {
            is_negated ^= are_odd(&f, &g);
            let gap = f.degree() - g.degree();
            let remainder = f.pseudo_remainder(&g, drop)?;
            let common = k.mul(&lead, &k.pow(&principal, gap as u32)?)?;
            let coefficients = remainder.coefficients().iter();
            let quotients = coefficients.map(|c| divided_exactly(k, c, &common));
            f = mem::replace(&mut g, Self::new(k, quotients.collect::<Result<_>>()?));
            lead = f.leading_coefficient().clone();
            principal = next_principal(k, &principal, &lead, gap)?;
        }
        if g.is_zero() {
            return Ok(k.zero());
        }
        let last = next_principal(k, &principal, g.leading_coefficient(), f.degree())?;
        Ok(if is_negated { k.neg(&last) } else { last })
    }
}

/// lead^gap / principal^(gap − 1): the leading coefficient of the next regular subresultant.
fn next_principal<K: ExactDivision>(
    k: &K,
    principal: &K::Element,
    lead: &K::Element,
    gap: usize,
) -> Result<K::Element> {
    if gap == 0 {
        return Ok(principal.clone());
    }
    if *principal == k.one() {
        return k.pow(lead, gap as u32);
    }
    // As Lazard saw, every quotient on the way is exact too.
    let mut next = lead.clone();
    for _ in 1..gap {
        next = divided_exactly(k, &k.mul(&next, lead)?, principal)?;
    }
    Ok(next)
}

fn divided_exactly<K: ExactDivision>(k: &K, a: &K::Element, b: &K::Element) -> Result<K::Element> {
    let quotient = k.exact_quotient(a, b)?;
    Ok(quotient.expect("the quotient is a coefficient of a subresultant"))
}
