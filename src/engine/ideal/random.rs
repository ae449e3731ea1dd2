//! Random polynomials and ideals of the size of an exercise.
//!
//! A student's sheet is drawn again from its seed when it is marked, perhaps on another machine and
//! by a later release. So the stream of numbers is defined here, and a draw is kept or rejected by
//! mathematical facts alone, never by work or time. Any change to what a seed gives breaks sheets
//! that have been handed out.

use std::collections::BTreeSet;

use super::bases::Ideal;
use super::options::Options;
use crate::engine::polynomial::divide::ListDivision;
use crate::engine::{
    Caveats, Error, Exponents, Monomial, Polynomial, Qualified, Result, Ring, limits, number, work,
};

/// The sizes that a coefficient of a random polynomial is drawn from.
const COEFFICIENTS: [i64; 8] = [1, 1, 2, 2, 3, 3, 4, 5];

/// The same for a generator's lower terms. They are smaller, since reductions multiply them.
const GENERATOR_COEFFICIENTS: [i64; 6] = [1, 1, 1, 2, 2, 3];

/// The numbers of terms that a generator's is drawn from.
const GENERATOR_TERMS: [usize; 3] = [2, 2, 3];

/// Bounds on each polynomial in the working and in the basis, so that it can be done by hand.
const LARGEST_NUMBER: i64 = 12;
const MOST_TERMS: usize = 6;

/// The most additions of an ideal for which no number is asked.
const USUAL_ADDITIONS: usize = 3;

/// The draws after which a shape is given up as impossible, or too rare.
const ATTEMPTS: usize = 50_000;

/// What a random ideal is to be like.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct IdealShape {
    /// The number of generators.
    pub generators: usize,
    /// The greatest total degree of a generator.
    pub degree: u32,
    /// The number of remainders that the textbook's algorithm adds. `None` asks for one to three,
    /// unless there is only one generator.
    pub additions: Option<usize>,
}

impl Default for IdealShape {
    fn default() -> Self {
        Self {
            generators: 2,
            degree: 3,
            additions: None,
        }
    }
}

/// A source of exercises. A seed gives the same ones on every platform and in every release.
///
/// ```
/// use gbshell::{Exercises, Ring};
/// let ring: Ring = "QQ[x, y]".parse()?;
/// let f = Exercises::from_seed("alice").polynomial(&ring, 3, 4)?;
/// assert_eq!((f.degree(), f.terms().len()), (Some(3), 4));
/// assert_eq!(f, Exercises::from_seed("alice").polynomial(&ring, 3, 4)?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone)]
pub struct Exercises {
    state: u64,
}

impl Exercises {
    /// The exercises of a seed, which is any text.
    pub fn from_seed(seed: &str) -> Self {
        // The 64-bit FNV-1a hash of Fowler, Noll and Vo.
        let mut state: u64 = 0xcbf2_9ce4_8422_2325;
        for byte in seed.bytes() {
            state = (state ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3);
        }
        Self { state }
    }

    /// A polynomial of just this total degree and number of terms, with whole coefficients from
    /// −5 to 5.
    pub fn polynomial(&mut self, ring: &Ring, degree: u32, terms: usize) -> Result<Polynomial> {
        check_degree(degree)?;
        let available = monomial_count(ring, degree);
        if terms == 0 || terms > available {
            return Err(Error::undefined(format!(
                "a polynomial of degree {degree} in this ring has from 1 to {available} terms, \
                 not {terms}"
            )));
        }
        let mut summands = Vec::new();
        for monomial in self.monomials(ring, degree, terms)? {
            summands.push(self.term(ring, &monomial, &COEFFICIENTS)?);
        }
        Polynomial::sum(ring, &summands)
    }

