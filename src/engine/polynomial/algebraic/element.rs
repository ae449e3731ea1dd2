//! A rational function of one root, and arithmetic among those of the same root.

use std::sync::{Arc, Mutex, PoisonError};

use crate::engine::number::ball::Ball;
use crate::engine::number::{self, Integers, Rationals};
use crate::engine::univariate::factor::over_integers;
use crate::engine::univariate::roots::{Root, Roots, raised};
use crate::engine::univariate::{Fraction, Integral, PerfectField, Univariate};
use crate::engine::work::Lazy;
use crate::engine::{Integer, Rational, Result};

type Dense = Univariate<Rationals>;

/// The precision at which numbers are first told apart.
pub(super) const FIRST_PRECISION: usize = 96;

/// Up to this degree a denominator is inverted, which gives each number one form. Beyond it the
/// inverse has far longer coefficients than the fraction.
const HIGHEST_INVERTED_DEGREE: usize = 12;

/// A squarefree polynomial that has no rational root.
#[derive(Debug)]
pub(crate) struct Modulus {
    polynomial: Integral,
    factors: Lazy<Vec<Integral>>,
    /// Whether it rests on random choices. Then so may what is derived from it.
    is_probable: bool,
}

impl Modulus {
    pub(crate) fn new(polynomial: Integral, is_probable: bool) -> Arc<Self> {
        Arc::new(Self {
            polynomial,
            factors: Lazy::default(),
            is_probable,
        })
    }

    pub(super) fn irreducible(polynomial: Integral) -> Arc<Self> {
        Arc::new(Self {
            factors: vec![polynomial.clone()].into(),
            polynomial,
            is_probable: false,
        })
    }

    fn factors(&self) -> Result<&[Integral]> {
        Ok(self.factors.get_or(|| over_integers(&self.polynomial))?)
    }
}

/// One root of a modulus.
#[derive(Debug)]
pub(crate) struct Generator {
    modulus: Arc<Modulus>,
    root: Root,
    /// The place of its minimal polynomial among the factors.
    factor: Lazy<usize>,
}

impl Generator {
    pub(crate) fn new(modulus: &Arc<Modulus>, root: Root) -> Arc<Self> {
        Arc::new(Self {
            modulus: modulus.clone(),
            root,
            factor: Lazy::default(),
        })
    }

    fn factor(&self) -> Result<usize> {
        let find = || vanishing(self.modulus.factors()?, |bits| self.root.enclose(bits));
        self.factor.get_or(find).copied()
    }

    fn minimal_polynomial(&self) -> Result<&Integral> {
        Ok(&self.modulus.factors()?[self.factor()?])
    }
}

/// The place of the only one of `factors` that is zero at a number. `enclose` gives discs around
/// that number, which shrink as the precision rises.
pub(super) fn vanishing(
    factors: &[Integral],
    enclose: impl Fn(usize) -> Result<Ball>,
) -> Result<usize> {
    only(factors, |factor, precision| {
        let value = factor.value_on(&enclose(precision)?, precision)?;
        Ok(value.may_be_zero())
    })
}

/// The place of the only candidate that `fits` at every precision.
pub(super) fn only<T>(candidates: &[T], fits: impl Fn(&T, usize) -> Result<bool>) -> Result<usize> {
    let mut places: Vec<usize> = (0..candidates.len()).collect();
    let mut precision = FIRST_PRECISION;
    while places.len() > 1 {
        for place in std::mem::take(&mut places) {
            if fits(&candidates[place], precision)? {
                places.push(place);
            }
        }
        precision *= 2;
    }
    Ok(places[0])
}

/// A fraction for the roots of one modulus.
#[derive(Debug)]
pub(crate) struct Formula {
    fraction: Fraction,
    /// What it becomes modulo each factor.
    reduced: Lazy<Vec<Lazy<Reduced>>>,
}

impl Formula {
    pub(crate) fn new(fraction: Fraction) -> Arc<Self> {
        Arc::new(Self {
            fraction,
            reduced: Lazy::default(),
        })
    }
}

/// A fraction whose parts have lower degrees than an irreducible modulus.
#[derive(Debug)]
struct Reduced {
    numerator: Dense,
    /// Monic.
    denominator: Dense,
    minimal: Lazy<Minimal>,
}

/// The minimal polynomial of an irrational number, with a positive leading coefficient.
#[derive(Debug)]
pub(super) struct Minimal {
    pub(super) polynomial: Integral,
    roots: Lazy<Roots>,
}

impl Minimal {
    pub(super) fn roots(&self) -> Result<&Roots> {
        self.roots.get_or(|| Roots::new(self.polynomial.clone()))
    }
}

