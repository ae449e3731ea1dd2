//! Whether an ideal is radical, prime, primary or maximal, with a counterexample if it is not.

use super::algebra::{Algebra, Reduced};
use super::extension::{Extension, dependent_variables};
use super::passage::Passage;
use super::primary::Split;
use super::teller::Teller;
use crate::engine::ideal::dimension::smallest_cover;
use crate::engine::ideal::{Ideal, Options};
use crate::engine::polynomial::carry::leading_monomials;
use crate::engine::polynomial::monomial;
use crate::engine::{Caveats, Polynomial, Qualified, Result, number};

/// Whether an ideal has a property.
#[derive(Debug, Clone)]
pub enum Verdict {
    /// It has.
    Holds,
    /// It has not.
    Fails(Counterexample),
}

impl Verdict {
    /// Whether this is [`Verdict::Holds`].
    pub fn holds(&self) -> bool {
        matches!(self, Self::Holds)
    }
}

/// What shows that an ideal lacks a property. Tests of membership confirm it.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum Counterexample {
    /// The ideal is the whole ring.
    WholeRing,
    /// A polynomial is not in the ideal, but a power of it is.
    Nilpotent {
        /// The polynomial.
        element: Polynomial,
        /// The least exponent that takes it into the ideal.
        exponent: u32,
    },
    /// The product is in the ideal, but `first` is not, and no power of `second` is.
    ZeroDivisors {
        /// It is not in the ideal.
        first: Polynomial,
        /// It is not in the radical.
        second: Polynomial,
    },
    /// A polynomial is not in the ideal, and together they do not generate the whole ring.
    NonUnit(Polynomial),
}

impl Ideal {
    /// Whether the ideal is its own radical. If not, a [`Counterexample::Nilpotent`] shows it.
    pub fn is_radical(&self, options: &Options) -> Result<Qualified<Verdict>> {
        self.judged(options, |split, algebra, passage| {
            let radical = split.radical(algebra)?;
            nilpotent(&split.ideal, &radical, algebra, passage)
        })
    }

    /// Whether the ideal is proper, and holds a factor of each product that it holds.
    ///
    /// ```
    /// use gbshell::{Counterexample, Ideal, Options, Ring, Verdict};
    /// let ring: Ring = "QQ[x, y]".parse()?;
    /// let ideal = Ideal::new(&ring, ring.polynomials("x^2 - 2, y^2 - 2")?)?;
    /// let options = Options::default();
    /// let (verdict, _) = ideal.is_prime(&options)?.into_parts();
    /// let Verdict::Fails(Counterexample::ZeroDivisors { first, second }) = verdict else {
    ///     panic!()
    /// };
    /// assert!(ideal.contains(&first.mul(&second)?, &options)?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn is_prime(&self, options: &Options) -> Result<Qualified<Verdict>> {
        self.judged(options, |split, algebra, passage| match &split.primes[..] {
            [only] => nilpotent(&split.ideal, only, algebra, passage),
            _ => not_irreducible(split, algebra, passage),
        })
    }

    /// Whether the ideal is proper, and every zero divisor modulo it is nilpotent.
    pub fn is_primary(&self, options: &Options) -> Result<Qualified<Verdict>> {
        self.judged(options, |split, algebra, passage| match &split.primes[..] {
            [only] => embedded_zero_divisors(&split.ideal, only, algebra, passage),
            _ => not_irreducible(split, algebra, passage),
        })
    }

    /// Whether the quotient ring is a field. If the ideal is proper and not maximal, a
    /// [`Counterexample::NonUnit`] gives a larger proper ideal.
    pub fn is_maximal(&self, options: &Options) -> Result<Qualified<Verdict>> {
        options.qualified(|caveats| {
            let basis = self.any_basis(options)?.noted_in(caveats);
            let leading = leading_monomials(basis.elements());
            let Some(cover) = smallest_cover(self.ring().arity(), &leading)? else {
                return Ok(Verdict::Fails(Counterexample::WholeRing));
            };
            if let Some(free) = cover.iter().rposition(|&exponent| exponent == 0) {
                let f = self.non_unit_in(free, options, caveats)?;
                return Ok(Verdict::Fails(Counterexample::NonUnit(f)));
            }
            Ok(match self.is_prime(options)?.noted_in(caveats) {
                Verdict::Fails(
                    Counterexample::Nilpotent { element: f, .. }
                    | Counterexample::ZeroDivisors { second: f, .. },
                ) => Verdict::Fails(Counterexample::NonUnit(f)),
                other => other,
            })
        })
    }

    /// A polynomial in an independent variable that is no unit modulo the ideal. The variable takes
    /// all but finitely many values on the variety, so some integer or root of unity is one.
    fn non_unit_in(
        &self,
        x: usize,
        options: &Options,
        caveats: &mut Caveats,
    ) -> Result<Polynomial> {
        let ring = self.ring();
        let variable = Polynomial::variable(ring, x);
        let mut k: u32 = 0;
        loop {
            let integer = Polynomial::constant(ring, &number::rational(k))?;
            let power = variable.pow(monomial::exponent(u64::from(k) + 1)?)?;
            for f in [variable.sub(&integer)?, power.sub(&Polynomial::one(ring))?] {
                let larger = self.sum(&Self::new(ring, [f.clone()])?)?;
                let dimension = larger.dimension(options)?;
                if dimension.unqualified().is_some() {
                    dimension.noted_in(caveats);
                    return Ok(f);
                }
            }
            k += 1;
        }
    }

    fn judged(
        &self,
        options: &Options,
        judge: impl FnOnce(&Split<'_>, &mut Algebra<'_>, &Passage<'_>) -> Result<Verdict>,
    ) -> Result<Qualified<Verdict>> {
        self.in_working_ring(options, |generators, algebra, passage| {
            judge(
                &Split::new(generators, algebra, Teller::Silent)?,
                algebra,
                passage,
            )
        })
    }
}

