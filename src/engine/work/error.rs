//! What can go wrong in the engine.

use std::sync::Arc;

use crate::engine::limits;

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// An error from the engine.
#[derive(Debug, Clone, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The [`Interrupt`](crate::Interrupt) was raised.
    #[error("interrupted")]
    Interrupted,
    /// The time limit passed.
    #[error("the time limit has passed")]
    TimedOut,
    /// The computation needs more memory than it may have.
    #[error("the computation needs more memory than the limit allows")]
    OutOfMemory,
    /// An exponent would pass 2³¹ − 1.
    #[error("an exponent is past the limit of {}", limits::EXPONENT)]
    ExponentOverflow,
    /// The input or the result is past another stated limit.
    #[error("{0}")]
    Limit(String),
    /// A divisor is zero in the field.
    #[error("division by zero")]
    DivisionByZero,
    /// The operands belong to different rings.
    #[error("the polynomials belong to different rings")]
    RingMismatch,
    /// The description of a field or ring is not valid.
    #[error("{0}")]
    InvalidRing(String),
    /// The order is not an admissible order on the ring's variables.
    #[error("{0}")]
    InvalidOrder(String),
    /// A polynomial has no counterpart in the target ring.
    #[error("{0}")]
    CannotCarry(String),
    /// The ideal has no finite involutive basis under the division.
    #[error("{0}")]
    NoFiniteBasis(String),
    /// The operation has no meaning for these operands.
    #[error("{0}")]
    Undefined(String),
    /// Code supplied by the caller, such as the rule of a division, failed.
    #[error("{0}")]
    Callback(Arc<dyn std::error::Error + Send + Sync>),
    /// An attempt ran past its budget. The engine catches this itself and tries another route.
    #[doc(hidden)]
    #[error("an attempt ran past its budget")]
    OverBudget,
}

impl Error {
    pub(crate) fn past_dense_degree() -> Self {
        Self::Limit(format!(
            "this needs a degree past the limit of {} for gcds and factors",
            limits::DENSE_DEGREE
        ))
    }

    pub(crate) fn undefined(message: impl Into<String>) -> Self {
        Self::Undefined(message.into())
    }
}
