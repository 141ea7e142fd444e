//! When to stop thinking.

use std::time::{Duration, Instant};

/// Work between two looks at the time. A unit is about one node or simulation, so even an
/// unoptimised build looks every millisecond or two.
const UNITS_PER_LOOK: u64 = 32;

/// Counts a search's work, and tells it when to stop.
///
/// With `CGKIT_WORK=N` in the environment every turn gets `N` units of work, however long they
/// take, so a bot gives the same answers on any machine and in any build.
///
/// ```
/// let mut clock = cgkit::search::Clock::with_work(100);
/// let mut simulations = 0;
/// while clock.spend(1) {
///     simulations += 1;
/// }
/// assert_eq!(simulations, 100);
/// ```
#[derive(Clone, Debug)]
pub struct Clock {
    deadline: Option<Instant>,
    spent: u64,
    /// The work that may be spent without asking again.
    granted: u64,
}

impl Clock {
    /// A clock that runs out at `deadline`, or after the work that `CGKIT_WORK` sets.
    ///
    /// # Panics
    /// If `CGKIT_WORK` is not a whole number.
    pub fn until(deadline: Instant) -> Self {
        match fixed_work() {
            Some(units) => Self::with_work(units),
            None => Self::timed(deadline),
        }
    }

    fn timed(deadline: Instant) -> Self {
        Self {
            deadline: Some(deadline),
            spent: 0,
            granted: 0,
        }
    }

    /// A clock that runs out after `units` of work.
    pub fn with_work(units: u64) -> Self {
        Self {
            deadline: None,
            spent: 0,
            granted: units,
        }
    }

    /// Counts `units` of work about to be done. Returns false, then and ever after, once there
    /// is no time for them.
    #[inline]
    pub fn spend(&mut self, units: u64) -> bool {
        self.spent += units;
        if self.is_over()
            && self
                .deadline
                .is_some_and(|deadline| Instant::now() < deadline)
        {
            self.granted = self.spent + UNITS_PER_LOOK;
        }
        !self.is_over()
    }

    /// Whether [`spend`](Self::spend) has returned false.
    #[inline]
    pub fn is_over(&self) -> bool {
        self.spent > self.granted
    }

    /// The work counted so far.
    pub fn spent(&self) -> u64 {
        self.spent
    }

    /// What is left: seconds, or units on a clock that counts work. Use it only in a ratio with
    /// an earlier reading, which means the same on both. It looks at the time, at about 25 ns.
    pub fn remaining(&self) -> f64 {
        match self.deadline {
            Some(deadline) => deadline
                .saturating_duration_since(Instant::now())
                .as_secs_f64(),
            None => self.granted.saturating_sub(self.spent) as f64,
        }
    }

    /// Runs `work` on a clock that has `share` (0 to 1) of what is left, and counts what it spent.
    ///
    /// ```
    /// let mut clock = cgkit::search::Clock::with_work(100);
    /// clock.with_share(0.25, |part| while part.spend(1) {});
    /// assert_eq!(clock.remaining(), 75.0);
    /// ```
    pub fn with_share<T>(&mut self, share: f64, work: impl FnOnce(&mut Self) -> T) -> T {
        let allowed = self.remaining() * share.clamp(0.0, 1.0);
        let mut part = match self.deadline {
            Some(_) => Self::timed(Instant::now() + Duration::from_secs_f64(allowed)),
            None => Self::with_work(allowed as u64),
        };
        let result = work(&mut part);
        // Work that the part refused was not done.
        self.spend(part.spent.min(part.granted));
        result
    }
}

/// The work a turn that `CGKIT_WORK` asks for, if it is set.
pub(super) fn fixed_work() -> Option<u64> {
    let value = std::env::var_os("CGKIT_WORK").filter(|value| !value.is_empty())?;
    let units = value.to_str().and_then(|text| text.trim().parse().ok());
    assert!(
        units.is_some(),
        "CGKIT_WORK must be a whole number of work units, not {value:?}"
    );
    units
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_past_deadline_allows_nothing() {
        let mut clock = Clock::timed(Instant::now());
        assert!(!clock.is_over());
        assert!(!clock.spend(1) && clock.is_over() && !clock.spend(0));
    }

    #[test]
    fn a_share_of_the_time_ends_earlier_and_leaves_the_rest() {
        let mut clock = Clock::timed(Instant::now() + Duration::from_secs(4000));
        let allowed = clock.with_share(0.25, |part| {
            assert!(part.spend(7));
            part.remaining()
        });
        assert!((900.0..=1000.0).contains(&allowed), "{allowed}");
        assert!(!clock.with_share(0.0, |part| part.spend(1)));
        assert!(clock.spent() == 7 && clock.spend(1) && clock.remaining() > 3600.0);
    }

    #[test]
    fn a_deadline_is_noticed_within_one_look() {
        let mut clock = Clock::timed(Instant::now() + Duration::from_secs(3600));
        assert!((0..1000).all(|_| clock.spend(3)));
        clock.deadline = Some(Instant::now());
        while clock.spend(1) {}
        assert!(clock.spent() <= 3000 + UNITS_PER_LOOK + 1);
    }
}
