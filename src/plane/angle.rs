//! Headings and turns.

use std::f64::consts::{PI, TAU};
use std::ops::{Add, Neg, Sub};

/// A heading or a turn, always within half a turn of 0, so a difference is the shorter way round.
/// Heading 0 is along `x`, and 90 degrees along `y`. Exactly half a turn counts as positive.
///
/// ```
/// use cgkit::plane::Angle;
///
/// //         -90
/// //   180    +    0      A pod that heads for 170 and wants -150
/// //          90          turns through 180, by at most 18 degrees.
/// let heading = Angle::from_degrees(170.0);
/// let wanted = Angle::from_degrees(-150.0);
/// assert_eq!((wanted - heading).degrees().round(), 40.0);
/// let turned = heading.turned_towards(wanted, Angle::from_degrees(18.0));
/// assert_eq!(turned.degrees().round(), -172.0);
/// assert_eq!(turned.whole_degrees(), 188);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct Angle(f64);

impl Angle {
    /// Along `x`, or no turn.
    pub const ZERO: Self = Self(0.0);

    /// The angle of any number of `radians`.
    #[inline]
    pub fn from_radians(radians: f64) -> Self {
        Self(within_half_a_turn(radians, TAU))
    }

    /// The angle of any number of `degrees`.
    #[inline]
    pub fn from_degrees(degrees: f64) -> Self {
        // In degrees the whole turns come off exactly.
        Self::from_radians(within_half_a_turn(degrees, 360.0) / 180.0 * PI)
    }

    /// Above -π and up to π.
    #[inline]
    pub const fn radians(self) -> f64 {
        self.0
    }

    /// Above -180 and up to 180.
    #[inline]
    pub fn degrees(self) -> f64 {
        self.0 / PI * 180.0
    }

    /// Rounded, from 0 to 359, as referees send a heading.
    pub fn whole_degrees(self) -> i32 {
        (self.degrees().round() as i32).rem_euclid(360)
    }

    /// The size of this turn, whichever way it goes.
    #[inline]
    pub fn abs(self) -> Self {
        Self(self.0.abs())
    }

    /// This heading after turning the shorter way towards `wanted`, by at most the size of `limit`.
    #[inline]
    pub fn turned_towards(self, wanted: Self, limit: Self) -> Self {
        let turn = wanted - self;
        if turn.abs() <= limit.abs() {
            wanted
        } else {
            self + Self(limit.0.copysign(turn.0))
        }
    }
}

#[inline]
fn within_half_a_turn(angle: f64, turn: f64) -> f64 {
    // The remainder is slow, and the sum of two angles never needs it.
    let rest = if angle.abs() <= turn {
        angle
    } else {
        angle % turn
    };
    if rest > turn / 2.0 {
        rest - turn
    } else if rest <= -turn / 2.0 {
        rest + turn
    } else {
        rest
    }
}

impl Add for Angle {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self::from_radians(self.0 + other.0)
    }
}

impl Sub for Angle {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::from_radians(self.0 - other.0)
    }
}

impl Neg for Angle {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self::from_radians(-self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn degrees(whole: i32) -> Angle {
        Angle::from_degrees(whole.into())
    }

    #[test]
    fn any_number_of_turns_comes_off() {
        for whole in -1500..1500 {
            assert_eq!(degrees(whole), degrees(whole + 360));
            assert_eq!(degrees(whole).whole_degrees(), whole.rem_euclid(360));
            let angle = Angle::from_radians(f64::from(whole));
            assert!(-PI < angle.radians() && angle.radians() <= PI);
            assert!((angle.radians().sin() - f64::from(whole).sin()).abs() < 1e-9);
        }
        assert_eq!(degrees(-180).degrees(), 180.0);
        assert_eq!(-degrees(180), degrees(180));
    }

    #[test]
    fn turns_like_a_degree_at_a_time() {
        for from in (0..360).step_by(7) {
            for to in (0..360).step_by(11).filter(|to| (to - from) % 180 != 0) {
                let clockwise = (to - from + 360) % 360 < 180;
                let mut heading = from;
                for _ in 0..18 {
                    if heading != to {
                        heading = (heading + if clockwise { 1 } else { 359 }) % 360;
                    }
                }
                let turned = degrees(from).turned_towards(degrees(to), degrees(18));
                assert_eq!(turned.whole_degrees(), heading);
            }
        }
        let reversing = Angle::ZERO.turned_towards(degrees(180), degrees(-18));
        assert_eq!(reversing.whole_degrees(), 18);
    }
}
