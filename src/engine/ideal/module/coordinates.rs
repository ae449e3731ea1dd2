//! Coordinates in which the Pommaret basis is finite, after Hashemi, Schweinfurter and Seiler,
//! *Deterministic genericity for polynomial ideals*.
//!
//! Where the leading ideal is not quasi-stable, no power of some variable y can stand in for a
//! smaller variable x. For all but finitely many c, the move x → x + c·y then raises the leading
//! ideal. An ideal has only finitely many leading ideals, so raising it again and again must end.

use std::cmp::Ordering;
use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use crate::engine::basis::conversion;
use crate::engine::division::obstructions;
use crate::engine::ideal::bases::Ideal;
use crate::engine::ideal::options::Options;
use crate::engine::polynomial::carry::leading_monomials;
use crate::engine::polynomial::free_module::{PositionOrder, all_reordered};
use crate::engine::polynomial::monomial;
use crate::engine::{
    Caveats, Error, Exponents, Integer, Monomial, Polynomial, Qualified, Result, Ring, number, work,
};

/// In a small field no single move may raise the leading ideal. Then so many other coordinates are
/// tried as a start, which is all that there are in three variables over GF(2).
const DETOURS: usize = 168;

/// The least work for trying to leave moves out again: about ten milliseconds.
const PRUNING_BUDGET: u64 = 4_000_000;

/// A linear change of coordinates, and what it makes of an ideal or module.
///
/// ```
/// use gbshell::{Ideal, Options, Ring};
/// let ring: Ring = "QQ[x, y]".parse()?;
/// let axes = Ideal::new(&ring, ring.polynomials("xy")?)?;
/// let (change, _) = axes.quasi_stable(&Options::default())?.into_parts();
/// assert_eq!(change.images(), ring.polynomials("x, x + y")?);
/// assert_eq!(change.result().generators(), ring.polynomials("x^2 + xy")?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone)]
pub struct CoordinateChange<T> {
    pub(super) images: Vec<Polynomial>,
    pub(super) result: T,
}

impl<T> CoordinateChange<T> {
    /// What is substituted for each variable, as they are declared.
    pub fn images(&self) -> &[Polynomial] {
        &self.images
    }

    /// The generators after the substitution.
    pub fn result(&self) -> &T {
        &self.result
    }
}

impl Ideal {
    /// A sparse change of coordinates after which the Pommaret basis is finite. It makes no random
    /// choice, and fails if it finds none in a small field.
    pub fn quasi_stable(&self, options: &Options) -> Result<Qualified<CoordinateChange<Self>>> {
        options.qualified(|caveats| {
            let change = self.regular_coordinates(options, caveats)?;
            change.ok_or_else(|| self.field_too_small())
        })
    }

    pub(super) fn field_too_small(&self) -> Error {
        Error::Undefined(format!(
            "the field {} is too small for the search: it found no coordinates with a finite \
             Pommaret basis, which it always does in a large enough extension",
            self.ring().field()
        ))
    }

    /// As [`Self::quasi_stable`], with `None` for a field that is too small.
    pub(super) fn regular_coordinates(
        &self,
        options: &Options,
        caveats: &mut Caveats,
    ) -> Result<Option<CoordinateChange<Self>>> {
        let ring = self.ring();
        check_order(ring)?;
        let search = Search {
            ring,
            start: start(self, options, caveats)?,
            options,
        };
        let (found, units) = work::measured(|| search.run())?;
        let Some(mut found) = found else {
            return Ok(None);
        };
        work::attempt(units.max(PRUNING_BUDGET), || search.prune(&mut found))?;
        caveats.include(&found.caveats);
        let result = match found.moves[..] {
            [] => self.clone(),
            _ => Self::new(ring, moved(self.generators(), &found.moves)?)?,
        };
        let images = images(ring.scalars(), &found.moves)?;
        Ok(Some(CoordinateChange { images, result }))
    }
}

