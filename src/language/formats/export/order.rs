//! Monomial orders in the two forms that other programs take: by name, or as a matrix.

use crate::engine::Ring;
use crate::engine::linear::RowSpan;
use crate::engine::polynomial::order::{Comparator, OrderBlock, OrderKind};

/// An order that every target but msolve has a name for.
#[derive(Clone, Copy)]
pub(super) enum NamedOrder {
    Lex,
    DegLex,
    DegRevLex,
}

impl NamedOrder {
    pub(super) fn of(ring: &Ring) -> Option<Self> {
        // The names take the variables in the order of their declaration.
        if ring.order().sequence.is_some() {
            return None;
        }
        match ring.order().kind {
            OrderKind::Lex => Some(Self::Lex),
            OrderKind::DegLex => Some(Self::DegLex),
            OrderKind::DegRevLex => Some(Self::DegRevLex),
            _ => None,
        }
    }
}

/// The order as rows of weights, without those that can never break a tie.
pub(crate) fn weight_rows(order: &Comparator) -> Vec<Vec<i32>> {
    let mut rows = Vec::new();
    let mut span = RowSpan::default();
    let mut add = |weights: &[(usize, i32)]| {
        let mut row = vec![0; order.sequence().len()];
        for &(x, weight) in weights {
            row[x] = weight;
        }
        if span.extend(&row) {
            rows.push(row);
        }
    };
    for block in order.blocks() {
        match block {
            OrderBlock::Weight(weights) => add(weights),
            OrderBlock::Lex(variables) => {
                for &x in variables {
                    add(&[(x, 1)]);
                }
            }
            OrderBlock::RevLex(variables) => {
                for &x in variables.iter().rev() {
                    add(&[(x, -1)]);
                }
            }
        }
    }
    rows
}
