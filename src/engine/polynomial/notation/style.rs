//! The ways of writing mathematics.

/// A way of writing mathematics.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Style {
    /// `x^2*y - 1/2*x`
    #[default]
    Plain,
    /// `x²y − 1/2·x`
    Unicode,
    /// `x^{2} y - \frac{1}{2} x`
    Latex,
}

impl Style {
    /// Each style with its name, in the order of their declaration.
    pub(crate) const NAMES: [(&str, Style); 3] = [
        ("plain", Style::Plain),
        ("unicode", Style::Unicode),
        ("latex", Style::Latex),
    ];

    pub(crate) fn name(self) -> &'static str {
        Self::NAMES[self as usize].0
    }

    /// The one of three spellings that belongs to this style.
    pub(crate) fn pick<T>(self, plain: T, unicode: T, latex: T) -> T {
        match self {
            Self::Plain => plain,
            Self::Unicode => unicode,
            Self::Latex => latex,
        }
    }

    pub(super) fn minus(self) -> &'static str {
        self.pick("-", "−", "-")
    }

    /// The sign of a product whose factors cannot simply stand side by side.
    pub(super) fn times(self) -> &'static str {
        self.pick("*", "·", " ")
    }
}
