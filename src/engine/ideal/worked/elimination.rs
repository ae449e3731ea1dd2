//! The Elimination Theorem, and the operations that come down to it.

use super::board::{Board, HELPER_LETTERS, lex_ring, ranked_names, variables};
use crate::engine::basis::plan;
use crate::engine::basis::stated::Derivation;
use crate::engine::ideal::Ideal;
use crate::engine::polynomial::carry::all_carried_to;
use crate::engine::polynomial::divide::{distinct_nonzero, without_zeros};
use crate::engine::polynomial::event;
use crate::engine::polynomial::worked::{EliminationStep, Inversion, Operation};
use crate::engine::{Order, Polynomial, Result, Ring, work};

/// The work that a basis may take for the sake of the working alone. Lex is the order that a course
/// eliminates in, but on large input it can cost far more than a block order.
const EXERCISE_BUDGET: u64 = 4_000_000;

impl Board<'_> {
    /// Eliminates the variables at these places.
    pub(crate) fn eliminate(&self, ideal: &Ideal, places: &[usize]) -> Result<()> {
        self.begin(Operation::Eliminate, &[ideal])?;
        let ring = ideal.ring();
        let is_removed = |name: &String| places.iter().any(|&x| ring.variables()[x] == *name);
        let (removed, rest): (Vec<_>, Vec<_>) =
            ranked_names(ring).into_iter().partition(is_removed);
        let lex = lex_ring(ring, &[&removed[..], &rest[..]].concat())?;
        let generators = all_carried_to(ideal.generators(), &lex)?;
        let larger = self.eliminating_ring(&lex, &generators, removed.len())?;
        event::tell(EliminationStep::Order {
            variables: variables(&larger, 0..removed.len()),
            ring: larger.clone(),
        })?;
        let basis = self.basis(&larger, &generators, Derivation::IfShort)?;
        let kept = keep(&basis, &larger, removed.len(), ring)?;
        self.answer(ring, kept)
    }

    /// Intersects two or more ideals, from the left.
    pub(crate) fn intersect(&self, first: &Ideal, others: &[Ideal]) -> Result<()> {
        let ideals: Vec<&Ideal> = [first].into_iter().chain(others).collect();
        self.begin(Operation::Intersect, &ideals)?;
        let parts = ideals.iter().map(|ideal| ideal.generators().to_vec());
        self.answer_with_intersection(first.ring(), parts.collect())
    }

    /// I : J is the intersection of (I ∩ ⟨g⟩)/g over the generators g of J.
    pub(crate) fn quotient(&self, ideal: &Ideal, other: &Ideal) -> Result<()> {
        self.begin(Operation::Quotient, &[ideal, other])?;
        let mut parts = Vec::new();
        for g in split(other)? {
            let principal = [g.clone()];
            let mut quotients = Vec::new();
            for f in self.intersection(ideal.ring(), ideal.generators(), &principal)? {
                quotients.push(f.divided_by_factor(&g)?);
            }
            event::tell(EliminationStep::DividedOut {
                ideal: ideal.generators().to_vec(),
                divisor: g,
                quotients: quotients.clone(),
            })?;
            parts.push(quotients);
        }
        self.answer_from_parts(ideal.ring(), parts)
    }

    /// The saturation by g is what is left of I + ⟨1 − t·g⟩ when t is eliminated. That by J is the
    /// intersection of those by its generators.
    pub(crate) fn saturate(&self, ideal: &Ideal, other: &Ideal) -> Result<()> {
        self.begin(Operation::Saturate, &[ideal, other])?;
        let larger = self.with_helper(ideal.ring())?;
        let mut parts = Vec::new();
        for g in split(other)? {
            let generators = invert(Inversion::Saturation, ideal, &g, &larger)?;
            parts.push(self.without_helper(&larger, &generators, ideal.ring())?);
        }
        self.answer_from_parts(ideal.ring(), parts)
    }

    /// Rabinowitsch's trick: f is in the radical exactly when I + ⟨1 − t·f⟩ is the whole ring.
    pub(crate) fn in_radical(&self, f: &Polynomial, ideal: &Ideal) -> Result<()> {
        self.begin(Operation::InRadical, &[ideal])?;
        let larger = self.with_helper(ideal.ring())?;
        let larger = larger.with_order(Order::degrevlex())?;
        let generators = invert(Inversion::Radical, ideal, f, &larger)?;
        let basis = self.basis(&larger, &generators, Derivation::IfShort)?;
        event::tell(EliminationStep::InRadical {
            polynomial: f.clone(),
            holds: basis.iter().any(Polynomial::is_constant),
        })
    }

    /// Generators of the intersection, by eliminating t from t·first + (1 − t)·second.
    pub(super) fn intersection(
        &self,
        ring: &Ring,
        first: &[Polynomial],
        second: &[Polynomial],
    ) -> Result<Vec<Polynomial>> {
        let larger = self.with_helper(ring)?;
        let t = Polynomial::variable(&larger, 0);
        let one_minus_t = Polynomial::one(&larger).sub(&t)?;
        let mut generators = Vec::new();
        for (ideal, factor) in [(first, &t), (second, &one_minus_t)] {
            for f in without_zeros(ideal) {
                generators.push(f.carried_to(&larger)?.mul(factor)?);
            }
        }
        event::tell(EliminationStep::Intersection {
            ideals: [first.to_vec(), second.to_vec()],
            helper: t,
            generators: generators.clone(),
        })?;
        self.without_helper(&larger, &generators, ring)
    }

    /// The lex ring with a new variable before all the others.
    fn with_helper(&self, ring: &Ring) -> Result<Ring> {
        let mut names = ranked_names(ring);
        names.insert(0, self.free_name(HELPER_LETTERS));
        lex_ring(ring, &names)
    }

    /// Eliminates the first variable of `lex`, which leaves generators in `ring`.
    fn without_helper(
        &self,
        lex: &Ring,
        generators: &[Polynomial],
        ring: &Ring,
    ) -> Result<Vec<Polynomial>> {
        let larger = self.eliminating_ring(lex, generators, 1)?;
        let basis = self.basis(&larger, generators, Derivation::Never)?;
        keep(&basis, &larger, 1, ring)
    }

    /// A ring whose order eliminates the first `count` variables: `lex` itself if the basis there
    /// is quick to find, and otherwise one with two blocks under degrevlex.
    fn eliminating_ring(
        &self,
        lex: &Ring,
        generators: &[Polynomial],
        count: usize,
    ) -> Result<Ring> {
        if self.quick_basis(lex, generators)?.is_some() {
            return Ok(lex.clone());
        }
        let (removed, rest) = lex.variables().split_at(count);
        if removed.is_empty() || rest.is_empty() {
            return lex.with_order(Order::degrevlex());
        }
        let blocks = [removed, rest].map(|names| Order::degrevlex().over(names));
        lex.with_order(Order::block(blocks))
    }

    fn quick_basis(
        &self,
        ring: &Ring,
        generators: &[Polynomial],
    ) -> Result<Option<Vec<Polynomial>>> {
        let compute = || plan::reduced_basis(ring, generators, self.options.proof());
        let run = work::within_budget(EXERCISE_BUDGET, compute)?;
        Ok(run.map(|run| run.elements.into_unqualified()))
    }

    /// Ends a quotient or a saturation, from those by the single generators.
    fn answer_from_parts(&self, ring: &Ring, parts: Vec<Vec<Polynomial>>) -> Result<()> {
        let mut distinct = Vec::new();
        for part in &parts {
            if !distinct.contains(part) {
                distinct.push(part.clone());
            }
        }
        if parts.len() > 1 {
            event::tell(EliminationStep::Parts(distinct.clone()))?;
        }
        self.answer_with_intersection(ring, distinct)
    }

    /// Ends with the intersection of the parts. That of none is the whole ring.
    fn answer_with_intersection(&self, ring: &Ring, parts: Vec<Vec<Polynomial>>) -> Result<()> {
        let mut parts = parts.into_iter();
        let mut common = parts.next().unwrap_or_else(|| vec![Polynomial::one(ring)]);
        for part in parts {
            common = self.intersection(ring, &common, &part)?;
        }
        self.answer(ring, common)
    }

    fn answer(&self, ring: &Ring, generators: Vec<Polynomial>) -> Result<()> {
        event::tell(EliminationStep::Answer {
            reduced: self.quick_basis(ring, &generators)?,
            generators,
        })
    }
}

