//! A run of F4, matrix by matrix.

use std::ops::Range;

use super::eliminate::Eliminate;
use super::hilbert::{self, Drive};
use super::matrix::{self, Matrix};
use super::preference::{Preference, Trials};
use super::recording::Recording;
use super::reducers::Reducers;
use super::rows::Goal;
use super::store::Store;
use crate::engine::basis::pairs::{Pair, Pairs};
use crate::engine::basis::run::{Algorithm, Counts, Run};
use crate::engine::polynomial::divide::distinct_nonzero;
use crate::engine::polynomial::event::{self, Event, Stage};
use crate::engine::polynomial::series::HilbertSeries;
use crate::engine::work::Progress;
use crate::engine::{Exponents, Polynomial, Proof, Result, Ring, work};

/// A store whose first elements are those of `basis`, and those as reducers.
pub(super) fn stored<K: Eliminate>(
    ring: &Ring,
    k: &K,
    basis: &[Polynomial],
) -> Result<(Store<K>, Reducers)> {
    let mut store = Store::new(ring, k)?;
    let elements = basis.iter().map(|g| store.add(g)).collect::<Result<_>>()?;
    let reducers = Reducers::new(&store, elements, Preference::Sparsest);
    Ok((store, reducers))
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
        recording.record(matrix.shape, &store.tails, &rows, goal)?;
    }
    Ok(store.absorb(rows, &matrix.monomials))
}

/// Stores the normal form of the tail of each element, as a bare tail.
pub(super) fn reduce_tails<K: Eliminate>(
    store: &mut Store<K>,
    elements: &[usize],
    reducers: &Reducers,
    recording: Option<&mut Recording>,
) -> Result<Range<usize>> {
    let matrix = matrix::build(store, reducers, |builder| {
        elements.iter().try_for_each(|&own| builder.add_tail(own))
    })?;
    let remainders = eliminate(store, matrix, Goal::Remainders, recording)?;
    debug_assert_eq!(remainders.len(), elements.len());
    Ok(remainders)
}

/// Replaces each element of a minimal basis whose tail can still be reduced.
pub(super) fn interreduce<K: Eliminate>(
    store: &mut Store<K>,
    basis: &mut [usize],
    reducers: &Reducers,
    recording: Option<&mut Recording>,
) -> Result<()> {
    let places = reducers.with_reducible_tails(store, basis)?;
    if places.is_empty() {
        return Ok(());
    }
    let unreduced: Vec<usize> = places.iter().map(|&place| basis[place]).collect();
    let tails = reduce_tails(store, &unreduced, reducers, recording)?;
    for (place, element) in places.into_iter().zip(tails) {
        store.elements[element].lead = store.elements[basis[place]].lead.clone();
        basis[place] = element;
    }
    Ok(())
}

/// A generator waits to become a row of the matrix of its degree.
struct Generator {
    element: usize,
    degree: u64,
}

/// The size of a matrix, and the elements that came out of it.
struct Reduced {
    pairs: usize,
    reductions: usize,
    rows: usize,
    columns: usize,
    added: Range<usize>,
}

/// The state between two matrices.
pub(super) struct F4<K: Eliminate> {
    pub(super) store: Store<K>,
    /// A run that is recorded must make no random choices.
    pub(super) recording: Option<Recording>,
    goal: Goal,
    pairs: Pairs,
    /// The active elements of `pairs`.
    reducers: Reducers,
    trials: Trials,
    /// The generators that no matrix has taken yet.
    unread: Vec<Generator>,
    generator_degrees: Vec<u64>,
    /// Whether pairs are selected by sugar, as they are when the order has no grading.
    uses_sugar: bool,
    /// Whether the order goes by total degree, and every element has the degree of its matrix.
    keeps_degrees: bool,
    drive: Option<Drive>,
    counts: Counts,
    result: Option<Run>,
}

impl<K: Eliminate> F4<K> {
    /// `series` may give the Hilbert series of homogeneous generators, in an order by total degree.
    pub(super) fn new(
        ring: &Ring,
        k: &K,
        generators: &[Polynomial],
        series: Option<&HilbertSeries>,
        proof: Proof,
    ) -> Result<Self> {
        let generators = distinct_nonzero(generators);
        event::begin(Stage::F4, &generators)?;
        let grading = ring.comparator().grading();
        let total_degree = vec![1; ring.arity()];
        let uses_sugar = grading.is_none();
        let keeps_degrees = grading.as_ref() == Some(&total_degree) && !ring.is_of_vectors();
        let pairs = Pairs::new(ring, grading.unwrap_or(total_degree));
        let mut store = Store::new(ring, k)?;
        let mut unread = Vec::new();
        for f in &generators {
            unread.push(Generator {
                degree: f.monomials().map(|m| pairs.degree(m)).max().unwrap_or(0),
                element: store.add(f)?,
            });
        }
        let goal = match proof {
            Proof::Required => Goal::Echelon,
            Proof::Optional => Goal::ProbableEchelon,
        };
        let drive = series.map(|target| Drive::new(ring.arity(), target));
        Ok(Self {
            store,
            recording: None,
            goal,
            pairs,
            reducers: Reducers::default(),
            trials: Trials::default(),
            generator_degrees: unread.iter().map(|generator| generator.degree).collect(),
            unread,
            uses_sugar,
            keeps_degrees,
            drive: drive.transpose()?,
            counts: Counts::default(),
            result: None,
        })
    }

