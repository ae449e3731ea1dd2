//! What the running statement rests on: random choices, and conditions on the parameters.

use super::Evaluator;
use crate::engine::work::{self, Caveats};

impl Evaluator<'_> {
    /// What the running statement has rested on so far.
    pub(crate) fn caveats(&self) -> Caveats {
        work::caveats()
    }

    /// Runs `task` with no caveats to begin with. Those that it gathers end with it.
    pub(crate) fn with_own_caveats<T>(&mut self, task: impl FnOnce(&mut Self) -> T) -> T {
        let (result, _) = work::collect_caveats(|| task(self));
        result
    }

    /// Takes on the caveats of a bound value that is used. A condition on the parameters of
    /// another field means nothing in the current one, and is left out.
    pub(super) fn inherit_caveats(&mut self, caveats: &Caveats) {
        let ring = self.env.ring();
        let parameters = ring.and_then(|ring| ring.field().parameter_ring());
        for condition in &caveats.nonzero {
            if Some(condition.ring()) == parameters {
                work::assume_nonzero(condition);
            }
        }
        if caveats.probable {
            work::rest_on_chance();
        }
    }
}
