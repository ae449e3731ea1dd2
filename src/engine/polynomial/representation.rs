//! How a polynomial is stored, built and inspected.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::field::{CoefficientField, Coefficients, FieldKind, Fraction, with_field};
use super::monomial;
use crate::engine::{Exponents, Monomial, Rational, Result, Ring, number, work};

/// A polynomial in a [`Ring`], with its terms falling in the ring's order. Cloning is cheap.
///
/// ```
/// let ring: gbshell::Ring = "QQ[x, y] deglex".parse()?;
/// let f = ring.polynomial("(x + y)^2 - 2xy")?;
/// assert_eq!(f.to_string(), "x^2 + y^2");
/// assert_eq!(f.degree(), Some(2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Polynomial(Arc<Inner>);

struct Inner {
    ring: Ring,
    monomials: Monomials,
    coefficients: Coefficients,
}

/// The exponent vectors of a polynomial's terms, laid end to end.
#[derive(Clone)]
pub(crate) enum Monomials {
    Own(Monomial),
    /// The polynomials of a large basis have most monomials in common, so they share one pool of
    /// vectors. `rows` gives each term's place in it.
    Pooled {
        pool: Arc<Vec<u32>>,
        rows: Arc<[u32]>,
    },
}

impl Polynomial {
    /// The terms must be falling and the coefficients nonzero.
    pub(crate) fn from_parts(
        ring: &Ring,
        monomials: Monomials,
        coefficients: Coefficients,
    ) -> Self {
        Self(Arc::new(Inner {
            ring: ring.clone(),
            monomials,
            coefficients,
        }))
    }

    /// The zero polynomial.
    pub fn zero(ring: &Ring) -> Self {
        with_field!(ring.field(), |k| Terms::new(ring, k).in_order())
    }

    /// The constant 1.
    pub fn one(ring: &Ring) -> Self {
        Self::from_monomial(ring, &monomial::one(ring.arity()))
    }

    pub(crate) fn from_monomial(ring: &Ring, monomial: &[u32]) -> Self {
        with_field!(ring.field(), |k| Self::from_term(
            ring,
            k,
            monomial,
            k.one()
        ))
    }

    pub(crate) fn from_term<K: CoefficientField>(
        ring: &Ring,
        k: &K,
        monomial: &[u32],
        coefficient: K::Element,
    ) -> Self {
        if k.is_zero(&coefficient) {
            return Terms::new(ring, k).in_order();
        }
        Self::from_parts(
            ring,
            Monomials::Own(monomial.into()),
            k.wrap(vec![coefficient]),
        )
    }

    pub(crate) fn variable(ring: &Ring, index: usize) -> Self {
        Self::from_monomial(ring, &monomial::power(ring.arity(), index, 1))
    }

    /// The variable, parameter or adjoined root of this name.
    pub(crate) fn named(ring: &Ring, name: &str) -> Option<Self> {
        if let Some(index) = ring.position(name) {
            return Some(Self::variable(ring, index));
        }
        let one = monomial::one(ring.arity());
        match ring.field().kind() {
            FieldKind::Functions(k) => {
                let symbol = Fraction::whole(Self::named(k.ring(), name)?);
                Some(Self::from_term(ring, k, &one, symbol))
            }
            FieldKind::Extension(k) => {
                (k.name() == name).then(|| Self::from_term(ring, k, &one, k.generator()))
            }
            FieldKind::Rationals | FieldKind::Word(_) | FieldKind::Big(_) => None,
        }
    }

    pub(crate) fn constant(ring: &Ring, value: &Rational) -> Result<Self> {
        with_field!(ring.field(), |k| Ok(Self::from_term(
            ring,
            k,
            &monomial::one(ring.arity()),
            k.rational(value)?
        )))
    }

    /// The ring that the polynomial belongs to.
    #[inline]
    pub fn ring(&self) -> &Ring {
        &self.0.ring
    }

    /// The number of terms.
    #[inline]
    pub(crate) fn len(&self) -> usize {
        match &self.0.coefficients {
            Coefficients::Rational(elements) => elements.len(),
            Coefficients::Word(elements) => elements.len(),
            Coefficients::Big(elements) => elements.len(),
            Coefficients::Algebraic(elements) => elements.len(),
            Coefficients::Function(elements) => elements.len(),
        }
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.len() == 0
    }

    pub(crate) fn is_constant(&self) -> bool {
        self.is_zero() || self.leading_monomial().is_one()
    }

    pub(crate) fn is_monic(&self) -> bool {
        with_field!(self.ring().field(), |k| self.elements(k).first()
            == Some(&k.one()))
    }

    pub(crate) fn is_one(&self) -> bool {
        self.is_constant() && self.is_monic()
    }

    /// Whether this is one term with coefficient 1.
    pub(crate) fn is_monomial(&self) -> bool {
        self.len() == 1 && self.is_monic()
    }

