//! The solutions of a system over ℚ as functions of the roots of one polynomial, lifted from
//! primes.
//!
//! Each prime replays F4 in degrevlex and runs Wiedemann's method. Only the result is lifted, whose
//! coefficients are far shorter than those of a basis.

use std::cell::RefCell;

use super::image::Image;
use super::lift::{Learnt, Replay, Replays, lift};
use super::primes::Primes;
use crate::engine::basis::conversion::quotient::{self, Quotient, linear_form};
use crate::engine::basis::conversion::separation::{Points, reproducible_shape};
use crate::engine::basis::conversion::wiedemann::{Krylov, Projection};
use crate::engine::basis::f4::{self, trace::Trace};
use crate::engine::basis::run::{Algorithm, Counts, Run};
use crate::engine::number::{self, Rationals, WordPrime};
use crate::engine::polynomial::carry::{all_moved_to, leading_monomials};
use crate::engine::polynomial::one_variable::{from_dense, to_dense};
use crate::engine::polynomial::series::HilbertSeries;
use crate::engine::univariate::{Part, Univariate};
use crate::engine::{Monomial, Polynomial, Proof, Qualified, Result, Ring, work};

/// A form may become a new last variable, whose matrix has few dense rows. F4 gets this many times
/// the work of one run of Wiedemann's method on a dense matrix to find that basis. Its replays are
/// about as many times cheaper than it is.
const LEARNING_PER_REPLAY: u64 = 6;

/// The products of words that vector instructions do for one unit of work.
const PRODUCTS_PER_UNIT: u64 = 16;

/// The dense forms that are tried at one prime. Their weights double with every second one.
const MOST_DENSE_FORMS: u32 = 40;

/// The distinct solutions of a system. At a root of `f` the i-th coordinate is `numerators[i]/f′`.
pub(crate) struct Parametrisation {
    /// Monic and squarefree.
    pub(crate) f: Univariate<Rationals>,
    pub(crate) numerators: Vec<Univariate<Rationals>>,
    /// The factors of `f` whose solutions are multiple.
    pub(crate) repeated: Vec<Part<Rationals>>,
}

impl Parametrisation {
    /// The origin alone, which is all that homogeneous equations with finitely many solutions have.
    pub(crate) fn origin(arity: usize, multiplicity: usize) -> Self {
        let f = Univariate::linear(&Rationals, number::rational(1), number::rational(0));
        let part = Part {
            polynomial: f.clone(),
            multiplicity,
        };
        Self {
            f,
            numerators: vec![Univariate::zero(&Rationals); arity],
            repeated: Vec::from_iter((multiplicity > 1).then_some(part)),
        }
    }
}

pub(crate) enum Variety {
    Finite(Parametrisation),
    /// Its dimension, which is `None` if it is empty.
    Other(Option<usize>),
}

/// What is computed at each prime.
#[derive(Clone, Copy, PartialEq)]
enum Task {
    /// Nothing, but the basis must tell the same.
    Confirm(Evident),
    /// f, the numerators, and the repeated factors. The form generates the quotient ring, so its
    /// minimal polynomial tells the multiplicities.
    Everything,
    /// f and the numerators.
    Points,
    /// The repeated factors, from the characteristic polynomial of the form.
    Multiplicities,
}

/// What a basis tells about its solutions at a glance.
#[derive(Clone, Copy, PartialEq)]
enum Evident {
    /// Their dimension, which is not zero.
    Dimension(Option<usize>),
    /// The only one is the origin, with this multiplicity.
    Origin(usize),
}

/// What the first prime decides.
#[derive(Clone)]
struct Plan {
    task: Task,
    weights: Vec<i32>,
    /// Whether the form is made a new last variable.
    adjoins_form: bool,
}

/// The basis at the first prime, with what it takes to find it again.
struct First {
    basis: Vec<Polynomial>,
    trace: Trace,
}

/// The probable solutions of a system over ℚ, whose ring has the order degrevlex.
pub(crate) fn variety(ring: &Ring, generators: &[Polynomial]) -> Result<Qualified<Variety>> {
    let chosen = RefCell::new(None);
    let run = lift(
        ring,
        generators,
        Primes::seeded(generators, 0),
        &|image, _| {
            let Some((plan, first, result)) = choose(image)? else {
                return Ok(None);
            };
            chosen.replace(Some(plan.clone()));
            Ok(Some(plan.learnt(first, result)))
        },
    )?;
    let plan = chosen.into_inner().expect("a lift starts with a choice");
    run.elements.and_then(|mut elements, caveats| {
        if let Task::Confirm(evident) = plan.task {
            return Ok(match evident {
                Evident::Dimension(dimension) => Variety::Other(dimension),
                Evident::Origin(multiplicity) => {
                    Variety::Finite(Parametrisation::origin(ring.arity(), multiplicity))
                }
            });
        }
        // The characteristic polynomial costs more than all the rest, and its repeated factors
        // mostly need few primes. So they get a lift of their own.
        if plan.task == Task::Points {
            elements.extend(repeated_factors(ring, generators, plan)?.noted_in(caveats));
        }
        let mut numerators: Vec<_> = elements
            .iter()
            .map(|f| to_dense(&Rationals, f, 0))
            .collect();
        let factors = numerators.split_off(1 + ring.arity());
        let parts = (2..).zip(factors).map(|(multiplicity, polynomial)| Part {
            polynomial,
            multiplicity,
        });
        Ok(Variety::Finite(Parametrisation {
            f: numerators.remove(0),
            numerators,
            repeated: parts.filter(|part| part.polynomial.degree() > 0).collect(),
        }))
    })
}

