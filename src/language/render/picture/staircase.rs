//! The staircase in two or three variables. Each cone has a letter as well as a colour.

use colored::{Color, Colorize};

use super::svg::{Canvas, PALETTE, Point};
use crate::engine::division::partition::Partition;
use crate::engine::polynomial::notation::{Notation, Style};
use crate::engine::{Error, Exponents, Result, work};
use crate::language::render::View;

#[derive(Clone, Copy, PartialEq)]
enum Cell {
    Standard,
    Vertex(usize),
    Cone(usize),
    Shared,
    /// In the ideal, but in no cone.
    Uncovered,
}

/// The exponents shown of each variable, which reach two past the last corner.
pub(crate) fn extent(partition: &Partition) -> Result<Vec<u32>> {
    let n = partition.ring.arity();
    if !(2..=3).contains(&n) {
        return Err(Error::Undefined(format!(
            "a staircase is drawn in two or three variables, and this ring has {n}"
        )));
    }
    let limit = if n == 2 { 200 } else { 30 };
    let highest: Vec<u32> = (0..n)
        .map(|x| partition.monomials.iter().map(|u| u[x]).max().unwrap_or(0))
        .collect();
    if highest.iter().any(|&exponent| exponent > limit) {
        return Err(Error::Limit(format!(
            "a staircase in {n} variables has a limit of {limit} on its exponents"
        )));
    }
    Ok(highest
        .into_iter()
        .map(|exponent| exponent + if n == 2 { 3 } else { 2 })
        .collect())
}

fn cell(partition: &Partition, w: &[u32]) -> Result<Cell> {
    work::spend(10 * partition.len())?;
    Ok(match partition.divisors(w).collect::<Vec<_>>()[..] {
        _ if let Some(element) = partition.monomials.iter().position(|u| u[..] == *w) => {
            Cell::Vertex(element)
        }
        [element] => Cell::Cone(element),
        [] if partition.monomials.iter().any(|u| u.divides(w)) => Cell::Uncovered,
        [] => Cell::Standard,
        _ => Cell::Shared,
    })
}

/// A to Z, then A2 to Z2, and so on.
fn label(element: usize) -> String {
    let letter = char::from(b'A' + (element % 26) as u8);
    if element < 26 {
        letter.into()
    } else {
        format!("{letter}{}", element / 26 + 1)
    }
}

fn legend(partition: &Partition, notation: &Notation, element: usize) -> String {
    let variables: Vec<String> = partition
        .multiplicative(element)
        .iter()
        .map(|x| notation.monomial(x))
        .collect();
    let variables = if variables.is_empty() {
        "none".into()
    } else {
        variables.join(", ")
    };
    format!(
        "{}, multiplicative: {variables}",
        notation.monomial(&partition.monomials[element])
    )
}

fn title(partition: &Partition) -> String {
    partition
        .division
        .as_ref()
        .map_or("staircase".into(), |division| {
            format!("staircase with the cones of {division}")
        })
}

