//! The Jupyter kernel, after "Messaging in Jupyter", version 5.3.

mod cell;
mod display;
mod editing;
mod history;
mod install;
mod kernel;
pub(crate) mod protocol;
mod server;

pub(crate) use self::cell::Setup;
pub(crate) use self::install::{data_folder, install};
pub(crate) use self::kernel::Kernel;
pub(crate) use self::server::serve;