fn repeated_factors(
    ring: &Ring,
    generators: &[Polynomial],
    mut plan: Plan,
) -> Result<Qualified<Vec<Polynomial>>> {
    plan.task = Task::Multiplicities;
    let run = lift(
        ring,
        generators,
        Primes::seeded(generators, 1),
        &|image, _| {
            let first = plan.learn(image)?;
            let result = plan.result(image, &first.basis, None)?;
            Ok(result.map(|result| plan.clone().learnt(first, result)))
        },
    )?;
    Ok(run.elements)
}

/// The plan for a system, with its basis and its result at this prime. It is `None` if the prime or
/// a random choice is seen to be unlucky.
fn choose(image: &Image) -> Result<Option<(Plan, First, Vec<Polynomial>)>> {
    let ring = &image.ring;
    let mut plan = Plan {
        task: Task::Everything,
        weights: vec![0; ring.arity()],
        adjoins_form: false,
    };
    plan.weights[ring.arity() - 1] = 1;
    let mut first = plan.learn(image)?;
    if let Some(evident) = evident(ring, &first.basis)? {
        plan.task = Task::Confirm(evident);
        return Ok(Some((plan, first, Vec::new())));
    }
    let standard = quotient::standard_monomials(ring, &first.basis)?;
    if let Some(result) = plan.result(image, &first.basis, Some(&standard))? {
        return Ok(Some((plan, first, result)));
    }

    let quotient = Quotient::new(ring, &image.k, &first.basis, &standard)?;
    let Some(mut points) = Points::new(&quotient)? else {
        return Ok(None);
    };
    for attempt in 0..=MOST_DENSE_FORMS {
        plan.weights = match attempt {
            0 => points.sparse_form()?,
            _ if let Some(weights) = points.dense_form(2 << (attempt / 2))? => weights,
            _ => continue,
        };
        let adjoined = plan.adjoin_if_cheaper(image, standard.len())?;
        let basis = &adjoined.as_ref().unwrap_or(&first).basis;
        if let Some(result) = plan.settle_task(image, basis, points.count())? {
            first = adjoined.unwrap_or(first);
            return Ok(Some((plan, first, result)));
        }
    }
    Ok(None)
}

fn has_finitely_many(ring: &Ring, basis: &[Polynomial]) -> bool {
    !basis.iter().any(Polynomial::is_constant) && quotient::is_finite(ring, basis)
}

fn evident(ring: &Ring, basis: &[Polynomial]) -> Result<Option<Evident>> {
    if !has_finitely_many(ring, basis) {
        let series = HilbertSeries::new(ring.arity(), leading_monomials(basis))?;
        return Ok(Some(Evident::Dimension(series.dimension())));
    }
    if !basis.iter().all(Polynomial::is_homogeneous) {
        return Ok(None);
    }
    let multiplicity = quotient::standard_monomials(ring, basis)?.len();
    Ok(Some(Evident::Origin(multiplicity)))
}

impl Plan {
    /// The system whose basis is computed.
    fn system(&self, image: &Image) -> Result<(Ring, Vec<Polynomial>)> {
        if !self.adjoins_form {
            return Ok((image.ring.clone(), image.inputs.clone()));
        }
        let larger = image.ring.graded_helper(1)?;
        let mut generators = all_moved_to(&image.inputs, &larger)?;
        generators.push(linear_form(&larger, &[&self.weights[..], &[-1]].concat())?);
        Ok((larger, generators))
    }

    fn learn(&self, image: &Image) -> Result<First> {
        let (ring, generators) = self.system(image)?;
        let (run, trace) = Trace::learn(&ring, image.k, &generators)?;
        let basis = run.elements.into_unqualified();
        Ok(First { basis, trace })
    }

    /// Makes the form a new variable, if that basis is found soon enough.
    fn adjoin_if_cheaper(&mut self, image: &Image, dimension: usize) -> Result<Option<First>> {
        let dense_work = (dimension as u64).saturating_pow(3) / (PRODUCTS_PER_UNIT / 2);
        let budget = dense_work.saturating_mul(LEARNING_PER_REPLAY);
        self.adjoins_form = true;
        let first = work::within_budget(budget, || self.learn(image))?;
        self.adjoins_form = first.is_some();
        Ok(first)
    }

