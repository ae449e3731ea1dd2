//! The elements that may serve as pivots, indexed for finding the first whose leading monomial
//! divides a given one.
//!
//! The index has a block of words for every 64 elements, with one word for each variable `x` and
//! exponent `e`. That word has a bit for each element whose leading monomial has degree at most `e`
//! in `x`. So the bitwise and of one word for each variable leaves the possible divisors.

use std::cmp::Reverse;

use super::preference::Preference;
use super::store::Store;
use crate::engine::polynomial::field::CoefficientField;
use crate::engine::{Exponents, Monomial, Result, work};

/// Exponents from this one up are not told apart by the index, which keeps its blocks small.
const EXPONENT_CAP: u32 = 31;

/// The elements in a block: one to each bit of a word.
const BLOCK: usize = u64::BITS as usize;

/// A variable that occurs in some leading monomial.
struct Variable {
    index: usize,
    /// Its highest exponent, up to [`EXPONENT_CAP`].
    highest: u32,
    /// Where its words start in each block.
    first_word: usize,
}

#[derive(Default)]
pub(super) struct Reducers {
    /// In order of preference.
    elements: Vec<usize>,
    leading_monomials: Vec<Monomial>,
    variables: Vec<Variable>,
    /// The blocks, one after another.
    words: Vec<u64>,
    words_per_block: usize,
    /// Whether no exponent reaches the cap, so that every possible divisor is one.
    is_exact: bool,
}

impl Reducers {
    pub(super) fn new<K: CoefficientField>(
        store: &Store<K>,
        mut elements: Vec<usize>,
        preference: Preference,
    ) -> Self {
        match preference {
            // Among those of like length the oldest goes first. Following small differences in
            // length instead scatters the multipliers, which can triple the number of columns.
            Preference::Sparsest => {
                elements.sort_by_key(|&own| ((store.tails[own].len() + 1).ilog2(), own));
            }
            Preference::Newest => elements.sort_by_key(|&own| Reverse(own)),
        }
        let leading_monomials = store.leading_monomials(elements.iter().copied());

        let mut variables = Vec::new();
        let mut words_per_block = 0;
        for index in 0..store.ring.arity() {
            let exponents = leading_monomials.iter().map(|lead| lead[index]);
            let highest = exponents.max().unwrap_or(0).min(EXPONENT_CAP);
            if highest > 0 {
                variables.push(Variable {
                    index,
                    highest,
                    first_word: words_per_block,
                });
                words_per_block += highest as usize + 1;
            }
        }

        let mut words = Vec::new();
        for block in leading_monomials.chunks(BLOCK) {
            for variable in &variables {
                variable.append_words(block, &mut words);
            }
        }
        Self {
            elements,
            leading_monomials,
            is_exact: variables.iter().all(|x| x.highest < EXPONENT_CAP),
            variables,
            words,
            words_per_block,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.elements.len()
    }

    /// The places in `basis` of the elements with a reducible term in their tails.
    pub(super) fn with_reducible_tails<K: CoefficientField>(
        &self,
        store: &Store<K>,
        basis: &[usize],
    ) -> Result<Vec<usize>> {
        let numbering = store.numbering(basis)?;
        let mut answers = vec![None; numbering.monomials.len()];
        let mut is_reducible = |number: u32| {
            let monomial = || store.packing.unpack(numbering.monomials.monomial(number));
            *answers[number as usize].get_or_insert_with(|| self.find(&monomial()).is_some())
        };
        let mut places = Vec::new();
        for (place, &element) in basis.iter().enumerate() {
            work::spend(store.tails[element].len())?;
            if numbering
                .tail_terms(element)
                .any(|(number, _)| is_reducible(number))
            {
                places.push(place);
            }
        }
        Ok(places)
    }

    /// The first element whose leading monomial divides `monomial`.
    pub(super) fn find(&self, monomial: &[u32]) -> Option<usize> {
        if self.variables.is_empty() {
            // Every leading monomial is 1.
            return self.elements.first().copied();
        }
        for (number, block) in self.words.chunks_exact(self.words_per_block).enumerate() {
            let mut candidates = u64::MAX;
            for variable in &self.variables {
                let exponent = monomial[variable.index].min(variable.highest);
                candidates &= block[variable.first_word + exponent as usize];
            }
            while candidates != 0 {
                let place = number * BLOCK + candidates.trailing_zeros() as usize;
                if self.is_exact || self.leading_monomials[place].divides(monomial) {
                    return Some(self.elements[place]);
                }
                candidates &= candidates - 1;
            }
        }
        None
    }
}

impl Variable {
    /// Appends this variable's words for one block of leading monomials.
    fn append_words(&self, block: &[Monomial], words: &mut Vec<u64>) {
        let mut with_exponent = [0u64; EXPONENT_CAP as usize + 1];
        for (bit, lead) in block.iter().enumerate() {
            with_exponent[lead[self.index].min(EXPONENT_CAP) as usize] |= 1 << bit;
        }
        let mut at_most = 0;
        for exactly in &with_exponent[..=self.highest as usize] {
            at_most |= exactly;
            words.push(at_most);
        }
    }
}
