//! Elimination, and the operations that come down to it.

use std::slice;

use super::bases::Ideal;
use super::options::Options;
use crate::engine::basis::plan;
use crate::engine::lattice::grading::positive_grading;
use crate::engine::polynomial::carry::all_moved_to;
use crate::engine::polynomial::divide::distinct_nonzero;
use crate::engine::polynomial::monomial;
use crate::engine::polynomial::order::OrderBlock;
use crate::engine::{Caveats, Error, Polynomial, Qualified, Result, Ring, work};

/// The work for finding weights that make the generators homogeneous: some tens of milliseconds.
const GRADING_BUDGET: u64 = 20_000_000;

/// A ring with helper variables at its end, in an order that eliminates some variables.
pub(super) struct Elimination<'a> {
    ring: &'a Ring,
    pub(super) larger: Ring,
    removed: Vec<usize>,
}

impl<'a> Elimination<'a> {
    pub(super) fn new(ring: &'a Ring, helpers: usize, removed: Vec<usize>) -> Result<Self> {
        let all = 0..ring.arity() + helpers;
        let blocks = vec![
            OrderBlock::degree_in(removed.iter().copied()),
            OrderBlock::degree_in(all.clone()),
            OrderBlock::RevLex(all.collect()),
        ];
        let larger = ring.helper(helpers, blocks)?;
        Ok(Self {
            ring,
            larger,
            removed,
        })
    }

    /// The elimination of so many new variables.
    pub(super) fn of_helpers(ring: &'a Ring, helpers: usize) -> Result<Self> {
        Self::new(
            ring,
            helpers,
            (ring.arity()..ring.arity() + helpers).collect(),
        )
    }

    /// The ideal that is left of generators in the larger ring.
    pub(super) fn apply(
        &self,
        generators: &[Polynomial],
        options: &Options,
        caveats: &mut Caveats,
    ) -> Result<Ideal> {
        let keep = |mut basis: Vec<Polynomial>| {
            basis.retain(|f| self.removed.iter().all(|&x| f.leading_monomial()[x] == 0));
            Ok(basis)
        };
        let larger = self
            .graded_for(generators)?
            .unwrap_or_else(|| self.larger.clone());
        let generators = all_moved_to(generators, &larger)?;
        let run = plan::reduced_basis_then(&larger, &generators, options.proof(), &keep)?;
        let mut kept = Vec::new();
        for f in run.elements.noted_in(caveats) {
            kept.push(caveats.monic(&f.moved_to(self.ring)?)?);
        }
        Ideal::new(self.ring, kept)
    }

    /// The larger ring under an order that first goes by weights, if the generators are homogeneous
    /// under some. All terms of a form tie there, so that order eliminates just as well, and the
    /// basis can grow degree by degree. Equal weights are left to the planner.
    fn graded_for(&self, generators: &[Polynomial]) -> Result<Option<Ring>> {
        // Another order could bring other conditions on parameters.
        let has_parameters = self.ring.field().parameter_ring().is_some();
        if has_parameters || generators.iter().all(Polynomial::is_homogeneous) {
            return Ok(None);
        }
        let search = || positive_grading(generators, self.larger.arity());
        let Some(weights) = work::attempt(GRADING_BUDGET, search)?.flatten() else {
            return Ok(None);
        };
        let blocks = vec![
            OrderBlock::Weight(weights.into_iter().enumerate().collect()),
            OrderBlock::degree_in(self.removed.iter().copied()),
            OrderBlock::RevLex((0..self.larger.arity()).collect()),
        ];
        self.larger.helper(0, blocks).map(Some)
    }
}

