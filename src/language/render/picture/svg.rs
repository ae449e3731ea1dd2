//! A small SVG canvas that grows to hold what is drawn.

use unicode_width::UnicodeWidthStr;

/// The colours of Okabe and Ito, which stay apart for colour-blind readers.
pub(super) const PALETTE: [&str; 7] = [
    "#0072b2", "#e69f00", "#009e73", "#cc79a7", "#d55e00", "#56b4e9", "#b8a800",
];

/// The blank border of a picture.
const MARGIN: f64 = 16.0;

/// Estimates for the font, which the viewer chooses: the size of a character, and how far the
/// baseline lies below its middle.
const CHARACTER_WIDTH: f64 = 7.8;
const CHARACTER_HEIGHT: f64 = 16.0;
const BASELINE: f64 = 4.5;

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

/// What has been drawn, and a box around it and the origin.
#[derive(Default)]
pub(super) struct Canvas {
    body: String,
    top_left: Point,
    bottom_right: Point,
}

impl Canvas {
    /// Grows the box to hold a point.
    fn cover(&mut self, point: Point) {
        self.top_left.x = self.top_left.x.min(point.x);
        self.top_left.y = self.top_left.y.min(point.y);
        self.bottom_right.x = self.bottom_right.x.max(point.x);
        self.bottom_right.y = self.bottom_right.y.max(point.y);
    }

    /// Covers points, and returns them as the value of a `points` attribute.
    fn points(&mut self, points: &[Point]) -> String {
        let mut texts = Vec::new();
        for &point in points {
            self.cover(point);
            texts.push(format!("{:.1},{:.1}", point.x, point.y));
        }
        texts.join(" ")
    }

    pub(super) fn polygon(&mut self, corners: &[Point], fill: &str, opacity: f64, stroke: &str) {
        let points = self.points(corners);
        self.body += &format!(
            "<polygon points=\"{points}\" fill=\"{fill}\" fill-opacity=\"{opacity}\" \
             stroke=\"{stroke}\" stroke-linejoin=\"round\"/>\n"
        );
    }

    pub(super) fn rectangle(
        &mut self,
        top_left: Point,
        bottom_right: Point,
        fill: &str,
        opacity: f64,
        stroke: &str,
    ) {
        let top_right = Point::new(bottom_right.x, top_left.y);
        let bottom_left = Point::new(top_left.x, bottom_right.y);
        let corners = [top_left, top_right, bottom_right, bottom_left];
        self.polygon(&corners, fill, opacity, stroke);
    }

    pub(super) fn line(&mut self, from: Point, to: Point, colour: &str, width: f64) {
        let points = self.points(&[from, to]);
        self.body += &format!(
            "<polyline points=\"{points}\" stroke=\"{colour}\" stroke-width=\"{width}\" \
             stroke-linecap=\"round\"/>\n"
        );
    }

    pub(super) fn dot(&mut self, centre: Point, radius: f64, fill: &str, stroke: &str) {
        self.cover(centre);
        let Point { x, y } = centre;
        self.body += &format!(
            "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius}\" fill=\"{fill}\" \
             stroke=\"{stroke}\"/>\n"
        );
    }

    /// Text that starts at a point.
    pub(super) fn text(&mut self, start: Point, text: &str, colour: &str) {
        self.cover_text(start, text);
        self.anchored_text(start, "start", text, colour);
    }

    pub(super) fn centred_text(&mut self, centre: Point, text: &str, colour: &str) {
        self.cover_text(centre.moved(-text_width(text) / 2.0, 0.0), text);
        self.anchored_text(centre, "middle", text, colour);
    }

    fn cover_text(&mut self, start: Point, text: &str) {
        self.cover(start.moved(0.0, -CHARACTER_HEIGHT / 2.0));
        self.cover(start.moved(text_width(text), CHARACTER_HEIGHT / 2.0));
    }

    fn anchored_text(&mut self, at: Point, anchor: &str, text: &str, colour: &str) {
        let x = at.x;
        let y = at.y + BASELINE;
        let text = text
            .replace('&', "&amp;")
            .replace('<', "&lt;")
            .replace('>', "&gt;")
            .replace(char::is_control, " ");
        self.body += &format!(
            "<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\" \
             fill=\"{colour}\">{text}</text>\n"
        );
    }

    pub(super) fn top_right(&self) -> Point {
        Point::new(self.bottom_right.x, self.top_left.y)
    }

    /// The whole file, on a white ground.
    pub(super) fn finish(self) -> String {
        let Point { x, y } = self.top_left.moved(-MARGIN, -MARGIN);
        let width = self.bottom_right.x - x + MARGIN;
        let height = self.bottom_right.y - y + MARGIN;
        let size = format!("width=\"{width:.0}\" height=\"{height:.0}\"");
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" \
             viewBox=\"{x:.0} {y:.0} {width:.0} {height:.0}\" {size} \
             font-family=\"sans-serif\" font-size=\"13\">\n\
             <rect x=\"{x:.0}\" y=\"{y:.0}\" {size} fill=\"white\"/>\n\
             {}</svg>\n",
            self.body
        )
    }
}

fn text_width(text: &str) -> f64 {
    CHARACTER_WIDTH * text.width() as f64
}