    /// A proper ideal with monic generators of two or three terms. Each remainder in the textbook's
    /// algorithm, and each element of the reduced basis, has few terms and small coefficients.
    pub fn ideal(
        &mut self,
        ring: &Ring,
        shape: IdealShape,
        options: &Options,
    ) -> Result<Qualified<Ideal>> {
        check_shape(shape)?;
        options.qualified(|caveats| {
            for _ in 0..ATTEMPTS {
                let generators = self.generators(ring, shape)?;
                if !has_fitting_working(ring, &generators, shape)? {
                    continue;
                }
                let ideal = Ideal::new(ring, generators)?;
                let basis = ideal.basis(options)?.noted_in(caveats);
                if basis.elements().iter().all(is_small) {
                    return Ok(ideal);
                }
            }
            Err(Error::undefined(format!(
                "none of {ATTEMPTS} random ideals of this shape can be worked by hand; \
                 ask for fewer generators or additions, or for another degree"
            )))
        })
    }

    /// The next number of Steele, Lea and Flood's SplitMix64.
    fn next(&mut self) -> u64 {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mut z = self.state;
        z = (z ^ (z >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        z ^ (z >> 31)
    }

    /// A number below `bound`, which is far too small for the bias of a remainder to matter.
    fn below(&mut self, bound: u64) -> u64 {
        self.next() % bound
    }

    fn one_of<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len() as u64) as usize]
    }

    /// `total` as an ordered sum of `parts` whole numbers, all such sums being equally likely.
    /// The parts are the gaps between bars, whose places are drawn by Floyd's method.
    fn composition(&mut self, total: u32, parts: usize) -> Monomial {
        let places = u64::from(total) + parts as u64 - 1;
        let mut bars = BTreeSet::new();
        for last in u64::from(total)..places {
            if !bars.insert(self.below(last + 1)) {
                bars.insert(last);
            }
        }
        let mut gaps = Monomial::new();
        let mut start = 0;
        for bar in bars.into_iter().chain([places]) {
            gaps.push((bar - start) as u32);
            start = bar + 1;
        }
        gaps
    }

    /// Distinct monomials: the first of this degree, and the others of at most this degree.
    fn monomials(&mut self, ring: &Ring, degree: u32, count: usize) -> Result<Vec<Monomial>> {
        debug_assert!(count <= monomial_count(ring, degree));
        let mut monomials = vec![self.composition(degree, ring.arity())];
        let mut seen = BTreeSet::from_iter(monomials.clone());
        while monomials.len() < count {
            work::spend(ring.arity())?;
            // One more part takes up the degree that is left over.
            let mut monomial = self.composition(degree, ring.arity() + 1);
            monomial.pop();
            if seen.insert(monomial.clone()) {
                monomials.push(monomial);
            }
        }
        Ok(monomials)
    }

    /// The monomial times one of the sizes that is not 0 in the field, with either sign.
    fn term(&mut self, ring: &Ring, monomial: &[u32], sizes: &[i64]) -> Result<Polynomial> {
        loop {
            work::spend(ring.arity())?;
            let size = self.one_of(sizes);
            let sign = self.one_of(&[1, -1]);
            let coefficient = Polynomial::constant(ring, &number::rational(sign * size))?;
            if !coefficient.is_zero() {
                return coefficient.times_monomial(monomial);
            }
        }
    }

    /// The first has the shape's degree, and each other has that or one less.
    fn generators(&mut self, ring: &Ring, shape: IdealShape) -> Result<Vec<Polynomial>> {
        let mut generators = vec![self.generator(ring, shape.degree)?];
        while generators.len() < shape.generators {
            let degree = self.one_of(&[shape.degree, shape.degree - 1]);
            // A linear generator beside others would only be substituted away.
            let degree = if degree < 2 { shape.degree } else { degree };
            generators.push(self.generator(ring, degree)?);
        }
        Ok(generators)
    }

    fn generator(&mut self, ring: &Ring, degree: u32) -> Result<Polynomial> {
        let terms = self.one_of(&GENERATOR_TERMS);
        let mut monomials =
            self.monomials(ring, degree, terms.min(monomial_count(ring, degree)))?;
        monomials.sort_by(|a, b| ring.compare(b, a));
        let mut summands = vec![Polynomial::from_monomial(ring, &monomials[0])];
        for monomial in &monomials[1..] {
            summands.push(self.term(ring, monomial, &GENERATOR_COEFFICIENTS)?);
        }
        Polynomial::sum(ring, &summands)
    }
}

