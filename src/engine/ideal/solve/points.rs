//! From a representation to the list of solutions.

use std::sync::Arc;

use super::coordinates::Coordinates;
use super::representation::Representation;
use super::solutions::{Kind, Point, Solution, Solutions};
use super::{complex, real};
use crate::engine::number::decimal::Coordinate;
use crate::engine::number::{self, Integers, Number};
use crate::engine::polynomial::algebraic::{Algebraic, Element, Formula, Generator, Modulus};
use crate::engine::univariate::roots::{Root, Roots};
use crate::engine::univariate::{Integral, Part};
use crate::engine::{Rational, Result};

/// What is to be listed, and how.
pub(super) struct Listing<'a> {
    pub(super) system: &'a Representation,
    pub(super) variables: &'a [String],
    pub(super) digits: usize,
    pub(super) wants_nonreal: bool,
    /// Whether the representation rests on random choices.
    pub(super) is_probable: bool,
}

impl Listing<'_> {
    pub(super) fn solutions(&self) -> Result<Solutions> {
        let mut count = 0;
        let mut listed = Vec::new();
        for part in &self.system.parts {
            count += part.polynomial.degree();
            listed.extend(self.of_part(part)?);
        }
        Ok(Solutions::new(count, listed))
    }

    fn of_part(&self, part: &Part<Integers>) -> Result<Vec<Solution>> {
        let multiplicity = part.multiplicity;
        let (rational, rest) = part.polynomial.without_rational_roots()?;
        let mut listed = Vec::new();
        for t in &rational {
            let values = self.rational_point(t)?;
            listed.push(Solution {
                kind: Kind::InField,
                exact: Some(values.iter().cloned().map(Algebraic::from).collect()),
                point: values.into_iter().map(Coordinate::Exact).collect(),
                multiplicity,
            });
        }
        if rest.degree() == 0 {
            return Ok(listed);
        }

        let exact = ExactPoints::new(self, &rest);
        let mut list = |kind, root: Root, point: Point| {
            listed.push(Solution {
                kind,
                exact: Some(exact.at(root, &point)),
                point,
                multiplicity,
            });
        };
        let roots = Roots::new(rest)?;
        let coordinates = Coordinates {
            system: self.system,
            roots: &roots,
            digits: self.digits,
        };
        for (root, point) in roots.real().iter().zip(real::points(&coordinates)?) {
            list(Kind::Real, root.clone(), point);
        }
        if self.wants_nonreal {
            for (root, point) in roots.upper()?.iter().zip(complex::points(&coordinates)?) {
                let conjugate = point.iter().map(Coordinate::conjugate).collect();
                list(Kind::Nonreal, root.conjugate(), conjugate);
                list(Kind::Nonreal, root.clone(), point);
            }
        }
        Ok(listed)
    }

    fn rational_point(&self, t: &Rational) -> Result<Vec<Number>> {
        let system = self.system;
        // Every value carries the same power of the denominator of t, which cancels.
        let degrees = system.numerators.iter().map(Integral::degree);
        let degree = degrees.fold(system.denominator.degree(), usize::max);
        let value = |g: &Integral| g.homogeneous_value(t.numer(), t.denom(), degree);
        let denominator = value(&system.denominator)?;
        let coordinate = |h| Ok(Number(number::fraction(value(h)?, &denominator)));
        system.numerators.iter().map(coordinate).collect()
    }
}

/// What the exact points at the roots of one polynomial share.
struct ExactPoints<'a> {
    modulus: Arc<Modulus>,
    formulas: Vec<Arc<Formula>>,
    variables: &'a [String],
}

impl<'a> ExactPoints<'a> {
    fn new(listing: &Listing<'a>, f: &Integral) -> Self {
        let formula = |x| Formula::new(listing.system.fraction(x));
        Self {
            modulus: Modulus::new(f.clone(), listing.is_probable),
            formulas: (0..listing.variables.len()).map(formula).collect(),
            variables: listing.variables,
        }
    }

    fn at(&self, root: Root, point: &Point) -> Vec<Algebraic> {
        let generator = Generator::new(&self.modulus, root);
        let exact = |(x, coordinate): (usize, &Coordinate)| match coordinate {
            Coordinate::Exact(number) => number.clone().into(),
            Coordinate::Real(_) | Coordinate::Complex(..) => Algebraic::of(Element::new(
                &generator,
                &self.formulas[x],
                &self.variables[x],
            )),
        };
        point.iter().enumerate().map(exact).collect()
    }
}
