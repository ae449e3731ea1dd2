//! Pommaret division: the last variable that occurs, and all after it, are multiplicative.

use super::rule::Rule;
use super::slices::{self, Degrees};
use crate::engine::polynomial::monomial::{self, Divisors};
use crate::engine::{Error, Exponents, Monomial, Result, Ring, limits, work};

pub(super) struct Pommaret {
    pub(super) ring: Ring,
    pub(super) sequence: Vec<usize>,
}

impl Pommaret {
    /// An ideal is quasi-stable when, for each generator, each variable `x` in it and each larger
    /// variable `y`, some power of `y` can stand in for all of `x`.
    fn check_quasi_stable(&self, generators: &[Monomial]) -> Result<()> {
        let ideal: Divisors = generators.iter().map(|m| &m[..]).collect();
        for u in generators {
            for (rank, &x) in self.sequence.iter().enumerate().filter(|&(_, &x)| u[x] > 0) {
                for &y in &self.sequence[..rank] {
                    work::spend(generators.len())?;
                    let mut moved = u.clone();
                    moved[x] = 0;
                    moved[y] = limits::EXPONENT;
                    if ideal.first_dividing(&moved).is_none() {
                        return Err(self.not_quasi_stable(u, x, y));
                    }
                }
            }
        }
        Ok(())
    }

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
        self.check_quasi_stable(generators)?;
        slices::complete(generators, &self.sequence, Degrees::Between).map(Some)
    }
}
