//! When two moving circles meet.

use super::vector::Vec2;

/// A circle that moves in a straight line. Times count from now, in the unit of the velocity, so
/// a time of up to 1 falls within the turn. A point is a circle of radius 0.
///
/// | the circles | `time_to_touch` | `time_to_collide` |
/// |---|---|---|
/// | will meet, or just graze | that time | that time |
/// | will miss, are moving apart, or keep their distance | `None` | `None` |
/// | touch or overlap, and are closing in | 0 | 0 |
/// | touch or overlap, and are not | 0 | `None` |
///
/// ```
/// use cgkit::plane::{Circle, Vec2};
///
/// //  ( pod )-->         ( rock )
/// let pod = Circle::new(Vec2::at(0, 0), 400.0).moving(Vec2::at(500, 0));
/// let rock = Circle::new(Vec2::at(1200, 0), 400.0);
/// assert_eq!(pod.time_to_collide(&rock), Some(0.8));
///
/// //      <--( pod )( rock )      Just after the bounce, it is not found again.
/// let bounced = pod.after(0.8).moving(Vec2::at(-500, 0));
/// assert_eq!(bounced.time_to_collide(&rock), None);
/// assert_eq!(bounced.time_to_touch(&rock), Some(0.0));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Circle {
    /// Where it is now.
    pub centre: Vec2,
    /// How far it moves in a unit of time.
    pub velocity: Vec2,
    /// Not negative.
    pub radius: f64,
}

impl Circle {
    /// A circle at rest.
    #[inline]
    pub const fn new(centre: Vec2, radius: f64) -> Self {
        Self {
            centre,
            velocity: Vec2::ZERO,
            radius,
        }
    }

    /// This circle with another `velocity`.
    #[inline]
    pub const fn moving(self, velocity: Vec2) -> Self {
        Self { velocity, ..self }
    }

    /// This circle once `time` has passed.
    #[inline]
    pub fn after(self, time: f64) -> Self {
        let centre = self.centre + self.velocity * time;
        Self { centre, ..self }
    }

    /// Whether the two touch or overlap now.
    #[inline]
    pub fn touches(&self, other: &Self) -> bool {
        let reach = self.radius + other.radius;
        (other.centre - self.centre).length_squared() <= reach * reach
    }

    /// When the two first touch: for a checkpoint, or anything else that is passed through.
    #[inline]
    pub fn time_to_touch(&self, other: &Self) -> Option<f64> {
        if self.touches(other) {
            Some(0.0)
        } else {
            self.time_to_collide(other)
        }
    }

    /// When the two run into each other: for bodies that bounce. Never negative, and never NaN.
    #[inline]
    pub fn time_to_collide(&self, other: &Self) -> Option<f64> {
        let gap = other.centre - self.centre;
        let drift = other.velocity - self.velocity;
        let reach_squared = (self.radius + other.radius) * (self.radius + other.radius);
        let closing = -gap.dot(drift);
        // How far the line of the drift passes by, times its speed. In this form of the
        // discriminant, a game's integers graze exactly.
        let miss = gap.cross(drift);
        let discriminant = reach_squared * drift.length_squared() - miss * miss;
        let clearance = gap.length_squared() - reach_squared;
        if closing > 0.0 && clearance <= 0.0 {
            return Some(0.0);
        }
        // The smaller root, written so that no two near-equal numbers are subtracted.
        let time = clearance / (closing + discriminant.sqrt());
        (closing > 0.0 && time.is_finite()).then_some(time)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::Rng;

    fn circle(x: i32, y: i32, radius: f64, velocity: (i32, i32)) -> Circle {
        Circle::new(Vec2::at(x, y), radius).moving(Vec2::at(velocity.0, velocity.1))
    }

    #[test]
    fn agrees_with_moving_in_small_steps() {
        const TICK: f64 = 0.002;
        let mut rng = Rng::new(1);
        let mut meetings = 0;
        for _ in 0..1000 {
            let [one, other] = [(); 2].map(|()| {
                let [x, y, dx, dy] = [(); 4].map(|()| rng.below(2001) as i32 - 1000);
                circle(x, y, rng.below(400) as f64, (dx, dy))
            });
            let mut times = (0..1000).map(|tick| f64::from(tick) * TICK);
            let seen = times.find(|&time| one.after(time).touches(&other.after(time)));
            let time = one.time_to_touch(&other);
            assert_eq!(time, other.time_to_touch(&one));
            if let Some(seen) = seen {
                assert!((0.0..=TICK).contains(&(seen - time.unwrap())));
                meetings += 1;
            }
            if let Some(time) = time.filter(|&time| time > 0.0) {
                let apart = one.after(time).centre.distance(other.after(time).centre);
                assert!((apart - one.radius - other.radius).abs() < 1e-6);
            }
        }
        assert!(meetings > 100, "{meetings}");
    }

    #[test]
    fn the_degenerate_cases_are_as_the_table_says() {
        let rock = circle(0, 0, 3.0, (1, 1));
        let cases = [
            ("grazing", circle(-8, 5, 2.0, (3, 1)), Some(4.0), Some(4.0)),
            ("just missing", circle(-8, 5, 1.999, (3, 1)), None, None),
            ("in step", circle(9, 0, 2.0, (1, 1)), None, None),
            ("leaving", circle(9, 0, 2.0, (2, 1)), None, None),
            (
                "touching, closing",
                circle(5, 0, 2.0, (0, 1)),
                Some(0.0),
                Some(0.0),
            ),
            (
                "touching, sliding",
                circle(5, 0, 2.0, (1, 2)),
                Some(0.0),
                None,
            ),
            (
                "inside, closing",
                circle(1, 0, 0.0, (0, 1)),
                Some(0.0),
                Some(0.0),
            ),
            (
                "inside, leaving",
                circle(1, 0, 0.0, (2, 1)),
                Some(0.0),
                None,
            ),
            (
                "the same centre",
                circle(0, 0, 2.0, (5, 5)),
                Some(0.0),
                None,
            ),
            ("not a number", circle(9, 0, f64::NAN, (0, 1)), None, None),
        ];
        for (name, other, touch, collide) in cases {
            assert_eq!(rock.time_to_touch(&other), touch, "{name}");
            assert_eq!(rock.time_to_collide(&other), collide, "{name}");
        }
        let point = circle(0, 0, 0.0, (1, 2));
        assert_eq!(point.time_to_collide(&circle(3, 6, 0.0, (0, 0))), Some(3.0));
    }
}
