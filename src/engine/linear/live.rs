//! The columns that a sparse row has touched, for visiting them from left to right.

/// The columns that one mark of the upper level stands for.
const BLOCK: usize = 64;

/// The marks that are read at once, as a word.
const GROUP: usize = size_of::<u64>();

/// A set of columns. Marks are whole bytes, so that setting one never waits for the one before.
#[derive(Default)]
pub(crate) struct LiveColumns {
    columns: Vec<u8>,
    /// Set for each block that may have a marked column.
    blocks: Vec<u8>,
}

impl LiveColumns {
    /// Makes room for the columns below `width`.
    pub(crate) fn widen(&mut self, width: usize) {
        let blocks = width.div_ceil(BLOCK).max(self.blocks.len());
        self.columns.resize(blocks * BLOCK, 0);
        self.blocks.resize(blocks.next_multiple_of(GROUP), 0);
    }

    #[inline]
    pub(crate) fn insert_all(&mut self, new: &[u32]) {
        let columns = &mut self.columns[..];
        let blocks = &mut self.blocks[..];
        for &column in new {
            columns[column as usize] = 1;
            blocks[column as usize / BLOCK] = 1;
        }
    }

    /// Removes the leftmost column. None may lie to the left of `from`.
    #[inline]
    pub(crate) fn pop(&mut self, mut from: usize) -> Option<usize> {
        loop {
            let block = from / BLOCK;
            let end = (block + 1).saturating_mul(BLOCK);
            if let Some(column) = first_mark(self.columns.get(..end)?, from) {
                self.columns[column] = 0;
                return Some(column);
            }
            self.blocks[block] = 0;
            from = first_mark(&self.blocks, block)? * BLOCK;
        }
    }
}

/// The place of the first mark, which is not before `from`.
#[inline]
fn first_mark(marks: &[u8], from: usize) -> Option<usize> {
    let (groups, _) = marks.as_chunks::<GROUP>();
    (from / GROUP..groups.len()).find_map(|group| {
        let word = u64::from_le_bytes(groups[group]);
        (word != 0).then(|| group * GROUP + (word.trailing_zeros() / u8::BITS) as usize)
    })
}
