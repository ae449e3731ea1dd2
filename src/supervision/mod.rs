//! Running statements under a watch on Ctrl-C, time and memory. The terminal and the notebook
//! kernel both do so.

pub(crate) mod ctrl_c;
mod memory;
mod watch;

pub(crate) use self::watch::{Activity, Watch};
