//! Seeded tests against construction and against Sturm's theorem.

use fastrand::Rng;

use super::{Roots, triangle};
use crate::engine::number::ball::Ball;
use crate::engine::number::{self, Integers};
use crate::engine::univariate::{Integral, Univariate};
use crate::engine::{Integer, Rational, Result};

fn polynomial(coefficients: impl IntoIterator<Item = impl Into<Integer>>) -> Integral {
    Univariate::new(
        &Integers,
        coefficients.into_iter().map(Into::into).collect(),
    )
}

fn long_integer(random: &mut Rng, most_bits: usize) -> Integer {
    (Integer::from(random.i64(..)).pow(7) << random.usize(..most_bits)) >> 440
}

/// The number of real roots, by the signs of Sturm's sequence at both infinities.
fn sturm_count(f: &Integral) -> Result<usize> {
    let mut chain = vec![f.over_rationals(), f.derivative()?.over_rationals()];
    while let [.., before, last] = &chain[..]
        && last.degree() > 0
    {
        chain.push(before.remainder(last)?.neg());
    }
    let changes = |is_reflected: bool| {
        let is_negative = |g: &Univariate<_>| {
            let lead: &Rational = g.leading_coefficient();
            number::is_negative(lead.numer()) != (is_reflected && g.degree() % 2 == 1)
        };
        let signs: Vec<bool> = chain.iter().map(is_negative).collect();
        signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
    };
    Ok(changes(true) - changes(false))
}

/// The discs of all the roots must multiply out to the polynomial, and be narrow.
fn check_product(roots: &Roots, accuracy: usize) -> Result<()> {
    let f = roots.polynomial();
    let mut product = vec![Ball::dyadic(f.leading_coefficient().clone(), 0)];
    for root in roots.real().iter().chain(&roots.nonreal()?) {
        let ball = root.enclose(accuracy)?;
        assert!(ball.accuracy() >= accuracy);
        product.insert(0, Ball::default());
        for i in 1..product.len() {
            product[i - 1] = product[i - 1]
                .sub(&product[i].mul(&ball))
                .trimmed(2 * accuracy);
        }
    }
    assert_eq!(product.len(), f.degree() + 1);
    for (ball, c) in product.iter().zip(f.coefficients()) {
        assert!(ball.may_equal(&Ball::dyadic(c.clone(), 0)), "{f:?}");
    }
    Ok(())
}

#[test]
fn the_triangle_agrees_with_plain_sums() -> Result<()> {
    let mut random = Rng::with_seed(70);
    for length in [1, 2, 15, 16, 130] {
        let mut row: Vec<Integer> = (0..length)
            .map(|_| long_integer(&mut random, 200))
            .collect();
        let sides = triangle::sides(&row)?;
        for (first, last) in sides.first.iter().zip(&sides.last) {
            assert_eq!((Some(first), Some(last)), (row.first(), row.last()));
            row = row.windows(2).map(|pair| &pair[0] + &pair[1]).collect();
        }
        assert!(row.is_empty());
    }
    Ok(())
}

#[test]
fn constructed_rational_roots_come_back() -> Result<()> {
    let mut random = Rng::with_seed(37);
    for round in 0..40 {
        let bits = [1, 8, 150][round % 3];
        let mut draw = || long_integer(&mut random, bits);
        let mut fraction = || number::fraction(draw(), &(number::abs(&draw()) + 1u8));
        let mut expected: Vec<Rational> = (0..round % 7).map(|_| fraction()).collect();
        expected.sort();
        expected.dedup();
        let irrational = polynomial([-2, 0, 1]).mul(&polynomial([1, 1, 1]))?;
        let mut f = irrational.clone();
        for q in &expected {
            f = f.mul(&polynomial([-q.numer(), q.denom().clone()]))?;
        }
        let (mut found, rest) = f.without_rational_roots()?;
        found.sort();
        assert_eq!(found, expected);
        assert_eq!(rest.coefficients(), irrational.coefficients());
    }
    Ok(())
}

#[test]
fn random_polynomials_have_the_roots_that_sturm_counts() -> Result<()> {
    let mut random = Rng::with_seed(71);
    for round in 0..60 {
        let bits = [1, 10, 400][round % 3];
        let coefficients = (0..3 + round % 8).map(|_| long_integer(&mut random, bits));
        let f = polynomial(coefficients.chain([Integer::ONE]).collect::<Vec<_>>());
        for part in f.primitive_parts()? {
            let (_, rest) = part.polynomial.without_rational_roots()?;
            if rest.degree() > 0 {
                let count = sturm_count(&rest)?;
                let roots = Roots::new(rest)?;
                assert_eq!(roots.real().len(), count, "{f:?}");
                check_product(&roots, 300)?;
            }
        }
    }
    Ok(())
}

/// tⁿ − 2(at − 1)² has two real roots about a^(−n/2) apart, and with the other sign they are not
/// real (Mignotte).
#[test]
fn clusters_are_parted() -> Result<()> {
    for (degree, a, sign, real) in [(30, 101, -2, 4), (31, 1 << 20, -2, 3), (16, 1000, 2, 0)] {
        let mut coefficients = vec![0i64; degree + 1];
        coefficients[..3].copy_from_slice(&[sign, -2 * a * sign, a * a * sign]);
        coefficients[degree] = 1;
        let roots = Roots::new(polynomial(coefficients))?;
        assert_eq!(roots.real().len(), real);
        for pair in roots.real().windows(2) {
            let gap = pair[1].enclose(800)?.sub(&pair[0].enclose(800)?);
            assert!(gap.re > gap.radius);
        }
        check_product(&roots, 800)?;
    }
    Ok(())
}
