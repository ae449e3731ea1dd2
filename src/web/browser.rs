//! What the browser does for a session.

use serde_json::Value as Json;

/// The functions that the page's script supplies.
#[derive(Clone, Copy)]
pub struct Browser {
    /// Hands a message to the page.
    pub send: fn(&str),
    /// A monotonic clock, in milliseconds.
    pub now: fn() -> f64,
    /// Whether Stop has been pressed. It is asked very often.
    pub is_stopped: fn() -> bool,
    /// The bytes of memory that the module has taken. It never gives any back.
    pub memory: fn() -> usize,
}

impl Browser {
    pub(super) fn tell(&self, message: &Json) {
        (self.send)(&message.to_string());
    }
}
