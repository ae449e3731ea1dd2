//! The methods of [`Ideal`] that give its radical and its components.

use super::algebra::{Algebra, Reduced};
use super::passage::Passage;
use super::primary::Split;
use super::search::minimal_primes;
use super::teller::{Teller, Voice};
use crate::engine::ideal::{Ideal, Options};
use crate::engine::{Polynomial, Qualified, Result};

/// One ideal of a primary decomposition.
#[derive(Debug, Clone)]
pub struct PrimaryComponent {
    primary: Ideal,
    prime: Ideal,
    is_embedded: bool,
}

impl PrimaryComponent {
    /// The primary ideal. It is unique unless the component is embedded.
    pub fn primary(&self) -> &Ideal {
        &self.primary
    }

    /// Its radical, which is an associated prime.
    pub fn prime(&self) -> &Ideal {
        &self.prime
    }

    /// Whether the prime contains another associated prime.
    pub fn is_embedded(&self) -> bool {
        self.is_embedded
    }
}

/// How far a decomposition goes.
#[derive(Clone, Copy)]
pub(crate) enum Goal {
    MinimalPrimes,
    Radical,
    Components,
}

impl Ideal {
    /// The radical: the polynomials that have a power in the ideal.
    ///
    /// With parameters, this and the other decompositions are over the field of rational
    /// functions. They may differ at special values of the parameters, whatever the caveats.
    ///
    /// ```
    /// use gbshell::{Ideal, Options, Ring};
    /// let ring: Ring = "QQ[x, y]".parse()?;
    /// let ideal = Ideal::new(&ring, ring.polynomials("x^2, xy")?)?;
    /// let (radical, _) = ideal.radical(&Options::default())?.into_parts();
    /// assert_eq!(radical.generators(), ring.polynomials("x")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn radical(&self, options: &Options) -> Result<Qualified<Self>> {
        self.in_working_ring(options, |generators, algebra, passage| {
            let radical = Split::new(generators, algebra, Teller::Silent)?.radical(algebra)?;
            passage.ideal(&radical, algebra)
        })
    }

    /// The minimal primes over the ring's field, by falling dimension and then by rising degree.
    /// The whole ring has none.
    ///
    /// ```
    /// use gbshell::{Ideal, Options, Ring};
    /// let ring: Ring = "QQ[x, y, z]".parse()?;
    /// let ideal = Ideal::new(&ring, ring.polynomials("xz, yz")?)?;
    /// let (primes, _) = ideal.minimal_primes(&Options::default())?.into_parts();
    /// assert_eq!(primes[0].generators(), ring.polynomials("z")?);
    /// assert_eq!(primes[1].generators(), ring.polynomials("y, x")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn minimal_primes(&self, options: &Options) -> Result<Qualified<Vec<Self>>> {
        self.in_working_ring(options, |generators, algebra, passage| {
            let primes = minimal_primes(generators, algebra, Teller::Silent)?;
            let back = |prime: &Reduced| passage.ideal(prime, algebra);
            primes.iter().map(back).collect()
        })
    }

    /// The primes of the [primary decomposition](Self::primary_decomposition), in its order.
    pub fn associated_primes(&self, options: &Options) -> Result<Qualified<Vec<Self>>> {
        self.in_working_ring(options, |generators, algebra, passage| {
            let primes =
                Split::new(generators, algebra, Teller::Silent)?.associated_primes(algebra)?;
            let back = |prime: &Reduced| passage.ideal(prime, algebra);
            primes.iter().map(back).collect()
        })
    }

    /// Primary ideals with distinct primes whose intersection is the ideal, none of them redundant.
    /// They come by falling dimension.
    ///
    /// ```
    /// use gbshell::{Ideal, Options, Ring};
    /// let ring: Ring = "QQ[x, y]".parse()?;
    /// let ideal = Ideal::new(&ring, ring.polynomials("x^2, xy")?)?;
    /// let (components, _) = ideal.primary_decomposition(&Options::default())?.into_parts();
    /// assert_eq!(components[0].primary().generators(), ring.polynomials("x")?);
    /// assert_eq!(components[1].prime().generators(), ring.polynomials("y, x")?);
    /// assert!(components[1].is_embedded());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn primary_decomposition(
        &self,
        options: &Options,
    ) -> Result<Qualified<Vec<PrimaryComponent>>> {
        self.in_working_ring(options, |generators, algebra, passage| {
            let mut components = Vec::new();
            for component in Split::new(generators, algebra, Teller::Silent)?.components(algebra)? {
                components.push(PrimaryComponent {
                    primary: passage.ideal(&component.primary, algebra)?,
                    prime: passage.ideal(&component.prime, algebra)?,
                    is_embedded: component.is_embedded,
                });
            }
            Ok(components)
        })
    }

    /// Reports the steps of a decomposition. `helper` is a name that is free.
    pub(crate) fn decompose_aloud(
        &self,
        goal: Goal,
        helper: &str,
        options: &Options,
    ) -> Result<()> {
        let done = self.in_working_ring(options, |generators, algebra, passage| {
            let teller = Teller::Aloud(Voice { passage, helper });
            match goal {
                Goal::MinimalPrimes => minimal_primes(generators, algebra, teller).map(drop),
                Goal::Radical => Split::new(generators, algebra, teller)?
                    .radical(algebra)
                    .map(drop),
                Goal::Components => Split::new(generators, algebra, teller)?
                    .components(algebra)
                    .map(drop),
            }
        });
        done.map(Qualified::into_unqualified)
    }

    /// Runs a task on the nonzero generators in the working ring.
    pub(super) fn in_working_ring<T>(
        &self,
        options: &Options,
        task: impl FnOnce(&[Polynomial], &mut Algebra<'_>, &Passage<'_>) -> Result<T>,
    ) -> Result<Qualified<T>> {
        options.qualified(|caveats| {
            let passage = Passage::new(self.ring())?;
            let mut algebra = passage.algebra(options);
            let value = task(&passage.generators(self)?, &mut algebra, &passage)?;
            caveats.include(&algebra.caveats);
            Ok(value)
        })
    }
}
