//! Normal forms, involutive completion, and the tests for a basis.

use rustc_hash::FxHashSet;

use super::arithmetic::{Arithmetic, EXACT_BUDGET, arithmetic};
use super::reduced::reduced_basis;
use crate::engine::basis::check::{self, Flaw, PairTest};
use crate::engine::basis::computed::Basis;
use crate::engine::basis::modular;
use crate::engine::basis::run::{Algorithm, Run};
use crate::engine::basis::teaching::involutive;
use crate::engine::basis::{algebraic, binomial, f4};
use crate::engine::division::Division;
use crate::engine::polynomial::divide::ListDivision;
use crate::engine::polynomial::monomial::Divisors;
use crate::engine::work::{self, Share, Turns};
use crate::engine::{Polynomial, Proof, Qualified, Result, Ring};

/// Exact normal forms get more, since each prime of the modular route reduces the whole basis
/// again.
const EXACT_NORMAL_FORMS_BUDGET: u64 = 8 * EXACT_BUDGET;

/// The work for finding out whether divisors are a Gröbner basis, when that only decides on a note.
const ASIDE_BUDGET: u64 = 100 * EXACT_BUDGET;

/// These start where the exercise-sized attempt on every pair has ended.
const CRITERION_TURNS: Turns = Turns {
    budget: 4 * EXACT_BUDGET,
    growth: 4,
};

/// The fast engine confirms a large basis sooner, and the pairs refute one sooner.
const CRITERION: [(Judge, Share); 2] = [
    (Judge::Engine, Share::WHOLE),
    (Judge::Pairs, Share::DividedBy(4)),
];

#[derive(Clone, Copy)]
enum Judge {
    Engine,
    Pairs,
}

/// The normal forms of `polynomials` by a Gröbner basis.
pub(crate) fn normal_forms(
    ring: &Ring,
    basis: &[Polynomial],
    polynomials: &[Polynomial],
    proof: Proof,
) -> Result<Qualified<Vec<Polynomial>>> {
    if polynomials.is_empty() || basis.is_empty() {
        return Ok(Qualified::exact(polynomials.to_vec()));
    }
    if basis.iter().all(|g| g.is_pure_binomial() && g.is_monic()) {
        return binomial::normal_forms(ring, basis, polynomials).map(Qualified::exact);
    }
    let by_division = || {
        Qualified::collect(|caveats| {
            let mut division = ListDivision::new(ring, basis, caveats)?;
            polynomials.iter().map(|f| division.remainder(f)).collect()
        })
    };
    match arithmetic(ring, proof) {
        Arithmetic::PrimeField => f4::normal_forms(ring, basis, polynomials),
        Arithmetic::ExactRational | Arithmetic::Parametric(_) => by_division(),
        Arithmetic::Extension(k) => {
            algebraic::normal_forms(ring, k, basis, polynomials, |flat, basis, f| {
                normal_forms(flat, basis, f, proof)
            })
        }
        Arithmetic::Modular => {
            if let Some(forms) = work::within_budget(EXACT_NORMAL_FORMS_BUDGET, by_division)? {
                return Ok(forms);
            }
            let inputs = [basis, polynomials].concat();
            let run = modular::repeated(ring, &inputs, Algorithm::F4, &|image| {
                let (basis, polynomials) = image.inputs.split_at(basis.len());
                f4::normal_forms(&image.ring, basis, polynomials)
            })?;
            Ok(run.elements)
        }
    }
}

/// The minimal involutive basis from the reduced one, which is far quicker than the involutive
/// algorithm: complete the leading monomials, and give each new m the polynomial m − NF(m).
pub(crate) fn involutive_basis(reduced: &Basis, division: &Division, proof: Proof) -> Result<Run> {
    let ring = reduced.ring();
    let run = reduced.resume().followed_by(Algorithm::Completion);
    run.and_then(|mut basis, caveats| {
        let known: FxHashSet<&[u32]> = basis.iter().map(Polynomial::leading_monomial).collect();
        let completed = involutive::completed_leading_monomials(ring, division, &basis)
            .map_err(|error| caveats.qualifying(error))?;
        let new: Vec<Polynomial> = completed
            .iter()
            .filter(|m| !known.contains(&m[..]))
            .map(|m| Polynomial::from_monomial(ring, m))
            .collect();
        let forms = normal_forms(ring, &basis, &new, proof)?.noted_in(caveats);
        for (m, form) in new.iter().zip(forms) {
            basis.push(m.sub(&form)?);
        }
        basis.sort_by(|f, g| ring.compare(f.leading_monomial(), g.leading_monomial()));
        Ok(basis)
    })
}

/// Buchberger's criterion on nonzero polynomials: a pair whose S-polynomial leaves a remainder.
pub(crate) fn groebner_flaw(
    ring: &Ring,
    g: &[Polynomial],
    proof: Proof,
) -> Result<Qualified<Option<Flaw>>> {
    let mut test = PairTest::new(ring, g)?;
    if work::is_explaining() {
        return test.every_pair();
    }
    if let Some(verdict) = work::within_budget(EXACT_BUDGET, || test.every_pair())? {
        return Ok(verdict);
    }
    match arithmetic(ring, proof) {
        Arithmetic::ExactRational | Arithmetic::Parametric(_) => return test.deciding_pairs(),
        Arithmetic::PrimeField | Arithmetic::Modular | Arithmetic::Extension(_) => {}
    }
    let own: Divisors = g.iter().map(Polynomial::leading_monomial).collect();
    let is_covered = |f: &Polynomial| own.first_dividing(f.leading_monomial()).is_some();
    let mut turns = CRITERION_TURNS;
    turns.race(&CRITERION, |judge| match judge {
        Judge::Pairs => test.deciding_pairs().map(Some),
        Judge::Engine => {
            // The engine can show that there is no flaw. Only the pairs can name one.
            let basis = reduced_basis(ring, g, proof)?.elements;
            let is_basis = basis.unqualified().iter().all(is_covered);
            Ok(is_basis.then(|| basis.map(|_| None)))
        }
    })
}

/// As [`groebner_flaw`], or `None` if that is not found out quickly.
pub(crate) fn quick_groebner_flaw(
    ring: &Ring,
    g: &[Polynomial],
    proof: Proof,
) -> Result<Option<Qualified<Option<Flaw>>>> {
    work::quietly(|| work::within_budget(ASIDE_BUDGET, || groebner_flaw(ring, g, proof)))
}

/// What keeps distinct nonzero polynomials from being an involutive basis.
pub(crate) fn involutive_flaw(
    ring: &Ring,
    g: &[Polynomial],
    division: &Division,
    proof: Proof,
) -> Result<Qualified<Option<Flaw>>> {
    check::cone_flaw(ring, g, division)?.and_then(|flaw, caveats| match flaw {
        Some(flaw) => Ok(Some(flaw)),
        None => Ok(groebner_flaw(ring, g, proof)?.noted_in(caveats)),
    })
}
