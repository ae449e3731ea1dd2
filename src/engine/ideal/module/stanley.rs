//! Janet's decomposition of the standard monomials into disjoint cones.
//!
//! Split the monomials by their degree d in the first variable, and go on with the generators of
//! degree at most d there. From the highest degree that occurs nothing changes any more, so there
//! the variable is multiplicative.

use crate::engine::ideal::bases::Ideal;
use crate::engine::ideal::options::Options;
use crate::engine::polynomial::carry::leading_monomials;
use crate::engine::polynomial::monomial;
use crate::engine::{
    Error, Exponents, Monomial, Polynomial, Qualified, Result, Ring, limits, work,
};

/// The work counted for copying and sorting a generator.
const GENERATOR_WORK: usize = 50;

/// A monomial, times all monomials in some variables.
#[derive(Debug, Clone, PartialEq)]
pub struct StanleyCone {
    position: usize,
    monomial: Polynomial,
    variables: Vec<Polynomial>,
}

impl StanleyCone {
    /// The position in a free module, from 0. It is 0 for an ideal.
    pub fn position(&self) -> usize {
        self.position
    }

    /// The vertex.
    pub fn monomial(&self) -> &Polynomial {
        &self.monomial
    }

    /// The variables that it may be multiplied by, largest first.
    pub fn variables(&self) -> &[Polynomial] {
        &self.variables
    }
}

impl Ideal {
    /// Disjoint cones that hold exactly the standard monomials, by position and rising vertex.
    ///
    /// ```
    /// use gbshell::{Ideal, Options, Ring};
    /// let ring: Ring = "QQ[x, y]".parse()?;
    /// let axes = Ideal::new(&ring, ring.polynomials("xy")?)?;
    /// let (cones, _) = axes.stanley(&Options::default())?.into_parts();
    /// assert_eq!(cones[0].variables(), ring.polynomials("y")?);
    /// assert_eq!(cones[1].monomial(), &ring.polynomial("x")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn stanley(&self, options: &Options) -> Result<Qualified<Vec<StanleyCone>>> {
        options.qualified(|caveats| {
            let basis = self.basis(options)?.noted_in(caveats);
            let scalars = self.ring().scalars();
            let leads = self
                .ring()
                .by_position(&leading_monomials(basis.elements()));
            let mut cones = Vec::new();
            for (position, generators) in leads.into_iter().enumerate() {
                decompose(scalars, position, generators, &mut cones)?;
            }
            cones.sort_by(|a, b| {
                let [u, v] = [a, b].map(|cone| cone.monomial.leading_monomial());
                a.position.cmp(&b.position).then(scalars.compare(u, v))
            });
            Ok(cones)
        })
    }
}

/// The monomials that agree with `vertex` in the variables before some place of the sequence, or
/// pass it in the multiplicative ones.
struct Part {
    place: usize,
    vertex: Monomial,
    multiplicative: Vec<usize>,
    /// The minimal generators of the ideal there, in the later variables.
    generators: Vec<Monomial>,
}

fn decompose(
    ring: &Ring,
    position: usize,
    generators: Vec<Monomial>,
    cones: &mut Vec<StanleyCone>,
) -> Result<()> {
    let mut waiting = vec![Part {
        place: 0,
        vertex: monomial::one(ring.arity()),
        multiplicative: Vec::new(),
        generators,
    }];
    waiting.retain(|part| !part.generators.iter().any(|u| u.is_one()));
    while let Some(part) = waiting.pop() {
        match ring.comparator().sequence().get(part.place) {
            Some(&x) => part.split(x, limits::ELEMENTS - cones.len(), &mut waiting)?,
            None => {
                let variable = |&x: &usize| Polynomial::variable(ring, x);
                cones.push(StanleyCone {
                    position,
                    monomial: Polynomial::from_monomial(ring, &part.vertex),
                    variables: part.multiplicative.iter().map(variable).collect(),
                });
            }
        }
    }
    Ok(())
}

impl Part {
    /// Adds the parts for the degrees in `x` that have a standard monomial. Each gives a cone, so
    /// it is an error if more than `room` wait.
    fn split(mut self, x: usize, room: usize, waiting: &mut Vec<Part>) -> Result<()> {
        self.generators.sort_by_key(|u| u[x]);
        let highest = self.generators.last().map_or(0, |u| u[x]);
        let mut later = self.generators.into_iter().peekable();
        let mut slice = Vec::new();
        for degree in 0..=highest {
            work::spend(GENERATOR_WORK * (1 + slice.len()) + self.vertex.len())?;
            while let Some(mut generator) = later.next_if(|u| u[x] == degree) {
                generator[x] = 0;
                slice.push(generator);
            }
            slice = monomial::minimal_generators(slice)?;
            if slice.iter().any(|u| u.is_one()) {
                break;
            }
            if waiting.len() >= room {
                return Err(Error::Limit(format!(
                    "the decomposition is past the limit of {} cones",
                    limits::ELEMENTS
                )));
            }
            self.vertex[x] = degree;
            self.multiplicative.extend((degree == highest).then_some(x));
            waiting.push(Part {
                place: self.place + 1,
                vertex: self.vertex.clone(),
                multiplicative: self.multiplicative.clone(),
                generators: slice.clone(),
            });
        }
        Ok(())
    }
}
