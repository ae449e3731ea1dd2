//! Macaulay2: one polynomial ring, then polynomials and ideals. The last ideal is the result.

use super::Data;
use super::cursor::Cursor;
use super::declarations::{Bound, block_order, passed_over, push_range};
use super::export::weight_rows;
use super::polynomial::{self, Atom, Dialect};
use crate::engine::polynomial::field::Field;
use crate::engine::polynomial::monomial;
use crate::engine::{Order, Polynomial, Ring, number};
use crate::language::syntax::failure::At;
use crate::language::syntax::{Failure, Outcome, Source};

/// A name with its index: `x_1` stays so, and `x_(1,2)` is spelt `x_1_2`.
fn name(cursor: &mut Cursor<'_>) -> Outcome<String> {
    let mut name = cursor.expect_word("a number or a name")?.to_string();
    if name.ends_with('_') && cursor.take("(") {
        name += &cursor
            .separated(|cursor| {
                cursor
                    .small::<u64>("an index")
                    .map(|index| index.to_string())
            })?
            .join("_");
        cursor.expect(")")?;
    }
    Ok(name)
}

impl Dialect for Bound {
    fn atom(&mut self, cursor: &mut Cursor<'_>, ring: &Ring) -> Outcome<Atom> {
        if let Some(number) = polynomial::number(cursor)? {
            return Ok(number);
        }
        let start = cursor.start();
        let name = name(cursor)?;
        let bound = self.polynomials.get(&name).cloned().map(Atom::Polynomial);
        bound
            .or_else(|| polynomial::named(ring, &name))
            .ok_or_else(|| polynomial::undeclared(&name).at(cursor.since(start)))
    }
}

/// The notation of `ideal"x2y-3"`: a number, then letters or brackets, each with its exponent.
struct Classic(usize);

impl Dialect for Classic {
    fn atom(&mut self, cursor: &mut Cursor<'_>, ring: &Ring) -> Outcome<Atom> {
        let start = cursor.start();
        let digits = cursor.take_while(|c| c.is_ascii_digit());
        let value = if digits.is_empty() {
            Ok(1.into())
        } else {
            number::parse_digits(digits)
        };
        let mut product = value
            .and_then(|n| Polynomial::constant(ring, &number::rational(n)))
            .at(cursor.since(start))?;
        if !digits.is_empty()
            && cursor
                .raw()
                .strip_prefix('/')
                .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
        {
            cursor.position += 1;
            let denominator = number::rational(cursor.integer("a whole number")?);
            product = Polynomial::constant(ring, &denominator)
                .and_then(|d| product.divided_by_term(&d))
                .at(cursor.since(start))?;
        }
        loop {
            let at = cursor.position;
            let factor = match cursor.raw().chars().next() {
                Some('(') if self.0 < 16 && cursor.take("(") => {
                    let inner = polynomial::read(cursor, ring, &mut Classic(self.0 + 1))?;
                    cursor.expect(")").map(|()| inner)?
                }
                Some(letter) if letter.is_alphabetic() => {
                    cursor.position += letter.len_utf8();
                    let name = letter.to_string();
                    Polynomial::named(ring, &name)
                        .ok_or_else(|| polynomial::undeclared(&name).at(cursor.since(at)))?
                }
                _ if at == start => return Err(cursor.unexpected("a number or a variable")),
                Some('^') => {
                    return Err(
                        cursor.unexpected("an exponent written as plain digits, as in `x2`")
                    );
                }
                _ => return Ok(Atom::Polynomial(product)),
            };
            let digits = cursor.take_while(|c| c.is_ascii_digit());
            let exponent = if digits.is_empty() {
                Ok(1)
            } else {
                number::parse_digits(digits).and_then(monomial::exponent)
            };
            product = exponent
                .and_then(|exponent| product.checked_mul(&factor.pow(exponent)?))
                .at(cursor.since(at))?;
        }
    }
}

