//! The vector kernels, and the only unsafe code in the crate.
//!
//! Sixteen dense rows lie interleaved, so a column is one vector, and up to eight pivot rows with the same columns are
//! applied in one pass: each column is loaded and stored once for up to 128 multiply-adds.
//!
//! Factors are at most about p/2 in size. After each pass a sum is *folded*, its high half being multiplied by
//! 2³² mod p and added to its low half, which leaves it below 2³⁰·p + 2³². That leaves room in 63 bits for eight more
//! products if p < 1.8·10⁹, and for four if p < 2³¹.

#![allow(unsafe_code)]

use crate::engine::number::WordPrime;

pub(crate) const LANES: usize = 16;
/// The most rows that one pass applies.
pub(crate) const DEPTH: usize = 8;
/// Primes below this allow passes of the full depth.
pub(crate) const DEEP_PRIMES: i32 = 1_800_000_000;

/// One column of sixteen rows.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[repr(C, align(64))]
pub(crate) struct Column(pub(crate) [i64; LANES]);

impl Column {
    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        let mut any = 0;
        for sum in self.0 {
            any |= sum;
        }
        any == 0
    }
}

pub(crate) type Factors = [i32; LANES];

#[derive(Debug, Clone, Copy)]
enum Instructions {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

/// Arithmetic on vectors modulo a prime. A value exists only for instructions that the processor has.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Kernel {
    pub(crate) k: WordPrime,
    /// 2³² mod p.
    fold: i32,
    instructions: Instructions,
}

impl Kernel {
    /// Every kernel that this processor can run, slowest first.
    pub(crate) fn available(k: WordPrime) -> impl Iterator<Item = Self> {
        let candidates = [
            (true, Instructions::Portable),
            #[cfg(target_arch = "x86_64")]
            (is_x86_feature_detected!("avx2"), Instructions::Avx2),
            #[cfg(target_arch = "x86_64")]
            (
                is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512dq"),
                Instructions::Avx512,
            ),
        ];
        let fold = k.reduce(1 << 32);
        candidates
            .into_iter()
            .filter(|entry| entry.0)
            .map(move |(_, instructions)| Self {
                k,
                fold,
                instructions,
            })
    }

    pub(crate) fn best(k: WordPrime) -> Self {
        Self::available(k)
            .last()
            .unwrap_or_else(|| unreachable!("the portable kernel is always there"))
    }

    /// How many rows one pass may apply.
    pub(crate) fn depth(&self) -> usize {
        if self.k.modulus() < DEEP_PRIMES {
            DEPTH
        } else {
            DEPTH / 2
        }
    }

    /// Runs `task` with this kernel's instructions at the compiler's disposal. Mark it `#[inline(always)]`, and
    /// write its loops with `for`: an iterator adapter that is not inlined is compiled without them.
    #[inline(always)]
    pub(crate) fn vectorised<T>(&self, task: impl FnOnce() -> T) -> T {
        match self.instructions {
            Instructions::Portable => task(),
            // SAFETY: `available` made this kernel only after detecting AVX2.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2 => unsafe { x86::with_avx2(task) },
            // SAFETY: `available` made this kernel only after detecting AVX-512 F and DQ.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512 => unsafe { x86::with_avx512(task) },
        }
    }

    /// The entries of a folded column, each a little over p/2 in size at most; a multiple of p gives 0.
    #[inline(always)]
    pub(crate) fn residues(&self, column: &Column) -> Factors {
        let mut residues = [0; LANES];
        for (residue, &sum) in residues.iter_mut().zip(&column.0) {
            *residue = self.k.reduce_roughly(sum);
        }
        residues
    }

    /// The factors by which a pivot cancels a column.
    #[inline(always)]
    pub(crate) fn cancelling(&self, column: &Column) -> Factors {
        let mut factors = self.residues(column);
        for factor in &mut factors {
            *factor = -*factor;
        }
        factors
    }

    /// Adds `factors[r] · rows[r][i]` to `sums[columns[i]]`, for at most [`Kernel::depth`] rows.
    #[inline]
    pub(crate) fn apply(
        &self,
        sums: &mut [Column],
        columns: &[u32],
        rows: &[&[i32]],
        factors: &[Factors],
    ) {
        match rows.len() {
            1 => self.apply_fixed::<1>(sums, columns, rows, factors),
            2 => self.apply_fixed::<2>(sums, columns, rows, factors),
            3 => self.apply_fixed::<3>(sums, columns, rows, factors),
            4 => self.apply_fixed::<4>(sums, columns, rows, factors),
            5 => self.apply_fixed::<5>(sums, columns, rows, factors),
            6 => self.apply_fixed::<6>(sums, columns, rows, factors),
            7 => self.apply_fixed::<7>(sums, columns, rows, factors),
            8 => self.apply_fixed::<8>(sums, columns, rows, factors),
            _ => {}
        }
    }

