//! The operating system's clock, threads and files. The engine and the language reach them only
//! through this folder, or through a host that supplies its own.

pub(crate) mod clock;
pub(crate) mod disk;
pub(crate) mod drafts;
pub(crate) mod files;
pub(crate) mod sandbox;
#[cfg(unix)]
mod streams;
#[cfg_attr(target_family = "wasm", path = "one_thread.rs")]
pub(crate) mod threads;
