//! The vector kernels, and the only unsafe code in the crate.
//!
//! Sixteen dense rows lie interleaved, so that a column is one vector. Up to eight pivot rows with
//! the same columns are applied in one pass, so each column is loaded and stored once for up to 128
//! multiply-adds.
//!
//! Factors are at most about p/2 in size. After each pass a sum is *folded*: its high half is
//! multiplied by 2³² mod p and added to its low half, which leaves it below 2³⁰·p + 2³². That
//! leaves room in 63 bits for eight more products if p < 1.8·10⁹, and for four if p < 2³¹.

#![allow(unsafe_code)]

use crate::engine::number::WordPrime;

/// The rows in a block: two of the widest vectors of 64-bit sums.
pub(crate) const LANES: usize = 16;
/// The most rows that one pass applies.
pub(crate) const DEPTH: usize = 8;
/// Primes below this allow passes of the full depth.
pub(crate) const DEEP_PRIMES: i32 = 1_800_000_000;

/// The entries that [`Kernel::combine`] works on at a time, few enough for their sums to stay in
/// the nearest cache.
const STRIP: usize = 128;

/// One column of sixteen rows, as sums that are not yet reduced modulo the prime.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
#[repr(C, align(64))]
pub(crate) struct Column {
    pub(crate) lanes: [i64; LANES],
}

impl Column {
    /// Whether every sum is zero as an integer. A nonzero multiple of the prime does not count.
    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        let mut any = 0;
        for sum in self.lanes {
            any |= sum;
        }
        any == 0
    }
}

/// A residue for each lane.
pub(crate) type Factors = [i32; LANES];

#[derive(Debug, Clone, Copy)]
enum Instructions {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl Instructions {
    /// Slowest first.
    const ALL: &[Self] = &[
        Self::Portable,
        #[cfg(target_arch = "x86_64")]
        Self::Avx2,
        #[cfg(target_arch = "x86_64")]
        Self::Avx512,
    ];

    fn is_detected(self) -> bool {
        match self {
            Self::Portable => true,
            #[cfg(target_arch = "x86_64")]
            Self::Avx2 => is_x86_feature_detected!("avx2"),
            #[cfg(target_arch = "x86_64")]
            Self::Avx512 => {
                is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512dq")
            }
        }
    }
}

/// Arithmetic on vectors modulo a prime. A kernel exists only for instructions that the processor
/// has, which is what makes its unsafe calls sound.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Kernel {
    pub(crate) k: WordPrime,
    /// 2³² mod p.
    pub(super) fold: i32,
    instructions: Instructions,
}

impl Kernel {
    /// Every kernel that this processor can run, slowest first.
    pub(crate) fn available(k: WordPrime) -> impl Iterator<Item = Self> {
        let fold = k.reduce(1 << 32);
        Instructions::ALL
            .iter()
            .filter(|instructions| instructions.is_detected())
            .map(move |&instructions| Self {
                k,
                fold,
                instructions,
            })
    }

    /// The fastest kernel that this processor can run.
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

    /// Runs `task` with this kernel's instructions at the compiler's disposal.
    ///
    /// Only code that is inlined here gets them. So mark `task` and what it calls
    /// `#[inline(always)]`, and write its loops with `for`: an iterator adapter may not be inlined.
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

