//! Factors over ℤ: those modulo a prime are lifted, and a lattice tells how to combine them.

use super::cyclotomic::{self, prime_factors};
use super::finite::{DistinctDegrees, is_squarefree};
use super::hensel::Lifting;
use super::knapsack::Knapsack;
use super::traces::Traces;
use crate::engine::number::{self, Integers, RingArithmetic, WordPrime};
use crate::engine::univariate::dense::Univariate;
use crate::engine::univariate::integral::Integral;
use crate::engine::{Integer, Result};

/// Primes are sought from here on. They are rarely unlucky, and long products modulo them need only
/// two transforms.
const FIRST_PRIME: i32 = 1 << 22;

/// The primes that are compared, where the first gives many factors.
const MOST_PRIMES: usize = 3;

/// So few modular factors are combined sooner than another prime is tried.
const FEW_FACTORS: usize = 12;

/// The bits of the first modulus, beside those of the leading coefficient and one for each factor.
const FIRST_BITS: usize = 48;

/// The columns in a row that may teach nothing before the precision is raised. They are cheap, and
/// a factor of the form g(tⁿ) makes all but every n-th so.
const FIRST_PATIENCE: usize = 32;

/// A product of modular factors is worth a trial division if its coefficients are this many bits
/// shorter than the modulus.
const MARGIN: usize = 8;

/// The primitive irreducible factors, up to sign, of a squarefree polynomial.
pub(crate) fn over_integers(f: &Integral) -> Result<Vec<Integral>> {
    if f.degree() == 0 {
        return Ok(Vec::new());
    }
    if f.coefficients()[0].is_zero() {
        let mut factors = over_integers(&Univariate::new(&Integers, f.coefficients()[1..].into()))?;
        factors.push(Univariate::linear(&Integers, Integer::ONE, Integer::ZERO));
        return Ok(factors);
    }
    if let Some(factors) = cyclotomic::factors(f)? {
        return Ok(factors);
    }
    // For f = g(tⁿ), the factors of g are put to each prime of n in turn. That keeps the lattices
    // small.
    let exponents = f.terms().map(|(exponent, _)| exponent);
    let gap = exponents.fold(0, num_integer::gcd);
    let deflated = f.coefficients().iter().step_by(gap).cloned().collect();
    let mut factors = by_lifting(&primitive(&Univariate::new(&Integers, deflated)))?;
    for p in prime_factors(gap) {
        let mut finer = Vec::new();
        for g in &factors {
            let mut inflated = vec![Integer::ZERO; g.degree() * p + 1];
            for (exponent, c) in g.terms() {
                inflated[exponent * p] = c.clone();
            }
            finer.extend(by_lifting(&Univariate::new(&Integers, inflated))?);
        }
        factors = finer;
    }
    Ok(factors)
}

fn primitive(f: &Integral) -> Integral {
    let content = number::content(f.coefficients());
    f.map(&Integers, |_, c| c / &content)
}

/// `f` is primitive and squarefree, and has a constant term.
fn by_lifting(f: &Integral) -> Result<Vec<Integral>> {
    if f.degree() == 1 {
        return Ok(vec![f.clone()]);
    }
    let modular = modular_factors(f)?;
    if modular.len() == 1 {
        return Ok(vec![f.clone()]);
    }
    let mut lifting = Lifting::new(f, &modular)?;
    let mut knapsack = Knapsack::new(modular.len());
    let mut bits = FIRST_BITS + number::bits(f.leading_coefficient()) + modular.len();
    // Columns that teach nothing suggest that only precision is lacking. That is no proof, so more
    // of them are tried at each precision.
    let mut patience = FIRST_PATIENCE;
    loop {
        lifting.lift_to(bits)?;
        let mut traces = Traces::new(f, &lifting.factors())?;
        let mut idle = 0;
        while idle < patience {
            let classes = knapsack.classes();
            if idle == 0
                && let Some(classes) = &classes
                && let Some(factors) = combined(f, &lifting, classes)?
            {
                return Ok(factors);
            }
            let Some(column) = traces.next_column()? else {
                break;
            };
            if knapsack.would_learn_from(&column) {
                knapsack.learn(&column)?;
                idle = 0;
            } else if classes.is_some() {
                idle += 1;
            }
        }
        bits = number::bits(lifting.ring().modulus()) + 1;
        patience = f.degree().min(8 * patience);
    }
}

/// The factors modulo a prime at which `f` stays squarefree and keeps its first and last terms.
fn modular_factors(f: &Integral) -> Result<Vec<Univariate<WordPrime>>> {
    let mut tried = Vec::new();
    for p in (FIRST_PRIME..).filter(|&n| number::is_word_prime(n)) {
        let image = f.modulo(WordPrime::new(p))?;
        if image.degree() < f.degree() || image.coefficients()[0] == 0 || !is_squarefree(&image)? {
            continue;
        }
        let parts = DistinctDegrees::of(&image)?;
        let count = parts.count();
        tried.push(parts);
        // The lattice grows with the count, and another prime costs more at a higher degree.
        if count <= FEW_FACTORS || count * count <= 2 * f.degree() || tried.len() == MOST_PRIMES {
            break;
        }
    }
    let fewest = tried.into_iter().min_by_key(DistinctDegrees::count);
    fewest.expect("only finitely many primes are bad").split()
}

/// The products over the classes, if they are factors over ℤ. Since no true factor separates a
/// class, they are then irreducible.
fn combined(
    f: &Integral,
    lifting: &Lifting<'_>,
    classes: &[Vec<usize>],
) -> Result<Option<Vec<Integral>>> {
    let ring = lifting.ring();
    let modular = lifting.factors();
    let members = |class: &Vec<usize>| class.iter().map(|&i| modular[i]).collect();
    let mut classes: Vec<Vec<_>> = classes.iter().map(members).collect();
    // The largest factor is what the others leave, so it needs no precision.
    classes.sort_by_key(|class| class.iter().map(|g| g.degree()).sum::<usize>());
    classes.pop();

    let mut rest = f.clone();
    let mut factors = Vec::new();
    for class in classes {
        let lead = ring.take(&mut rest.leading_coefficient().clone());
        let product = Univariate::product(ring, &class)?.scaled(&lead)?;
        let is_short = |c| number::bits(c) + MARGIN < number::bits(ring.modulus());
        if !product.coefficients().iter().all(is_short) {
            return Ok(None);
        }
        let candidate = primitive(&product.map(&Integers, |_, c| c.clone()));
        let Some(quotient) = rest.exact_quotient(&candidate)? else {
            return Ok(None);
        };
        rest = quotient;
        factors.push(candidate);
    }
    factors.push(rest);
    Ok(Some(factors))
}
