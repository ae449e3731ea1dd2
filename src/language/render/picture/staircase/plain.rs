//! The staircase of a first course: a monomial ideal, its minimal generators and what lies outside.

use super::cells::{Cell, Cones, PLAIN_TITLE, extent, generators_key, standard_key};
use super::cubes;
use crate::engine::Result;
use crate::engine::division::partition::Partition;
use crate::engine::polynomial::notation::{Notation, Style};
use crate::language::render::picture::canvas::{
    BLACK, Canvas, Colour, PALETTE, Paint, Point, WHITE, formula,
};

/// The pixels between neighbouring monomials, and the most that a side of the picture may have.
const USUAL_UNIT: f64 = 36.0;
const LONGEST_SIDE: f64 = 540.0;

/// With a smaller unit than these, labels and then dots would run into each other.
const LEAST_LABELLED_UNIT: f64 = 24.0;
const LEAST_DOTTED_UNIT: f64 = 10.0;

/// The least distance between two numbers on an axis.
const TICK_DISTANCE: f64 = 30.0;

const LEGEND_LINE_HEIGHT: f64 = 22.0;
const LEGEND_WIDTH: f64 = 240.0;

const INK: Colour = PALETTE[0];
const GREY: Colour = Colour(0x555555);
const SHADE: f64 = 0.2;

pub(crate) fn plain(partition: &Partition, style: Style) -> Result<Canvas> {
    let extent = extent(partition)?;
    let longest = extent[0].max(extent[1]);
    let mut drawing = Drawing {
        partition,
        notation: Notation::new(&partition.ring, style),
        canvas: Canvas::new(style),
        unit: USUAL_UNIT.min(LONGEST_SIDE / f64::from(longest)),
    };
    match extent[..] {
        [width, height] => drawing.plane(width, height)?,
        _ => drawing.space(&extent)?,
    }
    drawing.legend()?;
    Ok(drawing.canvas)
}

struct Drawing<'a> {
    partition: &'a Partition,
    notation: Notation,
    canvas: Canvas,
    /// The pixels between neighbouring monomials in the plane.
    unit: f64,
}