    /// The index of the variable that this polynomial is.
    pub(crate) fn as_variable(&self) -> Option<usize> {
        if !self.is_monomial() || self.leading_monomial().degree() != 1 {
            return None;
        }
        self.leading_monomial().support().next()
    }

    /// The value of a constant of the prime field; in GF(p), its representative nearest to zero.
    pub(crate) fn as_rational(&self) -> Option<Rational> {
        if self.is_zero() {
            Some(number::rational(0))
        } else if self.is_constant() {
            self.rational_coefficient(0)
        } else {
            None
        }
    }

    /// The coefficient of a term, as [`Self::as_rational`] gives it.
    pub(crate) fn rational_coefficient(&self, term: usize) -> Option<Rational> {
        match self.coefficients() {
            Coefficients::Rational(elements) => Some(elements[term].clone()),
            Coefficients::Word(elements) => Some(number::rational(elements[term])),
            Coefficients::Big(elements) => Some(number::rational(elements[term].clone())),
            Coefficients::Algebraic(elements) => elements[term].as_rational(),
            Coefficients::Function(elements) => {
                let fraction = &elements[term];
                if !fraction.denominator.is_one() {
                    return None;
                }
                fraction.numerator.as_rational()
            }
        }
    }

    /// Whether a coefficient depends on a parameter.
    pub(crate) fn has_parameters(&self) -> bool {
        let is_number = |c: &Fraction| c.numerator.is_constant() && c.denominator.is_constant();
        match self.coefficients() {
            Coefficients::Function(fractions) => !fractions.iter().all(is_number),
            Coefficients::Rational(_)
            | Coefficients::Word(_)
            | Coefficients::Big(_)
            | Coefficients::Algebraic(_) => false,
        }
    }

    pub(crate) fn storage(&self) -> &Monomials {
        &self.0.monomials
    }

    #[inline]
    pub(crate) fn coefficients(&self) -> &Coefficients {
        &self.0.coefficients
    }

    #[inline]
    pub(crate) fn elements<K: CoefficientField>(&self, k: &K) -> &[K::Element] {
        k.view(&self.0.coefficients)
    }

    #[inline]
    pub(crate) fn monomial(&self, term: usize) -> &[u32] {
        let n = self.ring().arity();
        match &self.0.monomials {
            Monomials::Own(exponents) => &exponents[term * n..][..n],
            Monomials::Pooled { pool, rows } => &pool[rows[term] as usize * n..][..n],
        }
    }

    /// The exponent vector of each term, leading term first, with the variables as declared.
    pub fn monomials(&self) -> impl DoubleEndedIterator<Item = &[u32]> + ExactSizeIterator {
        (0..self.len()).map(|term| self.monomial(term))
    }

    /// The leading monomial of a nonzero polynomial.
    #[inline]
    pub(crate) fn leading_monomial(&self) -> &[u32] {
        self.monomial(0)
    }

    pub(crate) fn has_same_monomials(&self, other: &Self) -> bool {
        match (self.storage(), other.storage()) {
            (
                Monomials::Pooled {
                    pool: a,
                    rows: left,
                },
                Monomials::Pooled {
                    pool: b,
                    rows: right,
                },
            ) if Arc::ptr_eq(a, b) => Arc::ptr_eq(left, right) || left == right,
            _ => self.monomials().eq(other.monomials()),
        }
    }

    /// The total degree; `None` for zero.
    pub fn degree(&self) -> Option<u64> {
        self.monomials().map(Exponents::degree).max()
    }

    /// Whether all terms have one total degree.
    pub(crate) fn is_homogeneous(&self) -> bool {
        let degree = self.degree();
        self.monomials().all(|m| Some(m.degree()) == degree)
    }

    /// The highest exponent of each variable.
    pub(crate) fn degrees(&self) -> Monomial {
        let mut degrees = monomial::one(self.ring().arity());
        for m in self.monomials() {
            for (degree, &exponent) in degrees.iter_mut().zip(m) {
                *degree = exponent.max(*degree);
            }
        }
        degrees
    }

