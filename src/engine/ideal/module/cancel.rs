//! Making a resolution smaller, by cancelling the constant entries of its maps.
//!
//! A constant at row r and column c of a map splits off a trivial complex. Column operations clear
//! the rest of row r. Then that row and column go, with row c of the next map and column r of the
//! one before.

use rustc_hash::FxHashSet;

use super::schreyer::Column;
use crate::engine::{Caveats, Polynomial, Result, work};

/// The maps of a resolution, whose rows and columns keep their numbers while others are cancelled.
pub(super) struct Complex {
    /// `maps[i]` goes from step i + 1 to step i.
    pub(super) maps: Vec<Vec<Column>>,
    /// By step, the generators that are left, by rising degree.
    pub(super) generators: Vec<Vec<usize>>,
}

/// A column with −1 in one row, which it clears in other columns.
struct Pivot {
    row: usize,
    column: Column,
}

impl Complex {
    /// Cancels every constant of a graded resolution.
    ///
    /// There the constant entries alone decide which generators go. So a trial on those tells the
    /// rows that the map before will take away, and no work is spent on them.
    pub(super) fn minimise(&mut self, caveats: &mut Caveats) -> Result<()> {
        let constants = |column: &Column| {
            let entries = column.iter().filter(|(_, entry)| entry.is_constant());
            Column::from_iter(entries.map(|(&row, entry)| (row, entry.clone())))
        };
        let maps = self
            .maps
            .iter()
            .map(|map| map.iter().map(constants).collect());
        let mut trial = Self {
            maps: maps.collect(),
            generators: self.generators.clone(),
        };
        for map in (0..self.maps.len()).rev() {
            let mut doomed = FxHashSet::from_iter(trial.generators[map + 1].iter().copied());
            trial.cancel_once(map, caveats)?;
            for survivor in &trial.generators[map + 1] {
                doomed.remove(survivor);
            }
            for column in self.maps.get_mut(map + 1).into_iter().flatten() {
                work::spend(4 * column.len())?;
                column.retain(|row, _| !doomed.contains(row));
            }
        }
        self.cancel(0, caveats)
    }

    /// Cancels in the maps from `first` on, until none of them has a constant entry.
    pub(super) fn cancel(&mut self, first: usize, caveats: &mut Caveats) -> Result<()> {
        // From the last map backwards, so that a column that goes is never worked on.
        for map in (first..self.maps.len()).rev() {
            while self.cancel_once(map, caveats)? {}
        }
        Ok(())
    }

    /// One pass over the columns of a map. Returns whether it cancelled anything.
    fn cancel_once(&mut self, map: usize, caveats: &mut Caveats) -> Result<bool> {
        let mut pivots: Vec<Pivot> = Vec::new();
        let mut kept = Vec::new();
        for &number in &self.generators[map + 1] {
            let column = &mut self.maps[map][number];
            clear(column, &pivots)?;
            // The last row goes, so that the first generators are those that stay.
            match column.iter().rfind(|(_, entry)| entry.is_constant()) {
                Some((&row, _)) => pivots.push(Pivot::new(row, column, caveats)?),
                None => kept.push((number, pivots.len())),
            }
        }
        for &(number, applied) in &kept {
            clear(&mut self.maps[map][number], &pivots[applied..])?;
        }
        let mut rows: Vec<usize> = pivots.iter().map(|pivot| pivot.row).collect();
        rows.sort_unstable();
        self.generators[map].retain(|row| rows.binary_search(row).is_err());
        self.generators[map + 1] = kept.into_iter().map(|(number, _)| number).collect();
        Ok(!pivots.is_empty())
    }
}

impl Pivot {
    /// Takes the entries out of `column`.
    fn new(row: usize, column: &mut Column, caveats: &mut Caveats) -> Result<Self> {
        let mut column = std::mem::take(column);
        let divisor = column[&row].neg();
        caveats.assume_leading_term(&divisor)?;
        column.remove(&row);
        for entry in column.values_mut() {
            *entry = entry.divided_by_term(&divisor)?;
        }
        Ok(Self { row, column })
    }
}

/// Clears the row of each pivot. No pivot has an entry in the row of an earlier one.
fn clear(column: &mut Column, pivots: &[Pivot]) -> Result<()> {
    work::spend(4 * pivots.len())?;
    for pivot in pivots {
        let Some(factor) = column.remove(&pivot.row) else {
            continue;
        };
        for (&row, entry) in &pivot.column {
            let mut sum: Polynomial = factor.mul(entry)?;
            if let Some(old) = column.remove(&row) {
                sum = sum.add(&old)?;
            }
            if !sum.is_zero() {
                column.insert(row, sum);
            }
        }
    }
    Ok(())
}
