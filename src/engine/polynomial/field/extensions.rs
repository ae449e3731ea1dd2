//! Making extension fields.

use super::algebraic::Algebraic;
use super::{Field, FieldKind};
use crate::engine::polynomial::one_variable::from_dense;
use crate::engine::univariate::{conway_polynomial, sparse_irreducible};
use crate::engine::{Error, Integer, Order, Polynomial, Result, Ring, limits, number};

impl Field {
    /// The field that adjoins a root of `minimal` to ℚ or GF(p).
    ///
    /// The polynomial must be irreducible, and of degree 2 or more. Its ring has one variable,
    /// which gives the root its name.
    ///
    /// ```
    /// use gbshell::{Field, Order, Ring};
    /// let line: Ring = "QQ[i]".parse()?;
    /// let field = Field::extension(&line.polynomial("i^2 + 1")?)?;
    /// assert_eq!(field.to_string(), "QQ(i: i^2 + 1)");
    /// let ring = Ring::new(field, ["x"], Order::lex())?;
    /// assert_eq!(ring.polynomial("(x + i)(x - i)")?.to_string(), "x^2 + 1");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn extension(minimal: &Polynomial) -> Result<Self> {
        let invalid = |message: String| Err(Error::InvalidRing(message));
        let base = minimal.ring().field();
        let [name] = minimal.ring().variables() else {
            return invalid("a minimal polynomial is in a ring of one variable".into());
        };
        if base != base.prime_field() {
            return invalid(format!("a root is adjoined to QQ or GF(p), not to {base}"));
        }
        let degree = minimal.degree().unwrap_or(0) as usize;
        if degree < 2 {
            return invalid(format!(
                "a minimal polynomial needs degree 2 or more in `{name}`, and over {base} this \
                 one is {minimal}"
            ));
        }
        check_degree(degree)?;
        // Over a prime field the factors rest on no condition.
        let (found, _) = minimal.factor()?.into_parts();
        if found.multiplicities() != [1] {
            return invalid(format!(
                "{minimal} is reducible over {base}, so it gives no field: {} is a factor",
                found.factors()[0]
            ));
        }
        let line = minimal.ring().with_order(Order::degrevlex())?;
        let minimal = minimal.moved_to(&line)?.monic()?;
        Ok(Self(FieldKind::Extension(Algebraic::new(minimal))))
    }

    /// The field of pᵏ elements, for k of 2 or more, with a generator of this name.
    ///
    /// Up to 65,536 elements the generator is a root of the Conway polynomial, as in other systems.
    ///
    /// ```
    /// let field = gbshell::Field::finite(2, 3, "t")?;
    /// assert_eq!(field.to_string(), "GF(2)(t: t^3 + t + 1)");
    /// # Ok::<(), gbshell::Error>(())
    /// ```
    pub fn finite(p: u64, k: usize, generator: &str) -> Result<Self> {
        Self::of_prime_power(&p.into(), k, generator)
    }

    pub(crate) fn of_prime_power(p: &Integer, degree: usize, generator: &str) -> Result<Self> {
        if degree < 2 {
            let message = "only a field of p^k elements with k of 2 or more has a generator";
            return Err(Error::InvalidRing(message.into()));
        }
        check_degree(degree)?;
        number::check_bits((number::bits(p) * degree) as f64)?;
        let line = Ring::new(Self::modulo(p)?, [generator], Order::degrevlex())?;
        let minimal = match line.field().kind() {
            FieldKind::Word(k) => match conway_polynomial(*k, degree)? {
                Some(conway) => from_dense(&conway, &line, 0),
                None => from_dense(&sparse_irreducible(k, degree)?, &line, 0),
            },
            FieldKind::Big(k) => from_dense(&sparse_irreducible(k, degree)?, &line, 0),
            FieldKind::Rationals | FieldKind::Functions(_) | FieldKind::Extension(_) => {
                unreachable!("the integers modulo a prime are a finite prime field")
            }
        };
        Ok(Self(FieldKind::Extension(Algebraic::new(minimal))))
    }
}

fn check_degree(degree: usize) -> Result<()> {
    if degree > limits::EXTENSION_DEGREE {
        return Err(Error::Limit(format!(
            "the degree of an extension has a limit of {}",
            limits::EXTENSION_DEGREE
        )));
    }
    Ok(())
}
