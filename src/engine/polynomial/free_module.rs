//! Free modules, whose monomials carry a position.
//!
//! A vector is stored as one [`Polynomial`] in a *ring of vectors*. A monomial there has the
//! exponents of the variables, and then a few *slots* that tell its position:
//!
//! | Slots | Hold |
//! |---|---|
//! | the first | one more than the position's degree shift, so that degrees count the shift |
//! | the others | each digit of the position's number, and that digit's complement |
//!
//! So one monomial divides another only if both have the same position, and no two are coprime. A
//! quotient has empty slots, and stands for a scalar. Division, reducers and matrices then serve
//! modules as they are. Only whatever forms pairs has to ask [`Ring::have_one_position`].

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::field::{Field, with_field};
use super::monomial;
use super::order::OrderBlock;
use super::representation::Terms;
use crate::engine::{Error, Exponents, Monomial, Polynomial, Result, Ring, limits};

/// The base of a position's digits. Small exponents keep packed monomials short, and divisibility
/// masks can tell them apart.
const BASE: usize = 16;

/// How terms in different positions compare. Of two that tie otherwise, the first position wins.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum PositionOrder {
    /// By the ring's order. If that goes by a degree, the shifts count towards it.
    TermFirst,
    PositionFirst,
    /// By the ring's order, after each term is multiplied by the monomial of its position.
    Schreyer(Vec<Monomial>),
    /// So many positions come before all others. The scalars must be under degrevlex.
    Eliminating(usize),
}

/// What a ring of vectors knows besides its monomials.
#[derive(Clone)]
pub(crate) struct FreeModule {
    scalars: Ring,
    layout: Arc<Layout>,
}

struct Layout {
    order: PositionOrder,
    shifts: Vec<u32>,
    /// By position, the monomial of its basis vector.
    units: Vec<Monomial>,
    slots: Range<usize>,
    /// The position that each content of the slots stands for.
    positions: FxHashMap<Monomial, usize>,
}

impl FreeModule {
    /// The ring of vectors over `scalars` that has a position for each shift. Under a Schreyer
    /// order, the shifts must be the degrees of its monomials.
    pub(crate) fn ring(scalars: &Ring, shifts: Vec<u32>, order: PositionOrder) -> Result<Ring> {
        if shifts.is_empty() {
            return Err(Error::undefined("a vector needs at least one entry"));
        }
        let n = scalars.arity();
        let units = units(n, &shifts, &order)?;
        let slots = n..units[0].len();
        let codes = units.iter().map(|unit| unit[n..].into());
        let blocks = blocks(scalars, slots.clone(), &order);
        let layout = Layout {
            positions: codes.zip(0..).collect(),
            order,
            shifts,
            units,
            slots: slots.clone(),
        };
        let free = Self {
            scalars: scalars.clone(),
            layout: Arc::new(layout),
        };
        scalars.of_vectors(slots.len(), blocks, free)
    }

    /// The ring of vectors of one rank, with term over position and no shifts.
    pub(crate) fn standard(scalars: &Ring, rank: usize) -> Result<Ring> {
        if rank > limits::ELEMENTS {
            return Err(Error::Limit(format!(
                "a vector has a limit of {} entries",
                limits::ELEMENTS
            )));
        }
        Self::ring(scalars, vec![0; rank], PositionOrder::TermFirst)
    }

    pub(super) fn with_field(&self, field: Field) -> Result<Self> {
        Ok(Self {
            scalars: self.scalars.with_field(field)?,
            layout: self.layout.clone(),
        })
    }

    pub(crate) fn scalars(&self) -> &Ring {
        &self.scalars
    }

    pub(crate) fn order(&self) -> &PositionOrder {
        &self.layout.order
    }

    /// The monomial of each basis vector.
    pub(crate) fn units(&self) -> &[Monomial] {
        &self.layout.units
    }

    /// `None` for a scalar.
    pub(crate) fn position(&self, monomial: &[u32]) -> Option<usize> {
        let slots = self.layout.slots.clone();
        self.layout.positions.get(&monomial[slots]).copied()
    }

    /// The monomial without its basis vector.
    pub(crate) fn scalar_part(&self, monomial: &[u32]) -> Monomial {
        let own = &monomial[..self.scalars.arity()];
        match self.position(monomial) {
            Some(position) => own.divided_by(&self.layout.units[position]),
            None => own.into(),
        }
    }
}

