//! What annealing needs: how good a plan is, and how to change one a little.
//!
//! A plan of plain answers anneals badly: one early change swings all the rest of the path round,
//! past every checkpoint. So a plan holds corrections to an autopilot. Any plan then drives the
//! track, and a small change has a small effect.

use crate::race::{Car, Control, Track, CHECKPOINT_RADIUS};
use cgkit::search::{PlanProblem, Rng};

/// A plan is judged by when it has passed this many more checkpoints.
const CHECKPOINTS_AHEAD: usize = 3;
/// For a plan that ends short of that: the distance a turn, and the turns lost at a checkpoint.
const USUAL_SPEED: f64 = 600.0;
const TURNS_A_CHECKPOINT: f64 = 5.0;

/// The autopilot aims off by the drift of this many turns.
const DRIFT_TURNS: f64 = 3.0;
/// Its steering, in degrees, for an aim that is as far aside as ahead.
const STEERING_GAIN: f64 = 50.0;
/// A nearer aim counts as this far ahead.
const NEAREST_AIM: f64 = 100.0;

/// A change covers up to this many turns in a row, and adds at most so much to each.
const LONGEST_CHANGE: usize = 4;
const STEERING_STEP: i16 = 16;
const THRUST_STEP: i16 = 300;
const THRUST_SHARE: f32 = 0.3;

/// What one turn adds to the autopilot's answer.
#[derive(Clone, Copy, Default)]
pub struct Correction {
    steering: i16,
    thrust: i16,
}

/// The race from this turn on.
#[derive(Clone, Copy)]
pub struct Outlook<'a> {
    pub track: &'a Track,
    pub car: Car,
}

impl Outlook<'_> {
    /// The answer for this turn, while there is a checkpoint left.
    #[inline(always)]
    pub fn control(&self, correction: Correction) -> Control {
        let Self { track, car } = self;
        let next = &track.checkpoints[car.passed];
        let dx = next.x - car.x - DRIFT_TURNS * car.vx;
        let dy = next.y - car.y - DRIFT_TURNS * car.vy;
        let [cosine, sine] = track.direction(car.heading);
        let ahead = dx * cosine + dy * sine;
        let aside = dy * cosine - dx * sine;
        let steering = STEERING_GAIN * aside / (ahead.max(0.0) + NEAREST_AIM);
        let thrust = if ahead > 0.0 { Control::MAX_THRUST } else { 0 };
        let within_limits =
            |degrees: i16| degrees.clamp(-Control::MAX_STEERING, Control::MAX_STEERING);
        Control {
            steering: within_limits(within_limits(steering as i16) + correction.steering),
            thrust: (thrust + correction.thrust).clamp(0, Control::MAX_THRUST),
        }
    }

    /// Plays one turn, as [`Track::drive`] does.
    #[inline(always)]
    pub fn advance(&mut self, correction: Correction) -> Option<f64> {
        let control = self.control(correction);
        self.track.drive(&mut self.car, control)
    }

    /// The number of checkpoints passed at which a plan has done its job.
    pub fn goal(&self) -> usize {
        (self.car.passed + CHECKPOINTS_AHEAD).min(self.track.checkpoints.len())
    }

    /// A guess at the turns until the car has passed `goal` checkpoints.
    fn turns_to(&self, goal: usize) -> f64 {
        let Self { track, car } = self;
        let next = &track.checkpoints[car.passed];
        let dx = next.x - car.x;
        let dy = next.y - car.y;
        let to_next = (dx * dx + dy * dy).sqrt() - CHECKPOINT_RADIUS;
        let onward = next.way_left - track.checkpoints[goal - 1].way_left;
        (to_next + onward) / USUAL_SPEED + TURNS_A_CHECKPOINT * (goal - car.passed) as f64
    }
}

impl PlanProblem for Outlook<'_> {
    type Step = Correction;

    /// Less than zero by the turns to the goal. Their fractions let a small gain show.
    fn score(&self, plan: &[Correction]) -> f64 {
        let goal = self.goal();
        let mut future = *self;
        for (turn, &correction) in plan.iter().enumerate() {
            let arrival = future.advance(correction);
            if let Some(share) = arrival.filter(|_| future.car.passed == goal) {
                return -(turn as f64 + share);
            }
        }
        -(plan.len() as f64 + future.turns_to(goal))
    }

    fn mutate(&self, plan: &mut [Correction], rng: &mut Rng) {
        // Early turns get more changes, as they have fewer searches left.
        let first = rng.below(plan.len()).min(rng.below(plan.len()));
        let length = 1 + rng.below(LONGEST_CHANGE);
        let changed = plan[first..].iter_mut().take(length);
        if rng.fraction() < THRUST_SHARE {
            let values = changed.map(|turn| &mut turn.thrust);
            nudge(values, THRUST_STEP, Control::MAX_THRUST, rng);
        } else {
            let values = changed.map(|turn| &mut turn.steering);
            nudge(values, STEERING_STEP, 2 * Control::MAX_STEERING, rng);
        }
    }
}

/// Adds one random number of up to `step` either way to all `values`, within `limit`.
fn nudge<'a>(values: impl Iterator<Item = &'a mut i16>, step: i16, limit: i16, rng: &mut Rng) {
    let change = rng.below(2 * step as usize + 1) as i16 - step;
    for value in values {
        *value = (*value + change).clamp(-limit, limit);
    }
}
