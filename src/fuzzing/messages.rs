//! A Jupyter kernel without its sockets.

use std::sync::Arc;

use serde_json::{Value as Json, json};

use super::trial::TIME;
use crate::engine::polynomial::notation::Style;
use crate::language::session::Session;
use crate::notebook::protocol::{Codec, Connection, Publisher};
use crate::notebook::{Kernel, Setup};
use crate::system::sandbox::Sandbox;

/// Takes the text as a connection file, its lines as the frames of one unsigned message, and then
/// each line as a message's type, a space and its content. Those are signed and answered.
pub fn answer_messages(text: &str) {
    let _ = Connection::parse(text);
    let codec = Codec::new("key");
    let unsigned = codec.decode(text.lines().map(Vec::from).collect());
    assert!(unsigned.is_err());

    let mut session = Session::default();
    let options = session.options_mut();
    options.style = Style::Unicode;
    options.threads = Some(1);
    options.timeout = Some(TIME);
    let setup = Setup {
        files: Arc::new(Sandbox::new(&[])),
        wants_solutions: true,
    };
    let mut kernel = Kernel::new(session, setup);
    let publish: Publisher = Arc::new(|_, _| {});
    for (kind, content) in text.lines().filter_map(|line| line.split_once(' ')) {
        // What is no JSON counts as code, so that few changes to a line are wasted.
        let content: Json = serde_json::from_str(content).unwrap_or(json!({"code": content}));
        if let Ok(request) = codec.decode(codec.broadcast(kind, &json!({}), &content))
            && let Some(reply) = kernel.answer(&request, &publish)
        {
            assert!(reply["status"].is_string());
        }
        kernel.is_skipping_cells = false;
    }
}
