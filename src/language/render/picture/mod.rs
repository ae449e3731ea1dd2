//! The staircase of a set of monomials with its cones, and the Janet tree, for the terminal and as
//! SVG.

mod staircase;
mod svg;
mod tree;

use super::View;
use crate::engine::Result;
use crate::engine::division::partition::Partition;
use crate::engine::polynomial::notation::Style;
use crate::language::value::Picture;

pub(crate) use staircase::extent;

/// In LaTeX a picture is set in typewriter type, so it is drawn in plain characters.
pub(super) fn text(kind: Picture, partition: &Partition, view: View) -> Result<String> {
    let view = if view.style == Style::Latex {
        View::default()
    } else {
        view
    };
    match kind {
        Picture::Tree => tree::text(partition, view),
        Picture::Staircase => staircase::text(partition, view),
    }
}

pub(crate) fn svg(kind: Picture, partition: &Partition) -> Result<String> {
    match kind {
        Picture::Tree => tree::svg(partition),
        Picture::Staircase => staircase::svg(partition),
    }
}
