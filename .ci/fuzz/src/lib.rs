//! What the targets share.

use std::thread;

pub use gbshell::fuzzing::Trial;

/// Runs `task` on a stack like that of the shell's statements. A text that might lift the limits of
/// the run is passed over.
pub fn attempt(data: &[u8], task: impl FnOnce() + Send) {
    let text = String::from_utf8_lossy(data).to_lowercase();
    if ["threads", "timeout", "memory"]
        .iter()
        .any(|word| text.contains(word))
    {
        return;
    }
    thread::scope(|scope| {
        let builder = thread::Builder::new().stack_size(Trial::STACK_BYTES);
        builder.spawn_scoped(scope, task).unwrap();
    });
}

/// The parts of the input before and after its first form feed.
pub fn halves(data: &[u8]) -> (&[u8], &[u8]) {
    let mut parts = data.splitn(2, |&byte| byte == b'\x0c');
    let first = parts.next().unwrap_or_default();
    (first, parts.next().unwrap_or_default())
}
