//! The kernel's ZeroMQ sockets. They are served by one thread of their own, and the calls here
//! block, so that nothing else need be asynchronous.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use bytes::Bytes;
use tokio::runtime::{Builder, Runtime};
use zeromq::{PubSocket, RouterSocket, Socket, SocketRecv, SocketSend, ZmqMessage};

use super::connection::Connection;
use super::message::Frames;
use crate::language::syntax::{Failure, Outcome};

pub(crate) struct Sockets {
    pub(crate) shell: Router,
    pub(crate) control: Router,
    /// No statement asks for input, but clients expect to find this socket.
    pub(crate) stdin: Router,
    pub(crate) iopub: Broadcast,
}

impl Sockets {
    /// Binds each socket to its address, and starts to answer heartbeats.
    pub(crate) fn bind(connection: &Connection) -> Outcome<Self> {
        let runtime = Builder::new_multi_thread()
            .worker_threads(1)
            .enable_all()
            .build()
            .map_err(|error| Failure::limit(format!("cannot start a thread: {error}")))?;
        let runtime = Arc::new(runtime);
        let router = |endpoint| -> Outcome<Router> {
            Ok(Router {
                socket: bound(&runtime, endpoint)?,
                runtime: runtime.clone(),
            })
        };
        // Clients listen here for what their first request causes, so it is bound first.
        let iopub = Broadcast {
            socket: Mutex::new(bound(&runtime, &connection.iopub)?),
            runtime: runtime.clone(),
        };
        runtime.spawn(echo(bound(&runtime, &connection.heartbeat)?));
        Ok(Self {
            iopub,
            stdin: router(&connection.stdin)?,
            control: router(&connection.control)?,
            shell: router(&connection.shell)?,
        })
    }
}

fn bound<S: Socket>(runtime: &Runtime, endpoint: &str) -> Outcome<S> {
    runtime.block_on(async {
        let mut socket = S::new();
        match socket.bind(endpoint).await {
            Ok(_) => Ok(socket),
            Err(error) => Err(Failure::new(format!(
                "cannot listen on {endpoint}: {error}"
            ))),
        }
    })
}

async fn echo(mut socket: RouterSocket) {
    while let Ok(beat) = socket.recv().await {
        // The client may have gone.
        let _ = socket.send(beat).await;
    }
}

/// A socket that takes requests from any number of clients, and sends each its replies.
pub(crate) struct Router {
    socket: RouterSocket,
    runtime: Arc<Runtime>,
}

impl Router {
    /// The next message, unless the socket has closed.
    pub(crate) fn receive(&mut self) -> Option<Frames> {
        self.runtime.block_on(self.socket.recv()).ok().map(unpacked)
    }

    pub(crate) fn receive_within(&mut self, patience: Duration) -> Option<Frames> {
        let waiting = async { tokio::time::timeout(patience, self.socket.recv()).await };
        self.runtime.block_on(waiting).ok()?.ok().map(unpacked)
    }

    /// A reply to a client that has gone is dropped.
    pub(crate) fn send(&mut self, frames: Frames) {
        if let Some(message) = packed(frames) {
            let _ = self.runtime.block_on(self.socket.send(message));
        }
    }
}

/// A socket that sends to every client, and waits for none.
pub(crate) struct Broadcast {
    socket: Mutex<PubSocket>,
    runtime: Arc<Runtime>,
}

impl Broadcast {
    pub(crate) fn send(&self, frames: Frames) {
        let mut socket = self.socket.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(message) = packed(frames) {
            let _ = self.runtime.block_on(socket.send(message));
        }
    }
}

fn packed(frames: Frames) -> Option<ZmqMessage> {
    let frames: Vec<Bytes> = frames.into_iter().map(Bytes::from).collect();
    frames.try_into().ok()
}

fn unpacked(message: ZmqMessage) -> Frames {
    message.into_vec().into_iter().map(Vec::from).collect()
}
