//! Solving by elimination and extension.
//!
//! Roots in the field are put into a lex basis, one variable after another. A factor without such
//! roots joins the equations instead, and the reduced basis does the substituting.

use super::board::{Board, lex_ring, ranked_names, variables};
use super::dimension::{independent_sets, leading_ideal};
use crate::engine::basis::plan;
use crate::engine::basis::stated::Derivation;
use crate::engine::ideal::Ideal;
use crate::engine::ideal::solve::{Coordinate, SolutionSet, Solutions, SolveOptions};
use crate::engine::number::Number;
use crate::engine::polynomial::carry::all_carried_to;
use crate::engine::polynomial::event;
use crate::engine::polynomial::field::FieldKind;
use crate::engine::polynomial::gcd::gcd;
use crate::engine::polynomial::worked::{Assignment, Operation, Root, Roots, SolvingStep};
use crate::engine::{Exponents, Polynomial, Result, Ring, work};

impl Board<'_> {
    /// With parameters or over an extension field, the working is the lex basis.
    pub(crate) fn solve_generically(&self, ideal: &Ideal) -> Result<()> {
        self.begin(Operation::Solve, &[ideal])?;
        let ring = lex_ring(ideal.ring(), ideal.ring().variables())?;
        self.basis(&ring, ideal.generators(), Derivation::IfShort)?;
        Ok(())
    }

    pub(crate) fn solve(&self, ideal: &Ideal, wanted: &SolveOptions) -> Result<()> {
        match ideal.ring().field().kind() {
            FieldKind::Rationals | FieldKind::Word(_) | FieldKind::Big(_) => {}
            FieldKind::Extension(_) => return self.solve_generically(ideal),
            FieldKind::Functions(_) => return self.solve(&ideal.without_parameters()?, wanted),
        }
        self.begin(Operation::Solve, &[ideal])?;
        let ring = lex_ring(ideal.ring(), &ranked_names(ideal.ring()))?;
        let basis = self.basis(&ring, ideal.generators(), Derivation::IfShort)?;
        if basis.iter().any(Polynomial::is_constant) {
            return event::tell(SolvingStep::NoSolutions);
        }
        let is_power_of = |g: &Polynomial, x| g.leading_monomial().support().eq([x]);
        let (bounded, unbounded): (Vec<usize>, Vec<usize>) =
            (0..ring.arity()).partition(|&x| basis.iter().any(|g| is_power_of(g, x)));
        if !unbounded.is_empty() {
            let free = variables(&ring, unbounded.iter().copied());
            event::tell(SolvingStep::InfinitelyMany(free.clone()))?;
            independent_sets(&ring, &leading_ideal(&ring, &basis)?)?;
            let occurs = |&x: &usize| basis.iter().any(|g| g.degrees()[x] > 0);
            if bounded.is_empty() || unbounded.iter().any(occurs) {
                return Ok(());
            }
            event::tell(SolvingStep::Absent(free))?;
        }
        let names: Vec<String> = bounded
            .iter()
            .map(|&x| ring.variables()[x].clone())
            .collect();
        let ring = lex_ring(&ring, &names)?;
        let system = System {
            board: self,
            wanted,
            basis: all_carried_to(&basis, &ring)?,
            ring,
        };
        system.solve()
    }
}

/// A reduced lex basis with finitely many solutions, and at least one.
struct System<'a> {
    board: &'a Board<'a>,
    wanted: &'a SolveOptions,
    ring: Ring,
    basis: Vec<Polynomial>,
}

/// The values of the last few variables, from the last one back.
type Partial = Vec<Assignment>;

/// What the roots of one level lead to.
#[derive(Default)]
struct Branches {
    in_field: Vec<Partial>,
    outside: Vec<Outside>,
}

/// A partial solution that goes on with the roots of a factor, none of which is in the field.
struct Outside {
    partial: Partial,
    factor: Polynomial,
}

impl Branches {
    fn add(&mut self, partial: &Partial, roots: &Roots) {
        for root in &roots.in_field {
            let mut longer = partial.clone();
            longer.push(Assignment {
                variable: roots.variable.clone(),
                value: root.value.clone(),
            });
            self.in_field.push(longer);
        }
        if !roots.rest.is_constant() {
            self.outside.push(Outside {
                partial: partial.clone(),
                factor: roots.rest.clone(),
            });
        }
    }
}

