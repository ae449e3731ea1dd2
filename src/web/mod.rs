//! A session in a browser's worker, which speaks JSON with the page. `web/src/engine/protocol.ts`
//! has the types of all messages.
//!
//! This is public only so that the crate in `web/engine` can reach it. It is no part of the API,
//! and changes with the page.

mod browser;
mod files;
mod host;
mod messages;
mod worker;

pub use self::browser::Browser;
pub use self::worker::Worker;
