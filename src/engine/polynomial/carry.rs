//! Carrying a polynomial into another ring by the names of its variables and parameters.

use super::field::{Coefficients, FieldKind, with_field};
use super::monomial;
use super::representation::Terms;
use crate::engine::{Error, Exponents, Monomial, Polynomial, Result, Ring};

impl Polynomial {
    /// The polynomial of `target` that is written the same way. Coefficients may pass from ℚ to GF(p), and a variable
    /// may become a parameter or the reverse.
    ///
    /// ```
    /// let (source, target): (gbshell::Ring, gbshell::Ring) = ("QQ[x, y]".parse()?, "GF(5)[y, x] lex".parse()?);
    /// assert_eq!(source.polynomial("x^2/2 + y")?.carried_to(&target)?.to_string(), "y - 2*x^2");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn carried_to(&self, target: &Ring) -> Result<Self> {
        let source = self.ring();
        if source == target {
            return Ok(self.clone());
        }
        let from = source.field().prime_field();
        let to = target.field().prime_field();
        if from != to && !from.is_rationals() {
            return Err(Error::CannotCarry(format!(
                "an element of {from} has no value in {to}"
            )));
        }
        let occurring: Vec<usize> = self.degrees().support().collect();
        let places: Option<Vec<usize>> = occurring
            .iter()
            .map(|&i| target.position(&source.variables()[i]))
            .collect();
        let Some(places) = places else {
            return self.evaluated_by_names(target);
        };
        let place = |m: &[u32]| {
            let mut placed = monomial::one(target.arity());
            occurring
                .iter()
                .zip(&places)
                .for_each(|(&from, &to)| placed[to] = m[from]);
            placed
        };
        if source.field() == target.field() {
            return self.try_map_monomials(target, |m| Ok(Some(place(m))));
        }
        if matches!(source.field().0, FieldKind::Functions(_)) {
            return self.evaluated_by_names(target);
        }
        with_field!(target.field(), |k| {
            let mut terms = Terms::new(target, k);
            for (term, m) in self.monomials().enumerate() {
                let Some(c) = self.rational_coefficient(term) else {
                    continue;
                };
                let vanishes =
                    |_| Error::CannotCarry(format!("the denominator of {c} is zero in {to}"));
                terms.push(&place(m), k.rational(&c).map_err(vanishes)?);
            }
            terms.sum()
        })
    }

    fn evaluated_by_names(&self, target: &Ring) -> Result<Self> {
        let missing = |name: &str| Error::CannotCarry(format!("`{name}` is not in {target}"));
        self.evaluated(target, &|name| {
            Self::named(target, name).ok_or_else(|| missing(name))
        })
    }

    /// The value in `target` when each variable and parameter is replaced by `image(name)`.
    pub(crate) fn evaluated(
        &self,
        target: &Ring,
        image: &dyn Fn(&str) -> Result<Self>,
    ) -> Result<Self> {
        let power_product = |m: &[u32]| {
            m.support().try_fold(Self::one(target), |product, i| {
                product.checked_mul(&image(&self.ring().variables()[i])?.pow(m[i])?)
            })
        };
        let coefficient = |term: usize| match self.coefficients() {
            Coefficients::Function(fractions) => {
                let denominator = fractions[term].denominator.evaluated(target, image)?;
                if !denominator.is_constant() {
                    let text = &fractions[term].denominator;
                    return Err(Error::CannotCarry(format!(
                        "the denominator {text} would hold a variable"
                    )));
                }
                fractions[term]
                    .numerator
                    .evaluated(target, image)?
                    .divided_by_term(&denominator)
            }
            _ => self.coefficient(term).carried_to(target),
        };
        let term = |(term, m): (usize, &[u32])| coefficient(term)?.checked_mul(&power_product(m)?);
        Self::sum(
            target,
            &self
                .monomials()
                .enumerate()
                .map(term)
                .collect::<Result<Vec<_>>>()?,
        )
    }
}

/// The leading monomials of nonzero polynomials.
pub(crate) fn leading_monomials(polynomials: &[Polynomial]) -> Vec<Monomial> {
    polynomials
        .iter()
        .map(|f| f.leading_monomial().into())
        .collect()
}
