//! The change of order of Faugère, Gianni, Lazard and Mora, for zero-dimensional ideals.
//!
//! Monomials are visited rising in the new order. One whose normal form depends on those before it
//! leads an element of the new basis, and the others are its standard monomials. Over a finite
//! field, a basis in shape position is first sought by the quicker method of Wiedemann.

use std::collections::BTreeMap;

use super::quotient::Quotient;
use super::wiedemann::Krylov;
use crate::engine::linear::{Dependence, VectorArithmetic};
use crate::engine::number::FiniteField;
use crate::engine::polynomial::event::{self, Event};
use crate::engine::polynomial::field::{CoefficientField, FieldKind, with_field};
use crate::engine::polynomial::monomial::{self, Divisors};
use crate::engine::polynomial::one_variable::from_dense;
use crate::engine::polynomial::representation::Terms;
use crate::engine::polynomial::worked::{FglmStep, Finding};
use crate::engine::univariate::Convolution;
use crate::engine::work::Progress;
use crate::engine::{Caveats, Monomial, Polynomial, Qualified, Result, Ring, work};

/// The walk keeps two and a half square matrices of the quotient's dimension, at four bytes an
/// entry or more.
const BYTES_PER_ENTRY: usize = 10;

/// The reduced basis in `target` of the ideal with the reduced basis `basis` and these standard
/// monomials.
pub(crate) fn convert(
    basis: &[Polynomial],
    standard: &[Monomial],
    target: &Ring,
) -> Result<Qualified<Vec<Polynomial>>> {
    work::quietly(|| {
        let shape = match target.field().kind() {
            FieldKind::Word(k) => in_shape_position(k, basis, standard, target)?,
            FieldKind::Big(k) => in_shape_position(k, basis, standard, target)?,
            FieldKind::Rationals | FieldKind::Extension(_) | FieldKind::Functions(_) => None,
        };
        match shape {
            Some(elements) => Ok(Qualified::exact(elements)),
            None => convert_aloud(basis, standard, target),
        }
    })
}

/// As [`convert`], by the walk alone.
pub(crate) fn convert_by_walk(
    basis: &[Polynomial],
    standard: &[Monomial],
    target: &Ring,
) -> Result<Qualified<Vec<Polynomial>>> {
    work::quietly(|| convert_aloud(basis, standard, target))
}

/// The basis m(t), x − g(t), …, if `target` eliminates all the variables but t, and Wiedemann's
/// method shows that t generates the quotient ring.
fn in_shape_position<K: CoefficientField + Convolution + FiniteField>(
    k: &K,
    basis: &[Polynomial],
    standard: &[Monomial],
    target: &Ring,
) -> Result<Option<Vec<Polynomial>>> {
    let dimension = standard.len();
    let arity = target.arity();
    let mut rising: Vec<usize> = (0..arity).collect();
    let variable = |x: usize| monomial::power(arity, x, 1);
    rising.sort_by(|&x, &y| target.compare(&variable(x), &variable(y)));
    let [t, next, ..] = rising[..] else {
        return Ok(None);
    };
    let highest = monomial::power(arity, t, dimension as u32);
    if dimension == 0 || target.compare(&highest, &variable(next)).is_gt() {
        return Ok(None);
    }
    let source = basis[0].ring();
    let quotient = Quotient::new(source, k, basis, standard)?;
    let krylov = Krylov::new(&quotient, &Polynomial::variable(source, t))?;
    let projection = krylov.project(&mut fastrand::Rng::with_seed(12))?;
    if projection.minimal.degree() < dimension {
        return Ok(None);
    }
    let shape = projection.shape(&projection.minimal)?;
    let mut elements = vec![from_dense(&projection.minimal, target, t)];
    for &x in &rising[1..] {
        elements.push(Polynomial::variable(target, x).sub(&from_dense(&shape[x], target, t))?);
    }
    Ok(Some(elements))
}

/// As [`convert`], by the walk alone, with each step reported if the working is being shown.
pub(crate) fn convert_aloud(
    basis: &[Polynomial],
    standard: &[Monomial],
    target: &Ring,
) -> Result<Qualified<Vec<Polynomial>>> {
    event::emit(|| {
        let target = target.clone();
        let standard = standard.to_vec();
        Ok(Event::Worked(FglmStep::Walk { target, standard }.into()))
    })?;
    if standard.is_empty() {
        return Ok(Qualified::exact(vec![Polynomial::one(target)]));
    }
    let source = basis[0].ring();
    reserve(standard.len())?;
    with_field!(target.field(), |k| {
        walk(k, &mut Quotient::new(source, k, basis, standard)?, target)
    })
}

/// Refuses a walk in a quotient of this dimension if it would pass the limit on memory.
pub(super) fn reserve(dimension: usize) -> Result<()> {
    work::reserve(dimension.saturating_pow(2).saturating_mul(BYTES_PER_ENTRY))
}

/// A linear map from polynomials to vectors, whose kernel is the ideal.
pub(super) trait Coordinates<K: CoefficientField> {
    fn of_one(&self) -> Vec<K::Element>;

    /// The vector of the variable `x` times the polynomial that has `vector`.
    fn of_multiple(&mut self, x: usize, vector: &[K::Element]) -> Result<Vec<K::Element>>;