impl Ideal {
    /// The polynomials of the ideal that are free of the named variables, in the same ring.
    ///
    /// ```
    /// use gbshell::{Ideal, Options, Ring};
    /// let ring: Ring = "QQ[t, x, y]".parse()?;
    /// let curve = Ideal::new(&ring, ring.polynomials("x - t^2, y - t^3")?)?;
    /// let (cusp, _) = curve.eliminate(["t"], &Options::default())?.into_parts();
    /// assert_eq!(cusp.generators(), ring.polynomials("x^3 - y^2")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn eliminate<S: AsRef<str>>(
        &self,
        variables: impl IntoIterator<Item = S>,
        options: &Options,
    ) -> Result<Qualified<Self>> {
        let mut removed = Vec::new();
        for name in variables {
            let name = name.as_ref();
            let unknown = || Error::undefined(format!("`{name}` is not a variable of the ring"));
            removed.push(self.ring().position(name).ok_or_else(unknown)?);
        }
        options.qualified(|caveats| {
            let elimination = Elimination::new(self.ring(), 0, removed)?;
            let generators = self.generators_in(&elimination.larger, options, caveats)?;
            elimination
                .apply(&generators, options, caveats)?
                .presented(options, caveats)
        })
    }

    /// The intersection, by eliminating t from t·I + (1 − t)·J.
    pub fn intersect(&self, other: &Self, options: &Options) -> Result<Qualified<Self>> {
        self.ring().check_same(other.ring())?;
        options.qualified(|caveats| {
            self.intersection(other, options, caveats)?
                .presented(options, caveats)
        })
    }

    /// Its generators are the reduced basis in degrevlex, since no weights make t − 1 homogeneous.
    pub(super) fn intersection(
        &self,
        other: &Self,
        options: &Options,
        caveats: &mut Caveats,
    ) -> Result<Self> {
        let elimination = Elimination::of_helpers(self.ring(), 1)?;
        let larger = &elimination.larger;
        let t = Polynomial::variable(larger, self.ring().arity());
        let t_minus_one = t.sub(&Polynomial::one(larger))?;
        let mut generators = Vec::new();
        for (ideal, factor) in [(self, t), (other, t_minus_one)] {
            for f in ideal.generators_in(larger, options, caveats)? {
                generators.push(f.mul(&factor)?);
            }
        }
        elimination.apply(&generators, options, caveats)
    }

    /// The ideal quotient I : J, which is the intersection of I : g over the generators g of J.
    pub fn quotient(&self, other: &Self, options: &Options) -> Result<Qualified<Self>> {
        self.ring().check_same(other.ring())?;
        options.qualified(|caveats| {
            let mut result: Option<Self> = None;
            for g in distinct_nonzero(other.generators()) {
                let part = self.quotient_by(&g, options, caveats)?;
                result = Some(match result {
                    Some(earlier) => earlier.intersection(&part, options, caveats)?,
                    None => part,
                });
            }
            let Some(result) = result else {
                return Self::whole_ring(self.ring());
            };
            let basis = result.graded_basis(options)?.noted_in(caveats);
            Self::new(self.ring(), all_moved_to(basis.elements(), self.ring())?)?
                .presented(options, caveats)
        })
    }

    /// I : g is (I ∩ ⟨g⟩)/g.
    pub(super) fn quotient_by(
        &self,
        g: &Polynomial,
        options: &Options,
        caveats: &mut Caveats,
    ) -> Result<Self> {
        caveats.assume_leading_term(g)?;
        let principal = Self::new(self.ring(), [g.clone()])?;
        let multiples = self.intersection(&principal, options, caveats)?;
        let quotients = multiples
            .generators()
            .iter()
            .map(|f| f.divided_by_factor(g));
        Self::new(self.ring(), quotients.collect::<Result<Vec<_>>>()?)
    }

    /// The saturation: the union of the quotients by all powers of `other`.
    pub fn saturate(&self, other: &Self, options: &Options) -> Result<Qualified<Self>> {
        self.ring().check_same(other.ring())?;
        options.qualified(|caveats| {
            let inverted = distinct_nonzero(other.generators());
            // With parameters, one elimination brings fewer conditions than several do.
            let has_parameters = self.ring().field().parameter_ring().is_some();
            let saturation = match inverted.split_first() {
                Some((first, others)) if !has_parameters => {
                    self.saturation_one_by_one(first, others, options, caveats)?
                }
                _ => self.saturation_at_once(&inverted, options, caveats)?,
            };
            saturation.presented(options, caveats)
        })
    }

    /// The saturation by an ideal is the intersection of those by its generators. Mostly these
    /// agree, so an intersection is formed only where it is needed.
    fn saturation_one_by_one(
        &self,
        first: &Polynomial,
        others: &[Polynomial],
        options: &Options,
        caveats: &mut Caveats,
    ) -> Result<Self> {
        let mut result = self.saturation_at_once(slice::from_ref(first), options, caveats)?;
        for g in others {
            let part = self.saturation_at_once(slice::from_ref(g), options, caveats)?;
            let outside = part.first_non_member(result.generators(), options)?;
            if outside.noted_in(caveats).is_some() {
                result = result.intersection(&part, options, caveats)?;
            }
        }
        Ok(result)
    }

    /// The saturation by the ideal of the gᵢ, by eliminating the tᵢ from I + ⟨1 − Σ tᵢ·gᵢ⟩.
    fn saturation_at_once(
        &self,
        inverted: &[Polynomial],
        options: &Options,
        caveats: &mut Caveats,
    ) -> Result<Self> {
        let elimination = Elimination::of_helpers(self.ring(), inverted.len())?;
        let mut generators = self.generators_in(&elimination.larger, options, caveats)?;
        generators.push(inverse_relation(&elimination.larger, inverted)?);
        elimination.apply(&generators, options, caveats)
    }

    /// Whether some power of `f` is in the ideal. By Rabinowitsch's trick, that is so exactly when
    /// I + ⟨1 − t·f⟩ is the whole ring.
    pub fn radical_contains(&self, f: &Polynomial, options: &Options) -> Result<Qualified<bool>> {
        self.ring().check_same(f.ring())?;
        options.qualified(|caveats| {
            let larger = self.ring().graded_helper(1)?;
            let mut generators = self.generators_in(&larger, options, caveats)?;
            generators.push(inverse_relation(&larger, slice::from_ref(f))?);
            let constants = |mut basis: Vec<Polynomial>| {
                basis.retain(Polynomial::is_constant);
                Ok(basis)
            };
            let run = plan::reduced_basis_then(&larger, &generators, options.proof(), &constants)?;
            Ok(!run.elements.noted_in(caveats).is_empty())
        })
    }

    /// The homogenisation of the ideal, not just of its generators, by a variable that does not
    /// occur.
    pub(crate) fn homogenize(&self, variable: usize, options: &Options) -> Result<Qualified<Self>> {
        self.graded_basis(options)?.and_then(|basis, caveats| {
            let mut forms = Vec::new();
            for f in all_moved_to(basis.elements(), self.ring())? {
                forms.push(f.homogenized(self.ring(), variable)?);
            }
            Self::new(self.ring(), forms)?.presented(options, caveats)
        })
    }

    /// The kernel of the map that sends each variable of `ring` to one of `images`, which share a
    /// ring of their own.
    pub(crate) fn kernel(
        ring: &Ring,
        images: &[Polynomial],
        options: &Options,
    ) -> Result<Qualified<Self>> {
        let source = images.first().map_or(ring, Polynomial::ring);
        let elimination = Elimination::of_helpers(ring, source.arity())?;
        let larger = &elimination.larger;
        let source = source.with_field(ring.field().clone())?;
        let in_helpers = |m: &[u32]| {
            let mut shifted = monomial::one(ring.arity());
            shifted.extend_from_slice(m);
            Ok(Some(shifted))
        };
        let mut relations = Vec::new();
        for (x, image) in images.iter().enumerate() {
            let image = image
                .carried_to(&source)?
                .try_map_monomials(larger, in_helpers)?;
            relations.push(Polynomial::variable(larger, x).sub(&image)?);
        }
        options.qualified(|caveats| {
            elimination
                .apply(&relations, options, caveats)?
                .presented(options, caveats)
        })
    }

    /// Generators in a helper ring. A lex basis is first taken back to low degrees, unless that
    /// could add conditions on parameters.
    pub(super) fn generators_in(
        &self,
        larger: &Ring,
        options: &Options,
        caveats: &mut Caveats,
    ) -> Result<Vec<Polynomial>> {
        let has_parameters = self.ring().field().parameter_ring().is_some();
        if has_parameters || !plan::is_triangular(self.generators())? {
            return all_moved_to(self.generators(), larger);
        }
        let graded = self.graded_basis(options)?.noted_in(caveats);
        all_moved_to(graded.elements(), larger)
    }
}

/// 1 − Σ tᵢ·gᵢ, where the tᵢ are the last variables of `larger`.
pub(super) fn inverse_relation(larger: &Ring, inverted: &[Polynomial]) -> Result<Polynomial> {
    let mut relation = Polynomial::one(larger);
    for (t, g) in (larger.arity() - inverted.len()..).zip(inverted) {
        let product = g.moved_to(larger)?.mul(&Polynomial::variable(larger, t))?;
        relation = relation.sub(&product)?;
    }
    Ok(relation)
}
