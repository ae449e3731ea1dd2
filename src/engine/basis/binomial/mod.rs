//! Bases of ideals of pure binomials, computed on integer vectors.

pub(crate) mod completion;
mod sieve;
pub(crate) mod support_tree;

use self::completion::{Binomial, Completion, Problem};
use self::support_tree::SupportTree;
use super::{Counts, Run};
use crate::engine::{Monomial, Polynomial, Result, Ring};

/// Exponents are at most 2³¹ − 1, so they fit.
fn signed(monomial: &[u32]) -> Vec<i32> {
    monomial.iter().map(|&e| e as i32).collect()
}

fn unsigned(exponents: impl Iterator<Item = i32>) -> Monomial {
    exponents.map(i32::unsigned_abs).collect()
}

impl Binomial {
    fn of(f: &Polynomial) -> Self {
        let lead = signed(f.leading_monomial());
        Self {
            step: lead
                .iter()
                .zip(signed(f.monomial(1)))
                .map(|(a, b)| a - b)
                .collect(),
            lead,
        }
    }
}

pub(crate) fn run(ring: &Ring, binomials: Vec<Binomial>, method: &str, counts: Counts) -> Run {
    let polynomial = |b: Binomial| {
        Polynomial::binomial(
            ring,
            &unsigned(b.lead.iter().copied()),
            &unsigned(b.lead.iter().zip(&b.step).map(|(a, s)| a - s)),
        )
    };
    let mut elements: Vec<Polynomial> = binomials.into_iter().map(polynomial).collect();
    elements.sort_by(|f, g| ring.compare(f.leading_monomial(), g.leading_monomial()));
    Run::new(elements, method, counts)
}

/// The reduced basis of an ideal of pure binomials. Common factors are kept, since the ideal need not be saturated.
pub(crate) fn binomial_basis(ring: &Ring, generators: &[Polynomial]) -> Result<Run> {
    let grading = ring
        .comparator()
        .grading()
        .unwrap_or_else(|| vec![1; ring.arity()]);
    let problem = Problem {
        tests: ring.comparator().blocks().to_vec(),
        grading,
        bounded: None,
    };
    let (basis, counts) = Completion::run(problem, generators.iter().map(Binomial::of).collect())?;
    Ok(run(ring, basis, "binomial", counts))
}

/// Normal forms by a basis of pure binomials, which send each monomial to a monomial.
pub(crate) fn normal_forms(
    ring: &Ring,
    basis: &[Polynomial],
    polynomials: &[Polynomial],
) -> Result<Vec<Polynomial>> {
    let tree = SupportTree::of(ring.arity(), basis.iter().map(Binomial::of));
    let rewrite = |m: &[u32]| Ok(Some(unsigned(tree.normal_form(signed(m))?.into_iter())));
    polynomials
        .iter()
        .map(|f| f.try_map_monomials(ring, rewrite))
        .collect()
}
