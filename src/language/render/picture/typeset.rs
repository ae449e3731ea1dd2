//! A canvas as LaTeX's `picture`.
//!
//! By itself that environment draws few slopes and fills nothing, and the packages that mend this
//! are not in the base distribution. So the shapes are written as PDF's own operators, and only the
//! texts are left to LaTeX.

use std::f64::consts::SQRT_2;

use super::canvas::{Anchor, Canvas, Colour, Paint, Point, Shape};

/// The points in a pixel, at which a document's type has the size that the canvas expects.
const POINTS: f64 = 0.75;

/// The room for a picture, in points.
const WIDEST: f64 = 465.0;
const TALLEST: f64 = 600.0;

/// A picture is set a little smaller than the text around it. Below the least scale, its labels
/// could not be read.
const USUAL_SCALE: f64 = 0.9;
const LEAST_SCALE: f64 = 0.35;

/// The blank border, in pixels. It holds the dots, whose centres alone are in the canvas's box.
const MARGIN: f64 = 8.0;

/// Defines `\gbsdraw`, which passes operators to the PDF under pdflatex, lualatex and xelatex.
const DRAW: &str = "\\ifdefined\\pdfliteral\\let\\gbsdraw\\pdfliteral\\else\n\
    \\ifdefined\\pdfextension\\def\\gbsdraw{\\pdfextension literal}\\else\n\
    \\def\\gbsdraw#1{\\special{pdf:content #1}}\\fi\\fi\n";

/// A paragraph with the picture, unless that is too large for a page.
pub(super) fn picture(canvas: &Canvas) -> Option<String> {
    let origin = Point::new(canvas.top_left.x - MARGIN, canvas.bottom_right.y + MARGIN);
    let width = canvas.bottom_right.x + MARGIN - origin.x;
    let height = origin.y - canvas.top_left.y + MARGIN;
    let fitting = f64::min(WIDEST / width, TALLEST / height) / POINTS;
    let scale = fitting.min(USUAL_SCALE);
    if scale < LEAST_SCALE {
        return None;
    }
    let mut pen = Pen {
        origin,
        operators: String::new(),
        labels: String::new(),
    };
    for shape in &canvas.shapes {
        pen.draw(shape);
    }
    let Pen {
        operators, labels, ..
    } = pen;
    Some(format!(
        "{{\\setlength{{\\unitlength}}{{{POINTS}bp}}%\n{DRAW}\
         \\noindent\\scalebox{{{scale:.3}}}{{\\begin{{picture}}({width:.0},{height:.0})\n\
         \\put(0,0){{\\gbsdraw{{q {POINTS} 0 0 {POINTS} 0 0 cm 1 J 1 j\n{operators}Q}}}}\n\
         {labels}\\end{{picture}}}}\\par}}\n\n"
    ))
}

struct Pen {
    /// The bottom left corner. From there LaTeX and PDF measure upwards.
    origin: Point,
    operators: String,
    labels: String,
}

impl Pen {
    fn coordinates(&self, point: Point, separator: char) -> String {
        let x = point.x - self.origin.x;
        let y = self.origin.y - point.y;
        format!("{x:.1}{separator}{y:.1}")
    }

    fn path(&self, points: &[Point]) -> String {
        let mut path = String::new();
        for (i, &point) in points.iter().enumerate() {
            let operator = if i == 0 { 'm' } else { 'l' };
            path += &format!("{} {operator} ", self.coordinates(point, ' '));
        }
        path
    }

    fn draw(&mut self, shape: &Shape) {
        match shape {
            Shape::Polygon { corners, paint } => self.fill(&self.path(corners), paint),
            Shape::Line {
                ends,
                colour,
                width,
            } => {
                let colour = rgb(*colour, 1.0);
                self.operators += &format!("{colour} RG {width:.1} w {}S\n", self.path(ends));
            }
            Shape::Dot {
                centre,
                radius,
                paint,
            } => self.fill(&self.circle(*centre, *radius), paint),
            Shape::Text {
                at,
                anchor,
                text,
                colour,
            } => {
                let at = self.coordinates(*at, ',');
                let side = match anchor {
                    Anchor::Start => "[l]",
                    Anchor::Middle => "",
                };
                let colour = rgb(*colour, 1.0).replace(' ', ",");
                // The strut puts all texts of one height on one baseline.
                let text = format!("\\textcolor[rgb]{{{colour}}}{{\\strut {text}}}");
                self.labels += &format!("\\put({at}){{\\makebox(0,0){side}{{{text}}}}}\n");
            }
        }
    }

    fn fill(&mut self, path: &str, paint: &Paint) {
        let fill = rgb(paint.fill, paint.opacity);
        self.operators += &match paint.outline {
            Some(outline) => format!("{fill} rg {} RG 1 w {path}b\n", rgb(outline, 1.0)),
            None => format!("{fill} rg {path}f\n"),
        };
    }

    /// Four Bézier curves, each of which turns a quarter.
    fn circle(&self, centre: Point, radius: f64) -> String {
        // The length of a tangent that puts the middle of a curve on the unit circle.
        const TANGENT: f64 = 4.0 * (SQRT_2 - 1.0) / 3.0;
        let mut path = self.path(&[centre.moved(radius, 0.0)]);
        for (cos, sin) in [(1.0, 0.0), (0.0, 1.0), (-1.0, 0.0), (0.0, -1.0)] {
            for (x, y) in [(1.0, TANGENT), (TANGENT, 1.0), (0.0, 1.0)] {
                let turned =
                    centre.moved(radius * (cos * x - sin * y), radius * (sin * x + cos * y));
                path += &self.coordinates(turned, ' ');
                path.push(' ');
            }
            path += "c ";
        }
        path
    }
}

/// The three parts of a colour as it looks on white paper.
fn rgb(Colour(value): Colour, opacity: f64) -> String {
    let [_, red, green, blue] = value.to_be_bytes();
    let part = |byte: u8| format!("{:.2}", 1.0 - opacity * (1.0 - f64::from(byte) / 255.0));
    [red, green, blue].map(part).join(" ")
}