/// The moves raise the leading ideal only if the order ranks the variables as the division does.
fn check_order(ring: &Ring) -> Result<()> {
    if let PositionOrder::Schreyer(_) = ring.position_order() {
        return Err(Error::undefined(
            "a change of coordinates does not keep a Schreyer order",
        ));
    }
    let scalars = ring.scalars();
    let variable = |x: usize| monomial::power(scalars.arity(), x, 1);
    for pair in scalars.comparator().sequence().windows(2) {
        if scalars
            .compare(&variable(pair[0]), &variable(pair[1]))
            .is_lt()
        {
            let [first, second] = [pair[0], pair[1]].map(|x| &scalars.variables()[x]);
            return Err(Error::Undefined(format!(
                "the order makes {first} less than {second}, but Pommaret division takes {first} \
                 first; list the variables from the largest down"
            )));
        }
    }
    Ok(())
}

/// The ideal whose leading ideals are compared. Those of a homogeneous one can be compared degree
/// by degree, and so can those of any in an order by total degree.
fn start(ideal: &Ideal, options: &Options, caveats: &mut Caveats) -> Result<Ideal> {
    let grading = ideal.ring().comparator().grading();
    let goes_by_degree = grading.is_some_and(|weights| weights.iter().all(|&w| w == weights[0]));
    if goes_by_degree || ideal.generators().iter().all(Polynomial::is_homogeneous) {
        return Ok(ideal.clone());
    }
    let basis = ideal.graded_basis(options)?.noted_in(caveats);
    let basis = all_reordered(basis.elements(), ideal.ring())?;
    let (larger, forms) = conversion::homogenised(ideal.ring(), &basis)?;
    Ideal::new(&larger, forms)
}

#[derive(Clone)]
enum Move {
    Swap([usize; 2]),
    /// x → x + factor·y, where the factor is a constant of the scalars.
    Shear {
        pair: [usize; 2],
        factor: Polynomial,
    },
}

impl Move {
    fn apply(&self, f: &Polynomial) -> Result<Polynomial> {
        let ring = f.ring();
        match self {
            Self::Swap([x, y]) => f.try_map_monomials(ring, |m| {
                let mut swapped = Monomial::from_slice(m);
                swapped.swap(*x, *y);
                Ok(Some(swapped))
            }),
            Self::Shear { pair, factor } => {
                let [x, y] = pair.map(|own| Polynomial::variable(ring, own));
                f.substitute(pair[0], &x.add(&factor.moved_to(ring)?.mul(&y)?)?)
            }
        }
    }
}

fn moved(polynomials: &[Polynomial], moves: &[Move]) -> Result<Vec<Polynomial>> {
    let apply_all = |f: &Polynomial| moves.iter().try_fold(f.clone(), |f, step| step.apply(&f));
    polynomials.iter().map(apply_all).collect()
}

fn images(scalars: &Ring, moves: &[Move]) -> Result<Vec<Polynomial>> {
    let variables = (0..scalars.arity()).map(|x| Polynomial::variable(scalars, x));
    moved(&Vec::from_iter(variables), moves)
}

/// The leading ideal after some moves.
#[derive(Clone)]
struct State {
    moves: Vec<Move>,
    /// Its minimal generators, by rising degree and then falling.
    leads: Vec<Monomial>,
    /// The pairs [x, y] in which no power of y can stand in for x.
    obstructions: Vec<[usize; 2]>,
    caveats: Caveats,
}

struct Search<'a> {
    ring: &'a Ring,
    start: Ideal,
    options: &'a Options,
}

