//! Output as data, for hosts that lay it out themselves, as a browser and a notebook do.
//!
//! [`Printer::parts`](super::Printer::parts) gives these for any output, and
//! [`diagnostic::report`](super::diagnostic::report) for an error. All text in them is plain text,
//! which the host must escape.

/// A block of output.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Part {
    Paragraph {
        role: Role,
        /// The spaces that a terminal would put before it.
        indent: usize,
        line: Line,
    },
    Table {
        header: Vec<Line>,
        rows: Vec<Vec<Line>>,
    },
    Picture {
        /// A whole file, on a white ground.
        svg: String,
        /// The same picture in characters.
        text: String,
    },
    /// Lines whose spacing matters, without a line end after the last.
    Verbatim(String),
    Error(Report),
}

/// What a paragraph is for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Body,
    Heading,
    /// What a terminal writes as a comment beside a result, such as "probable". It must be shown.
    Remark,
    /// A remark on how the input was understood.
    Note,
}

/// Prose with mathematics in it. The spaces between fragments are in the text.
pub(crate) type Line = Vec<Fragment>;

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Fragment {
    Text(String),
    Formula(Formula),
    /// The word `true` or `false` of a verdict.
    Truth(bool),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Formula {
    /// For mathematics mode, without dollars, in the commands that KaTeX and MathJax share.
    pub(crate) latex: String,
    /// As it would be typed.
    pub(crate) plain: String,
    /// Whether `plain` has left nothing out, and so reads back as the value.
    pub(crate) is_whole: bool,
}

/// An error.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Report {
    pub(crate) message: String,
    pub(crate) hint: Option<String>,
    pub(crate) place: Option<Place>,
    /// The outermost call or `load` that led to the place, as `name:line:column`.
    pub(crate) reached_from: Option<String>,
}

/// Where an error is, with the part of its line around it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Place {
    /// The name of the source.
    pub(crate) source: String,
    /// The line and the column count from 1.
    pub(crate) line: usize,
    pub(crate) column: usize,
    pub(crate) before: String,
    /// What is to be underlined. It is empty where something is missing.
    pub(crate) marked: String,
    pub(crate) after: String,
}
