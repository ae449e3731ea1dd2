//! Hensel's lifting of coprime monic factors, from a prime p to p², p⁴, …, on a tree of products.
//!
//! A [`BigPrime`] serves for ℤ/pᵏ. Its sums and products are right for any odd modulus, and only
//! units are inverted here.

use crate::engine::number::{self, BigPrime, FieldArithmetic, Integers, RingArithmetic, WordPrime};
use crate::engine::univariate::dense::Univariate;
use crate::engine::univariate::modulus::Modulus;
use crate::engine::{Integer, Result};

type Residues = Univariate<BigPrime>;

/// The factors of an integer polynomial modulo a power of a prime.
pub(super) struct Lifting<'a> {
    f: &'a Univariate<Integers>,
    root: Node,
}

struct Node {
    product: Residues,
    split: Option<Box<Split>>,
}

/// `product = g·h` and `s·g + t·h = 1`, where g and h are the products of the two children.
struct Split {
    children: [Node; 2],
    /// s and t. They are brought up to the modulus only when a further step needs them.
    cofactors: [Residues; 2],
}

impl<'a> Lifting<'a> {
    /// `factors` are those of `f` modulo an odd prime that does not divide its leading coefficient.
    pub(super) fn new(
        f: &'a Univariate<Integers>,
        factors: &[Univariate<WordPrime>],
    ) -> Result<Self> {
        let ring = BigPrime::new(factors[0].ring().modulus().into());
        let (root, _product) = Node::new(&ring, factors)?;
        Ok(Self { f, root })
    }

    /// ℤ modulo the present power of the prime.
    pub(super) fn ring(&self) -> &BigPrime {
        self.root.product.ring()
    }

    /// Squares the modulus until it has this many bits.
    pub(super) fn lift_to(&mut self, bits: usize) -> Result<()> {
        while number::bits(self.ring().modulus()) < bits {
            let wider = BigPrime::new(self.ring().modulus().pow(2));
            number::check_bits(number::bits(wider.modulus()) as f64)?;
            let unit = wider.inv(self.f.leading_coefficient())?;
            self.root.lift(carried(self.f, &wider).scaled(&unit)?)?;
        }
        Ok(())
    }

    /// The monic factors, in the order in which they were given.
    pub(super) fn factors(&self) -> Vec<&Residues> {
        let mut leaves = Vec::new();
        let mut waiting = vec![&self.root];
        while let Some(node) = waiting.pop() {
            match &node.split {
                Some(split) => waiting.extend(split.children.iter().rev()),
                None => leaves.push(&node.product),
            }
        }
        leaves
    }
}

/// The polynomial over `ring` with the same integers for coefficients.
pub(super) fn carried<K>(f: &Univariate<K>, ring: &BigPrime) -> Residues
where
    K: RingArithmetic<Element = Integer>,
{
    f.map(ring, |_, c| ring.take(&mut c.clone()))
}

impl Node {
    /// The tree over some factors, and their product.
    fn new(
        ring: &BigPrime,
        factors: &[Univariate<WordPrime>],
    ) -> Result<(Self, Univariate<WordPrime>)> {
        let widened = |f: &Univariate<WordPrime>| f.map(ring, |_, &c| Integer::from(c));
        if let [only] = factors {
            let leaf = Self {
                product: widened(only),
                split: None,
            };
            return Ok((leaf, only.clone()));
        }
        let (left, right) = factors.split_at(balanced_cut(factors));
        let (left, g) = Self::new(ring, left)?;
        let (right, h) = Self::new(ring, right)?;
        let s = g.inverse_modulo(&h)?.expect("the factors are coprime");
        let one = Univariate::constant(g.ring(), 1);
        let t = one.minus(&s.fast_mul(&g)?)?.without_factor(&h)?;
        let product = g.fast_mul(&h)?;
        let node = Self {
            product: widened(&product),
            split: Some(Box::new(Split {
                children: [left, right],
                cofactors: [widened(&s), widened(&t)],
            })),
        };
        Ok((node, product))
    }

    /// Takes on `product`, which is this node's modulo the square of the modulus.
    fn lift(&mut self, product: Residues) -> Result<()> {
        if let Some(split) = &mut self.split {
            split.lift(&product)?;
        }
        self.product = product;
        Ok(())
    }
}

/// Where to cut two or more factors, so that the degrees on both sides are about equal.
fn balanced_cut(factors: &[Univariate<WordPrime>]) -> usize {
    let total: usize = factors.iter().map(Univariate::degree).sum();
    let mut left = factors[0].degree();
    let mut cut = 1;
    while cut + 1 < factors.len() && 2 * left + factors[cut].degree() <= total {
        left += factors[cut].degree();
        cut += 1;
    }
    cut
}

impl Split {
    fn lift(&mut self, product: &Residues) -> Result<()> {
        let [left, right] = &self.children;
        let g = &left.product;
        let h = &right.product;
        let ring = g.ring();
        if self.cofactors[0].ring() != ring {
            let [s, t] = self.cofactors.each_ref().map(|c| carried(c, ring));
            let one = Univariate::constant(ring, ring.one());
            let error = one.sub(&s.fast_mul(g)?)?.sub(&t.fast_mul(h)?)?;
            let [s_change, t_change] = self.corrections(&error)?;
            self.cofactors = [s.add(&s_change)?, t.add(&t_change)?];
        }
        let g = carried(g, product.ring());
        let h = carried(h, product.ring());
        let [h_change, g_change] = self.corrections(&product.sub(&g.fast_mul(&h)?)?)?;
        let [left, right] = &mut self.children;
        left.lift(g.add(&g_change)?)?;
        right.lift(h.add(&h_change)?)
    }

    /// The u and v of least degree with `u·g + v·h = error`. The error is a multiple of the
    /// cofactors' modulus m, and is known modulo m².
    fn corrections(&self, error: &Residues) -> Result<[Residues; 2]> {
        let [s, t] = &self.cofactors;
        let [left, right] = &self.children;
        let narrow = s.ring();
        let m = narrow.modulus();
        let digits = error.map(narrow, |_, c| c / m);
        let correction = |cofactor: &Residues, divisor: &Node| {
            let modulus = Modulus::new(&carried(&divisor.product, narrow))?;
            let change = modulus.mul(&modulus.reduce(digits.clone())?, cofactor)?;
            Ok(change.map(error.ring(), |_, c| c * m))
        };
        let u: Result<Residues> = correction(s, right);
        Ok([u?, correction(t, left)?])
    }
}
