//! Seeded tests against construction, enumeration and Singular.

use fastrand::Rng;

use super::*;
use crate::engine::number::{
    self, BigPrime, FieldArithmetic, FiniteField, Integers, Rationals, RingArithmetic, WordPrime,
};
use crate::engine::{Error, Integer, Rational, Result};

/// GF(pᵏ) for tiny p and k. An element lists its coefficients at 1, α, …, αᵏ⁻¹.
#[derive(Clone)]
struct SmallField {
    p: i32,
    /// The element αᵏ.
    top_power: Vec<i32>,
}

impl SmallField {
    /// GF(2), GF(4), GF(8), GF(9) and GF(5).
    fn all() -> [Self; 5] {
        let field = |p, top_power: &[i32]| Self {
            p,
            top_power: top_power.to_vec(),
        };
        [
            field(2, &[1]),
            field(2, &[1, 1]),
            field(2, &[1, 1, 0]),
            field(3, &[2, 0]),
            field(5, &[1]),
        ]
    }

    fn elements(&self) -> Vec<Vec<i32>> {
        let k = self.top_power.len() as u32;
        let digits = |n: i32| (0..k).map(|i| n / self.p.pow(i) % self.p).collect();
        (0..self.p.pow(k)).map(digits).collect()
    }

    fn scaled(&self, a: &[i32], factor: i32) -> Vec<i32> {
        a.iter().map(|c| (c * factor).rem_euclid(self.p)).collect()
    }
}

impl RingArithmetic for SmallField {
    type Element = Vec<i32>;
    type Sum = Vec<i32>;

    fn zero(&self) -> Vec<i32> {
        vec![0; self.top_power.len()]
    }

    fn one(&self) -> Vec<i32> {
        let mut one = self.zero();
        one[0] = 1;
        one
    }

    fn is_zero(&self, a: &Vec<i32>) -> bool {
        *a == self.zero()
    }

    fn add(&self, a: &Vec<i32>, b: &Vec<i32>) -> Result<Vec<i32>> {
        Ok(a.iter().zip(b).map(|(a, b)| (a + b) % self.p).collect())
    }

    fn neg(&self, a: &Vec<i32>) -> Vec<i32> {
        self.scaled(a, -1)
    }

    fn mul(&self, a: &Vec<i32>, b: &Vec<i32>) -> Result<Vec<i32>> {
        let mut product = self.zero();
        for &digit in a.iter().rev() {
            product.insert(0, 0);
            let carry = product.pop().unwrap();
            product = self.add(&product, &self.scaled(&self.top_power, carry))?;
            product = self.add(&product, &self.scaled(b, digit))?;
        }
        Ok(product)
    }

    fn empty_sum(&self) -> Vec<i32> {
        self.zero()
    }

    fn add_product(&self, sum: &mut Vec<i32>, a: &Vec<i32>, b: &Vec<i32>) -> Result<()> {
        self.add_assign(sum, &self.mul(a, b)?)
    }

    fn take(&self, sum: &mut Vec<i32>) -> Vec<i32> {
        std::mem::replace(sum, self.zero())
    }

    fn cost(&self, _: &Vec<i32>) -> usize {
        1
    }
}

impl FieldArithmetic for SmallField {
    fn rational(&self, q: &Rational) -> Result<Vec<i32>> {
        Ok(self.scaled(&self.one(), WordPrime::new(self.p).rational(q)?))
    }

    fn inv(&self, a: &Vec<i32>) -> Result<Vec<i32>> {
        let is_inverse = |b: &Vec<i32>| self.mul(a, b).unwrap() == self.one();
        let inverse = self.elements().into_iter().find(is_inverse);
        inverse.ok_or(Error::DivisionByZero)
    }
}

impl crate::engine::linear::VectorArithmetic for SmallField {}

impl Convolution for SmallField {}

impl FiniteField for SmallField {
    fn characteristic(&self) -> Integer {
        self.p.into()
    }

    fn size(&self) -> Integer {
        self.elements().len().into()
    }

    fn frobenius(&self, a: &Vec<i32>) -> Vec<i32> {
        (0..self.p).fold(self.one(), |power, _| self.mul(&power, a).unwrap())
    }

    fn pth_root(&self, a: &Vec<i32>) -> Vec<i32> {
        let is_root = |b: &Vec<i32>| self.frobenius(b) == *a;
        self.elements().into_iter().find(is_root).unwrap()
    }

    fn random(&self, random: &mut Rng) -> Vec<i32> {
        random.choice(self.elements()).unwrap()
    }
}

/// The polynomial with these coefficients, highest first.
fn integral(coefficients: &[i64]) -> Univariate<Integers> {
    let rising = coefficients.iter().rev().map(|&c| c.into());
    Univariate::new(&Integers, rising.collect())
}

