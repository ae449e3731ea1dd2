//! The kernel's threads. One answers the shell channel, a request at a time. Another answers the
//! control channel, so that an interrupt or a shutdown is heard while a cell runs.

use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use serde_json::{Value as Json, json};

use super::kernel::{self, Kernel};
use super::protocol::{Broadcast, Codec, Connection, Frames, Publisher, Request, Router, Sockets};
use crate::language::eval::STACK_BYTES;
use crate::language::syntax::{Failure, Outcome, Source};
use crate::supervision::ctrl_c;
use crate::system::disk::Disk;
use crate::system::files::Files;

/// The time between looks at whether the kernel is to end. Its last messages get as long to leave.
const PAUSE: Duration = Duration::from_millis(100);

/// After a cell fails, those that were sent with it may still be on their way. They are taken to
/// have all come when the channel has been quiet for this long.
const QUIET: Duration = Duration::from_millis(50);

/// Serves the clients of a connection file until one asks for a shutdown.
pub(crate) fn serve(path: &Path, kernel: Kernel) -> Outcome<()> {
    let parent = Parent::new();
    let file = Source::from_file(path, Disk.open(path))?;
    let connection = Connection::parse(&file.text).map_err(|reason| {
        Failure::new(format!(
            "cannot use the connection file {}: {reason}",
            file.name
        ))
    })?;
    ctrl_c::take_over();
    let sockets = Sockets::bind(&connection)?;
    let codec = Arc::new(Codec::new(&connection.key));
    let iopub = Arc::new(sockets.iopub);
    let channel = |socket| Channel {
        socket,
        codec: codec.clone(),
        iopub: iopub.clone(),
    };
    let shell = channel(sockets.shell);
    let control = channel(sockets.control);
    let _unread = sockets.stdin;
    let threads = [
        spawn(move || shell.serve_shell(kernel))?,
        spawn(move || control.serve_control())?,
    ];
    while !threads.iter().any(JoinHandle::is_finished) && !parent.has_gone() {
        thread::sleep(PAUSE);
    }
    thread::sleep(PAUSE);
    for thread in threads.into_iter().filter(JoinHandle::is_finished) {
        let ended = thread.join();
        ended.map_err(|_| Failure::new("the kernel met an internal fault; please report it"))?;
    }
    Ok(())
}

/// The stack is deep because `is_complete` parses on it.
fn spawn(job: impl FnOnce() + Send + 'static) -> Outcome<JoinHandle<()>> {
    let started = thread::Builder::new().stack_size(STACK_BYTES).spawn(job);
    started.map_err(|error| Failure::limit(format!("cannot start a thread: {error}")))
}

/// The process that started the kernel, if that is Jupyter and wants no kernel to outlive it.
struct Parent(Option<u32>);

impl Parent {
    fn new() -> Self {
        Self(std::env::var_os("JPY_PARENT_PID").and(Self::id()))
    }

    fn id() -> Option<u32> {
        cfg_select! {
            unix => Some(std::os::unix::process::parent_id()),
            _ => None,
        }
    }

    /// An orphan is given another parent.
    fn has_gone(&self) -> bool {
        self.0.is_some() && self.0 != Self::id()
    }
}

struct Channel {
    socket: Router,
    codec: Arc<Codec>,
    iopub: Arc<Broadcast>,
}

impl Channel {
    fn serve_shell(mut self, mut kernel: Kernel) {
        while let Some(request) = self.next_request() {
            // An interrupt that came while the kernel was idle is not meant for this request.
            ctrl_c::take();
            let content = self.begin(&request, &mut kernel);
            // These are gathered before the reply, so that no cell is skipped that a client sends
            // once it knows of the failure.
            let waiting = if kernel.is_skipping_cells {
                self.waiting_requests()
            } else {
                Vec::new()
            };
            let mut is_over = self.finish(&request, content) == Then::Stop;
            for request in waiting {
                let content = self.begin(&request, &mut kernel);
                is_over |= self.finish(&request, content) == Then::Stop;
            }
            kernel.is_skipping_cells = false;
            if is_over {
                return;
            }
        }
    }

    fn serve_control(mut self) {
        while let Some(request) = self.next_request() {
            self.publish_status(&request, "busy");
            let content = request.kind().map(|_| kernel::answer_control(&request));
            if self.finish(&request, content) == Then::Stop {
                return;
            }
        }
    }

    /// The next message that passes its checks, unless the socket has closed.
    fn next_request(&mut self) -> Option<Request> {
        loop {
            let frames = self.socket.receive()?;
            if let Some(request) = self.checked(frames) {
                return Some(request);
            }
        }
    }

    /// The requests that come until no cell has come for [`QUIET`].
    fn waiting_requests(&mut self) -> Vec<Request> {
        let mut requests = Vec::new();
        let mut last_cell = Instant::now();
        while let Some(patience) = QUIET.checked_sub(last_cell.elapsed())
            && let Some(frames) = self.socket.receive_within(patience)
        {
            let request = self.checked(frames);
            if request.as_ref().and_then(Request::kind) == Some("execute") {
                last_cell = Instant::now();
            }
            requests.extend(request);
        }
        requests
    }

    fn checked(&self, frames: Frames) -> Option<Request> {
        let request = self.codec.decode(frames);
        if let Err(reason) = &request {
            // Standard error is Jupyter's log, and may have been closed.
            let _ = writeln!(io::stderr(), "gbs: dropped a message: {reason}");
        }
        request.ok()
    }

    /// Does what a request on the shell channel asks, and gives the content of any reply.
    fn begin(&self, request: &Request, kernel: &mut Kernel) -> Option<Json> {
        self.publish_status(request, "busy");
        kernel.answer(request, &self.publisher(request))
    }

    fn finish(&mut self, request: &Request, content: Option<Json>) -> Then {
        if let Some(content) = content {
            self.socket.send(self.codec.reply(request, &content));
        }
        self.publish_status(request, "idle");
        match request.kind() {
            Some("shutdown") => Then::Stop,
            _ => Then::GoOn,
        }
    }

    fn publish_status(&self, request: &Request, state: &str) {
        self.publisher(request)("status", json!({"execution_state": state}));
    }

    fn publisher(&self, request: &Request) -> Publisher {
        let codec = self.codec.clone();
        let iopub = self.iopub.clone();
        let parent = request.header.clone();
        Arc::new(move |kind, content| iopub.send(codec.broadcast(kind, &parent, &content)))
    }
}

#[derive(PartialEq, Eq)]
enum Then {
    GoOn,
    Stop,
}
