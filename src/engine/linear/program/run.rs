//! A program at sixteen primes.

use super::steps::{Lists, Placed, Program, Step};
use crate::engine::linear::kernel::{Kernel, LANES};
use crate::engine::linear::residues::{Moduli, Residues, Sums};
use crate::engine::number::WordPrime;
use crate::engine::{Result, work};

struct Machine<'a> {
    program: &'a Program,
    moduli: Moduli,
    rows: Vec<Vec<Residues>>,
    /// By column. All are zero between steps.
    sums: Vec<Sums>,
    /// Not zero for a prime at which a step has gone otherwise than it was recorded.
    faults: Residues,
}

impl Program {
    /// The outputs at each of one to sixteen primes, or `None` where the steps do not fit it.
    pub(crate) fn run(&self, inputs: &[(WordPrime, Lists)]) -> Result<Vec<Option<Lists>>> {
        // Spare lanes repeat the last prime.
        let lanes: [_; LANES] = std::array::from_fn(|lane| &inputs[lane.min(inputs.len() - 1)]);
        let mut machine = Machine {
            program: self,
            moduli: Moduli::new(lanes.map(|&(k, _)| k)),
            rows: vec![Vec::new(); self.lengths.len()],
            sums: vec![Sums::default(); self.width],
            faults: Residues::default(),
        };
        for (row, list) in inputs[0].1.iter().enumerate() {
            let entry = |i: usize| Residues(lanes.map(|(k, lists)| k.least(lists[row][i])));
            machine.rows[row] = (0..list.len()).map(entry).collect();
        }
        let kernel = Kernel::best(inputs[0].0);
        for step in &self.steps {
            work::poll()?;
            kernel.vectorised(
                #[inline(always)]
                || machine.step(step),
            );
        }

        let mut results = vec![Lists::new(); inputs.len()];
        for output in &self.outputs {
            let row = &machine.rows[output.0 as usize];
            for (lane, (lists, (k, _))) in results.iter_mut().zip(inputs).enumerate() {
                lists.push(row.iter().map(|c| k.centre(c.0[lane] as i32)).collect());
            }
        }
        let checked = results.into_iter().zip(machine.faults.0);
        Ok(checked
            .map(|(lists, fault)| (fault == 0).then_some(lists))
            .collect())
    }
}

impl Machine<'_> {
    #[inline(always)]
    fn step(&mut self, step: &Step) {
        let moduli = self.moduli;
        let minus_one = moduli.minus_one();
        self.subtract(&moduli, minus_one, step.load);
        if let Some(lead) = self.program.placement(step.load).lead {
            moduli.subtract_product(&mut self.sums[lead as usize], &minus_one, &Residues::ONE);
        }
        for &pivot in &step.pivots {
            if let Some(lead) = self.program.placement(pivot).lead {
                let factor = moduli.take(&mut self.sums[lead as usize]);
                self.subtract(&moduli, factor, pivot);
            }
        }
        let mut faults = self.faults;
        for &column in &step.vanishing {
            let rest = moduli.take(&mut self.sums[column as usize]);
            for lane in 0..LANES {
                faults.0[lane] |= rest.0[lane];
            }
        }
        self.faults = faults;

        let mut result = Vec::with_capacity(step.length);
        for &column in self.program.columns(step.kept, step.length) {
            result.push(moduli.take(&mut self.sums[column as usize]));
        }
        if let Some(column) = step.divisor {
            let divisor = moduli.take(&mut self.sums[column as usize]);
            self.divide(&moduli, &mut result, divisor);
        }
        self.rows[step.result.0 as usize] = result;
        for row in &step.last_uses {
            self.rows[row.0 as usize] = Vec::new();
        }
    }

    /// Subtracts a multiple of a row without its lead.
    #[inline(always)]
    fn subtract(&mut self, moduli: &Moduli, factor: Residues, placed: Placed) {
        let placement = self.program.placement(placed);
        let entries = &self.rows[placement.row.0 as usize][..];
        let columns = self.program.columns(placement.pattern, entries.len());
        let sums = &mut self.sums[..];
        for (&column, entry) in columns.iter().zip(entries) {
            moduli.subtract_product(&mut sums[column as usize], &factor, entry);
        }
    }

    #[inline(always)]
    fn divide(&mut self, moduli: &Moduli, row: &mut [Residues], divisor: Residues) {
        if divisor == Residues::ONE {
            return;
        }
        for lane in 0..LANES {
            self.faults.0[lane] |= u32::from(divisor.0[lane] == 0);
        }
        let inverse = moduli.inverse(&divisor);
        for entry in row {
            *entry = moduli.product(entry, &inverse);
        }
    }
}