impl PartialEq for FreeModule {
    fn eq(&self, other: &Self) -> bool {
        self.scalars == other.scalars
            && self.layout.order == other.layout.order
            && self.layout.shifts == other.layout.shifts
    }
}

/// The monomial of each basis vector, after `n` variables.
fn units(n: usize, shifts: &[u32], order: &PositionOrder) -> Result<Vec<Monomial>> {
    let last = shifts.len() - 1;
    let digits = last.checked_ilog(BASE).map_or(0, |log| log + 1);
    let top_digit = last.min(BASE - 1);
    let mut units = Vec::with_capacity(shifts.len());
    for (position, &shift) in shifts.iter().enumerate() {
        let mut unit = monomial::one(n);
        if let PositionOrder::Schreyer(leads) = order {
            unit.clone_from(&leads[position]);
            unit.push(1);
        } else {
            unit.push(monomial::exponent(u64::from(shift) + 1)?);
        }
        if let PositionOrder::Eliminating(count) = *order {
            unit.extend([position < count, position >= count].map(u32::from));
        }
        for place in (0..digits).rev() {
            let digit = position / BASE.pow(place) % BASE;
            unit.extend([(top_digit - digit) as u32, digit as u32]);
        }
        units.push(unit);
    }
    Ok(units)
}

/// The order on monomials with these slots.
fn blocks(scalars: &Ring, slots: Range<usize>, order: &PositionOrder) -> Vec<OrderBlock> {
    let by_position = OrderBlock::Lex(slots.clone().skip(1).collect());
    let mut blocks = scalars.comparator().blocks().to_vec();
    let shifted = |weights: &[(usize, i32)]| {
        let slots = slots.clone().map(|slot| (slot, 1));
        OrderBlock::Weight(weights.iter().copied().chain(slots).collect())
    };
    match order {
        PositionOrder::PositionFirst => blocks.insert(0, by_position),
        PositionOrder::TermFirst | PositionOrder::Schreyer(_) => {
            match &blocks[0] {
                OrderBlock::Weight(weights) if scalars.comparator().grading().is_some() => {
                    blocks[0] = shifted(weights);
                }
                OrderBlock::Weight(_) | OrderBlock::Lex(_) | OrderBlock::RevLex(_) => {}
            }
            blocks.push(by_position);
        }
        PositionOrder::Eliminating(_) => {
            let variables = 0..scalars.arity();
            blocks = vec![
                OrderBlock::degree_in([slots.start + 1]),
                OrderBlock::degree_in(0..slots.end),
                OrderBlock::degree_in(variables.clone()),
                by_position,
                OrderBlock::RevLex(variables.collect()),
            ];
        }
    }
    blocks
}

/// An ordinary ring answers these as the free module of rank 1 over itself.
impl Ring {
    pub(crate) fn is_of_vectors(&self) -> bool {
        self.free_module().is_some()
    }

    /// The ring of the entries of a vector.
    pub(crate) fn scalars(&self) -> &Ring {
        self.free_module().map_or(self, FreeModule::scalars)
    }

    /// The degree of each basis vector.
    pub(crate) fn shifts(&self) -> &[u32] {
        self.free_module().map_or(&[0], |free| &free.layout.shifts)
    }

    pub(crate) fn rank(&self) -> usize {
        self.shifts().len()
    }

    pub(crate) fn position_order(&self) -> &PositionOrder {
        self.free_module()
            .map_or(&PositionOrder::TermFirst, FreeModule::order)
    }

