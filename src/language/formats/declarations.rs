//! What the readers of Singular and Macaulay2 share. Both take a program, and keep only what it
//! declares.

use rustc_hash::FxHashMap;

use super::Data;
use super::cursor::Cursor;
use crate::engine::{Order, Polynomial, Ring, limits};
use crate::language::syntax::failure::{At, shorten};
use crate::language::syntax::{Failure, Outcome, Span, name_range};

/// A file gets no more notes than this, so that they do not bury the result.
pub(super) const MOST_NOTES: usize = 20;

/// The names that a file has bound.
#[derive(Default)]
pub(super) struct Bound {
    pub(super) polynomials: FxHashMap<String, Polynomial>,
    /// Each ideal's name and generators, in the order of the file.
    pub(super) ideals: Vec<(String, Vec<Polynomial>)>,
}

impl Bound {
    /// The generators of an ideal, if its bare name is next.
    pub(super) fn ideal(&self, cursor: &mut Cursor<'_>) -> Option<Vec<Polynomial>> {
        let mut ahead = cursor.clone();
        let word = ahead.word()?;
        let (_, generators) = self.ideals.iter().rfind(|(name, _)| name == word)?;
        *cursor = ahead;
        Some(generators.clone())
    }

    /// The result of a file, which is its last ideal.
    pub(super) fn finish(
        mut self,
        ring: Option<Ring>,
        cursor: &Cursor<'_>,
        notes: &mut Vec<String>,
    ) -> Outcome<Data> {
        let (Some(ring), Some((name, generators))) = (ring, self.ideals.pop()) else {
            let failure = Failure::new("the file ends without declaring a ring and an ideal");
            return Err(failure.at(cursor.since(cursor.position)));
        };
        if !self.ideals.is_empty() {
            notes.push(format!(
                "{} declares several ideals; the last, `{name}`, was read",
                cursor.source.name
            ));
        }
        Ok(Data::System(ring, generators))
    }
}

/// Notes that the statement since `start` was not run.
pub(super) fn passed_over(cursor: &Cursor<'_>, start: usize, notes: &mut Vec<String>) {
    if notes.len() < MOST_NOTES {
        let statement = shorten(cursor.source.slice(cursor.since(start)).trim(), 40);
        notes.push(format!(
            "{}: `{statement}` was passed over",
            cursor.line(start)
        ));
    }
}

/// Appends the names from `first` to `last`.
pub(super) fn push_range(
    names: &mut Vec<String>,
    first: &str,
    last: &str,
    span: Span,
) -> Outcome<()> {
    let room = limits::VARIABLES.saturating_sub(names.len());
    names.extend(name_range(first, last, room).at(span)?);
    Ok(())
}

/// The block order of orders on consecutive variables. A single block stands for itself.
pub(super) fn block_order(mut blocks: Vec<(Order, &[String])>) -> Order {
    if blocks.len() == 1 {
        let (order, _) = blocks.remove(0);
        return order;
    }
    Order::block(blocks.into_iter().map(|(order, own)| order.over(own)))
}
