//! A polynomial function of some polynomials, from its values on a grid modulo primes (Collins,
//! *The calculation of multivariate polynomial resultants*).
//!
//! The function has whole coefficients, so it commutes with every evaluation and every prime. With
//! bounds on the degrees and the coefficients, nothing can be unlucky and the result is proved. A
//! prime field with too few points, or too large a prime, is served by computing over ℤ.

use rustc_hash::FxHashMap;

use crate::engine::number::crt::Crt;
use crate::engine::number::{self, RingArithmetic, WordPrime};
use crate::engine::polynomial::field::{FieldKind, with_field};
use crate::engine::polynomial::images::word_primes;
use crate::engine::polynomial::monomial;
use crate::engine::polynomial::representation::Terms;
use crate::engine::{Exponents, Integer, Monomial, Polynomial, Result, Ring, work};

/// Each of the primes has more bits than this, however many are needed.
const PRIME_BITS: f64 = 30.0;

/// The most residues that are kept, at four bytes each.
const MOST_RESIDUES: f64 = 2e8;

/// Products in a vectorised loop that count as one unit of work.
const PRODUCTS_PER_UNIT: usize = 4;

/// What is known of the result beforehand.
pub(super) struct Bounds {
    /// For each variable, a bound on its degree.
    pub(super) degrees: Vec<u64>,
    /// The degree of every term, if the result is homogeneous.
    pub(super) homogeneous_degree: Option<u64>,
    /// A bound on log₂ of the size of a coefficient.
    pub(super) bits: f64,
}

/// log₂ of the Euclidean length of a row, where each entry counts as the sum of the sizes of its
/// coefficients. With these, Hadamard's bound holds for the coefficients of a determinant.
pub(super) fn log_length(row: &[Polynomial]) -> f64 {
    let mut squares = Integer::ZERO;
    for f in row {
        let coefficients = (0..f.len()).filter_map(|term| f.rational_coefficient(term));
        let size: Integer = coefficients.map(|c| number::abs(c.numer())).sum();
        squares += &size * &size;
    }
    number::log2(&squares) / 2.0
}

/// Enough primes to tell apart the whole numbers whose size is at most 2^bits.
pub(super) fn primes_for(bits: f64) -> impl Iterator<Item = WordPrime> {
    word_primes().take(prime_count(bits))
}

/// A bit is for the sign, and another for the rounding of logarithms.
fn prime_count(bits: f64) -> usize {
    ((bits + 2.0) / PRIME_BITS).ceil() as usize
}

/// The function at one point, from the values of the inputs there.
pub(super) type Function<'a> = &'a dyn Fn(&WordPrime, &[i32]) -> Result<i32>;

/// The substitution for one variable, as a linear map from the coefficients before to those after.
struct Axis {
    /// The variable takes the values 0, 1, …, degree.
    degree: usize,
    /// For each coefficient before, the variable's exponent and the place that it is added to.
    moves: Vec<(u32, usize)>,
    /// The number of coefficients after.
    places: usize,
}

pub(super) struct Interpolation {
    ring: Ring,
    /// The coefficients of all the inputs, one after another.
    coefficients: Vec<Integer>,
    /// The last variable comes first. The final axis gathers the values of the inputs.
    axes: Vec<Axis>,
    /// The degrees on the grid.
    corner: Monomial,
    /// For a homogeneous result, its degree and the variable that is set to 1.
    dehomogenised: Option<(u64, usize)>,
    /// The ring's own field, if it has enough points.
    own_field: Option<WordPrime>,
    bits: f64,
    points: usize,
}

