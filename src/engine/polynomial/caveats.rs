//! What a result rests on besides its input: random choices, rounded numbers, and conditions on
//! parameters.
//!
//! A computation over a field of parameters is the computation at a point, as long as it takes the
//! same branches there. It branches on which term leads a polynomial that it divides by, and on
//! whether a polynomial that decides a verdict is zero. So those are the places that take a
//! [`Caveats`] to write to, and each operation returns what was written beside its value.

use super::field::{CoefficientField, Coefficients, Fraction};
use super::representation::Polynomial;
use crate::engine::{Error, Result};

/// What a result rests on besides its input.
#[derive(Debug, Clone, Default)]
pub struct Caveats {
    pub(crate) probable: bool,
    pub(crate) rounded: bool,
    /// Distinct, monic and not constant. A value that was carried from another field may bring
    /// conditions on that field's parameters.
    pub(crate) nonzero: Vec<Polynomial>,
}

impl Caveats {
    /// Whether the result rests on random choices.
    pub fn is_probable(&self) -> bool {
        self.probable
    }

    /// Polynomials in the parameters. The result holds at all values where none of them vanishes.
    pub fn assumed_nonzero(&self) -> &[Polynomial] {
        &self.nonzero
    }

    /// Whether the result is certain, and holds at all values of the parameters.
    pub fn is_empty(&self) -> bool {
        !self.probable && !self.rounded && self.nonzero.is_empty()
    }

    /// Takes on everything that `other` holds.
    pub fn include(&mut self, other: &Self) {
        self.probable |= other.probable;
        self.rounded |= other.rounded;
        for condition in &other.nonzero {
            self.insert(condition.clone());
        }
    }

    /// The caveats as they follow a statement in a message; nothing if there are none.
    pub(crate) fn aside(&self) -> String {
        let mut parts = Vec::new();
        if self.probable {
            parts.push("probable".to_string());
        }
        if self.rounded {
            parts.push("from rounded numbers".to_string());
        }
        if !self.nonzero.is_empty() {
            let conditions: Vec<String> =
                self.nonzero.iter().map(|f| format!("{f} != 0")).collect();
            parts.push(format!("assuming {}", conditions.join(", ")));
        }
        if parts.is_empty() {
            return String::new();
        }
        format!(" ({})", parts.join("; "))
    }

    /// An error that states a result, with the caveats after it. Other errors are unchanged.
    pub(crate) fn qualifying(&self, error: Error) -> Error {
        match error {
            Error::NoFiniteBasis(reason) => Error::NoFiniteBasis(reason + &self.aside()),
            other => other,
        }
    }

    fn insert(&mut self, condition: Polynomial) {
        if !self.nonzero.contains(&condition) {
            self.nonzero.push(condition);
        }
    }

    /// Assumes that a polynomial in the parameters does not vanish.
    pub(crate) fn assume_nonzero(&mut self, condition: &Polynomial) -> Result<()> {
        if !condition.is_constant() {
            self.insert(condition.monic()?);
        }
        Ok(())
    }

    fn assume_fraction(&mut self, fraction: &Fraction) -> Result<()> {
        self.assume_nonzero(&fraction.numerator)?;
        self.assume_nonzero(&fraction.denominator)
    }

    /// Assumes that a nonzero element of the field stays defined and nonzero.
    pub(crate) fn assume_invertible<K: CoefficientField>(
        &mut self,
        k: &K,
        element: &K::Element,
    ) -> Result<()> {
        match fractions(&k.wrap(vec![element.clone()])).first() {
            Some(fraction) => self.assume_fraction(fraction),
            None => Ok(()),
        }
    }

    /// Assumes that no denominator in `f` vanishes.
    pub(crate) fn assume_defined(&mut self, f: &Polynomial) -> Result<()> {
        for fraction in fractions(f.coefficients()) {
            self.assume_nonzero(&fraction.denominator)?;
        }
        Ok(())
    }

    /// Assumes that `f` keeps one of its terms.
    pub(crate) fn assume_term(&mut self, f: &Polynomial, term: usize) -> Result<()> {
        match fractions(f.coefficients()).get(term) {
            Some(fraction) => self.assume_fraction(fraction),
            None => Ok(()),
        }
    }

    /// Assumes that `f` keeps its leading term, if it has one.
    pub(crate) fn assume_leading_term(&mut self, f: &Polynomial) -> Result<()> {
        self.assume_term(f, 0)
    }

    /// Assumes that `f` keeps all its terms.
    pub(crate) fn assume_terms(&mut self, f: &Polynomial) -> Result<()> {
        for fraction in fractions(f.coefficients()) {
            self.assume_fraction(fraction)?;
        }
        Ok(())
    }

    /// The greatest value that `measure` takes on the monomials of `f`, which is assumed to keep a
    /// term that has it. The zero polynomial has none.
    pub(crate) fn greatest(
        &mut self,
        f: &Polynomial,
        measure: impl Fn(&[u32]) -> u64,
    ) -> Result<Option<u64>> {
        let greatest = f.monomials().map(&measure).max();
        let witnesses = fractions(f.coefficients())
            .iter()
            .zip(f.monomials())
            .filter(|(_, m)| Some(measure(m)) == greatest);
        self.assume_simplest(witnesses.map(|(fraction, _)| fraction))?;
        Ok(greatest)
    }

