//! Matrices of polynomials, with their sums, products and powers.

use crate::engine::{Error, Monomial, Polynomial, Result, Ring, limits, work};

/// The work that one product of entries counts as, besides its terms.
const ENTRY_COST: usize = 20;

/// A matrix of polynomials of one ring.
///
/// ```
/// use gbshell::{Matrix, Ring};
/// let ring: Ring = "QQ[x, y]".parse()?;
/// let a = Matrix::new(&ring, vec![ring.polynomials("x, y")?, ring.polynomials("1, x")?])?;
/// assert_eq!(a.determinant()?.to_string(), "x^2 - y");
/// assert_eq!(a.mul(&a)?.rows()[1], ring.polynomials("2x, x^2 + y")?);
/// assert_eq!(a.rank()?.certain(), Some(2));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Matrix {
    ring: Ring,
    width: usize,
    rows: Vec<Vec<Polynomial>>,
}

impl Matrix {
    /// The matrix with these rows, which must be of one length.
    pub fn new(ring: &Ring, rows: Vec<Vec<Polynomial>>) -> Result<Self> {
        let width = rows.first().map_or(0, Vec::len);
        if let Some(uneven) = rows.iter().position(|row| row.len() != width) {
            return Err(Error::undefined(format!(
                "row {} has length {}, but the first has length {width}",
                uneven + 1,
                rows[uneven].len()
            )));
        }
        for entry in rows.iter().flatten() {
            ring.check_same(entry.ring())?;
        }
        Ok(Self {
            ring: ring.clone(),
            width,
            rows,
        })
    }

    /// The matrix that has `entry(i, j)` in row i and column j. It asks for them row by row.
    pub(crate) fn from_fn(
        ring: &Ring,
        [height, width]: [usize; 2],
        mut entry: impl FnMut(usize, usize) -> Result<Polynomial>,
    ) -> Result<Self> {
        Self::check_size([height, width])?;
        let mut rows = Vec::with_capacity(height);
        for i in 0..height {
            work::spend(width)?;
            rows.push((0..width).map(|j| entry(i, j)).collect::<Result<_>>()?);
        }
        Ok(Self {
            ring: ring.clone(),
            width,
            rows,
        })
    }

    pub(crate) fn check_size([height, width]: [usize; 2]) -> Result<()> {
        if height.saturating_mul(width) > limits::ELEMENTS {
            return Err(Error::Limit(format!(
                "a {height} by {width} matrix is past the limit of {} entries",
                limits::ELEMENTS
            )));
        }
        Ok(())
    }

    /// The matrix with a column for each polynomial, which holds its coefficients at some rising
    /// monomials. It must have no others.
    pub(crate) fn of_coefficients(
        ring: &Ring,
        monomials: &[Monomial],
        polynomials: &[Polynomial],
    ) -> Result<Self> {
        let zero = Polynomial::zero(ring);
        // For each polynomial, the number of its terms that are yet to be placed.
        let mut unplaced: Vec<usize> = polynomials.iter().map(Polynomial::len).collect();
        Self::from_fn(
            ring,
            [monomials.len(), polynomials.len()],
            |i, j| match unplaced[j].checked_sub(1) {
                Some(term) if polynomials[j].monomial(term) == &monomials[i][..] => {
                    unplaced[j] = term;
                    Ok(polynomials[j].coefficient(term))
                }
                _ => Ok(zero.clone()),
            },
        )
    }

    /// The matrix with a row for each polynomial, which holds its derivative by each variable.
    pub fn jacobian(ring: &Ring, polynomials: &[Polynomial]) -> Result<Self> {
        let variables: Vec<usize> = (0..ring.arity()).collect();
        Self::jacobian_in(ring, polynomials, &variables)
    }

    /// The columns of the Jacobian matrix for some variables.
    pub(crate) fn jacobian_in(
        ring: &Ring,
        polynomials: &[Polynomial],
        variables: &[usize],
    ) -> Result<Self> {
        for f in polynomials {
            ring.check_same(f.ring())?;
        }
        Self::from_fn(ring, [polynomials.len(), variables.len()], |i, j| {
            work::spend(polynomials[i].len())?;
            polynomials[i].derivative(variables[j])
        })
    }

