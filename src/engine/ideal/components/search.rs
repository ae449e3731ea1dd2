//! The minimal primes of an ideal, by splitting its variety into branches.
//!
//! Cheap steps come first: an equation that factors splits a branch, and one of degree 1 in a
//! variable removes that variable. A branch with at most one irreducible equation is irreducible.
//! Only what is left needs a basis, and then the method of `generic`.
//!
//! The generic point of each component lies in some branch, where it is found. Other primes that
//! are found contain one of those, and are dropped.

use std::cmp::Ordering;

use super::algebra::{Algebra, Reduced, occurring};
use super::branch::{Branch, Removal};
use super::extension::dependent_variables;
use super::generic::{Finding, Generic};
use super::pivot::{self, Pivot};
use crate::engine::polynomial::divide::distinct_nonzero;
use crate::engine::polynomial::factor::compare_factors;
use crate::engine::{Integer, Polynomial, Result, work};

/// The minimal primes that are proper in the user's ring, by falling dimension.
pub(super) fn minimal_primes(
    generators: &[Polynomial],
    algebra: &mut Algebra<'_>,
) -> Result<Vec<Reduced>> {
    let generators = distinct_nonzero(generators);
    let variables = algebra.ring.arity() - algebra.parameters;
    let mut root = Branch::whole(generators.len().min(variables));
    for f in &generators {
        root.impose(f, algebra)?;
    }
    let mut search = Search {
        algebra,
        waiting: vec![root],
        primes: Vec::new(),
    };
    while let Some(branch) = search.waiting.pop() {
        search.advance(branch)?;
    }
    search.minimal()
}

/// By falling dimension, then by rising degree, and then by the bases.
pub(super) fn compare(p: &Reduced, q: &Reduced) -> Ordering {
    let by_bases = || {
        let pairs = p.elements.iter().zip(&q.elements);
        let mut orderings = pairs.map(|(f, g)| compare_factors(f, g));
        orderings.find(|o| o.is_ne()).unwrap_or(Ordering::Equal)
    };
    (p.codimension, &p.degree, p.elements.len())
        .cmp(&(q.codimension, &q.degree, q.elements.len()))
        .then_with(by_bases)
}

struct Search<'s, 'a> {
    algebra: &'s mut Algebra<'a>,
    /// The last is taken first.
    waiting: Vec<Branch>,
    primes: Vec<Reduced>,
}

impl Search<'_, '_> {
    /// Takes one step on a branch.
    fn advance(&mut self, mut branch: Branch) -> Result<()> {
        branch.tidy()?;
        if branch.equations.iter().any(Vec::is_empty) || branch.least_codimension() > branch.bound {
            return Ok(());
        }
        if branch.equations.is_empty() {
            return self.found(&branch, Reduced::new(&self.algebra.ring, Vec::new())?);
        }
        if let [only] = &branch.equations[..]
            && let [f] = &only[..]
        {
            let factors = self.algebra.factors(f)?;
            if let [irreducible] = &factors[..] {
                let prime = self.algebra.reduced(std::slice::from_ref(irreducible))?;
                return self.found(&branch, prime);
            }
            branch.equations = vec![factors];
        }
        let pivot = pivot::choose(&branch, self.algebra)?;
        let reducible = branch.equations.iter().filter(|factors| factors.len() > 1);
        let size = |factors: &&Vec<Polynomial>| factors.iter().map(Polynomial::len).sum::<usize>();
        match (pivot, reducible.min_by_key(size)) {
            (Some(pivot), _) if pivot.is_free() => self.solve(branch, pivot),
            (_, Some(factors)) => {
                self.waiting.extend(branch.split(factors).into_iter().rev());
                Ok(())
            }
            (Some(pivot), None) => self.solve(branch, pivot),
            (None, None) => match branch.basis.take() {
                Some(basis) => self.decompose(branch, basis),
                None => self.complete(branch),
            },
        }
    }

