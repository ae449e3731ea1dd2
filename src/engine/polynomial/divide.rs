//! The textbook's division algorithm, S-polynomials and autoreduction.

use rustc_hash::FxHashSet;

use super::event::{self, Event, Reduction, Stage};
use super::field::with_field;
use super::monomial::Divisors;
use super::packed_quotient::{Packing, has_plain_coefficients};
use super::reducer::{Choose, Dividend, Reducer, Step};
use crate::engine::{Caveats, Error, Exponents, Polynomial, Qualified, Result, Ring, work};

/// Finds the first of a list of polynomials whose leading monomial divides a given one.
#[derive(Default)]
struct FirstFit {
    leading_monomials: Divisors,
    /// The place in the list of each leading monomial, since a zero has none.
    places: Vec<usize>,
}

impl FirstFit {
    fn add(&mut self, place: usize, divisor: &Polynomial) {
        if !divisor.is_zero() {
            self.leading_monomials.push(divisor.leading_monomial());
            self.places.push(place);
        }
    }

    fn find(&self, monomial: &[u32]) -> Option<usize> {
        let found = self.leading_monomials.first_dividing(monomial)?;
        Some(self.places[found])
    }
}

/// Division by a list of polynomials, which takes the first divisor that fits. A zero never fits.
pub(crate) struct ListDivision {
    reducer: Reducer,
    first_fit: FirstFit,
}

impl ListDivision {
    /// Every divisor is assumed to keep its leading term, whether or not it is ever used.
    pub(crate) fn new(ring: &Ring, divisors: &[Polynomial], caveats: &mut Caveats) -> Result<Self> {
        let mut division = Self {
            reducer: Reducer::new(ring),
            first_fit: FirstFit::default(),
        };
        for divisor in divisors {
            division.push(divisor.clone(), caveats)?;
        }
        Ok(division)
    }

    /// Adds a divisor at the end of the list, and returns its place.
    pub(crate) fn push(&mut self, divisor: Polynomial, caveats: &mut Caveats) -> Result<usize> {
        self.first_fit.add(self.divisors().len(), &divisor);
        self.reducer.add(divisor, caveats)
    }

    pub(crate) fn divisors(&self) -> &[Polynomial] {
        self.reducer.divisors()
    }

    /// Whether two nonzero divisors lead in the same position, so that they form a pair.
    pub(crate) fn have_one_position(&self, i: usize, j: usize) -> bool {
        let [f, g] = [i, j].map(|place| &self.divisors()[place]);
        f.ring()
            .have_one_position(f.leading_monomial(), g.leading_monomial())
    }

    pub(crate) fn into_divisors(self) -> Vec<Polynomial> {
        self.reducer.into_divisors()
    }

    pub(crate) fn remainder(&mut self, f: &Polynomial) -> Result<Polynomial> {
        let choose = &mut |m: &[u32]| self.first_fit.find(m);
        self.reducer.remainder(Dividend::Polynomial(f), choose)
    }

    /// The division of `f`. It has its quotients only if the working is being shown.
    pub(crate) fn reduction(&mut self, f: &Polynomial) -> Result<Reduction> {
        let choose = &mut |m: &[u32]| self.first_fit.find(m);
        self.reducer.reduction(Dividend::Polynomial(f), choose)
    }

    /// The division of the S-polynomial of two divisors. Unless the working is being shown, only
    /// the remainder is filled in.
    pub(crate) fn pair_reduction(&mut self, i: usize, j: usize) -> Result<Reduction> {
        let f = self.divisors()[i].clone();
        let g = self.divisors()[j].clone();
        if work::is_explaining() {
            return self.reduction(&work::quietly(|| f.s_polynomial(&g))?);
        }
        // Cancelling the multiple of f by g in the first step forms the S-polynomial inside the
        // reducer, without fractions.
        let multiplier = g.leading_monomial().colon(f.leading_monomial());
        let mut first_divisor = Some(j);
        let choose = &mut |m: &[u32]| first_divisor.take().or_else(|| self.first_fit.find(m));
        let remainder = self
            .reducer
            .remainder(Dividend::Multiple(i, &multiplier), choose)?;
        Ok(Reduction {
            dividend: Polynomial::zero(f.ring()),
            quotients: Vec::new(),
            remainder: remainder.divided_by_term(&f.leading_coefficient())?,
        })
    }
}

