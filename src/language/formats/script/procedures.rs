//! The procedures that a script defines. A statement that names one may do whatever its body does.

use rustc_hash::{FxHashMap, FxHashSet};

use super::tokens::{Lexicon, Token};
use crate::language::syntax::{Outcome, Source, Span};

/// The definitions under each name.
#[derive(Default)]
pub(crate) struct Procedures(FxHashMap<String, Vec<Span>>);

impl Procedures {
    /// Earlier definitions of the name are kept, since other names may still hold them.
    pub(crate) fn define(&mut self, name: &str, definition: Span) {
        self.0.entry(name.into()).or_default().push(definition);
    }

    pub(crate) fn has(&self, name: &str) -> bool {
        self.0.contains_key(name)
    }

    /// The tokens of each definition that a statement can reach, directly or through others.
    pub(crate) fn reached<'a>(
        &self,
        statement: &[Token<'a>],
        source: &'a Source,
        lexicon: &'a Lexicon,
    ) -> Outcome<Vec<Vec<Token<'a>>>> {
        let mut waiting: Vec<&str> = statement.iter().map(|token| token.text).collect();
        let mut seen = FxHashSet::default();
        let mut definitions = Vec::new();
        while let Some(name) = waiting.pop() {
            if !self.has(name) || !seen.insert(name) {
                continue;
            }
            for &span in &self.0[name] {
                let tokens = lexicon.tokens(source, span)?;
                waiting.extend(tokens.iter().map(|token| token.text));
                definitions.push(tokens);
            }
        }
        Ok(definitions)
    }
}
