//! Free resolutions.

use super::cancel::Complex;
use super::koszul::{self, Koszul};
use super::schreyer::{self, Frame, Scheme};
use crate::engine::basis::Basis;
use crate::engine::division::Division;
use crate::engine::ideal::bases::Ideal;
use crate::engine::ideal::options::Options;
use crate::engine::polynomial::matrix::Matrix;
use crate::engine::{Caveats, Polynomial, Qualified, Result, Ring};

/// Which resolution is wanted.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ResolutionMethod {
    /// The minimal one of homogeneous input. For other input, one in which no map after the first
    /// has a constant entry.
    Minimal,
    /// Schreyer's, from the reduced basis and the syzygies of its S-polynomials.
    Schreyer,
    /// Janet's, from the Janet basis and its nonmultiplicative prolongations.
    Janet,
}

/// A free resolution F₀ ← F₁ ← … of a quotient R/I or F/M.
///
/// ```
/// use gbshell::{Ideal, Options, ResolutionMethod, Ring};
/// let ring: Ring = "QQ[x, y, z]".parse()?;
/// let point = Ideal::new(&ring, ring.polynomials("x, y, z")?)?;
/// let resolution = point.resolution(ResolutionMethod::Minimal, &Options::default())?;
/// let (koszul, _) = resolution.into_parts();
/// assert_eq!(koszul.ranks(), [1, 3, 3, 1]);
/// let composite = koszul.maps()[0].mul(&koszul.maps()[1])?;
/// assert!(composite.rows()[0].iter().all(|entry| entry.is_zero()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone)]
pub struct Resolution {
    degrees: Vec<Vec<u64>>,
    is_graded: bool,
    maps: Vec<Matrix>,
}

impl Resolution {
    /// The rank of each free module, from F₀ on.
    pub fn ranks(&self) -> Vec<usize> {
        self.degrees.iter().map(Vec::len).collect()
    }

    /// The maps, from F₀ ← F₁ on. A column is the image of a generator.
    pub fn maps(&self) -> &[Matrix] {
        &self.maps
    }

    /// For each free module, the degrees of its generators. `None` unless the input is homogeneous.
    pub fn degrees(&self) -> Option<&[Vec<u64>]> {
        self.is_graded.then_some(&self.degrees)
    }
}

impl Ideal {
    /// A free resolution of R/I.
    pub fn resolution(
        &self,
        method: ResolutionMethod,
        options: &Options,
    ) -> Result<Qualified<Resolution>> {
        options.qualified(|caveats| {
            let graded = self.homogeneous(options, caveats)?;
            let basis = match method {
                ResolutionMethod::Minimal => graded.as_ref().unwrap_or(self).graded_basis(options),
                ResolutionMethod::Schreyer => self.basis(options),
                ResolutionMethod::Janet => self.involutive(&Division::janet(), options),
            };
            let basis = basis?.noted_in(caveats);
            if method == ResolutionMethod::Minimal
                && let Some(graded) = &graded
                && let Some(forms) = koszul::regular_sequence(graded, &basis)?
            {
                let Koszul { degrees, maps } = Koszul::new(self.ring(), &forms)?;
                return Ok(Resolution {
                    degrees,
                    is_graded: true,
                    maps,
                });
            }
            let task = Task {
                scalars: self.ring().scalars(),
                method,
                shifts: graded.as_ref().map(|graded| graded.ring().shifts()),
            };
            task.resolve(&basis, caveats)
        })
    }
}

struct Task<'a> {
    /// The ring of the maps' entries.
    scalars: &'a Ring,
    method: ResolutionMethod,
    /// Those under which the basis is homogeneous, if it is.
    shifts: Option<&'a [u32]>,
}

impl Task<'_> {
    fn resolve(&self, basis: &Basis, caveats: &mut Caveats) -> Result<Resolution> {
        let mut frame = self.frame(basis)?;
        if let Some(shifts) = self.shifts {
            frame.shift(shifts);
        }
        let generators = generators_by_degree(&frame);
        if self.method != ResolutionMethod::Minimal {
            for pair in generators.windows(2) {
                Matrix::check_size([pair[0].len(), pair[1].len()])?;
            }
        }
        let maps = schreyer::maps(&mut frame, basis.elements())?;
        let mut complex = Complex { maps, generators };
        if self.method == ResolutionMethod::Minimal {
            match self.shifts {
                Some(_) => complex.minimise(caveats)?,
                // Without a grading there is no least F₀, so the first map keeps its image.
                None => complex.cancel(1, caveats)?,
            }
        }
        self.written_out(&frame, complex)
    }

    fn frame(&self, basis: &Basis) -> Result<Frame> {
        let scheme = match self.method {
            ResolutionMethod::Minimal if self.shifts.is_some() => {
                return Frame::smallest(basis.ring(), basis.elements());
            }
            ResolutionMethod::Minimal | ResolutionMethod::Schreyer => Scheme::Schreyer,
            ResolutionMethod::Janet => Scheme::Janet,
        };
        Frame::new(basis.ring(), basis.elements(), scheme)
    }

    fn written_out(&self, frame: &Frame, mut complex: Complex) -> Result<Resolution> {
        let generators = &mut complex.generators;
        while generators.len() > 1 && generators.pop_if(|last| last.is_empty()).is_some() {}
        let zero = Polynomial::zero(self.scalars);
        let mut maps = Vec::new();
        for (pair, map) in generators.windows(2).zip(&complex.maps) {
            let [rows, columns] = [&pair[0], &pair[1]];
            let entry = |i: usize, j: usize| {
                let entry = map[columns[j]].get(&rows[i]);
                entry.unwrap_or(&zero).moved_to(self.scalars)
            };
            let shape = [rows.len(), columns.len()];
            maps.push(Matrix::from_fn(self.scalars, shape, entry)?);
        }
        let mut degrees = Vec::new();
        for (own, level) in generators.iter().zip(&frame.levels) {
            degrees.push(own.iter().map(|&i| level.elements[i].degree).collect());
        }
        Ok(Resolution {
            degrees,
            is_graded: self.shifts.is_some(),
            maps,
        })
    }
}

/// The elements of each level in the order that they are shown in. Level 0 keeps the positions, and
/// within a degree, level 1 keeps the order of the basis.
fn generators_by_degree(frame: &Frame) -> Vec<Vec<usize>> {
    let mut generators = Vec::new();
    for (number, level) in frame.levels.iter().enumerate() {
        let mut own: Vec<usize> = (0..level.elements.len()).collect();
        match number {
            0 => {}
            1 => own.sort_by_key(|&i| (level.elements[i].degree, frame.places[i])),
            _ => own.sort_by_key(|&i| level.elements[i].degree),
        }
        generators.push(own);
    }
    generators
}