    /// The terms, leading term first.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = Polynomial> + '_ {
        (0..self.len()).map(|term| self.term(term))
    }

    pub(crate) fn term(&self, term: usize) -> Self {
        self.coefficient_times(term, self.monomial(term))
    }

    /// The coefficient of a term, as a constant.
    pub(crate) fn coefficient(&self, term: usize) -> Self {
        self.coefficient_times(term, &monomial::one(self.ring().arity()))
    }

    fn coefficient_times(&self, term: usize, monomial: &[u32]) -> Self {
        with_field!(self.ring().field(), |k| {
            let coefficient = self.elements(k)[term].to_owned();
            Self::from_term(self.ring(), k, monomial, coefficient)
        })
    }

    /// The place of the term with this monomial, if there is one.
    pub(crate) fn place_of(&self, monomial: &[u32]) -> Option<usize> {
        self.monomials().position(|m| m == monomial)
    }

    /// The coefficient of a monomial, as a constant polynomial.
    pub(crate) fn coefficient_of(&self, monomial: &[u32]) -> Self {
        match self.place_of(monomial) {
            Some(term) => self.coefficient(term),
            None => Self::zero(self.ring()),
        }
    }

    /// The leading term; zero for zero.
    pub fn leading_term(&self) -> Self {
        if self.is_zero() {
            self.clone()
        } else {
            self.term(0)
        }
    }

    /// The leading coefficient, as a constant; zero for zero.
    pub fn leading_coefficient(&self) -> Self {
        if self.is_zero() {
            self.clone()
        } else {
            self.coefficient(0)
        }
    }

    /// The bits in the longest numerator or denominator.
    pub(crate) fn coefficient_bits(&self) -> usize {
        let longest = match self.coefficients() {
            Coefficients::Rational(elements) => elements.iter().map(number::rational_bits).max(),
            Coefficients::Word(elements) => elements.iter().map(|&c| number::bits(&c.into())).max(),
            Coefficients::Big(elements) => elements.iter().map(number::bits).max(),
            Coefficients::Algebraic(elements) => elements.iter().map(Self::coefficient_bits).max(),
            Coefficients::Function(elements) => elements
                .iter()
                .map(|c| {
                    c.numerator
                        .coefficient_bits()
                        .max(c.denominator.coefficient_bits())
                })
                .max(),
        };
        longest.unwrap_or(0)
    }
}

impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        let same_coefficients = || match (self.coefficients(), other.coefficients()) {
            // `Ratio` compares by continued fractions, which lowest terms make needless.
            (Coefficients::Rational(a), Coefficients::Rational(b)) => a
                .iter()
                .map(|q| (q.numer(), q.denom()))
                .eq(b.iter().map(|q| (q.numer(), q.denom()))),
            (a, b) => a == b,
        };
        Arc::ptr_eq(&self.0, &other.0)
            || (self.len() == other.len()
                && self.ring() == other.ring()
                && self.has_same_monomials(other)
                && same_coefficients())
    }
}

impl Eq for Polynomial {}

impl Hash for Polynomial {
    fn hash<H: Hasher>(&self, state: &mut H) {
        for m in self.monomials() {
            m.hash(state);
        }
        // `Ratio` hashes by continued fractions too.
        let Coefficients::Rational(elements) = self.coefficients() else {
            return self.coefficients().hash(state);
        };
        for q in elements {
            (q.numer(), q.denom()).hash(state);
        }
    }
}

/// A polynomial under construction, term by term.
pub(crate) struct Terms<'a, K: CoefficientField> {
    ring: &'a Ring,
    k: &'a K,
    exponents: Vec<u32>,
    coefficients: Vec<K::Element>,
}

impl<'a, K: CoefficientField> Terms<'a, K> {
    pub(crate) fn new(ring: &'a Ring, k: &'a K) -> Self {
        Self {
            ring,
            k,
            exponents: Vec::new(),
            coefficients: Vec::new(),
        }
    }

    /// Adds a term, unless its coefficient is zero.
    #[inline]
    pub(crate) fn push(&mut self, monomial: &[u32], coefficient: K::Element) {
        if !self.k.is_zero(&coefficient) {
            self.exponents.extend_from_slice(monomial);
            self.coefficients.push(coefficient);
        }
    }

    /// The polynomial, when the terms were pushed strictly falling.
    pub(crate) fn in_order(self) -> Polynomial {
        debug_assert!(self.is_falling(), "the terms were not pushed in order");
        Polynomial::from_parts(
            self.ring,
            Monomials::Own(self.exponents.into()),
            self.k.wrap(self.coefficients),
        )
    }

    fn is_falling(&self) -> bool {
        let monomials = self.exponents.chunks(self.ring.arity());
        monomials.is_sorted_by(|a, b| self.ring.compare(a, b).is_gt())
    }

    /// The sum of terms that were pushed in any order.
    pub(crate) fn sum(mut self) -> Result<Polynomial> {
        work::spend(self.exponents.len())?;
        if self.is_falling() {
            return Ok(self.in_order());
        }
        let k = self.k;
        let n = self.ring.arity();
        let order = self.ring.comparator();
        let monomial = |term: u32| &self.exponents[term as usize * n..][..n];
        let mut falling: Vec<u32> = (0..self.coefficients.len() as u32).collect();
        order.sort_falling(&mut falling, |term| order.key(monomial(term)), monomial);

        let mut result = Self::new(self.ring, k);
        for like_terms in falling.chunk_by(|&a, &b| monomial(a) == monomial(b)) {
            let first = like_terms[0];
            let mut total = std::mem::replace(&mut self.coefficients[first as usize], k.zero());
            for &term in &like_terms[1..] {
                work::spend(k.cost(&total))?;
                total = k.add(&total, &self.coefficients[term as usize])?;
            }
            result.push(monomial(first), total);
        }
        Ok(result.in_order())
    }
}