    /// What the multiples of some elements are called.
    pub(crate) fn submodule_noun(&self) -> &'static str {
        if self.is_of_vectors() {
            "module"
        } else {
            "ideal"
        }
    }

    /// Refuses a vector with so many entries, unless that is the rank.
    pub(crate) fn check_length(&self, length: usize) -> Result<()> {
        if length == self.rank() {
            return Ok(());
        }
        Err(Error::Undefined(format!(
            "a vector of length {length} does not fit with vectors of length {}",
            self.rank()
        )))
    }

    /// Where a monomial tells its position.
    pub(crate) fn slots(&self) -> Range<usize> {
        self.free_module()
            .map_or(0..0, |free| free.layout.slots.clone())
    }

    /// Whether two monomials have a common multiple.
    pub(crate) fn have_one_position(&self, a: &[u32], b: &[u32]) -> bool {
        a[self.slots()] == b[self.slots()]
    }

    /// How far the sum of a monomial's exponents passes its shifted degree.
    pub(crate) fn degree_excess(&self) -> u64 {
        self.free_module().map_or(0, |free| {
            free.units()[0].degree() - u64::from(self.shifts()[0])
        })
    }

    /// The position of a vector's monomial, and the rest of it.
    pub(crate) fn split(&self, monomial: &[u32]) -> (usize, Monomial) {
        match self.free_module() {
            Some(free) => (
                free.position(monomial).unwrap_or(0),
                free.scalar_part(monomial),
            ),
            None => (0, monomial.into()),
        }
    }

    /// A monomial of the scalars, in a position.
    pub(crate) fn in_position(&self, position: usize, scalar: &[u32]) -> Result<Monomial> {
        let mut monomial = self.padded(scalar);
        if let Some(free) = self.free_module() {
            monomial = monomial.times(&self.padded(&free.units()[position]))?;
        }
        Ok(monomial)
    }

    /// A monomial of the scalars, as one of this ring that has no position.
    pub(crate) fn padded(&self, scalar: &[u32]) -> Monomial {
        let mut monomial = Monomial::from_slice(scalar);
        monomial.resize(self.arity(), 0);
        monomial
    }

    /// For each position, the monomials that have it, without it.
    pub(crate) fn by_position(&self, monomials: &[Monomial]) -> Vec<Vec<Monomial>> {
        let mut groups = vec![Vec::new(); self.rank()];
        for monomial in monomials {
            let (position, scalar) = self.split(monomial);
            groups[position].push(scalar);
        }
        groups
    }

    /// What sets a ring of vectors apart from its scalars, in words.
    pub(crate) fn module_description(&self) -> String {
        let mut text = format!("rank {}", self.rank());
        if self.shifts().iter().any(|&shift| shift > 0) {
            text += &format!(", shifts {:?}", self.shifts());
        }
        text + match self.position_order() {
            PositionOrder::TermFirst => ", term over position",
            PositionOrder::PositionFirst => ", position over term",
            PositionOrder::Schreyer(_) => ", Schreyer order",
            PositionOrder::Eliminating(_) => ", elimination order",
        }
    }

    /// The same vectors over any ring that their entries can be carried to.
    pub(crate) fn carried_over(&self, scalars: &Ring) -> Result<Ring> {
        if self.scalars() == scalars {
            return Ok(self.clone());
        }
        let PositionOrder::Schreyer(leads) = self.position_order() else {
            return self.over(scalars);
        };
        let source = self.scalars().with_field(scalars.field().clone())?;
        let mut carried = Vec::new();
        let mut shifts = Vec::new();
        for lead in leads {
            let image = Polynomial::from_monomial(&source, lead).carried_to(scalars)?;
            shifts.push(monomial::exponent(image.leading_monomial().degree())?);
            carried.push(image.leading_monomial().into());
        }
        FreeModule::ring(scalars, shifts, PositionOrder::Schreyer(carried))
    }

    /// The same vectors over other scalars, which have as many variables.
    pub(crate) fn over(&self, scalars: &Ring) -> Result<Ring> {
        match self.free_module() {
            Some(free) => FreeModule::ring(scalars, self.shifts().to_vec(), free.order().clone()),
            None => Ok(scalars.clone()),
        }
    }
}

impl Polynomial {
    /// The vector of `ring` with these entries, one for each position. They may come from any ring
    /// with the field and the variables of its scalars.
    pub(crate) fn from_entries(ring: &Ring, entries: &[Polynomial]) -> Result<Self> {
        debug_assert_eq!(entries.len(), ring.rank());
        with_field!(ring.field(), |k| {
            let mut terms = Terms::new(ring, k);
            for (position, entry) in entries.iter().enumerate() {
                for (m, c) in entry.monomials().zip(entry.elements(k)) {
                    terms.push(&ring.in_position(position, m)?, c.to_owned());
                }
            }
            terms.sum()
        })
    }

