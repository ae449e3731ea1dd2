//! Long products modulo a word prime, by the number-theoretic transform.
//!
//! The product is found over ℤ from its images modulo up to three fixed primes. Each stage of a
//! transform splits every tⁿ − r² into tⁿᐟ² − r and tⁿᐟ² + r. The stages have Pease's constant
//! geometry: each reads the two halves of the array and writes neighbours, so all of them
//! vectorise.

use std::sync::OnceLock;

use crate::engine::linear::kernel::Kernel;
use crate::engine::number::WordPrime;
use crate::engine::{Error, Result, work};

/// Each is below 2³⁰, and has roots of unity of order 2^[`STAGES`].
const PRIMES: [i32; 3] = [998_244_353, 897_581_057, 880_803_841];
const STAGES: usize = 23;

/// A number that is no square, modulo each prime in turn.
const NONSQUARES: [i32; 3] = [3, 3, 26];

/// The first stages have few roots, which are repeated up to this length to fill the vectors.
const SHORTEST_TABLE: usize = 256;

/// Butterflies that vector instructions do for one unit of work.
const BUTTERFLIES_PER_UNIT: usize = 4;

/// The coefficients of the product of two nonempty lists of coefficients.
pub(super) fn product(k: WordPrime, a: &[i32], b: &[i32]) -> Result<Vec<i32>> {
    let length = a.len() + b.len() - 1;
    let size = length.next_power_of_two();
    if size > 1 << STAGES {
        return Err(Error::Limit(
            "this product is past the limit on degree".into(),
        ));
    }
    let largest = u128::from(k.modulus().unsigned_abs() / 2);
    let range = 2 * largest * largest * a.len().min(b.len()) as u128;

    // Garner's digits: the product is Σ digits[i]·PRIMES[0]⋯PRIMES[i − 1].
    let mut digits: Vec<Vec<i32>> = Vec::new();
    let mut modulus = 1u128;
    while modulus <= range {
        work::spend(2 * size * size.ilog2() as usize / BUTTERFLIES_PER_UNIT)?;
        let transform = Transform::new(digits.len());
        let image = transform.cyclic_product(a, b, size);
        let field = transform.kernel.k;
        let (mut terms, radix) = positional(field, &digits);
        let inverse = field.inverse(radix);
        for (factor, _) in &mut terms {
            *factor = field.product(*factor, -inverse);
        }
        terms.push((field.product(inverse, field.inverse(size as i32)), &image));
        let mut digit = vec![0; length];
        transform.kernel.combine(&mut digit, &terms);
        digits.push(digit);
        modulus *= field.modulus() as u128;
    }
    let mut result = vec![0; length];
    let (terms, _radix) = positional(k, &digits);
    Kernel::best(k).combine(&mut result, &terms);
    Ok(result)
}

/// Each row of digits with the value of its place in `k`, and the value of the next place.
fn positional(k: WordPrime, digits: &[Vec<i32>]) -> (Vec<(i32, &[i32])>, i32) {
    let mut terms = Vec::new();
    let mut radix = 1;
    for (digit, prime) in digits.iter().zip(PRIMES) {
        terms.push((radix, &digit[..]));
        radix = k.product(radix, k.reduce(prime.into()));
    }
    (terms, radix)
}

/// Constant factors w in `0..p`, each with Shoup's quotient ⌊w·2³²/p⌋.
struct Twiddles {
    values: Vec<u32>,
    quotients: Vec<u32>,
}

impl Twiddles {
    /// The roots r of one stage, given a root of unity of order 2^[`STAGES`].
    fn new(k: WordPrime, root: i32, stage: usize) -> Self {
        let mut roots = vec![1];
        for bit in 0..stage {
            let mut factor = root;
            for _ in bit + 2..STAGES {
                factor = k.product(factor, factor);
            }
            for i in 0..roots.len() {
                roots.push(k.product(roots[i], factor));
            }
        }
        let p = k.modulus() as u32;
        let repeated = roots.iter().cycle().take(roots.len().max(SHORTEST_TABLE));
        let values: Vec<u32> = repeated.map(|&w| nonnegative(w, p)).collect();
        let quotient = |&w: &u32| ((u64::from(w) << 32) / u64::from(p)) as u32;
        Self {
            quotients: values.iter().map(quotient).collect(),
            values,
        }
    }
}

struct Stage {
    forward: Twiddles,
    backward: Twiddles,
}

/// Transforms modulo one of the [`PRIMES`], on entries in `0..p`.
struct Transform {
    index: usize,
    kernel: Kernel,
}

impl Transform {
    fn new(index: usize) -> Self {
        let kernel = Kernel::best(WordPrime::new(PRIMES[index]));
        Self { index, kernel }
    }

