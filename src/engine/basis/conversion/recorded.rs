//! FGLM as a program of row operations, when the monomials of both bases are known.
//!
//! The columns are the border monomials, then the old standard monomials, and then the monomials of
//! the new basis. A *border* monomial is a variable times a standard one, and is not standard
//! itself. Its pivot is the element of the ideal that it leads and whose tail is reduced.

use rustc_hash::FxHashMap;

use super::quotient::standard_monomials;
use crate::engine::linear::program::{Pattern, Placed, Recorder, Row};
use crate::engine::polynomial::monomial::Divisors;
use crate::engine::{Exponents, Monomial, Polynomial, Result, work};

/// A combination of the old standard monomials.
type Vector = (Row, Pattern);

/// Records the way from the reduced basis `old`, whose coefficients are `rows`, to the reduced
/// basis `new` in another order. Returns the coefficients of that, or `None` if it has other
/// monomials at the recorder's prime.
pub(crate) fn record(
    recorder: &mut Recorder,
    old: &[Polynomial],
    rows: &[Row],
    new: &[Polynomial],
) -> Result<Option<Vec<Row>>> {
    let target = new[0].ring();
    let mut rising = standard_monomials(target, new)?;
    if rising.is_empty() {
        return Ok(Some(rows.to_vec()));
    }
    rising.extend(new.iter().map(|g| Monomial::from(g.leading_monomial())));
    rising.sort_by(|a, b| target.compare(a, b));
    let mut border = Border::new(recorder, old, rows)?;
    let first_new = border.first_standard + border.standard.len();
    let width = first_new + rising.len();
    let monomial_at = |column: &u32| &rising[width - 1 - *column as usize][..];
    recorder.widen(width);

    let mut vectors: FxHashMap<&[u32], Vector> = FxHashMap::default();
    let mut echelon = vec![None; first_new];
    let mut result = Vec::new();
    for (place, m) in rising.iter().enumerate() {
        // The least variable goes first, so that few need their border monomials.
        let divisors = m.support().map(|x| (x, divided(m, x)));
        let (row, pattern) = match divisors.max_by(|a, b| target.compare(&a.1, &b.1)) {
            Some((x, lower)) => border.multiply(recorder, x, vectors[&lower[..]])?,
            None => border.one(recorder)?,
        };
        vectors.insert(m, (row, pattern));
        let load = recorder.place(row, pattern, Some((width - 1 - place) as u32));
        let remainder = recorder.reduce(load, &echelon)?;
        let lead = remainder.columns[0];
        let expected = new.get(result.len());
        if let Some(g) = expected.filter(|g| g.leading_monomial() == &m[..]) {
            let is_relation = lead as usize >= first_new;
            if !is_relation || !remainder.columns.iter().map(monomial_at).eq(g.monomials()) {
                return Ok(None);
            }
            result.push(recorder.keep(remainder).0);
        } else if let Some(pivot) = echelon.get_mut(lead as usize) {
            let (row, pattern) = recorder.keep_monic(remainder);
            *pivot = Some(recorder.place(row, pattern, Some(lead)));
        } else {
            return Ok(None);
        }
    }
    Ok(Some(result))
}

fn divided(m: &[u32], x: usize) -> Monomial {
    let mut lower = Monomial::from(m);
    lower[x] -= 1;
    lower
}

/// The old quotient ring, with the pivots of its border monomials as far as they were needed.
struct Border {
    leading: Divisors,
    /// Falling.
    standard: Vec<Monomial>,
    first_standard: usize,
    /// The border monomials that have been met, by column.
    monomials: Vec<Monomial>,
    columns: FxHashMap<Monomial, u32>,
    /// By variable and then by standard monomial, the column of their product.
    products: Vec<Option<u32>>,
    /// By column.
    tails: Vec<Option<Vector>>,
    pivots: Vec<Option<Placed>>,
}

