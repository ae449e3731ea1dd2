//! Faugère's F4: all critical pairs of one degree are reduced together, as the rows of a matrix.
//!
//! | File | Job |
//! |---|---|
//! | `store` | polynomials as monomial ids, with supports shared among those born of one matrix |
//! | `matrix`, `reducers` | symbolic preprocessing |
//! | `sparse` | elimination row by row, over any field |
//! | `blocks`, `echelon`, `kernel` | elimination sixteen rows at a time, modulo a prime below 2³¹ |
//! | `trace` | the useful part of a run, replayed modulo other primes |

mod blocks;
mod echelon;
mod matrix;
mod reducers;
mod sparse;
mod store;
pub(crate) mod trace;

use self::matrix::{Builder, Matrix, Rows, Shape};
use self::reducers::Reducers;
use self::store::Store;
use self::trace::Trace;
use super::pairs::Pairs;
use super::{Counts, Run};
use crate::engine::number::{BigPrime, Rationals, WordPrime};
use crate::engine::polynomial::divide::distinct_nonzero;
use crate::engine::polynomial::event::{Event, Progress, Stage};
use crate::engine::polynomial::field::{CoefficientField, Functions, with_field};
use crate::engine::polynomial::series::HilbertSeries;
use crate::engine::{Exponents, Polynomial, Result, Ring, work};

/// What is asked of an elimination.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Goal {
    /// Each row reduced by the pivots, on its own.
    Remainders,
    /// The reduced echelon form of those remainders, and which rows it came from.
    Echelon,
    /// That echelon form, by random combinations of the rows if that is quicker.
    ProbableEchelon,
}

/// A field that matrices are eliminated over.
trait Eliminate: CoefficientField {
    fn eliminate(
        &self,
        shape: &Shape,
        tails: &[Vec<Self::Element>],
        goal: Goal,
    ) -> Result<Rows<Self::Element>> {
        sparse::eliminate(self, shape, tails, goal)
    }
}

impl Eliminate for Rationals {}
impl Eliminate for BigPrime {}
impl Eliminate for Functions {}

impl Eliminate for WordPrime {
    fn eliminate(&self, shape: &Shape, tails: &[Vec<i32>], goal: Goal) -> Result<Rows<i32>> {
        if sparse::is_quicker(self, shape, tails)? {
            sparse::eliminate(self, shape, tails, goal)
        } else {
            blocks::eliminate(
                crate::engine::linear::kernel::Kernel::best(*self),
                shape,
                tails,
                goal,
            )
        }
    }
}

/// The reduced basis. Over ℚ this computes with fractions, which suits small input only.
pub(crate) fn basis(ring: &Ring, generators: &[Polynomial]) -> Result<Run> {
    with_field!(ring.field(), |k| run(
        &mut Store::new(ring, k),
        generators,
        None
    ))
}

fn run<K: Eliminate>(
    store: &mut Store<K>,
    generators: &[Polynomial],
    mut trace: Option<&mut Trace>,
) -> Result<Run> {
    let ring = store.ring.clone();
    let generators = distinct_nonzero(generators);
    work::emit(|| {
        Ok(Event::Begin {
            stage: Stage::F4,
            elements: generators.clone(),
        })
    })?;
    let grading = ring.comparator().grading();
    let uses_sugar = grading.is_none();
    // Whether the order goes by total degree, and every element so far has the degree of its matrix.
    let mut keeps_degrees = grading
        .as_ref()
        .is_some_and(|weights| weights.iter().all(|&w| w == 1));
    let mut pairs = Pairs::new(grading.unwrap_or_else(|| vec![1; ring.arity()]));
    // A generator enters as a row of the matrix of its degree.
    let mut unread = Vec::new();
    for f in &generators {
        unread.push((
            f.monomials().map(|m| pairs.degree(m)).max().unwrap_or(0),
            store.add(f)?,
        ));
    }
    let degrees: Vec<u64> = unread.iter().map(|entry| entry.0).collect();
    let goal = if trace.is_some() || work::proof_required() {
        Goal::Echelon
    } else {
        Goal::ProbableEchelon
    };
    let mut counts = Counts::default();
    let mut reducers = Reducers::default();
    while let Some(degree) = pairs
        .lowest_sugar()
        .into_iter()
        .chain(unread.iter().map(|entry| entry.0))
        .min()
    {
        let selected = pairs.take(degree);
        let mut builder = Builder::new(store);
        builder.add_pairs(&selected)?;
        for (_, element) in unread.extract_if(.., |entry| entry.0 == degree) {
            builder.add_row(element, true)?;
        }
        let Matrix { shape, monomials } = builder.finish(&reducers)?;
        let rows = shape.rows.len() + monomials.len() - shape.free.len();
        let columns = monomials.len();
        work::report(Progress::Matrix {
            degree,
            waiting: pairs.waiting.len() + selected.len(),
            rows,
            columns,
        });

        let result = store.k.eliminate(&shape, &store.tails, goal)?;
        let zero = shape.rows.len() - result.tails.len();
        counts.reductions += shape.rows.len();
        counts.zero_reductions += zero;
        if let Some(trace) = &mut trace {
            trace.record(shape, &store.tails, &result, goal);
        }
        let added = store.absorb(result, &monomials);
        work::emit(|| {
            let leaders = added
                .clone()
                .map(|element| store.leading_monomial(element)[..].into())
                .collect();
            Ok(Event::Matrix {
                degree,
                pairs: selected.len(),
                rows,
                columns,
                leaders,
                zero,
            })
        })?;
        // The leading monomials fall, so none is divisible by an active one when its turn comes.
        for element in added.clone() {
            let h = store.leading_monomial(element);
            pairs.insert(
                element,
                &h,
                if uses_sugar {
                    degree.saturating_sub(h.degree())
                } else {
                    0
                },
            )?;
            keeps_degrees &= h.degree() == degree;
            if h.is_one() {
                pairs.waiting.clear();
                unread.clear();
            }
        }
        if !added.is_empty() {
            reducers =
                Reducers::sparsest_first(store, pairs.active.iter().map(|active| active.element));
            if keeps_degrees
                && unread.is_empty()
                && is_known_complete(store, &pairs, &degrees, columns)?
            {
                pairs.skipped += std::mem::take(&mut pairs.waiting).len();
            }
        }
    }
    counts.skipped = pairs.skipped;
    let mut basis: Vec<usize> = pairs.active.iter().map(|active| active.element).collect();
    basis.sort_by(|&a, &b| ring.compare(&store.leading_monomial(a), &store.leading_monomial(b)));
    reduce_tails(store, &mut basis, &reducers, trace.as_deref_mut())?;
    if let Some(trace) = trace {
        trace.finish(&basis);
    }
    let elements = store.export(&basis, true)?;
    Ok(Run::new(elements, "f4", counts))
}

