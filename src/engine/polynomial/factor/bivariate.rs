//! Factors in t and y over a finite field, from those at y = a.
//!
//! Hensel's lemma lifts the monic factors to power series in z = y − a. If they are not
//! polynomials, linear algebra on their logarithmic derivatives tells which belong together
//! (Lecerf, *New recombination algorithms for bivariate polynomial factorization based on Hensel
//! lifting*).

use crate::engine::linear::Dependence;
use crate::engine::number::FiniteField;
use crate::engine::polynomial::images::Bivariate;
use crate::engine::univariate::factor::equal_columns;
use crate::engine::univariate::{Convolution, Modulus, Univariate};
use crate::engine::{Result, work};

/// The first coefficients of a power series in z, each a polynomial in t.
type Series<K> = Vec<Univariate<K>>;

/// What became of the factors at y = a.
pub(super) enum Lifted<K: FiniteField> {
    /// Each is the image of a factor. These have the leading coefficient of the whole, made monic.
    Factors(Vec<Bivariate<K>>),
    /// Some of them belong together.
    TooFine,
    /// They are not coprime, or their product is wrong.
    Unlucky,
}

/// A polynomial f in t and y, whose leading coefficient in t is c·yᵉ.
pub(super) struct Curve<'a, K: FiniteField> {
    k: &'a K,
    a: &'a K::Element,
    /// The coefficients of f in z.
    shifted: Bivariate<K>,
    extent: Extent,
    e: usize,
}

/// The lowest and the highest power of y in a polynomial.
#[derive(Clone, Copy)]
struct Extent {
    lowest: usize,
    highest: usize,
}

impl Extent {
    fn of<K: FiniteField>(k: &K, f: &Bivariate<K>) -> Self {
        let is_nonzero = |row: &Vec<K::Element>| row.iter().any(|c| !k.is_zero(c));
        Self {
            lowest: f.iter().position(is_nonzero).unwrap_or(0),
            highest: f.iter().rposition(is_nonzero).unwrap_or(0),
        }
    }
}

impl<'a, K: FiniteField + Convolution> Curve<'a, K> {
    /// `a` is not zero.
    pub(super) fn new(k: &'a K, mut f: Bivariate<K>, a: &'a K::Element) -> Result<Self> {
        let extent = Extent::of(k, &f);
        f.truncate(extent.highest + 1);
        let e = f.iter().position(|row| !k.is_zero(&row[row.len() - 1]));
        Ok(Self {
            k,
            a,
            e: e.expect("the leading coefficient is a nonzero term"),
            shifted: shifted(k, f, a)?,
            extent,
        })
    }

    /// `images` are monic.
    pub(super) fn lift(&self, images: &[Univariate<K>]) -> Result<Lifted<K>> {
        let Some(series) = hensel(&self.monic(self.shifted.len())?, images)? else {
            return Ok(Lifted::Unlucky);
        };
        let factors = self.polynomials(&series)?;
        Ok(factors.map_or(Lifted::TooFine, Lifted::Factors))
    }

    /// For images that are [`Lifted::TooFine`], the sets of them that form the finest factors.
    ///
    /// For a factor g of f, the degree of f·g′/g in z is at most that of f. This is a linear
    /// condition on the sets of images, and at a high enough precision no other set meets it,
    /// unless the point was unlucky and an image has a repeated root. Then the result may be
    /// `None`.
    pub(super) fn classes(&self, images: &[Univariate<K>]) -> Result<Option<Vec<Vec<usize>>>> {
        let known = self.shifted.len();
        let mut excess = 2;
        loop {
            let series = hensel(&self.monic(known + excess)?, images)?;
            let series = series.expect("the images have been lifted before");
            let mut tails = Vec::new();
            for g in &series {
                tails.push(self.tail_of_logarithmic_derivative(g)?);
            }
            let classes = equal_columns(&relations(self.k, tails)?, images.len());
            if classes.len() == 1 {
                return Ok(Some(classes));
            }
            let mut products = Vec::new();
            for class in &classes {
                let mut product = series[class[0]][..known].to_vec();
                for &i in &class[1..] {
                    let coefficient = |m| convolution_term(&product, &series[i], m);
                    product = (0..known).map(coefficient).collect::<Result<_>>()?;
                }
                products.push(product);
            }
            if self.polynomials(&products)?.is_some() {
                return Ok(Some(classes));
            }
            if excess > 2 * known * self.shifted[0].len() {
                return Ok(None);
            }
            excess *= 4;
        }
    }

