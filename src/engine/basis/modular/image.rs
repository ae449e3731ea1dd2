//! Polynomials over ℚ modulo one prime.

use crate::engine::linear::program::Lists;
use crate::engine::number::{Rationals, WordPrime};
use crate::engine::polynomial::field::{Coefficients, Field};
use crate::engine::{Integer, Polynomial, Result, Ring};

/// The input of a computation, modulo one prime.
pub(crate) struct Image {
    pub(crate) k: WordPrime,
    pub(crate) ring: Ring,
    pub(crate) inputs: Vec<Polynomial>,
}

impl Image {
    /// `None` if the prime divides a numerator or a denominator. The inputs keep their own order,
    /// so `ring` matters only if there are none.
    pub(crate) fn new(ring: &Ring, inputs: &[Polynomial], k: WordPrime) -> Result<Option<Self>> {
        let source = inputs.first().map_or(ring, Polynomial::ring);
        let ring = source.with_field(Field::from_word_prime(k))?;
        let mut images = Vec::with_capacity(inputs.len());
        for f in inputs {
            let Some(residues) = residues(f, k) else {
                return Ok(None);
            };
            let coefficients = Coefficients::Word(residues);
            images.push(Polynomial::from_parts(
                &ring,
                f.storage().clone(),
                coefficients,
            ));
        }
        Ok(Some(Self {
            k,
            ring,
            inputs: images,
        }))
    }

    /// The coefficients of the inputs.
    pub(super) fn coefficients(&self) -> Lists {
        let inputs = self.inputs.iter();
        inputs.map(|f| f.elements(&self.k).to_vec()).collect()
    }
}

/// The coefficients modulo a prime, if all are defined and none is zero.
fn residues(f: &Polynomial, k: WordPrime) -> Option<Vec<i32>> {
    // Neighbouring terms mostly have the same denominator.
    let mut denominator = &Integer::ONE;
    let mut inverse = 1;
    let mut residues = Vec::with_capacity(f.len());
    for c in f.elements(&Rationals) {
        if c.denom() != denominator {
            denominator = c.denom();
            inverse = match k.integer(denominator) {
                0 => return None,
                residue => k.inverse(residue),
            };
        }
        match k.product(k.integer(c.numer()), inverse) {
            0 => return None,
            residue => residues.push(residue),
        }
    }
    Some(residues)
}

/// Whether `image`, which has the same monomials as `f`, is `f` modulo the prime.
pub(super) fn agrees(f: &Polynomial, image: &Polynomial, k: WordPrime) -> bool {
    let mut pairs = f.elements(&Rationals).iter().zip(image.elements(&k));
    pairs.all(|(c, &residue)| k.integer(c.numer()) == k.product(k.integer(c.denom()), residue))
}
