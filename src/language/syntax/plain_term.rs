//! Terms as programs print them, such as `3/4*x^2*y` or `3x^2y`.
//!
//! A basis can have millions. The parser keeps each as a bare span, and the evaluator reads it from the text, so that
//! neither builds a node or a polynomial for each factor.

/// A run of digits, or of the letters and digits of an ASCII name.
fn run(text: &str, is_name: bool) -> Option<(&str, &str)> {
    let length = text
        .bytes()
        .take_while(|b| b.is_ascii_digit() || is_name && (b.is_ascii_alphabetic() || *b == b'_'))
        .count();
    (length > 0 && is_name != text.as_bytes()[0].is_ascii_digit()).then(|| text.split_at(length))
}

/// Where the next name starts: after `*`, or straight after digits unless it could be their power of ten.
fn next_factor(text: &str) -> Option<&str> {
    text.strip_prefix('*').or(Some(text)
        .filter(|text| text.starts_with(|c: char| c.is_ascii_alphabetic() && c != 'e' && c != 'E')))
}

pub(crate) struct PlainTerm<'a> {
    pub(crate) numerator: &'a str,
    pub(crate) denominator: Option<&'a str>,
    pub(crate) length: usize,
}

/// Reads the term that `text` starts with, if nothing can bind to it from behind. `factor` gets each name with its
/// exponent, and may refuse it.
pub(crate) fn scan<'a>(
    text: &'a str,
    mut factor: impl FnMut(&'a str, u32) -> bool,
) -> Option<PlainTerm<'a>> {
    let mut numerator = "1";
    let mut denominator = None;
    let mut rest = text;
    let mut next = Some(text);
    if let Some((digits, after)) = run(text, false) {
        numerator = digits;
        rest = after;
        if let Some(after) = rest.strip_prefix('/') {
            (denominator, rest) = run(after, false).map(|(digits, after)| (Some(digits), after))?;
        }
        next = next_factor(rest);
    }
    while let Some(start) = next {
        let (name, after) = run(start, true)?;
        let (exponent, after) = after
            .strip_prefix('^')
            .map_or(Some(("1", after)), |after| run(after, false))?;
        factor(name, exponent.parse().ok()?).then_some(())?;
        rest = after;
        next = next_factor(after);
    }
    rest.trim_start_matches(' ')
        .starts_with(['+', '-'])
        .then_some(PlainTerm {
            numerator,
            denominator,
            length: text.len() - rest.len(),
        })
}
