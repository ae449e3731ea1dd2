//! Setting the questions of a sheet, and marking answers to them.

mod ask;
mod data;
mod key;
mod mark;
mod quiet;
mod written;

pub(crate) use self::key::Key;
