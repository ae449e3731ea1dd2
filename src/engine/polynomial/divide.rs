//! The textbook's division algorithm, S-polynomials and autoreduction.

use super::event::{Event, Reduction, Stage};
use super::monomial::Divisors;
use super::reducer::{Choose, Dividend, Reducer};
use crate::engine::{Error, Exponents, Polynomial, Result, Ring, work};

/// Division by a list of polynomials, in which the first divisor that fits is taken. Zeros in the list never fit.
pub(crate) struct ListDivision {
    pub(crate) reducer: Reducer,
    leaders: Divisors,
    /// The number of the divisor that each leader belongs to.
    numbers: Vec<usize>,
}

impl ListDivision {
    pub(crate) fn new(ring: &Ring, divisors: &[Polynomial]) -> Self {
        let mut divider = Self {
            reducer: Reducer::new(ring),
            leaders: Divisors::default(),
            numbers: Vec::new(),
        };
        for divisor in divisors {
            divider.push(divisor.clone());
        }
        divider
    }

    pub(crate) fn push(&mut self, divisor: Polynomial) -> usize {
        if !divisor.is_zero() {
            self.leaders.push(divisor.leading_monomial());
            self.numbers.push(self.reducer.divisors().len());
        }
        self.reducer.add(divisor)
    }

    pub(crate) fn divisors(&self) -> &[Polynomial] {
        self.reducer.divisors()
    }

    pub(crate) fn remainder(&mut self, f: &Polynomial) -> Result<Polynomial> {
        let choose = &mut |m: &[u32]| self.leaders.first_dividing(m).map(|i| self.numbers[i]);
        Ok(self
            .reducer
            .reduce(Dividend::Polynomial(f), choose, false)?
            .remainder)
    }

    /// The division of the S-polynomial of two divisors. Unless the working is being shown, only the remainder is
    /// filled in, and the S-polynomial is never formed with fractions.
    pub(crate) fn pair_reduction(&mut self, i: usize, j: usize) -> Result<Reduction> {
        let f = self.divisors()[i].clone();
        let g = self.divisors()[j].clone();
        if work::is_explaining() {
            return self.reduction(&work::quietly(|| f.s_polynomial(&g))?);
        }
        let mut partner = Some(j);
        let choose = &mut |m: &[u32]| {
            partner
                .take()
                .or_else(|| self.leaders.first_dividing(m).map(|i| self.numbers[i]))
        };
        let reduced = self.reducer.reduce(
            Dividend::Multiple(i, &g.leading_monomial().colon(f.leading_monomial())),
            choose,
            false,
        )?;
        let remainder = reduced
            .remainder
            .divided_by_term(&f.leading_coefficient())?;
        Ok(Reduction {
            dividend: Polynomial::zero(f.ring()),
            quotients: Vec::new(),
            remainder,
        })
    }

    /// The division of `f`, with its quotients only if the working is being shown.
    pub(crate) fn reduction(&mut self, f: &Polynomial) -> Result<Reduction> {
        let choose = &mut |m: &[u32]| self.leaders.first_dividing(m).map(|i| self.numbers[i]);
        self.reducer.reduction(Dividend::Polynomial(f), choose)
    }
}

/// Divides `f` by `divisors`, taking the first that fits at each step.
pub(crate) fn divide(f: &Polynomial, divisors: &[Polynomial]) -> Result<Reduction> {
    let ListDivision {
        leaders, numbers, ..
    } = ListDivision::new(f.ring(), divisors);
    divide_choosing(f, divisors, &mut |m| {
        leaders.first_dividing(m).map(|i| numbers[i])
    })
}

/// Divides `f` by `divisors`, and reports each step.
pub(crate) fn divide_choosing(
    f: &Polynomial,
    divisors: &[Polynomial],
    choose: Choose<'_>,
) -> Result<Reduction> {
    let mut reducer = ListDivision::new(f.ring(), divisors).reducer;
    let reduced = reducer.reduce(Dividend::Polynomial(f), choose, true)?;
    if work::is_explaining() {
        work::emit(|| {
            Ok(Event::Begin {
                stage: Stage::Division,
                elements: divisors.to_vec(),
            })
        })?;
        let mut rest = f.clone();
        let mut steps = reduced.steps.iter().peekable();
        while !rest.is_zero() {
            let term = rest.leading_term();
            let step = steps.next_if(|(cancelled, _)| *cancelled == term);
            let by = step
                .map(|&(_, i)| {
                    term.divided_by_term(&divisors[i])
                        .map(|quotient| (i, quotient))
                })
                .transpose()?;
            rest = rest.sub(&by.as_ref().map_or(Ok(term.clone()), |(i, quotient)| {
                quotient.mul(&divisors[*i])
            })?)?;
            work::emit(|| {
                Ok(Event::DivisionStep {
                    term,
                    by,
                    rest: rest.clone(),
                })
            })?;
        }
    }
    let quotients = reducer.quotients(&reduced.steps)?;
    let reduction = Reduction {
        dividend: f.clone(),
        quotients,
        remainder: reduced.remainder,
    };
    work::emit(|| Ok(Event::Divided(reduction.clone())))?;
    Ok(reduction)
}