/// Whether the Hilbert series shows that every pair left reduces to zero (Traverso's criterion).
///
/// While no degree has fallen, the leading monomials lie in the leading ideal of the generators' top forms. No forms of
/// those degrees have a smaller series than a regular sequence, so once that is reached nothing is missing. The test
/// gets a small share of the work that the last matrix took, by its number of columns.
fn is_known_complete<K: CoefficientField>(
    store: &Store<K>,
    pairs: &Pairs,
    degrees: &[u64],
    columns: usize,
) -> Result<bool> {
    if columns < 4096 || degrees.len() > store.ring.arity() {
        return Ok(false);
    }
    let leaders = pairs
        .active
        .iter()
        .map(|active| store.leading_monomial(active.element)[..].into())
        .collect();
    let test = || HilbertSeries::new(store.ring.arity(), leaders)?.is_of_regular_sequence(degrees);
    Ok(work::within_budget(64 * columns as u64, test)? == Some(true))
}

/// Replaces each element whose tail can still be reduced.
fn reduce_tails<K: Eliminate>(
    store: &mut Store<K>,
    basis: &mut [usize],
    reducers: &Reducers,
    trace: Option<&mut Trace>,
) -> Result<()> {
    let unfinished = store.with_reducible_tails(basis, reducers)?;
    if unfinished.is_empty() {
        return Ok(());
    }
    let mut builder = Builder::new(store);
    unfinished
        .iter()
        .try_for_each(|&place| builder.add_row(basis[place], false))?;
    let Matrix { shape, monomials } = builder.finish(reducers)?;
    let result = store.k.eliminate(&shape, &store.tails, Goal::Remainders)?;
    if let Some(trace) = trace {
        trace.record(shape, &store.tails, &result, Goal::Remainders);
    }
    for (place, element) in unfinished.into_iter().zip(store.absorb(result, &monomials)) {
        store.elements[element].lead = store.elements[basis[place]].lead;
        basis[place] = element;
    }
    Ok(())
}

/// The normal form of each of `polynomials` by a Gröbner basis, all from one matrix.
pub(crate) fn normal_forms(
    ring: &Ring,
    basis: &[Polynomial],
    polynomials: &[Polynomial],
) -> Result<Vec<Polynomial>> {
    with_field!(ring.field(), |k| {
        let mut store = Store::new(ring, k);
        let elements = basis
            .iter()
            .map(|g| store.add(g))
            .collect::<Result<Vec<_>>>()?;
        let reducers = Reducers::sparsest_first(&store, elements.into_iter());
        let rows = polynomials
            .iter()
            .map(|f| store.add_tail(f, 0))
            .collect::<Result<Vec<_>>>()?;
        let mut builder = Builder::new(&mut store);
        rows.into_iter()
            .try_for_each(|element| builder.add_row(element, false))?;
        let Matrix { shape, monomials } = builder.finish(&reducers)?;
        let result = k.eliminate(&shape, &store.tails, Goal::Remainders)?;
        let remainders: Vec<usize> = store.absorb(result, &monomials).collect();
        store.export(&remainders, false)
    })
}