impl System<'_> {
    fn solve(&self) -> Result<()> {
        let last = self.ring.arity() - 1;
        let roots = self.roots(&self.basis[0], last)?;
        let mut branches = Branches::default();
        branches.add(&Partial::new(), &roots);
        event::tell(SolvingStep::Eliminant(roots))?;
        for x in (0..last).rev() {
            self.extend(&mut branches, x)?;
        }
        for outside in branches.outside {
            self.follow(outside)?;
        }
        Ok(())
    }

    /// Extends each partial solution in the field to the variable `x`.
    fn extend(&self, branches: &mut Branches, x: usize) -> Result<()> {
        if branches.in_field.is_empty() {
            return Ok(());
        }
        let is_led = |&i: &usize| self.basis[i].leading_monomial().support().next() == Some(x);
        let elements: Vec<usize> = (0..self.basis.len()).filter(is_led).collect();
        event::tell(SolvingStep::Level {
            variable: Polynomial::variable(&self.ring, x),
            elements: elements.clone(),
        })?;
        for partial in std::mem::take(&mut branches.in_field) {
            let mut equations = Vec::new();
            let mut common = Polynomial::zero(&self.ring);
            for &element in &elements {
                let equation = substituted(&self.basis[element], &partial)?;
                common = gcd(&common, &equation)?;
                equations.push(equation);
            }
            let roots = self.roots(&common, x)?;
            branches.add(&partial, &roots);
            event::tell(SolvingStep::Extension {
                partial,
                equations,
                roots,
            })?;
        }
        Ok(())
    }

    /// The roots of a monic polynomial in the variable `x` alone.
    fn roots(&self, f: &Polynomial, x: usize) -> Result<Roots> {
        let line = lex_ring(&self.ring, &self.ring.variables()[x..=x])?;
        let only_real = SolveOptions {
            nonreal: false,
            ..SolveOptions::default()
        };
        let solutions = self.solutions(&line, std::slice::from_ref(f), &only_real)?;
        let variable = Polynomial::variable(&self.ring, x);
        let mut in_field = Vec::new();
        let mut rest = f.clone();
        for coordinate in solutions.rational.iter().flatten() {
            let Coordinate::Exact(Number(number)) = coordinate else {
                unreachable!("a solution in the field is exact");
            };
            let value = Polynomial::constant(&self.ring, number)?;
            let factor = variable.sub(&value)?;
            let mut multiplicity = 0;
            while let Some(quotient) = rest.exact_quotient(&factor)? {
                rest = quotient;
                multiplicity += 1;
            }
            in_field.push(Root {
                value,
                factor,
                multiplicity,
            });
        }
        Ok(Roots {
            variable,
            polynomial: f.clone(),
            in_field,
            rest,
        })
    }

    /// Solves for the variables that are still open, with the factor among the equations.
    fn follow(&self, Outside { partial, factor }: Outside) -> Result<()> {
        let open = self.ring.arity() - partial.len();
        let ring = lex_ring(&self.ring, &self.ring.variables()[..open])?;
        let mut equations = vec![factor.carried_to(&ring)?];
        for g in &self.basis {
            equations.push(substituted(g, &partial)?.carried_to(&ring)?);
        }
        let run = plan::reduced_basis(&ring, &equations, self.board.options.proof())?;
        let system = run.elements.into_unqualified();
        let solutions = self.solutions(&ring, &system, self.wanted)?;
        let points = [solutions.real, solutions.nonreal].concat();
        let mut both: Vec<_> = points.into_iter().zip(solutions.exact).collect();
        for (point, exact) in &mut both {
            point.reverse();
            exact.reverse();
        }
        both.sort_by_cached_key(|(point, _)| {
            point.iter().map(Coordinate::parts).collect::<Vec<_>>()
        });
        let (points, exact) = both.into_iter().unzip();
        event::tell(SolvingStep::Outside {
            partial,
            factor,
            system,
            count: solutions.count,
            points,
            exact,
        })
    }

    /// The solutions in `ring` of equations that have finitely many.
    fn solutions(
        &self,
        ring: &Ring,
        equations: &[Polynomial],
        wanted: &SolveOptions,
    ) -> Result<Solutions> {
        let ideal = Ideal::new(ring, all_carried_to(equations, ring)?)?;
        let solved = work::quietly(|| ideal.solve(wanted, self.board.options))?;
        match solved.into_unqualified() {
            SolutionSet::Finite(solutions) => Ok(solutions),
            SolutionSet::Infinite { .. } => unreachable!("each variable leads an equation"),
        }
    }
}

fn substituted(f: &Polynomial, partial: &Partial) -> Result<Polynomial> {
    let mut f = f.clone();
    for (x, assignment) in (0..f.ring().arity()).rev().zip(partial) {
        f = f.substitute(x, &assignment.value)?;
    }
    Ok(f)
}
