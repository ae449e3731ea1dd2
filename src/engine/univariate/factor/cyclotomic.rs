//! The factors of tⁿ − 1 and tⁿ + 1, which are cyclotomic polynomials.

use crate::engine::number::{self, Integers};
use crate::engine::univariate::dense::Univariate;
use crate::engine::{Integer, Result, work};

/// The irreducible factors, if `f` is ±tⁿ ± 1.
pub(super) fn factors(f: &Univariate<Integers>) -> Result<Option<Vec<Univariate<Integers>>>> {
    let terms: Vec<_> = f.terms().collect();
    let [(0, constant), (n, lead)] = terms[..] else {
        return Ok(None);
    };
    if number::abs(constant) != number::abs(lead) {
        return Ok(None);
    }
    // The roots of tⁿ + 1 are those of t²ⁿ − 1 that tⁿ − 1 lacks.
    let is_order = |d: &usize| {
        if constant == lead {
            (2 * n).is_multiple_of(*d) && !n.is_multiple_of(*d)
        } else {
            n.is_multiple_of(*d)
        }
    };
    let polynomials = (1..=2 * n).filter(is_order).map(cyclotomic);
    polynomials.collect::<Result<_>>().map(Some)
}

/// ±Φₙ, as the power series Π (1 − t^(n/m))^μ(m) over the squarefree divisors m of n.
fn cyclotomic(n: usize) -> Result<Univariate<Integers>> {
    let mut primes = prime_factors(n);
    primes.dedup();
    let degree = primes.iter().fold(n, |totient, p| totient / p * (p - 1));
    let mut series = vec![Integer::ZERO; degree + 1];
    series[0] = Integer::ONE;
    for subset in 0..1u32 << primes.len() {
        work::spend(4 * degree)?;
        let chosen = (0..primes.len()).filter(|i| subset >> i & 1 == 1);
        let gap = chosen.fold(n, |rest, i| rest / primes[i]);
        if subset.count_ones().is_multiple_of(2) {
            for i in (gap..=degree).rev() {
                series[i] = &series[i] - &series[i - gap];
            }
        } else {
            for i in gap..=degree {
                series[i] = &series[i] + &series[i - gap];
            }
        }
    }
    Ok(Univariate::new(&Integers, series))
}

/// The primes whose product is `n`, rising.
pub(super) fn prime_factors(mut n: usize) -> Vec<usize> {
    let mut primes = Vec::new();
    let mut p = 2;
    while n > 1 {
        if n.is_multiple_of(p) {
            primes.push(p);
            n /= p;
        } else {
            p += 1;
        }
    }
    primes
}
