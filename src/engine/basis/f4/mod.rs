//! Faugère's F4: all critical pairs of one degree are reduced together, as the rows of a matrix.
//!
//! | File | Job |
//! |---|---|
//! | `run` | the state between two matrices, from which a run can be resumed |
//! | `hilbert` | what Hilbert series say about the pairs that wait |
//! | `shape`, `rows` | what goes into an elimination, and what comes out |
//! | `packing`, `columns` | monomials as a few words, and the table that numbers them |
//! | `store` | the polynomials, with supports shared among those of one matrix |
//! | `reducers`, `preference`, `matrix` | symbolic preprocessing |
//! | `sparse` | elimination row by row, over any field |
//! | `sweep`, `dense`, `echelon`, `blocks` | sixteen rows at a time, modulo a prime below 2³¹ |
//! | `eliminate` | the choice between those two |
//! | `rank` | the same eliminations for the rank of a sparse matrix |
//! | `recording`, `trace` | the useful part of a run, replayed modulo other primes |
//! | `witness` | the same run at a second prime, which tests the rows that were left out |
//! | `transcript` | the useful part as a program of row operations |

mod blocks;
mod columns;
mod dense;
mod echelon;
mod eliminate;
mod hilbert;
mod matrix;
mod packing;
mod preference;
mod rank;
mod recording;
mod reducers;
mod rows;
mod run;
mod shape;
mod sparse;
mod store;
mod sweep;
pub(crate) mod trace;
mod transcript;
mod witness;

use self::eliminate::Eliminate;
pub(crate) use self::rank::independent_rows;
use self::run::{F4, interreduce, reduce_tails, stored};
use super::run::Run;
use crate::engine::number::WordPrime;
use crate::engine::polynomial::field::with_field;
use crate::engine::polynomial::series::HilbertSeries;
use crate::engine::{Order, Polynomial, Proof, Qualified, Result, Ring};

/// The reduced basis. Over ℚ this computes with fractions, which suits small input only.
pub(crate) fn basis(ring: &Ring, generators: &[Polynomial], proof: Proof) -> Result<Run> {
    Runs::new(proof).basis(ring, generators, None)
}

/// Runs of F4 that take turns, one in each order. A run that passed its budget goes on at its next
/// turn, and loses only the matrix that it was working on.
pub(crate) struct Runs {
    proof: Proof,
    begun: Vec<(Order, Box<dyn Resume>)>,
}

/// An [`F4`] over any field.
trait Resume {
    fn resume(&mut self) -> Result<Run>;
}

impl<K: Eliminate> Resume for F4<K> {
    fn resume(&mut self) -> Result<Run> {
        self.run()
    }
}

impl Runs {
    pub(crate) fn new(proof: Proof) -> Self {
        let begun = Vec::new();
        Self { proof, begun }
    }

    /// The reduced basis. Every call in one order must be for the same generators. If they are
    /// homogeneous, `series` may give their Hilbert series.
    pub(crate) fn basis(
        &mut self,
        ring: &Ring,
        generators: &[Polynomial],
        series: Option<&HilbertSeries>,
    ) -> Result<Run> {
        let proof = self.proof;
        let begin = || -> Result<Box<dyn Resume>> {
            with_field!(ring.field(), |k| {
                Ok(Box::new(F4::new(ring, k, generators, series, proof)?))
            })
        };
        in_order(&mut self.begun, ring.order(), begin)?.resume()
    }
}

/// The run that was begun in this order, or else a new one.
fn in_order<'a, T>(
    begun: &'a mut Vec<(Order, T)>,
    order: &Order,
    begin: impl FnOnce() -> Result<T>,
) -> Result<&'a mut T> {
    let place = begun.iter().position(|(own, _)| own == order);
    let place = place.unwrap_or(begun.len());
    if place == begun.len() {
        begun.push((order.clone(), begin()?));
    }
    Ok(&mut begun[place].1)
}

/// The normal form of each of `polynomials` by a Gröbner basis, all from one matrix.
pub(crate) fn normal_forms(
    ring: &Ring,
    basis: &[Polynomial],
    polynomials: &[Polynomial],
) -> Result<Qualified<Vec<Polynomial>>> {
    with_field!(ring.field(), |k| {
        let (mut store, reducers) = stored(ring, k, basis)?;
        let mut tails = Vec::new();
        for f in polynomials {
            tails.push(store.add_tail(f, 0)?);
        }
        let remainders = reduce_tails(&mut store, &tails, &reducers, None)?;
        store.export(&Vec::from_iter(remainders))
    })
}

/// The reduced basis from a minimal one whose leading monomials rise, by one matrix.
pub(crate) fn interreduced(
    ring: &Ring,
    k: WordPrime,
    minimal: &[Polynomial],
) -> Result<Vec<Polynomial>> {
    let (mut store, reducers) = stored(ring, &k, minimal)?;
    let mut basis = Vec::from_iter(0..minimal.len());
    interreduce(&mut store, &mut basis, &reducers, None)?;
    Ok(store.export(&basis)?.into_unqualified())
}
