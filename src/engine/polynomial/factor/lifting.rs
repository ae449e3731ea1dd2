//! Sparse Hensel lifting over a large finite field, after Monagan and Tuncer.
//!
//! The factors of f at an anchor take back one variable after another. At each probe of Zippel's
//! interpolation they are lifted in two variables only. Where a new variable shows that some belong
//! together, they are multiplied. So no point has to keep the pattern of the factors.

use super::bivariate::{Curve, Lifted};
use crate::engine::Result;
use crate::engine::number::FiniteField;
use crate::engine::polynomial::images::{Multivariate, Point, Prober, Skeleton};
use crate::engine::univariate::{Convolution, Univariate};

/// Candidates for the finest factors of a sheared `f` whose images at the anchor are products of
/// the coprime `images`. Each has the leading monomial of `f`, but for its power of t, and is
/// monic.
///
/// The candidates have yet to be multiplied out, but it is certain that `f` has no more such
/// factors than these. `None` if the point was unlucky.
pub(super) fn lift<K: FiniteField + Convolution>(
    f: &Multivariate<K>,
    point: &Point<K>,
    images: &[Univariate<K>],
) -> Result<Option<Vec<Multivariate<K>>>> {
    let widened = |g| Multivariate::from_univariate(g, f.arity());
    let mut factors: Vec<_> = images.iter().map(widened).collect();
    let mut prober = Prober::new(f, point)?;
    for y in 1..f.arity() {
        if factors.len() == 1 {
            break;
        }
        prober.free_next_variable()?;
        let stage = Stage {
            k: f.ring(),
            point,
            y,
        };
        let Some(extended) = stage.run(&mut prober, factors)? else {
            return Ok(None);
        };
        factors = extended;
    }
    if factors.len() == 1 {
        factors = vec![f.clone()];
    }
    let (lead, _) = f.leading_term();
    let aligned = factors.iter().map(|g| g.aligned_with(lead));
    Ok(aligned.collect::<Result<Vec<_>>>()?.into_iter().collect())
}

/// The return of the variable y.
struct Stage<'a, K: FiniteField> {
    k: &'a K,
    point: &'a Point<K>,
    y: usize,
}

impl<K: FiniteField + Convolution> Stage<'_, K> {
    /// The factors with y in them. If only one is left, it is returned without y.
    fn run(
        &self,
        prober: &mut Prober<'_, K>,
        mut factors: Vec<Multivariate<K>>,
    ) -> Result<Option<Vec<Multivariate<K>>>> {
        let a = &self.point.anchor[self.y];
        let first = Curve::new(self.k, prober.next_probe()?, a)?;
        let mut skeletons = self.skeletons(&factors)?;
        let images = next_images(&mut skeletons)?;
        let mut lifted = first.lift(&images)?;
        if let Lifted::TooFine = lifted {
            // A false factor at this point could make a true one seem irreducible.
            if self.y > 1 && !is_product(&prober.before_y()?, &factors)? {
                return Ok(None);
            }
            let Some(classes) = first.classes(&images)? else {
                return Ok(None);
            };
            if classes.len() == 1 {
                factors.truncate(1);
                return Ok(Some(factors));
            }
            let merged = |class: &Vec<usize>| product(class.iter().map(|&i| &factors[i]));
            factors = classes.iter().map(merged).collect::<Result<_>>()?;
            skeletons = self.skeletons(&factors)?;
            lifted = first.lift(&next_images(&mut skeletons)?)?;
        }
        let probes = skeletons.iter().map(Skeleton::probes_needed).max();
        for remaining in (0..probes.unwrap_or(0)).rev() {
            let Lifted::Factors(curves) = &lifted else {
                return Ok(None);
            };
            for (skeleton, curve) in skeletons.iter_mut().zip(curves) {
                skeleton.record(curve)?;
            }
            if remaining > 0 {
                let curve = Curve::new(self.k, prober.next_probe()?, a)?;
                lifted = curve.lift(&next_images(&mut skeletons)?)?;
            }
        }
        let solved = skeletons.into_iter().map(Skeleton::solve);
        Ok(solved.collect::<Result<Vec<_>>>()?.into_iter().collect())
    }

    fn skeletons(&self, factors: &[Multivariate<K>]) -> Result<Vec<Skeleton<K>>> {
        let skeleton = |g| Skeleton::new(g, self.point, self.y);
        factors.iter().map(skeleton).collect()
    }
}

fn next_images<K: FiniteField + Convolution>(
    skeletons: &mut [Skeleton<K>],
) -> Result<Vec<Univariate<K>>> {
    skeletons.iter_mut().map(Skeleton::next_probe).collect()
}

/// The product of one or more polynomials.
pub(super) fn product<'a, K: FiniteField>(
    mut factors: impl Iterator<Item = &'a Multivariate<K>>,
) -> Result<Multivariate<K>> {
    let first = factors.next().expect("there is a factor");
    factors.try_fold(first.clone(), |product, g| product.mul(g))
}

/// Whether `f` is the product of the factors, up to a term.
fn is_product<K: FiniteField>(f: &Multivariate<K>, factors: &[Multivariate<K>]) -> Result<bool> {
    let (lead, _) = f.leading_term();
    let found = product(factors.iter())?.aligned_with(lead)?;
    let wanted = f.aligned_with(lead)?;
    Ok(found.zip(wanted).is_some_and(|(g, h)| g.equals(&h)))
}
