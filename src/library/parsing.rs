//! Rings and polynomials from text. The text is in the language, but can reach no file.

use std::str::FromStr;

use super::stack::on_stack_for;
use super::transcript::Transcript;
use crate::engine::ideal::Options;
use crate::engine::{Polynomial, Ring};
use crate::language::eval::Echo;
use crate::language::formats::read_polynomials;
use crate::language::session::Session;
use crate::language::syntax::{Failure, Source, Span};
use crate::system::files::NoFiles;

const QUOTATION_MARKS: [char; 5] = ['"', '“', '”', '„', '«'];

/// Reads a ring as it stands after the word `ring`, such as `GF(7)[x, y] lex`.
impl FromStr for Ring {
    type Err = Failure;

    fn from_str(text: &str) -> Result<Self, Failure> {
        if text.contains([';', '\n', '\r', '"']) {
            return Err(Failure::new(
                "a ring is described on one line, such as `QQ[x, y] lex`",
            ));
        }
        let source = Source::new("script", format!("ring {text}"));
        let host = Transcript::new(&NoFiles, &Options::default());
        let mut session = Session::default();
        on_stack_for(&source.text, || {
            session.run(host, source.clone(), Echo::Off)
        })?;
        let ring = session.ring().cloned();
        ring.ok_or_else(|| Failure::new("no ring is described"))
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

    /// Reads polynomials between commas. Each is an expression of the language, but cannot reach
    /// files.
    pub fn polynomials(&self, text: &str) -> Result<Vec<Polynomial>, Failure> {
        let source = Source::new("text", text.trim());
        if let Some(at) = source.text.find(QUOTATION_MARKS) {
            return Err(Failure::new("a string is no polynomial")
                .at(Span::new(at, at + 1))
                .within(&source));
        }
        if let Some(polynomials) = read_polynomials(self, &source.text) {
            return Ok(polynomials);
        }
        // The evaluator reads all else, and gives every error.
        let host = Transcript::new(&NoFiles, &Options::default());
        let mut session = Session::in_ring(self);
        on_stack_for(&source.text, || session.polynomials(host, source.clone()))
    }
}
