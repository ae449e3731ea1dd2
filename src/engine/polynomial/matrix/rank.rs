//! The rank, over the fractions of the ring.

use super::arithmetic::Matrix;
use super::determinant::over_field;
use super::fractions::{self, Row, lie_in_finite_field};
use super::interpolation;
use crate::engine::number::{self, Rationals};
use crate::engine::polynomial::field::{FieldKind, Functions, with_field};
use crate::engine::polynomial::images::Flattening;
use crate::engine::{Caveats, Polynomial, Qualified, Result, Ring, linear, work};

/// The point at which the rank is tried has coordinates below this. Few minors vanish there, and
/// its powers stay short.
const LARGEST_COORDINATE: u32 = 1000;

/// Past this degree, the value at a point costs more than it is likely to save.
const HIGHEST_EVALUATED_DEGREE: u64 = 1000;

impl Matrix {
    /// The greatest order of a minor that is not the zero polynomial. With parameters, it assumes
    /// that one such minor stays nonzero.
    pub fn rank(&self) -> Result<Qualified<usize>> {
        let ring = self.ring();
        Qualified::collect(|caveats| match ring.field().kind() {
            FieldKind::Functions(k) => with_parameters(ring, k, self.rows(), caveats),
            FieldKind::Rationals
            | FieldKind::Word(_)
            | FieldKind::Big(_)
            | FieldKind::Extension(_) => without_parameters(ring, self.rows()),
        })
    }
}

fn with_parameters(
    ring: &Ring,
    k: &Functions,
    rows: &[Row],
    caveats: &mut Caveats,
) -> Result<usize> {
    let flattening = Flattening::new(ring, k)?;
    let mut flat = Vec::new();
    for row in rows {
        let (numerators, _) = fractions::numerators(ring, k, &flattening, row)?;
        flat.push(numerators);
    }
    // A pivot without parameters brings no condition.
    let size = |f: &Polynomial| {
        let degrees = f.degrees();
        let of_parameters = degrees[..k.ring().arity()].iter().map(|&d| d as usize);
        f.len()
            .saturating_mul(1 + 100 * of_parameters.sum::<usize>())
    };
    let minor = linear::Matrix::from_rows(flattening.flat_ring(), flat).largest_minor(size)?;
    caveats.is_nonzero(&flattening.restored(&minor.value)?)?;
    Ok(minor.order)
}

fn without_parameters(ring: &Ring, rows: &[Row]) -> Result<usize> {
    let degree = rows.iter().flatten().filter_map(Polynomial::degree).max();
    match degree {
        None => return Ok(0),
        Some(0) => return of_constants(ring, rows),
        Some(_) => {}
    }
    // At a point the rank can only fall, so a full rank there is proved.
    let full = rows.len().min(rows[0].len());
    if degree <= Some(HIGHEST_EVALUATED_DEGREE)
        && of_constants(ring, &at_a_point(ring, rows)?)? == full
    {
        return Ok(full);
    }
    by_bareiss(ring, rows)
}

fn by_bareiss(ring: &Ring, rows: &[Row]) -> Result<usize> {
    let matrix = linear::Matrix::from_rows(ring, rows.to_vec());
    Ok(matrix.largest_minor(Polynomial::len)?.order)
}

fn at_a_point(ring: &Ring, rows: &[Row]) -> Result<Vec<Row>> {
    let mut random = fastrand::Rng::with_seed(0);
    let mut draw =
        |_| Polynomial::constant(ring, &number::rational(random.u32(2..LARGEST_COORDINATE)));
    let point: Row = (0..ring.arity()).map(&mut draw).collect::<Result<_>>()?;
    let value = |f: &Polynomial| {
        let degrees = f.degrees();
        let mut occurring = (0..ring.arity()).filter(|&x| degrees[x] > 0);
        occurring.try_fold(f.clone(), |rest, x| rest.substitute(x, &point[x]))
    };
    rows.iter()
        .map(|row| row.iter().map(value).collect())
        .collect()
}

fn of_constants(ring: &Ring, rows: &[Row]) -> Result<usize> {
    if lie_in_finite_field(ring, rows) {
        return with_field!(ring.field(), |k| over_field(k, rows).rank_by_gauss());
    }
    match ring.field().kind() {
        FieldKind::Rationals => of_rationals(ring, rows),
        FieldKind::Word(_)
        | FieldKind::Big(_)
        | FieldKind::Extension(_)
        | FieldKind::Functions(_) => by_bareiss(ring, rows),
    }
}

/// The greatest rank modulo some primes. They are so many that not all divide a nonzero minor of
/// the next order.
fn of_rationals(ring: &Ring, rows: &[Row]) -> Result<usize> {
    let mut whole = Vec::new();
    for row in rows {
        let (row, _content) = fractions::primitive_part(ring, row)?;
        whole.push(row);
    }
    let mut lengths: Vec<f64> = whole
        .iter()
        .map(|row| interpolation::log_length(row))
        .collect();
    lengths.sort_by(|a, b| b.total_cmp(a));
    let whole = over_field(&Rationals, &whole);
    let mut rank = 0;
    let mut bits = 0.0;
    for k in interpolation::primes_for(lengths.iter().sum()) {
        work::spend(whole.height() * whole.width())?;
        let residues = |row: &Vec<_>| {
            row.iter()
                .map(|c: &number::Rational| k.integer(c.numer()))
                .collect()
        };
        let image = linear::Matrix::from_rows(&k, whole.rows().iter().map(residues).collect());
        rank = rank.max(image.rank_by_gauss()?);
        bits += f64::from(k.modulus().ilog2());
        if rank == whole.height().min(whole.width())
            || bits > 1.0 + lengths[..=rank].iter().sum::<f64>()
        {
            break;
        }
    }
    Ok(rank)
}