impl Reduced {
    fn new(numerator: &Dense, denominator: &Dense, modulus: &Dense) -> Result<Self> {
        let one = Dense::constant(&Rationals, number::rational(1));
        let mut numerator = Rationals::product_modulo(numerator, &one, modulus)?;
        let mut denominator = Rationals::product_modulo(denominator, &one, modulus)?;
        if denominator.degree() > 0 && modulus.degree() <= HIGHEST_INVERTED_DEGREE {
            let inverse = denominator.extended_gcd(modulus)?.s;
            numerator = Rationals::product_modulo(&numerator, &inverse, modulus)?;
            denominator = one;
        }
        let unit = denominator.leading_coefficient().recip();
        Ok(Self {
            numerator: numerator.scaled(&unit)?,
            denominator: denominator.scaled(&unit)?,
            minimal: Lazy::default(),
        })
    }

    fn integral(&self) -> Result<Fraction> {
        let top = self.numerator.coefficients();
        let together = [top, self.denominator.coefficients()].concat();
        let (mut numerator, _scale) = number::primitive_part(&together)?;
        let denominator = numerator.split_off(top.len());
        Ok(Fraction {
            numerator: Univariate::new(&Integers, numerator),
            denominator: Univariate::new(&Integers, denominator),
        })
    }

    /// Whether `f` is zero at this number, by Horner's rule without division.
    fn is_root_of(&self, f: &Integral, modulus: &Dense) -> Result<bool> {
        let mut value = Dense::zero(&Rationals);
        let mut power = Dense::constant(&Rationals, number::rational(1));
        for c in f.coefficients().iter().rev() {
            value = Rationals::product_modulo(&value, &self.numerator, modulus)?;
            value = value.add(&power.scaled(&number::rational(c.clone()))?)?;
            power = Rationals::product_modulo(&power, &self.denominator, modulus)?;
        }
        Ok(value.is_zero())
    }
}

/// The value of a formula at a generator. It may be rational without anyone knowing yet.
#[derive(Debug)]
pub(crate) struct Element {
    generator: Arc<Generator>,
    formula: Arc<Formula>,
    /// The variable in which its minimal polynomial is written.
    pub(super) variable: Arc<str>,
    /// The narrowest disc so far, after the precision that it was asked for with.
    known: Mutex<(usize, Ball)>,
}

impl Element {
    pub(crate) fn new(generator: &Arc<Generator>, formula: &Arc<Formula>, variable: &str) -> Self {
        Self {
            generator: generator.clone(),
            formula: formula.clone(),
            variable: variable.into(),
            known: Mutex::default(),
        }
    }

    /// The `chosen` ones among the roots of an irreducible polynomial, whose leading coefficient is
    /// positive.
    pub(super) fn roots(
        roots: Roots,
        chosen: Vec<Root>,
        variable: &str,
    ) -> impl Iterator<Item = Self> {
        let polynomial = roots.polynomial().clone();
        let modulus = Modulus::irreducible(polynomial.clone());
        let fraction = Fraction {
            numerator: Univariate::linear(&Integers, Integer::ONE, Integer::ZERO),
            denominator: Univariate::constant(&Integers, Integer::ONE),
        };
        let roots = roots.into();
        let reduced = Reduced {
            numerator: fraction.numerator.over_rationals(),
            denominator: fraction.denominator.over_rationals(),
            minimal: Minimal { polynomial, roots }.into(),
        };
        let reduced = vec![reduced.into()].into();
        let formula = Arc::new(Formula { fraction, reduced });
        let element = move |root| Self::new(&Generator::new(&modulus, root), &formula, variable);
        chosen.into_iter().map(element)
    }

