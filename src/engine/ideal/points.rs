//! The ideal of a finite set of points.

use rustc_hash::FxHashSet;

use super::bases::Ideal;
use super::options::Options;
use crate::engine::basis::{Basis, Kind, plan};
use crate::engine::{Error, Polynomial, Qualified, Result, Ring};

impl Ideal {
    /// The polynomials that vanish at all the points, by their reduced basis. A point has a
    /// constant for each variable, and may be repeated. With parameters, the result assumes enough
    /// to keep distinct points apart.
    ///
    /// ```
    /// use gbshell::{Ideal, Options, Ring};
    /// let ring: Ring = "QQ[x, y]".parse()?;
    /// let points = [ring.polynomials("0, 0")?, ring.polynomials("1, 2")?];
    /// let (ideal, _) = Ideal::of_points(&ring, &points, &Options::default())?.into_parts();
    /// assert_eq!(ideal.generators(), ring.polynomials("x - y/2, y^2 - 2y")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn of_points(
        ring: &Ring,
        points: &[Vec<Polynomial>],
        options: &Options,
    ) -> Result<Qualified<Self>> {
        let mut seen = FxHashSet::default();
        let mut coordinates = Vec::new();
        for (number, point) in (1..).zip(points) {
            check_point(ring, number, point)?;
            if seen.insert(point) {
                coordinates.extend_from_slice(point);
            }
        }
        options.apply(|| {
            Basis::compute(ring, Kind::Reduced, || {
                plan::basis_of_points(ring, &coordinates)
            })?
            .and_then(|basis, _| Self::of_basis(&basis))
        })
    }
}

fn check_point(ring: &Ring, number: usize, point: &[Polynomial]) -> Result<()> {
    if point.len() != ring.arity() {
        return Err(Error::undefined(format!(
            "point {number} has length {}, but needs a coordinate for each of {}",
            point.len(),
            ring.variables().join(", ")
        )));
    }
    for coordinate in point {
        ring.check_same(coordinate.ring())?;
        if !coordinate.is_constant() {
            return Err(Error::undefined(format!(
                "a coordinate must be a constant, and point {number} has a variable in it"
            )));
        }
    }
    Ok(())
}
