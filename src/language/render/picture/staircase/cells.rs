//! What a staircase shows, however it is drawn.

use crate::engine::division::partition::Partition;
use crate::engine::polynomial::notation::Notation;
use crate::engine::{Error, Exponents, Result, work};

/// The largest exponents in two and in three variables. A picture has a cell for every monomial in
/// its box, so these bound its size.
const LARGEST_IN_PLANE: u32 = 200;
const LARGEST_IN_SPACE: u32 = 30;

/// The work that is counted for comparing a cell with one element.
const COMPARISON_COST: usize = 10;

const LETTERS: usize = 26;

/// Where a monomial lies.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Cell {
    /// Outside the ideal.
    Standard,
    /// It is this element.
    Vertex(usize),
    /// In the cone of this element, and in no other.
    Cone(usize),
    /// In several cones.
    Shared,
    /// In the ideal, but in no cone.
    Uncovered,
}

impl Cell {
    pub(super) fn at(partition: &Partition, w: &[u32]) -> Result<Self> {
        work::spend(COMPARISON_COST * partition.len())?;
        if let Some(element) = partition.monomials.iter().position(|u| u[..] == *w) {
            return Ok(Self::Vertex(element));
        }
        let mut owners = partition.divisors(w);
        Ok(match (owners.next(), owners.next()) {
            (Some(_), Some(_)) => Self::Shared,
            (Some(element), None) => Self::Cone(element),
            _ if partition.monomials.iter().any(|u| u.divides(w)) => Self::Uncovered,
            _ => Self::Standard,
        })
    }
}

/// How many exponents of each variable are shown. They reach past the last corner, so that the
/// reader sees how the cones go on.
pub(crate) fn extent(partition: &Partition) -> Result<Vec<u32>> {
    let n = partition.ring.arity();
    let (limit, past_corner) = match n {
        2 => (LARGEST_IN_PLANE, 2),
        3 => (LARGEST_IN_SPACE, 1),
        _ => {
            return Err(Error::Undefined(format!(
                "a staircase is drawn in two or three variables, and this ring has {n}"
            )));
        }
    };
    let mut extent = Vec::new();
    for x in 0..n {
        let highest = partition.monomials.iter().map(|u| u[x]).max().unwrap_or(0);
        if highest > limit {
            return Err(Error::Limit(format!(
                "a staircase in {n} variables has a limit of {limit} on its exponents"
            )));
        }
        extent.push(highest + 1 + past_corner);
    }
    Ok(extent)
}

/// A to Z, then A2 to Z2, and so on.
pub(super) fn label(element: usize) -> String {
    let letter = char::from(b'A' + (element % LETTERS) as u8);
    match element / LETTERS {
        0 => letter.into(),
        round => format!("{letter}{}", round + 1),
    }
}

/// What the legend says beside an element's label.
pub(super) fn legend(partition: &Partition, notation: &Notation, element: usize) -> String {
    let u = notation.monomial(&partition.monomials[element]);
    let variables = partition.multiplicative(element);
    if variables.is_empty() {
        return format!("{u}, multiplicative: none");
    }
    let names: Vec<String> = variables.iter().map(|x| notation.monomial(x)).collect();
    format!("{u}, multiplicative: {}", names.join(", "))
}

pub(super) fn title(partition: &Partition) -> String {
    match &partition.division {
        Some(division) => format!("staircase with the cones of {division}"),
        None => "staircase".into(),
    }
}
