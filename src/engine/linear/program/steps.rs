//! The steps of a program, and the rows and columns that they name.

/// The coefficients of some polynomials, modulo one prime.
pub(crate) type Lists = Vec<Vec<i32>>;

/// A list of coefficients: an input, or what a step left.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Row(pub(super) u32);

/// A list of columns.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Pattern(pub(super) u32);

/// A row that is laid out in columns.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Placed(pub(super) u32);

#[derive(Clone, Copy)]
pub(super) struct Placement {
    pub(super) row: Row,
    /// The row lies in the last columns of this.
    pub(super) pattern: Pattern,
    /// The column of a further entry 1.
    pub(super) lead: Option<u32>,
}

pub(super) struct Step {
    pub(super) load: Placed,
    /// Each clears the column of its lead.
    pub(super) pivots: Vec<Placed>,
    /// Columns that are touched, and must come out as zero.
    pub(super) vanishing: Vec<u32>,
    /// The column that the result is divided by.
    pub(super) divisor: Option<u32>,
    /// The columns of the result.
    pub(super) kept: Pattern,
    /// The entries in the result, which takes the last columns of `kept`.
    pub(super) length: usize,
    pub(super) result: Row,
    /// The rows that no later step reads.
    pub(super) last_uses: Vec<Row>,
}

/// The first rows are the inputs.
#[derive(Default)]
pub(crate) struct Program {
    pub(super) patterns: Vec<Vec<u32>>,
    pub(super) placements: Vec<Placement>,
    /// By row.
    pub(super) lengths: Vec<usize>,
    pub(super) steps: Vec<Step>,
    pub(super) outputs: Vec<Row>,
    pub(super) width: usize,
}

impl Program {
    pub(super) fn columns(&self, pattern: Pattern, length: usize) -> &[u32] {
        let columns = &self.patterns[pattern.0 as usize];
        &columns[columns.len() - length..]
    }

    pub(super) fn placement(&self, placed: Placed) -> Placement {
        self.placements[placed.0 as usize]
    }

    pub(super) fn length(&self, row: Row) -> usize {
        self.lengths[row.0 as usize]
    }

    fn sources<'a>(&'a self, step: &'a Step) -> impl Iterator<Item = Placement> + 'a {
        let placed = std::iter::once(&step.load).chain(&step.pivots);
        placed.map(|&placed| self.placement(placed))
    }

    /// Drops the steps that no output depends on, and notes where each row is last used.
    pub(super) fn prune(&mut self) {
        let mut is_needed = vec![false; self.lengths.len()];
        let mut is_pattern_needed = vec![false; self.patterns.len()];
        for row in &self.outputs {
            is_needed[row.0 as usize] = true;
        }
        for mut step in std::mem::take(&mut self.steps).into_iter().rev() {
            if !is_needed[step.result.0 as usize] {
                continue;
            }
            let mut last_uses = Vec::new();
            is_pattern_needed[step.kept.0 as usize] = true;
            for source in self.sources(&step) {
                is_pattern_needed[source.pattern.0 as usize] = true;
                if !std::mem::replace(&mut is_needed[source.row.0 as usize], true) {
                    last_uses.push(source.row);
                }
            }
            step.last_uses = last_uses;
            self.steps.push(step);
        }
        self.steps.reverse();
        for (pattern, is_needed) in self.patterns.iter_mut().zip(is_pattern_needed) {
            if !is_needed {
                *pattern = Vec::new();
            }
        }
    }

    /// The most coefficients that a run holds at one time, with two for each column.
    pub(crate) fn most_coefficients(&self) -> usize {
        let mut held = 0usize;
        let mut most = 0;
        for step in &self.steps {
            held += step.length;
            most = most.max(held);
            let freed = step.last_uses.iter().map(|&row| self.length(row));
            held = held.saturating_sub(freed.sum());
        }
        most + 2 * self.width
    }
}
