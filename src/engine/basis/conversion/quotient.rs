//! The quotient by a zero-dimensional ideal, as a vector space with its standard monomials for a
//! basis.

use super::multiplication::{Multiplication, Row};
use crate::engine::basis::f4;
use crate::engine::linear::VectorArithmetic;
use crate::engine::polynomial::field::{CoefficientField, Functions};
use crate::engine::polynomial::monomial::{self, Divisors};
use crate::engine::polynomial::representation::Terms;
use crate::engine::polynomial::table::MonomialTable;
use crate::engine::{Error, Exponents, Monomial, Polynomial, Result, Ring, limits, number, work};

impl VectorArithmetic for Functions {}

/// Whether finitely many monomials lie outside the leading ideal of a Gröbner basis: whether that
/// ideal holds a power of each variable.
pub(crate) fn is_finite(ring: &Ring, basis: &[Polynomial]) -> bool {
    let is_power_of = |m: &[u32], x: usize| u64::from(m[x]) == m.degree();
    (0..ring.arity()).all(|x| basis.iter().any(|g| is_power_of(g.leading_monomial(), x)))
}

/// The monomials outside the leading ideal, rising. There must be finitely many.
pub(crate) fn standard_monomials(ring: &Ring, basis: &[Polynomial]) -> Result<Vec<Monomial>> {
    let leading: Divisors = basis.iter().map(Polynomial::leading_monomial).collect();
    let is_standard = |m: &Monomial| leading.first_dividing(m).is_none();
    let one = monomial::one(ring.arity());
    if !is_standard(&one) {
        return Ok(Vec::new());
    }
    let mut found = vec![one];
    let mut next = 0;
    while let Some(m) = found.get(next).cloned() {
        // Multiplying only by the last variable of m, or a later one, reaches each monomial once.
        let last_variable = m.support().last().unwrap_or(0);
        for x in last_variable..m.len() {
            work::spend(50 + basis.len() / 4)?;
            let mut multiple = m.clone();
            multiple[x] += 1;
            if is_standard(&multiple) {
                found.push(multiple);
            }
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

/// The sum of the variables times their weights.
pub(crate) fn linear_form(ring: &Ring, weights: &[i32]) -> Result<Polynomial> {
    let mut terms = Vec::new();
    for (x, &weight) in weights.iter().enumerate() {
        let weight = Polynomial::constant(ring, &number::rational(weight))?;
        terms.push(weight.mul(&Polynomial::variable(ring, x))?);
    }
    Polynomial::sum(ring, &terms)
}

/// What is known of a variable times a standard monomial.
enum Product {
    /// It is the standard monomial at this place.
    Standard(usize),
    /// It has the normal form at this place.
    Reduced(usize),
    Unknown,
}

/// The quotient ring, with multiplication tables that are filled in as they are needed. An element
/// is the vector of its coefficients at the standard monomials.
pub(crate) struct Quotient<'a, K: CoefficientField> {
    ring: &'a Ring,
    k: &'a K,
    basis: &'a [Polynomial],
    /// The standard monomials, then the leading monomials of the basis.
    table: MonomialTable,
    dimension: usize,
    /// By variable, then by standard monomial; empty until the variable is used.
    products: Vec<Vec<Product>>,
    normal_forms: Vec<Vec<K::Element>>,
}

impl<'a, K: CoefficientField + VectorArithmetic> Quotient<'a, K> {
    /// `basis` is a reduced basis, and `standard` its standard monomials, rising from 1.
    pub(crate) fn new(
        ring: &'a Ring,
        k: &'a K,
        basis: &'a [Polynomial],
        standard: &[Monomial],
    ) -> Result<Self> {
        debug_assert!(standard[0].is_one());
        let mut table = MonomialTable::new(ring.arity());
        for m in standard {
            table.intern(m)?;
        }
        for g in basis {
            table.intern(g.leading_monomial())?;
        }
        Ok(Self {
            ring,
            k,
            basis,
            table,
            dimension: standard.len(),
            products: (0..ring.arity()).map(|_| Vec::new()).collect(),
            normal_forms: Vec::new(),
        })
    }

    pub(crate) fn ring(&self) -> &'a Ring {
        self.ring
    }

    pub(crate) fn field(&self) -> &'a K {
        self.k
    }

    pub(crate) fn dimension(&self) -> usize {
        self.dimension
    }

    /// Multiplication by a polynomial.
    pub(crate) fn multiplication(&self, f: &Polynomial) -> Result<Multiplication<K>> {
        let product = |place: usize| f.times_monomial(&self.table.get(place as u32));
        let products = (0..self.dimension).map(product).collect::<Result<_>>()?;
        Multiplication::new(self.k, self.rows(products)?)
    }

    /// The normal form of each variable.
    pub(crate) fn variables(&self) -> Result<Vec<Row<K>>> {
        let variable = |x| Polynomial::variable(self.ring, x);
        self.rows((0..self.ring.arity()).map(variable).collect())
    }

    /// The normal form of each polynomial. Those that need more than a look-up share one matrix.
    fn rows(&self, polynomials: Vec<Polynomial>) -> Result<Vec<Row<K>>> {
        let mut rows = Vec::with_capacity(polynomials.len());
        let mut unreduced_places = Vec::new();
        let mut unreduced = Vec::new();
        for f in polynomials {
            let mut row = self.standard_terms(&f)?;
            if row.len() < f.len() {
                match self.place_of(f.leading_monomial()) {
                    Some(place) if f.is_monomial() => {
                        row = self.standard_terms(&self.basis[place - self.dimension].neg())?;
                    }
                    _ => {
                        unreduced_places.push(rows.len());
                        unreduced.push(f);
                    }
                }
            }
            rows.push(row);
        }
        for (place, form) in unreduced_places.into_iter().zip(self.reduced(&unreduced)?) {
            rows[place] = self.standard_terms(&form)?;
        }
        Ok(rows)
    }

    fn reduced(&self, polynomials: &[Polynomial]) -> Result<Vec<Polynomial>> {
        if polynomials.is_empty() {
            return Ok(Vec::new());
        }
        // The basis is monic, so dividing by it assumes nothing.
        Ok(f4::normal_forms(self.ring, self.basis, polynomials)?.into_unqualified())
    }

    /// The terms of `f` whose monomials are standard.
    fn standard_terms(&self, f: &Polynomial) -> Result<Row<K>> {
        work::spend(10 * f.len())?;
        let mut row = Vec::with_capacity(f.len());
        for (m, c) in f.monomials().zip(f.elements(self.k)) {
            if let Some(place) = self.place_of(m)
                && place < self.dimension
            {
                row.push((place, c.clone()));
            }
        }
        Ok(row)
    }

    /// The coordinates of 1.
    pub(crate) fn one(&self) -> Vec<K::Element> {
        let mut vector = self.zero();
        vector[0] = self.k.one();
        vector
    }

    /// The coordinates of the variable `x` times `vector`.
    pub(crate) fn multiply(&mut self, x: usize, vector: &[K::Element]) -> Result<Vec<K::Element>> {
        let wanted = self.wanted_products(x, vector);
        self.find_products(x, &wanted)?;
        let mut result = self.zero();
        let mut terms = Vec::with_capacity(self.normal_forms.len());
        for (c, product) in vector.iter().zip(&self.products[x]) {
            if self.k.is_zero(c) {
                continue;
            }
            match *product {
                Product::Standard(place) => result[place] = c.clone(),
                Product::Reduced(place) => terms.push((c.clone(), &self.normal_forms[place][..])),
                Product::Unknown => unreachable!("the wanted products were just found"),
            }
        }
        self.k.combine(&mut result, &terms)?;
        Ok(result)
    }

    /// The normal form that has these coordinates.
    pub(crate) fn polynomial(&self, vector: &[K::Element]) -> Polynomial {
        let mut terms = Terms::new(self.ring, self.k);
        for (place, c) in vector.iter().enumerate().rev() {
            terms.push(&self.table.get(place as u32), c.clone());
        }
        terms.in_order()
    }

    fn zero(&self) -> Vec<K::Element> {
        vec![self.k.zero(); self.dimension]
    }

    /// The standard monomials whose products with `x` are to be found before multiplying `vector`.
    ///
    /// In shape position most variables only ever multiply 1, so a variable first gets just what it
    /// needs. If it needs more later, it gets all the rest, which one matrix reduces together.
    fn wanted_products(&self, x: usize, vector: &[K::Element]) -> Vec<usize> {
        let is_needed = |i: &usize| !self.k.is_zero(&vector[*i]);
        let products = &self.products[x];
        if products.is_empty() {
            return (0..self.dimension).filter(is_needed).collect();
        }
        let unknown = (0..self.dimension).filter(|&i| matches!(products[i], Product::Unknown));
        if unknown.clone().any(|i| is_needed(&i)) {
            unknown.collect()
        } else {
            Vec::new()
        }
    }

    /// Finds the products of `x` with the standard monomials at these places.
    fn find_products(&mut self, x: usize, wanted: &[usize]) -> Result<()> {
        self.products[x].resize_with(self.dimension, || Product::Unknown);
        let variable = monomial::power(self.ring.arity(), x, 1);
        let mut unreduced_places = Vec::new();
        let mut unreduced = Vec::new();
        for &i in wanted {
            let product = self.table.get(i as u32).times(&variable)?;
            match self.place_of(&product) {
                Some(place) if place < self.dimension => {
                    self.products[x][i] = Product::Standard(place);
                }
                // The normal form of a leading monomial is minus the tail that follows it.
                Some(place) => self.record(x, i, &self.basis[place - self.dimension].neg())?,
                None => {
                    unreduced_places.push(i);
                    unreduced.push(Polynomial::from_monomial(self.ring, &product));
                }
            }
        }
        for (i, form) in unreduced_places.into_iter().zip(self.reduced(&unreduced)?) {
            self.record(x, i, &form)?;
        }
        Ok(())
    }

    fn place_of(&self, monomial: &[u32]) -> Option<usize> {
        self.table.find(monomial).map(|id| id as usize)
    }

    /// Records the standard terms of `form` as `x` times the i-th standard monomial.
    fn record(&mut self, x: usize, i: usize, form: &Polynomial) -> Result<()> {
        work::spend(self.dimension)?;
        let mut vector = self.zero();
        for (place, c) in self.standard_terms(form)? {
            vector[place] = c;
        }
        self.products[x][i] = Product::Reduced(self.normal_forms.len());
        self.normal_forms.push(vector);
        Ok(())
    }
}