impl Interpolation {
    /// `None` if the grid is too large, or a coefficient is not a whole number.
    pub(super) fn new(ring: &Ring, inputs: &[&Polynomial], bounds: Bounds) -> Option<Self> {
        let mut degrees = bounds.degrees;
        let highest = (0..degrees.len()).max_by_key(|&x| degrees[x]);
        let dehomogenised = bounds.homogeneous_degree.zip(highest);
        if let Some((degree, x)) = dehomogenised {
            monomial::exponent(degree).ok()?;
            degrees[x] = 0;
        }
        let own_field = match ring.field().kind() {
            FieldKind::Word(k) => {
                Some(*k).filter(|k| degrees.iter().all(|&d| d < k.modulus() as u64))
            }
            FieldKind::Rationals | FieldKind::Big(_) => None,
            FieldKind::Extension(_) | FieldKind::Functions(_) => return None,
        };
        let primes = own_field.map_or(prime_count(bounds.bits), |_| 1);
        let points: f64 = degrees.iter().map(|&d| d as f64 + 1.0).product();
        if points * primes as f64 > MOST_RESIDUES {
            return None;
        }
        let mut coefficients = Vec::new();
        for f in inputs {
            for term in 0..f.len() {
                let c = f.rational_coefficient(term).filter(|c| c.is_integer())?;
                coefficients.push(c.numer().clone());
            }
        }
        let corner: Monomial = degrees.iter().map(|&d| d as u32).collect();
        Some(Self {
            ring: ring.clone(),
            coefficients,
            axes: axes(inputs, &corner),
            corner,
            dehomogenised,
            own_field,
            bits: bounds.bits,
            points: points as usize,
        })
    }

    /// About the work that [`Self::run`] takes, if the function takes this much at a point.
    pub(super) fn cost(&self, at_point: usize) -> u64 {
        let mut visits = 1.0;
        let mut at_prime = self.coefficients.len() as f64 * (1.0 + self.bits / 4096.0);
        for axis in &self.axes {
            visits *= (axis.degree + 1) as f64;
            at_prime += visits * axis.moves.len() as f64;
            at_prime += self.points as f64 * (axis.degree / PRODUCTS_PER_UNIT) as f64;
        }
        at_prime += self.points as f64 * at_point as f64;
        let primes = self.own_field.map_or(prime_count(self.bits), |_| 1);
        (at_prime * primes as f64) as u64
    }

    pub(super) fn run(&self, function: Function<'_>) -> Result<Polynomial> {
        let primes: Vec<WordPrime> = match self.own_field {
            Some(k) => vec![k],
            None => {
                number::check_bits(self.bits)?;
                let counted = |k| work::spend(PRIME_COST).map(|()| k);
                primes_for(self.bits).map(counted).collect::<Result<_>>()?
            }
        };
        work::make_room(self.points * primes.len() * size_of::<i32>())?;
        let mut images = Vec::new();
        for k in &primes {
            work::spend(
                self.coefficients
                    .iter()
                    .map(|c| 1 + number::word_count(c))
                    .sum(),
            )?;
            let residues: Vec<i32> = self.coefficients.iter().map(|c| k.integer(c)).collect();
            let mut image = Vec::with_capacity(self.points);
            interpolate(k, &self.axes, &residues, function, &mut image)?;
            images.push(image);
        }
        self.combined(&primes, &images)
    }

    /// The polynomial with these coefficients modulo the primes.
    fn combined(&self, primes: &[WordPrime], images: &[Vec<i32>]) -> Result<Polynomial> {
        let crt = Crt::new(primes)?;
        let weights = crt.weights(&Integer::ONE)?;
        let mut found = Vec::new();
        let mut on_grid = monomial::one(self.corner.len());
        for place in 0..self.points {
            work::spend(primes.len())?;
            if images.iter().any(|image| image[place] != 0) {
                work::spend(20 * primes.len())?;
                let mut m = on_grid.clone();
                if let Some((degree, x)) = self.dehomogenised {
                    m[x] = (degree - m.degree()) as u32;
                }
                let c = crt.combine(&weights, |prime| images[prime][place]);
                found.push((m, number::rational(c)));
            }
            monomial::next_divisor(&mut on_grid, &self.corner);
        }
        with_field!(self.ring.field(), |k| {
            let mut terms = Terms::new(&self.ring, k);
            for (m, c) in &found {
                terms.push(m, k.rational(c)?);
            }
            terms.sum()
        })
    }
}