    #[inline]
    fn apply_fixed<const N: usize>(
        &self,
        sums: &mut [Column],
        columns: &[u32],
        rows: &[&[i32]],
        factors: &[Factors],
    ) {
        match self.instructions {
            Instructions::Portable => apply_portable::<N>(sums, columns, rows, factors, self.fold),
            // SAFETY: `available` made this kernel only after detecting AVX2.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx2 => unsafe {
                x86::apply_avx2::<N>(sums, columns, rows, factors, self.fold)
            },
            // SAFETY: `available` made this kernel only after detecting AVX-512 F and DQ.
            #[cfg(target_arch = "x86_64")]
            Instructions::Avx512 => unsafe {
                x86::apply_avx512::<N>(sums, columns, rows, factors, self.fold)
            },
        }
    }

    /// Adds `Σ factor·row` to `target`. Each row is as long as `target`.
    pub(crate) fn combine(&self, target: &mut [i32], terms: &[(i32, &[i32])]) {
        const STRIP: usize = 128;
        self.vectorised(
            #[inline(always)]
            || {
                let k = self.k;
                let fold = self.fold;
                let mut sums = [0i64; STRIP];
                for (start, strip) in (0..).step_by(STRIP).zip(target.chunks_mut(STRIP)) {
                    let sums = &mut sums[..strip.len()];
                    for (sum, &entry) in sums.iter_mut().zip(&*strip) {
                        *sum = entry.into();
                    }
                    let (fours, rest) = terms.as_chunks::<4>();
                    for four in fours {
                        add_rows(sums, four, start, fold);
                    }
                    for one in rest {
                        add_rows(sums, &[*one], start, fold);
                    }
                    for (entry, &sum) in strip.iter_mut().zip(&*sums) {
                        *entry = k.centre(k.reduce_roughly(sum));
                    }
                }
            },
        );
    }
}

/// As [`Kernel::vectorised`], for work on exponents and bit sets.
#[inline(always)]
pub(crate) fn with_bit_vectors<T>(task: impl FnOnce() -> T) -> T {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("popcnt")
        && is_x86_feature_detected!("bmi1")
    {
        // SAFETY: the three features were just detected.
        return unsafe { x86::with_bit_vectors(task) };
    }
    task()
}

#[inline(always)]
fn folded(sum: i64, fold: i32) -> i64 {
    i64::from(sum as u32) + i64::from((sum >> 32) as i32) * i64::from(fold)
}

#[inline(always)]
fn add_rows<const N: usize>(sums: &mut [i64], terms: &[(i32, &[i32]); N], start: usize, fold: i32) {
    let mut rows = *terms;
    for (_, row) in &mut rows {
        *row = &row[start..start + sums.len()];
    }
    for (i, sum) in sums.iter_mut().enumerate() {
        let mut total = *sum;
        for (factor, row) in rows {
            total += i64::from(factor) * i64::from(row[i]);
        }
        *sum = folded(total, fold);
    }
}

