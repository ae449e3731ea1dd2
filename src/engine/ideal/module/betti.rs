//! Graded Betti numbers.

use std::collections::BTreeMap;

use super::koszul;
use super::schreyer::{self, Frame};
use crate::engine::basis::plan;
use crate::engine::ideal::bases::Ideal;
use crate::engine::ideal::options::Options;
use crate::engine::{Caveats, Error, Exponents, Polynomial, Qualified, Result, Ring, work};

/// The graded Betti numbers of a quotient R/I or F/M: the numbers of generators, by degree, of each
/// free module in its minimal resolution.
///
/// ```
/// use gbshell::{Ideal, Options, Ring};
/// let ring: Ring = "QQ[a, b, c, d]".parse()?;
/// let cubic = Ideal::new(&ring, ring.polynomials("c^2 - bd, bc - ad, b^2 - ac")?)?;
/// let (table, _) = cubic.betti(&Options::default())?.into_parts();
/// assert_eq!(table.totals(), [1, 3, 2]);
/// assert_eq!(table.number(2, 3), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct BettiTable {
    /// By step, the nonzero numbers by degree. The last step is not empty, unless it is step 0.
    steps: Vec<BTreeMap<u64, u64>>,
    /// The highest degree of a position that the submodule makes needless.
    highest_cancelled: Option<u64>,
}

impl BettiTable {
    /// The number of generators of one degree, in the free module of one step.
    pub fn number(&self, step: usize, degree: u64) -> u64 {
        let numbers = self.steps.get(step);
        numbers.and_then(|own| own.get(&degree)).map_or(0, |&n| n)
    }

    /// The rank of each free module, from step 0 on.
    pub fn totals(&self) -> Vec<u64> {
        self.steps.iter().map(|own| own.values().sum()).collect()
    }

    /// The step, the degree and the number, for each number that is not zero.
    pub fn entries(&self) -> impl Iterator<Item = (usize, u64, u64)> {
        let steps = self.steps.iter().enumerate();
        steps.flat_map(|(step, own)| own.iter().map(move |(&degree, &n)| (step, degree, n)))
    }

    /// That of the quotient; `None` if it is zero.
    pub(super) fn projective_dimension(&self) -> Option<usize> {
        self.entries().map(|(step, _, _)| step).max()
    }

    /// That of the submodule, whose resolution starts one step later; `None` if it is zero.
    pub(super) fn regularity(&self) -> Option<u64> {
        let later = self.entries().filter(|&(step, _, _)| step > 0);
        let rows = later.map(|(step, degree, _)| degree + 1 - step as u64);
        rows.max().max(self.highest_cancelled)
    }

    /// The table of the ring itself.
    fn of_ring() -> Self {
        Self {
            steps: vec![BTreeMap::from([(0, 1)])],
            highest_cancelled: None,
        }
    }

    fn of_strands(strands: &schreyer::Strands) -> Self {
        let mut steps = Vec::new();
        for (step, own) in strands.iter().enumerate() {
            let mut numbers = BTreeMap::new();
            for (&degree, strand) in own {
                let next = strands.get(step + 1).and_then(|next| next.get(&degree));
                let homology = strand.count - strand.rank - next.map_or(0, |next| next.rank);
                if homology > 0 {
                    numbers.insert(degree, homology as u64);
                }
            }
            steps.push(numbers);
        }
        while steps.len() > 1 && steps.pop_if(|last| last.is_empty()).is_some() {}
        let first = strands.get(1).into_iter().flatten();
        let cancelled = first.filter(|(_, strand)| strand.rank > 0);
        Self {
            steps,
            highest_cancelled: cancelled.map(|(&degree, _)| degree).max(),
        }
    }

    /// Divides the quotient further, by a form of this degree that is no zero divisor there. The
    /// new resolution is the mapping cone of the multiplication.
    fn add_regular_form(&mut self, degree: u64) -> Result<()> {
        self.steps.push(BTreeMap::new());
        for step in (1..self.steps.len()).rev() {
            work::spend(20 * self.steps[step - 1].len())?;
            for (lower, number) in self.steps[step - 1].clone() {
                *self.steps[step].entry(lower + degree).or_default() += number;
            }
            // Half the range is left, so that the next sums do not wrap.
            if self.steps[step].values().sum::<u64>() > u64::MAX / 2 {
                return Err(Error::Limit(
                    "a Betti number is past the limit of 2^63".into(),
                ));
            }
        }
        Ok(())
    }
}

impl Ideal {
    /// The Betti numbers of R/I, for a homogeneous ideal.
    pub fn betti(&self, options: &Options) -> Result<Qualified<BettiTable>> {
        options.qualified(|caveats| {
            let graded = self.graded("Betti numbers", options, caveats)?;
            let table = plan::invariant(
                graded.ring(),
                graded.generators(),
                options.proof(),
                || table(&graded, options),
                |ring, generators| table(&Self::new(ring, generators)?, options),
            )?;
            Ok(table.noted_in(caveats))
        })
    }
}

/// The generators must be homogeneous.
fn table(ideal: &Ideal, options: &Options) -> Result<Qualified<BettiTable>> {
    ideal.graded_basis(options)?.and_then(|basis, caveats| {
        let ring = basis.ring();
        let mut rest = basis.elements().to_vec();
        let mut regular = Vec::new();
        if let Some(sequence) = koszul::regular_sequence(ideal, &basis)? {
            regular.extend(sequence.iter().filter_map(Polynomial::degree));
            rest.clear();
        } else if !ring.is_of_vectors() {
            // The leading variable of a linear element occurs in no other element.
            let linear = rest.extract_if(.., |g| g.degree() == Some(1));
            regular.extend(linear.map(|_| 1));
        }
        let mut table = if rest.is_empty() && !ring.is_of_vectors() {
            BettiTable::of_ring()
        } else {
            by_frame(ring, &without_regular_variables(ring, &rest)?, caveats)?
        };
        for degree in regular {
            table.add_regular_form(degree)?;
        }
        Ok(table)
    })
}

/// A variable that is in no leading monomial is no zero divisor in the quotient. Setting it to zero
/// leaves a reduced basis with the same Betti numbers, and far fewer terms.
fn without_regular_variables(ring: &Ring, basis: &[Polynomial]) -> Result<Vec<Polynomial>> {
    let mut regular = vec![1; ring.scalars().arity()];
    for g in basis {
        for x in ring.split(g.leading_monomial()).1.support() {
            regular[x] = 0;
        }
    }
    let image = |m: &[u32]| Ok(ring.split(m).1.is_coprime_to(&regular).then(|| m.into()));
    basis
        .iter()
        .map(|g| g.try_map_monomials(ring, image))
        .collect()
}

fn by_frame(ring: &Ring, basis: &[Polynomial], caveats: &mut Caveats) -> Result<BettiTable> {
    let mut frame = Frame::smallest(ring, basis)?;
    let strands = schreyer::strands(&mut frame, basis, caveats)?;
    Ok(BettiTable::of_strands(&strands))
}
