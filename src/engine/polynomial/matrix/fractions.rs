//! The clearing of denominators. Parameters and the generator of an extension become further
//! variables, and rationals become whole.

use crate::engine::number::{self, Rationals, RingArithmetic};
use crate::engine::polynomial::adjunction::Adjunction;
use crate::engine::polynomial::field::{CoefficientField, FieldKind, Fraction, Functions};
use crate::engine::polynomial::images::Flattening;
use crate::engine::polynomial::{gcd, monomial};
use crate::engine::{Polynomial, Rational, Result, Ring};

pub(super) type Row = Vec<Polynomial>;

/// Whether the rows hold only elements of a field in which elimination makes nothing swell.
pub(super) fn lie_in_finite_field(ring: &Ring, rows: &[Row]) -> bool {
    let is_finite = match ring.field().kind() {
        FieldKind::Word(_) | FieldKind::Big(_) => true,
        FieldKind::Extension(k) => k.size().is_some(),
        FieldKind::Rationals | FieldKind::Functions(_) => false,
    };
    is_finite && rows.iter().flatten().all(Polynomial::is_constant)
}

/// The value of a function that is homogeneous in each row, of the given degree. `function` only
/// sees whole coefficients over ℚ, polynomials over GF(p), or elements of a finite field.
pub(super) fn without_fractions(
    ring: &Ring,
    rows: &[Row],
    degrees: &[u32],
    function: &dyn Fn(&Ring, &[Row]) -> Result<Polynomial>,
) -> Result<Polynomial> {
    if lie_in_finite_field(ring, rows) {
        return function(ring, rows);
    }
    match ring.field().kind() {
        FieldKind::Word(_) | FieldKind::Big(_) => function(ring, rows),
        FieldKind::Extension(k) => {
            let adjunction = Adjunction::new(ring, k)?;
            let flattened = |row: &Row| row.iter().map(|f| adjunction.flattened(f)).collect();
            let flat: Vec<Row> = rows.iter().map(flattened).collect::<Result<_>>()?;
            let value = without_fractions(adjunction.flat_ring(), &flat, degrees, function)?;
            adjunction.gathered(&value)
        }
        FieldKind::Rationals => {
            let mut whole = Vec::new();
            let mut scale = number::rational(1);
            for (row, &degree) in rows.iter().zip(degrees) {
                let (row, content) = primitive_part(ring, row)?;
                whole.push(row);
                scale = Rationals.mul(&scale, &number::power(&content, &degree.into())?)?;
            }
            function(ring, &whole)?.mul(&Polynomial::constant(ring, &scale)?)
        }
        FieldKind::Functions(k) => {
            let flattening = Flattening::new(ring, k)?;
            let mut flat = Vec::new();
            let mut scale = Polynomial::one(ring);
            for (row, &degree) in rows.iter().zip(degrees) {
                let (row, denominator) = numerators(ring, k, &flattening, row)?;
                flat.push(row);
                scale = scale.mul(&denominator.pow(degree)?)?;
            }
            let value = without_fractions(flattening.flat_ring(), &flat, degrees, function)?;
            flattening.restored(&value)?.divided_by_factor(&scale)
        }
    }
}

/// A row over ℚ with coprime whole coefficients, and the number that multiplies it to give `row`.
pub(super) fn primitive_part(ring: &Ring, row: &[Polynomial]) -> Result<(Row, Rational)> {
    let coefficients = row.iter().flat_map(|f| f.elements(&Rationals)).cloned();
    let (whole, content) = number::primitive_part(&Vec::from_iter(coefficients))?;
    if content == number::rational(1) {
        return Ok((row.to_vec(), content));
    }
    let mut whole = whole.into_iter().map(number::rational);
    let with_whole_coefficients = |f: &Polynomial| {
        let own = Rationals.wrap(whole.by_ref().take(f.len()).collect());
        Polynomial::from_parts(ring, f.storage().clone(), own)
    };
    Ok((row.iter().map(with_whole_coefficients).collect(), content))
}

/// The row times its common denominator, with the parameters as variables; and that denominator, as
/// a constant of `ring`.
pub(super) fn numerators(
    ring: &Ring,
    k: &Functions,
    flattening: &Flattening,
    row: &[Polynomial],
) -> Result<(Row, Polynomial)> {
    let mut common = Polynomial::one(k.ring());
    for c in row.iter().flat_map(|f| f.elements(k)) {
        common = gcd::lcm(&common, &c.denominator)?;
    }
    let one = monomial::one(ring.arity());
    let common = Polynomial::from_term(ring, k, &one, Fraction::whole(common));
    let cleared = |f: &Polynomial| flattening.numerator(&f.mul(&common)?, gcd::lcm);
    Ok((row.iter().map(cleared).collect::<Result<_>>()?, common))
}
