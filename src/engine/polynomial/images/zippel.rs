//! Zippel's sparse interpolation, which brings back one variable after another.
//!
//! Suppose that a divisor is known with y and the later variables set to the values of an *anchor*.
//! If those were random, it shows every monomial in the earlier variables that the whole divisor
//! has: its *skeleton*. A *probe* sets the earlier variables to the powers of a random *step*, and
//! leaves t and y free. The divisor's images at successive probes form transposed Vandermonde
//! systems, one for each power of t, whose solutions are the coefficients of the skeleton as
//! polynomials in y.

use super::multivariate::Multivariate;
use crate::engine::number::{FiniteField, RingArithmetic};
use crate::engine::univariate::{Convolution, Univariate};
use crate::engine::{Error, Exponents, Monomial, Result, work};

/// The most coefficients in a dense image.
const LARGEST_IMAGE: usize = 1 << 26;

/// A dense polynomial in t and y. Row j holds the coefficient of yʲ, and all rows have one length.
pub(crate) type Bivariate<K> = Vec<Vec<<K as RingArithmetic>::Element>>;

/// A nonzero value for each variable, twice. Those for t are not used.
pub(crate) struct Point<K: FiniteField> {
    pub(crate) anchor: Vec<K::Element>,
    step: Vec<K::Element>,
}

impl<K: FiniteField> Point<K> {
    pub(crate) fn random(k: &K, arity: usize, random: &mut fastrand::Rng) -> Self {
        let anchor = (0..arity).map(|_| nonzero_element(k, random)).collect();
        Self::anchored(k, anchor, random)
    }

    pub(crate) fn anchored(k: &K, anchor: Vec<K::Element>, random: &mut fastrand::Rng) -> Self {
        let step = anchor.iter().map(|_| nonzero_element(k, random)).collect();
        Self { anchor, step }
    }
}

pub(crate) fn nonzero_element<K: FiniteField>(k: &K, random: &mut fastrand::Rng) -> K::Element {
    loop {
        let element = k.random(random);
        if !k.is_zero(&element) {
            return element;
        }
    }
}

/// The images of a given polynomial at the probes.
pub(crate) struct Prober<'a, K: FiniteField> {
    f: &'a Multivariate<K>,
    point: &'a Point<K>,
    degrees: Monomial,
    /// The last variable that was set free; 0 at first.
    y: usize,
    /// Each coefficient, times its monomial in the variables after y at the anchor.
    anchored: Vec<K::Element>,
    /// Each monomial in the variables between t and y, at the step.
    ratios: Vec<K::Element>,
    /// The value of each term at the last probe.
    values: Vec<K::Element>,
}

impl<'a, K: FiniteField> Prober<'a, K> {
    pub(crate) fn new(f: &'a Multivariate<K>, point: &'a Point<K>) -> Result<Self> {
        let degrees = f.degrees();
        let mut anchored = f.coefficients().to_vec();
        for y in 1..f.arity() {
            scale_by_powers(f, &mut anchored, y, degrees[y], &point.anchor[y])?;
        }
        Ok(Self {
            f,
            point,
            degrees,
            y: 0,
            ratios: vec![f.ring().one(); anchored.len()],
            anchored,
            values: Vec::new(),
        })
    }

    /// The highest exponent of each variable.
    pub(crate) fn degrees(&self) -> &[u32] {
        &self.degrees
    }

    /// The image in t at the anchor, before any variable is set free.
    pub(crate) fn at_anchor(&self) -> Result<Univariate<K>> {
        debug_assert_eq!(self.y, 0);
        let k = self.f.ring();
        let mut coefficients = vec![k.zero(); self.degrees[0] as usize + 1];
        for (m, value) in self.f.monomials().zip(&self.anchored) {
            k.add_assign(&mut coefficients[m[0] as usize], value)?;
        }
        Ok(Univariate::new(k, coefficients))
    }

    /// The polynomial with y and the later variables at the anchor.
    pub(crate) fn before_y(&self) -> Result<Multivariate<K>> {
        let k = self.f.ring();
        let y = self.y;
        let mut values = self.anchored.clone();
        scale_by_powers(
            self.f,
            &mut values,
            y,
            self.degrees[y],
            &self.point.anchor[y],
        )?;
        let terms = self.f.monomials().zip(values).map(|(m, value)| {
            let mut m = Monomial::from_slice(m);
            m[y..].fill(0);
            Ok((m, value))
        });
        Multivariate::sum(k, self.f.arity(), terms)
    }