pub(super) fn text(partition: &Partition, view: View) -> Result<String> {
    const COLOURS: [Color; 5] = [
        Color::Blue,
        Color::Red,
        Color::Green,
        Color::Magenta,
        Color::Cyan,
    ];
    let extent = extent(partition)?;
    let notation = Notation::new(&partition.ring, view.style);
    let [standard, upright, corner, level] = if view.style == Style::Unicode {
        ["·", "│", "└", "─"]
    } else {
        [".", "|", "+", "-"]
    };
    let widest = label(partition.len().saturating_sub(1)).len();
    let paint = |element: usize, is_vertex: bool| {
        let mark = format!("{:>widest$}", label(element));
        match (view.has_colour, is_vertex) {
            (true, true) => mark.color(COLOURS[element % 5]).bold().to_string(),
            (true, false) => mark.to_lowercase().color(COLOURS[element % 5]).to_string(),
            (false, true) => mark,
            (false, false) => mark.to_lowercase(),
        }
    };
    let pitch = (widest + 1).max(if extent[0] <= 20 { 3 } else { 2 });
    let columns = view.width.map_or(extent[0], |width| {
        extent[0].min((width.saturating_sub(12) / pitch) as u32)
    });
    let mut text = format!("# {}\n", title(partition));
    let mut seen = Vec::new();
    let names = notation.symbols();
    for layer in 0..extent.get(2).copied().unwrap_or(1) {
        text += &format!(
            "{:>3}{}\n",
            names[1],
            names.get(2).map_or(String::new(), |z| format!(
                "      where {z} has degree {layer}"
            ))
        );
        for y in (0..extent[1]).rev() {
            text += &format!("{y:>3} {upright}");
            for x in 0..columns {
                let cell = cell(partition, &[x, y, layer][..extent.len()])?;
                seen.extend((!seen.contains(&cell)).then_some(cell));
                text += &" ".repeat(pitch - widest);
                text += &match cell {
                    Cell::Standard => format!("{standard:>widest$}"),
                    Cell::Vertex(element) => paint(element, true),
                    Cell::Cone(element) => paint(element, false),
                    Cell::Shared => format!("{:>widest$}", "*"),
                    Cell::Uncovered => format!("{:>widest$}", "?"),
                };
            }
            text.push('\n');
        }
        let every = if extent[0] <= 20 { 1 } else { 5 };
        let ticks: String = (0..columns)
            .step_by(every)
            .map(|x| {
                format!(
                    "{x:>width$}",
                    width = if x == 0 { pitch } else { pitch * every }
                )
            })
            .collect();
        text += &format!(
            "    {corner}{} {}\n     {ticks}\n",
            level.repeat(pitch * columns as usize),
            names[0]
        );
    }
    for element in 0..partition.len() {
        text += &format!(
            "  {}  {}\n",
            paint(element, true),
            legend(partition, &notation, element)
        );
    }
    let keys = [
        (Cell::Standard, standard, "a standard monomial"),
        (Cell::Shared, "*", "in several cones"),
        (Cell::Uncovered, "?", "in the ideal, but in no cone"),
    ];
    text.extend(
        keys.iter()
            .filter(|key| seen.contains(&key.0))
            .map(|(_, mark, meaning)| format!("  {mark:>widest$}  {meaning}\n")),
    );
    text += if columns < extent[0] {
        "# cut to the terminal's width; write(\"staircase.svg\", ans) draws it whole\n"
    } else {
        ""
    };
    Ok(text)
}

const UNIT: f64 = 36.0;

fn colour(element: usize) -> &'static str {
    PALETTE[element % PALETTE.len()]
}

fn vertex(canvas: &mut Canvas, at: Point, element: usize) {
    canvas.dot(
        at,
        if element < 26 { 10.0 } else { 12.5 },
        colour(element),
        "white",
    );
    canvas.text(at, &label(element), true, "white");
}

pub(super) fn svg(partition: &Partition) -> Result<String> {
    let extent = extent(partition)?;
    let notation = Notation::new(&partition.ring, Style::Unicode);
    let mut canvas = Canvas::default();
    let keys = match extent[..] {
        [width, height] => plane(&mut canvas, partition, &notation, [width, height]),
        _ => space(&mut canvas, partition, &notation, &extent),
    }?;
    let left = canvas.corner().0 + 36.0;
    let top = canvas.corner().1 + 10.0;
    let row = |line: usize| top + 26.0 * line as f64;
    canvas.text((left - 10.0, top), &title(partition), false, "black");
    for element in 0..partition.len() {
        vertex(&mut canvas, (left, row(element + 1)), element);
        canvas.text(
            (left + 18.0, row(element + 1)),
            &legend(partition, &notation, element),
            false,
            "black",
        );
    }
    keys.iter().enumerate().for_each(|(i, key)| {
        canvas.text(
            (left - 10.0, row(partition.len() + 1 + i)),
            key,
            false,
            "#555",
        )
    });
    Ok(canvas.finish())
}

