//! Macaulay2's extension fields.

use super::names::Names;
use super::ring::unknown_coefficients;
use super::value::Value;
use crate::engine::polynomial::field::Field;
use crate::engine::{Integer, Ring, number};
use crate::language::formats::script::{Quantity, Unknown};
use crate::language::syntax::{Failure, Outcome, Span};

/// Up to this size, gbs takes the Conway polynomial as Macaulay2 does.
const LARGEST_GALOIS_FIELD: u32 = 1 << 16;

/// `GF q`, `GF(p, k)`, and either with `Variable => t`.
pub(super) fn galois_field(given: &Value, names: &mut Names, span: Span) -> Outcome<Field> {
    let mut generator = "a";
    let mut numbers = given.items();
    if let [before @ .., Value::Option(option, value)] = numbers
        && option == "Variable"
    {
        generator = value.name().ok_or_else(unknown_coefficients)?;
        numbers = before;
    }
    let size = match numbers {
        [Value::Quantity(Quantity::Integer(size))] => size.clone(),
        [Value::Quantity(Quantity::Integer(p)), degree] if number::is_prime(p)? => {
            p.pow(degree.small::<u8>("the degree")?.into())
        }
        _ => return Err(unknown_coefficients()),
    };
    let Some((p, degree @ 2..)) = number::prime_power(&size)? else {
        return Ok(Field::modulo(&size)?);
    };
    if size > Integer::from(LARGEST_GALOIS_FIELD) {
        let message = format!("the generator that Macaulay2 takes for GF({size}) is not known");
        return Err(Failure::new(message).hint("write the field as `toField(ZZ/p[a]/f)`"));
    }
    let field = Field::of_prime_power(&p, degree, generator)?;
    await_ring(&field, names, span);
    Ok(field)
}

/// `toField(line/relation)`.
pub(super) fn quotient_field(
    line: &Ring,
    relation: Quantity,
    names: &mut Names,
    span: Span,
) -> Outcome<Field> {
    let minimal = match relation {
        Quantity::Ideal(own) => match own.exact()? {
            [minimal] => minimal.carried_to(line)?,
            _ => return Err(unknown_coefficients()),
        },
        other => other.polynomial(line)?,
    };
    let field = Field::extension(&minimal)?;
    await_ring(&field, names, span);
    Ok(field)
}

/// The generator has taken its name, but it has a value only in a ring over the field.
fn await_ring(field: &Field, names: &mut Names, span: Span) {
    let reason = Failure::new("a ring must be declared over this field").at(span);
    for name in field.symbols() {
        let unknown = Unknown {
            reason: reason.clone(),
            is_computed: false,
        };
        names.bind(name, Err(unknown));
    }
    names.doubt_ring(reason);
}
