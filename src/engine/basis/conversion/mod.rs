//! Routes to a basis in an order that is not graded, such as lex or a block order.

pub(super) mod fglm;
pub(crate) mod multiplication;
pub(super) mod points;
pub(crate) mod quotient;
pub(super) mod recorded;
pub(super) mod separation;
pub(crate) mod wiedemann;

use super::method::Strategy;
use super::run::{Algorithm, Run};
use super::teaching::buchberger;
use super::{f4, reduce};
use crate::engine::polynomial::carry::{all_moved_to, leading_monomials};
use crate::engine::polynomial::field::FieldKind;
use crate::engine::polynomial::monomial::Divisors;
use crate::engine::polynomial::order::OrderBlock;
use crate::engine::polynomial::series::HilbertSeries;
use crate::engine::{Exponents, Monomial, Polynomial, Qualified, Result, Ring, work};

/// The work for each term of a basis that reducing its tails by one matrix may take. In lex the
/// matrix can have far more pivots than division would use.
const INTERREDUCTION_WORK_PER_TERM: u64 = 2000;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Route {
    /// The engine, in the ring's own order.
    Direct,
    /// One pair at a time by sugar, which suits input that is nearly a basis already.
    Buchberger,
    /// Degrevlex, then FGLM.
    Fglm,
    /// The same, for a basis that is known not to be in shape position.
    Walk,
    /// Degrevlex, whose homogenisation generates the homogenised ideal; then that ideal, degree by
    /// degree, with its Hilbert series to say how many elements each degree lacks.
    Homogenised,
}

/// Computes a reduced basis in any ring, perhaps with the Hilbert series of homogeneous generators.
/// `None` gives up, as a replay does at a prime that does not fit.
pub(super) type Engine<'a> =
    &'a mut dyn FnMut(&Ring, &[Polynomial], Option<&HilbertSeries>) -> Result<Option<Run>>;

/// The reduced basis by one route. `None` if the route does not apply, or the engine gives up.
pub(super) fn follow(
    route: Route,
    ring: &Ring,
    generators: &[Polynomial],
    engine: Engine<'_>,
) -> Result<Option<Run>> {
    match route {
        Route::Direct => engine(ring, generators, None),
        Route::Buchberger => {
            buchberger::reduced_basis(ring, generators, &Strategy::Sugar).map(Some)
        }
        Route::Fglm => match graded_basis(ring, generators, engine)? {
            Some(graded) => by_fglm(ring, graded),
            None => Ok(None),
        },
        Route::Walk => match graded_basis(ring, generators, engine)? {
            Some(graded) => converted(ring, graded, fglm::convert_by_walk),
            None => Ok(None),
        },
        Route::Homogenised => match graded_basis(ring, generators, engine)? {
            Some(graded) => by_homogenising(ring, graded, engine),
            None => Ok(None),
        },
    }
}

/// The reduced basis in degrevlex, in a helper ring.
pub(super) fn graded_basis(
    ring: &Ring,
    generators: &[Polynomial],
    engine: Engine<'_>,
) -> Result<Option<Run>> {
    let graded = ring.graded_helper(0)?;
    engine(&graded, &all_moved_to(generators, &graded)?, None)
}

/// Whether a basis is that of an ideal with finitely many solutions.
pub(super) fn has_finite_quotient(basis: &Run) -> bool {
    let elements = basis.elements.unqualified();
    elements
        .first()
        .is_some_and(|g| quotient::is_finite(g.ring(), elements))
}

/// The reduced basis in `ring` from that in another order. `None` for infinitely many solutions.
pub(super) fn by_fglm(ring: &Ring, source: Run) -> Result<Option<Run>> {
    converted(ring, source, fglm::convert)
}

/// The route by which FGLM finds this basis soonest at another prime.
pub(super) fn route_by_fglm(basis: &Run) -> Route {
    let elements = basis.elements.unqualified();
    let nonlinear = elements
        .iter()
        .filter(|g| g.leading_monomial().degree() > 1);
    if nonlinear.count() > 1 {
        Route::Walk
    } else {
        Route::Fglm
    }
}

/// One of the functions of [`fglm`].
pub(super) type Convert =
    fn(&[Polynomial], &[Monomial], &Ring) -> Result<Qualified<Vec<Polynomial>>>;

fn converted(ring: &Ring, source: Run, convert: Convert) -> Result<Option<Run>> {
    if !has_finite_quotient(&source) {
        return Ok(None);
    }
    let run = source.and_then(|basis, caveats| {
        let standard = quotient::standard_monomials(basis[0].ring(), &basis)?;
        Ok(convert(&basis, &standard, ring)?.noted_in(caveats))
    })?;
    Ok(Some(run.followed_by(Algorithm::Fglm)))
}

