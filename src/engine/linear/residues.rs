//! One number modulo sixteen primes at once.
//!
//! These loops are written for [`Kernel::vectorised`](super::kernel::Kernel::vectorised).

use super::kernel::LANES;
use crate::engine::number::WordPrime;

/// For each prime p, a residue in `0..p`.
#[derive(Clone, Copy, Default, PartialEq)]
#[repr(C, align(64))]
pub(crate) struct Residues(pub(crate) [u32; LANES]);

impl Residues {
    pub(crate) const ONE: Self = Self([1; LANES]);
}

/// For each prime p, a sum in `0..p²`.
#[derive(Clone, Copy, Default)]
#[repr(C, align(64))]
pub(crate) struct Sums([u64; LANES]);

#[derive(Clone, Copy)]
pub(crate) struct Moduli {
    primes: [u32; LANES],
    squares: [u64; LANES],
    reciprocals: [f64; LANES],
}

impl Moduli {
    pub(crate) fn new(fields: [WordPrime; LANES]) -> Self {
        let primes = fields.map(|k| k.modulus() as u32);
        Self {
            primes,
            squares: primes.map(|p| u64::from(p).pow(2)),
            reciprocals: primes.map(|p| 1.0 / f64::from(p)),
        }
    }

    #[inline(always)]
    pub(crate) fn minus_one(&self) -> Residues {
        let mut result = Residues(self.primes);
        for residue in &mut result.0 {
            *residue -= 1;
        }
        result
    }

    #[inline(always)]
    pub(crate) fn subtract_product(&self, sums: &mut Sums, a: &Residues, b: &Residues) {
        let mut result = *sums;
        for lane in 0..LANES {
            let product = u64::from(a.0[lane]) * u64::from(b.0[lane]);
            // A negative difference wraps round to a number that adding p² makes smaller.
            let difference = result.0[lane].wrapping_sub(product);
            result.0[lane] = difference.min(difference.wrapping_add(self.squares[lane]));
        }
        *sums = result;
    }

    /// The residues of `sums`, which are left zero.
    #[inline(always)]
    pub(crate) fn take(&self, sums: &mut Sums) -> Residues {
        let sums = std::mem::take(sums);
        let mut result = Residues::default();
        for lane in 0..LANES {
            let p = self.primes[lane];
            let sum = sums.0[lane] as i64;
            let rough = WordPrime::remainder(sum, p as i32, self.reciprocals[lane]) as u32;
            result.0[lane] = rough.min(rough.wrapping_add(p));
        }
        result
    }

    #[inline(always)]
    pub(crate) fn product(&self, a: &Residues, b: &Residues) -> Residues {
        let mut sums = Sums::default();
        for lane in 0..LANES {
            sums.0[lane] = u64::from(a.0[lane]) * u64::from(b.0[lane]);
        }
        self.take(&mut sums)
    }

    /// aᵖ⁻², which is the inverse wherever `a` is not zero.
    #[inline(always)]
    pub(crate) fn inverse(&self, a: &Residues) -> Residues {
        let mut square = *a;
        let mut power = Residues::ONE;
        for bit in 0..i32::BITS - 1 {
            let mut factor = square;
            for lane in 0..LANES {
                let is_set = (self.primes[lane] - 2) >> bit & 1 == 1;
                factor.0[lane] = if is_set { square.0[lane] } else { 1 };
            }
            power = self.product(&power, &factor);
            square = self.product(&square, &square);
        }
        power
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_lane_agrees_with_wide_integers() {
        let primes = [3, 32003, 1_700_000_009, i32::MAX];
        let moduli = Moduli::new(std::array::from_fn(|lane| WordPrime::new(primes[lane % 4])));
        let mut random = fastrand::Rng::with_seed(3);
        let mut draw = || {
            let residue = |p: u32| [random.u32(1..p), p - 1][random.usize(..2)];
            Residues(moduli.primes.map(residue))
        };
        let mut sums = Sums::default();
        let mut expected = [0i128; LANES];
        for _ in 0..200 {
            let [a, b] = [draw(), draw()];
            moduli.subtract_product(&mut sums, &a, &b);
            let found = moduli.take(&mut sums.clone());
            for (lane, total) in expected.iter_mut().enumerate() {
                *total -= i128::from(a.0[lane]) * i128::from(b.0[lane]);
                let residue = total.rem_euclid(moduli.primes[lane].into());
                assert_eq!(i128::from(found.0[lane]), residue);
            }
            assert!(moduli.product(&a, &moduli.inverse(&a)) == Residues::ONE);
        }
    }
}
