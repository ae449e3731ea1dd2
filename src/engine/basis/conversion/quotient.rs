//! The quotient by a zero-dimensional ideal, as a vector space with its standard monomials for a basis.

use crate::engine::basis::f4;
use crate::engine::linear::kernel::Kernel;
use crate::engine::number::{BigPrime, Rationals, WordPrime};
use crate::engine::polynomial::field::{CoefficientField, Functions};
use crate::engine::polynomial::monomial::{self, Divisors};
use crate::engine::polynomial::table::MonomialTable;
use crate::engine::{Error, Exponents, Monomial, Polynomial, Result, Ring, limits, work};

/// A field with an operation on dense vectors.
pub(crate) trait Dense: CoefficientField {
    /// Adds `Σ factor·row` to `target`. No row is shorter than `target`.
    fn combine(
        &self,
        target: &mut [Self::Element],
        terms: &[(Self::Element, &[Self::Element])],
    ) -> Result<()> {
        for (i, entry) in target.iter_mut().enumerate() {
            let mut sum = self.empty_sum();
            for (factor, row) in terms.iter().filter(|(_, row)| !self.is_zero(&row[i])) {
                work::spend(self.cost(factor) + self.cost(&row[i]))?;
                self.add_product(&mut sum, factor, &row[i])?;
            }
            *entry = self.add(entry, &self.take(&mut sum))?;
        }
        Ok(())
    }
}

impl Dense for Rationals {}
impl Dense for BigPrime {}
impl Dense for Functions {}

impl Dense for WordPrime {
    fn combine(&self, target: &mut [i32], terms: &[(i32, &[i32])]) -> Result<()> {
        Kernel::best(*self).combine(target, terms);
        work::spend(20 + target.len() * terms.len() / 16)
    }
}

/// Whether finitely many monomials lie outside the leading ideal of a Gröbner basis.
pub(crate) fn is_finite(ring: &Ring, basis: &[Polynomial]) -> bool {
    (0..ring.arity()).all(|x| {
        basis
            .iter()
            .any(|g| u64::from(g.leading_monomial()[x]) == g.leading_monomial().degree())
    })
}

/// The monomials outside the leading ideal, rising. There must be finitely many.
pub(crate) fn standard_monomials(ring: &Ring, basis: &[Polynomial]) -> Result<Vec<Monomial>> {
    let leaders: Divisors = basis.iter().map(Polynomial::leading_monomial).collect();
    let mut found = vec![monomial::one(ring.arity())];
    found.retain(|one| leaders.first_dividing(one).is_none());
    let mut next = 0;
    while let Some(m) = found.get(next).cloned() {
        for x in m.support().last().unwrap_or(0)..m.len() {
            work::spend(50 + basis.len() / 4)?;
            let mut multiple = m.clone();
            multiple[x] += 1;
            found.extend(
                leaders
                    .first_dividing(&multiple)
                    .is_none()
                    .then_some(multiple),
            );
        }
        if found.len() > limits::ELEMENTS {
            return Err(Error::Limit(format!(
                "the standard monomials are past the limit of {}",
                limits::ELEMENTS
            )));
        }
        next += 1;
    }
    found.sort_by(|a, b| ring.compare(a, b));
    Ok(found)
}

/// A variable times a standard monomial.
enum Product {
    Standard(usize),
    /// Its place among the normal forms.
    Reduced(usize),
    Unknown,
}

pub(crate) struct Quotient<'a, K: Dense> {
    ring: &'a Ring,
    k: &'a K,
    basis: &'a [Polynomial],
    /// The standard monomials, then the leading ones.
    table: MonomialTable,
    dimension: usize,
    /// By variable, then by standard monomial; empty until the variable is used.
    products: Vec<Vec<Product>>,
    normal_forms: Vec<Vec<K::Element>>,
}

