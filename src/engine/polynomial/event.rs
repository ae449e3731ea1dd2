//! What a computation reports while it runs. Elements are numbered from 0 in the order in which they arose.

pub(crate) use crate::engine::work::Progress;
use crate::engine::{Monomial, Polynomial};

/// `dividend = Σ quotient·element + remainder`.
#[derive(Debug, Clone)]
pub(crate) struct Reduction {
    pub(crate) dividend: Polynomial,
    /// The nonzero quotients, each with the number of its element.
    pub(crate) quotients: Vec<(usize, Polynomial)>,
    pub(crate) remainder: Polynomial,
}

/// Why a pair or prolongation needs no reduction.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Criterion {
    /// Buchberger's first: the leading monomials are coprime.
    Coprime,
    /// Buchberger's second: this element's leading monomial divides the lcm, and both its pairs are done.
    Chain(usize),
    /// Gerdt's C1, C2 or C3.
    Involutive(u8),
    /// Galkin's: an element with this signature, which divides the pair's, is smaller under `<_H`.
    Signature,
}

#[derive(Debug, Clone)]
pub(crate) enum Treatment {
    Skipped(Criterion),
    /// `added` is the element that the remainder became, if it was not zero.
    Reduced {
        reduction: Reduction,
        added: Option<(usize, Polynomial)>,
    },
}

/// A line in a table of nonmultiplicative monomials.
#[derive(Debug, Clone)]
pub(crate) struct ConeRow {
    pub(crate) element: usize,
    pub(crate) leader: Monomial,
    pub(crate) nonmultiplicative: Vec<Monomial>,
    /// The prolongations already taken.
    pub(crate) used: Vec<Monomial>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stage {
    Division,
    Criterion,
    Textbook,
    Buchberger,
    Asymmetric,
    Signature,
    Involutive,
    F4,
    /// A set that is a Gröbner basis as it stands.
    Given,
    Minimize,
    Reduce,
    /// Every prolongation is taken again, after elements were displaced.
    Recheck,
    MinimalInvolutive,
    /// The basis of an ideal that is to be divided by: 1 or 2 in a comparison, else 0.
    Ideal(usize),
}

/// A step of the working.
#[derive(Debug, Clone)]
pub(crate) enum Event {
    /// A stage begins, and numbers these elements afresh if it has any.
    Begin {
        stage: Stage,
        elements: Vec<Polynomial>,
    },
    /// `S(f, g) = left·f − right·g`.
    SPolynomial {
        f: Polynomial,
        g: Polynomial,
        lcm: Monomial,
        left: Polynomial,
        right: Polynomial,
        result: Polynomial,
    },
    /// A leading term is cancelled by `quotient` times a divisor, or else moves to the remainder.
    DivisionStep {
        term: Polynomial,
        by: Option<(usize, Polynomial)>,
        rest: Polynomial,
    },
    Divided(Reduction),
    Pair {
        first: usize,
        second: usize,
        lcm: Monomial,
        outcome: Treatment,
    },
    /// An element times a monomial. `signature` is that of the product, where the method has them.
    Prolongation {
        element: usize,
        by: Monomial,
        signature: Option<Monomial>,
        outcome: Treatment,
    },
    Cones(Vec<ConeRow>),
    /// Elements go back to the queue because the leading monomial of `by` divides theirs.
    Displaced {
        elements: Vec<usize>,
        by: usize,
    },
    Matrix {
        degree: u64,
        pairs: usize,
        rows: usize,
        columns: usize,
        leaders: Vec<Monomial>,
        zero: usize,
    },
    /// The matrices that follow are taken modulo this prime.
    Modulo(i32),
    /// The result over ℚ was rebuilt from further primes, and confirmed at a fresh one.
    Lifted,
    /// An element is dropped because the leading monomial of `by` divides its own.
    Dropped {
        element: usize,
        leader: Monomial,
        by: usize,
        divisor: Monomial,
    },
    /// An element is replaced by its monic multiple.
    Monic {
        element: usize,
        result: Polynomial,
    },
    /// An element is replaced by its remainder on division by the others.
    TailReduced {
        element: usize,
        reduction: Reduction,
    },
    /// A stage ends with this basis.
    Result(Vec<Polynomial>),
}
