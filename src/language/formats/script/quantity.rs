//! The numbers, polynomials and ideals of a script, and the arithmetic on which Singular and
//! Macaulay2 agree.

use crate::engine::ideal::Ideal;
use crate::engine::polynomial::monomial;
use crate::engine::{Integer, Polynomial, Rational, Ring, limits, number, work};
use crate::language::syntax::{Failure, Outcome};

/// The work that is counted for each operation, so that reading a long file can be interrupted.
const OPERATION_COST: usize = 50;

/// How the generators here compare with those that the other program holds. The ideal is the same.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Listing {
    /// They are the same, in the same order.
    Exact,
    /// It may have dropped or moved some, as in a sum or a product.
    Rearranged,
    /// It has computed others, such as a Gröbner basis.
    Basis,
}

#[derive(Clone)]
pub(crate) struct Generators {
    pub(crate) ideal: Ideal,
    pub(crate) listing: Listing,
}

impl Generators {
    /// The ideal that polynomials and ideals generate together.
    pub(crate) fn of(ring: &Ring, items: Vec<Quantity>) -> Outcome<Self> {
        if let [Quantity::Ideal(only)] = &items[..] {
            return Ok(only.clone());
        }
        let mut polynomials = Vec::new();
        let mut listing = Listing::Exact;
        for item in items {
            let Quantity::Ideal(part) = item else {
                polynomials.push(item.polynomial(ring)?);
                continue;
            };
            if part.listing != Listing::Exact {
                listing = Listing::Rearranged;
            }
            polynomials.extend_from_slice(part.ideal.generators());
            check_count(polynomials.len())?;
        }
        work::spend(polynomials.len())?;
        let ideal = Ideal::new(ring, polynomials)?;
        Ok(Self { ideal, listing })
    }

    pub(crate) fn exactly(ring: &Ring, polynomials: Vec<Polynomial>) -> Outcome<Self> {
        Ok(Self {
            ideal: Ideal::new(ring, polynomials)?,
            listing: Listing::Exact,
        })
    }

    pub(crate) fn listed_as(self, listing: Listing) -> Self {
        Self { listing, ..self }
    }

    /// The generators, for what depends on their number or their order.
    pub(crate) fn exact(&self) -> Outcome<&[Polynomial]> {
        if self.listing != Listing::Exact {
            let message = "this depends on which generators the script has computed";
            return Err(Failure::new(message));
        }
        Ok(self.ideal.generators())
    }

    /// The ideal whose generators are the images of these.
    pub(crate) fn mapped(
        &self,
        ring: &Ring,
        image: impl Fn(&Polynomial) -> Outcome<Polynomial>,
    ) -> Outcome<Self> {
        let images = self.ideal.generators().iter().map(image);
        let images = Self::exactly(ring, images.collect::<Outcome<_>>()?)?;
        Ok(match self.listing {
            Listing::Exact => images,
            Listing::Rearranged | Listing::Basis => images.listed_as(Listing::Rearranged),
        })
    }
}

pub(crate) fn check_count(count: usize) -> Outcome<()> {
    if count > limits::ELEMENTS {
        let message = format!("this is past the limit of {} elements", limits::ELEMENTS);
        return Err(Failure::limit(message));
    }
    Ok(())
}

#[derive(Clone)]
pub(crate) enum Quantity {
    Integer(Integer),
    /// A number of the rationals' type, even if it is whole.
    Fraction(Rational),
    Polynomial(Polynomial),
    Ideal(Generators),
}

impl Quantity {
    pub(crate) fn ring(&self) -> Option<&Ring> {
        match self {
            Self::Integer(_) | Self::Fraction(_) => None,
            Self::Polynomial(f) => Some(f.ring()),
            Self::Ideal(generators) => Some(generators.ideal.ring()),
        }
    }

    pub(crate) fn polynomial(self, ring: &Ring) -> Outcome<Polynomial> {
        if let Self::Polynomial(f) = self {
            ring.check_same(f.ring())?;
            return Ok(f);
        }
        Ok(Polynomial::constant(ring, &self.rational()?)?)
    }

    fn rational(self) -> Outcome<Rational> {
        match self {
            Self::Integer(n) => Ok(number::rational(n)),
            Self::Fraction(q) => Ok(q),
            Self::Polynomial(_) => Err(Failure::new("expected a number, found a polynomial")),
            Self::Ideal(_) => Err(Failure::new("expected a polynomial, found an ideal")),
        }
    }

