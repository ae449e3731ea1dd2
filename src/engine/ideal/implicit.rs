//! The equations of a rational parametrisation (Cox, Little and O'Shea, chapter 3, section 3).

use super::bases::Ideal;
use super::elimination::Elimination;
use super::options::Options;
use crate::engine::polynomial::divide::distinct_nonzero;
use crate::engine::polynomial::field::{FieldKind, Fraction};
use crate::engine::polynomial::monomial;
use crate::engine::{Error, Polynomial, Qualified, Result, Ring};

impl Ideal {
    /// The ideal of the closure of a rational parametrisation, over the algebraic closure of the
    /// prime field. There is one coordinate for each variable of `ring`, and each is a constant of
    /// it: a rational function of the parameters. The generators are free of the parameters.
    ///
    /// ```
    /// use gbshell::{Ideal, Options, Ring};
    /// let ring: Ring = "QQ(t)[x, y]".parse()?;
    /// let coordinates = ring.polynomials("t, 1/t")?;
    /// let (curve, _) = Ideal::implicit(&ring, &coordinates, &Options::default())?.into_parts();
    /// assert_eq!(curve.generators(), ring.polynomials("xy - 1")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn implicit(
        ring: &Ring,
        coordinates: &[Polynomial],
        options: &Options,
    ) -> Result<Qualified<Self>> {
        check_coordinates(ring, coordinates)?;
        let field = match ring.field().kind() {
            FieldKind::Functions(field) => field,
            FieldKind::Rationals
            | FieldKind::Word(_)
            | FieldKind::Big(_)
            | FieldKind::Extension(_) => {
                return of_point(ring, coordinates).map(Qualified::exact);
            }
        };
        let zero = Fraction::whole(Polynomial::zero(field.ring()));
        let fractions: Vec<&Fraction> = coordinates
            .iter()
            .map(|coordinate| coordinate.elements(field).first().unwrap_or(&zero))
            .collect();
        let base = ring.with_field(field.ring().field().clone())?;
        options.qualified(|caveats| {
            // The helpers are the parameters, and then the inverse of the denominators.
            let elimination = Elimination::of_helpers(&base, field.ring().arity() + 1)?;
            let graph = graph(&elimination.larger, &fractions)?;
            let image = elimination.apply(&graph, options, caveats)?;
            let generators = image.generators().iter().map(|f| f.carried_to(ring));
            Self::new(ring, generators.collect::<Result<Vec<_>>>()?)?.presented(options, caveats)
        })
    }
}

fn check_coordinates(ring: &Ring, coordinates: &[Polynomial]) -> Result<()> {
    if coordinates.len() != ring.arity() {
        return Err(Error::undefined(format!(
            "one coordinate is needed for each of the ring's {} variables, not {}",
            ring.arity(),
            coordinates.len()
        )));
    }
    for (coordinate, name) in coordinates.iter().zip(ring.variables()) {
        ring.check_same(coordinate.ring())?;
        if !coordinate.is_constant() {
            return Err(Error::undefined(format!(
                "the coordinate for `{name}` holds a variable, but may hold only parameters"
            )));
        }
    }
    Ok(())
}

/// Without parameters, the image is one point.
fn of_point(ring: &Ring, coordinates: &[Polynomial]) -> Result<Ideal> {
    let mut generators = Vec::new();
    for (x, coordinate) in coordinates.iter().enumerate() {
        generators.push(Polynomial::variable(ring, x).sub(coordinate)?);
    }
    Ideal::new(ring, generators)
}

/// The equations qᵢ·xᵢ − pᵢ of the graph of xᵢ = pᵢ/qᵢ, and u·q − 1 for the product q of the
/// denominators. Without the last, a common zero of pᵢ and qᵢ would leave xᵢ free.
///
/// The variables of `larger` are the xᵢ, the parameters, and u.
fn graph(larger: &Ring, fractions: &[&Fraction]) -> Result<Vec<Polynomial>> {
    let in_helpers = |f: &Polynomial| {
        f.try_map_monomials(larger, |m| {
            let mut shifted = monomial::one(fractions.len());
            shifted.extend_from_slice(m);
            shifted.push(0);
            Ok(Some(shifted))
        })
    };
    let mut equations = Vec::new();
    let mut denominators = Vec::new();
    for (x, fraction) in fractions.iter().enumerate() {
        let numerator = in_helpers(&fraction.numerator)?;
        let denominator = in_helpers(&fraction.denominator)?;
        let variable = Polynomial::variable(larger, x);
        equations.push(denominator.mul(&variable)?.sub(&numerator)?);
        denominators.push(denominator);
    }
    let mut unit = Polynomial::variable(larger, larger.arity() - 1);
    for denominator in distinct_nonzero(&denominators) {
        unit = unit.checked_mul(&denominator)?;
    }
    equations.push(unit.sub(&Polynomial::one(larger))?);
    Ok(equations)
}