/// Divides `f` by `divisors`, taking the first that fits at each step.
pub(crate) fn divide(f: &Polynomial, divisors: &[Polynomial]) -> Result<Qualified<Reduction>> {
    let mut first_fit = FirstFit::default();
    for (place, divisor) in divisors.iter().enumerate() {
        first_fit.add(place, divisor);
    }
    divide_choosing(f, divisors, &mut |m| first_fit.find(m))
}

/// Divides `f` by `divisors`, taking the one that `choose` names at each step.
pub(crate) fn divide_choosing(
    f: &Polynomial,
    divisors: &[Polynomial],
    choose: Choose<'_>,
) -> Result<Qualified<Reduction>> {
    Qualified::collect(|caveats| {
        let mut reducer = Reducer::of(f.ring(), divisors, caveats)?;
        let reduced = reducer.with_steps(Dividend::Polynomial(f), choose)?;
        if work::is_explaining() {
            tell_steps(f, divisors, &reduced.steps)?;
        }
        let reduction = Reduction {
            dividend: f.clone(),
            quotients: reducer.quotients(&reduced.steps)?,
            remainder: reduced.remainder,
        };
        event::emit(|| Ok(Event::Divided(reduction.clone())))?;
        Ok(reduction)
    })
}

/// Goes through a finished division again, to report what is left after each step.
fn tell_steps(f: &Polynomial, divisors: &[Polynomial], steps: &[Step]) -> Result<()> {
    event::begin(Stage::Division, divisors)?;
    let mut rest = f.clone();
    let mut steps = steps.iter().peekable();
    while !rest.is_zero() {
        let term = rest.leading_term();
        let mut by = None;
        if let Some(step) = steps.next_if(|step| step.cancelled == term) {
            let divisor = &divisors[step.divisor];
            let quotient = term.divided_by_term(divisor)?;
            rest = rest.sub(&quotient.mul(divisor)?)?;
            by = Some((step.divisor, quotient));
        } else {
            rest = rest.sub(&term)?;
        }
        let rest = rest.clone();
        event::emit(|| Ok(Event::DivisionStep { term, by, rest }))?;
    }
    Ok(())
}

/// The S-polynomial, which assumes that both polynomials keep their leading terms.
pub(crate) fn s_polynomial(f: &Polynomial, g: &Polynomial) -> Result<Qualified<Polynomial>> {
    Qualified::collect(|caveats| {
        caveats.assume_leading_term(f)?;
        caveats.assume_leading_term(g)?;
        f.s_polynomial(g)
    })
}

