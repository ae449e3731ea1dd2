//! Tests of the `gbs` program and the library from the outside. They are one binary, since each
//! would take seconds to link. Those in `peers` need other programs, and run with `--ignored`.

mod architecture;
mod candour;
mod cases;
mod command_line;
mod components;
mod conditions;
mod docs;
mod errors;
mod exact_solutions;
mod exercises;
mod extensions;
mod factoring;
mod foreign_peers;
mod foreign_scripts;
mod formats;
mod gcds;
mod grammar;
mod implicit;
mod large;
mod latex;
mod lattices;
mod library;
mod marking;
mod matrices;
mod modules;
mod notation;
mod parameters;
mod pasted;
mod peers;
#[cfg(unix)]
mod platform;
#[cfg(unix)]
mod prompt;
mod properties;
mod quotient_rings;
mod released;
mod resolutions;
mod round_trips;
mod routes;
mod scripts;
mod seniority;
mod sheets;
mod solving;
mod staircase;
mod support;
#[cfg(unix)]
mod terminals;
mod twin;
mod varieties;
mod worked;
mod working;
