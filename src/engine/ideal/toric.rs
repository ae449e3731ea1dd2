//! Toric ideals of integer matrices.

use super::bases::Ideal;
use super::elimination::Elimination;
use super::options::Options;
use crate::engine::basis::{Basis, Kind};
use crate::engine::number::{self, Number};
use crate::engine::polynomial::monomial;
use crate::engine::{Error, Integer, Monomial, Polynomial, Qualified, Result, Ring, lattice, work};

impl Ideal {
    /// The toric ideal of a matrix of whole numbers, given by its rows, with one column for each
    /// variable. Its generators are its reduced basis, which is exact.
    ///
    /// ```
    /// use gbshell::{Ideal, Options, Ring};
    /// let ring: Ring = "QQ[x, y]".parse()?;
    /// let cusp = Ideal::toric(&ring, [[2, 3]], &Options::default())?;
    /// assert_eq!(cusp.generators(), ring.polynomials("x^3 - y^2")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn toric<Row: IntoIterator<Item: Into<Number>>>(
        ring: &Ring,
        matrix: impl IntoIterator<Item = Row>,
        options: &Options,
    ) -> Result<Self> {
        let mut rows = Vec::new();
        for row in matrix {
            let row = row.into_iter().map(|entry| entry.into().into_whole());
            let row: Vec<Integer> = row.collect::<Result<_>>()?;
            if row.len() != ring.arity() {
                return Err(Error::undefined(
                    "the matrix needs one column for each variable",
                ));
            }
            rows.push(row);
        }
        let run = || work::quietly(|| lattice::toric_basis(ring, &rows));
        let basis = options.apply(|| Basis::compute(ring, Kind::Reduced, run))?;
        debug_assert!(basis.caveats().is_empty());
        Self::of_basis(basis.unqualified())
    }

    /// The same ideal by eliminating the t from ⟨xⱼ − t^(column j)⟩. If an entry is negative, one
    /// more t inverts the others.
    pub(crate) fn toric_by_elimination(
        ring: &Ring,
        matrix: &[Vec<Integer>],
        options: &Options,
    ) -> Result<Qualified<Self>> {
        let n = ring.arity();
        let elimination = Elimination::of_helpers(ring, matrix.len() + 1)?;
        let larger = &elimination.larger;
        let difference = |a: &[u32], b: &[u32]| {
            Polynomial::from_monomial(larger, a).sub(&Polynomial::from_monomial(larger, b))
        };
        let one = monomial::one(larger.arity());
        let mut generators = Vec::new();
        for x in 0..n {
            // A negative power of t moves to the side of the variable.
            let mut variable_side = monomial::power(larger.arity(), x, 1);
            let mut image_side = one.clone();
            for (t, row) in (n..).zip(matrix) {
                let exponent = monomial::exponent(number::abs(&row[x]))?;
                if number::is_negative(&row[x]) {
                    variable_side[t] = exponent;
                } else {
                    image_side[t] = exponent;
                }
            }
            generators.push(difference(&variable_side, &image_side)?);
        }
        if matrix.iter().flatten().any(number::is_negative) {
            let every_t: Monomial = (0..larger.arity()).map(|x| u32::from(x >= n)).collect();
            generators.push(difference(&every_t, &one)?);
        }
        options.qualified(|caveats| elimination.apply(&generators, options, caveats))
    }
}
