//! Galkin's SimpleSignatureGroebner, from *Simple signature-based Groebner basis algorithm*.
//!
//! A labelled polynomial (σ, p) has p ≡ u·f modulo the earlier generators, for some u with
//! HM(u) = σ. The partial order `<_H` compares HM(p)/σ. It picks the reducers, orients the pairs
//! and gives the one criterion.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

use crate::engine::basis::reduce;
use crate::engine::basis::run::{Algorithm, Counts, Run};
use crate::engine::polynomial::divide::distinct_nonzero;
use crate::engine::polynomial::event::{self, Criterion, Event, Reduction, Stage, Treatment};
use crate::engine::polynomial::monomial::{self, Divisors};
use crate::engine::polynomial::reducer::{Dividend, Reducer};
use crate::engine::work::{self, Progress};
use crate::engine::{Caveats, Exponents, Monomial, Polynomial, Qualified, Result, Ring};

/// Adds the generators one at a time, reducing the basis between steps.
pub(crate) fn basis(ring: &Ring, generators: &[Polynomial]) -> Result<Run> {
    let mut counts = Counts {
        signatures: Some(Vec::new()),
        ..Counts::default()
    };
    let mut caveats = Caveats::default();
    let mut basis = Vec::new();
    for f in distinct_nonzero(generators) {
        basis = work::quietly(|| reduce::reduced(ring, &basis, &mut caveats))?;
        if basis.iter().any(Polynomial::is_constant) {
            break;
        }
        let step = Incremental {
            ring,
            r: Labelled::new(ring),
            b: BinaryHeap::new(),
            counts: &mut counts,
            caveats: &mut caveats,
        };
        basis = step.run(&basis, &f)?;
    }
    Ok(Run::new(
        Qualified::new(basis, caveats),
        Algorithm::Signature,
        counts,
    ))
}

/// HM(p)/σ as a key under `<_H`. A zero polynomial is least, and a zero signature greatest.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
enum Ratio {
    ZeroPolynomial,
    Finite(Vec<i128>),
    ZeroSignature,
}

impl Ratio {
    fn new(ring: &Ring, head: &[u32], signature: &[u32]) -> Self {
        let head = ring.comparator().rank(head);
        let signature = ring.comparator().rank(signature);
        Self::Finite(head.iter().zip(signature).map(|(h, s)| h - s).collect())
    }
}

struct Label {
    /// `None` is the zero signature, which the elements of the earlier basis have.
    signature: Option<Monomial>,
    ratio: Ratio,
}

/// The set R. Its nonzero polynomials are numbered as in the reducer.
struct Labelled {
    ring: Ring,
    reducer: Reducer,
    labels: Vec<Label>,
    /// The leading monomials, falling under `<_H`, and whose each is.
    heads: Divisors,
    head_owners: Vec<usize>,
    /// The nonzero signatures, rising under `<_H`, and the ratio of each.
    signatures: Divisors,
    signature_ratios: Vec<Ratio>,
}

impl Labelled {
    fn new(ring: &Ring) -> Self {
        Self {
            ring: ring.clone(),
            reducer: Reducer::new(ring),
            labels: Vec::new(),
            heads: Divisors::default(),
            head_owners: Vec::new(),
            signatures: Divisors::default(),
            signature_ratios: Vec::new(),
        }
    }

    fn head(&self, element: usize) -> &[u32] {
        self.reducer.divisors()[element].leading_monomial()
    }

    fn add_signature(&mut self, signature: &[u32], ratio: Ratio) {
        let place = self
            .signature_ratios
            .partition_point(|other| *other <= ratio);
        self.signatures.insert(place, signature);
        self.signature_ratios.insert(place, ratio);
    }

    /// Adds a nonzero polynomial, and returns its number.
    fn add(
        &mut self,
        signature: Option<Monomial>,
        p: Polynomial,
        caveats: &mut Caveats,
    ) -> Result<usize> {
        let mut ratio = Ratio::ZeroSignature;
        if let Some(signature) = &signature {
            ratio = Ratio::new(&self.ring, p.leading_monomial(), signature);
            self.add_signature(signature, ratio.clone());
        }
        let place = self
            .head_owners
            .partition_point(|&other| self.labels[other].ratio >= ratio);
        self.heads.insert(place, p.leading_monomial());
        self.head_owners.insert(place, self.labels.len());
        self.labels.push(Label { signature, ratio });
        self.reducer.add(p, caveats)
    }

    /// Step 4d: is there an r <_H b whose signature divides that of b, a multiple of `element`?
    fn discards(&self, element: usize, signature: &[u32]) -> bool {
        let least = self.signatures.first_dividing(signature);
        least.is_some_and(|r| self.signature_ratios[r] < self.labels[element].ratio)
    }

