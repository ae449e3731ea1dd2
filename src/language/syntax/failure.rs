//! Errors in what a user wrote, each with its place.

use std::fmt;
use std::sync::Arc;

use super::{Source, Span};
use crate::engine::{Error, limits};

pub(crate) type Outcome<T> = Result<T, Failure>;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum FailureKind {
    Input,
    /// The input ended while a bracket or a block was open, so the prompt asks for more.
    Unfinished,
    Assertion,
    Limit,
    Interrupted,
    /// Whoever read the output has gone.
    ClosedOutput,
}

/// An error in a script or in text that was to be parsed. `Display` gives its place, message and
/// hint on one line.
///
/// ```
/// let error = gbshell::Interpreter::new().run("ring QQ[x]\nx + z").unwrap_err();
/// assert_eq!((error.position(), error.exit_code()), (Some((2, 5)), 2));
/// assert_eq!(error.message(), "unknown name `z`");
/// ```
#[derive(Debug, Clone)]
pub struct Failure(pub(crate) Box<Details>);

#[derive(Debug, Clone)]
pub(crate) struct Details {
    pub(crate) kind: FailureKind,
    pub(crate) message: String,
    pub(crate) hint: Option<String>,
    pub(crate) span: Option<Span>,
    pub(crate) source: Option<Arc<Source>>,
    /// The outermost call or `load` that led to it.
    pub(crate) caller: Option<(Arc<Source>, Span)>,
}

impl Failure {
    pub(crate) fn of(kind: FailureKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            kind,
            message: message.into(),
            hint: None,
            span: None,
            source: None,
            caller: None,
        }))
    }

    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self::of(FailureKind::Input, message)
    }

    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Self::of(FailureKind::Limit, message)
    }

    pub(crate) fn nested_too_deeply() -> Self {
        Self::limit(format!(
            "this is nested past the limit of {} levels",
            limits::NESTING
        ))
    }

    pub(crate) fn kind(&self) -> FailureKind {
        self.0.kind
    }

    pub(crate) fn hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }

    /// Gives the hint, unless there is one already.
    pub(crate) fn or_hint(mut self, hint: &str) -> Self {
        self.0.hint.get_or_insert_with(|| hint.into());
        self
    }

    /// Replaces the hint if a new one is given.
    pub(crate) fn hint_if(mut self, hint: Option<String>) -> Self {
        self.0.hint = hint.or(self.0.hint);
        self
    }

    /// Gives the place, unless a narrower one is known.
    pub(crate) fn at(mut self, span: Span) -> Self {
        self.0.span.get_or_insert(span);
        self
    }

    /// Names the source that the place is in, unless that is known.
    pub(crate) fn within(mut self, source: &Arc<Source>) -> Self {
        if self.0.span.is_some() {
            self.0.source.get_or_insert_with(|| source.clone());
        }
        self
    }

    /// Records the call or `load` through which a failure with a known place came.
    pub(crate) fn called_from(mut self, source: &Arc<Source>, span: Span) -> Self {
        if self.0.source.is_some() {
            self.0.caller = Some((source.clone(), span));
        }
        self
    }

    /// Puts words before the message.
    pub(crate) fn prefixed(mut self, words: &str) -> Self {
        self.0.message.insert_str(0, words);
        self
    }

    pub(crate) fn span(&self) -> Option<Span> {
        self.0.span
    }

    /// The message and the hint, on one line.
    pub(crate) fn without_place(&self) -> String {
        match &self.0.hint {
            Some(hint) => format!("{}; {hint}", self.0.message),
            None => self.0.message.clone(),
        }
    }

    /// What went wrong, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The line and column, counted from 1.
    pub fn position(&self) -> Option<(usize, usize)> {
        Some(self.0.source.as_ref()?.position(self.0.span?.start))
    }

    /// The code that `gbs` exits with: 1 for a failed assert, 2 for bad input, 3 for a limit,
    /// 130 for an interrupt.
    pub fn exit_code(&self) -> u8 {
        match self.0.kind {
            FailureKind::ClosedOutput => 0,
            FailureKind::Assertion => 1,
            FailureKind::Input | FailureKind::Unfinished => 2,
            FailureKind::Limit => 3,
            FailureKind::Interrupted => 130,
        }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let (Some(source), Some((line, column))) = (&self.0.source, self.position()) {
            write!(f, "{}:{line}:{column}: ", source.name)?;
        }
        f.write_str(&self.0.message)?;
        if let Some(hint) = &self.0.hint {
            write!(f, " ({hint})")?;
        }
        Ok(())
    }
}

impl std::error::Error for Failure {}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let kind = match &error {
            Error::Callback(inner) if let Some(failure) = inner.downcast_ref::<Failure>() => {
                return failure.clone();
            }
            Error::Interrupted => FailureKind::Interrupted,
            Error::TimedOut | Error::OutOfMemory | Error::ExponentOverflow | Error::Limit(_) => {
                FailureKind::Limit
            }
            _ => FailureKind::Input,
        };
        let failure = Self::of(kind, error.to_string());
        match error {
            Error::OutOfMemory => failure.hint("`option memory = N` sets the limit, in megabytes"),
            _ => failure,
        }
    }
}

impl From<Failure> for Error {
    fn from(failure: Failure) -> Self {
        Self::Callback(Arc::new(failure))
    }
}

/// Attaches a place to the error of a result.
pub(crate) trait At<T> {
    fn at(self, span: Span) -> Outcome<T>;
}

impl<T, E: Into<Failure>> At<T> for Result<T, E> {
    fn at(self, span: Span) -> Outcome<T> {
        self.map_err(|error| error.into().at(span))
    }
}

/// No name is guessed for a word this long, because the edit distance takes quadratic time.
const HOPELESS_LENGTH: usize = 100;

/// The candidate that `word` is most likely a slip for. At most one letter in three may be wrong.
pub(crate) fn closest<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let length = word.chars().count();
    if length >= HOPELESS_LENGTH {
        return None;
    }
    let word = word.to_lowercase();
    let distance = |candidate: &str| strsim::osa_distance(&word, &candidate.to_lowercase());
    let best = candidates
        .into_iter()
        .min_by_key(|candidate| distance(candidate))?;
    (distance(best) <= length / 3).then_some(best)
}

/// `text` cut to a length that suits a message.
pub(crate) fn shorten(text: &str, length: usize) -> String {
    match text.char_indices().nth(length) {
        Some((end, _)) => format!("{} ...", &text[..end]),
        None => text.into(),
    }
}