    /// Makes the next variable y, and starts the probes afresh.
    pub(crate) fn free_next_variable(&mut self) -> Result<()> {
        let Self { f, point, y, .. } = *self;
        if y > 0 {
            scale_by_powers(f, &mut self.ratios, y, self.degrees[y], &point.step[y])?;
        }
        let y = y + 1;
        if (self.degrees[0] as usize + 1).saturating_mul(self.degrees[y] as usize + 1)
            > LARGEST_IMAGE
        {
            return Err(Error::Limit(
                "the degrees of this polynomial are past the limit for gcds and factors".into(),
            ));
        }
        let inverse = f.ring().inv(&point.anchor[y])?;
        scale_by_powers(f, &mut self.anchored, y, self.degrees[y], &inverse)?;
        self.values.clone_from(&self.anchored);
        self.y = y;
        Ok(())
    }

    pub(crate) fn next_probe(&mut self) -> Result<Bivariate<K>> {
        let k = self.f.ring();
        let width = self.degrees[0] as usize + 1;
        let height = self.degrees[self.y] as usize + 1;
        work::reserve(width * height * size_of::<K::Element>())?;
        work::spend(width * height + 2 * self.values.len() * k.cost(&k.one()))?;
        for (value, ratio) in self.values.iter_mut().zip(&self.ratios) {
            *value = k.mul(value, ratio)?;
        }
        let mut rows = vec![vec![k.zero(); width]; height];
        for (m, value) in self.f.monomials().zip(&self.values) {
            k.add_assign(&mut rows[m[self.y] as usize][m[0] as usize], value)?;
        }
        Ok(rows)
    }
}

/// Multiplies the value of each term of `f` by `base` to its exponent of `y`.
fn scale_by_powers<K: RingArithmetic>(
    f: &Multivariate<K>,
    values: &mut [K::Element],
    y: usize,
    degree: u32,
    base: &K::Element,
) -> Result<()> {
    let k = f.ring();
    work::spend((values.len() + degree as usize) * k.cost(base))?;
    let mut powers = vec![k.one()];
    for below in 0..degree as usize {
        powers.push(k.mul(&powers[below], base)?);
    }
    for (value, m) in values.iter_mut().zip(f.monomials()) {
        *value = k.mul(value, &powers[m[y] as usize])?;
    }
    Ok(())
}

/// The terms of a skeleton that have one power of t.
struct Group<K: RingArithmetic> {
    monomials: Vec<Monomial>,
    /// The value of each monomial at the step.
    nodes: Vec<K::Element>,
    /// The value of each term at the last probe.
    values: Vec<K::Element>,
    /// For each probe so far, the group's value as a polynomial in y.
    samples: Vec<Vec<K::Element>>,
}

/// A divisor in the variables before y, while y is being brought back.
pub(crate) struct Skeleton<K: FiniteField> {
    k: K,
    arity: usize,
    y: usize,
    /// By rising power of t. The last has one term.
    groups: Vec<Group<K>>,
}

impl<K: FiniteField + Convolution> Skeleton<K> {
    pub(crate) fn new(known: &Multivariate<K>, point: &Point<K>, y: usize) -> Result<Self> {
        let k = known.ring();
        let mut groups = Vec::new();
        groups.resize_with(known.degrees()[0] as usize + 1, || Group {
            monomials: Vec::new(),
            nodes: Vec::new(),
            values: Vec::new(),
            samples: Vec::new(),
        });
        for (m, c) in known.terms() {
            work::spend(4 * y * k.cost(c))?;
            let mut node = k.one();
            for x in m.support().filter(|&x| x > 0) {
                node = k.mul(&node, &k.pow(&point.step[x], m[x])?)?;
            }
            let group = &mut groups[m[0] as usize];
            group.monomials.push(m.into());
            group.nodes.push(node);
            group.values.push(c.clone());
        }
        Ok(Self {
            k: k.clone(),
            arity: known.arity(),
            y,
            groups,
        })
    }

