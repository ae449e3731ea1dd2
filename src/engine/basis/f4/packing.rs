//! Monomials packed into a few machine words.
//!
//! Each step of the order gets a field of bits, the first step in the highest bits of the first
//! word. So the words compare as the monomials do. Every field is linear in the exponents, so a
//! multiple is formed by adding words. Above each exponent lies a guard bit, which such a sum sets
//! if the exponent has left its range.

use smallvec::SmallVec;

use crate::engine::polynomial::monomial;
use crate::engine::polynomial::order::OrderBlock;
use crate::engine::{Error, Monomial, Result, Ring, limits};

/// The fewest bits for an exponent. With fewer, nearly every run would have to pack again.
const FEWEST_BITS: u32 = 3;

/// The words of one monomial, or the differences between those of two.
pub(super) type Words = SmallVec<[u64; 4]>;

/// Where a field starts.
#[derive(Clone, Copy, Default)]
struct Place {
    word: usize,
    shift: u32,
}

/// The field of an exponent.
#[derive(Clone, Copy)]
struct Exponent {
    place: Place,
    /// All ones where the smaller exponent wins, so that the field holds its complement.
    complement: u32,
}

/// The field of a weighted sum.
struct Sum {
    place: Place,
    weights: Vec<(usize, i32)>,
    /// What is added to keep the field from being negative.
    offset: i128,
}

pub(super) struct Packing {
    /// The largest exponent that fits, which is all ones.
    largest: u32,
    /// By variable.
    exponents: Vec<Exponent>,
    sums: Vec<Sum>,
    /// By word.
    guards: Vec<u64>,
    /// False if a weighted sum is too long for a word, and was left out.
    is_ordered: bool,
}

/// Hands out fields, from the highest bits down. No field spans two words.
#[derive(Default)]
struct Fields {
    words: usize,
    free: u32,
}

impl Fields {
    fn next(&mut self, width: u32) -> Place {
        if width > self.free || self.words == 0 {
            self.words += 1;
            self.free = u64::BITS;
        }
        self.free -= width;
        Place {
            word: self.words - 1,
            shift: self.free,
        }
    }
}

impl Packing {
    /// A packing in the fewest words that hold this exponent. It uses all the room in those.
    pub(super) fn holding(ring: &Ring, exponent: u32) -> Result<Self> {
        if exponent > limits::EXPONENT {
            return Err(Error::ExponentOverflow);
        }
        let needed = FEWEST_BITS.max(u32::BITS - exponent.leading_zeros());
        let mut best = Self::with_bits(ring, needed);
        for bits in needed + 1..u32::BITS {
            let wider = Self::with_bits(ring, bits);
            if wider.words() > best.words() || wider.is_ordered != best.is_ordered {
                break;
            }
            best = wider;
        }
        Ok(best)
    }

    fn with_bits(ring: &Ring, bits: u32) -> Self {
        let largest = (1 << bits) - 1;
        let mut fields = Fields::default();
        let mut exponents = vec![None; ring.arity()];
        let mut sums = Vec::new();
        let mut is_ordered = true;
        // A matrix order has no field for single exponents, so they follow at the end.
        let rest = OrderBlock::Lex((0..ring.arity()).collect());
        for block in ring.comparator().blocks().iter().chain([&rest]) {
            let mut add = |x: usize, complement| {
                exponents[x].get_or_insert_with(|| Exponent {
                    place: fields.next(bits + 1),
                    complement,
                });
            };
            match block {
                OrderBlock::Lex(variables) => variables.iter().for_each(|&x| add(x, 0)),
                OrderBlock::RevLex(variables) => {
                    variables.iter().rev().for_each(|&x| add(x, largest));
                }
                OrderBlock::Weight(weights) => match Sum::new(weights, largest, &mut fields) {
                    Some(sum) => sums.push(sum),
                    None => is_ordered = false,
                },
            }
        }
        let exponents: Vec<Exponent> = exponents.into_iter().flatten().collect();
        let mut guards = vec![0; fields.words];
        for Exponent { place, .. } in &exponents {
            guards[place.word] |= 1 << (place.shift + bits);
        }
        Self {
            largest,
            exponents,
            sums,
            guards,
            is_ordered,
        }
    }

    /// The words in a monomial.
    #[inline]
    pub(super) fn words(&self) -> usize {
        self.guards.len()
    }

    pub(super) fn largest(&self) -> u32 {
        self.largest
    }

    /// Whether the words compare as the monomials do.
    pub(super) fn is_ordered(&self) -> bool {
        self.is_ordered
    }

    /// By word, the bits that a product sets if an exponent of it does not fit.
    #[inline]
    pub(super) fn guards(&self) -> &[u64] {
        &self.guards
    }

