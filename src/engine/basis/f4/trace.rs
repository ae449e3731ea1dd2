//! A run modulo one prime, replayed modulo others.
//!
//! A replay does no work on monomials at all. It trusts that the rows which vanished at the first
//! prime vanish again. So it gives elements of the ideal with the same monomials as at the first
//! prime. It takes a witness or a full run to confirm that they are a Gröbner basis.

use super::recording::{Recording, Step};
use super::run::{F4, interreduce, stored};
use super::transcript;
use super::witness::Witness;
use crate::engine::basis::Run;
use crate::engine::linear::program::{Lists, Recorder, Row};
use crate::engine::number::WordPrime;
use crate::engine::polynomial::divide::distinct_nonzero;
use crate::engine::polynomial::field::Coefficients;
use crate::engine::polynomial::series::HilbertSeries;
use crate::engine::{Polynomial, Proof, Result, Ring};

pub(crate) struct Trace {
    generators: Vec<Polynomial>,
    steps: Vec<Step>,
    basis: Vec<Model>,
    /// About the most work that [`Trace::record`] takes.
    pub(crate) recording_work: u64,
    /// The coefficients of the reduced basis at the prime of a witness that followed the whole run.
    pub(crate) witnessed: Option<Lists>,
}

/// An element of the reduced basis at the first prime.
struct Model {
    element: usize,
    polynomial: Polynomial,
    /// Its tail as it was stored, with zeros that must recur at every prime.
    tail: Vec<i32>,
}

impl Model {
    /// The coefficients of the monic polynomial with another stored tail, if that has its zeros in
    /// the same places.
    fn with_tail(&self, tail: &[i32]) -> Option<Vec<i32>> {
        debug_assert_eq!(tail.len(), self.tail.len());
        let mut has_same_zeros = true;
        for (&a, &b) in tail.iter().zip(&self.tail) {
            has_same_zeros &= (a == 0) == (b == 0);
        }
        if !has_same_zeros {
            return None;
        }
        let mut coefficients = vec![1; tail.len() + 1];
        let mut length = 1;
        for &c in tail {
            coefficients[length] = c;
            length += usize::from(c != 0);
        }
        coefficients.truncate(length);
        Some(coefficients)
    }

    /// As [`Model::with_tail`], in a program.
    fn record(&self, recorder: &mut Recorder, tail: Row) -> Result<Option<Row>> {
        let places = 0..self.tail.len() as u32 + 1;
        let whole = recorder.load(tail, places.clone().skip(1).collect(), Some(0))?;
        let nonzero = places.filter(|&place| place == 0 || self.tail[place as usize - 1] != 0);
        let has_same_zeros = nonzero.eq(whole.columns.iter().copied());
        Ok(has_same_zeros.then(|| recorder.keep(whole).0))
    }
}

/// The coefficients of the basis, from the tails of all elements at another prime.
fn with_tails(basis: &[Model], tails: &[Vec<i32>]) -> Option<Lists> {
    let coefficients = |model: &Model| model.with_tail(&tails[model.element]);
    basis.iter().map(coefficients).collect()
}

/// A run of F4 that is recorded. If it passes a budget, it goes on at the next call.
pub(crate) struct RecordedRun {
    f4: F4<WordPrime>,
    generators: Vec<Polynomial>,
    /// Present once the run has ended.
    pub(crate) trace: Option<Trace>,
}

impl RecordedRun {
    /// `second` may give another prime, and the coefficients of the distinct nonzero generators
    /// there, for a witness. `series` must hold at that prime too.
    pub(crate) fn new(
        ring: &Ring,
        k: WordPrime,
        generators: &[Polynomial],
        series: Option<&HilbertSeries>,
        second: Option<(WordPrime, Lists)>,
    ) -> Result<Self> {
        let mut f4 = F4::new(ring, &k, generators, series, Proof::Required)?;
        f4.recording = Some(Recording {
            witness: second.map(|(k, lists)| Witness::new(k, monic_tails(k, lists))),
            ..Recording::default()
        });
        Ok(Self {
            f4,
            generators: distinct_nonzero(generators),
            trace: None,
        })
    }

    pub(crate) fn resume(&mut self) -> Result<Run> {
        let run = self.f4.run()?;
        if let Some(recording) = self.f4.recording.take() {
            let tails = &mut self.f4.store.tails;
            let basis = run.elements.unqualified();
            self.trace = Some(Trace::new(&self.generators, recording, tails, basis));
        }
        Ok(run)
    }
}

