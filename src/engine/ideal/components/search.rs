//! The minimal primes of an ideal, by splitting its variety into branches.
//!
//! Cheap steps come first: an equation that factors splits a branch, and one of degree 1 in a
//! variable removes that variable. A branch with at most one irreducible equation is irreducible.
//! Only what is left needs a basis, and then the method of `generic`.
//!
//! The generic point of each component lies in some branch, where it is found. Other primes that
//! are found contain one of those, and are dropped.

use super::algebra::{Algebra, Reduced, occurring};
use super::branch::{Branch, Change, Removal};
use super::extension::dependent_variables;
use super::generic::{Finding, Generic, inconsistent};
use super::lifting::lifted;
use super::pivot::{self, Pivot};
use super::teller::Teller;
use crate::engine::polynomial::divide::distinct_nonzero;
use crate::engine::polynomial::splitting::{Certificate, Redundant, SplittingStep};
use crate::engine::{Polynomial, Result, work};

/// Equations with more terms than this would slow the lifting of a prime, and not speed it up.
const MOST_KEPT_TERMS: usize = 200;

/// The minimal primes that are proper in the user's ring, by falling dimension.
pub(super) fn minimal_primes(
    generators: &[Polynomial],
    algebra: &mut Algebra<'_>,
    teller: Teller<'_>,
) -> Result<Vec<Reduced>> {
    let generators = distinct_nonzero(generators);
    let variables = algebra.ring.arity() - algebra.parameters;
    let mut root = Branch::whole(generators.len().min(variables));
    for f in &generators {
        root.impose(f, algebra)?;
    }
    let mut search = Search {
        algebra,
        teller,
        waiting: vec![root],
        primes: Vec::new(),
    };
    while let Some(branch) = search.waiting.pop() {
        search.advance(branch)?;
    }
    search.minimal()
}

struct Search<'s, 'a> {
    algebra: &'s mut Algebra<'a>,
    teller: Teller<'s>,
    /// The last is taken first.
    waiting: Vec<Branch>,
    primes: Vec<Reduced>,
}

impl Search<'_, '_> {
    /// Takes one step on a branch.
    fn advance(&mut self, mut branch: Branch) -> Result<()> {
        branch.tidy()?;
        self.teller.branch(&branch)?;
        if branch.equations.iter().any(Vec::is_empty) {
            return self.teller.say(SplittingStep::Empty);
        }
        if branch.least_codimension() > branch.bound {
            return self.teller.say(SplittingStep::TooSmall(branch.bound));
        }
        if let Some((certificate, prime)) = self.plainly_prime(&mut branch)? {
            self.teller.say(SplittingStep::Prime(certificate))?;
            return self.found(&branch, prime);
        }
        let pivot = pivot::choose(&branch, self.algebra)?;
        let reducible = branch.equations.iter().filter(|factors| factors.len() > 1);
        let size = |factors: &&Vec<Polynomial>| factors.iter().map(Polynomial::len).sum::<usize>();
        match (pivot, reducible.min_by_key(size)) {
            (Some(pivot), _) if pivot.is_free() => self.solve(branch, pivot),
            (_, Some(factors)) => {
                self.teller
                    .tell(|voice| Ok(SplittingStep::Factors(voice.all(factors)?)))?;
                self.queue(branch.split(factors, 1));
                Ok(())
            }
            (Some(pivot), None) => self.solve(branch, pivot),
            (None, None) => match branch.basis.take() {
                Some(basis) => self.decompose(branch, basis),
                None => self.complete(branch),
            },
        }
    }

    /// These branches are taken next, in this order.
    fn queue(&mut self, branches: Vec<Branch>) {
        self.waiting.extend(branches.into_iter().rev());
    }

    /// The ideal of a branch with at most one irreducible equation. A last equation that was too
    /// hard to factor before is factored now.
    fn plainly_prime(&mut self, branch: &mut Branch) -> Result<Option<(Certificate, Reduced)>> {
        let (certificate, generators) = match &mut branch.equations[..] {
            [] => (Certificate::NoEquation, Vec::new()),
            [only] if only.len() == 1 => {
                *only = self.algebra.factors(&only[0])?;
                if only.len() > 1 {
                    return Ok(None);
                }
                (Certificate::OneIrreducibleEquation, only.clone())
            }
            _ => return Ok(None),
        };
        Ok(Some((certificate, self.algebra.reduced(&generators)?)))
    }