    /// The entries of a folded column modulo p, each at most a little over p/2 in size. A multiple
    /// of p gives 0.
    #[inline(always)]
    pub(crate) fn residues(&self, column: &Column) -> Factors {
        let mut residues = [0; LANES];
        for (residue, &sum) in residues.iter_mut().zip(&column.lanes) {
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
        debug_assert!(rows.len() <= self.depth(), "a deeper pass could overflow");
        // With the number of rows fixed, the compiler unrolls the loop over them.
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
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            Instructions::Portable => wasm::apply::<N>(sums, columns, rows, factors, self.fold),
            #[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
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

    /// Adds `Σ factor·row` to `target`. Each row is at least as long as `target`.
    pub(crate) fn combine(&self, target: &mut [i32], terms: &[(i32, &[i32])]) {
        debug_assert!(terms.iter().all(|(_, row)| row.len() >= target.len()));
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
                    // Four products between folds are safe for every prime.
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

/// A smaller number that is congruent to `sum`, where `fold` is 2³² mod p.
#[inline(always)]
pub(super) fn folded(sum: i64, fold: i32) -> i64 {
    i64::from(sum as u32) + i64::from((sum >> 32) as i32) * i64::from(fold)
}

/// Adds `Σ factor·row[start..]` to `sums`, and folds them.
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
        let mut lanes = sums[column as usize].lanes;
        for (row, factors) in rows.iter().zip(factors) {
            for (sum, &factor) in lanes.iter_mut().zip(factors) {
                *sum += i64::from(factor) * i64::from(row[i]);
            }
        }
        sums[column as usize].lanes = lanes.map(|sum| folded(sum, fold));
    }
}

/// WebAssembly cannot ask for its instructions while it runs, so these are chosen by the build.
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
mod wasm {
    use std::arch::wasm32::*;

    use super::{Column, Factors, LANES};

    /// A vector holds four factors, or the two sums of either half of them.
    const QUARTERS: usize = LANES / 4;

    pub(super) fn apply<const N: usize>(
        sums: &mut [Column],
        columns: &[u32],
        rows: &[&[i32]],
        factors: &[Factors],
        fold: i32,
    ) {
        let rows: [&[i32]; N] = std::array::from_fn(|r| &rows[r][..columns.len()]);
        let factors: [[v128; QUARTERS]; N] = std::array::from_fn(|r| {
            let (fours, _) = factors[r].as_chunks::<4>();
            std::array::from_fn(|q| i32x4(fours[q][0], fours[q][1], fours[q][2], fours[q][3]))
        });
        let fold = i32x4_splat(fold);
        for (i, &column) in columns.iter().enumerate() {
            let mut total = [[i64x2_splat(0); 2]; QUARTERS];
            for (row, factors) in rows.iter().zip(&factors) {
                let entry = i32x4_splat(row[i]);
                // Written out, as a build for size unrolls no loop.
                total[0] = add_products(total[0], factors[0], entry);
                total[1] = add_products(total[1], factors[1], entry);
                total[2] = add_products(total[2], factors[2], entry);
                total[3] = add_products(total[3], factors[3], entry);
            }
            let (fours, _) = sums[column as usize].lanes.as_chunks_mut::<4>();
            add_and_fold(&mut fours[0], total[0], fold);
            add_and_fold(&mut fours[1], total[1], fold);
            add_and_fold(&mut fours[2], total[2], fold);
            add_and_fold(&mut fours[3], total[3], fold);
        }
    }

    #[inline(always)]
    fn add_products([low, high]: [v128; 2], a: v128, b: v128) -> [v128; 2] {
        [
            i64x2_add(low, i64x2_extmul_low_i32x4(a, b)),
            i64x2_add(high, i64x2_extmul_high_i32x4(a, b)),
        ]
    }

    /// Adds to four sums, and does to each what `folded` does.
    #[inline(always)]
    fn add_and_fold(sums: &mut [i64; 4], [low, high]: [v128; 2], fold: v128) {
        let low = i64x2_add(low, i64x2(sums[0], sums[1]));
        let high = i64x2_add(high, i64x2(sums[2], sums[3]));
        let mask = i64x2_splat(0xffff_ffff);
        let lower_halves = [v128_and(low, mask), v128_and(high, mask)];
        let upper_halves = i32x4_shuffle::<1, 3, 5, 7>(low, high);
        let [low, high] = add_products(lower_halves, upper_halves, fold);
        *sums = [
            i64x2_extract_lane::<0>(low),
            i64x2_extract_lane::<1>(low),
            i64x2_extract_lane::<0>(high),
            i64x2_extract_lane::<1>(high),
        ];
    }
}

#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    use super::{Column, Factors, LANES};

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

    /// Defines `Kernel::apply` for one width of vector, of which `parts` make up a column.
    macro_rules! kernel {
        (
            name: $name:ident,
            features: $features:literal,
            vector: $vector:ty,
            parts: $count:literal,
            splat_32: $splat:ident,
            splat_64: $splat64:ident,
            widening_mul: $mul:ident,
            add: $add:ident,
            and: $and:ident,
            shift_right: $shift:ident,
        ) => {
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
                    let mut lanes = [0; LANES];
                    for (lane, &factor) in lanes.iter_mut().zip(&factors[r]) {
                        *lane = u64::from(factor as u32);
                    }
                    // SAFETY: both types are 128 bytes of plain integers.
                    wide[r] = unsafe { transmute::<[u64; LANES], [$vector; $count]>(lanes) };
                }
                let fold = $splat(fold);
                let low_half = $splat64(0xffff_ffff);
                for (i, &column) in columns.iter().enumerate() {
                    // SAFETY: a `Column` is 128 bytes of plain integers, aligned for the widest
                    // vector.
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
                    // The same as `folded`.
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

    kernel! {
        name: apply_avx2,
        features: "avx2",
        vector: __m256i,
        parts: 4,
        splat_32: _mm256_set1_epi32,
        splat_64: _mm256_set1_epi64x,
        widening_mul: _mm256_mul_epi32,
        add: _mm256_add_epi64,
        and: _mm256_and_si256,
        shift_right: _mm256_srli_epi64,
    }

    kernel! {
        name: apply_avx512,
        features: "avx512f",
        vector: __m512i,
        parts: 2,
        splat_32: _mm512_set1_epi32,
        splat_64: _mm512_set1_epi64,
        widening_mul: _mm512_mul_epi32,
        add: _mm512_add_epi64,
        and: _mm512_and_si512,
        shift_right: _mm512_srli_epi64,
    }
}

#[cfg(test)]
mod tests {
    use std::time::Instant;

    use super::*;

    const WIDTH: usize = 9;
    const COLUMNS: [u32; 5] = [0, 2, 3, 7, 8];

    /// Random rows and factors for one pass. For ten rounds at a time they are all as large as can
    /// be, then all as small, and then arbitrary.
    fn draw_pass(
        kernel: Kernel,
        round: usize,
        random: &mut fastrand::Rng,
    ) -> (Vec<[i32; COLUMNS.len()]>, Vec<Factors>) {
        let p = kernel.k.modulus();
        let mut draw = |_| {
            kernel.k.centre(match round / 10 % 3 {
                0 => p / 2,
                1 => -(p / 2),
                _ => random.i32(0..p),
            })
        };
        let depth = 1 + round % kernel.depth();
        let rows = (0..depth).map(|_| std::array::from_fn(&mut draw)).collect();
        let factors = (0..depth).map(|_| std::array::from_fn(&mut draw)).collect();
        (rows, factors)
    }

    fn check_against_wide_arithmetic(kernel: Kernel, random: &mut fastrand::Rng) {
        let k = kernel.k;
        let residue = |n: i128| k.reduce((n % i128::from(k.modulus())) as i64);
        let mut sums = [Column::default(); WIDTH];
        let mut expected = [[0i128; LANES]; WIDTH];
        // `combine` repeats what `apply` does in the first lane.
        let mut target = [0; COLUMNS.len()];
        for round in 0..200 {
            let (rows, factors) = draw_pass(kernel, round, random);
            let rows: Vec<&[i32]> = rows.iter().map(|row| &row[..]).collect();
            let terms: Vec<_> = factors.iter().map(|f| f[0]).zip(rows.clone()).collect();
            kernel.apply(&mut sums, &COLUMNS, &rows, &factors);
            kernel.combine(&mut target, &terms);

            for (row, factors) in rows.iter().zip(&factors) {
                for (&column, &entry) in COLUMNS.iter().zip(*row) {
                    for (sum, &factor) in expected[column as usize].iter_mut().zip(factors) {
                        *sum += i128::from(entry) * i128::from(factor);
                    }
                }
            }
            for (column, expected) in sums.iter().zip(expected) {
                let found = kernel.residues(column).map(|r| k.centre(r));
                assert_eq!(found, expected.map(residue), "{kernel:?}");
            }
            let first_lane = COLUMNS.map(|column| residue(expected[column as usize][0]));
            assert_eq!(target, first_lane, "{kernel:?}");
        }
    }

    /// Extreme entries, which would overflow if the bounds in this file's header were wrong.
    #[test]
    fn every_kernel_agrees_with_wide_arithmetic() {
        let mut random = fastrand::Rng::with_seed(5);
        for p in [2, 3, 32003, 1_073_741_827, 1_799_999_977, i32::MAX] {
            for kernel in Kernel::available(WordPrime::new(p)) {
                check_against_wide_arithmetic(kernel, &mut random);
            }
        }
    }

    #[test]
    #[ignore = "a measurement: cargo test --release --lib multiply_adds -- --ignored --nocapture"]
    fn multiply_adds_a_second() {
        const PASSES: usize = 20_000;
        let columns: Vec<u32> = (0..2048).collect();
        let row: Vec<i32> = (0..2048).collect();
        let rows = [&row[..]; DEPTH];
        for kernel in Kernel::available(WordPrime::new(1_073_741_827)) {
            let mut sums = vec![Column::default(); columns.len()];
            let start = Instant::now();
            for _ in 0..PASSES {
                kernel.apply(&mut sums, &columns, &rows, &[[7; LANES]; DEPTH]);
            }
            let seconds = start.elapsed().as_secs_f64();
            let sum = kernel.k.centre(kernel.residues(&sums[1])[0]);
            assert_eq!(sum, (PASSES * 7 * DEPTH) as i32);
            let billions = (PASSES * columns.len() * DEPTH * LANES) as f64 / 1e9;
            println!(
                "{:?}: {:.1} billion multiply-adds a second",
                kernel.instructions,
                billions / seconds
            );
        }
    }
}
