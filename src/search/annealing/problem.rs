//! What a game tells the annealing.

use crate::search::rng::Rng;

/// The position from which plans are judged. A plan has a fixed number of steps: the actions of
/// the next turns, say, or an order of visits.
///
/// Here a cart is to stand still at a target after eight pushes:
///
/// ```
/// use cgkit::search::{Annealing, Clock, Cooling, PlanProblem, Rng};
///
/// struct Cart {
///     distance: i32,
///     speed: i32,
/// }
///
/// impl PlanProblem for Cart {
///     type Step = i32;
///
///     fn score(&self, pushes: &[i32]) -> f64 {
///         let mut distance = self.distance;
///         let mut speed = self.speed;
///         for push in pushes {
///             speed += push;
///             distance -= speed;
///         }
///         -f64::from(distance.abs() + speed.abs())
///     }
///     fn mutate(&self, pushes: &mut [i32], rng: &mut Rng) {
///         pushes[rng.below(pushes.len())] = rng.below(5) as i32 - 2;
///     }
/// }
///
/// let cooling = Cooling { start: 5.0, end: 0.5 };
/// let mut search = Annealing::new(vec![0; 8], cooling, Rng::new(0));
///
/// // Each turn: improve the plan, play its first step, and move the rest up.
/// let cart = Cart { distance: 25, speed: 0 };
/// let push = search.improve(&cart, &mut Clock::with_work(10_000))[0];
/// assert!(push > 0 && search.score() == 0.0);
/// search.shift(0);
/// ```
pub trait PlanProblem {
    /// One part of a plan.
    type Step: Copy;

    /// How good a plan is; the highest wins.
    fn score(&self, plan: &[Self::Step]) -> f64;

    /// Makes a small random change.
    fn mutate(&self, plan: &mut [Self::Step], rng: &mut Rng);

    /// Tries one change of `plan`, which is worth `score`. If the new score is `needed` or more, it
    /// keeps the change and returns that score; if not, it leaves the plan as it was.
    ///
    /// This one mutates a copy in `spare` and scores all of it. Replace it where the effect of a
    /// change can be had for less, or a simulation can stop once it is sure to fall short.
    #[inline]
    fn try_change(
        &self,
        plan: &mut [Self::Step],
        spare: &mut [Self::Step],
        _score: f64,
        needed: f64,
        rng: &mut Rng,
    ) -> Option<f64> {
        spare.copy_from_slice(plan);
        self.mutate(spare, rng);
        let new_score = self.score(spare);
        (new_score >= needed).then(|| {
            plan.copy_from_slice(spare);
            new_score
        })
    }
}
