//! The staircase in characters. In three variables there is a grid for each degree in the third.

use colored::{Color, Colorize};

use super::cells::{Cell, Cones, extent, generators_key, label, legend, standard_key, title};
use crate::engine::Result;
use crate::engine::division::partition::Partition;
use crate::engine::polynomial::notation::{Notation, Style};
use crate::language::render::View;
use crate::language::render::page::wrap;

const COLOURS: [Color; 5] = [
    Color::Blue,
    Color::Red,
    Color::Green,
    Color::Magenta,
    Color::Cyan,
];

/// A grid with more columns than this is set closer, and only some columns are numbered.
const ROOMY_COLUMNS: u32 = 20;
const CLOSE_TICK_STEP: usize = 5;

/// The width of a line that is kept for the numbers and the names of the axes.
const AXES_WIDTH: usize = 12;

/// The marks that need a key, in its order.
const KEYS: [(Cell, &str); 3] = [
    (Cell::Standard, "a standard monomial"),
    (Cell::Shared, "in several cones"),
    (Cell::Uncovered, "in the ideal, but in no cone"),
];

pub(crate) fn text(partition: &Partition, cones: Cones, view: View) -> Result<String> {
    let mut grid = Grid::new(partition, cones, view)?;
    let mut text = format!("# {}\n", title(partition, cones));
    let layers = grid.extent.get(2).copied().unwrap_or(1);
    for z in 0..layers {
        text += &grid.layer(z)?;
        text += &grid.horizontal_axis();
    }
    text += &match cones {
        Cones::Shown | Cones::Standard => grid.legend_of_cones(),
        Cones::Hidden => grid.plain_legend()?,
    };
    if grid.columns < grid.extent[0] {
        text += "# cut to the line's width; write(\"staircase.svg\", ans) draws it whole\n";
    }
    Ok(text)
}

struct Grid<'a> {
    partition: &'a Partition,
    cones: Cones,
    view: View,
    notation: Notation,
    extent: Vec<u32>,
    /// The columns that fit the terminal.
    columns: u32,
    /// The width of the longest label.
    mark_width: usize,
    /// The width of a column: a mark and the space before it.
    pitch: usize,
    /// The distance between numbered columns.
    tick_step: usize,
    /// The kinds of cell that have been drawn.
    seen: Vec<Cell>,
}

impl<'a> Grid<'a> {
    fn new(partition: &'a Partition, cones: Cones, view: View) -> Result<Self> {
        let extent = extent(partition)?;
        let (least_pitch, tick_step) = if extent[0] <= ROOMY_COLUMNS {
            (3, 1)
        } else {
            (2, CLOSE_TICK_STEP)
        };
        let mark_width = match cones {
            Cones::Shown | Cones::Standard => label(partition.len().saturating_sub(1)).len(),
            Cones::Hidden => 1,
        };
        let pitch = (mark_width + 1).max(least_pitch);
        let mut columns = extent[0];
        if let Some(width) = view.width {
            columns = columns.min((width.saturating_sub(AXES_WIDTH) / pitch) as u32);
        }
        Ok(Self {
            partition,
            cones,
            view,
            notation: Notation::new(&partition.ring, view.style),
            extent,
            columns,
            mark_width,
            pitch,
            tick_step,
            seen: Vec::new(),
        })
    }

