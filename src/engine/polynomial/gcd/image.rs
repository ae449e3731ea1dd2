//! The gcd of sheared polynomials over a large finite field, from gcds in t alone.

use crate::engine::Result;
use crate::engine::number::FiniteField;
use crate::engine::polynomial::images::{
    Bivariate, Multivariate, Point, Prober, Skeleton, nonzero_element,
};
use crate::engine::univariate::{Convolution, Univariate};

/// The values of y that one probe may pass over, before the probe itself counts as unlucky.
const MOST_UNLUCKY_VALUES: usize = 8;

/// Which of the two factors of f is interpolated: the one of lower degree.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    Gcd,
    Cofactor,
}

/// What one run found, which has yet to be proved.
pub(super) struct Image<K: FiniteField> {
    /// The degree in t of the gcd at the anchor. It is certain that the true one is no higher.
    pub(super) degree: usize,
    pub(super) part: Part,
    /// That part, up to a term.
    pub(super) polynomial: Multivariate<K>,
}

/// The leading coefficient of `f` in t must be a monomial. `None` if the points were unlucky.
pub(super) fn gcd<K: FiniteField + Convolution>(
    f: &Multivariate<K>,
    g: &Multivariate<K>,
    random: &mut fastrand::Rng,
) -> Result<Option<Image<K>>> {
    let point = Point::random(f.ring(), f.arity(), random);
    let mut f_prober = Prober::new(f, &point)?;
    let mut g_prober = Prober::new(g, &point)?;
    let f_image = f_prober.at_anchor()?;
    let common = f_image.fast_gcd(&g_prober.at_anchor()?)?;
    let degree = common.degree();
    let part = if 2 * degree > f_image.degree() {
        Part::Cofactor
    } else {
        Part::Gcd
    };
    let first = part.of(f_image, common)?;
    let mut polynomial = Multivariate::from_univariate(&first, f.arity());

    // A divisor of f that is free of t is a term.
    let variables = if first.degree() == 0 { 0 } else { f.arity() };
    let (lead, _) = f.leading_term();
    for (y, &exponent) in lead[..variables].iter().enumerate().skip(1) {
        f_prober.free_next_variable()?;
        g_prober.free_next_variable()?;
        let mut interpolation = Interpolation {
            degree,
            part,
            lead_exponent: match part {
                Part::Gcd => exponent.min(g_prober.degrees()[y]),
                Part::Cofactor => exponent,
            },
            points: f_prober.degrees()[y] as usize + 1,
            stops_early: true,
        };
        let mut skeleton = Skeleton::new(&polynomial, &point, y)?;
        for _ in 0..skeleton.probes_needed() {
            skeleton.next_probe()?;
            let pair = [f_prober.next_probe()?, g_prober.next_probe()?];
            let Some(image) = interpolation.run(f.ring(), &pair, random)? else {
                return Ok(None);
            };
            skeleton.record(&image)?;
        }
        let Some(extended) = skeleton.solve()? else {
            return Ok(None);
        };
        // An interpolation that stopped too soon can leave a false leading coefficient.
        let leading = extended
            .monomials()
            .filter(|m| m[0] as usize == first.degree());
        if leading.count() != 1 {
            return Ok(None);
        }
        polynomial = extended;
    }
    Ok(Some(Image {
        degree,
        part,
        polynomial,
    }))
}

impl Part {
    /// This part of `f`, monic, given the monic gcd.
    fn of<K: Convolution>(self, f: Univariate<K>, gcd: Univariate<K>) -> Result<Univariate<K>> {
        match self {
            Self::Gcd => Ok(gcd),
            Self::Cofactor => f.fast_divide(&gcd)?.quotient.monic(),
        }
    }
}

/// Newton's dense interpolation in y, at each probe for that variable.
struct Interpolation {
    /// The degree of the gcd in t.
    degree: usize,
    part: Part,
    /// The monic part times this power of y is a polynomial.
    lead_exponent: u32,
    /// How many values of y are enough.
    points: usize,
    /// The first probe stops when a further value changes nothing, and so finds `points`.
    stops_early: bool,
}

impl Interpolation {
    fn run<K: FiniteField + Convolution>(
        &mut self,
        k: &K,
        [f, g]: &[Bivariate<K>; 2],
        random: &mut fastrand::Rng,
    ) -> Result<Option<Bivariate<K>>> {
        let mut rows: Bivariate<K> = Vec::new();
        // The product of y − a over the values a so far.
        let mut nodes = Univariate::constant(k, k.one());
        let mut unlucky = 0;
        while rows.len() < self.points {
            let a = nonzero_element(k, random);
            let weight = nodes.homogeneous_value(&a, &k.one(), nodes.degree())?;
            let f_image = value_at(k, f, &a)?;
            let common = f_image.fast_gcd(&value_at(k, g, &a)?)?;
            if common.degree() != self.degree || k.is_zero(&weight) {
                unlucky += 1;
                if common.degree() < self.degree || unlucky > MOST_UNLUCKY_VALUES {
                    return Ok(None);
                }
                continue;
            }
            let image = self.part.of(f_image, common)?;
            let scale = k.neg(&k.pow(&a, self.lead_exponent)?);
            let error = value_at(k, &rows, &a)?.plus_multiple(scale, &image)?;
            if error.is_zero() && self.stops_early {
                self.points = rows.len();
                break;
            }
            rows.push(vec![k.zero(); image.degree() + 1]);
            let error = error.coefficients();
            let correction = k.neg(&k.inv(&weight)?);
            for (row, c) in rows.iter_mut().zip(nodes.coefficients()) {
                k.combine(&mut row[..error.len()], &[(k.mul(c, &correction)?, error)])?;
            }
            nodes = nodes.fast_mul(&Univariate::linear(k, k.one(), k.neg(&a)))?;
        }
        self.stops_early = false;
        Ok(Some(rows))
    }
}

/// The polynomial in t at y = a.
fn value_at<K: Convolution>(k: &K, f: &Bivariate<K>, a: &K::Element) -> Result<Univariate<K>> {
    let mut terms = Vec::with_capacity(f.len());
    let mut power = k.one();
    for row in f {
        let next = k.mul(&power, a)?;
        terms.push((std::mem::replace(&mut power, next), &row[..]));
    }
    let mut value = vec![k.zero(); f.first().map_or(0, Vec::len)];
    k.combine(&mut value, &terms)?;
    Ok(Univariate::new(k, value))
}
