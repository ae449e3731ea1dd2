//! Galkin's SimpleSignatureGroebner, from *Simple signature-based Groebner basis algorithm*.
//!
//! A labelled polynomial (σ, p) has p ≡ u·f modulo the earlier generators for some u with HM(u) = σ. The partial order
//! `<_H` compares HM(p)/σ. It picks the reducers, orients the pairs and gives the one criterion.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

use crate::engine::basis::{Counts, Run, reduce};
use crate::engine::polynomial::divide::distinct_nonzero;
use crate::engine::polynomial::event::{Criterion, Event, Progress, Stage, Treatment};
use crate::engine::polynomial::monomial::{self, Divisors};
use crate::engine::polynomial::reducer::{Dividend, Reducer};
use crate::engine::{Exponents, Monomial, Polynomial, Result, Ring, work};

/// Adds the generators one at a time, reducing the basis between steps.
pub(crate) fn basis(ring: &Ring, generators: &[Polynomial]) -> Result<Run> {
    let mut counts = Counts {
        signatures: Some(Vec::new()),
        ..Counts::default()
    };
    let mut basis = Vec::new();
    for f in distinct_nonzero(generators) {
        basis = work::quietly(|| reduce::reduced(ring, &basis))?;
        basis = match &basis[..] {
            [g] if g.is_constant() => break,
            _ => simple_signature_groebner(ring, &basis, &f, &mut counts)?,
        };
    }
    Ok(Run::new(basis, "signature", counts))
}

/// HM(p)/σ as a key under `<_H`. A zero polynomial is least, and a zero signature greatest.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Ratio {
    ZeroPolynomial,
    Finite(Vec<i128>),
    ZeroSignature,
}

fn ratio(ring: &Ring, head: &[u32], signature: &[u32]) -> Ratio {
    let head = ring.comparator().rank(head);
    let signature = ring.comparator().rank(signature);
    Ratio::Finite(head.iter().zip(signature).map(|(h, s)| h - s).collect())
}

/// The set R. Nonzero polynomials are numbered as in the reducer.
struct Labelled {
    ring: Ring,
    reducer: Reducer,
    /// The signature, unless it is zero, and the ratio of each nonzero polynomial.
    labels: Vec<(Option<Monomial>, Ratio)>,
    /// The leading monomials falling under `<_H`, and whose they are.
    heads: (Divisors, Vec<usize>),
    /// The nonzero signatures rising under `<_H`, those of zero polynomials first, and their ratios.
    signatures: (Divisors, Vec<Ratio>),
}

impl Labelled {
    fn add_signature(&mut self, signature: &[u32], ratio: Ratio) {
        let at = self.signatures.1.partition_point(|other| *other <= ratio);
        self.signatures.0.insert(at, signature);
        self.signatures.1.insert(at, ratio);
    }

    fn add(&mut self, signature: Option<Monomial>, p: Polynomial) -> usize {
        let ratio = signature.as_ref().map_or(Ratio::ZeroSignature, |s| {
            ratio(&self.ring, p.leading_monomial(), s)
        });
        let at = self
            .heads
            .1
            .partition_point(|&other| self.labels[other].1 >= ratio);
        self.heads.0.insert(at, p.leading_monomial());
        self.heads.1.insert(at, self.labels.len());
        if let Some(signature) = &signature {
            self.add_signature(signature, ratio.clone());
        }
        self.labels.push((signature, ratio));
        self.reducer.add(p)
    }

    /// Step 4d: is there an r with r <_H b whose signature divides that of b, a multiple of `element`?
    fn discards(&self, element: usize, signature: &[u32]) -> bool {
        self.signatures
            .0
            .first_dividing(signature)
            .is_some_and(|r| self.signatures.1[r] < self.labels[element].1)
    }

