//! Faugère's F4: all critical pairs of one degree are reduced together, as the rows of a matrix.
//!
//! | File | Job |
//! |---|---|
//! | `shape`, `rows` | what goes into an elimination, and what comes out |
//! | `store` | polynomials as monomial ids, with supports shared among those of one matrix |
//! | `reducers`, `matrix` | symbolic preprocessing |
//! | `sparse` | elimination row by row, over any field |
//! | `sweep`, `dense`, `echelon`, `blocks` | sixteen rows at a time, modulo a prime below 2³¹ |
//! | `eliminate` | the choice between those two |
//! | `recording`, `trace` | the useful part of a run, replayed modulo other primes |

mod blocks;
mod dense;
mod echelon;
mod eliminate;
mod matrix;
mod recording;
mod reducers;
mod rows;
mod shape;
mod sparse;
mod store;
mod sweep;
pub(crate) mod trace;

use std::ops::Range;

use self::eliminate::Eliminate;
use self::matrix::{Builder, Matrix};
use self::recording::Recording;
use self::reducers::Reducers;
use self::rows::Goal;
use self::store::Store;
use super::pairs::{Pair, Pairs};
use super::run::{Algorithm, Counts, Run};
use crate::engine::polynomial::divide::distinct_nonzero;
use crate::engine::polynomial::event::{self, Event, Stage};
use crate::engine::polynomial::field::with_field;
use crate::engine::polynomial::series::HilbertSeries;
use crate::engine::work::Progress;
use crate::engine::{Exponents, Polynomial, Proof, Qualified, Result, Ring, work};

/// After a matrix with fewer columns, the next one is too cheap to be worth a Hilbert series.
const HILBERT_TEST_COLUMNS: usize = 4096;

/// The work that the Hilbert series may take for each column of the last matrix. This is a small
/// share of what the matrix took, so a test that fails costs little.
const HILBERT_TEST_WORK_PER_COLUMN: u64 = 64;

/// The reduced basis. Over ℚ this computes with fractions, which suits small input only.
pub(crate) fn basis(ring: &Ring, generators: &[Polynomial], proof: Proof) -> Result<Run> {
    with_field!(ring.field(), |k| {
        let mut store = Store::new(ring, k);
        run(&mut store, generators, proof, None)
    })
}

/// The normal form of each of `polynomials` by a Gröbner basis, all from one matrix.
pub(crate) fn normal_forms(
    ring: &Ring,
    basis: &[Polynomial],
    polynomials: &[Polynomial],
) -> Result<Qualified<Vec<Polynomial>>> {
    with_field!(ring.field(), |k| {
        let mut store = Store::new(ring, k);
        let mut elements = Vec::new();
        for g in basis {
            elements.push(store.add(g)?);
        }
        let reducers = Reducers::sparsest_first(&store, elements);
        let mut tails = Vec::new();
        for f in polynomials {
            tails.push(store.add_tail(f, 0)?);
        }
        let remainders = reduce_tails(&mut store, &tails, &reducers, None)?;
        store.export(&Vec::from_iter(remainders))
    })
}

/// The reduced basis. A run that is recorded must make no random choices.
fn run<K: Eliminate>(
    store: &mut Store<K>,
    generators: &[Polynomial],
    proof: Proof,
    recording: Option<&mut Recording>,
) -> Result<Run> {
    let generators = distinct_nonzero(generators);
    event::begin(Stage::F4, &generators)?;
    let mut f4 = F4::new(store, &generators, proof, recording)?;
    while let Some(degree) = f4.next_degree() {
        f4.reduce_degree(degree)?;
    }
    f4.finish()
}

