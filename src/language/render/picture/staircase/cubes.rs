//! The standard monomials in three variables, as a pile of cubes.

use super::cells::{Cell, Cones, has_finitely_many_standard, label};
use crate::engine::Result;
use crate::engine::division::partition::Partition;
use crate::engine::polynomial::notation::Notation;
use crate::language::render::picture::canvas::{
    BLACK, Canvas, Colour, PALETTE, Paint, Point, WHITE, formula,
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

/// The colour of an element's cone.
pub(super) fn colour(element: usize) -> Colour {
    PALETTE[element % PALETTE.len()]
}

/// Draws the axes, and a cube for each standard monomial. One that is in a cone has the cone's
/// colour and letter.
pub(super) fn draw(
    canvas: &mut Canvas,
    partition: &Partition,
    cones: Cones,
    notation: &Notation,
    extent: &[u32],
) -> Result<()> {
    let pile = Pile {
        partition,
        extent,
        is_solid: match cones {
            Cones::Standard => Cell::is_in_cone,
            Cones::Shown | Cones::Hidden => |cell| cell == Cell::Standard,
        },
    };
    pile.draw(canvas, notation)
}

struct Pile<'a> {
    partition: &'a Partition,
    extent: &'a [u32],
    is_solid: fn(Cell) -> bool,
}

impl Pile<'_> {
    fn draw(&self, canvas: &mut Canvas, notation: &Notation) -> Result<()> {
        let origin = [0.0; 3];
        for (axis, &length) in self.extent.iter().enumerate() {
            let past_end = |distance| in_space(along(origin, axis, f64::from(length) + distance));
            let name = formula(&notation.symbols()[axis], canvas.style);
            canvas.line(in_space(origin), past_end(1.2), BLACK, 1.0);
            canvas.centred_text(past_end(1.5), &name, BLACK);
        }
        // From back to front, so that nearer faces cover further ones.
        for x in 0..self.extent[0] {
            for y in 0..self.extent[1] {
                for z in 0..self.extent[2] {
                    self.cube(canvas, [x, y, z])?;
                }
            }
        }
        Ok(())
    }

    /// Those of a cube's three near faces that no other cube touches.
    fn cube(&self, canvas: &mut Canvas, w: [u32; 3]) -> Result<()> {
        let cell = Cell::at(self.partition, &w)?;
        if !(self.is_solid)(cell) {
            return Ok(());
        }
        for (axis, shade) in SHADES.into_iter().enumerate() {
            let mut next = w;
            next[axis] += 1;
            if next[axis] == self.extent[axis] {
                // The picture is cut here, and the cubes go on.
                canvas.polygon(&face(next, axis), face_paint(WHITE));
            } else if !(self.is_solid)(Cell::at(self.partition, &next)?) {
                canvas.polygon(&face(next, axis), face_paint(shade));
                mark(canvas, face(next, axis), cell);
            }
        }
        Ok(())
    }
}

/// Gives a face the colour and the letter of its cone, if it is in one.
fn mark(canvas: &mut Canvas, corners: [Point; 4], cell: Cell) {
    let (element, letter) = match cell {
        Cell::Vertex(element) => (element, label(element)),
        Cell::Cone(element) => (element, label(element).to_lowercase()),
        Cell::Standard | Cell::Shared | Cell::Uncovered => return,
    };
    canvas.polygon(&corners, Paint::tint(colour(element), 0.45));
    let [first, _, opposite, _] = corners;
    let centre = Point::new(first.x.midpoint(opposite.x), first.y.midpoint(opposite.y));
    canvas.centred_text(centre, &letter, BLACK);
}

/// The corners of the unit square at `corner` that is perpendicular to `axis`.
fn face(corner: [u32; 3], axis: usize) -> [Point; 4] {
    let a = (axis + 1) % 3;
    let b = (axis + 2) % 3;
    let first = corner.map(f64::from);
    let second = along(first, a, 1.0);
    [first, second, along(second, b, 1.0), along(first, b, 1.0)].map(in_space)
}
