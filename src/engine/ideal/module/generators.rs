//! Generators of which none can be left out.

use rustc_hash::FxHashMap;

use crate::engine::ideal::bases::Ideal;
use crate::engine::ideal::options::Options;
use crate::engine::{Caveats, Monomial, Polynomial, Qualified, Result};

impl Ideal {
    /// Some of the generators, in their order, of which none lies in the ideal of the others. If
    /// the generators are homogeneous, no fewer polynomials generate the ideal.
    ///
    /// ```
    /// use gbshell::{Ideal, Options, Ring};
    /// let ring: Ring = "QQ[x, y]".parse()?;
    /// let ideal = Ideal::new(&ring, ring.polynomials("x^2, xy, x^2y + xy^2, y^3")?)?;
    /// let fewest = ideal.minimal_generators(&Options::default())?;
    /// assert_eq!(fewest.certain(), Some(ring.polynomials("x^2, xy, y^3")?));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn minimal_generators(&self, options: &Options) -> Result<Qualified<Vec<Polynomial>>> {
        options.qualified(|caveats| {
            let mut kept = match self.with_homogeneous_generators()? {
                Some(graded) => degree_by_degree(&in_fastest_order(&graded)?, options, caveats)?,
                None => one_by_one(&in_fastest_order(self)?, options, caveats)?,
            };
            kept.sort_unstable();
            Ok(chosen(self, &kept).collect())
        })
    }
}

fn in_fastest_order(ideal: &Ideal) -> Result<Ideal> {
    ideal.under_degrevlex(ideal.ring().shifts())
}

fn chosen(ideal: &Ideal, places: &[usize]) -> impl Iterator<Item = Polynomial> {
    places.iter().map(|&i| ideal.generators()[i].clone())
}

/// The places of the nonzero generators, by rising degree.
fn by_degree(ideal: &Ideal) -> Vec<usize> {
    let generators = ideal.generators();
    let mut places: Vec<usize> = (0..generators.len()).collect();
    places.retain(|&i| !generators[i].is_zero());
    places.sort_by_cached_key(|&i| generators[i].degree());
    places
}

/// Of each degree, keeps those that are linearly independent modulo the lower degrees.
fn degree_by_degree(ideal: &Ideal, options: &Options, caveats: &mut Caveats) -> Result<Vec<usize>> {
    let degree = |i: usize| ideal.generators()[i].degree();
    let mut kept = Vec::new();
    let mut lower = Ideal::new(ideal.ring(), [])?;
    for layer in by_degree(ideal).chunk_by(|&i, &j| degree(i) == degree(j)) {
        if lower.generators().len() < kept.len() {
            lower = Ideal::new(ideal.ring(), chosen(ideal, &kept))?;
        }
        let candidates: Vec<Polynomial> = chosen(ideal, layer).collect();
        let forms = lower.normal_forms(&candidates, options)?.noted_in(caveats);
        let mut pivots: FxHashMap<Monomial, Polynomial> = FxHashMap::default();
        for (&place, mut form) in layer.iter().zip(forms) {
            while !form.is_zero()
                && let Some(pivot) = pivots.get(form.leading_monomial())
            {
                form = form.sub(&pivot.mul(&form.leading_coefficient())?)?;
            }
            if !form.is_zero() {
                pivots.insert(form.leading_monomial().into(), caveats.monic(&form)?);
                kept.push(place);
            }
        }
    }
    Ok(kept)
}

/// Drops each generator that the others give, starting from the highest degree.
fn one_by_one(ideal: &Ideal, options: &Options, caveats: &mut Caveats) -> Result<Vec<usize>> {
    let mut kept = by_degree(ideal);
    for index in (0..kept.len()).rev() {
        let place = kept.remove(index);
        let others = Ideal::new(ideal.ring(), chosen(ideal, &kept))?;
        let is_needless = others.has_member(&ideal.generators()[place], options)?;
        if !is_needless.noted_in(caveats) {
            kept.insert(index, place);
        }
    }
    Ok(kept)
}
