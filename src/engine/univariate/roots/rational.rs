//! The rational roots of an integer polynomial: its roots modulo a prime are lifted by Newton's
//! iteration, and each candidate is tried by division (Loos, *Computing rational zeros of integral
//! polynomials by p-adic expansion*).

use super::value::root_bound;
use crate::engine::number::{self, Integers, WordPrime, reconstruct};
use crate::engine::univariate::dense::Univariate;
use crate::engine::univariate::factor::is_squarefree;
use crate::engine::univariate::integral::Integral;
use crate::engine::{Integer, Rational, Result, work};

/// Primes are sought from here on. Few of them merge two roots, and the p-th power is still cheap.
const FIRST_PRIME: i32 = 1 << 22;

impl Integral {
    /// The rational roots of a squarefree polynomial, and the factor that has the others.
    pub(crate) fn without_rational_roots(&self) -> Result<(Vec<Rational>, Self)> {
        let mut roots = Vec::new();
        let mut rest = self.clone();
        let image = self.squarefree_image()?;
        for residue in image.roots()? {
            if let Some((root, quotient)) = lifted(&rest, residue, *image.ring())? {
                roots.push(root);
                rest = quotient;
            }
        }
        Ok((roots, rest))
    }

    fn squarefree_image(&self) -> Result<Univariate<WordPrime>> {
        for p in (FIRST_PRIME..).filter(|&n| number::is_word_prime(n)) {
            let image = self.modulo(WordPrime::new(p))?;
            if image.degree() == self.degree() && is_squarefree(&image)? {
                return Ok(image);
            }
        }
        unreachable!("only finitely many primes are bad")
    }
}

/// The rational root that is `residue` modulo the prime, if there is one, and the quotient by it.
fn lifted(f: &Integral, residue: i32, k: WordPrime) -> Result<Option<(Rational, Integral)>> {
    // A rational root times the leading coefficient is an integer of at most these bits.
    let lead = f.leading_coefficient();
    let longest = number::bits(lead) + root_bound(f, |_| true).max(0).unsigned_abs();
    let derivative = f.derivative()?;
    let mut modulus = Integer::from(k.modulus());
    let mut root = Integer::from(residue);
    let mut inverse = Integer::from(k.inverse(k.integer(&value(&derivative, &root, &modulus)?)));
    while number::bits(&modulus) < longest + 2 {
        // Most rational roots are far shorter than the bound.
        if let Some(candidate) = reconstruct::short_fraction(&root, &modulus)?
            && let Some(quotient) = divided(f, &candidate)?
        {
            return Ok(Some((candidate, quotient)));
        }
        let slope = value(&derivative, &root, &modulus)?;
        inverse = &inverse * (2u8 - slope * &inverse) % &modulus;
        modulus = modulus.pow(2);
        root = (&root - value(f, &root, &modulus)? * &inverse) % &modulus;
    }
    let half = &modulus >> 1;
    let numerator = number::modulo(&(root * lead + &half), &modulus) - half;
    if number::bits(&numerator) > longest {
        return Ok(None);
    }
    let candidate = number::fraction(numerator, lead);
    Ok(divided(f, &candidate)?.map(|quotient| (candidate, quotient)))
}

/// A number that is congruent to f(x).
fn value(f: &Integral, x: &Integer, modulus: &Integer) -> Result<Integer> {
    let words = number::word_count(modulus);
    work::spend((f.degree() + 1) * (50 + words * (2 * words + f.height() / 64)))?;
    let mut value = Integer::ZERO;
    for c in f.coefficients().iter().rev() {
        value = (value * x + c) % modulus;
    }
    Ok(value)
}

/// The quotient by the primitive linear polynomial with this root, if that divides.
fn divided(f: &Integral, root: &Rational) -> Result<Option<Integral>> {
    let constant = &f.coefficients()[0];
    if !root.numer().is_zero() && !(constant % root.numer()).is_zero() {
        return Ok(None);
    }
    let factor = Univariate::linear(&Integers, root.denom().clone(), -root.numer());
    f.exact_quotient(&factor)
}