/// Eliminates a matrix, and stores the rows that come out. Returns their numbers in the store.
fn eliminate<K: Eliminate>(
    store: &mut Store<K>,
    matrix: Matrix,
    goal: Goal,
    recording: Option<&mut Recording>,
) -> Result<Range<usize>> {
    let rows = store.k.eliminate(&matrix.shape, &store.tails, goal)?;
    store.caveats.include(&rows.caveats);
    if let Some(recording) = recording {
        recording.record(matrix.shape, &store.tails, &rows, goal);
    }
    Ok(store.absorb(rows, &matrix.monomials))
}

/// Stores the normal form of the tail of each element, as a bare tail.
fn reduce_tails<K: Eliminate>(
    store: &mut Store<K>,
    elements: &[usize],
    reducers: &Reducers,
    recording: Option<&mut Recording>,
) -> Result<Range<usize>> {
    let mut builder = Builder::new(store);
    for &element in elements {
        builder.add_tail(element)?;
    }
    let matrix = builder.finish(reducers)?;
    let remainders = eliminate(store, matrix, Goal::Remainders, recording)?;
    debug_assert_eq!(remainders.len(), elements.len());
    Ok(remainders)
}

/// A generator waits to become a row of the matrix of its degree.
struct Generator {
    element: usize,
    degree: u64,
}

/// The state between two matrices.
struct F4<'a, K: Eliminate> {
    store: &'a mut Store<K>,
    recording: Option<&'a mut Recording>,
    goal: Goal,
    pairs: Pairs,
    /// The active elements of `pairs`.
    reducers: Reducers,
    /// The generators that no matrix has taken yet.
    unread: Vec<Generator>,
    generator_degrees: Vec<u64>,
    /// Whether pairs are selected by sugar, as they are when the order has no grading.
    uses_sugar: bool,
    /// Whether the order goes by total degree, and every element has the degree of its matrix.
    keeps_degrees: bool,
    counts: Counts,
}

impl<'a, K: Eliminate> F4<'a, K> {
    fn new(
        store: &'a mut Store<K>,
        generators: &[Polynomial],
        proof: Proof,
        recording: Option<&'a mut Recording>,
    ) -> Result<Self> {
        let grading = store.ring.comparator().grading();
        let total_degree = vec![1; store.ring.arity()];
        let uses_sugar = grading.is_none();
        let keeps_degrees = grading.as_ref() == Some(&total_degree);
        let pairs = Pairs::new(grading.unwrap_or(total_degree));
        let mut unread = Vec::new();
        for f in generators {
            unread.push(Generator {
                degree: f.monomials().map(|m| pairs.degree(m)).max().unwrap_or(0),
                element: store.add(f)?,
            });
        }
        let goal = match proof {
            Proof::Required => Goal::Echelon,
            Proof::Optional => Goal::ProbableEchelon,
        };
        Ok(Self {
            store,
            recording,
            goal,
            pairs,
            reducers: Reducers::default(),
            generator_degrees: unread.iter().map(|generator| generator.degree).collect(),
            unread,
            uses_sugar,
            keeps_degrees,
            counts: Counts::default(),
        })
    }

    /// The lowest degree of a pair or a generator that waits.
    fn next_degree(&self) -> Option<u64> {
        let generators = self.unread.iter().map(|generator| generator.degree);
        generators.chain(self.pairs.lowest_sugar()).min()
    }

    /// Reduces all pairs and generators of one degree, and adds what is left of them to the basis.
    fn reduce_degree(&mut self, degree: u64) -> Result<()> {
        let selected = self.pairs.take(degree);
        let matrix = self.build_matrix(degree, &selected)?;
        let reductions = matrix.shape.rows.len();
        let rows = matrix.shape.height();
        let columns = matrix.shape.width();
        work::report(Progress::Matrix {
            degree,
            waiting: self.pairs.waiting() + selected.len(),
            rows,
            columns,
        });

        let added = eliminate(self.store, matrix, self.goal, self.recording.as_deref_mut())?;
        let zero = reductions - added.len();
        self.counts.reductions += reductions;
        self.counts.zero_reductions += zero;
        event::emit(|| {
            Ok(Event::Matrix {
                degree,
                pairs: selected.len(),
                rows,
                columns,
                leaders: self.store.leading_monomials(added.clone()),
                zero,
            })
        })?;

        if !added.is_empty() {
            self.admit(added, degree)?;
            if self.is_known_complete(columns)? {
                self.pairs.skip_waiting();
            }
        }
        Ok(())
    }