    /// f over its leading coefficient, to this many terms.
    fn monic(&self, precision: usize) -> Result<Series<K>> {
        let lead = self.shifted.iter().map(|row| row[row.len() - 1].clone());
        let inverse = Univariate::new(self.k, lead.collect()).series_inverse(precision)?;
        let rows = scaled(self.k, &self.shifted, &inverse, precision)?;
        let rows = rows.into_iter().map(|row| Univariate::new(self.k, row));
        Ok(rows.collect())
    }

    /// Each monic series times yᵉ, if they are all factors of f.
    fn polynomials(&self, series: &[Series<K>]) -> Result<Option<Vec<Bivariate<K>>>> {
        let k = self.k;
        let y = Univariate::linear(k, k.one(), self.a.clone());
        let lead = Univariate::product(k, &vec![&y; self.e])?;
        let mut factors = Vec::new();
        let mut lowest = 0;
        let mut highest = 0;
        for g in series {
            let width = g[0].degree() + 1;
            let rows: Bivariate<K> = g.iter().map(|c| padded(c, width)).collect();
            let rows = scaled(k, &rows, lead.coefficients(), self.shifted.len())?;
            let mut factor = shifted(k, rows, &k.neg(self.a))?;
            let extent = Extent::of(k, &factor);
            factor.truncate(extent.highest + 1);
            factors.push(factor);
            lowest += extent.lowest;
            highest += extent.highest;
            if highest - lowest > self.extent.highest - self.extent.lowest {
                return Ok(None);
            }
        }
        // The product agrees with f times a power of y, to the precision. With these exponents
        // their difference has too low a degree to hide behind that.
        let is_exact = lowest == self.extent.lowest + (series.len() - 1) * self.e;
        Ok(is_exact.then_some(factors))
    }

    /// The coefficients of f·g′/g past the degree of f in z, end to end.
    fn tail_of_logarithmic_derivative(&self, g: &Series<K>) -> Result<Vec<K::Element>> {
        let k = self.k;
        let mut quotient: Series<K> = Vec::new();
        for m in 0..g.len() {
            let own = Univariate::new(k, self.shifted.get(m).cloned().unwrap_or_default());
            let rest = own.minus(&convolution_term(g, &quotient, m)?)?;
            quotient.push(rest.fast_divide(&g[0])?.quotient);
        }
        let derivative: Series<K> = g
            .iter()
            .map(Univariate::derivative)
            .collect::<Result<_>>()?;
        let mut tail = Vec::new();
        for m in self.shifted.len()..g.len() {
            let coefficient = convolution_term(&quotient, &derivative, m)?;
            tail.extend(padded(&coefficient, self.shifted[0].len()));
        }
        Ok(tail)
    }
}

/// The monic series whose product is `f` and whose constant terms are `images`, a term at a time.
/// `None` if the images are not coprime, or have the wrong product.
fn hensel<K: Convolution>(
    f: &Series<K>,
    images: &[Univariate<K>],
) -> Result<Option<Vec<Series<K>>>> {
    let k = f[0].ring();
    let mut factors: Vec<Series<K>> = images.iter().map(|g| vec![g.clone()]).collect();
    // The products of the factors up to and including each.
    let mut prefixes = vec![factors[0].clone()];
    for (i, g) in images[1..].iter().enumerate() {
        prefixes.push(vec![prefixes[i][0].fast_mul(g)?]);
    }
    let last = images.len() - 1;
    if prefixes[last][0].coefficients() != f[0].coefficients() {
        return Ok(None);
    }
    let Some(fractions) = partial_fractions(&f[0], images)? else {
        return Ok(None);
    };
    for (m, wanted) in f.iter().enumerate().skip(1) {
        // The m-th terms of the prefixes, as if those of the factors were zero.
        prefixes[0].push(Univariate::zero(k));
        for i in 1..=last {
            let term = convolution_term(&prefixes[i - 1], &factors[i], m)?;
            prefixes[i].push(term);
        }
        let error = wanted.clone().minus(&prefixes[last][m])?;
        let mut change = Univariate::zero(k);
        for (i, Fraction { modulus, numerator }) in fractions.iter().enumerate() {
            let term = modulus.mul(&modulus.reduce(error.clone())?, numerator)?;
            change = match i {
                0 => term.clone(),
                _ => {
                    let own = prefixes[i - 1][0].fast_mul(&term)?;
                    change.fast_mul(&images[i])?.plus(&own)?
                }
            };
            prefixes[i][m] = change.clone().plus(&prefixes[i][m])?;
            factors[i].push(term);
        }
    }
    Ok(Some(factors))
}

