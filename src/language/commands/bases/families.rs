//! The standard families of ideals, on which methods are compared.

use crate::engine::ideal::{Ideal, families};
use crate::engine::{Polynomial, Result, Ring};
use crate::language::commands::declaration::{Command, typed};
use crate::language::eval::arguments::Context;
use crate::language::syntax::Outcome;
use crate::language::value::Value;

pub(super) const CYCLIC: Command = Command::new("cyclic", "", typed!(cyclic))
    .summary("The cyclic n-roots ideal in the ring's variables.")
    .example("ring QQ[a, b, c]\ncyclic()");

fn cyclic(context: &mut Context) -> Outcome<Value> {
    in_current_ring(context, families::cyclic)
}

pub(super) const KATSURA: Command = Command::new("katsura", "", typed!(katsura))
    .summary("Katsura's ideal in the ring's variables.")
    .example("ring QQ[a, b, c]\nkatsura()");

fn katsura(context: &mut Context) -> Outcome<Value> {
    in_current_ring(context, families::katsura)
}

pub(super) const ECO: Command = Command::new("eco", "", typed!(eco))
    .summary("Morgan's economics ideal in the ring's variables.")
    .example("ring QQ[a, b, c]\neco()");

fn eco(context: &mut Context) -> Outcome<Value> {
    in_current_ring(context, families::eco)
}

pub(super) const NOON: Command = Command::new("noon", "", typed!(noon))
    .summary("Noonburg's ideal in the ring's variables.")
    .example("ring QQ[a, b]\nnoon()");

fn noon(context: &mut Context) -> Outcome<Value> {
    in_current_ring(context, families::noon)
}

pub(super) const REIMER: Command = Command::new("reimer", "", typed!(reimer))
    .summary("Reimer's ideal in the ring's variables.")
    .example("ring QQ[a, b]\nreimer()");

fn reimer(context: &mut Context) -> Outcome<Value> {
    in_current_ring(context, families::reimer)
}

fn in_current_ring(
    context: &mut Context,
    generators: fn(&Ring) -> Result<Vec<Polynomial>>,
) -> Outcome<Value> {
    let ring = context.ring()?;
    Ok(Ideal::new(&ring, generators(&ring)?)?.into())
}