    /// Removes a variable where its coefficient does not vanish, and leaves the rest for later.
    fn solve(&mut self, mut branch: Branch, pivot: Pivot) -> Result<()> {
        branch
            .equations
            .retain(|factors| factors[..] != [pivot.equation.clone()]);
        let mut doubtful = pivot.denominators.clone();
        doubtful.retain(|f| !branch.nonzero.contains(f));
        if !doubtful.is_empty() {
            let mut degenerate = branch.clone();
            degenerate.equations.push(doubtful.clone());
            degenerate.basis = None;
            degenerate.impose(&pivot.rest, self.algebra)?;
            self.waiting.push(degenerate);
        }
        branch.nonzero.extend(doubtful);
        let removal = Removal::Solved {
            equation: pivot.equation,
            denominators: self.algebra.all_factors(&pivot.coefficient)?,
        };
        let fraction = [&pivot.rest.neg(), &pivot.coefficient];
        let solved = branch.substituted(pivot.variable, fraction, removal, self.algebra)?;
        self.waiting.push(solved);
        Ok(())
    }

    /// Replaces the equations by their reduced basis, whose elements may allow cheap steps again.
    fn complete(&mut self, mut branch: Branch) -> Result<()> {
        let generators = branch.polynomials(self.algebra)?;
        let basis = self.algebra.reduced(&generators)?;
        if !self.may_hold_component(&branch, &basis)? {
            return Ok(());
        }
        branch.equations.clear();
        for f in &basis.elements {
            branch.impose(f, self.algebra)?;
        }
        // A repeated factor has been dropped, and so the ideal has grown.
        let products = branch.polynomials(self.algebra)?;
        let mut both = products.iter().zip(&basis.elements);
        if both.all(|(f, g)| f.degree() == g.degree()) {
            branch.basis = Some(basis);
        }
        self.waiting.push(branch);
        Ok(())
    }

