//! The names in the text of a question.

use crate::language::syntax::lexer::{self, Kind};
use crate::language::value::Phrase;
use crate::language::value::phrase::Piece;

/// The words of a text that may be names of values, in order.
///
/// Between dollar signs any word may be one. In prose only a single letter may, with or without an
/// index: "the basis" must not give away a value called `basis`.
pub(super) fn mentioned_words(text: &str) -> Vec<String> {
    let mut words = Vec::new();
    for piece in Phrase::with_mathematics(text).pieces() {
        match piece {
            Piece::Mathematics(formula) => words.extend(words_in(formula)),
            Piece::Literal(prose) => words.extend(letters_in_prose(prose)),
            _ => {}
        }
    }
    words
}

fn letters_in_prose(prose: &str) -> Vec<String> {
    let mut letters = Vec::new();
    for sentence in prose.split(['.', '?', '!']) {
        let sentence = sentence.trim_start();
        let sentence = sentence.strip_prefix("A ").unwrap_or(sentence);
        // The letter after an apostrophe belongs to the word before it.
        let mut words = words_in(&sentence.replace("'s", "").replace("’s", ""));
        words.retain(|word| word != "a" && word.chars().filter(|c| c.is_alphabetic()).count() == 1);
        letters.extend(words);
    }
    letters
}

/// The words that the lexer finds, passing over whatever it cannot read.
pub(super) fn words_in(text: &str) -> Vec<String> {
    // To the lexer these would start a comment or a string.
    let text = text.replace(['#', '"', '“', '”', '„', '«'], " ");
    let mut words = Vec::new();
    let mut position = 0;
    while position < text.len() {
        match lexer::token(&text, position, false) {
            Ok(token) => {
                if let Kind::Word(word) = token.kind {
                    words.push(word);
                }
                position = token.span.end;
            }
            Err(failure) => {
                let end = failure.span().map_or(0, |span| span.end);
                position = text.ceil_char_boundary(end.max(position + 1));
            }
        }
    }
    words
}