fn plane(
    canvas: &mut Canvas,
    partition: &Partition,
    notation: &Notation,
    [width, height]: [u32; 2],
) -> Result<Vec<&'static str>> {
    let at = |x: f64, y: f64| (x * UNIT, -y * UNIT);
    let mut keys = vec!["○  a standard monomial"];
    for (x, y) in (0..width).flat_map(|x| (0..height).map(move |y| (x, y))) {
        let cell = cell(partition, &[x, y])?;
        let centre = at(x.into(), y.into());
        for element in partition.divisors(&[x, y]) {
            // A cell reaches its neighbour only within one cone, so a gap outlines each.
            let reach = |w: Option<[u32; 2]>| {
                if w.is_some_and(|w| partition.owns(element, &w)) {
                    0.5 * UNIT
                } else {
                    0.42 * UNIT
                }
            };
            let low = (
                centre.0 - reach(x.checked_sub(1).map(|x| [x, y])),
                centre.1 - reach(Some([x, y + 1])),
            );
            let high = (
                centre.0 + reach(Some([x + 1, y])),
                centre.1 + reach(y.checked_sub(1).map(|y| [x, y])),
            );
            canvas.rectangle(low, high, colour(element), 0.25, "none");
        }
        match cell {
            Cell::Standard => canvas.dot(centre, 4.5, "white", "black"),
            Cell::Vertex(element) => vertex(canvas, centre, element),
            Cell::Cone(element) => canvas.dot(centre, 3.0, colour(element), "none"),
            Cell::Shared => canvas.dot(centre, 3.0, "black", "none"),
            Cell::Uncovered => {
                canvas.text(centre, "?", true, "black");
                keys.resize(2, "?  in the ideal, but in no cone");
            }
        }
    }
    let right = f64::from(width);
    let top = f64::from(height);
    canvas.line(at(-0.6, -0.6), at(right - 0.4, -0.6), "black", 1.0);
    canvas.line(at(-0.6, -0.6), at(-0.6, top - 0.4), "black", 1.0);
    (0..width).for_each(|x| canvas.text(at(x.into(), -0.95), &x.to_string(), true, "#555"));
    (0..height).for_each(|y| canvas.text(at(-0.95, y.into()), &y.to_string(), true, "#555"));
    canvas.text(
        at(right - 0.2, -0.6),
        &notation.symbols()[0],
        false,
        "black",
    );
    canvas.text(at(-0.6, top - 0.05), &notation.symbols()[1], true, "black");
    Ok(keys)
}

/// Standard monomials are cubes, so the elements sit in the inner corners, each with a ray for a multiplicative variable.
fn space(
    canvas: &mut Canvas,
    partition: &Partition,
    notation: &Notation,
    extent: &[u32],
) -> Result<Vec<&'static str>> {
    // Slightly off the diagonal, so that no two lattice points are drawn on each other.
    let at = |[x, y, z]: [f64; 3]| {
        (
            1.5 * UNIT * (0.93 * y - 0.74 * x),
            1.5 * UNIT * (0.52 * x + 0.31 * y - 0.95 * z),
        )
    };
    let along = |mut point: [f64; 3], axis: usize, length: f64| {
        point[axis] += length;
        point
    };
    for (axis, &length) in extent.iter().enumerate() {
        canvas.line(
            at([0.0; 3]),
            at(along([0.0; 3], axis, f64::from(length) + 1.2)),
            "black",
            1.0,
        );
        canvas.text(
            at(along([0.0; 3], axis, f64::from(length) + 1.5)),
            &notation.symbols()[axis],
            true,
            "black",
        );
    }
    for w in (0..extent[0])
        .flat_map(|x| (0..extent[1]).flat_map(move |y| (0..extent[2]).map(move |z| [x, y, z])))
    {
        for (axis, shade) in ["#cfcfcf", "#b4b4b4", "#eeeeee"].into_iter().enumerate() {
            let mut next = w;
            next[axis] += 1;
            if cell(partition, &w)? == Cell::Standard
                && (next[axis] == extent[axis] || cell(partition, &next)? != Cell::Standard)
            {
                let base = next.map(f64::from);
                let [a, b] = [(axis + 1) % 3, (axis + 2) % 3];
                let corners = [
                    base,
                    along(base, a, 1.0),
                    along(along(base, a, 1.0), b, 1.0),
                    along(base, b, 1.0),
                ];
                // A white face is only where the picture is cut: the cubes go on behind it.
                canvas.polygon(
                    &corners.map(at),
                    if next[axis] == extent[axis] {
                        "white"
                    } else {
                        shade
                    },
                    1.0,
                    "#777",
                );
            }
        }
    }
    let corner = |element: usize| [0, 1, 2].map(|x| f64::from(partition.monomials[element][x]));
    for element in 0..partition.len() {
        for axis in partition
            .multiplicative(element)
            .iter()
            .flat_map(|x| x.support().collect::<Vec<_>>())
        {
            canvas.line(
                at(corner(element)),
                at(along(corner(element), axis, 0.75)),
                colour(element),
                4.0,
            );
        }
    }
    (0..partition.len()).for_each(|element| vertex(canvas, at(corner(element)), element));
    Ok(vec![
        "cubes: the standard monomials",
        "white faces: they go on for ever",
        "rays: multiplicative variables",
    ])
}
