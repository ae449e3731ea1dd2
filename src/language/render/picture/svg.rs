//! A canvas as an SVG file.

use super::canvas::{Anchor, Canvas, Colour, Paint, Point, Shape};

/// The blank border of a picture.
const MARGIN: f64 = 16.0;

/// How far the baseline of a text lies below its middle.
const BASELINE: f64 = 4.5;

/// The whole file, on a white ground.
pub(super) fn file(canvas: &Canvas) -> String {
    let Point { x, y } = canvas.top_left.moved(-MARGIN, -MARGIN);
    let width = canvas.bottom_right.x - x + MARGIN;
    let height = canvas.bottom_right.y - y + MARGIN;
    let size = format!("width=\"{width:.0}\" height=\"{height:.0}\"");
    let body: String = canvas.shapes.iter().map(element).collect();
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" \
         viewBox=\"{x:.0} {y:.0} {width:.0} {height:.0}\" {size} \
         font-family=\"sans-serif\" font-size=\"13\">\n\
         <rect x=\"{x:.0}\" y=\"{y:.0}\" {size} fill=\"white\"/>\n\
         {body}</svg>\n"
    )
}

fn element(shape: &Shape) -> String {
    match shape {
        Shape::Polygon { corners, paint } => format!(
            "<polygon points=\"{}\" {} stroke-linejoin=\"round\"/>\n",
            points(corners),
            painted(paint)
        ),
        Shape::Line {
            ends,
            colour,
            width,
        } => format!(
            "<polyline points=\"{}\" stroke=\"{}\" stroke-width=\"{width}\" \
             stroke-linecap=\"round\"/>\n",
            points(ends),
            hex(*colour)
        ),
        Shape::Dot {
            centre,
            radius,
            paint,
        } => {
            let Point { x, y } = centre;
            let paint = painted(paint);
            format!("<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\" {paint}/>\n")
        }
        Shape::Text {
            at,
            anchor,
            text,
            colour,
        } => {
            let Point { x, y } = at.moved(0.0, BASELINE);
            let anchor = match anchor {
                Anchor::Start => "start",
                Anchor::Middle => "middle",
            };
            format!(
                "<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\" fill=\"{}\">{}</text>\n",
                hex(*colour),
                escaped(text)
            )
        }
    }
}

fn points(points: &[Point]) -> String {
    let pair = |point: &Point| format!("{:.1},{:.1}", point.x, point.y);
    let pairs: Vec<String> = points.iter().map(pair).collect();
    pairs.join(" ")
}

fn hex(Colour(value): Colour) -> String {
    format!("#{value:06x}")
}

fn painted(paint: &Paint) -> String {
    let fill = hex(paint.fill);
    let opacity = paint.opacity;
    let stroke = paint.outline.map_or_else(|| "none".into(), hex);
    format!("fill=\"{fill}\" fill-opacity=\"{opacity}\" stroke=\"{stroke}\"")
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace(char::is_control, " ")
}