impl Search<'_> {
    fn run(&self) -> Result<Option<State>> {
        let mut state = self.state(Vec::new())?;
        while !state.obstructions.is_empty() {
            match self.raised(&state)? {
                Some(higher) => state = higher,
                None => return Ok(None),
            }
        }
        Ok(Some(state))
    }

    /// Leaves out each move that the later ones have made needless.
    fn prune(&self, found: &mut State) -> Result<()> {
        for place in (0..found.moves.len().saturating_sub(1)).rev() {
            let mut moves = found.moves.clone();
            moves.remove(place);
            let state = self.state(moves)?;
            if state.obstructions.is_empty() {
                *found = state;
            }
        }
        Ok(())
    }

    fn state(&self, moves: Vec<Move>) -> Result<State> {
        let ideal = match moves[..] {
            [] => self.start.clone(),
            _ => Ideal::new(self.start.ring(), moved(self.start.generators(), &moves)?)?,
        };
        let (basis, caveats) = work::quietly(|| ideal.basis(self.options))?.into_parts();
        let mut leads = leading_monomials(basis.elements());
        leads.sort_by(|u, v| self.compare(u, v));
        // A homogenising variable is set to 1.
        let own = leads.iter().map(|u| u[..self.ring.arity()].into());
        let own = monomial::minimal_generators(own.collect())?;
        let found = obstructions(&own, self.ring.scalars().comparator().sequence())?;
        Ok(State {
            moves,
            leads,
            obstructions: found.iter().map(|own| [own.x, own.y]).collect(),
            caveats,
        })
    }

    fn compare(&self, u: &[u32], v: &[u32]) -> Ordering {
        let by_order = || self.start.ring().compare(v, u);
        u.degree().cmp(&v.degree()).then_with(by_order)
    }

    /// Whether the first generator in which two leading ideals differ belongs to `state`.
    fn is_higher(&self, state: &State, other: &State) -> bool {
        let mut pairs = state.leads.iter().zip(&other.leads);
        let first = pairs.find(|(u, v)| u != v);
        first.is_some_and(|(u, v)| self.compare(u, v).is_lt())
    }

    /// A state that is higher than `best`, or has no obstruction. In an infinite or large field it
    /// is one move away.
    fn raised(&self, best: &State) -> Result<Option<State>> {
        let scalars = self.ring.scalars();
        let mut seen = FxHashSet::from_iter([images(scalars, &best.moves)?]);
        let variables = 0..scalars.arity();
        let pairs_of = |x| {
            variables
                .clone()
                .filter(move |&y| y != x)
                .map(move |y| [x, y])
        };
        let all_pairs: Vec<[usize; 2]> = variables.clone().flat_map(pairs_of).collect();
        let mut starts = VecDeque::from([best.clone()]);
        for _ in 0..DETOURS {
            let Some(start) = starts.pop_front() else {
                break;
            };
            // In a large field the moves for the obstructions never run out.
            for step in moves(scalars, &start.obstructions).chain(moves(scalars, &all_pairs)) {
                let moves = [&start.moves[..], &[step?]].concat();
                if !seen.insert(images(scalars, &moves)?) {
                    continue;
                }
                let state = self.state(moves)?;
                if state.obstructions.is_empty() || self.is_higher(&state, best) {
                    return Ok(Some(state));
                }
                starts.push_back(state);
            }
        }
        Ok(None)
    }
}

/// The moves for some pairs, sparsest first: the swaps, and then the shears by each nonzero element
/// of the field in turn.
fn moves(scalars: &Ring, pairs: &[[usize; 2]]) -> impl Iterator<Item = Result<Move>> {
    let factors = (1..).map_while(|index| nonzero_element(scalars, index).transpose());
    let shears = factors.flat_map(move |factor| {
        let shear = move |&pair| factor.clone().map(|factor| Move::Shear { pair, factor });
        pairs.iter().map(shear)
    });
    pairs.iter().map(|&pair| Ok(Move::Swap(pair))).chain(shears)
}

/// Numbers the nonzero elements of a field from 1, as far as there are any. Past the
/// characteristic, the digits of the index are the coefficients of a polynomial in the field's
/// first symbol.
fn nonzero_element(scalars: &Ring, index: u64) -> Result<Option<Polynomial>> {
    let field = scalars.field();
    let constant = |value: u64| Polynomial::constant(scalars, &number::rational(value));
    let p = field.characteristic();
    if p.is_zero() || Integer::from(index) < p {
        return constant(index).map(Some);
    }
    let symbol = field.symbols().next();
    let (Ok(p), Some(symbol)) = (u64::try_from(p), symbol) else {
        return Ok(None);
    };
    let digits = index.ilog(p) + 1;
    let degree = field
        .as_extension()
        .map(|k| k.minimal_polynomial().degree());
    if degree.flatten().is_some_and(|own| own < digits.into()) {
        return Ok(None);
    }
    let Some(symbol) = Polynomial::named(scalars, symbol) else {
        return Ok(None);
    };
    let mut element = Polynomial::zero(scalars);
    for place in (0..digits).rev() {
        let digit = constant(index / p.pow(place) % p)?;
        element = element.mul(&symbol)?.add(&digit)?;
    }
    Ok(Some(element))
}
