//! How messages travel: the connection file, signatures, frames and sockets. Nothing here knows
//! what a message means.

mod connection;
mod message;
mod signature;
mod sockets;

pub(crate) use self::connection::Connection;
pub(crate) use self::message::{Codec, Frames, Publisher, Request, VERSION};
pub(super) use self::sockets::{Broadcast, Router, Sockets};