    /// Assumes that one of some coefficients does not vanish.
    fn assume_simplest<'a>(
        &mut self,
        coefficients: impl Iterator<Item = &'a Fraction>,
    ) -> Result<()> {
        let numerators = coefficients.map(|c| &c.numerator);
        match numerators.min_by_key(|c| (c.degree(), c.len())) {
            Some(simplest) => self.assume_nonzero(simplest),
            None => Ok(()),
        }
    }

    /// Assumes that one of the polynomials, which are not all zero, stays nonzero.
    pub(crate) fn assume_any_nonzero(&mut self, polynomials: &[Polynomial]) -> Result<()> {
        self.assume_simplest(polynomials.iter().flat_map(|f| fractions(f.coefficients())))
    }

    /// The monic multiple of `f`, which is assumed to keep its leading term.
    pub(crate) fn monic(&mut self, f: &Polynomial) -> Result<Polynomial> {
        self.assume_leading_term(f)?;
        f.monic()
    }

    /// Whether `f` is not zero. If so, it is assumed to stay so, by its simplest coefficient.
    pub(crate) fn is_nonzero(&mut self, f: &Polynomial) -> Result<bool> {
        self.assume_simplest(fractions(f.coefficients()).iter())?;
        Ok(!f.is_zero())
    }

    /// Whether two polynomials differ. If so, they are assumed to go on differing.
    pub(crate) fn differ(&mut self, f: &Polynomial, g: &Polynomial) -> Result<bool> {
        if f.ring().field().parameter_ring().is_none() {
            return Ok(f != g);
        }
        self.is_nonzero(&f.sub(g)?)
    }
}

/// The coefficients if they can depend on parameters, and else none.
fn fractions(coefficients: &Coefficients) -> &[Fraction] {
    match coefficients {
        Coefficients::Function(fractions) => fractions,
        Coefficients::Rational(_)
        | Coefficients::Word(_)
        | Coefficients::Big(_)
        | Coefficients::Algebraic(_) => &[],
    }
}

/// A value together with what it rests on. Every way to take the value out deals with the caveats.
///
/// ```
/// use gbshell::{Caveats, Ideal, Options, Ring};
/// let ring: Ring = "QQ(a)[x]".parse()?;
/// let ideal = Ideal::new(&ring, ring.polynomials("a*x")?)?;
/// let answer = ideal.has_member(&ring.polynomial("x")?, &Options::default())?;
/// assert_eq!(answer.clone().certain(), None);
///
/// let mut caveats = Caveats::default();
/// assert!(answer.noted_in(&mut caveats));
/// assert_eq!(caveats.assumed_nonzero()[0].to_string(), "a");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone)]
#[must_use]
pub struct Qualified<T> {
    value: T,
    caveats: Caveats,
}

impl<T> Qualified<T> {
    pub(crate) fn new(value: T, caveats: Caveats) -> Self {
        Self { value, caveats }
    }

    /// A value that rests on nothing.
    pub(crate) fn exact(value: T) -> Self {
        Self::new(value, Caveats::default())
    }

    /// The value of a computation, with the caveats that it writes down.
    pub(crate) fn collect(computation: impl FnOnce(&mut Caveats) -> Result<T>) -> Result<Self> {
        let mut caveats = Caveats::default();
        let value = computation(&mut caveats)?;
        Ok(Self { value, caveats })
    }

    /// What the value rests on.
    pub fn caveats(&self) -> &Caveats {
        &self.caveats
    }

    /// The value, if it rests on nothing.
    pub fn certain(self) -> Option<T> {
        self.caveats.is_empty().then_some(self.value)
    }

    /// The value. What it rests on is added to `caveats`.
    pub fn noted_in(self, caveats: &mut Caveats) -> T {
        caveats.include(&self.caveats);
        self.value
    }

    /// The value, and what it rests on.
    pub fn into_parts(self) -> (T, Caveats) {
        (self.value, self.caveats)
    }

    /// A function of the value, which rests on the same.
    pub fn map<U>(self, function: impl FnOnce(T) -> U) -> Qualified<U> {
        Qualified::new(function(self.value), self.caveats)
    }

    /// A further computation on the value, which rests on the same and on what it adds.
    pub(crate) fn and_then<U>(
        self,
        computation: impl FnOnce(T, &mut Caveats) -> Result<U>,
    ) -> Result<Qualified<U>> {
        Qualified::collect(|caveats| {
            let value = self.noted_in(caveats);
            computation(value, caveats)
        })
    }

    /// The value without its caveats. It is for choosing a route, for a candidate that is then
    /// verified, and for a caller that states the caveats in another way.
    pub(crate) fn unqualified(&self) -> &T {
        &self.value
    }

    /// As [`Self::unqualified`], by value.
    pub(crate) fn into_unqualified(self) -> T {
        self.value
    }
}

/// Whether a result may rest on random choices.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Proof {
    Optional,
    Required,
}
