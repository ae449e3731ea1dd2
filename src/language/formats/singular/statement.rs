//! The statements of Singular that are understood: declarations, assignments, and changes of ring.

use super::expression::{Reader, word};
use super::names::{Entry, Names, Scope, Type};
use super::ring;
use crate::engine::Polynomial;
use crate::language::formats::script::{Generators, Quantity, check_count, not_understood};
use crate::language::syntax::failure::At;
use crate::language::syntax::{Failure, Outcome};

/// What a statement does.
pub(super) enum Change {
    Ring {
        name: String,
        scope: Scope,
    },
    /// The base ring gets a `minpoly`.
    Field(Scope),
    SetRing(String),
    NameBaseRing(String),
    /// Names are declared without values.
    Declare(Vec<(String, Entry)>),
    /// A name is declared with a value.
    Define(String, Entry),
    Assign(String, Entry),
    Kill(Vec<String>),
}

/// Reads a whole statement, or fails with the reason why it is not understood.
pub(super) fn read(reader: &mut Reader<'_, '_>) -> Outcome<Change> {
    let start = reader.cursor.start();
    let mut ahead = reader.cursor.clone();
    let first = word(&mut ahead).unwrap_or("");
    let first_span = ahead.since(start);
    let is_keyword = Type::of(first).is_some() || ["setring", "kill", "minpoly"].contains(&first);
    if is_keyword {
        reader.cursor = ahead;
    }
    let change = match first {
        "ring" => ring_declaration(reader, start)?,
        "setring" => {
            let is_grouped = reader.cursor.take("(");
            let name = reader.name()?;
            if is_grouped {
                reader.cursor.expect(")")?;
            }
            if reader.names.scope_named(&name).is_none() {
                let span = reader.cursor.since(start);
                return Err(not_understood(reader.text(span), span));
            }
            Change::SetRing(name)
        }
        "minpoly" => {
            reader.cursor.expect("=")?;
            let minimal = reader.sum()?.polynomial(reader.names.ring()?);
            let scope = minimal.and_then(|minimal| reader.names.scope().with_root_of(&minimal));
            Change::Field(scope.at(reader.cursor.since(start))?)
        }
        "kill" => Change::Kill(ring::names(reader)?),
        "def" => untyped_definition(reader)?,
        _ => match Type::of(first) {
            Some(Type::Other | Type::OtherInRing) => return Err(not_understood(first, first_span)),
            Some(declared) => declaration(reader, declared)?,
            None if ["for", "while", "if", "else"].contains(&first) => {
                return Err(not_understood(first, first_span));
            }
            None => assignment(reader)?,
        },
    };
    if !reader.cursor.is_at_end() {
        return Err(reader.cursor.unexpected("`;`"));
    }
    Ok(change)
}

fn ring_declaration(reader: &mut Reader<'_, '_>, start: usize) -> Outcome<Change> {
    let name = reader.name()?;
    let scope = if reader.cursor.take("=") {
        ring::read(reader, start)?
    } else {
        ring::default_ring()?
    };
    Ok(Change::Ring { name, scope })
}

fn declaration(reader: &mut Reader<'_, '_>, declared: Type) -> Outcome<Change> {
    let start = reader.cursor.start();
    let mut targets = ring::names(reader)?;
    let span = reader.cursor.since(start);
    if !reader.cursor.take("=") {
        let zero = entry(declared, vec![Quantity::Integer(0.into())], reader.names).at(span)?;
        let entries = targets.into_iter().map(|name| (name, zero.clone()));
        return Ok(Change::Declare(entries.collect()));
    }
    if targets.len() > 1 {
        let message = "several names that are given values at once are not understood";
        return Err(Failure::new(message).at(span));
    }
    Ok(Change::Define(targets.remove(0), value(reader, declared)?))
}

/// `def name = ...`, which takes the type of its value.
fn untyped_definition(reader: &mut Reader<'_, '_>) -> Outcome<Change> {
    let name = reader.name()?;
    reader.cursor.expect("=")?;
    if reader.cursor.rest().trim_end() == "basering" {
        reader.cursor.expect("basering")?;
        return Ok(Change::NameBaseRing(name));
    }
    let value = reader.sum()?;
    let declared = match value {
        Quantity::Integer(_) => Type::Integer,
        Quantity::Fraction(_) | Quantity::Polynomial(_) => Type::Polynomial,
        Quantity::Ideal(_) => Type::Ideal,
    };
    Ok(Change::Define(
        name,
        entry(declared, vec![value], reader.names)?,
    ))
}

