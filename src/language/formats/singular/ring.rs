//! The right side of a declaration of a ring: `0, (x, y), dp` or `QQ[x, y]`.

use super::expression::{Reader, word};
use super::names::{Scope, plain_name};
use crate::engine::polynomial::field::Field;
use crate::engine::{Integer, Order, Ring, number};
use crate::language::formats::script::{Blocks, Quantity};
use crate::language::syntax::failure::At;
use crate::language::syntax::{Failure, Outcome, Span};

/// The characteristic of the ring that `ring r;` declares.
const DEFAULT_CHARACTERISTIC: u64 = 32003;

/// Singular reads `(q, a)` as the field of q elements only below this size, where it has tables.
const LARGEST_GALOIS_FIELD: u32 = (1 << 16) - 1;

/// The coefficients, with the parameters as Singular spells them.
struct Coefficients {
    field: Field,
    parameters: Vec<String>,
}

/// One part of an order, such as `dp(3)`.
struct Part<'a> {
    name: &'a str,
    numbers: Vec<i32>,
    span: Span,
}

/// The ring of `ring r;`.
pub(super) fn default_ring() -> Outcome<Scope> {
    let variables = ["x", "y", "z"].map(String::from).to_vec();
    let field = Field::prime(DEFAULT_CHARACTERISTIC)?;
    let ring = Ring::new(field, variables.clone(), Order::degrevlex())?;
    Ok(Scope::of(ring, variables))
}

/// Reads what follows the `=` of the declaration at `start`.
pub(super) fn read(reader: &mut Reader<'_, '_>, start: usize) -> Outcome<Scope> {
    let coefficients = coefficients(reader)?;
    let is_short = reader.cursor.take("[");
    let mut spellings;
    if is_short {
        spellings = names(reader)?;
        reader.cursor.expect("]")?;
    } else {
        reader.cursor.expect(",")?;
        spellings = grouped(reader, name_or_range)?.concat();
        reader.cursor.expect(",")?;
    }
    let variables: Vec<String> = spellings.iter().map(|own| plain_name(own)).collect();
    let order = if is_short {
        Order::degrevlex()
    } else {
        let first = reader.cursor.start();
        let parts = grouped(reader, part)?;
        order(parts, &variables).at(reader.cursor.since(first))?
    };
    let ring = reader
        .cursor
        .ring(start, coefficients.field, variables, order)?;
    spellings.extend(coefficients.parameters);
    Ok(Scope::of(ring, spellings))
}

/// Items between commas in parentheses, or a single one without.
fn grouped<'r, 'a, T>(
    reader: &mut Reader<'r, 'a>,
    item: fn(&mut Reader<'r, 'a>) -> Outcome<T>,
) -> Outcome<Vec<T>> {
    if !reader.cursor.take("(") {
        return Ok(vec![item(reader)?]);
    }
    let mut items = vec![item(reader)?];
    while reader.cursor.take(",") {
        items.push(item(reader)?);
    }
    reader.cursor.expect(")")?;
    Ok(items)
}

fn name_or_range(reader: &mut Reader<'_, '_>) -> Outcome<Vec<String>> {
    let start = reader.cursor.start();
    let stem = reader.expect_word("a name")?;
    reader.spellings(stem, start)
}

/// Names and ranges of names between commas.
pub(super) fn names(reader: &mut Reader<'_, '_>) -> Outcome<Vec<String>> {
    let mut names = name_or_range(reader)?;
    while reader.cursor.take(",") {
        names.extend(name_or_range(reader)?);
    }
    Ok(names)
}

fn coefficients(reader: &mut Reader<'_, '_>) -> Outcome<Coefficients> {
    let start = reader.cursor.start();
    let is_grouped = reader.cursor.take("(");
    let first = reader.cursor.start();
    let size = size_of_field(reader)?;
    let span = reader.cursor.since(first);
    let mut parameters = Vec::new();
    if is_grouped && reader.cursor.take(",") {
        parameters = names(reader)?;
    }
    let plain: Vec<String> = parameters.iter().map(|own| plain_name(own)).collect();
    let mut field = match (number::prime_power(&size).at(span)?, &plain[..]) {
        (Some((p, degree @ 2..)), [generator]) if size <= LARGEST_GALOIS_FIELD.into() => {
            Field::of_prime_power(&p, degree, generator).at(span)?
        }
        _ if size.is_zero() => Field::rationals(),
        _ => Field::modulo(&size).at(span)?,
    };
    if field.algebraic().is_none() && !plain.is_empty() {
        field = field
            .with_parameters(plain)
            .at(reader.cursor.since(start))?;
    }
    if is_grouped {
        reader.cursor.expect(")")?;
    }
    Ok(Coefficients { field, parameters })
}

