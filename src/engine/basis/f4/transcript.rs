//! The eliminations of a trace, written down as a program of row operations.

use super::recording::Step;
use super::rows::Goal;
use super::shape::{self, NONE};
use crate::engine::Result;
use crate::engine::linear::program::{Pattern, Placed, Recorder, Row};

/// Records one elimination, and appends its results to the tails of the elements. Returns false if
/// it takes another course at the recorder's prime.
pub(super) fn record(recorder: &mut Recorder, step: &Step, tails: &mut Vec<Row>) -> Result<bool> {
    let shape = &step.shape;
    recorder.widen(shape.width());
    let patterns = register(recorder, &shape.patterns);
    let mut place = |row: &shape::Row| {
        let lead = Some(row.lead).filter(|&lead| lead != NONE);
        let tail = tails[row.element as usize];
        recorder.place(tail, patterns[row.pattern as usize], lead)
    };
    let pivots = shape.pivots.iter();
    let pivots = pivots.map(|pivot| pivot.is_present().then(|| place(pivot)));
    let mut pivots: Vec<Option<Placed>> = pivots.collect();
    let rows: Vec<Placed> = shape.rows.iter().map(place).collect();
    let unreduced = match step.goal {
        Goal::Remainders => rows,
        _ if let Some(tails) = triangulate(recorder, step, &rows, &mut pivots)? => tails,
        _ => return Ok(false),
    };

    // Back-substitution goes from right to left, so it uses only pivots that are reduced.
    let supports = register(recorder, &step.layout.supports);
    let mut results = Vec::new();
    for (placement, &load) in step.layout.rows.iter().zip(&unreduced).rev() {
        let lead = Some(placement.lead).filter(|&lead| lead != NONE);
        let columns = &step.layout.supports[placement.support];
        let length = columns.len() - columns.partition_point(|&column| Some(column) <= lead);
        let support = supports[placement.support];
        let remainder = recorder.reduce(load, &pivots)?;
        let Some(row) = recorder.keep_in(remainder, support, length) else {
            return Ok(false);
        };
        if let Some(column) = lead {
            pivots[column as usize] = Some(recorder.place(row, support, lead));
        }
        results.push(row);
    }
    tails.extend(results.into_iter().rev());
    Ok(true)
}

fn register(recorder: &mut Recorder, patterns: &[Vec<u32>]) -> Vec<Pattern> {
    let patterns = patterns.iter().cloned();
    patterns.map(|columns| recorder.pattern(columns)).collect()
}

/// Makes a new pivot of each row. Returns their tails from left to right, if they lead where they
/// did at the first prime.
fn triangulate(
    recorder: &mut Recorder,
    step: &Step,
    rows: &[Placed],
    pivots: &mut [Option<Placed>],
) -> Result<Option<Vec<Placed>>> {
    let mut tails = Vec::new();
    for &row in rows {
        let remainder = recorder.reduce(row, pivots)?;
        let Some(&lead) = remainder.columns.first() else {
            return Ok(None);
        };
        let (tail, pattern) = recorder.keep_monic(remainder);
        pivots[lead as usize] = Some(recorder.place(tail, pattern, Some(lead)));
        tails.push((lead, recorder.place(tail, pattern, None)));
    }
    tails.sort_by_key(|&(lead, _)| lead);
    let (leads, tails): (Vec<u32>, _) = tails.into_iter().unzip();
    let expected = step.layout.rows.iter().map(|row| row.lead);
    Ok(expected.eq(leads).then_some(tails))
}
