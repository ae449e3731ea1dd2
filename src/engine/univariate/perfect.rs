//! Perfect fields, over which an irreducible polynomial has no repeated root.

use super::convolution::Convolution;
use super::dense::Univariate;
use crate::engine::Result;
use crate::engine::number::{self, FieldArithmetic, FiniteField, Rationals};

/// A perfect field, with the algorithms that suit it. Over ℚ they avoid fractions.
pub(crate) trait PerfectField: FieldArithmetic {
    /// The monic product of the distinct irreducible factors of `f`, which is not zero.
    fn squarefree_part(f: &Univariate<Self>) -> Result<Univariate<Self>>;

    /// The remainder of `f·g` on division by `modulus`, which is not zero.
    fn product_modulo(
        f: &Univariate<Self>,
        g: &Univariate<Self>,
        modulus: &Univariate<Self>,
    ) -> Result<Univariate<Self>>;
}

impl PerfectField for Rationals {
    /// f / gcd(f, f′).
    fn squarefree_part(f: &Univariate<Self>) -> Result<Univariate<Self>> {
        let (integral, _scale) = Univariate::primitive_part_of(f.coefficients())?;
        let repeated = integral.primitive_gcd(&integral.derivative()?)?;
        if repeated.degree() == 0 {
            return f.monic();
        }
        let part = integral
            .exact_quotient(&repeated)?
            .expect("by Gauss's lemma, a primitive factor divides over ℤ");
        part.over_rationals().monic()
    }

    /// By pseudo-division.
    fn product_modulo(
        f: &Univariate<Self>,
        g: &Univariate<Self>,
        modulus: &Univariate<Self>,
    ) -> Result<Univariate<Self>> {
        let (f, f_scale) = Univariate::primitive_part_of(f.coefficients())?;
        let (g, g_scale) = Univariate::primitive_part_of(g.coefficients())?;
        let (modulus, _scale) = Univariate::primitive_part_of(modulus.coefficients())?;
        let product = f.mul(&g)?;
        let steps = (product.degree() + 1).saturating_sub(modulus.degree());
        // Each step divides by the leading coefficient once, but a lower power of it often does.
        let mut exponent = 0;
        loop {
            let stretch = modulus.leading_coefficient().pow(exponent);
            let stretched = product.scaled(&stretch)?;
            if let Some(divided) = stretched.divide_without_fractions(&modulus)? {
                let scale = f_scale * g_scale / number::rational(stretch);
                return divided.remainder.over_rationals().scaled(&scale);
            }
            debug_assert!(exponent < steps);
            exponent = (2 * exponent + 1).min(steps);
        }
    }
}

impl<K: FiniteField + Convolution> PerfectField for K {
    /// In characteristic p, f / gcd(f, f′) lacks the factors whose multiplicity p divides. Together
    /// those form a p-th power, whose root is treated in the same way.
    fn squarefree_part(f: &Univariate<K>) -> Result<Univariate<K>> {
        let k = f.ring();
        let repeated = f.fast_gcd(&f.derivative()?)?;
        let part = f.without_factor(&repeated)?.monic()?;
        match usize::try_from(k.characteristic()) {
            Ok(p) if p <= repeated.degree() => {
                let power = without_factors_of(repeated, &part)?;
                part.mul(&K::squarefree_part(&pth_root(&power, p))?)
            }
            _ => Ok(part),
        }
    }

    fn product_modulo(
        f: &Univariate<K>,
        g: &Univariate<K>,
        modulus: &Univariate<K>,
    ) -> Result<Univariate<K>> {
        f.mul(g)?.remainder(modulus)
    }
}

/// The largest divisor of `f` that is coprime to `g`.
fn without_factors_of<K: FieldArithmetic>(
    mut f: Univariate<K>,
    g: &Univariate<K>,
) -> Result<Univariate<K>> {
    let mut common = f.gcd(g)?;
    while common.degree() > 0 {
        f = f.divide(&common)?.quotient;
        // Squaring takes out a factor of multiplicity m in about log m rounds.
        common = f.gcd(&common.mul(&common)?)?;
    }
    Ok(f)
}

/// The polynomial whose p-th power is `f`, where p is the characteristic.
fn pth_root<K: FiniteField>(f: &Univariate<K>, p: usize) -> Univariate<K> {
    debug_assert!(f.terms().all(|(exponent, _)| exponent % p == 0));
    let k = f.ring();
    let roots = f.coefficients().iter().step_by(p).map(|c| k.pth_root(c));
    Univariate::new(k, roots.collect())
}