    /// The reduced basis. If a budget runs out first, another call goes on from there.
    pub(super) fn run(&mut self) -> Result<Run> {
        if let Some(result) = &self.result {
            return Ok(result.clone());
        }
        while let Some(degree) = self.next_degree() {
            let selected = self.select(degree);
            let is_due = |generator: &Generator| generator.degree == degree;
            if selected.is_empty() && !self.unread.iter().any(is_due) {
                continue;
            }
            match self.reduce(degree, &selected) {
                Ok(reduced) => self.take_in(reduced, degree)?,
                Err(error) => {
                    self.pairs.put_back(selected);
                    return Err(error);
                }
            }
        }
        let result = self.finish()?;
        Ok(self.result.insert(result).clone())
    }

    /// The lowest degree of a pair or a generator that waits.
    fn next_degree(&self) -> Option<u64> {
        let generators = self.unread.iter().map(|generator| generator.degree);
        generators.chain(self.pairs.lowest_sugar()).min()
    }

    /// The pairs for the next matrix. If the Hilbert series says how many elements are missing,
    /// they are only a few, with the least lcms: those tend to give the elements, and need the
    /// fewest pivots.
    fn select(&mut self, degree: u64) -> Vec<Pair> {
        let mut selected = self.pairs.take(degree);
        let Some(drive) = &self.drive else {
            return selected;
        };
        let wanted = drive.pairs_wanted(degree);
        if wanted == 0 {
            self.counts.skipped += selected.len();
            self.unread.retain(|generator| generator.degree != degree);
            return Vec::new();
        }
        selected.sort_by(|a, b| self.store.ring.compare(&a.lcm, &b.lcm));
        let later = selected.split_off(wanted.min(selected.len()));
        self.pairs.put_back(later);
        selected
    }

    /// The matrix of the pairs, and of the generators of their degree.
    fn matrix(&mut self, degree: u64, selected: &[Pair]) -> Result<Matrix> {
        let due = || self.unread.iter().filter(|own| own.degree == degree);
        let build = |store: &mut Store<K>, reducers: &Reducers| {
            matrix::build(store, reducers, |builder| {
                builder.add_pairs(selected)?;
                due().try_for_each(|own| builder.add_element(own.element))
            })
        };
        let (matrix, units) = work::measured(|| build(&mut self.store, &self.reducers))?;
        let shape = &matrix.shape;
        let Some((other, budget)) = self
            .trials
            .challenger(shape.rows.len(), shape.width(), units)
        else {
            return Ok(matrix);
        };
        let reducers = Reducers::new(&self.store, self.pairs.active().collect(), other);
        let largest = self.store.packing.largest();
        match work::attempt(budget, || build(&mut self.store, &reducers))? {
            Some(smaller) => {
                self.trials.preference = other;
                self.reducers = reducers;
                Ok(smaller)
            }
            None if self.store.packing.largest() == largest => Ok(matrix),
            // The trial has packed the monomials anew.
            None => build(&mut self.store, &self.reducers),
        }
    }

    /// Reduces the pairs, and the generators of their degree. The basis stays as it is.
    fn reduce(&mut self, degree: u64, selected: &[Pair]) -> Result<Reduced> {
        let matrix = self.matrix(degree, selected)?;
        let reductions = matrix.shape.rows.len();
        let rows = matrix.shape.height();
        let columns = matrix.shape.width();
        work::report(Progress::Matrix {
            degree: degree - self.store.ring.degree_excess(),
            waiting: self.pairs.waiting() + selected.len(),
            rows,
            columns,
        });
        let added = eliminate(&mut self.store, matrix, self.goal, self.recording.as_mut())?;
        Ok(Reduced {
            pairs: selected.len(),
            reductions,
            rows,
            columns,
            added,
        })
    }

