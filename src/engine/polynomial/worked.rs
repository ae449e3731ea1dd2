//! The steps of the textbook methods that are worked for `explain`.
//!
//! An ideal appears as the list of its generators, and a variable as a polynomial.

use super::algebraic::Algebraic;
use super::class_steps::ClassStep;
use super::matrix::steps::MatrixStep;
use super::pommaret_steps::PommaretStep;
use super::splitting::SplittingStep;
use crate::engine::number::decimal::Coordinate;
use crate::engine::{Caveats, Integer, Monomial, Polynomial, Ring};

#[derive(Debug, Clone)]
pub(crate) enum Step {
    /// An operation on these ideals begins.
    Task {
        operation: Operation,
        ring: Ring,
        ideals: Vec<Vec<Polynomial>>,
    },
    /// The elements of this basis are numbered afresh.
    Basis(StatedBasis),
    Euclid(EuclidStep),
    Elimination(EliminationStep),
    Counting(CountingStep),
    Solving(SolvingStep),
    Fglm(FglmStep),
    Cases(CaseStep),
    Matrix(MatrixStep),
    Class(ClassStep),
    Splitting(SplittingStep),
    Pommaret(PommaretStep),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operation {
    Eliminate,
    Intersect,
    Quotient,
    Saturate,
    InRadical,
    Dimension,
    Hilbert,
    Solve,
    Fglm,
    Cases,
    Radical,
    MinimalPrimes,
    PrimaryDecomposition,
    Regularity,
    Depth,
    ProjectiveDimension,
}

/// A reduced basis that a method needs on its way.
#[derive(Debug, Clone)]
pub(crate) struct StatedBasis {
    pub(crate) ring: Ring,
    pub(crate) generators: Vec<Polynomial>,
    pub(crate) elements: Vec<Polynomial>,
    pub(crate) caveats: Caveats,
    /// Whether there are steps of Buchberger's algorithm that were not shown.
    pub(crate) omits_steps: bool,
}

/// What Euclid's algorithm works on.
#[derive(Debug, Clone, PartialEq)]
pub(crate) enum Operand {
    Whole(Integer),
    Polynomial(Polynomial),
}

/// Which of the two is wanted.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Common {
    Divisor,
    Multiple,
}

#[derive(Debug, Clone)]
pub(crate) enum EuclidStep {
    Begin {
        wanted: Common,
        operands: [Operand; 2],
        /// In several variables an intersection takes the place of the divisions.
        by_intersection: bool,
    },
    /// `dividend = quotient·divisor + remainder`.
    Division {
        dividend: Operand,
        divisor: Operand,
        quotient: Operand,
        remainder: Operand,
    },
    /// The gcd is the last operand or remainder that is not zero, made monic.
    Gcd { last: Operand, gcd: Operand },
    /// The lcm is the generator of the intersection.
    Lcm(Polynomial),
    /// The product of the operands, divided by one of gcd and lcm, gives the other.
    Complement {
        wanted: Common,
        product: Operand,
        known: Operand,
        result: Operand,
    },
}

/// What an element is inverted for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Inversion {
    Saturation,
    Radical,
}