impl Drawing<'_> {
    fn at(&self, x: impl Into<f64>, y: impl Into<f64>) -> Point {
        Point::new(x.into() * self.unit, -y.into() * self.unit)
    }

    fn spelt(&self, monomial: &[u32]) -> String {
        formula(&self.notation.monomial(monomial), self.canvas.style)
    }

    fn generator(&mut self, centre: Point) {
        self.canvas.dot(centre, 5.5, Paint::solid(INK));
    }

    fn standard(&mut self, centre: Point, radius: f64) {
        self.canvas
            .dot(centre, radius, Paint::solid(WHITE).outlined(BLACK));
    }

    fn plane(&mut self, width: u32, height: u32) -> Result<()> {
        let right = f64::from(width) - 0.5;
        let top = f64::from(height) - 0.5;
        let stairs = self.stairs(right, top);
        if !stairs.is_empty() {
            let region = [&stairs[..], &[self.at(right, top)]].concat();
            self.canvas.polygon(&region, Paint::tint(INK, SHADE));
        }
        self.axes(width, height);
        for step in stairs.windows(2) {
            self.canvas.line(step[0], step[1], INK, 2.0);
        }
        if self.unit >= LEAST_DOTTED_UNIT {
            self.lattice(width, height)?;
        }
        for u in &self.partition.monomials {
            let corner = self.at(u[0], u[1]);
            self.generator(corner);
            if self.unit >= LEAST_LABELLED_UNIT {
                self.canvas
                    .text(corner.moved(6.0, -13.0), &self.spelt(u), BLACK);
            }
        }
        Ok(())
    }

    /// The edge of the ideal, from the top of the picture down to its right side.
    fn stairs(&self, right: f64, top: f64) -> Vec<Point> {
        let mut generators: Vec<_> = self.partition.monomials.iter().collect();
        generators.sort_by_key(|u| u[0]);
        let mut points = Vec::new();
        let mut level = top;
        for u in generators {
            points.push(self.at(u[0], level));
            points.push(self.at(u[0], u[1]));
            level = u[1].into();
        }
        if !points.is_empty() {
            points.push(self.at(right, level));
        }
        points
    }

    fn lattice(&mut self, width: u32, height: u32) -> Result<()> {
        let radius = f64::min(4.5, self.unit / 4.0);
        for x in 0..width {
            for y in 0..height {
                let centre = self.at(x, y);
                if Cell::at(self.partition, &[x, y])? == Cell::Standard {
                    self.standard(centre, radius);
                } else {
                    self.canvas.dot(centre, radius / 2.0, Paint::solid(INK));
                }
            }
        }
        Ok(())
    }

    fn axes(&mut self, width: u32, height: u32) {
        let origin = self.at(0, 0);
        let right = self.at(width, 0);
        let top = self.at(0, height);
        self.canvas.line(origin, right, BLACK, 1.0);
        self.canvas.line(origin, top, BLACK, 1.0);
        self.canvas
            .text(right.moved(6.0, 0.0), &self.spelt(&[1, 0]), BLACK);
        self.canvas
            .centred_text(top.moved(0.0, -12.0), &self.spelt(&[0, 1]), BLACK);
        let is_roomy = |step: &u8| f64::from(*step) * self.unit >= TICK_DISTANCE;
        let step = [1, 2, 5, 10].into_iter().find(is_roomy).unwrap_or(20);
        for x in (0..width).step_by(step.into()) {
            let below = self.at(x, 0).moved(0.0, 18.0);
            self.canvas.centred_text(below, &x.to_string(), GREY);
        }
        for y in (0..height).step_by(step.into()) {
            let beside = self.at(0, y).moved(-20.0, 0.0);
            self.canvas.centred_text(beside, &y.to_string(), GREY);
        }
    }

    /// The standard monomials are cubes, so the generators sit in the inner corners.
    fn space(&mut self, extent: &[u32]) -> Result<()> {
        cubes::draw(
            &mut self.canvas,
            self.partition,
            Cones::Hidden,
            &self.notation,
            extent,
        )?;
        for u in &self.partition.monomials {
            let corner = cubes::in_space([0, 1, 2].map(|x| f64::from(u[x])));
            let label = self.spelt(u);
            let start = corner.moved(9.0, -10.0);
            let end = start.moved(self.canvas.text_width(&label), 0.0);
            let ground = Paint::solid(WHITE);
            self.canvas
                .rectangle(start.moved(-2.0, -8.0), end.moved(2.0, 8.0), ground);
            self.canvas.text(start, &label, BLACK);
            self.generator(corner);
        }
        Ok(())
    }

    /// The title and the keys, to the right of what has been drawn.
    fn legend(&mut self) -> Result<()> {
        let style = self.canvas.style;
        let is_plane = self.partition.ring.arity() == 2;
        let mut mark = self.canvas.top_right().moved(36.0, 10.0);
        self.canvas.text(mark.moved(-6.0, 0.0), PLAIN_TITLE, BLACK);
        mark = mark.moved(0.0, LEGEND_LINE_HEIGHT);
        self.generator(mark);
        mark = self.key(mark, &generators_key(self.partition, &self.notation, style));
        if is_plane {
            self.standard(mark, 4.5);
        } else {
            self.swatch(mark, cubes::face_paint(cubes::SHADES[0]));
        }
        mark = self.key(mark, &standard_key(self.partition, &self.notation, style)?);
        if is_plane && !self.partition.monomials.is_empty() {
            self.swatch(mark, Paint::tint(INK, SHADE));
            self.key(mark, &["the ideal".into()]);
        } else if !is_plane && cubes::is_cut(self.partition) {
            self.swatch(mark, cubes::face_paint(WHITE));
            self.key(mark, &["they go on for ever".into()]);
        }
        Ok(())
    }

    fn swatch(&mut self, centre: Point, paint: Paint) {
        self.canvas
            .rectangle(centre.moved(-6.0, -6.0), centre.moved(6.0, 6.0), paint);
    }

    /// Writes words beside a mark, in as many lines as they need. It returns the next mark's place.
    fn key(&mut self, mut mark: Point, words: &[String]) -> Point {
        let mut lines: Vec<String> = Vec::new();
        for word in words {
            let fits =
                |line: &str| self.canvas.text_width(&format!("{line} {word}")) <= LEGEND_WIDTH;
            match lines.last_mut() {
                Some(line) if fits(line) => *line += &format!(" {word}"),
                _ => lines.push(word.clone()),
            }
        }
        for line in lines {
            self.canvas.text(mark.moved(14.0, 0.0), &line, BLACK);
            mark = mark.moved(0.0, LEGEND_LINE_HEIGHT);
        }
        mark
    }
}
