//! gbs's own prose for a terminal that shows only ASCII.
//!
//! Values need none of this, since they have the plain style. A user's names and strings are left
//! as they were typed.

use unicode_normalization::UnicodeNormalization;

use crate::engine::polynomial::notation::{GREEK, SUPERSCRIPTS};

/// Text that may hold a user's words. Of gbs's own, the plain style leaves only one outside ASCII.
pub(super) fn results(text: &str) -> String {
    text.replace("Gröbner", "Groebner")
}

/// A note or an error. It may quote the input, so letters and the lines of an excerpt stay.
pub(super) fn diagnostic(text: &str) -> String {
    let mut out = String::new();
    for line in results(text).split_inclusive('\n') {
        if line.contains('|') {
            out += line;
            continue;
        }
        for c in line.chars() {
            match sign(c) {
                // What stands alone in quotes is itself the subject.
                Some(spelling) if !line.contains(&format!("`{c}`")) => out += spelling,
                _ => out.push(c),
            }
        }
    }
    out
}

/// A page of help, which is all gbs's own.
pub(super) fn help(text: &str) -> String {
    let mut out = String::new();
    let mut is_in_exponent = false;
    for c in results(text).chars() {
        let is_raised = SUPERSCRIPTS.contains(&c) || c == 'ᵏ';
        if is_raised && !is_in_exponent {
            out.push('^');
        }
        is_in_exponent = is_raised;
        let greek = GREEK.iter().find(|(letter, _)| *letter == c);
        if let Some(spelling) = sign(c).or(greek.map(|(_, name)| *name)) {
            out += spelling;
            continue;
        }
        // This takes the accent off a letter, and gives a small digit its usual size.
        match std::iter::once(c).nfkd().next() {
            Some(base) if base.is_ascii() => out.push(base),
            _ => out += &format!("U+{:04X}", u32::from(c)),
        }
    }
    out
}

fn sign(c: char) -> Option<&'static str> {
    Some(match c {
        '−' | '–' | '—' => "-",
        '…' => "...",
        '·' => "*",
        '×' => "x",
        '→' => "->",
        '≠' => "!=",
        '≡' => "==",
        '≈' => "~",
        '≤' => "<=",
        '≥' => ">=",
        '⟨' => "<",
        '⟩' | '≻' => ">",
        '∈' => "in",
        '∩' => "intersect",
        '√' => "sqrt",
        '∞' => "inf",
        '′' | '’' => "'",
        '“' | '”' => "\"",
        'ℚ' => "QQ",
        _ => return None,
    })
}
