//! The solutions of a system over an extension field, or with parameters at generic values of them.
//!
//! Over the field of rational functions, each minimal prime has a triangular lex basis. Those bases
//! and the system's own are monic, so the relations between their ideals hold wherever their
//! denominators do not vanish. Norms then keep the solutions distinct.

use crate::engine::ideal::{Ideal, Options};
use crate::engine::polynomial::carry::all_carried_to;
use crate::engine::polynomial::divide::ListDivision;
use crate::engine::{Caveats, Error, Exponents, Order, Polynomial, Qualified, Result};

/// The solutions of a system over the algebraic closure of its field.
#[derive(Debug, Clone)]
pub enum GenericSolutions {
    /// Finitely many solutions, or none. The smallest families come first.
    Finite(Vec<Conjugates>),
    /// Infinitely many.
    #[non_exhaustive]
    Infinite {
        /// The dimension of the set that they form.
        dimension: usize,
    },
}

/// Solutions that no polynomial over the field tells apart.
#[derive(Debug, Clone)]
pub struct Conjugates {
    equations: Vec<Polynomial>,
    multiplicity: usize,
}

impl Conjugates {
    /// A monic equation for each variable, the last variable first, which holds only that variable
    /// and later ones. They belong to the system's ring under lex.
    pub fn equations(&self) -> &[Polynomial] {
        &self.equations
    }

    /// How many solutions these are.
    pub fn count(&self) -> usize {
        let degree = |f: &Polynomial| f.leading_monomial().degree() as usize;
        self.equations.iter().map(degree).product()
    }

    /// The multiplicity of each of them.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// The coordinates, as constants, if this is one solution and so lies in the field.
    pub fn point(&self) -> Option<Vec<Polynomial>> {
        let coordinate = |f: &Polynomial| match f.len() {
            1 => Polynomial::zero(f.ring()),
            _ => f.term(1).neg(),
        };
        (self.count() == 1).then(|| self.equations.iter().rev().map(coordinate).collect())
    }

    /// The normal form of `f` by the equations.
    pub(super) fn reduce(&self, f: &Polynomial) -> Result<Polynomial> {
        ListDivision::new(f.ring(), &self.equations, &mut Caveats::default())?.remainder(f)
    }

    /// A constant that vanishes exactly where `f` does at one of these solutions: the product of
    /// the values of `f`, taken over the variables that it needs.
    fn norm(&self, f: &Polynomial) -> Result<Polynomial> {
        let mut norm = self.reduce(f)?;
        for (x, equation) in self.equations.iter().rev().enumerate() {
            if norm.degrees()[x] > 0 {
                let resultant = equation.in_variable(x).resultant(&norm.in_variable(x))?;
                norm = self.reduce(&resultant)?;
            }
        }
        Ok(norm)
    }

    /// Assumes that these solutions stay distinct.
    fn assume_distinct(&self, caveats: &mut Caveats) -> Result<()> {
        for (x, equation) in self.equations.iter().rev().enumerate() {
            if !caveats.is_nonzero(&self.norm(&equation.derivative(x)?)?)? {
                return Err(Error::undefined(format!(
                    "solve needs separable equations, and {equation} is a power at every value of \
                     the parameters"
                )));
            }
        }
        Ok(())
    }

    /// Assumes that none of these solutions is one of the others, by the equation of theirs that
    /// asks least.
    fn assume_apart_from(&self, other: &Self, caveats: &mut Caveats) -> Result<()> {
        let mut norms = Vec::new();
        for equation in &other.equations {
            norms.push(self.norm(equation)?);
        }
        caveats.assume_any_nonzero(&norms)
    }
}

impl Ideal {
    /// The common zeros of the ideal, in terms of the parameters. At all values that meet the
    /// conditions in the caveats, they are these, and distinct. This serves every field, and is the
    /// way to solve over an extension field.
    ///
    /// ```
    /// use gbshell::{GenericSolutions, Ideal, Options, Ring};
    /// let ring: Ring = "QQ(a, b)[x]".parse()?;
    /// let ideal = Ideal::new(&ring, ring.polynomials("a*x - b")?)?;
    /// let (found, caveats) = ideal.solve_generically(&Options::default())?.into_parts();
    /// let GenericSolutions::Finite(families) = found else { panic!() };
    /// assert_eq!(families[0].point().unwrap()[0].to_string(), "b/a");
    /// assert_eq!(caveats.assumed_nonzero()[0].to_string(), "a");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn solve_generically(&self, options: &Options) -> Result<Qualified<GenericSolutions>> {
        options.qualified(|caveats| {
            let basis = self.graded_basis(options)?.noted_in(caveats);
            let graded = Self::of_basis(&basis)?;
            match graded.dimension(options)?.noted_in(caveats) {
                None => return Ok(GenericSolutions::Finite(Vec::new())),
                Some(0) => {}
                Some(dimension) => return Ok(GenericSolutions::Infinite { dimension }),
            }
            let degree = graded.standard_monomials(options)?.noted_in(caveats).len();
            let mut families = self.families(&graded, degree, options, caveats)?;
            families.sort_by_cached_key(|family| {
                let texts = family.equations.iter().rev().map(Polynomial::to_string);
                (family.count(), texts.collect::<Vec<_>>())
            });
            for (place, family) in families.iter().enumerate() {
                family.assume_distinct(caveats)?;
                for earlier in &families[..place] {
                    earlier.assume_apart_from(family, caveats)?;
                }
            }
            Ok(GenericSolutions::Finite(families))
        })
    }

    /// The conjugate solutions of this ideal, which is `graded` in another order. They are `degree`
    /// many with their multiplicities.
    fn families(
        &self,
        graded: &Self,
        degree: usize,
        options: &Options,
        caveats: &mut Caveats,
    ) -> Result<Vec<Conjugates>> {
        let lex = self.ring().with_order(Order::lex())?;
        // Only the results matter, and not the way to them.
        let mut on_the_way = Caveats::default();
        let mut parts = Vec::new();
        if degree == 1 {
            parts.push((graded.clone(), 1));
        } else {
            let components = graded.primary_decomposition(options)?;
            for component in components.noted_in(&mut on_the_way) {
                let standard = component.primary().standard_monomials(options)?;
                let length = standard.noted_in(&mut on_the_way).len();
                parts.push((component.prime().clone(), length));
            }
        }
        let mut families = Vec::new();
        for (prime, length) in parts {
            let prime = Self::new(&lex, all_carried_to(prime.generators(), &lex)?)?;
            let basis = prime.basis(options)?.noted_in(&mut on_the_way);
            for f in basis.elements() {
                caveats.assume_defined(f)?;
            }
            let mut family = Conjugates {
                equations: basis.elements().to_vec(),
                multiplicity: 1,
            };
            family.multiplicity = length / family.count();
            families.push(family);
        }
        caveats.probable |= on_the_way.probable;
        Ok(families)
    }

    /// Whether a parameter occurs in a generator.
    pub(crate) fn has_parameters(&self) -> bool {
        self.generators().iter().any(Polynomial::has_parameters)
    }
}