    /// Removes a variable where its coefficient does not vanish, and leaves the rest for later.
    fn solve(&mut self, mut branch: Branch, pivot: Pivot) -> Result<()> {
        let mut equations = branch.polynomials(self.algebra)?;
        if equations.iter().map(Polynomial::len).sum::<usize>() > MOST_KEPT_TERMS {
            equations = vec![pivot.equation.clone()];
        }
        branch
            .equations
            .retain(|factors| factors[..] != [pivot.equation.clone()]);
        let mut doubtful = pivot.denominators.clone();
        doubtful.retain(|f| !branch.nonzero.contains(f));
        let splits = !doubtful.is_empty();
        self.teller.solved(&pivot, splits)?;
        branch.change = Change::Substituted;
        if splits {
            let mut degenerate = branch.child(2);
            degenerate.equations.push(doubtful.clone());
            degenerate.impose(&pivot.rest, self.algebra)?;
            self.waiting.push(degenerate);
            branch = branch.child(1);
            branch.nonzero.extend(doubtful);
        }
        branch.removals.push(Removal::Solved {
            equations,
            denominators: self.algebra.all_factors(&pivot.coefficient)?,
        });
        let fraction = [&pivot.rest.neg(), &pivot.coefficient];
        branch.substitute(pivot.variable, fraction, self.algebra)?;
        self.waiting.push(branch);
        Ok(())
    }

    /// Replaces the equations by their reduced basis, whose elements may allow cheap steps again.
    fn complete(&mut self, mut branch: Branch) -> Result<()> {
        let generators = branch.polynomials(self.algebra)?;
        let basis = self.algebra.reduced(&generators)?;
        branch.change = Change::Completed;
        if let Some(reason) = self.reason_to_drop(&branch, &basis)? {
            branch.equations = basis.elements.into_iter().map(|f| vec![f]).collect();
            self.teller.branch(&branch)?;
            return self.teller.say(reason);
        }
        branch.equations.clear();
        for f in &basis.elements {
            branch.impose(f, self.algebra)?;
        }
        // If a repeated factor was dropped, the ideal has grown.
        let degree = |factors: &[Polynomial]| factors.iter().map(Polynomial::degree).sum();
        let mut both = branch.equations.iter().zip(&basis.elements);
        if both.all(|(factors, f)| f.degree() == degree(factors)) {
            branch.basis = Some(basis);
        }
        self.waiting.push(branch);
        Ok(())
    }

    /// Why an ideal in the branch's variables holds no component, if that is plain.
    fn reason_to_drop(
        &mut self,
        branch: &Branch,
        ideal: &Reduced,
    ) -> Result<Option<SplittingStep>> {
        let Some(codimension) = ideal.codimension else {
            return Ok(Some(SplittingStep::Empty));
        };
        if branch.solved() + codimension > branch.bound {
            return Ok(Some(SplittingStep::TooSmall(branch.bound)));
        }
        for f in &branch.nonzero {
            if self.algebra.is_member(f, ideal)? {
                return Ok(Some(SplittingStep::Empty));
            }
        }
        Ok(None)
    }

    /// Finds the components on which a largest set of variables is independent, and leaves the
    /// rest for later.
    fn decompose(&mut self, branch: Branch, basis: Reduced) -> Result<()> {
        let present = occurring(&basis.elements);
        // A cone over finitely many points becomes those points.
        if self.algebra.parameters == 0
            && basis.codimension >= Some(present.len() - 1)
            && basis.elements.iter().all(Polynomial::is_homogeneous)
        {
            return self.scale(&branch, present[present.len() - 1]);
        }
        let dependent = dependent_variables(&basis, self.algebra.ring.arity())?;
        let generic = Generic::new(&basis, dependent, self.algebra)?.ok_or_else(inconsistent)?;
        let is_unmixed = basis.codimension == Some(branch.bound - branch.solved());
        let mut exceptions = Vec::new();
        if generic.ideal != basis && !(is_unmixed && generic.ideal.degree == basis.degree) {
            exceptions = generic.extension.exceptions(self.algebra)?;
            exceptions.retain(|f| !self.algebra.is_unit(f) && !branch.nonzero.contains(f));
        }
        self.teller.independent(&generic, &exceptions)?;
        if exceptions.is_empty() {
            return self.split_generic(branch, generic);
        }
        self.queue(branch.split(&exceptions, 2));
        let part = self.announced(&branch, 1, &generic)?;
        self.split_generic(part, generic)
    }