/// The number of monomials of at most this degree, or `usize::MAX` if there are more.
pub(crate) fn monomial_count(ring: &Ring, degree: u32) -> usize {
    let mut count: u128 = 1;
    for variables in 1..=ring.arity() as u128 {
        count = count * (u128::from(degree) + variables) / variables;
        if count > usize::MAX as u128 {
            return usize::MAX;
        }
    }
    count as usize
}

fn check_degree(degree: u32) -> Result<()> {
    if degree > limits::EXPONENT {
        return Err(Error::ExponentOverflow);
    }
    Ok(())
}

fn check_shape(shape: IdealShape) -> Result<()> {
    check_degree(shape.degree)?;
    if shape.generators == 0 || shape.degree == 0 {
        return Err(Error::undefined(
            "a random ideal needs at least one generator, and a degree of at least 1",
        ));
    }
    if shape.generators == 1 && shape.additions.is_some_and(|additions| additions > 0) {
        return Err(Error::undefined(
            "one generator is a Gröbner basis already, so nothing can be added to it",
        ));
    }
    Ok(())
}

/// Whether the textbook's algorithm adds as many remainders as the shape asks, all of them small.
/// It takes the pairs as `teaching::textbook` does, but stops as soon as the answer is no.
fn has_fitting_working(ring: &Ring, generators: &[Polynomial], shape: IdealShape) -> Result<bool> {
    let is_repeated = |(place, f): (usize, &Polynomial)| generators[..place].contains(f);
    if generators.iter().enumerate().any(is_repeated) {
        return Ok(false);
    }
    let wanted = match shape.additions {
        Some(additions) => additions..=additions,
        None if shape.generators == 1 => 0..=0,
        None => 1..=USUAL_ADDITIONS,
    };
    // No parameter occurs in the generators, so no condition on one can arise.
    let mut caveats = Caveats::default();
    let mut division = ListDivision::new(ring, generators, &mut caveats)?;
    let mut additions = 0;
    let mut old = 0;
    while old < division.divisors().len() {
        let size = division.divisors().len();
        for first in 0..size {
            for second in old.max(first + 1)..size {
                let remainder = division.pair_reduction(first, second)?.remainder;
                if remainder.is_zero() {
                    continue;
                }
                additions += 1;
                if additions > *wanted.end() || !is_small(&remainder) {
                    return Ok(false);
                }
                division.push(remainder, &mut caveats)?;
            }
        }
        old = size;
    }
    Ok(wanted.contains(&additions))
}

/// Whether a polynomial is short, has small numerators and denominators, and is no constant.
fn is_small(f: &Polynomial) -> bool {
    let largest = LARGEST_NUMBER.into();
    let has_small_coefficient = |term| {
        f.rational_coefficient(term)
            .is_some_and(|c| number::abs(c.numer()) <= largest && *c.denom() <= largest)
    };
    !f.leading_monomial().is_one()
        && f.len() <= MOST_TERMS
        && (0..f.len()).all(has_small_coefficient)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// These are the published test vectors of FNV-1a and of SplitMix64.
    #[test]
    fn the_stream_is_the_published_one() {
        assert_eq!(Exercises::from_seed("a").state, 0xaf63_dc4c_8601_ec8c);
        assert_eq!(Exercises::from_seed("foobar").state, 0x8594_4171_f739_67e8);
        let mut stream = Exercises { state: 1_234_567 };
        assert_eq!(stream.next(), 6_457_827_717_110_365_317);
        assert_eq!(stream.next(), 3_203_168_211_198_807_973);
    }
}