    fn build_matrix(&mut self, degree: u64, selected: &[Pair]) -> Result<Matrix> {
        let mut builder = Builder::new(self.store);
        builder.add_pairs(selected)?;
        let is_due = |generator: &mut Generator| generator.degree == degree;
        for generator in self.unread.extract_if(.., is_due) {
            builder.add_element(generator.element)?;
        }
        builder.finish(&self.reducers)
    }

    /// Adds to the basis the elements that came out of the matrix of this degree.
    fn admit(&mut self, added: Range<usize>, degree: u64) -> Result<()> {
        // The leading monomials fall, so none is divisible by an active one when its turn comes.
        for element in added {
            let lead = self.store.leading_monomial(element);
            let excess = if self.uses_sugar {
                degree.saturating_sub(lead.degree())
            } else {
                0
            };
            self.pairs.insert(element, &lead, excess)?;
            self.keeps_degrees &= lead.degree() == degree;
            if lead.is_one() {
                // The ideal is the whole ring.
                self.pairs.discard_waiting();
                self.unread.clear();
            }
        }
        self.reducers = Reducers::sparsest_first(self.store, self.pairs.active().collect());
        Ok(())
    }

    /// Whether the Hilbert series shows that every pair left reduces to zero (Traverso's
    /// criterion). `columns` is the width of the last matrix.
    ///
    /// While no degree has fallen, the leading monomials lie in the leading ideal of the
    /// generators' top forms. No forms of those degrees have a smaller series than a regular
    /// sequence has, so once that series is reached nothing is missing.
    fn is_known_complete(&self, columns: usize) -> Result<bool> {
        let variables = self.store.ring.arity();
        let degrees = &self.generator_degrees;
        let applies = self.keeps_degrees && self.unread.is_empty() && degrees.len() <= variables;
        if !applies || columns < HILBERT_TEST_COLUMNS {
            return Ok(false);
        }
        let leading_monomials = self.store.leading_monomials(self.pairs.active());
        let test =
            || HilbertSeries::new(variables, leading_monomials)?.is_of_regular_sequence(degrees);
        let budget = HILBERT_TEST_WORK_PER_COLUMN * columns as u64;
        Ok(work::within_budget(budget, test)? == Some(true))
    }

    /// Turns the active elements, which are a minimal basis, into the reduced one.
    fn finish(mut self) -> Result<Run> {
        let mut basis: Vec<usize> = self.pairs.active().collect();
        let lead = |element| self.store.leading_monomial(element);
        basis.sort_by(|&a, &b| self.store.ring.compare(&lead(a), &lead(b)));
        self.interreduce(&mut basis)?;
        let elements = self.store.export(&basis)?;
        if let Some(recording) = self.recording {
            recording.basis = basis;
        }
        self.counts.skipped = self.pairs.skipped();
        Ok(Run::new(elements, Algorithm::F4, self.counts))
    }

    /// Replaces each element whose tail can still be reduced.
    fn interreduce(&mut self, basis: &mut [usize]) -> Result<()> {
        let places = self.reducers.with_reducible_tails(self.store, basis)?;
        if places.is_empty() {
            return Ok(());
        }
        let unreduced: Vec<usize> = places.iter().map(|&place| basis[place]).collect();
        let recording = self.recording.as_deref_mut();
        let tails = reduce_tails(self.store, &unreduced, &self.reducers, recording)?;
        for (place, element) in places.into_iter().zip(tails) {
            self.store.elements[element].lead = self.store.elements[basis[place]].lead;
            basis[place] = element;
        }
        Ok(())
    }
}
