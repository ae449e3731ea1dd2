//! Characters for LaTeX's text mode.

use unicode_normalization::UnicodeNormalization;

use crate::engine::polynomial::notation::{
    GREEK, SUBSCRIPTS, SUPERSCRIPTS, in_european_font, latin_letter,
};

/// The letters outside ASCII that pdflatex reads and sets as they are.
const ACCENTED_LETTERS: &str = "àáâãäåæçèéêëìíîïñòóôõöøùúûüýÿßÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝ";

/// Text that stays text, whatever is in it.
pub(crate) fn escape(text: &str) -> String {
    // Some systems store an accent apart from its letter.
    text.nfc().map(escape_character).collect()
}

/// A character for text mode. One that pdflatex has no font for is given by its code point.
pub(crate) fn escape_character(c: char) -> String {
    let digit_in = |script: [char; 10]| script.iter().position(|&own| own == c);
    match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' | '^' | '~' | '"' | '`' => format!("\\texttt{{\\char{}}}", u32::from(c)),
        '<' | '>' | '|' => format!("\\ensuremath{{{c}}}"),
        // In a table these would be read as an argument of the line break before them.
        '[' | '*' => format!("{{{c}}}"),
        _ if c.is_whitespace() => " ".into(),
        _ if c.is_ascii_graphic() || ACCENTED_LETTERS.contains(c) => c.into(),
        _ if let Some((_, name)) = GREEK.iter().find(|(letter, _)| *letter == c) => {
            format!("\\ensuremath{{\\{name}}}")
        }
        _ if let Some(mark) = punctuation(c) => format!("{{{mark}}}"),
        _ if let Some(mark) = european_punctuation(c) => in_european_font(mark),
        _ if let Some(sign) = sign(c) => format!("\\ensuremath{{{sign}}}"),
        _ if let Some(digit) = digit_in(SUPERSCRIPTS) => format!("\\ensuremath{{{{}}^{digit}}}"),
        _ if let Some(digit) = digit_in(SUBSCRIPTS) => format!("\\ensuremath{{{{}}_{digit}}}"),
        _ if let Some(letter) = latin_letter(c) => letter,
        _ => format!("{{[}}U+{:04X}]", u32::from(c)),
    }
}

/// A line for typewriter type, in which each character keeps its column.
pub(crate) fn typewritten(line: &str) -> String {
    let spelt = |c: char| match c {
        ' ' => "~".into(),
        '#' | '$' | '%' | '&' | '_' | '{' | '}' | '\\' | '^' | '~' | '"' | '<' | '>' | '|' => {
            format!("{{\\char{}}}", u32::from(c))
        }
        // The font's own places for the upright quote and the grave accent.
        '\'' => "{\\char13}".into(),
        '`' => "{\\char18}".into(),
        _ if c.is_ascii() || ACCENTED_LETTERS.contains(c) => escape_character(c),
        // The typewriter font has other signs in the places of some accents and dashes.
        _ => format!("\\makebox[.5em]{{\\rmfamily {}}}", escape_character(c)),
    };
    line.nfc().map(spelt).collect()
}

fn punctuation(c: char) -> Option<&'static str> {
    Some(match c {
        '‘' => "`",
        '’' | 'ʼ' => "'",
        '“' => "``",
        '”' => "''",
        '‐' | '‑' => "-",
        '–' | '‒' => "--",
        '—' | '―' => "---",
        '¡' => "!`",
        '¿' => "?`",
        '´' => "\\'{}",
        '\u{ad}' | '\u{200b}' => "",
        '§' => "\\S",
        '¶' => "\\P",
        '†' => "\\dag",
        '‡' => "\\ddag",
        '©' => "\\copyright",
        '®' => "\\textregistered",
        '™' => "\\texttrademark",
        '£' => "\\pounds",
        '€' => "\\texteuro",
        '¥' => "\\textyen",
        '¢' => "\\textcent",
        '‰' => "\\textperthousand",
        '№' => "\\textnumero",
        'ª' => "\\textsuperscript{a}",
        'º' => "\\textsuperscript{o}",
        _ => return None,
    })
}

fn european_punctuation(c: char) -> Option<&'static str> {
    Some(match c {
        '«' => "\\guillemotleft",
        '»' => "\\guillemotright",
        '‹' => "\\guilsinglleft",
        '›' => "\\guilsinglright",
        '„' => "\\quotedblbase",
        '‚' => "\\quotesinglbase",
        _ => return None,
    })
}

/// How mathematics mode writes a sign.
fn sign(c: char) -> Option<&'static str> {
    Some(match c {
        '≠' => "\\neq",
        '≤' => "\\leq",
        '≥' => "\\geq",
        '≡' => "\\equiv",
        '≅' => "\\cong",
        '∈' => "\\in",
        '∉' => "\\notin",
        '⊂' => "\\subset",
        '⊆' => "\\subseteq",
        '⊃' => "\\supset",
        '⊇' => "\\supseteq",
        '∩' => "\\cap",
        '∪' => "\\cup",
        '∅' => "\\emptyset",
        '⟨' => "\\langle",
        '⟩' => "\\rangle",
        '→' => "\\to",
        '←' => "\\leftarrow",
        '↦' => "\\mapsto",
        '⇒' => "\\Rightarrow",
        '⇔' => "\\Leftrightarrow",
        '·' | '⋅' => "\\cdot",
        '×' => "\\times",
        '÷' => "\\div",
        '±' => "\\pm",
        '−' => "-",
        '≈' => "\\approx",
        '≻' => "\\succ",
        '≺' => "\\prec",
        '…' => "\\ldots",
        '∞' => "\\infty",
        '√' => "\\surd",
        '∂' => "\\partial",
        '∑' => "\\sum",
        '∏' => "\\prod",
        '∀' => "\\forall",
        '∃' => "\\exists",
        '¬' => "\\neg",
        '•' | '●' => "\\bullet",
        '○' | '∘' => "\\circ",
        '✓' => "\\checkmark",
        '°' => "{}^\\circ",
        '′' => "{}'",
        '″' => "{}''",
        'µ' => "\\mu",
        '½' => "\\frac12",
        '¼' => "\\frac14",
        '¾' => "\\frac34",
        'ℕ' => "\\mathbb{N}",
        'ℤ' => "\\mathbb{Z}",
        'ℚ' => "\\mathbb{Q}",
        'ℝ' => "\\mathbb{R}",
        'ℂ' => "\\mathbb{C}",
        '𝔽' => "\\mathbb{F}",
        _ => return None,
    })
}
