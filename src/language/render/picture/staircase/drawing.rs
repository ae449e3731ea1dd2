//! The staircase with its cones: a lattice of dots in two variables, and a pile of cubes in three.

use super::cells::{Cell, Cones, extent, label, legend, title};
use super::cubes::{self, along, colour, in_space};
use crate::engine::division::partition::Partition;
use crate::engine::polynomial::notation::{Notation, Style};
use crate::engine::{Exponents, Result};
use crate::language::render::picture::canvas::{
    BLACK, Canvas, Colour, Paint, Point, WHITE, formula,
};

/// The pixels between neighbouring monomials in the plane.
const UNIT: f64 = 36.0;

const LEGEND_LINE_HEIGHT: f64 = 26.0;

/// The colour of numbers and keys.
const GREY: Colour = Colour(0x555555);

pub(crate) fn with_cones(partition: &Partition, cones: Cones, style: Style) -> Result<Canvas> {
    let extent = extent(partition)?;
    let mut drawing = Drawing {
        partition,
        cones,
        notation: Notation::new(&partition.ring, style),
        canvas: Canvas::new(style),
    };
    let keys = match extent[..] {
        [width, height] => drawing.plane(width, height)?,
        _ => drawing.space(&extent)?,
    };
    drawing.legend(&keys);
    Ok(drawing.canvas)
}

struct Drawing<'a> {
    partition: &'a Partition,
    cones: Cones,
    notation: Notation,
    canvas: Canvas,
}

/// Where the monomial with these two exponents is drawn.
fn in_plane(x: f64, y: f64) -> Point {
    Point::new(x * UNIT, -y * UNIT)
}

