//! Multiplication in a quotient ring of finite dimension.

use rustc_hash::FxHashMap;

use super::bases::Ideal;
use super::options::Options;
use crate::engine::{Error, Monomial, Polynomial, Qualified, Result, limits, work};

/// The work that finding the place of one product counts as.
const PRODUCT_COST: usize = 50;

/// How the standard monomials, which are a basis of the quotient ring, multiply in it.
#[derive(Debug, Clone)]
pub struct MultiplicationTable {
    monomials: Vec<Polynomial>,
    products: Vec<Vec<Polynomial>>,
}

impl MultiplicationTable {
    /// The standard monomials, rising.
    pub fn monomials(&self) -> &[Polynomial] {
        &self.monomials
    }

    /// Row i has in column j the normal form of the product of monomials i and j.
    pub fn products(&self) -> &[Vec<Polynomial>] {
        &self.products
    }
}

impl Ideal {
    /// The multiplication table of the quotient ring. It fails unless that has finite dimension.
    ///
    /// ```
    /// use gbshell::{Ideal, Options, Ring};
    /// let ring: Ring = "QQ[i]".parse()?;
    /// let ideal = Ideal::new(&ring, ring.polynomials("i^2 + 1")?)?;
    /// let (table, _) = ideal.multiplication_table(&Options::default())?.into_parts();
    /// assert_eq!(table.products()[1], ring.polynomials("i, -1")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn multiplication_table(
        &self,
        options: &Options,
    ) -> Result<Qualified<MultiplicationTable>> {
        options.qualified(|caveats| {
            let standard = self.standard_monomials(options)?.noted_in(caveats);
            check_size(standard.len())?;
            let as_polynomial = |m: &Monomial| Polynomial::from_monomial(self.ring(), m);
            let monomials: Vec<Polynomial> = standard.iter().map(as_polynomial).collect();
            let Products { distinct, places } = Products::of(&monomials)?;
            let forms = self.normal_forms(&distinct, options)?.noted_in(caveats);
            let forms_at = |row: &Vec<usize>| row.iter().map(|&i| forms[i].clone()).collect();
            Ok(MultiplicationTable {
                monomials,
                products: places.iter().map(forms_at).collect(),
            })
        })
    }
}

fn check_size(monomials: usize) -> Result<()> {
    if monomials.saturating_mul(monomials) > limits::ELEMENTS {
        return Err(Error::Limit(format!(
            "a table of {monomials} standard monomials is past the limit of {} entries",
            limits::ELEMENTS
        )));
    }
    Ok(())
}

/// The products of all pairs of monomials. Most occur many times, and are reduced only once.
struct Products {
    distinct: Vec<Polynomial>,
    /// For each pair, the place of its product in `distinct`.
    places: Vec<Vec<usize>>,
}

impl Products {
    fn of(monomials: &[Polynomial]) -> Result<Self> {
        let mut known: FxHashMap<Monomial, usize> = FxHashMap::default();
        let mut distinct = Vec::new();
        let mut places = Vec::new();
        for u in monomials {
            let mut row = Vec::new();
            for v in monomials {
                work::spend(PRODUCT_COST)?;
                let product = u.mul(v)?;
                let entry = known.entry(product.leading_monomial().into());
                let place = *entry.or_insert(distinct.len());
                if place == distinct.len() {
                    distinct.push(product);
                }
                row.push(place);
            }
            places.push(row);
        }
        Ok(Self { distinct, places })
    }
}
