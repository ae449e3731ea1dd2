//! Writing a long list quickly. A basis can run to gigabytes of text, so it is spelt in batches on
//! all threads, and never held whole.

use std::ops::Range;

use super::{InlineWriter, Page};
use crate::engine::{Result, number, work};
use crate::language::syntax::Outcome;
use crate::language::value::Value;

/// About how many bytes one thread writes at a time.
const BATCH_BYTES: usize = 1 << 19;

/// A guess at the bytes of a term without its coefficient.
const TERM_BYTES: usize = 20;

/// The text around the values. Nothing is written for an empty list.
#[derive(Clone, Copy)]
pub(super) struct Punctuation {
    pub(super) before: &'static str,
    pub(super) between: &'static str,
    pub(super) after: &'static str,
}

/// What one thread keeps from batch to batch: its spellings of monomials, and its buffer.
struct BatchWriter {
    inline: InlineWriter,
    text: String,
}

impl BatchWriter {
    fn write(&mut self, values: &[Value], batch: Range<usize>, marks: Punctuation) -> Result<()> {
        self.text.clear();
        for i in batch {
            self.text += if i == 0 { marks.before } else { marks.between };
            self.inline.write(&mut self.text, &values[i])?;
        }
        Ok(())
    }
}

impl Page<'_> {
    pub(super) fn stream(&mut self, values: &[Value], punctuation: Punctuation) -> Outcome<()> {
        if values.is_empty() {
            return Ok(());
        }
        let mut writers = Vec::new();
        writers.resize_with(work::threads(), || BatchWriter {
            inline: InlineWriter::new(self.view.style, None),
            text: String::new(),
        });
        for round in batches(values).chunks(writers.len()) {
            let jobs = round.iter().zip(&mut writers).collect();
            work::parallel_map(jobs, |(batch, writer)| {
                writer.write(values, batch.clone(), punctuation)
            })?;
            for writer in &writers[..round.len()] {
                self.put(&writer.text)?;
            }
        }
        self.put(punctuation.after)
    }
}

/// Cuts a list into runs of about [`BATCH_BYTES`].
fn batches(values: &[Value]) -> Vec<Range<usize>> {
    let mut batches = Vec::new();
    let mut start = 0;
    let mut bytes = 0;
    for (i, value) in values.iter().enumerate() {
        bytes = estimated_bytes(value).saturating_add(bytes);
        if bytes >= BATCH_BYTES || i + 1 == values.len() {
            batches.push(start..i + 1);
            start = i + 1;
            bytes = 0;
        }
    }
    batches
}

/// The last coefficient stands for all, since the first is usually 1.
pub(crate) fn estimated_bytes(value: &Value) -> usize {
    match value {
        Value::Polynomial(f) if !f.is_zero() => {
            let last = f.term(f.len() - 1);
            f.len()
                .saturating_mul(TERM_BYTES + last.coefficient_bits() / 2)
        }
        Value::Number(q) => TERM_BYTES + number::rational_bits(q) / 2,
        _ => TERM_BYTES,
    }
}
