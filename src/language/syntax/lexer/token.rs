//! The kinds of token.

use crate::language::syntax::Span;

#[derive(Debug, Clone)]
pub(crate) struct Token {
    pub(crate) kind: Kind,
    pub(crate) span: Span,
    /// Whether blank space precedes it.
    pub(crate) is_spaced: bool,
}

impl Token {
    pub(crate) fn is(&self, terminal: impl Terminal) -> bool {
        terminal.matches(&self.kind)
    }

    pub(crate) fn is_word(&self) -> bool {
        matches!(self.kind, Kind::Word(_))
    }

    pub(crate) fn ends_line(&self) -> bool {
        matches!(self.kind, Kind::Newline | Kind::End)
    }

    pub(crate) fn ends_statement(&self) -> bool {
        self.ends_line() || self.is(Symbol::Semicolon) || self.is(Keyword::End)
    }
}

#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Kind {
    Number,
    /// A name, with any subscript spelt `_1`.
    Word(String),
    /// The contents of a string.
    Text(String),
    /// A raised whole number, in ASCII digits and perhaps with a minus sign.
    Superscript(String),
    Symbol(Symbol),
    Keyword(Keyword),
    Newline,
    /// The end of the source.
    End,
}

/// A token that the grammar asks for by name: a symbol or a keyword.
pub(crate) trait Terminal: Copy {
    /// How messages write it.
    fn spelling(self) -> &'static str;

    fn matches(self, kind: &Kind) -> bool;
}

/// An operator, a bracket or a punctuation mark.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Symbol {
    Plus,
    Minus,
    Star,
    Slash,
    Caret,
    /// LaTeX's `\frac`.
    Fraction,
    /// `√` or `\sqrt`.
    Radical,
    Assign,
    Equal,
    Unequal,
    /// `<`, which also opens an ideal.
    Less,
    AtMost,
    /// `>`, which also closes an ideal.
    Greater,
    AtLeast,
    NotIn,
    /// `≡`
    Congruent,
    Incongruent,
    /// LaTeX's `\pmod`, which sets `(mod ...)`.
    Pmod,
    Colon,
    /// `∩`
    Cap,
    OpenParenthesis,
    CloseParenthesis,
    OpenSquare,
    CloseSquare,
    OpenBrace,
    CloseBrace,
    /// `⟨`, which unlike `<` is never a comparison.
    OpenAngle,
    CloseAngle,
    Comma,
    Semicolon,
    Dot,
    Range,
    Question,
}

impl Terminal for Symbol {
    fn spelling(self) -> &'static str {
        match self {
            Self::Plus => "+",
            Self::Minus => "-",
            Self::Star => "*",
            Self::Slash => "/",
            Self::Caret => "^",
            Self::Fraction => "\\frac",
            Self::Radical => "√",
            Self::Assign => "=",
            Self::Equal => "==",
            Self::Unequal => "!=",
            Self::Less => "<",
            Self::AtMost => "<=",
            Self::Greater => ">",
            Self::AtLeast => ">=",
            Self::NotIn => "∉",
            Self::Congruent => "≡",
            Self::Incongruent => "≢",
            Self::Pmod => "\\pmod",
            Self::Colon => ":",
            Self::Cap => "∩",
            Self::OpenParenthesis => "(",
            Self::CloseParenthesis => ")",
            Self::OpenSquare => "[",
            Self::CloseSquare => "]",
            Self::OpenBrace => "{",
            Self::CloseBrace => "}",
            Self::OpenAngle => "⟨",
            Self::CloseAngle => "⟩",
            Self::Comma => ",",
            Self::Semicolon => ";",
            Self::Dot => ".",
            Self::Range => "..",
            Self::Question => "?",
        }
    }

    fn matches(self, kind: &Kind) -> bool {
        matches!(kind, Kind::Symbol(symbol) if *symbol == self)
    }
}

/// A reserved word, which is never a name.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Keyword {
    If,
    Then,
    Else,
    And,
    Or,
    Not,
    In,
    Mod,
    For,
    Do,
    End,
    True,
    False,
}

impl Keyword {
    pub(crate) const ALL: [Self; 13] = [
        Self::If,
        Self::Then,
        Self::Else,
        Self::And,
        Self::Or,
        Self::Not,
        Self::In,
        Self::Mod,
        Self::For,
        Self::Do,
        Self::End,
        Self::True,
        Self::False,
    ];

    /// The keyword that `word` spells.
    pub(crate) fn of(word: &str) -> Option<Self> {
        Self::ALL
            .into_iter()
            .find(|keyword| keyword.spelling() == word)
    }
}

impl Terminal for Keyword {
    fn spelling(self) -> &'static str {
        match self {
            Self::If => "if",
            Self::Then => "then",
            Self::Else => "else",
            Self::And => "and",
            Self::Or => "or",
            Self::Not => "not",
            Self::In => "in",
            Self::Mod => "mod",
            Self::For => "for",
            Self::Do => "do",
            Self::End => "end",
            Self::True => "true",
            Self::False => "false",
        }
    }

    fn matches(self, kind: &Kind) -> bool {
        matches!(kind, Kind::Keyword(keyword) if *keyword == self)
    }
}
