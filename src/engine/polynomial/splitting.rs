//! The steps by which an ideal is split into its components, for `explain`.
//!
//! An ideal appears as the list of its generators, and a variable as a polynomial. A branch has a
//! path: its number among its siblings, after those of its ancestors.

use crate::engine::{Integer, Polynomial};

/// An equation, as the distinct factors of which one must vanish.
pub(crate) type Product = Vec<Polynomial>;

#[derive(Debug, Clone)]
pub(crate) enum SplittingStep {
    /// A branch begins. The steps up to the next one belong to it.
    Branch {
        path: Vec<usize>,
        equations: Vec<Product>,
        nonzero: Vec<Polynomial>,
    },
    /// The equations after a substitution, or their reduced basis.
    Equations {
        equations: Vec<Product>,
        is_basis: bool,
    },
    /// Each factor gets a branch.
    Factors(Product),
    /// `variable = numerator / denominator`. If that may vanish, a second branch has it do so.
    Solved {
        variable: Polynomial,
        numerator: Polynomial,
        denominator: Polynomial,
        splits: bool,
    },
    /// A variable of homogeneous equations is 1 in one branch, and 0 in another.
    Scaled(Polynomial),
    /// There are `solutions` over the rational functions in `variables`. That is the first branch,
    /// and each of the `exceptions` gets another.
    Independent {
        variables: Vec<Polynomial>,
        solutions: Integer,
        exceptions: Vec<Polynomial>,
    },
    /// Each factor of a minimal polynomial joins the equations of a branch.
    Eliminant(Eliminant),
    /// An inseparable variable becomes independent, in the place of another.
    Exchanged {
        variable: Polynomial,
        instead: Polynomial,
    },
    /// No point meets the conditions.
    Empty,
    /// The codimension is past this bound on that of a component.
    TooSmall(usize),
    /// The equations generate a prime ideal.
    Prime(Certificate),
    /// That prime with the removed variables put back; `None` if it holds a nonzero polynomial in
    /// the parameters.
    Found(Option<Vec<Polynomial>>),
    /// The search is over, and these primes contain others.
    Minimal(Vec<Redundant>),
    /// Whether degrees show the ideal to be radical. If not, the minimal primes are intersected.
    Radical { is_plain: bool },
    /// The component at a minimal prime.
    Isolated {
        prime: Vec<Polynomial>,
        isolation: Isolation,
        primary: Vec<Polynomial>,
    },
    /// The components so far meet in `known`, and these are the minimal primes of I : `known`.
    Remaining {
        known: Vec<Polynomial>,
        primes: Vec<Vec<Polynomial>>,
    },
    /// An embedded component, from the ideal and this power of each generator of the prime.
    Embedded {
        prime: Vec<Polynomial>,
        exponent: u32,
        primary: Vec<Polynomial>,
    },
    /// The components meet in the ideal. That needed no test if it is known to be unmixed.
    Complete { is_unmixed: bool },
}

/// The minimal polynomial of `element`, written in `variable`, by its distinct factors.
#[derive(Debug, Clone)]
pub(crate) struct Eliminant {
    pub(crate) element: Polynomial,
    pub(crate) variable: Polynomial,
    pub(crate) factors: Vec<Polynomial>,
}

/// Why the equations of a branch generate a prime ideal.
#[derive(Debug, Clone)]
pub(crate) enum Certificate {
    NoEquation,
    OneIrreducibleEquation,
    /// The number of solutions is the degree of a field that the quotient contains.
    Counted(Integer),
    /// The minimal polynomial is irreducible, and its degree is the number of solutions.
    Primitive(Eliminant),
    /// That holds once the independent variables have these values.
    Fibre(Vec<(Polynomial, Polynomial)>, Eliminant),
}

/// How the component at a minimal prime was found.
#[derive(Debug, Clone)]
pub(crate) enum Isolation {
    /// By saturating with these polynomials.
    Saturation(Vec<Polynomial>),
    /// The Jacobian matrix shows that it is the prime itself.
    Jacobian,
    /// By adding this power of each generator of the prime.
    Powers(u32),
}

/// A prime that was found, and a minimal one that it contains.
#[derive(Debug, Clone)]
pub(crate) struct Redundant {
    pub(crate) prime: Vec<Polynomial>,
    pub(crate) contains: Vec<Polynomial>,
}
