//! A canvas that grows to hold what is drawn. SVG and LaTeX are written from its shapes.

use unicode_width::UnicodeWidthStr;

use crate::engine::polynomial::notation::Style;
use crate::language::render::latex::{self, Mode};

/// Red, green and blue, as in `0xff8000`.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Colour(pub(super) u32);

pub(super) const BLACK: Colour = Colour(0x000000);
pub(super) const WHITE: Colour = Colour(0xffffff);

/// The colours of Okabe and Ito, which stay apart for colour-blind readers.
pub(super) const PALETTE: [Colour; 7] = [
    Colour(0x0072b2),
    Colour(0xe69f00),
    Colour(0x009e73),
    Colour(0xcc79a7),
    Colour(0xd55e00),
    Colour(0x56b4e9),
    Colour(0xb8a800),
];

/// Estimates for the font of an SVG, which the viewer chooses: the size of a character.
const CHARACTER_WIDTH: f64 = 7.8;
const CHARACTER_HEIGHT: f64 = 16.0;

/// The width of a digit in LaTeX.
const DIGIT_WIDTH: f64 = 6.7;

/// A place in pixels. `y` grows downwards.
#[derive(Clone, Copy, Default)]
pub(super) struct Point {
    pub(super) x: f64,
    pub(super) y: f64,
}

impl Point {
    pub(super) fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    pub(super) fn moved(self, right: f64, down: f64) -> Self {
        Self::new(self.x + right, self.y + down)
    }
}

/// How an area is filled and outlined.
#[derive(Clone, Copy)]
pub(super) struct Paint {
    pub(super) fill: Colour,
    pub(super) opacity: f64,
    pub(super) outline: Option<Colour>,
}

impl Paint {
    pub(super) fn solid(fill: Colour) -> Self {
        Self::tint(fill, 1.0)
    }

    pub(super) fn tint(fill: Colour, opacity: f64) -> Self {
        Self {
            fill,
            opacity,
            outline: None,
        }
    }

    pub(super) fn outlined(self, colour: Colour) -> Self {
        Self {
            outline: Some(colour),
            ..self
        }
    }
}

/// Which part of a text lies at its point.
#[derive(Clone, Copy)]
pub(super) enum Anchor {
    Start,
    Middle,
}

pub(super) enum Shape {
    Polygon {
        corners: Vec<Point>,
        paint: Paint,
    },
    Line {
        ends: [Point; 2],
        colour: Colour,
        width: f64,
    },
    Dot {
        centre: Point,
        radius: f64,
        paint: Paint,
    },
    /// The point is level with the middle of the text.
    Text {
        at: Point,
        anchor: Anchor,
        text: String,
        colour: Colour,
    },
}

/// What has been drawn, from back to front, and a box around it and the origin.
pub(super) struct Canvas {
    /// The style of its texts: Unicode for SVG, or LaTeX's text mode.
    pub(super) style: Style,
    pub(super) shapes: Vec<Shape>,
    pub(super) top_left: Point,
    pub(super) bottom_right: Point,
}

/// A formula as part of a text in its style.
pub(super) fn formula(text: &str, style: Style) -> String {
    if style == Style::Latex {
        format!("${text}$")
    } else {
        text.into()
    }
}

impl Canvas {
    pub(super) fn new(style: Style) -> Self {
        Self {
            style,
            shapes: Vec::new(),
            top_left: Point::default(),
            bottom_right: Point::default(),
        }
    }

    /// Grows the box to hold a point.
    fn cover(&mut self, point: Point) {
        self.top_left.x = self.top_left.x.min(point.x);
        self.top_left.y = self.top_left.y.min(point.y);
        self.bottom_right.x = self.bottom_right.x.max(point.x);
        self.bottom_right.y = self.bottom_right.y.max(point.y);
    }

    pub(super) fn polygon(&mut self, corners: &[Point], paint: Paint) {
        for &corner in corners {
            self.cover(corner);
        }
        let corners = corners.to_vec();
        self.shapes.push(Shape::Polygon { corners, paint });
    }

    pub(super) fn rectangle(&mut self, top_left: Point, bottom_right: Point, paint: Paint) {
        let top_right = Point::new(bottom_right.x, top_left.y);
        let bottom_left = Point::new(top_left.x, bottom_right.y);
        self.polygon(&[top_left, top_right, bottom_right, bottom_left], paint);
    }

    pub(super) fn line(&mut self, from: Point, to: Point, colour: Colour, width: f64) {
        self.cover(from);
        self.cover(to);
        self.shapes.push(Shape::Line {
            ends: [from, to],
            colour,
            width,
        });
    }

    pub(super) fn dot(&mut self, centre: Point, radius: f64, paint: Paint) {
        self.cover(centre);
        self.shapes.push(Shape::Dot {
            centre,
            radius,
            paint,
        });
    }

    /// Text that starts at a point.
    pub(super) fn text(&mut self, start: Point, text: &str, colour: Colour) {
        self.anchored_text(start, Anchor::Start, text, colour);
    }

    pub(super) fn centred_text(&mut self, centre: Point, text: &str, colour: Colour) {
        self.anchored_text(centre, Anchor::Middle, text, colour);
    }

    fn anchored_text(&mut self, at: Point, anchor: Anchor, text: &str, colour: Colour) {
        let width = self.text_width(text);
        let start = match anchor {
            Anchor::Start => at,
            Anchor::Middle => at.moved(-width / 2.0, 0.0),
        };
        self.cover(start.moved(0.0, -CHARACTER_HEIGHT / 2.0));
        self.cover(start.moved(width, CHARACTER_HEIGHT / 2.0));
        self.shapes.push(Shape::Text {
            at,
            anchor,
            text: text.into(),
            colour,
        });
    }

    /// Words in the style of the texts.
    pub(super) fn words(&self, words: &str) -> String {
        if self.style == Style::Latex {
            latex::escape(words)
        } else {
            words.into()
        }
    }

    pub(super) fn text_width(&self, text: &str) -> f64 {
        if self.style == Style::Latex {
            DIGIT_WIDTH * latex::width(text, Mode::Text)
        } else {
            CHARACTER_WIDTH * text.width() as f64
        }
    }

    pub(super) fn top_right(&self) -> Point {
        Point::new(self.bottom_right.x, self.top_left.y)
    }
}