impl<'a, K: Dense> Quotient<'a, K> {
    /// `basis` is a reduced basis, and `standard` its standard monomials.
    pub(crate) fn new(
        ring: &'a Ring,
        k: &'a K,
        basis: &'a [Polynomial],
        standard: &[Monomial],
    ) -> Result<Self> {
        let mut table = MonomialTable::new(ring.arity());
        standard
            .iter()
            .map(|m| &m[..])
            .chain(basis.iter().map(Polynomial::leading_monomial))
            .try_for_each(|m| table.intern(m).map(drop))?;
        let products = (0..ring.arity()).map(|_| Vec::new()).collect();
        Ok(Self {
            ring,
            k,
            basis,
            table,
            dimension: standard.len(),
            products,
            normal_forms: Vec::new(),
        })
    }

    /// The coordinates of 1.
    pub(crate) fn one(&self) -> Vec<K::Element> {
        (0..self.dimension)
            .map(|i| if i == 0 { self.k.one() } else { self.k.zero() })
            .collect()
    }

    /// The coordinates of the standard part of `f`.
    fn coordinates(&self, f: &Polynomial) -> Vec<K::Element> {
        let mut vector = vec![self.k.zero(); self.dimension];
        for (m, c) in f.monomials().zip(f.elements(self.k)) {
            if let Some(entry) = self
                .table
                .find(m)
                .and_then(|place| vector.get_mut(place as usize))
            {
                *entry = c.clone();
            }
        }
        vector
    }

    /// Finds the products of `x` with the standard monomials that `vector` holds.
    fn prepare(&mut self, x: usize, vector: &[K::Element]) -> Result<()> {
        let is_first_use = self.products[x].is_empty();
        self.products[x].resize_with(self.dimension, || Product::Unknown);
        let is_unknown = |i: &usize| matches!(self.products[x][*i], Product::Unknown);
        let mut wanted: Vec<usize> = (0..self.dimension)
            .filter(is_unknown)
            .filter(|&i| !self.k.is_zero(&vector[i]))
            .collect();
        // In shape position most variables meet only 1. A variable that comes back gets all its products at once.
        if !wanted.is_empty() && !is_first_use {
            wanted = (0..self.dimension).filter(is_unknown).collect();
        }
        let mut places = Vec::new();
        let mut unreduced = Vec::new();
        for i in wanted {
            let product =
                self.table
                    .get(i as u32)
                    .times(&monomial::power(self.ring.arity(), x, 1))?;
            match self.table.find(&product).map(|place| place as usize) {
                Some(place) if place < self.dimension => {
                    self.products[x][i] = Product::Standard(place)
                }
                Some(place) => self.learn(x, i, &self.basis[place - self.dimension].neg())?,
                None => {
                    places.push(i);
                    unreduced.push(Polynomial::from_monomial(self.ring, &product));
                }
            }
        }
        if !places.is_empty() {
            for (i, form) in places
                .into_iter()
                .zip(f4::normal_forms(self.ring, self.basis, &unreduced)?)
            {
                self.learn(x, i, &form)?;
            }
        }
        Ok(())
    }

    fn learn(&mut self, x: usize, i: usize, form: &Polynomial) -> Result<()> {
        work::spend(self.dimension + 10 * form.len())?;
        self.products[x][i] = Product::Reduced(self.normal_forms.len());
        self.normal_forms.push(self.coordinates(form));
        Ok(())
    }

    /// The coordinates of the variable `x` times `vector`.
    pub(crate) fn multiply(&mut self, x: usize, vector: &[K::Element]) -> Result<Vec<K::Element>> {
        self.prepare(x, vector)?;
        let mut result = vec![self.k.zero(); self.dimension];
        let mut terms = Vec::with_capacity(self.normal_forms.len());
        for (c, product) in vector
            .iter()
            .zip(&self.products[x])
            .filter(|(c, _)| !self.k.is_zero(c))
        {
            match *product {
                Product::Standard(place) => result[place] = c.clone(),
                Product::Reduced(place) => terms.push((c.clone(), &self.normal_forms[place][..])),
                Product::Unknown => {
                    unreachable!("the products that a vector needs were just prepared")
                }
            }
        }
        self.k.combine(&mut result, &terms)?;
        Ok(result)
    }
}
