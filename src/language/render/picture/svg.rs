//! A small SVG canvas that grows to hold what is drawn.

use std::fmt::Write;

use unicode_width::UnicodeWidthStr;

pub(super) type Point = (f64, f64);

/// The colours of Okabe and Ito, which stay apart for colour-blind readers.
pub(super) const PALETTE: [&str; 7] = [
    "#0072b2", "#e69f00", "#009e73", "#cc79a7", "#d55e00", "#56b4e9", "#b8a800",
];

#[derive(Default)]
pub(super) struct Canvas {
    body: String,
    low: Point,
    high: Point,
}

impl Canvas {
    fn cover(&mut self, (x, y): Point) {
        self.low = (self.low.0.min(x), self.low.1.min(y));
        self.high = (self.high.0.max(x), self.high.1.max(y));
    }

    fn points(&mut self, points: &[Point]) -> String {
        points.iter().for_each(|&point| self.cover(point));
        points
            .iter()
            .map(|(x, y)| format!("{x:.1},{y:.1}"))
            .collect::<Vec<_>>()
            .join(" ")
    }

    pub(super) fn polygon(&mut self, corners: &[Point], fill: &str, opacity: f64, stroke: &str) {
        let points = self.points(corners);
        let _ = writeln!(
            self.body,
            r#"<polygon points="{points}" fill="{fill}" fill-opacity="{opacity}" stroke="{stroke}" stroke-linejoin="round"/>"#
        );
    }

    pub(super) fn rectangle(
        &mut self,
        (left, top): Point,
        (right, bottom): Point,
        fill: &str,
        opacity: f64,
        stroke: &str,
    ) {
        self.polygon(
            &[(left, top), (right, top), (right, bottom), (left, bottom)],
            fill,
            opacity,
            stroke,
        );
    }

    pub(super) fn line(&mut self, from: Point, to: Point, colour: &str, width: f64) {
        let points = self.points(&[from, to]);
        let _ = writeln!(
            self.body,
            r#"<polyline points="{points}" stroke="{colour}" stroke-width="{width}" stroke-linecap="round"/>"#
        );
    }

    pub(super) fn dot(&mut self, (x, y): Point, radius: f64, fill: &str, stroke: &str) {
        self.cover((x, y));
        let _ = writeln!(
            self.body,
            r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}" fill="{fill}" stroke="{stroke}"/>"#
        );
    }

    /// Text that is centred on a point, or starts there.
    pub(super) fn text(&mut self, (x, y): Point, text: &str, is_centred: bool, colour: &str) {
        let width = 7.8 * text.width() as f64;
        let left = if is_centred { x - width / 2.0 } else { x };
        self.points(&[(left, y - 8.0), (left + width, y + 8.0)]);
        let text = text
            .replace('&', "&amp;")
            .replace('<', "&lt;")
            .replace('>', "&gt;")
            .replace(char::is_control, " ");
        let anchor = if is_centred { "middle" } else { "start" };
        let _ = writeln!(
            self.body,
            r#"<text x="{x:.1}" y="{:.1}" text-anchor="{anchor}" fill="{colour}">{text}</text>"#,
            y + 4.5
        );
    }

    /// The top right corner of what has been drawn.
    pub(super) fn corner(&self) -> Point {
        (self.high.0, self.low.1)
    }

    pub(super) fn finish(self) -> String {
        let x = self.low.0 - 16.0;
        let y = self.low.1 - 16.0;
        let width = self.high.0 - x + 16.0;
        let height = self.high.1 - y + 16.0;
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"{x:.0} {y:.0} {width:.0} {height:.0}\" width=\"{width:.0}\" height=\"{height:.0}\" \
             font-family=\"sans-serif\" font-size=\"13\">\n<rect x=\"{x:.0}\" y=\"{y:.0}\" width=\"{width:.0}\" height=\"{height:.0}\" fill=\"white\"/>\n{}</svg>\n",
            self.body
        )
    }
}
