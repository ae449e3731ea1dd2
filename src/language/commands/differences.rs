//! How two polynomials differ, put in words.

use crate::engine::{Polynomial, Result};
use crate::language::value::{Phrase, phrase};

/// More differences than this are counted, and not listed.
const MOST_LISTED: usize = 3;

/// The terms that two polynomials have at a monomial where they differ.
enum Difference {
    Both(Polynomial, Polynomial),
    Left(Polynomial),
    Right(Polynomial),
}

/// The first few differences between `f` and `g`, whose difference is given.
fn first_differences(f: &Polynomial, g: &Polynomial, difference: &Polynomial) -> Vec<Difference> {
    let term_at = |h: &Polynomial, m: &[u32]| Some(h.term(h.place_of(m)?));
    let monomials = difference.monomials().take(MOST_LISTED);
    let at = |m: &[u32]| match (term_at(f, m), term_at(g, m)) {
        (Some(left), Some(right)) => Some(Difference::Both(left, right)),
        (Some(left), None) => Some(Difference::Left(left)),
        (None, right) => right.map(Difference::Right),
    };
    monomials.filter_map(at).collect()
}

/// How the unequal sides of an equation differ: in sign, by a constant factor, or in some terms.
/// It is `None` if they have nothing in common.
pub(crate) fn between_sides(left: &Polynomial, right: &Polynomial) -> Result<Option<Phrase>> {
    if left.is_constant() && right.is_constant() {
        return Ok(None);
    }
    if let Some(ratio) = left.ratio_to(right)? {
        return Ok(Some(if ratio.neg().is_one() {
            "they differ only in sign".into()
        } else {
            phrase![
                "they differ by a constant factor: the left divided by the right is ",
                &ratio
            ]
        }));
    }
    let difference = left.sub(right)?;
    // Without a common monomial, every term of both sides is in their difference.
    if difference.len() == left.len() + right.len() {
        return Ok(None);
    }
    let mut parts = Vec::new();
    for terms in first_differences(left, right, &difference) {
        parts.push(match terms {
            Difference::Both(left, right) => {
                phrase![&left, " on the left is ", &right, " on the right"]
            }
            Difference::Left(left) => phrase![&left, " is only on the left"],
            Difference::Right(right) => phrase![&right, " is only on the right"],
        });
    }
    if difference.len() > MOST_LISTED {
        parts.push(format!("and {} more", difference.len() - MOST_LISTED).into());
    }
    Ok(Some(phrase![
        "they differ in these terms: ",
        Phrase::join(parts, ", ")
    ]))
}

/// The changes of a term or two that turn `written` into `meant`.
pub(super) fn changes(written: &Polynomial, meant: &Polynomial) -> Result<Phrase> {
    let differences = first_differences(written, meant, &written.sub(meant)?);
    let in_place_of =
        |new: &Polynomial, old: &Polynomial| phrase!["with ", new, " in place of ", old];
    if let [Difference::Left(old), Difference::Right(new)]
    | [Difference::Right(new), Difference::Left(old)] = &differences[..]
    {
        return Ok(in_place_of(new, old));
    }
    let parts = differences.iter().map(|difference| match difference {
        Difference::Both(old, new) => in_place_of(new, old),
        Difference::Left(old) => phrase!["without the term ", old],
        Difference::Right(new) => phrase!["with the further term ", new],
    });
    Ok(Phrase::join(parts, " and "))
}
