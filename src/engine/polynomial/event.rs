//! The steps that a computation reports, and the listener that hears them.
//!
//! Elements are numbered from 0, in the order in which they arose.

use std::cell::RefCell;
use std::rc::Rc;

use super::worked::Step;
use crate::engine::{Monomial, Polynomial, Result, work};

type Listener = Rc<dyn Fn(Event) -> Result<()>>;

thread_local! {
    static LISTENER: RefCell<Option<Listener>> = const { RefCell::new(None) };
}

/// Runs `task`, with `listener` hearing each step of its working.
pub(crate) fn listen<T>(
    listener: impl Fn(Event) -> Result<()> + 'static,
    task: impl FnOnce() -> T,
) -> T {
    let outer = LISTENER.replace(Some(Rc::new(listener)));
    let result = work::explaining(task);
    LISTENER.set(outer);
    result
}

/// Reports a step. `event` is called only if the working is being shown.
pub(crate) fn emit(event: impl FnOnce() -> Result<Event>) -> Result<()> {
    if !work::is_explaining() {
        return Ok(());
    }
    match LISTENER.with_borrow(Option::clone) {
        Some(listener) => work::quietly(|| listener(event()?)),
        None => Ok(()),
    }
}

/// Reports a step of a textbook method.
pub(crate) fn tell(step: impl Into<Step>) -> Result<()> {
    emit(|| Ok(Event::Worked(step.into())))
}

/// Reports that a stage begins, and numbers these elements afresh if there are any.
pub(crate) fn begin(stage: Stage, elements: &[Polynomial]) -> Result<()> {
    emit(|| {
        let elements = elements.to_vec();
        Ok(Event::Begin { stage, elements })
    })
}

/// `dividend = Σ quotient·element + remainder`.
#[derive(Debug, Clone)]
pub(crate) struct Reduction {
    pub(crate) dividend: Polynomial,
    /// The nonzero quotients, each with the number of its element.
    pub(crate) quotients: Vec<(usize, Polynomial)>,
    pub(crate) remainder: Polynomial,
}

impl Reduction {
    /// The quotient for each of `count` elements, the zero ones too.
    pub(crate) fn all_quotients(&self, count: usize) -> Vec<Polynomial> {
        let mut quotients = vec![Polynomial::zero(self.remainder.ring()); count];
        for (element, quotient) in &self.quotients {
            quotients[*element] = quotient.clone();
        }
        quotients
    }
}

/// Why a pair or prolongation needs no reduction.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Criterion {
    /// Buchberger's first: the leading monomials are coprime.
    Coprime,
    /// Buchberger's second: this element's leading monomial divides the lcm, and both its pairs are
    /// done.
    Chain(usize),
    /// Gerdt's C1, C2 or C3.
    Involutive(u8),
    /// Galkin's: an element with this signature, which divides the pair's, is smaller under `<_H`.
    Signature,
}

/// What became of a pair or a prolongation.
#[derive(Debug, Clone)]
pub(crate) enum Treatment {
    Skipped(Criterion),
    /// `added` is the element that the remainder became, if it was not zero.
    Reduced {
        reduction: Reduction,
        added: Option<(usize, Polynomial)>,
    },
}

impl Treatment {
    /// The new element, if there is one.
    pub(crate) fn added(&self) -> Option<&Polynomial> {
        match self {
            Self::Reduced { added, .. } => added.as_ref().map(|(_, f)| f),
            Self::Skipped(_) => None,
        }
    }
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
    /// The basis of an ideal that is then divided by.
    DivisorIdeal,
    /// The bases of two ideals that are compared.
    FirstIdeal,
    SecondIdeal,
    FirstModule,
    SecondModule,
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
    Worked(Step),
}
