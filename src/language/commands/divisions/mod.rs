//! Divisions, their partitions, and involutive bases.

mod bases;
mod constructors;
mod partitions;

pub(super) use self::partitions::{division_for, partition_of, partition_to_draw};
use super::declaration::Command;

pub(super) const COMMANDS: &[Command] = &[
    bases::JANET,
    bases::JANET_LIKE,
    bases::POMMARET,
    bases::THOMAS,
    bases::INVOLUTIVE,
    partitions::PARTITION,
    partitions::MULTIPLICATIVE,
    partitions::NONMULTIPLICATIVE,
    partitions::DIVISOR,
    partitions::COMPLETE,
    partitions::TREE,
    partitions::STAIRCASE,
    constructors::JANET,
    constructors::JANET_LIKE,
    constructors::THOMAS,
    constructors::POMMARET,
    constructors::DIVISION_I,
    constructors::INDUCED,
    constructors::ESSENTIAL,
    constructors::DIVISION,
    constructors::CLOSURE,
];