impl Polynomial {
    /// The S-polynomial `lcm/lt(f)·f − lcm/lt(g)·g`, where lcm is that of the leading monomials.
    ///
    /// ```
    /// let ring: gbshell::Ring = "QQ[x, y] deglex".parse()?;
    /// let (f, g) = (ring.polynomial("x^3 - 2xy")?, ring.polynomial("x^2y - 2y^2 + x")?);
    /// assert_eq!(f.s_polynomial(&g)?.to_string(), "-x^2");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn s_polynomial(&self, other: &Self) -> Result<Self> {
        let f = self;
        let g = other;
        f.ring().check_same(g.ring())?;
        if f.is_zero() || g.is_zero() {
            return Err(Error::undefined(
                "the zero polynomial has no leading term, so it has no S-polynomial",
            ));
        }
        let lcm = f.leading_monomial().lcm(g.leading_monomial());
        let multiple = Self::from_monomial(f.ring(), &lcm);
        let left = multiple.divided_by_term(f)?;
        let right = multiple.divided_by_term(g)?;
        let result = left.mul(f)?.sub(&right.mul(g)?)?;
        work::emit(|| {
            Ok(Event::SPolynomial {
                f: f.clone(),
                g: g.clone(),
                lcm,
                left,
                right,
                result: result.clone(),
            })
        })?;
        Ok(result)
    }

    /// The quotients and the remainder of the textbook division, which takes the first divisor that fits.
    ///
    /// ```
    /// let ring: gbshell::Ring = "QQ[x, y] lex".parse()?;
    /// let (quotients, remainder) = ring.polynomial("xy^2 - x")?.divide(&[ring.polynomial("xy + 1")?])?;
    /// assert_eq!(format!("{}; {remainder}", quotients[0]), "y; -x - y");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn divide(&self, divisors: &[Self]) -> Result<(Vec<Self>, Self)> {
        divisors
            .iter()
            .try_for_each(|g| self.ring().check_same(g.ring()))?;
        let reduction = divide(self, divisors)?;
        let mut quotients = vec![Self::zero(self.ring()); divisors.len()];
        reduction
            .quotients
            .into_iter()
            .for_each(|(i, quotient)| quotients[i] = quotient);
        Ok((quotients, reduction.remainder))
    }

    /// The quotient, if `divisor` divides exactly.
    pub(crate) fn exact_quotient(&self, divisor: &Self) -> Result<Option<Self>> {
        if divisor.is_zero() {
            return Err(Error::DivisionByZero);
        }
        if divisor.is_one() || self.is_zero() {
            return Ok(Some(self.clone()));
        }
        if divisor.len() == 1 {
            return self
                .monomials()
                .all(|m| divisor.leading_monomial().divides(m))
                .then(|| self.divided_by_term(divisor))
                .transpose();
        }
        let bound = self.degrees();
        let own = divisor.degrees();
        if !own.divides(&bound)
            || !divisor
                .monomial(divisor.len() - 1)
                .divides(self.monomial(self.len() - 1))
        {
            return Ok(None);
        }
        // Once a term does not fit there is no point in cancelling more.
        let highest = bound.divided_by(&own).times(divisor.leading_monomial())?;
        let mut fits = true;
        let mut reducer = Reducer::new(self.ring());
        reducer.add(divisor.clone());
        let choose = &mut |m: &[u32]| {
            fits &= divisor.leading_monomial().divides(m) && m.divides(&highest);
            fits.then_some(0)
        };
        let reduced = reducer.reduce(Dividend::Polynomial(self), choose, true)?;
        if !reduced.remainder.is_zero() {
            return Ok(None);
        }
        Ok(reducer
            .quotients(&reduced.steps)?
            .pop()
            .map(|(_, quotient)| quotient))
    }

    /// The quotient by a known factor.
    pub(crate) fn divided_by_factor(&self, factor: &Self) -> Result<Self> {
        self.exact_quotient(factor)?
            .ok_or_else(|| Error::undefined(format!("{factor} does not divide {self}")))
    }
}

/// Replaces each element by its remainder on division by the others until none changes; zeros are dropped.
pub(crate) fn autoreduce(polynomials: &[Polynomial]) -> Result<Vec<Polynomial>> {
    let mut set = without_zeros(polynomials);
    let mut i = 0;
    let mut unchanged = 0;
    while unchanged < set.len() {
        i %= set.len();
        let f = set.remove(i);
        let remainder = ListDivision::new(f.ring(), &set).remainder(&f)?;
        unchanged = if remainder == f { unchanged + 1 } else { 0 };
        if !remainder.is_zero() {
            set.insert(i, remainder);
            i += 1;
        }
    }
    Ok(set)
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
    let mut seen = rustc_hash::FxHashSet::default();
    polynomials
        .iter()
        .filter(|f| !f.is_zero() && seen.insert(*f))
        .cloned()
        .collect()
}