    /// Reports a monomial with its vector, and the element of the new basis that it leads if any.
    fn report(&self, _: &Monomial, _: &[K::Element], _: Option<&Polynomial>) -> Result<()> {
        Ok(())
    }
}

impl<K: CoefficientField + VectorArithmetic> Coordinates<K> for Quotient<'_, K> {
    fn of_one(&self) -> Vec<K::Element> {
        self.one()
    }

    fn of_multiple(&mut self, x: usize, vector: &[K::Element]) -> Result<Vec<K::Element>> {
        work::quietly(|| self.multiply(x, vector))
    }

    fn report(
        &self,
        monomial: &Monomial,
        vector: &[K::Element],
        element: Option<&Polynomial>,
    ) -> Result<()> {
        tell(monomial, || {
            let normal_form = self.polynomial(vector);
            match element.cloned() {
                Some(element) => Finding::Relation {
                    normal_form,
                    element,
                },
                None => Finding::Standard { normal_form },
            }
        })
    }
}

/// A monomial that is yet to be visited.
struct Candidate {
    monomial: Monomial,
    origin: Origin,
}

/// How a candidate's normal form is found.
enum Origin {
    One,
    /// A variable times the standard monomial at this place.
    Product {
        variable: usize,
        place: usize,
    },
}

/// A standard monomial of the new order.
struct Standard<K: CoefficientField> {
    monomial: Monomial,
    /// The coordinates of its normal form in the old order.
    vector: Vec<K::Element>,
}

/// The reduced basis in `target` of the kernel.
pub(super) fn walk<K: CoefficientField + VectorArithmetic>(
    k: &K,
    coordinates: &mut dyn Coordinates<K>,
    target: &Ring,
) -> Result<Qualified<Vec<Polynomial>>> {
    let mut dependence = Dependence::new(k);
    let mut leading = Divisors::default();
    let mut basis: Vec<Polynomial> = Vec::new();
    let mut standard: Vec<Standard<K>> = Vec::new();
    let mut candidates = Candidates::new(target);
    while let Some(Candidate { monomial, origin }) = candidates.pop_least() {
        if let Some(place) = leading.first_dividing(&monomial) {
            tell(&monomial, || {
                Finding::Multiple(basis[place].leading_monomial().into())
            })?;
            continue;
        }
        let vector = match origin {
            Origin::One => coordinates.of_one(),
            Origin::Product { variable, place } => {
                coordinates.of_multiple(variable, &standard[place].vector)?
            }
        };
        if let Some(relation) = dependence.relation_or_insert(vector.clone())? {
            let mut terms = Terms::new(target, k);
            terms.push(&monomial, k.one());
            for (lower, c) in standard.iter().zip(relation).rev() {
                terms.push(&lower.monomial, c);
            }
            let element = terms.in_order();
            coordinates.report(&monomial, &vector, Some(&element))?;
            basis.push(element);
            leading.push(&monomial);
        } else {
            coordinates.report(&monomial, &vector, None)?;
            work::report(Progress::Walk {
                visited: standard.len(),
                of: vector.len(),
            });
            candidates.push_multiples(&monomial, standard.len());
            standard.push(Standard { monomial, vector });
        }
    }
    // The standard monomials stay independent wherever no pivot vanishes.
    let mut caveats = Caveats::default();
    for inverse in dependence.pivot_inverses() {
        caveats.assume_invertible(k, inverse)?;
    }
    Ok(Qualified::new(basis, caveats))
}

/// Reports a visit. `finding` is called only if the working is being shown.
fn tell(monomial: &Monomial, finding: impl FnOnce() -> Finding) -> Result<()> {
    event::emit(|| {
        let visit = FglmStep::Visit {
            monomial: monomial.clone(),
            finding: finding(),
        };
        Ok(Event::Worked(visit.into()))
    })
}

/// The monomials that wait for a visit, each once.
struct Candidates<'a> {
    ring: &'a Ring,
    by_rank: BTreeMap<Vec<i128>, Candidate>,
}

impl<'a> Candidates<'a> {
    /// The queue that holds only 1.
    fn new(ring: &'a Ring) -> Self {
        let mut candidates = Self {
            ring,
            by_rank: BTreeMap::new(),
        };
        candidates.push(monomial::one(ring.arity()), Origin::One);
        candidates
    }

    /// A later origin replaces an earlier one. It multiplies a larger monomial by a smaller
    /// variable, so few variables need their multiplication tables.
    fn push(&mut self, monomial: Monomial, origin: Origin) {
        let rank = self.ring.comparator().rank(&monomial);
        self.by_rank.insert(rank, Candidate { monomial, origin });
    }

    /// Adds each variable times `monomial`, which is the standard monomial at `place`.
    fn push_multiples(&mut self, monomial: &Monomial, place: usize) {
        for variable in 0..monomial.len() {
            let mut multiple = monomial.clone();
            multiple[variable] += 1;
            self.push(multiple, Origin::Product { variable, place });
        }
    }

    fn pop_least(&mut self) -> Option<Candidate> {
        let (_rank, candidate) = self.by_rank.pop_first()?;
        Some(candidate)
    }
}
