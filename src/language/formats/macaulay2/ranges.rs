//! Ranges of names: `a..d`, `x_1..x_4` and `x_(1,1)..x_(2,3)`.

use crate::engine::limits;
use crate::language::syntax::{Failure, Outcome, name_range};

/// The letters in the order in which Macaulay2 counts them.
pub(super) const LETTERS: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// The names between two, which have their indices after underscores. The last index runs fastest.
pub(super) fn names_between(first: &str, last: &str) -> Outcome<Vec<String>> {
    let not_a_range = || Failure::new(format!("`{first}..{last}` is not a rising range of names"));
    if first.split('_').count() != last.split('_').count() {
        return Err(not_a_range());
    }
    let mut names = vec![String::new()];
    for (from, to) in first.split('_').zip(last.split('_')) {
        let parts = parts_between(from, to)?;
        if parts.is_empty() {
            return Err(not_a_range());
        }
        check_variables(names.len() * parts.len())?;
        let mut longer = Vec::new();
        for name in &names {
            let separator = if name.is_empty() { "" } else { "_" };
            longer.extend(parts.iter().map(|part| format!("{name}{separator}{part}")));
        }
        names = longer;
    }
    Ok(names)
}

/// The stems or the indices between two; none if they fall.
fn parts_between(from: &str, to: &str) -> Outcome<Vec<String>> {
    if from == to {
        return Ok(vec![from.into()]);
    }
    if let (Ok(from), Ok(to)) = (from.parse::<usize>(), to.parse::<usize>()) {
        check_variables(to.saturating_sub(from))?;
        return Ok((from..=to).map(|index| index.to_string()).collect());
    }
    let letter = |text: &str| LETTERS.find(text.parse::<char>().ok()?);
    match (letter(from), letter(to)) {
        (Some(from), Some(to)) => Ok((from..=to).map(|at| LETTERS[at..=at].into()).collect()),
        _ => name_range(from, to, limits::VARIABLES),
    }
}

pub(super) fn check_variables(count: usize) -> Outcome<()> {
    if count > limits::VARIABLES {
        let message = format!("a ring has a limit of {} variables", limits::VARIABLES);
        return Err(Failure::limit(message));
    }
    Ok(())
}