/// The elements of a basis in `larger` that are free of its first `count` variables, in `ring`.
fn keep(basis: &[Polynomial], larger: &Ring, count: usize, ring: &Ring) -> Result<Vec<Polynomial>> {
    let mut elements = Vec::new();
    let mut generators = Vec::new();
    for (element, g) in basis.iter().enumerate() {
        if g.degrees()[..count].iter().all(|&degree| degree == 0) {
            elements.push(element);
            generators.push(g.carried_to(ring)?);
        }
    }
    event::tell(EliminationStep::Kept {
        variables: variables(larger, 0..count),
        elements,
        generators: generators.clone(),
    })?;
    Ok(generators)
}

/// The generators that are taken one at a time.
fn split(ideal: &Ideal) -> Result<Vec<Polynomial>> {
    let generators = distinct_nonzero(ideal.generators());
    event::tell(EliminationStep::Split(generators.clone()))?;
    Ok(generators)
}

/// The generators of ideal + ⟨1 − t·f⟩, where t is the first variable of `larger`.
fn invert(
    purpose: Inversion,
    ideal: &Ideal,
    f: &Polynomial,
    larger: &Ring,
) -> Result<Vec<Polynomial>> {
    let t = Polynomial::variable(larger, 0);
    let mut generators = all_carried_to(&without_zeros(ideal.generators()), larger)?;
    generators.push(Polynomial::one(larger).sub(&t.mul(&f.carried_to(larger)?)?)?);
    event::tell(EliminationStep::Inverse {
        purpose,
        ideal: ideal.generators().to_vec(),
        inverted: f.clone(),
        helper: t,
        generators: generators.clone(),
    })?;
    Ok(generators)
}
