//! The rules of Search Race: a car has to pass a list of checkpoints as soon as it can.

use crate::protocol::{Setup, Turn};
use std::fmt;

pub const CHECKPOINT_RADIUS: f64 = 600.0;
/// The share of its speed that the car keeps from one turn to the next.
const GRIP: f64 = 0.85;
const DEGREES: usize = 360;

/// One turn's answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Control {
    /// In degrees, clockwise.
    pub steering: i16,
    pub thrust: i16,
}

impl Control {
    pub const MAX_STEERING: i16 = 18;
    pub const MAX_THRUST: i16 = 200;
}

impl fmt::Display for Control {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "EXPERT {} {}", self.steering, self.thrust)
    }
}

/// Between turns all its numbers are whole.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Car {
    pub x: f64,
    pub y: f64,
    pub vx: f64,
    pub vy: f64,
    /// In degrees, from 0 to 359.
    pub heading: usize,
    /// The checkpoints that it has passed.
    pub passed: usize,
}

impl Car {
    pub fn new(turn: &Turn) -> Self {
        Self {
            x: turn.x.into(),
            y: turn.y.into(),
            vx: turn.vx.into(),
            vy: turn.vy.into(),
            heading: turn.angle.rem_euclid(DEGREES as i32) as usize,
            passed: turn.checkpoint_index as usize,
        }
    }

    /// The share of this turn's move after which the car is inside `checkpoint`, if it ever is.
    #[inline(always)]
    fn time_to(&self, checkpoint: &Checkpoint) -> Option<f64> {
        let dx = checkpoint.x - self.x;
        let dy = checkpoint.y - self.y;
        // The time solves `speed² t² - 2 closing t + gap = 0`.
        let gap = dx * dx + dy * dy - CHECKPOINT_RADIUS * CHECKPOINT_RADIUS;
        let closing = dx * self.vx + dy * self.vy;
        if gap > 2.0 * closing.max(0.0) {
            return None;
        }
        if gap <= 0.0 {
            return Some(0.0);
        }
        let speed_squared = self.vx * self.vx + self.vy * self.vy;
        let discriminant = closing * closing - speed_squared * gap;
        let time = (closing - discriminant.sqrt()) / speed_squared;
        // A miss has no root, and so no time that compares.
        (time <= 1.0).then_some(time)
    }
}

pub struct Checkpoint {
    pub x: f64,
    pub y: f64,
    /// The straight way from here over the later checkpoints to the last.
    pub way_left: f64,
}

pub struct Track {
    /// Those of all laps, in order.
    pub checkpoints: Vec<Checkpoint>,
    directions: [[f64; 2]; DEGREES],
}

impl Track {
    pub fn new(setup: &Setup) -> Self {
        let mut checkpoints: Vec<Checkpoint> = Vec::new();
        for given in setup.checkpoints_2.iter().rev() {
            let x = f64::from(given.checkpoint_x);
            let y = f64::from(given.checkpoint_y);
            let onward = |next: &Checkpoint| next.way_left + (next.x - x).hypot(next.y - y);
            let way_left = checkpoints.last().map_or(0.0, onward);
            checkpoints.push(Checkpoint { x, y, way_left });
        }
        checkpoints.reverse();
        let radians = std::array::from_fn(|degrees| (degrees as f64).to_radians());
        Self {
            checkpoints,
            directions: radians.map(|angle| [angle.cos(), angle.sin()]),
        }
    }

    /// The cosine and sine of a heading.
    #[inline(always)]
    pub fn direction(&self, heading: usize) -> [f64; 2] {
        self.directions[heading]
    }

    /// Plays one turn. Returns the share of it that the car needed, if it passes a checkpoint.
    #[inline(always)]
    pub fn drive(&self, car: &mut Car, control: Control) -> Option<f64> {
        car.heading =
            (car.heading + DEGREES).wrapping_add_signed(control.steering.into()) % DEGREES;
        let [cosine, sine] = self.direction(car.heading);
        car.vx += cosine * f64::from(control.thrust);
        car.vy += sine * f64::from(control.thrust);
        // Checkpoints are too far apart for two in one turn.
        let arrival = self
            .checkpoints
            .get(car.passed)
            .and_then(|next| car.time_to(next));
        car.passed += usize::from(arrival.is_some());
        car.x = truncated(car.x + car.vx);
        car.y = truncated(car.y + car.vy);
        car.vx = truncated(car.vx * GRIP);
        car.vy = truncated(car.vy * GRIP);
        arrival
    }
}

/// Rounded towards zero, unless it misses the next whole number only by a rounding error.
#[inline(always)]
fn truncated(number: f64) -> f64 {
    const TOLERANCE: f64 = 1e-5;
    (number + TOLERANCE.copysign(number)) as i64 as f64
}