    /// The words of a monomial whose exponents fit.
    pub(super) fn pack(&self, monomial: &[u32]) -> Words {
        let mut words = Words::from_elem(0, self.words());
        let packed = &mut words[..];
        for (&exponent, field) in monomial.iter().zip(&self.exponents) {
            debug_assert!(exponent <= self.largest);
            packed[field.place.word] |= u64::from(exponent ^ field.complement) << field.place.shift;
        }
        for sum in &self.sums {
            let products = sum.weights.iter();
            let products =
                products.map(|&(x, w)| i128::from(i64::from(monomial[x]) * i64::from(w)));
            let value = sum.offset + products.sum::<i128>();
            packed[sum.place.word] |= (value as u64) << sum.place.shift;
        }
        words
    }

    #[inline]
    pub(super) fn unpack_into(&self, words: &[u64], monomial: &mut [u32]) {
        for (exponent, field) in monomial.iter_mut().zip(&self.exponents) {
            let bits = (words[field.place.word] >> field.place.shift) as u32;
            *exponent = (bits & self.largest) ^ field.complement;
        }
    }

    pub(super) fn unpack(&self, words: &[u64]) -> Monomial {
        let mut monomial = monomial::one(self.exponents.len());
        self.unpack_into(words, &mut monomial);
        monomial
    }

    /// Monomials that lie end to end, in another packing.
    pub(super) fn repacked(&self, monomials: &[u64], other: &Self) -> Vec<u64> {
        let monomials = monomials.chunks_exact(self.words());
        monomials
            .flat_map(|m| other.pack(&self.unpack(m)))
            .collect()
    }
}

impl Sum {
    /// A field with room for the product of any two monomials that fit, so that it never carries
    /// into a guard. `None` if a word is too short for that.
    fn new(weights: &[(usize, i32)], largest: u32, fields: &mut Fields) -> Option<Self> {
        let reach =
            |&(_, weight): &(usize, i32)| 2 * i128::from(largest) * i128::from(weight).abs();
        let range: i128 = weights.iter().map(reach).sum();
        let width = (i128::BITS - range.leading_zeros()).max(1);
        (width <= u64::BITS).then(|| Self {
            place: fields.next(width),
            weights: weights.to_vec(),
            offset: weights.iter().filter(|(_, w)| *w < 0).map(reach).sum(),
        })
    }
}

/// What multiplies by `multiple / divisor` when it is added to the words of a monomial.
#[inline]
pub(super) fn quotient(multiple: &[u64], divisor: &[u64]) -> Words {
    let mut difference = Words::from_slice(multiple);
    for (word, &own) in difference.iter_mut().zip(divisor) {
        *word = word.wrapping_sub(own);
    }
    difference
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::{Exponents, Order};

    #[test]
    fn words_compare_and_multiply_as_monomials_do() {
        let mut random = fastrand::Rng::with_seed(17);
        let heavy = i32::MAX;
        for (order, variables) in [
            (Order::lex(), 3),
            (Order::deglex(), 9),
            (Order::degrevlex(), 1),
            (Order::degrevlex(), 40),
            (Order::weights([heavy, 1, heavy]), 3),
            (
                Order::matrix([vec![1, 1, 2], vec![0, -5, 1], vec![-1, 0, 0]]),
                3,
            ),
        ] {
            let names = (0..variables).map(|x| format!("x{x}"));
            let field = crate::engine::polynomial::field::Field::rationals();
            let ring = Ring::new(field, names, order).unwrap();
            for exponent in [1, 100, limits::EXPONENT] {
                let packing = Packing::holding(&ring, exponent).unwrap();
                for _ in 0..200 {
                    let highest = packing.largest() >> random.u32(..3);
                    let mut draw = || (0..variables).map(|_| random.u32(..=highest)).collect();
                    check(&ring, &packing, &draw(), &draw());
                }
            }
        }
    }

    fn check(ring: &Ring, packing: &Packing, a: &Monomial, b: &Monomial) {
        assert_eq!(packing.unpack(&packing.pack(a)), *a);
        if packing.is_ordered() {
            assert_eq!(packing.pack(a).cmp(&packing.pack(b)), ring.compare(a, b));
        }
        let factor = quotient(&packing.pack(b), &packing.pack(&monomial::one(a.len())));
        let words = packing.pack(a).into_iter().zip(factor);
        let product: Words = words.map(|(own, other)| own.wrapping_add(other)).collect();
        let fits = a.iter().zip(b).all(|(x, y)| x + y <= packing.largest());
        let mut guarded = product.iter().zip(packing.guards());
        assert_eq!(guarded.all(|(word, guards)| word & guards == 0), fits);
        if fits {
            assert_eq!(product, packing.pack(&a.times(b).unwrap()));
        }
    }
}
