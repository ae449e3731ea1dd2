//! A session of the language, for Rust programs.

use std::fmt;

use super::stack::on_deep_stack;
use super::transcript::Transcript;
use crate::engine::ideal::Options;
use crate::language::eval::Echo;
use crate::language::session::Session;
use crate::language::syntax::{Failure, Source};
use crate::system::disk::Disk;

/// A session of the `.gbs` language. Like the shell, it lets a script read and write files.
///
/// ```
/// let mut session = gbshell::Interpreter::new();
/// session.run("ring QQ[x, y] deglex; I = <x^3 - 2xy, x^2y - 2y^2 + x>")?;
/// assert_eq!(session.run("print gb(I)")?, "{y^2 - 1/2*x, x*y, x^2}\n");
/// # Ok::<(), gbshell::Failure>(())
/// ```
#[derive(Clone, Default)]
pub struct Interpreter {
    session: Session,
}

impl Interpreter {
    /// A session with nothing declared.
    pub fn new() -> Self {
        Self::default()
    }

    /// Runs statements and returns what they print, without the notes. On an error, the statements
    /// before it stand.
    pub fn run(&mut self, script: &str) -> Result<String, Failure> {
        self.run_with(script, &Options::default())
    }

    /// As [`Interpreter::run`], under an interrupt and a time limit. If `options` asks for proof or
    /// a number of threads, the session keeps that, as after an `option` statement.
    pub fn run_with(&mut self, script: &str, options: &Options) -> Result<String, Failure> {
        let kept = self.session.options_mut();
        kept.proof |= options.proof;
        kept.threads = options.threads.or(kept.threads);
        let transcript = Transcript::new(&Disk, options);
        let source = Source::new("script", script);
        on_deep_stack(|| self.session.run(transcript.clone(), source, Echo::Off))?;
        Ok(transcript.take())
    }
}

impl fmt::Debug for Interpreter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Interpreter")
            .field("ring", &self.session.ring())
            .finish_non_exhaustive()
    }
}
