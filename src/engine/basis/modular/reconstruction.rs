//! The images so far, and the polynomials over ℚ that they already determine.

use crate::engine::number::crt::Crt;
use crate::engine::number::{WordPrime, reconstruct};
use crate::engine::polynomial::field::Coefficients;
use crate::engine::work::{self, Progress};
use crate::engine::{Integer, Polynomial, Result, Ring};

/// The most polynomials that one thread takes in a round. A round stops at the first failure, so a
/// longer one would waste more of the other threads' work.
const LONGEST_SHARE: usize = 16;

pub(super) struct Reconstruction<'a> {
    ring: &'a Ring,
    /// The result at the first prime, which gives the monomials.
    models: &'a [Polynomial],
    primes: Vec<WordPrime>,
    /// By polynomial, its coefficients at one prime after another. Emptied once it is lifted.
    residues: Vec<Vec<Vec<i32>>>,
    lifted: Vec<Option<Polynomial>>,
    /// The denominator of the last polynomial lifted, most of which the next is likely to have.
    likely_denominator: Integer,
}

/// What one thread lifted in a round.
struct Lifted {
    /// Each with its place in the result.
    polynomials: Vec<(usize, Polynomial)>,
    last_denominator: Integer,
}

impl<'a> Reconstruction<'a> {
    pub(super) fn new(ring: &'a Ring, models: &'a [Polynomial]) -> Self {
        Self {
            ring,
            models,
            primes: Vec::new(),
            residues: vec![Vec::new(); models.len()],
            lifted: vec![None; models.len()],
            likely_denominator: Integer::ONE,
        }
    }

    pub(super) fn primes_used(&self) -> usize {
        self.primes.len()
    }

    pub(super) fn add(&mut self, k: WordPrime, images: &[Polynomial]) {
        debug_assert_eq!(images.len(), self.models.len());
        self.primes.push(k);
        for (place, f) in images.iter().enumerate() {
            if self.lifted[place].is_none() {
                self.residues[place].push(f.elements(&k).to_vec());
            }
        }
    }

    /// Lifts polynomials in turn until one needs more primes. It gives them once all are lifted.
    pub(super) fn advance(&mut self) -> Result<Option<Vec<Polynomial>>> {
        let crt = Crt::new(&self.primes)?;
        let total = self.models.len();
        let waiting: Vec<usize> = (0..total).filter(|&i| self.lifted[i].is_none()).collect();
        let mut rest = &waiting[..];
        let mut share = 1;
        while !rest.is_empty() {
            work::report(Progress::Primes {
                used: self.primes.len(),
                lifted: total - rest.len(),
                of: total,
            });
            // A single probe goes first, since most attempts fail.
            let size = if share == 1 {
                1
            } else {
                share * work::threads()
            };
            let (round, later) = rest.split_at(size.min(rest.len()));
            let shares = round.chunks(round.len().div_ceil(work::threads()));
            for lifted in work::parallel_map(shares.collect(), |places| self.lift(&crt, places))? {
                if !lifted.polynomials.is_empty() {
                    self.likely_denominator = lifted.last_denominator;
                }
                for (place, f) in lifted.polynomials {
                    self.lifted[place] = Some(f);
                    self.residues[place] = Vec::new();
                }
            }
            if round.iter().any(|&place| self.lifted[place].is_none()) {
                return Ok(None);
            }
            rest = later;
            share = (2 * share).min(LONGEST_SHARE);
        }
        Ok(self.lifted.iter().cloned().collect())
    }

    /// Lifts the polynomials at these places, up to the first that needs more primes.
    fn lift(&self, crt: &Crt<'_>, places: &[usize]) -> Result<Lifted> {
        let mut denominator = self.likely_denominator.clone();
        let mut polynomials = Vec::new();
        for &place in places {
            let residues = &self.residues[place];
            let Some(coefficients) = reconstruct::coefficients(crt, residues, &mut denominator)?
            else {
                break;
            };
            let monomials = self.models[place].storage().clone();
            let coefficients = Coefficients::Rational(coefficients);
            polynomials.push((
                place,
                Polynomial::from_parts(self.ring, monomials, coefficients),
            ));
        }
        Ok(Lifted {
            polynomials,
            last_denominator: denominator,
        })
    }
}
