//! Terms as programs print them, such as `3/4*x^2*y` or `3x^2y`.
//!
//! A basis can have millions. The parser keeps each as a bare span, and the evaluator reads it from
//! the text, so that neither builds a node or a polynomial for each factor.

pub(crate) struct PlainTerm<'a> {
    pub(crate) numerator: &'a str,
    pub(crate) denominator: Option<&'a str>,
    /// The length of the whole term, in bytes.
    pub(crate) length: usize,
}

/// Reads the term that `text` starts with. A `+` or `-` must follow it, so that no tighter operator
/// can apply to its end. `factor` gets each name with its exponent, and may refuse it.
pub(crate) fn scan<'a>(
    text: &'a str,
    mut factor: impl FnMut(&'a str, u32) -> bool,
) -> Option<PlainTerm<'a>> {
    let mut rest = text;
    let mut numerator = "1";
    let mut denominator = None;
    let mut has_factor = true;
    if let Some(digits) = take_digits(&mut rest) {
        numerator = digits;
        if take(&mut rest, '/') {
            denominator = Some(take_digits(&mut rest)?);
        }
        has_factor = take_product_sign(&mut rest);
    }
    while has_factor {
        let name = take_name(&mut rest)?;
        let mut exponent = 1;
        if take(&mut rest, '^') {
            exponent = take_digits(&mut rest)?.parse().ok()?;
        }
        if !factor(name, exponent) {
            return None;
        }
        has_factor = take_product_sign(&mut rest);
    }
    if !rest.trim_start_matches(' ').starts_with(['+', '-']) {
        return None;
    }
    Some(PlainTerm {
        numerator,
        denominator,
        length: text.len() - rest.len(),
    })
}

fn take(rest: &mut &str, sign: char) -> bool {
    let Some(after) = rest.strip_prefix(sign) else {
        return false;
    };
    *rest = after;
    true
}

/// Takes one or more bytes that pass `test`.
fn take_run<'a>(rest: &mut &'a str, test: impl Fn(&u8) -> bool) -> Option<&'a str> {
    let length = rest.bytes().take_while(test).count();
    if length == 0 {
        return None;
    }
    let (run, after) = rest.split_at(length);
    *rest = after;
    Some(run)
}

fn take_digits<'a>(rest: &mut &'a str) -> Option<&'a str> {
    take_run(rest, u8::is_ascii_digit)
}

fn take_name<'a>(rest: &mut &'a str) -> Option<&'a str> {
    if rest.starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    take_run(rest, |byte| byte.is_ascii_alphanumeric() || *byte == b'_')
}

/// Whether another factor follows: after a `*`, which is taken, or straight after digits. An `e`
/// there could be their power of ten, so it does not count.
fn take_product_sign(rest: &mut &str) -> bool {
    take(rest, '*') || rest.starts_with(|c: char| c.is_ascii_alphabetic() && c != 'e' && c != 'E')
}
