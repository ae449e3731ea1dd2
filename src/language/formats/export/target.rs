//! The programs that a system can be written for, and what each can take.

use crate::engine::polynomial::notation::split_index;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Target {
    Msolve,
    Singular,
    Macaulay2,
    Sympy,
}

impl Target {
    /// The name in notes and errors.
    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Msolve => "Msolve",
            Self::Singular => "Singular",
            Self::Macaulay2 => "Macaulay2",
            Self::Sympy => "Sympy",
        }
    }

    /// The bits of the largest prime that it computes modulo, if it has a bound.
    pub(super) fn prime_bits(self) -> Option<usize> {
        match self {
            Self::Msolve | Self::Singular => Some(31),
            Self::Macaulay2 => Some(64),
            Self::Sympy => None,
        }
    }

    /// Whether it can take a name as it is. All but msolve reserve hundreds of words, so for them
    /// only a letter with digits is trusted.
    pub(super) fn accepts(self, name: &str) -> bool {
        let (stem, index) = split_index(name);
        let starts_with_letter = name.starts_with(|c: char| c.is_ascii_alphabetic());
        let is_short = starts_with_letter && stem.len() == 1;
        let is_subscripted =
            stem.len() == 2 && stem.ends_with('_') && !stem.starts_with('_') && !index.is_empty();
        match self {
            Self::Msolve => starts_with_letter && name.is_ascii() && !name.contains('\''),
            // Macaulay2 binds its outputs to o1, o2, ….
            Self::Macaulay2 => is_short && (stem != "o" || index.is_empty()),
            Self::Singular | Self::Sympy => is_short || is_subscripted,
        }
    }
}
