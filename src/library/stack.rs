//! A stack that is deep enough for a text, whatever the caller's is.

use std::{panic, thread};

use crate::language::eval::STACK_BYTES;
use crate::language::syntax::lexer::{self, Kind, Symbol};
use crate::language::syntax::{Failure, Outcome};

/// The levels of nesting that any caller's stack is trusted to hold. The evaluator allows
/// 10,000 levels on its own stack, at which rate these take under 0.5 MB.
const SHALLOW_LEVELS: usize = 32;

/// Runs `task` on a thread whose stack can reach every limit of the language.
pub(super) fn on_deep_stack<T: Send>(task: impl FnOnce() -> Outcome<T> + Send) -> Outcome<T> {
    thread::scope(|scope| {
        let thread = thread::Builder::new()
            .stack_size(STACK_BYTES)
            .spawn_scoped(scope, task)
            .map_err(|error| Failure::limit(format!("cannot start a thread: {error}")))?;
        thread
            .join()
            .unwrap_or_else(|payload| panic::resume_unwind(payload))
    })
}

/// Runs `task`, which evaluates `text` where no function is defined. It starts a thread only if
/// the text might nest deeply.
pub(super) fn on_stack_for<T: Send>(
    text: &str,
    task: impl FnOnce() -> Outcome<T> + Send,
) -> Outcome<T> {
    if is_shallow(text) {
        task()
    } else {
        on_deep_stack(task)
    }
}

/// Whether `text` surely nests no deeper than [`SHALLOW_LEVELS`]. Each level needs a token to open
/// it, and that token is neither a comma nor just before one.
fn is_shallow(text: &str) -> bool {
    let mut openers = 0;
    let mut follows_opener = false;
    let mut position = 0;
    while openers <= SHALLOW_LEVELS {
        let Ok(token) = lexer::token(text, position, false) else {
            return false;
        };
        match token.kind {
            Kind::End => return true,
            // A string can hold a function, and that can recurse.
            Kind::Text(_) => return false,
            Kind::Symbol(Symbol::Comma) => follows_opener = false,
            _ => {
                // A token is counted once the next one shows that no comma follows it.
                openers += usize::from(follows_opener);
                follows_opener = true;
            }
        }
        position = token.span.end;
    }
    false
}

#[cfg(test)]
mod tests {
    use super::is_shallow;

    #[test]
    fn ordinary_rings_need_no_thread() {
        let names: Vec<String> = (0..500).map(|i| format!("x{i}")).collect();
        assert!(is_shallow(&format!("ring QQ[{}] lex", names.join(", "))));
        assert!(is_shallow(
            "ring GF(7)(a, b)[x1..x8, y] block(lex(y), deglex(x1..x8))"
        ));
    }

    #[test]
    fn no_kind_of_nesting_passes_for_shallow() {
        for level in ["(", "[1, ", "-", "x^", "not ", "f(x, "] {
            assert!(!is_shallow(&format!("{}x", level.repeat(40))), "{level}");
        }
        assert!(!is_shallow("f(“x”)"));
    }
}