impl Drawing<'_> {
    /// An element: its label on a disc of its colour.
    fn vertex(&mut self, centre: Point, element: usize) {
        let label = label(element);
        let radius = if label.len() == 1 { 10.0 } else { 12.5 };
        self.canvas.dot(
            centre,
            radius,
            Paint::solid(colour(element)).outlined(WHITE),
        );
        self.canvas.centred_text(centre, &label, WHITE);
    }

    /// The title, the elements and the keys, to the right of what has been drawn.
    fn legend(&mut self, keys: &[&str]) {
        let first_disc = self.canvas.top_right().moved(36.0, 10.0);
        let disc = |line: usize| first_disc.moved(0.0, LEGEND_LINE_HEIGHT * line as f64);
        let margin = |line: usize| disc(line).moved(-10.0, 0.0);
        let title = self.canvas.words(&title(self.partition, self.cones));
        self.canvas.text(margin(0), &title, BLACK);
        for element in 0..self.partition.len() {
            let centre = disc(1 + element);
            let text = legend(self.partition, &self.notation, self.canvas.style, element);
            self.vertex(centre, element);
            self.canvas.text(centre.moved(18.0, 0.0), &text, BLACK);
        }
        for (i, key) in keys.iter().enumerate() {
            let key = self.canvas.words(key);
            self.canvas
                .text(margin(1 + self.partition.len() + i), &key, GREY);
        }
    }

    /// Draws the staircase in two variables, and returns the keys that it needs.
    fn plane(&mut self, width: u32, height: u32) -> Result<Vec<&'static str>> {
        let mut has_uncovered = false;
        for x in 0..width {
            for y in 0..height {
                let cell = Cell::at(self.partition, &[x, y])?;
                has_uncovered |= cell == Cell::Uncovered;
                for element in self.partition.divisors(&[x, y]) {
                    self.tile(element, x, y);
                }
                self.mark(in_plane(x.into(), y.into()), cell);
            }
        }
        self.plane_axes(width, height);
        if self.cones == Cones::Standard {
            return Ok(vec!["grey: outside the cones"]);
        }
        let mut keys = vec!["○  a standard monomial"];
        if has_uncovered {
            keys.push("?  in the ideal, but in no cone");
        }
        Ok(keys)
    }

    /// Tints the square of a monomial in an element's cone. It meets only its neighbours in the
    /// same cone, so a gap outlines each cone.
    fn tile(&mut self, element: usize, x: u32, y: u32) {
        let reach = |right: i32, up: i32| {
            let neighbour = x.checked_add_signed(right).zip(y.checked_add_signed(up));
            match neighbour {
                Some((x, y)) if self.partition.owns(element, &[x, y]) => 0.5 * UNIT,
                _ => 0.42 * UNIT,
            }
        };
        let centre = in_plane(x.into(), y.into());
        let top_left = centre.moved(-reach(-1, 0), -reach(0, 1));
        let bottom_right = centre.moved(reach(1, 0), reach(0, -1));
        self.canvas
            .rectangle(top_left, bottom_right, Paint::tint(colour(element), 0.25));
    }

    fn mark(&mut self, centre: Point, cell: Cell) {
        match cell {
            _ if self.cones == Cones::Standard && !cell.is_in_cone() => {
                let corner = |reach: f64| centre.moved(reach * UNIT, reach * UNIT);
                self.canvas
                    .rectangle(corner(-0.5), corner(0.5), Paint::tint(GREY, 0.25));
            }
            Cell::Standard => self
                .canvas
                .dot(centre, 4.5, Paint::solid(WHITE).outlined(BLACK)),
            Cell::Vertex(element) => self.vertex(centre, element),
            Cell::Cone(element) => self.canvas.dot(centre, 3.0, Paint::solid(colour(element))),
            Cell::Shared => self.canvas.dot(centre, 3.0, Paint::solid(BLACK)),
            Cell::Uncovered => self.canvas.centred_text(centre, "?", BLACK),
        }
    }

    fn plane_axes(&mut self, width: u32, height: u32) {
        // The axes run just outside the tiles, and their numbers further out.
        const AXIS: f64 = -0.6;
        const NUMBERS: f64 = -0.95;
        let canvas = &mut self.canvas;
        let right = f64::from(width);
        let top = f64::from(height);
        let origin = in_plane(AXIS, AXIS);
        canvas.line(origin, in_plane(right - 0.4, AXIS), BLACK, 1.0);
        canvas.line(origin, in_plane(AXIS, top - 0.4), BLACK, 1.0);
        for x in 0..width {
            canvas.centred_text(in_plane(x.into(), NUMBERS), &x.to_string(), GREY);
        }
        for y in 0..height {
            canvas.centred_text(in_plane(NUMBERS, y.into()), &y.to_string(), GREY);
        }
        let names = self.notation.symbols();
        canvas.text(
            in_plane(right - 0.2, AXIS),
            &formula(&names[0], canvas.style),
            BLACK,
        );
        canvas.centred_text(
            in_plane(AXIS, top - 0.05),
            &formula(&names[1], canvas.style),
            BLACK,
        );
    }

    /// Draws the staircase in three variables, and returns its keys. Standard monomials are cubes,
    /// so the elements sit in the inner corners.
    fn space(&mut self, extent: &[u32]) -> Result<Vec<&'static str>> {
        cubes::draw(
            &mut self.canvas,
            self.partition,
            self.cones,
            &self.notation,
            extent,
        )?;
        let mut keys = vec![
            "cubes: the standard monomials",
            "white faces: they go on for ever",
        ];
        if self.cones != Cones::Standard {
            self.corners();
            keys.push("rays: multiplicative variables");
        }
        Ok(keys)
    }

    /// The elements, each with a ray for each of its multiplicative variables.
    fn corners(&mut self) {
        let partition = self.partition;
        let corner = |element: usize| [0, 1, 2].map(|x| f64::from(partition.monomials[element][x]));
        for element in 0..partition.len() {
            let start = in_space(corner(element));
            for variable in partition.multiplicative(element) {
                for axis in variable.support() {
                    let end = in_space(along(corner(element), axis, 0.75));
                    self.canvas.line(start, end, colour(element), 4.0);
                }
            }
        }
        for element in 0..partition.len() {
            self.vertex(in_space(corner(element)), element);
        }
    }
}