    fn glyph(&self, unicode: &'static str, ascii: &'static str) -> &'static str {
        if self.view.style == Style::Unicode {
            unicode
        } else {
            ascii
        }
    }

    /// An element has a capital letter, and the rest of its cone the small one.
    fn mark(&self, cell: Cell) -> String {
        if self.cones == Cones::Hidden {
            return self.plain_mark(cell);
        }
        let symbol = match cell {
            _ if self.cones == Cones::Standard && !cell.is_in_cone() => self.glyph("▒", "#").into(),
            Cell::Standard => self.glyph("·", ".").into(),
            Cell::Vertex(element) => label(element),
            Cell::Cone(element) => label(element).to_lowercase(),
            Cell::Shared => "*".into(),
            Cell::Uncovered => "?".into(),
        };
        let mark = format!("{symbol:>width$}", width = self.mark_width);
        let colour = |element: usize| COLOURS[element % COLOURS.len()];
        match cell {
            _ if !self.view.has_colour => mark,
            Cell::Vertex(element) => mark.color(colour(element)).bold().to_string(),
            Cell::Cone(element) => mark.color(colour(element)).to_string(),
            Cell::Standard | Cell::Shared | Cell::Uncovered => mark,
        }
    }

    fn plain_mark(&self, cell: Cell) -> String {
        let mark = match cell {
            Cell::Standard => return self.glyph("·", ".").into(),
            Cell::Vertex(_) => self.glyph("●", "@"),
            Cell::Cone(_) | Cell::Shared | Cell::Uncovered => self.glyph("▒", "#"),
        };
        if self.view.has_colour {
            mark.color(COLOURS[0]).to_string()
        } else {
            mark.into()
        }
    }

    fn legend_of_cones(&self) -> String {
        let mut text = String::new();
        for element in 0..self.partition.len() {
            let mark = self.mark(Cell::Vertex(element));
            let legend = legend(self.partition, &self.notation, self.view.style, element);
            text += &format!("  {mark}  {legend}\n");
        }
        let mut keys = KEYS.to_vec();
        keys.retain(|(cell, _)| self.seen.contains(cell));
        if self.cones == Cones::Standard {
            let shows_ideal = keys.iter().any(|(cell, _)| !cell.is_in_cone());
            keys.retain(|(cell, _)| cell.is_in_cone());
            keys.extend(shows_ideal.then_some((Cell::Uncovered, "outside the cones")));
        }
        for (cell, meaning) in keys {
            text += &format!("  {}  {meaning}\n", self.mark(cell));
        }
        text
    }

    fn plain_legend(&self) -> Result<String> {
        const INDENT: &str = "     ";
        let style = self.view.style;
        let mut keys = vec![(
            Cell::Vertex(0),
            generators_key(self.partition, &self.notation, style),
        )];
        if !self.partition.monomials.is_empty() {
            keys.push((Cell::Shared, vec!["the rest of the ideal".into()]));
        }
        keys.push((
            Cell::Standard,
            standard_key(self.partition, &self.notation, style)?,
        ));
        let width = self
            .view
            .width
            .map(|width| width.saturating_sub(INDENT.len()));
        let mut text = String::new();
        for (cell, words) in keys {
            let key = wrap(&words.join(" "), width, 0).join(&format!("\n{INDENT}"));
            text += &format!("  {}  {key}\n", self.mark(cell));
        }
        Ok(text)
    }

    /// The monomials of degree `z` in the third variable, with the vertical axis.
    fn layer(&mut self, z: u32) -> Result<String> {
        let names = self.notation.symbols();
        let mut text = format!("{:>3}", names[1]);
        if let Some(third) = names.get(2) {
            text += &format!("      where {third} has degree {z}");
        }
        text.push('\n');
        for y in (0..self.extent[1]).rev() {
            text += &format!("{y:>3} {}", self.glyph("│", "|"));
            for x in 0..self.columns {
                let exponents = [x, y, z];
                let cell = Cell::at(self.partition, &exponents[..self.extent.len()])?;
                if !self.seen.contains(&cell) {
                    self.seen.push(cell);
                }
                text += &" ".repeat(self.pitch - self.mark_width);
                text += &self.mark(cell);
            }
            text.push('\n');
        }
        Ok(text)
    }

    fn horizontal_axis(&self) -> String {
        let corner = self.glyph("└", "+");
        let line = self
            .glyph("─", "-")
            .repeat(self.pitch * self.columns as usize);
        let name = &self.notation.symbols()[0];
        let mut ticks = String::new();
        let mut width = self.pitch;
        for x in (0..self.columns).step_by(self.tick_step) {
            ticks += &format!("{x:>width$}");
            width = self.pitch * self.tick_step;
        }
        format!("    {corner}{line} {name}\n     {ticks}\n")
    }
}