/// A polynomial of this degree, with coefficients of up to `words` words.
fn random_integral(random: &mut Rng, degree: usize, words: usize) -> Univariate<Integers> {
    let mut coefficient = || -> Integer {
        let small = Integer::from(2 * random.i32(-5..5) + 1);
        (0..words).fold(small, |n, _| n * random.u64(1..)) + 2 * random.i32(0..2)
    };
    Univariate::new(&Integers, (0..=degree).map(|_| coefficient()).collect())
}

fn random_monic<K: FiniteField>(k: &K, random: &mut Rng, degree: usize) -> Univariate<K> {
    let lower = (0..degree).map(|_| k.random(random));
    Univariate::new(k, lower.chain([k.one()]).collect())
}

fn over_rationals(f: &Univariate<Integers>) -> Univariate<Rationals> {
    f.map(&Rationals, |_, c| number::rational(c.clone()))
}

/// The value as a sum of powers.
fn value_at<K: RingArithmetic>(f: &Univariate<K>, a: &K::Element) -> K::Element {
    let k = f.ring();
    let mut value = k.zero();
    let mut power = k.one();
    for c in f.coefficients() {
        value = k.add(&value, &k.mul(c, &power).unwrap()).unwrap();
        power = k.mul(&power, a).unwrap();
    }
    value
}

#[test]
fn arithmetic_commutes_with_evaluation() -> Result<()> {
    let mut random = Rng::with_seed(30);
    for round in 0..100 {
        let f = random_integral(&mut random, round % 9, round % 2);
        let g = random_integral(&mut random, round % 5, 0);
        let a = Integer::from(random.i32(-50..50));
        let f_value = value_at(&f, &a);
        let g_value = value_at(&g, &a);
        assert_eq!(value_at(&f.mul(&g)?, &a), &f_value * &g_value);
        assert_eq!(value_at(&f.sub(&g)?, &a), &f_value - &g_value);
        let homogeneous = f.homogeneous_value(&(&a * 3), &3.into(), 10)?;
        assert_eq!(homogeneous, f_value * 3i32.pow(10));
        assert_eq!(f.mul(&g)?.exact_quotient(&g)?, Some(f));
    }
    assert_eq!(
        integral(&[1, 0, 1]).exact_quotient(&integral(&[1, 1]))?,
        None
    );
    assert_eq!(integral(&[1, 1]).exact_quotient(&integral(&[2, 2]))?, None);
    Ok(())
}

#[test]
fn the_modular_gcd_agrees_with_euclid_over_the_rationals() -> Result<()> {
    let mut random = Rng::with_seed(31);
    for round in 0..100 {
        let common = random_integral(&mut random, round % 4, round % 7);
        let f = common.mul(&random_integral(&mut random, round % 3, 1))?;
        let g = common.mul(&random_integral(&mut random, round % 5, 0))?;
        let expected = over_rationals(&f).gcd(&over_rationals(&g))?;
        assert_eq!(over_rationals(&f.primitive_gcd(&g)?).monic()?, expected);
    }
    Ok(())
}

#[test]
fn the_modular_gcd_survives_unlucky_primes() -> Result<()> {
    // The three largest primes below 2³¹, which are the first that it tries.
    let [p, q, r] = [2_147_483_647, 2_147_483_629, 2_147_483_587];
    for common in [integral(&[1, 0]), integral(&[p, 1]), integral(&[3, 0, -q])] {
        for gap in [p, q, p * q, q * r] {
            let f = common.mul(&integral(&[1, 1]))?;
            let g = common.mul(&integral(&[1, 1 + gap]))?;
            assert_eq!(f.primitive_gcd(&g)?, common);
        }
    }
    let zero = Univariate::zero(&Integers);
    assert_eq!(integral(&[-4, 6]).primitive_gcd(&zero)?, integral(&[2, -3]));
    Ok(())
}

#[test]
fn products_modulo_agree_with_division_by_fractions() -> Result<()> {
    let mut random = Rng::with_seed(32);
    for round in 0..60 {
        let [f, g, modulus] = [round % 7, round % 5, 1 + round % 4].map(|degree| {
            let f = over_rationals(&random_integral(&mut random, degree, round % 2));
            f.monic().unwrap()
        });
        let expected = f.mul(&g)?.remainder(&modulus)?;
        assert_eq!(Rationals::product_modulo(&f, &g, &modulus)?, expected);
    }
    Ok(())
}

