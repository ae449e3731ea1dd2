//! Products that fill much of the box of their exponents, summed in an array.
//!
//! Each monomial is a number with a digit for each variable, so that multiplying is adding.

use super::field::CoefficientField;
use super::monomial;
use super::representation::Terms;
use crate::engine::{Exponents, Polynomial, Result, work};

/// With fewer pairs of terms, a table of monomials is quick enough.
const FEWEST_PAIRS: usize = 10_000;

/// The most sums in the array.
const LARGEST_BOX: usize = 1 << 21;

/// The most work between two looks at the interrupt.
const COSTLIEST_ROW: usize = 10_000_000;

/// The product, if it is large and has more pairs of terms than its box has monomials.
pub(super) fn product<K: CoefficientField>(
    k: &K,
    f: &Polynomial,
    g: &Polynomial,
) -> Result<Option<Polynomial>> {
    let pairs = f.len().saturating_mul(g.len());
    if pairs < FEWEST_PAIRS {
        return Ok(None);
    }
    let degrees = f.degrees().times(&g.degrees())?;
    let radices = degrees.iter().map(|&degree| degree as usize + 1);
    let size = radices.clone().fold(1, usize::saturating_mul);
    if size > pairs.min(LARGEST_BOX) {
        return Ok(None);
    }
    let place = |m: &[u32]| {
        let digits = m.iter().zip(radices.clone()).rev();
        digits.fold(0, |higher, (&digit, radix)| higher * radix + digit as usize)
    };
    let g_places: Vec<usize> = g.monomials().map(place).collect();
    let g_cost: usize = g.elements(k).iter().map(|b| k.cost(b)).sum();
    let f_cost = f.elements(k).iter().map(|a| k.cost(a)).max().unwrap_or(0);
    if g_cost + g.len().saturating_mul(f_cost) > COSTLIEST_ROW {
        return Ok(None);
    }
    let mut sums = vec![k.empty_sum(); size];
    for (m, a) in f.monomials().zip(f.elements(k)) {
        work::spend(g.len() * k.cost(a) + g_cost)?;
        let row = &mut sums[place(m)..];
        for (&offset, b) in g_places.iter().zip(g.elements(k)) {
            k.add_product(&mut row[offset], a, b)?;
        }
    }
    let mut terms = Terms::new(f.ring(), k);
    let mut m = monomial::one(degrees.len());
    for sum in &mut sums {
        terms.push(&m, k.take(sum));
        monomial::next_divisor(&mut m, &degrees);
    }
    terms.sum().map(Some)
}
