//! Errors for a word that means nothing, with a guess at what was meant.

use super::Evaluator;
use super::foreign_words::advice_on;
use crate::engine::polynomial::notation::split_primes;
use crate::language::commands;
use crate::language::syntax::failure::{closest, shorten};
use crate::language::syntax::{Failure, STATEMENT_WORDS, Vocabulary};

const NO_RING: &str = "there is no ring yet; declare one first, for example `ring QQ[x, y]`";

/// The bound on the length of the first name, when a word is tried as two names run together.
const FIRST_NAME_BYTES: usize = 40;

/// Among words this short, one wrong letter makes another word: `sqrt` and `sort`, `sin` and `min`.
const SHORT_WORD: usize = 4;

/// Whether `word` may be a mistyped `own`, a word of gbs, and is not just a word that looks alike.
pub(super) fn may_be_slip_for(word: &str, own: &str) -> bool {
    let letters = |word: &str| word.to_lowercase().chars().collect::<Vec<_>>();
    let mut typed = letters(word);
    let mut meant = letters(own);
    let starts_alike = typed.first() == meant.first();
    let is_short_twin = typed.len() <= SHORT_WORD && typed.len() == meant.len();
    typed.sort_unstable();
    meant.sort_unstable();
    typed == meant || (starts_alike && !is_short_twin)
}

/// A hint that names the candidate which `word` is most likely a slip for.
pub(super) fn did_you_mean<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<String> {
    closest(word, candidates).map(|candidate| format!("did you mean `{candidate}`?"))
}

impl Evaluator<'_> {
    /// The error for an unknown word that stands alone.
    pub(super) fn unknown_name(&self, word: &str) -> Failure {
        let mut failure = Failure::new(format!("unknown name `{}`", shorten(word, 40)));
        if let Some(ring) = self.env.ring() {
            let variables = shorten(&ring.variables().join(", "), 60);
            failure = failure.hint(format!("the variables of the ring are {variables}"));
        }
        let failure = self.with_guess(failure, word);
        if word == "ask" {
            return failure.hint("write `ask G, \"Find the basis of $I$.\", model=gb(I)`");
        }
        // A single letter is more likely a missing variable than another system's command.
        if word.len() > 1 {
            failure.hint_if(advice_on(word))
        } else {
            failure
        }
    }

    /// The error for an unknown word that is given arguments.
    pub(super) fn unknown_command(&self, word: &str) -> Failure {
        let failure = Failure::new(format!("unknown command `{}`", shorten(word, 40)))
            .hint("`help` lists the commands");
        self.with_guess(failure, word).hint_if(advice_on(word))
    }

    /// Replaces the hint by a guess at what `word` was meant to be, if there is one.
    fn with_guess(&self, failure: Failure, word: &str) -> Failure {
        if self.env.ring().is_none() {
            return failure.hint(NO_RING).hint_if(self.similar_word(word));
        }
        let guess = self
            .as_derivative(word)
            .or_else(|| self.as_powers(word))
            .or_else(|| self.as_product(word))
            .or_else(|| self.similar_word(word));
        failure.hint_if(guess)
    }

    fn similar_word(&self, word: &str) -> Option<String> {
        let own_words = commands::all()
            .map(|command| command.name)
            .chain(STATEMENT_WORDS);
        let known = self
            .env
            .live_names()
            .chain(self.locals.iter().map(|local| local.name.as_str()))
            .chain(
                own_words
                    .filter(|own| may_be_slip_for(word, own))
                    .map(|own| own as &str),
            );
        let similar = closest(word, known)?;
        (similar != word).then(|| format!("did you mean `{similar}`?"))
    }

    /// A hint for `f'`, where only `f` has a value.
    fn as_derivative(&self, word: &str) -> Option<String> {
        let (f, primes) = split_primes(word);
        let has_value = self.env.is_value(f) || self.local(f).is_some();
        let hint = format!("a prime is part of a name; a derivative is `diff({f}, x)`");
        (has_value && !primes.is_empty()).then_some(hint)
    }

    /// A hint to write `x2y` as `x^2*y`.
    pub(super) fn as_powers(&self, word: &str) -> Option<String> {
        // Runs of letters and runs of digits, in turn.
        let runs: Vec<&str> = word
            .as_bytes()
            .chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit())
            .filter_map(|run| str::from_utf8(run).ok())
            .collect();
        let mut bases = runs.iter().step_by(2);
        if runs.len() < 2 || !bases.all(|base| self.env.is_symbol(base)) {
            return None;
        }
        let powers: Vec<String> = runs.chunks(2).map(|power| power.join("^")).collect();
        let product = shorten(&powers.join("*"), 60);
        Some(format!("for a power write `{product}`"))
    }

    /// A hint to write `xf` as `x*f`.
    fn as_product(&self, word: &str) -> Option<String> {
        let is_known = |part: &str| self.env.is_value(part) || self.local(part).is_some();
        let (left, right) = (1..word.len().min(FIRST_NAME_BYTES))
            .filter_map(|at| word.split_at_checked(at))
            .find(|(left, right)| is_known(left) && is_known(right))?;
        Some(format!(
            "only variables multiply without a sign; write `{left}*{right}`"
        ))
    }
}
