//! The staircase of a set of monomials, with its cones or without, and the Janet tree: for the
//! terminal, as SVG and in LaTeX.

mod canvas;
mod staircase;
mod svg;
mod tree;
mod typeset;

use self::canvas::Canvas;
use self::staircase::Cones;
use super::View;
use crate::engine::Result;
use crate::engine::division::partition::Partition;
use crate::engine::polynomial::notation::Style;
use crate::language::value::Picture;

pub(crate) use staircase::extent;
pub(super) use staircase::standard_monomials;

/// A picture in characters. The view's style is plain or Unicode.
pub(super) fn text(kind: Picture, partition: &Partition, view: View) -> Result<String> {
    match kind {
        Picture::Tree => tree::text(partition, view),
        Picture::Staircase => staircase::text(partition, Cones::Shown, view),
        Picture::PlainStaircase => staircase::text(partition, Cones::Hidden, view),
        Picture::Stanley => staircase::text(partition, Cones::Standard, view),
    }
}

pub(crate) fn svg(kind: Picture, partition: &Partition) -> Result<String> {
    Ok(svg::file(&drawn(kind, partition, Style::Unicode)?))
}

/// A drawing for a LaTeX document, unless it is too large for a page.
pub(super) fn latex(kind: Picture, partition: &Partition) -> Result<Option<String>> {
    Ok(typeset::picture(&drawn(kind, partition, Style::Latex)?))
}

fn drawn(kind: Picture, partition: &Partition, style: Style) -> Result<Canvas> {
    match kind {
        Picture::Tree => tree::drawn(partition, style),
        Picture::Staircase => staircase::with_cones(partition, Cones::Shown, style),
        Picture::Stanley => staircase::with_cones(partition, Cones::Standard, style),
        Picture::PlainStaircase => staircase::plain(partition, style),
    }
}
