//! The search itself: keep a change that is better, and one that is worse while it is still hot.

use super::problem::PlanProblem;
use crate::search::clock::Clock;
use crate::search::rng::Rng;

/// The changes that are tried between two settings of the temperature.
const TRIES_A_TEMPERATURE: usize = 32;

/// The temperatures of a search, in points of score. A change that loses as much as the
/// temperature is kept 37% of the time. Start near the loss of a usual bad change, and end below
/// the least difference that matters.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Cooling {
    /// The temperature when a search starts.
    pub start: f64,
    /// The temperature when its time runs out. It falls by the same factor in each moment.
    pub end: f64,
}

impl Cooling {
    /// No heat at all: only changes that lose nothing are kept.
    pub const HILL_CLIMBING: Self = Self {
        start: 0.0,
        end: 0.0,
    };

    fn temperature(self, share_used: f64) -> f64 {
        self.start.powf(1.0 - share_used) * self.end.powf(share_used)
    }
}

/// Simulated annealing of a plan of steps `S`, which it keeps from turn to turn. See
/// [`PlanProblem`] for an example.
pub struct Annealing<S> {
    best: Vec<S>,
    best_score: f64,
    current: Vec<S>,
    spare: Vec<S>,
    cooling: Cooling,
    rng: Rng,
}

impl<S: Copy> Annealing<S> {
    /// A search that starts from `plan`. Its memory is three such plans.
    ///
    /// # Panics
    /// Unless both temperatures are above 0 and finite, or both are 0.
    pub fn new(plan: Vec<S>, cooling: Cooling, rng: Rng) -> Self {
        let is_warm = |temperature: f64| temperature > 0.0 && temperature.is_finite();
        assert!(
            cooling == Cooling::HILL_CLIMBING || (is_warm(cooling.start) && is_warm(cooling.end)),
            "both temperatures must be above 0, or both 0 for hill climbing: {cooling:?}"
        );
        Self {
            current: plan.clone(),
            spare: plan.clone(),
            best: plan,
            best_score: f64::NEG_INFINITY,
            cooling,
            rng,
        }
    }

    /// Improves the plan until `clock` runs out, at one unit of work a change tried. Returns the
    /// best that it saw, which is never worse than the one it started from.
    pub fn improve(&mut self, problem: &impl PlanProblem<Step = S>, clock: &mut Clock) -> &[S] {
        self.current.copy_from_slice(&self.best);
        let mut score = problem.score(&self.current);
        self.best_score = score;
        let allowed = clock.remaining().max(f64::MIN_POSITIVE);
        while !self.best.is_empty() {
            let temperature = self.cooling.temperature(1.0 - clock.remaining() / allowed);
            for _ in 0..TRIES_A_TEMPERATURE {
                if !clock.spend(1) {
                    return &self.best;
                }
                // Drawing the bearable loss first lets a problem give up on a change early.
                let luck = -(1.0 - self.rng.fraction()).ln();
                let needed = score - temperature * f64::from(luck);
                let changed = problem.try_change(
                    &mut self.current,
                    &mut self.spare,
                    score,
                    needed,
                    &mut self.rng,
                );
                score = changed.unwrap_or(score);
                if score > self.best_score {
                    self.best_score = score;
                    self.best.copy_from_slice(&self.current);
                }
            }
        }
        &self.best
    }

    /// Drops the plan's first step, which has been played, and adds `last` at its end.
    pub fn shift(&mut self, last: S) {
        if let Some(first) = self.best.first_mut() {
            *first = last;
            self.best.rotate_left(1);
        }
    }

    /// The plan that the next search will start from.
    pub fn plan(&self) -> &[S] {
        &self.best
    }

    /// The same plan, to be repaired or replaced after a surprise.
    pub fn plan_mut(&mut self) -> &mut [S] {
        &mut self.best
    }

    /// The score of the plan that the last search returned.
    pub fn score(&self) -> f64 {
        self.best_score
    }
}