/// One summand of a partial fraction decomposition.
struct Fraction<K: Convolution> {
    numerator: Univariate<K>,
    modulus: Modulus<K>,
}

/// 1/f as a sum of fractions over its factors, if they are coprime.
fn partial_fractions<K: Convolution>(
    f: &Univariate<K>,
    factors: &[Univariate<K>],
) -> Result<Option<Vec<Fraction<K>>>> {
    let mut fractions = Vec::new();
    for g in factors {
        let Some(numerator) = f.without_factor(g)?.inverse_modulo(g)? else {
            return Ok(None);
        };
        let modulus = Modulus::new(g)?;
        fractions.push(Fraction { numerator, modulus });
    }
    Ok(Some(fractions))
}

/// The coefficient of zᵐ in a product. Terms that are not yet known count as zero.
fn convolution_term<K: Convolution>(
    f: &[Univariate<K>],
    g: &[Univariate<K>],
    m: usize,
) -> Result<Univariate<K>> {
    let mut sum = Univariate::zero(f[0].ring());
    for i in (m + 1).saturating_sub(g.len())..f.len().min(m + 1) {
        sum = sum.plus(&f[i].fast_mul(&g[m - i])?)?;
    }
    Ok(sum)
}

/// A basis of the linear relations among some vectors.
fn relations<K: Convolution>(k: &K, vectors: Vec<Vec<K::Element>>) -> Result<Vec<Vec<K::Element>>> {
    let count = vectors.len();
    let mut dependence = Dependence::new(k);
    let mut independent = Vec::new();
    let mut relations = Vec::new();
    for (i, vector) in vectors.into_iter().enumerate() {
        let Some(coefficients) = dependence.relation_or_insert(vector)? else {
            independent.push(i);
            continue;
        };
        let mut relation = vec![k.zero(); count];
        relation[i] = k.one();
        for (&j, c) in independent.iter().zip(coefficients) {
            relation[j] = c;
        }
        relations.push(relation);
    }
    Ok(relations)
}

fn padded<K: FiniteField>(f: &Univariate<K>, length: usize) -> Vec<K::Element> {
    let mut coefficients = f.coefficients().to_vec();
    coefficients.resize(length, f.ring().zero());
    coefficients
}

/// The first rows of `f` times a series without t.
fn scaled<K: Convolution>(
    k: &K,
    f: &Bivariate<K>,
    series: &[K::Element],
    precision: usize,
) -> Result<Bivariate<K>> {
    work::reserve(precision * f[0].len() * size_of::<K::Element>())?;
    let mut product = vec![vec![k.zero(); f[0].len()]; precision];
    for (m, row) in product.iter_mut().enumerate() {
        let places = (m + 1).saturating_sub(series.len())..f.len().min(m + 1);
        let terms = places.map(|i| (series[m - i].clone(), &f[i][..]));
        k.combine(row, &terms.collect::<Vec<_>>())?;
    }
    Ok(product)
}

/// `f` with y + a in place of y, by Ruffini's rule.
fn shifted<K: Convolution>(k: &K, mut f: Bivariate<K>, a: &K::Element) -> Result<Bivariate<K>> {
    for done in 0..f.len() {
        for i in (done + 1..f.len()).rev() {
            let (lower, higher) = f.split_at_mut(i);
            k.combine(&mut lower[i - 1], &[(a.clone(), &higher[0])])?;
        }
    }
    Ok(f)
}
