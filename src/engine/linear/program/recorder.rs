//! Row reduction modulo one prime that writes down its steps.

use super::steps::{Pattern, Placed, Placement, Program, Row, Step};
use crate::engine::linear::live::LiveColumns;
use crate::engine::number::{RingArithmetic, WordPrime};
use crate::engine::{Result, work};

/// What a step and each of its pivots cost besides their entries, counted in entries.
const STEP_ENTRIES: usize = 200;
const PIVOT_ENTRIES: usize = 8;

pub(crate) struct Recorder {
    k: WordPrime,
    program: Program,
    /// By row, at this prime.
    values: Vec<Vec<i32>>,
    /// By column. All are zero between steps.
    sums: Vec<i64>,
    live: LiveColumns,
}

/// What a reduction left, before it is kept as a row.
pub(crate) struct Remainder {
    /// Those with nonzero entries, rising.
    pub(crate) columns: Vec<u32>,
    values: Vec<i32>,
    load: Placed,
    pivots: Vec<Placed>,
    vanishing: Vec<u32>,
}

impl Recorder {
    /// A recorder, and the rows of its inputs.
    pub(crate) fn new(k: WordPrime, inputs: Vec<Vec<i32>>) -> (Self, Vec<Row>) {
        let rows = (0..inputs.len() as u32).map(Row).collect();
        let program = Program {
            lengths: inputs.iter().map(Vec::len).collect(),
            ..Program::default()
        };
        let recorder = Self {
            k,
            program,
            values: inputs,
            sums: Vec::new(),
            live: LiveColumns::default(),
        };
        (recorder, rows)
    }

    /// The program that computes these rows.
    pub(crate) fn finish(mut self, outputs: Vec<Row>) -> Program {
        self.program.outputs = outputs;
        self.program.prune();
        self.program
    }

    pub(crate) fn length(&self, row: Row) -> usize {
        self.program.length(row)
    }

    /// Makes room for the columns below `width`.
    pub(crate) fn widen(&mut self, width: usize) {
        self.program.width = self.program.width.max(width);
        self.sums.resize(self.program.width, 0);
        self.live.widen(width);
    }

    pub(crate) fn pattern(&mut self, columns: Vec<u32>) -> Pattern {
        self.program.patterns.push(columns);
        Pattern(self.program.patterns.len() as u32 - 1)
    }

    /// The last `length` columns of a pattern.
    pub(crate) fn columns(&self, pattern: Pattern, length: usize) -> &[u32] {
        self.program.columns(pattern, length)
    }

    /// A row in the last columns of a pattern, with a further 1 in the column `lead`.
    pub(crate) fn place(&mut self, row: Row, pattern: Pattern, lead: Option<u32>) -> Placed {
        let placements = &mut self.program.placements;
        placements.push(Placement { row, pattern, lead });
        Placed(placements.len() as u32 - 1)
    }

    /// A row, reduced by the pivots. Those are given by the column of their lead, and
    /// must lie to the right of it.
    pub(crate) fn reduce(&mut self, load: Placed, pivots: &[Option<Placed>]) -> Result<Remainder> {
        work::spend(STEP_ENTRIES)?;
        let mut remainder = Remainder {
            columns: Vec::new(),
            values: Vec::new(),
            load,
            pivots: Vec::new(),
            vanishing: Vec::new(),
        };
        self.add(1, load)?;
        if let Some(lead) = self.program.placement(load).lead {
            self.k.add_product(&mut self.sums[lead as usize], &1, &1)?;
            self.live.insert_all(&[lead]);
        }
        let mut from = 0;
        while let Some(column) = self.live.pop(from) {
            from = column;
            let value = self.k.take(&mut self.sums[column]);
            if value == 0 {
                remainder.vanishing.push(column as u32);
            } else if let Some(&Some(pivot)) = pivots.get(column) {
                self.add(-value, pivot)?;
                remainder.pivots.push(pivot);
            } else {
                remainder.columns.push(column as u32);
                remainder.values.push(value);
            }
        }
        remainder.pivots.shrink_to_fit();
        remainder.vanishing.shrink_to_fit();
        Ok(remainder)
    }

