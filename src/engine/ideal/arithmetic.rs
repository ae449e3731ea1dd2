//! Sums, products and powers of ideals, which need no basis.

use super::bases::Ideal;
use crate::engine::polynomial::divide::distinct_nonzero;
use crate::engine::{Error, Polynomial, Result, Ring, limits};

/// The most products that may be formed on the way to a power.
const MOST_PRODUCTS: f64 = 10.0 * limits::ELEMENTS as f64;

impl Ideal {
    /// The sum, which the generators of both generate.
    pub fn sum(&self, other: &Self) -> Result<Self> {
        self.ring().check_same(other.ring())?;
        Self::new(
            self.ring(),
            [self.generators(), other.generators()].concat(),
        )
    }

    /// The product, which the products of the generators generate.
    pub fn product(&self, other: &Self) -> Result<Self> {
        self.ring().check_same(other.ring())?;
        let count = self
            .generators()
            .len()
            .saturating_mul(other.generators().len());
        if count > limits::ELEMENTS {
            return Err(Error::Limit(format!(
                "the product is past the limit of {} generators",
                limits::ELEMENTS
            )));
        }
        let mut products = Vec::with_capacity(count);
        for f in self.generators() {
            for g in other.generators() {
                products.push(f.checked_mul(g)?);
            }
        }
        Self::new(self.ring(), distinct_nonzero(&products))
    }

    pub(crate) fn power(&self, exponent: u32) -> Result<Self> {
        let generators = distinct_nonzero(self.generators());
        if exponent > 0 && generators.len() <= 1 {
            let power = generators.first().map(|f| f.pow(exponent)).transpose()?;
            return Self::new(self.ring(), power);
        }
        // On the way, about C(e + m, m) products of m generators are formed.
        let products: f64 = (1..=generators.len())
            .map(|i| (f64::from(exponent) + i as f64) / i as f64)
            .product();
        if products > MOST_PRODUCTS {
            return Err(Error::Limit(
                "this power of an ideal is past the limit on size".into(),
            ));
        }
        let mut power = Self::whole_ring(self.ring())?;
        for _ in 0..exponent {
            power = power.product(self)?;
        }
        Ok(power)
    }

    pub(super) fn whole_ring(ring: &Ring) -> Result<Self> {
        Self::new(ring, [Polynomial::one(ring)])
    }
}