    /// The result for a form that separates `count` solutions, if the form serves at multiple ones.
    fn settle_task(
        &mut self,
        image: &Image,
        basis: &[Polynomial],
        count: usize,
    ) -> Result<Option<Vec<Polynomial>>> {
        let Some(krylov) = self.krylov(image, basis, None)? else {
            return Ok(None);
        };
        self.task = Task::Everything;
        let mut result = self.finish(image, &krylov)?;
        if result.is_none()
            && reproducible_shape(&krylov, &mut fastrand::Rng::with_seed(1))?.is_some()
        {
            self.task = Task::Points;
            result = self.finish(image, &krylov)?;
        }
        Ok(result.filter(|result| result[0].degree() == Some(count as u64)))
    }

    /// `standard` holds the standard monomials, if they are known.
    fn krylov(
        &self,
        image: &Image,
        basis: &[Polynomial],
        standard: Option<&[Monomial]>,
    ) -> Result<Option<Krylov<WordPrime>>> {
        let Some(ring) = basis.first().map(Polynomial::ring) else {
            return Ok(None);
        };
        let standard = match standard {
            Some(standard) => standard,
            None if !has_finitely_many(ring, basis) => return Ok(None),
            None => &quotient::standard_monomials(ring, basis)?,
        };
        let form = if self.adjoins_form {
            Polynomial::variable(ring, ring.arity() - 1)
        } else {
            linear_form(ring, &self.weights)?
        };
        let quotient = Quotient::new(ring, &image.k, basis, standard)?;
        Krylov::new(&quotient, &form).map(Some)
    }

    /// What the task gives, as polynomials in the first variable.
    fn result(
        &self,
        image: &Image,
        basis: &[Polynomial],
        standard: Option<&[Monomial]>,
    ) -> Result<Option<Vec<Polynomial>>> {
        if let Task::Confirm(expected) = self.task {
            return Ok((evident(&image.ring, basis)? == Some(expected)).then(Vec::new));
        }
        match self.krylov(image, basis, standard)? {
            Some(krylov) => self.finish(image, &krylov),
            None => Ok(None),
        }
    }

    fn finish(&self, image: &Image, krylov: &Krylov<WordPrime>) -> Result<Option<Vec<Polynomial>>> {
        let mut found = Vec::new();
        if self.task == Task::Multiplicities {
            found = by_multiplicity(&krylov.matrix.characteristic_polynomial()?)?;
        } else {
            let mut random = fastrand::Rng::with_seed(image.k.modulus() as u64);
            let projection = krylov.project(&mut random)?;
            let degree = projection.minimal.degree();
            if degree == 0 || (self.task == Task::Everything && degree < krylov.dimension) {
                return Ok(None);
            }
            found.extend(rational_form(&projection, image.ring.arity())?);
            if self.task == Task::Everything && found[0].degree() < degree {
                found.extend(by_multiplicity(&projection.minimal)?);
            }
        }
        Ok(Some(
            found
                .iter()
                .map(|f| from_dense(f, &image.ring, 0))
                .collect(),
        ))
    }

    fn learnt(self, first: First, result: Vec<Polynomial>) -> Learnt<'static> {
        let plan = self.clone();
        let afresh: Replay<'_> = Box::new(move |image| {
            let (ring, generators) = plan.system(image)?;
            let basis = f4::basis(&ring, &generators, Proof::Optional)?.elements;
            plan.result(image, basis.unqualified(), None)
        });
        let First { basis, trace } = first;
        let standard = work::Lazy::default();
        let quick: Replay<'_> = Box::new(move |image| {
            let (ring, generators) = self.system(image)?;
            let Some(replayed) = trace.replay(&ring, image.k, &generators)? else {
                return Ok(None);
            };
            let standard = standard.get_or(|| quotient::standard_monomials(&ring, &basis))?;
            self.result(image, &replayed, Some(standard))
        });
        Learnt {
            run: Run::new(Qualified::exact(result), Algorithm::F4, Counts::default()),
            repeat: Box::new(Replays { quick, afresh }),
        }
    }
}

/// f, and the numerators over f′ of the first variables.
fn rational_form(
    projection: &Projection<WordPrime>,
    arity: usize,
) -> Result<Vec<Univariate<WordPrime>>> {
    let f = projection.minimal.fast_squarefree_part()?;
    let mut found = projection.coordinates(&f, &f.derivative()?)?;
    found.truncate(arity);
    found.insert(0, f);
    Ok(found)
}

/// For each multiplicity from 2 up to the highest, the product of the factors that have it.
fn by_multiplicity(f: &Univariate<WordPrime>) -> Result<Vec<Univariate<WordPrime>>> {
    let mut factors = Vec::new();
    for part in f.monic_parts()? {
        if part.multiplicity > 1 {
            factors.resize(part.multiplicity - 2, Univariate::constant(f.ring(), 1));
            factors.push(part.polynomial);
        }
    }
    Ok(factors)
}
