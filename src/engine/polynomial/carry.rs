//! Taking a polynomial into another ring: by the names of its variables, or by their places.

use super::field::{Coefficients, Field, FieldKind, with_field};
use super::monomial;
use super::representation::Terms;
use crate::engine::{Error, Exponents, Monomial, Polynomial, Result, Ring};

/// The value that a variable or parameter of this name is to take.
pub(crate) type Images<'a> = &'a dyn Fn(&str) -> Result<Polynomial>;

impl Polynomial {
    /// The polynomial of `target` that is written the same way. Coefficients may pass from ℚ to
    /// GF(p), and a variable may become a parameter or the reverse. Either may become an adjoined
    /// root, but a root can only become a root of its own minimal polynomial.
    ///
    /// ```
    /// let source: gbshell::Ring = "QQ[x, y]".parse()?;
    /// let target: gbshell::Ring = "GF(5)[y, x] lex".parse()?;
    /// let carried = source.polynomial("x^2/2 + y")?.carried_to(&target)?;
    /// assert_eq!(carried.to_string(), "y - 2*x^2");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn carried_to(&self, target: &Ring) -> Result<Self> {
        let source = self.ring();
        if source == target {
            return Ok(self.clone());
        }
        let from = source.field().prime_field();
        let to = target.field().prime_field();
        if from != to && !from.characteristic().is_zero() {
            let message = format!("an element of {from} has no value in {to}");
            return Err(Error::CannotCarry(message));
        }
        let Some(places) = Places::of(self, target) else {
            return self.evaluated_by_names(target);
        };
        if source.field() == target.field() {
            return self.try_map_monomials(target, |m| Ok(Some(places.apply(m))));
        }
        match source.field().kind() {
            FieldKind::Extension(_) | FieldKind::Functions(_) => self.evaluated_by_names(target),
            FieldKind::Rationals | FieldKind::Word(_) | FieldKind::Big(_) => {
                self.with_numbers_in(target, &places)
            }
        }
    }

    /// The image in `target` of a polynomial whose coefficients are plain numbers.
    fn with_numbers_in(&self, target: &Ring, places: &Places) -> Result<Self> {
        with_field!(target.field(), |k| {
            let mut terms = Terms::new(target, k);
            for (term, m) in self.monomials().enumerate() {
                let Some(c) = self.rational_coefficient(term) else {
                    unreachable!("every element of a prime field is a number");
                };
                let image = k.rational(&c).map_err(|_| {
                    let field = target.field().prime_field();
                    Error::CannotCarry(format!("the denominator of {c} is zero in {field}"))
                })?;
                terms.push(&places.apply(m), image);
            }
            terms.sum()
        })
    }

    fn evaluated_by_names(&self, target: &Ring) -> Result<Self> {
        self.evaluated(target, &|name| {
            Self::named(target, name)
                .ok_or_else(|| Error::CannotCarry(format!("`{name}` is not in {target}")))
        })
    }

    /// The value in `target` when each variable and parameter is replaced by its image.
    pub(crate) fn evaluated(&self, target: &Ring, images: Images<'_>) -> Result<Self> {
        let mut terms = Vec::with_capacity(self.len());
        for (term, m) in self.monomials().enumerate() {
            let coefficient = self.evaluated_coefficient(term, target, images)?;
            let mut powers = Self::one(target);
            for x in m.support() {
                let image = images(&self.ring().variables()[x])?;
                powers = powers.checked_mul(&image.pow(m[x])?)?;
            }
            terms.push(coefficient.checked_mul(&powers)?);
        }
        Self::sum(target, &terms)
    }

    fn evaluated_coefficient(
        &self,
        term: usize,
        target: &Ring,
        images: Images<'_>,
    ) -> Result<Self> {
        let fraction = match self.coefficients() {
            Coefficients::Function(fractions) => &fractions[term],
            Coefficients::Algebraic(elements) => {
                return algebraic_number_in(target, &elements[term], self.ring().field());
            }
            Coefficients::Rational(_) | Coefficients::Word(_) | Coefficients::Big(_) => {
                return self.coefficient(term).carried_to(target);
            }
        };
        let denominator = fraction.denominator.evaluated(target, images)?;
        if !denominator.is_constant() {
            return Err(Error::CannotCarry(format!(
                "the denominator {} would hold a variable",
                fraction.denominator
            )));
        }
        let numerator = fraction.numerator.evaluated(target, images)?;
        numerator.divided_by_term(&denominator)
    }

    /// The image in a ring that has the same field and starts with the same variables. Those that
    /// `target` lacks become 1.
    pub(crate) fn moved_to(&self, target: &Ring) -> Result<Self> {
        if self.ring() == target {
            return Ok(self.clone());
        }
        self.try_map_monomials(target, |m| {
            let mut m = Monomial::from_slice(m);
            m.resize(target.arity(), 0);
            Ok(Some(m))
        })
    }
}

/// An element of the extension `field`, as a constant of `target`.
fn algebraic_number_in(target: &Ring, c: &Polynomial, field: &Field) -> Result<Polynomial> {
    let Some(k) = field.algebraic().filter(|_| !c.is_constant()) else {
        return c.carried_to(target);
    };
    if target.field().as_extension() == Some(k) {
        let one = monomial::one(target.arity());
        return Ok(Polynomial::from_term(target, k, &one, c.clone()));
    }
    let minimal = k.minimal_polynomial();
    let is_root = target.field().algebraic() == Some(k)
        || minimal
            .carried_to(target)
            .is_ok_and(|value| value.is_zero());
    if !is_root {
        return Err(Error::CannotCarry(format!(
            "`{}` is a root of {minimal}, and {} has no such root of that name",
            k.name(),
            target.field()
        )));
    }
    c.carried_to(target)
}

/// Where the variables that occur in a polynomial stand in another ring.
struct Places {
    /// Each variable's index in its own ring, and in the other.
    moves: Vec<(usize, usize)>,
    target_arity: usize,
}

impl Places {
    /// `None` if a variable of `f` is not a variable of `target`.
    fn of(f: &Polynomial, target: &Ring) -> Option<Self> {
        let mut moves = Vec::new();
        for from in f.degrees().support() {
            moves.push((from, target.position(&f.ring().variables()[from])?));
        }
        Some(Self {
            moves,
            target_arity: target.arity(),
        })
    }

    fn apply(&self, m: &[u32]) -> Monomial {
        let mut placed = monomial::one(self.target_arity);
        for &(from, to) in &self.moves {
            placed[to] = m[from];
        }
        placed
    }
}

/// Each polynomial moved to `target`, as by [`Polynomial::moved_to`].
pub(crate) fn all_moved_to(polynomials: &[Polynomial], target: &Ring) -> Result<Vec<Polynomial>> {
    polynomials.iter().map(|f| f.moved_to(target)).collect()
}

/// Each polynomial carried to `target`, as by [`Polynomial::carried_to`].
pub(crate) fn all_carried_to(polynomials: &[Polynomial], target: &Ring) -> Result<Vec<Polynomial>> {
    polynomials.iter().map(|f| f.carried_to(target)).collect()
}

/// The leading monomials of nonzero polynomials.
pub(crate) fn leading_monomials(polynomials: &[Polynomial]) -> Vec<Monomial> {
    polynomials
        .iter()
        .map(|f| f.leading_monomial().into())
        .collect()
}