impl Border {
    fn new(recorder: &mut Recorder, basis: &[Polynomial], rows: &[Row]) -> Result<Self> {
        let ring = basis[0].ring();
        let mut standard = standard_monomials(ring, basis)?;
        standard.reverse();
        let first_standard = ring.arity() * standard.len();
        let mut border = Self {
            leading: basis.iter().map(Polynomial::leading_monomial).collect(),
            columns: (standard.iter().cloned().zip(first_standard as u32..)).collect(),
            standard,
            first_standard,
            monomials: Vec::new(),
            products: vec![None; first_standard],
            tails: vec![None; first_standard],
            pivots: vec![None; first_standard],
        };
        for (g, &row) in basis.iter().zip(rows) {
            let columns: Vec<u32> = g.monomials().map(|m| border.column(m)).collect();
            let tail = recorder.monic_tail(row)?;
            let pattern = recorder.pattern(columns[1..].to_vec());
            border.set_tail(recorder, columns[0], (tail, pattern));
        }
        Ok(border)
    }

    /// The column of a standard or a border monomial.
    fn column(&mut self, m: &[u32]) -> u32 {
        if let Some(&column) = self.columns.get(m) {
            return column;
        }
        let column = self.monomials.len() as u32;
        self.monomials.push(m.into());
        self.columns.insert(m.into(), column);
        column
    }

    fn set_tail(&mut self, recorder: &mut Recorder, column: u32, (row, pattern): Vector) {
        self.tails[column as usize] = Some((row, pattern));
        self.pivots[column as usize] = Some(recorder.place(row, pattern, Some(column)));
    }

    fn lacks_pivot(&self, column: u32) -> bool {
        self.pivots
            .get(column as usize)
            .is_some_and(Option::is_none)
    }

    fn one(&self, recorder: &mut Recorder) -> Result<Vector> {
        let empty = recorder.empty();
        let last = self.first_standard + self.standard.len() - 1;
        let one = recorder.load(empty, Vec::new(), Some(last as u32))?;
        Ok(recorder.keep(one))
    }

    /// The columns of the terms of a vector, after multiplying by the variable `x`.
    fn shifted(&mut self, recorder: &Recorder, x: usize, (row, pattern): Vector) -> Vec<u32> {
        let product = |&column: &u32| {
            let place = column as usize - self.first_standard;
            let slot = x * self.standard.len() + place;
            let known = self.products[slot].unwrap_or_else(|| {
                let mut m = self.standard[place].clone();
                m[x] += 1;
                self.column(&m)
            });
            *self.products[slot].insert(known)
        };
        let columns = recorder.columns(pattern, recorder.length(row));
        columns.iter().map(product).collect()
    }

    /// The normal form of the variable `x` times a vector.
    fn multiply(&mut self, recorder: &mut Recorder, x: usize, vector: Vector) -> Result<Vector> {
        let columns = self.shifted(recorder, x, vector);
        self.find_pivots(recorder, columns.clone())?;
        self.reduced(recorder, vector.0, columns)
    }

    fn reduced(&self, recorder: &mut Recorder, row: Row, columns: Vec<u32>) -> Result<Vector> {
        let pattern = recorder.pattern(columns);
        let load = recorder.place(row, pattern, None);
        let remainder = recorder.reduce(load, &self.pivots)?;
        Ok(recorder.keep(remainder))
    }

    /// Gives a pivot to each border column among these. A border monomial that leads no element of
    /// the basis is a variable times another, and so is its tail, whose terms are all smaller.
    fn find_pivots(&mut self, recorder: &mut Recorder, mut wanted: Vec<u32>) -> Result<()> {
        while let Some(&column) = wanted.last() {
            if !self.lacks_pivot(column) {
                wanted.pop();
                continue;
            }
            work::spend(self.leading.len() + self.standard.len())?;
            let m = &self.monomials[column as usize];
            let divisors = m.support().map(|x| (x, divided(m, x)));
            let reducible = divisors.filter(|(_, m)| self.leading.first_dividing(m).is_some());
            let Some((x, lower)) = reducible.last() else {
                unreachable!("the leading monomials have their pivots from the start");
            };
            let lower = self.column(&lower);
            let Some(tail) = self.tails[lower as usize] else {
                wanted.push(lower);
                continue;
            };
            let columns = self.shifted(recorder, x, tail);
            let waiting = wanted.len();
            wanted.extend(columns.iter().filter(|&&own| self.lacks_pivot(own)));
            if wanted.len() == waiting {
                let tail = self.reduced(recorder, tail.0, columns)?;
                self.set_tail(recorder, column, tail);
            }
        }
        Ok(())
    }
}