impl Polynomial {
    /// The S-polynomial `lcm/lt(f)·f − lcm/lt(g)·g`, where lcm is that of the leading monomials.
    ///
    /// ```
    /// let ring: gbshell::Ring = "QQ[x, y] deglex".parse()?;
    /// let f = ring.polynomial("x^3 - 2xy")?;
    /// let g = ring.polynomial("x^2y - 2y^2 + x")?;
    /// assert_eq!(f.s_polynomial(&g)?.to_string(), "-x^2");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn s_polynomial(&self, other: &Self) -> Result<Self> {
        self.ring().check_same(other.ring())?;
        if self.is_zero() || other.is_zero() {
            return Err(Error::undefined(
                "the zero polynomial has no leading term, so it has no S-polynomial",
            ));
        }
        let lcm = self.leading_monomial().lcm(other.leading_monomial());
        let multiple = Self::from_monomial(self.ring(), &lcm);
        let left = multiple.divided_by_term(self)?;
        let right = multiple.divided_by_term(other)?;
        let result = left.mul(self)?.sub(&right.mul(other)?)?;
        event::emit(|| {
            Ok(Event::SPolynomial {
                f: self.clone(),
                g: other.clone(),
                lcm,
                left,
                right,
                result: result.clone(),
            })
        })?;
        Ok(result)
    }

    /// The quotients and the remainder of the textbook's division, which takes the first divisor
    /// that fits. With parameters, they hold wherever each divisor keeps its leading term.
    ///
    /// ```
    /// let ring: gbshell::Ring = "QQ[x, y] lex".parse()?;
    /// let f = ring.polynomial("xy^2 - x")?;
    /// let (quotients, remainder) = f.divide(&ring.polynomials("xy + 1")?)?;
    /// assert_eq!(format!("{}; {remainder}", quotients[0]), "y; -x - y");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn divide(&self, divisors: &[Self]) -> Result<(Vec<Self>, Self)> {
        for divisor in divisors {
            self.ring().check_same(divisor.ring())?;
        }
        let reduction = divide(self, divisors)?.into_unqualified();
        Ok((reduction.all_quotients(divisors.len()), reduction.remainder))
    }

    /// The quotient, if `divisor` divides exactly.
    pub(crate) fn exact_quotient(&self, divisor: &Self) -> Result<Option<Self>> {
        if divisor.is_zero() {
            return Err(Error::DivisionByZero);
        }
        if divisor.is_one() || self.is_zero() {
            return Ok(Some(self.clone()));
        }
        let lead = divisor.leading_monomial();
        if divisor.len() == 1 {
            if !self.monomials().all(|m| lead.divides(m)) {
                return Ok(None);
            }
            return self.divided_by_term(divisor).map(Some);
        }
        // In a product, the degrees add and the last terms multiply.
        let degrees = self.degrees();
        let divisor_degrees = divisor.degrees();
        let last = self.monomial(self.len() - 1);
        let divisor_last = divisor.monomial(divisor.len() - 1);
        if !divisor_degrees.divides(&degrees) || !divisor_last.divides(last) {
            return Ok(None);
        }
        if has_plain_coefficients(self)
            && has_plain_coefficients(divisor)
            && let Some(packing) = Packing::new(&degrees)
        {
            return with_field!(self.ring().field(), |k| packing.quotient(k, self, divisor));
        }
        // Once a term cannot come from a term of the quotient, there is no point in going on.
        let highest = degrees.divided_by(&divisor_degrees).times(lead)?;
        let mut fits = true;
        let choose = &mut |m: &[u32]| {
            fits &= lead.divides(m) && m.divides(&highest);
            fits.then_some(0)
        };
        // An exact quotient is unique, so it does not depend on which term leads.
        let mut reducer = Reducer::new(self.ring());
        reducer.add(divisor.clone(), &mut Caveats::default())?;
        let reduced = reducer.with_steps(Dividend::Polynomial(self), choose)?;
        if !reduced.remainder.is_zero() {
            return Ok(None);
        }
        let mut quotients = reducer.quotients(&reduced.steps)?;
        Ok(quotients.pop().map(|(_, quotient)| quotient))
    }

    /// The quotient by a known factor.
    pub(crate) fn divided_by_factor(&self, factor: &Self) -> Result<Self> {
        self.exact_quotient(factor)?
            .ok_or_else(|| Error::undefined(format!("{factor} does not divide {self}")))
    }
}

/// Replaces each element by its remainder on division by the others, until none changes. Zeros are
/// dropped.
pub(crate) fn autoreduce(polynomials: &[Polynomial]) -> Result<Qualified<Vec<Polynomial>>> {
    let mut caveats = Caveats::default();
    let mut set = without_zeros(polynomials);
    let mut place = 0;
    let mut unchanged = 0;
    while unchanged < set.len() {
        place %= set.len();
        let f = set.remove(place);
        let remainder = ListDivision::new(f.ring(), &set, &mut caveats)?.remainder(&f)?;
        unchanged = if remainder == f { unchanged + 1 } else { 0 };
        if caveats.is_nonzero(&remainder)? {
            set.insert(place, remainder);
            place += 1;
        }
    }
    Ok(Qualified::new(set, caveats))
}

pub(crate) fn without_zeros(polynomials: &[Polynomial]) -> Vec<Polynomial> {
    polynomials
        .iter()
        .filter(|f| !f.is_zero())
        .cloned()
        .collect()
}

/// The nonzero polynomials, each once, in the order given.
pub(crate) fn distinct_nonzero(polynomials: &[Polynomial]) -> Vec<Polynomial> {
    let mut seen = FxHashSet::default();
    polynomials
        .iter()
        .filter(|f| !f.is_zero() && seen.insert(*f))
        .cloned()
        .collect()
}
