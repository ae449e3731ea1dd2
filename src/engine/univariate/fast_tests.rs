//! The fast methods against the schoolbook's, and the laws of the extension fields.

use super::modulus::{Composition, Modulus};
use super::{Convolution, Extension, Overfield, Univariate, ZechField};
use crate::engine::Integer;
use crate::engine::number::{BigPrime, FiniteField, WordPrime};

fn draw<K: FiniteField>(k: &K, degree: usize, random: &mut fastrand::Rng) -> Univariate<K> {
    let mut coefficients: Vec<_> = (0..degree).map(|_| k.random(random)).collect();
    coefficients.push(k.neg(&k.one()));
    Univariate::new(k, coefficients)
}

fn agrees_with_the_schoolbook<K: FiniteField + Convolution>(k: &K, degrees: &[usize]) {
    let random = &mut fastrand::Rng::with_seed(1);
    for &degree in degrees {
        let f = draw(k, degree, random);
        let g = draw(k, 2 * degree + 3, random);
        let product = f.mul(&g).unwrap();
        assert_eq!(
            f.fast_mul(&g).unwrap().coefficients(),
            product.coefficients()
        );
        let slow = g.divide(&f).unwrap();
        let fast = g.fast_divide(&f).unwrap();
        assert_eq!(fast.quotient.coefficients(), slow.quotient.coefficients());
        assert_eq!(fast.remainder.coefficients(), slow.remainder.coefficients());
    }
}

#[test]
fn products_and_quotients_agree_with_the_schoolbook() {
    for p in [2, 32003, i32::MAX] {
        agrees_with_the_schoolbook(&WordPrime::new(p), &[0, 1, 20, 130, 300]);
    }
    agrees_with_the_schoolbook(&BigPrime::new((Integer::ONE << 89) - 1), &[1, 9, 40]);
    agrees_with_the_schoolbook(&Extension::of_degree(&WordPrime::new(3), 5).unwrap(), &[7]);
    agrees_with_the_schoolbook(
        &ZechField::largest_over(WordPrime::new(5), 1).unwrap(),
        &[7],
    );
}

#[test]
fn the_largest_coefficients_survive_a_transform() {
    let k = WordPrime::new(i32::MAX);
    let f = Univariate::new(&k, vec![i32::MAX / 2; 600]);
    assert_eq!(f.fast_mul(&f.neg()).unwrap(), f.mul(&f.neg()).unwrap());
}

#[test]
fn composing_with_a_power_of_t_is_the_frobenius_map() {
    let k = WordPrime::new(101);
    let random = &mut fastrand::Rng::with_seed(2);
    let f = draw(&k, 30, random);
    let g = draw(&k, 29, random);
    let modulus = Modulus::new(&f).unwrap();
    let power = modulus.power(&Univariate::linear(&k, 1, 0), &k.size());
    let frobenius = Composition::new(&power.unwrap(), &modulus, 2).unwrap();
    let expected = g.power_modulo(&k.size(), &f).unwrap();
    assert_eq!(frobenius.apply(&g, &modulus).unwrap(), expected);
}

fn is_a_field_over<L: Overfield<WordPrime>>(base: WordPrime, k: &L) {
    let random = &mut fastrand::Rng::with_seed(3);
    for _ in 0..50 {
        let [a, b, c] = std::array::from_fn(|_| k.random(random));
        let sum = k.add(&a, &b).unwrap();
        let expanded = k.add(&k.mul(&a, &c).unwrap(), &k.mul(&b, &c).unwrap());
        assert_eq!(k.mul(&sum, &c).unwrap(), expanded.unwrap());
        assert_eq!(k.sub(&sum, &b).unwrap(), a);
        assert!(k.is_zero(&a) || k.mul(&a, &k.inv(&a).unwrap()).unwrap() == k.one());
        let images = k.add(&k.conjugate(&a), &k.conjugate(&b)).unwrap();
        assert_eq!(k.pth_root(&images), sum);
        let n = base.random(random);
        let successor = k.add(&k.embed(&n), &k.one()).unwrap();
        assert_eq!(k.restrict(&successor), Some(base.reduce(i64::from(n) + 1)));
    }
}

#[test]
fn extensions_obey_the_laws_of_a_field() {
    for p in [2, 3, 251] {
        let base = WordPrime::new(p);
        is_a_field_over(base, &ZechField::largest_over(base, 1).unwrap());
        is_a_field_over(base, &Extension::of_degree(&base, 6).unwrap());
    }
}