/// The later coefficients of each list, divided by the first.
fn monic_tails(k: WordPrime, mut lists: Lists) -> Lists {
    for list in &mut lists {
        let inverse = k.inverse(list.remove(0));
        for c in list {
            *c = k.product(*c, inverse);
        }
    }
    lists
}

impl Trace {
    /// The reduced basis modulo a prime, and the trace of its computation.
    pub(crate) fn learn(
        ring: &Ring,
        k: WordPrime,
        generators: &[Polynomial],
    ) -> Result<(Run, Self)> {
        let mut recorded = RecordedRun::new(ring, k, generators, None, None)?;
        let run = recorded.resume()?;
        Ok((run, recorded.trace.expect("the run has ended")))
    }

    /// The trace from a minimal Gröbner basis, whose leading monomials rise, to the reduced one. It
    /// leaves out no rows.
    pub(crate) fn of_interreduction(
        ring: &Ring,
        k: WordPrime,
        minimal: &[Polynomial],
    ) -> Result<Self> {
        let (mut store, reducers) = stored(ring, &k, minimal)?;
        let mut basis = Vec::from_iter(0..minimal.len());
        let mut recording = Recording::default();
        interreduce(&mut store, &mut basis, &reducers, Some(&mut recording))?;
        let result = store.export(&basis)?.into_unqualified();
        recording.basis = basis;
        Ok(Self::new(minimal, recording, &mut store.tails, &result))
    }

    /// `tails` are those of the store of a finished run.
    fn new(
        generators: &[Polynomial],
        recording: Recording,
        tails: &mut [Vec<i32>],
        result: &[Polynomial],
    ) -> Self {
        let steps = recording.steps.iter();
        let entries = steps.map(|step| step.most_entries(tails) as u64);
        let recording_work = entries.fold(0, u64::saturating_add);
        let mut basis = Vec::new();
        for (&element, polynomial) in recording.basis.iter().zip(result) {
            basis.push(Model {
                element,
                polynomial: polynomial.clone(),
                tail: std::mem::take(&mut tails[element]),
            });
        }
        let witness = recording.witness;
        Self {
            generators: generators.to_vec(),
            steps: recording.steps,
            recording_work,
            witnessed: witness.and_then(|witness| with_tails(&basis, &witness.tails)),
            basis,
        }
    }

    /// The reduced basis at the first prime.
    pub(crate) fn basis(&self) -> Vec<Polynomial> {
        let models = self.basis.iter();
        models.map(|model| model.polynomial.clone()).collect()
    }

    /// The basis modulo another prime, or `None` if the run takes another course there.
    pub(crate) fn replay(
        &self,
        ring: &Ring,
        k: WordPrime,
        generators: &[Polynomial],
    ) -> Result<Option<Vec<Polynomial>>> {
        let generators = distinct_nonzero(generators);
        if !self.has_same_monomials(&generators) {
            return Ok(None);
        }
        let lists = generators.iter().map(|f| f.elements(&k).to_vec());
        let polynomial = |(model, list): (&Model, Vec<i32>)| {
            let monomials = model.polynomial.storage().clone();
            Polynomial::from_parts(ring, monomials, Coefficients::Word(list))
        };
        let lists = self.replay_coefficients(k, lists.collect())?;
        Ok(lists.map(|lists| self.basis.iter().zip(lists).map(polynomial).collect()))
    }

    /// As [`Trace::replay`], from the coefficients of the generators to those of the basis.
    pub(crate) fn replay_coefficients(
        &self,
        k: WordPrime,
        generators: Lists,
    ) -> Result<Option<Lists>> {
        let mut tails = monic_tails(k, generators);
        for step in &self.steps {
            if !step.replay(k, &mut tails)? {
                return Ok(None);
            }
        }
        Ok(with_tails(&self.basis, &tails))
    }

    /// As [`Trace::replay_coefficients`], in a program.
    pub(crate) fn record(
        &self,
        recorder: &mut Recorder,
        generators: &[Row],
    ) -> Result<Option<Vec<Row>>> {
        let tails = generators.iter().map(|&row| recorder.monic_tail(row));
        let mut tails = tails.collect::<Result<Vec<Row>>>()?;
        for step in &self.steps {
            if !transcript::record(recorder, step, &mut tails)? {
                return Ok(None);
            }
        }
        let models = self.basis.iter();
        models
            .map(|model| model.record(recorder, tails[model.element]))
            .collect()
    }

    fn has_same_monomials(&self, generators: &[Polynomial]) -> bool {
        let mut pairs = generators.iter().zip(&self.generators);
        generators.len() == self.generators.len() && pairs.all(|(f, g)| f.has_same_monomials(g))
    }
}