/// The work that finding a prime counts as.
const PRIME_COST: usize = 1000;

/// The substitutions for the variables that have a degree on the grid. The others are set to 1.
fn axes(inputs: &[&Polynomial], corner: &[u32]) -> Vec<Axis> {
    let mut terms: Vec<(usize, Monomial)> = Vec::new();
    for (input, f) in inputs.iter().enumerate() {
        terms.extend(f.monomials().map(|m| (input, m.into())));
    }
    let mut axes = Vec::new();
    for x in (0..corner.len()).rev().filter(|&x| corner[x] > 0) {
        let mut places = FxHashMap::default();
        let mut moves = Vec::new();
        for (input, mut m) in std::mem::take(&mut terms) {
            let exponent = std::mem::take(&mut m[x]);
            let place = places.entry((input, m.clone())).or_insert_with(|| {
                terms.push((input, m));
                terms.len() - 1
            });
            moves.push((exponent, *place));
        }
        axes.push(Axis {
            degree: corner[x] as usize,
            moves,
            places: terms.len(),
        });
    }
    axes.push(Axis {
        degree: 0,
        moves: terms.iter().map(|&(input, _)| (0, input)).collect(),
        places: inputs.len(),
    });
    axes
}

impl Axis {
    fn substitute(&self, k: &WordPrime, coefficients: &[i32], value: i32) -> Result<Vec<i32>> {
        let highest = self.moves.iter().map(|&(exponent, _)| exponent).max();
        let mut powers = vec![1];
        for below in 0..highest.unwrap_or(0) as usize {
            powers.push(k.product(powers[below], value));
        }
        work::spend(powers.len() + self.moves.len())?;
        let mut sums = vec![0; self.places];
        for (&(exponent, place), &c) in self.moves.iter().zip(coefficients) {
            sums[place] = k.centre(sums[place] + k.product(c, powers[exponent as usize]));
        }
        Ok(sums)
    }
}

/// Appends the coefficients of the result. The exponent on the first axis changes most slowly.
fn interpolate(
    k: &WordPrime,
    axes: &[Axis],
    coefficients: &[i32],
    function: Function<'_>,
    result: &mut Vec<i32>,
) -> Result<()> {
    let Some((axis, inner)) = axes.split_first() else {
        result.push(function(k, coefficients)?);
        return Ok(());
    };
    let start = result.len();
    for point in 0..=axis.degree {
        let substituted = axis.substitute(k, coefficients, k.centre(point as i32))?;
        interpolate(k, inner, &substituted, function, result)?;
    }
    from_values(k, &mut result[start..], axis.degree)
}

/// Turns the values at 0, 1, …, degree into coefficients, by Newton's forward differences. Each
/// value is a block of numbers, which are treated alike.
fn from_values(k: &WordPrime, values: &mut [i32], degree: usize) -> Result<()> {
    let block = values.len() / (degree + 1);
    let mut factorial = 1;
    let mut differences = values.to_vec();
    for order in 1..=degree {
        work::spend(differences.len() / PRODUCTS_PER_UNIT)?;
        let pairs = differences[block..].iter().zip(&differences);
        differences = pairs.map(|(next, own)| k.centre(next - own)).collect();
        factorial = k.product(factorial, k.centre(order as i32));
        let inverse = k.inverse(factorial);
        for (value, &first) in values[order * block..]
            .iter_mut()
            .zip(&differences[..block])
        {
            *value = k.product(first, inverse);
        }
    }
    // Horner's rule, in which each step multiplies by t − point.
    for point in (1..degree).rev() {
        let tail = &mut values[point * block..];
        work::spend(tail.len() / PRODUCTS_PER_UNIT)?;
        let factor = k.neg(&k.centre(point as i32));
        for place in 0..tail.len() - block {
            tail[place] = k.centre(tail[place] + k.product(factor, tail[place + block]));
        }
    }
    Ok(())
}