    /// Whether an ideal in the branch's variables is large enough and meets the branch.
    fn may_hold_component(&mut self, branch: &Branch, ideal: &Reduced) -> Result<bool> {
        if ideal
            .codimension
            .is_none_or(|c| branch.solved() + c > branch.bound)
        {
            return Ok(false);
        }
        for f in &branch.nonzero {
            if self.algebra.is_member(f, ideal)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Finds the components on which a largest set of variables is independent, and leaves the
    /// rest for later.
    fn decompose(&mut self, branch: Branch, basis: Reduced) -> Result<()> {
        let present = occurring(&basis.elements);
        let is_curve_cone = basis.codimension.is_some_and(|c| c + 1 == present.len());
        if self.algebra.parameters == 0
            && is_curve_cone
            && basis.elements.iter().all(Polynomial::is_homogeneous)
            && let Some(&last) = present.last()
        {
            return self.scale(branch, last);
        }
        let dependent = dependent_variables(&basis, self.algebra.ring.arity())?;
        let Some(mut generic) = Generic::new(basis.clone(), dependent, self.algebra)? else {
            unreachable!("variables that are independent modulo the leading ideal are independent");
        };
        generic.ideal = generic.extension.contraction(&basis, self.algebra)?;
        let is_unmixed = basis.codimension == Some(branch.bound - branch.solved());
        if generic.ideal != basis && !(is_unmixed && generic.ideal.degree == basis.degree) {
            let mut exceptions = generic.extension.exceptions(self.algebra)?;
            exceptions.retain(|f| !self.algebra.is_unit(f) && !branch.nonzero.contains(f));
            self.waiting
                .extend(branch.split(&exceptions).into_iter().rev());
        }
        self.split_generic(&branch, generic)
    }

    /// Sets a variable of homogeneous equations to 1, and leaves the part where it is 0 for later.
    fn scale(&mut self, mut branch: Branch, x: usize) -> Result<()> {
        let variable = self.algebra.variable(x);
        self.waiting.extend(branch.split(&[variable]));
        branch.nonzero.retain(Polynomial::is_homogeneous);
        let one = Polynomial::one(&self.algebra.ring);
        let scaled = branch.substituted(x, [&one, &one], Removal::Scaled(x), self.algebra)?;
        self.waiting.push(scaled);
        Ok(())
    }

    /// Finds the primes of an ideal that is the contraction of its extension.
    fn split_generic(&mut self, branch: &Branch, whole: Generic) -> Result<()> {
        // With each ideal goes the degree of a field that its quotient is known to contain.
        let mut parts = vec![(whole, Integer::ONE)];
        while let Some((generic, subfield)) = parts.pop() {
            if !self.may_hold_component(branch, &generic.ideal)? {
                continue;
            }
            if generic.extension.degree == subfield {
                self.found(branch, generic.ideal)?;
                continue;
            }
            match generic.examine(self.algebra)? {
                Finding::Prime => self.found(branch, generic.ideal)?,
                Finding::Factors { element, factors } => {
                    let t = self.algebra.ring.arity();
                    for factor in factors.iter().rev() {
                        let value = factor.substitute(t, &element.moved_to(factor.ring())?)?;
                        let value = value.moved_to(&self.algebra.ring)?;
                        let generators = [&generic.ideal.elements[..], &[value]].concat();
                        let ideal = self.algebra.reduced(&generators)?;
                        let part = self.contracted(ideal, generic.dependent.clone())?;
                        parts.extend(part.map(|part| (part, factor.degrees()[t].into())));
                    }
                }
                Finding::Inseparable { variable, instead } => {
                    let mut dependent = generic.dependent;
                    dependent.retain(|&x| x != variable);
                    dependent.push(instead);
                    dependent.sort_unstable();
                    let part = Generic::new(generic.ideal, dependent, self.algebra)?;
                    parts.extend(part.map(|part| (part, Integer::ONE)));
                }
            }
        }
        Ok(())
    }

    fn contracted(&mut self, ideal: Reduced, dependent: Vec<usize>) -> Result<Option<Generic>> {
        let Some(mut generic) = Generic::new(ideal, dependent, self.algebra)? else {
            return Ok(None);
        };
        generic.ideal = generic
            .extension
            .contraction(&generic.ideal, self.algebra)?;
        Ok(Some(generic))
    }

    /// Keeps the prime in all variables that belongs to a prime in those of the branch.
    fn found(&mut self, branch: &Branch, mut prime: Reduced) -> Result<()> {
        if !self.may_hold_component(branch, &prime)? {
            return Ok(());
        }
        for removal in branch.removals.iter().rev() {
            prime = match removal {
                Removal::Solved {
                    equation,
                    denominators,
                } => {
                    let generators = [&prime.elements[..], std::slice::from_ref(equation)].concat();
                    self.algebra.saturated(&generators, denominators)?
                }
                Removal::Scaled(x) => {
                    let ring = self.algebra.ring.clone();
                    let forms = prime.elements.iter().map(|f| f.homogenized(&ring, *x));
                    self.algebra.reduced(&forms.collect::<Result<Vec<_>>>()?)?
                }
            };
            if prime.is_whole_ring() {
                return Ok(());
            }
        }
        if self.is_proper(&prime)? {
            self.primes.push(prime);
        }
        Ok(())
    }

    /// Whether a prime holds no polynomial in the parameters alone.
    fn is_proper(&mut self, prime: &Reduced) -> Result<bool> {
        if self.algebra.parameters == 0 {
            return Ok(true);
        }
        let variables = (self.algebra.parameters..self.algebra.ring.arity()).collect();
        Ok(Generic::new(prime.clone(), variables, self.algebra)?.is_some())
    }

    /// The primes that were found, without those that contain another.
    fn minimal(mut self) -> Result<Vec<Reduced>> {
        self.primes.sort_by(compare);
        self.primes.dedup();
        let mut minimal: Vec<Reduced> = Vec::new();
        'primes: for prime in self.primes {
            let larger = minimal
                .iter()
                .take_while(|p| p.codimension < prime.codimension);
            for kept in larger {
                work::spend(kept.elements.len())?;
                if self.algebra.contains(&prime, kept)? {
                    continue 'primes;
                }
            }
            minimal.push(prime);
        }
        Ok(minimal)
    }
}
