//! Tables of multiplicative and nonmultiplicative variables.

use super::Page;
use super::describe::monomials;
use crate::engine::basis::Basis;
use crate::engine::division::Division;
use crate::engine::division::partition::Partition;
use crate::engine::polynomial::carry::leading_monomials;
use crate::language::syntax::Outcome;
use crate::language::value::{Phrase, Table, Value, phrase};

impl Page<'_> {
    pub(super) fn involutive_basis(&mut self, basis: &Basis, division: &Division) -> Outcome<()> {
        let ring = basis.ring();
        let partition = Partition::new(ring, division, leading_monomials(basis.elements()))?;
        let mut table = Table::new([
            if ring.is_of_vectors() {
                "vector"
            } else {
                "polynomial"
            },
            "leading monomial",
            "multiplicative",
            "nonmultiplicative",
        ]);
        for (i, f) in basis.elements().iter().enumerate() {
            table.rows.push(vec![
                f.into(),
                Value::monomial(ring, f.leading_monomial()).into(),
                monomials(ring, &partition.multiplicative(i)),
                monomials(ring, &partition.nonmultiplicative[i]),
            ]);
        }
        self.table(&table)
    }

    pub(super) fn partitions(&mut self, partitions: &[Partition]) -> Outcome<()> {
        match partitions {
            [] => Ok(()),
            [only] => {
                self.remark(&phrase!["partition: ", name(only)])?;
                self.table(&one_partition(only))
            }
            several => {
                self.remark(&"multiplicative; nonmultiplicative".into())?;
                self.table(&side_by_side(several))
            }
        }
    }
}

fn one_partition(partition: &Partition) -> Table {
    let mut table = Table::new(["monomial", "multiplicative", "nonmultiplicative"]);
    for (element, u) in partition.monomials.iter().enumerate() {
        let mut row = vec![Value::monomial(&partition.ring, u).into()];
        row.extend(cone(partition, element));
        table.rows.push(row);
    }
    table
}

/// Several partitions of one set, with a column for each.
fn side_by_side(partitions: &[Partition]) -> Table {
    let first = &partitions[0];
    let mut table = Table::new(["monomial"]);
    table.header.extend(partitions.iter().map(name));
    for (element, u) in first.monomials.iter().enumerate() {
        let mut row = vec![Value::monomial(&first.ring, u).into()];
        for partition in partitions {
            row.push(Phrase::join(cone(partition, element), "; "));
        }
        table.rows.push(row);
    }
    table
}

fn name(partition: &Partition) -> Phrase {
    match &partition.division {
        Some(division) => Phrase::literal(division),
        None => Phrase::literal("by hand"),
    }
}

/// What is multiplicative for an element, and what is not.
fn cone(partition: &Partition, element: usize) -> [Phrase; 2] {
    [
        monomials(&partition.ring, &partition.generators(element)),
        monomials(&partition.ring, &partition.nonmultiplicative[element]),
    ]
}
