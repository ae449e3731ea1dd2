//! The current ring, and how a word splits into its symbols: its variables and parameters.

use crate::engine::Ring;
use crate::engine::polynomial::notation::{split_index, split_primes};

/// Two readings of a word are enough to show that it is ambiguous.
const MOST_READINGS: usize = 2;

#[derive(Clone)]
pub(super) struct CurrentRing {
    pub(super) ring: Ring,
    pub(super) name: Option<String>,
    /// Whether `2e-1` is a number, which it is unless a symbol is named like `e`.
    pub(super) reads_scientific: bool,
    /// The bytes in the longest symbol.
    longest: usize,
}

/// The last piece in a reading of a word's beginning.
#[derive(Clone, Copy)]
struct Piece<'a> {
    symbol: &'a str,
    /// The byte at which the piece starts.
    start: usize,
    /// Which reading of the word up to `start` it continues.
    continues: usize,
}

/// The variables of a ring, and then the symbols of its field.
pub(super) fn symbols_of(ring: &Ring) -> impl Iterator<Item = &String> {
    ring.variables().iter().chain(ring.field().symbols())
}

/// `x1` for `x_1`, and `None` for a word of any other form.
pub(super) fn without_underscore(word: &str) -> Option<String> {
    let (word, primes) = split_primes(word);
    let (stem, index) = split_index(word);
    if index.is_empty() {
        return None;
    }
    Some(format!("{}{index}{primes}", stem.strip_suffix('_')?))
}

impl CurrentRing {
    pub(super) fn new(ring: Ring, name: Option<String>) -> Self {
        let is_like_e = |symbol: &String| {
            let (unprimed, _) = split_primes(symbol);
            let (stem, _) = split_index(unprimed);
            matches!(stem, "e" | "E" | "e_" | "E_")
        };
        let reads_scientific = !symbols_of(&ring).any(is_like_e);
        let longest = symbols_of(&ring).map(String::len).max().unwrap_or(0);
        Self {
            ring,
            name,
            reads_scientific,
            longest,
        }
    }

    /// The symbol that a word spells, with or without an underscore before its index.
    fn symbol(&self, word: &str) -> Option<&str> {
        self.exact_symbol(word)
            .or_else(|| self.exact_symbol(&without_underscore(word)?))
    }

    fn exact_symbol(&self, word: &str) -> Option<&str> {
        if let Some(position) = self.ring.position(word) {
            return Some(&self.ring.variables()[position]);
        }
        let mut symbols = self.ring.field().symbols().map(String::as_str);
        symbols.find(|symbol| *symbol == word)
    }

    /// The ways to read a word as a product of symbols: none, the only one, or two of several.
    pub(super) fn splittings(&self, word: &str) -> Vec<Vec<&str>> {
        if let Some(symbol) = self.symbol(word) {
            return vec![vec![symbol]];
        }
        let endings = self.endings(word);
        let mut splittings = Vec::new();
        for mut piece in &endings[word.len()] {
            let mut symbols = vec![piece.symbol];
            while piece.start > 0 {
                piece = &endings[piece.start][piece.continues];
                symbols.push(piece.symbol);
            }
            symbols.reverse();
            splittings.push(symbols);
        }
        splittings
    }

    /// For each `end`, the last pieces of up to two readings of `word[..end]`.
    fn endings(&self, word: &str) -> Vec<Vec<Piece<'_>>> {
        let mut endings = vec![Vec::new(); word.len() + 1];
        for start in 0..word.len() {
            // The empty beginning has one reading, of no pieces.
            let readings = if start == 0 { 1 } else { endings[start].len() };
            if readings == 0 {
                continue;
            }
            // An underscore makes a piece one byte longer than its symbol.
            let later = endings.iter_mut().enumerate().skip(start + 1);
            for (end, pieces) in later.take(self.longest + 1) {
                let Some(symbol) = word.get(start..end).and_then(|piece| self.symbol(piece)) else {
                    continue;
                };
                let room = MOST_READINGS - pieces.len();
                for continues in 0..readings.min(room) {
                    pieces.push(Piece {
                        symbol,
                        start,
                        continues,
                    });
                }
            }
        }
        endings
    }
}
