//! The coefficients of f·g′/g, for the factors g of f modulo a power of a prime.
//!
//! The logarithmic derivative of a product is the sum of those of its factors. For a factor over ℤ
//! the coefficients are integers with a known bound, and otherwise they look random (Hart, van
//! Hoeij and Novocin, *Practical polynomial factoring in polynomial time*). The smallest bounds are
//! near the two ends of f, so the coefficients are formed from there inwards, and only on demand.

use super::hensel::carried;
use crate::engine::number::{self, BigPrime, FieldArithmetic, Integers, RingArithmetic};
use crate::engine::univariate::dense::Univariate;
use crate::engine::{Integer, Result, work};

/// A coefficient with fewer bits above its bound does not repay a place in the lattice.
const FEWEST_BITS: f64 = 24.0;

/// The steps of the search for the best bound. Any point that it stops at gives a true bound.
const BISECTIONS: usize = 24;

/// One coefficient, for each modular factor.
pub(super) struct Column {
    /// The coefficients as fractions of the modulus, in units of 2⁻¹²⁸.
    pub(super) fractions: Vec<u128>,
    /// Over the parts of a true factor, their sum is within 2^−bits of an integer.
    pub(super) bits: u32,
}

/// The columns that one modulus gives.
pub(super) struct Traces {
    /// The end of f, and that of its reverse.
    ends: [End; 2],
    /// How many columns neither end has given.
    remaining: usize,
}

impl Traces {
    /// The prime must divide neither the first nor the last coefficient of `f`.
    pub(super) fn new(f: &Univariate<Integers>, factors: &[&Univariate<BigPrime>]) -> Result<Self> {
        let mut forward = Vec::new();
        let mut backward = Vec::new();
        for &g in factors {
            forward.push(g.reversed());
            backward.push(g.scaled(&g.ring().inv(&g.coefficients()[0])?)?);
        }
        Ok(Self {
            ends: [End::new(&f.reversed(), forward)?, End::new(f, backward)?],
            remaining: f.degree() - 1,
        })
    }

    /// The next column, while there is one with enough bits.
    pub(super) fn next_column(&mut self) -> Result<Option<Column>> {
        let [top, bottom] = &mut self.ends;
        let end = if top.bound <= bottom.bound {
            top
        } else {
            bottom
        };
        let modulus = end.f.ring().modulus().clone();
        let bits = number::log2(&modulus) - end.bound;
        if self.remaining == 0 || bits < FEWEST_BITS {
            return Ok(None);
        }
        self.remaining -= 1;
        let fraction = |c: &Integer| {
            let scaled = (number::modulo(c, &modulus) << 128) / &modulus;
            u128::try_from(scaled).expect("a residue is less than the modulus")
        };
        Ok(Some(Column {
            fractions: end.advance()?.iter().map(fraction).collect(),
            bits: bits as u32,
        }))
    }
}

/// With f = Σ fᵢ·tⁿ⁻ⁱ, the j-th coefficient is Σ fᵢ·pⱼ₋ᵢ over i ≤ j, where pₖ is the sum of the
/// k-th powers of the roots of g.
struct End {
    /// Σ fᵢ·tⁱ.
    f: Univariate<BigPrime>,
    /// log₂ |fᵢ|.
    sizes: Vec<f64>,
    /// Each factor in the same way, with the constant term 1.
    factors: Vec<Univariate<BigPrime>>,
    /// For each factor, p₀, …, pⱼ₋₁.
    power_sums: Vec<Vec<Integer>>,
    /// log₂ of a bound on the j-th coefficient.
    bound: f64,
}

impl End {
    fn new(f: &Univariate<Integers>, factors: Vec<Univariate<BigPrime>>) -> Result<Self> {
        let size = |c: &Integer| {
            if c.is_zero() {
                f64::NEG_INFINITY
            } else {
                number::log2(c)
            }
        };
        let sizes: Vec<f64> = f.coefficients().iter().map(size).collect();
        Ok(Self {
            f: carried(f, factors[0].ring()),
            power_sums: factors.iter().map(|g| vec![g.degree().into()]).collect(),
            bound: bound(&sizes, 1)?,
            sizes,
            factors,
        })
    }

    /// The j-th coefficient for each factor. Then j rises.
    fn advance(&mut self) -> Result<Vec<Integer>> {
        let k = self.f.ring();
        let j = self.power_sums[0].len();
        let mut column = Vec::new();
        for (g, sums) in self.factors.iter().zip(&mut self.power_sums) {
            work::spend(2 * j * k.cost(k.modulus()))?;
            // Newton's identity.
            let mut total = g.coefficients().get(j).map_or(Integer::ZERO, |c| c * j);
            for (c, p) in g.coefficients()[1..].iter().zip(sums[1..].iter().rev()) {
                total += c * p;
            }
            sums.push(k.take(&mut -total));
            let terms = self.f.coefficients().iter().zip(sums.iter().rev());
            column.push(terms.map(|(c, p)| c * p).sum());
        }
        self.bound = bound(&self.sizes, j + 1)?;
        Ok(column)
    }
}

/// log₂ of a bound on the j-th coefficient, for any factor over ℤ.
///
/// Each root α of the factor adds Σ fᵢ·αʲ⁻ⁱ over i ≤ j, and that is also minus the sum over i > j.
/// For any radius, the first sum bounds the roots within it, and the second those outside.
fn bound(sizes: &[f64], j: usize) -> Result<f64> {
    work::spend(BISECTIONS * sizes.len())?;
    let mut high = sizes.iter().copied().fold(0.0, f64::max) + 1.0;
    let mut low = -high;
    let mut best = f64::INFINITY;
    for _ in 0..BISECTIONS {
        let log_radius = (low + high) / 2.0;
        let term = |i: usize| sizes[i] + (j as f64 - i as f64) * log_radius;
        let inner = (0..sizes.len().min(j + 1)).map(term).fold(0.0, f64::max);
        let outer = (j + 1..sizes.len()).map(term).fold(0.0, f64::max);
        best = best.min(inner.max(outer));
        if inner > outer {
            high = log_radius;
        } else {
            low = log_radius;
        }
    }
    // There are at most n roots and n terms. One more bit covers all rounding.
    Ok(best + 2.0 * (sizes.len() as f64).log2() + 1.0)
}