    /// Adds a multiple of a row without its lead.
    fn add(&mut self, factor: i32, placed: Placed) -> Result<()> {
        let Placement { row, pattern, .. } = self.program.placement(placed);
        let values = &self.values[row.0 as usize];
        let columns = self.program.columns(pattern, values.len());
        work::spend(PIVOT_ENTRIES + values.len())?;
        self.live.insert_all(columns);
        let k = self.k;
        let sums = &mut self.sums[..];
        for (&column, value) in columns.iter().zip(values) {
            k.add_product(&mut sums[column as usize], &factor, value)?;
        }
        Ok(())
    }

    /// Keeps the entries of a remainder in the last `length` columns of a rising pattern. `None` if
    /// it has others.
    pub(crate) fn keep_in(
        &mut self,
        remainder: Remainder,
        pattern: Pattern,
        length: usize,
    ) -> Option<Row> {
        let columns = remainder.columns.iter();
        let mut entries = columns.zip(&remainder.values).peekable();
        let entry_at = |column| entries.next_if(|&(own, _)| own == column);
        let found = self.columns(pattern, length).iter().map(entry_at);
        let values = found.map(|entry| entry.map_or(0, |(_, &c)| c)).collect();
        let is_covered = entries.peek().is_none();
        is_covered.then(|| self.push_step(remainder, None, pattern, values))
    }

    /// Keeps the nonzero entries of a remainder.
    pub(crate) fn keep(&mut self, mut remainder: Remainder) -> (Row, Pattern) {
        let pattern = self.pattern(std::mem::take(&mut remainder.columns));
        let values = std::mem::take(&mut remainder.values);
        (self.push_step(remainder, None, pattern, values), pattern)
    }

    /// Keeps the later entries of a nonzero remainder, divided by the first.
    pub(crate) fn keep_monic(&mut self, remainder: Remainder) -> (Row, Pattern) {
        let lead = remainder.columns[0];
        let inverse = self.k.inverse(remainder.values[0]);
        let tail = remainder.values[1..].iter();
        let values = tail.map(|&c| self.k.product(c, inverse)).collect();
        let pattern = self.pattern(remainder.columns[1..].to_vec());
        let row = self.push_step(remainder, Some(lead), pattern, values);
        (row, pattern)
    }

    /// A row alone, with its entries moved to these columns.
    pub(crate) fn load(
        &mut self,
        row: Row,
        columns: Vec<u32>,
        lead: Option<u32>,
    ) -> Result<Remainder> {
        let last = columns.iter().copied().chain(lead).max();
        self.widen(last.map_or(0, |last| last as usize + 1));
        let pattern = self.pattern(columns);
        let placed = self.place(row, pattern, lead);
        self.reduce(placed, &[])
    }

    /// The later entries of a row that has no zeros, divided by the first.
    pub(crate) fn monic_tail(&mut self, row: Row) -> Result<Row> {
        let whole = self.load(row, (0..self.length(row) as u32).collect(), None)?;
        Ok(self.keep_monic(whole).0)
    }

    /// A row without entries, which needs no step.
    pub(crate) fn empty(&mut self) -> Row {
        self.program.lengths.push(0);
        self.values.push(Vec::new());
        Row(self.values.len() as u32 - 1)
    }

    fn push_step(
        &mut self,
        remainder: Remainder,
        divisor: Option<u32>,
        kept: Pattern,
        values: Vec<i32>,
    ) -> Row {
        let result = Row(self.values.len() as u32);
        self.program.lengths.push(values.len());
        self.program.steps.push(Step {
            load: remainder.load,
            pivots: remainder.pivots,
            vanishing: remainder.vanishing,
            divisor,
            kept,
            length: values.len(),
            result,
            last_uses: Vec::new(),
        });
        self.values.push(values);
        result
    }
}