    /// ReduceCheckingSignatures, by the `>_H`-greatest reducer. The same safe steps go on through
    /// the tail, which changes no leading monomial or signature and keeps later reductions short.
    fn reduce(&mut self, signature: &[u32], p: Dividend<'_>) -> Result<Reduction> {
        let mut product = monomial::one(signature.len());
        self.reducer.reduction(p, &mut |m| {
            let place = self.heads.first_dividing(m)?;
            let owner = self.head_owners[place];
            let Some(own) = &self.labels[owner].signature else {
                return Some(owner);
            };
            // The sum of two exponents fits, though it may pass the limit on stored ones.
            for x in 0..m.len() {
                product[x] = m[x] - self.heads[place][x] + own[x];
            }
            self.ring
                .compare(&product, signature)
                .is_lt()
                .then_some(owner)
        })
    }
}

/// A member of B: a multiple of an element of R. The least signature goes next.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Multiple {
    signature_rank: Vec<i128>,
    element: usize,
    by: Monomial,
}

/// One step of the algorithm, which adds a generator to a Gröbner basis.
struct Incremental<'a> {
    ring: &'a Ring,
    r: Labelled,
    b: BinaryHeap<Reverse<Multiple>>,
    counts: &'a mut Counts,
    caveats: &'a mut Caveats,
}

impl Incremental<'_> {
    /// A Gröbner basis of the ideal of the basis `g` and `f`.
    fn run(mut self, g: &[Polynomial], f: &Polynomial) -> Result<Vec<Polynomial>> {
        event::begin(Stage::Signature, &[g, std::slice::from_ref(f)].concat())?;
        for earlier in g {
            // The principal syzygy with f has this signature.
            self.r
                .add_signature(earlier.leading_monomial(), Ratio::ZeroPolynomial);
            self.r.add(None, earlier.clone(), self.caveats)?;
        }
        let one = monomial::one(self.ring.arity());
        let reduction = self.r.reduce(&one, Dividend::Polynomial(f))?;
        self.record(g.len(), one.clone(), one, reduction)?;
        while let Some(Reverse(Multiple { element, by, .. })) = self.b.pop() {
            if let Some(signature) = self.surviving_signature(element, &by)? {
                let reduction = self
                    .r
                    .reduce(&signature, Dividend::Multiple(element, &by))?;
                self.record(element, by, signature, reduction)?;
            }
        }
        Ok(self.r.reducer.into_divisors())
    }

    /// Adds the remainder of a multiple of an element to R, and its pairs to B.
    fn record(
        &mut self,
        element: usize,
        by: Monomial,
        signature: Monomial,
        reduction: Reduction,
    ) -> Result<()> {
        self.counts.count(&reduction.remainder);
        if let Some(signatures) = &mut self.counts.signatures {
            signatures.push(signature.clone());
        }
        let p = self.caveats.monic(&reduction.remainder)?;
        let mut new = None;
        if p.is_zero() {
            self.r.add_signature(&signature, Ratio::ZeroPolynomial);
        } else {
            new = Some(
                self.r
                    .add(Some(signature.clone()), p.clone(), self.caveats)?,
            );
        }
        event::emit(|| {
            let added = new.map(|number| (number, p));
            Ok(Event::Prolongation {
                element,
                by,
                signature: Some(signature),
                outcome: Treatment::Reduced { reduction, added },
            })
        })?;
        new.map_or(Ok(()), |new| self.add_pairs(new))
    }

    /// Of each pair with the new element, B gets the half that has the greater signature.
    fn add_pairs(&mut self, new: usize) -> Result<()> {
        work::report(Progress::Pairs {
            degree: self.r.head(new).degree(),
            waiting: self.b.len(),
            basis: new,
        });
        for old in 0..new {
            work::spend(50 + new / 4)?;
            let (element, partner) = match self.r.labels[old].ratio.cmp(&self.r.labels[new].ratio) {
                Ordering::Less => (old, new),
                Ordering::Greater => (new, old),
                Ordering::Equal => continue,
            };
            let by = self.r.head(partner).colon(self.r.head(element));
            if let Some(signature) = self.surviving_signature(element, &by)? {
                let signature_rank = self.ring.comparator().rank(&signature);
                self.b.push(Reverse(Multiple {
                    signature_rank,
                    element,
                    by,
                }));
            }
        }
        Ok(())
    }

    /// The signature of a multiple of an element, unless the criterion discards it.
    fn surviving_signature(&mut self, element: usize, by: &Monomial) -> Result<Option<Monomial>> {
        let Some(own) = &self.r.labels[element].signature else {
            return Ok(None);
        };
        let signature = own.times(by)?;
        if !self.r.discards(element, &signature) {
            return Ok(Some(signature));
        }
        self.counts.skipped += 1;
        event::emit(|| {
            Ok(Event::Prolongation {
                element,
                by: by.clone(),
                signature: Some(signature),
                outcome: Treatment::Skipped(Criterion::Signature),
            })
        })?;
        Ok(None)
    }
}