pub(super) fn read(source: &Source, notes: &mut Vec<String>) -> Outcome<Data> {
    let mut cursor = Cursor::new(source, &[("--", "\n"), ("-*", "*-")]);
    let mut ring = None;
    let mut bound = Bound::default();
    let mut field_name = None;
    while !cursor.is_at_end() {
        let start = cursor.start();
        cursor.joins_lines = false;
        let mut ahead = cursor.clone();
        let target = name(&mut ahead)
            .ok()
            .filter(|_| ahead.take("=") || ahead.take(":="));
        if target.is_some() {
            cursor = ahead;
        }
        let mut ahead = cursor.clone();
        let word = ahead.word().unwrap_or("");
        let known_field = field_name
            .as_ref()
            .filter(|(name, _)| name == word)
            .map(|(_, field): &(String, Field)| field.clone());
        match (word, &ring) {
            (_, None)
                if known_field.is_some()
                    || ["QQ", "ZZ", "GF", "frac", "RR", "CC"].contains(&word) =>
            {
                let field = match known_field {
                    Some(field) => cursor.expect_word("a field").map(|_| field)?,
                    None => field(&mut cursor, true)?,
                };
                match target.filter(|_| !cursor.rest().starts_with('[')) {
                    Some(name) => field_name = Some((name, field)),
                    None => ring = Some(polynomial_ring(&mut cursor, start, field)?),
                }
            }
            ("ideal", Some(ring)) => {
                cursor = ahead;
                let generators = generators(&mut cursor, ring, &mut bound)?;
                bound.ideals.push((target.unwrap_or_default(), generators));
            }
            (
                "gb" | "gens" | "groebnerBasis" | "print" | "needsPackage" | "loadPackage"
                | "restart" | "exit" | "end",
                _,
            ) => {
                cursor.take_while(|c| word == "end" || c != ';' && c != '\n');
                passed_over(&cursor, start, notes);
            }
            (_, Some(ring)) if let Some(name) = target => {
                let f = polynomial::read(&mut cursor, ring, &mut bound)?;
                bound.polynomials.insert(name, f);
            }
            _ => {
                return Err(cursor
                    .unexpected("a ring, a polynomial or an ideal")
                    .hint("a Macaulay2 file is read as data, and nothing in it is run"));
            }
        }
        if !cursor.is_at_end() && !cursor.take(";") && !cursor.take("\n") {
            return Err(cursor.unexpected("the end of the statement"));
        }
        cursor.joins_lines = true;
    }
    bound.finish(ring, &cursor, notes)
}

/// Reads what lies before `closing`, across lines.
fn inside<T>(
    cursor: &mut Cursor<'_>,
    closing: &str,
    read: impl FnOnce(&mut Cursor<'_>) -> Outcome<T>,
) -> Outcome<T> {
    let joins_lines = std::mem::replace(&mut cursor.joins_lines, true);
    let value = read(cursor)?;
    cursor.expect(closing)?;
    cursor.joins_lines = joins_lines;
    Ok(value)
}

fn generators(cursor: &mut Cursor<'_>, ring: &Ring, bound: &mut Bound) -> Outcome<Vec<Polynomial>> {
    let mut list =
        |cursor: &mut Cursor<'_>| cursor.separated(|cursor| polynomial::read(cursor, ring, bound));
    let mut contents = |cursor: &mut Cursor<'_>, may_be_bare: bool| match () {
        () if cursor.take("\"") => inside(cursor, "\"", |cursor| {
            cursor.separated(|cursor| polynomial::read(cursor, ring, &mut Classic(0)))
        }),
        () if cursor.take("{") => inside(cursor, "}", &mut list),
        () if may_be_bare => list(cursor),
        () => Err(cursor.unexpected("`(`, `{` or a string")),
    };
    if cursor.take("(") {
        inside(cursor, ")", |cursor| contents(cursor, true))
    } else {
        contents(cursor, false)
    }
}