#[derive(Debug, Clone)]
pub(crate) enum EliminationStep {
    /// These variables are to be eliminated, in a ring whose order puts them first.
    Order {
        variables: Vec<Polynomial>,
        ring: Ring,
    },
    /// `generators` are those of t·first + (1 − t)·second.
    Intersection {
        ideals: [Vec<Polynomial>; 2],
        helper: Polynomial,
        generators: Vec<Polynomial>,
    },
    /// `generators` are those of ideal + ⟨1 − t·inverted⟩.
    Inverse {
        purpose: Inversion,
        ideal: Vec<Polynomial>,
        inverted: Polynomial,
        helper: Polynomial,
        generators: Vec<Polynomial>,
    },
    /// The elements of the basis that are free of the variables, by number and as they are in the
    /// user's ring.
    Kept {
        variables: Vec<Polynomial>,
        elements: Vec<usize>,
        generators: Vec<Polynomial>,
    },
    /// A quotient or saturation is the intersection of those by each of these generators.
    Split(Vec<Polynomial>),
    /// The generators of ideal ∩ ⟨divisor⟩, each divided by the divisor.
    DividedOut {
        ideal: Vec<Polynomial>,
        divisor: Polynomial,
        quotients: Vec<Polynomial>,
    },
    /// The distinct quotients or saturations by several generators, which are to be intersected.
    Parts(Vec<Vec<Polynomial>>),
    /// The ideal that was asked for, and its reduced basis in the ring's order if that is quick to
    /// find.
    Answer {
        generators: Vec<Polynomial>,
        reduced: Option<Vec<Polynomial>>,
    },
    /// Whether the basis is {1}, so that the polynomial is in the radical.
    InRadical { polynomial: Polynomial, holds: bool },
}

/// Steps that count the monomials outside a leading ideal. Series are written in a variable of
/// their own, and so are Hilbert polynomials.
#[derive(Debug, Clone)]
pub(crate) enum CountingStep {
    LeadingIdeal(Vec<Polynomial>),
    /// A set of variables is independent if no leading monomial is in those variables alone.
    Independent {
        /// Those that cannot be enlarged, if they are few.
        maximal: Option<Vec<Vec<Polynomial>>>,
        /// `None` for the whole ring.
        largest: Option<Vec<Polynomial>>,
    },
    /// The series is sought as a numerator over (1 − variable)^power.
    Series {
        variable: Polynomial,
        power: usize,
    },
    /// The numerator once one more monomial has joined the ideal M of those before it.
    Numerator {
        monomial: Polynomial,
        /// The generators of M : monomial.
        colon: Vec<Polynomial>,
        colon_numerator: Polynomial,
        numerator: Polynomial,
    },
    /// numerator/(1 − t)^power = reduced/(1 − t)^dimension.
    Cancelled {
        numerator: Polynomial,
        power: usize,
        reduced: Polynomial,
        dimension: usize,
        degree: Integer,
    },
    /// The terms of numerator/(1 − t)^power give the Hilbert polynomial.
    Polynomial {
        numerator: Polynomial,
        power: usize,
        polynomial: Polynomial,
        /// The first values of the Hilbert function, from degree 0.
        values: Vec<Integer>,
    },
    /// The affine Hilbert polynomial, from the series over one more factor 1 − t.
    Affine {
        numerator: Polynomial,
        power: usize,
        polynomial: Polynomial,
    },
    /// The coefficient of t^degree in numerator/(1 − t)^power.
    Value {
        numerator: Polynomial,
        power: usize,
        degree: Integer,
        value: Integer,
        /// The standard monomials of that degree, if they are few.
        monomials: Option<Vec<Polynomial>>,
    },
}

/// A value for a variable. It is a constant polynomial.
#[derive(Debug, Clone)]
pub(crate) struct Assignment {
    pub(crate) variable: Polynomial,
    pub(crate) value: Polynomial,
}

#[derive(Debug, Clone)]
pub(crate) struct Root {
    pub(crate) value: Polynomial,
    /// The variable minus the value.
    pub(crate) factor: Polynomial,
    pub(crate) multiplicity: usize,
}

/// A monic polynomial in one variable, as its linear factors and a rest without roots in the field.
#[derive(Debug, Clone)]
pub(crate) struct Roots {
    pub(crate) variable: Polynomial,
    pub(crate) polynomial: Polynomial,
    pub(crate) in_field: Vec<Root>,
    pub(crate) rest: Polynomial,
}

