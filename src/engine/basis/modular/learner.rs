//! The runs of F4 at the first prime, which are recorded.

use super::image::Image;
use super::rearrangement::Rearrangement;
use crate::engine::basis::f4::trace::{RecordedRun, Trace};
use crate::engine::basis::run::Run;
use crate::engine::polynomial::series::HilbertSeries;
use crate::engine::{Order, Polynomial, Result, Ring};

/// A trace, and the way to its generators from the inputs or from the trace before.
pub(super) struct Leg {
    pub(super) way_in: Rearrangement,
    pub(super) trace: Trace,
}

struct Begun {
    order: Order,
    way_in: Rearrangement,
    run: RecordedRun,
}

/// As [`Runs`](crate::engine::basis::f4::Runs), with a trace and a witness for each run.
pub(super) struct Learner<'a> {
    /// Its inputs are distinct and not zero.
    first: &'a Image,
    second: &'a Image,
    begun: Vec<Begun>,
}

impl<'a> Learner<'a> {
    pub(super) fn new(first: &'a Image, second: &'a Image) -> Self {
        let begun = Vec::new();
        Self {
            first,
            second,
            begun,
        }
    }

    /// The reduced basis of the inputs in any order, or in a ring with one more variable that of
    /// the homogenised result of an earlier call.
    pub(super) fn basis(
        &mut self,
        ring: &Ring,
        generators: &[Polynomial],
        series: Option<&HilbertSeries>,
    ) -> Result<Run> {
        if let Some(place) = self.place(ring.order()) {
            return self.begun[place].run.resume();
        }
        let arity = self.first.ring.arity();
        let finished = self.begun.iter().find_map(|own| own.run.trace.as_ref());
        let (source, lists) = match finished.filter(|_| ring.arity() > arity) {
            Some(trace) => (trace.basis(), trace.witnessed.clone()),
            None => (self.first.inputs.clone(), Some(self.second.coefficients())),
        };
        let way_in = Rearrangement::in_turn(&source, generators, arity);
        let second = lists.map(|lists| (self.second.k, way_in.apply(lists)));
        let begun = Begun {
            order: ring.order().clone(),
            way_in,
            run: RecordedRun::new(ring, self.first.k, generators, series, second)?,
        };
        self.begun.push_mut(begun).run.resume()
    }

    /// The run in this order, if it has ended.
    pub(super) fn take(&mut self, order: &Order) -> Option<Leg> {
        let Begun { way_in, run, .. } = self.begun.swap_remove(self.place(order)?);
        let trace = run.trace?;
        Some(Leg { way_in, trace })
    }

    fn place(&self, order: &Order) -> Option<usize> {
        self.begun.iter().position(|own| own.order == *order)
    }
}
