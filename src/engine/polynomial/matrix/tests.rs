//! Each method against the others, whichever of them the counted work would choose.

use fastrand::Rng;

use super::fractions::Row;
use super::{Matrix, determinant, laplace, resultant};
use crate::engine::univariate::Univariate;
use crate::engine::{Polynomial, Result, Ring, linear};

const FIELDS: [&str; 5] = [
    "QQ",
    "GF(2)",
    "GF(7)",
    "GF(32003)",
    "GF(2305843009213693951)",
];

/// A polynomial that is often zero. With a degree, it is homogeneous of that degree.
fn entry(random: &mut Rng, ring: &Ring, degree: Option<usize>) -> Polynomial {
    let mut text = String::from("0");
    for _ in 0..random.usize(0..4) {
        let degree = degree.unwrap_or_else(|| random.usize(0..4));
        let of_x = random.usize(0..=degree);
        let c = random.i64(-9..10).pow(random.u32(1..12));
        text += &format!(" + ({c})*x^{of_x}*y^{}", degree - of_x);
    }
    ring.polynomial(&text).unwrap()
}

fn ring_of_round(round: usize) -> Ring {
    format!("{}[x, z, y]", FIELDS[round % 5]).parse().unwrap()
}

#[test]
fn the_three_methods_give_one_determinant() -> Result<()> {
    let mut random = Rng::with_seed(150);
    for round in 0..90 {
        let ring = ring_of_round(round);
        let order = random.usize(1..5);
        let mut row = |i: usize| -> Row {
            let degree = (round % 3 == 0).then_some(i % 3);
            (0..order)
                .map(|_| entry(&mut random, &ring, degree))
                .collect()
        };
        let rows: Vec<Row> = (0..order).map(&mut row).collect();
        let expanded = laplace::determinant(&ring, &rows)?;
        let interpolation = determinant::interpolation_of(&ring, &rows).unwrap();
        assert_eq!(interpolation.run(&determinant::at_point)?, expanded);
        let matrix = linear::Matrix::from_rows(&ring, rows);
        assert_eq!(matrix.determinant(Polynomial::len)?, expanded);
    }
    Ok(())
}

#[test]
fn shared_minors_are_the_determinants_of_the_submatrices() -> Result<()> {
    let mut random = Rng::with_seed(157);
    let ring = ring_of_round(0);
    let matrix = Matrix::from_fn(&ring, [4, 4], |_, _| Ok(entry(&mut random, &ring, None)))?;
    // In lexicographic order, the row and the column that are left out fall from the last.
    for (place, minor) in matrix.minors(3)?.iter().enumerate() {
        assert_eq!(
            *minor,
            matrix.without(3 - place / 4, 3 - place % 4).determinant()?
        );
    }
    assert_eq!(matrix.minors(4)?, [matrix.determinant()?]);
    Ok(())
}

#[test]
fn the_three_methods_give_one_resultant() -> Result<()> {
    let mut random = Rng::with_seed(151);
    for round in 0..120 {
        let ring = ring_of_round(round);
        let [f, g] = [(); 2].map(|()| {
            let degree_at = |i: usize| [Some(4 - i), Some(1), None, None][round % 4];
            let length = random.usize(2..=5);
            let coefficients = (0..length).map(|i| entry(&mut random, &ring, degree_at(i)));
            Univariate::new(&ring, coefficients.collect())
        });
        if f.is_zero() || g.is_zero() {
            assert!(f.resultant(&g)?.is_zero());
            continue;
        }
        let expanded = laplace::determinant(&ring, resultant::sylvester_of(&f, &g)?.rows())?;
        assert_eq!(f.resultant(&g)?, expanded);
        if f.degree() > 0 && g.degree() > 0 {
            let [first, second] = [&f, &g].map(|h| h.coefficients().to_vec());
            let interpolation = resultant::interpolation_of(&ring, &first, &second).unwrap();
            let found = interpolation.run(&|k, values| resultant::at_point(k, values, f.degree()));
            assert_eq!(found?, expanded);
        }
    }
    Ok(())
}
