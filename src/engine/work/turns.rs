//! The one way for routes to a result to take turns.
//!
//! Often no route suits all input, and a bad one can take for ever. So each gets a share of a
//! budget that grows from round to round, and the first to finish wins. The total work stays within
//! a constant factor of the winner's.

use super::budget::{UNLIMITED, within_budget};
use super::error::{Error, Result};
use super::settings::poll;

/// A route's part of the budget of a round.
#[derive(Debug, Clone, Copy)]
pub(crate) enum Share {
    Times(u64),
    DividedBy(u64),
}

impl Share {
    pub(crate) const WHOLE: Self = Self::Times(1);

    pub(crate) fn of(self, budget: u64) -> u64 {
        match self {
            Self::Times(factor) => budget.saturating_mul(factor),
            Self::DividedBy(divisor) => budget / divisor,
        }
    }
}

/// The budget of the next round, and the factor by which it grows.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Turns {
    pub(crate) budget: u64,
    pub(crate) growth: u64,
}

impl Turns {
    /// The result of the first route to finish within its share.
    ///
    /// A route leaves the race when it meets a limit, or when `attempt` gives `None` because it
    /// does not apply. The last one left runs without a budget, and if that leaves too, the race
    /// ends with the first limit that was met. A further race goes on with the next round's budget.
    pub(crate) fn race<R: Copy, T>(
        &mut self,
        routes: &[(R, Share)],
        mut attempt: impl FnMut(R) -> Result<Option<T>>,
    ) -> Result<T> {
        let mut running = routes.to_vec();
        let mut first_limit = None;
        while !running.is_empty() {
            let budget = self.budget;
            self.budget = budget.saturating_mul(self.growth);
            let mut place = 0;
            while let Some(&(route, share)) = running.get(place) {
                let units = match running.len() {
                    1 => UNLIMITED,
                    _ => share.of(budget),
                };
                match within_budget(units, || attempt(route)) {
                    Ok(Some(Some(result))) => return Ok(result),
                    Ok(None) => place += 1,
                    Ok(Some(None)) => drop(running.remove(place)),
                    Err(limit @ (Error::Limit(_) | Error::OutOfMemory)) => {
                        // If the whole process is out of memory, no other route can do better.
                        poll()?;
                        first_limit.get_or_insert(limit);
                        running.remove(place);
                    }
                    Err(other) => return Err(other),
                }
            }
        }
        Err(first_limit.unwrap_or_else(|| Error::undefined("no algorithm applies to this input")))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::work::budget::spend;

    const ROUTES: [(usize, Share); 2] = [(0, Share::WHOLE), (1, Share::Times(4))];

    fn race<T>(attempt: impl FnMut(usize) -> Result<Option<T>>) -> Result<T> {
        let mut turns = Turns {
            budget: 100,
            growth: 2,
        };
        turns.race(&ROUTES, attempt)
    }

    #[test]
    fn the_route_that_needs_the_least_of_its_share_wins() {
        for (costs, winner) in [([1000, 3000], 1), ([1000, 9000], 0)] {
            let attempt = |route: usize| spend(costs[route]).map(|()| Some(route));
            assert_eq!(race(attempt).unwrap(), winner);
        }
    }

    #[test]
    fn a_route_that_met_a_limit_is_not_tried_again() {
        let mut attempts = [0, 0];
        let winner = race(|route| {
            attempts[route] += 1;
            match route {
                0 => Err(Error::OutOfMemory),
                _ => spend(1_000_000).map(|()| Some(route)),
            }
        });
        assert_eq!(winner.unwrap(), 1);
        assert_eq!(attempts, [1, 1]);
    }

    #[test]
    fn the_race_ends_with_an_error_when_every_route_has_met_a_limit() {
        let outcome = race::<()>(|route| {
            spend(5000)?;
            Err(Error::Limit(format!("limit of route {route}")))
        });
        assert_eq!(outcome.unwrap_err().to_string(), "limit of route 1");
    }
}