    fn stage(&self, stage: usize) -> &'static Stage {
        static TABLES: [[OnceLock<Stage>; STAGES]; 3] =
            [const { [const { OnceLock::new() }; STAGES] }; 3];
        TABLES[self.index][stage].get_or_init(|| {
            let k = self.kernel.k;
            let mut root = 1;
            for _ in 0..k.modulus() >> STAGES {
                root = k.product(root, NONSQUARES[self.index]);
            }
            Stage {
                forward: Twiddles::new(k, root, stage),
                backward: Twiddles::new(k, k.inverse(root), stage),
            }
        })
    }

    /// `size` times the product modulo t^size − 1.
    fn cyclic_product(&self, a: &[i32], b: &[i32], size: usize) -> Vec<i32> {
        let k = self.kernel.k;
        let p = k.modulus() as u32;
        let mut spare = vec![0; size];
        let mut values = self.forward(a, &mut spare);
        let others = if std::ptr::eq(a, b) {
            values.clone()
        } else {
            self.forward(b, &mut spare)
        };
        self.kernel.vectorised(
            #[inline(always)]
            || {
                for (value, &other) in values.iter_mut().zip(&others) {
                    let product = i64::from(*value as i32) * i64::from(other as i32);
                    *value = nonnegative(k.reduce_roughly(product), p);
                }
            },
        );
        for stage in (0..size.ilog2() as usize).rev() {
            let twiddles = &self.stage(stage).backward;
            self.kernel.vectorised(
                #[inline(always)]
                || join(&values, &mut spare, twiddles, p),
            );
            std::mem::swap(&mut values, &mut spare);
        }
        values.into_iter().map(|value| value as i32).collect()
    }

    /// The values at the roots of unity whose order is the length of `spare`.
    fn forward(&self, coefficients: &[i32], spare: &mut Vec<u32>) -> Vec<u32> {
        let k = self.kernel.k;
        let p = k.modulus() as u32;
        let mut values = vec![0; spare.len()];
        self.kernel.vectorised(
            #[inline(always)]
            || {
                for (value, &c) in values.iter_mut().zip(coefficients) {
                    *value = nonnegative(k.centre(c), p);
                }
            },
        );
        for stage in 0..values.len().ilog2() as usize {
            let twiddles = &self.stage(stage).forward;
            self.kernel.vectorised(
                #[inline(always)]
                || split(&values, spare, twiddles, p),
            );
            std::mem::swap(&mut values, spare);
        }
        values
    }
}

/// One stage forward: (u, v) becomes (u + r·v, u − r·v).
#[inline(always)]
fn split(source: &[u32], target: &mut [u32], twiddles: &Twiddles, p: u32) {
    let half = source.len() / 2;
    let period = twiddles.values.len().min(half);
    let roots = &twiddles.values[..period];
    let quotients = &twiddles.quotients[..period];
    let (pairs, _) = target.as_chunks_mut::<2>();
    for start in (0..half).step_by(period) {
        let low = &source[start..][..period];
        let high = &source[half + start..][..period];
        let pairs = &mut pairs[start..][..period];
        for i in 0..period {
            let twisted = shoup_product(high[i], roots[i], quotients[i], p);
            pairs[i] = [
                reduced(low[i] + twisted, p),
                reduced(low[i] + p - twisted, p),
            ];
        }
    }
}

/// Twice the inverse of [`split`], given the inverses of its roots.
#[inline(always)]
fn join(source: &[u32], target: &mut [u32], twiddles: &Twiddles, p: u32) {
    let half = source.len() / 2;
    let period = twiddles.values.len().min(half);
    let roots = &twiddles.values[..period];
    let quotients = &twiddles.quotients[..period];
    let (pairs, _) = source.as_chunks::<2>();
    let (low, high) = target.split_at_mut(half);
    for start in (0..half).step_by(period) {
        let low = &mut low[start..][..period];
        let high = &mut high[start..][..period];
        let pairs = &pairs[start..][..period];
        for i in 0..period {
            let [u, v] = pairs[i];
            low[i] = reduced(u + v, p);
            high[i] = shoup_product(u + p - v, roots[i], quotients[i], p);
        }
    }
}

#[inline(always)]
fn shoup_product(a: u32, w: u32, w_quotient: u32, p: u32) -> u32 {
    let quotient = ((u64::from(a) * u64::from(w_quotient)) >> 32) as u32;
    reduced(a.wrapping_mul(w).wrapping_sub(quotient.wrapping_mul(p)), p)
}

/// The residue in `0..p` of a number in `0..2p`.
#[inline(always)]
fn reduced(n: u32, p: u32) -> u32 {
    n.min(n.wrapping_sub(p))
}

/// The residue in `0..p` of a number in `-p..p`.
#[inline(always)]
fn nonnegative(n: i32, p: u32) -> u32 {
    reduced(p.wrapping_add_signed(n), p)
}
