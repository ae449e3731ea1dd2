//! The seed of a session's random exercises.

use std::fmt;

use crate::engine::ideal::random::Exercises;
use crate::language::syntax::lexer::quoted;

/// The seed of a session that names none, so that any sheet can be drawn again to be marked.
const DEFAULT_SEED: &str = "0";

/// A number or a word, such as a student's name. It may come from the name of a file, so letter
/// case, outer spaces and a number's leading zeros do not count.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Seed(String);

impl Seed {
    /// `None` if the text is blank.
    pub(crate) fn new(text: &str) -> Option<Self> {
        let mut text = text.trim();
        if text.is_empty() {
            return None;
        }
        if is_number(text) {
            let zeros = text.len() - text.trim_start_matches('0').len();
            text = &text[zeros.min(text.len() - 1)..];
        }
        Some(Self(text.to_lowercase()))
    }

    /// The seed as `option seed` takes it.
    pub(crate) fn as_literal(&self) -> String {
        let Self(text) = self;
        if is_number(text) {
            text.clone()
        } else {
            quoted(text)
        }
    }
}

fn is_number(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

impl fmt::Display for Seed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// A session's seed, and how far it has drawn from it.
#[derive(Debug, Clone, Default)]
pub(crate) struct Seeding {
    seed: Option<Seed>,
    /// Whether the host chose the seed, so that a sheet cannot replace it by its own.
    is_fixed: bool,
    /// `None` before the first draw.
    exercises: Option<Exercises>,
}

impl Seeding {
    /// A seeding that `option seed` leaves as it is.
    pub(crate) fn fixed(seed: Seed) -> Self {
        Self {
            seed: Some(seed),
            is_fixed: true,
            exercises: None,
        }
    }

    /// The seed, if one has been chosen.
    pub(crate) fn seed(&self) -> Option<&Seed> {
        self.seed.as_ref()
    }

    pub(crate) fn seed_or_default(&self) -> Seed {
        self.seed.clone().unwrap_or(Seed(DEFAULT_SEED.into()))
    }

    pub(crate) fn is_fixed(&self) -> bool {
        self.is_fixed
    }

    /// Starts on the exercises of a seed, unless the seed is fixed.
    pub(crate) fn choose(&mut self, seed: Seed) {
        if !self.is_fixed {
            self.seed = Some(seed);
            self.restart();
        }
    }

    /// Goes back to the seed's first exercise.
    pub(crate) fn restart(&mut self) {
        self.exercises = None;
    }

    pub(crate) fn exercises(&mut self) -> &mut Exercises {
        let Seed(seed) = self.seed_or_default();
        self.exercises
            .get_or_insert_with(|| Exercises::from_seed(&seed))
    }
}
