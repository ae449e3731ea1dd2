//! The Janet tree. A node is a pair (variable, degree), and a monomial stands where its path ends.

use super::canvas::{BLACK, Canvas, Colour, PALETTE, Paint, Point, formula};
use crate::engine::division::Division;
use crate::engine::division::partition::Partition;
use crate::engine::division::tree::{JanetTree, Node, Variant};
use crate::engine::polynomial::notation::{Notation, Style};
use crate::engine::{Result, work};
use crate::language::render::View;

/// The work that is counted for drawing a node.
const NODE_COST: usize = 100;

/// The nodes that an abridged tree shows, a line for each.
const SHOWN_NODES: usize = 80;

// The layout of a drawing, in pixels.
const LEVEL_HEIGHT: f64 = 76.0;
const LINE_HEIGHT: f64 = 20.0;
/// From the ends of a box's text to its sides.
const SIDE_PADDING: f64 = 8.0;
/// From the middle of a box's first or last line to its edge.
const VERTICAL_PADDING: f64 = 12.0;
const GAP_BETWEEN_BOXES: f64 = 14.0;

const EDGES: Colour = Colour(0x666666);
const BOXES: Colour = Colour(0x444444);

pub(super) fn text(partition: &Partition, view: View) -> Result<String> {
    let mut text = String::from("Janet tree");
    let drawing = Drawing::new(partition, view.style);
    drawing.lines(tree(partition)?.root(), "", &mut text)?;
    if view.abridges
        && let Some((end, _)) = text.match_indices('\n').nth(SHOWN_NODES)
    {
        text.truncate(end + 1);
        text += "# abridged: `print ans` shows it whole\n";
    }
    Ok(text)
}

pub(super) fn drawn(partition: &Partition, style: Style) -> Result<Canvas> {
    let mut canvas = Canvas::new(style);
    let drawing = Drawing::new(partition, style);
    let mut left = 0.0;
    drawing.draw(&mut canvas, tree(partition)?.root(), "root", &mut left, 0.0)?;
    Ok(canvas)
}

fn tree(partition: &Partition) -> Result<JanetTree> {
    let division = partition.division.clone().unwrap_or_else(Division::janet);
    let mut tree = JanetTree::new(division.sequence_in(&partition.ring)?, Variant::Janet);
    for (element, u) in partition.monomials.iter().enumerate() {
        tree.insert(u, element);
    }
    Ok(tree)
}

struct Drawing<'a> {
    partition: &'a Partition,
    notation: Notation,
    style: Style,
}

impl<'a> Drawing<'a> {
    fn new(partition: &'a Partition, style: Style) -> Self {
        Self {
            partition,
            notation: Notation::new(&partition.ring, style),
            style,
        }
    }

    /// The children of a node, each with its label.
    fn children<'n>(&self, node: &'n Node) -> Vec<(String, &'n Node)> {
        let mut children = Vec::new();
        for chain in &node.chains {
            let variable = &self.notation.symbols()[chain.variable];
            for (degree, child) in &chain.nodes {
                let label = formula(&format!("({variable}, {degree})"), self.style);
                children.push((label, child));
            }
        }
        children
    }

    fn monomial(&self, node: &Node) -> Option<String> {
        let u = &self.partition.monomials[node.element?];
        Some(formula(&self.notation.monomial(u), self.style))
    }

    /// Ends the line that has the node's label, and adds those of its descendants after `margin`.
    fn lines(&self, node: &Node, margin: &str, text: &mut String) -> Result<()> {
        work::spend(NODE_COST)?;
        if let Some(u) = self.monomial(node) {
            *text += &format!(" {} {u}", self.style.pick("->", "→", "->"));
        }
        text.push('\n');
        let children = self.children(node);
        for (i, (label, child)) in children.iter().enumerate() {
            let is_last = i + 1 == children.len();
            let (branch, below) = match self.style {
                Style::Unicode if is_last => ("└─ ", "   "),
                Style::Unicode => ("├─ ", "│  "),
                _ if is_last => ("`- ", "   "),
                _ => ("|- ", "|  "),
            };
            *text += &format!("{margin}{branch}{label}");
            self.lines(child, &format!("{margin}{below}"), text)?;
        }
        Ok(())
    }

    /// Draws a subtree to the right of `left`, moves `left` past it, and returns where its root
    /// lies. Leaves stand side by side, and every other node is centred over its children.
    fn draw(
        &self,
        canvas: &mut Canvas,
        node: &Node,
        label: &str,
        left: &mut f64,
        y: f64,
    ) -> Result<Point> {
        work::spend(NODE_COST)?;
        let mut children = Vec::new();
        for (label, child) in self.children(node) {
            children.push(self.draw(canvas, child, &label, left, y + LEVEL_HEIGHT)?);
        }
        let monomial = self.monomial(node);
        let monomial_width = canvas.text_width(monomial.as_deref().unwrap_or(""));
        let half_width = canvas.text_width(label).max(monomial_width) / 2.0 + SIDE_PADDING;
        let x = match (children.first(), children.last()) {
            (Some(first), Some(last)) => (first.x + last.x) / 2.0,
            _ => *left + half_width,
        };
        *left = left.max(x + half_width + GAP_BETWEEN_BOXES);

        // A box with a monomial has a second line, and is tinted.
        let centre = Point::new(x, y);
        let (last_line, tint) = match monomial {
            Some(_) => (centre.moved(0.0, LINE_HEIGHT), 0.15),
            None => (centre, 0.0),
        };
        let bottom = last_line.moved(0.0, VERTICAL_PADDING);
        for child in children {
            canvas.line(bottom, child.moved(0.0, -VERTICAL_PADDING), EDGES, 1.2);
        }
        let top_left = centre.moved(-half_width, -VERTICAL_PADDING);
        let bottom_right = bottom.moved(half_width, 0.0);
        canvas.rectangle(
            top_left,
            bottom_right,
            Paint::tint(PALETTE[0], tint).outlined(BOXES),
        );
        canvas.centred_text(centre, label, BLACK);
        if let Some(u) = &monomial {
            canvas.centred_text(last_line, u, PALETTE[0]);
        }
        Ok(centre)
    }
}
