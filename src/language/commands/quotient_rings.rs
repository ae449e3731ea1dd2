//! Commands on the quotient ring R/I.

use super::declaration::{Command, typed};
use crate::engine::ideal::{Ideal, MultiplicationTable};
use crate::language::eval::arguments::Context;
use crate::language::syntax::Outcome;
use crate::language::value::{Block, Phrase, Table, Value};

pub(super) const MULTIPLICATION_TABLE: Command =
    Command::new("multiplication_table", "I", typed!(multiplication_table))
        .summary(
            "How the standard monomials multiply in R/I, if they are finitely many: `.monomials` \
             (rising) and `.products` (a matrix of normal forms).",
        )
        .example("multiplication_table(<x^2 - y, y^2 - 2>)");

fn multiplication_table(context: &mut Context, ideal: Ideal) -> Outcome<Value> {
    let table = context.compute(|options| ideal.multiplication_table(options))?;
    let monomials = Value::flat_list(table.monomials().iter().cloned());
    let rows = table.products().iter().cloned().map(Value::flat_list);
    let products = Value::list(rows.collect())?;
    let fields = vec![("monomials", monomials), ("products", products)];
    Ok(Value::record(fields, vec![summary(&table)])?)
}

fn summary(table: &MultiplicationTable) -> Block {
    if table.monomials().is_empty() {
        return Block::Line("the ideal is the whole ring, so the quotient ring is zero".into());
    }
    let mut header = vec![Phrase::from("·")];
    header.extend(table.monomials().iter().map(Phrase::from));
    let mut shown = Table::new(header);
    for (monomial, products) in table.monomials().iter().zip(table.products()) {
        let mut row = vec![Phrase::from(monomial)];
        row.extend(products.iter().map(Phrase::from));
        shown.rows.push(row);
    }
    Block::Table(shown)
}
