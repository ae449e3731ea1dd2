//! Advice on a word that another system or a textbook has, and gbs does not.

mod table;

use self::table::{Advice, ENTRIES, Entry};

/// What to do in gbs in place of `word`, if it is known from elsewhere.
pub(super) fn advice_on(word: &str) -> Option<String> {
    let with_word = |matches: &dyn Fn(&str) -> bool| {
        let mut entries = ENTRIES.iter();
        entries.find(|entry| entry.words.split(' ').any(matches))
    };
    // The exact spelling comes first, since `dp` and `Dp` differ. A single letter has no other.
    let entry = with_word(&|own| own == word).or_else(|| {
        let word = folded(word);
        with_word(&|own| own.len() > 1 && folded(own) == word)
    });
    entry.map(text_of)
}

/// `groebner_basis`, `groebnerBasis` and `GroebnerBasis` are one word.
fn folded(word: &str) -> String {
    word.to_lowercase().replace('_', "")
}

fn text_of(entry: &Entry) -> String {
    match entry.advice {
        Advice::Write(form) => format!("in gbs, write `{form}`"),
        Advice::Say(sentence) => sentence.into(),
        Advice::Lacks(subject) => format!("gbs has no command for {subject}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Interpreter;
    use crate::language::commands;
    use crate::language::syntax::STATEMENT_WORDS;

    /// A session in which every name of the advice has a value.
    const SESSION: &str = "ring QQ[x, y, h]
        f = x + y; g = y - 1; L = [f, g]; G = {f, g}; I = <x^2, y>; J = <y>";

    #[test]
    fn all_that_the_advice_quotes_runs() {
        for entry in ENTRIES {
            let text = text_of(entry);
            for code in text.split('`').skip(1).step_by(2) {
                let run = |more| Interpreter::new().run(&format!("{SESSION}\n{more}\n{code}"));
                // Some commands need finitely many solutions, and `homogenize` a spare variable.
                if let Err(failure) = run("").or_else(|_| run("I = I + <h>")) {
                    panic!("{code}: {failure}");
                }
            }
        }
    }

    #[test]
    fn each_word_has_one_entry_and_no_meaning_in_gbs() {
        let words: Vec<&str> = ENTRIES
            .iter()
            .flat_map(|entry| entry.words.split(' '))
            .collect();
        let own_words = commands::all()
            .map(|command| command.name)
            .chain(STATEMENT_WORDS);
        for own in own_words {
            let clash = words.iter().find(|word| word.eq_ignore_ascii_case(own));
            assert_eq!(
                clash, None,
                "gbs has `{own}`: rewrite its entry in the table"
            );
        }
        for (place, word) in words.iter().enumerate() {
            assert!(!words[..place].contains(word), "{word}");
        }
    }
}
