//! The leading terms of a resolution.
//!
//! Level 0 has an element for each position, and level 1 one for each element of the basis. An
//! element's syzygy leads with a monomial times its *parent*, one level below. Elements with one
//! parent are siblings. The children of an element come from its pairs with earlier siblings.

use std::cmp::Reverse;
use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::engine::division::Division;
use crate::engine::division::cones::Cones;
use crate::engine::polynomial::monomial;
use crate::engine::polynomial::table::{Id, MonomialTable};
use crate::engine::{Error, Exponents, Monomial, Polynomial, Result, Ring, limits, work};

/// Which resolution a frame belongs to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scheme {
    /// Schreyer's, with siblings sorted as in his proof of the syzygy theorem. Each level loses a
    /// variable, so there are no more maps than variables.
    Schreyer,
    /// Schreyer's, with siblings sorted by degree first. That often gives fewer elements.
    ByDegree,
    /// Janet's, from a Janet basis. An element has a child for each nonmultiplicative variable.
    Janet,
}

pub(crate) struct Element {
    pub(super) parent: u32,
    /// The monomial that its syzygy leads with.
    pub(super) lead: Id,
    pub(crate) degree: u64,
}

/// The children of an element.
#[derive(Clone, Default)]
pub(super) struct Family {
    /// Their places in the next level.
    pub(super) members: Range<u32>,
    /// The [`support_bits`] of all their leading monomials.
    pub(super) support: u64,
}

#[derive(Default)]
pub(crate) struct Level {
    pub(crate) elements: Vec<Element>,
    /// By element.
    pub(super) families: Vec<Family>,
}

pub(crate) struct Frame {
    /// The ring of the basis.
    pub(super) ring: Ring,
    pub(super) monomials: MonomialTable,
    /// The last has no children.
    pub(crate) levels: Vec<Level>,
    /// For each element of level 1, its place in the basis.
    pub(crate) places: Vec<usize>,
}

/// A bit for each variable that occurs. Past 64 variables, several share a bit.
pub(super) fn support_bits(monomial: &[u32]) -> u64 {
    monomial.support().fold(0, |bits, x| bits | 1 << (x % 64))
}

impl Frame {
    /// The frame of a basis whose leading monomials differ. For Janet's scheme it must be a Janet
    /// basis, and otherwise a minimal Gröbner basis.
    pub(crate) fn new(ring: &Ring, basis: &[Polynomial], scheme: Scheme) -> Result<Self> {
        let mut builder = Builder {
            scalars: ring.scalars(),
            scheme,
            monomials: MonomialTable::new(ring.scalars().arity()),
            known: FxHashMap::default(),
            size: 0,
        };
        let one = builder
            .monomials
            .intern(&monomial::one(ring.scalars().arity()))?;
        let root = |&shift: &u32| Element {
            parent: 0,
            lead: one,
            degree: shift.into(),
        };
        let mut level = Level::default();
        level.elements.extend(ring.shifts().iter().map(root));
        let (mut next, places) = builder.first_level(ring, basis, &mut level)?;
        let mut levels = Vec::new();
        while !next.elements.is_empty() {
            let after = builder.next_level(&level, &mut next)?;
            levels.push(level);
            level = next;
            next = after;
        }
        levels.push(level);
        Ok(Self {
            ring: ring.clone(),
            monomials: builder.monomials,
            levels,
            places,
        })
    }

    /// The smaller of Schreyer's two frames.
    pub(crate) fn smallest(ring: &Ring, basis: &[Polynomial]) -> Result<Self> {
        let first = Self::new(ring, basis, Scheme::Schreyer)?;
        let second = Self::new(ring, basis, Scheme::ByDegree)?;
        Ok(std::cmp::min_by_key(first, second, Self::size))
    }

    /// Gives the positions these degrees, and all their descendants those that follow.
    pub(crate) fn shift(&mut self, shifts: &[u32]) {
        let mut degrees: Vec<u64> = shifts.iter().map(|&shift| shift.into()).collect();
        for (number, level) in self.levels.iter_mut().enumerate() {
            for (place, element) in level.elements.iter_mut().enumerate() {
                let parent = if number == 0 {
                    place
                } else {
                    element.parent as usize
                };
                element.degree = degrees[parent] + self.monomials.get(element.lead).degree();
            }
            degrees = level.elements.iter().map(|own| own.degree).collect();
        }
    }

    /// The number of elements in all levels.
    pub(crate) fn size(&self) -> usize {
        self.levels.iter().map(|level| level.elements.len()).sum()
    }
}

/// The leading monomials of one element's children.
struct Leads {
    /// Each with its degree.
    monomials: Vec<(Id, u64)>,
    support: u64,
}

struct Builder<'a> {
    scalars: &'a Ring,
    scheme: Scheme,
    monomials: MonomialTable,
    /// The children of each sibling, by the siblings' monomials. Most families recur many times.
    known: FxHashMap<Vec<Id>, Rc<[Leads]>>,
    size: usize,
}