/// `name = ...` or `name[k] = ...`.
fn assignment(reader: &mut Reader<'_, '_>) -> Outcome<Change> {
    let start = reader.cursor.start();
    let name = reader.name()?;
    let span = reader.cursor.since(start);
    let old = match reader.names.entry(&name) {
        Some(old) if !matches!(old.declared, Type::Other | Type::OtherInRing) => old,
        _ => return Err(not_understood(&name, span)),
    };
    if !reader.cursor.take("[") {
        reader.cursor.expect("=")?;
        return Ok(Change::Assign(name, value(reader, old.declared)?));
    }
    let generators = match old.value.as_deref() {
        Ok([Quantity::Ideal(own)]) => own.exact().at(span)?,
        Ok(_) => return Err(not_understood(&format!("{name}[…]"), span)),
        Err(unknown) => return Err(unknown.reason.clone()),
    };
    let index = reader.sum()?;
    reader.cursor.expect("]")?;
    let span = reader.cursor.since(start);
    reader.cursor.expect("=")?;
    let ring = reader.names.ring()?;
    let f = reader.sum()?.polynomial(ring)?;
    let generators = with_generator(generators, &index, f).at(span)?;
    let ideal = Quantity::Ideal(Generators::exactly(ring, generators)?);
    Ok(Change::Assign(
        name,
        entry(Type::Ideal, vec![ideal], reader.names)?,
    ))
}

/// The generators with one replaced. Past their end, zeros fill the gap.
fn with_generator(old: &[Polynomial], index: &Quantity, f: Polynomial) -> Outcome<Vec<Polynomial>> {
    let index: usize = index.small("an index")?;
    if index == 0 {
        return Err(Failure::new("generators are counted from 1"));
    }
    check_count(index)?;
    let mut generators = old.to_vec();
    generators.resize(index.max(old.len()), Polynomial::zero(f.ring()));
    generators[index - 1] = f;
    Ok(generators)
}

/// Reads the right side of an assignment to a name of this type.
fn value(reader: &mut Reader<'_, '_>, declared: Type) -> Outcome<Entry> {
    let start = reader.cursor.start();
    let items = match declared {
        Type::Ideal | Type::IntegerVector => parenthesised_list(reader)?,
        _ => vec![reader.sum()?],
    };
    entry(declared, items, reader.names).at(reader.cursor.since(start))
}

/// A list, which may stand in one pair of parentheses as a whole: `(x, y)`.
fn parenthesised_list(reader: &mut Reader<'_, '_>) -> Outcome<Vec<Quantity>> {
    if !is_one_group(reader.cursor.rest()) {
        return reader.list();
    }
    reader.cursor.expect("(")?;
    let items = reader.list()?;
    reader.cursor.expect(")")?;
    Ok(items)
}

fn is_one_group(text: &str) -> bool {
    let Some(inside) = text.strip_prefix('(') else {
        return false;
    };
    let mut depth = 1;
    for (at, c) in inside.char_indices() {
        depth += i32::from(c == '(') - i32::from(c == ')');
        if depth == 0 {
            return inside[at + 1..].trim().is_empty();
        }
    }
    false
}

/// The entry of a name of this type that is given these values.
fn entry(declared: Type, mut items: Vec<Quantity>, names: &Names) -> Outcome<Entry> {
    let value = match declared {
        Type::Ideal => vec![Quantity::Ideal(Generators::of(names.ring()?, items)?)],
        Type::Polynomial => vec![Quantity::Polynomial(
            items.remove(0).polynomial(names.ring()?)?,
        )],
        _ if items
            .iter()
            .all(|item| matches!(item, Quantity::Integer(_))) =>
        {
            items
        }
        _ => return Err(Failure::new("expected a whole number")),
    };
    Ok(Entry {
        declared,
        value: Ok(value),
    })
}
