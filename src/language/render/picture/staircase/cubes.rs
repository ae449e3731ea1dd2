//! The standard monomials in three variables, as a pile of cubes.

use super::cells::{Cell, has_finitely_many_standard};
use crate::engine::Result;
use crate::engine::division::partition::Partition;
use crate::engine::polynomial::notation::Notation;
use crate::language::render::picture::canvas::{
    BLACK, Canvas, Colour, Paint, Point, WHITE, formula,
};

/// The pixels in the edge of a cube that is seen from the front.
const EDGE: f64 = 54.0;

/// The shade of a cube's face, by the axis that it looks along.
pub(super) const SHADES: [Colour; 3] = [Colour(0xcfcfcf), Colour(0xb4b4b4), Colour(0xeeeeee)];

/// Where the monomial with these three exponents is drawn. The view is slightly off the diagonal,
/// so that no two lattice points fall on each other.
pub(super) fn in_space([x, y, z]: [f64; 3]) -> Point {
    let right = 0.93 * y - 0.74 * x;
    let down = 0.52 * x + 0.31 * y - 0.95 * z;
    Point::new(EDGE * right, EDGE * down)
}

pub(super) fn along(mut point: [f64; 3], axis: usize, length: f64) -> [f64; 3] {
    point[axis] += length;
    point
}

pub(super) fn face_paint(shade: Colour) -> Paint {
    Paint::solid(shade).outlined(Colour(0x777777))
}

/// Whether the pile goes on past the picture, where its faces are white.
pub(super) fn is_cut(partition: &Partition) -> bool {
    !has_finitely_many_standard(partition)
}

/// Draws the axes and the cubes.
pub(super) fn draw(
    canvas: &mut Canvas,
    partition: &Partition,
    notation: &Notation,
    extent: &[u32],
) -> Result<()> {
    let origin = [0.0; 3];
    for (axis, &length) in extent.iter().enumerate() {
        let past_end = |distance| in_space(along(origin, axis, f64::from(length) + distance));
        let name = formula(&notation.symbols()[axis], canvas.style);
        canvas.line(in_space(origin), past_end(1.2), BLACK, 1.0);
        canvas.centred_text(past_end(1.5), &name, BLACK);
    }
    // From back to front, so that nearer faces cover further ones.
    for x in 0..extent[0] {
        for y in 0..extent[1] {
            for z in 0..extent[2] {
                if Cell::at(partition, &[x, y, z])? == Cell::Standard {
                    cube(canvas, partition, [x, y, z], extent)?;
                }
            }
        }
    }
    Ok(())
}

/// Those of a cube's three near faces that no other cube touches.
fn cube(canvas: &mut Canvas, partition: &Partition, w: [u32; 3], extent: &[u32]) -> Result<()> {
    for (axis, shade) in SHADES.into_iter().enumerate() {
        let mut next = w;
        next[axis] += 1;
        if next[axis] == extent[axis] {
            // The picture is cut here, and the cubes go on.
            face(canvas, next, axis, WHITE);
        } else if Cell::at(partition, &next)? != Cell::Standard {
            face(canvas, next, axis, shade);
        }
    }
    Ok(())
}

/// The unit square at `corner` that is perpendicular to `axis`.
fn face(canvas: &mut Canvas, corner: [u32; 3], axis: usize, shade: Colour) {
    let a = (axis + 1) % 3;
    let b = (axis + 2) % 3;
    let first = corner.map(f64::from);
    let second = along(first, a, 1.0);
    let corners = [first, second, along(second, b, 1.0), along(first, b, 1.0)];
    canvas.polygon(&corners.map(in_space), face_paint(shade));
}