/// The verdict on whether an ideal is its radical.
fn nilpotent(
    ideal: &Reduced,
    radical: &Reduced,
    algebra: &mut Algebra<'_>,
    passage: &Passage<'_>,
) -> Result<Verdict> {
    let Some(element) = algebra.first_outside(&radical.elements, ideal)? else {
        return Ok(Verdict::Holds);
    };
    let ideal = Ideal::new(&algebra.ring, ideal.elements.clone())?;
    let exponent = ideal.vanishing_power(&element, algebra.options, &mut algebra.caveats)?;
    let element = passage.back(&element)?;
    Ok(Verdict::Fails(Counterexample::Nilpotent {
        element,
        exponent,
    }))
}

/// The verdict against an ideal that has no minimal prime, or several.
fn not_irreducible(
    split: &Split<'_>,
    algebra: &mut Algebra<'_>,
    passage: &Passage<'_>,
) -> Result<Verdict> {
    let [first, second, ..] = &split.primes[..] else {
        return Ok(Verdict::Fails(Counterexample::WholeRing));
    };
    let separator = algebra.first_outside(&first.elements, second)?;
    zero_divisors(&split.ideal, separator, algebra, passage)
}

/// The verdict on whether an ideal with one minimal prime is primary.
fn embedded_zero_divisors(
    ideal: &Reduced,
    prime: &Reduced,
    algebra: &mut Algebra<'_>,
    passage: &Passage<'_>,
) -> Result<Verdict> {
    if ideal == prime {
        return Ok(Verdict::Holds);
    }
    let dependent = dependent_variables(prime, algebra.ring.arity())?;
    let exceptions = match Extension::new(ideal, &dependent, algebra)? {
        Some(extension) => extension.exceptions(algebra)?,
        None => Vec::new(),
    };
    zero_divisors(ideal, exceptions, algebra, passage)
}

/// Fails with the first of some polynomials outside the radical that is a zero divisor, if any is.
fn zero_divisors(
    ideal: &Reduced,
    candidates: impl IntoIterator<Item = Polynomial>,
    algebra: &mut Algebra<'_>,
    passage: &Passage<'_>,
) -> Result<Verdict> {
    for second in candidates {
        let quotient = algebra.quotient(ideal, &second)?;
        if let Some(first) = algebra.first_outside(&quotient.elements, ideal)? {
            return Ok(Verdict::Fails(Counterexample::ZeroDivisors {
                first: passage.back(&first)?,
                second: passage.back(&second)?,
            }));
        }
    }
    Ok(Verdict::Holds)
}