impl Builder<'_> {
    /// Level 1, and the place in the basis of each of its elements.
    fn first_level(
        &mut self,
        ring: &Ring,
        basis: &[Polynomial],
        roots: &mut Level,
    ) -> Result<(Level, Vec<usize>)> {
        let mut groups = vec![Vec::new(); ring.rank()];
        for (place, g) in basis.iter().enumerate() {
            let (position, lead) = ring.split(g.leading_monomial());
            groups[position].push((lead, place));
        }
        let mut level = Level::default();
        let mut places = Vec::new();
        for mut group in groups {
            group.sort_by_cached_key(|(lead, _)| self.sorting_key(lead));
            places.extend(group.iter().map(|&(_, place)| place));
            let leads = self.leads(group.into_iter().map(|(lead, _)| lead).collect())?;
            self.add_family(roots, &leads, &mut level)?;
        }
        Ok((level, places))
    }

    /// The children of `level`, whose parents are in `below`.
    fn next_level(&mut self, below: &Level, level: &mut Level) -> Result<Level> {
        let mut next = Level::default();
        for family in &below.families {
            let members = family.members.clone();
            let siblings = members.map(|member| level.elements[member as usize].lead);
            for leads in self.children(siblings.collect())?.iter() {
                self.add_family(level, leads, &mut next)?;
            }
        }
        Ok(next)
    }

    /// Gives children to the first element of `level` that has no family yet.
    fn add_family(&mut self, level: &mut Level, leads: &Leads, next: &mut Level) -> Result<()> {
        work::spend(10 + 5 * leads.monomials.len())?;
        self.size += leads.monomials.len();
        if self.size > limits::SYZYGIES {
            return Err(Error::Limit(format!(
                "the resolution is past the limit of {} syzygies",
                limits::SYZYGIES
            )));
        }
        let parent = level.families.len();
        let start = next.elements.len() as u32;
        for &(lead, degree) in &leads.monomials {
            next.elements.push(Element {
                parent: parent as u32,
                lead,
                degree: level.elements[parent].degree + degree,
            });
        }
        level.families.push(Family {
            members: start..next.elements.len() as u32,
            support: leads.support,
        });
        Ok(())
    }

    fn children(&mut self, siblings: Vec<Id>) -> Result<Rc<[Leads]>> {
        if let Some(known) = self.known.get(&siblings) {
            return Ok(known.clone());
        }
        let monomial = |&id: &Id| Monomial::from_slice(&self.monomials.get(id));
        let monomials: Vec<Monomial> = siblings.iter().map(monomial).collect();
        let cones = (self.scheme == Scheme::Janet)
            .then(|| Cones::new(self.scalars, &Division::janet(), &monomials))
            .transpose()?;
        let mut children = Vec::new();
        for (place, own) in monomials.iter().enumerate() {
            let mut leads = match &cones {
                Some(cones) => cones.nonmultiplicative(place),
                None => colon(&monomials[..place], own)?,
            };
            leads.sort_by_cached_key(|lead| self.sorting_key(lead));
            children.push(self.leads(leads)?);
        }
        Ok(self
            .known
            .entry(siblings)
            .or_insert(children.into())
            .clone())
    }

    fn leads(&mut self, monomials: Vec<Monomial>) -> Result<Leads> {
        let mut leads = Leads {
            monomials: Vec::with_capacity(monomials.len()),
            support: 0,
        };
        for monomial in monomials {
            let id = self.monomials.intern(&monomial)?;
            leads.monomials.push((id, monomial.degree()));
            leads.support |= support_bits(&monomial);
        }
        Ok(leads)
    }

    /// Siblings rise by this key. A term is divided by the first sibling that fits. In Janet's
    /// scheme that is the greatest under lex, which is the term's Janet divisor.
    fn sorting_key(&self, lead: &[u32]) -> (u64, Monomial, Reverse<Monomial>) {
        let sequence = self.scalars.comparator().sequence().iter();
        let exponents = sequence.map(|&x| lead[x]);
        match self.scheme {
            Scheme::Schreyer => (0, exponents.rev().collect(), Reverse::default()),
            Scheme::ByDegree => (lead.degree(), exponents.rev().collect(), Reverse::default()),
            Scheme::Janet => (0, Monomial::new(), Reverse(exponents.collect())),
        }
    }
}

/// The minimal generators of ⟨earlier⟩ : own.
fn colon(earlier: &[Monomial], own: &[u32]) -> Result<Vec<Monomial>> {
    work::spend(earlier.len() * (4 + 2 * own.len()))?;
    // Most quotients are multiples of one that is a variable, and need never be formed.
    let mut ceiling = vec![u32::MAX; own.len()];
    let mut generators = Vec::new();
    let excess = |(a, b): (&u32, &u32)| u64::from(a.saturating_sub(*b));
    for other in earlier {
        if other.iter().zip(own).map(excess).sum::<u64>() == 1 {
            let variable = other.colon(own);
            for x in variable.support() {
                ceiling[x] = own[x];
            }
            generators.push(variable);
        }
    }
    let remaining = earlier.iter().filter(|other| other.divides(&ceiling));
    generators.extend(remaining.map(|other| other.colon(own)));
    monomial::minimal_generators(generators)
}