#[test]
fn powers_agree_with_repeated_products() -> Result<()> {
    let k = WordPrime::new(101);
    let mut random = Rng::with_seed(33);
    let mut trinomial = vec![0; 41];
    for exponent in [0, 7, 40] {
        trinomial[exponent] = 3;
    }
    for modulus in [
        Univariate::new(&k, trinomial),
        random_monic(&k, &mut random, 6),
    ] {
        for base in [
            Univariate::linear(&k, 1, 0),
            random_monic(&k, &mut random, 9),
        ] {
            let mut expected = Univariate::constant(&k, 1);
            for exponent in 0..400 {
                assert_eq!(base.power_modulo(&exponent.into(), &modulus)?, expected);
                expected = expected.mul(&base)?.remainder(&modulus)?;
            }
        }
    }
    Ok(())
}

/// Multiplies powers of distinct irreducible polynomials, and asks for their product back.
fn check_squarefree_parts<K: PerfectField>(k: &K, irreducible: &[Univariate<K>]) -> Result<()> {
    let mut random = Rng::with_seed(34);
    for _ in 0..25 {
        let mut f = Univariate::constant(k, k.neg(&k.one()));
        let mut expected = Univariate::constant(k, k.one());
        for factor in irreducible {
            let multiplicity = random.usize(0..10);
            for _ in 0..multiplicity {
                f = f.mul(factor)?;
            }
            if multiplicity > 0 {
                expected = expected.mul(factor)?;
            }
        }
        let part = K::squarefree_part(&f)?;
        assert_eq!(part.coefficients(), expected.monic()?.coefficients());
    }
    Ok(())
}

#[test]
fn squarefree_parts_have_each_factor_once() -> Result<()> {
    let mut random = Rng::with_seed(35);
    for k in SmallField::all() {
        let elements = k.elements();
        // A quadratic without roots is irreducible.
        let quadratic = std::iter::repeat_with(|| random_monic(&k, &mut random, 2))
            .find(|f| elements.iter().all(|a| !k.is_zero(&value_at(f, a))))
            .unwrap();
        let linear = |a: &Vec<i32>| Univariate::linear(&k, k.one(), a.clone());
        let last = &elements[elements.len() - 1];
        check_squarefree_parts(&k, &[linear(&k.zero()), linear(last), quadratic])?;
    }
    let irreducible = [&[1, 0][..], &[3, -7], &[5, 0, -2]].map(|f| over_rationals(&integral(f)));
    check_squarefree_parts(&Rationals, &irreducible)
}

#[test]
fn roots_in_small_fields_agree_with_enumeration() -> Result<()> {
    let mut random = Rng::with_seed(36);
    for k in SmallField::all() {
        for round in 0..60 {
            let f = random_monic(&k, &mut random, round % 6);
            let f = f.mul(&random_monic(&k, &mut random, round % 4))?;
            let mut expected = k.elements();
            expected.retain(|a| k.is_zero(&value_at(&f, a)));
            expected.sort();
            let mut roots = f.roots()?;
            roots.sort();
            assert_eq!(roots, expected);
        }
    }
    Ok(())
}

#[test]
fn a_binomial_of_huge_degree_has_its_roots_of_unity() -> Result<()> {
    // There are gcd(100000, 2¹²⁷ − 2) = 2 of them.
    let k = BigPrime::new((Integer::ONE << 127) - 1);
    let mut coefficients = vec![Integer::ZERO; 100_001];
    coefficients[0] = Integer::NEG_ONE;
    coefficients[100_000] = Integer::ONE;
    let mut roots = Univariate::new(&k, coefficients).roots()?;
    roots.sort();
    assert_eq!(roots, [Integer::NEG_ONE, Integer::ONE]);
    Ok(())
}

#[test]
fn resultants_agree_with_singular() {
    let check = |f: &[i64], g: &[i64], expected: i64| {
        assert_eq!(
            integral(f).resultant(&integral(g)).unwrap(),
            expected.into()
        );
    };
    check(&[3, 0, -2, 5, -7], &[2, 1, 0, -11], 690_851);
    check(&[1, 0, -2, 1], &[1, 0, -1], 0);
    check(&[2, 3], &[5, 0, -1, 4], -91);
    check(&[5, 0, -1, 4], &[2, 3], 91);
    check(&[5, 0, -1, 4], &[2], 8);
    check(&[2, 3], &[], 0);
}

#[test]
fn a_resultant_is_the_product_of_the_values_at_the_roots() -> Result<()> {
    let mut random = Rng::with_seed(38);
    for round in 0..60 {
        let g = random_integral(&mut random, round % 5, round % 2);
        let mut f = integral(&[1]);
        let mut expected = Integer::ONE;
        for _ in 0..round % 7 {
            let root = random.i64(-3..4);
            f = f.mul(&integral(&[1, -root]))?;
            expected *= value_at(&g, &root.into());
        }
        assert_eq!(f.resultant(&g)?, expected);
    }
    Ok(())
}
