//! Bases of ideals of pure binomials, computed on integer vectors.
//!
//! | File | Job |
//! |---|---|
//! | `vector`, `support` | binomials as vectors, and the sets of variables that occur in them |
//! | `order` | which monomial of a binomial leads |
//! | `problem` | the order, the grading and the truncation that a completion works with |
//! | `support_tree` | the index that finds divisors |
//! | `sieve` | the index that finds the pairs worth a look |
//! | `queue`, `criteria` | the pairs that wait, and which ones need to |
//! | `completion` | Buchberger's algorithm |

pub(crate) mod completion;
mod criteria;
mod order;
pub(crate) mod problem;
mod queue;
mod sieve;
mod support;
pub(crate) mod support_tree;
pub(crate) mod vector;

use self::completion::Completed;
use self::problem::Problem;
use self::support_tree::SupportTree;
use self::vector::{Binomial, signed, unsigned};
use super::run::{Algorithm, Run};
use crate::engine::{Polynomial, Qualified, Result, Ring};

/// A completed basis as polynomials, by rising leading monomial.
pub(crate) fn run(ring: &Ring, completed: Completed, algorithm: Algorithm) -> Run {
    let binomials = completed.basis.into_iter();
    let mut elements: Vec<Polynomial> = binomials.map(|b| b.to_polynomial(ring)).collect();
    elements.sort_by(|f, g| ring.compare(f.leading_monomial(), g.leading_monomial()));
    Run::new(Qualified::exact(elements), algorithm, completed.counts)
}

/// The reduced basis of an ideal of pure binomials. Common factors are kept, since the ideal need
/// not be saturated.
pub(crate) fn binomial_basis(ring: &Ring, generators: &[Polynomial]) -> Result<Run> {
    let order = ring.comparator();
    let problem = Problem {
        blocks: order.blocks().to_vec(),
        grading: order.grading().unwrap_or_else(|| vec![1; ring.arity()]),
        bounded: None,
        truncation: Vec::new(),
    };
    let completed = completion::complete(problem, generators.iter().map(Binomial::of).collect())?;
    Ok(run(ring, completed, Algorithm::Binomial))
}

/// Normal forms by a basis of pure binomials, which send each monomial to a monomial.
pub(crate) fn normal_forms(
    ring: &Ring,
    basis: &[Polynomial],
    polynomials: &[Polynomial],
) -> Result<Vec<Polynomial>> {
    let tree = SupportTree::of(ring.arity(), basis.iter().map(Binomial::of));
    let rewrite = |monomial: &[u32]| {
        let normal_form = tree.normal_form(signed(monomial))?;
        Ok(Some(unsigned(normal_form.into_iter())))
    };
    polynomials
        .iter()
        .map(|f| f.try_map_monomials(ring, rewrite))
        .collect()
}