    /// The ring of the entries.
    pub fn ring(&self) -> &Ring {
        &self.ring
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.rows.len()
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The entries, row by row.
    pub fn rows(&self) -> &[Vec<Polynomial>] {
        &self.rows
    }

    pub(crate) fn shape(&self) -> [usize; 2] {
        [self.height(), self.width]
    }

    fn described(&self) -> String {
        format!("{} by {}", self.height(), self.width)
    }

    /// Refuses a matrix that is not square. `wanted` names what it then lacks.
    pub(crate) fn check_square(&self, wanted: &str) -> Result<()> {
        if self.height() == self.width {
            return Ok(());
        }
        Err(Error::undefined(format!(
            "only a square matrix has {wanted}, and this one is {}",
            self.described()
        )))
    }

    /// The entries that lie in these rows and columns.
    pub(crate) fn submatrix(&self, rows: &[usize], columns: &[usize]) -> Self {
        let part_of = |&i: &usize| columns.iter().map(|&j| self.rows[i][j].clone()).collect();
        Self {
            ring: self.ring.clone(),
            width: columns.len(),
            rows: rows.iter().map(part_of).collect(),
        }
    }

    /// The matrix without one row and one column.
    pub(crate) fn without(&self, row: usize, column: usize) -> Self {
        let rows: Vec<usize> = (0..self.height()).filter(|&i| i != row).collect();
        let columns: Vec<usize> = (0..self.width).filter(|&j| j != column).collect();
        self.submatrix(&rows, &columns)
    }

    /// The matrix whose rows are the columns of this one.
    pub fn transpose(&self) -> Self {
        let column = |j: usize| self.rows.iter().map(|row| row[j].clone()).collect();
        Self {
            ring: self.ring.clone(),
            width: self.height(),
            rows: (0..self.width).map(column).collect(),
        }
    }

    /// `self + other`.
    pub fn add(&self, other: &Self) -> Result<Self> {
        self.entry_by_entry(other, Polynomial::add)
    }

    /// `self − other`.
    pub fn sub(&self, other: &Self) -> Result<Self> {
        self.entry_by_entry(other, Polynomial::sub)
    }

    fn entry_by_entry(
        &self,
        other: &Self,
        operation: fn(&Polynomial, &Polynomial) -> Result<Polynomial>,
    ) -> Result<Self> {
        if self.shape() != other.shape() {
            return Err(Error::undefined(format!(
                "these matrices differ in shape: {} and {}",
                self.described(),
                other.described()
            )));
        }
        Self::from_fn(&self.ring, self.shape(), |i, j| {
            operation(&self.rows[i][j], &other.rows[i][j])
        })
    }

    /// Every entry times `factor`.
    pub fn scaled(&self, factor: &Polynomial) -> Result<Self> {
        Self::from_fn(&self.ring, self.shape(), |i, j| {
            self.rows[i][j].checked_mul(factor)
        })
    }

    /// `self · other`.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        self.ring.check_same(&other.ring)?;
        if self.width != other.height() {
            return Err(Error::undefined(format!(
                "cannot multiply {} and {}: the first needs as many columns as the second has rows",
                self.described(),
                other.described()
            )));
        }
        Self::from_fn(&self.ring, [self.height(), other.width], |i, j| {
            work::spend(ENTRY_COST * self.width)?;
            let mut products = Vec::new();
            for (a, row) in self.rows[i].iter().zip(&other.rows) {
                if !a.is_zero() && !row[j].is_zero() {
                    products.push(a.checked_mul(&row[j])?);
                }
            }
            Polynomial::sum(&self.ring, &products)
        })
    }

    /// A power of a square matrix. The exponent 0 gives the identity.
    pub fn pow(&self, exponent: u32) -> Result<Self> {
        self.check_square("powers")?;
        let zero = Polynomial::zero(&self.ring);
        let one = Polynomial::one(&self.ring);
        let mut power = Self::from_fn(&self.ring, self.shape(), |i, j| {
            Ok(if i == j { one.clone() } else { zero.clone() })
        })?;
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = power.mul(&power)?;
            if exponent >> bit & 1 == 1 {
                power = power.mul(self)?;
            }
        }
        Ok(power)
    }
}