    /// The entries of a vector.
    pub(crate) fn entries(&self) -> Vec<Polynomial> {
        let ring = self.ring();
        if !ring.is_of_vectors() {
            return vec![self.clone()];
        }
        let mut entries = vec![Self::zero(ring.scalars()); ring.rank()];
        with_field!(ring.field(), |k| {
            let mut gathered = FxHashMap::default();
            for (m, c) in self.monomials().zip(self.elements(k)) {
                let (position, scalar) = ring.split(m);
                let fresh = || Terms::new(ring.scalars(), k);
                let terms = gathered.entry(position).or_insert_with(fresh);
                terms.push(&scalar, c.to_owned());
            }
            for (position, terms) in gathered {
                entries[position] = terms.in_order();
            }
        });
        entries
    }

    /// Whether this is a nonzero vector, and not a scalar.
    pub(crate) fn has_position(&self) -> bool {
        let free = self.ring().free_module().filter(|_| !self.is_zero());
        free.is_some_and(|free| free.position(self.leading_monomial()).is_some())
    }

    /// A polynomial that has no position, in the ring of the scalars.
    pub(crate) fn as_scalar(&self) -> Self {
        debug_assert!(!self.has_position());
        self.entries().swap_remove(0)
    }

    /// The same vector in a ring of the same rank, field and variables.
    pub(crate) fn reordered(&self, target: &Ring) -> Result<Self> {
        if self.ring() == target {
            return Ok(self.clone());
        }
        self.try_map_monomials(target, |m| {
            let (position, scalar) = self.ring().split(m);
            target.in_position(position, &scalar).map(Some)
        })
    }

    /// The degree of a vector with its shifts, as a shift for a position that stands for it.
    pub(crate) fn degree_as_shift(&self) -> u32 {
        let excess = self.ring().degree_excess();
        let degree = self.degree().map_or(0, |degree| degree - excess);
        degree.min(u64::from(limits::EXPONENT - 1)) as u32
    }
}

/// Each vector in `target`, as by [`Polynomial::reordered`].
pub(crate) fn all_reordered(vectors: &[Polynomial], target: &Ring) -> Result<Vec<Polynomial>> {
    vectors.iter().map(|f| f.reordered(target)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each order against its definition, and divisibility, in ranks of one to three digits.
    #[test]
    fn monomials_compare_and_divide_as_the_definitions_say() -> Result<()> {
        let scalars: Ring = "QQ[x, y, z]".parse().unwrap();
        let mut random = fastrand::Rng::with_seed(19);
        for rank in [1, 2, 16, 17, 300] {
            let mut draw = || Monomial::from_iter((0..3).map(|_| random.u32(..3)));
            let leads: Vec<Monomial> = (0..rank).map(|_| draw()).collect();
            let shifts: Vec<u32> = leads.iter().map(|m| m.degree() as u32).collect();
            let ring = |shifts: &[u32], order| FreeModule::ring(&scalars, shifts.to_vec(), order);
            let top = ring(&vec![0; rank], PositionOrder::TermFirst)?;
            let shifted = ring(&shifts, PositionOrder::TermFirst)?;
            let pot = ring(&shifts, PositionOrder::PositionFirst)?;
            let schreyer = ring(&shifts, PositionOrder::Schreyer(leads.clone()))?;
            for _ in 0..500 {
                let [a, b] = [0; 2].map(|_| Monomial::from_iter((0..3).map(|_| random.u32(..3))));
                let i = random.usize(..rank);
                let j = [i, random.usize(..rank)][random.usize(..2)];
                let by_term = scalars.compare(&a, &b);
                let by_image = scalars.compare(&a.times(&leads[i])?, &b.times(&leads[j])?);
                let by_degree =
                    (a.degree() + leads[i].degree()).cmp(&(b.degree() + leads[j].degree()));
                let by_revlex = b.iter().rev().cmp(a.iter().rev());
                for (ring, expected) in [
                    (&top, by_term.then(j.cmp(&i))),
                    (&shifted, by_degree.then(by_revlex).then(j.cmp(&i))),
                    (&pot, j.cmp(&i).then(by_term)),
                    (&schreyer, by_image.then(j.cmp(&i))),
                ] {
                    let left = ring.in_position(i, &a)?;
                    let right = ring.in_position(j, &b)?;
                    assert_eq!(ring.compare(&left, &right), expected);
                    assert_eq!(left.divides(&right), i == j && a.divides(&b));
                    assert_eq!(ring.split(&left), (i, a.clone()));
                }
            }
        }
        Ok(())
    }
}
