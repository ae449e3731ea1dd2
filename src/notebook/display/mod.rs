//! A cell's output, in the forms that notebooks show.

mod bundle;
mod latex;
mod markdown;
mod outbox;

pub(super) use self::outbox::{Outbox, Purpose, Stream};