    /// A whole number that fits `T`.
    pub(crate) fn small<T: TryFrom<Integer>>(&self, wanted: &str) -> Outcome<T> {
        let Self::Integer(n) = self else {
            return Err(Failure::new(format!("{wanted} must be a whole number")));
        };
        match T::try_from(n.clone()) {
            Ok(small) => Ok(small),
            Err(_) if number::is_negative(n) => Err(Failure::new(format!(
                "{wanted} cannot be this negative number"
            ))),
            Err(_) => Err(Failure::limit(format!(
                "this is past the limit for {wanted}"
            ))),
        }
    }

    pub(crate) fn is_ideal(&self) -> bool {
        matches!(self, Self::Ideal(_))
    }

    pub(crate) fn negated(self) -> Outcome<Self> {
        Ok(match self {
            Self::Integer(n) => Self::Integer(-n),
            Self::Polynomial(f) => Self::Polynomial(f.neg()),
            other => Self::Fraction(-other.rational()?),
        })
    }

    /// The sum of all the terms at once, so that a long polynomial is sorted only once.
    pub(crate) fn sum(terms: Vec<Self>) -> Outcome<Self> {
        let Some(ring) = terms.iter().find_map(Self::ring).cloned() else {
            let are_whole = terms.iter().all(|term| matches!(term, Self::Integer(_)));
            let mut sum = number::rational(0);
            for term in terms {
                work::spend(OPERATION_COST)?;
                sum += term.rational()?;
            }
            return Self::number(sum, are_whole);
        };
        if terms.iter().any(Self::is_ideal) {
            let sum = Generators::of(&ring, terms)?;
            return Ok(Self::Ideal(sum.listed_as(Listing::Rearranged)));
        }
        let terms = terms.into_iter().map(|term| term.polynomial(&ring));
        let terms = terms.collect::<Outcome<Vec<_>>>()?;
        Ok(Self::Polynomial(Polynomial::sum(&ring, &terms)?))
    }

    pub(crate) fn times(self, other: Self) -> Outcome<Self> {
        work::spend(OPERATION_COST)?;
        let Some(ring) = self.ring().or(other.ring()).cloned() else {
            let are_whole = matches!((&self, &other), (Self::Integer(_), Self::Integer(_)));
            return Self::number(self.rational()? * other.rational()?, are_whole);
        };
        if self.is_ideal() || other.is_ideal() {
            let left = Generators::of(&ring, vec![self])?;
            let right = Generators::of(&ring, vec![other])?;
            return Ok(Self::rearranged(left.ideal.product(&right.ideal)?));
        }
        let product = self
            .polynomial(&ring)?
            .checked_mul(&other.polynomial(&ring)?)?;
        Self::checked(product)
    }

    /// The quotient by a constant. That of two whole numbers is a fraction.
    pub(crate) fn over(self, divisor: Self) -> Outcome<Self> {
        let Some(ring) = self.ring().or(divisor.ring()).cloned() else {
            let inverse = number::power(&divisor.rational()?, &(-1).into())?;
            return self.times(Self::Fraction(inverse));
        };
        let divisor = divisor.polynomial(&ring)?;
        if !divisor.is_constant() {
            let message = "a polynomial can be divided by a constant only";
            return Err(Failure::new(message));
        }
        Self::checked(self.polynomial(&ring)?.divided_by_term(&divisor)?)
    }

    pub(crate) fn power(self, exponent: &Self) -> Outcome<Self> {
        work::spend(OPERATION_COST)?;
        let exponent = monomial::exponent(exponent.small::<u64>("an exponent")?)?;
        match self {
            Self::Polynomial(f) => Self::checked(f.pow(exponent)?),
            Self::Ideal(base) => Ok(Self::rearranged(base.ideal.power(exponent)?)),
            Self::Integer(_) | Self::Fraction(_) => {
                let is_whole = matches!(self, Self::Integer(_));
                let power = number::power(&self.rational()?, &exponent.into())?;
                Self::number(power, is_whole)
            }
        }
    }

    fn number(value: Rational, is_whole: bool) -> Outcome<Self> {
        number::check_bits(number::rational_bits(&value) as f64)?;
        Ok(if is_whole {
            Self::Integer(value.to_integer())
        } else {
            Self::Fraction(value)
        })
    }

    fn checked(f: Polynomial) -> Outcome<Self> {
        number::check_bits(f.coefficient_bits() as f64)?;
        Ok(Self::Polynomial(f))
    }

    fn rearranged(ideal: Ideal) -> Self {
        Self::Ideal(Generators {
            ideal,
            listing: Listing::Rearranged,
        })
    }
}