    /// Adds what came out of a matrix to the basis.
    fn take_in(&mut self, reduced: Reduced, degree: u64) -> Result<()> {
        let zero = reduced.reductions - reduced.added.len();
        self.counts.reductions += reduced.reductions;
        self.counts.zero_reductions += zero;
        self.unread.retain(|generator| generator.degree != degree);
        // No budget may stop this halfway, so its work is counted afterwards.
        let admit = || self.admit(reduced.added.clone(), degree);
        let ((), units) = work::uncounted(|| work::measured(admit))?;
        work::spend(usize::try_from(units).unwrap_or(usize::MAX))?;
        event::emit(|| {
            Ok(Event::Matrix {
                degree: degree - self.store.ring.degree_excess(),
                pairs: reduced.pairs,
                rows: reduced.rows,
                columns: reduced.columns,
                leaders: self.store.leading_monomials(reduced.added.clone()),
                zero,
            })
        })?;
        if !reduced.added.is_empty() && self.is_known_complete(reduced.columns)? {
            self.pairs.skip_waiting();
        }
        Ok(())
    }

    /// Adds to the basis the elements that came out of the matrix of this degree.
    fn admit(&mut self, added: Range<usize>, degree: u64) -> Result<()> {
        // The leading monomials fall, so none is divisible by an active one when its turn comes.
        for element in added.clone() {
            let lead = self.store.leading_monomial(element);
            let excess = if self.uses_sugar {
                degree.saturating_sub(lead.degree())
            } else {
                0
            };
            self.pairs.insert(element, &lead, excess)?;
            if let Some(drive) = &mut self.drive {
                drive.add(&lead)?;
            }
            self.keeps_degrees &= lead.degree() == degree;
            if lead.is_one() {
                // The ideal is the whole ring.
                self.pairs.discard_waiting();
                self.unread.clear();
            }
        }
        if let Some(drive) = &mut self.drive {
            drive.learn(degree);
        }
        if !added.is_empty() {
            let active = self.pairs.active().collect();
            self.reducers = Reducers::new(&self.store, active, self.trials.preference);
        }
        Ok(())
    }

    /// Whether the Hilbert series shows that every pair left reduces to zero. `columns` is the
    /// width of the last matrix.
    ///
    /// While no degree has fallen, the leading monomials lie in the leading ideal of the
    /// generators' top forms. No forms of those degrees have a smaller series than a regular
    /// sequence has, so once that series is reached nothing is missing.
    fn is_known_complete(&self, columns: usize) -> Result<bool> {
        let degrees = &self.generator_degrees;
        let may_be_regular = self.keeps_degrees
            && self.unread.is_empty()
            && degrees.len() <= self.store.ring.arity();
        if !may_be_regular || self.drive.is_some() || columns < hilbert::TEST_COLUMNS {
            return Ok(false);
        }
        let leads = self.store.leading_monomials(self.pairs.active());
        hilbert::is_regular(leads, degrees, columns)
    }

    /// Turns the active elements, which are a minimal basis, into the reduced one.
    fn finish(&mut self) -> Result<Run> {
        let mut basis: Vec<usize> = self.pairs.active().collect();
        let lead = |element| self.store.leading_monomial(element);
        basis.sort_by(|&a, &b| self.store.ring.compare(&lead(a), &lead(b)));
        let recording = self.recording.as_mut();
        interreduce(&mut self.store, &mut basis, &self.reducers, recording)?;
        // A recording must not get the last matrix twice, so no budget may stop the run any more.
        let elements = work::uncounted(|| self.store.export(&basis))?;
        if let Some(recording) = &mut self.recording {
            recording.basis = basis;
        }
        let mut counts = self.counts.clone();
        counts.skipped += self.pairs.skipped();
        Ok(Run::new(elements, Algorithm::F4, counts))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::basis::method::Strategy;
    use crate::engine::basis::teaching::buchberger;
    use crate::engine::number::WordPrime;

    /// A run that starts with the newest reducers has trials however narrow its matrices are.
    #[test]
    fn the_basis_does_not_depend_on_the_trials_of_reducers() {
        let ring: Ring = "GF(32003)[a, b, c, d, e] degrevlex".parse().unwrap();
        let mut random = fastrand::Rng::with_seed(9);
        let mut endings = [0; 2];
        for _ in 0..40 {
            let mut term = || {
                let factors = [(); 3].map(|()| ["1", "a", "b", "c", "d", "e"][random.usize(..6)]);
                format!("{}*{}", random.u32(1..100), factors.join("*"))
            };
            let mut polynomial = || [(); 3].map(|()| term()).join(" + ");
            let generators = [(); 4].map(|()| ring.polynomial(&polynomial()).unwrap());
            let k = WordPrime::new(32003);
            let mut f4 = F4::new(&ring, &k, &generators, None, Proof::Required).unwrap();
            f4.trials.preference = Preference::Newest;
            let found = f4.run().unwrap().elements;
            let expected = buchberger::reduced_basis(&ring, &generators, &Strategy::Normal);
            assert_eq!(
                found.unqualified(),
                expected.unwrap().elements.unqualified()
            );
            endings[usize::from(f4.trials.preference == Preference::Newest)] += 1;
        }
        assert!(!endings.contains(&0), "{endings:?}");
    }
}