fn field(cursor: &mut Cursor<'_>, may_have_parameters: bool) -> Outcome<Field> {
    let start = cursor.start();
    match cursor.word() {
        Some("QQ") => Ok(Field::rationals()),
        Some("ZZ") if cursor.take("/") => cursor.characteristic(),
        Some("GF") if cursor.take("(") => inside(cursor, ")", |cursor| cursor.characteristic()),
        Some("GF") => cursor.characteristic(),
        Some("frac") if may_have_parameters && cursor.take("(") => inside(cursor, ")", |cursor| {
            let base = field(cursor, false)?;
            let inner = polynomial_ring(cursor, start, base.clone())?;
            base.with_parameters(inner.variables())
                .at(cursor.since(start))
        }),
        _ => Err(
            Failure::new("the coefficients must be QQ, ZZ/p or frac of a ring over those")
                .at(cursor.since(start)),
        ),
    }
}

fn polynomial_ring(cursor: &mut Cursor<'_>, start: usize, field: Field) -> Outcome<Ring> {
    cursor.expect("[")?;
    let mut variables = Vec::new();
    let mut chosen = Order::degrevlex();
    inside(cursor, "]", |cursor| {
        cursor.separated(|cursor| {
            let start = cursor.start();
            let first = name(cursor)?;
            if cursor.take("..") {
                let last = name(cursor)?;
                return push_range(&mut variables, &first, &last, cursor.since(start));
            }
            match &first[..] {
                _ if !cursor.take("=>") => variables.push(first),
                "MonomialOrder" => chosen = order(cursor, &variables)?,
                "MonomialSize" => drop(cursor.integer("a number")?),
                _ => {
                    return Err(
                        Failure::new(format!("the option `{first}` is not understood"))
                            .at(cursor.since(start)),
                    );
                }
            }
            Ok(())
        })
    })?;
    cursor.ring(start, field, variables, chosen)
}

/// `Lex`, `GLex`, `GRevLex`, `Eliminate n`, or a list of sized blocks and rows of weights.
fn order(cursor: &mut Cursor<'_>, variables: &[String]) -> Outcome<Order> {
    let n = variables.len();
    let mut rows = Vec::<Vec<i32>>::new();
    let mut blocks = Vec::new();
    let mut rest = variables;
    let mut part = |cursor: &mut Cursor<'_>| {
        let start = cursor.start();
        let order = match cursor.word() {
            Some("Lex") => Order::lex(),
            Some("GLex") => Order::deglex(),
            Some("GRevLex") => Order::degrevlex(),
            None if cursor.rest().starts_with(|c: char| c.is_ascii_digit()) => Order::degrevlex(),
            Some("Eliminate") if blocks.is_empty() => {
                let count: usize = cursor.small("a number of variables")?;
                rows.push((0..n).map(|x| i32::from(x < count)).collect());
                return Ok(());
            }
            Some("Weights") if blocks.is_empty() && cursor.take("=>") && cursor.take("{") => {
                let mut row = inside(cursor, "}", |cursor| {
                    cursor.separated(|cursor| cursor.small("a weight"))
                })?;
                row.resize(n.max(row.len()), 0);
                rows.push(row);
                return Ok(());
            }
            _ => {
                return Err(Failure::new(
                    "this order is not understood; Lex, GLex, GRevLex, Eliminate, Weights and blocks are",
                )
                .at(cursor.since(start)));
            }
        };
        let size = if cursor.position == start || cursor.take("=>") {
            cursor.small("the size of a block")?
        } else {
            rest.len()
        };
        let (own, later) = rest.split_at_checked(size).ok_or_else(|| {
            Failure::new("this block has too many variables").at(cursor.since(start))
        })?;
        blocks.extend((size > 0).then_some((order, own)));
        rest = later;
        Ok(())
    };
    let start = cursor.start();
    if cursor.take("{") {
        inside(cursor, "}", |cursor| cursor.separated(&mut part).map(drop))
    } else {
        part(cursor)
    }?;
    // Macaulay2 orders whatever is left by degrevlex.
    blocks.extend((!rest.is_empty()).then_some((Order::degrevlex(), rest)));
    let ties = block_order(blocks);
    Ok(match &rows[..] {
        [] => ties,
        [weights] if ties == Order::degrevlex() => Order::weights(weights.iter().copied()),
        _ => Order::matrix(rows.into_iter().chain(weight_rows(
            &ties.compile(variables).at(cursor.since(start))?,
        ))),
    })
}
