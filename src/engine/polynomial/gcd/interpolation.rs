//! Brown's dense gcd over GF(p): gcds at values of the last variable, and Newton's interpolation.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::remainders::SimplerGcd;
use crate::engine::polynomial::monomial;
use crate::engine::{Exponents, Integer, Monomial, Polynomial, Result, Ring, number};

/// The points are this far apart. A large prime visits each point of a small field once, and avoids
/// the special small values in a large one.
const STRIDE: u32 = 0xffff_fffb;
const OFFSET: u32 = 7919;

/// The polynomial in `y` that multiplies each monomial in the other variables, greatest first.
fn coefficients_in_the_others(f: &Polynomial, y: usize) -> Result<Vec<Polynomial>> {
    let mut terms_by_monomial = BTreeMap::<Monomial, Vec<Polynomial>>::new();
    for (term, m) in f.monomials().enumerate() {
        let mut others = Monomial::from_slice(m);
        let power = monomial::power(m.len(), y, std::mem::take(&mut others[y]));
        let in_y = f.coefficient(term).times_monomial(&power)?;
        terms_by_monomial.entry(others).or_default().push(in_y);
    }
    let mut falling: Vec<_> = terms_by_monomial.into_iter().collect();
    falling.sort_by(|(a, _), (b, _)| f.ring().compare(b, a));
    falling
        .iter()
        .map(|(_, terms)| Polynomial::sum(f.ring(), terms))
        .collect()
}

fn content(coefficients: &[Polynomial], simpler: SimplerGcd) -> Result<Polynomial> {
    let mut common = Polynomial::zero(coefficients[0].ring());
    for coefficient in coefficients {
        common = simpler(&common, coefficient)?;
    }
    Ok(common)
}

/// The polynomial through the images so far.
struct Interpolant {
    value: Polynomial,
    /// The product of y − a over the points a so far.
    nodes: Polynomial,
    /// That of the images, once there is one.
    leading_monomial: Option<Monomial>,
}

impl Interpolant {
    fn new(ring: &Ring) -> Self {
        Self {
            value: Polynomial::zero(ring),
            nodes: Polynomial::one(ring),
            leading_monomial: None,
        }
    }

    /// Whether an image may join. At an unlucky point the gcd is too large, so a larger image is
    /// refused, and a smaller one displaces all before it.
    fn admits(&mut self, image: &Polynomial) -> bool {
        let ring = image.ring();
        let own = image.leading_monomial();
        match self
            .leading_monomial
            .as_ref()
            .map(|known| ring.compare(own, known))
        {
            Some(Ordering::Greater) => return false,
            Some(Ordering::Equal) => {}
            Some(Ordering::Less) | None => {
                *self = Self::new(ring);
                self.leading_monomial = Some(own.into());
            }
        }
        true
    }

    /// Changes the value at y = a by `change`, and at no earlier point.
    fn extend(&mut self, y: usize, a: &Polynomial, change: &Polynomial) -> Result<()> {
        let step = change.divided_by_term(&self.nodes.substitute(y, a)?)?;
        self.value = self.value.add(&step.mul(&self.nodes)?)?;
        let node = Polynomial::variable(a.ring(), y).sub(a)?;
        self.nodes = self.nodes.mul(&node)?;
        Ok(())
    }
}

/// A gcd up to a constant. `None` if only one variable occurs, or the field has too few points.
pub(super) fn gcd(
    f: &Polynomial,
    g: &Polynomial,
    simpler: SimplerGcd,
) -> Result<Option<Polynomial>> {
    let ring = f.ring();
    let degrees = f.degrees().lcm(&g.degrees());
    let Some(y) = degrees.support().skip(1).last() else {
        return Ok(None);
    };
    let f_parts = coefficients_in_the_others(f, y)?;
    let g_parts = coefficients_in_the_others(g, y)?;
    let common_content = simpler(&content(&f_parts, simpler)?, &content(&g_parts, simpler)?)?;
    let leads = f_parts[0].mul(&g_parts[0])?;
    // The images are monic. Scaled by a multiple of the gcd's leading coefficient, they belong to
    // one polynomial.
    let scale = simpler(&f_parts[0], &g_parts[0])?;

    let mut interpolant = Interpolant::new(ring);
    let field_size = u64::try_from(ring.field().characteristic()).unwrap_or(u64::MAX);
    let ample_points = 10 * u64::from(degrees[y]) + 20;
    for step in 1..=field_size.min(ample_points) {
        let a = number::rational(Integer::from(step) * STRIDE + OFFSET);
        let a = Polynomial::constant(ring, &a)?;
        let at_a = |h: &Polynomial| h.substitute(y, &a);
        if at_a(&leads)?.is_zero() || at_a(&interpolant.nodes)?.is_zero() {
            continue;
        }
        let image = simpler(&at_a(f)?, &at_a(g)?)?.mul(&at_a(&scale)?)?;
        if image.is_constant() {
            return Ok(Some(common_content));
        }
        if !interpolant.admits(&image) {
            continue;
        }
        let change = image.sub(&at_a(&interpolant.value)?)?;
        if change.is_zero() {
            let parts = coefficients_in_the_others(&interpolant.value, y)?;
            let candidate = interpolant
                .value
                .divided_by_factor(&content(&parts, simpler)?)?;
            if f.exact_quotient(&candidate)?.is_some() && g.exact_quotient(&candidate)?.is_some() {
                return candidate.mul(&common_content).map(Some);
            }
        }
        interpolant.extend(y, &a, &change)?;
    }
    Ok(None)
}
