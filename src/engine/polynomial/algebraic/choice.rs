//! Picking one root of a polynomial: by discs that close in on it, or by a number near it.

use super::element::{Element, only, vanishing};
use super::number::Algebraic;
use crate::engine::number::ball::Ball;
use crate::engine::number::{self, Number, Rationals};
use crate::engine::polynomial::field::Field;
use crate::engine::polynomial::one_variable::to_dense;
use crate::engine::univariate::factor::over_integers;
use crate::engine::univariate::roots::{Root, Roots};
use crate::engine::univariate::{Integral, Univariate};
use crate::engine::{Error, Exponents, Polynomial, Rational, Result, limits, work};

/// The bits beyond those of a point with which its distances from the roots are compared.
const DISTANCE_BITS: usize = 64;

/// The work that one distance counts as.
const DISTANCE_COST: usize = 500;

/// A complex number with rational parts, which stands for the root that is clearly nearest to it.
/// A real one stands for a real root.
pub(super) struct Hint {
    pub(super) re: Rational,
    pub(super) im: Rational,
}

impl Hint {
    pub(super) fn is_real(&self) -> bool {
        self.im.numer().is_zero()
    }

    /// The place of the candidate that is less than half as far away as every other one.
    pub(super) fn nearest<T>(
        &self,
        candidates: &[T],
        enclose: impl Fn(&T, usize) -> Result<Ball>,
    ) -> Result<Option<usize>> {
        let length = number::rational_bits(&self.re).max(number::rational_bits(&self.im));
        let precision = DISTANCE_BITS + 2 * length;
        let i = Ball {
            im: 1.into(),
            ..Ball::default()
        };
        let im = Ball::around(&self.im, precision).mul(&i);
        let point = Ball::around(&self.re, precision).add(&im);
        let mut gaps = Vec::new();
        for (place, candidate) in candidates.iter().enumerate() {
            work::spend(DISTANCE_COST)?;
            gaps.push((place, enclose(candidate, precision)?.sub(&point)));
        }
        gaps.sort_by(|(_, a), (_, b)| a.log2_size().total_cmp(&b.log2_size()));
        let Some(((place, least), others)) = gaps.split_first() else {
            return Ok(None);
        };
        let is_far = |(_, gap): &(usize, Ball)| {
            gap.accuracy() > DISTANCE_BITS / 8 && gap.log2_size() > least.log2_size() + 1.0
        };
        Ok(others.iter().all(is_far).then_some(*place))
    }
}

/// The real roots, or all of them.
pub(super) fn candidates(roots: &Roots, is_real: bool) -> Result<Vec<Root>> {
    let mut candidates = roots.real().to_vec();
    if !is_real {
        candidates.extend(roots.nonreal()?);
    }
    Ok(candidates)
}

/// The distinct irreducible factors, with positive leading coefficients.
fn irreducible_factors(f: &Integral) -> Result<Vec<Integral>> {
    let mut factors = Vec::new();
    for part in f.primitive_parts()? {
        factors.extend(
            over_integers(&part.polynomial)?
                .iter()
                .map(Integral::normalised),
        );
    }
    Ok(factors)
}

fn root_of_linear(f: &Integral) -> Algebraic {
    let root = number::fraction(-&f.coefficients()[0], f.leading_coefficient());
    Algebraic::rational(root)
}

impl Algebraic {
    /// The root of `f` that is nearest to `re + i·im`; the nearest real root if `im` is zero.
    ///
    /// `f` must be in one variable over ℚ. It is an error unless every other such root is more than
    /// twice as far away.
    ///
    /// ```
    /// use gbshell::{Algebraic, Ring};
    /// let f = "QQ[x]".parse::<Ring>()?.polynomial("x^3 - 2")?;
    /// let root = Algebraic::root_near(&f, &1.into(), &0.into())?;
    /// assert_eq!(root.to_decimal(6)?.to_string(), "1.25992");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn root_near(f: &Polynomial, re: &Number, im: &Number) -> Result<Self> {
        let ring = f.ring();
        let occurring: Vec<usize> = f.degrees().support().collect();
        let [x] = occurring[..] else {
            return Err(Error::undefined(
                "a root is taken of a polynomial in exactly one variable",
            ));
        };
        if f.degree() > Some(limits::DENSE_DEGREE as u64) {
            let limit = limits::DENSE_DEGREE;
            return Err(Error::Limit(format!(
                "the degree is past the limit of {limit}"
            )));
        }
        let f = f.with_rational_coefficients()?;
        let dense = to_dense(&Rationals, &f, x);
        let (integral, _scale) = Univariate::primitive_part_of(dense.coefficients())?;
        Self::root_of(&integral, re, im, &ring.variables()[x])
    }

    /// As [`Algebraic::root_near`], for a polynomial that is not constant.
    pub(crate) fn root_of(f: &Integral, re: &Number, im: &Number, variable: &str) -> Result<Self> {
        let hint = Hint {
            re: re.0.clone(),
            im: im.0.clone(),
        };
        let mut all = Vec::new();
        for factor in irreducible_factors(f)? {
            if factor.degree() == 1 {
                all.push(root_of_linear(&factor));
                continue;
            }
            let roots = Roots::new(factor)?;
            let candidates = candidates(&roots, hint.is_real())?;
            all.extend(Element::roots(roots, candidates, variable).map(Self::of));
        }
        if all.is_empty() {
            return Err(Error::undefined(
                "this polynomial has no real root; give the imaginary part too",
            ));
        }
        match hint.nearest(&all, Self::enclose)? {
            Some(place) => Ok(all.swap_remove(place)),
            None => Err(Error::undefined(
                "no root is clearly the nearest to this number; give more digits",
            )),
        }
    }

    /// The root of `f` that the discs of `enclose` shrink to as the precision rises.
    pub(super) fn identified(
        f: &Integral,
        is_real: bool,
        variable: &str,
        enclose: impl Fn(usize) -> Result<Ball>,
    ) -> Result<Self> {
        let mut factors = irreducible_factors(f)?;
        let factor = factors.swap_remove(vanishing(&factors, &enclose)?);
        if factor.degree() == 1 {
            return Ok(root_of_linear(&factor));
        }
        let roots = Roots::new(factor)?;
        let mut candidates = candidates(&roots, is_real)?;
        let place = only(&candidates, |root, precision| {
            Ok(root.enclose(precision)?.may_equal(&enclose(precision)?))
        })?;
        let mut chosen = Element::roots(roots, vec![candidates.swap_remove(place)], variable);
        Ok(Self::of(chosen.next().expect("one root was given")))
    }
}

impl Polynomial {
    /// The same polynomial over ℚ. It is an error if a coefficient is no rational number.
    pub(super) fn with_rational_coefficients(&self) -> Result<Self> {
        let is_rational = self.ring().field().characteristic().is_zero()
            && (0..self.len()).all(|term| self.rational_coefficient(term).is_some());
        if !is_rational {
            return Err(Error::undefined(
                "algebraic numbers go only with polynomials that have rational coefficients",
            ));
        }
        self.carried_to(&self.ring().with_field(Field::rationals())?)
    }
}
