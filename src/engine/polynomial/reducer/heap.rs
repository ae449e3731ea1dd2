//! A binary heap of monomials, greatest first.
//!
//! Most comparisons are settled by the sort keys. A tie needs a look into the table of monomials,
//! which the standard heap has no way to take, so the two operations are written out.

use std::cmp::Ordering;

use crate::engine::polynomial::table::Id;

#[derive(Clone, Copy)]
struct Entry {
    key: u128,
    id: Id,
}

impl Entry {
    #[inline]
    fn is_less(self, other: Self, tie: &impl Fn(Id, Id) -> Ordering) -> bool {
        if self.key == other.key {
            tie(self.id, other.id).is_lt()
        } else {
            self.key < other.key
        }
    }
}

#[derive(Default)]
pub(super) struct MonomialHeap(Vec<Entry>);

impl MonomialHeap {
    /// The ids, in no order.
    pub(super) fn ids(&self) -> impl Iterator<Item = Id> {
        self.0.iter().map(|entry| entry.id)
    }

    pub(super) fn clear(&mut self) {
        self.0.clear();
    }

    /// It is kept out of line, since most turns of the loop that calls it do not.
    #[inline(never)]
    pub(super) fn push(&mut self, key: u128, id: Id, tie: impl Fn(Id, Id) -> Ordering) {
        let entry = Entry { key, id };
        self.0.push(entry);
        self.sift_up(self.0.len() - 1, entry, &tie);
    }

    pub(super) fn pop(&mut self, tie: impl Fn(Id, Id) -> Ordering) -> Option<Id> {
        let last = self.0.pop()?;
        let Some(&top) = self.0.first() else {
            return Some(last.id);
        };
        // The last entry is likely to belong near the bottom, so the hole goes all the way down.
        let entries = &mut self.0[..];
        let mut hole = 0;
        while 2 * hole + 1 < entries.len() {
            let left = 2 * hole + 1;
            let right = left + 1;
            let goes_right = right < entries.len() && entries[left].is_less(entries[right], &tie);
            let child = left + usize::from(goes_right);
            entries[hole] = entries[child];
            hole = child;
        }
        self.sift_up(hole, last, &tie);
        Some(top.id)
    }

    fn sift_up(&mut self, mut hole: usize, entry: Entry, tie: &impl Fn(Id, Id) -> Ordering) {
        let entries = &mut self.0[..];
        while hole > 0 {
            let parent = (hole - 1) / 2;
            if !entries[parent].is_less(entry, tie) {
                break;
            }
            entries[hole] = entries[parent];
            hole = parent;
        }
        entries[hole] = entry;
    }
}