    /// Sets a variable of homogeneous equations to 1, and leaves the part where it is 0 for later.
    fn scale(&mut self, branch: &Branch, x: usize) -> Result<()> {
        self.teller
            .tell(|voice| Ok(SplittingStep::Scaled(voice.variable(x)?)))?;
        self.queue(branch.split(&[self.algebra.variable(x)], 2));
        let mut scaled = branch.child(1);
        scaled.nonzero.retain(Polynomial::is_homogeneous);
        scaled.removals.push(Removal::Scaled(x));
        let one = Polynomial::one(&self.algebra.ring);
        scaled.substitute(x, [&one, &one], self.algebra)?;
        self.waiting.push(scaled);
        Ok(())
    }

    /// A child of a branch, which has the equations of `generic` and begins now.
    fn announced(&self, parent: &Branch, number: usize, generic: &Generic) -> Result<Branch> {
        let mut child = parent.child(number);
        let elements = generic.ideal.elements.iter();
        child.equations = elements.map(|f| vec![f.clone()]).collect();
        self.teller.branch(&child)?;
        Ok(child)
    }

    /// Finds all primes of `generic`. The recursion is shallow, since the degree falls.
    fn split_generic(&mut self, branch: Branch, generic: Generic) -> Result<()> {
        if let Some(reason) = self.reason_to_drop(&branch, &generic.ideal)? {
            return self.teller.say(reason);
        }
        match generic.examine(self.algebra)? {
            Finding::Prime(primality) => {
                self.teller.prime(&primality)?;
                self.found(&branch, generic.ideal)
            }
            Finding::Reducible(minimal) => {
                self.teller
                    .tell(|voice| Ok(SplittingStep::Eliminant(voice.eliminant(&minimal)?)))?;
                for (number, factor) in (1..).zip(&minimal.factors) {
                    let part = generic.with_factor(&minimal.element, factor, self.algebra)?;
                    let child = self.announced(&branch, number, &part)?;
                    self.split_generic(child, part)?;
                }
                Ok(())
            }
            Finding::Inseparable { variable, instead } => {
                self.teller.exchanged(variable, instead)?;
                let exchanged = generic.exchanged(variable, instead, self.algebra)?;
                self.teller.independent(&exchanged, &[])?;
                self.split_generic(branch, exchanged)
            }
        }
    }

    /// Keeps the prime in all variables that belongs to a prime in those of the branch.
    fn found(&mut self, branch: &Branch, prime: Reduced) -> Result<()> {
        if let Some(reason) = self.reason_to_drop(branch, &prime)? {
            return self.teller.say(reason);
        }
        let prime = lifted(prime, &branch.removals, self.algebra)?;
        self.teller.tell(|voice| {
            let generators = prime.as_ref().map(|prime| voice.all(&prime.elements));
            Ok(SplittingStep::Found(generators.transpose()?))
        })?;
        self.primes.extend(prime);
        Ok(())
    }

    /// The primes that were found, without those that contain another.
    fn minimal(mut self) -> Result<Vec<Reduced>> {
        self.primes.sort_by(Reduced::compare);
        self.primes.dedup();
        let mut minimal: Vec<Reduced> = Vec::new();
        let mut dropped = Vec::new();
        'primes: for prime in self.primes {
            let larger = minimal
                .iter()
                .take_while(|p| p.codimension < prime.codimension);
            for (place, kept) in larger.enumerate() {
                work::spend(kept.elements.len())?;
                if self.algebra.contains(&prime, kept)? {
                    dropped.push((prime, place));
                    continue 'primes;
                }
            }
            minimal.push(prime);
        }
        self.teller.tell(|voice| {
            let mut redundant = Vec::new();
            for (prime, place) in &dropped {
                redundant.push(Redundant {
                    prime: voice.all(&prime.elements)?,
                    contains: voice.all(&minimal[*place].elements)?,
                });
            }
            Ok(SplittingStep::Minimal(redundant))
        })?;
        Ok(minimal)
    }
}