    /// One more than the unknowns of a system, so that a false skeleton shows. For the first y all
    /// probes are the same.
    pub(crate) fn probes_needed(&self) -> usize {
        let unknowns = self.groups.iter().map(|group| group.nodes.len()).max();
        unknowns.unwrap_or(0) + usize::from(self.y > 1)
    }

    /// Moves to the next probe, and gives the monic image there with y at the anchor.
    pub(crate) fn next_probe(&mut self) -> Result<Univariate<K>> {
        let k = &self.k;
        let mut coefficients = Vec::with_capacity(self.groups.len());
        for group in &mut self.groups {
            work::spend(1 + 2 * group.nodes.len() * k.cost(&k.one()))?;
            let mut total = k.zero();
            for (value, node) in group.values.iter_mut().zip(&group.nodes) {
                *value = k.mul(value, node)?;
                k.add_assign(&mut total, value)?;
            }
            coefficients.push(total);
        }
        Univariate::new(k, coefficients).monic()
    }

    /// Takes the divisor's image at this probe. Its leading coefficient in t must be a power of y,
    /// the same at each probe.
    pub(crate) fn record(&mut self, image: &Bivariate<K>) -> Result<()> {
        let k = &self.k;
        let lead = self.groups[self.groups.len() - 1].values[0].clone();
        work::spend(image.len() * self.groups.len() * k.cost(&lead))?;
        for (exponent, group) in self.groups.iter_mut().enumerate() {
            let sample = image.iter().map(|row| k.mul(&row[exponent], &lead));
            group.samples.push(sample.collect::<Result<_>>()?);
        }
        Ok(())
    }

    /// The divisor with y in it, up to a term. `None` if the point was unlucky.
    pub(crate) fn solve(mut self) -> Result<Option<Multivariate<K>>> {
        let mut result = Multivariate::zero(&self.k, self.arity);
        for group in &mut self.groups {
            let Some(solutions) = solve_vandermonde(&self.k, &group.nodes, &mut group.samples)?
            else {
                return Ok(None);
            };
            for (m, in_y) in group.monomials.iter_mut().zip(solutions) {
                for (exponent, c) in (0..).zip(in_y) {
                    m[self.y] = exponent;
                    result.push(m, c);
                }
            }
        }
        Ok(Some(result))
    }
}

/// The vectors cᵢ with `samples[s] = Σ cᵢ·nodesᵢ^(s + 1)`. `None` if two nodes are equal, or if the
/// first spare sample contradicts the others.
fn solve_vandermonde<K: Convolution>(
    k: &K,
    nodes: &[K::Element],
    samples: &mut [Vec<K::Element>],
) -> Result<Option<Vec<Vec<K::Element>>>> {
    let width = samples.iter().map(Vec::len).max().unwrap_or(0);
    for sample in samples.iter_mut() {
        sample.resize(width, k.zero());
    }
    let combination = |factors: &[K::Element]| {
        let rows = samples.iter().map(Vec::as_slice);
        let terms: Vec<_> = factors.iter().cloned().zip(rows).collect();
        let mut sum = vec![k.zero(); width];
        k.combine(&mut sum, &terms).map(|()| sum)
    };
    let linear = |node| Univariate::linear(k, k.one(), k.neg(node));
    let linear: Vec<_> = nodes.iter().map(linear).collect();
    let master = Univariate::product(k, &Vec::from_iter(&linear))?.into_coefficients();
    if samples.len() > nodes.len() && !combination(&master)?.iter().all(|c| k.is_zero(c)) {
        return Ok(None);
    }

    let mut solutions = Vec::with_capacity(nodes.len());
    let mut others = vec![k.zero(); nodes.len()];
    for node in nodes {
        // `others` becomes master/(z − node), which vanishes at every other node.
        work::spend(4 * nodes.len() * k.cost(node))?;
        let mut carry = k.zero();
        let mut value = k.zero();
        for i in (0..nodes.len()).rev() {
            carry = k.add(&k.mul(&carry, node)?, &master[i + 1])?;
            value = k.mul(&k.add(&value, &carry)?, node)?;
            others[i] = carry.clone();
        }
        if k.is_zero(&value) {
            return Ok(None);
        }
        let mut solution = vec![k.zero(); width];
        k.combine(&mut solution, &[(k.inv(&value)?, &combination(&others)?)])?;
        solutions.push(solution);
    }
    Ok(Some(solutions))
}
