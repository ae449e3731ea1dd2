//! Pommaret division: the last variable that occurs, and all after it, are multiplicative.

use rustc_hash::FxHashSet;

use super::rule::Rule;
use super::slices::{self, Degrees};
use crate::engine::polynomial::monomial::{self, Divisors};
use crate::engine::{Error, Exponents, Monomial, Result, Ring, limits, work};

pub(super) struct Pommaret {
    pub(super) ring: Ring,
    pub(super) sequence: Vec<usize>,
}

/// A generator in which no power of the larger variable `y` can stand in for all of `x`.
pub(crate) struct Obstruction<'a> {
    generator: &'a Monomial,
    pub(crate) x: usize,
    pub(crate) y: usize,
}

/// The first obstruction for each pair of variables that has one. An ideal without any is
/// quasi-stable.
pub(crate) fn obstructions<'a>(
    generators: &'a [Monomial],
    sequence: &[usize],
) -> Result<Vec<Obstruction<'a>>> {
    let ideal: Divisors = generators.iter().map(|m| &m[..]).collect();
    let mut pairs = FxHashSet::default();
    let mut found = Vec::new();
    for generator in generators {
        let occurring = sequence.iter().enumerate();
        for (rank, &x) in occurring.filter(|&(_, &x)| generator[x] > 0) {
            for &y in &sequence[..rank] {
                if pairs.contains(&[x, y]) {
                    continue;
                }
                work::spend(generators.len() + generator.len())?;
                let mut moved = generator.clone();
                moved[x] = 0;
                moved[y] = limits::EXPONENT;
                if ideal.first_dividing(&moved).is_none() {
                    pairs.insert([x, y]);
                    found.push(Obstruction { generator, x, y });
                }
            }
        }
    }
    Ok(found)
}

impl Pommaret {
    /// The error for a generator `u` in which no power of `y` can stand in for `x`.
    fn not_quasi_stable(&self, u: &Monomial, x: usize, y: usize) -> Error {
        let mut rest = u.clone();
        rest[x] = 0;
        let y = &self.ring.variables()[y];
        let missing = if rest.is_one() {
            format!("any power of {y}")
        } else {
            format!("{} times any power of {y}", self.ring.spell(&rest))
        };
        let u = self.ring.spell(u);
        Error::NoFiniteBasis(format!(
            "there is no finite Pommaret basis, because the leading ideal is not quasi-stable: it \
             holds {u}, but not {missing}"
        ))
    }
}

impl Rule for Pommaret {
    fn nonmultiplicative(&self, u: &[u32], _: &[Monomial]) -> Result<Vec<Monomial>> {
        let class = self.sequence.iter().rposition(|&x| u[x] > 0).unwrap_or(0);
        Ok(self.sequence[..class]
            .iter()
            .map(|&x| monomial::power(u.len(), x, 1))
            .collect())
    }

    /// A finite Pommaret basis is the minimal Janet basis.
    fn minimal_completion(&self, generators: &[Monomial]) -> Result<Option<Vec<Monomial>>> {
        if let Some(first) = obstructions(generators, &self.sequence)?.first() {
            return Err(self.not_quasi_stable(first.generator, first.x, first.y));
        }
        slices::complete(generators, &self.sequence, Degrees::Between).map(Some)
    }
}