/// Widening multiply-adds on fixed-size arrays, which compilers turn into `smlal` on ARM.
fn apply_portable<const N: usize>(
    sums: &mut [Column],
    columns: &[u32],
    rows: &[&[i32]],
    factors: &[Factors],
    fold: i32,
) {
    let rows: [&[i32]; N] = std::array::from_fn(|r| &rows[r][..columns.len()]);
    let factors = &factors[..N];
    for (i, &column) in columns.iter().enumerate() {
        let mut lanes = sums[column as usize].0;
        for (row, factors) in rows.iter().zip(factors) {
            lanes
                .iter_mut()
                .zip(factors)
                .for_each(|(sum, &factor)| *sum += i64::from(factor) * i64::from(row[i]));
        }
        sums[column as usize].0 = lanes.map(|sum| folded(sum, fold));
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    use super::{Column, Factors};

    #[target_feature(enable = "avx2")]
    pub(crate) fn with_avx2<T>(task: impl FnOnce() -> T) -> T {
        task()
    }

    #[target_feature(enable = "avx2,popcnt,bmi1")]
    pub(crate) fn with_bit_vectors<T>(task: impl FnOnce() -> T) -> T {
        task()
    }

    #[target_feature(enable = "avx512f,avx512dq")]
    pub(crate) fn with_avx512<T>(task: impl FnOnce() -> T) -> T {
        task()
    }

    /// Defines a kernel for one width of vector.
    macro_rules! kernel {
        ($name:ident, $features:literal, $vector:ty, $count:literal, $splat:ident, $splat64:ident, $mul:ident, $add:ident, $and:ident, $shift:ident) => {
            #[target_feature(enable = $features)]
            pub(crate) fn $name<const N: usize>(
                sums: &mut [Column],
                columns: &[u32],
                rows: &[&[i32]],
                factors: &[Factors],
                fold: i32,
            ) {
                let mut entries: [&[i32]; N] = [&[]; N];
                let mut wide = [[$splat(0); $count]; N];
                for r in 0..N {
                    entries[r] = &rows[r][..columns.len()];
                    // The multiplication reads only the low half of each lane, as a signed number.
                    let mut lanes = [0; 16];
                    for (lane, &factor) in lanes.iter_mut().zip(&factors[r]) {
                        *lane = u64::from(factor as u32);
                    }
                    // SAFETY: both types are 128 bytes of plain integers.
                    wide[r] = unsafe { transmute::<[u64; 16], [$vector; $count]>(lanes) };
                }
                let fold = $splat(fold);
                let low_half = $splat64(0xffff_ffff);
                for (i, &column) in columns.iter().enumerate() {
                    // SAFETY: a `Column` is 128 bytes of plain integers, aligned for the widest vector.
                    let lanes = unsafe {
                        transmute::<&mut Column, &mut [$vector; $count]>(&mut sums[column as usize])
                    };
                    let mut total = *lanes;
                    for r in 0..N {
                        let entry = $splat(entries[r][i]);
                        for part in 0..$count {
                            total[part] = $add(total[part], $mul(entry, wide[r][part]));
                        }
                    }
                    for part in 0..$count {
                        lanes[part] = $add(
                            $and(total[part], low_half),
                            $mul($shift::<32>(total[part]), fold),
                        );
                    }
                }
            }
        };
    }

    kernel!(
        apply_avx2,
        "avx2",
        __m256i,
        4,
        _mm256_set1_epi32,
        _mm256_set1_epi64x,
        _mm256_mul_epi32,
        _mm256_add_epi64,
        _mm256_and_si256,
        _mm256_srli_epi64
    );
    kernel!(
        apply_avx512,
        "avx512f",
        __m512i,
        2,
        _mm512_set1_epi32,
        _mm512_set1_epi64,
        _mm512_mul_epi32,
        _mm512_add_epi64,
        _mm512_and_si512,
        _mm512_srli_epi64
    );
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Extreme entries, which would overflow if the bounds in this file's header were wrong.
    #[test]
    fn every_kernel_agrees_with_wide_arithmetic() {
        let mut random = fastrand::Rng::with_seed(5);
        for p in [2, 3, 32003, 1_073_741_827, 1_799_999_977, i32::MAX] {
            for kernel in Kernel::available(WordPrime::new(p)) {
                let mut sums = vec![Column::default(); 9];
                let mut expected = [[0i128; LANES]; 9];
                let mut target = [0; 5];
                let mut expected_target = [0i128; 5];
                for round in 0..200 {
                    let mut draw = || {
                        kernel
                            .k
                            .centre([p / 2, -(p / 2), random.i32(0..p)][round / 10 % 3])
                    };
                    let depth = 1 + round % kernel.depth();
                    let rows: Vec<[i32; 5]> = (0..depth).map(|_| [0; 5].map(|_| draw())).collect();
                    let factors: Vec<Factors> =
                        (0..depth).map(|_| [0; LANES].map(|_| draw())).collect();
                    let columns = [0, 2, 3, 7, 8];
                    kernel.apply(
                        &mut sums,
                        &columns,
                        &rows.iter().map(|row| &row[..]).collect::<Vec<_>>(),
                        &factors,
                    );
                    kernel.combine(
                        &mut target,
                        &factors
                            .iter()
                            .zip(&rows)
                            .map(|(f, row)| (f[0], &row[..]))
                            .collect::<Vec<_>>(),
                    );
                    for (row, factors) in rows.iter().zip(&factors) {
                        for i in 0..5 {
                            (0..LANES).for_each(|l| {
                                expected[columns[i] as usize][l] +=
                                    i128::from(row[i]) * i128::from(factors[l])
                            });
                            expected_target[i] += i128::from(row[i]) * i128::from(factors[0]);
                        }
                    }
                    let nearest = |n: i128| kernel.k.reduce((n % i128::from(p)) as i64);
                    for (column, expected) in sums.iter().zip(expected) {
                        assert_eq!(
                            kernel.residues(column).map(|r| kernel.k.centre(r)),
                            expected.map(nearest),
                            "{kernel:?}"
                        );
                    }
                    assert_eq!(target, expected_target.map(nearest), "{kernel:?}");
                }
            }
        }
    }

    #[test]
    #[ignore = "a measurement: cargo test --release --lib multiply_adds -- --ignored --nocapture"]
    fn multiply_adds_a_second() {
        for kernel in Kernel::available(WordPrime::new(1_073_741_827)) {
            let (columns, row): (Vec<u32>, Vec<i32>) = (0..2048).map(|i| (i, i as i32)).unzip();
            let mut sums = vec![Column::default(); 2048];
            let start = std::time::Instant::now();
            (0..20_000).for_each(|_| {
                kernel.apply(
                    &mut sums,
                    &columns,
                    &[&row[..]; DEPTH],
                    &[[7; LANES]; DEPTH],
                )
            });
            let rate = (20_000 * 2048 * DEPTH * LANES) as f64 / start.elapsed().as_secs_f64();
            assert_eq!(
                kernel.k.centre(kernel.residues(&sums[1])[0]),
                20_000 * 7 * DEPTH as i32
            );
            println!(
                "{:?}: {:.1} billion multiply-adds a second",
                kernel.instructions,
                rate / 1e9
            );
        }
    }
}
