//! The reply to each request.

use serde_json::{Map, Value as Json, json};

use super::cell::{self, Setup};
use super::display::Outbox;
use super::editing;
use super::history::History;
use super::protocol::{self, Publisher, Request};
use crate::language::eval::Flow;
use crate::language::render::{View, diagnostic};
use crate::language::session::Session;
use crate::language::syntax::{Failure, FailureKind, Source};
use crate::supervision::ctrl_c;

const VERSION: &str = env!("CARGO_PKG_VERSION");

/// A session, and the cells that have run in it.
pub(crate) struct Kernel {
    session: Session,
    setup: Setup,
    history: History,
    /// Whether a cell has failed, so that those which wait behind it are not to be run.
    pub(crate) is_skipping_cells: bool,
}

impl Kernel {
    pub(crate) fn new(session: Session, setup: Setup) -> Self {
        Self {
            session,
            setup,
            history: History::default(),
            is_skipping_cells: false,
        }
    }

    /// The content of the reply to a message on the shell channel, if it asks for one.
    pub(crate) fn answer(&mut self, request: &Request, publish: &Publisher) -> Option<Json> {
        let content = &request.content;
        // The kernel has no targets for comms, and so must close any that is opened.
        if request.header["msg_type"] == "comm_open" {
            let id = &content["comm_id"];
            publish("comm_close", json!({"comm_id": id, "data": {}}));
        }
        let session = &self.session;
        Some(match (request.kind()?, content["code"].as_str()) {
            // With a number beside it, the cell would look as if it had run.
            ("execute", Some(_)) if self.is_skipping_cells => {
                json!({"status": "aborted", "execution_count": null})
            }
            ("execute", Some(code)) => self.execute(code, content, publish),
            ("complete", Some(code)) => {
                editing::complete(session, &self.setup, code, cursor(code, content))
            }
            ("inspect", Some(code)) => editing::inspect(session, code, cursor(code, content)),
            ("is_complete", Some(code)) => editing::is_complete(session, code),
            ("execute" | "complete" | "inspect" | "is_complete", None) => {
                refusal("the request has no `code`")
            }
            ("history", _) => self.history.answer(content),
            ("comm_info", _) => json!({"status": "ok", "comms": {}}),
            _ => answer_control(request),
        })
    }

    fn execute(&mut self, code: &str, content: &Json, publish: &Publisher) -> Json {
        let is_silent = content["silent"] == true;
        if !is_silent && content["store_history"] != false {
            self.history.push(code);
        }
        let count = self.history.len();
        let outbox = if is_silent {
            Outbox::closed()
        } else {
            let input = json!({"code": code, "execution_count": count});
            publish("execute_input", input);
            Outbox::new(publish.clone(), count)
        };
        let source = Source::new(format!("In[{count}]"), code);
        let history = self.history.cells();
        let mut reply = match cell::run(&mut self.session, source, &self.setup, history, outbox) {
            Ok(flow) => json!({
                "status": "ok",
                "payload": payload(flow),
                "user_expressions": self.user_expressions(&content["user_expressions"]),
            }),
            Err(failure) => {
                if !is_silent {
                    publish("error", error(&failure));
                    self.is_skipping_cells = content["stop_on_error"] != false;
                }
                error_reply(&failure)
            }
        };
        reply["execution_count"] = count.into();
        reply
    }

    /// The values of expressions that a client wants after a cell. They change nothing.
    fn user_expressions(&self, expressions: &Json) -> Map<String, Json> {
        let mut values = Map::new();
        for (name, code) in expressions.as_object().into_iter().flatten() {
            let value = match cell::peek(&self.session, code.as_str().unwrap_or_default()) {
                Ok(text) => json!({"status": "ok", "data": {"text/plain": text}, "metadata": {}}),
                Err(failure) => error_reply(&failure),
            };
            values.insert(name.clone(), value);
        }
        values
    }
}

/// The content of the reply to a request that needs no session, on either channel.
pub(super) fn answer_control(request: &Request) -> Json {
    match request.kind().unwrap_or_default() {
        "kernel_info" => kernel_info(),
        "interrupt" => {
            ctrl_c::press();
            json!({"status": "ok"})
        }
        "shutdown" => json!({"status": "ok", "restart": request.content["restart"] == true}),
        other => refusal(&format!("gbs does not answer {other}_request here")),
    }
}

fn kernel_info() -> Json {
    json!({
        "status": "ok",
        "protocol_version": protocol::VERSION,
        "implementation": "gbs",
        "implementation_version": VERSION,
        "language_info": {
            "name": "gbs",
            "version": VERSION,
            "mimetype": "text/x-gbs",
            "file_extension": ".gbs",
            // Julia has the same comments, strings and `for … end`, and editors know it.
            "codemirror_mode": "julia",
            "pygments_lexer": "text",
        },
        "banner": format!("gbs {VERSION}: Gröbner and involutive bases. Type `help` to begin."),
        "debugger": false,
        "help_links": [],
    })
}

/// The byte at which the cursor stands. The protocol counts code points.
fn cursor(code: &str, content: &Json) -> usize {
    let position = content["cursor_pos"].as_u64();
    let character = position.and_then(|n| code.char_indices().nth(n.try_into().ok()?));
    character.map_or(code.len(), |(byte, _)| byte)
}

/// After `quit` a console leaves. A notebook pays no heed.
fn payload(flow: Flow) -> Json {
    match flow {
        Flow::Continue => json!([]),
        Flow::Quit => json!([{"source": "ask_exit", "keepkernel": false}]),
    }
}

/// An error as the terminal shows it. Clients show the traceback alone.
fn error(failure: &Failure) -> Json {
    let name = match failure.kind() {
        FailureKind::Input | FailureKind::Unfinished | FailureKind::ClosedOutput => "Error",
        FailureKind::Assertion => "AssertFailed",
        FailureKind::Limit => "Limit",
        FailureKind::Interrupted => "Interrupted",
    };
    let view = View {
        has_colour: true,
        ..View::default()
    };
    let report = diagnostic::error(failure, view);
    let lines: Vec<&str> = report.lines().collect();
    json!({"ename": name, "evalue": failure.message(), "traceback": lines})
}

fn error_reply(failure: &Failure) -> Json {
    let mut reply = error(failure);
    reply["status"] = "error".into();
    reply
}

fn refusal(reason: &str) -> Json {
    error_reply(&Failure::new(reason))
}
