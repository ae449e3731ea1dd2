//! What a staircase shows, however it is drawn.

use crate::engine::division::partition::Partition;
use crate::engine::polynomial::notation::{Notation, Style};
use crate::engine::{Error, Exponents, Monomial, Result, work};
use crate::language::render::picture::canvas::formula;
use crate::language::value::phrase::counted;

/// The largest exponents in two and in three variables. A picture has a cell for every monomial in
/// its box, so these bound its size.
const LARGEST_IN_PLANE: u32 = 200;
const LARGEST_IN_SPACE: u32 = 30;

/// The work that is counted for comparing a cell with one element.
const COMPARISON_COST: usize = 10;

const LETTERS: usize = 26;

/// A key lists up to this many standard monomials, and only counts more.
const LISTED_STANDARD: usize = 30;

pub(super) const PLAIN_TITLE: &str = "staircase of a monomial ideal";

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Cones {
    Shown,
    Hidden,
    /// They hold the standard monomials, so a cell in none of them is in the ideal.
    Standard,
}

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
    pub(super) fn is_in_cone(self) -> bool {
        !matches!(self, Self::Standard | Self::Uncovered)
    }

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
pub(super) fn legend(
    partition: &Partition,
    notation: &Notation,
    style: Style,
    element: usize,
) -> String {
    let spelt = |u: &Monomial| formula(&notation.monomial(u), style);
    let u = spelt(&partition.monomials[element]);
    let variables = partition.multiplicative(element);
    if variables.is_empty() {
        return format!("{u}, multiplicative: none");
    }
    let names: Vec<String> = variables.iter().map(spelt).collect();
    format!("{u}, multiplicative: {}", names.join(", "))
}

pub(super) fn title(partition: &Partition, cones: Cones) -> String {
    match (cones, &partition.division) {
        (Cones::Hidden, _) => PLAIN_TITLE.into(),
        (Cones::Standard, _) => "staircase with the cones of the standard monomials".into(),
        (Cones::Shown, Some(division)) => format!("staircase with the cones of {division}"),
        (Cones::Shown, None) => "staircase".into(),
    }
}

/// Whether a power of each variable is in the ideal.
pub(super) fn has_finitely_many_standard(partition: &Partition) -> bool {
    let is_power_of = |u: &Monomial, x: usize| u.support().all(|other| other == x);
    (0..partition.ring.arity()).all(|x| partition.monomials.iter().any(|u| is_power_of(u, x)))
}

/// The monomials outside the ideal, rising, unless they are infinitely many.
pub(crate) fn standard_monomials(partition: &Partition) -> Result<Option<Vec<Monomial>>> {
    if !has_finitely_many_standard(partition) {
        return Ok(None);
    }
    let extent = extent(partition)?;
    let mut standard = Vec::new();
    for x in 0..extent[0] {
        for y in 0..extent[1] {
            for z in 0..extent.get(2).copied().unwrap_or(1) {
                let w = &[x, y, z][..extent.len()];
                if Cell::at(partition, w)? == Cell::Standard {
                    standard.push(Monomial::from(w));
                }
            }
        }
    }
    standard.sort_by(|u, v| partition.ring.compare(u, v));
    Ok(Some(standard))
}

/// What the plain staircase says of its generators, in pieces between which a line may end.
pub(super) fn generators_key(
    partition: &Partition,
    notation: &Notation,
    style: Style,
) -> Vec<String> {
    if partition.monomials.is_empty() {
        return vec!["no generators: the zero ideal".into()];
    }
    listing("minimal generator", &partition.monomials, notation, style)
}

/// As [`generators_key`], for the standard monomials.
pub(super) fn standard_key(
    partition: &Partition,
    notation: &Notation,
    style: Style,
) -> Result<Vec<String>> {
    const NOUN: &str = "standard monomial";
    Ok(match standard_monomials(partition)? {
        None => vec![format!("infinitely many {NOUN}s")],
        Some(standard) if standard.is_empty() => vec![format!("no {NOUN}s: the whole ring")],
        Some(standard) if standard.len() > LISTED_STANDARD => vec![counted(standard.len(), NOUN)],
        Some(standard) => listing(NOUN, &standard, notation, style),
    })
}

fn listing(noun: &str, monomials: &[Monomial], notation: &Notation, style: Style) -> Vec<String> {
    let mut words = vec![counted(monomials.len(), noun) + ":"];
    for (i, u) in monomials.iter().enumerate() {
        let comma = if i + 1 < monomials.len() { "," } else { "" };
        words.push(formula(&notation.monomial(u), style) + comma);
    }
    words
}
