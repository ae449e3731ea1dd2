//! The memory that values take when many are made in one step, which no watch could stop in time.

use super::Value;
use crate::engine::{Result, number, work};

impl Value {
    /// The bytes that a copy takes. Only a number does not share what it holds.
    pub(crate) fn copy_bytes(&self) -> usize {
        let digits = match self {
            Self::Number(q) => (number::bits(q.numer()) + number::bits(q.denom())) / 8,
            _ => 0,
        };
        size_of::<Self>() + digits
    }
}

/// Refuses to go on unless copies of these values fit under the limit on memory.
pub(crate) fn make_room_for<'a>(values: impl IntoIterator<Item = &'a Value>) -> Result<()> {
    let sizes = values.into_iter().map(Value::copy_bytes);
    work::make_room(sizes.fold(0, usize::saturating_add))
}