/// The ring with one more variable, which compares total degrees first and then as `ring` does.
/// Setting that variable to 1 turns a basis of a homogeneous ideal there into a basis in `ring`.
pub(super) fn homogenising_ring(ring: &Ring) -> Result<Ring> {
    let mut blocks = vec![OrderBlock::degree_in(0..=ring.arity())];
    blocks.extend_from_slice(ring.comparator().blocks());
    ring.helper(1, blocks)
}

/// The [`homogenising_ring`], and the polynomials homogenised in it.
pub(crate) fn homogenised(
    ring: &Ring,
    polynomials: &[Polynomial],
) -> Result<(Ring, Vec<Polynomial>)> {
    let larger = homogenising_ring(ring)?;
    let forms = polynomials
        .iter()
        .map(|f| f.homogenized(&larger, ring.arity()));
    let forms = forms.collect::<Result<_>>()?;
    Ok((larger, forms))
}

/// The reduced basis in `ring` from that of the ideal that [`homogenised`] made.
pub(super) fn dehomogenised(ring: &Ring, homogeneous: Run) -> Result<Run> {
    homogeneous.and_then(|forms, caveats| {
        let k = match ring.field().kind() {
            FieldKind::Word(k) => k,
            FieldKind::Big(_)
            | FieldKind::Rationals
            | FieldKind::Extension(_)
            | FieldKind::Functions(_) => {
                return reduce::reduced(ring, &all_moved_to(&forms, ring)?, caveats);
            }
        };
        let minimal = minimal_dehomogenised(ring, &forms)?;
        let by_matrix = || f4::interreduced(ring, *k, &minimal);
        match work::attempt(interreduction_budget(&minimal), by_matrix)? {
            Some(basis) => Ok(basis),
            None => reduce::reduced(ring, &minimal, caveats),
        }
    })
}

/// The work after which a matrix that reduces the tails of a minimal basis is given up.
pub(super) fn interreduction_budget(minimal: &[Polynomial]) -> u64 {
    let terms: usize = minimal.iter().map(Polynomial::len).sum();
    INTERREDUCTION_WORK_PER_TERM.saturating_mul(terms as u64)
}

/// A minimal basis in `ring`, with rising leading monomials, from a reduced one in the
/// [`homogenising_ring`].
pub(super) fn minimal_dehomogenised(ring: &Ring, forms: &[Polynomial]) -> Result<Vec<Polynomial>> {
    let arity = ring.arity();
    let mut rising: Vec<&Polynomial> = forms.iter().collect();
    rising.sort_by(|f, g| {
        ring.compare(
            &f.leading_monomial()[..arity],
            &g.leading_monomial()[..arity],
        )
    });
    let mut leads = Divisors::default();
    let mut minimal = Vec::new();
    for f in rising {
        work::spend(leads.len())?;
        let lead = &f.leading_monomial()[..arity];
        if leads.first_dividing(lead).is_none() {
            leads.push(lead);
            minimal.push(f.moved_to(ring)?);
        }
    }
    Ok(minimal)
}

/// The reduced basis in `ring` from that in degrevlex.
pub(super) fn by_homogenising(
    ring: &Ring,
    mut graded: Run,
    engine: Engine<'_>,
) -> Result<Option<Run>> {
    let original = graded.elements.unqualified();
    let mut moved = all_moved_to(original, ring)?;
    let mut both = moved.iter().zip(original);
    if both.all(|(f, g)| f.leading_monomial() == g.leading_monomial()) {
        // A reduced basis stays one in any order that picks the same leading terms.
        moved.sort_by(|f, g| ring.compare(f.leading_monomial(), g.leading_monomial()));
        return graded.and_then(|_, _| Ok(moved)).map(Some);
    }
    let (larger, generators) = homogenised(ring, &moved)?;
    // Only the series of an ideal can drive a run.
    let series = (!ring.is_of_vectors())
        .then(|| HilbertSeries::new(ring.arity(), leading_monomials(original)))
        .transpose()?;
    let series = series.map(|series| series.affine());
    let Some(homogeneous) = engine(&larger, &generators, series.as_ref())? else {
        return Ok(None);
    };
    let last = dehomogenised(ring, homogeneous)?;
    graded.counts.add(&last.counts);
    let run = graded.and_then(|_, caveats| Ok(last.elements.noted_in(caveats)))?;
    Ok(Some(run.followed_by(Algorithm::Homogenisation)))
}