/// The number that the coefficients start with; 0 for ℚ.
fn size_of_field(reader: &mut Reader<'_, '_>) -> Outcome<Integer> {
    let start = reader.cursor.start();
    let mut ahead = reader.cursor.clone();
    let first = word(&mut ahead);
    if first == Some("QQ") {
        reader.cursor = ahead;
        return Ok(Integer::ZERO);
    }
    if first == Some("ZZ") && ahead.take("/") {
        reader.cursor = ahead;
    } else if first.is_some_and(|name| reader.names.entry(name).is_none()) {
        let message = "the coefficients must be a prime field, perhaps with parameters";
        return Err(Failure::new(message).at(ahead.since(start)));
    }
    let characteristic = reader.sum()?;
    let span = reader.cursor.since(start);
    match characteristic {
        Quantity::Integer(size) => Ok(size),
        _ => Err(Failure::new("the characteristic must be a whole number").at(span)),
    }
}

fn part<'a>(reader: &mut Reader<'_, 'a>) -> Outcome<Part<'a>> {
    let start = reader.cursor.start();
    let name = reader.expect_word("an order")?;
    let mut numbers = Vec::new();
    if reader.cursor.clone().take("(") {
        reader.cursor.expect("(")?;
        for item in reader.list()? {
            numbers.push(item.small("a weight").at(reader.cursor.since(start))?);
        }
        reader.cursor.expect(")")?;
    }
    Ok(Part {
        name,
        numbers,
        span: reader.cursor.since(start),
    })
}

fn order(mut parts: Vec<Part<'_>>, variables: &[String]) -> Outcome<Order> {
    // These order the components of vectors, and bound the exponents.
    parts.retain(|part| !["c", "C", "L"].contains(&part.name));
    let mut blocks = Blocks::new(variables);
    let count = parts.len();
    for (index, part) in parts.into_iter().enumerate() {
        let span = part.span;
        let mut size = match part.numbers[..] {
            [size] => usize::try_from(size).unwrap_or(usize::MAX),
            _ => 1,
        };
        // The last block takes all the variables that are left.
        if index + 1 == count {
            size = size.max(blocks.left());
        }
        push(&mut blocks, part, size).at(span)?;
    }
    blocks.finish()
}

/// Adds a part to the order. `size` is its number of variables, if it has no weights to tell that.
fn push(blocks: &mut Blocks<'_>, part: Part<'_>, size: usize) -> Outcome<()> {
    let Part { name, numbers, .. } = part;
    match (name, numbers.len()) {
        ("lp", 0 | 1) => blocks.push(Order::lex(), size),
        ("Dp", 0 | 1) => blocks.push(Order::deglex(), size),
        ("dp", 0 | 1) => blocks.push(Order::degrevlex(), size),
        ("rp" | "ip", 0 | 1) => blocks.push_inverse_lex(size),
        ("wp", 1..) => blocks.push_weighted_revlex(numbers),
        ("Wp", 1..) => blocks.push_weighted_lex(numbers),
        ("a", 1..) => blocks.push_row(&numbers),
        ("M", count @ 1..) if count.isqrt().pow(2) == count => {
            let rows = numbers.chunks(count.isqrt()).map(<[i32]>::to_vec);
            blocks.push(Order::matrix(rows), count.isqrt())
        }
        ("ls" | "ds" | "Ds" | "ws" | "Ws" | "rs" | "is", _) => Err(Failure::new(format!(
            "`{name}` is a local order, and only global orders are offered"
        ))),
        _ => Err(Failure::new(format!(
            "this form of the order `{name}` is not understood; lp, dp, Dp, rp, wp, Wp, a, M and \
             their blocks are"
        ))),
    }
}
