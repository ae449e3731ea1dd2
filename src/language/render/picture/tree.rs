//! The Janet tree. A node is a pair (variable, degree), and a monomial stands where its path ends.

use super::svg::{Canvas, PALETTE, Point};
use crate::engine::division::partition::Partition;
use crate::engine::division::tree::{JanetTree, Node, Variant};
use crate::engine::polynomial::notation::{Notation, Style};
use crate::engine::{Result, work};
use crate::language::render::View;

struct Drawing<'a> {
    partition: &'a Partition,
    notation: Notation,
    style: Style,
}

fn tree(partition: &Partition) -> Result<JanetTree> {
    let division = partition
        .division
        .clone()
        .unwrap_or_else(crate::engine::division::Division::janet);
    let mut tree = JanetTree::new(division.sequence_in(&partition.ring)?, Variant::Janet);
    partition
        .monomials
        .iter()
        .enumerate()
        .for_each(|(element, u)| tree.insert(u, element));
    Ok(tree)
}

impl<'a> Drawing<'a> {
    fn new(partition: &'a Partition, style: Style) -> Self {
        Self {
            partition,
            notation: Notation::new(&partition.ring, style),
            style,
        }
    }

    fn children<'n>(&self, node: &'n Node) -> Vec<(String, &'n Node)> {
        let label = |variable: usize, degree: u32| {
            format!("({}, {degree})", self.notation.symbols()[variable])
        };
        node.chains
            .iter()
            .flat_map(|chain| {
                chain
                    .nodes
                    .iter()
                    .map(|(degree, child)| (label(chain.variable, *degree), child))
            })
            .collect()
    }

    fn monomial(&self, node: &Node) -> Option<String> {
        node.element
            .map(|element| self.notation.monomial(&self.partition.monomials[element]))
    }

    fn lines(&self, node: &Node, margin: &str, text: &mut String) -> Result<()> {
        work::spend(100)?;
        text.extend(
            self.monomial(node)
                .map(|u| format!(" {} {u}", self.style.pick("->", "→", "->"))),
        );
        text.push('\n');
        let children = self.children(node);
        let [branch, last, stem] = if self.style == Style::Unicode {
            ["├─ ", "└─ ", "│  "]
        } else {
            ["|- ", "`- ", "|  "]
        };
        for (i, (label, child)) in children.iter().enumerate() {
            let is_last = i + 1 == children.len();
            text.extend([margin, if is_last { last } else { branch }, label]);
            self.lines(
                child,
                &format!("{margin}{}", if is_last { "   " } else { stem }),
                text,
            )?;
        }
        Ok(())
    }

    /// Draws a subtree to the right of `left`, and returns where its root lies.
    fn draw(
        &self,
        canvas: &mut Canvas,
        node: &Node,
        label: &str,
        left: &mut f64,
        y: f64,
    ) -> Result<Point> {
        work::spend(100)?;
        let monomial = self.monomial(node);
        let half = 4.0
            * label
                .chars()
                .count()
                .max(monomial.as_ref().map_or(0, |u| u.chars().count())) as f64
            + 8.0;
        let children = self
            .children(node)
            .into_iter()
            .map(|(label, child)| self.draw(canvas, child, &label, left, y + 76.0));
        let children = children.collect::<Result<Vec<_>>>()?;
        let x = children
            .first()
            .zip(children.last())
            .map_or(*left + half, |(first, last)| (first.0 + last.0) / 2.0);
        *left = left.max(x + half + 14.0);
        let bottom = y + if monomial.is_some() { 32.0 } else { 12.0 };
        children
            .iter()
            .for_each(|child| canvas.line((x, bottom), (child.0, child.1 - 12.0), "#666", 1.2));
        canvas.rectangle(
            (x - half, y - 12.0),
            (x + half, bottom),
            PALETTE[0],
            if monomial.is_some() { 0.15 } else { 0.0 },
            "#444",
        );
        canvas.text((x, y), label, true, "black");
        monomial
            .iter()
            .for_each(|u| canvas.text((x, y + 20.0), u, true, PALETTE[0]));
        Ok((x, y))
    }
}

pub(super) fn text(partition: &Partition, view: View) -> Result<String> {
    let mut text = "Janet tree".to_string();
    Drawing::new(partition, view.style).lines(tree(partition)?.root(), "", &mut text)?;
    if let Some((cut, _)) = text.match_indices('\n').nth(80).filter(|_| view.abridges) {
        text.replace_range(cut + 1.., "# abridged: `print ans` shows it whole\n");
    }
    Ok(text)
}

pub(super) fn svg(partition: &Partition) -> Result<String> {
    let mut canvas = Canvas::default();
    Drawing::new(partition, Style::Unicode).draw(
        &mut canvas,
        tree(partition)?.root(),
        "root",
        &mut 0.0,
        0.0,
    )?;
    Ok(canvas.finish())
}