    /// ReduceCheckingSignatures, by the `>_H`-greatest reducer. The same safe steps go on through the tail, which
    /// changes no leading monomial or signature and keeps later reductions short.
    fn reduce(
        &mut self,
        signature: &[u32],
        p: Dividend<'_>,
    ) -> Result<crate::engine::polynomial::event::Reduction> {
        let ring = &self.ring;
        let heads = &self.heads;
        let labels = &self.labels;
        let mut scratch = monomial::one(signature.len());
        self.reducer.reduction(p, &mut |m| {
            let at = heads.0.first_dividing(m)?;
            let Some(own) = &labels[heads.1[at]].0 else {
                return Some(heads.1[at]);
            };
            // The sum of two exponents fits, though it may pass the limit on stored ones.
            (0..m.len()).for_each(|x| scratch[x] = m[x] - heads.0[at][x] + own[x]);
            ring.compare(&scratch, signature)
                .is_lt()
                .then_some(heads.1[at])
        })
    }
}

fn simple_signature_groebner(
    ring: &Ring,
    g: &[Polynomial],
    f: &Polynomial,
    counts: &mut Counts,
) -> Result<Vec<Polynomial>> {
    work::emit(|| {
        Ok(Event::Begin {
            stage: Stage::Signature,
            elements: [g, std::slice::from_ref(f)].concat(),
        })
    })?;
    let mut r = Labelled {
        ring: ring.clone(),
        reducer: Reducer::new(ring),
        labels: Vec::new(),
        heads: Default::default(),
        signatures: Default::default(),
    };
    for g in g {
        r.add_signature(g.leading_monomial(), Ratio::ZeroPolynomial);
        r.add(None, g.clone());
    }
    // B holds each member as its signature's rank, an element of R and a multiplier.
    let mut b = BinaryHeap::<Reverse<(Vec<i128>, usize, Monomial)>>::new();
    let one = monomial::one(ring.arity());
    let mut next = Some((one.clone(), None));
    while let Some((signature, source)) = next.take() {
        let (element, by) = source.clone().unwrap_or((g.len(), one.clone()));
        let dividend = if source.is_some() {
            Dividend::Multiple(element, &by)
        } else {
            Dividend::Polynomial(f)
        };
        let reduction = r.reduce(&signature, dividend)?;
        counts.count(&reduction.remainder);
        counts
            .signatures
            .iter_mut()
            .for_each(|all| all.push(signature.clone()));
        let p = reduction.remainder.monic()?;
        let added = (!p.is_zero()).then(|| (r.add(Some(signature.clone()), p.clone()), p.clone()));
        let outcome = Treatment::Reduced {
            reduction,
            added: added.clone(),
        };
        work::emit(|| {
            Ok(Event::Prolongation {
                element,
                by,
                signature: Some(signature.clone()),
                outcome,
            })
        })?;
        match added {
            None => r.add_signature(&signature, Ratio::ZeroPolynomial),
            Some((new, _)) => {
                work::report(Progress::Pairs {
                    degree: p.leading_monomial().degree(),
                    waiting: b.len(),
                    basis: new,
                });
                for old in 0..new {
                    work::spend(50 + new / 4)?;
                    let (element, partner) = match r.labels[old].1.cmp(&r.labels[new].1) {
                        Ordering::Less => (old, new),
                        Ordering::Greater => (new, old),
                        Ordering::Equal => continue,
                    };
                    let by = r.reducer.divisors()[partner]
                        .leading_monomial()
                        .colon(r.reducer.divisors()[element].leading_monomial());
                    if let Some(signature) = survivor(&r, element, &by, counts)? {
                        b.push(Reverse((ring.comparator().rank(&signature), element, by)));
                    }
                }
            }
        }
        while next.is_none()
            && let Some(Reverse((_, element, by))) = b.pop()
        {
            next = survivor(&r, element, &by, counts)?
                .map(|signature| (signature, Some((element, by))));
        }
    }
    Ok(r.reducer.into_divisors())
}

/// The signature of a multiple of an element, unless the criterion discards it.
fn survivor(
    r: &Labelled,
    element: usize,
    by: &Monomial,
    counts: &mut Counts,
) -> Result<Option<Monomial>> {
    let Some(signature) = r.labels[element]
        .0
        .as_ref()
        .map(|own| own.times(by))
        .transpose()?
    else {
        return Ok(None);
    };
    if !r.discards(element, &signature) {
        return Ok(Some(signature));
    }
    counts.skipped += 1;
    let outcome = Treatment::Skipped(Criterion::Signature);
    work::emit(|| {
        Ok(Event::Prolongation {
            element,
            by: by.clone(),
            signature: Some(signature),
            outcome,
        })
    })?;
    Ok(None)
}
