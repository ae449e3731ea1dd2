//! Division, normal forms and Gröbner bases.

mod families;
mod groebner;
mod reduction;
mod statistics;

use super::declaration::Command;

pub(super) const COMMANDS: &[Command] = &[
    groebner::GB,
    groebner::REDUCED,
    groebner::MINIMAL,
    reduction::SPOLY,
    reduction::DIVIDE,
    reduction::NF,
    reduction::AUTOREDUCE,
    reduction::LIFT,
    statistics::STATS,
    statistics::COMPARE,
    families::CYCLIC,
    families::KATSURA,
    families::ECO,
    families::NOON,
    families::REIMER,
];
