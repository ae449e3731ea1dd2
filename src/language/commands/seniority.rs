//! Which commands give way to a user's names.
//!
//! A script of the first release may use `rank` or `min` as a name, or as a product of variables.
//! So each command that came later yields: it is meant only where that reading would be an error.

use super::declaration::Command;

/// The commands of the first release, sorted. Nothing is ever added here.
#[rustfmt::skip]
const FIRST_RELEASE: [&str; 90] = [
    "Closure", "Division", "DivisionI", "Essential", "Induced", "Janet", "JanetLike", "Pommaret",
    "Thomas", "autoreduce", "axioms", "block", "compare", "complete", "concat", "cyclic", "deg",
    "deglex", "degree", "degrevlex", "diff", "dim", "divide", "divisor", "eco", "eliminate",
    "export", "gb", "gcd", "gens", "grevlex", "grlex", "hilbert", "homogenize", "ideal",
    "ideal_eq", "in_radical", "intersect", "involutive", "is_gb", "is_involutive", "is_minimal",
    "is_reduced", "janet", "janet_like", "katsura", "kernel", "lc", "lcm", "len", "lex", "lift",
    "lm", "lt", "matrix", "mdeg", "minimal", "minimize", "monic", "multiplicative", "nf",
    "nonmultiplicative", "noon", "partition", "pommaret", "product", "quotient", "read",
    "reduced", "refines", "reimer", "restored", "saturate", "set", "solve", "sort", "spoly",
    "staircase", "standard_monomials", "stats", "subs", "sum", "syzygies", "terms", "thomas",
    "toric", "tree", "variables", "weights", "write",
];

impl Command {
    /// Whether it came after the first release, and so gives way to a value of the same name.
    pub(crate) fn yields(&self) -> bool {
        FIRST_RELEASE.binary_search(&self.name).is_err()
    }
}

#[cfg(test)]
mod tests {
    use super::FIRST_RELEASE;
    use crate::language::commands::{all, find};
    use crate::language::syntax::STATEMENT_WORDS;

    #[test]
    fn the_first_release_keeps_its_commands() {
        assert!(FIRST_RELEASE.is_sorted());
        for name in FIRST_RELEASE {
            assert!(find(name).is_some(), "{name}");
        }
    }

    /// Letter case is free, so a command `closure` would take over calls of `Closure`.
    #[test]
    fn no_later_command_is_an_older_word_in_another_case() {
        for command in all().filter(|command| command.yields()) {
            for older in FIRST_RELEASE.into_iter().chain(STATEMENT_WORDS) {
                assert!(!older.eq_ignore_ascii_case(command.name), "{older}");
            }
        }
    }
}