    pub(super) fn has_same_generator(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.generator, &other.generator)
    }

    pub(super) fn has_real_generator(&self) -> bool {
        self.generator.root.is_real()
    }

    /// A bound on its degree, and the bits in a coefficient of its modulus.
    pub(super) fn size(&self) -> (usize, usize) {
        let modulus = &self.generator.modulus.polynomial;
        (modulus.degree(), modulus.height())
    }

    pub(super) fn conjugate(&self) -> Self {
        let generator = Generator::new(&self.generator.modulus, self.generator.root.conjugate());
        Self::new(&generator, &self.formula, &self.variable)
    }

    /// A disc around the number, which shrinks to it as the precision rises.
    pub(super) fn enclose(&self, precision: usize) -> Result<Ball> {
        let mut known = self.known.lock().unwrap_or_else(PoisonError::into_inner);
        let fraction = &self.formula.fraction;
        let mut working = precision;
        while known.0 < precision {
            let root = self.generator.root.enclose(working)?;
            let bottom = fraction.denominator.value_on(&root, working)?;
            if bottom.accuracy() >= precision / 2 {
                let top = fraction.numerator.value_on(&root, working)?;
                let quotient = top.div(&bottom, working);
                *known = (precision, quotient.expect("the denominator is accurate"));
            }
            working = raised(working, &bottom, precision);
        }
        Ok(known.1.clone())
    }

    fn modulus(&self) -> Result<Dense> {
        Ok(self.generator.minimal_polynomial()?.over_rationals())
    }

    fn reduced(&self) -> Result<&Reduced> {
        let Formula { fraction, reduced } = &*self.formula;
        let factors = self.generator.modulus.factors()?;
        let slots = reduced.get_or(|| Ok(factors.iter().map(|_| Lazy::default()).collect()))?;
        slots[self.generator.factor()?].get_or(|| {
            let numerator = fraction.numerator.over_rationals();
            let denominator = fraction.denominator.over_rationals();
            Reduced::new(&numerator, &denominator, &self.modulus()?)
        })
    }

    /// The number, if it is rational. Then the numerator is a multiple of the denominator.
    pub(super) fn to_rational(&self) -> Result<Option<Rational>> {
        let reduced = self.reduced()?;
        let numerator = &reduced.numerator;
        if numerator.is_zero() {
            return Ok(Some(number::rational(0)));
        }
        let ratio = numerator.leading_coefficient();
        let is_multiple = numerator.degree() == reduced.denominator.degree()
            && reduced.denominator.scaled(ratio)? == *numerator;
        Ok(is_multiple.then(|| ratio.clone()))
    }

    /// The number must be irrational.
    pub(super) fn minimal(&self) -> Result<&Minimal> {
        let reduced = self.reduced()?;
        reduced.minimal.get_or(|| {
            let modulus = self.generator.minimal_polynomial()?;
            let is_probable = self.generator.modulus.is_probable;
            let accepts =
                |f: &Integral| Ok(is_probable || reduced.is_root_of(f, &self.modulus()?)?);
            Ok(Minimal {
                polynomial: reduced.integral()?.minimal_polynomial(modulus, accepts)?,
                roots: Lazy::default(),
            })
        })
    }

    /// `numerator / denominator` at the same generator.
    fn sibling(&self, numerator: &Dense, denominator: &Dense) -> Result<Self> {
        let reduced = Reduced::new(numerator, denominator, &self.modulus()?)?;
        let fraction = reduced.integral()?;
        number::check_bits(
            fraction
                .numerator
                .height()
                .max(fraction.denominator.height()) as f64,
        )?;
        let factors = self.generator.modulus.factors()?;
        let mut slots: Vec<Lazy<Reduced>> = factors.iter().map(|_| Lazy::default()).collect();
        slots[self.generator.factor()?] = reduced.into();
        let reduced = slots.into();
        let formula = Arc::new(Formula { fraction, reduced });
        Ok(Self::new(&self.generator, &formula, &self.variable))
    }

    /// `factor·self + addend`.
    pub(super) fn affine(&self, factor: &Rational, addend: &Rational) -> Result<Self> {
        let own = self.reduced()?;
        let numerator = own.numerator.scaled(factor)?;
        let numerator = numerator.add(&own.denominator.scaled(addend)?)?;
        self.sibling(&numerator, &own.denominator)
    }

    /// The number must not be zero.
    pub(super) fn inverse(&self) -> Result<Self> {
        let own = self.reduced()?;
        self.sibling(&own.denominator, &own.numerator)
    }

    /// The two must have the same generator.
    pub(super) fn add(&self, other: &Self) -> Result<Self> {
        let a = self.reduced()?;
        let b = other.reduced()?;
        if a.denominator == b.denominator {
            return self.sibling(&a.numerator.add(&b.numerator)?, &a.denominator);
        }
        let left = self.product(&a.numerator, &b.denominator)?;
        let right = self.product(&b.numerator, &a.denominator)?;
        let denominator = self.product(&a.denominator, &b.denominator)?;
        self.sibling(&left.add(&right)?, &denominator)
    }

    /// The two must have the same generator.
    pub(super) fn mul(&self, other: &Self) -> Result<Self> {
        let a = self.reduced()?;
        let b = other.reduced()?;
        let numerator = self.product(&a.numerator, &b.numerator)?;
        self.sibling(&numerator, &self.product(&a.denominator, &b.denominator)?)
    }

    fn product(&self, f: &Dense, g: &Dense) -> Result<Dense> {
        Rationals::product_modulo(f, g, &self.modulus()?)
    }
}
