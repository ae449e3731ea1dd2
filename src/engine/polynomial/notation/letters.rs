//! Latin letters outside ASCII, as commands for LaTeX's text mode. They are built from the default
//! fonts where that can be done, so that a fragment asks nothing of the document around it.

use unicode_normalization::UnicodeNormalization;

/// Combining marks above a letter, with their commands for text and for mathematics.
const ACCENTS_ABOVE: [(char, &str, &str); 11] = [
    ('\u{300}', "`", "grave"),
    ('\u{301}', "'", "acute"),
    ('\u{302}', "^", "hat"),
    ('\u{303}', "~", "tilde"),
    ('\u{304}', "=", "bar"),
    ('\u{306}', "u", "breve"),
    ('\u{307}', ".", "dot"),
    ('\u{308}', "\"", "ddot"),
    ('\u{30a}', "r", "mathring"),
    ('\u{30b}', "H", "ddot"),
    ('\u{30c}', "v", "check"),
];

/// Commands that set a Latin letter outside ASCII. `None` for a letter of another script.
pub(crate) fn latin_letter(letter: char) -> Option<String> {
    let parts: Vec<char> = std::iter::once(letter).nfd().collect();
    let (&base, marks) = parts.split_first()?;
    let is_above = |mark: &char| ACCENTS_ABOVE.iter().any(|(own, ..)| own == mark);
    let mut text = match base {
        'i' | 'j' if marks.iter().any(is_above) => format!("\\{base}"),
        _ if base.is_ascii_alphabetic() => base.to_string(),
        _ => unaccented(base)?,
    };
    // The accents of text mode go on a bare letter only, so they come first.
    let mut is_bare = true;
    for mark in marks {
        let Some((_, on_text, on_formula)) = ACCENTS_ABOVE.iter().find(|(own, ..)| own == mark)
        else {
            continue;
        };
        text = if is_bare {
            format!("\\{on_text}{{{text}}}")
        } else {
            format!("\\ensuremath{{\\{on_formula}{{\\mbox{{{text}}}}}}}")
        };
        is_bare = false;
    }
    for &mark in marks.iter().filter(|mark| !is_above(mark)) {
        text = with_other_mark(&text, mark)?;
    }
    Some(format!("{{{text}}}"))
}

/// A letter that is not another one with a mark.
fn unaccented(letter: char) -> Option<String> {
    let command = match letter {
        'ß' => "\\ss",
        'æ' => "\\ae",
        'Æ' => "\\AE",
        'œ' => "\\oe",
        'Œ' => "\\OE",
        'ø' => "\\o",
        'Ø' => "\\O",
        'ł' => "\\l",
        'Ł' => "\\L",
        'ı' => "\\i",
        'ĳ' => "ij",
        'Ĳ' => "IJ",
        'ﬀ' => "ff",
        'ﬁ' => "fi",
        'ﬂ' => "fl",
        'ŀ' => "l\\ensuremath{\\cdot}",
        'Ŀ' => "L\\llap{\\ensuremath{\\cdot}}",
        'ħ' => "\\leavevmode\\rlap{\\rule[1.25ex]{.33em}{.04em}}h",
        'Ħ' => "\\leavevmode\\rlap{\\rule[1.15ex]{.75em}{.04em}}H",
        'ə' => "\\rotatebox[origin=c]{180}{e}",
        'đ' => return Some(in_european_font("\\dj")),
        'Đ' | 'Ð' => return Some(in_european_font("\\DH")),
        'ð' => return Some(in_european_font("\\dh")),
        'þ' => return Some(in_european_font("\\th")),
        'Þ' => return Some(in_european_font("\\TH")),
        'ŋ' => return Some(in_european_font("\\ng")),
        'Ŋ' => return Some(in_european_font("\\NG")),
        _ => return None,
    };
    Some(command.into())
}

fn with_other_mark(letter: &str, mark: char) -> Option<String> {
    Some(match mark {
        '\u{323}' => format!("\\d{{{letter}}}"),
        '\u{326}' => format!("\\textcommabelow{{{letter}}}"),
        '\u{327}' => format!("\\c{{{letter}}}"),
        '\u{328}' => in_european_font(&format!("\\k{{{letter}}}")),
        '\u{331}' => format!("\\b{{{letter}}}"),
        // The horn and the hook of Vietnamese are in no font, and an apostrophe comes closest.
        '\u{31b}' => format!("{letter}\\kern-.12em\\raisebox{{-.3ex}}{{'}}\\kern-.08em"),
        '\u{309}' => format!("{letter}\\llap{{\\raisebox{{.45ex}}{{'}}\\kern.1em}}"),
        _ => return None,
    })
}

/// Sets what the default encoding lacks in the T1 encoding.
pub(crate) fn in_european_font(command: &str) -> String {
    format!("{{\\fontencoding{{T1}}\\selectfont{command}}}")
}
