//! The language as the library offers it.

use std::str::FromStr;
use std::sync::{Arc, Mutex, PoisonError};

use super::arguments::Given;
use super::{Environment, Evaluator, Host, STACK_BYTES};
use crate::engine::ideal::Options;
use crate::engine::{Polynomial, Ring};
use crate::language::render::Sink;
use crate::language::syntax::{Failure, Outcome, Parser, Source};

#[derive(Default)]
struct Transcript(Mutex<String>);

impl Sink for Transcript {
    fn write(&self, text: &str) -> Outcome<()> {
        self.0
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .push_str(text);
        Ok(())
    }
}

impl Host for Transcript {}

/// Runs `task` on a stack that is deep enough, whatever the caller's is.
fn on_own_stack<T: Send>(task: impl FnOnce() -> Outcome<T> + Send) -> Outcome<T> {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn_scoped(scope, task);
        thread
            .map_err(|error| Failure::limit(format!("cannot start a thread: {error}")))?
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}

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
    environment: Environment,
}

impl Interpreter {
    /// A session with nothing declared.
    pub fn new() -> Self {
        Self::default()
    }

    /// Runs statements and returns what they print, without the notes. On an error, the statements before it stand.
    pub fn run(&mut self, script: &str) -> Result<String, Failure> {
        self.run_with(script, &Options::default())
    }

    /// As [`Interpreter::run`], under an interrupt and a time limit. If `options` asks for proof or a number of threads,
    /// the session keeps that, as after an `option` statement.
    pub fn run_with(&mut self, script: &str, options: &Options) -> Result<String, Failure> {
        let transcript = Arc::new(Transcript::default());
        let own = &mut self.environment.options;
        own.proof = own.proof || options.proof;
        own.threads = options.threads.or(own.threads);
        on_own_stack(|| {
            options.apply(|| {
                Evaluator::new(
                    &mut self.environment,
                    transcript.clone(),
                    Source::new("script", script),
                )
                .run(false)
            })
        })?;
        Ok(std::mem::take(
            &mut transcript.0.lock().unwrap_or_else(PoisonError::into_inner),
        ))
    }
}

impl std::fmt::Debug for Interpreter {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Interpreter")
            .field("ring", &self.environment.ring())
            .finish_non_exhaustive()
    }
}

/// Reads a ring as it stands after the word `ring`, such as `GF(7)[x, y] lex`.
impl FromStr for Ring {
    type Err = Failure;

    fn from_str(text: &str) -> Result<Self, Failure> {
        if text.contains([';', '\n', '\r', '"']) {
            return Err(Failure::new(
                "a ring is described on one line, such as `QQ[x, y] lex`",
            ));
        }
        let mut session = Interpreter::new();
        session.run(&format!("ring {text}"))?;
        session
            .environment
            .ring()
            .cloned()
            .ok_or_else(|| Failure::new("no ring is described"))
    }
}

impl Ring {
    /// Reads one polynomial, written as in the shell.
    pub fn polynomial(&self, text: &str) -> Result<Polynomial, Failure> {
        match <[Polynomial; 1]>::try_from(self.polynomials(text)?) {
            Ok([f]) => Ok(f),
            Err(several) => Err(Failure::new(format!(
                "one polynomial is needed, not {}",
                several.len()
            ))),
        }
    }

    /// Reads polynomials between commas. The text is an expression of the language, but cannot reach files.
    pub fn polynomials(&self, text: &str) -> Result<Vec<Polynomial>, Failure> {
        let source = Source::new("text", text.trim());
        if let Some(at) = source.text.find(['"', '“', '”', '„', '«']) {
            return Err(Failure::new("a string is no polynomial")
                .at(crate::language::syntax::Span::new(at, at + 1))
                .within(&source));
        }
        on_own_stack(|| {
            let mut environment = Environment::default();
            environment.enter(self.clone(), None);
            let exprs = Parser::new(&source, 0, &environment)?.expression_list()?;
            let mut evaluator = Evaluator::new(
                &mut environment,
                Arc::new(Transcript::default()),
                source.clone(),
            );
            let polynomial = |expr| {
                Given {
                    value: evaluator.evaluate(expr)?,
                    span: expr.span,
                }
                .polynomial(self)
            };
            exprs
                .iter()
                .map(polynomial)
                .collect::<Outcome<_>>()
                .map_err(|failure| failure.within(&source))
        })
    }
}
