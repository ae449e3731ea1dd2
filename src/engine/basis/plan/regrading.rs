//! The way back from a lex basis to a graded one.

use super::arithmetic::{Arithmetic, EXACT_BUDGET, arithmetic};
use super::reduced::reduced_basis;
use crate::engine::basis::computed::{Basis, Kind};
use crate::engine::basis::conversion::{fglm, quotient};
use crate::engine::basis::modular;
use crate::engine::basis::run::{Algorithm, Counts, Run};
use crate::engine::polynomial::carry::{all_moved_to, leading_monomials};
use crate::engine::polynomial::divide::distinct_nonzero;
use crate::engine::polynomial::monomial::Divisors;
use crate::engine::polynomial::order::OrderBlock;
use crate::engine::polynomial::series::HilbertSeries;
use crate::engine::work;
use crate::engine::{Exponents, Polynomial, Proof, Qualified, Result, Ring};

/// The most standard monomials for which dense FGLM takes a lex basis back to degrevlex. Its memory
/// grows with their square.
const MOST_STANDARD_MONOMIALS: u32 = 4096;

/// A lex basis of lower degree is a fair start for any order.
const LEX_TAIL_DEGREE: u64 = 8;

/// The reduced basis of generators that a user gave. They may be a lex basis from before a change
/// of order, which is taken back by FGLM.
pub(crate) fn basis_of_given(ring: &Ring, generators: &[Polynomial], proof: Proof) -> Result<Run> {
    let Some(lex) = as_lex_basis(ring, generators)? else {
        return reduced_basis(ring, generators, proof);
    };
    let lex_ring = lex[0].ring();
    let own = || {
        Basis::compute(lex_ring, Kind::Reduced, || {
            reduced_basis(lex_ring, &lex, proof)
        })
    };
    regraded_basis(ring, &lex, proof, own)
}

/// The generators under lex, if the ring's order is graded and they look like a basis there: no
/// leading monomial divides another, and some tail has a far higher degree than its leading term.
fn as_lex_basis(ring: &Ring, generators: &[Polynomial]) -> Result<Option<Vec<Polynomial>>> {
    if ring.is_of_vectors() {
        return Ok(None);
    }
    let generators = distinct_nonzero(generators);
    let is_high = |f: &Polynomial| f.degree() >= Some(LEX_TAIL_DEGREE);
    let is_parametric = ring.field().parameter_ring().is_some();
    if ring.comparator().grading().is_none() || is_parametric || !generators.iter().any(is_high) {
        return Ok(None);
    }
    // The polynomial in one variable says which end of the ring was least.
    let Some(least) = generators.iter().find_map(|f| {
        let degrees = f.degrees();
        let mut support = degrees.support();
        support
            .next()
            .filter(|_| support.next().is_none() && is_high(f))
    }) else {
        return Ok(None);
    };
    let mut sequence = ring.comparator().sequence().to_vec();
    if sequence[0] == least {
        sequence.reverse();
    }
    sequence.retain(|&x| x != least);
    sequence.push(least);
    let lex = all_moved_to(
        &generators,
        &ring.helper(0, vec![OrderBlock::Lex(sequence)])?,
    )?;
    let leads: Divisors = lex.iter().map(Polynomial::leading_monomial).collect();
    let is_minimal = leads.iter().all(|m| leads.dividing(m).count() == 1);
    let has_high_tail = |f: &Polynomial| f.degree() >= Some(2 * f.leading_monomial().degree() + 2);
    Ok((is_minimal && lex.iter().any(has_high_tail) && is_triangular(&lex)?).then_some(lex))
}

/// Whether the order is not graded, and the generators' own leading monomials leave few enough
/// standard monomials for FGLM. A lex basis with finitely many solutions is the usual case.
pub(crate) fn is_triangular(generators: &[Polynomial]) -> Result<bool> {
    let generators = distinct_nonzero(generators);
    let Some(ring) = generators.first().map(Polynomial::ring) else {
        return Ok(false);
    };
    if ring.comparator().grading().is_some() || !quotient::is_finite(ring, &generators) {
        return Ok(false);
    }
    let count = || {
        let series = HilbertSeries::new(ring.arity(), leading_monomials(&generators))?;
        Ok(series.dimension_and_degree().1)
    };
    let count = work::within_budget(EXACT_BUDGET, count)?;
    Ok(count.is_some_and(|count| count <= MOST_STANDARD_MONOMIALS.into()))
}

/// The reduced basis in `graded`, which differs from the ring of the generators in its order.
/// `own_basis` gives the reduced basis in theirs.
///
/// A lex basis is a very poor start for another order, since its degrees are so high. FGLM takes it
/// back instead.
pub(crate) fn regraded_basis(
    graded: &Ring,
    generators: &[Polynomial],
    proof: Proof,
    own_basis: impl FnOnce() -> Result<Qualified<Basis>>,
) -> Result<Run> {
    let afresh = || reduced_basis(graded, &all_moved_to(generators, graded)?, proof);
    if !is_triangular(generators)? {
        return afresh();
    }
    if let Some(run) = work::within_budget(EXACT_BUDGET, afresh)? {
        return Ok(run);
    }
    let (own, assumed) = own_basis()?.into_parts();
    let standard = quotient::standard_monomials(own.ring(), own.elements())?;
    let run = match arithmetic(graded, proof) {
        Arithmetic::Modular => {
            modular::repeated(graded, own.elements(), Algorithm::Fglm, &|image| {
                let target = graded.with_field(image.ring.field().clone())?;
                fglm::convert(&image.inputs, &standard, &target)
            })?
        }
        Arithmetic::PrimeField
        | Arithmetic::ExactRational
        | Arithmetic::Extension(_)
        | Arithmetic::Parametric(_) => {
            let elements = fglm::convert(own.elements(), &standard, graded)?;
            Run::new(elements, Algorithm::Fglm, Counts::default())
        }
    };
    run.and_then(|basis, caveats| {
        caveats.include(&assumed);
        Ok(basis)
    })
}