#[derive(Debug, Clone)]
pub(crate) enum SolvingStep {
    /// The basis is {1}.
    NoSolutions,
    /// No leading monomial is a power of any of these variables.
    InfinitelyMany(Vec<Polynomial>),
    /// These variables do not occur, and in the others there are finitely many solutions.
    Absent(Vec<Polynomial>),
    /// The first element of the basis is in the last variable alone.
    Eliminant(Roots),
    /// The partial solutions are extended to this variable, by the elements that it leads.
    Level {
        variable: Polynomial,
        elements: Vec<usize>,
    },
    /// What the elements of the level become at a partial solution, and the roots of their gcd.
    Extension {
        partial: Vec<Assignment>,
        equations: Vec<Polynomial>,
        roots: Roots,
    },
    /// The solutions that extend a partial one by a root of `factor`, which is outside the field.
    Outside {
        partial: Vec<Assignment>,
        factor: Polynomial,
        /// The reduced lex basis with the factor, once the partial solution is put in.
        system: Vec<Polynomial>,
        count: usize,
        /// Over ℚ the solutions, with the last variable first.
        points: Vec<Vec<Coordinate>>,
        /// The same points in exact numbers.
        exact: Vec<Vec<Algebraic>>,
    },
}

/// What FGLM finds out about a monomial.
#[derive(Debug, Clone)]
pub(crate) enum Finding {
    /// It is a multiple of this leading monomial of the new basis.
    Multiple(Monomial),
    /// Its normal form is independent of those before it.
    Standard { normal_form: Polynomial },
    /// Its normal form depends on those before it, which gives an element of the new basis.
    Relation {
        normal_form: Polynomial,
        element: Polynomial,
    },
}

#[derive(Debug, Clone)]
pub(crate) enum FglmStep {
    /// The walk begins, with these standard monomials of the old order.
    Walk {
        target: Ring,
        standard: Vec<Monomial>,
    },
    Visit {
        monomial: Monomial,
        finding: Finding,
    },
}

/// Polynomials in the parameters that all vanish, and others of which none does.
#[derive(Debug, Clone)]
pub(crate) struct Conditions {
    pub(crate) zero: Vec<Polynomial>,
    pub(crate) nonzero: Vec<Polynomial>,
}

/// A branch has a path: its number among its siblings, after those of its ancestors.
#[derive(Debug, Clone)]
pub(crate) enum CaseStep {
    Branch {
        path: Vec<usize>,
        conditions: Conditions,
        /// The minimal part of the basis in which the parameters are variables.
        minimal: Vec<Polynomial>,
        /// The polynomials in the parameters on which the branch splits.
        factors: Vec<Polynomial>,
        /// The reduced basis where none of them vanishes, if there are such values.
        basis: Option<Vec<Polynomial>>,
        /// How many branches the other values form.
        branches: usize,
    },
    /// One basis serves the cases of two branches. Their union goes by the first path.
    Joined {
        paths: [Vec<usize>; 2],
        conditions: Conditions,
        basis: Vec<Polynomial>,
    },
}

/// A path as `1.2.1`.
pub(crate) fn branch_name(path: &[usize]) -> String {
    let numbers: Vec<String> = path.iter().map(usize::to_string).collect();
    numbers.join(".")
}

impl From<CaseStep> for Step {
    fn from(step: CaseStep) -> Self {
        Self::Cases(step)
    }
}

impl From<EuclidStep> for Step {
    fn from(step: EuclidStep) -> Self {
        Self::Euclid(step)
    }
}

impl From<EliminationStep> for Step {
    fn from(step: EliminationStep) -> Self {
        Self::Elimination(step)
    }
}

impl From<CountingStep> for Step {
    fn from(step: CountingStep) -> Self {
        Self::Counting(step)
    }
}

impl From<SolvingStep> for Step {
    fn from(step: SolvingStep) -> Self {
        Self::Solving(step)
    }
}

impl From<FglmStep> for Step {
    fn from(step: FglmStep) -> Self {
        Self::Fglm(step)
    }
}

impl From<PommaretStep> for Step {
    fn from(step: PommaretStep) -> Self {
        Self::Pommaret(step)
    }
}
